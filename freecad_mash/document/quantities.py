"""Users' numbers, strings and FreeCAD quantities as floats in Mash's units."""

from __future__ import annotations

import math
import numbers
import re
from typing import Any

import FreeCAD

from ..errors import InputError
from ..solvers.formula import Formula

Vector = tuple[float, float, float]

# FreeCAD's reader skips characters that it does not know, so it takes "40 μm" for 40.
_SPELLINGS = str.maketrans(
    {"μ": "u", "µ": "u", "·": "*", "⋅": "*", "×": "*", "−": "-", "²": "^2", "³": "^3"}
    | {"\xa0": " ", "\u202f": " ", "\u2009": " ", "℃": "°C", "℉": "°F", "º": "°"}
)
# Units that pint knows and FreeCAD 0.20 does not, in terms of those that it does.
_OTHER_UNITS = {
    "h": "hour hours hr",
    "min": "minute minutes",
    "s": "sec second seconds",
    "deg": "degree degrees",
    "rad": "radian radians",
    "m": "meter metre",
    "mm": "millimeter millimetre",
    "um": "micrometer micrometre micron",
    "in": "inch",
    "K": "kelvin",
    "N": "newton",
    "Ohm": "ohm Ω",
    "kOhm": "kohm kiloohm",
    "t": "tonne",
    "l": "L liter litre",
    "ml": "mL",
    "(s*mm/m)": "ms",
    "(s*um/m)": "us",
    "(s*nm/m)": "ns",
    "(rad*mm/m)": "mrad",
    "(Ohm*mm/m)": "mohm",
    "(N*um/m)": "uN",
    "(kJ*km/m)": "MJ",
    "(kW*km/m)": "MW",
    "(W*h)": "Wh",
}
_RESPELT = {name: unit for unit, names in _OTHER_UNITS.items() for name in names.split()}
_READABLE = re.compile(r"[A-Za-z0-9 .,+\-*/^()°'\"]*\d[A-Za-z0-9 .,+\-*/^()°'\"]*")
_RPM = re.compile(r"\s*(rpm|(rev|r)\s*/\s*min)\s*$", re.IGNORECASE)  # unknown to FreeCAD 0.20
_FORMULA = re.compile(r"(?<![A-Za-z])([xyz]|pi)(?![A-Za-z])|[a-z]\s*\(|\*\*", re.IGNORECASE)
_DEGREES = re.compile(r"(?:°|deg) ?([CF])\b")  # FreeCAD reads degrees times coulombs or farads
_KELVINS = {"C": 1.0, "F": 5 / 9}
_TEMPERATURE = 4  # its place in a unit's signature
_THOUSANDS = re.compile(r"(?<![\d.,])[1-9]\d{0,2},\d{3}(?!\d)")


def to_number(value: Any, unit: str, what: str) -> float:
    """`value` in `unit` ("" for a pure number), which a bare number is taken to be in already.

    `what` names the value in errors, as in "The pressure". A temperature is a difference.
    """
    given = value
    if unit == "rpm":
        return _to_rpm(value, what)
    if isinstance(value, str):
        value = _read(value, unit, what)
    if isinstance(value, FreeCAD.Units.Quantity):
        wanted = unit_quantity(unit)
        if value.Unit.Signature == wanted.Unit.Signature:
            value = value.Value / wanted.Value
        elif not any(value.Unit.Signature):
            value = value.Value
        else:
            cure = f"a unit like {unit}" if unit else "no unit"
            raise InputError(f"{what} is {given}, which is the wrong kind of unit. Give it {cure}.")
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise InputError(f"{what} is {given!r}. Give a number or text such as {_example(unit)}.")
    if not math.isfinite(value):
        raise InputError(f"{what} is {given}. Give a finite number.")
    return float(value)


def unit_quantity(unit: str) -> Any:
    """One of a unit, which may be spelt as pint reads it."""
    return FreeCAD.Units.Quantity(_respell(f"1 {unit}"))


def to_positive(value: Any, unit: str, what: str, zero: bool = False) -> float:
    number = to_number(value, unit, what)
    if number < 0 or (number == 0 and not zero):
        cure = "zero or more" if zero else "more than zero"
        raise InputError(f"{what} is {value}. Make it {cure}.")
    return number


def to_field(value: Any, unit: str, what: str) -> float | str:
    """A quantity, or a formula in x, y and z that gives one in `unit`."""
    if isinstance(value, str) and _FORMULA.search(value):
        formula = Formula(value, "xyz", what)
        return value.strip() if formula.used else float(formula({}))
    return to_number(value, unit, what)


def _to_rpm(value: Any, what: str) -> float:
    """A speed of rotation. An angle over time is an angular speed; a frequency counts turns."""
    if isinstance(value, str):
        value = _read(_RPM.sub(" /min", value), "rpm", what)
    units = FreeCAD.Units
    if isinstance(value, units.Quantity) and any(value.Unit.Signature):
        if value.Unit.Signature == units.Quantity("1 deg/s").Unit.Signature:
            return to_number(value, "deg/s", what) / 6
        if value.Unit.Signature != units.Quantity("1 Hz").Unit.Signature:
            raise InputError(f"{what} is {value}, which is no speed of rotation. Give it in rpm.")
        return 60 * to_number(value, "Hz", what)
    return to_number(value, "", what)


def to_vector(value: Any, unit: str, what: str, read: Any = to_number) -> Vector:
    try:
        x, y, z = [] if isinstance(value, str) else value
    except (TypeError, ValueError):
        raise InputError(f"{what} is {value!r}. Give three components (x, y, z).") from None
    return (
        read(x, unit, f"{what} along x"),
        read(y, unit, f"{what} along y"),
        read(z, unit, f"{what} along z"),
    )


def _read(text: str, unit: str, what: str) -> Any:
    plain = _respell(text.translate(_SPELLINGS).strip().removeprefix("+"))
    if _THOUSANDS.search(plain):
        raise InputError(
            f"{what} is {text!r}, where the comma may mark decimals or thousands. "
            "Write it with a decimal point or without the comma."
        )
    try:
        if _READABLE.fullmatch(plain):
            return _quantity(plain)
    except (ValueError, ArithmeticError):
        pass
    raise InputError(f"{what} is {text!r}, which cannot be read. Write it like {_example(unit)}.")


def _respell(text: str) -> str:
    text = re.sub(r"[^\W\d]+", lambda name: _RESPELT.get(name[0], name[0]), text.replace("**", "^"))
    return re.sub(r"^([\d.]+) ?days?$", r"\1*24 h", text)


def _quantity(text: str) -> Any:
    scales = {_KELVINS[letter] for letter in _DEGREES.findall(text)}
    if not scales:
        return FreeCAD.Units.Quantity(text)
    if len(scales) > 1 or "K" in text:
        raise ValueError("several scales of temperature")
    quantity = FreeCAD.Units.Quantity(_DEGREES.sub("K", text))
    return quantity * scales.pop() ** quantity.Unit.Signature[_TEMPERATURE]


def _example(unit: str) -> str:
    return '"' + f"2.5 {unit}".strip() + '"'
