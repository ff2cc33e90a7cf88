"""What every result offers, whichever solver made it."""

from __future__ import annotations

import os
import sys
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import Any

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
    results: Sequence[Outcome] | Any, path: str | os.PathLike[str], title: str | None = None
) -> None:
    """Writes one HTML report on several results, or on all that a FreeCAD document holds."""
    # Only FreeCAD can tell where a result is kept and whether it is current.
    freecad: Any = sys.modules.get("FreeCAD")
    documents = freecad and import_module("..document.origins", __package__)
    if documents and any(results is doc for doc in freecad.listDocuments().values()):
        title = getattr(results, "Label", "") if title is None else title
        results = documents.results_of(results)
    listed = list(results) if isinstance(results, list | tuple) else [results]
    outcomes = [result for result in listed if isinstance(result, Outcome)]
    if not outcomes or len(outcomes) < len(listed):
        raise InputError("A report needs a list of results. Pass what solve() returned.")
    job: Data = {
        "path": worker.target(path),
        "title": "Mash report" if title is None else str(title),
    }
    job["results"] = [{"kind": outcome._record.kind, "data": outcome._data} for outcome in outcomes]
    if documents:
        job["programs"] = documents.programs()
        for entry, outcome in zip(job["results"], outcomes, strict=True):
            entry["origin"] = documents.origin_of(outcome)
    worker.run(Record("report", job))
