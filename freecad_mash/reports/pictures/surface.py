"""Triangles with a field on them, ready to draw."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from mesh.container import Mesh

from ...jobs.studies.fields import QUARTERS


@dataclass(frozen=True)
class Surface:
    """Flat triangles, anticlockwise from outside. Lines are drawn where `faces` changes.

    `corners` is (m, 3, 7): at each corner its position, its normal and the field's value.
    """

    corners: np.ndarray
    faces: np.ndarray  # (m,), not negative
    closed: bool = True  # whether it bounds solids, so that its back is never seen

    @property
    def points(self) -> np.ndarray:
        return self.corners[..., :3]

    @property
    def normals(self) -> np.ndarray:
        return self.corners[..., 3:6]

    @property
    def values(self) -> np.ndarray:
        return self.corners[..., 6]


def area_vectors(points: np.ndarray) -> np.ndarray:
    """Normal times area of triangles (m, 3, 3)."""
    return np.cross(points[:, 1] - points[:, 0], points[:, 2] - points[:, 0]) / 2


def unit(vectors: np.ndarray) -> np.ndarray:
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-300)


def surface_of(
    mesh: Mesh, node_parts: np.ndarray, values: np.ndarray, chosen: np.ndarray | None = None
) -> Surface:
    """The mesh's faces, or its `chosen` triangles alone, with nodal `values` (n,)."""
    among = slice(None) if chosen is None else chosen
    flat = mesh.triangles[among][:, QUARTERS].reshape(-1, 3)
    faces = np.repeat(mesh.triangle_face[among], len(QUARTERS)).astype(np.int64)
    faces += node_parts[flat[:, 0]] * (faces.max() + 1)
    return Surface(smoothed(mesh.nodes, flat, faces, values), faces, closed=chosen is None)


def smoothed(
    nodes: np.ndarray, flat: np.ndarray, faces: np.ndarray, values: np.ndarray
) -> np.ndarray:
    """A surface's `corners` for the triangles `flat` (m, 3), with nodal `values`."""
    points = nodes[flat]
    # Normals are averaged within a CAD face only, which keeps its edges sharp.
    _, shared = np.unique((faces[:, None] * len(nodes) + flat).ravel(), return_inverse=True)
    normals = unit(area_vectors(points))
    sums = np.column_stack([np.bincount(shared, np.repeat(part, 3)) for part in normals.T])
    smooth = unit(sums)[shared].reshape(-1, 3, 3)
    return np.concatenate([points, smooth, values[flat][..., None]], axis=2)
