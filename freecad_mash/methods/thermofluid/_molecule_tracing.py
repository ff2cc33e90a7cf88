"""Test-particle Monte Carlo through rows of flat blades, in free-molecular flow.

Speeds are in units of the most probable one, so a time is a length. The stack is cut into layers:
the even ones are rows, and the odd ones the gaps between them. A row has a bladed ring and a clear
one. A molecule's velocity is kept in the radial, tangential and axial directions where it is.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..frame import InputError

_POOL = 12_000  # molecules in flight at once, few enough to stay in the cache
_NEAR = 1e-3  # of a channel's size: how far short of a moving face a hit may be placed
_MAX_FLIGHTS, _MAX_FLIGHTS_EACH, _MAX_ROUNDS = 1e9, 3000, 100_000


class Row(NamedTuple):
    angle: float
    height: float
    thickness: float
    blades: int
    rotor: bool

    @property
    def pitch(self) -> float:
        return math.tau / self.blades

    @property
    def slant(self) -> float:
        """A blade's faces are u sin α + slant z = ±δ/2, with u across its radial mid-line."""
        return math.cos(self.angle) * (1 if self.rotor else -1)

    @property
    def reach(self) -> float:
        """The greatest u in a blade."""
        return (self.height * abs(self.slant) + self.thickness) / (2 * math.sin(self.angle))

    def opening(self, radius: float) -> float:
        """The angle between two blades in an end plane, where it is least."""
        near = self.reach - self.thickness / math.sin(self.angle)
        return self.pitch - math.asin(self.reach / radius) + math.asin(near / radius)


@dataclass(frozen=True)
class Stack:
    hub: float
    housing: float
    clearance: float
    gap: float
    rows: Sequence[Row]
    spin: float  # the rotor's angular speed over the most probable molecular speed
    speed_shape: float  # of the gamma distribution of an emitted molecule's speed squared

    def blade_span(self, row: Row) -> tuple[float, float]:
        if row.rotor:
            return self.hub, self.housing - self.clearance
        return self.hub + self.clearance, self.housing


class _Cells:
    """Tables by cell, which is twice the layer, plus 1 in a bladed ring."""

    def __init__(self, stack: Stack) -> None:
        cells = []
        for row in stack.rows:
            span, spin = stack.blade_span(row), stack.spin * row.rotor
            clear = (span[1], stack.housing) if row.rotor else (stack.hub, span[0])
            sine = math.sin(row.angle)
            near = _NEAR * min(row.height, row.pitch * span[1] * sine)
            widest = row.reach + row.pitch * stack.housing
            blades = (spin, sine, row.slant, row.thickness / 2, row.pitch, near, widest)
            cells += [(*ring, row.height / 2, *blades) for ring in (clear, span)]
            cells += [(stack.hub, stack.housing, stack.gap / 2, 0, 1, 0, 0, 1, 0, 0)] * 2
        columns = np.array(cells[:-2]).T.copy()
        self.inner, self.outer, self.half_height, self.spin, self.sine = columns[:5]
        self.slant, self.half_thickness, self.pitch, self.near, self.widest = columns[5:]
        self.pitch_sine, self.pitch_cosine = np.sin(self.pitch), np.cos(self.pitch)
        self.layers = len(self.inner) // 2


