"""Griffith's critical crack against the grain size, and an austenitic steel in the cold."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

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
    either,
    marks,
    number,
    result,
    temperature,
)
from ..frame.linked_studies import Study

_PRINCIPAL = "Greatest principal stress"
_COLOURED = 1 / 3  # of the peak stress; below it the lengths would swamp the colour scale

#: Steel 12Kh18N10T: each result's unit, and its values by the temperature in °C.
_STEEL: dict[str, tuple[str, dict[int, float]]] = {
    "table_yield_strength": ("MPa", {-100: 292, -80: 283, -20: 220, 20: 208}),
    "table_ultimate_strength": ("MPa", {-100: 866, -80: 792, -20: 580, 20: 546}),
    "table_elongation": ("", {-100: 0.37, -80: 0.38, -20: 0.40, 20: 0.42}),
    "table_impact_toughness": (
        "J/cm**2",
        {-100: 255, -80: 262, -60: 280, -40: 297, -20: 302, 20: 309},
    ),
}


class Inputs(Fields):
    stress: float = number("MPa", "Greatest tensile stress", above=0)
    youngs_modulus: float = number("GPa", "Young's modulus", above=0)
    density: float = number("kg/m**3", "Density", above=0)
    grain_size: float = number("um", "Size of a grain", above=0)
    surface_energy: float | None = number(
        "J/m**2", "Effective, with the plastic work", None, above=0
    )
    observed_crack_length: float | None = number(
        "um", "Critical length found in a fracture at this stress", None, above=0
    )
    griffith_constant: float = number(
        "", "1/π for the half-length of a through crack in plane stress", 1 / math.pi, above=0
    )
    temperature: float | None = temperature(
        "Reads the table of steel 12Kh18N10T, close to AISI 321",
        None,
        at_least=173.15,
        at_most=293.15,
    )
    yield_strength: float | None = number("MPa", "Replaces the table's", None, above=0)


class Results(Fields):
    critical_length: float = result("um", "A longer crack runs")
    surface_energy_used: float = result("J/m**2", "As given, or from the observed crack")
    equivalent_toughness: float = result("MPa*m**0.5", "The fracture toughness of that energy")
    grain_fracture_stress: float = result("MPa", "At which a crack of one grain is critical")
    grain_crack_unstable: bool = result("", "Whether one cleaved grain is critical")
    sound_speed: float = result("m/s", "In a bar")
    growth_time: float = result("ns", "Least time to grow to the critical length")
    grain_crossing_time: float = result("ns", "Least time to cross a grain")
    table_yield_strength: float | None = result("MPa", "Of 12Kh18N10T at the temperature")
    table_ultimate_strength: float | None = result("MPa", "Of 12Kh18N10T at the temperature")
    table_elongation: float | None = result("", "Of 12Kh18N10T at fracture, as a fraction")
    table_impact_toughness: float | None = result("J/cm**2", "KCV of 12Kh18N10T")
    nominally_elastic: bool | None = result("", "Whether the stress is below yield")


def _column(name: str) -> tuple[np.ndarray, np.ndarray]:
    """The temperatures that a property was measured at, and its values."""
    unit, values = _STEEL[name]
    return np.array(list(values)) + 273.15, SI.of(np.array(list(values.values())), unit)


def calculate(given: Inputs, run: Run) -> Results:
    """Griffith: l = 2 C E γ/σ²."""
    stress, modulus = given.stress, given.youngs_modulus
    length_per_energy = 2 * given.griffith_constant * modulus / stress**2
    length = given.observed_crack_length or length_per_energy * (given.surface_energy or 0)
    energy = given.surface_energy or length / length_per_energy
    speed, steel = math.sqrt(modulus / given.density), {}
    if given.temperature is not None:
        steel = {name: float(np.interp(given.temperature, *_column(name))) for name in _STEEL}
    strength = given.yield_strength or steel.get("table_yield_strength")
    if strength and stress >= strength:
        run.warn(
            f"stress is not below the yield strength, {SI.text(strength, 'MPa')}, so Griffith's "
            "relation does not hold. Do not rely on the critical length."
        )
    return Results(
        critical_length=length,
        surface_energy_used=energy,
        equivalent_toughness=math.sqrt(2 * modulus * energy),
        grain_fracture_stress=stress * math.sqrt(length / given.grain_size),
        grain_crack_unstable=given.grain_size >= length,
        sound_speed=speed,
        growth_time=length / speed,
        grain_crossing_time=given.grain_size / speed,
        nominally_elastic=stress < strength if strength else None,
        **steel,
    )


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    length, grain = SI.text(found.critical_length, "um"), SI.text(given.grain_size, "um")
    unstable = found.grain_crack_unstable
    text = (
        f"{length}, {'within' if unstable else 'longer than'} a grain of {grain}; one cleaved "
        f"grain is critical from {SI.text(found.grain_fracture_stress, 'MPa')}"
    )
    undecided = found.nominally_elastic is False and not unstable
    yield Verdict("Critical crack", text, None if undecided else not unstable)
    if found.nominally_elastic is not None:
        side = "below" if found.nominally_elastic else "not below"
        yield Verdict(
            "Stress", f"{SI.text(given.stress, 'MPa')}, {side} yield", found.nominally_elastic
        )


def _critical_length(given: Inputs, found: Results, stresses: np.ndarray) -> np.ndarray:
    return found.critical_length * (given.stress / stresses) ** 2


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    low, high = sorted((given.stress, found.grain_fracture_stress))
    stresses = np.geomspace(low / 2, 1.3 * high, 100)
    curves = [
        Curve("Critical length", stresses, _critical_length(given, found, stresses)),
        Curve("Grain size", y=[given.grain_size], style="level"),
        Curve("This stress", [given.stress], [found.critical_length], "points"),
    ]
    if strength := given.yield_strength or found.table_yield_strength:
        curves.append(Curve("Yield strength", [strength], style="upright"))
    yield Plot("Critical crack", Axis("Stress", "MPa"), Axis("Length", "um", log=True), curves)
    if given.temperature is None:
        return
    cold, here = Axis("Temperature", "K"), Curve("", [given.temperature], style="upright")
    strengths = [Curve(n.title(), *_column(f"table_{n}_strength")) for n in ("ultimate", "yield")]
    yield Plot("Strength of 12Kh18N10T", cold, Axis("Strength", "MPa"), [*strengths, here])
    for name, label in (
        ("table_impact_toughness", "Impact toughness"),
        ("table_elongation", "Elongation"),
    ):
        curve = Curve("", *_column(name))
        yield Plot(f"{label} of 12Kh18N10T", cold, Axis(label, _STEEL[name][0]), [curve, here])


def _study(picked: Picked) -> tuple[Study, list[str]]:
    """With the labels of the parts to look at; none means all."""
    if len(picked.studies) != 1:
        raise InputError("The stress comes from one solved study. Pick it.")
    parts = picked.parts + [face.part for face in picked.faces]
    return picked.studies[0], [part.label for part in parts]


def take(picked: Picked) -> dict[str, Any]:
    study, parts = _study(picked)
    peak = study.peak(_PRINCIPAL, parts)
    if peak.value <= 1e-6 * study.peak("Von Mises stress", parts).value:
        raise InputError(f"{study.label} has no tension to open a crack. Pick another study.")
    return {
        "stress": peak.value,
        "youngs_modulus": peak.material.youngs_modulus,
        "density": peak.material.density,
        "yield_strength": peak.material.yield_strength,
    }


def check(given: Inputs, found: Results, picked: Picked) -> Iterator[str]:
    study, parts = _study(picked)
    peak = study.peak(_PRINCIPAL, parts)
    if peak.singular and math.isclose(given.stress, peak.value):
        yield (
            f"The peak stress of {study.label} is singular: it grows as the mesh is refined. Round "
            "that corner or spread that support, or give as stress the "
            f"{SI.text(peak.regular, 'MPa')} found clear of it."
        )


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    """Only the part with the peak is coloured, as the material is its own."""
    if not picked:
        return
    study, parts = _study(picked)
    peak = study.peak(_PRINCIPAL, parts)
    surface = study.surface(_PRINCIPAL, [peak.part])
    least = _COLOURED * (peak.regular if peak.singular and peak.regular > 0 else peak.value)
    lengths = _critical_length(
        given, found, np.where(surface.values > least, surface.values, np.nan)
    )
    notes = ["At the study's stresses", f"Grey: tension below {SI.text(least, 'MPa', 3)}"]
    yield marks.Scale("Critical crack length", "um", notes)
    yield marks.Surface(surface.points, surface.triangles, values=lengths)
    shortest = SI.text(float(_critical_length(given, found, np.array(peak.value))), "um")
    lines = [f"Critical crack {shortest}", f"at {SI.text(peak.value, 'MPa')}"]
    yield marks.Label(peak.point, lines + ["singular: depends on the mesh"] * peak.singular)


METHOD = Method(
    title="Brittle crack in the cold",
    russian_title="Критическая длина трещины при низких температурах",
    purpose="Screens a part for cold service: is a crack across one grain already critical at "
    "the working stress? Also gives the properties of steel 12Kh18N10T down to −100 °C.",
    provenance=Provenance(
        source='Authors unknown, "Damageability of metals at low temperatures", Vestnik '
        "Mashinostroeniya, 2020, no. 4",
        fidelity="article plus closures",
        article=[
            "The comparison of Griffith's length with the grain, and a growth time from the speed "
            "of sound.",
            "The measured properties of steel 12Kh18N10T, interpolated linearly here.",
        ],
        closures=[
            "The constant 1/π, for which the length is half that of a through crack.",
            "The equivalent toughness, the critical stress of a grain, and the yield check.",
        ],
        corrections=[
            "The time is the length over √(E/ρ). The printed form has no root, and the text has "
            "the time rise with the speed of sound."
        ],
        not_reproduced=[
            "The 300 µm at 620 MPa, for which no surface energy is stated. It would mean "
            "19 MPa·√m, much too brittle for this steel, at a stress of twice its yield strength."
        ],
        limits=[
            "Allowable flaw sizes, which need a measured toughness and the crack's real shape.",
            "Cracks are slower than sound, so the times are only lower bounds.",
            "The temperature does not change the surface energy. Give that of the cold material.",
        ],
    ),
    system=SI,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "stress": 240,
        "youngs_modulus": 200,
        "density": 7900,
        "grain_size": 250,
        "surface_energy": 900,
        "temperature": 193.15,
    },
    headline=("critical_length", "grain_fracture_stress", "equivalent_toughness"),
    rules=(either("surface_energy", "observed_crack_length"),),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick a solved study, and one of its parts if only that matters. The greatest "
        "principal stress and the material come from it. The critical length is drawn on the part.",
        take=take,
        check=check,
        draw=draw,
    ),
)
