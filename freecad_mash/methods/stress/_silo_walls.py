"""The inside of a silo, from its picked faces."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..frame import Axes, Face, InputError, Picked

_SQUARE = 1e-6  # radians
_ALIKE = 1e-3  # of the half-width
_CURE = "Pick the bore of a round silo or the four inner walls of a square one"


@dataclass(frozen=True)
class Silo:
    """`axes` are at the middle of the bottom, with z up and x towards a flat wall."""

    section: str
    half_width: float
    height: float
    axes: Axes
    walls: list[Face]
    bottom: list[Face]


def silo_of(picked: Picked) -> Silo:
    """Up is the way that the bottom faces; without one, the nearer way to global z, y or x."""
    bores = picked.faces_of("cylinder", convex=False)
    walls, section = bores or _opposed(picked.faces_of("plane")), "round" if bores else "square"
    half_width, axes = _round(walls) if bores else _square(walls)
    bottom = [face for face in picked.faces if face not in walls]
    across, _, up = axes.rows
    facing = _normal(bottom[0]) @ up if bottom else next(c for c in up[::-1] if abs(c) > _SQUARE)
    axes = Axes(axes.origin, np.copysign(1, facing) * up, across)
    heights = axes.local(np.concatenate([wall.outline for wall in walls]))[:, 2]
    axes = axes.moved(z=heights.min())
    for face in bottom:
        level = face.kind == "plane" and np.linalg.norm(_normal(face) - axes.rows[2]) < _SQUARE
        if not level or abs(axes.local(face.centroid)[2]) > _ALIKE * half_width:
            raise InputError(
                f"{face.label} is neither an inner wall nor a flat bottom at the wall's end. "
                "Leave it out."
            )
    return Silo(section, half_width, float(np.ptp(heights)), axes, walls, bottom)


def _round(bores: list[Face]) -> tuple[float, Axes]:
    first = bores[0]
    for bore in bores:
        if not bore.coaxial(first) or abs(bore.radius / first.radius - 1) > _ALIKE:
            raise InputError(f"{first.label} and {bore.label} are different bores. Pick one.")
    return first.radius, first.axes


def _opposed(planes: list[Face]) -> list[Face]:
    """Those that another one is turned against."""
    return [
        face
        for face in planes
        if any(np.linalg.norm(_normal(face) + _normal(other)) < _SQUARE for other in planes)
    ]


def _square(walls: list[Face]) -> tuple[float, Axes]:
    normals = np.reshape([_normal(wall) for wall in walls], (-1, 3))
    square = [normal for normal in normals if abs(normal @ normals[0]) < _SQUARE]
    if not square:
        raise InputError(f"No silo is picked. {_CURE}.")
    axes = Axes(z=np.cross(normals[0], square[0]), x=normals[0])
    # Each wall stands one half-width behind the axis: n · axis − b = n · wall.
    local = axes.local(normals)
    terms = np.column_stack([local[:, :2], -np.ones(len(walls))])
    offsets = np.einsum("ij,ij->i", normals, [wall.centroid for wall in walls])
    x, y, half_width = fitted = np.linalg.lstsq(terms, offsets, rcond=None)[0]
    upright = np.abs(local[:, :2]).max(axis=1).min() > 1 - _SQUARE
    if not upright or np.abs(terms @ fitted - offsets).max() >= _ALIKE * half_width:
        raise InputError(f"The flat faces are not the inside of a square. {_CURE}.")
    return float(half_width), axes.moved(x, y)


def _normal(plane: Face) -> np.ndarray:
    return plane.axes.rows[2]
