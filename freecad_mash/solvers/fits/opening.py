"""Where joints open: p = K[overlap + gap] with p ≥ 0, gap ≥ 0 and p gap = 0, round a circle.

K multiplies each order by a stiffness. An active set finds the open nodes, first on a coarse
grid. Elimination finds their gaps where few nodes are open or few bear, and in thin rings;
elsewhere conjugate gradients do, preconditioned by the compliance. The joints of a batch go side by
side, and each leaves as soon as it is done.
"""

from __future__ import annotations

import numpy as np

from ...errors import SolveError
from .rings import filtered

_COARSEST = 64
# Of the pressure that would close the joint all round.
TOLERANCE, _COARSE, _ROUGH = 1e-8, 1e-5, 1e-4
_ROUGH_ROUNDS, _BOLD_ROUNDS, _ROUNDS, _STEPS = 10, 18, 3000, 400
_PATIENCE = 80  # steps before elimination takes over
_FEW = 3.5  # times √nodes: up to so many unknowns, elimination is the quicker
_MOST_DENSE = 1100  # unknowns of an elimination
_MOST_ENTRIES = 2**18  # of the matrices that are solved together


def find_gaps(
    stiffness: np.ndarray,
    overlap: np.ndarray,
    order: int,
    coarse_gap: np.ndarray | None = None,
    tolerance: float = TOLERANCE,
) -> np.ndarray:
    """The gaps (joints, n) for radial overlaps (joints, n) whose highest order is `order`."""
    count, gap = overlap.shape[1], coarse_gap
    strides, least = [1], max(_COARSEST, 4 * order)
    while gap is None and count % (2 * strides[0]) == 0 and count // (2 * strides[0]) >= least:
        strides.insert(0, 2 * strides[0])
    for stride in strides:
        closing = filtered(stiffness, overlap[:, ::stride])
        if gap is None:
            is_open, gap = closing < 0, np.zeros_like(closing)
        else:
            gap = _finer(gap, closing.shape[1])
            is_open = gap > 0
        scale = np.abs(closing).max(axis=1, keepdims=True)
        final = tolerance if stride == 1 else max(tolerance, _COARSE)
        gap = scale * _settle(stiffness, closing / scale, is_open, gap / scale, final)
    assert gap is not None
    return gap


def _finer(values: np.ndarray, count: int) -> np.ndarray:
    times = count // values.shape[1]
    steps = (np.roll(values, -1, axis=1) - values)[..., None] * np.arange(times) / times
    return (values[..., None] + steps).reshape(len(values), -1)


def _settle(
    stiffness: np.ndarray, closing: np.ndarray, is_open: np.ndarray, gap: np.ndarray, final: float
) -> np.ndarray:
    """Solves are rough until a joint's open set repeats, or is slow to."""
    busy, tolerance = np.arange(len(gap)), np.full(len(gap), _ROUGH)
    for number in range(_ROUNDS):
        own, before = is_open[busy], gap[busy]
        found, pressure = _solve(stiffness, closing[busy], own, before, tolerance[busy])
        wrong = np.where(own, found * stiffness[0], pressure) < -10 * TOLERANCE
        if number >= _BOLD_ROUNDS:
            found, wrong = _cautious(np.maximum(before, 0) * own, found, wrong & own, wrong)
        gap[busy], is_open[busy] = found, own ^ wrong
        left = np.abs(pressure * own).max(axis=1)
        changed = wrong.any(axis=1) | (left > 10 * tolerance[busy])
        done = ~changed & (left <= 10 * final)
        tolerance[busy[~changed | (number >= _ROUGH_ROUNDS)]] = final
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


