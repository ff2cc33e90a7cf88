"""What a fit does to the other round faces of its parts, such as a raceway.

The faces are told from the mesh, so any surface of revolution about the fit's axis counts, and
one that the CAD model splits into halves is one face.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from mesh.container import TRIANGLE_EDGES

from ...errors import InputError
from ...solvers.fits import form
from ...solvers.stress.model import Solid
from ...solvers.surfaces import dot, unit
from ..record import Data
from .item import cylindrical, frame, sides

_PLACES = (0.5, 0.3, 0.7, 0.1, 0.9)
_HIGHEST_ORDER = 30
_NARROW = 0.1  # of the fit's length or diameter: a chamfer or a fillet
_SIDES = np.column_stack([TRIANGLE_EDGES, [3, 4, 5]])


@dataclass(frozen=True)
class Section:
    """A whole circle round a face. `outward` gives its radial motion at `angles` from a
    displacement (3 n,), and those resolve the orders up to `order`."""

    position: float
    radius: float
    angles: np.ndarray
    outward: sparse.csr_matrix
    order: int

    def spectrum(self, motion: np.ndarray) -> np.ndarray:
        return form.fit_trace(self.angles, motion, self.order)[0]


@dataclass(frozen=True)
class RoundFace:
    part: int
    names: list[str]
    sections: list[Section]  # the one in the middle first


def print_through(item: Data, solid: Solid, displacement: np.ndarray) -> list[Data]:
    """For each coaxial face: `growth` on the diameter and `profile` in its middle, and the
    `roundness` of its worst section."""
    found = []
    for face in round_faces(item, solid):
        spectra = [cut.spectrum(cut.outward @ displacement.ravel()) for cut in face.sections]
        found.append(
            {"part": solid.parts[face.part].name, "face": ", ".join(face.names)}
            | {"diameter": 2 * face.sections[0].radius, "position": face.sections[0].position}
            | {"growth": float(2 * spectra[0][0].real)}
            | {"roundness": max(float(form.roundness(spectrum)) for spectrum in spectra)}
            | {"profile": form.profile(spectra[0], 360, lowest=2)}
        )
    return found


def round_faces(item: Data, solid: Solid) -> Iterator[RoundFace]:
    """The coaxial faces of the fit's parts. Of a long face, the part beside the fit counts."""
    for part in dict.fromkeys(e["part"] for side in sides(item) for e in side):
        for names, triangles in _round_faces(item, solid, part):
            positions = cylindrical(item, solid.mesh.nodes[triangles])[2]
            start, end = max(positions.min(), 0), min(positions.max(), item["length"])
            if end - start < _NARROW * min(item["length"], item["diameter"]):
                start, end = positions.min(), positions.max()
            levels = [start + place * (end - start) for place in _PLACES]
            if cuts := list(_sections(item, solid, triangles, levels)):
                yield RoundFace(part, names, cuts)


def _round_faces(item: Data, solid: Solid, part: int) -> Iterator[tuple[list[str], np.ndarray]]:
    mesh, diameter = solid.mesh, item["diameter"]
    own = solid.node_part[mesh.triangles[:, 0]] == part
    in_fit = {e["element"] for e in item["a"] + item["b"] if e["part"] == part}
    groups: list[tuple[np.ndarray, list[int]]] = []
    for face in np.unique(mesh.triangle_face[own]):
        points = mesh.nodes[mesh.triangles[own & (mesh.triangle_face == face)]]
        radii, _, positions = cylindrical(item, points)
        wide = np.ptp(positions) > _NARROW * min(item["length"], diameter)
        if f"Face{face}" in in_fit or not wide or not _is_revolved(item, points):
            continue
        ends = np.array([positions.min(), positions.max(), radii.min(), radii.max()])
        alike = [faces for other, faces in groups if np.abs(other - ends).max() < 5e-3 * diameter]
        if alike:
            alike[0].append(face)
        else:
            groups.append((ends, [face]))
    for _, faces in groups:
        yield (
            [f"Face{face}" for face in faces],
            mesh.triangles[own & np.isin(mesh.triangle_face, faces)],
        )


def _is_revolved(item: Data, points: np.ndarray) -> bool:
    """Whether the six-node triangles' normals meet the axis, as they do at their centres."""
    corners, middles = points[:, :3], points[:, 3:]
    slopes = [corners[:, i] + 4 * middles[:, i] + 4 * middles[:, i - 1] for i in range(3)]
    normals = np.cross(slopes[1] - slopes[0], slopes[2] - slopes[0])
    centres = (4 * middles.sum(axis=1) - corners.sum(axis=1)) / 9
    around = unit(np.cross(item["axis"], centres - item["origin"]))
    return bool(np.abs(dot(normals, around)).sum() < 0.03 * np.linalg.norm(normals, axis=1).sum())


def _sections(
    item: Data, solid: Solid, triangles: np.ndarray, levels: list[float]
) -> Iterator[Section]:
    """Those at the levels where the face is a whole circle."""
    edges = triangles[:, _SIDES].reshape(-1, 3)
    edges = edges[np.unique(edges[:, 2], return_index=True)[1]]
    heights = cylindrical(item, solid.mesh.nodes[edges])[2]
    for level in levels:
        crossed = (heights[:, 0] < level) != (heights[:, 1] < level)
        if crossed.sum() < 8:
            continue
        weights = _crossing(heights[crossed] - level)
        points = np.einsum("ek,eki->ei", weights, solid.mesh.nodes[edges[crossed]])
        radii, angles, _ = cylindrical(item, points)
        outward = np.column_stack([np.cos(angles), np.sin(angles)]) @ frame(item)[:2]
        widest = np.diff(np.sort(angles), append=angles.min() + 2 * np.pi).max()
        order = min(int(0.8 * np.pi / widest), len(angles) // 3, _HIGHEST_ORDER)
        if order >= 2 and np.ptp(radii) < 0.03 * radii.mean():
            values = (weights[:, :, None] * outward[:, None]).ravel()
            columns = (3 * edges[crossed][:, :, None] + np.arange(3)).ravel()
            parts = (values, columns, np.arange(0, len(values) + 1, 9))
            rows = sparse.csr_matrix(parts, shape=(len(angles), solid.mesh.unknowns))
            section = Section(float(level), float(np.median(radii)), angles, rows, order)
            with suppress(InputError):  # the angles leave too much of the circle out
                section.spectrum(np.zeros(len(angles)))
                yield section


def _crossing(heights: np.ndarray) -> np.ndarray:
    """The shape functions (e, 3) where three-node edges pass the height 0, by bisection."""
    at, step = np.full(len(heights), 0.5), 0.5
    for _ in range(20):
        weights = np.column_stack([(1 - at) * (1 - 2 * at), at * (2 * at - 1), 4 * at * (1 - at)])
        step /= 2
        at += np.where((dot(weights, heights) < 0) == (heights[:, 0] < 0), step, -step)
    return weights
