"""Measured round parts as inspection lists them: sizes, harmonics and traces. See docs/pairing.md.

Each layout becomes rows in mm, µm and degrees that name their part.
"""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Collection
from dataclasses import replace
from typing import Any

from ..errors import InputError
from .tables import Column, Convert, Table
from .tables.column import is_blank
from .tables.parts import only_parts
from .tables.spelling import is_number, key

Rows = list[dict[str, Any]]

_PART = (
    *("part", "part no", "part id", "serial", "serial no", "serial number", "sn", "id"),
    *("shaft", "shaft no", "hub", "hub no", "name", "no", "number", "nr", "#"),
    *("деталь", "вал", "втулка", "номер"),
)
_ANGLE = ("angle", "phi", "φ", "theta", "θ", "угол")
_DIAMETER = (
    *("diameter", "mean diameter", "actual", "measured", "size", "dia", "d", "ø"),
    *("диаметр", "размер"),
)
_DEVIATION = ("deviation", "dev", "отклонение")
_READING = (*_DEVIATION, "dr", "Δr", "reading", "radius", "r", "радиус")
#: A column's unit and its headings.
_COLUMNS = {
    "diameter": ("mm", _DIAMETER),
    "deviation": ("um", _DEVIATION),
    "order": ("", ("order", "harmonic", "upr", "k", "гармоника")),
    "amplitude": ("um", ("amplitude", "amp", "a", "амплитуда")),
    "phase": ("deg", ("phase", "ph", "p", "gamma", "γ", "phi", "φ", "фаза")),
}
_WAVE = re.compile(r"(?:h|upr)?(\d{1,3})(\D+?)|(\D+?)(?:h|upr)?(\d{1,3})(?:upr)?")
_DEGREES = re.compile(r"(-?\d+(?:[.,]\d+)?) ?(?:°|deg)?")

HARMONIC_NAMES = [*_PART, *(name for _, names in _COLUMNS.values() for name in names)]
TRACE_NAMES = [*_PART, *_ANGLE, *_READING]


def harmonic_rows(table: Table, convert: Convert, warnings: list[str]) -> Rows:
    """From a row a part, or from a row a harmonic."""
    table = only_parts(table)
    warnings += table.warnings
    part = table.find(*_PART) or _labels(table) or table.column(*_PART)
    found = {name: c for name, (_, names) in _COLUMNS.items() if (c := table.find(*names))}
    if "deviation" not in found:
        found["diameter"] = table.column(*_COLUMNS["diameter"][1])
    waves = {} if "order" in found else _waves(table)
    paired = [column for wave in waves.values() for column in wave.values()]
    _warn_of_others(table, [part, *found.values(), *paired], warnings)
    names = _names(part, repeat="order" in found)
    rows = [
        {"part": name} | cells for name, cells in zip(names, _read(found, convert), strict=True)
    ]
    if "order" in found:
        return rows
    _require_distinct(names, table)
    harmonics = {order: _read(wave, convert) for order, wave in sorted(waves.items())}
    listed = []
    for entry, row in enumerate(rows):
        own = [{"order": k} | cells[entry] for k, cells in harmonics.items() if cells[entry]] or [
            {}
        ]
        listed += [row | own[0], *({"part": row["part"]} | cells for cells in own[1:])]
    return listed


def trace_rows(table: Table, convert: Convert, warnings: list[str]) -> Rows:
    """From a row a reading, a column a part, or a row a part."""
    warnings += table.warnings
    angle, reading = table.find(*_ANGLE), table.find(*_READING)
    if reading:
        part = table.column(*_PART)
        _warn_of_others(table, [part, reading, angle], warnings)
        cells = _read({"deviation": reading} | ({"angle": angle} if angle else {}), convert)
        return [{"part": name} | own for name, own in zip(_names(part, True), cells, strict=True)]
    if not angle and (names := table.find(*_PART) or _labels(table)):
        return _row_a_part(table, names, convert, warnings)
    if not table.has_header:
        raise InputError(
            f"{table.source} does not name its parts. Head the first column Angle, and each other "
            "column with the name of its part."
        )
    counter = table.find("no", "nr", "#", "point", "index")
    columns = [c for c in table.columns if c is not angle and c is not counter and c.has_numbers]
    _warn_of_others(table, [angle, counter, *columns], warnings)
    _require_distinct([column.name for column in columns], table)
    rows = []
    for column in columns:
        if angle:
            own = _read({"angle": angle, "deviation": column}, convert)
        else:
            own = [{"deviation": value} for value in column.filled("um", convert).tolist()]
        rows += [{"part": column.name} | cells for cells in own if "deviation" in cells]
    return rows


