"""A wavy gear of a planetary rotary machine, as its satellites roll on it."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.integrate import fixed_quad

_ALONG_STRETCH = 65  # points
_SHORTEST = 1e-5  # rad; a shorter stretch joins the next


@dataclass(frozen=True)
class Track:
    """The path r = r0 + a w(nθ) of a satellite's centre on one gear, and that gear's pitch curve.

    w(u) = sin(clip((π/2 − |u|)/τ, ±π/2)), which is cos u for τ = 1. Points are complex numbers.
    """

    mean_radius: float
    amplitude: float
    waves: int
    transition: float
    offset: float  # outwards, from the path to the pitch curve

    def radius(self, angle: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """r and dr/dθ."""
        u = (self.waves * angle + np.pi) % (2 * np.pi) - np.pi
        phase = np.clip((np.pi / 2 - abs(u)) / self.transition, -np.pi / 2, np.pi / 2)
        slope = -np.sign(u) * np.cos(phase) * self.waves / self.transition
        return self.mean_radius + self.amplitude * np.sin(phase), self.amplitude * slope

    def path(self, angle: np.ndarray) -> np.ndarray:
        return self.radius(angle)[0] * np.exp(1j * angle)

    def normal_angle(self, angle: np.ndarray) -> np.ndarray:
        radius, slope = self.radius(angle)
        return angle - np.arctan2(slope, radius)

    def pitch_curve(self, angle: np.ndarray) -> np.ndarray:
        return self.path(angle) + self.offset * np.exp(1j * self.normal_angle(angle))

    def stretches(self, start: float, end: float) -> list[tuple[float, float]]:
        """The slopes and dwells between two angles, on each of which the curves are smooth."""
        halves = np.arange(math.floor(start * self.waves / np.pi), end * self.waves / np.pi)
        shares = np.array([1 - self.transition, 1 + self.transition]) / 2
        joints = np.sort((halves[:, None] + shares).ravel()) * np.pi / self.waves
        joints = joints[(joints > start) & (joints < end - _SHORTEST)]
        return list(pairwise([start, *joints[np.diff(joints, prepend=start) > _SHORTEST], end]))

    def samples(self, start: float, end: float, each: int = _ALONG_STRETCH) -> np.ndarray:
        """(stretches, each) angles."""
        return np.array([np.linspace(*ends, each) for ends in self.stretches(start, end)])

    def swept_area(self, half_angle: float) -> float:
        """∫ (r²/2 + offset √(r² + r′²)) dθ from −half_angle to half_angle."""

        def rate(angle: np.ndarray) -> np.ndarray:
            radius, slope = self.radius(angle)
            return radius**2 / 2 + self.offset * np.hypot(radius, slope)

        return 2 * sum(fixed_quad(rate, *ends, n=24)[0] for ends in self.stretches(0, half_angle))

    def loops(self) -> bool:
        """Whether the path bends more tightly than the offset, so that the pitch curve folds."""
        angle = self.samples(0, np.pi / self.waves, 200)
        forwards = np.diff(self.pitch_curve(angle)) * np.conj(np.diff(self.path(angle)))
        return bool(forwards.real.min() <= 0)
