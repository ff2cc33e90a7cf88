"""Round faces as a chain sees them: cylinders, and grooves such as a ball bearing's raceways."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import FreeCAD

from ...errors import InputError
from ..references import Element
from ..surfaces import describe_surface
from .faces import TOUCHING, same_surface


@dataclass(frozen=True)
class RoundFace:
    """A groove's diameter is that of its bottom. `origin` is the centre of the circle measured."""

    element: Element
    diameter: float
    bore: bool
    groove: bool
    origin: Any
    axis: Any
    outward: Any  # from the axis towards the middle of the face

    def point(self, outward: Any = None) -> list[float]:
        return list(
            self.origin + (self.outward if outward is None else outward) * self.diameter / 2
        )

    def pieces(self) -> list[Element]:
        """With the faces that complete it, where the model splits it lengthwise."""
        own, instance = self.element.shape, self.element.instance
        low, high = _span(own, self.origin, self.axis)
        found = []
        for number, face in enumerate(instance.shape.Faces, 1):
            if type(face.Surface) is type(own.Surface) and same_surface(own, face):
                start, end = _span(face, self.origin, self.axis)
                if self.groove or min(high, end) - max(low, start) > TOUCHING:
                    found.append(Element(instance, f"Face{number}"))
        return found


def is_round(element: Element) -> bool:
    return describe_surface(element.shape, free_form=False)["kind"] in ("cylinder", "torus")


def round_face(element: Element, what: str) -> RoundFace:
    face = element.shape
    surface = describe_surface(face, free_form=False)
    if surface["kind"] not in ("cylinder", "torus"):
        raise InputError(
            f"{what}: {element.label} is not a cylinder or a groove, so it has no diameter. Pick "
            "a cylindrical face, or two flat faces for a distance."
        )
    origin, axis = (FreeCAD.Vector(*surface[key]) for key in ("origin", "axis"))
    u0, u1, v0, v1 = face.ParameterRange
    offset = face.valueAt((u0 + u1) / 2, (v0 + v1) / 2) - origin
    radial = offset - axis * offset.dot(axis)
    radius, bore, groove = surface["radius"], not surface["convex"], surface["kind"] == "torus"
    if groove:
        low, high = _span(face, origin, axis)
        if low > TOUCHING or high < -TOUCHING or v1 - v0 > 1.5 * math.pi:
            raise InputError(
                f"{what}: {element.label} is no groove with one bottom, so it has no diameter. "
                "Pick the face that the balls run on."
            )
        outside = radial.Length > radius
        radius += surface["minor_radius"] * (1 if outside else -1)
        bore = outside != surface["convex"]
    return RoundFace(element, round(2 * radius, 9), bore, groove, origin, axis, radial.normalize())


def round_pair(first: Element, second: Element, what: str) -> tuple[RoundFace, RoundFace]:
    """The inner face of a clearance and the bore around it, given in either order."""
    inner, outer = sorted((round_face(e, what) for e in (first, second)), key=lambda f: f.bore)
    names = f"{first.label} and {second.label}"
    if inner.bore == outer.bore:
        raise InputError(
            f"{what}: {names} are both {'bores' if inner.bore else 'shafts'}. Pick a shaft or an "
            "inner raceway, and the bore or raceway around it."
        )
    apart = (inner.origin - outer.origin).cross(outer.axis).Length
    play = abs(outer.diameter - inner.diameter) / 2
    if inner.axis.cross(outer.axis).Length > 1e-4 or apart > play + 0.01 * outer.diameter:
        raise InputError(f"{what}: {names} are not on one axis. Place one inside the other.")
    return inner, outer


def _span(face: Any, origin: Any, axis: Any) -> tuple[float, float]:
    edges = (edge for edge in face.Edges if not edge.Degenerated)
    along = [(point - origin).dot(axis) for edge in edges for point in edge.discretize(5)]
    return min(along), max(along)
