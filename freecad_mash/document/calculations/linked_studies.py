"""Studies as a method sees them, and its loads on them; see `methods.frame.linked_studies`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...errors import InputError
from ...jobs.record import Data
from ...jobs.studies import fields, readings
from ...methods.frame import Load
from ...methods.frame.linked_studies import Peak, StudySurface
from ...methods.frame.picks import Material
from ...methods.frame.systems import System
from ...solvers.stress.hot_spots import highest
from ..studies import items

_ITEMS: dict[str, type[items.Item]] = {
    "pressure": items.Pressure,
    "force": items.Force,
    "torque": items.Torque,
    "traction": items.Traction,
}
_SPELT = {"%": "0.01", "µm": "um"}


class PickedStudy:
    def __init__(self, label: str, result: Any, system: System) -> None:
        self.label, self.summary = label, result.summary()
        self._result, self._system = result, system
        self._data = result._data | {"name": label}

    @property
    def frequencies(self) -> np.ndarray:
        return self._system.of(readings.frequencies(self._data), "Hz")

    @property
    def stiffness(self) -> float:
        return self._system.of(readings.stiffness(self._data), "N/mm")

    @property
    def pressure(self) -> float:
        return self._system.of(readings.pressure(self._data), "MPa")

    def surface(self, field: str, parts: Sequence[str] = (), mode: int = 1) -> StudySurface:
        data, skin = self._with(field, mode), fields.skin(self._data)
        chosen = skin.triangles[np.isin(skin.triangle_part, self._numbers(parts))]
        used, triangles = np.unique(chosen.ravel(), return_inverse=True)
        nodes = skin.nodes[used]
        scale = fields.View.of(self._data, field, mode, fields.MAGNIFIED, 1.0).scale
        return StudySurface(
            self._system.of(skin.points[used], "mm"),
            triangles.reshape(-1, 3),
            self._values(field, data, nodes),
            self._system.of(scale * data["displacement"][nodes].astype(float), "mm"),
        )

    def peak(self, field: str, parts: Sequence[str] = ()) -> Peak:
        data, owners = self._with(field, 1), fields.node_parts(self._data)
        nodes = np.flatnonzero(np.isin(owners, self._numbers(parts)))
        values = self._values(field, data, nodes)
        if not (known := np.isfinite(values)).any():
            raise InputError(f"{self.label} has no {field.lower()} on these parts. Pick others.")
        nodes, values = nodes[known], values[known]
        index, singular, regular = highest(values, data["near_singularity"][nodes])
        part = data["parts"][owners[nodes[index]]]
        units = zip(Material._fields, ("MPa", "", "kg/m**3", "1/K", "MPa"), strict=True)
        stated = [(part["material"][name], unit) for name, unit in units]
        material = Material._make(v and self._system.of(v, unit) for v, unit in stated)
        point = self._system.of(data["mesh"]["nodes"][nodes[index]], "mm")
        return Peak(float(values[index]), point, singular, regular, part["name"], material)

    def _with(self, field: str, mode: int) -> Data:
        """The data that the field is read from."""
        if not fields.FIELDS[field].applies(self._data):
            raise InputError(
                f"{self.label}, a {self._data['analysis']} analysis, has no {field.lower()}. "
                "Pick a study that has."
            )
        if field != fields.MODE_SHAPE:
            return self._data
        return self._data | {"displacement": self._result._mode_shape(mode)}

    def _values(self, field: str, data: Data, nodes: np.ndarray) -> np.ndarray:
        unit = fields.FIELDS[field].unit
        return self._system.of(fields.FIELDS[field].values(data, nodes), _SPELT.get(unit, unit))

    def _numbers(self, parts: Sequence[str]) -> list[int]:
        named = [number for part in parts for number in self._result._part_numbers(part)]
        return named or list(range(len(self._data["parts"])))


def load_item(doc: Any, load: Load) -> tuple[type[items.Item], Data]:
    """The kind of item and its checked property values."""
    kind = _ITEMS[load.kind]
    faces: Any = load.faces
    return kind, kind._parse(doc, [face.element for face in faces], load.value)
