"""A field of a study's result along a line or an edge, or round a fit."""

from __future__ import annotations

import numbers
import os
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...errors import InputError
from ...jobs.fits.item import frame, sides
from ...jobs.record import Data
from ...jobs.studies.fields import FIELDS
from ...jobs.studies.result import StudyResult
from ...wording import number
from ..quantities import to_number, to_vector
from ..references import Element, to_elements

_MOST_POINTS = 10_000


@dataclass(frozen=True, eq=False)
class Profile:
    """`values` in `unit` at global `points`; NaN outside the parts and where there are none.

    `positions` are the distances along the path in mm, or the angles round a fit in degrees.
    """

    field: str
    unit: str
    positions: np.ndarray
    points: np.ndarray
    values: np.ndarray
    is_round: bool

    def export(self, path: str | os.PathLike[str]) -> None:
        """Writes a row for each point, as .csv, .tsv or .xlsx."""
        from ...reports.tables.write import write_table

        if not isinstance(path, str | os.PathLike):
            raise InputError(f"The file is {path!r}. Give a path such as 'plot.csv'.")
        first = "angle (deg)" if self.is_round else "distance (mm)"
        last = f"{self.field} ({self.unit})" if self.unit else self.field
        rows = np.column_stack([self.positions.round(9), self.points.round(9) + 0.0, self.values])
        write_table(path, [first, "x (mm)", "y (mm)", "z (mm)", last], rows.tolist())


@dataclass(frozen=True, eq=False)
class Route:
    """Where a profile is taken. `part` is the key of the part that it belongs to, if any."""

    positions: np.ndarray
    points: np.ndarray
    part: str | None = None
    is_round: bool = False

    def profile(self, result: StudyResult, field: str, part: Any, mode: int | None) -> Profile:
        values = result._values_on(field, self.points, part, mode)
        if np.isnan(values).all():
            cure = "on a contact face" if FIELDS[field].side else "through the parts"
            raise InputError(f"{field} has no value on this path. Lay the path {cure}.")
        unit = FIELDS[field].unit
        return Profile(field, unit, self.positions, self.points, values, self.is_round)


def along(path: Any, count: int = 101) -> Route:
    """`path` is an edge's ref, or points."""
    _check(count)
    if not isinstance(path, list | tuple | np.ndarray) or len(path) < 2:
        raise InputError(f"The path is {path!r}. Give two or more points, or (part, 'Edge1').")
    if hasattr(path[0], "Document"):
        edges = to_elements(path[0].Document, path, "The path", ("Edge",))
        if len(edges) > 1:
            raise InputError(f"The path has {len(edges)} edges. Give one.")
        return along_edge(edges[0], count)
    corners = np.array([to_vector(point, "mm", "A point of the path") for point in path])
    reached = np.r_[0, np.cumsum(np.linalg.norm(np.diff(corners, axis=0), axis=1))]
    if not 0 < reached[-1] < np.inf:
        raise InputError("The path has no length. Give two different points.")
    positions = np.linspace(0, reached[-1], count)
    return Route(positions, np.column_stack([np.interp(positions, reached, c) for c in corners.T]))


def along_edge(edge: Element, count: int = 101) -> Route:
    shape = edge.shape
    if shape.Degenerated:
        raise InputError(f"{edge.label} has no length. Choose another edge.")
    points = np.array(shape.discretize(Number=int(count)))
    return Route(np.linspace(0, shape.Length, len(points)), points, edge.instance.key)


def fits(data: Data) -> dict[str, Data]:
    """A result's press fits, by their names."""
    return {item["name"]: item for item in data["items"] if item["kind"] == "press_fit"}


def around(data: Data, fit: Any, position: Any, count: int = 181) -> Route:
    """`fit` is a press fit or its name; None serves where there is only one."""
    _check(count)
    known = fits(data)
    if not known:
        raise InputError(f"{data['name']} has no press fit. Plot along an edge instead.")
    name = getattr(getattr(fit, "object", fit), "Label", fit)
    name = next(iter(known)) if name is None and len(known) == 1 else name
    if not isinstance(name, str) or name not in known:
        raise InputError(f"The fit is {name!r}. Name one of: {', '.join(known)}.")
    item = known[name]
    length = item["length"]
    at = length / 2 if position is None else to_number(position, "mm", "The position")
    if abs(at - length / 2) > length / 2 + 1e-6:
        raise InputError(
            f"The position {number(at)} mm is off {name}. Give 0 to {number(length)} mm."
        )
    degrees = np.linspace(0, 360, count)
    radius, angles = item["diameter"] / 2 + item["slope"] * (at - length / 2), np.radians(degrees)
    local = np.column_stack([radius * np.cos(angles), radius * np.sin(angles), np.full(count, at)])
    hub = data["parts"][sides(item)[1][0]["part"]]
    return Route(degrees, item["origin"] + local @ frame(item), hub["key"], is_round=True)


def _check(count: Any) -> None:
    if not isinstance(count, numbers.Integral) or not 2 <= int(count) <= _MOST_POINTS:
        raise InputError(f"The count is {count!r}. Give a whole number from 2 to {_MOST_POINTS}.")
