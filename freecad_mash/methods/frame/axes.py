"""Placing what a method draws and builds."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike


@dataclass(frozen=True)
class Axes:
    """A right-handed local system. Without `x`, angles count from the global x axis, or from y
    where `z` is nearest x."""

    origin: ArrayLike = (0.0, 0.0, 0.0)
    z: ArrayLike = (0.0, 0.0, 1.0)
    x: ArrayLike | None = None

    @property
    def rows(self) -> np.ndarray:
        """The local x, y and z as global unit vectors."""
        z = np.asarray(self.z, float) / np.linalg.norm(np.asarray(self.z, float))
        x = np.eye(3)[int(np.argmax(np.abs(z).round(9)) == 0)] if self.x is None else self.x
        y = np.cross(z, np.asarray(x, float))
        y /= np.linalg.norm(y)
        return np.array([np.cross(y, z), y, z])

    def place(self, x: ArrayLike, y: ArrayLike, z: ArrayLike = 0.0) -> np.ndarray:
        """Global points (..., 3) from local coordinates that broadcast together."""
        local = np.stack(np.broadcast_arrays(x, y, z), axis=-1)
        return np.asarray(self.origin, float) + local @ self.rows

    def polar(self, radius: ArrayLike, angle: ArrayLike, z: ArrayLike = 0.0) -> np.ndarray:
        return self.place(np.multiply(radius, np.cos(angle)), np.multiply(radius, np.sin(angle)), z)

    def circle(self, radius: float, z: float = 0.0) -> np.ndarray:
        return self.polar(radius, np.linspace(0, 2 * np.pi, 97), z)

    def local(self, points: ArrayLike) -> np.ndarray:
        return (np.asarray(points, float) - np.asarray(self.origin, float)) @ self.rows.T

    def off_axis(self, point: ArrayLike) -> float:
        """A global point's distance from the z axis."""
        return float(np.hypot(*self.local(point)[:2]))

    def coaxial(self, other: Axes, slack: float = 1e-4) -> bool:
        """Whether the two z axes are one line. The default `slack` suits millimetres."""
        slant = np.linalg.norm(np.cross(self.rows[2], other.rows[2]))
        return bool(slant < 1e-6) and self.off_axis(other.origin) < slack

    def moved(self, x: float = 0.0, y: float = 0.0, z: float = 0.0, turn: float = 0.0) -> Axes:
        """Shifted along the local axes, then turned about z."""
        along_x, along_y, along_z = self.rows
        return Axes(self.place(x, y, z), along_z, np.cos(turn) * along_x + np.sin(turn) * along_y)
