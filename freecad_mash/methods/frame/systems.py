"""The consistent units that a method works in, so that its equations carry no factors."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from functools import cache
from typing import TypeVar

import numpy as np

from ...solvers.formula import Formula
from ...wording import quantity

Amount = TypeVar("Amount", float, np.ndarray)

#: A unit's size in SI, and its powers of length and mass.
_UNITS = {
    **dict.fromkeys(("s", "K", "A", "mol", "rad", "Hz", "C"), (1.0, 0, 0)),
    **dict.fromkeys(("J", "W", "V", "ohm", "H"), (1.0, 2, 1)),
    **dict.fromkeys(("h", "hour"), (3600.0, 0, 0)),
    "m": (1.0, 1, 0),
    "L": (1e-3, 3, 0),
    "g": (1e-3, 0, 1),
    "t": (1e3, 0, 1),
    "N": (1.0, 1, 1),
    "Pa": (1.0, -1, 1),
    "F": (1.0, -2, -1),
    "Wh": (3600.0, 2, 1),
    "min": (60.0, 0, 0),
    "day": (86400.0, 0, 0),
    "deg": (math.pi / 180, 0, 0),
    "rpm": (math.pi / 30, 0, 0),
}
_PREFIXES = {"n": 1e-9, "u": 1e-6, "m": 1e-3, "c": 1e-2, "k": 1e3, "M": 1e6, "G": 1e9}


@dataclass(frozen=True)
class System:
    """Base units of `metres` and `kilograms`, with s, K, A and rad. Speeds of rotation are rad/s.

    It scales only the units that methods declare; users' text goes to pint or FreeCAD.
    """

    metres: float
    kilograms: float

    def of(self, value: Amount, unit: str) -> Amount:
        """A value in `unit`, in this system: `MM.of(9.81, "m/s**2")` is 9810."""
        return value * _size(self, unit)

    def to(self, value: Amount, unit: str) -> Amount:
        """A value of this system, in `unit`."""
        return value / _size(self, unit)

    def text(self, value: float, unit: str, digits: int = 4) -> str:
        """A value of this system for a message: `SI.text(0.0125, "mm")` is "12.5 mm"."""
        return quantity(self.to(float(value), unit), unit, digits)


SI = System(1.0, 1.0)
MM = System(1e-3, 1e3)  # mm, t, N, MPa, N·mm: the model's and the solvers' own


@cache
def _size(system: System, unit: str) -> float:
    sizes = {}
    for name in re.findall("[A-Za-z]+", unit):
        prefix, base = (1.0, name) if name in _UNITS else (_PREFIXES[name[0]], name[1:])
        size, length, mass = _UNITS[base]
        sizes[name] = prefix * size / (system.metres**length * system.kilograms**mass)
    return float(f"{Formula(unit or '1', sizes, 'The unit')(sizes):.15e}")
