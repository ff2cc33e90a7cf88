"""A flat part of a drive, such as a disc or a rotor, as the picks give it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..frame import Axes, Face, InputError, Part, Picked

_UPWARDS = np.array([0.1, 0.2, 1.0])  # settles which of two equal sides is the front


@dataclass(frozen=True)
class PickedDisc:
    part: Part
    axes: Axes  # on its axis, with the rim running from z = 0 to `width`
    width: float  # of the rim, so without a hub
    bore: Face | None
    holes: list[Face]  # the others that run along the axis
    outline: np.ndarray  # local points round its front


def picked_disc(picked: Picked) -> PickedDisc:
    """From the part itself, or from any of its faces or edges."""
    owners = [face.part for face in picked.faces] + [edge.part for edge in picked.edges]
    parts = picked.parts + owners
    if not parts or any(part != parts[0] for part in parts):
        raise InputError("The picks are not of one part. Pick one flat part, or a face of it.")
    part = parts[0]
    if not (flats := [face for face in part.faces if face.kind == "plane"]):
        raise InputError(f"{part.label} has no flat side. Pick a flat part.")
    most = max(face.area for face in flats)
    large = [face for face in flats if face.area > 0.999 * most]
    front = max(large, key=lambda face: face.axes.rows[2] @ _UPWARDS)
    axes = front.axes

    def along(face: Face) -> bool:
        return bool(np.linalg.norm(np.cross(face.axes.rows[2], axes.rows[2])) < 1e-6)

    hollows = [f for f in part.faces if f.kind == "cylinder" and not f.convex and along(f)]
    central = [f for f in hollows if np.hypot(*axes.local(f.axes.origin)[:2]) < f.radius / 2]
    bore = max(central, key=lambda face: face.span[1] - face.span[0], default=None)
    if bore:
        axes = Axes(bore.axes.origin, axes.z)
    sides = [face for face in part.faces if not (face.kind == "plane" and along(face))]
    low, high = _rim_span([axes.local(face.outline) for face in sides])
    axes = axes.moved(z=low)
    holes = [face for face in hollows if not any(face is own for own in central)]
    return PickedDisc(part, axes, high - low, bore, holes, axes.local(front.outline))


def _rim_span(outlines: list[np.ndarray]) -> tuple[float, float]:
    """The least and greatest z of the widest of the outermost faces."""
    reach = np.array([np.hypot(*points[:, :2].T).max() for points in outlines])
    outermost = [outlines[i][:, 2] for i in np.flatnonzero(reach > 0.999 * reach.max())]
    heights = max(outermost, key=np.ptp)
    return float(heights.min()), float(heights.max())
