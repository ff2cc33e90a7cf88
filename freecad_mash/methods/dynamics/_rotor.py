"""A rotor as it is picked: its axis, its parts, and where it is corrected. In mm and t."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ..frame import MM, Axes, Face, InputError, Part, Picked, rounds, solids
from ._corrections import Correction

_SAME = 1e-4  # mm
_ALL = 1 - 1e-6  # of a volume


class Seat(NamedTuple):
    """A picked place for a correction."""

    position: float
    radius: float
    surface: str
    part: Part


class _Band(NamedTuple):
    """A stretch of an outer cylinder, in one face or several."""

    radius: float
    low: float
    high: float
    part: Part

    def seat(self, share: float = 0.5) -> Seat:
        return Seat(self.low + share * (self.high - self.low), self.radius, "rim", self.part)


@dataclass(frozen=True)
class Rotor:
    """With nothing picked it has no parts, and turns about the global z axis."""

    axes: Axes
    parts: Sequence[Part] = ()
    seats: Sequence[Seat] = ()
    bearings: Sequence[float] = ()

    @classmethod
    def of(cls, picked: Picked) -> Rotor:
        if not picked:
            return cls(Axes())
        axes = _axes(picked)
        # A bore or an edge that only gives the axis may be the housing's.
        owners = [face.part for face in picked.faces if face.convex] + picked.parts
        owners = owners or [*(f.part for f in picked.faces), *(e.part for e in picked.edges)]
        parts = sorted(dict.fromkeys(owners), key=lambda part: part.label)
        return cls(axes, parts, *_seats_and_bearings(picked, axes))

    def drilled_part(self, hole: Correction, number: int) -> Part:
        """The part that holds the whole hole and lets the drill in; else a refusal."""
        inner, outer = self._probes(hole)
        what = (
            f"Hole {number}, {MM.text(hole.diameter, 'mm')} wide and "
            f"{MM.text(hole.length, 'mm')} deep at {MM.text(hole.angle, 'deg')},"
        )
        cure = "Change drill_diameter, correction_radii or plane_positions, or pick another face."
        share, part = max(((p.share_inside(inner), p) for p in self.parts), key=lambda x: x[0])
        if share < _ALL:
            raise InputError(
                f"{what} would break out of {part.label} or meet a void: "
                f"{100 * (1 - share):.2g} % of it is not in that part's material. {cure}"
            )
        for cover in self.parts:
            if cover.share_inside(outer) > 1 - _ALL:
                raise InputError(f"{what} would start under the material of {cover.label}. {cure}")
        picked = any(seat.part == part for seat in self.seats[number - 1 : number])
        density = part.material and part.material.density
        if density and not picked and not np.isclose(density / hole.site.density, 1):
            raise InputError(
                f"{what} is in {part.label}, of {MM.text(density, 'kg/m**3')}. Pick that part's "
                "face, or give this density in correction_surfaces."
            )
        return part

    def drill(self, hole: Correction) -> solids.Solid:
        """The hole, and a little of the air over it.

        A radial one has eight walls. With one long spline for its mouth, FreeCAD's own mass
        properties would miss up to 40 % of a small hole's moment.
        """
        whole = hole.solid(self.axes, -hole.length, hole.diameter / 20)
        if hole.site.surface != "rim":
            return whole
        points = Axes().polar(hole.diameter / 2, np.linspace(0, 2 * np.pi, 17))[:, :2]
        return replace(whole, outline=[solids.Arc(*points[n : n + 3]) for n in range(0, 16, 2)])

    def _probes(self, hole: Correction) -> tuple[solids.Solid, solids.Solid]:
        """The drill's parts below and above the surface, each just clear of it."""
        site, gap = hole.site, min(hole.diameter / 200, hole.length / 10)
        if site.surface != "rim":
            return (
                hole.solid(self.axes, -hole.length, -gap),
                hole.solid(self.axes, gap, hole.diameter / 20),
            )
        start = self.axes.moved(z=site.position - hole.diameter, turn=hole.angle + np.pi)
        below, above = (
            solids.cylinder(site.radius + offset, 2 * hole.diameter, start)
            for offset in (-gap, gap)
        )
        drill = hole.solid(self.axes, -hole.length, hole.diameter / 20)
        return solids.Common([drill, below]), solids.Cut(drill, [above])

    def weight_fault(self, weight: Correction) -> str:
        """Why the weight cannot stand where it should; empty if it can."""
        gap = weight.length / 200
        body = weight.solid(self.axes, gap, weight.length)
        foot = weight.solid(self.axes, -10 * gap, -gap)
        for part in self.parts:
            if part.share_inside(body) > 1 - _ALL:
                return f"runs into {part.label}"
        seated = any(part.share_inside(foot) > 0.1 for part in self.parts)
        return "" if seated else "has nothing to stand on"


