"""The inputs that describe batches of measured shafts and hubs, and their sizes and spectra."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import field, replace
from typing import Any, NamedTuple

import numpy as np

from ...solvers.fits import form
from ...solvers.fits.pairing import MAX_ORDER, MAX_PARTS, Parts
from ..frame import MM, Fields, InputError, Run, choice, count, number, table, text
from ..frame.batches import Harmonics, Traces, batches
from ..frame.running import typed_inputs
from . import press_fit
from ._fit_joint import joint_of

_READINGS = (3, 200_000)
_MISFIT = 0.01  # the most that a part differs from fit_diameter by, as a share
_SHARED = (
    "fit_diameter fit_length hub_outer_diameter shaft_bore_diameter shaft_modulus hub_modulus "
    "shaft_poisson hub_poisson max_order"
)


def _as_in_press_fit(name: str) -> Any:
    return field(metadata={"declared": press_fit.Inputs.declared()[name]})


class Measured(Fields):
    part: str = text("Its name or number; a part has a row for each harmonic")
    diameter: float | None = number("mm", "Measured; once for a part", None, above=0)
    deviation: float | None = number("um", "Of the diameter from fit_diameter, instead", None)
    order: int | None = count("Waves round the circle", None, at_least=1, at_most=MAX_ORDER)
    amplitude: float | None = number("um", "On the radius, half of peak to valley", None)
    phase: float | None = number("deg", "From the part's mark", None)


class Reading(Fields):
    part: str = text("As in the table of sizes")
    angle: float | None = number("deg", "From the part's mark, if not at equal steps", None)
    deviation: float = number("um", "Radial, positive away from the axis")


class BatchInputs(Fields):
    fit_diameter: float = _as_in_press_fit("fit_diameter")
    fit_length: float = _as_in_press_fit("fit_length")
    hub_outer_diameter: float = _as_in_press_fit("hub_outer_diameter")
    shaft_bore_diameter: float = _as_in_press_fit("shaft_bore_diameter")
    shafts: list[Measured] = batches(table(Measured, "The shafts' sizes and harmonics"), Harmonics)
    hubs: list[Measured] = batches(table(Measured, "The bores' sizes and harmonics"), Harmonics)
    shaft_traces: list[Reading] | None = batches(
        table(Reading, "Traces of the shafts, instead of harmonics", None, length=_READINGS), Traces
    )
    hub_traces: list[Reading] | None = batches(
        table(Reading, "Traces of the bores, instead of harmonics", None, length=_READINGS), Traces
    )
    size_basis: str = choice(
        "Sizes are of the least-squares circles, or over the peaks", ("mean", "envelope"), "mean"
    )
    phase_convention: str = choice(
        "A wave is A sin(k φ + γ), A cos(k φ − γ), or has its peak at φ = γ",
        ("sine", "cosine", "peak"),
        "sine",
    )
    max_order: int = count("Highest order fitted to a trace", 15, at_least=1, at_most=MAX_ORDER)
    smoothing_loss: float = _as_in_press_fit("smoothing_loss")
    shaft_modulus: float = _as_in_press_fit("shaft_modulus")
    hub_modulus: float = _as_in_press_fit("hub_modulus")
    shaft_poisson: float = _as_in_press_fit("shaft_poisson")
    hub_poisson: float = _as_in_press_fit("hub_poisson")
    friction_torsion: float = number("", "Friction against turning", 0.12, above=0)
    shaft_yield: float | None = number("MPa", "No shaft may be stressed more", None, above=0)
    hub_yield: float | None = number("MPa", "No hub may be stressed more", None, above=0)


class Batch(NamedTuple):
    """A shaft's size is less the smoothing loss."""

    names: list[str]
    parts: Parts


def one_joint(given: BatchInputs, **changes: Any) -> press_fit.Inputs:
    """The inputs of `press-fit` for round parts of these batches, with `changes`."""
    required = {name: 0 for name, own in press_fit.Inputs.declared().items() if own.required}
    shared = {name: getattr(given, name) for name in _SHARED.split()}
    shared["friction_torsion"] = given.friction_torsion
    return replace(typed_inputs(press_fit.METHOD, required), **shared | changes)


