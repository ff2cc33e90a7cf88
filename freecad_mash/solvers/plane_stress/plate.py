"""Stiffness, loads and stresses of a plate. Node i has the unknowns 2i and 2i + 1."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from mesh.elements import (
    LINE_3,
    TRIANGLE_6,
    jacobians,
    node_coordinates,
    shape_derivatives,
    shape_values,
)

from .meshing import MeshingFailed, PlaneMesh, Rim


@dataclass(frozen=True)
class Plate:
    mesh: PlaneMesh
    thickness: float
    youngs_modulus: float
    poisson_ratio: float

    @property
    def size(self) -> int:
        return self.mesh.nodes.size

    @property
    def _hooke(self) -> np.ndarray:
        nu = self.poisson_ratio
        shape = np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]])
        return self.youngs_modulus / (1 - nu**2) * shape

    def stiffness(self) -> sparse.csr_matrix:
        at, weights = TRIANGLE_6
        strains, areas = self._strains(at)
        weighted = self._hooke @ strains * (self.thickness * areas * weights)[..., None, None]
        rows = strains.reshape(len(strains), -1, 12).transpose(0, 2, 1)
        return self._assembled(self.mesh.triangles, rows @ weighted.reshape(len(strains), -1, 12))

    def radial_springs(self, rim: Rim, rate: float) -> sparse.csr_matrix:
        """Two-way springs towards the origin; `rate` is their stiffness per length of the rim."""
        at, weights = LINE_3
        values = shape_values(at)
        points = values @ self.mesh.nodes[rim.lines]
        outward = points / np.linalg.norm(points, axis=-1, keepdims=True)
        radial = (values[..., None] * outward[:, :, None]).reshape(len(points), -1, 6)
        lengths = np.diff(rim.stations)[:, None] * weights
        blocks = np.einsum("lq,lqi,lqj->lij", rate * lengths, radial, radial)
        return self._assembled(rim.lines, blocks)

    def patch_loads(
        self, rim: Rim, centres: np.ndarray, length: float, directions: np.ndarray
    ) -> sparse.csr_matrix:
        """A row for each unit force, spread evenly over `length` of the rim about its centre.

        A row times the displacements is the patch's mean displacement along the force.
        """
        around, count = rim.stations[-1], len(rim.lines)
        stations = np.concatenate([rim.stations[:-1], rim.stations + around])
        starts = (centres - length / 2) % around
        first = np.searchsorted(stations, starts, "right") - 1
        reach = (np.searchsorted(stations, starts + length) - first).max()
        lines = np.minimum(first[:, None] + np.arange(reach), 2 * count)
        stations = np.append(stations, 3 * around)  # a line that no patch reaches
        left, right = stations[lines], stations[lines + 1]
        low, high = (np.clip(s, starts[:, None], starts[:, None] + length) for s in (left, right))
        at, weights = LINE_3
        along = (np.stack([low, high], -1) @ at.T - left[..., None]) / (right - left)[..., None]
        shares = weights @ shape_values(np.stack([1 - along, along], -1))
        shares *= ((high - low) / length)[..., None]
        values = shares[..., None] * directions[:, None, None]
        columns = 2 * rim.lines[lines % count][..., None] + np.arange(2)
        rows = np.repeat(np.arange(len(centres)), values[0].size)
        return sparse.csr_matrix(
            (values.ravel(), (rows, columns.ravel())), (len(centres), self.size)
        )

    def stresses(self, displacements: np.ndarray) -> np.ndarray:
        """(n, 6) at the nodes, as `stress.measures` takes them: the mean of the elements there."""
        triangles = self.mesh.triangles
        strains, _ = self._strains(node_coordinates(3))
        own = displacements.reshape(-1, 2)[triangles].reshape(-1, 1, 12, 1)
        totals = np.zeros((len(self.mesh.nodes), 3))
        np.add.at(totals, triangles, (self._hooke @ (strains @ own))[..., 0])
        stresses = np.zeros((len(totals), 6))
        stresses[:, [0, 1, 3]] = totals / np.bincount(triangles.ravel())[:, None]
        return stresses

    def _strains(self, at: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """εx, εy and γxy from an element's unknowns (t, q, 3, 12), and the Jacobians (t, q)."""
        jacobian = jacobians(self.mesh.nodes[self.mesh.triangles], at)
        areas = np.linalg.det(jacobian)
        if areas.min() <= 0:
            raise MeshingFailed
        slopes = shape_derivatives(at) @ np.linalg.inv(jacobian)
        strains = np.zeros((*areas.shape, 3, 12))
        strains[:, :, 0, 0::2] = strains[:, :, 2, 1::2] = slopes[..., 0]
        strains[:, :, 1, 1::2] = strains[:, :, 2, 0::2] = slopes[..., 1]
        return strains, areas

    def _assembled(self, cells: np.ndarray, blocks: np.ndarray) -> sparse.csr_matrix:
        unknowns = (2 * cells[..., None] + np.arange(2)).reshape(len(cells), -1)
        rows, columns = np.broadcast_arrays(unknowns[:, :, None], unknowns[:, None])
        entries = (blocks.ravel(), (rows.ravel(), columns.ravel()))
        return sparse.csr_matrix(entries, (self.size, self.size))


def factorised(stiffness: sparse.spmatrix) -> Callable[[np.ndarray], np.ndarray]:
    """Gives the displacements under loads (size,) or (size, k). The plate must be held."""
    options = {"SymmetricMode": True}
    return splu(stiffness.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0, options=options).solve
