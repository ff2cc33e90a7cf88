"""What a method draws on the model, at global points. Marks show in front of the parts.

A mark has a plain `colour`, or `values` on the drawing's one `Scale`.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from .axes import Axes
from .systems import System

Colour = Literal["ink", "white", "grey", "red", "orange", "green", "blue"]


@dataclass(frozen=True)
class Line:
    """A polyline through points (n, 3). `values` is one number, or one a point."""

    points: ArrayLike
    colour: Colour = "ink"
    values: ArrayLike | None = None
    width: float = 2


@dataclass(frozen=True)
class Arrow:
    tail: ArrayLike
    tip: ArrayLike
    colour: Colour = "red"
    value: float | None = None


@dataclass(frozen=True)
class Surface:
    """Points (n, 3) with `triangles`, or a grid of points (rows, columns, 3) without.

    A point whose value is NaN has the plain colour.
    """

    points: ArrayLike
    triangles: ArrayLike | None = None
    colour: Colour = "grey"
    values: ArrayLike | None = None


@dataclass(frozen=True)
class Label:
    point: ArrayLike
    lines: Sequence[str]


@dataclass(frozen=True)
class Scale:
    """The legend. `notes` say such things as how far a profile is magnified."""

    title: str
    unit: str = ""
    notes: Sequence[str] = ()


Mark = Line | Arrow | Surface | Label | Scale


def magnification(size: float, wanted: float) -> int:
    """The greatest of 1, 2, 5, 10... that keeps `size` within `wanted`; never less than 1."""
    ratio = max(wanted / size, 1) if size else 1
    decade = 10 ** math.floor(math.log10(ratio))
    return max(step * decade for step in (1, 2, 5) if step == 1 or step * decade <= ratio)


def turning_arrow(axes: Axes, radius: float, torque: float) -> Iterator[Mark]:
    """An arc about z in the sense of the torque."""
    if torque:
        arc = axes.polar(radius, math.copysign(1, torque) * np.linspace(0, math.pi / 2, 25))
        yield Line(arc[:-4], "red", width=3)
        yield Arrow(arc[-5], arc[-1])


def drawing_data(marks: Iterable[Mark], system: System) -> dict[str, Any]:
    """Plain data in mm and the scale's unit: `scale`, `labels` and `shapes`."""
    marks = list(marks)
    scale = next((mark for mark in marks if isinstance(mark, Scale)), None)
    labels, shapes = [], []
    for mark in marks:
        if isinstance(mark, Label):
            point = system.to(np.asarray(mark.point, float), "mm").tolist()
            labels.append({"point": point, "lines": list(mark.lines)})
        elif not isinstance(mark, Scale):
            shapes.append(_shape(mark, system, scale.unit if scale else ""))
    legend = scale and {"title": scale.title, "unit": scale.unit, "notes": list(scale.notes)}
    return {"scale": legend, "labels": labels, "shapes": shapes}


def value_span(shapes: list[dict[str, Any]]) -> tuple[float, float] | None:
    """The ends of the colour scale for the shapes of `drawing_data`."""
    values = np.concatenate([[], *(shape["values"] for shape in shapes if "values" in shape)])
    if not (values := values[np.isfinite(values)]).size:
        return None
    low, high = float(values.min()), float(values.max())
    if high - low < 1e-3 * max(abs(low), abs(high)):  # rounding must not look like a pattern
        low, high = min(low, 0.0), max(high, 0.0)
    return (low, high) if high > low else (0.0, 1.0)


def _shape(mark: Line | Arrow | Surface, system: System, unit: str) -> dict[str, Any]:
    shape: dict[str, Any] = {"kind": type(mark).__name__.lower(), "colour": mark.colour}
    points = np.asarray([mark.tail, mark.tip] if isinstance(mark, Arrow) else mark.points, float)
    values = mark.value if isinstance(mark, Arrow) else mark.values
    if isinstance(mark, Line):
        shape["width"] = mark.width
    elif isinstance(mark, Surface):
        given = mark.triangles
        shape["triangles"] = _grid(*points.shape[:2]) if given is None else np.asarray(given, int)
    if values is not None:
        each = np.broadcast_to(np.asarray(values, float), points.shape[:-1])
        shape["values"] = system.to(each.ravel(), unit)
    return shape | {"points": system.to(points.reshape(-1, 3), "mm")}


def _grid(rows: int, columns: int) -> np.ndarray:
    at = np.arange(rows * columns).reshape(rows, columns)
    quads = np.stack([at[:-1, :-1], at[1:, :-1], at[1:, 1:], at[:-1, 1:]], -1).reshape(-1, 4)
    return np.concatenate([quads[:, :3], quads[:, [0, 2, 3]]])
