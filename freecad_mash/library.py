"""`mash.calculate`: a library method on users' values and files, with or without FreeCAD."""

from __future__ import annotations

import sys
from collections.abc import Mapping
from importlib import import_module
from pathlib import Path
from typing import Any

from . import units
from .errors import InputError
from .jobs import calculation
from .jobs.record import Data, Record
from .methods import catalogue
from .methods.frame import Method, reading, running
from .reports.method_tables import is_file, read_file


def calculate(method: str, /, **inputs: Any) -> calculation.CalculationResult:
    """Runs a library method. Bare numbers are in the units that it declares.

    A table or an array may be the name of a CSV, TSV or XLSX file.
    """
    found = catalogue.find(method)
    if "FreeCAD" in sys.modules:
        convert = import_module(f"{__package__}.document.quantities").to_number
        values, warnings = read_inputs(found, inputs, convert)
        done = calculation.answer_in_freecad(found, found.title, values, plots=False)
    else:
        values, warnings = read_inputs(found, inputs, pint_number)
        done = calculation.answer(found, found.title, values, False, lambda stage: None)
    done.data["warnings"] += warnings
    return calculation.CalculationResult(Record(calculation.KIND, done.data))


def read_inputs(
    method: Method, given: Mapping[str, Any], convert: reading.Convert, folder: Path = Path()
) -> tuple[Data, list[str]]:
    """The checked inputs, and what was assumed about their files, which are in `folder`."""
    values, warnings = dict(given), list[str]()
    for spelt, value in given.items():
        name = reading.known_name(spelt, method.declared_inputs, f"an input of {method.id}")
        declared = method.declared_inputs[name]
        if declared.kind in ("array", "table") and is_file(value):
            path = folder / Path(value).expanduser()
            values[spelt] = read_file(path, name, declared, convert, warnings)
    return running.read_inputs(method, values, convert), warnings


def pint_number(value: Any, unit: str, what: str) -> float:
    if not isinstance(value, str):
        raise InputError(f"{what} is a {type(value).__name__}. Give a number, or text with a unit.")
    return units.to_number(value, unit, what)
