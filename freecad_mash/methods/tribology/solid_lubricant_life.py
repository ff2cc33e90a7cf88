"""Khopin's regressions: the friction temperature of a dry pair, and its coating's life there."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..frame import (
    SI,
    Axis,
    Contours,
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
    needs,
    number,
    result,
    rounds,
    temperature,
)

Range = tuple[float, float]

_ICE = 273.15
_TESTED: Range = (100, 336)  # °C, where a law has no range of its own
_WASHER_TURNS = 98.96 / 6.42  # MPa, below which the washer's fit cools with speed
_PEAKED = 2  # peak over mean pressure, above which the mean says little


@dataclass(frozen=True)
class Scheme:
    """A rig's temperature in °C of p in MPa and v in m/s, and the ranges it was fitted in."""

    celsius: Callable[[Any, Any], Any]
    pressures: Range
    speeds: Range


@dataclass(frozen=True)
class Coating:
    """Life in minutes and friction, of the temperature in °C."""

    life: Callable[[Any], Any] | None = None
    friction: Callable[[Any], Any] | None = None
    temperatures: Range = _TESTED


def _urea_friction(t: Any) -> Any:
    return 0.01197 + 8.881 / t


SCHEMES = {
    "roller_slow": Scheme(
        lambda p, v: (
            36.49 + 132.23 * v + 0.535 * p + 0.234 * p * v - 47.94 * v**2 - 2.094e-3 * p**2
        ),
        (23.1, 133.7),
        (0.096, 1.224),
    ),
    "roller_fast": Scheme(
        lambda p, v: 119.35 + 10.26 * v + 0.065 * p + 0.335 * p * v, (12.2, 103.5), (1.472, 3.728)
    ),
    "thrust_washer": Scheme(
        lambda p, v: 67.27 - 98.96 * v + 0.464 * p + 6.42 * p * v - 0.011 * p**2,
        (5.6, 67.2),
        (0.11, 0.25),
    ),
}
COATINGS = {
    "mos2_urea": Coating(lambda t: 9e6 * t**-1.96, _urea_friction, (116, 336)),
    "mos2_urea_extended": Coating(lambda t: 1e7 * t**-1.992, _urea_friction, (69.5, 336)),
    "graphite_silicone": Coating(lambda t: 4e-5 * t**3 - 0.0276 * t**2 + 4.88 * t - 6.67),
    "mos2_epoxy": Coating(lambda t: 4493.4 * np.exp(-0.014 * t)),
    "mos2_silicate": Coating(
        lambda t: -0.0175 * t**2 + 6.66 * t - 109.93, lambda t: 0.0821 - 1.4e-4 * t + 2.72e-7 * t**2
    ),
    "mos2_silicone": Coating(friction=lambda t: 0.1223 - 4.7e-4 * t + 6.29e-7 * t**2),
    "graphite_cdo_silicone": Coating(friction=lambda t: 0.0896 - 1.47e-4 * t + 3.464e-7 * t**2),
}


class Inputs(Fields):
    contact_pressure: float = number("MPa", "Mean over the area that bears", above=0)
    sliding_speed: float | None = number("m/s", "Of one face over the other", None, above=0)
    journal_speed: float | None = number("rpm", "In place of the sliding speed", None, above=0)
    journal_diameter: float | None = number("mm", "Goes with the journal's speed", None, above=0)
    scheme: str = choice(
        "The rig most like the pair: rollers at 0.096-1.224 or 1.472-3.728 m/s, or a washer at "
        "0.11-0.25 m/s",
        tuple(SCHEMES),
        "roller_slow",
    )
    coating: str = choice(
        "Filler and binder; mos2_urea is VNII NP 212", tuple(COATINGS), "mos2_urea"
    )
    measured_temperature: float | None = temperature(
        "Of the rubbing faces, used in place of the rig's fit", None, above=_ICE
    )


