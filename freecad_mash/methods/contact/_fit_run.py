"""What the method press-fit-yield takes and gives."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...solvers.chains import iso286
from ...solvers.chains.sampling import LEAST_SAMPLES
from ...solvers.fits import production
from ..frame import (
    Fields,
    InputError,
    choice,
    count,
    detail,
    number,
    result,
    result_table,
    seed,
    text,
)
from ._fit_joint import PartInputs, ServiceInputs, SizeInputs

DEVIATIONS = ("shaft_upper", "shaft_lower", "bore_upper", "bore_lower")


class _Bands(SizeInputs):
    fit: str | None = text("ISO 286 classes of bore and shaft, such as H7/s6", None)
    shaft_upper: float | None = number("um", "Upper deviation of the shaft, without a fit", None)
    shaft_lower: float | None = number("um", "Lower deviation of the shaft, without a fit", None)
    bore_upper: float | None = number("um", "Upper deviation of the bore, without a fit", None)
    bore_lower: float | None = number("um", "Lower deviation of the bore, without a fit", None)
    law: str = choice("Of the sizes; a band spans 6 σ of a normal law", production.LAWS, "normal")


class RunInputs(ServiceInputs, PartInputs, _Bands):
    shaft_roundness: float | None = number(
        "um", "Gives each shaft a typical spectrum of this roundness", None, at_least=0
    )
    hub_roundness: float | None = number(
        "um", "Gives each bore a typical spectrum of this roundness", None, at_least=0
    )
    raceway: str = choice(
        "The free face whose roundness counts", ("hub_outside", "shaft_bore"), "hub_outside"
    )
    friction_scatter: float = number(
        "", "Standard deviation of the friction over its mean", 0, at_least=0, at_most=1
    )
    allowed_fraction: float = number(
        "", "Share of the joints that may slip, or yield", 0.0027, at_least=0, at_most=1
    )
    samples: int = count("Joints to simulate", 10_000, at_least=LEAST_SAMPLES, at_most=1_000_000)
    seed: int = seed()


class Percentile(Fields):
    percent: float = result("", "Of the joints lie below these values, each taken by itself")
    holding_torque: float = result("N*m", "At which the hub turns")
    holding_force: float = result("kN", "At which the hub slides off")
    peak_stress: float = result("MPa", "Highest von Mises stress in either part")
    peak_pressure: float = result("MPa", "Highest contact pressure")
    raceway_roundness: float = result("um", "What the fit prints through to the raceway")


class Source(Fields):
    source: str = result("", "What scatters")
    holding_torque: float = result("", "Its share in the variance of the holding torque")
    peak_stress: float = result("", "Its share in the variance of the peak stress")
    raceway_roundness: float = result("", "Its share in the variance of the raceway's roundness")


class RunResults(Fields):
    slip_fraction: float = result("", "Share of the joints that are loose or slip under the loads")
    slip_fraction_interval: np.ndarray = result("", "Its 95 % confidence interval")
    yield_fraction: float | None = result("", "Share in which a part passes its yield stress")
    yield_fraction_interval: np.ndarray | None = result("", "Its 95 % confidence interval")
    reject_fraction: float = result("", "Share that slips, yields or does both")
    reject_fraction_interval: np.ndarray = result("", "Its 95 % confidence interval")
    loose_fraction: float = result("", "Share with a clearance")
    partial_contact_fraction: float = result("", "Share that bears on only part of the circle")
    mean_holding_torque: float = result("N*m", "Over all joints; a loose one holds nothing")
    holding_torque_sigma: float = result("N*m", "Standard deviation")
    mean_holding_force: float = result("kN", "Over all joints")
    holding_force_sigma: float = result("kN", "Standard deviation")
    mean_peak_stress: float = result("MPa", "Of the highest von Mises stress in either part")
    peak_stress_sigma: float = result("MPa", "Standard deviation")
    mean_peak_pressure: float = result("MPa", "Of the highest contact pressure")
    peak_pressure_sigma: float = result("MPa", "Standard deviation")
    mean_raceway_roundness: float = result("um", "Of what the fit prints through to the raceway")
    raceway_roundness_sigma: float = result("um", "Standard deviation")
    percentiles: list[Percentile] = result_table(Percentile, "The distributions")
    main_source: str | None = result("", "What scatters the holding torque most")
    variance_shares: list[Source] = result_table(Source, "Which input matters most")
    min_interference: float = result("um", "Smallest shaft less largest bore of the bands")
    max_interference: float = result("um", "Largest shaft less smallest bore of the bands")
    hub_heating: float = result("K", "Rise in temperature to shrink on the tightest of the bands")
    histograms: dict[str, Any] = detail()  # the edges and counts of each outcome
    worst_pressure: np.ndarray = detail()  # round the most stressed joint, from φ = 0


def bands_of(given: RunInputs) -> iso286.Fit:
    if given.fit is not None:
        try:
            return iso286.fit(given.fit_diameter, given.fit)
        except InputError as error:
            raise InputError(f"fit: {error}") from None
    bands = {}
    for face in ("bore", "shaft"):
        lower, upper = bands[face] = (
            getattr(given, f"{face}_lower"),
            getattr(given, f"{face}_upper"),
        )
        if upper < lower:
            raise InputError(f"{face}_upper is below {face}_lower. Swap them, or check the signs.")
    return iso286.Fit(bands["bore"], bands["shaft"])
