"""A tube's sizes from the model, and the solid of an oval and dented one."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...solvers.fits.form import fit_trace, profile
from ..frame import Axes, Edge, Face, InputError, Picked, rounds, solids

_ALIKE = 1e-6  # of a radius
_FLAT = 0.02  # how far a section may lie out of its plane, in radii
_FEWEST_POINTS, _HIGHEST_ORDER = 8, 16


@dataclass(frozen=True)
class Section:
    axes: Axes
    radius: float  # the mean
    ovality: float  # (Dmax − Dmin)/4


@dataclass(frozen=True)
class PickedTube:
    """`axes` are at the middle of one end. `ovality` is None for a cylinder."""

    axes: Axes
    outer: float
    inner: float
    length: float
    outside: list[Face]
    ovality: float | None = None


def measured_section(picked: Picked) -> Section | None:
    """That of the picked edges and vertices. A straight edge only joins two measured points."""
    runs = [edge.points[[0, -1]] if edge.kind == "line" else edge.points for edge in picked.edges]
    if not (runs or picked.points):
        return None
    if section := _section(np.vstack([*runs, *picked.points])):
        return section
    raise InputError(
        "The edges and vertices are not one cross-section. Pick a closed curve, or "
        f"{_FEWEST_POINTS} or more points all round, in one plane."
    )


def _section(points: np.ndarray) -> Section | None:
    points = np.unique(points.round(9), axis=0)
    if len(points) < _FEWEST_POINTS:
        return None
    middle = points.mean(axis=0)
    plane = Axes(middle, np.linalg.svd(points - middle, full_matrices=False)[2][2])
    x, y, _ = plane.local(points).T
    circle = np.linalg.lstsq(np.column_stack([2 * x, 2 * y, x * 0 + 1]), x**2 + y**2, rcond=None)
    axes = plane.moved(*circle[0][:2])
    x, y, z = axes.local(points).T
    radii, order = np.hypot(x, y), min(len(points) // 4, _HIGHEST_ORDER)
    try:
        spectrum, misfit = fit_trace(np.arctan2(y, x), radii, order)
    except InputError:  # they do not go all round
        return None
    radius = float(spectrum[0].real)
    if max(np.abs(z).max(), misfit) > _FLAT * radius:
        return None
    spectrum[1::2] = 0  # odd waves leave a diameter as it is
    return Section(axes, radius, round(float(np.ptp(profile(spectrum, 3600))) / 2, 9))


def picked_tube(picked: Picked) -> PickedTube | None:
    """From the outside, the bore or both; what is not picked is looked for on the same part."""
    if cylinders := picked.faces_of("cylinder"):
        return _round_tube(cylinders)
    if curved := picked.faces_of("spline"):
        return _oval_tube(max(curved, key=lambda face: face.area))
    if picked.faces:
        raise InputError(f"{picked.faces[0].label} is not a tube's wall. Pick the outside.")
    return None


def _round_tube(cylinders: list[Face]) -> PickedTube:
    first = cylinders[0]
    if not all(face.coaxial(first) for face in cylinders):
        raise InputError("The cylinders are not coaxial. Pick the outside and bore of one tube.")
    axes = first.axes
    outside, bore = ([f for f in cylinders if f.convex == convex] for convex in (True, False))
    low, high = rounds.span_along(axes, outside or bore)
    if not (outside and bore):
        found = _behind(first, low, high)
        outside, bore = outside or found, bore or found
    for side in (outside, bore):
        if np.ptp([face.radius for face in side]) > _ALIKE * first.radius:
            raise InputError("The cylinders have several diameters. Pick one length of tube.")
    if bore[0].radius >= outside[0].radius:
        raise InputError(f"{bore[0].label} is not inside {outside[0].label}. Pick one tube.")
    return PickedTube(axes.moved(z=low), outside[0].radius, bore[0].radius, high - low, outside)


def _behind(face: Face, low: float, high: float) -> list[Face]:
    """The wall's other side, where the wall is thinnest between `low` and `high`."""
    walls = []
    for other in face.part.faces:
        if other.kind == "cylinder" and other.convex != face.convex and other.coaxial(face):
            span = rounds.span_along(face.axes, [other])
            wall = (face.radius - other.radius) * (1 if face.convex else -1)
            if wall > 0 and rounds.overlap(span, (low, high)) > _ALIKE * face.radius:
                walls.append((wall, other))
    if not walls:
        raise InputError(f"{face.label} is not on a tube. Pick the outside and the bore.")
    thinnest = min(wall for wall, _ in walls)
    return [other for wall, other in walls if wall - thinnest < _ALIKE * face.radius]


