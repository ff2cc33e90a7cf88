"""Elastic-plastic bending of a rectangular section whose plane sections stay plane."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from ..frame import InputError


@dataclass(frozen=True)
class FlowCurve:
    """Elastic until E ε meets the flow stress σs = offset + coefficient εⁿ."""

    modulus: float
    offset: float
    coefficient: float
    exponent: float

    @classmethod
    def bilinear(cls, modulus: float, yield_strength: float, slope: float) -> FlowCurve:
        return cls(modulus, yield_strength * (1 - slope / modulus), slope, 1)

    def flow_stress(self, strain: ArrayLike) -> np.ndarray:
        return self.offset + self.coefficient * np.power(strain, self.exponent)

    def elastic_part(self, strain: float) -> float:
        """The strain at which yielding starts, or `strain` if that is less."""

        def excess(share: float) -> float:
            return self.modulus - float(self.flow_stress(share * strain)) / (share * strain)

        least = 1e-9  # a thinner core makes no difference to the moment
        if excess(1) <= 0:
            return strain
        return 0.0 if excess(least) >= 0 else strain * brentq(excess, least, 1, xtol=1e-14)


@dataclass(frozen=True)
class Section:
    """`depth` h lies in the plane of bending, and `breadth` b along the bend's axis."""

    breadth: float
    depth: float

    @property
    def second_moment(self) -> float:
        return self.breadth * self.depth**3 / 12

    def yield_moment(self, stress: float) -> float:
        return stress * self.breadth * self.depth**2 / 6

    def hinge_moment(self, stress: float) -> float:
        return 1.5 * self.yield_moment(stress)

    def elastic_core(self, moment: ArrayLike, stress: float) -> np.ndarray:
        """Without hardening, e = h √(3 − 2 M/Me), kept within 0 to h."""
        ratio = np.divide(moment, self.yield_moment(stress))
        return self.depth * np.sqrt(np.clip(3 - 2 * ratio, 0, 1))

    def moment(self, curve: FlowCurve, curvature: float, core: bool = True) -> float:
        """M = 2 b ∫ min(E κ y, σs(κ y)) y dy over half the depth, in closed form.

        Without `core`, the flow stress holds right down to the neutral line.
        """
        strain, power = curvature * self.depth / 2, curve.exponent + 2
        share = curve.elastic_part(strain) / strain if core else 0.0
        elastic = curve.modulus * strain * share**3 / 3
        level = curve.offset * (1 - share**2) / 2
        hardening = curve.coefficient * strain**curve.exponent * (1 - share**power) / power
        return self.breadth * self.depth**2 / 2 * (elastic + level + hardening)

    def springback(self, moment: float, modulus: float) -> float:
        """The curvature that elastic unloading takes away: M/(E I)."""
        return moment / (modulus * self.second_moment)

    def overbend(self, residual: Callable[[float], float], wanted: float) -> float | None:
        """The loaded curvature whose `residual` is `wanted`; None if a sharp fold leaves less."""
        fold = 2 / self.depth
        if residual(fold) <= wanted:
            return None
        if residual(wanted) >= wanted:
            return wanted
        return brentq(lambda loaded: residual(loaded) - wanted, wanted, fold, xtol=1e-13 * wanted)


def require_hardening(yield_strength: float, ultimate_strength: float) -> None:
    if ultimate_strength <= yield_strength:
        raise InputError("ultimate_strength is not above yield_strength. Raise it.")
