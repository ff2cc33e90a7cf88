"""Deformations as functions of what scatters, traced with real solves.

Each driver, such as a fit's interference, is varied alone about the mean assembly, with all else
acting. That gives a broken line for it, whose bends are found by more solves. The lines are then
added, and solves at the corners of the tolerances tell whether that is allowed.
"""

import itertools
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...errors import InputError, MashError, SolveError
from .link import Link

MOST_DRIVERS = 6

Point = tuple[float, ...]  # a value for each driver
#: For each point, its readings or why there are none.
Solve = Callable[[list[Point]], list[Any]]

_TAIL = 5.0  # standard deviations to which a law without bounds is followed
_BOUNDS = {"uniform": math.sqrt(3), "triangular": math.sqrt(6)}
_ROUNDS = 6
_AIM, _WORST = 0.002, 0.02  # errors, as shares of the deformations' spread
_NOISE = 1e-5  # mm


@dataclass(frozen=True)
class Driver:
    """`band` is what the tolerances allow, and `reach` what the laws do."""

    name: str
    unit: str
    mean: float
    band: Sequence[float]
    reach: Sequence[float]

    @classmethod
    def of(cls, name: str, unit: str, terms: Sequence[tuple[Link, float]]) -> "Driver":
        """The sum of some links, each with a factor."""
        mean = math.fsum(c * link.mean for link, c in terms)
        middle = math.fsum(c * link.middle for link, c in terms)
        half = math.fsum(abs(c) * link.width for link, c in terms) / 2
        far = math.fsum(abs(c) * _furthest(link) for link, c in terms)
        if all(link.law != "measured" for link, _ in terms):
            far = min(far, _TAIL * math.hypot(*(c * link.sigma for link, c in terms)))
        band = middle - half, middle + half
        reach = min(band[0], mean - far), max(band[1], mean + far)
        return cls(name, unit, round(mean, 9), *([round(x, 9) for x in r] for r in (band, reach)))

    def words(self, value: float) -> str:
        shown = f"{1e3 * value:.3g} µm" if self.unit == "mm" else f"{value:.4g} {self.unit}"
        return f"{self.name} at {shown}"


def _furthest(link: Link) -> float:
    if link.law == "measured":
        return max(abs(size - link.mean) for size in link.measured)
    return link.sigma * _BOUNDS.get(link.law, _TAIL)


def trace(
    solve: Solve, drivers: Sequence[Driver], ratios: Sequence[float], linear: bool = False
) -> dict[str, Any]:
    """`base`, the readings of the mean assembly; for each driver a curve of `knots` and `values`;
    the estimated `error` of the weighted sum; the number of `solves`; and `warnings`.

    `ratios` weigh the readings in the error. Where the problem is known to be `linear`, the ends
    of each line are enough.
    """
    weights, means = np.abs(ratios), tuple(driver.mean for driver in drivers)
    known: dict[Point, np.ndarray] = {}
    warnings: list[str] = []

    def moved(index: int, value: float) -> Point:
        return (*means[:index], round(float(value), 9), *means[index + 1 :])

    def find(points: list[Point]) -> None:
        points = [point for point in dict.fromkeys(points) if point not in known]
        for point, found in zip(points, solve(points), strict=True):
            if not isinstance(found, MashError):
                known[point] = np.asarray(found)
                continue
            at = ", ".join(d.words(x) for d, x in zip(drivers, point, strict=True))
            inside = (
                d.band[0] <= x <= d.band[1] or x == d.mean
                for d, x in zip(drivers, point, strict=True)
            )
            if all(inside):
                raise SolveError(f"With {at}, which the tolerances allow: {found}")
            warnings.append(
                f"With {at}, beyond the tolerances, there is no solution; the deformation is "
                "extrapolated to such assemblies."
            )

    def curve(index: int) -> dict[str, Any]:
        own = sorted(point for point in known if point == moved(index, point[index]))
        return {
            "knots": np.array([p[index] for p in own]),
            "values": np.array([known[p] for p in own]),
        }

    corners = [] if linear else list(itertools.product(*(driver.band for driver in drivers)))
    first = [moved(i, x) for i, driver in enumerate(drivers) for x in _start(driver, linear)]
    find([means, *first, *corners])
    spread = float(weights @ np.ptp(list(known.values()), axis=0))
    for left in reversed(range(_ROUNDS)):
        curves = [curve(index) for index in range(len(drivers))]
        doubts = [_doubts(each["knots"], each["values"] * weights) for each in curves]
        aim = _AIM * spread + _NOISE / 10
        wanted = [moved(i, x) for i, own in enumerate(doubts) for x, gap in own if gap > aim]
        if not (wanted and left):
            break
        find(wanted)
    response: dict[str, Any] = {"base": known[means], "curves": curves}
    bends = sum(max((gap for _, gap in own), default=0.0) for own in doubts)
    added = [deformations(response, np.reshape(corner, (-1, 1)))[:, 0] for corner in corners]
    misses = [float(weights @ abs(a - known[c])) for a, c in zip(added, corners, strict=True)]
    if (miss := max(misses, default=0.0)) > _WORST * spread + _NOISE:
        corner = corners[misses.index(miss)]
        at = " and ".join(d.words(x) for d, x in zip(drivers, corner, strict=True))
        raise InputError(
            f"Its effects cannot be separated: with {at}, their sum misses the real solve by "
            f"{1e3 * miss:.2g} µm. One changes what another does, as when it loosens a fit. Let "
            "fewer of them scatter, and solve a chain for each extreme of the others."
        )
    if bends > _WORST * spread + _NOISE:
        raise SolveError(
            f"Its deformation is too irregular to follow within {1e3 * bends:.2g} µm. Try a finer "
            "mesh at the contacts, or narrower tolerances."
        )
    return {
        "base": known[means].tolist(),
        "curves": [{key: array.tolist() for key, array in each.items()} for each in curves],
        "error": max(miss, bends),
        "solves": len(known),
        "warnings": warnings,
    }


