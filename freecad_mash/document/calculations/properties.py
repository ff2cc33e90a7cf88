"""A method's inputs and results as properties, which expressions can drive and use."""

from __future__ import annotations

import json
import math
from collections.abc import Collection
from functools import cache
from typing import Any

import FreeCAD

from ...errors import InputError
from ...jobs.record import Data, same_data
from ...methods.frame import Method
from ...methods.frame.fields import Input
from ...reports.method_tables import expected_names, from_table
from ...wording import unit_text
from ..base import OUTPUT, READ_ONLY
from ..quantities import to_number, unit_quantity
from ..spreadsheet import read_spreadsheet

RESULTS = "Results"

_TYPES = {
    "count": "Integer",
    "choice": "Enumeration",
    "flag": "Bool",
    "text": "String",
    "array": "FloatList",
    "table": "String",
}
_NOT_GIVEN = "(not given)"
#: Names that FreeCAD or a calculation uses already.
_TAKEN = (
    "Content Document Group Label Method Module Name Own Parts Problem Proxy References Sources "
    "State Taken Given Loads Visibility Placement Shape Parents"
)


def input_name(name: str) -> str:
    """`fit_diameter` is FitDiameter. A short name could be read as a unit in expressions."""
    camel = name.title().replace("_", "")
    return camel + "Input" * (camel in _TAKEN.split() or len(camel) < 3)


def result_name(method: Method, name: str) -> str:
    camel = name.title().replace("_", "")
    return camel + "Result" * (name in method.declared_inputs or camel != input_name(name))


def add_inputs(obj: Any, method: Method) -> None:
    """Adds those that are missing, and restores the units, which FreeCAD does not save."""
    for name, declared in method.declared_inputs.items():
        own = input_name(name)
        if own not in obj.PropertiesList:
            group = "Optional inputs" if declared.default is None else "Inputs"
            kind = _TYPES.get(declared.kind) or _number_type(declared.unit)
            obj.addProperty(f"App::Property{kind}", own, group, _tip(declared))
            if declared.choices:
                setattr(obj, own, [_NOT_GIVEN] * (declared.default is None) + [*declared.choices])
            if declared.kind in ("array", "table"):
                tip = f"A spreadsheet that gives {own} instead"
                obj.addProperty("App::PropertyLinkGlobal", own + "Sheet", "Spreadsheets", tip)
            _put_input(obj, name, declared, None)
        _restore_unit(obj, own, declared.unit)
    for name, result in method.declared_results.items():
        if (own := result_name(method, name)) in obj.PropertiesList:
            _restore_unit(obj, own, result.unit)


def sheet_of(obj: Any, name: str) -> Any:
    return getattr(obj, input_name(name) + "Sheet", None)


def expression_of(obj: Any, name: str) -> str:
    bound = {path.lstrip("."): expression for path, expression in obj.ExpressionEngine}
    return bound.get(input_name(name), "")


def read_inputs(obj: Any, method: Method, warnings: list[str], but: Collection[str] = ()) -> Data:
    """Unchecked, in the declared units. An optional one at zero counts only if in `Given`."""
    values = {}
    for name, declared in method.declared_inputs.items():
        if name in but:
            continue
        own, expression = input_name(name), expression_of(obj, name)
        value = _get(obj, own, declared.unit)
        if sheet := sheet_of(obj, name):
            value = from_sheet(sheet, name, declared, warnings)
        elif expression and declared.kind in ("number", "temperature"):
            # FreeCAD would take any unit, and a bare number in its internal one.
            value = to_number(_evaluate(obj, expression, name), declared.unit, name)
            _put(obj, own, declared.unit, value)
        elif expression and declared.kind in ("count", "choice", "array"):
            value = _driven(obj, expression, name, declared)
        elif declared.kind == "table" and value:
            value = _rows(value, name)
        unset = declared.default is None and not (value or expression or name in obj.Given)
        if not (unset or value in ("", [], _NOT_GIVEN)):
            values[name] = value
    return values


def from_sheet(sheet: Any, name: str, declared: Input, warnings: list[str]) -> list[Any]:
    try:
        table = read_spreadsheet(sheet, expected_names(name, declared))
        return from_table(table, name, declared, to_number, warnings)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def write_inputs(obj: Any, method: Method, values: Data) -> None:
    """None puts an input back to its default."""
    for name, value in values.items():
        _put_input(obj, name, method.declared_inputs[name], value)
    given = {name for name in obj.Given if name not in values}
    given |= {name for name, value in values.items() if value is not None}
    if sorted(given) != obj.Given:
        obj.Given = sorted(given)


