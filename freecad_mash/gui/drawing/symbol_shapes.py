"""The symbol of each kind of support, load, joint and tolerance, in global coordinates."""

from __future__ import annotations

import json
from collections.abc import Callable
from typing import Any

import FreeCAD
import numpy as np

from ...document.base import features
from ...document.chains.faces import parallel_faces
from ...document.chains.rounds import round_face
from ...document.chains.tolerance import Tolerance
from ...document.references import Element
from ...document.studies import items, joints
from ...document.studies.job import part_owners
from ...document.studies.press_fit import PressFit
from ...solvers.formula import Formula
from ..selection import owner
from . import glyphs
from .glyphs import ANCHOR, BALL, HEAD, ROLLER, THERMOMETER, Glyphs, unit

# Okabe and Ito's colours, which stay apart for the colour-blind.
_SUPPORT, _LOAD, _JOINT = (0.0, 0.45, 0.7), (0.84, 0.37, 0.0), (0.0, 0.62, 0.45)
_TOLERANCE, _MESH = (0.8, 0.47, 0.65), (0.94, 0.89, 0.26)
_SPACING = 1.8  # sizes of a glyph

Elements = list[Element]


def has_symbol(feature: Any) -> bool:
    return type(feature) in _SYMBOLS


def elements_of(feature: Any) -> Elements:
    """What the symbol stands on; of a joint, the smaller side."""
    slots = [feature._elements(slot) for slot in json.loads(feature._read("References"))["slots"]]
    if isinstance(feature, joints.Joint):
        slots.sort(key=lambda side: sum(element.shape.Area for element in side))
    if slots and slots[0]:
        return slots[0]
    parts = features(owner(feature.object).object.Group, items.StudyPart)
    return [Element(instance, "") for instance in part_owners(parts)]


def symbol(feature: Any, elements: Elements) -> Any:
    draw, colour = _SYMBOLS[type(feature)]
    whole = _box([Element(instance, "") for instance in {e.instance for e in elements}])
    own = _box(elements).DiagonalLength
    made = Glyphs(float(np.clip(own / 5, whole.DiagonalLength / 20, whole.DiagonalLength / 10)))
    draw(made, feature, elements)
    return made.node(colour, through=colour in (_JOINT, _TOLERANCE))


def _box(elements: Elements) -> Any:
    box = FreeCAD.BoundBox()
    for element in elements:
        box.add(element.shape.BoundBox)
    return box


def _spots(made: Glyphs, elements: Elements) -> list[glyphs.Spot]:
    return glyphs.spots(elements, _SPACING * made.size)


def _at(value: float | str, point: np.ndarray) -> float:
    if isinstance(value, str):
        return float(Formula(value, "xyz", "The load")(dict(zip("xyz", point, strict=True))))
    return value


def _standing(outline: glyphs.Outline, sides: int = 12) -> Callable[..., None]:
    def draw(made: Glyphs, _item: Any, elements: Elements) -> None:
        for point, normal in _spots(made, elements):
            made.turned(outline, point, normal, sides)

    return draw


def _displace(made: Glyphs, item: Any, elements: Elements) -> None:
    """An arrow along each axis that moves, and a cone along each that is held."""
    motions = list(zip(np.eye(3), item._describe()["value"], strict=True))
    for point, normal in _spots(made, elements):
        for axis, motion in motions:
            if motion:
                made.arrow((point, normal), motion * axis)
            elif motion is not None:
                made.turned(HEAD, point, axis if axis @ normal > -1e-6 else -axis)


def _force(made: Glyphs, item: Any, elements: Elements) -> None:
    for spot in _spots(made, elements):
        made.arrow(spot, item._read("Force"))


def _bearing(made: Glyphs, item: Any, elements: Elements) -> None:
    force, spots = unit(item._read("Force")), _spots(made, elements)
    for spot in [spot for spot in spots if spot[1] @ force < -0.1] or spots:
        made.arrow(spot, force)


def _remote_force(made: Glyphs, item: Any, elements: Elements) -> None:
    point, force = np.array(item._read("Point")), unit(item._read("Force"))
    made.turned(BALL, point, (0, 0, 1))
    for on_face, _ in glyphs.thinned(_spots(made, elements), 6):
        made.line([on_face, point])
    if force.any():
        made.size *= 1.5
        made.arrow((point, force), force)


def _pressure(made: Glyphs, item: Any, elements: Elements) -> None:
    value = item._describe()["value"]
    for point, normal in _spots(made, elements):
        made.arrow((point, normal), -_at(value, point) * normal)


def _traction(made: Glyphs, item: Any, elements: Elements) -> None:
    values = item._describe()["value"]
    for spot in _spots(made, elements):
        made.arrow(spot, [_at(value, spot[0]) for value in values])


def _torque(made: Glyphs, item: Any, elements: Elements) -> None:
    axis, centre = unit(item._read("Torque")), np.array(_box(elements).Center)
    edges = [edge for element in glyphs.thinned(elements) for edge in element.shape.Edges]
    rim = np.array(glyphs.along(edges, made.size) or [centre]) - centre
    made.turn(centre, axis, np.linalg.norm(np.cross(rim, axis), axis=1).max() + made.size / 2)
    for point, normal in _spots(made, elements)[:1]:
        made.turned(BALL, point, normal)


