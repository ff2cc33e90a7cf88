"""Areas, volumes and their moments, where the kernel's own are too coarse.

It lays one Gauss rule across all knots of a spline, and so puts the centroid of a cylinder that
was exported as splines 0.7 % of its radius off the axis. Here Green's theorem turns a face's
integral into one along its edges, and each rule ends at a knot.
"""

from __future__ import annotations

import math
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ..shapes import per_shape

_QUADRICS = ("Plane", "Cylinder", "Cone", "Sphere", "Toroid")
_RULED = ("Plane", "Cylinder", "Cone", "SurfaceOfExtrusion")  # straight along v
_LEAST_SPANS = 8
_MOST_SPANS = 48  # a spline with more knots is smooth enough to step over some
_rule = cache(np.polynomial.legendre.leggauss)


class Moments(NamedTuple):
    """In mm. `inertia` is about the centroid, for a density of 1."""

    volume: float
    centroid: np.ndarray
    inertia: np.ndarray


@per_shape
def solid_moments(solid: Any) -> Moments:
    """By the divergence theorem: ∫ f dV = ∮ f r·n dA / (3 + k) for f homogeneous of degree k."""
    about = np.array(solid.CenterOfMass)
    if _left_to_kernel(solid):
        return Moments(solid.Volume, about, np.reshape(solid.MatrixOfInertia.A, (4, 4))[:3, :3])
    points, normals, weights = map(np.concatenate, zip(*map(_samples, solid.Faces), strict=True))
    arms = points - about
    flux = weights * (arms * normals).sum(axis=1)
    volume = flux.sum() / 3
    shift = flux @ arms / 4 / volume
    second = (arms.T * flux) @ arms / 5 - volume * np.outer(shift, shift)
    return Moments(float(volume), about + shift, np.trace(second) * np.eye(3) - second)


def area_and_centroid(face: Any) -> tuple[float, np.ndarray]:
    if _left_to_kernel(face):
        return face.Area, np.array(face.CenterOfMass)
    points, normals, weights = _samples(face)
    areas = weights * np.linalg.norm(normals, axis=1)
    return float(abs(areas.sum())), areas @ points / areas.sum()


def _left_to_kernel(shape: Any) -> bool:
    """It is exact on quadrics between lines and circles; rare curves only it can read."""
    edges = [(face, edge) for face in shape.Faces for edge in face.Edges if not edge.Degenerated]
    try:
        kinds = {type(g).__name__ for face, edge in edges for g in (face.Surface, edge.Curve)}
        plain = kinds <= {*_QUADRICS, "Line", "Circle"}
        return plain or not all(face.curveOnSurface(edge) for face, edge in edges)
    except TypeError:
        return True


def _samples(face: Any) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Points, normals ∂u × ∂v, and weights: ∬ f du dv = −∮ (∫ f dv) du.

    The edges of a reversed face run backwards, which turns its normals outwards.
    """
    surface, (u0, u1, v0, v1) = face.Surface, face.ParameterRange
    kind = type(surface).__name__
    u_knots = np.empty(0) if kind == "Plane" else _breaks(surface, "U", u0, u1)
    v_knots = np.empty(0) if kind in _RULED else _breaks(surface, "V", v0, v1)
    edges = (edge for wire in face.Wires for edge in wire.childShapes())
    rim = [point for edge in edges for point in _along(face, edge, u_knots, v_knots)]
    u, v, du = np.reshape(rim, (-1, 3)).T
    # From v0 to each point of the rim, span by span; three points are exact on a straight line.
    ends = np.minimum(np.r_[v0, v_knots, np.inf], v[:, None])
    at, dv = _spread(ends, 3 if kind in _RULED else 6)
    row, column = np.nonzero(dv)
    u, v, weights = u[row], at[row, column], -du[row] * dv[row, column]
    if kind == "Plane":
        origin, along_u, along_v = _evaluated(surface, np.zeros(1), np.zeros(1))
        points = origin + u[:, None] * along_u + v[:, None] * along_v
    else:
        points, along_u, along_v = _evaluated(surface, u, v)
    return points, np.broadcast_to(np.cross(along_u, along_v), points.shape), weights


def _evaluated(surface: Any, u: np.ndarray, v: np.ndarray) -> np.ndarray:
    """The points, ∂u and ∂v: (3, n, 3)."""
    vectors = (
        vector
        for at in zip(u.tolist(), v.tolist(), strict=True)
        for vector in (surface.value(*at), surface.getDN(*at, 1, 0), surface.getDN(*at, 0, 1))
    )
    return np.reshape([(p.x, p.y, p.z) for p in vectors], (-1, 3, 3)).swapaxes(0, 1)


def _along(
    face: Any, edge: Any, u_knots: np.ndarray, v_knots: np.ndarray
) -> list[tuple[float, float, float]]:
    """Gauss points (u, v, du) of an edge, between its own knots and those that it crosses."""
    sense = {"Forward": 1, "Reversed": -1}.get(edge.Orientation, 0)
    curve, first, last = face.curveOnSurface(edge)
    steps = np.linspace(first, last, 17)
    trace = np.array([(p.x, p.y) for p in map(curve.value, steps.tolist())])
    if not sense or np.ptp(trace[:, 0]) < 1e-12:
        return []
    is_line = type(curve).__name__ == "Line2d"
    breaks = [[first, last], [] if is_line else _breaks(curve, "", first, last)]
    for values, knots in zip(trace.T, (u_knots, v_knots), strict=True):
        past = values[:, None] - knots
        i, k = np.nonzero((past[:-1] < 0) != (past[1:] < 0))
        breaks.append(steps[i] + (steps[1] - first) * past[i, k] / (past[i, k] - past[i + 1, k]))
    found = []
    for t, dt in np.column_stack(_spread(np.unique(np.concatenate(breaks)), 6)).tolist():
        step = 1e-4 * dt  # FreeCAD gives a flat curve's tangent only as a unit vector
        point, slope = curve.value(t), (curve.value(t + step).x - curve.value(t - step).x) / step
        found.append((point.x, point.y, sense * slope / 2 * dt))
    return found


def _breaks(geometry: Any, way: str, first: float, last: float) -> np.ndarray:
    """The knots between two parameters, and enough steps between them for a full turn."""
    getter = getattr(geometry, f"get{way}Knots", None)
    knots = np.array(getter() if getter else [], float)
    if getter and getattr(geometry, f"is{way}Periodic")():
        knots = np.concatenate([knots + turn * np.ptp(knots) for turn in (-1, 0, 1)])
    knots = np.unique(knots[(first < knots) & (knots < last)])
    ends = np.r_[first, knots[:: len(knots) // _MOST_SPANS + 1], last]
    spans = len(ends) - 1
    steps = np.linspace(0, spans, spans * math.ceil(_LEAST_SPANS / spans) + 1)
    return np.interp(steps[1:-1], range(spans + 1), ends)


def _spread(ends: np.ndarray, order: int) -> tuple[np.ndarray, np.ndarray]:
    """Gauss places and weights, `order` of them between each two ends along the last axis."""
    places, weights = _rule(order)
    halves = np.diff(ends)[..., None] / 2
    shape = (*ends.shape[:-1], order * (ends.shape[-1] - 1))
    at = ends[..., :-1, None] + halves * (1 + places)
    return at.reshape(shape), (halves * weights).reshape(shape)
