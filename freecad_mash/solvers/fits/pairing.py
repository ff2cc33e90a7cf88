"""Which measured shaft goes into which hub, and at what turn, for the best worst joint.

A pair costs what it does at its best allowed turn. The assignment makes as many joints as the
limits allow, then the least highest cost, then the least sum. It starts from costs that are never
too high, solves only the pairs that it chooses, and repeats until it chooses solved pairs only:
no other can then be better. All is in mm, N, MPa and radians.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from ...errors import InputError
from . import form, plane
from .pairing_bounds import Bounds
from .rings import Ring

Criterion = Literal["mean_pressure", "peak_pressure", "roundness"]
Progress = Callable[[str], None]

MAX_PARTS, MAX_ORDER = 500, 60
MAX_NODES = 5e9  # pairs × turns × nodes of the search grid
_MAX_SOLVED = 3e8  # nodes of the joints that the search solves
_CHUNK = 2**16  # nodes worked on at once
_STEPS = 16  # to sharpen a bound in partial contact
_TIE = 1e-7  # the weight of what decides between equals
_FINEST = np.radians(0.1)


@dataclass(frozen=True)
class Parts:
    """A batch: mean diameters (n,) less a common nominal one, and spectra (n, orders)."""

    sizes: np.ndarray
    spectra: np.ndarray


@dataclass(frozen=True)
class Limits:
    """What every joint must meet. Its effective interference must exceed `interference` ≥ 0."""

    interference: float = 0.0
    mean_pressure: float = 0.0
    peak_pressure: float = np.inf
    roundness: float = np.inf
    shaft_stress: float = np.inf
    hub_stress: float = np.inf
    full_contact: bool = False


class Joints(NamedTuple):
    """Arrays with an entry for each joint. `shafts` and `hubs` are places in the batches."""

    shafts: np.ndarray
    hubs: np.ndarray
    turns: np.ndarray
    mean_pressure: np.ndarray
    peak_pressure: np.ndarray
    roundness: np.ndarray
    contact_share: np.ndarray
    allowed: np.ndarray


@dataclass(frozen=True)
class Pairing:
    """The task. The roundness is that printed through to the hub's outside or the shaft's bore."""

    shaft: Ring
    hub: Ring
    shafts: Parts
    hubs: Parts
    criterion: Criterion
    limits: Limits = field(default_factory=Limits)
    roundness_of: str = "hub"
    turn_count: int = 72
    refine: bool = True

    @property
    def interferences(self) -> np.ndarray:
        """(shafts, hubs), to a picometre, so that equal sizes are equal."""
        return np.subtract.outer(self.shafts.sizes, self.hubs.sizes).round(9)

    @property
    def orders(self) -> int:
        return max(self.shafts.spectra.shape[1], self.hubs.spectra.shape[1])

    @property
    def search_nodes(self) -> int:
        """At least 16 on the shortest wave."""
        return max(128, 1 << (16 * (self.orders - 1) - 1).bit_length())

    @property
    def turns(self) -> np.ndarray:
        matters = _is_lobed(self.shafts).any() and _is_lobed(self.hubs).any()
        return form.angles_of(self.turn_count if matters else 1)

    @property
    def turns_freely(self) -> bool:
        return self.refine and len(self.turns) > 1

    def solve(
        self,
        shafts: np.ndarray,
        hubs: np.ndarray,
        turns: np.ndarray,
        count: int | None = None,
        tick: Callable[[], None] = lambda: None,
    ) -> Joints:
        """On `count` nodes, or on the plane solution's own grid."""
        count = count or form.grid_size(np.zeros(self.orders))
        interference, limits = self.interferences[shafts, hubs], self.limits
        figures, allowed = np.zeros((4, len(shafts))), interference > limits.interference
        for part in _chunks(np.arange(len(shafts)), count):
            tick()
            spectra = self.shafts.spectra[shafts[part]], self.hubs.spectra[hubs[part]]
            mismatch = form.difference(*spectra, turns[part])
            state = plane.solve_plane(self.shaft, self.hub, interference[part], mismatch, count)
            roundness = getattr(state, self.roundness_of).roundness
            figures[:, part] = (
                state.mean_pressure,
                state.peak_pressure,
                roundness,
                state.contact_share,
            )
            for ring, most in ((state.shaft, limits.shaft_stress), (state.hub, limits.hub_stress)):
                if most < np.inf:
                    allowed[part] &= ring.von_mises <= most
        mean, peak, roundness, share = figures
        allowed &= self.within_limits(mean, peak, roundness, share == 1)
        return Joints(shafts, hubs, turns, mean, peak, roundness, share, allowed)

    def within_limits(
        self, mean: np.ndarray, peak: np.ndarray, roundness: np.ndarray, closed: np.ndarray
    ) -> np.ndarray:
        limits = self.limits
        holds = (mean >= limits.mean_pressure) & (closed | (not limits.full_contact))
        return holds & (peak <= limits.peak_pressure) & (roundness <= limits.roundness)

    def cost(self, figures: NamedTuple) -> np.ndarray:
        """Lower is better."""
        value = getattr(figures, self.criterion)
        return -value if self.criterion == "mean_pressure" else value

    def score(self, cost: np.ndarray, peak: np.ndarray, allowed: np.ndarray) -> np.ndarray:
        """Ranks a pair's turns. In complete contact all hold alike, and the peak decides."""
        return np.where(allowed, cost + _TIE * peak * (self.criterion == "mean_pressure"), np.inf)

    def score_of(self, joints: Joints) -> np.ndarray:
        return self.score(self.cost(joints), joints.peak_pressure, joints.allowed)


