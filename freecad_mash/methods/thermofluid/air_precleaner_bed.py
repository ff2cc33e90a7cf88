"""A granular bed that takes hydrogen sulphide out of air: Ergun's loss and first-order removal."""

from __future__ import annotations

import math
from collections.abc import Iterator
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
    Part,
    Picked,
    Plot,
    Provenance,
    Run,
    Verdict,
    count,
    either,
    number,
    result,
    rounds,
    temperature,
)
from ._gases import AIR_SPECIFIC_HEAT, ATMOSPHERE, Value, air_density, air_viscosity

_FEWEST_GRANULES = 10  # across a layer, for it to act as a uniform bed


class Inputs(Fields):
    air_flow: float = number("m**3/hour", "At the air's temperature", above=0)
    fill_mass: float | None = number("kg", "In the working block", None, above=0)
    fill_volume: float | None = number("m**3", "In place of the mass", None, above=0)
    bulk_density: float = number("kg/m**3", "Of the fill as poured", above=0)
    granule_diameter: float | None = number("mm", "Needed for the pressure drop", None, above=0)
    voidage: float = number(
        "", "Share of the bed between granules", 0.4, at_least=0.25, at_most=0.7
    )
    layer_thickness: float = number("mm", "Along the flow", 540, above=0)
    layers_in_series: int = count("Passed one after another", 1, at_least=1, at_most=1000)
    air_temperature: float = temperature("In the bed", 293.15, at_least=230, at_most=400)
    duct_diameter: float = number("mm", "Bore of the duct", 250, above=0)
    fittings_loss_coefficient: float = number("", "On the duct's velocity", 0, at_least=0)
    fan_efficiency: float = number("", "Air power over input power", 0.5, above=0, at_most=1)
    inlet_concentration: float | None = number("mg/m**3", "Of H2S before the bed", None, above=0)
    removal_rate: float | None = number("1/s", "First-order, on the bed's volume", None, above=0)
    fill_capacity: float | None = number("", "Mass of H2S held per mass of fill", None, above=0)
    heater_power: float | None = number("kW", "Of the air heater", None, above=0)
    outdoor_temperature: float = temperature("Before the heater", 228.15)
    supply_temperature: float = temperature("After the heater", 278.15)
    room_concentration: float | None = number(
        "mg/m**3", "What the service room's sensor reads", None, at_least=0
    )
    warning_level: float = number("mg/m**3", "Sensor setting; no exposure limit", 30, at_least=0)
    alarm_level: float = number("mg/m**3", "Sensor setting; no exposure limit", 75, at_least=0)


class Results(Fields):
    bed_volume: float = result("m**3", "Of all layers")
    bed_mass: float = result("kg", "Of all layers")
    face_area: float = result("m**2", "Across the flow")
    contact_time: float = result("s", "Bed volume over air flow")
    face_velocity: float = result("m/s", "As if the bed were empty")
    duct_velocity: float = result("m/s", "Mean in the duct")
    bed_pressure_drop: float | None = result("Pa", "Through all layers")
    total_pressure_drop: float | None = result("Pa", "With the fittings")
    fan_power: float | None = result("W", "Taken by the fan for that drop")
    captured_rate: float | None = result("g/hour", "H2S that stays in the bed")
    outlet_concentration: float | None = result("mg/m**3", "Of H2S after the bed")
    bed_life: float | None = result("day", "Until all the fill is spent; H2S gets through sooner")
    heated_air_flow: float | None = result("m**3/hour", "That the heater can warm, once warm")
    gas_state: str | None = result(
        "", "Normal, warning or alarm by the sensor's settings, which are no exposure limits"
    )


def ergun_gradient(velocity: Value, granule: float, voidage: float, kelvins: float) -> Value:
    """Δp/L = 150 μ (1 − e)² u/(e³ d²) + 1.75 ρ (1 − e) u²/(e³ d), for dry air."""
    packing = (1 - voidage) / granule
    viscous = 150 * air_viscosity(kelvins) * packing
    return (viscous + 1.75 * air_density(kelvins) * velocity) * packing * velocity / voidage**3


def _depth(given: Inputs) -> float:
    return given.layer_thickness * given.layers_in_series


def _duct_velocity(given: Inputs, flow: Value) -> Value:
    return 4 * flow / (math.pi * given.duct_diameter**2)


def _drops(given: Inputs, granule: float, area: float, flow: Value) -> tuple[Value, Value]:
    """Of the bed, and of the bed with the fittings."""
    bed = _depth(given) * ergun_gradient(flow / area, granule, given.voidage, given.air_temperature)
    head = air_density(given.air_temperature) * _duct_velocity(given, flow) ** 2 / 2
    return bed, bed + given.fittings_loss_coefficient * head