def _oval_tube(face: Face) -> PickedTube:
    """A face between two closed sections, each the outer edge of a flat end."""
    ends, flats = _closed_sections(face.edges), (f for f in face.part.faces if f.kind == "plane")
    rings = (_closed_sections(flat.edges) for flat in flats if _meet(flat, face))
    radii = next((sorted(s.radius for s in ring) for ring in rings if len(ring) == 2), [])
    if len(ends) != 2 or not radii or any(abs(e.radius / radii[1] - 1) > _FLAT for e in ends):
        raise InputError(f"{face.label} is not the outside of a tube with flat ends. Pick that.")
    along = np.subtract(ends[1].axes.origin, ends[0].axes.origin)
    axes, length = Axes(ends[0].axes.origin, along), float(np.linalg.norm(along))
    return PickedTube(axes, radii[1], radii[0], length, [face], max(e.ovality for e in ends))


def _closed_sections(edges: list[Edge]) -> list[Section]:
    closed = (e for e in edges if np.linalg.norm(e.points[0] - e.points[-1]) < _ALIKE * e.length)
    return [section for edge in closed if (section := _section(edge.points))]


def _meet(a: Face, b: Face) -> bool:
    return not {edge.label for edge in a.edges}.isdisjoint(edge.label for edge in b.edges)


def flaws(tube: PickedTube) -> list[Face]:
    """The faces that break into the outside between its ends: dents, flats, grooves and holes."""

    def is_between_ends(face: Face) -> bool:
        along = tube.axes.local(face.outline)[:, 2] / tube.length
        return bool(
            along.min() > -_ALIKE and along.max() < 1 + _ALIKE and _ALIKE < np.ptp(along) < 0.999
        )

    reached = list(tube.outside)
    others = [face for face in reached[0].part.faces if is_between_ends(face)]
    for face in reached:  # which grows
        reached += [other for other in others if other not in reached and _meet(other, face)]
    return reached[len(tube.outside) :]


def dent_semi_axes(depth: float, margin: float = 0.0) -> tuple[float, float, float]:
    """Radial, across and along the tube. With the wall as `margin`, those of the bulge inside."""
    return depth + margin, 0.635 * depth + margin, 1.6 * depth + margin


def tube_solid(
    axes: Axes, outer: float, wall: float, length: float, ovality: float, dent: float
) -> solids.Solid:
    """The radius is less by `ovality` cos 2θ, and the dent is at mid-length on that flat side."""
    radial, _, along = dent_semi_axes(dent, wall)
    if ovality > (outer - wall) / 5:
        raise InputError("ovality_amplitude is too large to build the tube. Reduce it.")
    if dent and (radial >= 2 * (outer - ovality) - wall or along >= length / 2):
        raise InputError("The dent would close the bore or reach the ends. Reduce dent_depth.")
    # The dent's poles lie across the tube, so that they and its seam are outside.
    centre = Axes(axes.place(outer - ovality, 0, length / 2), axes.rows[1], axes.rows[0])
    seam_behind = axes.moved(turn=np.pi)

    def body(margin: float) -> solids.Solid:
        radius, angles = outer - margin, np.linspace(0, 2 * np.pi, 72, endpoint=False)
        oval = Axes().polar(radius - ovality * np.cos(2 * angles), angles)[:, :2]
        outline = solids.Spline(oval, closed=True) if ovality else solids.Circle(radius)
        deep, wide, long = dent_semi_axes(dent, margin)
        dents = [solids.Ellipsoid((deep, long, wide), centre)] if dent else []
        return solids.Cut(solids.Prism([outline], length, seam_behind), dents)

    return solids.Cut(body(0), [body(wall)])