def _beyond(elements: Elements, direction: np.ndarray) -> np.ndarray:
    """Where a ray from the middle of the parts has left them behind."""
    box = _box(elements)
    reach = abs(direction) @ (box.XLength, box.YLength, box.ZLength) / 2
    return np.array(box.Center) + reach * direction


def _gravity(made: Glyphs, item: Any, elements: Elements) -> None:
    if (down := unit(item._read("Acceleration"))).any():
        made.size *= 1.2
        tip = _beyond(elements, -down) - down * made.size / 4
        made.arrow((tip, -down), down)
        made.turned(BALL, tip - 1.4 * made.size * down, down)


def _spin(made: Glyphs, item: Any, elements: Elements) -> None:
    spin = item._describe()
    origin, axis = np.array(spin["origin"]), np.array(spin["axis"])
    ends = [
        origin + axis * ((_beyond(elements, side * axis) - origin) @ axis + side * made.size)
        for side in (-1, 1)
    ]
    made.line(ends)
    made.turn(ends[1], spin["value"] * axis, 1.5 * made.size)


def _heat(made: Glyphs, _item: Any, elements: Elements) -> None:
    made.size *= 0.6
    for element in glyphs.thinned(elements):
        top = max((v.Point for v in element.shape.Vertexes), key=lambda p: (p.z, p.x))
        made.turned(THERMOMETER, np.array(top), (0, 0, 1))


def _joint(outline: glyphs.Outline, both_sides: bool, sides: int = 12) -> Callable[..., None]:
    """Glyphs along the rim, which is all that shows of two faces that meet."""

    def draw(made: Glyphs, _item: Any, elements: Elements) -> None:
        found = []
        for face in (element.shape for element in glyphs.thinned(elements)):
            seams = [edge for edge in face.Edges if edge.Degenerated or edge.isSeam(face)]
            rim = [edge for edge in face.Edges if not any(map(edge.isSame, seams))]
            for edge in glyphs.thinned(rim):
                made.line([list(point) for point in edge.discretize(48)])
            points = glyphs.along(glyphs.thinned(rim or seams), 2 * _SPACING * made.size)
            found += [(point, glyphs.normal_at(face, point)) for point in points]
        for point, normal in glyphs.thinned(found):
            for side in (1, -1)[: 1 + both_sides]:
                made.turned(outline, point, side * normal, sides)

    return draw


def _tolerance(made: Glyphs, _tolerance: Any, faces: Elements) -> None:
    """A dimension line, with its arrowheads in the open."""
    if len(faces) == 2:
        pair = sorted(parallel_faces(faces[0], faces[1], ""), key=lambda f: f.box.DiagonalLength)
        start = np.array(pair[0].centre)
        ends = [start, start + np.array(pair[0].normal) * pair[0].distance_to(pair[1])]
        normals = [np.array(face.normal) for face in pair]
    else:
        face = round_face(faces[0], "")
        ends = [np.array(face.point(face.outward * side)) for side in (1, -1)]
        normals = [np.array(face.outward) * (-side if face.bore else side) for side in (1, -1)]
        reach = faces[0].instance.shape.BoundBox
        reach.enlarge(made.size)
        if not reach.isInside(FreeCAD.Vector(*ends[1])):  # a sector has no far side
            ends[1], normals = np.array(face.origin), normals[:1]
    made.line(ends)
    for end, normal in zip(ends, normals, strict=False):
        made.turned(HEAD, end, normal)
        for across in glyphs.circle(normal, np.array([0, np.pi / 2])) * made.size / 4:
            made.line([end - across, end + across])


_WEDGE: glyphs.Outline = ((0, 0.3), (0.6, 0))  # base to base, a pair pushes outwards

_SYMBOLS: dict[type, tuple[Callable[..., None], tuple[float, float, float]]] = {
    items.Fix: (_standing(ANCHOR, 4), _SUPPORT),
    items.Slide: (_standing(ROLLER), _SUPPORT),
    items.Displace: (_displace, _SUPPORT),
    items.Force: (_force, _LOAD),
    items.Bearing: (_bearing, _LOAD),
    items.RemoteForce: (_remote_force, _LOAD),
    items.Pressure: (_pressure, _LOAD),
    items.Traction: (_traction, _LOAD),
    items.Torque: (_torque, _LOAD),
    items.Gravity: (_gravity, _LOAD),
    items.Spin: (_spin, _LOAD),
    items.Heat: (_heat, _LOAD),
    items.Refine: (_standing(BALL, 4), _MESH),
    joints.Bond: (_joint(BALL, False), _JOINT),
    joints.Contact: (_joint(HEAD, True), _JOINT),
    PressFit: (_joint(_WEDGE, True, 4), _JOINT),
    Tolerance: (_tolerance, _TOLERANCE),
}
