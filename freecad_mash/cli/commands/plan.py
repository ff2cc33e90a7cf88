"""Check assembly requirements, size operations and choose machining plans.

FILE is JSON or TOML with the tables dimensions, contacts, requirements, cylinders, plans,
operations and allowances, or an XLSX workbook with a sheet for each. Any may be left out.
"""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ...errors import InputError
from ...methods.chains.process_dimension_graph import METHOD, tables_of
from ...methods.frame.reading import read_all
from ...methods.frame.running import typed_inputs
from ...reports.method_tables import expected_names, from_table
from ...reports.tables.named import read_named
from ...reports.tables.source import read_sheets
from ...reports.tables.spelling import key
from ...reports.tables.table import to_table
from ...solvers.chains.process import STACKINGS, UNITS, Results, plan_process
from ...solvers.chains.process_tables import TABLES, Row, checked_tables
from ...status import DONE, NOT_MET
from ...wording import number
from ..arguments import Parser, to_number
from ..output import show

_DECLARED = {name: METHOD.declared_inputs[name] for name in (*TABLES, "stacking")}


def main(argv: list[str]) -> int:
    parser = Parser("plan", __doc__)
    parser.add_argument("file", metavar="FILE", help="a .json, .toml or .xlsx file")
    parser.add_argument("--stacking", choices=STACKINGS, help="instead of what the file says")
    parser.add_argument("--check", action="store_true", help="exit with 3 if a requirement fails")
    parser.add_json()
    options = parser.parse_args(argv)
    path, warnings = Path(options.file).expanduser(), list[str]()
    tables = _workbook(path, warnings) if path.suffix.lower() == ".xlsx" else _document(path)
    if options.stacking:
        tables["stacking"] = options.stacking
    given = typed_inputs(METHOD, read_all(_DECLARED, tables, to_number, "a table of a unit"))
    rows = checked_tables(tables_of(given))
    if not (rows["requirements"] or rows["cylinders"] or rows["plans"]):
        raise InputError("There is nothing to work out. Give requirements, cylinders or plans.")
    results, doubts = plan_process(rows, given.stacking)
    lines = _lines(rows, results, given.stacking)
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
        name = next((n for n in _DECLARED if title in (n, n[:-1])), None)
        if not title:  # of the tables, only this one gives results by itself
            name = "cylinders"
        if name in tables:
            raise InputError(f"{sheet.name} is a second sheet of {name}. Join the two.")
        if name is None:
            warnings.append(f"{sheet.name} was left out: sheets are named {', '.join(TABLES)}.")
        elif name == "stacking" and sheet.rows:
            tables[name] = "_".join(str(sheet.rows[-1].cells[-1]).lower().split())
        elif name != "stacking" and len(sheet.rows) > 1:
            table = to_table(sheet, set(map(key, expected_names(name, _DECLARED[name]))))
            tables[name] = from_table(table, name, _DECLARED[name], to_number, warnings)
    return tables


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