def _axes(picked: Picked) -> Axes:
    """Positions and angles follow the own axes of the part that gives the axis, so they stay the
    same when the rotor is moved. A picked vertex marks the angle 0."""
    turned = [face for face in picked.faces if face.kind in ("cylinder", "cone", "torus")]
    lines = [(face.radius, face.part, face.axes) for face in turned]
    lines += [(e.radius, e.part, rounds.axes_of(e)) for e in picked.edges if e.radius]
    if not lines:
        raise InputError("No axis is picked. Pick a journal, a bore or a circular edge too.")
    _, part, line = min(lines, key=lambda each: (round(each[0], 6), each[1].label))
    for _, _, other in lines:
        if np.hypot(*line.local(other.place(0, 0, [0, 100])).T[:2]).max() > _SAME:
            raise InputError("The picked round faces and edges have no common axis. Pick fewer.")
    own = part.axes
    along = own.rows @ line.rows[2]
    along *= np.sign(along[np.argmax(abs(along).round(9))])
    z, x = Axes(z=along).rows[[2, 0]] @ own.rows
    axes = Axes(line.place(0, 0, line.local(own.origin)[2]), z, x)
    if not picked.points:
        return axes
    if len(picked.points) > 1 or np.hypot(*axes.local(picked.points[0])[:2]) < _SAME:
        raise InputError("Angles count from a mark. Pick one vertex, off the axis, or none.")
    return replace(axes, x=picked.points[0] - axes.origin)


def _seats_and_bearings(picked: Picked, axes: Axes) -> tuple[list[Seat], list[float]]:
    """End faces come first as seats, then the widest cylinders. Two left over are journals."""
    ends = (_end_seat(face, axes) for face in picked.faces_of("plane"))
    seats = list({round(seat.position, 4): seat for seat in sorted(ends, key=_order)}.values())
    bands = sorted(_bands(picked, axes), key=lambda band: (-round(band.radius, 6), band.low))
    if not seats and len(bands) in (1, 3):
        drum = bands.pop(0)
        seats = [drum.seat(0.2), drum.seat(0.8)]
    while bands and len(seats) < 2:
        seats.append(bands.pop(0).seat())
    if len(seats) not in (0, 2):
        raise InputError(
            f"The picked faces give {len(seats)} correction plane{'s' * (len(seats) > 1)}. Pick "
            "two end faces, or outer cylinders."
        )
    journals = sorted(band.seat().position for band in bands)
    return sorted(seats, key=_order), journals if len(journals) == 2 else []


def _order(seat: Seat) -> tuple[float, float]:
    return round(seat.position, 4), seat.radius


def _end_seat(face: Face, axes: Axes) -> Seat:
    """Three quarters of the way out across the ring that the face has at every angle."""
    facing = axes.rows @ face.axes.rows[2]
    if np.hypot(*facing[:2]) > 1e-6:
        raise InputError(f"{face.label} is not square to the axis. Pick an end face.")
    circles = [e.radius for e in face.edges if np.hypot(*axes.local(e.centre)[:2]) < _SAME]
    outline = np.hypot(*axes.local(face.outline).T[:2])
    outer = outline.max() if max(circles, default=0) > outline.max() - _SAME else outline.min()
    inner = max((radius for radius in circles if radius < outer - _SAME), default=0)
    radius = float(f"{inner + 0.75 * (outer - inner):.3g}")
    surface = "high_end" if facing[2] > 0 else "low_end"
    return Seat(round(float(axes.local(face.centroid)[2]), 9), radius, surface, face.part)


def _bands(picked: Picked, axes: Axes) -> list[_Band]:
    pieces = []
    for face in picked.faces_of("cylinder", convex=True):
        low, high = sorted(axes.local(face.axes.place(0, 0, face.span))[:, 2].round(9))
        pieces.append(_Band(round(face.radius, 9), low, high, face.part))
    bands: list[_Band] = []
    for piece in sorted(pieces, key=lambda band: (round(band.radius, 6), band.low)):
        last = bands[-1] if bands else None
        alike = last and last.part == piece.part and abs(last.radius - piece.radius) < _SAME
        if last and alike and piece.low < last.high + _SAME:
            bands[-1] = last._replace(high=max(last.high, piece.high))
        else:
            bands.append(piece)
    return bands
