"""A production run of an interference fit, each joint by the plane solution of `solvers.fits`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from ...solvers.chains import iso286
from ...solvers.fits import form, plane, plane_lot, production
from ...wording import number as figure
from ..frame import (
    MM,
    InputError,
    Method,
    OnModel,
    Provenance,
    Run,
    either,
    needs,
)
from . import _fit_run_model as model
from ._fit_joint import PARTS, form_of, highest_order, holding, model_warnings, rings_of
from ._fit_run import DEVIATIONS, Percentile, RunInputs, RunResults, Source, bands_of
from ._fit_run_plots import percent, plots, verdicts

_MOST_WAVES = 2_000_000  # samples × highest order
_HEATED = 500  # joints among which the highest peaks are sought, for the heating


class Inputs(RunInputs):
    pass


def calculate(given: Inputs, run: Run) -> RunResults:
    rings, bands = rings_of(given), bands_of(given)
    if given.raceway == "shaft_bore" and not given.shaft_bore_diameter:
        raise InputError("raceway is shaft_bore, but the shaft is solid. Give shaft_bore_diameter.")
    run.progress("Drawing the parts")
    lot = draw_lot(given, bands, run)
    over_peaks = given.interference_basis == "envelope"
    peaks = peaks_of(lot if over_peaks else lot[:_HEATED], run)
    effective = lot.interference - (peaks if over_peaks else 0) - given.smoothing_loss
    tightest = bands.max_interference + (0 if over_peaks else peaks.max())
    mismatch = lot.mismatch
    joints = plane_lot.solve_joints(
        *rings, effective, mismatch, lambda done: run.progress(f"Joint {done} of {len(lot)}")
    )

    torque, force = holding(given, joints.mean_pressure * lot.friction)
    stress = np.maximum(joints.hub_von_mises, joints.shaft_von_mises)
    in_bore = given.raceway == "shaft_bore"
    outcomes = {
        "holding_torque": torque,
        "holding_force": force,
        "peak_stress": stress,
        "peak_pressure": joints.peak_pressure,
        "raceway_roundness": joints.shaft_roundness if in_bore else joints.hub_roundness,
    }
    worst = stress.argmax()
    found = RunResults(
        **fractions(given, joints, torque, force),
        **distributions(outcomes),
        **sensitivities(lot, outcomes),
        min_interference=bands.min_interference,
        max_interference=bands.max_interference,
        hub_heating=plane.heating(
            tightest, given.assembly_clearance, given.hub_expansion, given.fit_diameter
        ),
        worst_pressure=plane.solve_plane(*rings, effective[worst], mismatch[worst]).pressure,
    )
    for text in (*model_warnings(given, tightest), *warnings(given, found)):
        run.warn(text)
    return found


def draw_lot(given: Inputs, bands: iso286.Fit, run: Run) -> production.Lot:
    if given.samples * (order := _highest_order(given)) > _MOST_WAVES:
        raise InputError(
            f"samples is {given.samples}, too many for forms up to order {order}. Give at most "
            f"{_MOST_WAVES // order}, or fewer orders."
        )
    shaft, bore = (
        production.FormScatter.preset(roundness)
        if (roundness := getattr(given, f"{part}_roundness"))
        else production.FormScatter(form_of(given, part, run).spectrum)
        for part in PARTS
    )
    scatter = production.Scatter(bands, given.law, shaft, bore, given.friction_scatter)
    return production.draw_lot(scatter, given.samples, given.seed)


def peaks_of(lot: production.Lot, run: Run) -> np.ndarray:
    """Each joint's interference over the peaks, less that between the least-squares circles."""
    peaks = np.zeros(len(lot))
    for spectra in (lot.shaft_spectra, -lot.bore_spectra):
        for block in form.blocks(np.arange(len(lot)), form.grid_size(spectra)):
            run.progress("Gauging the parts")
            peaks[block] += 2 * form.envelopes(spectra[block])
    return peaks


def fractions(
    given: Inputs, joints: plane_lot.Figures, torque: np.ndarray, force: np.ndarray
) -> dict[str, Any]:
    """A loose joint slips whatever the load. A part with no yield stress never yields."""
    loose = joints.mean_pressure <= 0
    slips = loose | (plane.slip_safety(given.torque, given.axial_force, torque, force) < 1)
    yields = joints.hub_von_mises > (given.hub_yield or np.inf)
    yields |= joints.shaft_von_mises > (given.shaft_yield or np.inf)
    counted = {"slip": slips, "reject": slips | yields}
    if given.hub_yield or given.shaft_yield:
        counted["yield"] = yields
    found = {
        "loose_fraction": loose.mean(),
        "partial_contact_fraction": (~loose & (joints.contact_share < 1)).mean(),
    }
    for name, hits in counted.items():
        fraction, *interval = production.share_of(hits)
        found |= {f"{name}_fraction": fraction, f"{name}_fraction_interval": np.array(interval)}
    return found