def pair_parts(task: Pairing, progress: Progress = lambda stage: None) -> Joints:
    """The chosen joints in the shafts' order, solved on the plane solution's own grid."""
    search = _Search(task, progress)
    while True:
        shafts, hubs = search.choose()
        joints = task.solve(shafts, hubs, search.turns[shafts, hubs], tick=search.tick)
        if joints.allowed.all():
            return _refined(task, joints, progress) if task.turns_freely else joints
        search.solve_finely(shafts[~joints.allowed], hubs[~joints.allowed])


def random_joints(
    task: Pairing, size: int, assemblies: int, seed: int, progress: Progress = lambda stage: None
) -> Joints:
    """Arrays (assemblies, size) of parts put together blindly, at any turn that the task allows."""
    random = np.random.default_rng(seed)
    shafts, hubs = (
        random.random((assemblies, len(parts.sizes))).argsort(axis=1)[:, :size].ravel()
        for parts in (task.shafts, task.hubs)
    )
    turns = random.choice(task.turns, len(shafts))
    if task.turns_freely:
        turns = random.uniform(0, 2 * np.pi, len(shafts))
    joints = task.solve(
        shafts, hubs, turns, task.search_nodes, lambda: progress("Assembling at random")
    )
    return Joints(*(values.reshape(assemblies, size) for values in joints))


