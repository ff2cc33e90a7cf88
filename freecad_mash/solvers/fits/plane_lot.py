"""The plane solution of thousands of joints, each on a grid just fine enough for it."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..linear.threads import CORES, chunks, in_parallel
from . import form
from .plane import PlaneState, RingState, solve_plane
from .rings import Ring, filtered

_FEWEST_NODES, _NODES_A_WAVE = 128, 8
# The second difference at a crest, over the pressure's range; the nodes miss a peak by up to an
# eighth of it. Where a finer grid costs little, a crest must be blunter.
_SHARPEST, _SHARPEST_A_NODE = 0.14, 3e-4
_NEARLY = 1 - 1e-9  # so that an even pressure counts as resolved, and none at all does not
_SETTLED, _SLIGHT = 0.02, 1e-3  # change in a roundness: of itself, and of the largest amplitude
_TOLERANCE = 1e-5
_NODES_AT_ONCE = 2**16  # on the first grid


class Figures(NamedTuple):
    """(n,) each, as in `PlaneState`; all 0 for a loose joint."""

    mean_pressure: np.ndarray
    peak_pressure: np.ndarray
    contact_share: np.ndarray
    hub_von_mises: np.ndarray
    shaft_von_mises: np.ndarray
    hub_roundness: np.ndarray
    shaft_roundness: np.ndarray


def solve_joints(
    shaft: Ring,
    hub: Ring,
    interference: np.ndarray,
    mismatch: np.ndarray,
    progress: Callable[[int], None] = lambda solved: None,
) -> Figures:
    """Joints of the effective `interference` (n,) and the spectra `mismatch` (n, orders).

    A joint's grid is doubled until it resolves every crest of the pressure and the roundness has
    settled, or is that of `solve_plane`. `progress` is told often how many joints are done.
    """
    figures = np.zeros((len(Figures._fields), len(interference)))
    roundnesses = figures[-2:]
    finest, order = form.grid_size(mismatch), mismatch.shape[1] - 1
    first = max(_FEWEST_NODES, 1 << (_NODES_A_WAVE * order - 1).bit_length()) if order > 1 else 8
    lobes = int(np.gcd.reduce(np.flatnonzero(mismatch[:, 2:].any(axis=0)) + 2))
    touches = interference > 0
    near = ~touches & (interference / 2 + np.abs(mismatch[:, 2:]).sum(axis=1) > 0)
    touches[near] = interference[near] / 2 + form.envelopes(mismatch[near]) > 0

    def refine(joints: np.ndarray) -> None:
        count = first
        gaps: np.ndarray | None = None
        while len(joints):
            finer = []
            for block in form.blocks(np.arange(len(joints)), count):
                own, coarse = joints[block], None if gaps is None else gaps[block]
                given = interference[own], mismatch[own]
                state = solve_plane(shaft, hub, *given, count, coarse, _TOLERANCE)
                done, printed = _is_resolved(state.pressure), _roundnesses(state, lobes)
                if coarse is not None:  # a coarse grid passes short waves off as long ones
                    slack = _SETTLED * printed + _SLIGHT * np.abs(mismatch[own, 2:]).max(axis=1)
                    done &= (np.abs(printed - roundnesses[:, own]) <= slack).all(axis=0)
                done |= count >= finest
                figures[:-2, own[done]], roundnesses[:, own] = _stresses(state, done), printed
                finer.append((own[~done], state.gap[~done]))
            joints, gaps = map(np.concatenate, zip(*finer, strict=True))
            count *= 2

    waiting = np.flatnonzero(touches)
    batches = chunks(len(waiting), max(_NODES_AT_ONCE // first, 1))
    for start in range(0, len(batches), CORES):
        progress(len(touches) - len(waiting) + batches[start].start)
        in_parallel(refine, [waiting[batch] for batch in batches[start : start + CORES]])
    return Figures(*figures)


def _is_resolved(pressure: np.ndarray) -> np.ndarray:
    left, right = np.roll(pressure, 1, axis=1), np.roll(pressure, -1, axis=1)
    sharpness = (2 * pressure - left - right) * (pressure >= np.maximum(left, right))
    most = min(_SHARPEST, _SHARPEST_A_NODE * pressure.shape[1])
    return sharpness.max(axis=1) < most * (pressure.max(axis=1) - _NEARLY * pressure.min(axis=1))


def _roundnesses(state: PlaneState, lobes: int) -> np.ndarray:
    """Of hub and shaft. A form that repeats `lobes` times round the circle prints only multiples
    of that order; any other is the grid's."""
    pressure = state.pressure
    if lobes > 1:
        pressure = filtered(np.arange(pressure.shape[1]) % lobes == 0, pressure)
    hub, shaft = (RingState(own.ring, pressure) for own in (state.hub, state.shaft))
    outside = hub.roundness
    return np.array([outside, shaft.roundness if shaft.ring.free_diameter else 0 * outside])


def _stresses(state: PlaneState, rows: np.ndarray) -> list[np.ndarray]:
    """The `Figures` before the roundnesses."""
    pressure = state.pressure[rows]
    von_mises = (RingState(own.ring, pressure).von_mises for own in (state.hub, state.shaft))
    return [pressure.mean(axis=1), pressure.max(axis=1), (pressure > 0).mean(axis=1), *von_mises]
