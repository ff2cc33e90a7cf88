"""A jib crane as it stands in the model: its base, and which parts slew or hang."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..frame import SI, Axes, InputError, Part, Picked, masses, rounds

_SQUARE = 2e-3  # of the base's size: how far a pad may be from a rectangle's corner
_PLUMB = 0.03  # of the radius: how far the load's centre may be from under the boom's tip


class Base(NamedTuple):
    axes: Axes  # in the middle, with x forward and z up
    length: float
    width: float


class Crane(NamedTuple):
    base: Base
    chassis: list[Part]
    upper: list[Part]
    load: list[Part]
    boom: Axes | None  # on the slewing axis at the ground, with x towards the tip
    tip: np.ndarray | None


def _ground(picked: Picked) -> Axes:
    """In the middle of the pads, with x along a side and z towards the crane."""
    pads = picked.faces_of("plane")
    if len(pads) != 4:
        raise InputError("The base takes four flat faces. Pick the sole of each outrigger pad.")
    corners = np.array([pad.centroid for pad in pads])
    middle = corners.mean(axis=0)
    _, one, other, across = sorted(corners - corners[0], key=lambda side: side @ side)
    slack, sides = _SQUARE * np.linalg.norm(across), np.linalg.norm([one, other], axis=1)
    skew = abs(one @ other) > slack * sides[0] or np.linalg.norm(one + other - across) > slack
    if sides[0] <= slack or skew:
        raise InputError("The pads are not at the corners of a rectangle, which the method needs.")
    normal = np.cross(one, other) / sides.prod()
    if picked.parts:
        upwards = masses.centre(picked.parts) - middle
    else:
        upwards = np.array([0, 0, 1]) if abs(normal[2]) > 0.99 else -pads[0].axes.rows[2]
    return Axes(middle, normal if normal @ upwards >= 0 else -normal, one)


def _base(picked: Picked, ground: Axes, chassis: list[Part]) -> Base:
    """Forward is along the side nearest the chassis's own x axis."""
    pads = picked.faces_of("plane")
    if all(pad.part == pads[0].part for pad in pads):
        own = pads[0].part.axes
    else:
        own = max(chassis, key=lambda part: masses.mass([part])).axes if chassis else Axes()
    forward = own.rows[int(abs(own.rows[0] @ ground.rows[2]) > 0.9)]
    turns = [ground.moved(turn=quarter * math.pi / 2) for quarter in range(4)]
    axes = max(turns, key=lambda turned: turned.rows[0] @ forward)
    length, width, _ = 2 * abs(axes.local([pad.centroid for pad in pads])).mean(axis=0)
    return Base(axes, length, width)


def read(picked: Picked) -> Crane:
    ground, rings = _ground(picked), picked.faces_of("cylinder")
    tips = picked.points or [edge.centre for edge in picked.edges]
    if not (rings or tips):
        return Crane(_base(picked, ground, picked.parts), picked.parts, [], [], None, None)
    if not rings or len(tips) != 1:
        raise InputError("Pick both the slewing ring's cylinder and one point at the boom's tip.")
    up, ring, tip = ground.rows[2], rounds.middle_of(rings[0]), tips[0]
    if abs(ring.rows[2] @ up) < 0.9999 or not all(rings[0].coaxial(face) for face in rings):
        raise InputError("Pick one cylinder for the slewing ring, square to the pads' plane.")
    x, y, ring_height = ground.local(ring.origin)
    radius = ring.off_axis(tip)
    if radius < 1e-6:
        raise InputError(
            "The boom's tip is on the slewing axis. Pick the point that the rope leaves."
        )
    boom = Axes(ground.place(x, y), up, tip - ground.place(x, y))
    chassis, upper, load = [], [], []
    for part in picked.parts:
        out, aside, height = boom.local(part.centroid)
        below_tip = boom.local(part.facets.points)[:, 2] < boom.local(tip)[2] - _PLUMB * radius
        if math.hypot(out - radius, aside) < _PLUMB * radius and below_tip.any():
            load.append(part)
        elif height > ring_height + 1e-6:
            upper.append(part)
        else:
            chassis.append(part)
    return Crane(_base(picked, ground, chassis), chassis, upper, load, boom, tip)


def take(picked: Picked) -> dict[str, Any]:
    (axes, length, width), chassis, upper, load, boom, tip = read(picked)
    taken = {"base_length": length, "base_width": width}

    def local(within: Axes, point: Any) -> np.ndarray:
        return within.local(point).round(9)

    if chassis:
        taken["chassis_mass"] = masses.mass(chassis)
        taken["chassis_x"] = local(axes, masses.centre(chassis))[0]
    if boom is None:
        return taken
    taken["slew_axis_x"] = local(axes, boom.origin)[0]
    taken["load_radius"], _, taken["tip_height"] = local(boom, tip)
    forward, left, _ = (axes.rows @ boom.rows[0]).round(12) + 0.0
    taken["slew_angle"] = math.atan2(left, forward) % (2 * math.pi)
    if upper:
        taken["upper_mass"] = masses.mass(upper)
        taken["upper_radius"] = local(boom, masses.centre(upper))[0]
    if load:
        taken["load_mass"] = masses.mass(load)
        taken["rope_length"] = max(taken["tip_height"] - local(boom, masses.centre(load))[2], 0)
    return taken


def asymmetries(picked: Picked) -> Iterator[str]:
    """What lies off the planes of symmetry in which the load model puts it."""
    base, chassis, upper, _, boom, _ = read(picked)
    offsets = {}
    if chassis:
        offsets["The chassis's centre of mass"] = base.axes.local(masses.centre(chassis))[1]
    if boom is not None:
        offsets["The slewing axis"] = base.axes.local(boom.origin)[1]
        if upper:
            offsets["The upper part's centre of mass"] = boom.local(masses.centre(upper))[1]
    for what, offset in offsets.items():
        if abs(offset) > _SQUARE * base.width:
            yield (
                f"{what} lies {SI.text(abs(offset), 'm', 3)} to one side, which is left out. The "
                "true margins may be smaller."
            )
