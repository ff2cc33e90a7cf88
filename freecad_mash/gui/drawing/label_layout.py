"""Finds room on the screen for labels. Rectangles are (left, bottom, right, top) in pixels."""

from __future__ import annotations

import numpy as np

_STEP = 12  # between the places that are tried
_CLEAR = 5  # round each label
_SHORTEST = 25  # leader
_SHORTLIST = 200  # places whose leaders are checked for crossings
# What a fault costs, in pixels of leader.
_ON_MODEL, _CROSSING, _ON_ANCHOR, _ON_LABEL = 500, 250, 2000, 1e6


def arrange(
    anchors: np.ndarray, sizes: np.ndarray, view: np.ndarray, taken: np.ndarray, model: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """A rectangle (n, 4) for each label of `sizes` (n, 2) that points at `anchors` (n, 2).

    Labels stay in the `view` (2,), off each other and off `taken` (k, 4). They keep off the
    `model` (m, 4) where that costs no long leader. The largest chooses first. Also returns
    whether each has found room.
    """
    placed, has_room = np.zeros((len(anchors), 4)), np.zeros(len(anchors), bool)
    leaders = np.zeros((0, 2, 2))
    dots = np.hstack([anchors - _CLEAR, anchors + _CLEAR])
    for i in np.argsort(-sizes.prod(axis=1), kind="stable"):
        room = np.maximum(view - sizes[i] - _CLEAR, _CLEAR + 1)
        corners = np.mgrid[_CLEAR : room[0] : _STEP, _CLEAR : room[1] : _STEP].reshape(2, -1).T
        places = np.hstack([corners, corners + sizes[i]])
        ends = leader_end(anchors[i], places)
        padded = places + _CLEAR * np.array([-1, -1, 1, 1])
        cost = np.abs(np.linalg.norm(ends - anchors[i], axis=1) - _SHORTEST)
        cost += _ON_MODEL * np.minimum(_covered(padded, model), 1)
        cost += _ON_ANCHOR * (_covered(padded, dots) > 0)
        blocked = _covered(padded, taken)
        cost += _ON_LABEL * (blocked + (blocked > 0))
        few = np.argsort(cost, kind="stable")[:_SHORTLIST]
        places, ends, cost = places[few], ends[few], cost[few]
        starts, stops = leaders[:, :1], leaders[:, 1:]
        cost += _CROSSING * _cross(anchors[i], ends, starts, stops).sum(axis=0)
        cost += _CROSSING * _through(starts, stops, places).sum(axis=0)
        cost += _CROSSING * _through(anchors[i], ends, taken[:, None]).sum(axis=0)
        best = np.argmin(cost)
        placed[i], has_room[i] = places[best], not blocked[few[best]]
        if has_room[i]:
            taken = np.vstack([taken, places[best]])
            leaders = np.vstack([leaders, [[anchors[i], ends[best]]]])
    return placed, has_room


def leader_end(anchor: np.ndarray, rectangles: np.ndarray) -> np.ndarray:
    """The point of each rectangle that is nearest to the anchor."""
    return np.clip(anchor, rectangles[..., :2], rectangles[..., 2:])


def _covered(places: np.ndarray, others: np.ndarray) -> np.ndarray:
    """The share of each place that lies on the others."""
    a, b = places.T[:, :, None], others.T[:, None, :]
    across = np.maximum(np.minimum(a[2], b[2]) - np.maximum(a[0], b[0]), 0)
    up = np.maximum(np.minimum(a[3], b[3]) - np.maximum(a[1], b[1]), 0)
    return (across * up).sum(axis=1) / (places[:, 2:] - places[:, :2]).prod(axis=1)


def _through(start: np.ndarray, end: np.ndarray, rectangles: np.ndarray) -> np.ndarray:
    """A segment that passes through a rectangle crosses one of its diagonals."""
    rising = _cross(start, end, rectangles[..., [0, 1]], rectangles[..., [2, 3]])
    return rising | _cross(start, end, rectangles[..., [0, 3]], rectangles[..., [2, 1]])


def _cross(a: np.ndarray, b: np.ndarray, c: np.ndarray, d: np.ndarray) -> np.ndarray:
    """Whether the segments ab and cd cross."""
    return (_side(a, b, c) * _side(a, b, d) < 0) & (_side(c, d, a) * _side(c, d, b) < 0)


def _side(a: np.ndarray, b: np.ndarray, point: np.ndarray) -> np.ndarray:
    u, v = b - a, point - a
    return u[..., 0] * v[..., 1] - u[..., 1] * v[..., 0]