class Results(Fields):
    friction_temperature: float = result("K", "Of the rubbing faces")
    regime_in_range: bool | None = result("", "Whether the rig ran at this pressure and speed")
    temperature_in_range: bool | None = result("", "Whether the life law covers this temperature")
    life: float | None = result("min", "Of the coating, to within about 40 %")
    sliding_distance: float | None = result("m", "Covered in that life")
    friction: float | None = result("", "Coefficient, to within about 30 %")
    heat_flux: float | None = result("W/mm**2", "Friction power per area, into both parts")
    speed: float = detail()


def _within(value: float, limits: Range) -> bool:
    return bool(limits[0] <= round(value, 9) <= limits[1])


def _speed(given: Inputs) -> float:
    if given.sliding_speed is not None:
        return given.sliding_speed
    assert given.journal_speed is not None and given.journal_diameter is not None
    return given.journal_speed * given.journal_diameter / 2


def _rig_temperature(given: Inputs, speed: float, run: Run) -> tuple[float, bool]:
    """In °C, and whether the pressure and speed lie where the fit was made."""
    scheme, pressure = SCHEMES[given.scheme], SI.to(given.contact_pressure, "MPa")
    celsius = scheme.celsius(pressure, speed)
    in_range = _within(pressure, scheme.pressures) and _within(speed, scheme.speeds)
    fitted = "{} was fitted at {:g} to {:g} MPa and {:g} to {:g} m/s".format(
        given.scheme, *scheme.pressures, *scheme.speeds
    )
    if celsius <= 0:
        raise InputError(
            f"The fit gives a temperature below freezing, which means nothing: {fitted}. Change "
            "scheme, contact_pressure or the speed, or give measured_temperature."
        )
    if not in_range:
        run.warn(
            f"The temperature at {pressure:.4g} MPa and {speed:.4g} m/s is extrapolated: "
            f"{fitted}. Change scheme, or give measured_temperature."
        )
    if given.scheme == "thrust_washer" and pressure < _WASHER_TURNS:
        run.warn(
            f"Below {_WASHER_TURNS:.1f} MPa the washer's fit gets cooler with speed, as no real "
            "pair does. Give measured_temperature if you can."
        )
    return celsius, in_range


def _life(given: Inputs, celsius: float, run: Run) -> float | None:
    law = COATINGS[given.coating].life
    if law is None:
        return None
    if (minutes := float(law(celsius))) <= 0:
        run.warn(f"The law of {given.coating} gives no life at {celsius:.4g} °C.")
        return None
    return SI.of(minutes, "min")


def calculate(given: Inputs, run: Run) -> Results:
    coating, speed = COATINGS[given.coating], _speed(given)
    regime_in_range = None
    if given.measured_temperature is None:
        celsius, regime_in_range = _rig_temperature(given, speed, run)
    else:
        celsius = given.measured_temperature - _ICE
    if not (covered := _within(celsius, coating.temperatures)):
        low, high = coating.temperatures
        run.warn(
            f"{celsius:.4g} °C is outside the {low:g} to {high:g} °C taken as valid for "
            f"{given.coating}, so its figures are extrapolated. Confirm them by a test."
        )
    life = _life(given, celsius, run)
    friction = coating.friction(celsius) if coating.friction else None
    return Results(
        friction_temperature=celsius + _ICE,
        regime_in_range=regime_in_range,
        temperature_in_range=covered if coating.life else None,
        life=life,
        sliding_distance=None if life is None else life * speed,
        friction=friction,
        heat_flux=None if friction is None else friction * given.contact_pressure * speed,
        speed=speed,
    )


def _warmth(found: Results) -> str:
    return f"{found.friction_temperature - _ICE:.4g} °C"


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    basis = {None: "as measured", True: "within the rig's range", False: "beyond the rig's range"}
    in_range = found.regime_in_range
    yield Verdict("Temperature", f"{_warmth(found)}, {basis[in_range]}", in_range)
    if found.life is not None and found.sliding_distance is not None:
        text = f"{SI.text(found.life, 'min', 3)}, or {SI.text(found.sliding_distance, 'km', 3)}"
        text += ", ±40 %" if found.temperature_in_range else ", extrapolated"
        yield Verdict("Life", text, found.temperature_in_range)
    elif COATINGS[given.coating].life:
        yield Verdict("Life", "the law gives none at this temperature", False)
    else:
        yield Verdict("Life", "no law is known for this coating")
    if found.friction is not None and found.heat_flux is not None:
        heat = SI.text(found.heat_flux, "W/mm**2", 3)
        yield Verdict("Friction", f"{found.friction:.3g}, giving off {heat}")


