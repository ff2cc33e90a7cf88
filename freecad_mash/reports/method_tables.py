"""A method's tables and arrays from users' files and spreadsheets."""

from __future__ import annotations

import math
import os
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..jobs.selection import Measured, counts_up, is_numbering, measured
from ..methods.frame.batches import Batches, Harmonics, Traces
from ..methods.frame.fields import Fields, Input
from ..methods.frame.reading import read
from . import form_tables
from .tables import Column, Convert, Table, read_table
from .tables.parts import only_parts, with_whole_names
from .tables.spelling import key

_SUFFIXES = (".csv", ".tsv", ".txt", ".dat", ".xlsx", ".xlsm", ".xls", ".ods")
_SIGNS = {"upper": 1, "lower": -1}  # what "±0.1" means in such a column


def is_file(value: Any) -> bool:
    named = isinstance(value, str) and value.strip().lower().endswith(_SUFFIXES)
    return named or isinstance(value, os.PathLike)


def read_file(
    path: str | Path, name: str, declared: Input, convert: Convert, warnings: list[str]
) -> list[Any]:
    try:
        table = read_table(path, expected_names(name, declared))
        return from_table(table, name, declared, convert, warnings)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None


def expected_names(name: str, declared: Input) -> list[str]:
    if isinstance(declared, Harmonics):
        return form_tables.HARMONIC_NAMES
    if isinstance(declared, Traces):
        return form_tables.TRACE_NAMES
    if declared.kind == "table":
        return list(declared.row.declared())
    last = name.rpartition("_")[2]
    return [name, name.removesuffix("s"), last, last.removesuffix("s")]


def from_table(
    table: Table, name: str, declared: Input, convert: Convert, warnings: list[str]
) -> list[Any]:
    """Rows, or for an array the column with its name, or else the only one with numbers."""
    if isinstance(declared, Harmonics):
        return form_tables.harmonic_rows(table, convert, warnings)
    if isinstance(declared, Traces):
        return form_tables.trace_rows(table, convert, warnings)
    if isinstance(declared, Batches) and _has_column_a_batch(table, name, declared):
        return _batches(table, name, declared, convert, warnings)
    warnings += table.warnings
    if declared.kind == "table":
        return table_rows(table, declared.row, convert, warnings)
    numeric = [column for column in table.columns if column.has_numbers]
    column = table.find(*expected_names(name, declared))
    if column is None:
        column = numeric[0] if len(numeric) == 1 else table.column(name)
    return column.filled(declared.unit, convert).tolist()


def table_rows(
    table: Table, row: type[Fields], convert: Convert, warnings: list[str]
) -> list[dict[str, Any]]:
    cells = {}
    for heading, declared in row.declared().items():
        if column := table.column(heading) if declared.required else table.find(heading):
            cells[heading] = _cells(column, heading, declared, convert)
    known = {key(heading) for heading in row.declared()}
    if unknown := [heading for heading in table.names if key(heading) not in known]:
        warnings.append(f"{table.source}: the columns {', '.join(unknown)} were left out.")
    return [dict(zip(cells, values, strict=True)) for values in zip(*cells.values(), strict=True)]


def measured_columns(table: Table, convert: Convert, warnings: list[str]) -> list[Measured]:
    """Each column of sizes in a table of measured parts."""
    table, columns = with_whole_names(only_parts(table), convert), []
    warnings += table.warnings
    for column in table.columns:
        subject = f"{table.source}: column {column.name}"
        if is_numbering(table, column):
            warnings.append(f"{subject} was taken for the parts' numbers, not for a link.")
        elif not column.has_numbers:
            warnings.append(f"{subject} holds no sizes and was left out.")
        else:
            columns.append(column)
            if counts_up(column):
                warnings.append(f"{subject} was taken for sizes. If it numbers parts, head it No.")
    return measured(table, columns, convert)


def _has_column_a_batch(table: Table, name: str, declared: Input) -> bool:
    names = expected_names(name, declared)
    if declared.kind == "table":
        return not all(map(table.find, names[:2]))
    if sum(column.has_numbers for column in table.columns) < 2:
        return False
    return sum(key(heading) in map(key, names) for heading in table.names) != 1


def _batches(
    table: Table, name: str, declared: Input, convert: Convert, warnings: list[str]
) -> list[Any]:
    batches = measured_columns(table, convert, warnings)
    if declared.kind == "table":
        columns = list(declared.row.declared())
        return [
            dict(zip(columns, (batch.name, size, str(batch.mark(place))), strict=True))
            for batch in batches
            for place, size in enumerate(batch.sizes.tolist(), 1)
        ]
    if len({len(batch.sizes) for batch in batches}) > 1:
        raise InputError(f"the columns of {table.source} differ in length. Make them equal.")
    if len(batches) > 1:
        order = ", ".join(batch.name for batch in batches)
        warnings.append(
            f"{table.source}: {name} takes the columns by place, not by name: {order}. Check "
            "that the links are in this order."
        )
    return [size for batch in batches for size in batch.sizes.tolist()]


def _cells(column: Column, heading: str, declared: Input, convert: Convert) -> list[Any]:
    """Checked here, so that an error names the cell of the file."""
    if declared.kind in ("number", "count"):
        blank = None if declared.required else math.nan
        numbers = column.numbers(declared.unit, convert, blank, _SIGNS.get(heading, 0)).tolist()
        cells = [None if math.isnan(number) else number for number in numbers]
    else:
        cells = [text or None for text in column.texts()]
    return [
        None if cell is None else read(declared, cell, convert, column.where(entry))
        for entry, cell in enumerate(cells)
    ]
