"""A z-buffer renderer on arrays.

Each triangle becomes spans of pixels, and the nearest triangle wins each pixel. The field is
interpolated before it is coloured. Edges are found in the picture itself, where the CAD face
changes or the depth jumps, so hidden ones never appear.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .surface import Surface, unit

_OVERSAMPLE = 2
_MARGIN = 3  # pixels
_BATCH = 4_000_000  # candidate pixels at a time, which bounds the memory
_LIGHT = unit(np.array([-0.3, 0.45, 1.0]))
_SHADOW = 0.3  # the most that shading darkens; more would falsify the colours
_DARK_LINE, _LIGHT_LINE = (25, 25, 30), (150, 145, 175)
_LUMA = (0.3, 0.59, 0.11)


@dataclass(frozen=True)
class Frame:
    """Where a view's picture lies: `scale` is pixels a mm, `corner` its top left in the view."""

    view: np.ndarray
    corner: np.ndarray
    scale: float
    width: int
    height: int

    @classmethod
    def around(cls, surface: Surface, view: np.ndarray, width: int, height: int) -> Frame:
        """The largest picture of the surface within `width` by `height` pixels."""
        return cls.holding(surface.points, view, width, height)

    @classmethod
    def holding(cls, points: np.ndarray, view: np.ndarray, width: int, height: int) -> Frame:
        """The same for points (..., 3)."""
        x, y, z = view @ points.reshape(-1, 3).T
        sizes = np.maximum([np.ptp(x), np.ptp(y)], 1e-12)
        scale = float(((np.array([width, height]) - 2 * _MARGIN) / sizes).min())
        corner = np.array([x.min() - _MARGIN / scale, y.max() + _MARGIN / scale, z.min()])
        return cls(view, corner, scale, *(round(size * scale) + 2 * _MARGIN for size in sizes))

    def pixels(self, points: np.ndarray) -> np.ndarray:
        """Column, row and nearness of points (..., 3), all in pixels."""
        seen = (points.reshape(-1, 3) @ self.view.T - self.corner) * (1, -1, 1) * self.scale
        return seen.reshape(points.shape)


def render(
    surface: Surface, frame: Frame, colours: Callable[[np.ndarray], np.ndarray], cut: float = np.inf
) -> np.ndarray:
    """RGB bytes (height, width, 3) on white. `colours` turns values (k,) into RGB bytes (k, 3).

    What is nearer than `cut`, as `Frame.pixels` counts it, is left out.
    """
    shape = (frame.height * _OVERSAMPLE, frame.width * _OVERSAMPLE)
    corners = frame.pixels(surface.points) * _OVERSAMPLE
    areas = _doubled_areas(corners)
    drawn = np.flatnonzero((-areas if surface.closed else np.abs(areas)) > 1e-9)
    corners = corners[drawn]
    depth = _planes(corners, corners[..., 2])
    winners = _nearest(corners, depth, shape, cut * _OVERSAMPLE)
    covered = np.flatnonzero(winners >= 0)
    owner = winners[covered]
    rows, columns = np.divmod(covered, shape[1])

    def interpolated(planes: np.ndarray) -> np.ndarray:
        return _evaluate(planes, owner, columns, rows)

    def image(values: np.ndarray, background: float) -> np.ndarray:
        whole = np.full((len(winners), *values.shape[1:]), background, values.dtype)
        whole[covered] = values
        return whole.reshape(shape + values.shape[1:])

    light = np.abs(surface.normals[drawn] @ (_LIGHT @ frame.view))
    shade = interpolated(_planes(corners, 1 - _SHADOW + _SHADOW * light)).clip(0, 1)
    paint = colours(interpolated(_planes(corners, surface.values[drawn])))
    picture = image((paint * shade[:, None].astype(np.float32)).astype(np.uint8), 255)
    edges = _edges(
        image(surface.faces[drawn].astype(np.int32)[owner], -1),
        image(interpolated(depth).astype(np.float32), 0),
        image(np.hypot(depth[0], depth[1]).astype(np.float32)[owner], 0),
    )
    on_dark = picture[edges] @ _LUMA < 55
    picture[edges] = np.where(on_dark[:, None], _LIGHT_LINE, _DARK_LINE)
    return _shrunk(picture)


def visible(surface: Surface, frame: Frame, points: np.ndarray) -> np.ndarray:
    """Which of the points (k, 3) on a closed surface nothing covers."""
    corners = frame.pixels(surface.points)
    corners = corners[_doubled_areas(corners) < -1e-9]
    depth = _planes(corners, corners[..., 2])
    winners = _nearest(corners, depth, (frame.height, frame.width), np.inf)
    x, y, z = frame.pixels(points).T
    owner = winners[y.astype(int) * frame.width + x.astype(int)]
    return (owner < 0) | (_evaluate(depth, owner, x - 0.5, y - 0.5) < z + 1.5)


