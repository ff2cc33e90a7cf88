"""The classical pressures of a tube that is pressed from outside, in any consistent units."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

MOST_WAVES = 40
_ROOT_3 = math.sqrt(3)


@dataclass(frozen=True)
class Tube:
    outer: float  # radius
    wall: float
    length: float
    modulus: float
    poisson: float
    strength: float
    ends: str  # restrained, closed or open

    @property
    def inner(self) -> float:
        return self.outer - self.wall

    @property
    def mean(self) -> float:
        return self.outer - self.wall / 2

    @property
    def ring_buckling(self) -> float:
        """Of an endless tube: E (s/R)³/(4 (1 − ν²))."""
        return self.modulus * (self.wall / self.mean) ** 3 / (4 * (1 - self.poisson**2))

    @property
    def shell_buckling(self) -> tuple[float, int]:
        """Von Mises' least pressure for simple supports and no end load, and its waves."""
        n = np.arange(2, MOST_WAVES + 1)
        z = 1 + (n * self.length / (math.pi * self.mean)) ** 2
        stretching = self.modulus * self.wall / self.mean / ((n**2 - 1) * z**2)
        bending = self.ring_buckling / 3 * (n**2 - 1 + (2 * n**2 - 1 - self.poisson) / z)
        pressures = stretching + bending
        return float(pressures.min()), int(n[pressures.argmin()])

    @property
    def first_yield(self) -> float:
        return self.yielded_to(self.inner)[0]

    @property
    def limit(self) -> float:
        return self._radial_stress(self.outer)

    def yielded_to(self, radius: float) -> tuple[float, float]:
        """The pressure that yields a round wall from the bore to `radius`, and how far the
        outside then moves in.

        Beyond the front Lamé's compressions are A ∓ B/r², and α A along the axis. With the radial
        stress q at the front, Mises' condition there is 3 (A − q)² + (1 − α)² A² = Y².
        """
        axial = {"open": 0.0, "closed": 1.0, "restrained": 2 * self.poisson}[self.ends]
        radial, factor = self._radial_stress(radius), 3 + (1 - axial) ** 2
        root = math.sqrt(9 * radial**2 + factor * (self.strength**2 - 3 * radial**2))
        mean = (3 * radial + root) / factor
        spread = (mean - radial) * (radius / self.outer) ** 2
        pressure, hoop = mean - spread, mean + spread
        return pressure, self.outer * (
            hoop - self.poisson * (pressure + axial * mean)
        ) / self.modulus

    def _radial_stress(self, radius: float) -> float:
        """In a wall that has yielded up to there: 2/√3 Y ln(r/ri), or with open ends Nadai's
        2/√3 Y sin f, where √3/2 f − ½ ln(cos(f + π/6)/cos(π/6)) = ln(r/ri)."""
        spread = math.log(radius / self.inner)

        def excess(f: float) -> float:
            cosines_less_one = -2 * math.sin(f / 2) ** 2 - math.sin(f) / _ROOT_3
            return _ROOT_3 / 2 * f - math.log1p(cosines_less_one) / 2 - spread

        if self.ends == "open" and spread > 0:
            spread = math.sin(brentq(excess, 0, 1, xtol=1e-13 * spread))
        return 2 / _ROOT_3 * self.strength * spread

    def oval_yield(self, ovality: float) -> float:
        """Timoshenko: the smaller root of p² − (pm + (1 + 6 w0/s) pe) p + pm pe = 0."""
        membrane, elastic = self.strength * self.wall / self.outer, self.shell_buckling[0]
        half = (membrane + (1 + 6 * ovality / self.wall) * elastic) / 2
        return membrane * elastic / (half + math.sqrt(max(half**2 - membrane * elastic, 0)))

    def collapse(self, ovality: float) -> float:
        """Haagsma: the least root of (pe − p)(pl² − p²) = p pe pl 4 w0/s."""
        elastic, limit = self.shell_buckling[0], self.limit

        def reserve(p: float) -> float:
            return (1 - p / elastic) * (1 - (p / limit) ** 2) - 4 * ovality / self.wall * p / limit

        least = min(elastic, limit)
        return brentq(reserve, 0, least, xtol=1e-15 * least)

    def flattening(self, ovality: float, pressure: np.ndarray) -> np.ndarray:
        """How much an elastic oval's amplitude grows: w0 p/(pe − p)."""
        return ovality * pressure / (self.shell_buckling[0] - pressure)

    def oval_stress(self, ovality: np.ndarray, pressure: np.ndarray) -> np.ndarray:
        """The hoop compression behind `oval_yield`. `ovality` is w0 in the most compressed fibre,
        and goes as the bending stress elsewhere."""
        growth = 1 / (1 - pressure / self.shell_buckling[0])
        return pressure * self.outer / self.wall * (1 + 6 * ovality / self.wall * growth)
