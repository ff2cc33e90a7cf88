"""An involute cylindrical wheel in mesh with a conical one, at a point of their path of contact.

Vectors are in axes at the pitch point: x radially outward on the cylindrical wheel, z along its
axis. That wheel turns at unit rate. Index 1 is the cone, 2 the cylinder and 0 the generator.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..frame import MM, InputError

X, Y, Z = np.eye(3)
CONFORMING = 1e-9  # the ratio of relative curvatures below which the flanks touch along a line


class Curvatures(NamedTuple):
    """Convex positive, the greater first. `long_axis` is the direction of the least relative."""

    cylinder: float
    cone: tuple[float, float]
    relative: tuple[float, float]
    long_axis: np.ndarray

    @property
    def kind(self) -> str:
        most, least = self.relative
        if most <= 0 or least < 0:
            return "interference"
        return "point" if least else "line"


@dataclass(frozen=True)
class Mesh:
    radius: float  # r2, the cylinder's pitch radius
    ratio: float  # i = ω1/ω2, negative in an external mesh
    generator: float | None  # z0/z2, or None for a rack
    shaft_angle: float
    cone_angle: float
    cone_helix: float
    pressure_angle: float  # transverse, on the cylinder
    right_flank: bool
    offset: float  # s, along the normal

    @property
    def side(self) -> float:
        """m: 1 in an internal mesh, −1 in an external one."""
        return math.copysign(1, self.ratio)

    @cached_property
    def skew(self) -> float:
        """γ from cos γ = cos Σ/cos δ, in a form that is exact near zero."""
        shaft, cone = self.shaft_angle, self.cone_angle
        square = max(math.sin(shaft - cone) * math.sin(shaft + cone), 0)
        return math.atan2(math.sqrt(square), math.cos(shaft))

    @property
    def helix(self) -> float:
        """β2 = β1 + γ."""
        return self.cone_helix + self.skew

    @cached_property
    def base_helix(self) -> float:
        return math.atan(math.tan(self.helix) * math.cos(self.pressure_angle))

    @property
    def normal_pressure_angle(self) -> float:
        return math.asin(math.sin(self.pressure_angle) * math.cos(self.base_helix))

    @property
    def cone_radius(self) -> float:
        """r1 = r2 cos β2/(i cos β1), signed as i."""
        return self.radius * math.cos(self.helix) / (self.ratio * math.cos(self.cone_helix))

    @property
    def force_arm(self) -> float:
        """The cone's torque over the normal force: |r1| cos αn cos β1."""
        cosines = math.cos(self.normal_pressure_angle) * math.cos(self.cone_helix)
        return abs(self.cone_radius) * cosines

    @cached_property
    def cone_axis(self) -> np.ndarray:
        """k, which points to the large end in an external mesh and to the apex in an internal."""
        return math.sin(self.cone_angle) * X + math.cos(self.cone_angle) * self.generatrix

    @cached_property
    def generatrix(self) -> np.ndarray:
        """The cone's, through the pitch point."""
        return math.sin(self.skew) * Y + math.cos(self.skew) * Z

    @cached_property
    def cone_centre(self) -> np.ndarray:
        """−r1 e: the point of the cone's axis that is nearest the pitch point."""
        radial = math.cos(self.cone_angle) * X - math.sin(self.cone_angle) * self.generatrix
        return -self.cone_radius * radial

    @property
    def axis_offset(self) -> float:
        """From the cylinder's axis to the cone's, along z × k; unsigned if they are parallel."""
        between = self.cone_centre + self.radius * X
        if not self.shaft_angle:
            return abs(float(between[0]))
        return float(between @ np.cross(Z, self.cone_axis)) / math.sin(self.shaft_angle)

    @cached_property
    def normal(self) -> np.ndarray:
        sin, cos = math.sin(self.pressure_angle), math.cos(self.pressure_angle)
        transverse = sin * X - self._hand * cos * Y
        return math.cos(self.base_helix) * transverse + self._hand * math.sin(self.base_helix) * Z

    @property
    def tooth_line(self) -> np.ndarray:
        return math.sin(self.helix) * Y + math.cos(self.helix) * Z

    @property
    def point(self) -> np.ndarray:
        return self.offset * self.normal

    @property
    def sliding_ratio(self) -> float:
        """|v2 − v1|/r2."""
        sliding = np.cross(Z, self.point + self.radius * X) - self._cone_velocity
        return float(np.linalg.norm(sliding)) / self.radius

    def flank_radius(self, pitch_radius: float) -> float:
        """ρ = r sin αt/cos βb + s, of an involute flank."""
        at_pitch = pitch_radius * math.sin(self.pressure_angle) / math.cos(self.base_helix)
        if at_pitch + self.offset <= 0:
            wheel = "cylindrical" if pitch_radius == self.radius else "generating"
            raise InputError(
                f"path_offset is {MM.text(self.offset, 'mm')}, past the base cylinder of the "
                f"{wheel} wheel, where its flank ends. Keep it above {MM.text(-at_pitch, 'mm')}."
            )
        return at_pitch + self.offset

    def curvatures(self) -> Curvatures:
        """The eigenvalues of m S1 and of m (S1 − S2) in the flanks' common tangent plane."""
        if self.helix >= math.pi / 2 - 1e-9:
            raise InputError(
                f"The cylindrical wheel would need a helix angle of {MM.text(self.helix, 'deg')}. "
                "Lower cone_helix_angle or shaft_angle, or raise cone_angle."
            )
        plane = np.array([self.tooth_line, np.cross(self.normal, self.tooth_line)])
        cylinder = self.side * plane @ self._involute(self.radius) @ plane.T
        cone = self.side * plane @ self._envelope() @ plane.T
        relative, directions = np.linalg.eigh(cone - cylinder)
        return Curvatures(
            cylinder=-self.side / self.flank_radius(self.radius),
            cone=_ordered(np.linalg.eigvalsh(cone), 1e-13),
            relative=_ordered(relative, CONFORMING),
            long_axis=directions[:, 0] @ plane,
        )

    @property
    def _hand(self) -> float:
        """f."""
        return self.side if self.right_flank else -self.side

    @property
    def _cone_velocity(self) -> np.ndarray:
        return self.ratio * np.cross(self.cone_axis, self.point - self.cone_centre)

    def _involute(self, pitch_radius: float) -> np.ndarray:
        """The curvature tensor S = u uᵀ/ρ, with u along the profile."""
        profile = math.cos(self.pressure_angle) * X + self._hand * math.sin(self.pressure_angle) * Y
        return np.outer(profile, profile) / self.flank_radius(pitch_radius)

    def _envelope(self) -> np.ndarray:
        """The cone's flank as its generator leaves it. With v and ω the generator's motion against
        the cone, and g = S0 v − ω × n: S1 = S0 − g gᵀ/[g·v − (ω0 × n)·v − n·(ω × v0)]."""
        if self.generator is None:
            spin, velocity, tool = np.zeros(3), self.radius * Y, np.zeros((3, 3))
        else:
            radius, spin = self.radius * self.generator, Z / self.generator
            velocity, tool = np.cross(spin, self.point + radius * X), self._involute(radius)
        sliding, rolling = velocity - self._cone_velocity, spin - self.ratio * self.cone_axis
        normal = self.normal
        gradient = tool @ sliding - np.cross(rolling, normal)
        rate = (gradient - np.cross(spin, normal)) @ sliding - normal @ np.cross(rolling, velocity)
        if abs(rate) <= 1e-12 * self.radius * (gradient @ gradient):
            raise InputError(
                f"At a path_offset of {MM.text(self.offset, 'mm')} the cone's flank ends in a "
                "sharp edge, where undercut begins. Change path_offset, or raise cone_teeth."
            )
        return tool - np.outer(gradient, gradient) / rate


def _ordered(rising: np.ndarray, noise: float) -> tuple[float, float]:
    """The greater first; one that is within `noise` of zero, beside the other, is zero."""
    least, most = np.where(abs(rising) > noise * abs(rising).max(), rising, 0)
    return float(most), float(least)
