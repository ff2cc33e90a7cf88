"""The ideal dual (Trinkler-Sabathe) cycle of a piston engine, and its heat balance."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..frame import (
    SI,
    Axis,
    Curve,
    Face,
    Fields,
    InputError,
    Load,
    Method,
    OnModel,
    Picked,
    Plot,
    Provenance,
    Run,
    count,
    number,
    result,
    temperature,
)
from . import _gases as gases

_HEAT_OF_AIR = 3.0e6  # J that the oxygen in a kilogram of air releases from a hydrocarbon
_PISTON_FIT = 0.98  # a cylinder above this share of the bore is a wall, not a bowl in the crown


class Inputs(Fields):
    bore: float = number("mm", "Diameter of the cylinder", above=0)
    stroke: float = number("mm", "Travel of the piston", above=0)
    compression_ratio: float = number("", "Largest volume over smallest", above=1)
    fuel_per_cycle: float = number("mg", "Injected into one cylinder", above=0)
    heating_value: float = number("MJ/kg", "Lower heating value of the fuel", 42.5, above=0)
    isochoric_share: float = number(
        "", "Part of the net heat that comes before the piston moves", at_least=0, at_most=1
    )
    unburnt_share: float = number(
        "", "Part of the fuel's heat never released, as a rule up to 0.15", 0, at_least=0, below=1
    )
    wall_loss_share: float = number(
        "", "Part of the fuel's heat lost to the walls", 0, at_least=0, below=1
    )
    intake_pressure: float = number("kPa", "Absolute, as compression begins", 100, above=0)
    intake_temperature: float = temperature("As compression begins", 320)
    heat_capacity_ratio: float = number("", "cp/cv of the charge", 1.35, above=1, usual=(1.1, 1.67))
    gas_constant: float = number("J/(kg*K)", "Of the charge", 287, above=0)
    speed: float = number("rpm", "Of the crankshaft", above=0)
    cylinders: int = count("Number of cylinders", 1, at_least=1, at_most=1000)
    strokes_per_cycle: int = count("2 or 4", 4, at_least=2, at_most=4)
    mechanical_efficiency: float = number(
        "", "Shaft work over indicated work", 0.85, at_least=0, at_most=1
    )


class Results(Fields):
    pressures: np.ndarray = result("MPa", "Absolute, at states 1 to 5")
    temperatures: np.ndarray = result("K", "At states 1 to 5")
    peak_pressure: float = result("MPa", "Absolute, at states 3 and 4")
    mean_indicated_pressure: float = result("MPa", "Indicated work over swept volume")
    pressure_ratio: float = result("", "Rise in pressure at constant volume")
    cutoff_ratio: float = result("", "Growth in volume at constant pressure")
    air_fuel_ratio: float = result("", "By mass")
    thermal_efficiency: float = result("", "Indicated work over the heat that the gas gets")
    indicated_efficiency: float = result("", "Indicated work over the fuel's heat")
    effective_efficiency: float = result("", "Shaft work over the fuel's heat")
    available_heat: float = result("J", "In the fuel, for one cylinder and cycle")
    indicated_work: float = result("J", "On the piston, for one cylinder and cycle")
    exhaust_heat: float = result("J", "Carried off by the gas, for one cylinder and cycle")
    wall_heat: float = result("J", "Lost to the walls, for one cylinder and cycle")
    unburnt_heat: float = result("J", "Never released, for one cylinder and cycle")
    effective_power: float = result("kW", "At the shaft, from all cylinders")
    specific_fuel_consumption: float | None = result("g/(kW*h)", "Fuel per shaft work")
    mean_piston_speed: float = result("m/s", "Two strokes a revolution")
    piston_force: float = result("kN", "Absolute peak pressure times the bore's area")


class Cycle(NamedTuple):
    """The five corners: 1-2 compression, 2-3 and 3-4 burning, 4-5 expansion, 5-1 exhaust."""

    volumes: np.ndarray
    temperatures: np.ndarray
    pressures: np.ndarray
    charge: float
    heat: float  # that the gas gets
    exhaust_heat: float

    @property
    def efficiency(self) -> float:
        return 1 - self.exhaust_heat / self.heat

    @property
    def burns_in_time(self) -> bool:
        return bool(self.volumes[3] <= self.volumes[0])


def _piston_area(given: Inputs) -> float:
    return math.pi * given.bore**2 / 4


def cycle_of(given: Inputs, isochoric_share: float) -> Cycle:
    """A fixed charge of ideal gas, with isentropic compression and expansion."""
    k, ratio, gas = given.heat_capacity_ratio, given.compression_ratio, given.gas_constant
    smallest = _piston_area(given) * given.stroke / (ratio - 1)
    t1 = given.intake_temperature
    charge = gases.density(given.intake_pressure, t1, gas) * ratio * smallest
    capacity = charge * gases.isochoric_specific_heat(gas, k)
    kept = 1 - given.unburnt_share - given.wall_loss_share
    heat = kept * given.fuel_per_cycle * given.heating_value
    t2 = t1 * gases.isentropic_temperature_ratio(ratio, k)
    t3 = t2 + isochoric_share * heat / capacity
    t4 = t3 + (1 - isochoric_share) * heat / (k * capacity)
    t5 = t4 * gases.isentropic_temperature_ratio(t4 / t3 / ratio, k)
    volumes = smallest * np.array([ratio, 1, 1, t4 / t3, ratio])
    temperatures = np.array([t1, t2, t3, t4, t5])
    pressures = charge * gas * temperatures / volumes
    return Cycle(volumes, temperatures, pressures, charge, heat, capacity * (t5 - t1))


def _checked_cycle(given: Inputs, run: Run) -> Cycle:
    if given.strokes_per_cycle == 3:
        raise InputError("strokes_per_cycle is 3. Give 2 or 4.")
    if given.unburnt_share + given.wall_loss_share >= 1:
        raise InputError("unburnt_share and wall_loss_share leave the gas no heat. Reduce them.")
    if given.heat_capacity_ratio * math.log(given.compression_ratio) > 200:
        raise InputError("No gas compresses so. Reduce heat_capacity_ratio or compression_ratio.")
    cycle = cycle_of(given, given.isochoric_share)
    if not cycle.burns_in_time:
        raise InputError(
            "The fuel is still burning when the stroke ends. Reduce fuel_per_cycle, or raise "
            "isochoric_share or compression_ratio."
        )
    released = (1 - given.unburnt_share) * given.fuel_per_cycle * given.heating_value
    if (demand := released / (_HEAT_OF_AIR * cycle.charge)) > 1:
        run.warn(
            f"The fuel needs about {demand:.3g} times the air in the cylinder, so the power is "
            "overstated. Reduce fuel_per_cycle or raise intake_pressure."
        )
    return cycle


def calculate(given: Inputs, run: Run) -> Results:
    cycle = _checked_cycle(given, run)
    available = given.fuel_per_cycle * given.heating_value
    work = cycle.heat - cycle.exhaust_heat
    shaft_work = work * given.mechanical_efficiency
    revolutions = given.speed / (2 * math.pi)  # a second
    if shaft_work <= 0:
        run.warn("No work reaches the shaft, so there is no specific fuel consumption.")
    return Results(
        pressures=cycle.pressures,
        temperatures=cycle.temperatures,
        peak_pressure=cycle.pressures[2],
        mean_indicated_pressure=work / (_piston_area(given) * given.stroke),
        pressure_ratio=cycle.temperatures[2] / cycle.temperatures[1],
        cutoff_ratio=cycle.temperatures[3] / cycle.temperatures[2],
        air_fuel_ratio=cycle.charge / given.fuel_per_cycle,
        thermal_efficiency=cycle.efficiency,
        indicated_efficiency=work / available,
        effective_efficiency=shaft_work / available,
        available_heat=available,
        indicated_work=work,
        exhaust_heat=cycle.exhaust_heat,
        wall_heat=given.wall_loss_share * available,
        unburnt_heat=given.unburnt_share * available,
        effective_power=shaft_work * given.cylinders * 2 * revolutions / given.strokes_per_cycle,
        specific_fuel_consumption=given.fuel_per_cycle / shaft_work if shaft_work > 0 else None,
        mean_piston_speed=2 * given.stroke * revolutions,
        piston_force=cycle.pressures[2] * _piston_area(given),
    )


def _round_the_loop(corners: np.ndarray) -> np.ndarray:
    """Each leg is a polytrope, along which the logarithms of p, V and T change in proportion."""
    return np.exp(np.interp(np.linspace(0, 5, 301), range(6), np.log([*corners, corners[0]])))


def _diagrams(given: Inputs) -> Iterator[Plot]:
    cycle, gas = cycle_of(given, given.isochoric_share), given.gas_constant
    corners = cycle.volumes, cycle.temperatures, cycle.pressures
    volume, kelvin, pressure = map(_round_the_loop, corners)
    cv = gases.isochoric_specific_heat(gas, given.heat_capacity_ratio)
    entropy = cv * np.log(kelvin / kelvin[0]) + gas * np.log(volume / volume[0])

    def loop(x: np.ndarray, y: np.ndarray) -> list[Curve]:
        return [Curve("", x, y), Curve("", x[:-1:60], y[:-1:60], "points", list("12345"))]

    yield Plot("p-V diagram", Axis("Volume", "L"), Axis("Pressure", "MPa"), loop(volume, pressure))
    gained = Axis("Entropy above state 1", "J/(kg*K)")
    yield Plot("T-s diagram", gained, Axis("Temperature", "K"), loop(entropy, kelvin))


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    yield from _diagrams(given)
    shares, own = np.linspace(0, 1, 41), [given.isochoric_share]
    cycles = [cycle_of(given, share) for share in shares]
    thermal, peak = np.transpose(
        [(c.efficiency, c.pressures[2]) if c.burns_in_time else (np.nan, np.nan) for c in cycles]
    )
    along = Axis("Share of heat at constant volume")
    indicated = thermal * cycles[0].heat / found.available_heat
    efficiencies = [
        Curve("Thermal", shares, thermal),
        Curve("Indicated", shares, indicated),
        Curve("Effective", shares, indicated * given.mechanical_efficiency),
        Curve("This engine", own, style="upright"),
    ]
    yield Plot("Efficiency", along, Axis("Efficiency"), efficiencies)
    peaks = [Curve("", shares, peak), Curve("This engine", own, [found.peak_pressure], "points")]
    yield Plot("Peak pressure", along, Axis("Pressure", "MPa"), peaks)
    heats = [found.indicated_work, found.exhaust_heat, found.wall_heat, found.unburnt_heat]
    percents = [f"{100 * heat / found.available_heat:.1f} %" for heat in heats]
    yield Plot(
        "Heat balance",
        Axis("", names=("Work", "Exhaust", "Walls", "Unburnt")),
        Axis("For one cylinder and cycle", "J"),
        [Curve("", np.arange(4), heats, "bars", percents)],
    )


def _is_wall(face: Face, bore: float) -> bool:
    return face.kind == "cylinder" and 2 * face.radius > _PISTON_FIT * bore


def take(picked: Picked) -> dict[str, Any]:
    if not picked.faces:
        raise InputError("No face is picked. Pick the cylinder's bore, or the piston's crown.")
    wall = max(picked.faces_of("cylinder"), key=lambda face: face.radius, default=None)
    if wall is None:
        return {}
    points = wall.axes.local(np.concatenate([face.outline for face in picked.faces]))
    is_bowl = _PISTON_FIT * np.hypot(points[:, 0], points[:, 1]).max() > wall.radius
    return {} if is_bowl else {"bore": 2 * wall.radius}


def loads(given: Inputs, found: Results, picked: Picked) -> Iterator[Load]:
    if crown := [face for face in picked.faces if not _is_wall(face, given.bore)]:
        yield Load("Peak pressure", "pressure", crown, SI.to(float(found.peak_pressure), "MPa"))


METHOD = Method(
    title="Dual cycle of a piston engine",
    russian_title="Цикл Тринклера и тепловой баланс двигателя",
    purpose="Estimates a diesel's power, efficiency and peak pressure from its ideal cycle, and "
    "shows where the fuel's heat goes.",
    provenance=Provenance(
        source='Authors unknown, "The first law of thermodynamics applied to piston engines", '
        "Vestnik Mashinostroeniya, 2020, no. 4",
        fidelity="own model",
        article=[
            "The choice of cycle, the four outlets of the fuel's heat, and the definitions of "
            "indicated efficiency and piston speed. It has no worked figures to compare with."
        ],
        closures=["The five states are those of the textbook air-standard cycle."],
        corrections=[
            "The article adds p dV to the heat in the first law, by which an insulated gas would "
            "get hotter as it expands. The usual du = dq − p dV is kept.",
            "Its piston speed S n/30 holds for revolutions a minute, not a second as stated.",
            "Stroke has no effect of its own on efficiency. It acts through the compression "
            "ratio and the heat per mass of charge.",
        ],
        limits=[
            "Specific heats that vary, the fuel's own mass, gas exchange and the rate of burning.",
            "The piston force has no inertia and no crankcase pressure taken off.",
        ],
    ),
    system=SI,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "bore": 130,
        "stroke": 140,
        "compression_ratio": 16.5,
        "fuel_per_cycle": 75,
        "isochoric_share": 0.4,
        "unburnt_share": 0.03,
        "wall_loss_share": 0.15,
        "speed": 2100,
        "cylinders": 6,
    },
    headline=("effective_power", "effective_efficiency", "peak_pressure", "piston_force"),
    plots=plots,
    on_model=OnModel(
        help="Pick the cylinder's wall for the bore; the widest cylinder counts. Pick the faces of "
        "the piston's crown too, and the peak pressure can go on them in a study.",
        take=take,
        loads=loads,
    ),
)
