"""The section of a furnace tube, from its sizes or from the model. In SI."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from scipy.special import ellipe

from ..frame import Axes, Edge, Face, InputError, Picked, rounds

_SLACK = 1e-5  # relative, within which an outline is an ellipse or a rectangle


class Section(NamedTuple):
    area: float
    perimeter: float

    @classmethod
    def of(cls, shape: str, width: float, height: float) -> Section:
        if shape == "rectangle":
            return cls(width * height, 2 * (width + height))
        minor, major = sorted((width, height))
        return cls(
            math.pi * width * height / 4, 2 * major * float(ellipe(1 - (minor / major) ** 2))
        )

    @property
    def hydraulic_diameter(self) -> float:
        return 4 * self.area / self.perimeter

    @property
    def equal_circle(self) -> Section:
        return Section(self.area, 2 * math.sqrt(math.pi * self.area))


@dataclass(frozen=True)
class Tube:
    """z runs from the burner, and `outline` is a closed line of local x, y."""

    axes: Axes
    outline: np.ndarray
    length: float
    sizes: dict[str, Any]  # the inputs that describe the section
    uniform: bool = True


def outline_of(shape: str, width: float, height: float) -> np.ndarray:
    if shape == "rectangle":
        unit = np.array([(1, 1), (-1, 1), (-1, -1), (1, -1), (1, 1)])
    else:
        unit = Axes().circle(1)[::2, :2]
    return unit * (width / 2, height / 2)


def tube_of(picked: Picked) -> Tube:
    ends, bores = picked.faces_of("plane"), picked.faces_of("cylinder", convex=False)
    if bores:
        return _from_bore(bores, ends)
    if not ends:
        raise InputError("No section is picked. Pick the furnace's flat end face, or its bore.")
    return _from_end(ends[0])


def _from_bore(bores: Sequence[Face], ends: Sequence[Face]) -> Tube:
    diameter, axes = rounds.common_diameter(bores, "bores"), bores[0].axes
    if not all(bores[0].coaxial(bore) for bore in bores):
        raise InputError("The picked bores are not in line. Pick one furnace.")
    start, stop = rounds.span_along(axes, bores)
    if ends and axes.local(ends[0].centroid)[2] > (start + stop) / 2:
        start, stop = stop, start
    return Tube(
        Axes(axes.place(0, 0, start), (stop - start) * axes.rows[2]),
        outline_of("ellipse", diameter, diameter),
        abs(stop - start),
        {"section_shape": "ellipse", "width": diameter},
    )


def _from_end(end: Face) -> Tube:
    """The gas fills the face, or its hole if it is the end of a tube's wall."""
    axes = Axes(end.centroid, -end.axes.rows[2], end.part.axes.rows[_most_in_plane(end)])
    loops = [(own, axes.local(points)[:, :2]) for own, points in _loops(end.edges)]
    if len(loops) > 2:
        raise InputError(f"{end.label} has several holes. Pick the furnace's bore instead.")
    edges, outline = min(loops, key=lambda loop: _enclosed(loop[1]))
    area = end.area if len(loops) == 1 else _enclosed(axes.local(end.outline)) - end.area
    length = float(axes.local(end.part.facets.points)[:, 2].max())
    if length <= _SLACK * math.sqrt(area):
        raise InputError(f"{end.label} has no solid behind it. Pick the end of a solid.")
    sizes: dict[str, Any] = {
        "outline_area": area,
        "outline_perimeter": sum(e.length for e in edges),
    }
    for shape, sides in ("rectangle", _sides(edges, outline)), ("ellipse", _ellipse_axes(outline)):
        if sides is not None:
            width, height = sides
            sizes = {"section_shape": shape, "width": width}
            sizes["height"] = None if rounds.same_size(width, height) else height
    uniform = math.isclose(end.part.volume, end.area * length, rel_tol=0.02)
    return Tube(axes, outline, length, sizes, uniform)


def _most_in_plane(face: Face) -> int:
    """Which of its part's axes lies nearest the face."""
    return int(np.argmin(abs(face.part.axes.rows @ face.axes.rows[2]).round(9)))


def _loops(edges: Sequence[Edge]) -> list[tuple[list[Edge], np.ndarray]]:
    """The edges joined end to end into closed lines, each with its points in order."""
    left, loops, gap = list(edges), [], _SLACK * sum(edge.length for edge in edges)
    while left:
        own = [left.pop(0)]
        points = own[0].points
        while left and math.dist(points[0], points[-1]) > gap:
            ways = [(edge, edge.points[::sense]) for edge in left for sense in (1, -1)]
            edge, onward = ways[np.argmin([math.dist(way[0], points[-1]) for _, way in ways])]
            left.remove(edge)
            own.append(edge)
            points = np.vstack([points, onward[1:]])
        loops.append((own, points))
    return loops


def _enclosed(points: np.ndarray) -> float:
    x, y = points[:, 0], points[:, 1]
    return float(abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2)


def _sides(edges: Sequence[Edge], outline: np.ndarray) -> np.ndarray | None:
    """Of a rectangle, which is a polygon that fills its own bounding box."""
    if any(edge.kind != "line" for edge in edges):
        return None
    x, y = (outline[1] - outline[0]) / math.dist(outline[1], outline[0])
    sides = np.ptp(outline @ [[x, -y], [y, x]], axis=0)
    if not math.isclose(sides.prod(), _enclosed(outline), rel_tol=_SLACK):
        return None
    return sides if abs(x) > abs(y) else sides[::-1]


def _ellipse_axes(outline: np.ndarray) -> np.ndarray | None:
    """The full axes, if one conic p·Q p + g·p = 1 goes through all the points."""
    x, y = (outline - outline.mean(axis=0)).T
    terms = np.column_stack([x * x, 2 * x * y, y * y, x, y])
    conic = np.linalg.lstsq(terms, np.ones(len(x)), rcond=None)[0]
    form, slope = conic[[0, 1, 1, 2]].reshape(2, 2), conic[3:]
    roots, ways = np.linalg.eigh(form)
    if abs(terms @ conic - 1).max() > _SLACK or roots[0] <= 0:
        return None
    axes = 2 * np.sqrt((1 + slope @ np.linalg.solve(form, slope) / 4) / roots)
    return axes if abs(ways[0, 0]) > abs(ways[1, 0]) else axes[::-1]
