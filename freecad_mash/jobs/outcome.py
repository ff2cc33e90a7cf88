"""What every result offers, whichever solver made it."""

from __future__ import annotations

import os
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

from ..errors import InputError
from ..wording import Verdict as Verdict
from . import worker
from .record import Data, Record


@dataclass(frozen=True)
class Note:
    """A label for the model: lines of text that point at a global position."""

    point: Sequence[float]
    lines: Sequence[str]


class Outcome(ABC):
    """A view of a result record. The record's data has at least the solved object's `name`."""

    def __init__(self, record: Record) -> None:
        self._record = record
        self._data = record.data

    @property
    def name(self) -> str:
        return self._data["name"]

    @abstractmethod
    def summary(self) -> Data:
        """The main figures as JSON-ready data, with no NaN or infinity; `warnings` among them."""

    @abstractmethod
    def units(self) -> dict[str, str]:
        """The unit of each summary key that has one, nested keys too, as pint reads it."""

    @abstractmethod
    def verdicts(self) -> list[Verdict]:
        """What the figures mean for the design."""

    @abstractmethod
    def _notes(self) -> list[Note]:
        """The labels that belong on the model."""

    def report(self, path: str | os.PathLike[str]) -> None:
        """Writes a self-contained HTML report."""
        write_report([self], path, self.name)


def write_report(
    results: Sequence[Outcome], path: str | os.PathLike[str], title: str = "Mash report"
) -> None:
    """Writes one HTML report on several results."""
    listed = list(results) if isinstance(results, list | tuple) else [results]
    outcomes = [result for result in listed if isinstance(result, Outcome)]
    if not outcomes or len(outcomes) < len(listed):
        raise InputError("A report needs a list of results. Pass what solve() returned.")
    data = [{"kind": outcome._record.kind, "data": outcome._data} for outcome in outcomes]
    worker.run(
        Record("report", {"results": data, "path": worker.target(path), "title": str(title)})
    )