def write_results(obj: Any, method: Method, results: Data) -> None:
    """A result that is no longer given goes, so that an expression on it fails."""
    wanted = {result_name(method, name): name for name in results if _result_type(results[name])}
    for own in obj.PropertiesList:
        if obj.getGroupOfProperty(own) == RESULTS and own not in wanted:
            obj.removeProperty(own)
    for own, name in wanted.items():
        declared, value = method.declared_results[name], results[name]
        kind = "App::Property" + _result_type(value, declared.unit)
        if own in obj.PropertiesList and obj.getTypeIdOfProperty(own) != kind:
            obj.removeProperty(own)
        if own not in obj.PropertiesList:
            tip = declared.help + f", in {unit_text(declared.unit)}" * bool(declared.unit)
            obj.addProperty(kind, own, RESULTS, tip, READ_ONLY | OUTPUT)
        _put(obj, own, declared.unit, value)


def _result_type(value: Any, unit: str = "") -> str:
    """Empty for tables, which have no property."""
    if isinstance(value, list):
        listed = {bool: "BoolList", str: "StringList", int: "FloatList", float: "FloatList"}
        return listed.get(type(value[0]), "") if value else ""
    if isinstance(value, int) and not isinstance(value, bool) and abs(value) < 2**31:
        return "Integer"
    return {bool: "Bool", str: "String"}.get(type(value)) or _number_type(unit)


def _number_type(unit: str) -> str:
    return "Quantity" if _one(unit) else "Float"


@cache
def _one(unit: str) -> Any:
    """One of the unit, if FreeCAD can hold it: files keep 16 decimals of its internal value."""
    try:
        one = unit_quantity(unit) if unit and "." not in unit else None
    except ValueError:
        return None
    return one if one is not None and one.Value >= 1e-3 else None


def _restore_unit(obj: Any, own: str, unit: str) -> None:
    value = getattr(obj, own)
    if isinstance(value, FreeCAD.Units.Quantity) and value.Unit != _one(unit).Unit:
        setattr(obj, own, _one(unit).Unit)


def _get(obj: Any, own: str, unit: str) -> Any:
    value = getattr(obj, own)
    if isinstance(value, FreeCAD.Units.Quantity):
        return float(f"{value.Value / _one(unit).Value:.14g}")
    return value


def _put(obj: Any, own: str, unit: str, value: Any) -> None:
    _restore_unit(obj, own, unit)
    if (old := _get(obj, own, unit)) == value or (
        isinstance(old, float) and math.isclose(old, value, rel_tol=1e-13)  # as `_get` rounds
    ):
        return
    if isinstance(getattr(obj, own), FreeCAD.Units.Quantity):
        value = FreeCAD.Units.Quantity(value * _one(unit).Value, _one(unit).Unit)
    elif isinstance(getattr(obj, own), float):
        value = float(value)
    setattr(obj, own, [*value] if isinstance(value, tuple) else value)


def _put_input(obj: Any, name: str, declared: Input, value: Any) -> None:
    own = input_name(name)
    if value is None and not declared.required:
        value = declared.default
    if value is None:
        blanks = {"text": "", "table": "", "array": [], "flag": False, "choice": 0}
        value = blanks.get(declared.kind, 0)
    elif declared.kind == "table":
        if (old := getattr(obj, own)).startswith("[") and same_data(value, _rows(old, name)):
            return
        value = json.dumps(value, ensure_ascii=False)
    _put(obj, own, declared.unit, value)


def _rows(text: str, name: str) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        return text  # reading it names the fault


def _evaluate(obj: Any, expression: str, name: str) -> Any:
    try:
        return obj.evalExpression(expression)
    except Exception:  # FreeCAD raises several classes
        raise InputError(f"{name} follows {expression}, which has no value. Mend it.") from None


def _driven(obj: Any, expression: str, name: str, declared: Input) -> Any:
    """The expression's own value: FreeCAD would round a count, and pass over a wrong choice."""
    value = _evaluate(obj, expression, name)
    if declared.kind == "choice":
        options: dict[float, str] = dict(enumerate(obj.getEnumerationsOfProperty(input_name(name))))
        return options.get(value, value) if isinstance(value, int | float) else value
    entries = value if isinstance(value, list | tuple) else [value]
    if declared.kind == "array" and any(isinstance(e, FreeCAD.Units.Quantity) for e in entries):
        unit = f", in {declared.unit}" * bool(declared.unit)
        raise InputError(
            f"{name} follows {expression}, but a FreeCAD list holds no units. Give bare "
            f"numbers{unit}, or set {input_name(name)}Sheet."
        )
    return value


def _tip(declared: Input) -> str:
    unit = f", in {unit_text(declared.unit)}" * bool(declared.unit)
    table = "; rows as JSON" * (declared.kind == "table")
    return declared.help + unit + table + "; zero or empty if not used" * (declared.default is None)
