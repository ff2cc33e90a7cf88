"""A cardan shaft as it is picked: the cylinders of its spline, sleeve, cross and flange."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..frame import Axes, Face, InputError, Picked, rounds

_SAME = 1e-4  # mm
_FIT = 0.02  # of a radius: a clearance, not another diameter
_WIDEST_LAND = math.radians(80)


@dataclass(frozen=True)
class BoltCircle:
    hole: Face
    count: int
    diameter: float


@dataclass(frozen=True)
class Cardan:
    """In mm. What was not picked is None."""

    root: Face | None = None
    tip: Face | None = None
    sleeve: Face | None = None
    trunnion_bore: Face | None = None
    bolts: BoltCircle | None = None

    @classmethod
    def of(cls, picked: Picked) -> Cardan:
        faces = picked.faces_of("cylinder")
        if picked and not faces:
            raise InputError(
                "No cylinder is picked. Pick the spline's root and tip, the sleeve's outside, a "
                "trunnion's bore or a bolt hole."
            )
        shaft = [face for face in faces if face.convex or _is_land(face)]
        if not all(shaft[0].coaxial(face) for face in shaft):
            raise InputError("The spline and the sleeve have no common axis. Pick one shaft's.")
        shaft = [face for face in faces if shaft and shaft[0].coaxial(face)]
        circles = {face: _bolt_circle(face) for face in faces if face not in shaft}
        bores = [face for face, circle in circles.items() if not circle]
        bolts = [circle for circle in circles.values() if circle]
        for sizes in ([bore.radius for bore in bores], [circle.diameter for circle in bolts]):
            if sizes and np.ptp(sizes) > _SAME:
                raise InputError("The picked holes differ. Pick one bolt hole and one bore.")
        return cls(*_sections(shaft), next(iter(bores), None), next(iter(bolts), None))

    @property
    def axes(self) -> Axes:
        """At the start of the spline, or else of the sleeve."""
        face = self.tip or self.sleeve
        return face.axes.moved(z=face.span[0]) if face else Axes()

    @property
    def tooth_count(self) -> int | None:
        """A seam may split one tooth, so whole teeth are counted by their angle."""
        if not (self.tip and _is_land(self.tip)):
            return None
        angles = [_angle(face) for face in _lands(self.tip, self.tip.radius)]
        return round(sum(angles) / max(angles))

    @property
    def engaged_length(self) -> float | None:
        """Along which the shaft and the sleeve both have teeth."""
        spans = []
        picked = (face for face in (self.root, self.tip, self.sleeve) if face and self.tip)
        for face in {face.part: face for face in picked}.values():
            if self.tip and (lands := _lands(face, self.tip.radius)):
                spans.append(rounds.span_along(self.axes, lands))
        if len(spans) < 2:
            return None
        if rounds.overlap(*spans) < _SAME:
            raise InputError("The spline is not in its sleeve. Assemble them, or pick only one.")
        return rounds.overlap(*spans)


def _sections(faces: list[Face]) -> tuple[Face | None, Face | None, Face | None]:
    """The root, the tip and the sleeve's outside. Of two mating sizes, the shaft's counts."""
    steps: list[Face] = []
    for face in sorted(faces, key=lambda face: (not face.convex, face.radius)):
        mates = (step for step in steps if abs(step.radius / face.radius - 1) < _FIT)
        if not any(s.convex != face.convex or abs(s.radius - face.radius) < _SAME for s in mates):
            steps.append(face)
    steps.sort(key=lambda face: face.radius)
    match steps, [_is_land(face) for face in steps]:
        case [], _:
            return None, None, None
        case [sleeve], [False]:
            return None, None, sleeve
        case [root, tip], [True, True]:
            return root, tip, None
        case [first, second], [False, False] if second.convex:
            one_shaft = first.convex and first.part == second.part
            return (first, second, None) if one_shaft else (None, first, second)
        case [root, tip, sleeve], [True, True, False] | [False, False, False] if sleeve.convex:
            return root, tip, sleeve
    raise InputError(
        "The picked diameters are not those of a spline. Pick both its root and its tip, the "
        "sleeve's outside, or all three."
    )


def _angle(face: Face) -> float:
    return face.area / (face.radius * (face.span[1] - face.span[0]))


def _is_land(face: Face) -> bool:
    """Whether it is the top or bottom of a tooth: too narrow to be half of a split cylinder."""
    return _angle(face) < _WIDEST_LAND


def _lands(face: Face, radius: float) -> list[Face]:
    """Those of the face's part, on its axis, alongside it and at about this radius."""
    near = (f for f in face.part.faces if abs(f.radius / radius - 1) < _FIT)
    lands = (f for f in near if f.kind == "cylinder" and face.coaxial(f) and _is_land(f))
    return [
        f for f in lands if rounds.overlap(face.span, rounds.span_along(face.axes, [f])) > _SAME
    ]


def _bolt_circle(hole: Face) -> BoltCircle | None:
    """From all like holes of its part that are parallel to it; None if it is alone."""
    places: list[np.ndarray] = []
    for face in hole.part.faces:
        if face.kind != "cylinder" or face.convex or abs(face.radius - hole.radius) > _SAME:
            continue
        near, far = hole.axes.local(face.axes.place(0, 0, [0, 100]))[:, :2]
        if math.dist(near, far) < _SAME and all(math.dist(near, p) > _SAME for p in places):
            places.append(near)
    if len(places) < 2:
        return None
    centre = np.mean(places, axis=0)
    radius = float(np.hypot(*centre))
    ring = [place for place in places if abs(math.dist(place, centre) - radius) < 100 * _SAME]
    if len(ring) < 2 or math.dist(np.mean(ring, axis=0), centre) > 100 * _SAME:
        raise InputError(
            f"The holes like {hole.label} are not spread evenly on a circle. Leave them out and "
            "give bolt_count and bolt_circle_diameter."
        )
    return BoltCircle(hole, len(ring), round(2 * radius, 9))
