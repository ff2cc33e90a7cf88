"""Round picks: their axes, and whole cylinders and circles however the model splits them."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from ...errors import InputError
from .axes import Axes
from .picks import Edge, Face, Picked

Member = TypeVar("Member")


def grouped(
    members: Iterable[Member], alike: Callable[[Member, Member], bool]
) -> list[list[Member]]:
    groups: list[list[Member]] = []
    for member in members:
        if own := next((group for group in groups if alike(group[0], member)), None):
            own.append(member)
        else:
            groups.append([member])
    return groups


def same_size(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=1e-6)


@dataclass(frozen=True)
class Cylinder:
    """The faces of one part that lie on one cylinder."""

    faces: list[Face]

    @property
    def face(self) -> Face:
        return self.faces[0]

    def span(self, axes: Axes) -> tuple[float, float]:
        return span_along(axes, self.faces)


def axes_of(edge: Edge) -> Axes:
    """A circle's own, or along a line from its middle."""
    return Axes(edge.centre, edge.axis)


def middle_of(face: Face) -> Axes:
    """A round face's axes, halfway along it."""
    return face.axes.moved(z=sum(face.span) / 2)


def shaft_axes(picked: Picked) -> Axes:
    """In the middle of the first cylinder, or else on the first flat face, or at the origin."""
    for face in picked.faces_of("cylinder"):
        return middle_of(face)
    return next((face.axes for face in picked.faces_of("plane")), Axes())


def span_along(axes: Axes, faces: Iterable[Face]) -> tuple[float, float]:
    """The least and greatest z, in these axes, of faces that lie round them."""
    ends = [axes.local(face.axes.place(0, 0, face.span))[:, 2] for face in faces]
    return float(np.min(ends)), float(np.max(ends))


def overlap(*spans: Sequence[float]) -> float:
    """The length that all have in common; negative if there is a gap."""
    return float(min(map(max, spans)) - max(map(min, spans)))


def one_cylinder(one: Face, other: Face) -> bool:
    """Whether both lie on one cylinder of one part, at any place along it."""
    alike = one.kind == other.kind == "cylinder" and one.convex == other.convex
    alike = alike and one.part == other.part and same_size(one.radius, other.radius)
    return alike and one.coaxial(other)


def cylinders(faces: Iterable[Face]) -> list[Cylinder]:
    own = (face for face in faces if face.kind == "cylinder")
    return [Cylinder(group) for group in grouped(own, one_cylinder)]


def common_diameter(faces: Sequence[Face], what: str) -> float:
    for face in faces:
        if not same_size(face.radius, faces[0].radius):
            raise InputError(
                f"{faces[0].label} and {face.label} differ in diameter. Pick {what} of one size."
            )
    return 2 * faces[0].radius


def whole_circles(faces: Iterable[Face]) -> list[Edge]:
    """An arc of each full circle among the edges of these faces, the smallest first."""

    def alike(one: Edge, other: Edge) -> bool:
        return (
            same_size(one.radius, other.radius)
            and math.dist(one.centre, other.centre) < 1e-6 * one.radius
            and same_size(abs(one.axis @ other.axis), 1)
        )

    arcs = {edge.label: edge for face in faces for edge in face.edges if edge.kind == "circle"}
    whole = [
        own[0]
        for own in grouped(arcs.values(), alike)
        if sum(arc.length for arc in own) > 0.9999 * 2 * math.pi * own[0].radius
    ]
    return sorted(whole, key=lambda arc: arc.radius)
