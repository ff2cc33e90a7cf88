"""Cutting a model open along a plane."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from mesh.container import Mesh
from mesh.quality import EIGHTHS

from .surface import Surface, area_vectors

# With a simplex's corners sorted so that the kept ones come first, and for each count of those:
# the resulting triangles. Each of their corners is a kept corner (i, i) or the crossing of (i, j).
_CLIPPED = {
    1: [[(0, 0), (0, 1), (0, 2)]],
    2: [[(0, 0), (1, 1), (1, 2)], [(0, 0), (1, 2), (0, 2)]],
}
_SLICED = {
    1: [[(0, 1), (0, 2), (0, 3)]],
    2: [[(0, 2), (0, 3), (1, 3)], [(0, 2), (1, 3), (1, 2)]],
    3: [[(0, 3), (1, 3), (2, 3)]],
}


@dataclass(frozen=True)
class Plane:
    """What lies on the side that `normal` points to is cut away. `along` lies in the plane."""

    point: np.ndarray
    normal: np.ndarray
    along: np.ndarray


@dataclass(frozen=True)
class Pieces:
    """Triangles whose corners (m, 3) lie a `share` of the way from node `start` to node `end`."""

    start: np.ndarray
    end: np.ndarray
    share: np.ndarray
    source: np.ndarray  # (m,) the cell that each is a piece of

    def of(self, nodal: np.ndarray) -> np.ndarray:
        """Values (n, k) at the nodes, as (m, 3, k) at the corners."""
        return nodal[self.start] + self.share[..., None] * (nodal[self.end] - nodal[self.start])


def level(nodes: np.ndarray, position: float) -> float:
    """A hair's breadth further out, so that a face in the plane itself is kept whole."""
    return position + 1e-7 * max(np.ptp(axis) for axis in nodes.T)


def clipped(triangles: np.ndarray, heights: np.ndarray) -> Pieces:
    """What is left of those triangles that the plane crosses. Nodes above it have `heights` > 0."""
    return _pieces(triangles, heights, _CLIPPED)


def sliced(tets: np.ndarray, heights: np.ndarray) -> Pieces:
    """The section through ten-node tetrahedra."""
    kept = (heights < 0)[tets]
    crossed = np.flatnonzero(kept.any(axis=1) & ~kept.all(axis=1))
    cap = _pieces(tets[crossed][:, EIGHTHS].reshape(-1, 4), heights, _SLICED)
    return replace(cap, source=crossed[cap.source // len(EIGHTHS)])


def cut_open(
    skin: Surface, mesh: Mesh, node_parts: np.ndarray, values: np.ndarray, plane: Plane
) -> Surface:
    """What is left of `skin`, closed by the section with the nodal `values` (n,) on it."""
    position = level(mesh.nodes, plane.point @ plane.normal)
    heights = skin.points @ plane.normal - position
    whole = (heights < 0).all(axis=1)
    rim = clipped(np.arange(heights.size).reshape(-1, 3), heights.ravel())
    edge = _turned(rim.of(skin.corners.reshape(-1, 7)), area_vectors(skin.points[rim.source]))

    cap = sliced(mesh.tets, mesh.nodes @ plane.normal - position)
    normals = np.broadcast_to(plane.normal, mesh.nodes.shape)
    lid = _turned(cap.of(np.column_stack([mesh.nodes, normals, values])), plane.normal)
    cap_faces = skin.faces.max() + 1 + node_parts[cap.start[:, 0]]
    return Surface(
        np.concatenate([skin.corners[whole], edge, lid]),
        np.concatenate([skin.faces[whole], skin.faces[rim.source], cap_faces]),
    )


def _pieces(
    cells: np.ndarray, heights: np.ndarray, cases: dict[int, list[list[tuple[int, int]]]]
) -> Pieces:
    """The triangles that `cases` make of simplices (k, c)."""
    counts = (heights[cells] < 0).sum(axis=1)
    found = []
    for count, triangles in cases.items():
        rows = np.flatnonzero(counts == count)
        ordered = np.take_along_axis(cells[rows], np.argsort(heights[cells[rows]], axis=1), axis=1)
        for triangle in triangles:
            start, end = (ordered[:, ends] for ends in np.array(triangle).T)
            low, high = heights[start], heights[end]
            share = np.divide(low, low - high, out=np.zeros_like(low), where=start != end)
            found.append((start, end, share, rows))
    return Pieces(*map(np.concatenate, zip(*found, strict=True)))


def _turned(corners: np.ndarray, outward: np.ndarray) -> np.ndarray:
    backwards = (area_vectors(corners[..., :3]) * outward).sum(axis=1) < 0
    return np.where(backwards[:, None, None], corners[:, ::-1], corners)