class _Swarm:
    """The molecules in flight. `z` counts from the middle of a molecule's layer, and `phase` is
    its angle ahead of the blade behind it."""

    def __init__(self, stack: Stack, random: np.random.Generator) -> None:
        self.stack, self.cells, self.random = stack, _Cells(stack), random
        self._hold(np.empty((6, 0)), np.empty((3, 0), int))

    def _hold(self, motion: np.ndarray, places: np.ndarray) -> None:
        self.motion, self.places = motion, places
        self.r, self.z, self.phase, self.v_r, self.v_t, self.v_z = motion
        self.cell, self.backward, self.depth = places  # depth: the most layers ever passed

    def launch(self, each_way: int) -> None:
        """From both ends, evenly over the annulus."""
        new, stack = np.arange(2 * each_way) + len(self.r), self.stack
        self._hold(*(np.pad(a, ((0, 0), (0, len(new)))) for a in (self.motion, self.places)))
        self.backward[new] = backward = np.arange(len(new)) % 2
        self.r[new] = np.sqrt(self.random.uniform(stack.hub**2, stack.housing**2, len(new)))
        self.cell[new] = 2 * np.where(backward, self.cells.layers, -1)
        self._emit(new, (0, 0, 1 - 2 * backward), 0)
        self._cross_plane(new)

    def collect(self) -> np.ndarray:
        """Removes those that have left, and counts them by direction and depth."""
        layers = self.cells.layers
        gone = (self.cell < 0) | (self.cell >= 2 * layers)
        kinds = self.backward[gone] * (layers + 1) + self.depth[gone]
        if len(kinds):
            kept = np.flatnonzero(~gone)
            self._hold(self.motion.take(kept, 1), self.places.take(kept, 1))
        return np.bincount(kinds, minlength=2 * (layers + 1)).reshape(2, -1)

    def fly(self) -> None:
        """Takes each molecule to its cell's boundary, or as far as is surely clear of blades."""
        to_plane = (np.copysign(self.cells.half_height[self.cell], self.v_z) - self.z) / self.v_z
        to_cylinder, inward = self._time_to_cylinder()
        time = np.minimum(to_plane, to_cylinder)
        bladed = np.flatnonzero(self.cell & 1)
        to_blade, ahead, lands = self._time_to_blade(bladed)
        first = to_blade < time[bladed]
        time[bladed[first]] = to_blade[first]
        self._advance(time)
        hits = np.flatnonzero(first & lands)
        self._leave_face(bladed[hits], ahead[hits])
        at_cylinder = np.flatnonzero((time == to_cylinder) & (time < to_plane))
        self._cross_cylinder(at_cylinder, inward[at_cylinder])
        self._cross_plane(np.flatnonzero(time == to_plane))

    def _time_to_cylinder(self) -> tuple[np.ndarray, np.ndarray]:
        square, drift, own = self.v_r**2 + self.v_t**2, self.r * self.v_r, self.r**2
        inner = drift**2 + square * (self.cells.inner[self.cell] ** 2 - own)
        outer = drift**2 + square * (self.cells.outer[self.cell] ** 2 - own)
        inward = (drift < 0) & (inner > 0)
        root = np.sqrt(np.abs(np.where(inward, inner, outer)))
        return np.maximum((root * (1 - 2 * inward) - drift) / square, 0), inward

    def _time_to_blade(self, who: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """A time in which neither face is reached, whether the one ahead sets it, and whether the
        molecule is then on that face.

        The distance to a turning face stays above d + d' t − A t²/2, where A bounds d''. Flying to
        that parabola's root never overshoots and converges quadratically; at rest it is exact.
        """
        cells, cell = self.cells, self.cell[who]
        r, z, phase, v_r, v_t, v_z = self.motion.take(who, 1)
        spin, sine, slant = cells.spin[cell], cells.sine[cell], cells.slant[cell]
        bound = sine * spin * (2 * np.sqrt(v_r**2 + v_t**2) + spin * cells.widest[cell])
        half, slip = cells.half_thickness[cell], v_t - spin * r

        def approach(side: int, sin: np.ndarray, cos: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
            distance = np.maximum(side * (r * sin * sine + slant * z) - half, 0)
            rate = side * (sine * (v_r * sin + slip * cos) + slant * v_z)
            both = np.sqrt(rate**2 + 2 * bound * distance) + np.abs(rate)
            return np.where(rate < 0, 2 * distance / both, both / bound), rate < 0

        sin, cos = np.sin(phase), np.cos(phase)
        by_sin, by_cos = cells.pitch_sine[cell], cells.pitch_cosine[cell]
        to_behind, nears_behind = approach(1, sin, cos)
        to_ahead, nears_ahead = approach(
            -1, sin * by_cos - cos * by_sin, cos * by_cos + sin * by_sin
        )
        time, ahead = np.fmin(to_behind, to_ahead), to_ahead < to_behind
        nears = (ahead & nears_ahead) | (~ahead & nears_behind)
        return time, ahead, nears & (bound * time**2 < cells.near[cell])

    def _advance(self, time: np.ndarray) -> None:
        x, y = self.r + self.v_r * time, self.v_t * time
        self.r[:] = np.sqrt(x**2 + y**2)
        self.z += self.v_z * time
        self.phase += np.arctan2(y, x) - self.cells.spin[self.cell] * time
        self.v_r[:], self.v_t[:] = (
            (self.v_r * x + self.v_t * y) / self.r,
            (self.v_t * x - self.v_r * y) / self.r,
        )

    def _leave_face(self, who: np.ndarray, ahead: np.ndarray) -> None:
        cells, cell, side = self.cells, self.cell[who], 1 - 2 * ahead
        phase, across = self.phase[who] - ahead * cells.pitch[cell], side * cells.sine[cell]
        normal = across * np.sin(phase), across * np.cos(phase), side * cells.slant[cell]
        self._emit(who, normal, cells.spin[cell])

    def _cross_cylinder(self, who: np.ndarray, inward: np.ndarray) -> None:
        """Onto the hub, the housing or a blade's tip, or else into the row's other ring."""
        cells, cell, stack = self.cells, self.cell[who], self.stack
        self.r[who] = r = np.where(inward, cells.inner[cell], cells.outer[cell])
        on_hub, on_housing = r == stack.hub, r == stack.housing
        stopped = on_hub | on_housing
        entering = ~stopped & (cell & 1 == 0)
        stopped[entering] = self._on_blade(who[entering], cell[entering])
        self.cell[who[~stopped]] ^= 1
        spin = np.where(on_hub, stack.spin, cells.spin[cell] * ~on_housing)
        self._emit(who[stopped], (2 * inward[stopped] - 1, 0, 0), spin[stopped])

    def _cross_plane(self, who: np.ndarray) -> None:
        """Onto a blade's edge, or else into the next layer or out of the stack."""
        cells, sense = self.cells, np.where(self.v_z[who] > 0, 1, -1)
        old, height = self.cell[who], self.z[who]
        layer = (old >> 1) + sense
        passed = np.where(self.backward[who], cells.layers - 1 - layer, layer)
        self.depth[who] = np.maximum(self.depth[who], passed)
        self.cell[who] = 2 * layer
        self.z[who] = -sense * cells.half_height.take(2 * layer, mode="clip")
        at = np.flatnonzero(layer & 1 == 0)
        cell, r = 2 * layer[at] + 1, self.r[who[at]]
        self.phase[who[at]] = cells.pitch[cell] * self.random.random(len(at))
        bladed = (cells.inner[cell] <= r) & (r <= cells.outer[cell])
        at, cell = at[bladed], cell[bladed]
        self.cell[who[at]] = cell
        stopped = self._on_blade(who[at], cell)
        at, cell = at[stopped], cell[stopped]
        self.cell[who[at]], self.z[who[at]] = old[at], height[at]
        self._emit(who[at], (0, 0, -sense[at]), cells.spin[cell])

    def _on_blade(self, who: np.ndarray, cell: np.ndarray) -> np.ndarray:
        """Which of those that enter a bladed ring meet metal. Finds the others' channel."""
        cells = self.cells
        shift, arm = cells.slant[cell] * self.z[who], self.r[who] * cells.sine[cell]
        back = np.arcsin((-cells.half_thickness[cell] - shift) / arm)
        front = np.arcsin((cells.half_thickness[cell] - shift) / arm)
        self.phase[who] = phase = back + (self.phase[who] - back) % cells.pitch[cell]
        return phase < front

    def _emit(self, who: np.ndarray, normal: tuple, spin: np.ndarray | float) -> None:
        """Diffusely, in the surface's own frame. The unit normal plus a random unit vector points
        by Lambert's cosine law."""
        height, turn = self.random.uniform(-1, 1, (2, len(who)))
        ring, turn = np.sqrt(1 - height**2), np.pi * turn
        x, y, z = (
            normal[0] + ring * np.cos(turn),
            normal[1] + ring * np.sin(turn),
            normal[2] + height,
        )
        energy = self.random.standard_gamma(self.stack.speed_shape, len(who))
        scale = np.sqrt(energy / (x**2 + y**2 + z**2))
        self.v_r[who], self.v_z[who] = scale * x, scale * z
        self.v_t[who] = scale * y + spin * self.r[who]


def passing_shares(
    stack: Stack, molecules: int, seed: int, progress: Callable[[float], None]
) -> np.ndarray:
    """The shares (2, rows) that get through 1, 2... rows, from the inlet and from the outlet."""
    swarm = _Swarm(stack, np.random.default_rng(seed))
    counts = np.zeros((2, swarm.cells.layers + 1), int)
    launched = flights = rounds = 0
    with np.errstate(divide="ignore", invalid="ignore"):  # a surface never reached takes forever
        while launched < molecules or len(swarm.r):
            if launched < molecules and len(swarm.r) < 0.7 * _POOL:
                more = min((_POOL - len(swarm.r)) // 2, molecules - launched)
                swarm.launch(more)
                launched, rounds = launched + more, 0
            else:
                swarm.fly()
                flights, rounds = flights + len(swarm.r), rounds + 1
            counts += swarm.collect()
            _require_an_end(flights / (2 * launched), rounds, molecules)
            if rounds % 50 == 0:
                progress(counts.sum() / (2 * molecules))
    at_least = counts[:, ::-1].cumsum(axis=1)[:, ::-1]
    return at_least[:, 1::2] / molecules


def _require_an_end(flights_each: float, rounds: int, molecules: int) -> None:
    if flights_each > _MAX_FLIGHTS_EACH or rounds > _MAX_ROUNDS:
        raise InputError(
            "The molecules stay in the stack too long to be traced. Reduce blade_heights, "
            "blade_counts, axial_gap or rotor_speed."
        )
    if 2 * molecules * flights_each > _MAX_FLIGHTS:
        raise InputError("Tracing this stack would take many minutes. Reduce molecules.")
