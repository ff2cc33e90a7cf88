"""Where a fit is on the model, where its faces bear, and how thick its parts are there."""

from __future__ import annotations

from typing import Any

import FreeCAD
import numpy as np

from ...errors import InputError
from ...jobs.fits.item import frame
from ...jobs.record import Data
from ...solvers.fits.form import angles_of
from ...wording import number
from ..references import Element
from ..surfaces import describe_surface
from .joint_faces import face_of
from .joint_meetings import Band, shared_bands

#: The most that a fit's diameters, modelled or stated, may differ by, as a share of the diameter.
MAX_MISFIT = 0.05
_COAXIAL = 1e-4  # offset as a share of the diameter, and tilt in radians
_SAME_SLOPE = 1e-6


def locate_fit(a: list[Element], b: list[Element]) -> Data:
    """Of a fit whose sides may come in either order; `interference` is the modelled overlap."""
    first, second = _seat(a), _seat(b)
    names = f"{a[0].label} and {b[0].label}"
    if first["convex"] == second["convex"]:
        both = "shafts" if first["convex"] else "bores"
        raise InputError(f"{names} are both {both}. Pick a shaft and the bore that it sits in.")
    shaft, bore = (first, second) if first["convex"] else (second, first)
    axis = np.array(bore["axis"])
    spans = np.array([_span(side, bore["origin"], axis) for side in (a, b)])
    start, end = spans[:, 0].max(), spans[:, 1].min()
    middle = bore["origin"] + axis * (start + end) / 2
    diameters = [2 * _radius_at(seat, middle) for seat in (first, second)]
    diameter, overlap = 2 * _radius_at(bore, middle), diameters[0] - diameters[1]
    if abs(overlap) > MAX_MISFIT * diameter:
        raise InputError(
            f"{names} have diameters of {number(diameters[0])} and {number(diameters[1])} mm. "
            "Pick faces of the same nominal size."
        )
    if not _coaxial(shaft, bore):
        raise InputError(f"{names} are not coaxial. Place the shaft in the bore first.")
    if abs(_slope_along(shaft, axis) - bore["slope"]) > _SAME_SLOPE:
        raise InputError(
            f"{names} differ in their cone angle. Model both at the nominal angle, and give the "
            "difference as shaft_taper or bore_taper."
        )
    if end - start < 1e-6 * diameter:
        raise InputError(f"{names} do not face each other anywhere. Move the shaft into the bore.")
    return {
        "diameter": diameter,
        "length": float(end - start),
        "origin": (bore["origin"] + axis * start).tolist(),
        "axis": axis.tolist(),
        "slope": bore["slope"],
        "shaft_first": first["convex"],
        "interference": overlap if first["convex"] else -overlap,
    }


def _seat(side: list[Element]) -> Data:
    """The one cylinder or cone that the faces of a side lie on."""
    first, *others = map(_surface, side)
    for element, other in zip(side[1:], others, strict=True):
        misfit = _radius_at(other, first["origin"]) / first["radius"] - 1
        turn = _slope_along(other, first["axis"]) - first["slope"]
        same = abs(misfit) < 1e-6 and abs(turn) < _SAME_SLOPE
        if not (same and _coaxial(other, first) and other["convex"] == first["convex"]):
            raise InputError(
                f"{element.label} and {side[0].label} are on different cylinders or cones. "
                "Make a press fit for each."
            )
    return first


def _surface(element: Element) -> Data:
    """`radius` is that at `origin`; `slope` is its rate along `axis`."""
    surface = describe_surface(element.shape, free_form=False)
    if surface["kind"] == "cylinder":
        return surface | {"slope": 0.0}
    if surface["kind"] != "cone":
        raise InputError(
            f"{element.label} is not cylindrical or conical. A press fit joins a shaft and a "
            "bore; use a contact for other faces."
        )
    axis, slope = np.array(surface["axis"]), float(np.tan(surface["angle"]))
    along = float(np.subtract(element.shape.CenterOfMass, surface["origin"]) @ axis)
    sign = float(np.sign(axis[np.argmax(np.abs(axis).round(9))]))
    place = {"origin": surface["origin"] + along * axis, "axis": sign * axis + 0.0}
    return surface | place | {"radius": along * slope, "slope": sign * slope}


