"""Flat faces as a chain sees them: where they lie, which way they look and which they touch."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import FreeCAD

from ...errors import InputError
from ..instances import Instance
from ..references import Element, to_elements
from ..shapes import per_shape
from ..surfaces import describe_surface

TOUCHING = 1e-4  # mm within which faces lie in one plane; leaves room for exported files
_PARALLEL = 1e-5  # radians


@dataclass(frozen=True, eq=False)
class _Plane:
    """A flat face in its part's own coordinates, shared by all instances."""

    name: str
    solid: int
    shape: Any
    centre: Any
    normal: Any  # outward
    box: Any


@dataclass(frozen=True)
class FlatFace:
    """A flat face of one instance, in global coordinates."""

    instance: Instance
    plane: _Plane

    @property
    def name(self) -> str:
        return self.plane.name

    @property
    def label(self) -> str:
        return Element(self.instance, self.name).label

    @property
    def body(self) -> tuple[str, int]:
        """Names the rigid piece: the solids of a compound are separate ones."""
        return self.instance.key, self.plane.solid

    @cached_property
    def centre(self) -> Any:
        return self.instance.placement.multVec(self.plane.centre)

    @cached_property
    def normal(self) -> Any:
        return self.instance.placement.Rotation.multVec(self.plane.normal)

    @cached_property
    def box(self) -> Any:
        return self.plane.box.transformed(self.instance.placement.toMatrix())

    def is_across(self, axis: Any) -> bool:
        return self.normal.cross(axis).Length < _PARALLEL

    def opposes(self, other: FlatFace) -> bool:
        return self.normal.dot(other.normal) < 0

    def distance_to(self, other: FlatFace) -> float:
        """How far the other plane lies in front of this face, mm; negative behind it."""
        return round((other.centre - self.centre).dot(self.normal), 9) + 0.0

    def midway_to(self, other: FlatFace) -> list[float]:
        """A point between the two planes, over the smaller face."""
        small, large = sorted((self, other), key=lambda face: face.plane.box.DiagonalLength)
        return list(small.centre + small.normal * (small.distance_to(large) / 2))

    def shared_region(self, other: FlatFace) -> Any:
        """What the faces cover of each other along the normal, on this face's plane in its part's
        coordinates; None where they meet at most along an edge."""
        shift = self.normal * -self.distance_to(other)
        box = FreeCAD.BoundBox(other.box)
        box.move(shift)
        if not self.box.intersect(box):
            return None
        moved = FreeCAD.Placement(shift, FreeCAD.Rotation()) * other.instance.placement
        relative = (self.instance.placement.inverse() * moved).toMatrix()
        return _common(self.plane, other.plane, tuple(round(x, 12) for x in relative.A))


def flat_faces(instance: Instance) -> list[FlatFace]:
    return [FlatFace(instance, plane) for plane in _planes(instance.local_shape)]


def parallel_faces(first: Element, second: Element, what: str) -> tuple[FlatFace, FlatFace]:
    """The two ends of a linear dimension. `what` names it in errors."""
    if first == second:
        raise InputError(f"{what} has {first.label} at both ends. Pick two different faces.")
    a, b = _flat_face(first, what), _flat_face(second, what)
    if not b.is_across(a.normal):
        angle = math.degrees(a.normal.getAngle(b.normal))
        raise InputError(
            f"{what}: {a.label} and {b.label} are {min(angle, 180 - angle):.3g}° out of parallel. "
            "Pick two parallel faces."
        )
    return a, b


def one_surface(doc: Any, ref: Any, what: str) -> Element:
    """The face that a ref names. The first stands for a list of pieces of one surface."""
    first, *others = to_elements(doc, ref, what)
    for other in others:
        if other.instance != first.instance or not same_surface(first.shape, other.shape):
            raise InputError(
                f"{what}: {first.label} and {other.label} are not one surface of one part. "
                "Give one face for each end."
            )
    return first


def facing_pairs(
    faces: Iterable[FlatFace], axis: Any, reach: float = TOUCHING
) -> Iterator[tuple[FlatFace, FlatFace]]:
    """Opposed faces of different bodies that cover each other, at most `reach` apart."""
    forward: list[FlatFace] = []
    backward: list[FlatFace] = []
    for face in faces:
        (forward if face.normal.dot(axis) > 0 else backward).append(face)
    backward.sort(key=lambda face: face.centre.dot(axis))
    places = [face.centre.dot(axis) for face in backward]
    for a in forward:
        x = a.centre.dot(axis)
        for b in backward[bisect_left(places, x - reach) : bisect_right(places, x + reach)]:
            if a.body != b.body and a.shared_region(b) is not None:
                yield a, b


