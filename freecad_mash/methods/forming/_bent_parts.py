"""Rolled shells and bends of strip, read from the picked cylinders or parts."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..frame import Axes, Face, InputError, Part, Picked, rounds, solids

_CLOSED = 0.11  # rad; the points along a whole circle leave gaps of nearly this


@dataclass(frozen=True)
class Bend:
    """A wall between two coaxial cylinders, from x through `angle` and from z = 0 to `length`."""

    axes: Axes
    inner_radius: float
    outer_radius: float
    length: float
    angle: float
    part: Part

    @property
    def wall(self) -> float:
        return self.outer_radius - self.inner_radius

    def material(self, *names: str) -> dict[str, Any]:
        """These properties of the part's material, if it has one."""
        material = self.part.material
        return {name: getattr(material, name) for name in names} if material else {}


def bends_of(picked: Picked) -> list[Bend]:
    """One for each axis. A picked side is enough: the other is looked for in its part."""
    if faces := picked.faces_of("cylinder"):
        return [_picked_bend(group) for group in rounds.grouped(faces, _coaxial)]
    faces = [face for part in picked.parts for face in part.faces if face.kind == "cylinder"]
    bends = []
    for group in rounds.grouped((face for face in faces if face.convex), _coaxial):
        outer = _largest(group)
        inner = _opposite(outer[0], faces)
        # A bolt hole in a rounded end is no bend.
        if inner and abs(_sector(inner)[1] - _sector(outer)[1]) < 0.5:
            bends.append(_bend(inner, outer))
    if not bends:
        raise InputError("No bent wall is picked. Pick its cylindrical faces, or the whole part.")
    return bends


def shell_of(picked: Picked) -> Bend:
    shell, *others = bends_of(picked)
    if others:
        raise InputError("The picks have several axes. Pick the wall of one cylindrical shell.")
    return shell


def blank(length: float, across: float, height: float, axes: Axes) -> solids.Prism:
    """A flat bar along the local x, y and z."""
    corners = [(0, 0), (length, 0), (length, across), (0, across), (0, 0)]
    return solids.Prism([solids.Straight(corners)], height, axes)


def _coaxial(one: Face, other: Face) -> bool:
    return one.coaxial(other)


def _picked_bend(group: list[Face]) -> Bend:
    parts = [own[0].part for own in rounds.grouped(group, lambda a, b: a.part == b.part)]
    faces = [face for part in parts for face in part.faces if face.kind == "cylinder"]
    sides = []
    for convex in (False, True):
        if side := [face for face in group if face.convex == convex]:
            rounds.common_diameter(side, "outer faces" if convex else "inner faces")
            side = [face for face in faces if _alike(face, side[0])]
        sides.append(side)
    inner, outer = sides[0] or _opposite(group[0], faces), sides[1] or _opposite(group[0], faces)
    if not (inner and outer) or inner[0].radius >= outer[0].radius * (1 - 1e-9):
        raise InputError(
            f"{group[0].label} bounds no wall of even thickness. Pick the inner and outer "
            "cylinders of one bend or shell, which share an axis."
        )
    return _bend(inner, outer)


def _alike(one: Face, other: Face) -> bool:
    """On one cylinder, even if in different strips of a pack."""
    same = one.convex == other.convex and rounds.same_size(one.radius, other.radius)
    return same and one.coaxial(other)


def _largest(faces: Sequence[Face]) -> list[Face]:
    """Those on the cylinder with most area, which leaves out flanges and grooves."""
    groups = rounds.grouped(faces, _alike)
    return max(groups, key=lambda group: sum(face.area for face in group), default=[])


def _opposite(side: Face, faces: Sequence[Face]) -> list[Face]:
    """The other side of the wall."""
    facing = (f for f in faces if f.convex != side.convex == (f.radius < side.radius))
    return _largest([face for face in facing if face.coaxial(side)])


def _sector(faces: Sequence[Face]) -> tuple[Axes, float]:
    """Axes with x where the faces start, and the angle that they cover."""
    axes = faces[0].axes
    points = axes.local(np.concatenate([edge.points for face in faces for edge in face.edges]))
    angles = np.sort(np.arctan2(points[:, 1], points[:, 0]))
    gaps = np.diff(angles, prepend=angles[-1] - 2 * math.pi)
    if gaps.max() > _CLOSED:
        return axes.moved(turn=angles[gaps.argmax()]), float(2 * math.pi - gaps.max())
    across = next(row for row in faces[0].part.axes.rows if abs(row @ axes.rows[2]) < 0.8)
    return Axes(axes.origin, axes.z, across), 2 * math.pi


def _bend(inner: Sequence[Face], outer: Sequence[Face]) -> Bend:
    axes, angle = _sector(inner)
    low, high = rounds.span_along(axes, [*inner, *outer])
    radii = inner[0].radius, outer[0].radius
    return Bend(axes.moved(z=low), *radii, high - low, angle, inner[0].part)
