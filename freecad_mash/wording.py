"""Verdicts, and numbers as they read in them, in labels and in messages."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass

_PRINTED = {"**2": "²", "**3": "³", "**4": "⁴", "**": "^", "*": "·", "deg": "°", "ohm": "Ω"}


@dataclass(frozen=True)
class Verdict:
    """One finding in a sentence. `passed` is None where no requirement was given."""

    subject: str
    text: str
    passed: bool | None = None


def number(value: float, digits: int = 4) -> str:
    """`digits` significant figures, with no exponent for everyday magnitudes."""
    if value == 0 or not 1e-5 <= abs(value) < 1e9:
        return f"{value + 0.0:.{digits}g}"
    text = f"{value:.{max(digits - 1 - math.floor(math.log10(abs(value))), 0)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def vector(values: Iterable[float], digits: int = 4) -> str:
    """Components that are mere rounding beside the largest read as 0."""
    values = list(values)
    noise = 1e-6 * max(map(abs, values))
    return "(" + ", ".join(number(v if abs(v) > noise else 0, digits) for v in values) + ")"


def unit_text(unit: str) -> str:
    """A unit as pint reads it, as people write it: "kg/m**3" is kg/m³."""
    unit = re.sub(r"\bu(?=[msNFH]\b)", "µ", re.sub(r"\bhour\b", "h", unit))
    for typed, printed in _PRINTED.items():
        unit = unit.replace(typed, printed)
    return unit


def quantity(value: float, unit: str, digits: int = 4) -> str:
    shown = unit_text(unit)
    return number(value, digits) + " " * (shown not in ("", "°")) + shown


def force(newtons: float) -> str:
    return f"{number(newtons / 1e3)} kN" if abs(newtons) >= 1e3 else f"{number(newtons)} N"


def moment(newton_millimetres: float) -> str:
    return f"{number(newton_millimetres / 1e3)} N·m"
