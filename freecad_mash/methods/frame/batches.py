"""Inputs of measured parts, whose file or spreadsheet may be laid out in several ways."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from .fields import Input


@dataclass(frozen=True)
class Batches(Input):
    """An array gets the columns one after another. A table, whose own columns must be the batch,
    the size and the part's number, gets a row for each cell. The sizes are in mm."""


@dataclass(frozen=True)
class Harmonics(Input):
    """A table of part, diameter, deviation, order, amplitude and phase. Its file may have a row a
    part instead, with columns such as A2 and Phase2."""


@dataclass(frozen=True)
class Traces(Input):
    """A table of part, angle and deviation. Its file may have a column or a row a part instead."""


def batches(declared: Any, layout: type[Input] = Batches) -> Any:
    """Marks what `array` or `table` gives."""
    return field(metadata={"declared": layout(**vars(declared.metadata["declared"]))})
