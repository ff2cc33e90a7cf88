"""Kalker's linear theory: the creep forces of an elliptical patch that sticks all over."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ...errors import InputError
from .bodies import Pair
from .friction import roll
from .influence import Grid

_CELLS = 32

#: Kalker's table. A row is for one a/b, and has c11, c22 and c23 at each of the three ν.
_RATIOS = np.concatenate([np.arange(1, 11) / 10, 10 / np.arange(9, 0, -1)])
_POISSONS = (0, 0.25, 0.5)
_TABLE = np.array(
    [
        [2.51, 3.31, 4.85, 2.51, 2.52, 2.53, 0.334, 0.473, 0.731],  # 0.1
        [2.59, 3.37, 4.81, 2.59, 2.63, 2.66, 0.483, 0.603, 0.809],  # 0.2
        [2.68, 3.44, 4.80, 2.68, 2.75, 2.81, 0.607, 0.715, 0.889],  # 0.3
        [2.78, 3.53, 4.82, 2.78, 2.88, 2.98, 0.720, 0.823, 0.977],  # 0.4
        [2.88, 3.62, 4.83, 2.88, 3.01, 3.14, 0.827, 0.929, 1.07],  # 0.5
        [2.98, 3.72, 4.91, 2.98, 3.14, 3.31, 0.930, 1.03, 1.18],  # 0.6
        [3.09, 3.81, 4.97, 3.09, 3.28, 3.48, 1.03, 1.14, 1.29],  # 0.7
        [3.19, 3.91, 5.05, 3.19, 3.41, 3.65, 1.13, 1.25, 1.40],  # 0.8
        [3.29, 4.01, 5.12, 3.29, 3.54, 3.82, 1.23, 1.36, 1.51],  # 0.9
        [3.40, 4.12, 5.20, 3.40, 3.67, 3.98, 1.33, 1.47, 1.63],  # 1
        [3.51, 4.22, 5.30, 3.51, 3.81, 4.16, 1.44, 1.59, 1.77],  # 1/0.9
        [3.65, 4.36, 5.42, 3.65, 3.99, 4.39, 1.58, 1.75, 1.94],  # 1/0.8
        [3.82, 4.54, 5.58, 3.82, 4.21, 4.67, 1.76, 1.95, 2.18],  # 1/0.7
        [4.06, 4.78, 5.80, 4.06, 4.50, 5.04, 2.01, 2.23, 2.50],  # 1/0.6
        [4.37, 5.10, 6.11, 4.37, 4.90, 5.56, 2.35, 2.62, 2.96],  # 1/0.5
        [4.84, 5.57, 6.57, 4.84, 5.48, 6.31, 2.88, 3.24, 3.70],  # 1/0.4
        [5.57, 6.34, 7.34, 5.57, 6.40, 7.51, 3.79, 4.32, 5.01],  # 1/0.3
        [6.96, 7.78, 8.82, 6.96, 8.14, 9.79, 5.72, 6.63, 7.89],  # 1/0.2
        [10.7, 11.7, 12.9, 10.7, 12.8, 16.0, 12.2, 14.6, 18.0],  # 1/0.1
    ]
)


@dataclass(frozen=True)
class Coefficients:
    """Fx = G a b c11 ξx, Fy = G a b (c22 ξy + c c23 φ), Mz = G c³ (c c33 φ - c23 ξy); c² = a b."""

    c11: float
    c22: float
    c23: float
    c33: float


@lru_cache(maxsize=256)
def linear_coefficients(ratio: float, poisson: float) -> Coefficients:
    """For the semi-axis along the rolling over that across it, from 0.1 to 10.

    Solved on two grids and extrapolated, since the error goes as the size of the cells.
    """
    _require_covered(ratio)
    coarse, fine = (_on_grid(ratio, poisson, cells) for cells in (_CELLS, 2 * _CELLS))
    return Coefficients(*(2 * fine - coarse).tolist())


def tabled_coefficients(ratio: float, poisson: float) -> tuple[float, float, float]:
    """c11, c22 and c23 as published: linear in a/b, and a parabola in ν from 0 to 0.5.

    It takes no time, and is within 3 % of `linear_coefficients`.
    """
    _require_covered(ratio)
    row = np.array([np.interp(ratio, _RATIOS, column) for column in _TABLE.T])
    c11, c22, c23 = np.polyval(np.polyfit(_POISSONS, row.reshape(3, 3).T, 2), poisson)
    return float(c11), float(c22), float(c23)


def _require_covered(ratio: float) -> None:
    if not 0.1 <= ratio <= 10:
        raise InputError(
            f"The patch's axes are as {ratio:.3g} to 1, and the linear theory covers 0.1 to 10. "
            "Solve it as a rolling contact."
        )


def _on_grid(ratio: float, poisson: float, cells: int) -> np.ndarray:
    """With G = 1 and a b = 1; the cells are scaled to give the patch its true area."""
    x, y = Grid((cells, cells), (2 / cells, 2 / cells)).centres
    inside = (x**2 + y**2 < 1).astype(float)
    size = np.sqrt(np.pi / inside.sum())
    grid = Grid((cells, cells), (size * ratio**0.5, size / ratio**0.5))
    pair = Pair((2 * (1 + poisson),) * 2, (poisson,) * 2)
    # By symmetry, ξx gives no lateral force or moment, and ξy and φ no force along x.
    creeping = roll(inside, grid, pair, 1e9, (1.0, 1.0), tolerance=1e-4)
    spinning = roll(inside, grid, pair, 1e9, spin=1.0, tolerance=1e-4)
    return np.array([*creeping.force, spinning.force[1], spinning.moment])