def assign(costs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Rows and columns: the most finite entries, then the least highest, then the least sum."""
    levels = np.unique(costs[np.isfinite(costs)])
    most = len(_cheapest(np.zeros(costs.shape), np.isfinite(costs))[0])
    low, high = 0, len(levels) - 1
    while low < high:
        middle = (low + high) // 2
        if len(_cheapest(np.zeros(costs.shape), costs <= levels[middle])[0]) == most:
            high = middle
        else:
            low = middle + 1
    return _cheapest(costs, costs <= (levels[high] if most else -np.inf))


def _cheapest(costs: np.ndarray, usable: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The most usable entries with the least sum; of equal sums, the most even."""
    from scipy.optimize import linear_sum_assignment  # slow to load

    weights = np.full(costs.shape, min(costs.shape) + 1.0)
    if len(values := costs[usable]):
        shares = (values - values.min()) / (np.ptp(values) or 1)
        weights[usable] = shares + _TIE * shares**2
    rows, columns = linear_sum_assignment(weights)
    return rows[usable[rows, columns]], columns[usable[rows, columns]]


class _Search:
    """`costs` (shafts, hubs) are exact where `solved`, and elsewhere never too high."""

    def __init__(self, task: Pairing, progress: Progress) -> None:
        self.task, self.progress, self.tried = task, progress, task.turns
        interferences, limits, count = task.interferences, task.limits, task.search_nodes
        if interferences.size * len(self.tried) * count > MAX_NODES:
            raise InputError(
                f"{interferences.size} pairs at {len(self.tried)} angles, with orders up to "
                f"{task.orders - 1}, are too many to search. Lower angle_count or max_order, or "
                "split the batches."
            )
        needed = task.criterion == "roundness" or limits.roundness < np.inf
        printed = getattr(task, task.roundness_of) if needed else None
        self.bounds = Bounds(task.shaft, task.hub, printed, count)
        self.lame = self.bounds.stiffness[0] * interferences / 2
        self.possible = interferences > limits.interference
        for ring, most in ((task.shaft, limits.shaft_stress), (task.hub, limits.hub_stress)):
            self.possible &= self.lame * plane.RingState(ring, np.ones(8)).von_mises <= most
        self.shaft_waves = self.bounds.waves(task.shafts.spectra)
        self.lobed = np.logical_and.outer(_is_lobed(task.shafts), _is_lobed(task.hubs))
        self.costs, self.turns = np.full(self.lame.shape, np.inf), np.zeros(self.lame.shape)
        self.solved, self.effort = ~self.possible, 0
        for hub in range(len(task.hubs.sizes)):
            progress(f"Trying hub {hub + 1} of {len(task.hubs.sizes)}")
            shafts = np.flatnonzero(self.possible[:, hub])
            self.costs[shafts, hub] = self._hopes(shafts, hub)[0].min(axis=1)

    def tick(self) -> None:
        self.progress(
            f"Solving the pairs that matter: {(self.solved & self.possible).sum()} so far"
        )

    def choose(self) -> tuple[np.ndarray, np.ndarray]:
        rounds = 0
        while not self.solved[chosen := assign(self.costs)].all():
            wanted = np.zeros_like(self.solved)
            wanted[chosen] = True
            rivals = self.costs <= self.costs[chosen].max()
            for _ in range(min(rounds // 2, 12)):
                # Those that would be chosen next, lest every round settle only a few.
                wanted[_cheapest(self.costs, rivals & (self.solved | ~wanted))] = True
            self._solve(*np.nonzero(wanted & ~self.solved))
            rounds += 1
        return chosen

    def solve_finely(self, shafts: np.ndarray, hubs: np.ndarray) -> None:
        """For pairs that keep the limits on the search grid, and just miss them on the fine one."""
        for shaft, hub in zip(shafts, hubs, strict=True):
            places = (np.full(len(self.tried), place) for place in (shaft, hub))
            joints = self.task.solve(next(places), next(places), self.tried, tick=self.tick)
            best = self.task.score_of(joints).argmin()
            mended = joints.allowed[best] and self.tried[best] != self.turns[shaft, hub]
            self.costs[shaft, hub] = self.task.cost(joints)[best] if mended else np.inf
            self.turns[shaft, hub] = self.tried[best]

    def _hopes(self, shafts: np.ndarray, hub: int) -> np.ndarray:
        """(2, shafts, turns): the cost and the score at best; infinite if surely off limits."""
        task, hopes = self.task, np.empty((2, len(shafts), len(self.tried)))
        turned = self.bounds.waves(form.difference(np.zeros(1), task.hubs.spectra[hub], self.tried))
        for part in _chunks(np.arange(len(shafts)), turned.size):
            waves = self.shaft_waves[:, shafts[part], None] + turned[:, None]
            lame = self.lame[shafts[part], hub, None]
            best = self.bounds.best(lame, waves, None if task.limits.full_contact else _STEPS)
            allowed, cost = task.within_limits(*best), task.cost(best)
            allowed[~self.lobed[shafts[part], hub], 1:] = False
            hopes[0, part] = np.where(allowed, cost, np.inf)
            hopes[1, part] = task.score(cost, best.peak_pressure, allowed)
        return hopes

    def _solve(self, shafts: np.ndarray, hubs: np.ndarray) -> None:
        """Each pair's most hopeful turns first, and then only those that may still beat them."""
        task, count, each = self.task, self.task.search_nodes, np.arange(len(shafts))
        hopes = np.empty((len(shafts), len(self.tried)))
        for hub in np.unique(hubs):
            hopes[hubs == hub] = self._hopes(shafts[hubs == hub], hub)[1]
        ranks = hopes.argsort(axis=1).argsort(axis=1)
        scores, costs = np.full((2, *hopes.shape), np.inf)
        for first, last in ((0, 1), (1, 6), (6, len(self.tried))):
            hopeful = hopes < scores.min(axis=1, keepdims=True)
            pairs, turns = np.nonzero(hopeful & (first <= ranks) & (ranks < last))
            self._spend(len(pairs) * count)
            joints = task.solve(shafts[pairs], hubs[pairs], self.tried[turns], count, self.tick)
            scores[pairs, turns] = task.score_of(joints)
            costs[pairs, turns] = np.where(joints.allowed, task.cost(joints), np.inf)
        best = scores.argmin(axis=1)
        found, hoped = costs[each, best], self.costs[shafts, hubs]
        # Rounding must not reorder equal pairs, or each of them would be solved in turn.
        self.costs[shafts, hubs] = np.where(np.isclose(found, hoped, 1e-11, 1e-15), hoped, found)
        self.turns[shafts, hubs], self.solved[shafts, hubs] = self.tried[best], True

    def _spend(self, nodes: int) -> None:
        self.effort += nodes
        if self.effort > _MAX_SOLVED:
            raise InputError(
                "Too many of these pairs touch only in part to solve them all. Lower angle_count "
                "or max_order, ask for full_contact, or split the batches."
            )


def _refined(task: Pairing, joints: Joints, progress: Progress) -> Joints:
    """Tries to either side in halving steps, and keeps what is better and within the limits."""
    step = np.pi / task.turn_count
    while step > _FINEST / 2:
        for turns in (joints.turns - step, joints.turns + step):
            turns = np.round(turns / _FINEST) % round(2 * np.pi / _FINEST) * _FINEST
            tried = task.solve(
                joints.shafts, joints.hubs, turns, tick=lambda: progress("Refining the angles")
            )
            now = task.score_of(joints)
            lobed = _is_lobed(task.shafts)[joints.shafts] & _is_lobed(task.hubs)[joints.hubs]
            better = lobed & (task.score_of(tried) < now - 1e-13 * np.abs(now))
            joints = Joints(*(np.where(better, *both) for both in zip(tried, joints, strict=True)))
        step /= 2
    return joints


def _is_lobed(parts: Parts) -> np.ndarray:
    return np.asarray((np.abs(parts.spectra[:, 2:]) > 1e-12).any(axis=1))


def _chunks(places: np.ndarray, nodes: int) -> list[np.ndarray]:
    size = max(_CHUNK // nodes, 1)
    return [places[start : start + size] for start in range(0, len(places), size)]
