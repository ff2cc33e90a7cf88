"""Shapes, sketches and spreadsheets from a method's recipes; see `methods.frame.solids`."""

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
from .. import spreadsheet

_Z = FreeCAD.Vector(0, 0, 1)
_COINCIDENT = 1e-7  # mm


@dataclass(frozen=True)
class Made:
    """A piece that is ready to enter the document: a shape, a sketch's curves, or a table."""

    name: str
    shape: Any = None
    curves: Sequence[Any] = ()
    placement: Any = None
    sheet: solids.Sheet | None = None

    @property
    def type(self) -> str:
        if self.sheet:
            return spreadsheet.TYPE
        return "Sketcher::SketchObject" if self.curves else "Part::Feature"

    def put(self, obj: Any) -> None:
        if self.sheet:
            spreadsheet.fill_spreadsheet(obj, self.sheet.header, self.sheet.rows)
        elif self.curves:
            obj.deleteAllGeometry()
            obj.addGeometry(list(self.curves))
            obj.Placement = self.placement
        else:
            placement = obj.Placement  # the user may have moved it
            obj.Shape = self.shape
            obj.Placement = placement


def empty(obj: Any) -> None:
    if spreadsheet.is_spreadsheet(obj):
        spreadsheet.fill_spreadsheet(obj, ["The calculation no longer gives this table."], [])
    elif hasattr(obj, "deleteAllGeometry"):
        obj.deleteAllGeometry()
    else:
        obj.Shape = Part.Shape()


def make(piece: solids.Piece, system: System) -> Made:
    builder, recipe = _Builder(system.to(1.0, "mm")), piece.recipe
    if isinstance(recipe, solids.Sheet):
        spreadsheet.require_room(len(recipe.rows) + 1, len(recipe.header))
        rows = [list(map(_cell, row)) for row in recipe.rows]
        return Made(piece.name, sheet=solids.Sheet(recipe.header, rows))
    try:
        if isinstance(recipe, solids.Sketch):
            curves = [curve for segment in recipe.segments for curve in builder.curves(segment)]
            placement = FreeCAD.Placement(builder.matrix(recipe.axes))
            if curves:
                return Made(piece.name, curves=curves, placement=placement)
        else:
            shape = builder.solid(recipe)
            if shape.Solids and shape.isValid() and all(s.Volume > 0 for s in shape.Solids):
                return Made(piece.name, shape.Solids[0] if len(shape.Solids) == 1 else shape)
    except (Part.OCCError, FreeCAD.Base.FreeCADError, RuntimeError, ValueError):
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
                return self.placed(face.extrude(_Z * self.length(height)), axes)
            case solids.Revolved(outline, axes, angle):
                upright = Axes(z=(0, -1, 0), x=(1, 0, 0))
                face = self.placed(Part.Face(self.wire(outline)), upright)
                turn = 360 if angle is None else math.degrees(_finite(angle))
                axis = _Z * math.copysign(1, turn)
                return self.placed(face.revolve(FreeCAD.Vector(), axis, abs(turn)), axes)
            case solids.Loft(sections, ruled):
                wires = [self.placed(self.wire(outline), axes) for outline, axes in sections]
                return Part.makeLoft(wires, True, ruled)
            case solids.Ellipsoid(semi_axes, axes):
                stretch = FreeCAD.Matrix()
                stretch.scale(*(abs(self.length(size)) for size in semi_axes))
                return self.placed(Part.makeSphere(1).transformGeometry(stretch), axes)
            case solids.Cut(base, tools):
                # As single solids, because the members of a set may overlap.
                shape, cutters = self.solid(base), [s for t in tools for s in self.solid(t).Solids]
                return shape.cut(cutters) if cutters else shape
            case solids.Fused(members):
                first, *others = map(self.solid, members)
                return first.fuse(others).removeSplitter() if others else first
            case solids.Common(members):
                first, *others = map(self.solid, members)
                return reduce(lambda a, b: a.common(b), others, first)
            case solids.Set(members):
                # `makeCompound` crashes FreeCAD 1.0.
                return Part.Compound(list(map(self.solid, members)))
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
        return FreeCAD.Matrix(*_finite(columns).ravel().tolist())

    def wire(self, outline: Sequence[solids.Segment]) -> Any:
        edges = [curve.toShape() for segment in outline for curve in self.curves(segment)]
        wire = Part.Wire(edges) if edges else None
        # The kernel drops the edges that do not join.
        if wire is None or not wire.isClosed() or len(wire.Edges) < len(edges):
            raise ValueError("the outline is not one loop")
        return wire

    def curves(self, segment: solids.Segment) -> list[Any]:
        match segment:
            case solids.Straight(points):
                pairs = pairwise(self.points(points))
                return [Part.LineSegment(a, b) for a, b in pairs if (a - b).Length > _COINCIDENT]
            case solids.Spline(points, closed, pieces):
                return _spline(self.points(points), closed, pieces)
            case solids.Arc(start, through, end):
                return [Part.ArcOfCircle(*self.points([start, through, end]))]
            case solids.Circle(radius, centre):
                return [Part.Circle(*self.points([centre]), _Z, self.length(radius))]
        (middle,) = self.points([segment.centre])
        along, across = self.length(segment.major), self.length(segment.minor)
        ellipse = Part.Ellipse(middle, max(along, across), min(along, across))
        turn = math.degrees(_finite(segment.angle)) + 90 * (across > along)
        ellipse.rotate(FreeCAD.Placement(middle, FreeCAD.Rotation(_Z, turn)))
        return [ellipse]

    def points(self, points: Any) -> list[Any]:
        scaled = _finite(np.asarray(points, float) * self.mm)
        return [FreeCAD.Vector(x, y, 0) for x, y in scaled.tolist()]

    def length(self, value: float) -> float:
        if abs(length := float(_finite(value * self.mm))) < _COINCIDENT:
            raise ValueError("a size is zero")
        return length


def _spline(points: list[Any], closed: bool, pieces: int) -> list[Any]:
    if closed and len(points) > 1 and (points[0] - points[-1]).Length < _COINCIDENT:
        points = points[:-1]
    whole = Part.BSplineCurve()
    whole.interpolate(points, PeriodicFlag=closed)
    if pieces < 2:
        return [whole]
    knots, curves = whole.getKnots(), []
    for first, last in pairwise(np.unique(np.linspace(0, len(knots) - 1, pieces + 1).round())):
        curves.append(whole.copy())
        curves[-1].segment(knots[int(first)], knots[int(last)])
    return curves


def _cell(value: Any) -> Any:
    """Without the noise of the last digits; a spreadsheet has no infinity."""
    if isinstance(value, bool | np.bool_):
        return "yes" if value else "no"
    if isinstance(value, float | np.floating):
        return float(f"{value:.12g}") if math.isfinite(value) else None
    return value


def _finite(value: Any) -> Any:
    """The kernel crashes on the others."""
    if not np.isfinite(value).all():
        raise ValueError("a size is not finite")
    return value
