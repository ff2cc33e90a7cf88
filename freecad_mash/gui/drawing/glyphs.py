"""Arrows, cones and lines, gathered into one Coin node, and where they go on the model."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import FreeCAD
import numpy as np
from pivy import coin

from ...document.references import Element
from .nodes import fill, indexed, node, separator

#: The corners of a solid of revolution: height and radius, in units of the glyph's size.
Outline = Sequence[tuple[float, float]]
Spot = tuple[np.ndarray, np.ndarray]  # a point and the outward normal there

ARROW: Outline = ((0, 0), (0.45, 0.19), (0.45, 0.065), (1.4, 0.065), (1.4, 0))
HEAD: Outline = ((0, 0), (0.55, 0.2), (0.55, 0))
ANCHOR: Outline = ((0, 0), (0.55, 0.33), (0.55, 0.5), (0.67, 0.5), (0.67, 0))
BALL: Outline = tuple((-0.2 * math.cos(a), 0.2 * math.sin(a)) for a in np.linspace(0, np.pi, 7))
ROLLER: Outline = (*((h + 0.2, r) for h, r in BALL), (0.4, 0.4), (0.5, 0.4), (0.5, 0))
THERMOMETER: Outline = (
    *((2 * h + 0.4, 2 * r) for h, r in BALL[:-2]),
    (0.8, 0.15),
    (2.2, 0.15),
    (2.3, 0),
)

_MOST_ELEMENTS, _MOST_SPOTS = 40, 60


class Glyphs:
    """`size` is about the length of one glyph, in mm."""

    def __init__(self, size: float) -> None:
        self.size = size
        self._triangles: list[np.ndarray] = []
        self._lines: list[np.ndarray] = []

    def turned(self, outline: Outline, point: Any, axis: Any, sides: int = 12) -> None:
        """The outline, standing on the point and turned about the axis."""
        axis = unit(axis)
        round_it = circle(axis, np.linspace(0, 2 * np.pi, sides + 1) + np.pi / 4)
        rings = np.array([point + self.size * (h * axis + r * round_it) for h, r in outline])
        a, b, c, d = rings[:-1, :-1], rings[:-1, 1:], rings[1:, 1:], rings[1:, :-1]
        self._triangles += [np.stack(t, axis=2).reshape(-1, 3, 3) for t in ((a, b, c), (a, c, d))]

    def arrow(self, spot: Spot, direction: Any) -> None:
        """It stays outside the part: a push ends on the spot, and a pull starts there."""
        (point, normal), direction = spot, unit(direction)
        if not direction.any():
            self.turned(BALL, point, normal)
            return
        outwards = direction @ normal
        tip = point + self.size * 0.17 * (1 - abs(outwards)) * normal
        self.turned(ARROW, tip + (outwards > -1e-6) * self.size * 1.4 * direction, -direction)

    def turn(self, centre: np.ndarray, axis: Any, radius: float) -> None:
        """Two arrows round the axis, by the right-hand rule."""
        if (axis := unit(axis)).any():
            for start in (0, np.pi):
                arc = centre + radius * circle(axis, start + np.linspace(0, 2.4, 17))
                self.line(arc)
                ahead = unit(arc[-1] - arc[-2])
                self.turned(HEAD, arc[-1] + 0.5 * self.size * ahead, -ahead)

    def line(self, points: Any) -> None:
        points = np.array(points, float)
        self._lines.append(np.stack([points[:-1], points[1:]], axis=1))

    def node(self, colour: tuple[float, float, float], through: bool = False) -> Any:
        """With `through`, lines also show dashed where parts hide them."""
        glow = tuple(0.35 * share for share in colour)
        made = separator(node("SoMaterial", diffuseColor=colour, emissiveColor=glow))
        if self._triangles:
            made.addChild(node("SoShapeHints", vertexOrdering=coin.SoShapeHints.COUNTERCLOCKWISE))
            made.addChild(_shape("SoIndexedFaceSet", self._triangles))
        if self._lines:
            lines = _shape("SoIndexedLineSet", self._lines)
            made.addChild(node("SoLightModel", model=coin.SoLightModel.BASE_COLOR))
            # Lines lie along edges, which must stay free to pick.
            made.addChild(node("SoPickStyle", style=coin.SoPickStyle.UNPICKABLE))
            made.addChild(separator(node("SoDrawStyle", lineWidth=3), lines))
            if through:
                in_front = node("SoDepthBuffer", range=(0, 0.0001))  # but behind the labels
                dashed = node("SoDrawStyle", lineWidth=2.5, linePattern=0xFCFC)
                made.addChild(separator(in_front, dashed, lines))
        return made


def unit(vector: Any) -> np.ndarray:
    vector = np.array(vector, float)
    return vector / (math.hypot(*vector) or 1)


def circle(axis: np.ndarray, angles: np.ndarray) -> np.ndarray:
    """Unit vectors across the axis."""
    first = unit(np.cross(axis, np.eye(3)[np.argmin(abs(axis))]))
    return np.outer(np.cos(angles), first) + np.outer(np.sin(angles), np.cross(axis, first))


def thinned(things: Sequence[Any], most: int = _MOST_ELEMENTS) -> Sequence[Any]:
    return things[:: math.ceil(len(things) / most) or 1]


def spots(elements: Sequence[Element], spacing: float) -> list[Spot]:
    """Some places that are spread over faces, edges and vertices."""
    found: list[Spot] = []
    for element in thinned(elements):
        shape = element.shape
        if shape.ShapeType == "Face":
            points = _on_face(shape, spacing) or along(shape.Edges[:1], spacing)
            found += [(point, normal_at(shape, point)) for point in points]
        else:
            centre = np.array(element.instance.shape.BoundBox.Center)
            points = along(shape.Edges, spacing) or [np.array(shape.Vertexes[0].Point)]
            found += [(point, _away(point - centre)) for point in points]
    return list(thinned(found, _MOST_SPOTS))


def along(edges: Sequence[Any], spacing: float) -> list[np.ndarray]:
    return [
        np.array(edge.valueAt(at))
        for edge in edges
        if not edge.Degenerated
        for at in _middles(
            edge.FirstParameter, edge.LastParameter, _count(edge.Length, spacing, edge.isClosed())
        )
    ]


def normal_at(face: Any, point: np.ndarray) -> np.ndarray:
    return np.array(face.normalAt(*face.Surface.parameter(FreeCAD.Vector(*point))))


def _on_face(face: Any, spacing: float) -> list[np.ndarray]:
    u0, u1, v0, v1 = face.ParameterRange
    middle = (u0 + u1) / 2, (v0 + v1) / 2
    lengths = np.array([d.Length for d in face.derivative1At(*middle)]) * (u1 - u0, v1 - v0)
    closed = face.Surface.isUPeriodic() and u1 - u0 > np.pi
    counts = _count(lengths[0], spacing, closed), _count(lengths[1], spacing, False)
    for across, down in (counts, (12, 12)):  # the finer grid is for rings and frames
        grid = ((u, v) for u in _middles(u0, u1, across) for v in _middles(v0, v1, down))
        inside = [np.array(face.valueAt(*at)) for at in grid if face.isPartOfDomain(*at)]
        if 2 * len(inside) > across * down:
            break
    return list(thinned(inside, counts[0] * counts[1] + 3))


def _count(length: float, spacing: float, closed: bool) -> int:
    return int(np.clip(round(length / spacing), 4 if closed else 1, 8 if closed else 5))


def _middles(start: float, end: float, count: int) -> np.ndarray:
    return start + (end - start) * (np.arange(count) + 0.5) / count


def _away(offset: np.ndarray) -> np.ndarray:
    return unit(offset) if offset.any() else np.array([0.0, 0, 1])


def _shape(kind: str, pieces: list[np.ndarray]) -> Any:
    corners = np.concatenate(pieces)
    points = node("SoCoordinate3")
    fill(points.point, corners.reshape(-1, 3))
    cells = np.arange(corners.size // 3).reshape(len(corners), -1)
    return separator(points, indexed(kind, cells))
