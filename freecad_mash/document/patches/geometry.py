"""Where two sets of faces touch or come closest, and how they curve there.

The patch's z runs from the second body into the first. Curvatures come from points of the exact
surface, because a surface's own derivatives fail at a pole, which is where balls tend to rest.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import FreeCAD
import numpy as np
import Part

from ...errors import InputError
from ...jobs.record import Data
from ...wording import number, vector
from ..surfaces import describe_surface

_ON = 2e-6  # mm, within which a point is on a face
_PARALLEL = 1e-5  # radians
_ROSETTE = np.array(
    [(r * np.cos(t), r * np.sin(t)) for r in (0.5, 1) for t in np.arange(8) * np.pi / 4 + 0.2]
)


@dataclass(frozen=True)
class Touch:
    """`axes` has x, y and z as rows, with the gap curving most along x. `points` and `bends`
    (curvature tensors in x and y, convex positive) have one entry for each body."""

    faces: tuple[Any, Any]
    points: np.ndarray
    axes: np.ndarray
    bends: np.ndarray
    noise: float  # curvatures below it count as none
    length: float = 0.0

    @property
    def curvatures(self) -> list[float]:
        return [float(k) * (abs(k) > self.noise) for k in np.diag(self.bends.sum(axis=0))]

    @property
    def form(self) -> str:
        return ("flat", "line", "point")[np.count_nonzero(self.curvatures)]


def find_touch(first: list[Any], second: list[Any]) -> Touch:
    """A line contact is taken at the middle of the line."""
    nearest = [(a.distToShape(b), (a, b)) for a, b in product(first, second)]
    least = min(found[0] for found, _ in nearest)
    tries = (_settle(faces, found[1][0]) for found, faces in nearest if found[0] <= least + _ON)
    touches = sorted(filter(None, tries), key=lambda touch: touch.form)
    if not touches:
        raise InputError(
            "The faces come closest at an edge, at an angle or back to back, so they have no "
            "common tangent plane. Pick faces that rest on each other, and model them aligned."
        )
    touch = touches[0]
    _require_concentrated(touch)
    for other in touches[1:]:
        apart = np.linalg.norm(other.points[0] - touch.points[0]) > 1e-3 * _size(touch.faces)
        turned = np.linalg.norm(other.axes[2] - touch.axes[2]) > 1e-3
        if turned or (apart and touch.form == "point"):
            raise InputError(
                "The faces touch in several places, which share the force. Pick those of one."
            )
    return _along_line(touch, first, second) if touch.form == "line" else touch


def rolling_direction(touch: Touch) -> np.ndarray:
    """Round the axis of the first face that is turned about one, or else across the patch."""
    for face in touch.faces:
        surface = face.Surface
        axis = {"Cylinder": "Axis", "Cone": "Axis", "Toroid": "Axis"}.get(type(surface).__name__)
        axis = "Direction" if type(surface).__name__ == "SurfaceOfRevolution" else axis
        if axis and np.linalg.norm(way := np.cross(getattr(surface, axis), touch.axes[2])) > 1e-3:
            return _forwards(way / np.linalg.norm(way))
    return touch.axes[0]


def in_plane(given: Any, touch: Touch, what: str) -> np.ndarray:
    """A global vector without its small part along the normal."""
    given, normal = np.array(given), touch.axes[2]
    if abs(given @ normal) > 0.02 * np.linalg.norm(given):
        raise InputError(
            f"{what} is {vector(given)}, which leaves the plane of the contact. Make it square "
            f"to the normal {vector(normal)}."
        )
    return given - normal * (given @ normal)


def describe_faces(faces: list[Any]) -> list[Data]:
    """Each face's exact surface, and triangles (n, 3, 3) that tell how far it reaches."""
    whole = Part.Compound(faces).copy()
    tolerance = 5e-4 * whole.BoundBox.DiagonalLength
    whole.tessellate(tolerance)  # together, so that neighbours share their edges
    described = []
    for face in whole.Faces:
        points, triangles = face.tessellate(tolerance)
        corners = np.array([tuple(point) for point in points])[np.array(triangles)]
        described.append({"surface": describe_surface(face), "triangles": corners})
    return described


def _settle(faces: tuple[Any, Any], start: Any) -> Touch | None:
    """Newton's method for the place where the faces are parallel; they may overlap a little."""
    points = np.array([tuple(point) for point in start])
    size, axes = _size(faces), _frame(_normal(faces[1], points[1]))
    reach = 1e-3 * size
    for attempt in range(30):
        fits = (_fit(face, point, axes, reach) for face, point in zip(faces, points, strict=True))
        points, slopes, bends = map(np.array, zip(*fits, strict=True))
        bends[1] *= -1
        sharpest = max(np.abs(bends).max(), 1 / size)
        noise = 2e-6 * sharpest + 1e-14 * np.abs(points).max() / reach**2
        values, ways = np.linalg.eigh(bends.sum(axis=0))
        tilt, curved = ways.T @ (slopes[0] - slopes[1]), np.abs(values) > noise
        move = -ways[:, curved] @ (tilt[curved] / values[curved])
        if attempt and np.abs([*tilt[curved], *slopes[1]]).max() < 1e-7:
            break
        move /= max(1, 4 * sharpest * np.linalg.norm(move))
        points = points + move @ axes[:2]
        axes = _frame(axes[2] - (slopes[1] - bends[1] @ move) @ axes[:2])
        reach = 1e-3 / sharpest
    on_faces = all(_distance(f, p) < 1e-4 * size for f, p in zip(faces, points, strict=True))
    facing = _normal(faces[0], points[0]) @ axes[2] < -0.99
    if not (on_faces and facing) or np.abs(tilt).max() > _PARALLEL:
        return None
    x = _forwards(ways[:, 1] @ axes[:2]) if np.ptp(values) > noise else axes[0]
    principal = np.array([x, np.cross(axes[2], x), axes[2]])
    turn = principal[:2] @ axes[:2].T
    return Touch(faces, points, principal, turn @ bends @ turn.T, float(noise))