def _hydraulics(given: Inputs, area: float, run: Run) -> dict[str, Any]:
    if given.granule_diameter is None:
        run.warn("Give granule_diameter for the pressure drop and the fan's power.")
        return {}
    bed, total = _drops(given, given.granule_diameter, area, given.air_flow)
    if min(given.layer_thickness, math.sqrt(area)) < _FEWEST_GRANULES * given.granule_diameter:
        run.warn("The bed is under ten granules deep or wide, too few for Ergun's law.")
    if total > 0.1 * ATMOSPHERE:
        run.warn("The drop exceeds a tenth of an atmosphere, yet the air's density is held fixed.")
    power = given.air_flow * total / given.fan_efficiency
    return {"bed_pressure_drop": bed, "total_pressure_drop": total, "fan_power": power}


def _capture(given: Inputs, contact_time: float, mass: float, run: Run) -> dict[str, Any]:
    """c1 = c0 exp(−k V/Q); without k the bed is taken to catch everything."""
    if (inlet := given.inlet_concentration) is None:
        if given.removal_rate or given.fill_capacity:
            run.warn("removal_rate and fill_capacity are used only with inlet_concentration.")
        return {}
    exponent = -(given.removal_rate or math.inf) * contact_time
    rate = -given.air_flow * inlet * math.expm1(exponent)
    return {
        "captured_rate": rate,
        "outlet_concentration": inlet * math.exp(exponent) if given.removal_rate else None,
        "bed_life": given.fill_capacity * mass / rate if given.fill_capacity else None,
    }


def _heated_flow(given: Inputs) -> float | None:
    rise = given.supply_temperature - given.outdoor_temperature
    if rise <= 0:
        raise InputError("supply_temperature is not above outdoor_temperature. Raise it.")
    if given.heater_power is None:
        return None
    return given.heater_power / (AIR_SPECIFIC_HEAT * rise * air_density(given.supply_temperature))


def _gas_state(given: Inputs, run: Run) -> str | None:
    if given.room_concentration is None:
        return None
    run.warn(
        "warning_level and alarm_level are one product's settings, not exposure limits. Workplace "
        "limits for H2S are usually lower, so a normal gas_state does not mean safe air."
    )
    if given.warning_level > given.alarm_level:
        run.warn("warning_level is above alarm_level, so no warning comes before the alarm.")
    reading = given.room_concentration * (1 - 1e-12)  # a level in another unit is still the level
    if reading > given.alarm_level:
        return "alarm"
    return "warning" if reading > given.warning_level else "normal"


def calculate(given: Inputs, run: Run) -> Results:
    mass = given.fill_mass or given.bulk_density * (given.fill_volume or 0)
    volume = mass / given.bulk_density
    area, contact_time = volume / _depth(given), volume / given.air_flow
    return Results(
        bed_volume=volume,
        bed_mass=mass,
        face_area=area,
        contact_time=contact_time,
        face_velocity=given.air_flow / area,
        duct_velocity=_duct_velocity(given, given.air_flow),
        heated_air_flow=_heated_flow(given),
        gas_state=_gas_state(given, run),
        **_hydraulics(given, area, run),
        **_capture(given, contact_time, mass, run),
    )


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    yield Verdict("Contact time", SI.text(found.contact_time, "s"))
    if found.total_pressure_drop is not None and found.fan_power is not None:
        drop, power = SI.text(found.total_pressure_drop, "Pa"), SI.text(found.fan_power, "W")
        yield Verdict("Pressure drop", f"{drop}, for which the fan takes {power}")
    if found.outlet_concentration is not None:
        yield Verdict("Outlet", f"{SI.text(found.outlet_concentration, 'mg/m**3')} of H2S")
    if found.bed_life is not None:
        yield Verdict("Bed life", f"at most {SI.text(found.bed_life, 'day', 3)}s")
    if found.gas_state:
        text = f"{found.gas_state}, by settings that are no exposure limits"
        yield Verdict("Room sensor", text, None if found.gas_state == "normal" else False)


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    flows, across = given.air_flow * np.linspace(0.02, 2, 100), Axis("Air flow", "m**3/hour")

    def here(value: float) -> Curve:
        return Curve("This flow", [given.air_flow], [value], "points")

    if given.granule_diameter and found.total_pressure_drop is not None:
        bed, total = _drops(given, given.granule_diameter, found.face_area, flows)
        curves = [Curve("Bed", flows, bed)]
        if given.fittings_loss_coefficient:
            curves.append(Curve("With fittings", flows, total))
        curves.append(here(found.total_pressure_drop))
        yield Plot("Pressure drop", across, Axis("Drop", "Pa"), curves)
    if given.inlet_concentration and given.removal_rate and found.outlet_concentration is not None:
        outlet = given.inlet_concentration * np.exp(-given.removal_rate * found.bed_volume / flows)
        curves = [Curve("", flows, outlet), here(found.outlet_concentration)]
        yield Plot("H2S after the bed", across, Axis("Concentration", "mg/m**3"), curves)


