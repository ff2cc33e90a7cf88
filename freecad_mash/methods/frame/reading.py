"""Users' values as checked plain data in the declared units."""

from __future__ import annotations

import difflib
import json
import math
import numbers
import operator
import re
from collections.abc import Callable, Collection, Mapping
from typing import Any

import numpy as np

from ...errors import InputError
from ...units import NUMBER
from ...wording import quantity
from .fields import Input
from .systems import SI

#: (text or quantity, wanted unit, its name for errors) -> number: pint's reader or FreeCAD's.
Convert = Callable[[Any, str, str], float]

MAX_TEXT = 10_000

_SPLIT = re.compile(rf"\s*({NUMBER})\s*(.*?)\s*", re.DOTALL)
_KELVINS_AT_ZERO = {"C": 273.15, "F": 459.67 / 1.8}
_SCALE = re.compile(r"(?:[°º]|deg(?:ree)?_?) ?([CF])\w*$|(℃|celsius)$|(℉|fahrenheit)$", re.I)
_TRUTH = dict.fromkeys(("true", "yes", "on", "y", "1", "да", "истина"), True)
_TRUTH |= dict.fromkeys(("false", "no", "off", "n", "0", "нет", "ложь"), False)
_HOLDS = {
    "above": operator.gt,
    "at_least": operator.ge,
    "below": operator.lt,
    "at_most": operator.le,
}
_PLURAL = {"array": "values", "table": "rows"}


def nearest(name: str, known: Collection[str]) -> str:
    close = difflib.get_close_matches(name, known, n=3)
    return f" Did you mean {' or '.join(close)}?" if close else ""


def known_name(name: object, known: Collection[str], what: str) -> str:
    """`name` as it is declared. `what` is such as "an input of press-fit"."""
    key = "_".join(str(name).replace("-", " ").split())
    if found := [k for k in known if k == key] or [k for k in known if k.lower() == key.lower()]:
        return found[0]
    raise InputError(
        f"{_brief(name)} is not {what}.{nearest(key, known) or ' Use ' + ', '.join(known) + '.'}"
    )


def is_blank(value: Any) -> bool:
    if isinstance(value, str | list | tuple):
        return not (value.strip() if isinstance(value, str) else value)
    return value is None


def read_all(
    declared: Mapping[str, Input], given: Mapping[Any, Any], convert: Convert, of: str, at: str = ""
) -> dict[str, Any]:
    """Those that are given. `of` is as for `known_name`, and `at` prefixes the names in errors."""
    values = {}
    for spelt, value in given.items():
        name = known_name(spelt, declared, of)
        if name in values:
            raise InputError(f"{at}{name} is given twice. Keep one.")
        if not is_blank(value):
            values[name] = read(declared[name], value, convert, at + name)
    return {name: values[name] for name in declared if name in values}


def require_all(declared: Mapping[str, Input], values: Collection[str], at: str = "") -> None:
    if missing := [name for name, d in declared.items() if d.required and name not in values]:
        if len(missing) > 1:
            raise InputError(f"{at}{', '.join(missing)} are missing. Give them.")
        wanted = declared[missing[0]]
        unit = f", in {wanted.unit}" if wanted.unit else ""
        raise InputError(f"{at}{missing[0]} is missing. Give it{unit}. {wanted.help}.")


def read(declared: Input, value: Any, convert: Convert, what: str) -> Any:
    match declared.kind:
        case "array":
            return _array(declared, value, convert, what)
        case "table":
            return _table(declared, value, convert, what)
        case "choice":
            spelt = {re.sub(r"[\s_-]", "", c).lower(): c for c in declared.choices}
            return _one_of(spelt, value, what, ", ".join(declared.choices))
        case "flag":
            return _one_of(_TRUTH, value, what, "true or false")
        case "text":
            return _text(value, what)
    number = _number(declared, value, convert, what)
    _require_range(declared, number, what)
    return round(number) if declared.whole else number


def _one_of(known: Mapping[str, Any], value: Any, what: str, cure: str) -> Any:
    key = re.sub(r"[\s_-]", "", str(value)).lower().removesuffix(".0")
    if key not in known:
        raise InputError(f"{what} is {_brief(value)}. Choose {cure}.")
    return known[key]


def _text(value: Any, what: str) -> str:
    if not isinstance(value, str | numbers.Real) or len(str(value)) > MAX_TEXT:
        raise InputError(f"{what} is {_brief(value)}. Give text of up to {MAX_TEXT} characters.")
    return "".join(c if c.isprintable() else " " for c in str(value)).strip()


def _number(declared: Input, value: Any, convert: Convert, what: str) -> float:
    unit = declared.unit
    value, given_unit = _apart(value)
    if given_unit:
        value = f"{value} {given_unit}"
    if isinstance(value, bool | np.bool_ | list | tuple | Mapping | np.ndarray) or value is None:
        raise InputError(
            f"{what} is {_brief(value)}. Give one number{f', in {unit}' * bool(unit)}."
        )
    if isinstance(value, numbers.Real):
        number = float(value) if abs(value) < 1e300 else math.inf  # type: ignore[operator]
    elif isinstance(value, str) and len(value) > 200:
        raise InputError(f"{what} is {_brief(value)}, which is too long for a number. Shorten it.")
    elif isinstance(value, str) and (match := _SPLIT.fullmatch(value.replace("−", "-"))):
        number = _with_unit(declared, match[1], match[2], value, convert, what)
    else:
        number = _converted(value, unit, convert, what)
    if not math.isfinite(number):
        raise InputError(f"{what} is {_brief(value)}. Give a finite number.")
    return number


