"""Delivery, power and efficiency of an oil-flooded screw compressor."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ..frame import (
    SI,
    Axis,
    Curve,
    Face,
    Fields,
    InputError,
    Method,
    OnModel,
    Picked,
    Plot,
    Provenance,
    Run,
    array,
    choice,
    count,
    detail,
    flag,
    marks,
    number,
    result,
    rounds,
    temperature,
)
from ..frame.linked_chains import Chain
from . import _gases as gases
from ._screw_chamber import ANGLES, Cycle, Machine, periodic_cycle

_MAX_OIL_RATIO, _MAX_OIL_VOLUME = 15, 0.1
_SHAPE = "Where the two parabolas of the {} join"


class Inputs(Fields):
    chamber_volume: float = number("cm**3", "Swept by one pair of flutes", above=0)
    rotor_diameter: float = number("mm", "Over the male rotor's tips", above=0)
    speed: float = number("rpm", "Of the male rotor", above=0)
    male_lobes: int = count("Lobes of the male rotor", 4, at_least=3, at_most=8)
    suction_pressure: float = number("kPa", "Absolute", above=0)
    discharge_pressure: float = number("kPa", "Absolute", above=0)
    suction_temperature: float = temperature("Of the gas that is drawn in")
    discharge_temperature: float = temperature("Of gas that flows back from the outlet")
    suction_port_area: float = number("cm**2", "When fully open", above=0)
    discharge_port_area: float = number("cm**2", "When fully open", above=0)
    built_in_volume_ratio: float = number(
        "", "Trapped volume over that at which the outlet opens", 2.6, at_least=1.1, at_most=8
    )
    dead_volume_fraction: float = number(
        "", "Unswept volume over the swept one", 0.01, at_least=0.001, at_most=0.05
    )
    volume_shape: float = number("", _SHAPE.format("volume's rise"), 0.5, above=0, below=1)
    suction_shape: float = number("", _SHAPE.format("inlet's opening"), 0.5, above=0, below=1)
    discharge_shape: float = number("", _SHAPE.format("outlet's opening"), 0.5, above=0, below=1)
    tip_clearance: float = number("mm", "Radial, between rotor and bore", 0, at_least=0)
    end_gap_area: float = number("mm**2", "Past the end face, to the next chamber", 0, at_least=0)
    interlobe_gap_area: float = number("mm**2", "Between the rotors, to suction", 0, at_least=0)
    port_flow_coefficient: float = number("", "Of both ports", 0.8, at_least=0, at_most=1)
    gap_flow_coefficient: float = number("", "Of dry gaps", 0.5, at_least=0, at_most=1)
    gas_constant: float = number("J/(kg*K)", "R134a 81.49, air 287", 81.49, above=0)
    heat_capacity_ratio: float = number(
        "", "R134a 1.11, air 1.4", 1.11, at_least=1.02, at_most=1.67
    )
    oil_feed: str = choice("By a pump, or by the discharge pressure", ("pump", "pressure"), "pump")
    oil_seals_gaps: bool = flag("Whether oil in the gaps lessens the leaks", True)
    oil_ratio: float = number(
        "", "Mass of oil over mass of gas, for pump feed", 0, at_least=0, at_most=_MAX_OIL_RATIO
    )
    oil_nozzle_area: float = number("mm**2", "Effective, for pressure feed", 0, at_least=0)
    oil_temperature: float = temperature("As injected", 313.15)
    oil_density: float = number("kg/m**3", "Of the oil", 900, above=0)
    oil_specific_heat: float = number("J/(kg*K)", "Of the oil", 1900, above=0)
    droplet_radius: float = number("mm", "Of the oil spray", 0.1, above=0)
    heat_transfer_coefficient: float = number("W/(m**2*K)", "From gas to droplets", 500, at_least=0)
    pump_pressure_rise: float = number("kPa", "Across the oil pump", 200, at_least=0)
    pump_efficiency: float = number("", "Of the oil pump", 0.6, at_least=0, at_most=1)
    churning_coefficient: float = number(
        "", "Loss per mass of oil, over the tip speed squared", 1, at_least=0
    )
    sweep_speeds: np.ndarray | None = array(
        "rpm", "Plots efficiency against oil ratio at each", None, length=(1, 8), above=0
    )
    sweep_oil_ratios: np.ndarray = array(
        "",
        "The points of that plot",
        (0, 1, 2, 4, 8),
        length=(2, 16),
        at_least=0,
        at_most=_MAX_OIL_RATIO,
    )


class Results(Fields):
    mass_flow: float = result("kg/s", "Of gas delivered")
    oil_mass_flow: float = result("kg/s", "Of oil injected")
    indicated_power: float = result("kW", "Spent on the gas")
    oil_pumping_power: float = result("kW", "Spent on raising the oil's pressure")
    churning_power: float = result("kW", "Spent on stirring the oil")
    shaft_power: float = result("kW", "Those three together")
    heat_to_oil: float = result("kW", "Negative where the oil warms the gas")
    volumetric_efficiency: float = result("", "Delivery over the swept volume's worth of gas")
    isothermal_efficiency: float | None = result("", "Isothermal power over shaft power")
    oil_ratio_used: float = result("", "Mass of oil over mass of trapped gas")
    port_opening_angle: float = result("deg", "Of the male rotor, from the start of suction")
    pressure_at_port_opening: float = result("kPa", "Ideally the discharge pressure")
    temperature_at_port_opening: float = result("K", "Of the gas")
    curves: dict[str, np.ndarray] = detail()
    sweep: np.ndarray | None = detail()  # efficiency by speed and oil ratio; 0 where there is none


def machine_of(given: Inputs) -> Machine:
    head = given.discharge_pressure - given.suction_pressure
    through_nozzle = given.oil_nozzle_area * math.sqrt(2 * given.oil_density * head)
    droplet_area = 3 / (given.droplet_radius * given.oil_density)  # of a kilogram
    return Machine(
        volume=given.chamber_volume,
        dead_fraction=given.dead_volume_fraction,
        volume_ratio=given.built_in_volume_ratio,
        shapes=(given.volume_shape, given.suction_shape, given.discharge_shape),
        lobes=given.male_lobes,
        revolutions=given.speed / math.tau,
        suction=(given.suction_pressure, given.suction_temperature),
        discharge=(given.discharge_pressure, given.discharge_temperature),
        suction_area=given.port_flow_coefficient * given.suction_port_area,
        discharge_area=given.port_flow_coefficient * given.discharge_port_area,
        diameter=given.rotor_diameter,
        tip_clearance=given.tip_clearance,
        end_gap=given.end_gap_area,
        interlobe_gap=given.interlobe_gap_area,
        gap_coefficient=given.gap_flow_coefficient,
        oil_seals=given.oil_seals_gaps,
        gas_constant=given.gas_constant,
        k=given.heat_capacity_ratio,
        oil_ratio=given.oil_ratio,
        oil_flow=through_nozzle if given.oil_feed == "pressure" else None,
        oil_temperature=given.oil_temperature,
        oil_specific_heat=given.oil_specific_heat,
        oil_conductance=given.heat_transfer_coefficient * droplet_area,
    )


def _pumping_power(given: Inputs, oil_flow: float) -> float:
    """The rotors lift the oil to the discharge pressure, and a pump adds its own work."""
    head = given.discharge_pressure - given.suction_pressure
    if given.oil_feed == "pump" and oil_flow and given.pump_pressure_rise:
        if not given.pump_efficiency:
            raise InputError("pump_efficiency is 0, so no power can drive the oil pump. Raise it.")
        head += given.pump_pressure_rise / given.pump_efficiency
    return oil_flow / given.oil_density * head


def _performance(given: Inputs, machine: Machine, cycle: Cycle) -> Results:
    mass_flow, indicated = machine.frequency * cycle.delivered, machine.frequency * cycle.work
    oil_flow = machine.oil_flow or cycle.oil_ratio * cycle.trapped * machine.frequency
    pumping = _pumping_power(given, oil_flow)
    tip_speed = math.pi * given.rotor_diameter * machine.revolutions
    churning = given.churning_coefficient * oil_flow * tip_speed**2
    shaft = indicated + pumping + churning
    lift = math.log(given.discharge_pressure / given.suction_pressure)
    isothermal = mass_flow * given.gas_constant * given.suction_temperature * lift
    return Results(
        mass_flow=mass_flow,
        oil_mass_flow=oil_flow,
        indicated_power=indicated,
        oil_pumping_power=pumping,
        churning_power=churning,
        shaft_power=shaft,
        heat_to_oil=machine.frequency * cycle.heat_to_oil,
        volumetric_efficiency=cycle.delivered / machine.swept_mass,
        isothermal_efficiency=isothermal / shaft if shaft > 0 and mass_flow > 0 else None,
        oil_ratio_used=cycle.oil_ratio,
        port_opening_angle=math.tau * machine.port_opening(),
        pressure_at_port_opening=cycle.at_opening[0],
        temperature_at_port_opening=cycle.at_opening[1],
        curves={
            "volume": np.array([machine.volume_at(angle) for angle in ANGLES]),
            "pressure": cycle.pressure,
            "temperature": cycle.temperature,
            "oil_temperature": cycle.oil_temperature,
            "mass": cycle.mass,
        },
    )


def _sweep(given: Inputs, speeds: np.ndarray, machine: Machine, run: Run) -> np.ndarray:
    """With pressure feed, each point stands for the nozzle that gives its oil ratio."""
    ratios = np.sort(given.sweep_oil_ratios).tolist()
    efficiency, cycle = np.zeros((len(speeds), len(ratios))), None
    for done, (i, j) in enumerate(np.ndindex(efficiency.shape), 1):
        stage = f"Oil sweep, point {done} of {efficiency.size}"
        revolutions = float(speeds[i]) / math.tau
        other = replace(machine, revolutions=revolutions, oil_ratio=ratios[j], oil_flow=None)
        try:
            cycle = periodic_cycle(other, lambda _, stage=stage: run.progress(stage), cycle)  # type: ignore[misc]
        except InputError:
            cycle = None
        else:
            efficiency[i, j] = _performance(given, other, cycle).isothermal_efficiency or 0
    if not efficiency.all():
        run.warn("The sweep leaves out points with no steady delivery. Raise sweep_speeds.")
    return efficiency


def _warn(given: Inputs, found: Results, run: Run) -> None:
    gas = gases.density(given.discharge_pressure, given.discharge_temperature, given.gas_constant)
    if (share := found.oil_ratio_used * gas / given.oil_density) > _MAX_OIL_VOLUME:
        run.warn(
            f"At discharge the oil has {share:.2g} times the gas's volume, which the model "
            "neglects. The real pressure and power will be higher."
        )
    if given.oil_feed == "pump" and given.oil_nozzle_area:
        run.warn("oil_nozzle_area is not used, as oil_feed is pump. oil_ratio sets the oil.")
    if given.oil_feed == "pressure" and given.oil_ratio:
        run.warn("oil_ratio is not used, as oil_feed is pressure. oil_nozzle_area sets the oil.")
    if found.oil_ratio_used > _MAX_OIL_RATIO:
        run.warn(f"The oil ratio is {found.oil_ratio_used:.3g}. Reduce oil_nozzle_area.")
    if found.isothermal_efficiency is None:
        run.warn("The gas drives the rotors, so there is no efficiency. Check the temperatures.")


def calculate(given: Inputs, run: Run) -> Results:
    if given.discharge_pressure <= given.suction_pressure:
        raise InputError("discharge_pressure is not above suction_pressure. Raise it.")
    if not given.port_flow_coefficient:
        raise InputError("port_flow_coefficient is 0, which shuts both ports. Raise it.")
    machine = machine_of(given)
    cycle = periodic_cycle(machine, lambda number: run.progress(f"Working cycle, pass {number}"))
    if cycle.delivered <= 0:
        raise InputError(
            "Nothing is delivered: as much gas comes back as goes out. Raise speed, or reduce "
            "discharge_pressure, tip_clearance, the gap areas or dead_volume_fraction."
        )
    found = _performance(given, machine, cycle)
    _warn(given, found, run)
    if abs(cycle.drawn_in / cycle.delivered - 1) > 0.01:
        run.warn(
            "Intake and delivery differ by over 1 %, as the leaks dwarf both. Take mass_flow as "
            "rough, or raise speed."
        )
    if given.sweep_speeds is None:
        return found
    return replace(found, sweep=_sweep(given, given.sweep_speeds, machine, run))  # type: ignore[type-var]


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    curves, angles = found.curves, math.tau * ANGLES
    along, pressure = Axis("Male rotor angle", "deg"), Axis("Pressure", "kPa")
    opening = Curve("Outlet opens", [found.port_opening_angle], style="upright")
    ends = [given.suction_pressure, given.discharge_pressure]
    lines = Curve("Suction and discharge", y=ends, style="level")
    loop = Curve("", curves["volume"], curves["pressure"])
    yield Plot("p-V diagram", Axis("Volume", "cm**3"), pressure, [loop, lines])
    yield Plot("Pressure", along, pressure, [Curve("", angles, curves["pressure"]), lines, opening])
    heated = [Curve("Gas", angles, curves["temperature"])]
    if found.oil_ratio_used:
        heated.append(Curve("Oil", angles[ANGLES >= 1], curves["oil_temperature"][ANGLES >= 1]))
    yield Plot("Temperatures", along, Axis("Temperature", "K"), [*heated, opening])
    held = Curve("", angles, curves["mass"])
    yield Plot("Gas in the chamber", along, Axis("Mass", "g"), [held, opening])
    if found.sweep is not None and given.sweep_speeds is not None:
        ratios = np.sort(given.sweep_oil_ratios)
        swept = [
            Curve(SI.text(speed, "rpm"), ratios, np.where(row > 0, row, np.nan))
            for speed, row in zip(given.sweep_speeds, found.sweep, strict=True)
            if row.any()
        ]
        own = [found.oil_ratio_used], [found.isothermal_efficiency or 0]
        swept.append(Curve("This machine", *own, "points"))
        yield Plot("Oil and speed", Axis("Oil ratio"), Axis("Isothermal efficiency"), swept)


def _port_areas(faces: list[Face]) -> dict[str, float]:
    """Of two ports, the inlet is the larger. Where there are more faces, a plane is a port."""

    def coplanar(one: Face, other: Face) -> bool:
        parallel = rounds.same_size(one.axes.rows[2] @ other.axes.rows[2], 1)
        return len(faces) > 2 and parallel and abs(one.axes.local(other.centroid)[2]) < 1e-7

    areas = [sum(face.area for face in port) for port in rounds.grouped(faces, coplanar)]
    if len(areas) != 2:
        raise InputError("The flat faces do not make two ports. Pick one for each port, or none.")
    return {"suction_port_area": max(areas), "discharge_port_area": min(areas)}


def _mean_gap(chains: list[Chain]) -> float:
    """The closing dimension with every link in the middle of its tolerance."""
    if len(chains) > 1:
        raise InputError(f"{len(chains)} chains are picked. Pick the one for tip_clearance.")
    (chain,) = chains
    middles = (k.ratio * k.stretch * (k.nominal + (k.upper + k.lower) / 2) for k in chain.links)
    return chain.offset + sum(middles)


def take(picked: Picked) -> dict[str, Any]:
    tips, bores = picked.faces_of("cylinder", True), picked.faces_of("cylinder", False)
    taken: dict[str, Any] = {}
    if tips:
        taken["rotor_diameter"] = rounds.common_diameter(tips, "the male rotor's tips")
    if bores and not tips:
        raise InputError("A bore alone gives no tip_clearance. Pick the male rotor's tips too.")
    if bores:
        taken["tip_clearance"] = rounds.common_diameter(bores, "a bore") / 2 - tips[0].radius
    if picked.chains:
        taken["tip_clearance"] = _mean_gap(picked.chains)
    if taken.get("tip_clearance", 0) < -1e-12:
        raise InputError("The picks make tip_clearance negative. Pick a rotor and its own bore.")
    if "tip_clearance" in taken:
        taken["tip_clearance"] = round(taken["tip_clearance"], 12)
    if ports := picked.faces_of("plane"):
        taken |= _port_areas(ports)
    if not taken:
        raise InputError("Pick the male rotor's outer cylinder, the ports' faces or a chain.")
    return taken


def check(given: Inputs, found: Results, picked: Picked) -> Iterator[str]:
    for bore in picked.faces_of("cylinder", False)[:1]:
        if not bore.axes.coaxial(picked.faces_of("cylinder", True)[0].axes, 1e-7):
            yield f"The rotor is off the axis of {bore.label}. The clearance is taken as even."


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    faces = picked.faces_of("cylinder", True) or picked.faces
    lines = [
        f"Delivery: {SI.text(found.mass_flow, 'kg/s', 3)}",
        f"Volumetric efficiency: {found.volumetric_efficiency:.3f}",
    ]
    if found.isothermal_efficiency is not None:
        lines.append(f"Isothermal efficiency: {found.isothermal_efficiency:.3f}")
    for point in [*(face.point for face in faces), *(chain.point for chain in picked.chains)][:1]:
        yield marks.Label(point, lines)


METHOD = Method(
    title="Oil-flooded screw compressor",
    russian_title="Рабочий цикл маслозаполненного винтового компрессора",
    purpose="Follows the gas through one chamber to find how clearances, speed and injected oil "
    "change a screw compressor's delivery and efficiency.",
    provenance=Provenance(
        source="G. I. Chernov, A. A. Panyutich, V. L. Yusha, V. K. Vasiliev, A. V. Zinovieva and "
        'S. N. Mikhailets, "Economy of an oil-flooded screw compressor under speed control", '
        "probably Omsk Scientific Bulletin, 2015",
        fidelity="article plus closures",
        article=[
            "Balances of mass and energy for a leaking chamber, with heat passing to oil droplets.",
            "Parabolic laws for the volume and the ports, and the length of the tip gap.",
        ],
        closures=[
            "Every default, a small dead volume, and the chambers that each gap joins.",
            "Oil divides the leaks by √(1 + oil ratio), as in a homogeneous mixture.",
            "The flow through the oil nozzle, and the power to pump and churn the oil.",
        ],
        corrections=[
            "The droplets' warming loses a surplus factor, the oil ratio, to conserve heat.",
            "The law of the discharge port is mended to be continuous.",
            "Gaps and ports choke at the critical pressure ratio.",
        ],
        not_reproduced=[
            "Efficiencies of 0.68 with a pump and 0.44 without, as the machine is not described. "
            "The example's machine reaches about 0.65 at the same 1000 rpm.",
            "A best oil ratio at every speed. The example's machine has one at 1000 rpm, but at "
            "3000 rpm it does best dry.",
        ],
        limits=[
            "Real gas, heat lost through the casing, the oil's own volume and gas dissolved in it.",
            "Friction in bearings and seals, and the real shape of the lobes.",
        ],
    ),
    system=SI,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "chamber_volume": 250,
        "rotor_diameter": 125,
        "speed": 1000,
        "suction_pressure": 300,
        "discharge_pressure": 1000,
        "suction_temperature": 283.15,
        "discharge_temperature": 328.15,
        "suction_port_area": 25,
        "discharge_port_area": 12,
        "tip_clearance": 0.04,
        "end_gap_area": 4,
        "interlobe_gap_area": 8,
        "oil_ratio": 2,
        "sweep_speeds": [1000, 3000],
        "sweep_oil_ratios": [0, 1, 2, 4],
    },
    headline=("mass_flow", "shaft_power", "volumetric_efficiency", "isothermal_efficiency"),
    plots=plots,
    slow=lambda given: True,
    on_model=OnModel(
        help="Pick the male rotor's outer cylinder, with its bore or a solved chain for the radial "
        "tip clearance. Two flat faces that span the ports give their areas, the larger being "
        "the inlet. A label shows delivery and efficiency.",
        take=take,
        check=check,
        draw=draw,
    ),
)