def _solve(
    stiffness: np.ndarray,
    closing: np.ndarray,
    is_open: np.ndarray,
    gap: np.ndarray,
    tolerance: np.ndarray,
) -> tuple[np.ndarray, np.ndarray]:
    """The gaps that take the pressure off the open nodes, and the pressure then."""
    gap, pressure, opened = gap * is_open, np.zeros_like(gap), is_open.sum(axis=1)
    unknowns = np.minimum(opened, gap.shape[1] - opened)
    direct = unknowns <= _FEW * gap.shape[1] ** 0.5
    if len(rows := np.flatnonzero(~direct)):
        steps = np.where(unknowns[rows] <= _MOST_DENSE, _PATIENCE, _STEPS)
        given = closing[rows], is_open[rows], gap[rows], tolerance[rows], steps
        gap[rows], pressure[rows], stuck = _relax(stiffness, *given)
        direct[rows] = stuck & (steps == _PATIENCE)
    sizes = np.maximum(-(-unknowns // 8), 1) * np.where(opened == unknowns, 8, -8)
    for size in np.unique(sizes[direct]):
        alike = np.flatnonzero(direct & (sizes == size))
        eliminate = _by_gaps if size > 0 else _by_pressures
        for rows in np.array_split(
            alike, min(len(alike) * size**2 // _MOST_ENTRIES + 1, len(alike))
        ):
            gap[rows], pressure[rows] = eliminate(
                stiffness, closing[rows], is_open[rows], gap[rows]
            )
    return gap, pressure


def _relax(
    stiffness: np.ndarray,
    closing: np.ndarray,
    is_open: np.ndarray,
    gap: np.ndarray,
    tolerance: np.ndarray,
    steps: np.ndarray,
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Gaps and pressures by conjugate gradients, and which joints ran out of `steps`."""
    # An open arc has no wave much longer than itself, so lower orders count as no softer.
    arcs = (is_open & ~np.roll(is_open, 1, axis=1)).sum(axis=1)
    lowest = np.clip(arcs / is_open.mean(axis=1) / 2, 2, gap.shape[1] // 2).astype(int)
    compliance = 1 / stiffness[np.maximum(np.arange(gap.shape[1] // 2 + 1), lowest[:, None])]
    pressure = closing + filtered(stiffness, gap)
    gaps, pressures, stuck = np.empty_like(gap), np.empty_like(gap), np.zeros(len(gap), bool)
    busy, direction, before = np.arange(len(gap)), np.zeros_like(gap), np.ones((len(gap), 1))
    for number in range(_STEPS + 1):
        residual = pressure * is_open
        stuck[busy] = np.abs(residual).max(axis=1) > tolerance[busy]
        if not (going := stuck[busy] & (number < steps[busy])).all():
            gaps[busy[~going]], pressures[busy[~going]] = gap[~going], pressure[~going]
            busy, before, compliance = busy[going], before[going], compliance[going]
            gap, pressure, residual, is_open, direction = (
                own[going] for own in (gap, pressure, residual, is_open, direction)
            )
            if not len(busy):
                break
        descent = filtered(compliance, residual) * is_open
        size = np.einsum("jn,jn->j", residual, descent)[:, None]
        direction = descent + direction * (size / before)
        push = filtered(stiffness, direction)
        step = size / np.maximum(np.einsum("jn,jn->j", direction, push)[:, None], 1e-300)
        gap -= step * direction
        pressure -= step * push
        before = np.maximum(size, 1e-300)
    return gaps, pressures, stuck


def _by_gaps(
    stiffness: np.ndarray, closing: np.ndarray, is_open: np.ndarray, gap: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Elimination with the gaps of the open nodes as unknowns."""
    matrix, used, _ = _influences(stiffness, is_open)
    loads, gap = np.zeros(used.shape), np.zeros_like(gap)
    loads[used] = -closing[is_open]
    gap[is_open] = np.linalg.solve(matrix, loads[..., None])[used, 0]
    return gap, (closing + filtered(stiffness, gap)) * ~is_open


def _by_pressures(
    stiffness: np.ndarray, closing: np.ndarray, is_open: np.ndarray, gap: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Elimination with the pressures of the bearing nodes, and the hub's shift, as unknowns.

    The pressure has no resultant. A hub on under three nodes stays as near to where it was, by
    `gap`, as they let it.
    """
    count, bears = closing.shape[1], ~is_open
    compliance = np.divide(stiffness[0], stiffness, out=0 * stiffness, where=stiffness != 0)
    angles = 2 * np.pi * np.arange(count) / count
    shifts = np.array([np.cos(angles), np.sin(angles)])
    overlap = filtered(compliance, closing)
    before = np.einsum("jn,an->ja", gap, shifts) * (2 * stiffness[0] / count)

    matrix, used, nodes = _influences(compliance, bears, border=2)
    matrix[:, :-2, -2:] = shifts.T[nodes[:, :-2]] * used[:, :-2, None]
    matrix[:, -2:, :-2] = matrix[:, :-2, -2:].transpose(0, 2, 1)
    spring = 1e-10 * (used.sum(axis=1, keepdims=True) < 3)
    matrix[:, [-2, -1], [-2, -1]] = -spring
    loads, pressure = np.zeros(used.shape), np.zeros_like(gap)
    loads[used], loads[:, -2:] = overlap[bears], -spring * before
    found = np.linalg.solve(matrix, loads[..., None])[..., 0]
    pressure[bears] = found[used]
    retreat = filtered(compliance, pressure) + np.einsum("ja,an->jn", found[:, -2:], shifts)
    return (retreat - overlap) * is_open / stiffness[0], pressure


def _influences(
    factors: np.ndarray, chosen: np.ndarray, border: int = 0
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Matrices (joints, m, m) of the filter between each joint's `chosen` nodes, filled up with
    the identity; which of their rows (joints, m) are in use; and the nodes of those."""
    count, sizes = chosen.shape[1], chosen.sum(axis=1, keepdims=True)
    places = np.arange(max(sizes.max(), 1) + border)
    used = places < sizes
    nodes = np.zeros(used.shape, np.intp)
    nodes[used] = np.flatnonzero(chosen) % count
    kernel = np.fft.irfft(factors[: count // 2 + 1], count)
    matrix = kernel[nodes[:, :, None] - nodes[:, None, :]]
    matrix[~used] = 0
    matrix.transpose(0, 2, 1)[~used] = 0
    matrix[:, places, places] += ~used
    return matrix, used, nodes
