"""Users' harmonics and roundness traces as the sections that a press fit stores."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from numbers import Integral
from typing import Any

import numpy as np

from ...errors import InputError
from ...jobs.record import Data
from ...reports.tables import read_table
from ...solvers.fits.form import MAX_ORDER, angles_of, fit_trace, roundness, spectrum_of
from ...wording import number
from ..quantities import to_number, to_positive
from .press_fit_traces import HEADINGS, MOST_SECTIONS, Trace, from_array, from_table, to_position

_USUAL_ORDER = 15
_MOST_TERMS = 20_000_000
_NOTICED = 0.1  # of the roundness: more than this is not left out without a warning


def parse_form(face: str, form: Any, trace: Any, unit: Any, max_order: Any) -> str:
    """The stored text for the "shaft" or the "bore": JSON, or nothing for a round face."""
    if trace is None and isinstance(form, Mapping) and "sections" in form:  # as it was stored
        stored: Data = _checked(form, f"{face}_form")
    elif trace is None:
        stored = {"sections": _stated(form, f"{face}_form")}
    elif _stated(form, f"{face}_form"):
        raise InputError(f"The {face} has both {face}_form and {face}_trace. Give one of them.")
    else:
        stored = _measured(trace, f"{face}_trace", unit, _order(max_order))
    return json.dumps(stored, ensure_ascii=False) if stored["sections"] else ""


def read_form(text: str, what: str) -> Data:
    """The stored text, checked again, with `sections`, `source`, `warnings` and `radii`, the
    mean radius of each measured section."""
    try:
        stored = json.loads(text or '{"sections": []}')
    except ValueError:
        stored = None
    return _checked(stored, what)


def _checked(stored: Any, what: str) -> Data:
    try:
        given = {section["position"]: section["harmonics"] for section in stored["sections"]}
        told = {"source": str(stored.get("source", ""))}
        warnings = [str(warning) for warning in stored.get("warnings", ())]
        radii = [to_number(radius, "mm", "A radius") for radius in stored.get("radii", ())]
    except (TypeError, KeyError, AttributeError):
        raise InputError(f"The stored {what} is damaged. Edit the fit and give it again.") from None
    return told | {"warnings": warnings, "radii": radii, "sections": _stated(given, what)}


def lost_sizes(face: str, form: Data, radii: list[float], length: float) -> list[str]:
    """A warning if the measured sections differ in size by more than taper and barrel say."""
    sections = form["sections"]
    if len(radii) != len(sections) or len(radii) < 2:
        return []
    offsets = np.array([section["position"] for section in sections]) / length - 0.5
    terms = np.column_stack([offsets, -4 * offsets**2, np.ones(len(radii))])
    sizes = 2 * np.array(radii)
    lost = np.ptp(sizes - terms[:, :2] @ (form["taper"], form["barrel"])) / 2
    waves = ([(k, a, np.radians(p)) for k, a, p in s["harmonics"]] for s in sections)
    if lost <= max(_NOTICED * max(float(roundness(spectrum_of(rows))) for rows in waves), 1e-5):
        return []
    used = [0, 1, 2] if len(radii) > 2 else [0, 2]
    fitted = np.linalg.lstsq(terms[:, used], sizes - sizes.mean(), rcond=None)[0]
    cure = " and ".join(
        f'{face}_{key}="{round(1e3 * size, 2) + 0:g} um"'
        for key, size in zip(("taper", "barrel"), fitted[:-1], strict=False)
    )
    return [
        f"the sections of {face}_trace differ by {number(1e3 * lost, 2)} µm in mean radius, which "
        f"is left out. If they were measured from one zero, give {cure}."
    ]


def _stated(form: Any, what: str) -> list[Data]:
    """`form` is rows of harmonics, or a mapping from positions to such rows."""
    given = form if isinstance(form, Mapping) else {None: () if form is None else form}
    sections = [
        {"position": to_position(position, what), "harmonics": _harmonics(rows, what)}
        for position, rows in given.items()
    ]
    return _in_order(sections, what) if any(s["harmonics"] for s in sections) else []


def _in_order(sections: list[Data], what: str) -> list[Data]:
    if len(sections) > MOST_SECTIONS:
        raise InputError(f"{what} has {len(sections)} sections. Give up to {MOST_SECTIONS}.")
    positions = [section["position"] for section in sections]
    if len(sections) > 1 and (None in positions or len(set(positions)) < len(positions)):
        raise InputError(f"The sections of {what} need a position each, all different.")
    return sorted(sections, key=lambda section: section["position"] or 0)


def _harmonics(rows: Any, what: str) -> list[list[float]]:
    listed = (list, tuple, np.ndarray)
    if not isinstance(rows, listed) or not all(
        isinstance(row, listed) and len(row) in (2, 3) for row in rows
    ):
        raise InputError(
            f"{what} is {rows!r:.80}. Give rows of order, amplitude and phase, as in "
            f'[(2, "2 um", 0)]; a measured trace goes in {what.replace("form", "trace")}.'
        )
    found = []
    for given, amplitude, *phase in rows:
        order = to_number(given, "", f"An order in {what}")
        if order != int(order) or not 1 <= order <= MAX_ORDER:
            raise InputError(f"{what} has the order {given}. Give whole ones, 1 to {MAX_ORDER}.")
        of = f"of order {int(order)} in {what}"
        size = to_number(amplitude, "mm", f"The amplitude {of}")
        angle = to_number(phase[0] if phase else 0, "deg", f"The phase {of}")
        found.append([int(order), abs(size), angle if size >= 0 else (angle + 180) % 360])
    return found


def _order(value: Any) -> int | None:
    if value is None or (isinstance(value, Integral) and 2 <= int(value) <= MAX_ORDER):
        return None if value is None else int(value)
    raise InputError(f"max_order is {value!r}. Give a whole number from 2 to {MAX_ORDER}.")


def _measured(given: Any, what: str, unit: Any, order: int | None) -> Data:
    """`given` is a path or an array, or a mapping from positions to those."""
    if unit is not None:
        to_positive(f"1 {unit}", "mm", "trace_unit")
    traces, sources, warnings = [], [], []
    for position, one in given.items() if isinstance(given, Mapping) else [(None, given)]:
        if isinstance(one, str | os.PathLike):
            table = read_table(one, HEADINGS)
            own = from_table(table, unit)
            sources.append(table.source)
            warnings += table.warnings
        else:
            own = [from_array(one, what, unit)]
        at = to_position(position, what)
        traces += own if at is None else [trace._replace(position=at) for trace in own]
    sections = _in_order([{"position": t.position, "trace": t} for t in traces], what)
    if any(trace.of_diameters for trace in traces):
        warnings.append(
            f"{what} holds diameters, which were halved. They cannot show odd orders, such as "
            "three lobes: measure the radius for those."
        )
    radii = []
    for section in sections:
        try:
            section["harmonics"], radius, remark = _fitted(section.pop("trace"), order)
        except InputError as error:
            raise InputError(f"{', '.join(sources) or what}: {error}") from None
        radii.append(radius)
        warnings += [f"{what} {remark}"] if remark else []
    source = ", ".join(dict.fromkeys(sources)) or "a trace"
    warnings = list(dict.fromkeys(warnings))
    return {"sections": sections, "source": source, "warnings": warnings, "radii": radii}


def _fitted(trace: Trace, order: int | None) -> tuple[list[list[float]], float, str]:
    """The harmonics, the mean radius and a remark.

    Order 1 is left out: it tells how the part was centred on the instrument.
    """
    values = trace.values
    angles = angles_of(len(values)) if trace.angles is None else np.radians(trace.angles)
    if np.ptp(angles) > 2.05 * np.pi:
        span = number(np.degrees(np.ptp(angles)))
        raise InputError(f"The trace's angles span {span}°. Give one turn, in degrees.")
    if trace.of_diameters:  # each stands for two opposite radii
        angles, values = np.r_[angles, angles + np.pi], np.tile(values / 2, 2)
    count = len(values)
    distinct = len(np.unique(np.round(np.degrees(angles), 6) % 360))
    order = order or max(min(_USUAL_ORDER, (distinct - 1) // 2), 2)
    if count * order > _MOST_TERMS:
        raise InputError(f"{count} points are too many for order {order}. Thin the trace out.")
    spectrum, residual = fit_trace(angles, values, order)
    rows = [
        [k, float(abs(wave)), float(np.angle(wave, deg=True) % 360)]
        for k, wave in enumerate(spectrum[2:], 2)
    ]
    radius = float(spectrum[0].real)
    if residual < max(_NOTICED * roundness(spectrum), 1e-6):
        return rows, radius, ""
    remark = (
        f"has {number(1e3 * residual, 2)} µm rms above order {order}, which is left out. "
        "Raise max_order if that is waviness and not noise."
    )
    return rows, radius, remark
