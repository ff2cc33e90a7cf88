"""Finds a cylindrical and a conical wheel among the picks, and lays their mesh on them."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..frame import MM, Axes, Face, InputError, Picked, marks, rounds
from ._cone_mesh import Mesh, X, Z

_PARALLEL = 1e-9


class Wheels(NamedTuple):
    """Each origin is the middle of what was picked. With `faces`, the cone's z is to its large
    end."""

    cylinder: Axes | None
    cone: Axes
    faces: list[Face]  # of the cone

    @property
    def shaft_angle(self) -> float | None:
        if not self.cylinder:
            return None
        x, y, z = self.cylinder.rows @ self.cone.rows[2]
        return math.atan2(math.hypot(x, y), abs(z)) * (math.hypot(x, y) > _PARALLEL)


def span_of(faces: list[Face]) -> tuple[float, float]:
    """Along the axis, of faces that lie on one cone."""
    return min(face.span[0] for face in faces), max(face.span[1] for face in faces)


def wheels_of(picked: Picked) -> Wheels:
    """The cone is known by its conical face; without one it is the second axis."""
    cones = picked.faces_of("cone")
    if not all(_same_cone(cones[0], face) for face in cones):
        raise InputError("Several different cones are picked. Pick only the wheel's pitch cone.")
    axes = [cones[0].axes.moved(z=sum(span_of(cones)) / 2)] if cones else []
    found = [rounds.middle_of(face) for face in picked.faces_of("cylinder")]
    found += [rounds.axes_of(edge) for edge in picked.edges if edge.kind != "curve"]
    for each in found:
        if not any(each.coaxial(known) for known in axes):
            axes.append(each)
    if len(axes) not in ((1, 2) if cones else (2,)):
        raise InputError(
            "The picks do not give the axes of two wheels. Pick a cylinder, circle or line for "
            "the cylindrical wheel, and the conical face of the other."
        )
    if cones:
        return Wheels(axes[1] if axes[1:] else None, axes[0], cones)
    return Wheels(axes[0], axes[1], [])


def _same_cone(first: Face, second: Face) -> bool:
    apart = np.linalg.norm(first.axes.local(second.axes.origin))
    aligned = first.axes.rows[2] @ second.axes.rows[2] > 1 - 1e-12
    return bool(apart < 1e-4 and aligned and math.isclose(first.half_angle, second.half_angle))


@dataclass(frozen=True)
class Placing:
    """The mesh's axes on the model; `hand` is −1 where the model is its mirror image. `notes` say
    how the model differs from the mesh."""

    axes: Axes
    hand: float = 1
    notes: tuple[str, ...] = ()

    def __call__(self, points: np.ndarray) -> np.ndarray:
        x, y, z = np.moveaxis(points, -1, 0)
        return self.axes.place(x, self.hand * y, z)


def placing(mesh: Mesh, picked: Picked) -> Placing:
    """The cylinder on its picked axis, level with the cone; or else the cone on its own."""
    if not picked:
        return Placing(Axes(mesh.radius * X))
    wheels = wheels_of(picked)
    cone_axis = -mesh.side * wheels.cone.rows[2]
    if not wheels.cylinder:
        turn = Axes(z=mesh.cone_axis).rows.T @ Axes(z=cone_axis).rows
        return Placing(Axes(wheels.cone.origin - mesh.cone_centre @ turn, Z @ turn, X @ turn))

    level = wheels.cylinder.moved(z=wheels.cylinder.local(wheels.cone.origin)[2])
    between = np.subtract(wheels.cone.origin, level.origin)
    if not wheels.faces and between @ cone_axis < 0:
        cone_axis = -cone_axis
    axis = math.copysign(1, level.rows[2] @ cone_axis) * level.rows[2]
    if wheels.shaft_angle and mesh.shaft_angle:
        base, own = Axes(level.origin, axis, cone_axis), mesh.cone_axis
        offset = float(between @ base.rows[1])
    else:
        toward = between if np.linalg.norm(between) > _PARALLEL else None
        base, own = Axes(level.origin, axis, toward), mesh.cone_centre + mesh.radius * X
        offset = math.copysign(np.linalg.norm(between), mesh.axis_offset)

    slack, notes = 1e-3 * mesh.radius, []
    hand = -1 if offset * mesh.axis_offset < -(slack**2) else 1
    if hand < 0:
        notes += ["The model is skewed the other way: its flanks and helix hands are swapped."]
    if abs(abs(offset) - abs(mesh.axis_offset)) > slack:
        notes += [
            f"The model's axes are {MM.text(round(abs(offset), 6), 'mm')} apart; "
            f"this pair needs {MM.text(round(abs(mesh.axis_offset), 6), 'mm')}."
        ]
    turned = base.moved(turn=-hand * math.atan2(own[1], own[0]))
    return Placing(turned.moved(x=mesh.radius, z=-mesh.cone_centre[2]), hand, tuple(notes))


def pitch_surfaces(mesh: Mesh, width: float, place: Placing) -> Iterator[marks.Mark]:
    """Both as wire frames with their axes, so that the contact shows through."""
    taper = -mesh.side * math.tan(mesh.cone_angle)
    wheels: list[tuple[Axes, float, float, marks.Colour]] = [
        (Axes(-mesh.radius * X, Z, X), mesh.radius, 0.0, "blue"),
        (
            Axes(mesh.cone_centre, mesh.cone_axis, -mesh.cone_centre),
            abs(mesh.cone_radius),
            taper,
            "green",
        ),
    ]
    ends = np.array([-width, width]) / 2
    for axes, radius, slope, colour in wheels:
        radii = np.maximum(radius + slope * ends, 0)
        for own, end in zip(radii, ends, strict=True):
            yield marks.Line(place(axes.circle(own, end)), colour)
        for angle in np.arange(24) * math.pi / 12:
            yield marks.Line(place(axes.polar(radii, angle, ends)), colour, width=1)
        yield marks.Line(place(axes.place(0, 0, 2 * ends)), colour, width=1)
