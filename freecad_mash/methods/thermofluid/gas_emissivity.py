"""Emissivity of carbon dioxide and water vapour, and the radiation of flue gas to a wall."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.polynomial.polynomial import polyval

from ...wording import number as figure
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
    number,
    result,
    temperature,
    together,
)
from ._gases import ATMOSPHERE, ZERO_CELSIUS, Value
from ._radiation import mean_beam_length, radiant_coefficient

_FITTED = (ZERO_CELSIUS + 200, ZERO_CELSIUS + 2000)
_ABSURD = 10  # an emissivity that is not worth giving even with a warning


class Inputs(Fields):
    gas_temperature: float = temperature("Of the flue gas; the fits span 200 to 2000 °C")
    co2_pressure: float = number("kPa", "Partial pressure of carbon dioxide", at_least=0)
    h2o_pressure: float = number(
        "kPa", "Partial pressure of water vapour", at_least=0, usual=(0, 30)
    )
    beam_length: float | None = number("m", "Mean beam length, if it is known", None, above=0)
    gas_volume: float | None = number("m**3", "Of the gas space", None, above=0)
    enclosure_area: float | None = number("m**2", "All the surface round the gas", None, above=0)
    wall_temperature: float | None = temperature("Of the wall, if it is known", None)
    air_temperature: float | None = temperature("Of the air on the far side of a thin wall", None)
    gas_side_coefficient: float | None = number(
        "W/(m**2*K)", "Convection plus radiation, gas to wall", None, above=0
    )
    air_side_coefficient: float | None = number(
        "W/(m**2*K)", "Convection plus radiation, wall to air", None, at_least=0
    )


class Results(Fields):
    effective_beam_length: float = result("m", "As given, or 3.6 volumes over the area")
    co2_emissivity: float = result("", "Of the carbon dioxide")
    h2o_base_emissivity: float = result("", "Of the water vapour, were it very dilute")
    h2o_correction: float = result("", "Factor for the vapour's own pressure")
    h2o_emissivity: float = result("", "Of the water vapour")
    gas_emissivity: float = result("", "Of both together")
    in_range: bool = result("", "Whether temperature and layers are within the fits")
    wall_temperature_used: float | None = result("K", "As given, or estimated from the air's")
    radiant_coefficient: float | None = result("W/(m**2*K)", "Film coefficient of the radiation")
    radiant_flux: float | None = result("kW/m**2", "From the gas to a black wall")


@dataclass(frozen=True)
class Radiator:
    """A gas's fit ln ε = Σ c[i][j] aⁱ bʲ, with a = (t − 1000 °C)/1000 K and b = lg(p S/10 kPa·m).

    A layer is the product p S; `layers` are the least and greatest that were fitted.
    """

    name: str
    pressure_input: str
    layers: tuple[float, float]
    coefficients: tuple[tuple[float, ...], ...]

    def emissivity(self, kelvins: Value, layer: float) -> Value:
        if not layer:
            return 0 * kelvins
        by_temperature = polyval(math.log10(layer / 10e3), np.transpose(self.coefficients))
        found: Any = np.exp(polyval((kelvins - ZERO_CELSIUS - 1000) / 1000, by_temperature))
        return found


CO2 = Radiator(
    "Carbon dioxide",
    "co2_pressure",
    (150, 200e3),
    (
        (-2.25832, 0.71863, -0.08588, 0.04094, -0.01354),
        (-0.50441, 0.25039, 0.00031, 0.00784, -0.00860),
        (-0.64865, -0.02756, -0.02595, -0.04996, -0.03498),
        (0.59536, -0.18986, -0.04289, 0.05002, 0.06158),
        (0.11414, 0.11896, 0.09727, 0.04412, 0.05204),
        (-0.40489, 0.07158, -0.04343, -0.06249, -0.05922),
    ),
)
H2O = Radiator(
    "Water vapour",
    "h2o_pressure",
    (500, 600e3),
    (
        (-2.27155, 1.40697, -0.30370, 0.00596),
        (-0.86357, 0.39360, -0.10691, 0.00744),
        (-0.08690, 0.00377, -0.02818, 0.00020),
        (0.07576, 0.04794, -0.01500, -0.00023),
    ),
)


def vapour_correction(pressure: float, beam_length: float) -> float:
    """β = 1 + p^0.8 (1.73 − 0.54 lg(p S)), with p in MPa and S in m."""
    p = SI.to(pressure, "MPa")
    return 1 + p**0.8 * (1.73 - 0.54 * math.log10(p * beam_length)) if p else 1.0


def _beam_length(given: Inputs, run: Run) -> float:
    if given.beam_length is not None:
        if given.gas_volume or given.enclosure_area:
            run.warn("gas_volume and enclosure_area are not used, as beam_length is given.")
        return given.beam_length
    if given.gas_volume is None or given.enclosure_area is None:
        raise InputError(
            "The gas layer has no size. Give beam_length, or gas_volume and enclosure_area."
        )
    if given.enclosure_area < 0.999 * (36 * math.pi * given.gas_volume**2) ** (1 / 3):
        run.warn("enclosure_area is too small to hold gas_volume, even as a sphere. Check both.")
    return mean_beam_length(given.gas_volume, given.enclosure_area)


def _wall_temperature(given: Inputs, gas: Value) -> Value | float | None:
    """The given one, or that of a thin wall between two films, or else the geometric mean."""
    air, inner, outer = (
        given.air_temperature,
        given.gas_side_coefficient,
        given.air_side_coefficient,
    )
    if given.wall_temperature is not None or air is None:
        return given.wall_temperature
    if inner is None or outer is None:
        return (gas * air) ** 0.5
    return (inner * gas + outer * air) / (inner + outer)


def _within(value: float, limits: tuple[float, float]) -> bool:
    return limits[0] * (1 - 1e-12) <= value <= limits[1] * (1 + 1e-12)


def _beyond_fits(given: Inputs, beam: float) -> Iterator[str]:
    if not _within(given.gas_temperature, _FITTED):
        celsius = figure(given.gas_temperature - ZERO_CELSIUS)
        yield f"gas_temperature is {celsius} °C, outside the fitted 200 to 2000 °C."
    for gas, pressure in ((CO2, given.co2_pressure), (H2O, given.h2o_pressure)):
        if pressure and not _within(pressure * beam, gas.layers):
            layer, low, high = (figure(SI.to(v, "kPa*m")) for v in (pressure * beam, *gas.layers))
            yield (
                f"{gas.pressure_input} times the beam length is {layer} kPa·m, outside the "
                f"fitted {low} to {high} kPa·m."
            )


def _check(given: Inputs, emissivity: float, beyond: list[str], run: Run) -> None:
    if not 0 <= emissivity < _ABSURD:
        cause = " ".join(beyond) or "h2o_pressure is far too high."
        raise InputError(f"{cause} The fits give no emissivity there. Bring it within range.")
    for cause in beyond:
        run.warn(f"{cause} The fit is extrapolated, and soon loses all meaning.")
    if emissivity > 1:
        run.warn("The emissivity comes out above 1, which no gas can have. Do not use it.")
    if given.co2_pressure + given.h2o_pressure > 1.2 * ATMOSPHERE:
        run.warn("co2_pressure and h2o_pressure add up to more than the fits' one atmosphere.")
    if given.wall_temperature and given.air_temperature:
        run.warn("air_temperature is not used, as wall_temperature is given.")
    if given.gas_side_coefficient and (given.wall_temperature or not given.air_temperature):
        run.warn("Film coefficients are used only with air_temperature and no wall_temperature.")


def calculate(given: Inputs, run: Run) -> Results:
    gas, beam = given.gas_temperature, _beam_length(given, run)
    co2 = CO2.emissivity(gas, given.co2_pressure * beam)
    base = H2O.emissivity(gas, given.h2o_pressure * beam)
    correction = vapour_correction(given.h2o_pressure, beam)
    emissivity, beyond = co2 + correction * base, list(_beyond_fits(given, beam))
    _check(given, emissivity, beyond, run)
    coefficient = flux = None
    if (wall := _wall_temperature(given, gas)) is not None:
        coefficient = radiant_coefficient(emissivity, gas, wall)
        flux = coefficient * (gas - wall)
    return Results(
        effective_beam_length=beam,
        co2_emissivity=co2,
        h2o_base_emissivity=base,
        h2o_correction=correction,
        h2o_emissivity=correction * base,
        gas_emissivity=emissivity,
        in_range=not beyond,
        wall_temperature_used=wall,
        radiant_coefficient=coefficient,
        radiant_flux=flux,
    )


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    where = "within the fits" if found.in_range else "extrapolated beyond the fits"
    sound = found.in_range and found.gas_emissivity <= 1
    yield Verdict("Emissivity", f"{figure(found.gas_emissivity, 3)}, {where}", sound)
    if found.radiant_coefficient is not None and found.radiant_flux is not None:
        yield Verdict("Radiant coefficient", SI.text(found.radiant_coefficient, "W/(m**2*K)", 3))
        yield Verdict("Flux to the wall", SI.text(found.radiant_flux, "kW/m**2", 3))


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    kelvins, beam = np.linspace(*_FITTED, 73), found.effective_beam_length
    across, here = Axis("Gas temperature", "K"), [given.gas_temperature]
    own = {CO2: given.co2_pressure * beam, H2O: given.h2o_pressure * beam}
    for gas, layer in own.items():
        curves = [
            Curve(f"pS = {each / 1e3:g} kPa·m", kelvins, gas.emissivity(kelvins, each))
            for each in (200e3, 30e3, 5e3, 1e3)
        ]
        if layer:
            point = [gas.emissivity(given.gas_temperature, layer)]
            curves.append(Curve("This gas", here, point, "points"))
        name = "Emissivity" if gas is CO2 else "Base emissivity"
        yield Plot(gas.name, across, Axis(name), curves)
    wall = _wall_temperature(given, kelvins)
    if wall is not None and found.radiant_coefficient is not None:
        vapour = found.h2o_correction * H2O.emissivity(kelvins, own[H2O])
        film = radiant_coefficient(CO2.emissivity(kelvins, own[CO2]) + vapour, kelvins, wall)
        curves = [
            Curve("", kelvins, film),
            Curve("This gas", here, [found.radiant_coefficient], "points"),
        ]
        yield Plot("Radiation to the wall", across, Axis("Coefficient", "W/(m**2*K)"), curves)


def take(picked: Picked) -> dict[str, Any]:
    parts = picked.parts + [face.part for face in picked.faces]
    if not parts or any(part != parts[0] for part in parts):
        raise InputError("Pick one solid that fills the gas space; fuse it if it is in pieces.")
    return {"gas_volume": parts[0].volume, "enclosure_area": parts[0].area}


METHOD = Method(
    title="Emissivity of flue gas",
    russian_title="Степень черноты продуктов сгорания",
    purpose="Finds how strongly the carbon dioxide and steam in a furnace, flue or recuperator "
    "radiate, and the film coefficient that this adds at the wall.",
    provenance=Provenance(
        source='Authors unknown, "Analytical calculation of the emissivity of combustion '
        'products", Vestnik Mashinostroeniya, 2020, no. 4',
        fidelity="article plus closures",
        article=[
            "Tabulated emissivities of both gases, said to match the charts within 5 % nine "
            "times in ten.",
            "Their plain sum, the radiant coefficient, and a thin wall between two films.",
        ],
        closures=[
            "The formulas are illegible in the available copy, so polynomials are fitted to its "
            "tables: 1.0 % rms and at most 3.7 % off for CO2, 1.6 % and 7.1 % for water vapour.",
            "The bracket of the vapour correction is fitted to two worked examples, both near "
            "10 kPa; a third, at 1 kPa, agrees within 0.3 %.",
            "Without film coefficients the wall takes the geometric mean of the gas and air "
            "temperatures, which matches both printed coefficients.",
        ],
        corrections=[
            "The vapour tables' rows for 1000 °C lie 2 to 9 % low and are not fitted.",
            "The second example's sum is 0.1390, not 0.1371.",
        ],
        not_reproduced=[
            "The first example's vapour layer is thinner than the fitted range; its base "
            "emissivity, printed as 0.0097, comes out as 0.0093."
        ],
        limits=[
            "Overlap of the two gases' bands, grey walls, and absorptivity that differs from "
            "emissivity. The flux is too high for thick layers and real walls.",
            "Soot, dust, and total pressures far from one atmosphere.",
            "Water vapour alone is tabulated from 100 °C, but counts as in range from 200 °C.",
            "Mash has no thermal analysis: take the coefficient and the gas temperature to "
            "another program as a film condition.",
        ],
    ),
    system=SI,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "gas_temperature": 1500,
        "co2_pressure": 13,
        "h2o_pressure": 11,
        "gas_volume": 24,
        "enclosure_area": 52,
        "wall_temperature": 900,
    },
    headline=("gas_emissivity", "radiant_coefficient", "radiant_flux", "in_range"),
    rules=(together("gas_side_coefficient", "air_side_coefficient"),),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick a solid that fills the gas space, not the walls round it. Its volume and "
        "surface give the beam length.",
        take=take,
    ),
)
