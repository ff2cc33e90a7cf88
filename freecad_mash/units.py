"""Quantities in arguments and files, read with pint. `document.quantities` is FreeCAD's twin."""

from __future__ import annotations

import math
import re
from typing import Any

from .errors import InputError

_SPELLINGS = str.maketrans(
    {"μ": "u", "µ": "u", "·": "*", "⋅": "*", "×": "*", "−": "-", "²": "^2", "³": "^3"}
    | {"\xa0": " ", "\u202f": " ", "\u2009": " ", "℃": "°C", "℉": "°F", "º": "°"}
)
# Only the unit goes to pint, which would read "12,5" as 125 and work out any arithmetic.
_NAME = r"(?:°[CF]?|[^\W\d]{1,40})(?: ?(?:\^|\*\*) ?-?\d(?:\.5)?)?"
_UNIT = rf"(?:{_NAME}|\({_NAME}(?: ?[*/] ?{_NAME}){{0,4}}\))"
NUMBER = r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?"
_QUANTITY = re.compile(rf"({NUMBER})\s*((?:1? ?/ ?)?{_UNIT}(?: ?[*/] ?{_UNIT}){{0,8}})?")


def to_number(text: str, unit: str, what: str) -> float:
    """Text such as "50" or "2 in" in `unit`, which a bare number is in already.

    `what` names the value in errors, as in "The size". A temperature in K is a difference, and
    a frequency given for rpm counts turns.
    """
    example = f'2.5 or "2.5 {unit}"' if unit else "2.5"
    cure = f"Write it with a decimal point, like {example}."
    if not (match := _QUANTITY.fullmatch(text.translate(_SPELLINGS).strip())):
        raise InputError(f"{what} is {text!r}, which cannot be read. {cure}")
    value = float(match[1])
    if match[2] not in (None, unit):
        import pint  # slow to load

        given = re.sub("^/", "1/", "deg" if match[2] == "°" else match[2])
        given = re.sub(r"^(r|rev) ?/", "turn/", given)
        try:
            quantity: Any = pint.Quantity(value, given)
            if unit == "K":
                quantity = quantity - pint.Quantity(0, given)
            elif unit == "rpm" and not _angles(quantity):
                quantity = quantity * pint.Quantity(1, "turn")
            if _angles(quantity) != _angles(pint.Quantity(1, unit)):
                raise ValueError("to pint an angle is a pure number")
            value = float(quantity.m_as(unit))
        except (pint.PintError, ValueError, ArithmeticError):
            kind = f"in a unit like {unit}" if unit else "a pure number"
            raise InputError(f"{what} is {text!r}, which is not {kind}. {cure}") from None
    if not math.isfinite(value):
        raise InputError(f"{what} is {text}. Give a finite number.")
    return value


def _angles(quantity: Any) -> float:
    """The power of the angle in a pint quantity."""
    return dict(quantity.to_root_units().to_tuple()[1]).get("radian", 0)