def _start(driver: Driver, linear: bool) -> list[float]:
    """Knots that nearly coincide would turn the solver's noise into slopes."""
    if linear:
        return list(driver.reach)
    found = [driver.mean, *driver.band]
    for x in (*driver.reach, *((end + driver.mean) / 2 for end in driver.band)):
        if min(abs(x - other) for other in found) > 0.01 * np.ptp(driver.reach):
            found.append(x)
    return found


def _doubts(knots: np.ndarray, values: np.ndarray) -> list[tuple[float, float]]:
    """For each interval, where its neighbours' lines meet, and how far that is from its own.

    That is the very place of a lone bend, and bounds the error of a convex curve.
    """
    if len(knots) < 3:
        return []
    steps = np.diff(knots)
    turns = np.abs(np.diff(np.diff(values, axis=0) / steps[:, None], axis=0)).sum(axis=1) + 1e-30
    before, after = np.r_[turns[0], turns], np.r_[turns, turns[-1]]
    share = after / (before + after)
    places = knots[:-1] + steps * np.clip(share, 0.02, 0.98)
    return list(zip(places.tolist(), (steps * before * share).tolist(), strict=True))


def deformations(response: dict[str, Any], drivers: np.ndarray) -> np.ndarray:
    """The readings (r, n) for the drivers' values (d, n). Lines go straight on past their ends."""
    base = np.array(response["base"])[:, None]
    found = np.repeat(base, drivers.shape[1], axis=1)
    for curve, at in zip(response["curves"], drivers, strict=True):
        knots, values = np.asarray(curve["knots"]), np.transpose(curve["values"])
        if len(knots) > 1:
            left = np.clip(np.searchsorted(knots, at) - 1, 0, len(knots) - 2)
            slopes = np.diff(values) / np.diff(knots)
            found += values[:, left] + slopes[:, left] * (at - knots[left]) - base
    return found


def onset(knots: Sequence[float], pressures: Sequence[float]) -> float | None:
    """The interference up to which a fit has no pressure; None if it always has some."""
    x, p = np.array(knots), np.array(pressures)
    tight = np.flatnonzero(p > max(1e-4 * p.max(), 1e-9))
    if not len(tight):
        return float(x[-1])
    if not (first := tight[0]):
        return None
    if first + 1 == len(x) or p[first + 1] <= p[first]:
        return float(x[first - 1])
    slope = (p[first + 1] - p[first]) / (x[first + 1] - x[first])
    return float(max(x[first] - p[first] / slope, x[first - 1]))
