"""What couplings and clutches share on the model: their rings."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..frame import Axes, Edge, Face, InputError
from ..frame.rounds import axes_of

_SAME = 1e-4  # mm


class Ring(NamedTuple):
    axes: Axes
    inner: float
    outer: float


def circles_of(edges: Sequence[Edge]) -> list[Edge]:
    """From the smallest up; of the arcs of one circle, one."""
    found: list[Edge] = []
    for edge in sorted((e for e in edges if e.kind == "circle"), key=lambda e: e.radius):
        alike = (c for c in found if edge.radius - c.radius < _SAME)
        if not any(axes_of(c).coaxial(axes_of(edge)) for c in alike):
            found.append(edge)
    return found


def ring_of(face: Face) -> Ring | None:
    """A flat annulus or a sector of one, with z its outward normal. Bolt holes do not count."""
    if face.kind != "plane" or not (circles := circles_of(face.edges)):
        return None
    axes = Axes(circles[-1].centre, face.axes.z)
    radii = [c.radius for c in circles if axes.coaxial(axes_of(c))]
    return Ring(axes, radii[0], radii[-1]) if len(radii) > 1 else None


def common_ring(faces: Sequence[Face]) -> Ring | None:
    """The band that the annular faces among these share, in the plane of the first."""
    if not (rings := [ring for face in faces if (ring := ring_of(face))]):
        return None
    axes = rings[0].axes
    inner, outer = max(r.inner for r in rings), min(r.outer for r in rings)
    if inner >= outer or not all(axes.coaxial(r.axes) for r in rings):
        raise InputError("The picked annular faces share no band round one axis. Pick only one.")
    return Ring(axes, inner, outer)
