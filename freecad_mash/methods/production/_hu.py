"""Hu's seven invariants of an outline, and distances between them. A point is x + iy."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

DEGREES = np.array([1, 2, 3, 3, 6, 4, 6])  # M_i goes as M1 to this power

_GAUSS, _WEIGHTS = np.polynomial.legendre.leggauss(3)


class Figure(NamedTuple):
    """An outline's invariants, with those that are only noise at zero."""

    hu: np.ndarray
    traits: np.ndarray  # see `traits`
    outline: np.ndarray | None = None  # about its centroid, with a radius of gyration of 1
    size: float = 1.0  # that radius before scaling


class Distances(NamedTuple):
    terms: int
    i1: float
    i2: float
    i3: float


def enclosed_area(outline: np.ndarray) -> float:
    """Positive if it runs anticlockwise."""
    outline = outline - outline[0]
    return float((outline.conj() * np.roll(outline, -1)).imag.sum() / 2)


def crosses_itself(outline: np.ndarray) -> bool:
    """Whether two edges that are not neighbours meet. Only those that overlap in x are tried."""
    a, b, count = outline, np.roll(outline, -1), len(outline)
    order = np.argsort(np.minimum(a.real, b.real))
    a, b = a[order], b[order]
    low, high = np.minimum(a.imag, b.imag), np.maximum(a.imag, b.imag)
    beyond = np.searchsorted(np.minimum(a.real, b.real), np.maximum(a.real, b.real), "right")
    slack, i = 1e-12 * abs(outline - outline[0]).max(), np.arange(count)

    def straddles(edge: np.ndarray, other: np.ndarray) -> np.ndarray:
        along = (b[edge] - a[edge]) / abs(b[edge] - a[edge])
        sides = ((np.array([a[other], b[other]]) - a[edge]) / along).imag
        return (sides.min(axis=0) <= slack) & (sides.max(axis=0) >= -slack)

    for offset in range(1, count):
        if not len(i := i[i + offset < beyond[i]]):
            break
        j = i + offset
        apart = abs(order[i] - order[j])
        near = (apart > 1) & (apart < count - 1) & (low[i] <= high[j]) & (low[j] <= high[i])
        if near.any() and (straddles(i[near], j[near]) & straddles(j[near], i[near])).any():
            return True
    return False


def _samples(outline: np.ndarray, weighting: str, degree: int) -> tuple[np.ndarray, np.ndarray]:
    """Points and weights whose sums give the moments of one degree about the origin exactly.

    Over an area, a moment of degree n is ∮ f (x dy - y dx) / (n + 2), by Euler's theorem on
    homogeneous functions."""
    if weighting == "points":
        return outline, np.ones(len(outline))
    steps = np.roll(outline, -1) - outline
    weights = abs(steps)
    if weighting == "area":
        weights = (outline.conj() * steps).imag / (degree + 2) * np.sign(enclosed_area(outline))
    points = outline[:, None] + steps[:, None] * (1 + _GAUSS) / 2
    return points.ravel(), np.outer(weights, _WEIGHTS / 2).ravel()


def _moment(outline: np.ndarray, weighting: str, p: int, q: int) -> complex:
    points, weights = _samples(outline, weighting, p + q)
    return complex(weights @ (points**p * points.conj() ** q))


def figure(outline: np.ndarray, weighting: str, noise: float = 0.0) -> Figure:
    """From the normalised moments c_pq of z^p conj(z)^q (Flusser's form of Hu's formulas):
    M1 = c11, M2 = |c20|², M3 = |c30|², M4 = |c21|², M5 + i M7 = c30 conj(c21)³ and
    M6 = Re(c20 conj(c21)²).

    `noise` is the error of each c_pq as a share of M1^((p+q)/2). An invariant that it could have
    made is set to zero."""
    outline = outline - outline.mean()
    mass = _moment(outline, weighting, 0, 0).real
    outline = outline - _moment(outline, weighting, 1, 0) / mass
    gyration = np.sqrt(_moment(outline, weighting, 1, 1).real / mass)
    c20, c30, c21 = (
        _moment(outline, weighting, p, q) / mass / gyration ** (p + q)
        for p, q in ((2, 0), (3, 0), (2, 1))
    )
    skew, lean = c30 * c21.conjugate() ** 3, (c20 * c21.conjugate() ** 2).real
    a, b, c = abs(c20), abs(c30), abs(c21)
    shares = np.array([1, a**2, b**2, c**2, skew.real, lean, skew.imag])  # M_i / M1^k
    skew_error, lean_error = noise * (c**3 + 3 * b * c**2), noise * (c**2 + 2 * a * c)
    errors = np.array([0, noise**2, noise**2, noise**2, skew_error, lean_error, skew_error])
    hu = shares * (gyration**2 / (mass**2 if weighting == "contour" else mass)) ** DEGREES
    kept = abs(shares) >= np.maximum(errors, 1e-12)
    return Figure(np.where(kept, hu, 0.0), traits(hu), outline / gyration, gyration)


def traits(hu: np.ndarray) -> np.ndarray:
    """The invariants as numbers of order 1 that change little when the outline does: ln √M1, the
    sizes of c20, c30 and c21, and the angles that M5 to M7 hold, each weighted by the lesser of
    the moments between which it lies. The last changes sign in a mirror. NaN unless M1 > 0."""
    if hu[0] <= 0:
        return np.full(7, np.nan)
    shares = hu / hu[0] ** DEGREES
    a, b, c = np.sqrt(abs(shares[1:4]))
    sizes = np.maximum([b * c**3, a * c**2, b * c**3], 1e-300)
    turns = np.clip(shares[4:] / sizes, -1, 1) * np.minimum([b, a, b], c)
    return np.array([np.log(hu[0]) / 2, a, b, c, *turns])


def _unhanded(values: np.ndarray, ignore_mirror: bool) -> np.ndarray:
    return np.append(values[:6], abs(values[6])) if ignore_mirror else values


def gap(a: Figure, b: Figure, ignore_mirror: bool) -> float:
    """A distance with all seven terms, no pole and no jump."""
    return float(np.linalg.norm(np.subtract(*(_unhanded(f.traits, ignore_mirror) for f in (a, b)))))


def distances(a: Figure, b: Figure, ignore_mirror: bool) -> Distances:
    """With h = sign(M) lg|M|: I1 = Σ|1/hA - 1/hB|, I2 = Σ|hA - hB| and I3 = Σ|hA - hB|/|hA|, over
    the terms for which neither |M| is 0 or 1."""
    both = np.array([_unhanded(each.hu, ignore_mirror) for each in (a, b)])
    both = both[:, ((both != 0) & (abs(abs(both) - 1) > 1e-13)).all(axis=0)]
    ours, theirs = np.sign(both) * np.log10(abs(both))
    apart = abs(ours - theirs)
    return Distances(
        len(ours), abs(1 / ours - 1 / theirs).sum(), apart.sum(), (apart / abs(ours)).sum()
    )
