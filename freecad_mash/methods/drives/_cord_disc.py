"""The cords of a flat disc, after Ilyichev, Korneev and Korneev. Twists may be arrays.

A cord runs straight from the inner circle a to the outer one B. Its ends are F = t ± F0 apart as
seen from the axis, where t is the twist and the sign is that of its family.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

FAMILIES = (1, -1)


class Cord(NamedTuple):
    span: Any
    length: Any
    strain: Any  # 0 while it is slack
    force: Any
    arm: Any  # about the axis, signed


@dataclass(frozen=True)
class Disc:
    inner: float
    outer: float
    angle: float  # β, to the radius at the inner circle
    cords: int  # of one family, in all plies and discs
    modulus: float
    nonlinearity: float

    @property
    def span(self) -> float:
        """F0 = β − asin((a/B) sin β)."""
        return self.angle - float(self.crossing_angle(self.outer)) / 2

    @property
    def free_length(self) -> float:
        return float(self.length(self.span))

    @property
    def wrapping_twist(self) -> float:
        """At which the tighter cords are tangent to the inner circle."""
        return math.acos(self.inner / self.outer) - self.span

    @property
    def initial_stiffness(self) -> float:
        """n E (a sin β)²/l0: the least twist slackens one family."""
        arm = self.inner * math.sin(self.angle)
        return self.cords * self.modulus * arm**2 / self.free_length

    def crossing_angle(self, radius: Any) -> Any:
        """γ = 2 asin((a/r) sin β), between the unloaded families."""
        return 2 * np.arcsin(self.inner / radius * math.sin(self.angle))

    def length(self, span: Any) -> Any:
        """l² = a² + B² − 2 a B cos F."""
        across = 2 * math.sqrt(self.inner * self.outer) * np.sin(span / 2)
        return np.hypot(self.outer - self.inner, across)

    def cord(self, twist: Any, family: int) -> Cord:
        """P = E e (1 + b e) and H = a B sin F/l. The strain e = l/l0 − 1 is found from l² − l0²
        as a product, which keeps its digits at the smallest twists."""
        radii, free = self.inner * self.outer, self.free_length
        span = twist + family * self.span
        length = self.length(span)
        squares = 4 * radii * np.sin(twist / 2) * np.sin(twist / 2 + family * self.span)
        strain = np.maximum(squares / (free * (length + free)), 0)
        force = self.modulus * strain * (1 + self.nonlinearity * strain)
        return Cord(span, length, strain, force, radii * np.sin(span) / length)

    def torque(self, twist: Any) -> Any:
        """M = n Σ P H."""
        return self.cords * sum(cord.force * cord.arm for cord in self._both(twist))

    def stiffness(self, twist: Any) -> Any:
        """dM/dt = n Σ [E (1 + 2 b e) H²/l0 + P (a B cos F − H²)/l], over taut cords."""
        total = 0.0
        for span, length, strain, force, arm in self._both(twist):
            stretching = self.modulus * (1 + 2 * self.nonlinearity * strain) / self.free_length
            turning = force * (self.inner * self.outer * np.cos(span) - arm**2) / length
            total += (strain > 0) * stretching * arm**2 + turning
        return np.where(total == 0, self.initial_stiffness, self.cords * total)

    def energy(self, twist: Any) -> Any:
        """U = n Σ E l0 (e²/2 + b e³/3)."""
        strains = [cord.strain for cord in self._both(twist)]
        work = sum(e**2 / 2 + self.nonlinearity * e**3 / 3 for e in strains)
        return self.cords * self.modulus * self.free_length * work

    def loaded_angles(self, twist: float) -> tuple[float, float]:
        """Of the tighter cords to the radius, at the inner and the outer circle."""
        span = self.span + abs(twist)
        inner = math.atan2(self.outer * math.sin(span), self.outer * math.cos(span) - self.inner)
        return inner, inner - span

    def twist_at_force(self, force: float) -> float | None:
        """At which the tighter cords carry `force`; None if they wrap on the hub first."""
        relative = force / self.modulus
        strain = 2 * relative / (1 + math.sqrt(1 + 4 * self.nonlinearity * relative))
        length, a, b = self.free_length * (1 + strain), self.inner, self.outer
        if length**2 > b**2 - a**2:
            return None
        return 2 * math.asin(math.sqrt((length**2 - (b - a) ** 2) / (4 * a * b))) - self.span

    def _both(self, twist: Any) -> list[Cord]:
        return [self.cord(twist, family) for family in FAMILIES]
