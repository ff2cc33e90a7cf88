"""The linear damped oscillator x'' + 2 σ x' + ω0² x = 0, in any consistent units.

A mass on a spring has σ = c/2m and ω0² = k/m; a series RLC circuit has σ = R/2L and ω0² = 1/LC.
A constant force or voltage only shifts the rest level from which x is counted.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import exprel


@dataclass(frozen=True)
class Oscillator:
    """Frequencies are angular."""

    natural_frequency: float  # ω0 > 0
    decay_rate: float = 0.0  # σ ≥ 0

    @classmethod
    def from_decay(cls, decrement: float, period: float) -> Oscillator:
        """From the logarithmic decrement and the period of a free decay."""
        return cls(math.hypot(2 * math.pi, decrement) / period, decrement / period)

    @property
    def damping_ratio(self) -> float:
        return self.decay_rate / self.natural_frequency

    @property
    def rings(self) -> bool:
        return self.decay_rate < self.natural_frequency

    @property
    def damped_frequency(self) -> float:
        """0 from critical damping on."""
        return self._spread if self.rings else 0.0

    @property
    def decrement(self) -> float:
        """The logarithm of the ratio of two peaks a period apart; infinite unless it rings."""
        return 2 * math.pi * self.decay_rate / self._spread if self.rings else math.inf

    @property
    def _spread(self) -> float:
        """√|ω0² − σ²|: how far the characteristic roots lie from −σ."""
        natural, decay = self.natural_frequency, self.decay_rate
        return math.sqrt(abs(natural - decay) * (natural + decay))

    def free_response(
        self, displacement: float, velocity: float, times: ArrayLike
    ) -> tuple[np.ndarray, np.ndarray]:
        """x and x' at `times` ≥ 0 after this start. It is smooth through critical damping."""
        t, decay, spread = np.asarray(times, float), self.decay_rate, self._spread
        stiffness = self.natural_frequency**2
        if self.rings:
            fading = np.exp(-decay * t)
            even, odd = fading * np.cos(spread * t), fading * np.sin(spread * t) / spread
        else:  # exp(−σt) times cosh and sinh, written so that neither overflows
            slow = np.exp(-stiffness / (decay + spread) * t)
            even, odd = slow * (1 + np.exp(-2 * spread * t)) / 2, slow * t * exprel(-2 * spread * t)
        return (
            displacement * even + (velocity + decay * displacement) * odd,
            velocity * even - (decay * velocity + stiffness * displacement) * odd,
        )

    def next_zero(self, displacement: float, velocity: float) -> float:
        """The first time after the start at which x = 0; infinite if there is none."""
        rate, spread = velocity + self.decay_rate * displacement, self._spread
        if not displacement:
            return math.pi / spread if self.rings and velocity else math.inf
        approach = -rate / displacement
        if self.rings:
            return math.atan2(spread, approach) / spread
        if approach <= spread:
            return math.inf
        return math.atanh(spread / approach) / spread if spread else 1 / approach

    def next_turn(self, displacement: float, velocity: float) -> float:
        """The first time after the start at which x' = 0; infinite if there is none."""
        return self.next_zero(velocity, self.acceleration(displacement, velocity))

    def acceleration(self, displacement: float, velocity: float) -> float:
        return -2 * self.decay_rate * velocity - self.natural_frequency**2 * displacement

    def transmissibility(self, frequency: ArrayLike) -> np.ndarray:
        """The share of a harmonic force that reaches the base, or of a base motion that reaches
        the mass: √[(1 + (2ζq)²)/((1 − q²)² + (2ζq)²)], with q = ω/ω0."""
        tuning = np.asarray(frequency, float) / self.natural_frequency
        damper = 2 * self.damping_ratio * tuning
        return np.hypot(1, damper) / np.hypot(1 - tuning**2, damper)