def _row_a_part(table: Table, part: Column, convert: Convert, warnings: list[str]) -> Rows:
    """The headings of the readings are their angles."""
    headed = [(c, match) for c in table.columns if (match := _DEGREES.fullmatch(c.name))]
    columns = [column for column, _ in headed]
    angles = [float(match[1].replace(",", ".")) for _, match in headed]
    if len(columns) < 3 or max(angles) - min(angles) > 360:
        raise InputError(
            f"{table.source} gives no angles. Head each column of readings with its angle in "
            "degrees; or, with a column a part, head the column of angles Angle."
        )
    _warn_of_others(table, [part, *columns], warnings)
    names = _names(part, repeat=False)
    _require_distinct(names, table)
    readings = [
        replace(c, unit="" if c.unit in ("deg", "°") else c.unit).numbers("um", convert, math.nan)
        for c in columns
    ]
    return [
        {"part": name, "angle": angle, "deviation": float(values[entry])}
        for entry, name in enumerate(names)
        for angle, values in zip(angles, readings, strict=True)
        if not math.isnan(values[entry])
    ]


def _waves(table: Table) -> dict[int, dict[str, Column]]:
    """The columns of each order, from headings such as A2, Phase 2 and H2 amplitude."""
    kinds = {key(word): kind for kind in ("amplitude", "phase") for word in _COLUMNS[kind][1]}
    kinds |= {"h": "amplitude", "а": "amplitude"}  # the second is Cyrillic
    waves: dict[int, dict[str, Column]] = {}
    for column in table.columns if table.has_header else ():
        match = _WAVE.fullmatch(key(column.name))
        if match and (kind := kinds.get(match[2] or match[3])):
            order = int(match[1] or match[4])
            if waves.setdefault(order, {}).setdefault(kind, column) is not column:
                raise InputError(
                    f"{table.source}: two columns give the {kind} of order {order}. Delete one."
                )
    return waves


def _read(columns: dict[str, Column], convert: Convert) -> Rows:
    """A dict for each row, without its blank cells."""
    units = {name: unit for name, (unit, _) in _COLUMNS.items()} | {"angle": "deg"}
    numbers = [
        own.numbers(units[name], convert, math.nan).tolist() for name, own in columns.items()
    ]
    return [
        {name: value for name, value in zip(columns, values, strict=True) if not math.isnan(value)}
        for values in zip(*numbers, strict=True)
    ]


def _labels(table: Table) -> Column | None:
    """A first column of names, whatever its heading."""
    first = table.columns[0]
    return None if any(map(is_number, first.cells)) else first


def _names(part: Column, repeat: bool) -> list[str]:
    """With `repeat`, a blank cell stands for the name above it."""
    names: list[str] = []
    for entry, text in enumerate(part.texts()):
        if is_blank(text) and not (repeat and names):
            raise InputError(f"{part.where(entry)} names no part. Fill it in or delete the row.")
        names.append(names[-1] if is_blank(text) else text)
    return names


def _require_distinct(names: list[str], table: Table) -> None:
    if twice := [name for name, count in Counter(names).items() if count > 1]:
        raise InputError(f"{table.source} lists {twice[0]} twice. Give each part its own name.")


def _warn_of_others(table: Table, used: Collection[Column | None], warnings: list[str]) -> None:
    places = {column.index for column in used if column}
    if others := [column.name for column in table.columns if column.index not in places]:
        warnings.append(f"{table.source}: the columns {', '.join(others[:20])} were left out.")
