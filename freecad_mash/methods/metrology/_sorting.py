"""Sorting normal sizes with an instrument whose error is normal too."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq
from scipy.special import ndtr

THREE_SIGMA_TAIL = 0.00135

_REACH = 38  # standard deviations, past which the normal density underflows
_STEPS = np.arange(-_REACH, _REACH + 1.0)
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(16)


def normal_density(z: ArrayLike) -> np.ndarray:
    return np.exp(-np.square(z) / 2) / math.sqrt(2 * math.pi)


@dataclass(frozen=True)
class Gate:
    """Passes a part whose reading, true size + bias + N(0, sigma), is from `lower` to `upper`."""

    lower: float
    upper: float
    bias: float
    sigma: float

    def passes(self, size: np.ndarray) -> np.ndarray:
        """a(x) = Φ((U − x − b)/σ) − Φ((L − x − b)/σ), from the tails that keep their digits."""
        low, high = self._scores(size)
        return np.where(low > 0, ndtr(-low) - ndtr(-high), ndtr(high) - ndtr(low))

    def fails(self, size: np.ndarray) -> np.ndarray:
        low, high = self._scores(size)
        return ndtr(low) + ndtr(-high)

    def _scores(self, size: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        reading = size + self.bias
        return (self.lower - reading) / self.sigma, (self.upper - reading) / self.sigma


@dataclass(frozen=True)
class Batch:
    """Normal true sizes, which are good from `lower` to `upper`. Shares are of all parts."""

    lower: float
    upper: float
    mean: float
    sigma: float

    def out_of_tolerance(self) -> float:
        below, above = self.lower - self.mean, self.mean - self.upper
        return float(ndtr(below / self.sigma) + ndtr(above / self.sigma))

    def false_reject(self, gate: Gate) -> float:
        return self._share(gate, gate.fails, self.lower, self.upper)

    def false_accept(self, gate: Gate) -> float:
        return sum(self._passed_beyond(gate, 0))

    def overrun(self, gate: Gate) -> float:
        """The least c ≥ 0 with no more than 0.135 % passed over c outside either limit."""

        def excess(margin: float) -> float:
            return max(self._passed_beyond(gate, margin)) - THREE_SIGMA_TAIL

        if excess(0) <= 0:
            return 0.0
        gap = max(gate.upper - self.upper, self.lower - gate.lower, 0)
        nothing_passes = gap + abs(gate.bias) + 4 * gate.sigma
        return brentq(excess, 0, nothing_passes, xtol=1e-12 * nothing_passes, maxiter=200)

    def _passed_beyond(self, gate: Gate, margin: float) -> tuple[float, float]:
        return (
            self._share(gate, gate.passes, -math.inf, self.lower - margin),
            self._share(gate, gate.passes, self.upper + margin, math.inf),
        )

    def _share(
        self, gate: Gate, chance: Callable[[np.ndarray], np.ndarray], start: float, end: float
    ) -> float:
        """∫ f(x) chance(x) dx by Gauss's rule, on panels no wider than the batch's deviation, nor
        than the gate's near its limits: either may be far the smaller."""
        near_limits = np.add.outer([gate.lower, gate.upper], gate.sigma * _STEPS - gate.bias)
        ends = np.clip((np.array([start, end]) - self.mean) / self.sigma, -_REACH, _REACH)
        cuts = np.concatenate([_STEPS, (near_limits.ravel() - self.mean) / self.sigma])
        edges = np.unique(np.clip(cuts, *ends))
        halves = np.diff(edges)[:, None] / 2
        z = edges[:-1, None] + halves * (1 + _NODES)
        integrand = normal_density(z) * chance(self.mean + self.sigma * z)
        return float((halves * _WEIGHTS * integrand).sum())
