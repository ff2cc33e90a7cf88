"""The model as a TechDraw view shows it.

Points are in the view's frame: mm on the model, x to the right of the page, y up it and z towards
the reader, from the view's centre.
"""

from __future__ import annotations

import math
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from importlib import import_module
from itertools import count
from typing import Any

import FreeCAD
import numpy as np
import Part

from ...errors import InputError
from ..assembly import is_shown
from ..chains.faces import FlatFace, flat_faces
from ..chains.rounds import RoundFace, is_round, round_face
from ..instances import Instance, locate
from ..references import Element

NEAR = 1e-3  # mm within which a point of the view is one of the model
ALIGNED = 1e-5  # radians
_PATIENCE = 60.0  # seconds for TechDraw's threads
_OFF_CENTRE = 0.01  # of the view's size: TechDraw may centre on the display's facets
_UNSUPPORTED = {"TechDraw::DrawComplexSection": "a complex section"}
_UNSUPPORTED |= {"TechDraw::DrawBrokenView": "a broken view"}


@dataclass(frozen=True)
class Flat:
    face: FlatFace
    normal: Any
    outline: Any  # points along its edges


@dataclass(frozen=True)
class Round:
    face: RoundFace
    origin: Any
    axis: Any
    outline: Any


class Projection:
    """The flat and round faces in a view, less those that a section has taken away."""

    def __init__(self, view: Any) -> None:
        _require_plain(view)
        self.view, self.edges = view, _drawn_edges(view)
        self.flats: list[Flat] = []
        self.rounds: list[Round] = []
        base = view.BaseView if view.isDerivedFrom("TechDraw::DrawViewDetail") else view
        _require_plain(base)
        parts = list(_parts(base))
        if not parts:
            raise InputError(f"{view.Label} shows no solid.")
        turn = FreeCAD.Placement(FreeCAD.Vector(), frame(view).inverted())
        shapes = [_moved(part.shape, turn * move) for part, move in parts]
        cut = _cut(base, turn)
        kept = shapes if cut is None else [_behind(shape, *cut) for shape in shapes]
        centre = self._centre(base, Part.Compound(kept))
        for (part, move), shape in zip(parts, shapes, strict=True):
            self._add(part, shape, turn * move, centre, cut)

    def _centre(self, base: Any, shape: Any) -> Any:
        """TechDraw centres on a box. The drawn corners then give the exact place."""
        stale = InputError(
            f"{self.view.Label} does not show the model as it is now. Update the page."
        )
        if not shape.Faces:
            raise stale
        upright = FreeCAD.Rotation(FreeCAD.Vector(0, 0, 1), self.view.Rotation.Value)
        back = FreeCAD.Placement(FreeCAD.Vector(), upright.inverted())
        box = _moved(shape, back).optimalBoundingBox()
        guess = box.Center + (FreeCAD.Vector() if base is self.view else self.view.AnchorPoint)
        guess = np.array(upright.multVec(guess))[:2]
        model = _landmarks(shape.Edges) - guess
        drawn = _landmarks(self.edges)
        reach = _OFF_CENTRE * box.DiagonalLength
        shifts = []
        for point in drawn[:: len(drawn) // 200 + 1]:
            apart = model - point
            shifts += list(apart[np.abs(apart).max(axis=1) < reach])
        if not shifts:
            raise stale
        found = np.array(sorted(shifts, key=lambda shift: math.hypot(*shift))[:2000])
        votes = [(np.abs(found - shift).max(axis=1) < NEAR / 10).sum() for shift in found]
        return np.array([*(guess + found[np.argmax(votes)]), 0.0])

    def _add(self, part: Instance, shape: Any, move: Any, centre: Any, cut: Any) -> None:
        flat = {face.name: face for face in flat_faces(part)}
        for number, face in enumerate(shape.Faces, 1):
            element = Element(part, f"Face{number}")
            if element.name not in flat and not is_round(element):
                continue
            edges = (edge for edge in face.Edges if not edge.Degenerated)
            outline = np.array([point for edge in edges for point in edge.discretize(33)])
            if cut and ((outline - np.array(cut[0])) @ np.array(cut[1])).min() > NEAR:
                continue
            if element.name in flat:
                normal = np.array(move.Rotation.multVec(flat[element.name].normal))
                if abs(normal[2]) < ALIGNED:
                    outline = np.vstack([outline, *_extremes(face.Edges)]) - centre
                    self.flats.append(Flat(flat[element.name], normal, outline))
                continue
            with suppress(InputError):  # a fillet is a torus with no diameter
                found = round_face(element, "")
                origin = np.array(move.multVec(found.origin)) - centre
                axis = np.array(move.Rotation.multVec(found.axis))
                self.rounds.append(Round(found, origin, axis, outline - centre))


def frame(view: Any) -> Any:
    """The rotation that takes the view's axes to those of its sources."""
    z = FreeCAD.Vector(view.Direction).normalize()
    y = z.cross(view.XDirection)
    if y.Length < ALIGNED:
        raise InputError(f"{view.Label} has no usable XDirection. Set one across its Direction.")
    axes = FreeCAD.Rotation(y.cross(z), y, z, "ZXY")
    return axes * FreeCAD.Rotation(FreeCAD.Vector(0, 0, 1), -view.Rotation.Value)


def _require_plain(view: Any) -> None:
    if view is None or not view.isDerivedFrom("TechDraw::DrawViewPart"):
        raise InputError("It is on no view of a part.")
    if kind := "a perspective" if view.Perspective else _UNSUPPORTED.get(view.TypeId):
        raise InputError(f"{view.Label} is {kind}, which cannot be traced to the model.")


def _parts(view: Any) -> Iterator[tuple[Instance, Any]]:
    """Each part, and the move from where it is seen to where the view takes it to be."""
    for source in dict.fromkeys([*view.Source, *view.XSource]):
        whole, move = locate(source), FreeCAD.Placement()
        # The containers round a source are ignored, except round a plain part since 0.21.
        placed = _has_threads(view) and source.isDerivedFrom("Part::Feature")
        if len(whole.steps) > 1 and not placed:
            above = "".join(f"{name}." for name in whole.path.split(".")[:-2])
            move = whole.top.getSubObject(above, retType=3).inverse()
        for part in whole.leaves():
            inside = part.steps[len(whole.steps) :]
            if part.shape.Solids and (is_shown(part) or all(o.Visibility for o in inside)):
                yield part, move


def _moved(shape: Any, move: Any) -> Any:
    moved = shape.copy()
    moved.Placement = move * moved.Placement
    return moved


def _cut(view: Any, turn: Any) -> tuple[Any, Any] | None:
    """A section's origin, and its normal, which points at what is taken away."""
    if not view.isDerivedFrom("TechDraw::DrawViewSection"):
        return None
    return turn.multVec(view.SectionOrigin), turn.multVec(view.SectionNormal).normalize()


def _behind(shape: Any, origin: Any, normal: Any) -> Any:
    reach = 2 * (shape.BoundBox.DiagonalLength + (shape.BoundBox.Center - origin).Length)
    tool = Part.makeCylinder(reach, reach, origin, normal)
    return Part.Compound([solid.cut(tool) for solid in shape.Solids])


def circle_of(edge: Any) -> Any:
    """The circle that an edge lies on, or None."""
    with suppress(TypeError):  # FreeCAD has no class for some curves
        if isinstance(edge.Curve, Part.Circle):
            return edge.Curve
    return None


def _extremes(edges: Any) -> Iterator[Any]:
    """Where tilted circles turn back in the view: the ends of a cylinder's outline."""
    for edge in edges:
        if not edge.Degenerated and (circle := circle_of(edge)):
            side = circle.Axis.cross(FreeCAD.Vector(0, 0, 1))
            if side.Length > ALIGNED:
                for sign in (-1, 1):
                    point = circle.Center + side * (sign * circle.Radius / side.Length)
                    turned = (circle.parameter(point) - edge.FirstParameter) % math.tau
                    if turned <= edge.LastParameter - edge.FirstParameter + ALIGNED:
                        yield np.array(point)


def _landmarks(edges: Any) -> Any:
    points = [vertex.Point for edge in edges for vertex in edge.Vertexes]
    points += [c.Center for e in edges if not e.Degenerated and (c := circle_of(e))]
    found = np.array([*map(tuple, points), *_extremes(edges)])[:, :2]
    return np.unique(found.round(6), axis=0)


def _has_threads(view: Any) -> bool:
    return hasattr(view, "projectPoint")


def _drawn_edges(view: Any) -> list[Any]:
    if _has_threads(view):
        await_views(view.Document, [view])
    edges = []
    for index in count():
        try:
            edges.append(view.getEdgeByIndex(index))
        except (ValueError, RuntimeError, TypeError):
            break
    if not edges or not view.isValid():
        raise InputError(f"{view.Label} is not drawn. Turn on its page's Keep Updated.")
    return edges


def await_views(doc: Any, views: list[Any]) -> None:
    """FreeCAD 1.0 projects in threads, whose results arrive only through Qt's events."""
    if not any(map(_has_threads, views)):
        return
    try:
        core = import_module("PySide.QtCore")  # no widgets, and only where TechDraw needs it
    except ImportError:
        raise InputError(
            "This FreeCAD draws its views only with PySide, which this Python lacks. Run the "
            "script with `mash run SCRIPT.py`, or as a macro in FreeCAD."
        ) from None
    if core.QCoreApplication.instance() is None:
        _applications.append(core.QCoreApplication([]))
    pool, deadline, idle = core.QThreadPool.globalInstance(), time.monotonic() + _PATIENCE, 0
    while idle < 3:  # a finished cut starts the projection, and that the search for faces
        if time.monotonic() > deadline:
            raise InputError(f"TechDraw is still drawing {doc.Label}. Try again when it is done.")
        idle = 0 if pool.activeThreadCount() else idle + 1
        core.QCoreApplication.processEvents(core.QEventLoop.ExcludeUserInputEvents)
        time.sleep(0.002)


_applications: list[Any] = []  # keeps a headless one alive
