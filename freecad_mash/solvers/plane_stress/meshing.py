"""Curved six-node triangles between smooth closed curves.

This is Ruppert's Delaunay refinement, with many points added in each round. The triangles grow
away from the boundary as fast as their shape allows, and shrink into thin webs and tight bends.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.spatial import Delaunay, cKDTree

from mesh.container import TRIANGLE_EDGES

from ...errors import SolveError

_SLENDERNESS = 1.15  # circumradius over shortest side: no angle is under 25°
_SAG = 0.04  # of a boundary edge, over its length
_ROUNDS = 80
MOST_CORNERS = 40_000


class MeshingFailed(SolveError):
    def __init__(self) -> None:
        super().__init__("The outline crosses itself, or is too fine in places to be meshed.")


@dataclass(frozen=True)
class Loop:
    """A closed curve with the material on its left, and the size of the elements along it.

    `at` gives the points (n, 2) at distances from 0 to `length` along it.
    """

    at: Callable[[np.ndarray], np.ndarray]
    length: float
    size: float


def circle(radius: float, size: float, centre: np.ndarray | None = None, hole: bool = True) -> Loop:
    """It starts on the +y side of its centre. A hole runs clockwise."""

    def at(distance: np.ndarray) -> np.ndarray:
        angle = distance / radius * (1 if hole else -1)
        points = radius * np.column_stack([np.sin(angle), np.cos(angle)])
        return points if centre is None else points + centre

    return Loop(at, 2 * np.pi * radius, size)


@dataclass(frozen=True)
class Rim:
    """A meshed loop. Line i runs from `stations[i]` to `stations[i + 1]` along it."""

    lines: np.ndarray  # (l, 3): end, end, middle
    stations: np.ndarray


@dataclass(frozen=True)
class PlaneMesh:
    nodes: np.ndarray  # (n, 2)
    triangles: np.ndarray  # (t, 6), anticlockwise
    rims: list[Rim]  # in the order of the loops

    @property
    def facets(self) -> np.ndarray:
        """Four flat triangles for each element, for drawing."""
        return self.triangles[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]]].reshape(-1, 3)


class _Boundary:
    """The loops as chords, which are numbered like the corners that they start from."""

    def __init__(self, loops: Sequence[Loop], stations: list[np.ndarray]) -> None:
        self.loops, self.stations = loops, stations
        self.halfway = [(s[:-1] + s[1:]) / 2 for s in stations]
        self.corners = np.vstack([each.at(s[:-1]) for each, s in zip(loops, stations, strict=True)])
        self.middles = np.vstack([each.at(s) for each, s in zip(loops, self.halfway, strict=True)])
        self.numbers = np.split(
            np.arange(len(self.corners)), np.cumsum([len(s) for s in self.halfway])[:-1]
        )
        self.following = np.concatenate([np.roll(own, -1) for own in self.numbers])
        ends = self.corners[self.following]
        self.centres = (self.corners + ends) / 2
        self.radii = np.linalg.norm(ends - self.corners, axis=1) / 2

    def bent(self) -> np.ndarray:
        return np.linalg.norm(self.middles - self.centres, axis=1) > _SAG * 2 * self.radii

    def crowded_by(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Whether each chord has a point in the circle on it, and the numbers of such points.

        A chord whose circle is empty is a side of the Delaunay triangulation.
        """
        found = cKDTree(points).query_ball_point(self.centres, self.radii * (1 - 1e-6))
        return np.array([bool(own) for own in found]), np.array([i for f in found for i in f], int)

    def halved(self, which: np.ndarray) -> _Boundary:
        each = zip(self.stations, self.halfway, self.numbers, strict=True)
        return _Boundary(self.loops, [np.union1d(s, half[which[own]]) for s, half, own in each])


