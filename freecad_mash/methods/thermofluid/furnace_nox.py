"""Thermal and prompt nitric oxide along a methane-fired furnace tube, in plug flow."""

from __future__ import annotations

import math
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy.integrate import odeint

from ..frame import (
    SI,
    Axes,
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
    either,
    marks,
    number,
    result,
    temperature,
)
from . import _radiation as radiation
from ._furnace_tubes import Section, Tube, outline_of, tube_of
from ._gases import Value, molar_volume

HEATING_VALUE = 802300.0  # J/mol of methane, the lower one
METHANE, OXYGEN, NITROGEN, NITRIC_OXIDE = 16.043e-3, 31.999e-3, 28.013e-3, 30.006e-3  # kg/mol
NITROGEN_PER_OXYGEN = 3.76
NO2_DENSITY = 2.053  # kg/m³ at 0 °C and one atmosphere
PRANDTL = 0.7

_REVERSIBLE = 500  # ppm, above which the reverse reactions count
_GOES_OUT = 1000  # K, a peak below which no flame would last
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(6)


class Inputs(Fields):
    section_shape: str | None = choice(
        "Without height, a circle or a square", ("ellipse", "rectangle"), None
    )
    width: float | None = number("m", "Full axis or side", None, above=0)
    height: float | None = number("m", "The other axis or side, if it differs", None, above=0)
    outline_area: float | None = number("m**2", "Of a section of any other shape", None, above=0)
    outline_perimeter: float | None = number("m", "Of that section", None, above=0)
    length: float = number("m", "Of the furnace", above=0)
    heat_input: float = number("kW", "Of methane, by its lower heating value", above=0)
    excess_air: float = number("", "Air over stoichiometric air", 1.15, at_least=1.02, at_most=2)
    inlet_temperature: float = temperature("Of the mixture", 300, at_least=250, at_most=700)
    wall_temperature: float = temperature("Of the cooled wall", 420, at_least=280, at_most=900)
    pressure: float = number("kPa", "Absolute", 101.325, at_least=80, at_most=300)
    flame_length: float | None = number(
        "m", "To 99 % burnt, else a quarter of the length; fit it to a measurement", None, above=0
    )
    specific_heat: float = number(
        "J/(kg*K)", "Mean of the hot gas", 1350, above=0, usual=(1000, 1800)
    )
    viscosity: float = number("Pa*s", "Mean of the hot gas", 5.5e-5, above=0)
    absorption_coefficient: float = number("1/m", "Of the gas, taken as grey", 0.4, above=0)
    wall_emissivity: float = number("", "Of the wall", 0.8, above=0, at_most=1)
    wall_loss_factor: float = number(
        "", "Scales the heat to the wall; 0 is adiabatic", 1, at_least=0, at_most=3
    )
    prompt_factor: float = number("1/s", "Of the prompt rate", 6.4e6, at_least=0)
    prompt_activation_temperature: float = number("K", "Of the prompt rate", 36510, above=0)


class Results(Fields):
    section_area: float = result("m**2", "Open to the gas")
    section_perimeter: float = result("m", "Cooled by the wall")
    hydraulic_diameter: float = result("m", "Four areas over the perimeter")
    mixture_mass_flow: float = result("kg/s", "Fuel and air")
    inlet_velocity: float = result("m/s", "Of the unburnt mixture")
    reynolds: float = result("", "On the hydraulic diameter")
    residence_time: float = result("s", "Of the gas in the tube")
    adiabatic_temperature: float = result("K", "With all fuel burnt and no heat lost")
    peak_temperature: float = result("K", "The hottest section's mean")
    mean_temperature: float = result("K", "Over the length")
    exit_temperature: float = result("K", "At the far end")
    wall_heat: float = result("kW", "Taken by the whole wall")
    mean_wall_flux: float = result("kW/m**2", "Over the whole wall")
    peak_wall_flux: float = result("kW/m**2", "At the hottest section")
    thermal_no_ppm: float = result("", "By Zeldovich's mechanism; wet, by volume")
    prompt_no_ppm: float = result("", "By Fenimore's mechanism; wet, by volume")
    no_ppm: float = result("", "Both together")
    no_mass_fraction: float = result("", "In the wet flue gas")
    no_ratio_to_circle: float | None = result("", "NO over that of a round tube of equal area")
    nox_as_no2: float = result("mg/m**3", "In dry gas with 3 % oxygen, at 0 °C and 101.325 kPa")
    profile: Profile = detail()


