"""A sweep's chapter."""

from __future__ import annotations

from collections.abc import Iterator

from ...jobs.record import Data, Record
from ...jobs.sweeps.result import SweepResult
from ..blocks import Bullets, Picture, Section, Table
from ..figures import svg
from ..sweeps.overview import overview
from ..sweeps.plots import plot

OUTCOME = SweepResult

_MOST_ROWS = 200
_BASIS = (
    "Each variant is the saved model with the listed values set, recomputed and solved on its own.",
    "Nothing is known between the variants: lines in the plots only join them, and the best "
    "variant is the best of those listed.",
    "The assumptions and sources are those of the model's own studies, chains and calculations. "
    "The report of a single variant states them, with its pictures.",
)


def sections(data: Data) -> Iterator[Section]:
    result = SweepResult(Record("sweep", data))
    yield Section("Plots", [Picture(plot(result, c, svg), c) for c in data["main"]])
    header, rows = overview(result)
    cut = f"These are the first {_MOST_ROWS} variants. " * (len(rows) > _MOST_ROWS)
    header = [name.replace(".", ".\N{ZERO WIDTH SPACE}") for name in header]
    yield Section(
        "Variants", [Table(header, rows[:_MOST_ROWS], 0), f"{cut}sweep.csv has every figure."]
    )
    for title, key in (("Failed variants", "reason"), ("Requirements not met", "unmet")):
        found = [(str(r["variant"]), result._describe(r), r[key]) for r in result.rows if r[key]]
        yield Section(title, [Table(("Variant", "Values", "Reason"), found[:_MOST_ROWS], 3)])
    yield Section("Assumptions and method sources", [Bullets(_BASIS)])
