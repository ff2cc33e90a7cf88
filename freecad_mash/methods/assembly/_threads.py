"""The 60° single-start metric thread: its profile, its friction and its standard sizes."""

from __future__ import annotations

import math
from dataclasses import dataclass

from ...wording import number
from ..frame import SI

FLANK_COSINE = math.cos(math.radians(30))

#: The coarse pitch of each nominal diameter, in mm (ISO 261).
_COARSE = {
    1.6: 0.35, 2: 0.4, 2.5: 0.45, 3: 0.5, 4: 0.7, 5: 0.8, 6: 1, 8: 1.25, 10: 1.5, 12: 1.75,
    14: 2, 16: 2, 18: 2.5, 20: 2.5, 22: 2.5, 24: 3, 27: 3, 30: 3.5, 33: 3.5, 36: 4, 39: 4,
    42: 4.5, 45: 4.5, 48: 5, 52: 5, 56: 5.5, 60: 5.5, 64: 6,
}  # fmt: skip
_SAME = 1e-5  # m; modelled sizes are often rounded to 0.01 mm


@dataclass(frozen=True)
class Thread:
    """The basic profile of ISO 68-1, in metres."""

    diameter: float
    pitch: float

    @property
    def name(self) -> str:
        return f"M{number(SI.to(self.diameter, 'mm'))}×{number(SI.to(self.pitch, 'mm'))}"

    @property
    def height(self) -> float:
        """H, of the fundamental triangle."""
        return FLANK_COSINE * self.pitch

    @property
    def depth(self) -> float:
        """5H/8, over which the flanks overlap radially."""
        return 5 / 8 * self.height

    @property
    def pitch_diameter(self) -> float:
        return self.diameter - 0.75 * self.height

    @property
    def minor_diameter(self) -> float:
        """D1, of the tapped hole."""
        return self.diameter - 2 * self.depth

    @property
    def stress_area(self) -> float:
        """Of the bolt, at the mean of its pitch and root diameters (ISO 898-1)."""
        root = self.minor_diameter - self.height / 6
        return math.pi / 16 * (self.pitch_diameter + root) ** 2

    @property
    def lead(self) -> float:
        """Advance per radian."""
        return self.pitch / (2 * math.pi)

    def arm(self, friction: float) -> float:
        """Torque per axial force, (d2/2) tan(ψ + ρ'), with tan ψ = P/(π d2), tan ρ' = μ/cos 30°."""
        slopes = self.pitch / (math.pi * self.pitch_diameter) * friction / FLANK_COSINE
        return self.linear_arm(friction) / (1 - slopes)

    def linear_arm(self, friction: float) -> float:
        """The same with tan ψ + tan ρ' for tan(ψ + ρ'), as is usual for bolts."""
        return self.lead + friction * self.pitch_diameter / (2 * FLANK_COSINE)


COARSE = [Thread(SI.of(float(d), "mm"), SI.of(float(p), "mm")) for d, p in _COARSE.items()]


def of_shank(diameter: float) -> Thread | None:
    """The coarse thread of this nominal diameter."""
    return next((t for t in COARSE if abs(t.diameter - diameter) < _SAME), None)


def of_tapped_hole(bore: float) -> Thread | None:
    """The coarse thread of a hole modelled at its minor, tap drill or nominal diameter.

    None if two fit: 5 mm is both the drill of M6 and the outside of M5.
    """
    fitting = [t for t in COARSE if t.minor_diameter - _SAME < bore < t.diameter - 0.9 * t.pitch]
    fitting += filter(None, [of_shank(bore)])
    return fitting[0] if len(fitting) == 1 else None


def of_clearance_hole(bore: float) -> Thread | None:
    """The largest coarse thread that has a usual clearance, 2.2 to 17.5 %, in this hole."""
    return next((t for t in reversed(COARSE) if 1.022 < bore / t.diameter < 1.175), None)