class Profile(NamedTuple):
    """Along the tube. The NO is all that has formed since the inlet, in ppm."""

    x: np.ndarray
    temperature: np.ndarray
    thermal: np.ndarray
    prompt: np.ndarray
    mean_temperature: float
    residence_time: float
    wall_heat: float

    @property
    def no_ppm(self) -> float:
        return float(self.thermal[-1] + self.prompt[-1])


@dataclass(frozen=True)
class Furnace:
    """CH4 + 2 λ (O2 + 3.76 N2), which keeps its number of moles as it burns."""

    given: Inputs
    section: Section

    @cached_property
    def moles_per_fuel(self) -> float:
        return 1 + 2 * self.given.excess_air * (1 + NITROGEN_PER_OXYGEN)

    @cached_property
    def molar_flow(self) -> float:
        return self.given.heat_input / HEATING_VALUE * self.moles_per_fuel

    @cached_property
    def mass_flow(self) -> float:
        air = 2 * self.given.excess_air * (OXYGEN + NITROGEN_PER_OXYGEN * NITROGEN)
        return self.given.heat_input / HEATING_VALUE * (METHANE + air)

    @cached_property
    def reynolds(self) -> float:
        return 4 * self.mass_flow / (self.section.perimeter * self.given.viscosity)

    @cached_property
    def convection(self) -> float:
        """Dittus and Boelter's film coefficient, or the laminar one if that is higher."""
        nusselt = max(3.66, 0.023 * self.reynolds**0.8 * PRANDTL**0.4)
        conductivity = self.given.viscosity * self.given.specific_heat / PRANDTL
        return nusselt * conductivity / self.section.hydraulic_diameter

    @cached_property
    def emissivity(self) -> float:
        beam = radiation.mean_beam_length(*self.section)
        gas = radiation.grey_emissivity(self.given.absorption_coefficient, beam)
        return radiation.exchange_emissivity(gas, self.given.wall_emissivity)

    @cached_property
    def burning(self) -> float:
        """g in the unburnt share u = exp(−g x)."""
        return math.log(100) / (self.given.flame_length or self.given.length / 4)

    def wall_flux(self, gas: Value) -> Value:
        wall = self.given.wall_temperature
        film = radiation.radiant_coefficient(self.emissivity, gas, wall) + self.convection
        return self.given.wall_loss_factor * film * (gas - wall)

    def temperatures(self, x: np.ndarray, first: float) -> np.ndarray:
        """From `first` at x[0], by m cp dT/dx = Q g u − P q. It is stiff at low loads."""
        capacity = self.mass_flow * self.given.specific_heat

        def slope(gas: np.ndarray, at: float) -> float:
            release = self.given.heat_input * self.burning * math.exp(-self.burning * at)
            return (release - self.section.perimeter * self.wall_flux(float(gas[0]))) / capacity

        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # a failure is refused below
            found, report = odeint(slope, [first], x, rtol=1e-11, atol=1e-9, full_output=True)
        if "successful" not in report["message"]:
            raise InputError(
                "The gas temperature changes too abruptly to follow. Check heat_input, "
                "flame_length and specific_heat against the furnace's size."
            )
        return found[:, 0]

    def formation(self, x: np.ndarray, gas: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Thermal NO with O atoms in equilibrium, and De Soete's prompt NO, in mol/(m³ s)."""
        given, unburnt = self.given, np.exp(-self.burning * x)
        fuel = unburnt / self.moles_per_fuel
        oxygen = 2 * (given.excess_air - 1 + unburnt) / self.moles_per_fuel
        moles = 1 / molar_volume(given.pressure, gas)
        nitrogen = 2 * NITROGEN_PER_OXYGEN * given.excess_air / self.moles_per_fuel * moles
        atoms = 3.97e5 * np.sqrt(oxygen * moles / gas) * np.exp(-31090 / gas)
        thermal = 2 * 1.8e8 * np.exp(-38370 / gas) * atoms * nitrogen
        constant = given.prompt_factor * np.exp(-given.prompt_activation_temperature / gas)
        return thermal, constant * np.sqrt(oxygen) * nitrogen * fuel

    def profile(self) -> Profile:
        """NO does not act back on the temperature, so it is summed afterwards by Gauss's rule.
        That keeps its relative accuracy however little forms."""
        given, (area, perimeter) = self.given, self.section
        near_burner = np.geomspace(1e-6 / self.burning, given.length, 150)[:-1]
        ends = np.union1d(near_burner, np.linspace(0, given.length, 61))
        half = np.diff(ends)[:, None] / 2
        x = ends[:-1, None] + half * (1 + _NODES)
        stations = np.append(np.hstack([ends[:-1, None], x]), given.length)
        along = self.temperatures(stations, given.inlet_temperature)
        gas = along[:-1].reshape(len(x), -1)[:, 1:]

        def summed(values: np.ndarray) -> np.ndarray:
            return np.append(0, np.cumsum((half * values) @ _WEIGHTS))

        per_flow = area / self.molar_flow
        thermal, prompt = (1e6 * per_flow * summed(rate) for rate in self.formation(x, gas))
        return Profile(
            ends,
            along[:: len(_NODES) + 1],
            thermal,
            prompt,
            mean_temperature=summed(gas)[-1] / given.length,
            residence_time=per_flow * summed(1 / molar_volume(given.pressure, gas))[-1],
            wall_heat=perimeter * summed(self.wall_flux(gas))[-1],
        )

    def peak_temperature(self, profile: Profile) -> float:
        """Sought finely on both sides of the hottest station."""
        hottest = int(profile.temperature.argmax())
        before, after = max(hottest - 1, 0), min(hottest + 1, len(profile.x) - 1)
        x = np.linspace(profile.x[before], profile.x[after], 200)
        finely = self.temperatures(x, profile.temperature[before])
        return float(max(finely.max(), profile.temperature[hottest]))

    def as_no2(self, ppm: float) -> float:
        """Mass per normal volume of dry gas, diluted to 3 % oxygen."""
        dry = self.moles_per_fuel - 2
        oxygen = 2 * (self.given.excess_air - 1) / dry
        return 1e-6 * ppm * NO2_DENSITY * self.moles_per_fuel / dry * 0.18 / (0.21 - oxygen)


def _section(given: Inputs) -> Section:
    if given.section_shape and given.width:
        return Section.of(given.section_shape, given.width, given.height or given.width)
    assert given.outline_area and given.outline_perimeter
    section = Section(given.outline_area, given.outline_perimeter)
    if section.perimeter < 0.999 * section.equal_circle.perimeter:
        raise InputError("outline_perimeter is too short to enclose outline_area. Raise it.")
    return section


def _check(ppm: float, peak: float, run: Run) -> None:
    if ppm > _REVERSIBLE:
        run.warn(
            f"NO is above {_REVERSIBLE} ppm. The reverse reactions, which are left out, would "
            "hold it lower."
        )
    if peak < _GOES_OUT:
        run.warn(
            f"The gas peaks at only {SI.text(peak, 'K')}, too cold for a flame spread over the "
            "whole section. Raise heat_input, or shorten flame_length."
        )


def calculate(given: Inputs, run: Run) -> Results:
    if given.flame_length and given.flame_length > given.length * (1 + 1e-9):
        raise InputError("flame_length exceeds length. Shorten the flame or lengthen the furnace.")
    section = _section(given)
    furnace = Furnace(given, section)
    profile, circle = furnace.profile(), Furnace(given, section.equal_circle).profile()
    ppm, peak = profile.no_ppm, furnace.peak_temperature(profile)
    _check(ppm, peak, run)
    inflow = furnace.molar_flow * molar_volume(given.pressure, given.inlet_temperature)
    rise = given.heat_input / (furnace.mass_flow * given.specific_heat)
    return Results(
        section_area=section.area,
        section_perimeter=section.perimeter,
        hydraulic_diameter=section.hydraulic_diameter,
        mixture_mass_flow=furnace.mass_flow,
        inlet_velocity=inflow / section.area,
        reynolds=furnace.reynolds,
        residence_time=profile.residence_time,
        adiabatic_temperature=given.inlet_temperature + rise,
        peak_temperature=peak,
        mean_temperature=profile.mean_temperature,
        exit_temperature=profile.temperature[-1],
        wall_heat=profile.wall_heat,
        mean_wall_flux=profile.wall_heat / (section.perimeter * given.length),
        peak_wall_flux=furnace.wall_flux(peak),
        thermal_no_ppm=profile.thermal[-1],
        prompt_no_ppm=profile.prompt[-1],
        no_ppm=ppm,
        no_mass_fraction=1e-6 * ppm * NITRIC_OXIDE * furnace.molar_flow / furnace.mass_flow,
        no_ratio_to_circle=ppm / circle.no_ppm if circle.no_ppm else None,
        nox_as_no2=furnace.as_no2(ppm),
        profile=profile,
    )


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    as_no2 = SI.text(found.nox_as_no2, "mg/m**3", 3)
    yield Verdict("NO", f"{SI.text(found.no_ppm, '', 3)} ppm, or {as_no2} as NO2")
    if found.no_ratio_to_circle is not None:
        ratio = SI.text(found.no_ratio_to_circle, "", 3)
        yield Verdict("Section", f"makes {ratio} times the NO of a round one")
    peak, leaving = SI.text(found.peak_temperature, "K"), SI.text(found.exit_temperature, "K")
    yield Verdict("Gas", f"peaks at {peak} and leaves at {leaving}")


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    section, own = _section(given), found.profile
    along, ppm = Axis("From the burner", "m"), Axis("NO, ppm")
    gas = [Curve("Gas", own.x, own.temperature)]
    gas.append(Curve("Adiabatic", y=[found.adiabatic_temperature], style="level"))
    yield Plot("Temperature along the tube", along, Axis("Temperature", "K"), gas)
    kinds = [Curve("Thermal", own.x, own.thermal), Curve("Prompt", own.x, own.prompt)]
    yield Plot("NO along the tube", along, ppm, kinds)
    flux = [Curve("", own.x, Furnace(given, section).wall_flux(own.temperature))]
    yield Plot("Heat flux into the wall", along, Axis("Flux", "kW/m**2"), flux)
    shares = np.linspace(0.25, 2, 15)
    loads = [Furnace(replace(given, heat_input=s * given.heat_input), section) for s in shares]  # type: ignore[type-var]
    profiles = [furnace.profile() for furnace in loads]
    for title, axis, name in (
        ("NO", ppm, "no_ppm"),
        ("Mean temperature", Axis("Temperature", "K"), "mean_temperature"),
    ):
        curves = [
            Curve("", shares * found.reynolds, [getattr(each, name) for each in profiles]),
            Curve("This load", [found.reynolds], [getattr(own, name)], "points"),
        ]
        yield Plot(f"{title} at 25 to 200 % load", Axis("Reynolds number"), axis, curves)


def take(picked: Picked) -> dict[str, Any]:
    tube = tube_of(picked)
    return tube.sizes | {"length": tube.length}


def check(given: Inputs, found: Results, picked: Picked) -> Iterator[str]:
    if not tube_of(picked).uniform:
        yield "The solid's section changes along it, but the picked end's is used throughout."


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    if picked:
        tube = tube_of(picked)
    elif given.section_shape and given.width:
        outline = outline_of(given.section_shape, given.width, given.height or given.width)
        tube = Tube(Axes(z=(1, 0, 0)), outline, given.length, {})
    else:
        return
    z = given.length * np.linspace(0, 1, 50)[:, None] ** 2  # closer where the flame is
    gas = np.interp(z, found.profile.x, found.profile.temperature)
    x, y = tube.outline.T
    yield marks.Scale("Gas temperature", "K", ["Mean over each section"])
    yield marks.Surface(tube.axes.place(x, y, z), values=gas)
    inlet = tube.axes.place(x.mean(), y.mean(), np.array([-found.hydraulic_diameter, 0]))
    yield marks.Arrow(inlet[0], inlet[1], "blue")
    lines = [f"{each.subject} {each.text}" for each in verdicts(given, found)]
    yield marks.Label(tube.axes.place(x.mean(), y.mean(), given.length), [*lines, "Trends only"])


METHOD = Method(
    title="Nitric oxide from a furnace tube",
    russian_title="Оксид азота в топке газотрубного котла",
    purpose="Compares the NO that a gas flame makes in round, elliptic and rectangular furnaces "
    "at different loads and air ratios.",
    caveat="This one-dimensional estimate gives trends only. Do not use its figures for an "
    "emission permit.",
    provenance=Provenance(
        source='P. A. Batrakov, "Numerical study of NO formation in fire-tube boiler furnaces of '
        'different profile", probably Omsk Scientific Bulletin, 2015',
        fidelity="own model",
        article=[
            "The section shapes, the two ways in which NO forms, and what is compared. It is a "
            "CFD study that gives no sizes, and its only equation is illegible."
        ],
        closures=[
            "Plug flow of methane and air with exponential burn-out and constant properties.",
            "Grey-gas radiation, and convection after Dittus and Boelter.",
            "Zeldovich's thermal rate with oxygen atoms in equilibrium, and De Soete's global "
            "rate for prompt NO.",
        ],
        corrections=[
            "The article has the mean temperature both rising and falling with the Reynolds "
            "number. Here it rises."
        ],
        not_reproduced=[
            "An upright ellipse is reported to make 0.77 to 0.80 of a circle's NO. A 1 MW furnace "
            "of 0.6 by 2.5 m gives 0.95 for axes of 1:2 and 0.89 for 1:3, however it is turned.",
            "NO is reported to fall as the Reynolds number grows. That furnace gives 4.4, 12.2 "
            "and 24.4 ppm at 0.5, 1 and 2 MW.",
        ],
        limits=[
            "Recirculation, buoyancy, dissociation and reactions that destroy NO.",
            "A flame is hotter than its section's mean, so the NO is likely too low until "
            "flame_length is fitted to a measured value.",
            "Mash has no thermal analysis: take the wall flux to another program.",
        ],
    ),
    system=SI,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "section_shape": "ellipse",
        "width": 0.45,
        "height": 0.8,
        "length": 2.5,
        "heat_input": 1000,
        "excess_air": 1.1,
    },
    headline=("no_ppm", "nox_as_no2", "no_ratio_to_circle", "peak_temperature"),
    rules=(
        either(
            ("section_shape", "width"),
            ("section_shape", "width", "height"),
            ("outline_area", "outline_perimeter"),
        ),
    ),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick the flat face at the burner's end of the gas space or of the tube's wall; a "
        "round bore will do too. Its outline may be any shape, and the solid gives the length. "
        "The tube is coloured by gas temperature.",
        take=take,
        check=check,
        draw=draw,
    ),
)
