"""An interference joint on the model: the picked shaft and bore, and the inputs that they give."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from ..frame import Axes, Face, InputError, Picked

_MISFIT = 0.05  # the most that the two diameters differ by, as a share
_SAME = 1e-7  # sizes that differ by a smaller share are one
_STATIONS = 200  # along the fit, at which its walls are looked up


@dataclass(frozen=True)
class Seat:
    """`bands` are the stretches (n, 2) of the local z in which both faces bear."""

    shaft: Face
    bore: Face
    bands: np.ndarray

    @property
    def axes(self) -> Axes:
        return self.bore.axes

    @property
    def length(self) -> float:
        return float(np.diff(self.bands).sum())


def find_seat(picked: Picked) -> Seat:
    """The picked shaft and bore that are nearest in size; either may be several faces."""
    shafts, bores = (picked.faces_of("cylinder", convex) for convex in (True, False))
    pairs = [(shaft, bore) for shaft, bore in product(shafts, bores) if shaft.part != bore.part]
    if not pairs:
        raise InputError("Pick the cylindrical face of a shaft, and the bore of another part.")
    shaft, bore = min(pairs, key=lambda pair: abs(pair[0].radius - pair[1].radius))
    names = f"{shaft.label} and {bore.label}"
    if abs(shaft.radius - bore.radius) > _MISFIT * bore.radius:
        raise InputError(f"{names} differ in size. Pick faces of the same nominal diameter.")
    if not shaft.coaxial(bore):
        raise InputError(f"{names} are not coaxial. Place the shaft in the bore first.")
    sides = [
        _spans(_alike(own, faces), bore.axes) for own, faces in ((shaft, shafts), (bore, bores))
    ]
    ends = np.unique(np.concatenate(sides))
    stretches = np.column_stack([ends[:-1], ends[1:]])
    stretches = stretches[np.diff(ends) > _SAME * bore.radius]  # flush ends differ by rounding
    middles = stretches.mean(axis=1)
    seat = Seat(shaft, bore, stretches[_covers(sides[0], middles) & _covers(sides[1], middles)])
    if seat.length < 1e-6 * bore.radius:
        raise InputError(f"{names} do not face each other. Move the shaft into the bore.")
    return seat


def take_joint(seat: Seat, picked: Picked) -> dict[str, Any]:
    """Parts that are modelled to one size give no interference, and a hub that is not round
    outside gives no outer diameter."""
    overlap = 2 * (seat.shaft.radius - seat.bore.radius)
    taken = {
        "fit_diameter": 2 * seat.bore.radius,
        "fit_length": seat.length,
        "hub_outer_diameter": _free_diameter(seat, seat.bore, picked),
        "shaft_bore_diameter": _free_diameter(seat, seat.shaft, picked) or 0.0,
        "interference": round(overlap, 9) if abs(overlap) > _SAME * seat.bore.radius else None,
    }
    for part, face in (("shaft", seat.shaft), ("hub", seat.bore)):
        if material := face.part.material:
            taken[f"{part}_modulus"] = material.youngs_modulus
            taken[f"{part}_poisson"] = material.poisson_ratio
    return taken


def take_service(seat: Seat) -> dict[str, Any]:
    """What the materials give of `ServiceInputs`."""
    taken = {}
    if shaft := seat.shaft.part.material:
        taken["shaft_yield"] = shaft.yield_strength
    if hub := seat.bore.part.material:
        taken["hub_yield"] = hub.yield_strength
        taken["hub_expansion"] = hub.expansion if (hub.expansion or 0) > 0 else None
    return taken


def _free_diameter(seat: Seat, face: Face, picked: Picked) -> float | None:
    """The other side of a face's wall: the one picked, or that along most of the fit."""
    outwards = -1 if face.convex else 1

    def behind(faces: Iterable[Face]) -> list[Face]:
        own = (f for f in faces if f.kind == "cylinder" and f.part == face.part)
        facing = (f for f in own if f.convex != face.convex and f.coaxial(face))
        return [f for f in facing if outwards * (f.radius - face.radius) > 0]

    if chosen := behind(picked.faces):
        return 2 * chosen[0].radius
    places = np.linspace(seat.bands.min(), seat.bands.max(), 2 * _STATIONS + 1)[1::2]
    places = places[_covers(seat.bands, places)]
    walls = np.full(len(places), np.inf)
    for other in behind(face.part.faces):
        here = _covers(_spans([other], seat.axes), places)
        walls[here] = np.minimum(walls[here], round(abs(other.radius - face.radius), 9))
    sizes, counts = np.unique(walls, return_counts=True)
    wall = sizes[counts.argmax()] if len(places) else np.inf
    return float(2 * (face.radius + outwards * wall)) if np.isfinite(wall) else None


def _alike(face: Face, faces: list[Face]) -> list[Face]:
    same_size = (f for f in faces if abs(f.radius - face.radius) < _SAME * face.radius)
    return [f for f in same_size if f.part == face.part and f.coaxial(face)]


def _spans(faces: list[Face], axes: Axes) -> np.ndarray:
    return np.sort([axes.local(face.axes.place(0, 0, face.span))[:, 2] for face in faces])


def _covers(spans: np.ndarray, places: np.ndarray) -> np.ndarray:
    return np.asarray(((spans[:, :1] <= places) & (places <= spans[:, 1:])).any(axis=0))