def _bore(face: Face) -> float | None:
    """The diameter of the pipe whose wall or ring-shaped end this is."""
    if face.kind == "cylinder":
        inner = [
            other.radius
            for other in (face.part.faces if face.convex else ())
            if other.kind == "cylinder" and not other.convex and other.coaxial(face)
            if other.radius < face.radius
        ]
        return 2 * min(inner, default=face.radius)
    circles = rounds.whole_circles([face]) if face.kind == "plane" else []
    if len(circles) == 2 and math.dist(circles[0].centre, circles[1].centre) < 1e-7:
        return 2 * circles[0].radius
    return None


def _sorted_picks(picked: Picked) -> tuple[list[tuple[Part, Face]], list[float]]:
    """Each solid of fill with the face that the air enters, and the diameters of ducts."""
    inlets, bores = [], []
    for face in picked.faces:
        if face.part not in picked.parts and (bore := _bore(face)):
            bores.append(bore)
        elif face.kind == "plane":
            inlets.append(face)
        else:
            raise InputError(f"{face.label} is neither a flat side of the fill nor a round duct.")
    fills = []
    for part in dict.fromkeys(picked.parts + [face.part for face in inlets]):
        flats = [f for f in inlets if f.part == part] or [
            f for f in part.faces if f.kind == "plane"
        ]
        if not flats:
            raise InputError(f"{part.label} has no flat side for the air to enter. Pick a layer.")
        fills.append((part, max(flats, key=lambda face: face.area)))
    return fills, bores


def _thickness(part: Part, inlet: Face) -> float:
    return float(np.ptp(inlet.axes.local(part.facets.points)[:, 2]))


def take(picked: Picked) -> dict[str, Any]:
    fills, bores = _sorted_picks(picked)
    if not (fills or bores):
        raise InputError("Pick the solid of the fill, a face of the duct, or both.")
    taken = {"fill_volume": sum(part.volume for part, _ in fills)} if fills else {}
    thicknesses = [_thickness(*fill) for fill in fills]
    for name, sizes in ("layer_thickness", thicknesses), ("duct_diameter", bores):
        if not all(rounds.same_size(size, sizes[0]) for size in sizes):
            raise InputError(f"The picks differ in {name}. Pick those of one size.")
        if sizes:
            taken[name] = sizes[0]
    return taken


def check(given: Inputs, found: Results, picked: Picked) -> Iterator[str]:
    fills, _ = _sorted_picks(picked)
    for part, inlet in fills:
        if not math.isclose(part.volume, inlet.area * _thickness(part, inlet), rel_tol=0.05):
            yield f"{part.label} is not an even layer. Its mean section is used throughout."
    if len(fills) > 1 and given.layers_in_series == 1:
        yield "The picked layers are taken to lie side by side. If not, set layers_in_series."


METHOD = Method(
    title="Packed-bed air pre-cleaner",
    russian_title="Насыпной фильтр предварительной очистки воздуха",
    purpose="Sizes a bed of granules that strips hydrogen sulphide from ventilation air: its "
    "resistance, fan, service life and heater.",
    provenance=Provenance(
        source="S. A. Mikaeva, A. S. Mikaeva, E. L. Larshina and A. A. Dyukin, "
        '"Assembly of an air pre-cleaning system", Assembling in Mechanical Engineering and '
        "Instrument-Making, 2020, no. 2",
        fidelity="own model",
        article=[
            "One product's data sheet and the two levels of its gas sensor. It has no formulas."
        ],
        closures=[
            "Ergun's pressure drop for dry air at one atmosphere, plus a loss in the fittings.",
            "First-order removal in plug flow, and mass and heat balances for the fill and heater.",
            "The fill's density, granule size, rate and capacity are unpublished. Those of the "
            "example are assumed; get yours from the supplier.",
        ],
        not_reproduced=[
            "The sheet's 600 Pa cannot be checked. An assumed fill gives 89 Pa as one layer, "
            "435 Pa as two, and 508 Pa with fittings.",
            "The text and the sheet disagree on whether there is a fan, and on whether a block "
            "has one fill or two. For two, work out each and add their drops.",
        ],
        limits=[
            "Breakthrough, which ends a bed's life before all of it is spent.",
            "Moisture, clogging, fluidisation, and heat lost through the casing.",
            "Exposure limits for H2S, which are usually below the sensor's levels.",
        ],
    ),
    system=SI,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "air_flow": 500,
        "fill_mass": 750,
        "bulk_density": 750,
        "granule_diameter": 3,
        "layers_in_series": 2,
        "fittings_loss_coefficient": 15,
        "inlet_concentration": 300,
        "removal_rate": 0.4,
        "fill_capacity": 0.2,
        "heater_power": 2,
    },
    headline=("contact_time", "total_pressure_drop", "outlet_concentration", "bed_life"),
    rules=(either("fill_mass", "fill_volume"),),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick the fill's solid for its volume and thickness; the air enters its largest flat "
        "side unless you pick another. Pick a pipe's wall or end for the duct's bore.",
        take=take,
        check=check,
    ),
)
