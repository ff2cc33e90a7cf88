"""The result of a study.

The record's data, in mm, N and MPa and in global coordinates:

- `name`, `warnings`, `seconds`; `items`, the job's supports, loads and joints
- the settings `analysis`, `plastic`, `large_displacement`, `imperfection`, `imperfection_mode` and
  `modes_asked`; `plastic_strain` (n,) or None
- of a modal or buckling analysis, `modes`: `values` (Hz or factors), `shapes` (k, n, 3), and for
  modal `effective` (k, 6) and `whole` (6,) masses in kg and inertias in kg mm²
- of a collapse, `collapse`: `factor`, `ending`, and `curve` with rows of a factor and the largest
  displacement; all fields are those at the collapse load
- `mesh`: the fields of `mesh.container.Mesh`, the parts one after another
- `displacement` (n, 3) and `stress` (n, 6) at its nodes; `error_estimate`; `convergence`, which
  is None or has `accuracy`, `ending`, `obstacle` and the passes' `history`
- `near_singularity` (n,): whether a node is within an element of a place of unbounded stress
- `parts`: `name`, `key` (its path in the document), `material`, `nodes` (their count), `volume`,
  `element_size`, `quality`, and `hot_spot`: `point`, `von_mises`, `singular` (why the peak never
  converges, or None) and `regular` (the highest von Mises stress clear of such places),
  and `error`
- `supports` and `loads`: `name`, `kind`, `force`, `moment` about the origin
- `bonds`: `name`, `force`, `area`
- `contacts`: the summary's keys, `kind`, a `point` on the pair, and two `sides`, each with
  `triangles` (k,) of the mesh and, (k, 6) at their nodes, `pressure`, `shear`, `gap`, `slip` and
  `status` (0 open, 1 slip, 2 stick); the first side bears the unknowns. A press fit has what
  `jobs.fits.press_fit` adds.
"""

from __future__ import annotations

import os
from copy import deepcopy
from functools import cached_property
from typing import Any

import numpy as np

from ...errors import InputError
from ...solvers.stress.measures import principal, von_mises
from ...solvers.stress.probe import Hit, Locator
from .. import worker
from ..outcome import Note, Outcome, Verdict
from ..record import Data, Record
from . import modes as study_modes
from . import verdicts as study_verdicts
from .fields import FIELDS, MODE_SHAPE, Field, in_mode, node_parts, offered

_OUTSIDE = 0.2  # how far a point may lie outside the mesh, in element sizes
_OFF_PATH = 0.05  # the same for a path, which may cross holes, and for a contact face
_STRETCH = 16  # points of a path that are looked for among the same elements
_UNSUMMARISED = ("sides", "origin", "axis", "map", "profile")

_UNITS = {
    "mm": "displacement max_displacement point max_penetration max_gap max_slip "
    "diameter interference element_size length position peak_position growth roundness "
    "shaft_roundness bore_roundness envelope_interference smoothing_loss least most",
    "degree": "peak_angle open_arcs",
    "K": "heating",
    "mm**2": "area",
    "mm**3": "volume",
    "MPa": "max_von_mises max_principal min_principal mean_pressure peak_pressure",
    "N": "force holding_force release_force",
    "N*mm": "moment holding_torque torque",
    "s": "seconds",
    "Hz": "frequencies",
    "kg": "mass effective_masses",
    "kg*mm**2": "effective_inertias",
}


