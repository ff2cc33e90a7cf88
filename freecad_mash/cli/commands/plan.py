"""Check assembly requirements, size operations and choose machining plans.

FILE is JSON or TOML with the tables dimensions, contacts, requirements, cylinders, plans,
operations and allowances, or an XLSX workbook with a sheet for each. Any may be left out.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from ...errors import InputError
from ...reports.tables import Table
from ...reports.tables.named import read_named
from ...reports.tables.source import read_sheets
from ...reports.tables.spelling import key
from ...reports.tables.table import to_table
from ...solvers.chains.process import STACKINGS, UNITS, Results, plan_process
from ...solvers.chains.process_tables import COLUMNS, DEFAULTS, Row, checked_tables
from ...status import DONE, NOT_MET
from ...wording import number
from ..arguments import Parser, to_number
from ..output import show


def main(argv: list[str]) -> int:
    parser = Parser("plan", __doc__)
    parser.add_argument("file", metavar="FILE", help="a .json, .toml or .xlsx file")
    parser.add_argument("--stacking", choices=STACKINGS, help="instead of what the file says")
    parser.add_argument("--check", action="store_true", help="exit with 3 if a requirement fails")
    parser.add_json()
    options = parser.parse_args(argv)
    path, warnings = Path(options.file).expanduser(), list[str]()
    tables = _workbook(path, warnings) if path.suffix.lower() == ".xlsx" else _document(path)
    stacking = tables.pop("stacking", "worst_case")
    results, doubts = plan_process(tables, stacking := options.stacking or stacking, to_number)
    lines = _lines(checked_tables(tables, to_number), results, stacking)
    units = {name: unit for name, unit in UNITS.items() if name in results}
    show(options.json, lines, results, units, warnings + doubts)
    met = results.get("feasible_combinations", all(results.get("requirement_met", ())))
    return (
        NOT_MET if options.check and not (met and results.get("always_assembles", True)) else DONE
    )


def _document(path: Path) -> dict[str, Any]:
    suffix = path.suffix.lower()
    if suffix not in (".json", ".toml"):
        raise InputError(f"Cannot read plans from {path.name}. Give a .json, .toml or .xlsx file.")
    return read_named(path)


def _workbook(path: Path, warnings: list[str]) -> dict[str, Any]:
    tables: dict[str, Any] = {}
    for sheet in read_sheets(path):
        title = key(sheet.name.rpartition(", sheet ")[2]) if sheet.name != path.name else ""
        name = next((n for n in (*COLUMNS, "stacking") if title in (n, n[:-1])), None)
        if not title:  # of the tables, only this one gives results by itself
            name = "cylinders"
        if name in tables:
            raise InputError(f"{sheet.name} is a second sheet of {name}. Join the two.")
        if name is None:
            warnings.append(f"{sheet.name} was left out: sheets are named {', '.join(COLUMNS)}.")
        elif name == "stacking" and sheet.rows:
            tables[name] = "_".join(str(sheet.rows[-1].cells[-1]).lower().split())
        elif name != "stacking" and len(sheet.rows) > 1:
            table = to_table(sheet, {key(column) for column in COLUMNS[name]})
            tables[name] = _entries(name, table, warnings)
    return tables


def _entries(name: str, table: Table, warnings: list[str]) -> list[dict[str, Any]]:
    values: dict[str, Sequence[Any]] = {}
    for heading, kind in COLUMNS[name].items():
        optional = heading in DEFAULTS.get(name, ())
        if (column := table.find(heading) if optional else table.column(heading)) is None:
            continue
        if kind in ("text", "flag"):
            values[heading] = column.texts()
        else:
            sign = {"upper": 1, "lower": -1}.get(heading, 0)
            numbers = column.numbers(kind, to_number, math.nan if optional else None, sign)
            values[heading] = [None if math.isnan(x) else x for x in numbers.tolist()]
    known = {key(heading) for heading in COLUMNS[name]}
    if unknown := [heading for heading in table.names if key(heading) not in known]:
        warnings.append(f"{table.source}: the columns {', '.join(unknown)} were left out.")
    warnings += table.warnings
    return [dict(zip(values, row, strict=True)) for row in zip(*values.values(), strict=True)]


def _lines(rows: dict[str, list[Row]], found: Results, stacking: str) -> Iterator[str]:
    if rows["requirements"]:
        yield f"Requirements by the drawing ({'RSS' if stacking == 'rss' else 'worst case'}, mm)"
    for i, row in enumerate(rows["requirements"]):
        low, high = found["requirement_min"][i], found["requirement_max"][i]
        yield (
            f"  {row.name}: {_mm(low)} to {_mm(high)}, required {_mm(row.min)} to {_mm(row.max)}: "
            f"{'met' if found['requirement_met'][i] else 'NOT MET'}; "
            f"{number(100 * found['reject_fraction'][i], 3)} % rejects"
        )
        for link in found["requirement_chain"][i]:
            sign = "+" if link["ratio"] > 0 else "-"
            yield f"    {sign} {link['name']}: {100 * link['share']:.0f} % of the spread"
    if rows["cylinders"]:
        yield f"Cylinders: {found['configuration_points']} combinations of extreme deviations"
    if "least_play" in found:
        failing = f"DOES NOT ASSEMBLE at {found['failing_points']} of them"
        verdict = "always assembles" if found["always_assembles"] else failing
        yield f"  least play {_mm(found['least_play'])} mm: {verdict}"
    for i, plan in enumerate(rows["plans"]):
        yield from _plan_lines(i, plan, rows, found)
    if "chosen_plans" in found:
        yield (
            f"Chosen: {found['chosen_plans'].replace(',', ', ')}, at a cost of "
            f"{found['chosen_cost']:.10g}; feasible combinations: {found['feasible_combinations']}"
        )
        for row, spread in zip(rows["requirements"], found["chosen_spread"], strict=True):
            yield f"  {row.name}: spread {_mm(spread)} mm"
    elif rows["plans"]:
        yield "NO COMBINATION of available plans holds the drawing and meets the requirements."


def _plan_lines(at: int, plan: Row, rows: dict[str, list[Row]], found: Results) -> Iterator[str]:
    yield (
        f"Plan {plan.name} for {plan.part} (cost {plan.cost:.10g}"
        f"{'' if plan.available else ', not available'}): "
        f"{'holds' if found['plan_holds_drawing'][at] else 'DOES NOT HOLD'} the drawing, using "
        f"{100 * found['plan_tolerance_use'][at]:.4g} % of a tolerance"
    )
    for row, mean in zip(rows["operations"], found["operation_mean"], strict=True):
        if row.plan == plan.name:
            size = f"{_mm(mean)} ±{_mm(row.tolerance / 2)}"
            yield f"  {row.name}, {row.start} to {row.end}: {size} mm"
    for row, most in zip(rows["allowances"], found["allowance_max"], strict=True):
        if row.plan == plan.name:
            yield f"  {row.name}, {row.start} to {row.end}: stock {_mm(row.min)} to {_mm(most)} mm"


def _mm(length: float) -> str:
    return f"{round(length, 6) + 0.0:.12g}"
