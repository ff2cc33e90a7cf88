"""Statistics of a measured batch: its mean and deviation, and the tests of its normality."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.special import chdtri, stdtrit

from ._sorting import normal_density


@dataclass(frozen=True)
class Estimate:
    count: int
    mean: float
    std_dev: float  # with N − 1

    def half_interval(self, significance: float) -> float:
        """Of the mean: t(1 − α/2; N − 1) s/√N."""
        student = -stdtrit(self.count - 1, significance / 2)
        return float(student * self.std_dev / math.sqrt(self.count))

    def outlier_score(self, significance: float) -> float:
        """Grubbs' two-sided bound on |x − mean|/s, for N ≥ 3."""
        n = self.count
        student = stdtrit(n - 2, significance / (2 * n))
        return (n - 1) / math.sqrt(n) * math.sqrt(student**2 / (n - 2 + student**2))


def pooled(counts: np.ndarray, means: np.ndarray, std_devs: np.ndarray | float = 0.0) -> Estimate:
    """Of groups taken as one: (N − 1) s² = Σ (n − 1) sᵢ² + Σ n (mᵢ − mean)².

    A histogram's class is a group with no spread of its own.
    """
    total, origin = int(counts.sum()), means[counts.argmax()]  # equal means give exactly s = 0
    mean = origin + counts @ (means - origin) / total
    squares = np.sum((counts - 1) * np.square(std_devs) + counts * (means - mean) ** 2)
    return Estimate(total, float(mean), math.sqrt(squares / (total - 1)))


def expected_counts(batch: Estimate, sizes: np.ndarray, class_width: float) -> np.ndarray:
    """N Δx φ(z)/s: the density at a midpoint stands for its class."""
    scores = (sizes - batch.mean) / batch.std_dev
    return batch.count * class_width * normal_density(scores) / batch.std_dev


def chi_square(counts: np.ndarray, expected: np.ndarray) -> float:
    """Pearson's Σ (n − E)²/E; infinite if a part lies where the law allows none."""
    occupied = counts > 0
    terms = (counts[occupied] - expected[occupied]) ** 2 / expected[occupied]
    return float(terms.sum() + expected[~occupied].sum())


def chi_square_bounds(classes: int, significance: float) -> tuple[float, float]:
    """The α/2 and 1 − α/2 quantiles. The total, mean and deviation each cost a degree."""
    lower, upper = chdtri(classes - 3, [1 - significance / 2, significance / 2])
    return float(lower), float(upper)
