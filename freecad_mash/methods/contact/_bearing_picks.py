"""A radial ball bearing among picked faces and parts."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..frame import Axes, Face, InputError, Picked


@dataclass(frozen=True)
class Bearing:
    """`grooves` and `lands` are by ring, "inner" or "outer"; `balls` has one face of each."""

    balls: list[Face]
    grooves: dict[str, Face]
    lands: dict[str, Face]

    @property
    def centres(self) -> np.ndarray:
        return np.array([ball.axes.origin for ball in self.balls])

    def shoulder_diameter(self, ring: str) -> float | None:
        """That of a picked land, or else of the groove's edge."""
        if ring in self.lands:
            return 2 * self.lands[ring].radius
        return 2 * self.grooves[ring].radii[ring == "inner"] if ring in self.grooves else None

    @property
    def ball_count(self) -> int | None:
        """Known only if the balls are one row, and go evenly all the way round."""
        if len(self.balls) < 3 or not (axes := self.axes):
            return None
        x, y, z = axes.local(self.centres).T
        angles = np.sort(np.arctan2(y, x))
        steps = np.diff(angles, append=angles[0] + 2 * np.pi)
        even = steps.max() < 1.3 * steps.min() and np.ptp(z) < self.balls[0].radius
        return len(steps) if even else None

    @property
    def axes(self) -> Axes | None:
        """In the plane of the balls, with x towards the first; None if no axis is known."""
        if self.grooves:
            axes = next(iter(self.grooves.values())).axes
        elif self.lands:
            land = next(iter(self.lands.values()))
            height = land.axes.local(self.centres[0])[2] if self.balls else np.mean(land.span)
            axes = land.axes.moved(z=float(height))
        elif len(self.balls) >= 3:
            middle = self.centres.mean(axis=0)
            reaches = np.linalg.norm(self.centres - middle, axis=1)
            if reaches.min() < 0.99 * reaches.max():
                return None
            axes = Axes(middle, np.linalg.svd(self.centres - middle)[2][2])
        else:
            return None
        x, y, _ = axes.local(self.centres[0]) if self.balls else (1, 0, 0)
        return axes.moved(turn=float(np.arctan2(y, x)))


def find_bearing(picked: Picked) -> Bearing:
    """A picked ball brings the others of its part. Whole rings give their grooves."""
    faces = [*picked.faces, *(face for part in picked.parts for face in part.faces)]
    balls = _balls([face for face in faces if face.kind == "sphere" and face.convex])
    hollows = [face for face in faces if face.kind == "torus" and not face.convex]
    if hollows and not balls:
        raise InputError("A groove is measured against its ball. Pick a ball too.")
    grooves: dict[str, Face] = {}
    for face in sorted(hollows, key=lambda face: face.area):  # the largest is the last to stay
        if 0.9 < face.minor_radius / balls[0].radius < 2:  # not a fillet or a seal's groove
            inside = np.hypot(*face.axes.local(face.point)[:2]) < face.radius
            grooves["inner" if inside else "outer"] = face
    lands = {"inner" if face.convex else "outer": face for face in picked.faces_of("cylinder")}
    rings = [*grooves.values(), *lands.values()]
    if not (balls or rings):
        raise InputError("No part of a ball bearing is picked. Pick the balls and both grooves.")
    if not all(face.coaxial(rings[0]) for face in rings):
        raise InputError("The grooves and lands are not coaxial. Pick those of one bearing.")
    return Bearing(balls, grooves, lands)


def _balls(spheres: list[Face]) -> list[Face]:
    """One face of each ball that is as large as the first."""
    parts = dict.fromkeys(face.part for face in spheres)
    others = [f for part in parts for f in part.faces if f.kind == "sphere" and f.convex]
    balls: list[Face] = []
    for face in spheres + others:
        radius = spheres[0].radius
        apart = (np.linalg.norm(ball.axes.local(face.axes.origin)) > radius for ball in balls)
        if abs(face.radius - radius) < 1e-3 * radius and all(apart):
            balls.append(face)
    return balls
