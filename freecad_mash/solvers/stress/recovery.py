"""Nodal stresses from displacements, and an estimate of their error."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from mesh.elements import TET_4, TET_14, node_coordinates, shape_values

from ..linear.threads import chunks, in_parallel
from .assembly import gradients
from .measures import components, von_mises
from .model import Solid

#: (10, 4): the linear field through the four Gauss points, at the nodes.
EXTRAPOLATION = node_coordinates(4) @ np.linalg.inv(TET_4[0])
#: (10, 10): the mean of Na Nb over a straight element.
_MASS = 6 * np.einsum("q,qa,qb->ab", TET_14[1], *[shape_values(TET_14[0])] * 2)
#: Averaging keeps part of the error, so the plain estimate is about 0.7 of the true one.
_CALIBRATION = 1.4
_STRIP = 4000  # elements


@dataclass(frozen=True)
class Recovered:
    """The error is Zienkiewicz and Zhu's: the smooth field against each element's own."""

    stress: np.ndarray  # (n, 6)
    volumes: np.ndarray  # (e,)
    errors: np.ndarray  # (e,) the square of the error's energy norm
    energy: float  # the square of the stress's energy norm
    scatter: np.ndarray  # (n,) root-mean-square disagreement of the elements there, as von Mises

    @property
    def relative_error(self) -> float:
        total = self.errors.sum()
        return float(np.sqrt(total / (self.energy + total))) if total > 0 else 0.0


def gauss_stresses(
    solid: Solid, displacement: np.ndarray, expansion: np.ndarray | None = None
) -> tuple[np.ndarray, np.ndarray]:
    """Stresses (e, 4, 6) at the Gauss points, and the elements' volumes.

    `expansion` is the free thermal strain at the nodes.
    """
    count = len(solid.mesh.tets)
    stresses, volumes = np.empty((count, 4, 6)), np.empty(count)

    def strip(rows: slice) -> None:
        tets = solid.mesh.tets[rows]
        slopes, determinant = gradients(solid.mesh.nodes[tets], TET_4[0])
        g = displacement[tets].transpose(0, 2, 1)[:, None] @ slopes
        if expansion is not None:
            g -= (expansion[tets] @ shape_values(TET_4[0]).T)[..., None, None] * np.eye(3)
        lame, shear = solid.lame[solid.tet_part[rows]].T[..., None, None]
        stresses[rows] = shear * components(g + g.swapaxes(2, 3))
        stresses[rows, :, :3] += lame * np.einsum("eqii->eq", g)[..., None]
        volumes[rows] = determinant @ TET_4[1]

    in_parallel(strip, chunks(count, _STRIP))
    return stresses, volumes


def nodal_means(solid: Solid, values: np.ndarray) -> np.ndarray:
    """Extrapolates values (e, 4, k) at the Gauss points to the nodes and averages them there."""
    tets = solid.mesh.tets
    weights = np.tile(EXTRAPOLATION.T, (len(tets), 1, 1)).ravel()
    parts = (weights, np.repeat(tets, 4, axis=0).ravel(), np.arange(0, len(weights) + 1, 10))
    sums = sparse.csc_matrix(parts) @ values.reshape(4 * len(tets), -1)
    return sums / np.diff(solid.incidence.indptr)[:, None]


def recover(solid: Solid, stresses: np.ndarray, volumes: np.ndarray) -> Recovered:
    tets, strips = solid.mesh.tets, chunks(len(solid.mesh.tets), _STRIP)
    neighbours, smooth = np.diff(solid.incidence.indptr), nodal_means(solid, stresses)
    errors, energies, misfits = np.empty(len(tets)), np.empty(len(tets)), np.empty(tets.shape)

    def strip(rows: slice) -> None:
        misfit = smooth[tets[rows]] - EXTRAPOLATION @ stresses[rows]
        errors[rows] = _complementary(solid, rows, misfit, _MASS @ misfit)
        energies[rows] = _complementary(solid, rows, stresses[rows], stresses[rows] / 4)
        misfits[rows] = von_mises(misfit) ** 2

    in_parallel(strip, strips)
    scatter = np.sqrt(np.bincount(tets.ravel(), misfits.ravel()) / neighbours)
    errors = _CALIBRATION**2 * np.abs(errors) * volumes
    return Recovered(smooth, volumes, errors, float(energies @ volumes), scatter)


def _complementary(solid: Solid, rows: slice, a: np.ndarray, b: np.ndarray) -> np.ndarray:
    """For each element the sum of a : C⁻¹ : b over its points; both are (e, points, 6)."""
    lame, shear = solid.lame[solid.tet_part[rows]].T
    inner = np.einsum("eki,eki->ei", a, b) @ np.array([1, 1, 1, 2, 2, 2])
    trace = np.array([1.0, 1, 1, 0, 0, 0])
    traces = np.einsum("ek,ek->e", a @ trace, b @ trace)
    return (inner - lame / (3 * lame + 2 * shear) * traces) / (2 * shear)
