"""Holes and weights that cancel a rotor's unbalance, each acting at its own centre of mass.

In mm and t. An unbalance is complex: mass × radius × exp(j angle).
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from ..frame import MM, Axes, InputError, solids

#: Along the rotor's axis, the way that each kind of surface faces.
OUTWARD = {"low_end": -1, "high_end": 1, "rim": 0}

_PLACES, _WEIGHTS = np.polynomial.legendre.leggauss(32)


@dataclass(frozen=True)
class Site:
    """Where a correction goes. Without a `surface` it is centred on the position and radius."""

    position: float
    radius: float
    surface: str | None
    adds: bool
    density: float
    drill: float | None


class Correction(NamedTuple):
    """A flat-bottomed hole, or a round weight as high as it is wide."""

    site: Site
    angle: float
    mass: float
    diameter: float  # 0 for a hole without a drill, as is its length
    length: float

    @property
    def centre(self) -> float:
        """The axial position of its centre of mass."""
        outward = OUTWARD[self.site.surface or "rim"] * (1 if self.site.adds else -1)
        return self.site.position + outward * self.length / 2

    @property
    def extent(self) -> tuple[float, float]:
        """Where it starts and ends, out of the surface."""
        if not self.site.surface:
            return -self.length / 2, self.length / 2
        return (0, self.length) if self.site.adds else (-self.length, 0)

    def mouth(self, rotor: Axes) -> Axes:
        """On the surface, with z out of it."""
        site, turned = self.site, rotor.moved(turn=self.angle)
        radial, around, axial = turned.rows
        way = radial if site.surface == "rim" else axial * OUTWARD[site.surface or "high_end"]
        return Axes(turned.place(site.radius, 0, site.position), way, around)

    def solid(self, rotor: Axes, start: float, end: float) -> solids.Prism:
        """Its cylinder between two heights over the surface."""
        return solids.cylinder(self.diameter / 2, end - start, self.mouth(rotor).moved(z=start))


def split(resultant: complex, moment: complex, planes: Sequence[float] | np.ndarray) -> np.ndarray:
    """The lever rule: the unbalances in two planes with this sum and this moment about z = 0."""
    second = (moment - resultant * planes[0]) / (planes[1] - planes[0])
    return np.array([resultant - second, second])


def turn(vector: complex) -> float:
    """Its angle in [0, 2π), and 0 where it has none."""
    angle = float(np.angle(vector)) % math.tau
    return angle if vector and 1e-12 < angle < math.tau - 1e-12 else 0.0


def correct(
    resultant: complex, moment: complex, sites: Sequence[Site], noise: float
) -> list[Correction]:
    """A correction's size moves its centre, which changes the split: iterate until it rests."""
    centres = np.array([site.position for site in sites])
    distance = centres[1] - centres[0]
    for _ in range(1000):
        shares = split(resultant, moment, centres)
        pair = [_sized(s, u * (abs(u) > noise)) for s, u in zip(sites, shares, strict=True)]
        step = np.array([each.centre for each in pair]) - centres
        if abs(step).max() <= 1e-10 * distance:
            if sites[0].surface and _meet(*pair):
                break
            return pair
        centres = centres + step / 2
        if centres[1] <= centres[0]:
            break
    if sites[0].adds:
        raise InputError(
            "The two weights would meet. Move plane_positions apart, or raise density."
        )
    raise InputError(
        "The two holes would meet before the rotor is balanced. Change drill_diameter, move "
        "plane_positions apart, or set correction to add."
    )


def _sized(site: Site, unbalance: complex) -> Correction:
    angle, mass = turn(-unbalance if site.adds else unbalance), abs(unbalance) / site.radius
    on_rim = site.surface == "rim" and mass > 0
    if site.adds:
        size = (4 * mass / (math.pi * site.density)) ** (1 / 3)
        if on_rim:  # its centre stands half its height above the rim
            half = size / (2 * site.radius)
            share = brentq(lambda s: s**3 * (1 + s * half) - 1, 0, 1, xtol=1e-15)
            mass, size = mass * share**3, size * share
        return Correction(site, angle, mass, size, size)
    if site.drill is None:
        return Correction(site, angle, mass, 0, 0)
    depth = mass / (site.density * math.pi * site.drill**2 / 4)
    if on_rim:
        depth = _radial_depth(site.radius, site.drill, abs(unbalance) / site.density)
        mass = site.density * _radial_hole(site.radius, site.drill, depth)[0]
    return Correction(site, angle, mass, site.drill, depth)


def _radial_hole(radius: float, drill: float, depth: float) -> tuple[float, float]:
    """The volume, and its moment about the axis, between a flat bottom and the curved rim."""
    bottom = radius - depth
    reach = min(drill / 2, math.sqrt(depth * (radius + bottom)))  # a shallow hole is only a flat
    across = reach * np.sin(_PLACES * np.pi / 2)
    widths = reach * np.cos(_PLACES * np.pi / 2) * _WEIGHTS * np.pi / 2
    strips = widths * np.sqrt(drill**2 - 4 * across**2)
    squares = depth * (radius + bottom) - across**2
    heights = np.sqrt(squares + bottom**2) - bottom
    return float(strips @ heights), float(strips @ squares / 2)


def _radial_depth(radius: float, drill: float, moment: float) -> float:
    if drill >= 2 * radius:
        raise InputError(
            f"drill_diameter is not less than the rim's {MM.text(2 * radius, 'mm')}. Make it less."
        )
    if _radial_hole(radius, drill, radius)[1] < moment:
        raise InputError(
            f"A hole from the rim at radius {MM.text(radius, 'mm')} takes off too little, even "
            "down to the axis. Raise drill_diameter, or set correction to add."
        )
    return brentq(lambda h: _radial_hole(radius, drill, h)[1] - moment, 0, radius, xtol=1e-14)


def _meet(first: Correction, second: Correction) -> bool:
    """Whether they overlap both along the axis and seen along it."""
    lengths, traces = [], []
    for each in (first, second):
        lengths.append(each.diameter if each.site.surface == "rim" else each.length)
        traces.append(each.mouth(Axes()).place(0, 0, np.linspace(*each.extent, 20))[:, :2])
    apart = np.linalg.norm(traces[0][:, None] - traces[1], axis=-1).min()
    beside = second.centre - first.centre < sum(lengths) / 2
    return bool(
        first.mass and second.mass and beside and apart < (first.diameter + second.diameter) / 2
    )
