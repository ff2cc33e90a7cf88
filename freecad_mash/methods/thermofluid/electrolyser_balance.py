"""The hydrogen, charge and energy of an electrolysis test, and whether they add up."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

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
    detail,
    number,
    result,
    temperature,
)
from ._gases import FARADAY, molar_volume

WATER_SPECIFIC_HEAT = 4187.0  # J/(kg K)
SPLITTING_HEAT = 285.8e3  # J per mole of hydrogen, from liquid water
#: Per mole of hydrogen from 2 Al + 6 H2O → 2 Al(OH)3 + 3 H2, in J and kg.
CORROSION_HEAT, CORRODED_MASS = 278e3, 2 / 3 * 26.98e-3


class Inputs(Fields):
    voltage: float = number("V", "Mean, across the cell", above=0)
    current: float = number("A", "Mean, through the cell", above=0)
    duration: float = number("min", "Of the test", above=0)
    hydrogen_volume: float = number("L", "Collected in that time", above=0)
    cathode_area: float = number("cm**2", "Wetted by the electrolyte", above=0)
    water_mass: float = number("kg", "Of the water that was heated", at_least=0)
    temperature_rise: float = number("K", "Of that water", at_least=0)
    power_factor: float = number(
        "", "True power over U I; 2.467 for half-wave means on a resistive cell", 1, above=0
    )
    measured_energy: float | None = number(
        "kJ", "From an energy meter; used in place of the readings", None, above=0
    )
    gas_temperature: float = temperature("Of the collected hydrogen", 293.15)
    gas_pressure: float = number("kPa", "Of the collected hydrogen, absolute", 101.325, above=0)


class Results(Fields):
    electric_energy: float = result("kJ", "Supplied to the cell")
    heat: float = result("kJ", "Taken up by the water")
    corrosion_heat: float = result("kJ", "From the aluminium that dissolves")
    available_heat: float = result("kJ", "The most that the water could have taken up")
    heat_ratio: float = result("", "Heat over electric energy; above 1 it is no efficiency")
    faraday_ratio: float = result("", "Hydrogen collected over what the current can make")
    specific_output: float = result("mL/(cm**2*min)", "Hydrogen per cathode area, over the run")
    energy_per_volume: float = result("kWh/m**3", "Electric energy per volume of hydrogen")
    faraday_volume: float = result("mL", "Hydrogen that the current can make")
    aluminium_consumed: float = result("g", "To make the hydrogen beyond that")
    balance_closes: bool = result("", "Whether the heat is within what is available")
    splitting_energy: float = detail()  # carried off by the electrolytic hydrogen


def _check(given: Inputs, found: Results, run: Run) -> None:
    if not found.balance_closes:
        run.warn(
            f"The readings put {SI.text(found.heat - found.available_heat, 'kJ')} more into heat "
            "and hydrogen than was supplied: a probable measurement error, not a gain. Measure "
            "the true power, above all on a rectified supply, and check the water's readings."
        )
    elif found.heat_ratio > 1:
        run.warn("heat_ratio is above 1 only as the cathode is consumed. It is no efficiency.")
    if given.measured_energy is not None and given.power_factor != 1:
        run.warn("power_factor is not used, as measured_energy is given.")


def calculate(given: Inputs, run: Run) -> Results:
    charge = given.current * given.duration
    energy = given.measured_energy or given.power_factor * given.voltage * charge
    heat = given.water_mass * WATER_SPECIFIC_HEAT * given.temperature_rise
    per_mole = molar_volume(given.gas_pressure, given.gas_temperature)
    collected, by_current = given.hydrogen_volume / per_mole, charge / (2 * FARADAY)
    surplus = max(0.0, collected - by_current)
    splitting = SPLITTING_HEAT * min(collected, by_current)
    available = energy + CORROSION_HEAT * surplus - splitting
    found = Results(
        electric_energy=energy,
        heat=heat,
        corrosion_heat=CORROSION_HEAT * surplus,
        available_heat=available,
        heat_ratio=heat / energy,
        faraday_ratio=collected / by_current,
        specific_output=given.hydrogen_volume / (given.cathode_area * given.duration),
        energy_per_volume=energy / given.hydrogen_volume,
        faraday_volume=by_current * per_mole,
        aluminium_consumed=CORRODED_MASS * surplus,
        balance_closes=heat <= available,
        splitting_energy=splitting,
    )
    _check(given, found, run)
    return found


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    balance = f"{SI.text(found.heat, 'kJ')} found, {SI.text(found.available_heat, 'kJ')} available"
    doubt = "" if found.balance_closes else "; probably a measurement error"
    yield Verdict("Heat balance", balance + doubt, found.balance_closes)
    output = SI.text(found.specific_output, "mL/(cm**2*min)")
    yield Verdict("Hydrogen", f"{output} for {SI.text(found.energy_per_volume, 'kWh/m**3')}")
    share = f"{SI.text(found.faraday_ratio, '', 3)} times what the current can make"
    if found.aluminium_consumed:
        share += f"; the rest costs {SI.text(found.aluminium_consumed, 'g', 3)} of aluminium"
    yield Verdict("Faraday's law", share)


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    last = "Lost" if found.balance_closes else "Unexplained"
    names = ["Electricity", "Corrosion", "Hydrogen", "Water", last]
    rest = found.available_heat - found.heat
    curves = [
        Curve("In", [0, 1], [found.electric_energy, found.corrosion_heat], "bars"),
        Curve("Out", [2, 3], [found.splitting_energy, found.heat], "bars"),
        Curve("Not measured" if found.balance_closes else "In error", [4], [abs(rest)], "bars"),
    ]
    yield Plot("Energy in and out", Axis("", names=names), Axis("Energy", "kJ"), curves)


def take(picked: Picked) -> dict[str, Any]:
    wetted = picked.faces or picked.parts
    if not wetted:
        raise InputError("No cathode is picked. Pick its wetted faces.")
    return {"cathode_area": sum(each.area for each in wetted)}


METHOD = Method(
    title="Balance of an electrolysis test",
    russian_title="Выход водорода и тепловой баланс электролизёра",
    purpose="Turns the readings from a water electrolyser with an aluminium cathode into its "
    "hydrogen yield and energy use, and tells whether they are physically possible.",
    provenance=Provenance(
        source='Authors unknown, "An electrolysis unit for hydrogen and heat", Vestnik '
        "Mashinostroeniya, 2020, no. 4",
        fidelity="article plus closures",
        article=[
            "The heat, its ratio to the electric energy, and the hydrogen per area and energy. "
            "The heats of its seven tests agree within 0.3 %, and six of the ratios within 1.2 %."
        ],
        closures=[
            "Faraday's law for an ideal gas; any further hydrogen comes from dissolving aluminium.",
            "An energy balance with the heats of that reaction and of splitting water.",
        ],
        corrections=[
            "Heat ratios of up to 2.27 are claimed as a gain. They are not: corrosion explains "
            "0.9 kJ of the first test's 221 kJ excess.",
            "The supply was half-wave rectified, so mean readings probably understate the power "
            "2.467 times. The first four ratios then fall to 1.24, 0.65, 0.65 and 0.95, and the "
            "first is still impossible.",
            "The third test's energy is 213 kJ, misprinted as 273 kJ.",
        ],
        not_reproduced=[
            "Four printed energies are 1.353 U I t for no stated reason, and those of the last "
            "two tests do not fit their durations.",
            "Three printed outputs are 17 to 57 % from the run's mean, being final rates.",
        ],
        limits=[
            "Heat that the vessel stores or loses, and hydrogen that leaks.",
            "Vapour in the gas: if it is collected over water, give hydrogen's partial pressure.",
        ],
    ),
    system=SI,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "voltage": 3.74,
        "current": 2.22,
        "duration": 20,
        "hydrogen_volume": 0.445,
        "cathode_area": 88.36,
        "water_mass": 1.5,
        "temperature_rise": 1,
    },
    headline=("balance_closes", "specific_output", "energy_per_volume", "faraday_ratio"),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick the cathode's wetted faces to take their area, or the whole part if it is "
        "submerged.",
        take=take,
    ),
)
