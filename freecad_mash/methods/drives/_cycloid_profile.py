"""The profile of a cycloid disc, in the disc's frame. Angles run from +y towards +x."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import cumulative_trapezoid
from scipy.spatial import cKDTree

_TABLE = 2001  # points along one lobe


def heading(angle: ArrayLike) -> np.ndarray:
    """Unit vectors (..., 2)."""
    return np.stack([np.sin(angle), np.cos(angle)], axis=-1)


@dataclass(frozen=True)
class Profile:
    """Its parameter t runs once round, from the root on the +y axis."""

    pins: int  # z
    radius: float  # R, of the pin circle
    pin_radius: float
    eccentricity: float

    @property
    def lobes(self) -> int:
        return self.pins - 1

    @property
    def shortening(self) -> float:
        return self.eccentricity * self.pins / self.radius

    def speed(self, t: np.ndarray) -> np.ndarray:
        """S = |dC/dt|/R = √(1 − 2λ cos((z − 1) t) + λ²), in a form that is exact near λ = 1."""
        lam = self.shortening
        return np.hypot(1 - lam, 2 * np.sqrt(lam) * np.sin(self.lobes * t / 2))

    def pin_centres(self, t: np.ndarray) -> np.ndarray:
        """The shortened epicycloid C."""
        return self.radius * heading(t) - self.eccentricity * heading(self.pins * t)

    def normals(self, t: np.ndarray) -> np.ndarray:
        """Into the disc."""
        return (self.shortening * heading(self.pins * t) - heading(t)) / self.speed(t)[:, None]

    def points(self, t: np.ndarray) -> np.ndarray:
        return self.pin_centres(t) + self.pin_radius * self.normals(t)

    def curvature(self, t: np.ndarray) -> np.ndarray:
        """Of C, convex positive: [1 + zλ² − λ(1 + z) cos((z − 1) t)]/(R S³)."""
        z, lam = self.pins, self.shortening
        bend = 1 + z * lam**2 - lam * (1 + z) * np.cos(self.lobes * t)
        return bend / (self.radius * self.speed(t) ** 3)

    @property
    def least_radius(self) -> float:
        """Of the convex part. C is sharpest where S² = 3(1 − λ²)(z − 1)/(z + 1), or at the tip."""
        z, lam = self.pins, self.shortening
        cosine = (1 + lam**2 - 3 * (1 - lam**2) * (z - 1) / (z + 1)) / (2 * lam)
        sharpest = np.arccos(np.clip([cosine], -1, 1)) / self.lobes
        return float(1 / self.curvature(sharpest)[0] - self.pin_radius)

    def contacts(self, crank_angle: float) -> np.ndarray:
        """t at each pin."""
        return (crank_angle + 2 * np.pi * np.arange(self.pins)) / self.pins

    def arms(self, crank_angle: float) -> np.ndarray:
        """Of each pin's force about the ring's centre: L = e z sin(t − φ)/S."""
        t = self.contacts(crank_angle)
        return self.eccentricity * self.pins * np.sin(t - crank_angle) / self.speed(t)

    def depth_of(self, points: np.ndarray) -> np.ndarray:
        """How far points lie inside the profile; negative outside."""
        t = np.linspace(0, 2 * np.pi, 400 * self.lobes, endpoint=False)
        distance, nearest = cKDTree(self.pin_centres(t)).query(points)
        inward = np.sum((points - self.pin_centres(t[nearest])) * self.normals(t[nearest]), axis=1)
        return np.copysign(distance, inward) - self.pin_radius

    def distance_at(self, t: np.ndarray) -> np.ndarray:
        """Along a profile that is not undercut."""
        return _repeated(t, self._lobe, self._distances)

    def parameter_at(self, distance: np.ndarray) -> np.ndarray:
        return _repeated(distance, self._distances, self._lobe)

    def samples(self, per_lobe: int) -> np.ndarray:
        """t all round, closer together where the profile bends more."""
        t = self._lobe
        path = self.radius * self.speed(t)
        bend = path * self.curvature(t)
        length = abs(path - self.pin_radius * bend)
        density = (length**2 * (bend**2 + (length * self.lobes / self.radius) ** 2)) ** 0.25
        share = cumulative_trapezoid(density + 0.3 * density.mean(), t, initial=0)
        return _repeated(np.arange(per_lobe * self.lobes) / per_lobe, share / share[-1], t)

    @cached_property
    def _lobe(self) -> np.ndarray:
        """t over the first lobe, closer together at the roots, where the normal swings fast."""
        return np.pi / self.lobes * (1 - np.cos(np.linspace(0, np.pi, _TABLE)))

    @cached_property
    def _distances(self) -> np.ndarray:
        t = self._lobe
        rate = self.radius * self.speed(t) * (1 - self.pin_radius * self.curvature(t))
        return cumulative_trapezoid(rate, t, initial=0)


def _repeated(x: np.ndarray, xs: np.ndarray, ys: np.ndarray) -> np.ndarray:
    """Reads a rising table that starts at (0, 0) and goes on alike in every period."""
    periods, rest = np.divmod(x, xs[-1])
    return periods * ys[-1] + np.interp(rest, xs, ys)
