"""press-fit-yield on the model: the bands from the faces' tolerances, and its drawing."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import product
from typing import Any

import numpy as np

from ...solvers.chains import iso286
from ...solvers.chains.iso286_tables import SHAFT_DEVIATIONS
from ..frame import MM, Axes, Face, InputError, Picked, marks
from ._fit_run import RunInputs, RunResults, bands_of
from ._fit_run_plots import percent
from ._fit_seat import Seat, find_seat, take_joint, take_service

Band = tuple[float, float]

_SAME = 1e-6  # mm
_DRAWN_NODES = 512


def take(picked: Picked) -> dict[str, Any]:
    seat = _seat(picked)
    taken = take_joint(seat, picked) | take_service(seat)
    del taken["interference"]
    size = taken["fit_diameter"]
    bore, shaft = (_band(face, picked, size) for face in (seat.bore, seat.shaft))
    if not (bore and shaft):
        return taken
    classes = _iso_class(size, bore, shaft=False), _iso_class(size, shaft, shaft=True)
    if all(classes):
        return taken | {"fit": "/".join(classes)}
    names = "bore_lower", "bore_upper", "shaft_lower", "shaft_upper"
    return taken | dict(zip(names, np.round([*bore, *shaft], 9), strict=True))


def check(given: RunInputs, found: RunResults, picked: Picked) -> Iterator[str]:
    seat, used = _seat(picked), bands_of(given)
    size = 2 * seat.bore.radius
    for face, band in ((seat.bore, used.hole), (seat.shaft, used.shaft)):
        if own := _band(face, picked, size):
            if not _is_same(own, band):
                yield f"{face.label} has a tolerance of {_text(own)}; the run uses {_text(band)}."
        elif abs(overlap := 2 * face.radius - size) > _SAME:
            yield (
                f"The modelled interference of {MM.text(overlap, 'um')} is left out: both bands "
                "are taken from fit_diameter."
            )


def draw(given: RunInputs, found: RunResults, picked: Picked) -> Iterator[marks.Mark]:
    axes, radius, bands = Axes(), given.fit_diameter / 2, np.array([[0, given.fit_length]])
    if picked:
        seat = _seat(picked)
        axes, radius, bands = seat.axes, seat.bore.radius, seat.bands
    # The highest of each stretch, so that no narrow peak is lost.
    pressure = np.reshape(found.worst_pressure, (_DRAWN_NODES, -1)).max(axis=1)
    pressure, angles = np.append(pressure, pressure[0]), np.linspace(0, 2 * np.pi, _DRAWN_NODES + 1)
    bearing = np.where(pressure > 0, pressure, np.nan)
    for band in bands:
        yield marks.Surface(axes.polar(radius, angles, band[:, None]), values=bearing)
    notes = [f"Most stressed of {given.samples} joints"] + ["Grey: open"] * (not pressure.all())
    yield marks.Scale("Contact pressure", "MPa", notes)
    lines = [f"{given.fit or 'Fit'} in production", f"Slip: {percent(found.slip_fraction)}"]
    if found.yield_fraction is not None:
        lines.append(f"Yield: {percent(found.yield_fraction)}")
    torque, sigma = found.mean_holding_torque, found.holding_torque_sigma
    lines.append(f"Holding torque: {MM.text(torque, 'N*m')}, σ {MM.text(sigma, 'N*m', 3)}")
    yield marks.Label(axes.polar(radius, angles[pressure.argmax()], bands.max()), lines)


def _seat(picked: Picked) -> Seat:
    """A picked tolerance stands for its face."""
    toleranced = [face for tolerance in picked.tolerances for face in tolerance.faces]
    return find_seat(Picked(faces=[*picked.faces, *toleranced]))


def _band(face: Face, picked: Picked, size: float) -> Band | None:
    """A diameter's tolerance as deviations from `size`. It may lie on another piece of the face."""
    pieces = (
        other
        for other in picked.faces_of("cylinder", face.convex)
        if other.part == face.part and abs(other.radius - face.radius) < _SAME
    )
    for piece in (face, *pieces):
        for own in piece.tolerances:
            return own.nominal + own.lower - size, own.nominal + own.upper - size
    return None


def _iso_class(size: float, band: Band, shaft: bool) -> str:
    """The class that has these deviations, or ""."""
    for letter, grade in product(["h", "js", *SHAFT_DEVIATIONS, "j"], range(1, 19)):
        name = f"{letter if shaft else letter.upper()}{grade}"
        with suppress(InputError):  # not every class exists at every size
            if _is_same(iso286.deviations(size, name), band):
                return name
    return ""


def _is_same(one: Band, other: Band) -> bool:
    return max(abs(one[0] - other[0]), abs(one[1] - other[1])) < _SAME


def _text(band: Band) -> str:
    return " to ".join(MM.text(round(limit, 9), "um") for limit in band)
