"""The pressure on one interface for many sets of gaps, without friction.

Each is the problem of `coulomb`. Weak springs on the free motions make its compliance definite, so
that one inverse gives every joint that bears all over. Where the faces part, block pivoting finds
the open vertices, and each step factorises only the open ones or the closed, whichever are fewer.
"""

from __future__ import annotations

import numpy as np
from scipy import linalg

from ...errors import SolveError
from ..linear import dense

_SPRING = 1e-8  # on a free motion, as a share of the contacts' whole stiffness
_GIVE = 1e-9  # keeps vertices that supports hold on both sides from making the matrix singular
_TOLERANCE = 1e-8  # of the pressure that would close the widest gap or overlap locally
_PATIENCE = 3  # block steps without progress


class Pressing:
    """The gaps times the areas are w = w0 + W p + G a, and the free motions balance: Gᵀ p + e = 0.

    `compliance` is W and `free` is G.
    """

    def __init__(
        self,
        areas: np.ndarray,
        stiffness: np.ndarray,
        compliance: np.ndarray,
        free: np.ndarray,
    ) -> None:
        spring = _SPRING * (stiffness @ areas)
        self._local = stiffness / areas  # from w to a pressure
        self._travel = free.T / spring
        self._matrix = compliance + free @ free.T / spring + np.diag(_GIVE / self._local)
        self._inverse = linalg.cho_solve(linalg.cho_factor(self._matrix), np.eye(len(areas)))

    def pressures(self, gaps: np.ndarray, work: np.ndarray) -> np.ndarray:
        """(joints, vertices), for w0 and e with a row a joint."""
        loaded = gaps + work @ self._travel
        found = -loaded @ self._inverse
        for joint in np.flatnonzero(found.min(axis=1) < 0):
            slack = _TOLERANCE * np.abs(self._local * gaps[joint]).max()
            found[joint] = self._parted(loaded[joint], found[joint], slack)
            if found[joint].max() < 1e3 * slack:  # it floats, and touches only for the springs
                found[joint] = 0
        return found

    def _parted(self, gaps: np.ndarray, bonded: np.ndarray, slack: float) -> np.ndarray:
        """`bonded` is the pressure if the faces could pull."""
        if gaps.min() >= 0:
            return np.zeros(len(gaps))
        closed, fewest, patience = bonded > 0, len(gaps) + 1, _PATIENCE
        while patience:
            pressure, left = self._held(closed, gaps, bonded)
            wrong = np.where(closed, pressure, self._local * left) < -slack
            if not (count := int(wrong.sum())):
                return np.maximum(pressure, 0)
            fewest, patience = (count, _PATIENCE) if count < fewest else (fewest, patience - 1)
            closed = closed ^ wrong
        return self._by_descent(np.maximum(pressure, 0), gaps, bonded, slack)

    def _by_descent(
        self, pressure: np.ndarray, gaps: np.ndarray, bonded: np.ndarray, slack: float
    ) -> np.ndarray:
        """Lawson and Hanson's steps, which lower the energy each time and so cannot cycle.

        They are for a shaft that rocks on a few points, where block pivoting can.
        """
        closed = pressure > 0
        for _ in range(10 * len(gaps)):
            wanted, left = self._held(closed, gaps, bonded)
            if (pulling := np.flatnonzero(wanted < -slack)).size:
                steps = pressure[pulling] / (pressure[pulling] - wanted[pulling])
                pressure = np.maximum(pressure + steps.min() * (wanted - pressure), 0)
                closed[pulling[steps <= steps.min()]] = False
                continue
            pressure, overlap = np.maximum(wanted, 0), np.where(closed, 0, -self._local * left)
            if overlap.max() <= slack:
                return pressure
            closed[overlap >= 0.7 * overlap.max()] = True
        raise SolveError("A sampled joint does not settle. Try another element size or seed.")

    def _held(
        self, closed: np.ndarray, gaps: np.ndarray, bonded: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Pressure and w, with no gap at the `closed` vertices and no pressure at the others."""
        few_bear = 2 * closed.sum() < len(closed)
        own = np.flatnonzero(closed == few_bear)
        matrix, known = (self._matrix, gaps) if few_bear else (self._inverse, bonded)
        rows, solved = matrix[own], np.zeros(len(closed))
        solved[own] = values = dense.solve_definite(rows.take(own, axis=1), -known[own])
        other = known + values @ rows
        other[own] = 0
        return (solved, other) if few_bear else (other, solved)
