"""Shapes and sketches from a method's recipes; see `methods.frame.solids`."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import pairwise
from typing import Any

import FreeCAD
import numpy as np
import Part

from ...errors import SolveError
from ...methods.frame import Axes, solids
from ...methods.frame.systems import System

_Z = FreeCAD.Vector(0, 0, 1)


@dataclass(frozen=True)
class Made:
    """A piece that is ready to enter the document: a shape, or a sketch's curves."""

    name: str
    shape: Any = None
    curves: Sequence[Any] = ()
    placement: Any = None

    @property
    def type(self) -> str:
        return "Sketcher::SketchObject" if self.curves else "Part::Feature"

    def put(self, obj: Any) -> None:
        if self.curves:
            obj.deleteAllGeometry()
            obj.addGeometry(list(self.curves))
            obj.Placement = self.placement
        else:
            placement = obj.Placement  # the user may have moved it
            obj.Shape = self.shape
            obj.Placement = placement


def make(piece: solids.Piece, system: System) -> Made:
    builder, recipe = _Builder(system.to(1.0, "mm")), piece.recipe
    try:
        if isinstance(recipe, solids.Sketch):
            curves = [curve for segment in recipe.segments for curve in builder.curves(segment)]
            placement = FreeCAD.Placement(builder.matrix(recipe.axes))
            return Made(piece.name, curves=curves, placement=placement)
        shape = builder.solid(recipe)
        if shape.Solids and shape.isValid() and all(s.Volume > 0 for s in shape.Solids):
            return Made(piece.name, shape.Solids[0] if len(shape.Solids) == 1 else shape)
    except (Part.OCCError, FreeCAD.Base.FreeCADError, ValueError):
        pass
    raise SolveError(
        f"{piece.name} cannot be built: its outline crosses itself or nothing is left of it. "
        "Check its sizes."
    )


@dataclass(frozen=True)
class _Builder:
    mm: float  # in a unit of the method's length

    def solid(self, recipe: solids.Solid) -> Any:
        match recipe:
            case solids.Prism(outline, height, axes, holes):
                face = Part.Face(self.wire(outline))
                if holes:
                    face = face.cut([Part.Face(self.wire(hole)) for hole in holes])
                return self.placed(face.extrude(_Z * (height * self.mm)), axes)
            case solids.Revolved(outline, axes, angle):
                upright = Axes(z=(0, -1, 0), x=(1, 0, 0))
                face = self.placed(Part.Face(self.wire(outline)), upright)
                turn = 360 if angle is None else math.degrees(angle)
                return self.placed(face.revolve(FreeCAD.Vector(), _Z, turn), axes)
            case solids.Loft(sections, ruled):
                wires = [self.placed(self.wire(outline), axes) for outline, axes in sections]
                return Part.makeLoft(wires, True, ruled)
            case solids.Cut(base, tools):
                shape = self.solid(base)
                return shape.cut(list(map(self.solid, tools))) if tools else shape
            case solids.Fused(members):
                first, *others = map(self.solid, members)
                return first.fuse(others).removeSplitter() if others else first
            case solids.Common(members):
                return reduce(lambda a, b: a.common(b), map(self.solid, members))
            case solids.Set(members):
                return Part.makeCompound(list(map(self.solid, members)))
        part: Any = recipe.part
        shape = part.shape.copy()
        matrix, shape.Placement = shape.Placement.toMatrix(), FreeCAD.Placement()
        shape.transformShape(matrix, True)
        return shape

    def placed(self, shape: Any, axes: Axes) -> Any:
        shape.transformShape(self.matrix(axes), True)
        return shape

    def matrix(self, axes: Axes) -> Any:
        columns = np.column_stack([*axes.rows, np.asarray(axes.origin, float) * self.mm])
        return FreeCAD.Matrix(*columns.ravel().tolist())

    def wire(self, outline: Sequence[solids.Segment]) -> Any:
        return Part.Wire([c.toShape() for segment in outline for c in self.curves(segment)])

    def curves(self, segment: solids.Segment) -> list[Any]:
        match segment:
            case solids.Straight(points):
                pairs = pairwise(self.points(points))
                return [Part.LineSegment(a, b) for a, b in pairs if (a - b).Length > 1e-7]
            case solids.Spline(points, closed):
                spline = Part.BSplineCurve()
                spline.interpolate(self.points(points), PeriodicFlag=closed)
                return [spline]
            case solids.Arc(start, through, end):
                return [Part.ArcOfCircle(*self.points([start, through, end]))]
            case solids.Circle(radius, centre):
                return [Part.Circle(*self.points([centre]), _Z, radius * self.mm)]
        (middle,) = self.points([segment.centre])
        ellipse = Part.Ellipse(middle, segment.major * self.mm, segment.minor * self.mm)
        turn = FreeCAD.Rotation(_Z, math.degrees(segment.angle))
        ellipse.rotate(FreeCAD.Placement(FreeCAD.Vector(), turn, middle))
        return [ellipse]

    def points(self, points: Any) -> list[Any]:
        return [FreeCAD.Vector(x, y, 0) for x, y in (np.asarray(points, float) * self.mm).tolist()]