def _law_plot(axis: Axis, law: Callable[[Any], Any], limits: Range, celsius: float) -> Plot:
    fitted = np.linspace(*limits, 100)
    curves = [Curve("The coating's law", fitted, law(fitted))]
    if not _within(celsius, limits):
        beyond = np.linspace(celsius, np.clip(celsius, *limits), 40)
        curves.append(Curve("Extrapolated", beyond, np.maximum(law(beyond), 0), "dashed"))
    curves.append(Curve("This pair", [celsius], [max(law(celsius), 0)], "points"))
    return Plot(f"{axis.label} against temperature", Axis("Temperature, °C"), axis, curves)


def _life_map(given: Inputs, found: Results, life: Callable[[Any], Any]) -> Iterator[Plot]:
    """Over the rig's range, and blank where the temperature leaves the coating's."""
    scheme, (low, high) = SCHEMES[given.scheme], COATINGS[given.coating].temperatures
    pressures, speeds = np.linspace(*scheme.pressures, 120), np.linspace(*scheme.speeds, 120)
    celsius = scheme.celsius(pressures[:, None], speeds)
    lives = np.where((celsius >= low) & (celsius <= high), life(celsius), np.nan)
    corners = SI.of(pressures[[0, -1, -1, 0, 0]], "MPa"), speeds[[0, 0, -1, -1, 0]]
    frame = Curve("The rig's range", *corners, "dashed")
    if np.isfinite(lives).any():
        yield Plot(
            "Life on the rig, where its law holds",
            Axis("Contact pressure", "MPa"),
            Axis("Sliding speed", "m/s"),
            [frame, Curve("This pair", [given.contact_pressure], [found.speed], "points")],
            Contours(SI.of(pressures, "MPa"), speeds, lives, Axis("Life", "min")),
        )


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    coating, celsius = COATINGS[given.coating], found.friction_temperature - _ICE
    if minutes := coating.life:

        def life(t: Any) -> Any:
            return SI.of(minutes(t), "min")

        yield _law_plot(Axis("Life", "min"), life, coating.temperatures, celsius)
        yield from _life_map(given, found, life)
    if coating.friction:
        yield _law_plot(Axis("Friction"), coating.friction, coating.temperatures, celsius)


def _bearing_pressure(contact: dict[str, Any]) -> float:
    """In MPa. The study's own mean also counts the part of the faces that has lifted off."""
    return contact["mean_pressure"] / contact["contact_share"]


def _contacts(picked: Picked) -> list[dict[str, Any]]:
    """The picked study's closed contacts, the hardest pressed first. Press fits do not slide."""
    if len(picked.studies) > 1:
        raise InputError("Several studies are picked. Pick the one that gives contact_pressure.")
    closed = []
    for study in picked.studies:
        pairs = study.summary["contacts"]
        closed = [pair for pair in pairs if pair["kind"] != "press_fit" and pair["contact_share"]]
        if not closed:
            raise InputError(
                f"{study.label} has no sliding contact that bears a load. Add one and solve it, "
                "or leave the study out and give contact_pressure."
            )
    return sorted(closed, key=_bearing_pressure, reverse=True)


def take(picked: Picked) -> dict[str, Any]:
    if not (picked.faces or picked.studies):
        raise InputError("Pick the coated face, or a solved study with a contact, or both.")
    taken = {}
    if contacts := _contacts(picked):
        taken["contact_pressure"] = SI.of(_bearing_pressure(contacts[0]), "MPa")
    # Of a journal and its bush, it is the journal that sets the speed.
    if journal := picked.faces_of("cylinder", convex=True) or picked.faces_of("cylinder"):
        taken["journal_diameter"] = rounds.common_diameter(journal, "journal faces")
    return taken


