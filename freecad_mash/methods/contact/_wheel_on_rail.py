"""Tells the wheel from the rail among picked faces, and measures them where they touch."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ..frame import Axes, Face, InputError, Picked
from ..frame.picks import Touch

_STRAIGHT = 1e-4  # curvatures below this share of the greatest count as none
_ALIGNED = np.cos(np.radians(3))


@dataclass(frozen=True)
class Body:
    """`axes` lie on the face, with x along the rail and z from the rail into the wheel. The
    curvatures are convex positive."""

    face: Face
    axes: Axes
    along: float
    across: float

    @property
    def faces(self) -> list[Face]:
        """All of the part's that lie on this surface, since a seam may cross the patch."""
        return [face for face in self.face.part.faces if _one_surface(face, self.face)]


@dataclass(frozen=True)
class Track:
    """`seat` is a picked cone other than the tread."""

    wheel: Body | None
    rail: Body | None
    seat: Face | None


def find_track(picked: Picked) -> Track:
    cones = picked.faces_of("cone")
    if cones and len(cones) == len(picked.faces):
        return Track(None, None, cones[0])
    wheel, rail = _bodies(*_closest(picked.faces))
    others = (c for c in cones if not any(_one_surface(c, b.face) for b in (wheel, rail)))
    return Track(wheel, rail, next(others, None))


def _closest(faces: list[Face]) -> tuple[tuple[Face, Face], Touch, np.ndarray]:
    """The two that are nearest, how they touch, and the point on each."""
    found = []
    trouble = InputError("Pick the tread of the wheel and the head of the rail, on two parts.")
    for first, second in combinations(faces, 2):
        if first.part != second.part:
            try:
                touch = first.touch(second)
                points = np.array([touch.axes.origin, second.touch(first).axes.origin])
                found.append(((first, second), touch, points))
            except InputError as error:
                trouble = error
    if not found:
        raise trouble
    return min(found, key=lambda each: float(np.linalg.norm(each[2][0] - each[2][1])))


def _bodies(faces: tuple[Face, Face], touch: Touch, points: np.ndarray) -> tuple[Body, Body]:
    """The rail is straight where the wheel is round. Crossed cylinders are so either way, and
    then the rail is the one that is more slender along its straight direction."""
    curvatures, ways = np.linalg.eigh(touch.bends)
    least = _STRAIGHT * np.abs(curvatures).max()
    curvatures *= np.abs(curvatures) > least
    uneven = curvatures[:, 1] - curvatures[:, 0]
    shared = ways[uneven.argmax()]
    for body in np.flatnonzero(uneven > least):
        cosines = np.abs(ways[body].T @ shared[:, 0])
        if cosines.max() < _ALIGNED:
            raise InputError("The wheel stands askew on the rail. Turn it to roll along the rail.")
        curvatures[body] = curvatures[body, [cosines.argmax(), cosines.argmin()]]
    if not curvatures.sum(axis=0).all():
        raise InputError(
            "The faces touch along a line, not in an ellipse. Model the crown of the rail or wheel."
        )
    directions = shared.T @ touch.axes.rows[:2]

    def slenderness(choice: tuple[int, int]) -> float:
        rail, way = choice
        extents = np.ptp(faces[rail].facets.points @ directions.T, axis=0)
        return float(extents[way] / extents[1 - way])

    fitting = [
        (rail, way)
        for rail in (0, 1)
        for way in (0, 1)
        if curvatures[rail, way] == 0 < curvatures[1 - rail, way] and curvatures[rail, 1 - way] >= 0
    ]
    if not fitting:
        raise InputError(
            "Neither face is a straight rail with a flat or crowned head. Pick the tread of the "
            "wheel and the head of the rail."
        )
    rail, way = max(fitting, key=slenderness)
    x = directions[way] * np.sign(directions[way, np.abs(directions[way]).round(6).argmax()])
    z = touch.axes.rows[2] * (1 if rail else -1)  # a touch's z runs into its first face

    def measured(i: int) -> Body:
        return Body(faces[i], Axes(points[i], z, x), curvatures[i, way], curvatures[i, 1 - way])

    return measured(1 - rail), measured(rail)


def _one_surface(a: Face, b: Face) -> bool:
    if a.part != b.part or a.kind != b.kind or a.convex != b.convex:
        return False
    if a.kind == "spline":
        return a == b
    offset = b.axes.local(a.axes.origin)
    if a.kind == "plane":
        return bool(abs(offset[2]) < 1e-6 and a.axes.rows[2] @ b.axes.rows[2] > 1 - 1e-9)
    sizes = [(face.radius, face.minor_radius, face.half_angle) for face in (a, b)]
    placed = a.coaxial(b) and (a.kind == "cylinder" or abs(offset[2]) < 1e-4)
    return placed and np.allclose(sizes[0], sizes[1], rtol=1e-7)