def _with_unit(
    declared: Input, digits: str, unit: str, text: str, convert: Convert, what: str
) -> float:
    wanted = declared.unit
    if unit in ("", wanted):
        return float(digits)
    if unit in ("%", "percent") and not wanted:
        return float(digits) / 100
    if (wanted, unit) in (("rad/s", "1/s"), ("1/s", "rad/s"), ("1/m", "rad/m")):
        return float(digits)
    number = _converted(text, wanted, convert, what)
    if declared.kind == "temperature" and (scale := _SCALE.search(unit)):
        number += _KELVINS_AT_ZERO[(scale[1] or ("C" if scale[2] else "F")).upper()]
    return number


def _converted(value: Any, unit: str, convert: Convert, what: str) -> float:
    """A frequency and a speed of rotation stand for each other, a turn being a cycle."""
    if unit not in ("Hz", "kHz", "rad/s"):
        return convert(value, unit, what)
    try:
        return convert(value, unit, what)
    except InputError as error:
        try:
            turns = convert(value, "rpm", what) / 60
        except InputError:
            raise error from None
    return 2 * math.pi * turns if unit == "rad/s" else SI.to(turns, unit)


def _apart(value: Any) -> tuple[Any, str]:
    """Value and unit of {"value": ..., "unit": ...} or of a pint quantity."""
    if isinstance(value, Mapping) and set(value) in ({"value", "unit"}, {"value"}):
        return value["value"], str(value.get("unit") or "")
    if hasattr(value, "magnitude") and hasattr(value, "units"):
        return value.magnitude, f"{value.units:~C}"
    return value, ""


def _require_range(declared: Input, number: float, what: str) -> None:
    limits: dict[str, Any] = dict(declared.limits)
    cure = ""
    rounded = float(f"{number:.13g}")  # a limit given in another unit is still the limit
    if not all(holds(rounded, limits[word]) for word, holds in _HOLDS.items() if word in limits):
        cure = f"Make it {declared.range_text}"
    if declared.whole and abs(number - round(number)) > 1e-9:
        cure = "Give a whole number"
    if cure:
        raise InputError(f"{what} is {quantity(number, declared.unit, 10)}. {cure}.")


def _array(declared: Input, value: Any, convert: Convert, what: str) -> list[float]:
    value, unit = _apart(value)
    if isinstance(value, str):
        value, unit = _listed(value, unit, what)
    entries = value.tolist() if isinstance(value, np.ndarray) else value
    entries = entries if isinstance(entries, list | tuple | range) else [entries]
    _require_length(declared, len(entries), what)
    scale = _number(declared, f"1 {unit}", convert, f"The unit of {what}")
    values = []
    for index, entry in enumerate(entries, 1):
        place = f"{what}, value {index},"
        number = _number(declared, entry, convert, place) * scale
        _require_range(declared, number, place)
        values.append(round(number) if declared.whole else number)
    return values


def _listed(text: str, unit: str, what: str) -> tuple[list[str], str]:
    """The entries of "1, 2, 3 m", "1 2 3" or "0,5; 1,5", and the unit that they share."""
    body, _, last = text.strip().removeprefix("[").partition("]")
    if ";" in body:
        entries = body.replace(",", ".").split(";")
    elif "," in body:
        entries = body.split(",")
    else:
        entries = re.split(r"\s+(?=[-+−.\d](?!/))", body)
    entries = [entry.strip() for entry in entries if entry.strip()]
    parts = [_SPLIT.fullmatch(entry.replace("−", "-")) for entry in entries]
    units = [part[2] if part else "?" for part in parts]
    if any(re.match(r"\d(?!/)", own) for own in units) or (last.strip() and any(units)):
        raise InputError(
            f"{what} is {_brief(text)}, which can be read in two ways. Put semicolons between "
            "the values."
        )
    if parts and parts[-1] and units[-1] and not any(units[:-1]):
        return [*entries[:-1], parts[-1][1]], units[-1]
    return entries, last.strip() or unit


def _table(declared: Input, value: Any, convert: Convert, what: str) -> list[dict[str, Any]]:
    columns = declared.row.declared()
    cure = f"Give a CSV or XLSX file, or a list of rows with {', '.join(columns)}."
    if isinstance(value, str):
        try:
            value = json.loads(value)
        except (ValueError, RecursionError):
            raise InputError(f"{what} is {_brief(value)}, which is no table. {cure}") from None
    if not isinstance(value, list | tuple):
        raise InputError(f"{what} is {_brief(value)}. {cure}")
    _require_length(declared, len(value), what)
    rows = []
    for index, row in enumerate(value, 1):
        if isinstance(row, list | tuple) and len(row) <= len(columns):
            row = dict(zip(columns, row, strict=False))
        if not isinstance(row, Mapping):
            raise InputError(f"{what}, row {index}, is {_brief(row)}. {cure}")
        at = f"{what}, row {index}: "
        rows.append(read_all(columns, row, convert, f"a column of {what}", at))
        require_all(columns, rows[-1], at)
    return rows


def _require_length(declared: Input, length: int, what: str) -> None:
    least, most = declared.length
    if not least <= length <= most:
        bound = "exactly" if least == most else "at least" if length < least else "at most"
        wanted = least if length < least else most
        raise InputError(f"{what} has {length} {_PLURAL[declared.kind]}. Give {bound} {wanted}.")


def _brief(value: Any) -> str:
    try:
        text = repr(value)
    except ValueError:  # an integer too long to print
        text = "a huge number"
    return text if len(text) < 70 else text[:60] + "…"