def _doubled_areas(corners: np.ndarray) -> np.ndarray:
    """Negative for a triangle that faces the viewer, because rows run downwards."""
    a, b = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    return a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]


def _planes(corners: np.ndarray, values: np.ndarray) -> np.ndarray:
    """(3, m): each triangle's a, b, c, with a column + b row + c its value at a pixel's centre."""
    (x1, x2), (y1, y2) = (corners[:, 1:, :2] - corners[:, :1, :2]).T
    v1, v2 = (values[:, 1:] - values[:, :1]).T
    a, b = np.array([v1 * y2 - v2 * y1, v2 * x1 - v1 * x2]) / _doubled_areas(corners)
    x0, y0 = corners[:, 0, :2].T - 0.5
    return np.array([a, b, values[:, 0] - a * x0 - b * y0])


def _evaluate(
    planes: np.ndarray, owner: np.ndarray, columns: np.ndarray, rows: np.ndarray
) -> np.ndarray:
    return planes[0][owner] * columns + planes[1][owner] * rows + planes[2][owner]


def _nearest(
    corners: np.ndarray, depth: np.ndarray, shape: tuple[int, int], cut: float
) -> np.ndarray:
    """The nearest triangle at each pixel of the flattened picture; -1 where there is none."""
    best = np.full(shape[0] * shape[1], -1, np.int64)
    steps = 2**30 / max(corners[..., 2].max(initial=0), 1)
    work = np.cumsum(np.abs(_doubled_areas(corners)) / 2 + np.ptp(corners[..., 1], axis=1))
    for batch in np.split(np.arange(len(work)), np.flatnonzero(np.diff(work // _BATCH)) + 1):
        owner, columns, rows = _fragments(corners[batch])
        owner = batch[owner]
        if cut < np.inf:
            kept = _evaluate(depth, owner, columns, rows) < cut
            owner, columns, rows = owner[kept], columns[kept], rows[kept]
        nearness = (_evaluate(depth, owner, columns, rows) * steps).clip(0, 2**30)
        np.maximum.at(best, rows * shape[1] + columns, nearness.astype(np.int64) << 32 | owner)
    return np.where(best < 0, -1, best & 0xFFFFFFFF)


def _fragments(corners: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Triangle, column and row of every pixel whose centre lies in a triangle."""
    order = np.argsort(corners[..., 1], axis=1)
    x, y = (np.take_along_axis(corners[..., i], order, axis=1).T for i in (0, 1))
    triangle, rows = _between(y[0], y[2])
    x, y = x[:, triangle], y[:, triangle]

    def crossing(top: int, bottom: int) -> np.ndarray:
        slope = (x[bottom] - x[top]) / np.maximum(y[bottom] - y[top], 1e-30)
        return x[top] + (rows + 0.5 - y[top]) * slope

    long, short = crossing(0, 2), np.where(rows + 0.5 < y[1], crossing(0, 1), crossing(1, 2))
    span, columns = _between(np.minimum(long, short), np.maximum(long, short))
    return triangle[span], columns, rows[span]


def _between(low: np.ndarray, high: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """All pairs (i, k) with low[i] <= k + 0.5 < high[i]."""
    first, end = (np.ceil(bound - 0.5).astype(np.int64) for bound in (low, high))
    counts = end - first
    index = np.repeat(np.arange(len(counts)), counts)
    return index, np.arange(len(index)) + (end - np.cumsum(counts))[index]


def _edges(faces: np.ndarray, depths: np.ndarray, slopes: np.ndarray) -> np.ndarray:
    edges = np.zeros(faces.shape, bool)
    for one, other in ((np.s_[1:], np.s_[:-1]), (np.s_[:, 1:], np.s_[:, :-1])):
        jump = np.abs(depths[one] - depths[other]) > 6 + 2 * np.maximum(slopes[one], slopes[other])
        apart = jump | (faces[one] != faces[other])
        edges[one] |= apart
        edges[other] |= apart
    return edges


def _shrunk(picture: np.ndarray) -> np.ndarray:
    offsets = range(_OVERSAMPLE)
    samples = [picture[i::_OVERSAMPLE, j::_OVERSAMPLE] for i in offsets for j in offsets]
    total = np.asarray(np.sum(samples, axis=0, dtype=np.uint16))
    return (total // len(samples)).astype(np.uint8)
