"""A flat rubber-cord disc as straight, tension-only cords between two clamping circles."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from scipy.optimize import brentq

from ...wording import number as figure
from ..frame import (
    MM,
    Axes,
    Axis,
    Curve,
    Fields,
    InputError,
    Load,
    Method,
    OnModel,
    Picked,
    Plot,
    Provenance,
    Run,
    Verdict,
    array,
    count,
    either,
    marks,
    number,
    result,
    rounds,
    together,
    torque_loads,
)
from . import _couplings as couplings
from ._cord_disc import FAMILIES, Disc

SMALL_TWIST = math.radians(3)
MAX_CORDS, DRAWN_CORDS = 10**7, 36


class Inputs(Fields):
    inner_radius: float = number("mm", "Inner clamping circle", above=0)
    outer_radius: float = number("mm", "Outer clamping circle", above=0)
    cord_angle: float = number(
        "deg", "Of an unloaded cord to the radius, at the inner circle", at_least=1, at_most=80
    )
    cords_per_ply: int | None = count(
        "Cords round one ply; or give their spacing", None, at_least=3, at_most=MAX_CORDS
    )
    cord_spacing: float | None = number(
        "mm", "Between cords at the inner circle, square to them", None, above=0
    )
    plies_per_direction: int = count("Plies of each hand in a disc", 5, at_least=1, at_most=10_000)
    discs: int = count("Discs that act in parallel", 1, at_least=1, at_most=10_000)
    cord_modulus: float = number(
        "N", "E in a cord's force E e (1 + b e); the default is nylon 23 KNTS", 303.6, above=0
    )
    cord_nonlinearity: float = number("", "b in the same law", 6.684, at_least=0)
    twist_angle: float | None = number("deg", "Of the outer circle against the inner", None)
    torque: float | None = number("N*m", "On the whole coupling", None)
    cord_breaking_force: float | None = number("N", "Of one cord", None, above=0)
    ply_offset: float = number(
        "", "Shift between the two families of cords, in pitches", 0, at_least=0, below=1
    )
    cord_angle_band: np.ndarray | None = array(
        "deg", "Other cord angles, to bracket scatter", None, length=(1, 1000), above=0, below=90
    )
    measured_twists: np.ndarray | None = array(
        "deg", "From a test of as many discs, to lay over the curve", None
    )
    measured_torques: np.ndarray | None = array("N*m", "One for each measured twist", None)


class Results(Fields):
    twist: float = result("deg", "Of the outer circle against the inner")
    coupling_torque: float = result("N*m", "Of all discs")
    initial_stiffness: float = result("kN*m/rad", "At no twist")
    tangent_stiffness: float = result("kN*m/rad", "At this twist, for a model of vibration")
    stored_energy: float = result("J", "In all cords")
    cord_force: float = result("N", "In a cord of the tighter family")
    cord_strain: float = result("", "Of that cord")
    loaded_angle_inner: float = result("deg", "Of that cord to the radius, at the inner circle")
    loaded_angle_outer: float = result("deg", "The same at the outer circle")
    both_families_taut: bool = result("", "Whether the slack family has come taut again")
    cord_safety_factor: float | None = result("", "Breaking force over cord force")
    cords_hold: bool | None = result("", "Whether the cord force is within the breaking force")
    breaking_twist: float | None = result("deg", "At which the cords break")
    breaking_torque: float | None = result("N*m", "At that twist; a far extrapolation")
    torque_band: np.ndarray | None = result("N*m", "At this twist, for each angle of the band")
    cord_count: int = result("", "Cords in one ply")
    cord_length: float = result("mm", "Free length between the clamps")
    cord_span_angle: float = result("deg", "Between an unloaded cord's ends, seen from the axis")
    angular_pitch: float = result("deg", "Between neighbouring cords")
    crossing_angle_outer: float = result("deg", "Between the families at the outer circle")
    crossing_sector: float = result("deg", "Within which the cords that cross a given one start")
    crossing_ratio: float = result("", "That sector in pitches")
    crossings: int = result("", "Cords of the other family that one cord crosses")
    curve_twists: np.ndarray = result("deg", "Rising twists of both signs, for a nonlinear spring")
    curve_torques: np.ndarray = result("N*m", "At each of them")
    measured_misfit: float | None = result("N*m", "RMS of measured less calculated torque")


def _cord_count(given: Inputs) -> int:
    """N = ⌊2π a cos β/h0⌋, unless it is given."""
    if given.cords_per_ply:
        return given.cords_per_ply
    if not given.cord_spacing:
        raise InputError("cords_per_ply is missing. Give it, or cord_spacing.")
    room = 2 * math.pi * given.inner_radius * math.cos(given.cord_angle)
    cords = math.floor(room / given.cord_spacing + 1e-9)
    if not 3 <= cords <= MAX_CORDS:
        raise InputError(
            f"cord_spacing gives {figure(cords)} cords in a ply. Make it from "
            f"{MM.text(room / MAX_CORDS, 'mm')} to {MM.text(room / 3, 'mm')}."
        )
    return cords


def disc_of(given: Inputs) -> Disc:
    if given.outer_radius <= given.inner_radius:
        raise InputError(
            f"outer_radius is {MM.text(given.outer_radius, 'mm')}. Make it more than "
            f"inner_radius, {MM.text(given.inner_radius, 'mm')}."
        )
    cords = given.discs * given.plies_per_direction * _cord_count(given)
    law = given.cord_modulus, given.cord_nonlinearity
    return Disc(given.inner_radius, given.outer_radius, given.cord_angle, cords, *law)


def _twist(given: Inputs, disc: Disc) -> float:
    limit = disc.wrapping_twist
    if given.twist_angle is not None:
        if abs(given.twist_angle) > limit:
            raise InputError(
                f"twist_angle is {MM.text(given.twist_angle, 'deg')}, at which the cords wrap on "
                f"the hub. Keep it within ±{MM.text(limit, 'deg')}, or lower cord_angle."
            )
        return given.twist_angle
    torque, most = given.torque or 0.0, float(disc.torque(limit))
    if abs(torque) > most:
        raise InputError(
            f"torque is {MM.text(torque, 'N*m')}, at which the cords wrap on the hub. Keep it "
            f"within ±{MM.text(most, 'N*m')}, or add plies."
        )
    return math.copysign(
        brentq(lambda t: disc.torque(t) - abs(torque), 0, limit, xtol=1e-300), torque
    )


def _crossings(ratio: float, offset: float) -> int:
    """How many whole j ≥ 0 have 0 < j + offset ≤ ratio."""
    return math.floor(ratio - offset + 1e-9) + (offset > 0)


def _strength(given: Inputs, disc: Disc, force: float, run: Run) -> dict[str, Any]:
    if not (strength := given.cord_breaking_force):
        return {}
    twist = disc.twist_at_force(strength)
    if twist is None:
        run.warn("The cords wrap on the hub before they break, so no breaking torque is given.")
    if not force:
        run.warn("The cords carry nothing, so no safety factor is given.")
    return {
        "cord_safety_factor": strength / force if force else None,
        "cords_hold": force <= strength,
        "breaking_twist": twist,
        "breaking_torque": None if twist is None else float(disc.torque(twist)),
    }


def _band(given: Inputs, disc: Disc, twist: float) -> np.ndarray | None:
    if given.cord_angle_band is None:
        return None
    others = [replace(disc, angle=angle) for angle in given.cord_angle_band]
    if wrapped := [other.angle for other in others if abs(twist) > other.wrapping_twist]:
        raise InputError(
            f"cord_angle_band has {MM.text(wrapped[0], 'deg')}, at which the cords wrap on the "
            "hub at this twist. Leave that angle out."
        )
    return np.array([other.torque(twist) for other in others])


def _misfit(given: Inputs, disc: Disc, run: Run) -> float | None:
    twists, torques = given.measured_twists, given.measured_torques
    if twists is None or torques is None:
        return None
    if len(twists) != len(torques):
        raise InputError(
            f"measured_twists has {len(twists)} values and measured_torques {len(torques)}. Give "
            "one torque for each twist."
        )
    if abs(twists).max() > disc.wrapping_twist:
        run.warn(
            f"measured_twists go past {MM.text(disc.wrapping_twist, 'deg')}, where the cords wrap "
            "on the hub, so no misfit is given. Check their unit."
        )
        return None
    return math.sqrt(np.mean((torques - disc.torque(twists)) ** 2))


def calculate(given: Inputs, run: Run) -> Results:
    disc, cords = disc_of(given), _cord_count(given)
    if given.cords_per_ply and given.cord_spacing:
        run.warn("cord_spacing is not used, as cords_per_ply is given.")
    twist = _twist(given, disc)
    if abs(twist) > SMALL_TWIST * (1 + 1e-12):
        run.warn(
            f"The twist is {MM.text(twist, 'deg')}. The model is meant for small twists, up to "
            "about 3°; check it by a test."
        )
    tight = disc.cord(abs(twist), 1)
    inner_angle, outer_angle = disc.loaded_angles(twist)
    pitch, sector = 2 * math.pi / cords, 2 * disc.span
    strength = _strength(given, disc, float(tight.force), run)
    valid = min(SMALL_TWIST, strength.get("breaking_twist") or disc.wrapping_twist)
    curve_twists = max(valid, abs(twist)) * np.arange(-30, 31) / 30
    return Results(
        twist=twist,
        coupling_torque=float(disc.torque(twist)),
        initial_stiffness=disc.initial_stiffness,
        tangent_stiffness=float(disc.stiffness(twist)),
        stored_energy=float(disc.energy(twist)),
        cord_force=float(tight.force),
        cord_strain=float(tight.strain),
        loaded_angle_inner=inner_angle,
        loaded_angle_outer=outer_angle,
        both_families_taut=abs(twist) > sector,
        torque_band=_band(given, disc, twist),
        cord_count=cords,
        cord_length=disc.free_length,
        cord_span_angle=disc.span,
        angular_pitch=pitch,
        crossing_angle_outer=float(disc.crossing_angle(disc.outer)),
        crossing_sector=sector,
        crossing_ratio=sector / pitch,
        crossings=_crossings(sector / pitch, given.ply_offset),
        curve_twists=curve_twists,
        curve_torques=disc.torque(curve_twists),
        measured_misfit=_misfit(given, disc, run),
        **strength,
    )


def _state(found: Results) -> str:
    return f"{MM.text(found.twist, 'deg')} at {MM.text(found.coupling_torque, 'N*m')}"


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    yield Verdict("Twist", _state(found))
    yield Verdict(
        "Stiffness",
        f"{MM.text(found.tangent_stiffness, 'kN*m/rad')}, from "
        f"{MM.text(found.initial_stiffness, 'kN*m/rad')} unloaded",
    )
    force = MM.text(found.cord_force, "N")
    if given.cord_breaking_force:
        force += f"; a cord breaks at {MM.text(given.cord_breaking_force, 'N')}"
    yield Verdict("Cord force", force, found.cords_hold)


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    disc = disc_of(given)
    measured = np.zeros(0) if given.measured_twists is None else given.measured_twists
    shown = np.append(measured, found.twist)
    reach = found.curve_twists[-1]
    reach = max(min(1.4 * abs(shown).max(), reach) or reach, abs(shown).max())
    low, high = shown.min() < -0.05 * reach, shown.max() > 0.05 * reach
    twists = np.linspace(-reach * low, reach * (high or not low), 161)

    def unwrapped(own: Disc, values: np.ndarray) -> np.ndarray:
        return np.where(abs(twists) <= own.wrapping_twist, values, np.nan)

    def torque_curve(angle: float, style: Any) -> Curve:
        own = replace(disc, angle=angle)
        label = f"Cords at {MM.text(angle, 'deg')}"
        return Curve(label, twists, unwrapped(own, own.torque(twists)), style)

    curves = [torque_curve(disc.angle, "line")]
    if (band := given.cord_angle_band) is not None:
        curves += [
            torque_curve(a, "dashed") for a in sorted({band.min(), band.max()} - {disc.angle})
        ]
    if given.measured_torques is not None:
        curves.append(Curve("Measured", measured, given.measured_torques, "points"))
    curves.append(Curve("This load", [found.twist], [found.coupling_torque], "points"))
    yield Plot("Torque against twist", Axis("Twist", "deg"), Axis("Torque", "N*m"), curves)

    curves = [
        Curve("", twists, unwrapped(disc, disc.stiffness(twists))),
        Curve("This load", [found.twist], [found.tangent_stiffness], "points"),
    ]
    yield Plot("Tangent stiffness", Axis("Twist", "deg"), Axis("Stiffness", "kN*m/rad"), curves)

    radii = np.linspace(disc.inner, disc.outer, 60)
    curves = [Curve("", radii, disc.crossing_angle(radii))]
    yield Plot("Crossing of unloaded cords", Axis("Radius", "mm"), Axis("Angle", "deg"), curves)


def _clamps(picked: Picked) -> couplings.Ring | None:
    """From two circular edges, or else from an annular face."""
    if not picked.edges:
        return couplings.common_ring(picked.faces)
    circles = couplings.circles_of(picked.edges)
    if len(circles) != 2 or not rounds.axes_of(circles[0]).coaxial(rounds.axes_of(circles[1])):
        raise InputError(
            "The picked edges are not two circles round one axis. Pick the edge of the inner "
            "clamp and that of the outer one."
        )
    return couplings.Ring(rounds.axes_of(circles[0]), circles[0].radius, circles[1].radius)


def _axes(picked: Picked) -> Axes:
    return ring.axes if (ring := _clamps(picked)) else rounds.shaft_axes(picked)


def take(picked: Picked) -> dict[str, Any]:
    if ring := _clamps(picked):
        return {"inner_radius": ring.inner, "outer_radius": ring.outer}
    if not picked.faces_of("cylinder"):
        raise InputError(
            "No clamp is picked. Pick the two clamp edges, the disc's free annular face, or a "
            "cylinder of a shaft."
        )
    return {}


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    disc, axes = disc_of(given), _axes(picked)
    radii, drawn = [disc.inner, disc.outer], min(found.cord_count, DRAWN_CORDS)
    starts = np.round(np.arange(drawn) * found.cord_count / drawn) * found.angular_pitch
    for family, shift in zip(FAMILIES, (0, given.ply_offset * found.angular_pitch), strict=True):
        force = float(disc.cord(found.twist, family).force)
        for start in starts + shift:
            end = start + family * disc.span
            yield marks.Line(axes.polar(radii, [start, end]), "grey", width=1)
            yield marks.Line(axes.polar(radii, [start, end + found.twist]), values=force)
    yield from (marks.Line(axes.circle(radius)) for radius in radii)
    yield from marks.turning_arrow(axes, 1.08 * disc.outer, found.coupling_torque)
    yield marks.Label(axes.place(1.08 * disc.outer, 0), [_state(found)])
    thinned = [f"{drawn} of {found.cord_count} cords a ply"] * (drawn < found.cord_count)
    yield marks.Scale("Cord force", "N", ["Grey: unloaded", *thinned])


def loads(given: Inputs, found: Results, picked: Picked) -> Iterator[Load]:
    return torque_loads("Coupling torque", found.coupling_torque, _axes(picked), picked)


METHOD = Method(
    title="Flat rubber-cord disc coupling",
    russian_title="Плоская резинокордная муфта",
    purpose="Gives the twist of a flexible disc under torque, its stiffness for a model of "
    "torsional vibration, and the margin of its cords against rupture.",
    provenance=Provenance(
        source='V.A. Ilyichev, V.S. Korneev, S.A. Korneev, "Discrete mathematical model of a flat '
        'rubber-cord coupling", apparently Omsk Scientific Bulletin, 2015',
        fidelity="article plus closures",
        article=[
            "Two families of straight cords that carry only tension, their crossings, and the "
            "torque as the sum of their moments.",
            "The quadratic law of a cord, with its constants for nylon 23 KNTS.",
        ],
        closures=[
            "A cord's span, both stiffnesses, the energy and the twist at rupture are worked out "
            "from the article's geometry and law.",
            "The count of cords from their spacing is how many fit round the inner circle.",
            "Discs add their torques. The article's two discs then twist 1.41° at rated torque, "
            "where it measured less than 1.5°; one would twist 2.30°.",
        ],
        corrections=[
            "Equations 6 to 8 add the twist to an angle that holds it already. It is counted once.",
            "The article's inner and outer radii, 200 and 280 mm, are named the wrong way round.",
        ],
        not_reproduced=[
            "Its 944 cords at a spacing of 1.064 mm: the rule used here gives 1014. Give "
            "cords_per_ply to follow the article.",
            "Its torque curves, figure 8, were not available. It gives no breaking force; the "
            "example's is assumed.",
        ],
        limits=[
            "The rubber, and with it damping and creep; misalignment; centrifugal force.",
            "The breaking torque lies far outside small twists, and takes no account of the "
            "clamps or of fatigue.",
        ],
    ),
    system=MM,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "inner_radius": 200,
        "outer_radius": 280,
        "cord_angle": 30.8,
        "cords_per_ply": 944,
        "discs": 2,
        "torque": 11768,
        "cord_breaking_force": 226,
        "cord_angle_band": [27.9, 33.8],
    },
    headline=("twist", "coupling_torque", "tangent_stiffness", "cord_force"),
    rules=(either("twist_angle", "torque"), together("measured_twists", "measured_torques")),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick the two clamp edges, or the disc's free annular face. The cords are drawn "
        "unloaded and twisted, coloured by force. A study gets the torque on the picked "
        "cylinders, or else flat faces; a second part gets the reaction.",
        take=take,
        draw=draw,
        loads=loads,
    ),
)