def triangulate(loops: Sequence[Loop], largest: float) -> PlaneMesh:
    """Meshes what the loops enclose, with sides of up to about `largest`."""
    counts = [max(int(np.ceil(loop.length / loop.size)), 12) for loop in loops]
    if sum(counts) > MOST_CORNERS:
        raise MeshingFailed
    stations = [np.linspace(0, loop.length, n + 1) for loop, n in zip(loops, counts, strict=True)]
    boundary, inner = _Boundary(loops, stations), np.empty((0, 2))
    for _ in range(_ROUNDS):
        points = np.vstack([boundary.corners, inner])
        if len(points) > MOST_CORNERS:
            break
        if (split := boundary.bent() | boundary.crowded_by(points)[0]).any():
            boundary = boundary.halved(split)
            continue
        triangles = _inside(points, boundary)
        wanted = _new_corners(points[triangles], largest)
        if not len(wanted):
            return _quadratic(points, triangles, boundary)
        split, crowding = boundary.crowded_by(wanted)
        boundary = boundary.halved(split)
        inner = np.vstack([inner, np.delete(wanted, crowding, axis=0)])
    raise MeshingFailed


def _inside(points: np.ndarray, boundary: _Boundary) -> np.ndarray:
    """The Delaunay triangles that are reached from the left of a chord without crossing one."""
    delaunay = Delaunay(points)
    triangles, neighbours = delaunay.simplices, delaunay.neighbors
    starts, ends = triangles[:, [1, 2, 0]], triangles[:, [2, 0, 1]]  # facing each corner
    following = np.concatenate([boundary.following, np.full(len(points), -1)])
    left, right = following[starts] == ends, following[ends] == starts
    rows, sides = np.nonzero(~left & ~right & (neighbours >= 0))
    links = (np.ones(len(rows)), (rows, neighbours[rows, sides]))
    _, region = connected_components(sparse.coo_matrix(links, (len(triangles),) * 2))
    inside = np.isin(region, region[left.any(axis=1)])
    leaks = right | ((neighbours < 0) & ~left)
    if left.sum() != len(boundary.corners) or leaks[inside].any():
        raise MeshingFailed
    return triangles[inside]


def _new_corners(corners: np.ndarray, largest: float) -> np.ndarray:
    """The circumcentres of slender or large triangles (t, 3, 2), thinned where they crowd."""
    b, c = ((corners[:, i] - corners[:, 0]) @ (1, 1j) for i in (1, 2))
    offset = b * c * np.conj(c - b) / (b * np.conj(c) - np.conj(b) * c)
    radii, shortest = abs(offset), np.min([abs(b), abs(c), abs(c - b)], axis=0)
    poor = (radii > _SLENDERNESS * shortest) | (radii > 0.7 * largest)
    centres = (corners[:, 0] + np.column_stack([offset.real, offset.imag]))[poor]
    if not len(centres):
        return centres
    radii, kept = radii[poor], np.ones(len(centres), bool)
    tree = cKDTree(centres)
    for i in np.argsort(-radii, kind="stable"):
        if kept[i]:
            kept[tree.query_ball_point(centres[i], radii[i])] = False
            kept[i] = True
    return centres[kept]


def _quadratic(points: np.ndarray, triangles: np.ndarray, boundary: _Boundary) -> PlaneMesh:
    count = len(points)

    def keys(sides: np.ndarray) -> np.ndarray:
        return sides.min(axis=-1).astype(np.int64) * count + sides.max(axis=-1)

    sides, side_of = np.unique(keys(triangles[:, TRIANGLE_EDGES]).ravel(), return_inverse=True)
    middles = (points[sides // count] + points[sides % count]) / 2
    chords = np.column_stack([np.arange(len(boundary.corners)), boundary.following])
    curved = np.searchsorted(sides, keys(chords))
    middles[curved] = boundary.middles
    lines = np.column_stack([chords, count + curved])
    rims = [Rim(lines[own], s) for own, s in zip(boundary.numbers, boundary.stations, strict=True)]
    six = np.hstack([triangles, count + side_of.reshape(-1, 3)])
    return PlaneMesh(np.vstack([points, middles]), six, rims)
