"""Any result's summary as the rows of one sheet: verdicts, figures, tables, then its notes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from ...jobs.record import Data
from ...jobs.sweeps.columns import _scalars, is_number
from ...wording import unit_text

Row = list[Any]
Block = tuple[str, Row, list[Row]]  # title, header, rows
_SHORT = 3  # a vector or an interval stays among the figures


def summary_rows(title: str, result: Any) -> tuple[list[Row], list[int]]:
    """The rows, and the indices of those that are headings."""
    verdicts = result.verdicts() if hasattr(result, "verdicts") else []
    judged = [[verdict.subject, verdict.passed, verdict.text] for verdict in verdicts]
    blocks = [("Verdicts", ["Subject", "Met", "Finding"], judged)]
    blocks += _Layout(result.summary(), result.units()).blocks()
    rows: list[Row] = [[title]]
    headings = [0]
    for name, header, body in blocks:
        if body:
            top = [[name], header] if header else [[name]]
            headings += range(len(rows) + 1, len(rows) + 1 + len(top))
            rows += [[], *top, *([_cell(value) for value in row] for row in body)]
    return rows, headings


def _cell(value: Any) -> Any:
    return ("yes" if value else "no") if isinstance(value, bool) else value


class _Layout:
    def __init__(self, summary: Data, units: dict[str, str]) -> None:
        self._units, self._own_unit = units, summary.get("unit")
        self._figures: list[Row] = []
        self._tables: list[Block] = []
        self._notes: list[Block] = []
        self._series: dict[int, list[tuple[str, Any]]] = defaultdict(list)  # by length
        self._add(summary, (), "")

    def blocks(self) -> Iterator[Block]:
        yield "Figures", ["Figure", "Value", "Unit"], self._figures
        yield from self._tables
        for columns in self._series.values():
            header, values = zip(*columns, strict=True)
            rows = [[number, *row] for number, row in enumerate(zip(*values, strict=True), 1)]
            yield "Lists", ["No.", *header], rows
        yield from self._notes

    def _add(self, value: Any, path: tuple[str, ...], unit: str) -> None:
        name, listed = ".".join(path), isinstance(value, list | tuple) and len(value) > 0
        if isinstance(value, dict):
            for key, member in value.items():
                self._add(member, (*path, str(key)), self._units.get(key, unit))
        elif listed and all(isinstance(member, dict) for member in value):
            self._add_table(value, path, unit)
        elif listed and any(isinstance(member, list | tuple) for member in value):
            rows = [m if isinstance(m, list | tuple) else [m] for m in value]
            if any(isinstance(cell, list | tuple | dict) for row in rows for cell in row):
                for number, row in enumerate(rows, 1):
                    self._add(row, (*path, str(number)), unit)
            else:
                header = ["No.", *(str(n + 1) for n in range(max(map(len, rows))))]
                body = [[number, *row] for number, row in enumerate(rows, 1)]
                self._tables.append((_heading(name, unit), header, body))
        elif listed and name in ("warnings", "assumptions"):
            self._notes.append((name.capitalize(), [], [[text] for text in value]))
        elif listed and len(value) > _SHORT:
            self._series[len(value)].append((_heading(name, unit), value))
        else:
            for found, scalar, own in _scalars(value, path, unit, self._units):
                self._figures.append([".".join(found), scalar, unit_text(own) or None])

    def _add_table(self, members: Any, path: tuple[str, ...], unit: str) -> None:
        rows: list[Data] = []
        units: dict[str, str] = {}
        # A chain's link may have a unit of its own, which then stands in its row.
        mixed = self._own_unit and any(m.get("unit") not in (None, self._own_unit) for m in members)
        for number, member in enumerate(members, 1):
            rows.append({})
            for key, value in member.items():
                own = self._units.get(key, unit)
                found = list(_scalars(value, (str(key),), own, self._units))
                if value and not found:  # too long for a row
                    self._add(value, (*path, str(member.get("name", number)), str(key)), own)
                for place, scalar, its in found:
                    rows[-1][column := ".".join(place)] = scalar
                    if is_number(scalar) and not (mixed and its == self._own_unit):
                        units[column] = its
            if mixed:
                rows[-1].setdefault("unit", self._own_unit)
        columns = list(dict.fromkeys(column for row in rows for column in row))
        header = [_heading(column, units.get(column, "")) for column in columns]
        body = [[row.get(column) for column in columns] for row in rows]
        self._tables.append((".".join(path).capitalize(), header, body))


def _heading(name: str, unit: str) -> str:
    return f"{name} [{unit_text(unit)}]" if unit else name
