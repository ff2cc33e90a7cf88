"""Samples a large chain in the worker, where somebody is watching and may want to cancel."""

from __future__ import annotations

from collections.abc import Sequence

from . import worker
from .chain import solve_chain
from .record import Data, Record

_QUICK = 20_000_000  # random numbers that take about half a second


def solve_watched(job: Data, warnings: Sequence[str]) -> Record:
    """As `solve_chain`, and with the same result."""
    if not worker.is_watched() or job.get("samples", 0) * len(job["links"]) <= _QUICK:
        return solve_chain(job, warnings)
    return worker.run(Record("chain", {"job": job, "warnings": list(warnings)}))


def run(data: Data, progress: worker.Progress) -> Record:
    progress(f"Sampling {data['job']['samples']} assemblies")
    return solve_chain(data["job"], data["warnings"])
