"""Faces, edges and parts as a method sees them; `methods.frame.picks` says what each offers."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import FreeCAD
import numpy as np

from ...errors import InputError
from ...methods.frame import Axes
from ...methods.frame.picks import Facets, Material, Touch
from ...methods.frame.systems import System
from ..base import features
from ..instances import Instance
from ..materials import own_material
from ..patches.geometry import find_touch
from ..references import Element
from ..studies.items import StudyPart
from ..surfaces import describe_surface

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
        return float(self._mm(self.shape.Area, 2))


class PickedEdge(_Seen):
    @cached_property
    def kind(self) -> str:
        return {"Line": "line", "Circle": "circle"}.get(type(self.shape.Curve).__name__, "curve")

    @property
    def length(self) -> float:
        return float(self._mm(self.shape.Length))

    @property
    def centre(self) -> np.ndarray:
        shape = self.shape
        return self._mm(shape.Curve.Center if self.kind == "circle" else shape.CenterOfMass)

    @property
    def axis(self) -> np.ndarray:
        if self.kind == "circle":
            return np.array(self.shape.Curve.Axis)
        return np.array(self.shape.tangentAt(self.shape.FirstParameter))

    @property
    def radius(self) -> float:
        return float(self._mm(self.shape.Curve.Radius)) if self.kind == "circle" else 0.0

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
        return self._mm(self.shape.CenterOfMass)

    @cached_property
    def point(self) -> np.ndarray:
        u0, u1, v0, v1 = self.shape.ParameterRange
        middle = (u0 + u1) / 2, (v0 + v1) / 2
        if self.shape.isPartOfDomain(*middle):
            return self._mm(self.shape.valueAt(*middle))
        centres = self.facets.points[self.facets.triangles].mean(axis=1)
        return centres[np.linalg.norm(centres - self.centroid, axis=1).argmin()]

    @cached_property
    def axes(self) -> Axes:
        flat = self.kind in ("plane", "spline")
        origin = self.centroid if flat else self._mm(self._surface["origin"])
        return Axes(origin, np.array(self._surface.get("axis", (0.0, 0.0, 1.0))))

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

    @property
    def span(self) -> tuple[float, float]:
        return float(self._rim[:, 2].min()), float(self._rim[:, 2].max())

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
        slant = np.linalg.norm(np.cross(self.axes.rows[2], other.axes.rows[2]))
        offset = np.hypot(*self.axes.local(other.axes.origin)[:2])
        return bool(slant < 1e-6 and offset < self._mm(1e-4))


class PickedPart(_Seen):
    @cached_property
    def volume(self) -> float:
        return float(self._mm(sum(solid.Volume for solid in self._solids), 3))

    @cached_property
    def _solids(self) -> list[Any]:
        if not self.shape.Solids:
            raise InputError(f"{self.label} has no solid. Pick a solid part.")
        return self.shape.Solids

    @cached_property
    def centroid(self) -> np.ndarray:
        centres = self._mm([solid.CenterOfMass for solid in self._solids])
        return np.average(centres, axis=0, weights=[solid.Volume for solid in self._solids])

    @cached_property
    def inertia(self) -> np.ndarray:
        total = np.zeros((3, 3))
        for solid in self._solids:
            arm = self._mm(solid.CenterOfMass) - self.centroid
            total += self._mm(solid.MatrixOfInertia.A, 5).reshape(4, 4)[:3, :3]
            total += self._mm(solid.Volume, 3) * (arm @ arm * np.eye(3) - np.outer(arm, arm))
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
