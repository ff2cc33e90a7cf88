"""Where the side roll of a four-roll machine meets the flat plate, and then the bent one.

Points are (distance from the centre plane, depth below the top roll's centre).
"""

from __future__ import annotations

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Guide:
    """A straight path that leans inward. A position on it is the travel from the start."""

    x: float
    depth: float
    lean: float

    def centre(self, travel: float) -> tuple[float, float]:
        return self.x - travel * math.sin(self.lean), self.depth - travel * math.cos(self.lean)

    def raised_by(self, gap: float) -> float | None:
        return gap / math.cos(self.lean)

    def meeting(self, centre_depth: float, reach: float) -> float | None:
        """l3 = p − √(p² − X² − H² + a²), where it first comes within a of the shell's centre."""
        height = self.depth - centre_depth
        along = self.x * math.sin(self.lean) + height * math.cos(self.lean)
        miss = self.x * math.cos(self.lean) - height * math.sin(self.lean)
        return along - math.sqrt(reach**2 - miss**2) if abs(miss) <= reach else None

    def stroke(self, start: float, end: float) -> float:
        return end - start


@dataclass(frozen=True)
class Lever:
    """An arc about a pivot. A position on it is the lever's angle above level."""

    x: float
    depth: float
    length: float

    def centre(self, angle: float) -> tuple[float, float]:
        return self.x + self.length * math.cos(angle), self.depth - self.length * math.sin(angle)

    def raised_by(self, gap: float) -> float | None:
        return math.asin(gap / self.length) if gap <= self.length else None

    def meeting(self, centre_depth: float, reach: float) -> float | None:
        """γ = π − acos((L² + c² − a²)/(2 L c)) − acos(Xp/c), with c from pivot to shell centre."""
        apart = math.hypot(self.x, self.depth - centre_depth)
        cosine = (self.length**2 + apart**2 - reach**2) / (2 * self.length * apart)
        if abs(cosine) > 1:
            return None
        return math.pi - math.acos(cosine) - math.acos(self.x / apart)

    def stroke(self, start: float, end: float) -> float:
        """The chord that the roll's centre covers."""
        return 2 * self.length * math.sin((end - start) / 2)
