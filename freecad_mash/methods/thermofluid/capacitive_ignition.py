"""Where the energy of a capacitive igniter goes: the semiconductor, the spark and the circuit."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..frame import (
    SI,
    Axis,
    Curve,
    Fields,
    InputError,
    Method,
    OnModel,
    Picked,
    Plot,
    Provenance,
    Run,
    Verdict,
    choice,
    detail,
    number,
    result,
)
from ._spark_circuit import Circuit, Piece, Plug, prepare, pulse

_MOST_HALF_CYCLES, _MOST_SWEPT = 10_000, 500


class Inputs(Fields):
    capacitance: float = number("uF", "Of the storage capacitor", above=0)
    initial_voltage: float = number("V", "To which it is charged", above=0)
    inductance: float = number("uH", "Of the unit, without the cable", above=0)
    circuit_resistance: float = number("ohm", "Of the unit, with its core loss", at_least=0)
    cable_length: float = number("m", "From the unit to the plug", 0, at_least=0)
    cable_resistance: float = number("ohm/m", "Per length of cable", 0.02, at_least=0)
    cable_inductance: float = number("uH/m", "Per length of cable", 0.4, at_least=0)
    arc_voltage: float = number("V", "Across the spark; higher for a wider gap", above=0)
    plug_resistance: float = number("ohm", "Of the plug while it sparks", 0, at_least=0)
    switch_voltage: float = number("V", "Lost in the switching gap", 0, at_least=0)
    preparation_energy: float = number(
        "J", "Heats the semiconductor before the spark; 0 sparks at once", 0, at_least=0
    )
    preparation_resistance: float = number("ohm", "Of the plug before it sparks", 50, at_least=0)
    restrike_voltage: float = number("V", "Relights the spark as the current turns", 0, at_least=0)
    discharge: str = choice(
        "Aperiodic if a diode bridges the capacitor and the switch",
        ("oscillatory", "aperiodic"),
        "oscillatory",
    )
    repetition_rate: float = number("Hz", "Discharges per second", 1, above=0)


class Results(Fields):
    plug_fires: bool = result("", "Whether the first pulse heats the plug enough to spark")
    stored_energy: float = result("J", "In the charged capacitor")
    spark_energy: float = result("J", "Released in the plug while it sparks")
    circuit_loss: float = result("J", "In the unit, the cable and the switch")
    energy_utilisation: float = result("", "Spark energy over stored energy")
    half_cycles: int = result("", "Pulses of current through the spark")
    preparation_time: float | None = result("us", "Until the spark starts")
    spark_duration: float | None = result("us", "From then until it dies")
    spark_start_voltage: float | None = result("V", "On the capacitor as the spark starts")
    residual_voltage: float = result("V", "Left on the capacitor, with its sign")
    peak_current: float = result("A", "The greatest in either stage")
    ringing_frequency: float = result("kHz", "Of the loop, were it undamped")
    spark_power: float | None = result("kW", "Mean over the spark")
    supply_power: float = result("W", "Mean, to recharge the capacitor")
    course: Course = detail()


class Course(NamedTuple):
    """One discharge. `spark` is empty if the plug does not fire."""

    preparation: list[Piece]
    spark: list[Piece]
    half_cycles: int
    complete: bool = True  # False if it was given up as too long

    @property
    def pieces(self) -> list[Piece]:
        return self.preparation + self.spark

    @property
    def spark_energy(self) -> float:
        return math.fsum(piece.energies[0] for piece in self.spark)

    @property
    def spark_duration(self) -> float | None:
        if any(piece.endless for piece in self.spark):
            return None
        return math.fsum(piece.duration for piece in self.spark)

    @property
    def peak_current(self) -> float:
        """Each pulse after the second is weaker than the one before."""
        return max(piece.peak_current for piece in self.preparation + self.spark[:2])


def _circuit(given: Inputs, coil: float) -> Circuit:
    return Circuit(
        given.capacitance,
        coil + given.cable_length * given.cable_inductance,
        given.circuit_resistance + given.cable_length * given.cable_resistance,
        given.switch_voltage,
        diode=given.discharge == "aperiodic",
    )


def discharge(given: Inputs, circuit: Circuit, most: int) -> Course:
    """Follows it for up to `most` half-cycles."""
    state, preparation = (given.initial_voltage, 0.0), list[Piece]()
    if given.preparation_energy:
        cold = Plug(given.preparation_resistance)
        preparation, fires = prepare(circuit, cold, given.initial_voltage, given.preparation_energy)
        if not fires:
            return Course(preparation, [], 0)
        state = preparation[-1].end
    plug, spark = Plug(given.plug_resistance, given.arc_voltage), list[Piece]()
    relights = max(given.restrike_voltage, given.arc_voltage + given.switch_voltage)
    for half_cycles in range(1, most + 1):
        spark += pulse(circuit, plug, *state)
        state = spark[-1].end
        if circuit.diode or abs(state[0]) <= relights + 1e-10 * given.initial_voltage:
            return Course(preparation, spark, half_cycles)
    return Course(preparation, spark, most, complete=False)


def _require_workable(given: Inputs) -> None:
    if given.initial_voltage <= given.arc_voltage + given.switch_voltage:
        raise InputError(
            "initial_voltage is not above arc_voltage plus switch_voltage, so no spark can burn. "
            "Raise it."
        )
    if given.preparation_energy and not given.preparation_resistance:
        raise InputError(
            "With no preparation_resistance the plug takes no heat. Raise it, or make "
            "preparation_energy 0."
        )


def _check(given: Inputs, course: Course, run: Run) -> None:
    if not course.complete:
        raise InputError(
            f"The spark rings for over {_MOST_HALF_CYCLES} half-cycles, as no real one does. "
            "Raise circuit_resistance or arc_voltage."
        )
    if not course.spark:
        heat = SI.text(sum(piece.energies[0] for piece in course.preparation), "J")
        run.warn(
            f"The plug does not fire: the first pulse gives it {heat}, short of "
            "preparation_energy. Raise capacitance or initial_voltage."
        )
    elif course.spark_duration is None:
        run.warn(
            "The loop is overdamped: its current fades without reaching zero, so the spark has "
            "no duration or mean power. Lower the resistances or raise inductance."
        )
    elif given.repetition_rate * sum(piece.duration for piece in course.pieces) > 1:
        run.warn("A discharge lasts longer than repetition_rate allows. Lower the rate.")


def calculate(given: Inputs, run: Run) -> Results:
    _require_workable(given)
    circuit = _circuit(given, given.inductance)
    course = discharge(given, circuit, _MOST_HALF_CYCLES)
    _check(given, course, run)
    stored, residual = circuit.energy(given.initial_voltage), course.pieces[-1].end[0]
    fires, energy, duration = bool(course.spark), course.spark_energy, course.spark_duration
    return Results(
        plug_fires=fires,
        stored_energy=stored,
        spark_energy=energy,
        circuit_loss=math.fsum(piece.energies[1] for piece in course.pieces),
        energy_utilisation=energy / stored,
        half_cycles=course.half_cycles,
        preparation_time=sum(piece.duration for piece in course.preparation) if fires else None,
        spark_duration=duration,
        spark_start_voltage=course.spark[0].voltage if fires else None,
        residual_voltage=residual,
        peak_current=course.peak_current,
        ringing_frequency=1 / (2 * math.pi * math.sqrt(circuit.inductance * circuit.capacitance)),
        spark_power=energy / duration if duration else None,
        supply_power=given.repetition_rate * (stored - circuit.energy(residual)),
        course=course,
    )


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    stored = SI.text(found.stored_energy, "J")
    if found.plug_fires:
        share = f"{100 * found.energy_utilisation:.3g} % of the {stored} stored"
        yield Verdict("Spark", f"{SI.text(found.spark_energy, 'J')}, {share}", True)
    else:
        yield Verdict("Spark", f"the plug does not fire on the {stored} stored", False)
    if found.spark_duration:
        pulses = f"{found.half_cycles} half-cycle{'s' * (found.half_cycles > 1)}"
        yield Verdict("Duration", f"{SI.text(found.spark_duration, 'us')} in {pulses}")
    yield Verdict("Peak current", SI.text(found.peak_current, "A"))


def _oscillogram(pieces: list[Piece]) -> np.ndarray:
    """Rows of time, capacitor voltage, current and plug voltage."""
    start, columns = 0.0, []
    shares = np.linspace(0, 1, 61 if len(pieces) < 80 else 5)
    for piece in pieces:
        span = 6 * piece.time_constant if piece.endless else piece.duration
        times = span * shares ** (3 if piece.endless else 1)
        voltage, current = piece.state(times)
        columns.append([start + times, voltage, current, piece.plug_voltage(current)])
        start += span
    return np.hstack(columns)


def _sweep(given: Inputs, found: Results) -> Iterator[Plot]:
    coils = given.inductance * np.geomspace(0.25, 4, 25)
    rows = np.full((len(coils), 3), np.nan)
    for row, coil in zip(rows, coils, strict=True):
        if (course := discharge(given, _circuit(given, coil), _MOST_SWEPT)).complete:
            share = course.spark_energy / found.stored_energy
            row[:] = share, course.spark_duration or np.nan, course.peak_current
    axes = Axis("Utilisation"), Axis("Spark duration", "us"), Axis("Peak current", "A")
    own = found.energy_utilisation, found.spark_duration, found.peak_current
    for axis, values, here in zip(axes, rows.T, own, strict=True):
        if here:
            curves = [Curve("", coils, values)]
            curves.append(Curve("This unit", [given.inductance], [here], "points"))
            yield Plot(f"{axis.label} against inductance", Axis("Inductance", "uH"), axis, curves)


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    times, voltage, current, plug = _oscillogram(found.course.pieces)
    time = Axis("Time", "us")
    curves = [Curve("Capacitor", times, voltage), Curve("Plug", times, plug)]
    yield Plot("Voltages", time, Axis("Voltage", "V"), curves)
    yield Plot("Current", time, Axis("Current", "A"), [Curve("", times, current)])
    if found.half_cycles <= _MOST_SWEPT / 2:
        yield from _sweep(given, found)


def take(picked: Picked) -> dict[str, Any]:
    if not picked.edges:
        raise InputError("No route is picked. Pick the edges along which the cable runs.")
    return {"cable_length": sum(edge.length for edge in picked.edges)}


METHOD = Method(
    title="Discharge of a capacitive igniter",
    russian_title="Разряд ёмкостной системы зажигания",
    purpose="Follows a gas-turbine igniter's capacitor as it empties through coil, cable and "
    "semiconductor plug, to find the spark's energy, duration and current.",
    provenance=Provenance(
        source='Authors unknown, "Regularities of pulsed discharges for validating models of '
        'capacitive gas-turbine ignition", Vestnik Mashinostroeniya, 2020, no. 4',
        fidelity="own model",
        article=[
            "A preparatory stage and a spark stage, the share of energy that is used, and a spark "
            "that dies as its current passes zero.",
            "Fourteen trends in words, with no equations or figures. Those of "
            "utilisation with inductance, gap, capacitance and cable, and of the preparation "
            "time with voltage and inductance, are met.",
        ],
        closures=[
            "A series RLC loop with constant voltages across the spark and the switch, solved "
            "exactly.",
            "The plug is a resistor until it has taken a set heat. Measure that heat and the "
            "plug's other constants on an oscilloscope; the defaults are only assumed.",
            "If the capacitor empties before the spark, the diode already conducts then.",
        ],
        not_reproduced=[
            "A diode is reported to prolong the spark. In the example it shortens it from 100 to "
            "77 µs, as core loss here does not vary with frequency.",
            "The breakdown voltage does not fall with capacitance, for the semiconductor's "
            "temperature is not modelled.",
            "Utilisation keeps growing with the gap, where the article finds a limit.",
        ],
        limits=[
            "Lighting and holding the flame, and the coil's core material.",
            "Plasma-jet plugs, whose spark energy falls with inductance.",
        ],
    ),
    system=SI,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "capacitance": 1,
        "initial_voltage": 2800,
        "inductance": 20,
        "circuit_resistance": 0.4,
        "cable_length": 2,
        "arc_voltage": 70,
        "switch_voltage": 30,
        "preparation_energy": 0.15,
        "restrike_voltage": 300,
        "repetition_rate": 6,
    },
    headline=("spark_energy", "energy_utilisation", "spark_duration", "peak_current"),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(help="Pick the edges of the cable's route to take its length.", take=take),
)