def distributions(outcomes: dict[str, np.ndarray]) -> dict[str, Any]:
    spreads = {name: production.distribution_of(values) for name, values in outcomes.items()}
    rows = [
        Percentile(percent=float(level), **{k: own.percentiles[row] for k, own in spreads.items()})
        for row, level in enumerate(production.PERCENTILES)
    ]
    found: dict[str, Any] = {"percentiles": rows, "histograms": {}}
    for name, own in spreads.items():
        found |= {f"mean_{name}": own.mean, f"{name}_sigma": own.sigma}
        found["histograms"][name] = {"edges": own.edges, "counts": own.counts}
    return found


def sensitivities(lot: production.Lot, outcomes: dict[str, np.ndarray]) -> dict[str, Any]:
    shares = {
        name: production.variance_shares(lot, outcomes[name], name == "holding_torque")
        for name in ("holding_torque", "peak_stress", "raceway_roundness")
    }
    rows = [
        Source(source=source, **{name: round(own[source], 4) for name, own in shares.items()})
        for source in production.SOURCES
    ]
    main = max(rows, key=lambda row: row.holding_torque)
    return {"variance_shares": rows, "main_source": main.source if main.holding_torque else None}


def warnings(given: Inputs, found: RunResults) -> Iterator[str]:
    if found.loose_fraction:
        yield f"{percent(found.loose_fraction)} of the joints are loose, and count as slipping."
    if found.yield_fraction:
        yield "The joints that yield hold less than these elastic figures say."
    for name in ("slip_fraction", "yield_fraction"):
        interval = getattr(found, f"{name}_interval")
        if interval is not None and interval[0] < given.allowed_fraction < interval[1]:
            yield (
                f"{given.samples} joints are too few to tell whether {name} is above or below "
                f"allowed_fraction, {figure(given.allowed_fraction)}. Raise samples."
            )
    if given.hub_rotation:
        yield "hub_rotation changes nothing here, since the phases of the forms are random."


def _highest_order(given: Inputs) -> int:
    preset = bool(given.shaft_roundness or given.hub_roundness)
    return max(highest_order(given), preset * (len(production.preset_spectrum()) - 1))


METHOD: Method[Inputs, RunResults] = Method(
    title="Yield of a press fit in production",
    russian_title="Выход годных соединений с натягом",
    purpose="Simulates a production run of a fit, with scatter of sizes, form and friction. Gives "
    "the shares that slip or yield, the distributions of holding torque, stress and raceway "
    "roundness, and the input that matters most.",
    provenance=Provenance(
        source='Authors unknown, "Harmonics of out-of-roundness and the stress state of '
        'interference joints", Vestnik Mashinostroeniya, 2020, no. 4',
        fidelity="article plus closures",
        article=[
            "The holding force and torque, and the form as a Fourier series.",
            "The typical spectrum: orders 2, 3 and 4 stand as 1 : 0.5 : 0.4, and make 70 to 80 % "
            "of the variance; here 75 %.",
        ],
        closures=[
            "Each joint is solved as in press-fit, on a grid that is refined until it resolves the "
            "peaks of the pressure. Stresses are within 2 % of that method's, and so is "
            "a roundness unless it is under 5 % of the form's largest amplitude.",
            "Shaft and bore are drawn independently, about the middles of their bands. A normal "
            "law is not truncated.",
            "Every part has the amplitudes of the given harmonics or trace, and its own random "
            "phase for each order. Parts are round unless a form or a roundness is given.",
            "In the typical spectrum, orders 5 to 15 fall as 1/k. Each part's form is scaled to "
            "the given roundness, about its least-squares circle.",
            "Friction is log-normal about the given mean, with one factor for both directions.",
            "The confidence intervals are Wilson's, and cover the error of sampling only.",
            "The shares of the variance come from a regression on interference and friction. What "
            "that leaves is the form's, with its interactions; the shares add up to 1.",
        ],
        not_reproduced=["The article has no production run to compare with."],
        limits=[
            "All that press-fit leaves out, such as the ends of the fit and what a joint holds "
            "once it yields.",
            "Drift of a process, sorting of the parts, and scatter of the materials.",
            "The raceway's own form error: its roundness here is only what the fit adds.",
        ],
    ),
    system=MM,
    inputs=Inputs,
    results=RunResults,
    calculate=calculate,
    example={
        "fit_diameter": 40,
        "fit_length": 30,
        "hub_outer_diameter": 80,
        "fit": "H7/s6",
        "torque": 330,
        "hub_yield": 350,
        "shaft_roundness": 2,
        "hub_roundness": 3,
        "friction_scatter": 0.1,
    },
    headline=("slip_fraction", "yield_fraction", "mean_holding_torque"),
    rules=(
        either("fit", DEVIATIONS),
        *(
            either(f"{part}_harmonics", f"{part}_trace", f"{part}_roundness", required=False)
            for part in PARTS
        ),
        *(needs(f"{part}_trace_angles", f"{part}_trace") for part in PARTS),
    ),
    verdicts=verdicts,
    plots=plots,
    slow=lambda given: _highest_order(given) > 1 or given.samples > 100_000,
    on_model=OnModel(
        help="Pick the shaft's face and the bore. They give the sizes and materials, and the fit "
        "if both have a tolerance. The shares that fail, and the pressure of the run's most "
        "stressed joint, appear on the fit.",
        take=model.take,
        check=model.check,
        draw=model.draw,
    ),
)
