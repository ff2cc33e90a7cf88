"""The inputs that describe an interference joint, and the plane solver's joint from them.

All is in mm, N and MPa, so a method that subclasses `JointInputs` works in `MM`.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ...solvers.fits import form, plane
from ...solvers.fits.rings import Ring
from ...wording import number as figure
from ..frame import (
    MM,
    Fields,
    InputError,
    Run,
    array,
    choice,
    count,
    either,
    needs,
    number,
    table,
)
from ..frame.rules import Rule

PARTS = ("shaft", "hub")
_TRACE = (3, 100_000)
_MOST_TERMS = 2e7  # of a trace's least-squares matrix
_THINNEST = 1e-4  # wall over radius; below it Michell's determinant drowns in rounding


class Harmonic(Fields):
    order: int = count("Waves round the circle", at_least=1, at_most=form.MAX_ORDER)
    amplitude: float = number("um", "On the radius")
    phase: float = number("deg", "γ in A sin(k φ + γ)", 0)


class SizeInputs(Fields):
    fit_diameter: float = number("mm", "Diameter of the fit", above=0)
    fit_length: float = number("mm", "Length of the fit", above=0)
    hub_outer_diameter: float = number("mm", "Outside of the hub", above=0)
    shaft_bore_diameter: float = number("mm", "Bore of the shaft; 0 if solid", 0, at_least=0)


class _Interference(SizeInputs):
    interference: float = number("um", "On the diameter; negative for a clearance")


class PartInputs(SizeInputs):
    """All of a joint but its interference."""

    interference_basis: str = choice(
        "Between the least-squares circles, or over the peaks", ("mean", "envelope"), "mean"
    )
    smoothing_loss: float = number(
        "um", "Lost on the diameter to crushed roughness, often 1.2 (Rz1 + Rz2)", 0, at_least=0
    )
    shaft_modulus: float = number("GPa", "Young's modulus of the shaft", 210, above=0)
    hub_modulus: float = number("GPa", "Young's modulus of the hub", 210, above=0)
    shaft_poisson: float = number("", "Poisson's ratio of the shaft", 0.3, at_least=0, at_most=0.5)
    hub_poisson: float = number("", "Poisson's ratio of the hub", 0.3, at_least=0, at_most=0.5)
    friction_axial: float = number("", "Friction against pushing out", 0.12, above=0)
    friction_torsion: float | None = number(
        "", "Friction against turning, if it differs", None, above=0
    )
    shaft_harmonics: list[Harmonic] | None = table(
        Harmonic, "Form of the shaft, positive away from the axis", None
    )
    hub_harmonics: list[Harmonic] | None = table(
        Harmonic, "Form of the hub's bore, positive away from the axis", None
    )
    shaft_trace: np.ndarray | None = array(
        "um", "Measured radial deviations of the shaft", None, length=_TRACE
    )
    hub_trace: np.ndarray | None = array(
        "um", "Measured radial deviations of the hub's bore", None, length=_TRACE
    )
    shaft_trace_angles: np.ndarray | None = array(
        "deg", "Where the shaft was measured, if not at equal steps from 0", None, length=_TRACE
    )
    hub_trace_angles: np.ndarray | None = array(
        "deg", "Where the bore was measured, if not at equal steps from 0", None, length=_TRACE
    )
    max_order: int = count(
        "Highest order fitted to a trace", 15, at_least=1, at_most=form.MAX_ORDER
    )
    hub_rotation: float = number("deg", "Turn of the hub towards +φ before assembly", 0)


class JointInputs(PartInputs, _Interference):
    """Fields come in the reverse order of the bases, so the interference follows the sizes."""


class ServiceInputs(Fields):
    torque: float = number("N*m", "Torque in service", 0)
    axial_force: float = number("kN", "Axial force in service", 0)
    shaft_yield: float | None = number("MPa", "Yield stress of the shaft", None, above=0)
    hub_yield: float | None = number("MPa", "Yield stress of the hub", None, above=0)
    hub_expansion: float = number("1/K", "Thermal expansion of the hub", 11.5e-6, above=0)
    assembly_clearance: float = number("um", "Wanted while shrinking the hub on", 0, at_least=0)


JOINT_RULES: tuple[Rule, ...] = (
    *(either(f"{part}_harmonics", f"{part}_trace", required=False) for part in PARTS),
    *(needs(f"{part}_trace_angles", f"{part}_trace") for part in PARTS),
)


class Form(NamedTuple):
    """A face's spectrum, as in `solvers.fits.form`. Only a trace has a `residual`."""

    spectrum: np.ndarray
    residual: float | None = None

    @property
    def is_given(self) -> bool:
        return len(self.spectrum) > 1

    @property
    def is_round(self) -> bool:
        """Apart from an eccentricity, and from the rounding of its fit."""
        amplitudes = np.abs(self.spectrum)
        return not (amplitudes[2:] > max(1e-9 * amplitudes.max(), 1e-15)).any()


