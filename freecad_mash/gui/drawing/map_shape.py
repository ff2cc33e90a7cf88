"""The triangles and lines of a colour map, with parts hidden and cut open; and picking on them."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...jobs.record import Data
from ...jobs.studies.fields import Point, node_parts, skin
from ...reports.pictures import section
from ...reports.pictures.surface import area_vectors, unit

#: In place of a CAD face's or edge's number, on the section.
CUT = 0


@dataclass(frozen=True)
class Spot:
    """A picked point of the undeformed parts, with the normal there."""

    point: np.ndarray
    normal: np.ndarray
    part: int


@dataclass(frozen=True)
class MapShape:
    """Each point lies a `share` of the way between two of the mesh's nodes, its `ends`."""

    ends: np.ndarray  # (k, 2)
    share: np.ndarray  # (k,)
    triangles: np.ndarray  # (m, 3), anticlockwise from outside
    faces: np.ndarray  # (m,) CAD faces
    lines: np.ndarray  # (s, 2)
    edges: np.ndarray  # (s,) CAD edges

    @classmethod
    def of(cls, data: Data) -> MapShape:
        """Each CAD face gets its own points, for sharp edges between smooth faces."""
        surface = skin(data)
        faces = surface.triangle_part * (surface.triangle_face.max() + 1) + surface.triangle_face
        keys = faces[:, None].astype(np.int64) * len(surface.points) + surface.triangles
        unique, corners = np.unique(keys.ravel(), return_inverse=True)
        origin = unique % len(surface.points)
        renumbered = np.zeros(len(surface.points), int)
        renumbered[origin] = np.arange(len(origin))
        return cls(
            np.repeat(surface.nodes[origin, None], 2, axis=1),
            np.zeros(len(origin)),
            corners.reshape(-1, 3),
            surface.triangle_face,
            renumbered[surface.outline],
            np.repeat(data["mesh"]["line_edge"], 2),
        )

    def at_points(self, nodal: np.ndarray) -> np.ndarray:
        start, end = nodal[self.ends[:, 0]], nodal[self.ends[:, 1]]
        return start + (self.share * (end - start).T).T

    def without(self, hidden: np.ndarray) -> MapShape:
        """`hidden` marks nodes of the mesh."""
        gone = hidden[self.ends[:, 0]]
        triangles, lines = ~gone[self.triangles].any(axis=1), ~gone[self.lines].any(axis=1)
        kept = self.triangles[triangles], self.faces[triangles]
        return MapShape(self.ends, self.share, *kept, self.lines[lines], self.edges[lines])

    def cut(self, data: Data, hidden: np.ndarray, normal: Point, position: float) -> MapShape:
        """Cuts a shape whose points are all nodes, and closes it with the section."""
        nodes, tets, own = data["mesh"]["nodes"], data["mesh"]["tets"], self.ends[:, 0]
        heights = nodes @ normal - section.level(nodes, position)
        rim = section.clipped(self.triangles, heights[own])
        rim = replace(rim, start=own[rim.start], end=own[rim.end])
        cap = section.sliced(tets[~hidden[tets[:, 0]]], heights)
        outward = area_vectors(nodes[own[self.triangles[rim.source]]])

        shape = self.without(heights >= 0)
        shape, border = shape._with(rim, nodes, outward, self.faces[rim.source])
        crossings = rim.start != rim.end
        in_plane = crossings.sum(axis=1) == 2
        border = border[in_plane][crossings[in_plane]].reshape(-1, 2)
        shape, _ = shape._with(cap, nodes, np.array(normal), np.full(len(cap.start), CUT))

        # The CAD edges run on up to the plane.
        crossing = (heights[own[self.lines]] < 0).sum(axis=1) == 1
        pairs = own[self.lines[crossing]]
        pairs = np.take_along_axis(pairs, np.argsort(heights[pairs], axis=1), axis=1)
        low, high = heights[pairs].T
        stubs = len(shape.ends) + np.arange(2 * len(pairs)).reshape(2, -1).T
        return replace(
            shape,
            ends=np.vstack([shape.ends, pairs, pairs]),
            share=np.r_[shape.share, np.zeros(len(pairs)), low / (low - high)],
            lines=np.vstack([shape.lines, stubs, border]),
            edges=np.r_[shape.edges, self.edges[crossing], np.full(len(border), CUT)],
        )

    def _with(
        self, pieces: section.Pieces, nodes: np.ndarray, outward: np.ndarray, faces: np.ndarray
    ) -> tuple[MapShape, np.ndarray]:
        """Adds pieces that face `outward`. Also returns their corners, in the order given."""
        keys = np.ravel_multi_index(
            (faces[:, None], pieces.start, pieces.end),
            (faces.max(initial=0) + 1, len(nodes), len(nodes)),
        )
        _, first, corners = np.unique(keys.ravel(), return_index=True, return_inverse=True)
        corners = len(self.ends) + corners.reshape(-1, 3)
        backwards = (area_vectors(pieces.of(nodes)) * outward).sum(axis=1, keepdims=True) < 0
        ends = np.column_stack([pieces.start.flat[first], pieces.end.flat[first]])
        grown = replace(
            self,
            ends=np.vstack([self.ends, ends]),
            share=np.r_[self.share, pieces.share.flat[first]],
            triangles=np.vstack([self.triangles, np.where(backwards, corners[:, ::-1], corners)]),
            faces=np.r_[self.faces, faces],
        )
        return grown, corners

    def pick(
        self, data: Data, drawn: np.ndarray, solid: np.ndarray, eye: np.ndarray, way: np.ndarray
    ) -> Spot | None:
        """What a ray meets of the points as `drawn`. It passes ghosts for a `solid` triangle."""
        a, b, c = drawn[self.triangles.T]
        b, c, offset = b - a, c - a, eye - a
        across, turned = np.cross(way, c), np.cross(offset, b)
        facing = (b * across).sum(axis=1)
        facing[facing <= 0] = np.nan
        u, v = (offset * across).sum(axis=1) / facing, turned @ way / facing
        met = np.flatnonzero((u >= -1e-9) & (v >= -1e-9) & (u + v <= 1 + 1e-9))
        if not len(met := met[solid[met]] if solid[met].any() else met):
            return None
        first = met[np.argmin((c[met] * turned[met]).sum(axis=1) / facing[met])]
        corners = self.at_points(data["mesh"]["nodes"])[self.triangles[first]]
        point = np.array([1 - u[first] - v[first], u[first], v[first]]) @ corners
        part = node_parts(data)[self.ends[self.triangles[first, 0], 0]]
        return Spot(point, unit(area_vectors(corners[None]))[0], int(part))

    def nearest_edge(self, data: Data, spot: Spot) -> int | None:
        """The number of the CAD edge of the spot's part that is nearest to it."""
        own = (node_parts(data)[self.ends[self.lines[:, 0], 0]] == spot.part) & (self.edges != CUT)
        if not own.any():
            return None
        start, end = self.at_points(data["mesh"]["nodes"])[self.lines[own].T]
        step, offset = end - start, spot.point - start
        share = (offset * step).sum(axis=1) / np.maximum((step**2).sum(axis=1), 1e-300)
        misses = np.linalg.norm(offset - np.clip(share, 0, 1)[:, None] * step, axis=1)
        return int(self.edges[own][np.argmin(misses)])