def coplanar_leaders(faces: Sequence[FlatFace], axis: Any) -> dict[FlatFace, FlatFace]:
    """For each face, the first of its body's faces in its plane that look its way."""
    sides: dict[tuple[Any, bool], list[FlatFace]] = defaultdict(list)
    leaders = {}
    for face in faces:
        known = sides[face.body, face.normal.dot(axis) > 0]
        leaders[face] = next((f for f in known if abs(f.distance_to(face)) <= TOUCHING), face)
        if leaders[face] is face:
            known.append(face)
    return leaders


def sinks_into(a: FlatFace, b: FlatFace) -> bool:
    """Whether a fair share of face `a` lies inside the solid of the opposed face `b`.

    The thin ring that a modelled interference fit leaves does not count.
    """
    region = a.shared_region(b)
    if region is None or region.Area < 0.02 * min(a.plane.shape.Area, b.plane.shape.Area):
        return False
    point = a.instance.placement.multVec(inner_point(region))
    return b.instance.shape.Solids[b.plane.solid].isInside(point, 1e-7, False)


def inner_point(region: Any) -> Any:
    """A point well inside a flat region."""
    points, triangles = region.copy().tessellate(0.01 * region.BoundBox.DiagonalLength)
    corners = ([points[i] for i in triangle] for triangle in triangles)
    p, q, r = max(corners, key=lambda c: (c[1] - c[0]).cross(c[2] - c[0]).Length)
    return (p + q + r) * (1 / 3)


def _flat_face(element: Element, what: str) -> FlatFace:
    for face in flat_faces(element.instance):
        if face.name == element.name:
            return face
    raise InputError(f"{what}: {element.label} is not a flat face of a solid. Pick one that is.")


def same_surface(first: Any, second: Any) -> bool:
    a, b = (describe_surface(face, free_form=False) for face in (first, second))
    if a["kind"] != b["kind"] or a["kind"] not in ("plane", "cylinder", "torus"):
        return False
    axis = FreeCAD.Vector(*a["axis"])
    offset = FreeCAD.Vector(*b["origin"]) - FreeCAD.Vector(*a["origin"])
    if a["kind"] == "torus":
        misfits = [offset.Length, *(abs(a[key] - b[key]) for key in ("radius", "minor_radius"))]
        return max(misfits) < TOUCHING and axis.cross(FreeCAD.Vector(*b["axis"])).Length < _PARALLEL
    if (axis - FreeCAD.Vector(*b["axis"])).Length > _PARALLEL:
        return False
    if a["kind"] == "plane":
        return abs(offset.dot(axis)) < TOUCHING
    return max(offset.cross(axis).Length, abs(a["radius"] - b["radius"])) < TOUCHING


@per_shape
def _planes(shape: Any) -> list[_Plane]:
    numbered: dict[int, list[tuple[int, Any]]] = {}
    for number, face in enumerate(shape.Faces, start=1):
        numbered.setdefault(face.hashCode(), []).append((number, face))
    planes = []
    for solid, body in enumerate(shape.Solids):
        for face in body.Faces:
            surface = describe_surface(face, free_form=False)
            if surface["kind"] == "plane":
                number = next(n for n, other in numbered[face.hashCode()] if other.isSame(face))
                box = face.BoundBox  # may come from the display's facets, which cut corners
                box.enlarge(0.02 * box.DiagonalLength)
                normal = FreeCAD.Vector(*surface["axis"])
                planes.append(_Plane(f"Face{number}", solid, face, face.CenterOfMass, normal, box))
    return planes


@lru_cache(maxsize=4096)
def _common(fixed: _Plane, other: _Plane, matrix: tuple[float, ...]) -> Any:
    """Remembered, because every recompute looks for the loop again."""
    moved = other.shape.copy()
    moved.Placement = FreeCAD.Placement(FreeCAD.Matrix(*matrix)) * moved.Placement
    region = fixed.shape.copy().common([moved], TOUCHING)
    return region if region.Faces and region.Area > TOUCHING * region.Length else None
