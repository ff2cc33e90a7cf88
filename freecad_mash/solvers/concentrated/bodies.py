"""Two bodies as their contact sees them: combined elastic constants and relative curvature."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ...errors import InputError


@dataclass(frozen=True)
class Pair:
    """Young's moduli in MPa and Poisson's ratios of the two bodies; a rigid one has infinity."""

    youngs_moduli: tuple[float, float]
    poisson_ratios: tuple[float, float]

    def __post_init__(self) -> None:
        moduli, ratios = self.youngs_moduli, self.poisson_ratios
        if not (all(e > 0 for e in moduli) and min(moduli) < math.inf):
            raise InputError(f"Young's moduli are {moduli}. Give values above zero.")
        if not all(-1 < nu <= 0.5 for nu in ratios):
            raise InputError(f"Poisson's ratios are {ratios}. Give values above -1, up to 0.5.")

    @property
    def modulus(self) -> float:
        """E*, where 1/E* = Σ (1 - ν²)/E."""
        return self.shear_modulus / (1 - self.poisson)

    @property
    def shear_modulus(self) -> float:
        """Kalker's combined G, where 1/G is the mean of the bodies' 1/G."""
        return 2 / sum(self._compliances)

    @property
    def poisson(self) -> float:
        """Kalker's combined ν, where ν/G is the mean of the bodies' ν/G."""
        return float(np.average(self.poisson_ratios, weights=self._compliances))

    @property
    def youngs_modulus(self) -> float:
        """Of two like bodies with the combined G and ν, and so with the same E*."""
        return 2 * self.shear_modulus * (1 + self.poisson)

    @property
    def mismatch(self) -> float:
        """Dundurs' β. Pressure and friction act on each other unless it is zero."""
        a, b = (1 - 2 * np.array(self.poisson_ratios)) * self._compliances
        return float(a - b) * self.modulus / 4

    @property
    def _compliances(self) -> list[float]:
        both = zip(self.youngs_moduli, self.poisson_ratios, strict=True)
        return [2 * (1 + nu) / e for e, nu in both]


def relative_curvatures(
    first: tuple[float, float], second: tuple[float, float], angle: float = 0.0
) -> tuple[float, float, float]:
    """The gap's greatest and least curvature, and the angle of the greatest from `first[0]`.

    Each body has two principal curvatures, convex positive; `angle` runs from the direction of
    `first[0]` to that of `second[0]`. Angles are in radians.
    """
    mean = (sum(first) + sum(second)) / 2
    uneven = (first[0] - first[1] + (second[0] - second[1]) * np.exp(2j * angle)) / 2
    least = mean - abs(uneven)
    rounding = 1e-14 * max(map(abs, (*first, *second)))
    return mean + abs(uneven), least * (abs(least) > rounding), float(np.angle(uneven)) / 2


def require_positive(value: float, what: str) -> None:
    if not 0 < value < math.inf:
        raise InputError(f"{what} is {value}. Give a finite number above zero.")
