"""The cut and the core of a broach, as read from picked faces, in mm."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..frame import Axes, Edge, Face, InputError, Picked, rounds

#: A core's area over the square of the diameter round it.
SEAT_AREAS = {
    "square": 1 / 2,
    "triangle": 3 * math.sqrt(3) / 16,
    "round": math.pi / 4,
    "keyed": math.pi / 4,  # less the keyway
}


class Cut(NamedTuple):
    axes: Axes  # z is along the pull, from the end of the cut
    length: float
    width: float
    round: bool


def _corners(face: Face) -> Iterator[np.ndarray]:
    """The directions of the straight edges at which a wall rises from a flat face."""
    straight = {edge.label: edge for edge in face.edges if edge.kind == "line"}
    for other in face.part.faces if straight else ():
        shared = [straight[edge.label] for edge in other.edges if edge.label in straight]
        yield from (edge.axis for edge in shared if _rises(other, edge, face))


def _rises(wall: Face, edge: Edge, floor: Face) -> bool:
    """Judged by the facets at the edge, since a face may turn the other way farther off."""
    corners = wall.facets.points[wall.facets.triangles]
    x, y, z = np.moveaxis(rounds.axes_of(edge).local(corners), -1, 0)
    on_edge = (np.hypot(x, y) < 1e-5) & (abs(z) < edge.length / 2 + 1e-5)
    return bool((floor.axes.local(corners[on_edge.sum(axis=1) == 2])[..., 2] > 1e-5).any())


def _pull_directions(face: Face) -> list[np.ndarray]:
    """Empty for a face that is not in a hole or slot."""
    if face.kind == "cylinder":
        return [] if face.convex else [face.axes.rows[2]]
    if face.kind != "plane":
        raise InputError(
            f"{face.label} is neither flat nor cylindrical. Leave it out, and type cut_length and "
            "cut_width."
        )
    return list(_corners(face))


def _widths(face: Face, axes: Axes, stations: np.ndarray) -> np.ndarray:
    """The length of the face's section at each z."""
    corners = axes.local(face.facets.points)[face.facets.triangles]
    sides = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    areas = np.linalg.norm(sides, axis=1) / 2
    areas *= face.area / areas.sum()  # facets fall short of a curved face
    low, middle, high = np.sort(corners[:, :, 2], axis=1).T
    # A triangle's section grows linearly up to its middle corner, and then shrinks.
    z = stations[:, None]
    rising = (z - low) / np.maximum(middle - low, 1e-12)
    falling = (high - z) / np.maximum(high - middle, 1e-12)
    shares = np.clip(np.minimum(rising, falling), 0, 1)
    return shares @ (2 * areas / np.maximum(high - low, 1e-12))


def cut_of(picked: Picked) -> Cut | None:
    """The width is that of the widest section, so cross holes do not lessen it."""
    faces = [face for face in picked.faces if _pull_directions(face)]
    if not faces:
        return None
    directions = np.array([way for face in faces for way in _pull_directions(face)])
    if np.linalg.norm(np.cross(directions, directions[0]), axis=1).max() > 1e-6:
        raise InputError(
            "No broach can pass along all the picked faces. Pick those of one hole or slot that "
            "runs right through."
        )
    axes = Axes(faces[0].axes.origin, directions[0])
    along = np.concatenate([axes.local(face.outline)[:, 2] for face in faces])
    start, length = along.min(), along.max() - along.min()
    stations = start + length * (np.arange(40) + 1 / math.pi) / 40  # clear of round figures
    width = float(np.sum([_widths(face, axes, stations) for face in faces], axis=0).max())
    whole = all(rounds.one_cylinder(faces[0], face) for face in faces)
    whole = whole and math.isclose(width, 2 * math.pi * faces[0].radius, rel_tol=0.01)
    width = 2 * math.pi * faces[0].radius if whole else width
    return Cut(axes.moved(z=start + length), float(length), width, whole)


def core_faces(picked: Picked) -> list[Face]:
    return [face for face in picked.faces if not _pull_directions(face)]


def core_of(picked: Picked) -> dict[str, Any]:
    """The inputs that the core's end face or its cylinder gives."""
    faces = core_faces(picked)
    if ends := [face for face in faces if face.kind == "plane"]:
        if len(ends) > 1:
            raise InputError(
                f"Neither {ends[0].label} nor {ends[1].label} lies in a slot. Pick one end face of "
                "the core."
            )
        return _section(ends[0])
    if not faces:
        return {}
    diameter = rounds.common_diameter(faces, "core faces")
    low, high = rounds.span_along(faces[0].axes, faces)
    plain = rounds.same_size(sum(face.area for face in faces), math.pi * diameter * (high - low))
    return {"seat_diameter": diameter, "seat_shape": "round" if plain else None}


def _section(face: Face) -> dict[str, Any]:
    arcs = [edge for edge in face.edges if edge.kind == "circle"]
    lines = [edge for edge in face.edges if edge.kind == "line"]
    centre = max(arcs, key=lambda arc: arc.radius).centre if arcs else face.centroid
    radius = float(np.linalg.norm(face.outline - centre, axis=1).max())
    found: dict[str, Any] = {"seat_diameter": 2 * radius}
    if arcs and len(lines) == 3:
        floor = min(lines, key=lambda line: math.dist(line.centre, centre))
        depth = radius - math.dist(floor.centre, centre)
        if math.isclose(face.area, math.pi * radius**2 - floor.length * depth, rel_tol=0.02):
            keyway = {"keyway_width": floor.length, "keyway_depth": depth}
            return found | keyway | {"seat_shape": "keyed"}
    for shape in ("round",) if arcs else ("square", "triangle"):
        if math.isclose(face.area, SEAT_AREAS[shape] * (2 * radius) ** 2, rel_tol=1e-3):
            return found | {"seat_shape": shape}
    raise InputError(
        f"{face.label} is not in a slot, nor a solid square, triangular, round or keyed section. "
        "Pick the core's end face, or type seat_shape and seat_diameter."
    )
