"""The highest stress of each part, and whether refining the mesh would ever settle it.

Elastic stress is unbounded at a sharp inner corner, at the rim of a clamped face, under a load
or support on an edge or point, and where a sharp edge bears on a larger face.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from mesh.container import TRIANGLE_EDGES, Mesh
from mesh.elements import jacobians, node_coordinates, shape_values

from ..contact.mortar import Mortar
from ..surfaces import dot, unit
from .measures import von_mises
from .model import Region, Solid, Support

_SHARP = np.radians(25)
_STANDS_OUT = 1.05  # a peak no higher than this above the regular stress is taken as regular


@dataclass(frozen=True)
class HotSpot:
    node: int
    von_mises: float
    singular: str | None  # the kind of place, if the peak is at a singularity
    regular: float  # the highest value over an element's length from any singularity


class Singularities:
    """Collects the nodes at which stress is unbounded, by kind of place."""

    def __init__(self, solid: Solid) -> None:
        self._solid, self._mesh = solid, solid.mesh
        edges, angles = _creases(solid.mesh)
        self._outer_edges = edges[angles > _SHARP]
        self._places = [("a sharp inner corner", edges[angles < -_SHARP].ravel())]

    def add_point_action(self, region: Region) -> None:
        """A load or support, which is singular if it acts on edges or vertices."""
        nodes = Region(lines=region.lines, points=region.points).nodes(self._mesh)
        self._places.append(("a load or support on an edge or point", nodes))

    def add_support(self, support: Support) -> None:
        self.add_point_action(support.region)
        if support.motion and sum(value is not None for value in support.motion) > 1:
            rim = _rim(self._mesh.triangles[support.region.triangles])
            self._places.append(("the edge of a fixed face", rim.ravel()))

    def add_joint(self, mortar: Mortar, bearing: np.ndarray) -> None:
        """`bearing` marks the vertices that carry load."""
        points = self._mesh.nodes
        loaded = mortar.overlap[mortar.shapes @ bearing.astype(float) > 0.5]
        if not len(loaded.points):
            return
        sides = [(mortar.near, loaded.near), (mortar.far, loaded.far)]
        rims = [_rim(faces.nodes) for faces, _ in sides]
        steps = np.linspace(0, 1, 9)
        along = shape_values(np.column_stack([1 - steps, steps]))
        for (faces, used), rim, (other, _), other_rim in zip(
            sides, rims, sides[::-1], rims[::-1], strict=True
        ):
            rim = rim[np.isin(rim[:, 2], self._outer_edges[:, 2])]
            rim = rim[np.isin(rim[:, 2], faces.nodes[used])]
            lengths = np.linalg.norm(points[rim[:, 0]] - points[rim[:, 1]], axis=1)
            if len(other_rim) and len(rim):  # flush edges bear on nothing larger
                outline = cKDTree((along @ points[other_rim]).reshape(-1, 3))
                rim = rim[outline.query(points[rim[:, 2]])[0] > 0.2 * lengths]
            nodes = np.unique(other.nodes)
            under = nodes[cKDTree(points[nodes]).query(points[rim.ravel()])[1]]
            self._places.append(("the sharp rim of a joint", np.concatenate([rim.ravel(), under])))

    def near(self) -> np.ndarray:
        """For each node, the index of the place that it is within an element of, or -1."""
        place = np.full(len(self._mesh.nodes), -1)
        for index, (_, nodes) in enumerate(self._places):
            place[self._mesh.tets[self._solid.incidence[nodes].indices]] = index
        return place

    def hot_spots(self, stress: np.ndarray) -> list[HotSpot]:
        values, place = von_mises(stress), self.near()
        spots = []
        for part in range(len(self._solid.parts)):
            own = np.flatnonzero(self._solid.node_part == part)
            index, singular, regular = highest(values[own], place[own] >= 0)
            node = int(own[index])
            kind = self._places[place[node]][0] if singular else None
            spots.append(HotSpot(node, float(values[node]), kind, regular))
        return spots


def highest(values: np.ndarray, near_singularity: np.ndarray) -> tuple[int, bool, float]:
    """The peak's index, whether it is singular, and the highest value clear of singularities."""
    index, clear = int(np.argmax(values)), values[~near_singularity]
    regular = float(clear.max() if len(clear) else np.median(values))
    singular = near_singularity[index] and values[index] > _STANDS_OUT * regular + 1e-9
    return index, bool(singular), regular


def _sides(triangles: np.ndarray) -> np.ndarray:
    """(3 t, 3): start, end and middle of each triangle's sides."""
    return triangles[:, np.column_stack([TRIANGLE_EDGES, [3, 4, 5]])].reshape(-1, 3)


def _rim(triangles: np.ndarray) -> np.ndarray:
    """The sides that belong to only one of the triangles."""
    sides = _sides(triangles)
    return sides[np.bincount(sides[:, 2], minlength=1)[sides[:, 2]] == 1]


def _creases(mesh: Mesh) -> tuple[np.ndarray, np.ndarray]:
    """The sides between two CAD faces, and the angle that the surface turns by: positive round
    an outer edge, negative in a corner."""
    sides = _sides(mesh.triangles)
    order = np.argsort(sides[:, 2], kind="stable")
    order = order[np.bincount(sides[:, 2])[sides[order, 2]] == 2]
    a, b = order[::2], order[1::2]
    between = mesh.triangle_face[a // 3] != mesh.triangle_face[b // 3]
    a, b = a[between], b[between]

    def normals(side: np.ndarray) -> np.ndarray:
        tangents = jacobians(mesh.nodes[mesh.triangles[side // 3]], node_coordinates(3)[3:])
        there = tangents[np.arange(len(side)), side % 3]
        return unit(np.cross(there[..., 0], there[..., 1]))

    first, second = normals(a), normals(b)
    along = unit(mesh.nodes[sides[a, 1]] - mesh.nodes[sides[a, 0]])
    return sides[a], np.arctan2(dot(np.cross(first, second), along), dot(first, second))
