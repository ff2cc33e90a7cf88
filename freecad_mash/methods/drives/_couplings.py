"""What couplings and clutches share on the model: their rings, and the torque that they pass."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..frame import MM, Axes, Edge, Face, InputError, Load, Picked, marks

_SAME = 1e-4  # mm


class Ring(NamedTuple):
    axes: Axes
    inner: float
    outer: float


def axes_of(circle: Edge) -> Axes:
    return Axes(circle.centre, circle.axis)


def off_axis(axes: Axes, point: np.ndarray) -> float:
    return float(np.hypot(*axes.local(point)[:2]))


def coaxial(first: Axes, second: Axes) -> bool:
    slant = np.linalg.norm(np.cross(first.rows[2], second.rows[2]))
    return bool(slant < 1e-6) and off_axis(first, np.asarray(second.origin)) < _SAME


def circles_of(edges: Sequence[Edge]) -> list[Edge]:
    """From the smallest up; of the arcs of one circle, one."""
    found: list[Edge] = []
    for edge in sorted((e for e in edges if e.kind == "circle"), key=lambda e: e.radius):
        alike = (c for c in found if edge.radius - c.radius < _SAME)
        if not any(coaxial(axes_of(c), axes_of(edge)) for c in alike):
            found.append(edge)
    return found


def ring_of(face: Face) -> Ring | None:
    """A flat annulus or a sector of one, with z its outward normal. Bolt holes do not count."""
    if face.kind != "plane" or not (circles := circles_of(face.edges)):
        return None
    axes = Axes(circles[-1].centre, face.axes.z)
    radii = [c.radius for c in circles if coaxial(axes, axes_of(c))]
    return Ring(axes, radii[0], radii[-1]) if len(radii) > 1 else None


def common_ring(faces: Sequence[Face]) -> Ring | None:
    """The band that the annular faces among these share, in the plane of the first."""
    if not (rings := [ring for face in faces if (ring := ring_of(face))]):
        return None
    axes = rings[0].axes
    inner, outer = max(r.inner for r in rings), min(r.outer for r in rings)
    if inner >= outer or not all(coaxial(axes, r.axes) for r in rings):
        raise InputError("The picked annular faces share no band round one axis. Pick only one.")
    return Ring(axes, inner, outer)


def shaft_axes(picked: Picked) -> Axes:
    """Where only faces to load are picked: on the first of them. With none, the origin."""
    for face in picked.faces_of("cylinder"):
        return face.axes.moved(z=sum(face.span) / 2)
    return next((face.axes for face in picked.faces_of("plane")), Axes())


def torque_loads(name: str, torque: float, axes: Axes, picked: Picked) -> Iterator[Load]:
    """A torque about z on the picked cylinders, or else on the flat faces. It acts on the part
    that was picked first, and its reaction on a second one."""
    faces = picked.faces_of("cylinder") or picked.faces_of("plane")
    parts = [
        face.part for n, face in enumerate(faces) if all(face.part != f.part for f in faces[:n])
    ]
    if len(parts) > 2:
        raise InputError(
            f"Faces of {len(parts)} parts are picked for a torque of "
            f"{MM.text(torque, 'N*m')}. Pick those of one shaft, or of the two that it joins."
        )
    for part, sign, title in zip(parts, (1, -1), (name, f"{name} reaction"), strict=False):
        own = [face for face in faces if face.part == part]
        yield Load(title, "torque", own, sign * torque * axes.rows[2])


def turning_arrow(axes: Axes, radius: float, torque: float) -> Iterator[marks.Mark]:
    """An arc about z in the sense of the torque."""
    if torque:
        angles = math.copysign(1, torque) * np.linspace(0, math.pi / 2, 25)
        arc = axes.polar(radius, angles)
        yield marks.Line(arc[:-4], "red", width=3)
        yield marks.Arrow(arc[-5], arc[-1])
