"""A press fit as an item of a study's job: its frame, its faces as made, and its mesh size.

The item has `diameter` (of a cone, the mean), `length`, `interference`, `fit`, `shaft_first`,
`origin` (on the axis, where the fit starts), `axis`, `slope` (of a cone's radius along the axis),
`smoothing_loss`, `assembly_clearance`, and `shaft_form` and `bore_form`. A form has `taper`,
`barrel`, `source` and `sections`, each with a `position` from the origin (None for a lone one)
and `harmonics`: rows of order, amplitude and phase in degrees. Only where something is required,
`required` has a `torque`, a `force` and a `slip_safety`, each 0 for none.
"""

from __future__ import annotations

import numpy as np

from ...errors import InputError
from ...solvers.fits.form import FaceForm, padded, spectrum_of
from ...solvers.fits.seat import AsMade
from ...wording import number
from ..record import Data

#: Elements on a wave: those that Mash chooses, and the fewest that go without a warning.
_CHOSEN_PER_WAVE, FEWEST_PER_WAVE = 7, 5
_DIVISIONS, _FORM_DIVISIONS = 10, 15  # elements across the diameter, where Mash chooses the size
_MOST_VERTICES = 2000  # that Mash puts on a fit for the sake of short waves
_MATTERS = 0.1
_HOLDING = (
    *("fix", "displace", "slide", "bond", "contact", "press_fit"),
    *("force", "remote_force", "bearing", "pressure", "traction"),
)


def frame(item: Data) -> np.ndarray:
    """Rows: towards φ = 0, towards φ = 90°, and the axis.

    φ starts at the global x axis, or at y where the fit's axis is nearest x.
    """
    axis = np.array(item["axis"], float)
    start = np.eye(3)[int(np.argmax(np.abs(axis).round(9)) == 0)]
    start = start - axis * (start @ axis)
    start /= np.linalg.norm(start)
    return np.array([start, np.cross(axis, start), axis])


def cylindrical(item: Data, points: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Radius, φ from 0 to 2 π, and position along the fit, of global points (..., 3)."""
    x, y, z = np.moveaxis((points - item["origin"]) @ frame(item).T, -1, 0)
    return np.hypot(x, y), np.arctan2(y, x) % (2 * np.pi), z


def sides(item: Data) -> tuple[list[Data], list[Data]]:
    """The shaft's faces and the bore's."""
    return (item["a"], item["b"]) if item["shaft_first"] else (item["b"], item["a"])


def made_of(item: Data) -> AsMade:
    shaft, bore = (_face_form(item[key], item["length"]) for key in ("shaft_form", "bore_form"))
    return AsMade(shaft, bore, item["smoothing_loss"], item["assembly_clearance"])


def _face_form(form: Data, length: float) -> FaceForm:
    sections = form["sections"] or [{"position": None, "harmonics": []}]
    spectra = [spectrum_of((k, a, np.radians(p)) for k, a, p in s["harmonics"]) for s in sections]
    places = [0.5 if s["position"] is None else s["position"] / length for s in sections]
    size = max(map(len, spectra))
    rows = np.array([padded(spectrum, size) for spectrum in spectra])
    return FaceForm(np.array(places), rows, form["taper"], form["barrel"])


def highest_order(item: Data) -> int:
    """The highest order that matters to the pressure, or 0.

    A short wave's pressure goes with its order times its amplitude, on about the scale on which
    the mean pressure goes with the interference.
    """
    made = made_of(item)
    amplitudes = np.abs(made.mismatch(np.union1d(made.shaft.places, made.bore.places))).max(axis=0)
    effects = np.arange(len(amplitudes)) * amplitudes
    effects[:2] = 0
    scale = max(item["interference"] - made.smoothing_loss, effects.max(), 1e-9)
    return int(np.flatnonzero(effects > _MATTERS * scale).max(initial=0))


def size_for(item: Data, order: int) -> float:
    return np.pi * item["diameter"] / (_CHOSEN_PER_WAVE * order)


def element_size(item: Data) -> float:
    """For the faces of a fit, where the user gives none."""
    made, diameter, length = made_of(item), item["diameter"], item["length"]
    if made.shaft.is_perfect and made.bore.is_perfect:
        return diameter / _DIVISIONS
    wanted = size_for(item, highest_order(item) or 1)
    if not (made.shaft.is_prismatic and made.bore.is_prismatic):
        wanted = min(wanted, length / max(6, 2 * len(made.shaft.places), 2 * len(made.bore.places)))
    affordable = (np.pi * diameter * length / (0.866 * _MOST_VERTICES)) ** 0.5
    return min(diameter / _FORM_DIVISIONS, max(wanted, affordable))


def is_self_locking(item: Data) -> bool:
    return not item["slope"] or abs(item["slope"]) < item["friction"]


def complete(job: Data) -> Data:
    """Gives each fit its parts' `yield_strengths`, and refuses a cone that would spring off."""
    for fit in (item for item in job["items"] if item["kind"] == "press_fit"):
        parts = [side[0]["part"] for side in sides(fit)]
        fit["yield_strengths"] = [job["parts"][i]["material"]["yield_strength"] for i in parts]
        if not is_self_locking(fit) and fit["interference"] > 0:
            _require_held(job, fit, parts)
    return job


def _require_held(job: Data, fit: Data, parts: list[int]) -> None:
    others = [item for item in job["items"] if item["kind"] in _HOLDING and item is not fit]
    held = {e["part"] for item in others for slot in ("ref", "a", "b") for e in item.get(slot, ())}
    for part in (part for part in parts if part not in held):
        raise InputError(
            f"{fit['name']} is not self-locking: a half angle of "
            f"{number(np.degrees(np.arctan(abs(fit['slope']))), 3)}° needs a friction above "
            f"{number(abs(fit['slope']), 3)}, so {job['parts'][part]['name']} would spring off. "
            "Hold both parts along the axis with supports, a shoulder or a clamping force."
        )
