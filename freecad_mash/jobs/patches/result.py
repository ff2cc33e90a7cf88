"""The result of a concentrated contact: its patch, its friction and the stresses below it."""

from __future__ import annotations

import copy
import math

import numpy as np

from ...wording import force, number, vector
from ..outcome import Note, Outcome, Verdict
from ..record import Data

_UNITS = {
    "N": ("force", "friction_force", "wear_number"),
    "N*mm": ("friction_moment",),
    "mm**2": ("area",),
    "MPa": ("peak_pressure", "mean_pressure", "von_mises", "shear_stress", "yield_strength"),
    "mm": (
        *("half_width_x", "half_width_y", "approach", "cell_size", "shift", "point"),
        *("von_mises_depth", "shear_stress_depth"),
    ),
}
_DRAWN = 0.3  # of the parts' size


class PatchResult(Outcome):
    """Figures are in the patch's axes, which the summary gives in global ones."""

    def summary(self) -> Data:
        return copy.deepcopy(self._data["summary"])

    def units(self) -> dict[str, str]:
        return {key: unit for unit, keys in _UNITS.items() for key in keys}

    def fields(self) -> dict[str, np.ndarray]:
        """`x` (nx), `y` (ny) and `pressure` (nx, ny); with friction also `stick` (nx, ny), and
        `traction` on the first part and `slip` of the second over it, both (2, nx, ny)."""
        return {name: values.copy() for name, values in self._data["fields"].items()}

    def verdicts(self) -> list[Verdict]:
        found = self._data["summary"]
        text = (
            f"{force(found['force'])} gives a patch of {_extent(found)} with a peak pressure of "
            f"{number(found['peak_pressure'])} MPa."
        )
        if found["approach"] is not None:
            text += f" The bodies approach by {number(1e3 * found['approach'])} µm."
        verdicts = [Verdict(self.name, text)]
        if "stick_share" in found:
            verdicts.append(Verdict("Friction", _friction(found)))
        return verdicts + [_strength(body) for body in found["bodies"]]

    def _notes(self) -> list[Note]:
        found = self._data["summary"]
        lines = [
            f"{self.name}: {_extent(found)}",
            f"pressure 0 (violet) to {number(found['peak_pressure'])} MPa (yellow)",
        ]
        if "stick_share" in found:
            lines.append(f"sticks on {100 * found['stick_share']:.0f} %, slips where hatched")
        x, y = magnification(self._data)
        if x > 1 or y > 1:
            lines.append(f"drawn {x}:1" if x == y else f"drawn {x}:1 across, {y}:1 along")
        return [Note(found["point"], lines)]


def magnification(data: Data) -> tuple[int, int]:
    """Round scales along x and y at which the patch can be read beside the parts.

    They differ only for a patch so slender that it would stay a line.
    """
    widths = [2 * data["summary"][f"half_width_{axis}"] for axis in "xy"]
    both = _round_down(_DRAWN * data["size"] / max(widths))
    x, y = (max(both, _round_down(0.4 * _DRAWN * data["size"] / width)) for width in widths)
    return (x, y) if max(widths) > 6 * min(widths) else (both, both)


def _round_down(scale: float) -> int:
    decade = 10 ** math.floor(math.log10(max(scale, 1)))
    return decade * max(step for step in (1, 2, 5) if step * decade <= max(scale, 1))


def _extent(found: Data) -> str:
    return f"{number(2 * found['half_width_x'], 3)} × {number(2 * found['half_width_y'], 3)} mm"


def _friction(found: Data) -> str:
    text = (
        f"It carries {force(math.hypot(*found['friction_force']))}, "
        f"{number(100 * found['friction_used'], 3)} % of its limit, and "
        f"{100 * found['stick_share']:.0f} % of the patch sticks."
    )
    if "shift" in found:
        return f"{text} The bodies shift by {number(1e3 * math.hypot(*found['shift']))} µm."
    return f"{text} {found['bodies'][0]['part']} rolls along {vector(found['x_axis'], 3)}."


def _strength(body: Data) -> Verdict:
    depth = body["von_mises_depth"]
    place = f"{number(depth, 3)} mm below the surface" if depth else "at the surface"
    text = f"Von Mises stress reaches {number(body['von_mises'])} MPa, {place}"
    if not body["yield_strength"]:
        return Verdict(body["part"], f"{text}. No yield strength is known.")
    holds = body["safety_factor"] >= 1
    text += f": {'within' if holds else 'above'} the yield strength"
    return Verdict(body["part"], f"{text} of {number(body['yield_strength'])} MPa.", holds)
