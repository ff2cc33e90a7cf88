"""The variants that a request asks for: its files, times its table's rows, times its sets."""

from __future__ import annotations

import itertools
import math
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from ...errors import InputError, MashError
from ...jobs.record import Data
from ...jobs.sweeps.host import Host
from ...units import NUMBER
from ..tables import Column, Table, read_table
from ..tables.source import read_sheets
from ..tables.spelling import split_heading

MAX_VARIANTS = 10_000

_COMMA = re.compile(r",(?![^(\[]*[)\]])")  # outside brackets
_TARGET = re.compile(r"[^.]+\.[^\W\d]")


@dataclass
class Plan:
    """A variant has its `model`, its `settings` by target, and its `inputs` by column."""

    variants: list[Data] = field(default_factory=list)
    units: dict[str, str] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)


def split_values(text: str) -> list[str]:
    """Values have commas between them; a vector stands in brackets."""
    return [
        value.strip()
        for value in (_COMMA.split(text) if re.search(r"[(\[]", text) else text.split(","))
    ]


def make_plan(request: Data, host: Host) -> Plan:
    """Checks every target and value on the model, so that a slip costs no solve."""
    models, plan = request["models"], Plan()
    sets = [(t, split_values(v) if isinstance(v, str) else v) for t, v in request["sets"]]
    table = _read(request["table"]) if request["table"] else None
    varied, remarks = _columns(table) if table else ([], [])
    targets = [*(column.name for column in varied), *(target for target, _ in sets)]
    _require_sound(models, sets, targets, len(table) if table else 1)
    units = _units(models, targets, host)
    plan.units = {target: unit for target, unit in units.items() if unit}

    def convert(text: str, unit: str, what: str) -> float:
        if re.fullmatch(NUMBER, text) and math.isfinite(float(text)):
            return float(text)
        return host.ask("number", text=text, unit=unit, what=what)

    rows: list[Data] = [{}]
    if table:
        cells = {c.name: _cells(c, units[c.name], convert) for c in varied}
        cells |= {column.name: column.texts() for column in remarks}
        rows = [dict(zip(cells, row, strict=True)) for row in zip(*cells.values(), strict=True)]
        plan.warnings += table.warnings
    choices = [[{t: v} for v in _values(t, texts, units[t], convert, plan)] for t, texts in sets]
    stems = Counter(Path(model).name for model in models)
    for model, *parts in itertools.product(models, rows, *choices):
        given = {key: value for part in parts for key, value in part.items()}
        name = Path(model).name if stems[Path(model).name] == 1 else model
        inputs = {"model": name} | given if len(models) > 1 else given
        settings = {target: given[target] for target in targets}
        plan.variants.append({"model": model, "settings": settings, "inputs": inputs})
    return plan


def _read(path: str) -> Table:
    """The header is the row with targets in it, whatever the rows below look like."""
    cells = (cell for sheet in read_sheets(path) for row in sheet.rows[:20] for cell in row.cells)
    headings = (cell for cell in cells if isinstance(cell, str) and _TARGET.match(cell))
    return read_table(path, ["name", *(split_heading(cell)[0] for cell in headings)])


def _columns(table: Table) -> tuple[list[Column], list[Column]]:
    """Those that are set, and the one that names the rows."""
    name = table.find("name", "variant", "label")
    varied = [column for column in table.columns if column is not name]
    for column in [c for c in varied if "." not in c.name and not c.has_numbers]:
        table.warnings.append(f"{table.source}: the column {column.name} was left out.")
        varied.remove(column)
    for column in varied or table.columns[:1]:
        if not table.has_header or "." not in column.name:
            raise InputError(
                f"{table.source} has a column {column.name!r}. Head each column with "
                "Object.Property, such as Box.Length, or one with 'name'."
            )
    return varied, [replace(name, name="name")] if name else []


def _require_sound(models: list[str], sets: list[Any], targets: list[str], rows: int) -> None:
    if not targets and len(models) < 2:
        raise InputError("Nothing varies. Give values for a property, a table, or several files.")
    for target, count in Counter(targets).items():
        if count > 1:
            raise InputError(f"{target} is given twice. List all its values once.")
    for target, values in sets:
        if not values or "" in values:
            raise InputError(f"{target} lacks a value. Write its values like 100,150,200.")
    count = len(models) * rows * math.prod(len(values) for _, values in sets)
    if count > MAX_VARIANTS:
        raise InputError(
            f"That makes {count} variants, and the limit is {MAX_VARIANTS}. Give fewer values, "
            "or split the sweep."
        )


def _units(models: list[str], targets: list[str], host: Host) -> dict[str, str | None]:
    """From the first file that has all the targets. The others fail as rows."""
    problems = []
    for model in models:
        try:
            return host.ask("units", model=model, targets=targets)
        except MashError as error:
            problems.append(error)
    raise problems[0]


def _cells(column: Column, unit: str | None, convert: Callable[..., float]) -> list[Any]:
    if unit is not None:
        return [_plain(value) for value in column.numbers(unit, convert)]
    if "" in (texts := column.texts()):
        where = column.where(texts.index(""))
        raise InputError(f"{where} has no value. Fill it in or delete the row.")
    return texts


def _values(
    target: str, texts: list[str], unit: str | None, convert: Callable[..., float], plan: Plan
) -> list[Any]:
    if unit is None:
        return texts
    bare = [bool(re.fullmatch(NUMBER, text)) for text in texts]
    usual = bare[-1] or re.fullmatch(rf"{NUMBER}\s*{re.escape(unit)}", texts[-1])
    if unit and len(texts) > 1 and all(bare[:-1]) and not usual:
        plan.warnings.append(
            f"{target}: only the last value has a unit; the others were taken in {unit}."
        )
    return [_plain(convert(text, unit, f"A value of {target}")) for text in texts]


def _plain(value: float) -> float:
    """Without the rounding noise of a change of unit."""
    value = float(f"{value:.14g}")
    return int(value) if value.is_integer() and abs(value) < 1e15 else value
