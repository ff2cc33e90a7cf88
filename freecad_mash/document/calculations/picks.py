"""Faces, edges and parts as a method sees them; `methods.frame.picks` says what each offers."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import FreeCAD
import numpy as np
import Part

from ...errors import InputError
from ...methods.frame import Axes, solids
from ...methods.frame.picks import Facets, Material, Touch
from ...methods.frame.systems import System
from ...solvers.silhouettes import Silhouettes
from ..base import features
from ..instances import Instance
from ..materials import own_material
from ..patches.geometry import find_touch
from ..references import Element
from ..studies.items import StudyPart
from ..surfaces import describe_surface
from .building import make
from .integrals import Moments, area_and_centroid, solid_moments
from .survey import part_silhouettes

_ALONG_EDGE = 65  # points; odd, so that a line's middle is among them
_FACET_SAG = 2e-3  # of the size


@dataclass(frozen=True)
class _Seen:
    element: Element
    system: System

    @property
    def label(self) -> str:
        return self.element.label

    @cached_property
    def part(self) -> PickedPart:
        return PickedPart(Element(self.element.instance, ""), self.system)

    @cached_property
    def shape(self) -> Any:
        return self.element.shape

    def _mm(self, value: Any, power: int = 1) -> Any:
        return self.system.of(np.array(value, float), f"mm**{power}")

    @cached_property
    def facets(self) -> Facets:
        copy = self.shape.copy()  # the view's own facets stay as they are
        points, triangles = copy.tessellate(_FACET_SAG * copy.BoundBox.DiagonalLength)
        return Facets(self._mm(points), np.array(triangles, int))

    @cached_property
    def area(self) -> float:
        return float(self._mm(sum(area_and_centroid(face)[0] for face in self.shape.Faces), 2))


class PickedEdge(_Seen):
    @cached_property
    def _curve(self) -> Any:
        return _recognised(self.shape)

    @property
    def kind(self) -> str:
        return {"Line": "line", "Circle": "circle"}.get(type(self._curve).__name__, "curve")

    @property
    def length(self) -> float:
        return float(self._mm(self.shape.Length))

    @property
    def centre(self) -> np.ndarray:
        return self._mm(self._curve.Center if self.kind == "circle" else self.shape.CenterOfMass)

    @property
    def axis(self) -> np.ndarray:
        if self.kind == "circle":
            return np.array(self._curve.Axis)
        return np.array(self.shape.tangentAt(self.shape.FirstParameter))

    @property
    def radius(self) -> float:
        return float(self._mm(self._curve.Radius)) if self.kind == "circle" else 0.0

    @cached_property
    def points(self) -> np.ndarray:
        return self._mm(self.shape.discretize(_ALONG_EDGE))


class PickedFace(_Seen):
    @cached_property
    def _surface(self) -> dict[str, Any]:
        return describe_surface(self.shape, free_form=False)

    @property
    def kind(self) -> str:
        return self._surface["kind"]

    @cached_property
    def centroid(self) -> np.ndarray:
        return self._mm(area_and_centroid(self.shape)[1])

    @cached_property
    def point(self) -> np.ndarray:
        u0, u1, v0, v1 = self.shape.ParameterRange
        middle = (u0 + u1) / 2, (v0 + v1) / 2
        if self.shape.isPartOfDomain(*middle):
            return self._mm(self.shape.valueAt(*middle))
        centres = self.facets.points[self.facets.triangles].mean(axis=1)
        nearest = centres[np.linalg.norm(centres - self.centroid, axis=1).argmin()]
        surface = self.shape.Surface
        place = surface.parameter(FreeCAD.Vector(*self.system.to(nearest, "mm")))
        return self._mm(surface.value(*place))

    @cached_property
    def axes(self) -> Axes:
        flat = self.kind in ("plane", "spline")
        origin = self.centroid if flat else self._mm(self._surface["origin"])
        if self.kind == "sphere":
            return Axes(origin, self._pole(self.centroid - origin))
        return Axes(origin, np.array(self._surface.get("axis", (0.0, 0.0, 1.0))))

    def _pole(self, towards: np.ndarray) -> np.ndarray:
        """A sphere's axis is that of its smallest rim, and points to the face's side."""
        shape = self.shape
        curves = [_recognised(e) for e in shape.Edges if not (e.Degenerated or e.isSeam(shape))]
        rims = [curve for curve in curves if isinstance(curve, Part.Circle)]
        axis = np.array(min(rims, key=lambda rim: rim.Radius, default=shape.Surface).Axis)
        return -axis if axis @ towards < -1e-6 * self.radius else axis

    @property
    def radius(self) -> float:
        return float(self._mm(self._surface.get("radius", 0)))

    @property
    def minor_radius(self) -> float:
        return float(self._mm(self._surface.get("minor_radius", 0)))

    @property
    def half_angle(self) -> float:
        return self._surface.get("angle", 0.0)

    @property
    def convex(self) -> bool:
        return self._surface.get("convex", True)

    @cached_property
    def _rim(self) -> np.ndarray:
        points = [v.Point for v in self.shape.Vertexes]
        points += [
            p for e in self.shape.Edges if not e.Degenerated for p in e.discretize(_ALONG_EDGE)
        ]
        return self.axes.local(self._mm(points))

    @cached_property
    def span(self) -> tuple[float, float]:
        curves = (_recognised(edge) for edge in self.shape.Edges if not edge.Degenerated)
        if self.kind == "plane" or (self.kind in ("cylinder", "cone") and None not in curves):
            return float(self._rim[:, 2].min()), float(self._rim[:, 2].max())
        return self._farthest(-1), self._farthest(1)

    def _farthest(self, sense: int) -> float:
        """The local z at which a plane that comes along the axis first meets the face."""
        bounds, way = self.shape.BoundBox, FreeCAD.Vector(*sense * self.axes.rows[2])
        start = bounds.Center + way * bounds.DiagonalLength
        lid = Part.Face(Part.Wire(Part.makeCircle(bounds.DiagonalLength, start, way)))
        met = start - way * self.shape.distToShape(lid)[0]
        return float(self.axes.local(self._mm(met))[2])

    @property
    def radii(self) -> tuple[float, float]:
        radii = np.hypot(self._rim[:, 0], self._rim[:, 1])
        return float(radii.min()), float(radii.max())

    @cached_property
    def edges(self) -> list[PickedEdge]:
        instance, own = self.element.instance, self.shape.Edges
        return [
            PickedEdge(Element(instance, f"Edge{number}"), self.system)
            for number, edge in enumerate(instance.shape.Edges, 1)
            if any(map(edge.isSame, own)) and not edge.Degenerated
        ]

    @cached_property
    def outline(self) -> np.ndarray:
        sag = 1e-5 * self.shape.BoundBox.DiagonalLength
        return self._mm(self.shape.OuterWire.discretize(Deflection=sag))

    @cached_property
    def tolerances(self) -> list[Any]:
        from .linked_chains import tolerances_on  # which makes faces in turn

        return tolerances_on(self.element, self.system)

    def touch(self, other: PickedFace) -> Touch:
        found = find_touch([self.shape], [other.shape])
        axes = Axes(self._mm(found.points[0]), found.axes[2], found.axes[0])
        return Touch(axes, self._mm(found.bends * (abs(found.bends) > found.noise), -1))

    def coaxial(self, other: PickedFace) -> bool:
        return self.axes.coaxial(other.axes, float(self._mm(1e-4)))


class PickedPart(_Seen):
    @cached_property
    def volume(self) -> float:
        return float(self._mm(sum(solid.volume for solid in self._moments), 3))

    @cached_property
    def _solids(self) -> list[Any]:
        if not self.shape.Solids:
            raise InputError(f"{self.label} has no solid. Pick a solid part.")
        return self.shape.Solids

    @cached_property
    def _moments(self) -> list[Moments]:
        return [solid_moments(solid) for solid in self._solids]

    @cached_property
    def centroid(self) -> np.ndarray:
        centres = self._mm([solid.centroid for solid in self._moments])
        return np.average(centres, axis=0, weights=[solid.volume for solid in self._moments])

    @cached_property
    def inertia(self) -> np.ndarray:
        total = np.zeros((3, 3))
        for solid in self._moments:
            arm = self._mm(solid.centroid) - self.centroid
            total += self._mm(solid.inertia, 5)
            total += self._mm(solid.volume, 3) * (arm @ arm * np.eye(3) - np.outer(arm, arm))
        return total

    @cached_property
    def material(self) -> Material | None:
        if (found := material_of(self.element.instance)) is None:
            return None
        units = ("MPa", "", "kg/m**3", "1/K", "MPa")
        values = zip(map(found.get, Material._fields), units, strict=True)
        return Material._make(None if v is None else self.system.of(v, u) for v, u in values)

    @cached_property
    def faces(self) -> list[PickedFace]:
        names = (f"Face{n + 1}" for n in range(self.shape.countElement("Face")))
        return [PickedFace(Element(self.element.instance, name), self.system) for name in names]

    @cached_property
    def axes(self) -> Axes:
        placement = self.element.instance.placement
        x, _, z = np.reshape(placement.toMatrix().A, (4, 4))[:3, :3].T
        return Axes(self._mm(placement.Base), z, x)

    def share_inside(self, solid: solids.Solid) -> float:
        probe = make(solids.Piece("A probe", solid), self.system).shape
        outside = sum(left.Volume for left in probe.cut(self._solids).Solids)
        return float(np.clip(1 - outside / probe.Volume, 0, 1))

    def silhouettes(self, direction: np.ndarray | None, stage: str = "Outlining") -> Silhouettes:
        found = part_silhouettes(self.element.instance, direction, stage)
        outlines = [self._mm(outline) for outline in found.outlines]
        return found._replace(outlines=outlines, centre=self._mm(found.centre))


def _recognised(edge: Any) -> Any:
    """The edge's line or circle, also where it was written as a spline; else None."""
    if isinstance(curve := edge.Curve, Part.Line | Part.Circle):
        return curve
    points = edge.discretize(13)
    slack = 1e-7 * edge.Length
    if abs((points[-1] - points[0]).Length - edge.Length) < 1e-3 * slack:
        return Part.Line(points[0], points[-1])
    with suppress(Part.OCCError):  # three points in a line
        circle = Part.Circle(points[0], points[4], points[8])
        if all((circle.value(circle.parameter(p)) - p).Length < slack for p in points):
            return circle
    return None


def material_of(instance: Instance) -> dict[str, Any] | None:
    """What the first study that has the part gives it, or else its own."""
    doc: FreeCAD.Document = instance.top.Document
    for member in features(doc.Objects, StudyPart):
        try:
            if hasattr(member, "object") and instance.key.startswith(member._instance().key):
                return member._material(instance)
        except InputError:
            continue  # a broken entry gives no material
    own = own_material(instance)
    return dict(vars(own)) if own else None
