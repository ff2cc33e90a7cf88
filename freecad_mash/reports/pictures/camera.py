"""Choosing where to look from.

A view is a rotation (3, 3) whose rows are the picture's right, its up, and the direction towards
the viewer. The projection is orthographic.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

import numpy as np

from .section import Plane
from .surface import Surface, area_vectors, unit

_SAMPLE = 20_000  # triangles that are enough to judge a shape by
_FLAT = 0.25  # a body is flat when it is thinner than this share of its width


def own_axes(surface: Surface) -> np.ndarray:
    """The axes (rows) of a tight box round the surface: the global ones unless it lies askew."""
    points = _sample(surface)
    vectors = area_vectors(points)
    areas, points = np.linalg.norm(vectors, axis=1), points.mean(axis=1)
    inertia = np.linalg.eigh(np.cov(points.T, aweights=areas, bias=True))[1].T
    normals = np.linalg.eigh(unit(vectors).T @ vectors)[1].T

    def bulk(axes: np.ndarray) -> float:
        sizes = np.ptp(points @ axes.T, axis=0)
        return float(np.prod(sizes + 0.02 * sizes.max()))

    tightest = min(inertia, normals, key=bulk)
    return tightest if bulk(tightest) < 0.88 * bulk(np.eye(3)) else np.eye(3)


def outside_view(
    surface: Surface, spot: np.ndarray | None, preferred: np.ndarray | None = None
) -> np.ndarray:
    """A three-quarter view that fills a wide frame, and shows `spot` if any such view does."""
    views = list(_three_quarter_views(surface, own_axes(surface)))
    if preferred is not None:
        views.insert(0, preferred)
    if spot is None:
        return views[0]
    return next((view for view in views if in_sight(surface, view, spot)), views[0])


def view_of_points(points: np.ndarray) -> np.ndarray:
    """Square on to points (n, 3) that lie in a plane, and else from a corner."""
    spreads, axes = np.linalg.eigh(np.cov(points.T, bias=True))
    towards = np.array([0.7, -1.0, 0.55])
    if spreads[0] < 1e-6 * spreads[1]:
        towards = axes[:, 0] * (1 if axes[:, 0] @ towards > 0 else -1)
    return _view(towards, np.eye(3)[1 if abs(unit(towards)[2]) > 0.9 else 2])


def section_view(surface: Surface, plane: Plane) -> np.ndarray:
    """Nearly square on to the section, with its longer side across the picture."""
    points = _sample(surface).reshape(-1, 3)
    right, up = plane.along, np.cross(plane.normal, plane.along)
    if np.ptp(points @ up) > 1.5 * np.ptp(points @ right):
        right, up = up, right
    up = up * np.sign(up[np.abs(up).argmax()])
    slant = min(1.0, 3 * np.ptp(points @ up) / np.ptp(points @ right))
    return _view(plane.normal + 0.3 * slant * np.cross(up, plane.normal) + 0.22 * up, up)


def in_sight(surface: Surface, view: np.ndarray, spot: np.ndarray) -> bool:
    """Whether `spot` is on the surface as it is seen: neither covered nor cut away."""
    x, y, z = np.moveaxis((surface.points.reshape(-1, 3) - spot) @ view.T, 1, 0).reshape(3, -1, 3)
    weights = x[:, [1, 2, 0]] * y[:, [2, 0, 1]] - x[:, [2, 0, 1]] * y[:, [1, 2, 0]]
    slack = 1e-4 * max(np.ptp(x), np.ptp(y))
    areas = weights.sum(axis=1)
    drawn = np.abs(areas) > (1e-3 * slack) ** 2
    weights = weights[drawn] / areas[drawn, None]
    over = (weights > -1e-3).all(axis=1)
    depths = (weights[over] * z[drawn][over]).sum(axis=1)
    return bool(len(depths) and abs(depths.max()) < 20 * slack)


def _three_quarter_views(surface: Surface, axes: np.ndarray) -> Iterator[np.ndarray]:
    """The eight views from the corners of the surface's box, the most familiar first."""
    sizes = np.ptp(_sample(surface).reshape(-1, 3) @ axes.T, axis=0)
    across, upright, depth = _roles(sizes, vertical=int(np.abs(axes[:, 2]).argmax()))
    up = axes[upright] * np.sign(axes[upright, np.abs(axes[upright]).argmax()])
    front = axes[depth] * (1 if axes[depth] @ (1.0, -0.9, 1.1) > 0 else -1)
    right = np.cross(up, front)
    # A long part that is seen from the side stays level instead of crossing the frame.
    yaw = 0.7 * np.clip(2.5 * max(sizes[upright], sizes[depth]) / sizes[across], 0.15, 1)
    pitch = 0.55
    if sizes[depth] < _FLAT * sizes[upright]:
        yaw, pitch = 0.6 * yaw, 0.4
    for above, before, beside in product((1, -1), repeat=3):
        yield _view(before * front + beside * yaw * right + above * pitch * up, up)


def _roles(sizes: np.ndarray, vertical: int) -> tuple[int, int, int]:
    """Which axes run across, up and into the picture. Z stays up unless that wastes the frame."""
    depth, across = sorted({0, 1, 2} - {vertical}, key=lambda i: sizes[i] * (1.05 if i == 0 else 1))
    tallest = sizes[across] * (1.02 if sizes[depth] < _FLAT * sizes[across] else 1.6)
    if _FLAT * sizes[depth] <= sizes[vertical] <= tallest:
        return across, vertical, depth
    depth, upright, across = np.argsort(sizes * (1.04, 1.02, 1), kind="stable").tolist()
    return across, upright, depth


def _view(towards: np.ndarray, up: np.ndarray) -> np.ndarray:
    towards = unit(towards)
    right = unit(np.cross(up, towards))
    return np.array([right, np.cross(towards, right), towards])


def _sample(surface: Surface) -> np.ndarray:
    return surface.points[:: len(surface.faces) // _SAMPLE + 1]
