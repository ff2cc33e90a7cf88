"""Inputs of measured sizes, whose file or spreadsheet may have a column for each batch."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from .fields import Input


@dataclass(frozen=True)
class Batches(Input):
    """An array gets the columns one after another. A table, whose own columns must be the batch,
    the size and the part's number, gets a row for each cell. The sizes are in mm."""


def batches(declared: Any) -> Any:
    """Marks what `array` or `table` gives."""
    return field(metadata={"declared": Batches(**vars(declared.metadata["declared"]))})
