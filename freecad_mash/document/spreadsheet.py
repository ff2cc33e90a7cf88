"""FreeCAD's spreadsheets, read and written as tables."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

import FreeCAD

from ..errors import InputError
from ..reports.tables import Table
from ..reports.tables.sheet import Sheet, filled_rows, letters
from ..reports.tables.spelling import Cell, key
from ..reports.tables.table import to_table

TYPE = "Spreadsheet::Sheet"
_MAX_ROWS, _MAX_COLUMNS = 16_384, 702
_ADDRESS = re.compile(r"([A-Z]{1,2})([1-9]\d*)")
_CONTROL = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")  # these would spoil the saved XML


def is_spreadsheet(value: Any) -> bool:
    return isinstance(value, FreeCAD.DocumentObject) and value.isDerivedFrom(TYPE)


def read_spreadsheet(sheet: Any, expected: Iterable[str] = ()) -> Table:
    """The values of a recomputed spreadsheet; see `reports.tables.read_table`."""
    if "Invalid" in sheet.State:
        raise InputError(f"{sheet.Label} has a cell with an error. Mend it, and try again.")
    columns = {letters(index): index for index in range(_MAX_COLUMNS)}
    cells: dict[int, dict[int, Cell]] = defaultdict(dict)
    for name in sheet.PropertiesList:  # each filled cell is a property
        if (address := _ADDRESS.fullmatch(name)) and sheet.getContents(name):
            cells[int(address[2])][columns[address[1]]] = _cell(sheet.get(name))
    numbered = (
        (number, [row.get(column, "") for column in range(max(row) + 1)])
        for number, row in sorted(cells.items())
    )
    if not (rows := filled_rows(sheet.Label, numbered)):
        raise InputError(f"{sheet.Label} is empty. Give a spreadsheet that holds the table.")
    return to_table(Sheet(sheet.Label, rows), {key(name) for name in expected})


def require_room(rows: int, columns: int) -> None:
    if rows > _MAX_ROWS or columns > _MAX_COLUMNS:
        raise InputError(
            f"A FreeCAD spreadsheet holds {_MAX_ROWS} rows and {_MAX_COLUMNS} columns, and this "
            f"table needs {rows} and {columns}. Write it to a CSV or XLSX file."
        )


def fill_spreadsheet(sheet: Any, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Replaces all cells. Text stays text, even "=A1", "12" or "5 mm"; None is blank."""
    _fill(sheet, [header, *rows])
    sheet.setStyle(f"A1:{letters(len(header) - 1)}1", "bold")
    for column, heading in enumerate(header):
        sheet.setColumnWidth(letters(column), min(max(9 * len(heading), 80), 300))


def fill_sections(sheet: Any, rows: Sequence[Sequence[object]], headings: Iterable[int]) -> None:
    """Like `fill_spreadsheet`, for several tables; `headings` are the indices of the bold rows."""
    _fill(sheet, rows)
    for index in headings:
        sheet.setStyle(f"A{index + 1}:{letters(len(rows[index]) - 1)}{index + 1}", "bold")
    widths: dict[int, int] = defaultdict(int)
    for row in rows:
        for column, value in enumerate(row):
            widths[column] = max(widths[column], len(value) if isinstance(value, str) else 0)
    for column, width in widths.items():
        sheet.setColumnWidth(letters(column), min(max(8 * width + 16, 90), 240))


def _fill(sheet: Any, rows: Iterable[Sequence[object]]) -> None:
    for name in filter(_ADDRESS.fullmatch, sheet.PropertiesList):
        sheet.clear(name)  # `clearAll` cannot be undone
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row):
            if value is not None:
                text = "'" + _CONTROL.sub(" ", value) if isinstance(value, str) else str(value)
                sheet.set(f"{letters(column)}{number}", text)


def _cell(value: Any) -> Cell:
    if isinstance(value, FreeCAD.Units.Quantity):
        if value.Unit == FreeCAD.Units.Length:
            return f"{value.Value:.12f} mm"  # more than three decimals cannot be thousands
        return str(value) if any(value.Unit.Signature) else float(value.Value)
    is_number = isinstance(value, int | float) and not isinstance(value, bool)
    return float(value) if is_number else str(value)