def _radius_at(seat: Data, point: Any) -> float:
    return float(seat["radius"] + seat["slope"] * np.subtract(point, seat["origin"]) @ seat["axis"])


def _slope_along(seat: Data, axis: Any) -> float:
    return float(seat["slope"] * np.sign(np.dot(seat["axis"], axis)))


def _span(side: list[Element], origin: Any, axis: np.ndarray) -> tuple[float, float]:
    edges = (edge for element in side for edge in element.shape.Edges if not edge.Degenerated)
    along = (np.array([point for edge in edges for point in edge.discretize(25)]) - origin) @ axis
    return along.min(), along.max()


def _coaxial(a: Data, b: Data) -> bool:
    tilt = np.linalg.norm(np.cross(a["axis"], b["axis"]))
    offset = np.linalg.norm(np.cross(np.subtract(a["origin"], b["origin"]), a["axis"]))
    return bool(tilt < _COAXIAL and offset < _COAXIAL * 2 * a["radius"])


def bands_of(fit: Data, shaft: list[Element], bore: list[Element]) -> list[Band]:
    """The stretches of a fit in which its faces lie opposite each other."""
    shafts, bores = ([face_of(element) for element in side] for side in (shaft, bore))
    if bands := shared_bands(shafts, bores, np.array(fit["origin"]), np.array(fit["axis"])):
        return bands
    raise InputError(
        f"{shaft[0].label} and {bore[0].label} do not face each other anywhere. Move the shaft's "
        "seat into the bore."
    )


def sections_of(bands: list[Band], count: int) -> list[tuple[Band, float]]:
    """Sections that stand for equal parts of the area, each with its band and its position."""
    totals, sections = np.cumsum([band.area for band in bands]), []
    for wanted in (np.arange(count) + 0.5) / count * totals[-1]:
        index = int(np.searchsorted(totals, wanted))
        band = bands[index]
        short = float(totals[index] - wanted) / band.area
        sections.append((band, band.end - short * (band.end - band.start)))
    return sections


def free_diameter(fit: Data, bands: list[Band], outwards: bool) -> float:
    """The outer diameter of the hub, or the bore of the shaft, as a plain ring.

    Rays in five sections find the wall of the solid that bears there. Lamé's stiffness is linear
    in the squared ratio of the diameters, so that is what is averaged.
    """
    axes, ratios = frame(fit), []
    for band, position in sections_of(bands, 5):
        face = band.bore if outwards else band.shaft
        position += 0.01 * (band.start + band.end - 2 * position)  # clear of a groove's flank
        centre = fit["origin"] + axes[2] * position
        radius = fit["diameter"] / 2 + fit["slope"] * (position - fit["length"] / 2)
        wires = face.solid.slice(FreeCAD.Vector(*axes[2]), float(centre @ axes[2]))
        lines = [
            (np.array(edge.discretize(Deflection=2e-5 * radius)) - centre) @ axes[:2].T @ (1, 1j)
            for wire in wires
            for edge in wire.Edges
        ]
        ratios += _wall_ratios(lines, radius, outwards)
    if not ratios:
        raise InputError(f"No wall was found behind {face.element.label}. Check its solid.")
    ratio = float(np.mean(np.square(ratios))) ** 0.5
    return fit["diameter"] / ratio if outwards else fit["diameter"] * ratio


def _wall_ratios(lines: list[np.ndarray], radius: float, outwards: bool) -> list[float]:
    """Inner over outer radius of the wall on each ray; `lines` are complex polylines."""
    if not lines:
        return []
    starts, ends = (np.concatenate([line[cut] for line in lines]) for cut in np.s_[:-1, 1:])
    ratios = []
    for turn in np.exp(-1j * (angles_of(24) + 0.01)):
        a, b = starts * turn, ends * turn
        a, b = (own[(a.imag < 0) != (b.imag < 0)] for own in (a, b))
        hits = np.sort(a.real + (b.real - a.real) * a.imag / (a.imag - b.imag))
        hits = np.concatenate([[0.0], hits[hits > 0]])
        face = int(np.argmin(np.abs(hits - radius)))
        if abs(hits[face] / radius - 1) < MAX_MISFIT and face + outwards < len(hits):
            ratios.append(hits[face - 1 + outwards] / hits[face + outwards])
    return ratios
