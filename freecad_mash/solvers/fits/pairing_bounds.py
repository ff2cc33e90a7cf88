"""What a joint's figures are at best, without solving its contact.

If the parts touched all round, the pressure would be p₀, in closed form; in complete contact the
bounds are the figures themselves. Otherwise take any gap g ≥ 0 with its pressure p̂ = p₀ + K[g], and
any pressure q ≥ 0 that has no resultant and is 0 wherever g > 0. Measured by strain energy, the
true pressure lies in the ball with p̂ and q at the ends of a diameter, which bounds all that is
linear in it. Any guess of g and q gives true bounds, and a better guess closer ones.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from . import form
from .rings import Ring, filtered, joint_response, respond

_WIDTHS = 0.5 * 1.6 ** np.arange(7)  # in nodes, of the averages that a peak is not below


class Best(NamedTuple):
    mean_pressure: np.ndarray  # at most
    peak_pressure: np.ndarray  # at least
    roundness: np.ndarray  # at least
    full_contact: np.ndarray


class Bounds:
    """On `count` nodes. The roundness is that of the free face of `printed`, or 0 without one."""

    def __init__(self, shaft: Ring, hub: Ring, printed: Ring | None, count: int) -> None:
        orders = count // 2 + 1
        self.count = count
        compliance, self.stiffness = joint_response(shaft, hub, orders)
        self.travel = respond(printed, orders).travel if printed else None
        sides = np.r_[1, np.full(orders - 2, 2), 1]  # an order stands for +k and -k
        self._energy = sides * compliance
        apart = np.minimum(np.arange(count), count - np.arange(count))
        bells = np.exp(-0.5 * (apart / _WIDTHS[:, None]) ** 2)
        averages = np.fft.rfft(bells / bells.sum(axis=1, keepdims=True)).real
        self._averages = (sides * averages).T
        self._peak_reach = np.sqrt(averages**2 @ (sides * self.stiffness))
        travel = np.zeros(orders) if self.travel is None else self.travel
        self._travel_reach = 2 * np.sqrt((sides * self.stiffness * travel**2)[2:].sum())
        self._shifts = np.exp(1j * np.outer(form.angles_of(count), np.arange(orders)))
        self._low_orders = np.ascontiguousarray(self._shifts[:, :3].conj()).view(float)
        self._spring = self.stiffness[count // 16]

    def waves(self, spectra: np.ndarray) -> np.ndarray:
        """(1 or 2, ..., count): the pressure that forms add in complete contact, and its travel."""
        pressure = filtered(self.stiffness, form.profile(spectra, self.count, lowest=2))
        if self.travel is None:
            return pressure[None]
        return np.array([pressure, filtered(self.travel, pressure)])

    def best(self, lame: np.ndarray, waves: np.ndarray, steps: int | None) -> Best:
        """For Lamé's pressures (...) and the shafts' `waves` less the bores'.

        More `steps` give closer bounds in partial contact, and None plain ones that cost nothing.
        """
        lame = np.broadcast_to(lame, waves.shape[1:-1])
        pull = np.maximum(-lame - waves[0].min(axis=-1), 0)
        opens = pull > 0
        mean, peak = lame + pull, lame + waves[0].max(axis=-1) * ~opens
        roundness = np.ptp(waves[1], axis=-1) * ~opens if len(waves) > 1 else np.zeros(lame.shape)
        if steps is not None and opens.any():
            closed = lame[opens, None] + waves[0][opens]
            most, least, roundness[opens] = self._in_ball(closed, steps)
            mean[opens], peak[opens] = np.minimum(mean[opens], most), np.maximum(peak[opens], least)
        return Best(mean, peak, roundness, ~opens)

    def _guess(self, closed: np.ndarray, steps: int) -> np.ndarray:
        """z = q - r g, by the modulus iteration (r + K) z = 2 r p₀ + (K - r) |z|."""
        from scipy import fft  # slow to load; unlike numpy's it keeps single precision

        both = self._spring + self.stiffness
        factors = ((self.stiffness - self._spring) / both).astype(np.float32)
        guess = closed.astype(np.float32)
        start = fft.rfft(guess) * (2 * self._spring / both).astype(np.float32)
        for _ in range(steps):
            guess = fft.irfft(fft.rfft(np.abs(guess)) * factors + start, self.count)
        return guess.astype(float)

    def _balanced(self, pressure: np.ndarray) -> np.ndarray:
        """Tilted so that it has no resultant; 0 where no tilt does that."""
        q0, q1, q2 = (pressure @ self._low_orders).view(complex).T
        room = q0.real**2 - np.abs(q2) ** 2
        tilt = 2 * (q1 * q0 - q1.conj() * q2) / np.maximum(room, 1e-300)
        usable = (np.abs(tilt) < 1) & (room > 1e-6 * q0.real**2)
        terms = np.column_stack([usable, -tilt.real * usable, -tilt.imag * usable])
        return pressure * (terms @ self._low_orders.T[[0, 2, 3]])

    def _in_ball(self, closed: np.ndarray, steps: int) -> tuple[np.ndarray, ...]:
        from scipy import fft

        guess = self._guess(closed, steps)
        bearing = self._balanced(np.maximum(guess, 0))
        gap = fft.rfft(np.maximum(-guess, 0), norm="forward") / self._spring
        one = fft.rfft(closed, norm="forward") + self.stiffness * gap
        half = (fft.rfft(bearing, norm="forward") - one) / 2
        centre, radius = one + half, np.sqrt((half.real**2 + half.imag**2) @ self._energy)
        mean = centre[:, 0].real + radius * np.sqrt(self.stiffness[0])
        at_peak = np.ascontiguousarray((centre * self._shifts[guess.argmax(axis=1)]).real)
        peak = (at_peak @ self._averages - radius[:, None] * self._peak_reach).max(axis=1)
        if self.travel is None:
            return mean, peak, np.zeros(len(closed))
        spread = np.ptp(fft.irfft(centre * self.travel, self.count, norm="forward"), axis=1)
        return mean, peak, np.maximum(spread - radius * self._travel_reach, 0)
