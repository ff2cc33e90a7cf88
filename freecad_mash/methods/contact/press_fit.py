"""An interference fit of two out-of-round rings, by the plane solution of `solvers.fits`."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import numpy as np

from ...solvers.fits import form, plane
from ...wording import number as figure
from ..frame import (
    MM,
    Axes,
    Axis,
    Curve,
    Fields,
    Method,
    OnModel,
    Picked,
    Plot,
    Provenance,
    Run,
    SolveError,
    Verdict,
    detail,
    marks,
    result,
)
from ._fit_joint import (
    JOINT_RULES,
    PARTS,
    Form,
    JointInputs,
    ServiceInputs,
    highest_order,
    holding,
    joint_of,
    model_warnings,
)
from ._fit_seat import find_seat, take_joint, take_service

_SWEEP_NODES = 2**18  # in all the joints of one sweep


class Inputs(ServiceInputs, JointInputs):
    pass


class Results(Fields):
    holding_torque: float = result("N*m", "At which the hub turns")
    holding_force: float = result("kN", "At which the hub slides off")
    slip_safety: float | None = result("", "Against torque and axial force together")
    holds: bool | None = result("", "Whether the slip safety is 1 or more")
    effective_interference: float = result("um", "Between the mean circles, less the smoothing")
    envelope_interference: float = result("um", "Over the peaks")
    full_contact_interference: float = result("um", "The least effective one that closes all gaps")
    full_contact: bool = result("", "Whether the parts touch all round")
    contact_share: float = result("", "Share of the circle that bears")
    contact_arcs: int = result("", "Separate arcs that bear")
    max_gap: float = result("um", "Widest radial gap")
    axis_offset: float = result("um", "Between the datum axes of the two parts")
    lame_pressure: float = result("MPa", "If both parts were round")
    mean_pressure: float = result("MPa", "Over the whole circle")
    peak_pressure: float = result("MPa", "Highest pressure")
    min_pressure: float = result("MPa", "Lowest pressure")
    hub_hoop_stress: float = result("MPa", "Highest, in the bore")
    hub_von_mises: float = result("MPa", "Highest on either face of the hub")
    shaft_von_mises: float = result("MPa", "Highest on either face of the shaft")
    hub_yield_safety: float | None = result("", "Yield stress over von Mises stress")
    shaft_yield_safety: float | None = result("", "Yield stress over von Mises stress")
    hub_outer_growth: float = result("um", "Of the outer diameter")
    hub_outer_roundness: float = result("um", "What the fit prints through to the outside")
    shaft_bore_shrinkage: float | None = result("um", "Of a hollow shaft's bore diameter")
    shaft_bore_roundness: float | None = result("um", "What the fit prints through to that bore")
    hub_heating: float = result("K", "Rise in temperature to shrink the hub on")
    shaft_roundness: float | None = result("um", "About the least-squares circle")
    shaft_roundness_min_zone: float | None = result("um", "Between the closest concentric circles")
    shaft_low_order_share: float | None = result("", "Of orders 2 to 4 in the form's variance")
    shaft_amplitudes: np.ndarray | None = result("um", "Of the trace's orders from 1")
    shaft_phases: np.ndarray | None = result("deg", "Of the trace's orders from 1")
    shaft_trace_residual: float | None = result("um", "What the fitted orders miss, rms")
    hub_roundness: float | None = result("um", "Of the bore, about the least-squares circle")
    hub_roundness_min_zone: float | None = result("um", "Between the closest concentric circles")
    hub_low_order_share: float | None = result("", "Of orders 2 to 4 in the form's variance")
    hub_amplitudes: np.ndarray | None = result("um", "Of the trace's orders from 1")
    hub_phases: np.ndarray | None = result("deg", "Of the trace's orders from 1")
    hub_trace_residual: float | None = result("um", "What the fitted orders miss, rms")
    spectra: np.ndarray = detail()  # (2, orders) of shaft and bore, as assembled
    pressure: np.ndarray = detail()  # these at equal steps from φ = 0
    gap: np.ndarray = detail()
    hoop_stresses: np.ndarray = detail()  # (2, n) of shaft and hub


def calculate(given: Inputs, run: Run) -> Results:
    run.progress("Fitting the forms")
    joint = joint_of(given, run)
    run.progress("Finding the contact")
    state = joint.solve()
    mean, hollow = float(state.mean_pressure), given.shaft_bore_diameter > 0
    closing = float(state.full_contact_interference)
    size = len(joint.mismatch)
    turned = -form.difference(np.zeros(size), joint.hub_form.spectrum, joint.turn)
    found = Results(
        **capacity(given, mean),
        effective_interference=joint.effective_interference,
        envelope_interference=joint.envelope_interference,
        full_contact_interference=closing,
        full_contact=mean > 0 and joint.effective_interference >= closing,
        contact_share=float(state.contact_share),
        contact_arcs=int(state.contact_arcs),
        max_gap=state.gap.max(),
        axis_offset=float(state.axis_offset),
        lame_pressure=float(state.lame_pressure),
        mean_pressure=mean,
        peak_pressure=float(state.peak_pressure),
        min_pressure=state.pressure.min(),
        hub_hoop_stress=state.hub.hoop_stress.max(),
        **strength("hub", state.hub, given.hub_yield),
        **strength("shaft", state.shaft, given.shaft_yield),
        hub_outer_growth=float(state.hub.growth),
        hub_outer_roundness=float(state.hub.roundness),
        shaft_bore_shrinkage=float(state.shaft.growth) if hollow else None,
        shaft_bore_roundness=float(state.shaft.roundness) if hollow else None,
        hub_heating=plane.heating(
            joint.envelope_interference,
            given.assembly_clearance,
            given.hub_expansion,
            given.fit_diameter,
        ),
        **form_figures("shaft", joint.shaft_form),
        **form_figures("hub", joint.hub_form),
        spectra=_as_real(np.array([form.padded(joint.shaft_form.spectrum, size), turned])),
        pressure=state.pressure,
        gap=state.gap,
        hoop_stresses=np.array([state.shaft.hoop_stress, state.hub.hoop_stress]),
    )
    for text in warnings(given, found):
        run.warn(text)
    return found


def capacity(given: Inputs, pressure: float) -> dict[str, Any]:
    torque, force = holding(given, pressure)
    found: dict[str, Any] = {"holding_force": force, "holding_torque": torque}
    if given.torque or given.axial_force:
        safety = pressure and plane.slip_safety(given.torque, given.axial_force, torque, force)
        found |= {"slip_safety": float(safety), "holds": bool(safety >= 1)}
    return found


def strength(part: str, ring: plane.RingState, yield_stress: float | None) -> dict[str, Any]:
    stress = float(ring.von_mises)
    safety = yield_stress / stress if yield_stress and stress else None
    return {f"{part}_von_mises": stress, f"{part}_yield_safety": safety}


def form_figures(part: str, own: Form) -> dict[str, Any]:
    found: dict[str, Any] = {}
    if own.is_given:
        found["roundness"] = float(form.roundness(own.spectrum))
        found["roundness_min_zone"] = form.minimum_zone(own.spectrum)
        found["low_order_share"] = None if own.is_round else form.low_order_share(own.spectrum)
    if own.residual is not None:
        found["amplitudes"] = np.abs(own.spectrum[1:])
        found["phases"] = np.angle(own.spectrum[1:]).round(11) % (2 * np.pi)  # 0, never 360°
        found["trace_residual"] = own.residual
    return {f"{part}_{name}": value for name, value in found.items()}


def warnings(given: Inputs, found: Results) -> Iterator[str]:
    if not found.mean_pressure:
        yield (
            "This is a clearance fit: the parts are loose, and there is no pressure or stress. "
            "max_gap and axis_offset are for centred parts."
        )
    yield from model_warnings(given, found.envelope_interference)
    for part in PARTS:
        if (getattr(found, f"{part}_yield_safety") or 1) < 1:
            yield f"The {part} yields, so the joint holds less than these elastic figures say."


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    holds = f"holds {MM.text(found.holding_torque, 'N*m')} or {MM.text(found.holding_force, 'kN')}"
    safety = "" if found.slip_safety is None else f"; safety {figure(found.slip_safety, 3)}"
    yield Verdict("Slip", holds + safety, found.holds)
    if not found.mean_pressure:
        yield Verdict("Contact", "none, the parts are loose", False)
        return
    peak = f"up to {MM.text(found.peak_pressure, 'MPa')}"
    if found.full_contact:
        yield Verdict("Contact", f"all round, {peak}")
    else:
        closing = MM.text(found.full_contact_interference, "um", 3)
        share = f"{figure(100 * found.contact_share, 3)} % of the circle"
        yield Verdict("Contact", f"{share}, {peak}; {closing} of effective interference closes it")
    for part in reversed(PARTS):
        if (margin := getattr(found, f"{part}_yield_safety")) is not None:
            stress = MM.text(getattr(found, f"{part}_von_mises"), "MPa")
            yield Verdict(
                f"{part.title()} stress", f"{stress}; safety {figure(margin, 3)}", margin >= 1
            )


def _as_real(spectra: np.ndarray) -> np.ndarray:
    """Real and imaginary parts in turn, since details must be plain numbers."""
    return spectra.astype(complex).view(float)


def _spectra(found: Results) -> np.ndarray:
    return np.ascontiguousarray(found.spectra, float).view(complex)


def _round_the_circle(found: Results, *fields: np.ndarray) -> list[np.ndarray]:
    """The angles, and fields (..., n) at them: every fourth node, and the first once more."""
    count = len(found.pressure)
    nodes = np.arange(0, count + 1, 4)
    return [2 * np.pi * nodes / count, *(field[..., nodes % count] for field in fields)]


def _profiles(found: Results) -> np.ndarray:
    """(2, n): shaft and bore before assembly, each about its least-squares circle."""
    return form.profile(_spectra(found), len(found.pressure), lowest=2)


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    angles, pressure, gap, hoop, profiles = _round_the_circle(
        found, found.pressure, found.gap, found.hoop_stresses, _profiles(found)
    )
    angle = Axis("Angle φ", "deg")
    if reach := np.abs(profiles).max():
        base, circle = 4 * reach, np.ones(len(angles))
        curves = [
            Curve("Shaft", angles, base + profiles[0]),
            Curve("Bore", angles, base + profiles[1]),
            *[Curve("Contact", angles, np.where(pressure > 0, 1.4 * base, np.nan))]
            * bool(pressure.any()),
            *(Curve("", angles, (base + side * reach) * circle, "faint") for side in (-1, 0, 1)),
            Curve("", [0], [0], "faint"),
        ]
        radius = Axis(f"The circles are {MM.text(reach, 'um', 3)} apart", hidden=True)
        yield Plot("Forms before assembly, magnified", angle, radius, curves, polar=True)
    curves = [
        Curve("Pressure", angles, pressure),
        Curve("Hoop stress in the hub", angles, hoop[1]),
        Curve("Hoop stress in the shaft", angles, hoop[0]),
        Curve("Pressure of round parts", y=[found.lame_pressure], style="level"),
    ]
    yield Plot("Stresses on the fit", angle, Axis("Stress", "MPa"), curves)
    if found.max_gap:
        yield Plot("Gap", angle, Axis("Radial gap", "um"), [Curve("Gap", angles, gap)])
    if (amplitudes := np.abs(_spectra(found))[:, 1:]).any():
        orders = np.arange(1, amplitudes.shape[1] + 1)
        named = zip(("Shaft", "Bore"), amplitudes, strict=True)
        bars = [Curve(name, orders, own, "bars") for name, own in named if own.any()]
        names = ["", *map(str, orders)] if len(orders) <= 4 else []
        yield Plot("Spectra", Axis("Order", names=names), Axis("Amplitude", "um"), bars)
    with suppress(SolveError):  # another joint of a sweep must not cost this one its answer
        yield from sweeps(given, found)


def sweeps(given: Inputs, found: Results) -> Iterator[Plot]:
    """The joint at other interferences and turns of the hub, on a grid a quarter as fine."""
    joint, count = joint_of(given, Run()), len(found.pressure) // 4
    effective = joint.effective_interference

    def pair(what: str, axis: Axis, x: np.ndarray, now: float, *joints: Any) -> Iterator[Plot]:
        state = plane.solve_plane(joint.shaft, joint.hub, joints[0], joints[1], count)
        for label, unit, name in (
            ("Peak pressure", "MPa", "peak_pressure"),
            ("Contact share", "", "contact_share"),
        ):
            curves = [
                Curve(label, x, getattr(state, name)),
                Curve("This joint", [now], [getattr(found, name)], "points"),
            ]
            yield Plot(f"{label} against {what}", axis, Axis(label, unit), curves)

    most = max(1.5 * abs(effective), 1.2 * found.full_contact_interference) or MM.of(10.0, "um")
    tried = np.union1d(np.linspace(0, most, 25)[1:], [effective])
    axis = Axis(f"Interference ({given.interference_basis})", "um")
    stated = tried + given.interference - effective
    yield from pair("interference", axis, stated, given.interference, tried, joint.mismatch)
    if not (joint.shaft_form.is_round or joint.hub_form.is_round):
        shaft, bore = joint.shaft_form.spectrum, joint.hub_form.spectrum
        steps = min(max(72, 8 * min(len(shaft), len(bore))), _SWEEP_NODES // count, 240)
        now = joint.turn % (2 * np.pi)
        turns = np.union1d(np.linspace(0, 2 * np.pi, steps + 1), [now])
        turned = form.difference(shaft, bore, turns)
        yield from pair(
            "the hub's turn", Axis("Hub rotation", "deg"), turns, now, effective, turned
        )


def take(picked: Picked) -> dict[str, Any]:
    seat = find_seat(picked)
    return take_joint(seat, picked) | take_service(seat)


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    axes, radius, bands = Axes(), given.fit_diameter / 2, np.array([[0, given.fit_length]])
    if picked:
        seat = find_seat(picked)
        axes, radius, bands = seat.axes, seat.bore.radius, seat.bands
    angles, pressure, profiles = _round_the_circle(found, found.pressure, _profiles(found))
    bearing = np.where(pressure > 0, pressure, np.nan)
    for band in bands:
        yield marks.Surface(axes.polar(radius, angles, band[:, None]), values=bearing)
    end, notes = bands.max(), ["Grey: open"] * (not found.full_contact)
    if reach := np.abs(profiles).max():
        times = float(f"{0.2 * radius / reach:.1g}")
        notes += ["Blue: shaft; red: bore", f"Forms magnified {figure(times)} times"]
        yield marks.Line(axes.polar(radius + times * profiles[0], angles, end), "blue")
        yield marks.Line(axes.polar(radius + times * profiles[1], angles, end), "red")
        yield marks.Arrow(axes.place(0, 0, end), axes.place(0.6 * radius, 0, end), "ink")
        notes.append("Arrow: φ = 0")
    yield marks.Scale("Contact pressure", "MPa", notes)
    stress = max(found.hub_von_mises, found.shaft_von_mises)
    lines = [
        f"Holding torque: {MM.text(found.holding_torque, 'N*m')}",
        f"Peak von Mises stress: {MM.text(stress, 'MPa')}",
    ]
    yield marks.Label(axes.polar(radius, angles[pressure.argmax()], end), lines)


def slow(given: Inputs) -> bool:
    points = sum(len(trace) for trace in (given.shaft_trace, given.hub_trace) if trace is not None)
    diameter, order = given.fit_diameter, highest_order(given)
    wall = min(given.hub_outer_diameter - diameter, diameter - given.shaft_bore_diameter) / diameter
    return order > 32 or (order > 1 and 0 < wall < 0.02) or points > 20_000


METHOD = Method(
    title="Press fit of out-of-round parts",
    russian_title="Соединение с натягом с учётом некруглости",
    purpose="Gives what a shaft and hub hold, where they touch, their stresses, and the form error "
    "that prints through to a free face, from their sizes and roundness data.",
    provenance=Provenance(
        source='Authors unknown, "Harmonics of out-of-roundness and the stress state of '
        'interference joints", Vestnik Mashinostroeniya, 2020, no. 4',
        fidelity="article plus closures",
        article=[
            "The holding force and torque from the mean pressure, the form as a Fourier series, "
            "and the mean and enveloping circles.",
            "The example's spectrum: on measured parts, orders 2, 3 and 4 stood as 1 : 0.5 : 0.4 "
            "and made 70 to 80 % of the variance.",
        ],
        closures=[
            "The article does not find the pressure. Here each part is a ring in plane stress "
            "(Lamé and Michell), and the two touch without friction and may part.",
            "Stresses, print-through, roundness figures, slip safety and heating are standard.",
        ],
        corrections=[
            "The torque goes as the diameter squared; the available text lacks that factor.",
            "The article holds orders 2 to 4 responsible for lost contact. That is so only because "
            "they are large: 1 µm of order 2 closes at 0.7 µm of interference in a 40/80 mm steel "
            "joint, and 1 µm of order 16 needs 21 µm.",
            "It expects form error to weaken a joint. At one mean interference the mean pressure "
            "never falls below Lamé's; it does fall if the sizes were gauged over the peaks.",
        ],
        not_reproduced=["The article has no worked example to compare with."],
        limits=[
            "Yielding, shear from pressing in, and lobes that lock like a key.",
            "The ends of the fit, changes along it, and stress peaks under the surface. A press "
            "fit in a study covers those.",
            "Buckling of a thin hollow shaft.",
        ],
    ),
    system=MM,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "fit_diameter": 40,
        "fit_length": 30,
        "hub_outer_diameter": 80,
        "interference": 5,
        "shaft_harmonics": [
            {"order": 2, "amplitude": 1.5, "phase": 0},
            {"order": 3, "amplitude": 0.75, "phase": 40},
            {"order": 4, "amplitude": 0.6, "phase": 100},
        ],
        "hub_harmonics": [
            {"order": 2, "amplitude": 1.5, "phase": 120},
            {"order": 3, "amplitude": 0.75, "phase": 250},
            {"order": 4, "amplitude": 0.6, "phase": 10},
        ],
        "torque": 50,
        "hub_yield": 350,
    },
    headline=("holding_torque", "peak_pressure", "contact_share", "hub_von_mises"),
    rules=JOINT_RULES,
    verdicts=verdicts,
    plots=plots,
    slow=slow,
    on_model=OnModel(
        help="Pick the shaft's face and the bore. They give the sizes, the materials and any "
        "modelled interference; a stepped wall counts as its longest step, unless you pick "
        "another. The pressure, the open arcs and both forms appear on the fit.",
        take=take,
        draw=draw,
    ),
)