def check(given: Inputs, found: Results, picked: Picked) -> Iterator[str]:
    if not (contacts := _contacts(picked)):
        return
    name, peak = contacts[0]["name"], contacts[0]["peak_pressure"]
    if len(contacts) > 1:
        yield (
            f"The study has {len(contacts)} loaded contacts, and {name} presses hardest. If "
            "another is the coated one, give its contact_pressure."
        )
    if SI.of(peak, "MPa") > _PEAKED * given.contact_pressure:
        yield (
            f"The pressure in {name} peaks at {peak:.3g} MPa, far above contact_pressure. The "
            "coating will wear through sooner there."
        )


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    if not picked:
        return
    lines = [given.coating, f"Temperature: {_warmth(found)}"]
    if found.life is not None:
        lines.append(f"Life: {SI.text(found.life, 'min', 3)}")
    if False in (found.regime_in_range, found.temperature_in_range):
        lines.append("Extrapolated")
    for face in picked.faces:
        for edge in face.edges:
            yield marks.Line(edge.points, "orange")
    if picked.faces:
        yield marks.Label(picked.faces[0].point, lines)
    else:
        yield marks.Label(SI.of(np.array(_contacts(picked)[0]["point"]), "mm"), lines)


METHOD = Method(
    title="Life of a solid-lubricant coating",
    russian_title="Ресурс твёрдосмазочного покрытия",
    purpose="Estimates how hot a coated pair runs when it slides dry in air, how long the "
    "coating lasts at that heat, and what friction it has.",
    provenance=Provenance(
        source='P. N. Khopin, "Thermal-correlation assessment of friction pairs with solid '
        'lubricant coatings in normal atmosphere", Assembling in Mechanical Engineering and '
        "Instrument-Making, 2017, vol. 18, no. 5",
        fidelity="reproduces the article",
        article=[
            "Three fits of temperature to pressure and speed: two from rollers with VNII NP 212, "
            "one from a thrust washer with Molykote 7409.",
            "Life and friction as functions of that temperature. Its six worked lives are met "
            "to 0.1 %.",
            "The coatings: mos2_urea is VNII NP 212, graphite_silicone has K-55 resin and "
            "mos2_epoxy EP-96. Friction is that of VNII NP 229 for mos2_silicate, VNII NP 213 for "
            "mos2_silicone and TsVSP-3s for graphite_cdo_silicone.",
        ],
        closures=[
            "Sliding distance, heat flux and a journal's surface speed.",
            "A ceiling of 336 °C on the life laws that are given only a floor of 100 °C. Coatings "
            "with a friction law alone get a warning outside the same span.",
            "A study's pressure is averaged over the area that bears.",
        ],
        corrections=[
            "The life of mos2_urea has the factor 9·10⁶, which one table prints as 9·10⁻⁶.",
            "Its exponent is −1.96, as in the worked lives. A figure's −1.969 gives 4-5 % less.",
            "The worked lives miss the measured ones by 1.4 to 37.7 %; the text starts at 3.3 %.",
        ],
        not_reproduced=["The comparison with measured friction, whose table was not available."],
        limits=[
            "Size and cooling: a pair unlike the rigs needs a measured temperature.",
            "Scatter, which reaches 40 % of the life and 30 % of the friction.",
            "A washer under 15.4 MPa, where the fit wrongly cools as speed rises.",
            "Vacuum, liquid lubricants and the coating's thickness.",
            "The temperature field that the heat flux causes; Mash has no thermal study.",
        ],
    ),
    system=SI,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={"contact_pressure": 90, "sliding_speed": 0.66},
    headline=("life", "friction_temperature", "friction"),
    rules=(either("sliding_speed", "journal_speed"), needs("journal_speed", "journal_diameter")),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick the coated face, which is labelled with its life and temperature; a cylinder "
        "gives the diameter for journal_speed. Pick a solved study too, and its hardest pressed "
        "contact gives the pressure, averaged over the area that bears.",
        take=take,
        check=check,
        draw=draw,
    ),
)
