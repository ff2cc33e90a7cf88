"""How a few frictionless contacts, each of which can only push, share a load.

The forces f minimise the complementary energy fᵀCf/2 + gapsᵀf under armsᵀf = load and f ≥ 0.
The primal active-set method lowers it at every step, so it does not cycle.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...errors import SolveError


class Shared(NamedTuple):
    forces: np.ndarray
    motion: np.ndarray  # of each rigid freedom


def share_load(
    compliance: Callable[[np.ndarray], np.ndarray],
    arms: np.ndarray,
    gaps: np.ndarray,
    start: np.ndarray,
) -> Shared:
    """The forces that carry the same load as `start`, which are any that push and balance it.

    `compliance` gives the columns of C with these numbers; only those of closed contacts are asked
    for. `arms[i, k]` is how far the rigid freedom k closes contact i.
    """
    forces, closed, load = start.astype(float), start > 0, start @ arms
    for _ in range(50 + 20 * len(gaps)):
        numbers = np.flatnonzero(closed)
        columns = compliance(numbers)
        wanted, motion = _balanced(columns[numbers], arms[numbers], gaps[numbers], load)
        now = forces[numbers]
        if (pulling := np.flatnonzero(wanted < -1e-12 * wanted.max())).size:
            steps = now[pulling] / (now[pulling] - wanted[pulling])
            forces[numbers] = np.maximum(now + steps.min() * (wanted - now), 0)
            opened = numbers[pulling[steps.argmin()]]
            forces[opened], closed[opened] = 0, False
            continue
        forces[numbers] = np.where(wanted > 1e-10 * wanted.max(), wanted, 0)
        squeeze = columns @ wanted
        overlap = np.where(closed, 0, arms @ motion - gaps - squeeze)
        if overlap.max() <= 1e-9 * abs(squeeze).max() + 1e-13 * abs(gaps).max():
            return Shared(forces, motion)
        closed[overlap.argmax()] = True
    raise SolveError("The contacts do not settle. Check the stiffnesses and the clearance.")


def _balanced(
    compliance: np.ndarray, arms: np.ndarray, gaps: np.ndarray, load: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Solves C f − arms q = −gaps and armsᵀ f = load, with both kinds of row scaled alike."""
    count, scale = len(gaps), compliance.diagonal().mean() / abs(arms).max()
    matrix = np.zeros((count + len(load),) * 2)
    matrix[:count, :count] = compliance
    matrix[:count, count:], matrix[count:, :count] = -scale * arms, scale * arms.T
    solution = np.linalg.solve(matrix, np.concatenate([-gaps, scale * load]))
    return solution[:count], scale * solution[count:]