def batch_of(given: BatchInputs, side: str, run: Run) -> Batch:
    """`side` is "shaft" or "hub"."""
    rows, traces = _by_part(getattr(given, f"{side}s")), _by_part(getattr(given, f"{side}_traces"))
    if len(rows) > MAX_PARTS:
        raise InputError(f"{side}s has {len(rows)} parts. Split it into {MAX_PARTS} at most.")
    if strangers := [name for name in traces if name not in rows]:
        raise InputError(
            f"{side}_traces has {strangers[0]}, which is not in {side}s. Give its size there, "
            "under the same name."
        )
    sign, sizes, spectra, unmeasured = 1 if side == "shaft" else -1, [], [], []
    doubts: dict[str, list[str]] = {}
    for name, own in rows.items():
        run.progress(f"Reading the {side}s")
        where = f"{side}s, part {name}"
        spectrum = _spectrum(own, given.phase_convention, where)
        if name in traces:
            if len(spectrum) > 1:
                raise InputError(f"{where} has harmonics and is in {side}_traces. Keep one.")
            spectrum, doubts[name] = _fitted(given, side, name, traces[name])
        elif len(spectrum) == 1:
            unmeasured.append(name)
        if np.abs(spectrum[2:]).sum() > _MISFIT * given.fit_diameter:
            raise InputError(
                f"{where} is out of round by over 1 % of fit_diameter. Check the units."
            )
        peaks = 2 * form.envelope(sign * spectrum) if given.size_basis == "envelope" else 0
        sizes.append(_size(own, given.fit_diameter, where) - sign * peaks)
        spectra.append(spectrum)
    if 0 < len(unmeasured) < len(rows):
        run.warn(f"{side}s: {listed(unmeasured)} had no harmonics or trace, and counted as round.")
    if doubted := [name for name in doubts if doubts[name]]:
        others = f" Check {listed(doubted[1:])} too." if doubted[1:] else ""
        run.warn(f"Part {doubted[0]}: {' '.join(doubts[doubted[0]])}{others}")
    small = {"deviations": 0.3e-3, "form errors": 0.02e-3}  # less than gauges resolve
    stated = np.array([row.deviation or 0 for own in rows.values() for row in own])
    for (what, least), values in zip(small.items(), (stated, np.hstack(spectra)), strict=True):
        if 0 < np.abs(values).max() < least:
            run.warn(
                f"The {what} of all {side}s are below {MM.text(least, 'um')}. If they were "
                "measured in mm, put (mm) in the columns' headings."
            )
    padded = [form.padded(spectrum, max(map(len, spectra))) for spectrum in spectra]
    loss = given.smoothing_loss * (side == "shaft")
    return Batch(list(rows), Parts(np.array(sizes) - loss, np.array(padded)))


def listed(names: list[str]) -> str:
    return ", ".join(names[:8]) + f" and {len(names) - 8} more" * (len(names) > 8)


def _by_part(rows: list[Any] | None) -> dict[str, list[Any]]:
    """A number is the same name, whether it was typed or is a spreadsheet's float."""
    parts = defaultdict(list)
    for row in rows or ():
        whole = row.part.removesuffix(".0")
        parts[whole if whole.isdecimal() else row.part].append(row)
    return dict(parts)


def _size(rows: list[Measured], nominal: float, where: str) -> float:
    sizes = [row.diameter - nominal for row in rows if row.diameter is not None]
    sizes += [row.deviation for row in rows if row.deviation is not None]
    if not sizes:
        raise InputError(f"{where} has no size. Give its diameter or its deviation.")
    if max(sizes) - min(sizes) > 1e-7:
        raise InputError(
            f"{where} has sizes that differ. Give each part one size and its own name."
        )
    if abs(sizes[0]) > _MISFIT * nominal:
        raise InputError(
            f"{where} measures {MM.text(nominal + sizes[0], 'mm')}, over 1 % off fit_diameter, "
            f"{MM.text(nominal, 'mm')}. Give a diameter in mm, or a deviation in µm."
        )
    return sizes[0]


def _spectrum(rows: list[Measured], convention: str, where: str) -> np.ndarray:
    waves: dict[int, tuple[int, float, float]] = {}
    for row in rows:
        if row.order is None and row.amplitude is None and row.phase is None:
            continue
        if row.order is None or row.amplitude is None or (row.amplitude and row.phase is None):
            raise InputError(
                f"{where} has an incomplete harmonic{f' of order {row.order}' * bool(row.order)}. "
                "Give its order, amplitude and phase."
            )
        if row.order in waves:
            raise InputError(f"{where} has order {row.order} twice. Give each part its own name.")
        phase = row.phase or 0.0
        if convention != "sine":
            phase = np.pi / 2 - phase * (row.order if convention == "peak" else 1)
        waves[row.order] = row.order, row.amplitude, phase
    return form.spectrum_of(waves.values())


def _fitted(
    given: BatchInputs, side: str, name: str, rows: list[Reading]
) -> tuple[np.ndarray, list[str]]:
    """The trace's spectrum as `press-fit` finds it, and its warnings."""
    where, trace = f"{side}_traces, part {name}", np.array([row.deviation for row in rows])
    angles = [row.angle for row in rows if row.angle is not None]
    if 0 < len(angles) < len(rows):
        raise InputError(f"{where} has readings without an angle. Give all angles, or none.")
    if np.allclose(1e3 * trace, given.fit_diameter / 2, _MISFIT, 0):
        raise InputError(f"{where} seems to be radii in mm. Put (mm) in the column's heading.")
    own, run = {f"{side}_trace": trace}, Run()
    if angles:
        own[f"{side}_trace_angles"] = np.array(angles)
    try:
        joint = joint_of(one_joint(given, **own), run)
    except InputError as error:
        raise InputError(f"{where}: {str(error).removeprefix(f'{side}_trace: ')}") from None
    return getattr(joint, f"{side}_form").spectrum, run.warnings
