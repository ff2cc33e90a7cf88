"""A faceted solid's silhouettes, along a given direction or along axes that turn with it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize, minimize_scalar
from scipy.spatial import ConvexHull, cKDTree

from ..errors import SolveError

MOST_VERTICES = 500  # of an outline

_DISTINCT = 0.03  # second moments that are closer than this share do not fix an axis
_HARMONICS = 24
_FAINT_PLACES, _FAINT_NORMALS = 3e-4, 4e-3  # harmonics that facets alone can make
_PLACES = 0.2  # how much the surface's places count beside its normals
_TILT = np.array([1.3e-6, 0.7e-6])  # rad; no face is then seen exactly edge on
_JITTER, _WELD, _STRAIGHT = 1e-10, 1e-7, 1e-5  # of the size


class Silhouettes(NamedTuple):
    """Outer outlines (n, 2), anticlockwise. Principal views start with the one along the axis of
    least spread, which shows a plate's face."""

    outlines: list[np.ndarray]
    fullness: float  # the volume over that of a ball with the same surface area
    centre: np.ndarray
    bridged: bool  # an outline fell into separate pieces, and is their convex hull


def silhouettes(
    points: np.ndarray, triangles: np.ndarray, direction: np.ndarray | None = None
) -> Silhouettes:
    """One, as seen from the tip of `direction`; without that, three along the principal axes."""
    middle = points.mean(axis=0)
    size = np.linalg.norm(points - middle, axis=1).max()
    points, triangles = _welded((points - middle) / size, triangles)
    volume, centre, spread = _moments(points[triangles])
    points = points - centre
    corners = points[triangles if volume > 0 else triangles[:, ::-1]]
    if direction is None:
        axes = principal_axes(corners, spread)
        frames = [np.roll(axes, -1 - k, axis=0) for k in range(3)]
    else:
        frames = [_frame(direction)]
    views = [_outline(points @ frame.T, triangles) for frame in frames]
    return Silhouettes(
        [outline * size for outline, _ in views],
        float(6 * np.sqrt(np.pi) * abs(volume) / _faces(corners)[0].sum() ** 1.5),
        middle + centre * size,
        any(bridged for _, bridged in views),
    )


def thinned(outline: np.ndarray) -> np.ndarray:
    """An outline (n, 2) about its middle, with at most `MOST_VERTICES` vertices."""
    path = (outline - outline.mean(axis=0)) @ np.array([1, 1j])
    kept = _simplified(path / abs(path).max()) * abs(path).max()
    return np.column_stack([kept.real, kept.imag])


