"""Where joints open: p = K[overlap + gap] with p ≥ 0, gap ≥ 0 and p gap = 0, round a circle.

K multiplies each order by a stiffness. An active set finds the open nodes, first on a coarse
grid; conjugate gradients, preconditioned by the compliance, find their gaps. Thin rings defeat
those, and are solved by elimination. The joints of a batch go side by side, and each leaves as soon
as it is done.
"""

from __future__ import annotations

import numpy as np

from ...errors import SolveError
from .rings import filtered

_COARSEST = 64
_TOLERANCE, _ROUGH = 1e-8, 1e-3  # of the pressure that would close the joint all round
_ROUGH_ROUNDS, _BOLD_ROUNDS, _ROUNDS, _STEPS = 10, 18, 3000, 400
_PATIENCE, _MOST_DENSE = 80, 1100  # steps before elimination takes over, and its most unknowns


def find_gaps(stiffness: np.ndarray, overlap: np.ndarray, order: int) -> np.ndarray:
    """The gaps (joints, n) for radial overlaps (joints, n) whose highest order is `order`."""
    count = overlap.shape[1]
    strides = [1]
    while count % (4 * strides[0]) == 0 and count // (4 * strides[0]) >= max(_COARSEST, 8 * order):
        strides.insert(0, 4 * strides[0])
    gap = np.zeros_like(overlap[:, :: strides[0]])
    for stride in strides:
        closing = filtered(stiffness, overlap[:, ::stride])
        if stride == strides[0]:
            is_open = closing < 0
        else:
            is_open, gap = _finer((gap > 0) * 1.0) > 0.4, _finer(gap)
        scale = np.abs(closing).max(axis=1, keepdims=True)
        gap = scale * _settle(stiffness, closing / scale, is_open, gap / scale, stride == 1)
    return gap


def _finer(values: np.ndarray) -> np.ndarray:
    steps = (np.roll(values, -1, axis=1) - values)[..., None] * np.arange(4) / 4
    return (values[..., None] + steps).reshape(len(values), -1)


def _settle(
    stiffness: np.ndarray, closing: np.ndarray, is_open: np.ndarray, gap: np.ndarray, final: bool
) -> np.ndarray:
    """Solves are rough until a joint's open set repeats, or is slow to."""
    busy, tolerance = np.arange(len(gap)), np.full(len(gap), _ROUGH)
    for number in range(_ROUNDS):
        own, before = is_open[busy], np.maximum(gap[busy], 0) * is_open[busy]
        found, pressure = _relax(stiffness, closing[busy], own, gap[busy], tolerance[busy])
        wrong = np.where(own, found * stiffness[0], pressure) < -10 * _TOLERANCE
        if number >= _BOLD_ROUNDS:
            found, wrong = _cautious(before, found, wrong & own, wrong)
        gap[busy], is_open[busy] = found, own ^ wrong
        unsolved = np.abs(pressure * own).max(axis=1) > 10 * tolerance[busy]
        changed = wrong.any(axis=1) | unsolved
        done = ~changed & ((tolerance[busy] == _TOLERANCE) | (not final))
        tolerance[busy[~changed | (number >= _ROUGH_ROUNDS)]] = _TOLERANCE
        if not len(busy := busy[~done]):
            return np.maximum(gap, 0)
    raise SolveError("The plane solution of the fit did not converge. Solve it in a study.")


def _cautious(
    before: np.ndarray, found: np.ndarray, crossing: np.ndarray, wrong: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Goes only as far as the first gap that closes. The energy falls, so no set comes back."""
    shares = np.divide(before, before - found, out=np.ones_like(found), where=crossing)
    share = shares.min(axis=1, keepdims=True)
    blocked = crossing.any(axis=1, keepdims=True)
    return before + share * (found - before), np.where(blocked, crossing & (shares <= share), wrong)


def _relax(
    stiffness: np.ndarray,
    closing: np.ndarray,
    is_open: np.ndarray,
    gap: np.ndarray,
    tolerance: np.ndarray,
) -> tuple[np.ndarray, np.ndarray]:
    """The gaps that take the pressure off the open nodes, and the pressure then."""
    compliance = 1 / np.concatenate([stiffness[[0, 2]], stiffness[2:]])
    gap = gap * is_open
    pressure = closing + filtered(stiffness, gap)
    direction, before = np.zeros_like(gap), np.ones((len(gap), 1))
    for number in range(_STEPS):
        residual = pressure * is_open
        going = np.abs(residual).max(axis=1, keepdims=True) > tolerance[:, None]
        if number == _PATIENCE:
            for joint in np.flatnonzero(going):
                if (exact := _eliminate(stiffness, closing[joint], is_open[joint])) is not None:
                    gap[joint], pressure[joint] = exact
                    going[joint] = False
        if not going.any():
            break
        descent = filtered(compliance, residual) * is_open
        size = np.einsum("jn,jn->j", residual, descent)[:, None]
        direction = descent + direction * (going * size / before)
        push = filtered(stiffness, direction)
        step = going * size / np.maximum(np.einsum("jn,jn->j", direction, push)[:, None], 1e-300)
        gap -= step * direction
        pressure -= step * push
        before = np.maximum(size, 1e-300)
    return gap, pressure


def _eliminate(
    stiffness: np.ndarray, closing: np.ndarray, is_open: np.ndarray
) -> tuple[np.ndarray, np.ndarray] | None:
    """What `_relax` gives for one joint, solved for the gaps or the pressures, whichever are
    fewer. None if both are too many, or if too few nodes bear to hold the hub in place."""
    count, by_gaps = len(closing), 2 * is_open.sum() <= len(closing)
    nodes, unknown = np.flatnonzero(is_open == by_gaps), np.zeros(len(closing))
    if len(nodes) > _MOST_DENSE or (len(nodes) < 3 and not by_gaps):
        return None
    apart = np.abs(nodes[:, None] - nodes)
    if by_gaps:
        matrix = np.fft.irfft(stiffness[: count // 2 + 1], count)[apart]
        unknown[nodes] = np.linalg.solve(matrix, -closing[nodes])
        return unknown, (closing + filtered(stiffness, unknown)) * ~is_open
    # The hub shifts by two more unknowns, and the pressure has no resultant.
    compliance = np.divide(1, stiffness, out=np.zeros_like(stiffness), where=stiffness != 0)
    overlap, angles = filtered(compliance, closing), 2 * np.pi * np.arange(count) / count
    shifts = np.column_stack([np.cos(angles), np.sin(angles)]) / stiffness[0]
    matrix = np.fft.irfft(compliance[: count // 2 + 1], count)[apart]
    bordered = np.block([[matrix, shifts[nodes]], [shifts[nodes].T, np.zeros((2, 2))]])
    found = np.linalg.solve(bordered, np.append(overlap[nodes], [0, 0]))
    unknown[nodes] = found[:-2]
    return (filtered(compliance, unknown) + shifts @ found[-2:] - overlap) * is_open, unknown