class StudyResult(Outcome):
    """Points are global, in mm. `part` picks the side where two parts touch."""

    def displacement_at(
        self, point: Any, part: Any = None, mode: int | None = None
    ) -> tuple[float, ...]:
        """(x, y, z) in mm; or in the shape of a `mode`, from 1, whose largest motion is 1."""
        field = self._field("displacement") if mode is None else self._mode_shape(mode)
        return tuple(self._sample(field, point, part).tolist())

    def plastic_strain_at(self, point: Any, part: Any = None) -> float:
        """The equivalent plastic strain; 0 in an elastic analysis."""
        strain = self._data["plastic_strain"]
        field = np.zeros(len(self._data["stress"])) if strain is None else strain
        return max(float(self._sample(field, point, part)), 0.0)

    def stress_at(self, point: Any, part: Any = None) -> tuple[float, ...]:
        """(xx, yy, zz, xy, yz, zx) in MPa."""
        return tuple(self._sample(self._field("stress"), point, part).tolist())

    def von_mises_at(self, point: Any, part: Any = None) -> float:
        return float(von_mises(self._sample(self._field("stress"), point, part)))

    def principal_stresses_at(self, point: Any, part: Any = None) -> tuple[float, ...]:
        """Greatest first."""
        return tuple(principal(self._sample(self._field("stress"), point, part)).tolist())

    def pressure_at(self, point: Any) -> float:
        """The contact pressure in MPa at the nearest point of a contact face."""
        if not self._data["contacts"]:
            raise InputError(f"{self.name} has no contact. Add a contact or a press fit.")
        hit, side = self._on_contact(self._point(point))
        return max(float(hit.weights @ side["pressure"][hit.cell]), 0.0)

    def value_at(self, field: str, point: Any, part: Any = None, mode: int | None = None) -> float:
        """A field of the colour map, by its name and in its unit; NaN where it has no value."""
        known, data = self._named(field, mode)
        if known.side:
            return self._contact_value(known, self._point(point), part)
        return float(known.measure(self._sample(known.source(data), point, part)))

    def export(self, path: str | os.PathLike[str]) -> None:
        """Writes the mesh and its fields; the file's extension chooses the format."""
        worker.run(Record("export", {"result": self._data, "path": worker.target(path)}))

    def summary(self) -> Data:
        data = self._data
        parts = [self._part_summary(part) for part in data["parts"]]
        stresses = self._stress_summary()
        return {
            "analysis": data["analysis"],
            "unknowns": data["displacement"].size,
            "volume": sum(part["volume"] for part in parts),
            **study_modes.summary(data),
            **(stresses if study_modes.has_stresses(data) else dict.fromkeys(stresses)),
            "parts": parts,
            "supports": [dict(support) for support in data["supports"]],
            "loads": [dict(load) for load in data["loads"]],
            "balance": study_verdicts.balance(data),
            "bonds": [dict(bond) for bond in data["bonds"]],
            "contacts": [_without(c, *_UNSUMMARISED) for c in data["contacts"]],
            "seconds": dict(data["seconds"]),
            "warnings": list(data["warnings"]),
        }

    def _stress_summary(self) -> Data:
        data, extremes = self._data, principal(self._data["stress"])
        hottest = max(data["parts"], key=lambda part: part["hot_spot"]["von_mises"])
        spot, safeties = hottest["hot_spot"], map(study_verdicts.safety_factor, data["parts"])
        plastic = (
            {"max_plastic_strain": float(data["plastic_strain"].max())} if data["plastic"] else {}
        )
        return plastic | {
            "max_displacement": float(np.linalg.norm(data["displacement"], axis=1).max()),
            "max_von_mises": spot["von_mises"],
            "max_principal": float(extremes.max()),
            "min_principal": float(extremes.min()),
            "error_estimate": data["error_estimate"],
            "convergence": deepcopy(data["convergence"]),
            "safety_factor": min(filter(None, safeties), default=None),
            "hot_spot": {
                "part": hottest["name"],
                "point": list(spot["point"]),
                "singular": spot["singular"] is not None,
                "error": spot["error"],
            },
        }

    def units(self) -> dict[str, str]:
        return {key: unit for unit, keys in _UNITS.items() for key in keys.split()}

    def verdicts(self) -> list[Verdict]:
        return study_verdicts.verdicts(self._data)

    def _notes(self) -> list[Note]:
        return study_verdicts.notes(self._data)

    @staticmethod
    def _part_summary(part: Data) -> Data:
        return {
            "name": part["name"],
            "material": part["material"]["name"],
            "volume": part["volume"],
            "element_size": part["element_size"],
            "quality": dict(part["quality"]),
            "max_von_mises": part["hot_spot"]["von_mises"],
            "safety_factor": study_verdicts.safety_factor(part),
        }

    def _field(self, name: str) -> np.ndarray:
        if not study_modes.has_stresses(self._data):
            raise InputError(
                f"{self.name} is a modal analysis, which has no {name} of its own. "
                "Ask for a mode's shape, as in displacement_at(point, mode=1)."
            )
        return self._data[name]

    def _mode_shape(self, mode: int) -> np.ndarray:
        shapes = self._data.get("modes", {}).get("shapes", ())
        if mode not in range(1, len(shapes) + 1):
            raise InputError(f"{self.name} has {len(shapes)} modes, so there is no mode {mode!r}.")
        return shapes[int(mode) - 1]

    def _sample(self, field: np.ndarray, point: Any, part: Any) -> np.ndarray:
        where = self._point(point)
        among = None if part is None else np.isin(self._tet_parts, self._part_numbers(part))
        hit: Hit = self._solids.nearest(where, among)
        if hit.distance > _OUTSIDE * hit.size:
            subject = "the parts" if part is None else "that part"
            raise InputError(
                f"The point {tuple(where.tolist())} is outside {subject} of {self.name}. "
                "Give a point in global coordinates, in mm."
            )
        return hit.weights @ field[self._data["mesh"]["tets"][hit.cell]]

    def _named(self, field: str, mode: int | None) -> tuple[Field, Data]:
        """A field, and the data to read it from."""
        if field not in (names := offered(self._data)):
            raise InputError(f"{self.name} has no field {field!r}. It has: {', '.join(names)}.")
        if field != MODE_SHAPE:
            if mode is not None:
                raise InputError(
                    f"{field} has no modes. Leave the mode out, or use {MODE_SHAPE!r}."
                )
            return FIELDS[field], self._data
        mode = study_modes.first_mode(self._data) if mode is None else mode
        self._mode_shape(mode)
        return FIELDS[field], in_mode(self._data, int(mode))

    def _on_contact(self, where: np.ndarray, part: Any = None) -> tuple[Hit, Data]:
        """The nearest point of the contact faces; of those of a `part`, if it has any."""
        sides = self._contact_sides
        if part is not None:
            triangles, numbers = self._data["mesh"]["triangles"], self._part_numbers(part)
            owners = self._node_parts[[triangles[side["triangles"][0], 0] for _, side, _ in sides]]
            sides = [side for side, n in zip(sides, owners, strict=True) if n in numbers] or sides
        hits = [(locator.nearest(where), side, own) for locator, side, own in sides]
        # Where the two sides meet, the one with the pressure unknowns is the more exact.
        hit, side, _ = min(hits, key=lambda h: h[0].distance - h[2] * 0.02 * h[0].size)
        return hit, side

    def _contact_value(self, field: Field, where: np.ndarray, part: Any) -> float:
        hit, side = self._on_contact(where, None if field.side == "pressure" else part)
        if hit.distance > _OFF_PATH * hit.size:
            return np.nan
        nodal = side[field.side][hit.cell]
        if field.classes:
            return float(nodal[np.argmax(hit.weights)])
        value = hit.weights @ nodal
        return float(field.measure(value if field.side == "gap" else np.maximum(value, 0)))

    def _values_on(self, field: str, path: np.ndarray, part: Any, mode: int | None) -> np.ndarray:
        """`value_at` for points that follow each other; NaN outside the parts."""
        known, data = self._named(field, mode)
        if known.side:
            return np.array([self._contact_value(known, where, part) for where in path])
        source, nodes, tets = known.source(data), data["mesh"]["nodes"], data["mesh"]["tets"]
        own = True if part is None else np.isin(self._tet_parts, self._part_numbers(part))
        values, (low, high) = np.full(len(path), np.nan), self._reaches
        for first in range(0, len(path), _STRETCH):
            stretch = path[first : first + _STRETCH]
            meets = (low <= stretch.max(axis=0)) & (high >= stretch.min(axis=0))
            if len(near := tets[meets.all(axis=1) & own]):
                locator = Locator(nodes[near])
                for index, hit in enumerate(map(locator.nearest, stretch), first):
                    if hit.distance <= _OFF_PATH * hit.size:
                        values[index] = known.measure(hit.weights @ source[near[hit.cell]])
        return values

    def _point(self, point: Any) -> np.ndarray:
        try:
            where = np.array(list(point), float)
        except (TypeError, ValueError):
            where = np.zeros(0)
        if where.shape != (3,) or not np.isfinite(where).all():
            raise InputError(f"The point is {point!r}. Give three finite numbers (x, y, z) in mm.")
        return where

    def _part_numbers(self, part: Any) -> list[int]:
        """`part` is a part's name, or its path in the document or a container's."""
        parts = self._data["parts"]
        named = [i for i, p in enumerate(parts) if part == p["name"]]
        inside = [
            i for i, p in enumerate(parts) if p["key"].startswith(f"{part}".rstrip(".") + ".")
        ]
        if not named + inside:
            known = ", ".join(p["name"] for p in parts)
            raise InputError(f"{part} is not a part of {self.name}. Its parts are: {known}.")
        return named or inside

    @cached_property
    def _reaches(self) -> tuple[np.ndarray, np.ndarray]:
        """The lowest and highest corner of a box well round each element."""
        points = self._data["mesh"]["nodes"][self._data["mesh"]["tets"].T]
        low, high = points.min(axis=0), points.max(axis=0)
        margin = 0.25 * (high - low).max(axis=1, keepdims=True)
        return low - margin, high + margin

    @cached_property
    def _node_parts(self) -> np.ndarray:
        return node_parts(self._data)

    @cached_property
    def _tet_parts(self) -> np.ndarray:
        return self._node_parts[self._data["mesh"]["tets"][:, 0]]

    @cached_property
    def _solids(self) -> Locator:
        mesh = self._data["mesh"]
        return Locator(mesh["nodes"][mesh["tets"]])

    @cached_property
    def _contact_sides(self) -> list[tuple[Locator, Data, bool]]:
        mesh = self._data["mesh"]
        return [
            (Locator(mesh["nodes"][mesh["triangles"][side["triangles"]]]), side, index == 0)
            for contact in self._data["contacts"]
            for index, side in enumerate(contact["sides"])
        ]


def _without(data: Any, *keys: str) -> Any:
    """A copy that lacks these keys at any depth."""
    if isinstance(data, dict):
        return {key: _without(value, *keys) for key, value in data.items() if key not in keys}
    return [_without(value, *keys) for value in data] if isinstance(data, list) else data