def _welded(points: np.ndarray, triangles: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    pairs = cKDTree(points).query_pairs(_WELD, output_type="ndarray")
    first = np.arange(len(points))
    np.minimum.at(first, pairs[:, 1], pairs[:, 0])
    joined = first[triangles]
    return points, joined[(joined != np.roll(joined, 1, axis=1)).all(axis=1)]


def _faces(corners: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Each facet's area and unit normal."""
    a, b, c = corners.transpose(1, 0, 2)
    normals = np.cross(b - a, c - a) / 2
    areas = np.linalg.norm(normals, axis=1)
    return areas, normals / np.maximum(areas, 1e-300)[:, None]


def _moments(corners: np.ndarray) -> tuple[float, np.ndarray, np.ndarray]:
    """Volume, centroid and covariance, from the tetrahedra between the origin and each facet."""
    volumes, sums = np.linalg.det(corners) / 6, corners.sum(axis=1)
    if abs(volumes.sum()) < 1e-12:
        raise SolveError("its faces enclose no volume")
    shares = volumes / volumes.sum()
    centre = shares @ sums / 4
    five = np.concatenate([corners, sums[:, None]], axis=1)
    second = np.einsum("t,tki,tkj->ij", shares, five, five) / 20
    return volumes.sum(), centre, second - np.outer(centre, centre)


def principal_axes(corners: np.ndarray, spread: np.ndarray) -> np.ndarray:
    """Right-handed rows, from least spread to most. Where second moments are alike, as in a
    hexagon or a cube, higher moments of the surface decide: those of its normals, which point to
    its largest flats, and less strongly those of its places. Both turn with the solid, and where
    they tie by symmetry the views are the same."""
    values, vectors = np.linalg.eigh(spread)
    gaps = np.diff(values) / values[1:]
    axes = vectors.T.copy()
    if gaps.min() < _DISTINCT:
        odd = 0 if gaps[0] > gaps[1] else 2
        pole = axes[odd] if gaps.max() >= _DISTINCT else _prominent_direction(corners)
        x, y, _ = _frame(pole)
        angle = _prominent_angle(corners, x + 1j * y)
        across = np.cos(angle) * x + np.sin(angle) * y
        axes = np.array([pole, np.cross(pole, across), across])
        if odd == 2 and gaps.max() >= _DISTINCT:
            axes = np.roll(axes, -1, axis=0)
    axes[2] = np.cross(axes[0], axes[1])
    return axes


def _frame(z: np.ndarray) -> np.ndarray:
    z = z / np.linalg.norm(z)
    y = np.cross(z, np.eye(3)[np.abs(z).argmin()])
    y /= np.linalg.norm(y)
    return np.array([np.cross(y, z), y, z])


def _mean_powers(values: np.ndarray, highest: int) -> Iterator[np.ndarray]:
    """The exact mean of f^n over each triangle for n = 1, 2..., where f is linear with `values`
    (triangles, 3, ...) at the corners: 2 h_n / ((n + 1)(n + 2)), h_n being the sum of all
    products of n corner values."""
    one = two = three = np.ones_like(values[:, 0])
    for n in range(1, highest + 1):
        one = one * values[:, 0]
        two = one + two * values[:, 1]
        three = two + three * values[:, 2]
        yield 2 * three / ((n + 1) * (n + 2))


def _prominent_angle(corners: np.ndarray, plane: np.ndarray) -> float:
    """Where the series with the coefficients ∫(x + iy)^n dA / ∫r^n dA peaks, summed for normals and
    places. A round part has only faint ones, which are left out; it looks alike from all sides."""
    areas, normals = _faces(corners)
    places, normals = corners @ plane, normals @ plane
    powers = zip(
        _mean_powers(places, _HARMONICS), _mean_powers(abs(places), _HARMONICS), strict=True
    )
    series = np.array([areas @ turned / (areas @ plain) for turned, plain in powers])
    facing = np.array(
        [areas @ normals**n / (areas @ abs(normals) ** n) for n in range(1, _HARMONICS + 1)]
    )
    series = _PLACES * series * (abs(series) > _FAINT_PLACES)
    series += facing * (abs(facing) > _FAINT_NORMALS)

    def depth(angle: np.ndarray) -> np.ndarray:
        phases = np.multiply.outer(angle, np.arange(1, _HARMONICS + 1))
        return -(np.exp(-1j * phases) @ series).real

    angles, step = np.linspace(0, 2 * np.pi, 2880, endpoint=False, retstep=True)
    best = angles[depth(angles).argmin()]
    bounds = best - step, best + step
    return float(minimize_scalar(depth, bounds=bounds, method="bounded", options={"xatol": 1e-9}).x)


def _prominent_direction(corners: np.ndarray) -> np.ndarray:
    """The unit vector d with the greatest mean of (d·n)^8 for the normals, plus a share of that
    of (d·x)^7 + (d·x)^8 for the places, which are scaled to reach 1."""
    corners = corners / np.linalg.norm(corners, axis=2).max()
    areas, normals = _faces(corners)

    def reach(direction: np.ndarray) -> float:
        direction = direction / np.linalg.norm(direction)
        *_, odd, even = _mean_powers(corners @ direction, 8)
        return float(np.average((normals @ direction) ** 8 + _PLACES * (odd + even), weights=areas))

    height, turn = np.linspace(-0.995, 0.995, 200), np.arange(200) * np.pi * (3 - np.sqrt(5))
    ring = np.sqrt(1 - height**2)
    tries = np.column_stack([ring * np.cos(turn), ring * np.sin(turn), height])
    tries = tries[np.argsort([-reach(each) for each in tries])]
    peaks: list[tuple[float, np.ndarray]] = []
    while len(tries) and len(peaks) < 12:  # the best tries that are well apart
        x, y, z = _frame(tries[0])
        found = minimize(lambda s, x=x, y=y, z=z: -reach(z + s[0] * x + s[1] * y), [0, 0], tol=1e-7)
        peaks.append((found.fun, z + found.x @ [x, y]))
        tries = tries[tries @ z < 0.8]
    return _frame(min(peaks, key=lambda peak: peak[0])[1])[2]


def _outline(points: np.ndarray, triangles: np.ndarray) -> tuple[np.ndarray, bool]:
    """The outline along z, and whether it is bridged. A minute tilt and jitter leave no two edges
    in line and no three through a point, so that the walk round them needs no tolerance."""
    flat = points[:, :2] + points[:, 2:] * _TILT
    flat = flat + np.random.default_rng(0).normal(0, _JITTER, flat.shape)
    places = flat @ np.array([1, 1j])
    folds = _folds(places, triangles)
    used, edges = np.unique(folds, return_inverse=True)
    places, edges = places[used], edges.reshape(-1, 2)
    outline = _simplified(_walk_round(places, edges))
    if bridged := _leaves_out(outline, places):
        outline = _simplified(places[ConvexHull(flat[used]).vertices])
    return np.column_stack([outline.real, outline.imag]), bridged


def _cross(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return a.real * b.imag - a.imag * b.real


def _folds(places: np.ndarray, triangles: np.ndarray) -> np.ndarray:
    """The edges that do not have as many facets on their left as on their right."""
    ends = np.roll(triangles, -1, axis=1)
    a, b, c = places[triangles].T
    sides = np.sign(_cross(b - a, c - a))[:, None] * np.sign(ends - triangles)
    keys = np.minimum(triangles, ends).astype(np.int64) * len(places) + np.maximum(triangles, ends)
    edges, which = np.unique(keys.ravel(), return_inverse=True)
    return np.column_stack(np.divmod(edges[np.bincount(which, sides.ravel()) != 0], len(places)))


def _walk_round(places: np.ndarray, edges: np.ndarray) -> np.ndarray:
    """From the leftmost vertex, it turns as far right as it can at each vertex and crossing."""
    neighbours: list[list[int]] = [[] for _ in places]
    for a, b in edges.tolist():
        neighbours[a].append(b)
        neighbours[b].append(a)
    starts, ends = places[edges].T
    left, right = np.minimum(starts.real, ends.real), np.maximum(starts.real, ends.real)
    low, high = np.minimum(starts.imag, ends.imag), np.maximum(starts.imag, ends.imag)

    def rightmost(vertex: int, back: complex, behind: int) -> int:
        others = [other for other in neighbours[vertex] if other != behind] or [behind]
        turns = np.angle((places[others] - places[vertex]) / back) % (2 * np.pi)
        return others[turns.argmin()]

    tail = int(places.real.argmin())
    head = rightmost(tail, -1, -1)
    first, done, path = (tail, head), 0.0, []
    came = first  # the edge before, which a crossing has just left
    for _ in range(20 * len(edges)):
        a, b = places[tail], places[head]
        path.append(a + done * (b - a))
        near = (left <= max(a.real, b.real)) & (right >= min(a.real, b.real))
        near = edges[near & (low <= max(a.imag, b.imag)) & (high >= min(a.imag, b.imag))]
        near = near[((near != tail) & (near != head)).all(axis=1)]
        near = near[(near[:, 0] != min(came)) | (near[:, 1] != max(came))]
        came = tail, head
        sides = _cross(b - a, places[near] - a)
        crossing = sides[:, 0] * sides[:, 1] < 0
        near, sides = near[crossing], sides[crossing]
        p, q = places[near].T
        before, after = _cross(q - p, a - p), _cross(q - p, b - p)
        shares = np.divide(before, before - after, np.ones(len(p)), where=before * after < 0)
        shares[shares <= done] = 1
        if len(shares) and shares.min() < 1:
            met = shares.argmin()
            order = np.argsort(-sides[met])
            (tail, head), (port, starboard) = near[met, order], sides[met, order]
            done = port / (port - starboard)
        else:
            tail, head, done = head, rightmost(head, a - b, tail), 0.0
            if (tail, head) == first:
                return np.array(path)
    raise SolveError("its silhouette does not close")


def _distances(points: np.ndarray, a: np.ndarray, b: np.ndarray) -> np.ndarray:
    """From the segment between a and b."""
    share = ((points - a) * np.conj(b - a)).real / np.maximum(abs(b - a) ** 2, 1e-300)
    return abs(points - a - share.clip(0, 1) * (b - a))


def _simplified(path: np.ndarray) -> np.ndarray:
    """Douglas and Peucker's thinning, coarser where too many vertices would remain."""
    path = np.roll(path, -abs(path).argmax())
    path, far = np.append(path, path[0]), int(abs(path - path[0]).argmax())
    weights = np.zeros(len(path) - 1)
    weights[[0, far]] = np.inf
    spans = [(0, far, np.inf), (far, len(path) - 1, np.inf)]
    while spans:
        i, j, most = spans.pop()
        off = _distances(path[i + 1 : j], path[i], path[j])
        if len(off) and off.max() > _STRAIGHT:
            k = i + 1 + int(off.argmax())
            weights[k] = min(off.max(), most)
            spans += [(i, k, weights[k]), (k, j, weights[k])]
    least = np.sort(weights)[-MOST_VERTICES - 1] if len(weights) > MOST_VERTICES else 0
    kept = path[:-1][weights > 1.001 * least]  # vertices that symmetry makes alike go together
    if len(kept) < 3:
        raise SolveError("its silhouette is too thin to measure")
    return kept


def _leaves_out(outline: np.ndarray, places: np.ndarray) -> bool:
    """Whether any of a sample of the places is well outside the outline."""
    tried = places[:: len(places) // 400 + 1, None]
    a, b = outline, np.roll(outline, -1)
    outside = tried[abs(np.angle((b - tried) * np.conj(a - tried)).sum(axis=1)) < np.pi]
    slack = 5e-3 if len(outline) < MOST_VERTICES / 2 else 5e-2  # a long one may have been thinned
    return bool((_distances(outside, a, b).min(axis=1) > slack).any())
