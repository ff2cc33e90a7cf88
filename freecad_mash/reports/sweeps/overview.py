"""A sweep's variants as a short table, for the report and the panel."""

from __future__ import annotations

from ...jobs.record import Data
from ...jobs.sweeps.columns import is_number
from ...jobs.sweeps.result import SweepResult
from ...wording import number, unit_text
from ..cells import NONE

_MOST_RESULTS = 4


def overview(result: SweepResult) -> tuple[list[str], list[list[str]]]:
    """The header and the rows of a table for people: what was varied, and the main results."""
    inputs, units = result._data["inputs"], result.units()
    shown = [*inputs, *list(result._data["main"])[:_MOST_RESULTS]]
    header = [key + (f" ({unit_text(units[key])})" if key in units else "") for key in shown]

    def cell(row: Data, key: str) -> str:
        if is_number(row[key]):
            return number(row[key], 8 if key in inputs else 4)
        return NONE if row[key] is None else str(row[key])

    marks = {True: "PASS", False: "FAIL"}
    return ["No.", "Outcome", *header], [
        [
            str(row["variant"]),
            marks.get(row["passed"]) or row["status"],
            *(cell(row, key) for key in shown),
        ]
        for row in result.rows
    ]
