"""Studies as a method sees them, and its loads on them; see `methods.frame.linked_studies`."""

from __future__ import annotations

from typing import Any

from ...jobs.record import Data
from ...methods.frame import Load
from ...methods.frame.systems import System
from ..studies import items

_ITEMS: dict[str, type[items.Item]] = {
    "pressure": items.Pressure,
    "force": items.Force,
    "torque": items.Torque,
}


class PickedStudy:
    def __init__(self, label: str, result: Any, system: System) -> None:
        self.label, self.summary = label, result.summary()
        self._result, self._system = result, system


def load_item(doc: Any, load: Load) -> tuple[type[items.Item], Data]:
    """The kind of item and its checked property values."""
    kind = _ITEMS[load.kind]
    faces: Any = load.faces
    return kind, kind._parse(doc, [face.element for face in faces], load.value)
