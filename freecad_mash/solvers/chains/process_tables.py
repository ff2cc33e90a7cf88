"""The tables that describe a unit and its machining plans. Lengths are in mm.

The method process-dimension-graph declares their columns, and checks each value by itself.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from types import SimpleNamespace
from typing import Any

from ...errors import InputError

Row = SimpleNamespace
Tables = Mapping[str, Sequence[Mapping[str, Any]]]

TABLES = (
    *("dimensions", "contacts", "requirements", "cylinders"),
    *("plans", "operations", "allowances"),
)

_RULES: dict[str, tuple[Callable[[Row], bool], str]] = {
    "dimensions": (lambda r: r.upper > r.lower, "upper must be above lower. Check their signs"),
    "contacts": (lambda r: r.upper >= r.lower, "upper is below lower. Check their signs"),
    "requirements": (
        lambda r: None in (r.min, r.max) or r.min < r.max,
        "min must be below max. Swap them",
    ),
    "cylinders": (
        lambda r: r.diameter_min <= r.diameter_max,
        "diameter_min must be at most diameter_max. Give the limits of size",
    ),
}


def checked_tables(tables: Tables) -> dict[str, list[Row]]:
    """Every table, its rows checked against each other. A row's `where` names it in messages."""
    checked = {
        name: [_row(name, i, row) for i, row in enumerate(tables.get(name, ()), 1)]
        for name in TABLES
    }
    for name, count in Counter(plan.name for plan in checked["plans"]).items():
        if count > 1:
            raise InputError(f"{count} plans are named {name!r}. Give each its own name.")
    plans = {plan.name for plan in checked["plans"]}
    for row in checked["operations"] + checked["allowances"]:
        if row.plan not in plans:
            raise InputError(f"{row.where}: there is no plan {row.plan!r}. Add it to plans.")
    return checked


def contact_name(row: Any) -> str:
    return row.name or f"contact {row.start}–{row.end}"


def _row(table: str, number: int, given: Mapping[str, Any]) -> Row:
    name = given.get("name")
    row = Row(where=f"{table}, entry {number}" + (f" ({name})" if name else ""), **given)
    if "start" in given and row.start == row.end:
        raise InputError(
            f"{row.where} starts and ends at {row.start}. Name two different surfaces."
        )
    if table in _RULES and not _RULES[table][0](row):
        raise InputError(f"{row.where}: {_RULES[table][1]}.")
    return row
