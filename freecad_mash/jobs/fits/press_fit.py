"""What is particular to a press fit in a study: its gap as made, and its figures."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...errors import MashError
from ...solvers.contact.mortar import Joint, Mortar
from ...solvers.contact.pairs import Overloaded, PairState
from ...solvers.fits.form import roundness
from ...solvers.fits.plane import release_force, wedged_slip_safety
from ...solvers.stress.hot_spots import Singularities
from ...solvers.stress.model import Solid
from ...solvers.stress.statics import Solution
from ..record import Data
from ..studies.contacts import capacity, describe_contact
from .faces import print_through
from .item import cylindrical, made_of, sides
from .map import describe_map

_UNLOADED = 1e-4  # share of a fit's capacity below which its safety against slip means nothing
_GIVEN = ("diameter", "length", "interference", "smoothing_loss", "fit", "origin", "axis")
_OF_A_CASE = ("mean_pressure", "peak_pressure", "contact_share", "holding_force", "holding_torque")
_LIMITS = {"loosest": "least", "tightest": "most"}
_BANDS = 8
#: The resultant of a band's pressure over its integral. A pin that rests in a hole has π/4 or
#: more, and a fit that is about to lift off 1/2.
_ONE_SIDED = 0.7


def as_made(joint: Joint, item: Data) -> Joint:
    """The joint with the stated interference and form in place of the CAD surfaces' gap."""
    made, across = made_of(item), 1 / np.hypot(1, item["slope"])

    def gap(points: np.ndarray) -> np.ndarray:
        _, angles, positions = cylindrical(item, points)
        at = angles, positions / item["length"]
        play = made.bore.deviation(*at) - made.shaft.deviation(*at)
        return across * (play - (item["interference"] - made.smoothing_loss) / 2)

    shifts = {
        name: (item["interference"] - own) / 2 * across for name, own in _limits(item).items()
    }
    return replace(
        joint,
        gap=gap,
        shifts={name: shift for name, shift in shifts.items() if shift},
        taper_axis=np.array(item["axis"]) if item["slope"] else None,
    )


def describe(
    item: Data, index: int, solid: Solid, solution: Solution, singularities: Singularities
) -> Data:
    """What the fit, the solution's contact `index`, has beyond any other contact."""
    state, made = solution.contacts[index], made_of(item)
    limits, hub = _limits(item), solid.parts[sides(item)[1][0]["part"]]
    tightest = limits["tightest"] if limits else item["interference"]
    found = {key: item[key] for key in _GIVEN} | _grip(item, state) | describe_map(item, state)
    return found | {
        "envelope_interference": item["interference"] + made.peaks,
        "shaft_roundness": float(roundness(made.shaft.spectra).max()),
        "bore_roundness": float(roundness(made.bore.spectra).max()),
        "heating": made.heating(tightest, hub.expansion, item["diameter"]),
        "faces": print_through(item, solid, solution.displacement),
        "cases": {
            name: {"interference": own}
            | _case(item, index, solution.variants.get(name, solution), singularities)
            for name, own in limits.items()
        },
    }


def _limits(item: Data) -> dict[str, float]:
    return {name: item["fit"][key] for name, key in _LIMITS.items()} if item["fit"] else {}


def _case(item: Data, index: int, solved: Solution | MashError, singular: Singularities) -> Data:
    """One end of the band. What a case without a solution cannot tell is None."""
    unknown = (*_OF_A_CASE, "slip_safety", "loose", "max_von_mises", "yield_safety", "singular")
    if isinstance(solved, MashError):
        found = dict.fromkeys((*unknown, "release_force", "slips")) | {"problem": str(solved)}
        if isinstance(solved, Overloaded) and solved.pair.joint.name == item["name"]:
            force, torque = capacity(item, solved.pair, solved.pressure)
            mean = float(np.average(solved.pressure, weights=solved.pair.areas))
            found |= {"slips": True, "mean_pressure": mean}
            found |= {"holding_force": force, "holding_torque": torque}
            found["release_force"] = _release_force(item, solved.pair, solved.pressure)
        return found
    state, spots = solved.contacts[index], singular.hot_spots(solved.recovered.stress)
    totals, grip = describe_contact(item, state), _grip(item, state)
    own = [spots[side[0]["part"]] for side in sides(item)]
    stresses = [spot.regular if spot.singular else spot.von_mises for spot in own]
    pairs = zip(item["yield_strengths"], stresses, strict=True)
    return (
        {key: totals[key] for key in _OF_A_CASE}
        | grip
        | {
            "max_von_mises": max(stresses),
            "singular": any(spot.singular for spot in own),
            "yield_safety": min((y / s for y, s in pairs if y and s > 1e-9 * y), default=None),
            "slips": grip["slip_safety"] is not None and grip["slip_safety"] <= 1.001,
            "problem": None,
        }
    )


def _grip(item: Data, state: PairState) -> Data:
    return {
        "slip_safety": _slip_safety(item, state),
        "loose": is_loose(item, state.mortar, state.pressure),
        "release_force": _release_force(item, state.mortar, state.pressure),
    }


def _slip_safety(item: Data, state: PairState) -> float | None:
    """The factor on thrust and torque at which it slips. A thrust into a cone relieves it."""
    holding_force, holding_torque = capacity(item, state.mortar, state.pressure)
    if not holding_force:
        return None
    torque = (state.moment - np.cross(item["origin"], state.force)) @ item["axis"]
    on_shaft = state.force * (-1 if state.mortar.near_is_first == item["shaft_first"] else 1)
    pull = -np.copysign(np.hypot(1, item["slope"]), item["slope"]) * (on_shaft @ item["axis"])
    pull, twist = pull / holding_force, torque / holding_torque
    wedge = abs(item["slope"]) / item["friction"]
    if wedge and pull < 0:
        wedge, pull = max(wedge + pull, 0), 0
    return wedged_slip_safety(twist, pull, wedge) if np.hypot(pull, twist) > _UNLOADED else None


def _release_force(item: Data, mortar: Mortar, pressure: np.ndarray) -> float | None:
    return release_force(mortar.areas @ pressure, item["friction"], item["slope"])


def is_loose(item: Data, mortar: Mortar, pressure: np.ndarray) -> bool:
    """Whether nothing bears, or the shaft merely rests on one side under a force or a moment."""
    overlap = mortar.overlap
    forces = (mortar.shapes @ pressure) * overlap.weights
    if pressure.max() <= 1e-9:
        return True
    _, angles, positions = cylindrical(item, overlap.points)
    if abs(np.average(np.exp(1j * angles), weights=overlap.weights)) > 0.1:
        return False  # a sector, whose symmetry planes take the place of the other side
    places, pushes = positions / item["length"], forces * np.exp(1j * angles)
    bands = np.clip(places * _BANDS, 0, _BANDS - 1).astype(int)
    totals, x, y = (np.bincount(bands, own) for own in (forces, pushes.real, pushes.imag))
    gripping = totals[np.hypot(x, y) < _ONE_SIDED * totals].sum()
    carried = abs(pushes.sum()) + 4 * abs(pushes @ (places - 0.5))
    return bool(gripping < 0.1 * forces.sum() and carried > 0.3 * forces.sum())