def _fit(face: Any, point: np.ndarray, axes: np.ndarray, reach: float) -> tuple[np.ndarray, ...]:
    """The surface's point nearest to `point`, and the slopes and second derivatives of its z."""
    surface = face.Surface

    def foot(near: np.ndarray) -> np.ndarray:
        return np.array(surface.value(*surface.parameter(FreeCAD.Vector(*near))))

    centre = foot(point)
    feet = np.array([foot(near) for near in centre + reach * _ROSETTE @ axes[:2]])
    x, y, z = axes @ (feet - centre).T / reach
    terms = np.column_stack([x, y, x * x / 2, x * y, y * y / 2])
    sx, sy, xx, xy, yy = np.linalg.lstsq(terms, z, rcond=None)[0]
    return centre, np.array([sx, sy]), np.array([[xx, xy], [xy, yy]]) / reach


def _require_concentrated(touch: Touch) -> None:
    if min(touch.curvatures) < 0:
        radii = " and ".join(number(1 / np.abs(np.linalg.eigvalsh(b)).max()) for b in touch.bends)
        raise InputError(
            "The bodies interpenetrate: the hollow is curved more tightly than what lies in it "
            f"(least radii {radii} mm). Check the sizes."
        )
    if np.abs(touch.bends[0].diagonal())[np.equal(touch.curvatures, 0)].sum() > 10 * touch.noise:
        raise InputError(
            "The faces conform: they have the same radius, so they touch along an arc or all "
            "over. Model the clearance, or use a contact in a study."
        )


def _along_line(touch: Touch, first: list[Any], second: list[Any]) -> Touch:
    """Measures the stretches of the line that lie on both sides."""
    way = touch.axes[1]
    sides = list(zip(map(Part.Compound, (first, second)), touch.points, strict=True))

    def on_both(along: float) -> bool:
        return all(_distance(side, point + along * way) < _ON for side, point in sides)

    reach = min(side.BoundBox.DiagonalLength for side, _ in sides)
    places = np.linspace(-1.02 * reach, 1.02 * reach, 201)
    inside = np.array([on_both(place) for place in places])
    ends = []
    for i in np.flatnonzero(inside[1:] != inside[:-1]):
        low, high = places[i : i + 2]
        for _ in range(20):
            middle = (low + high) / 2
            low, high = (middle, high) if on_both(middle) == inside[i] else (low, middle)
        ends.append(low)
    stretches = np.reshape(ends, (-1, 2))
    lengths = np.ptp(stretches, axis=1)
    if lengths.sum() < 1e-3 * reach:
        raise InputError("The faces meet only at their ends. Move them over each other.")
    points = touch.points + way * np.average(stretches.mean(axis=1), weights=lengths)
    step = 1e-3 / max(np.abs(touch.bends).max(), 1 / reach)
    a, b = (_fit(f, p, touch.axes, step)[2] for f, p in zip(touch.faces, points, strict=True))
    across = np.array([a, -b]) * [[1, 0], [0, 0]]
    return replace(touch, points=points, bends=across, length=float(lengths.sum()))


def _normal(face: Any, point: np.ndarray) -> np.ndarray:
    """Outwards, a hair away from the bounds of the parameters, where a pole may be."""
    u0, u1, v0, v1 = face.ParameterRange
    at = np.array(face.Surface.parameter(FreeCAD.Vector(*point)))
    return np.array(face.normalAt(*(at + 1e-5 * (np.array([u0 + u1, v0 + v1]) / 2 - at))))


def _frame(normal: np.ndarray) -> np.ndarray:
    z = normal / np.linalg.norm(normal)
    x = np.eye(3)[np.argmin(np.abs(z).round(3))]
    x = x - z * (x @ z)
    x /= np.linalg.norm(x)
    return np.array([x, np.cross(z, x), z])


def _forwards(way: np.ndarray) -> np.ndarray:
    return way * np.sign(way[np.argmax(np.abs(way).round(6))])


def _size(faces: tuple[Any, Any]) -> float:
    return min(face.BoundBox.DiagonalLength for face in faces)


def _distance(shape: Any, point: np.ndarray) -> float:
    return shape.distToShape(Part.Vertex(FreeCAD.Vector(*point)))[0]