@dataclass(frozen=True)
class Joint:
    shaft: Ring
    hub: Ring
    shaft_form: Form
    hub_form: Form  # before it is turned
    turn: float
    effective_interference: float
    envelope_interference: float

    @property
    def mismatch(self) -> np.ndarray:
        return form.difference(self.shaft_form.spectrum, self.hub_form.spectrum, self.turn)

    def solve(self) -> plane.PlaneState:
        return plane.solve_plane(self.shaft, self.hub, self.effective_interference, self.mismatch)


def joint_of(given: JointInputs, run: Run) -> Joint:
    """The interference over the peaks is the mean one plus twice both envelopes' offsets."""
    rings = rings_of(given)
    shaft, hub = (form_of(given, part, run) for part in PARTS)
    peaks = 2 * (form.envelope(shaft.spectrum) + form.envelope(-hub.spectrum))
    mean = given.interference - (peaks if given.interference_basis == "envelope" else 0)
    return Joint(
        *rings,
        shaft_form=shaft,
        hub_form=hub,
        turn=given.hub_rotation,
        effective_interference=mean - given.smoothing_loss,
        envelope_interference=mean + peaks,
    )


def rings_of(given: PartInputs) -> tuple[Ring, Ring]:
    """The shaft and the hub."""
    _require_walls(given)
    diameter = given.fit_diameter
    return (
        Ring(diameter, given.shaft_bore_diameter, given.shaft_modulus, given.shaft_poisson),
        Ring(diameter, given.hub_outer_diameter, given.hub_modulus, given.hub_poisson),
    )


def holding(given: PartInputs, pressure: plane.Batch) -> tuple[Any, Any]:
    """Torque and force by the article's eqs. 1 and 2: T = p π d² l f/2 and F = p π d l f."""
    size = given.fit_diameter, given.fit_length
    turning = plane.holding_force(pressure, *size, given.friction_torsion or given.friction_axial)
    force = plane.holding_force(pressure, *size, given.friction_axial)
    return turning * given.fit_diameter / 2, force


def model_warnings(given: SizeInputs, envelope_interference: float) -> Iterator[str]:
    if not 0.5 <= (slenderness := given.fit_length / given.fit_diameter) <= 2:
        yield (
            f"fit_length is {figure(slenderness, 2)} of fit_diameter, outside the usual 0.5 to 2. "
            "The plane model leaves out the ends of the fit and any change along it."
        )
    if envelope_interference > 0.01 * given.fit_diameter:
        yield "interference and form exceed 1 % of fit_diameter, and the model is for small strain."


def highest_order(given: PartInputs) -> int:
    rows = [*(given.shaft_harmonics or ()), *(given.hub_harmonics or ())]
    traced = given.shaft_trace is not None or given.hub_trace is not None
    return max([given.max_order * traced, *(row.order for row in rows)])


def _require_walls(given: SizeInputs) -> None:
    diameter = MM.text(given.fit_diameter, "mm")
    if given.hub_outer_diameter < given.fit_diameter * (1 + _THINNEST):
        raise InputError(
            f"hub_outer_diameter is {MM.text(given.hub_outer_diameter, 'mm')}, which leaves the "
            f"hub no wall. Make it larger than fit_diameter, {diameter}."
        )
    if given.shaft_bore_diameter > given.fit_diameter * (1 - _THINNEST):
        raise InputError(
            f"shaft_bore_diameter is {MM.text(given.shaft_bore_diameter, 'mm')}, which leaves the "
            f"shaft no wall. Make it smaller than fit_diameter, {diameter}."
        )


def form_of(given: PartInputs, part: str, run: Run) -> Form:
    name = f"{part}_trace"
    trace, angles = getattr(given, name), getattr(given, f"{name}_angles")
    if trace is None:
        rows = getattr(given, f"{part}_harmonics") or ()
        return Form(form.spectrum_of((row.order, row.amplitude, row.phase) for row in rows))
    if angles is None:
        angles = form.angles_of(len(trace))
    elif len(angles) != len(trace):
        raise InputError(
            f"{name}_angles has {len(angles)} values and {name} has {len(trace)}. Give one angle "
            "for each deviation."
        )
    if len(trace) * (2 * given.max_order + 1) > _MOST_TERMS:
        raise InputError(f"{name} is too long to fit so many orders. Thin it, or lower max_order.")
    try:
        spectrum, residual = form.fit_trace(
            angles, trace, given.max_order, lambda text: run.warn(f"{name}: {text}")
        )
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    spectrum[0] = 0
    if residual > max(0.25 * form.roundness(spectrum), 1e-9):
        run.warn(
            f"The fitted orders miss {MM.text(residual, 'um')} rms of {name}, which is left out of "
            "the contact. Raise max_order if that is waviness and not noise."
        )
    return Form(spectrum, residual)
