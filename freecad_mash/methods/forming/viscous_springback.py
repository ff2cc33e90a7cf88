"""Springback of sheet rolled round a rigid roll by a coated one, with the metal's viscosity."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..frame import (
    MM,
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
    array,
    choice,
    detail,
    either,
    marks,
    number,
    result,
    solids,
)
from ._bending import FlowCurve, Section, require_hardening
from ._bent_parts import shell_of

_THIN = 5  # the least roll diameter, in thicknesses
_SLOW = 60  # s; later than this, a user is asking about drift


class Inputs(Fields):
    roll_diameter: float = number("mm", "Of the rigid roll; over 5 thicknesses", above=0)
    thickness: float = number("mm", "Of the sheet", above=0)
    youngs_modulus: float = number("GPa", "Of the sheet", above=0)
    yield_strength: float = number("MPa", "Of the sheet", above=0)
    ultimate_strength: float = number("MPa", "Of the sheet", above=0)
    ultimate_strain: float = number("", "At the ultimate strength", above=0)
    contact_length: float = number(
        "mm", "Travel from meeting the coating to meeting the rigid roll", above=0
    )
    feed_speed: float = number("mm/s", "Of the sheet", above=0)
    unloading_time: float = number("s", "Since release", above=0)
    viscosity: float | None = number(
        "MPa*s", "Of the metal; 0 for plain springback", None, at_least=0
    )
    test_stresses: np.ndarray | None = array(
        "MPa", "In two tensile tests at different rates", None, length=(2, 2), above=0
    )
    test_strain_rates: np.ndarray | None = array(
        "1/s", "Of those tests", None, length=(2, 2), at_least=0
    )
    viscosity_rule: str = choice(
        "The tests' slope is 3 viscosities, or 2 as printed", ("uniaxial", "article"), "uniaxial"
    )
    target_diameter: float | None = number("mm", "Wanted, at the mid-surface", None, above=0)


class Results(Fields):
    final_diameter: float = result("mm", "Of the mid-surface, once recovery is over")
    diameter_at_time: float = result("mm", "At the unloading time; no forecast of slow drift")
    diameter_at_time_kelvin: float = result("mm", "The same by exact exponential recovery")
    roll_diameter_for_target: float | None = result("mm", "The rigid roll that gives the target")
    hardening_exponent: float = result("", "n of the power law")
    strength_coefficient: float = result("MPa", "K of the power law")
    viscosity_used: float = result("MPa*s", "As given, or from the tests")
    loading_time: float = result("s", "Contact length over feed speed")
    retardation_time: float = result("s", "Time constant of recovery")
    time_to_99_percent: float = result("s", "Of the final change in curvature")
    plastic_moment: float = result("N*m/m", "Per width")
    viscous_moment: float = result("N*m/m", "Per width")
    curvature_change: float = result("1/m", "At the unloading time")
    final_curvature_change: float = result("1/m", "Once recovery is over")
    sheet: WideSheet = detail()


@dataclass(frozen=True)
class WideSheet:
    """A unit width in plane strain, with a viscous stress 4 η dε/dt beside the plastic one."""

    section: Section
    curve: FlowCurve
    viscosity: float
    loading_time: float

    def plastic_moment(self, curvature: float, core: bool = False) -> float:
        """Mp = 2 K* κⁿ (δ/2)ⁿ⁺²/(n + 2), unless the elastic `core` is counted."""
        return self.section.moment(self.curve, curvature, core)

    def viscous_moment(self, curvature: float) -> float:
        """Mv = 4 η I κ/((1 − n) tl), with I = δ³/12."""
        stiffness = 4 * self.viscosity / ((1 - self.curve.exponent) * self.loading_time)
        return stiffness * self.section.second_moment * curvature

    def residual(self, curvature: float, core: bool = False) -> float:
        """κ − (Mp + Mv)/(E* I)."""
        moment = self.plastic_moment(curvature, core) + self.viscous_moment(curvature)
        return curvature - self.section.springback(moment, self.curve.modulus)


def power_law(given: Inputs) -> tuple[float, float]:
    """K and n of σ = K εⁿ through the yield and ultimate points."""
    require_hardening(given.yield_strength, given.ultimate_strength)
    elastic = given.ultimate_strength / given.youngs_modulus
    if given.ultimate_strain <= elastic * (1 + 1e-12):
        raise InputError(
            f"ultimate_strain is within the elastic strain, {elastic:.4g}. Raise it, or check "
            "youngs_modulus."
        )
    strains = given.ultimate_strain * given.youngs_modulus / given.yield_strength
    exponent = math.log(given.ultimate_strength / given.yield_strength) / math.log(strains)
    return given.ultimate_strength / given.ultimate_strain**exponent, exponent


def _viscosity(given: Inputs, run: Run) -> float:
    """In tension Δσ = 3 η Δ(dε/dt); the article has 2 for 3."""
    if given.test_stresses is None or given.test_strain_rates is None:
        return given.viscosity or 0.0
    rise, faster = np.diff(given.test_stresses)[0], np.diff(given.test_strain_rates)[0]
    if not faster:
        raise InputError("test_strain_rates are equal. Give two different rates.")
    if rise / faster < 0:
        raise InputError(
            "test_stresses fall as the rate rises. Check their order, or give a viscosity of 0."
        )
    if given.viscosity_rule == "article":
        run.warn("The article's viscosity_rule overstates the viscosity by half. Prefer uniaxial.")
    return float(rise / faster) / (3 if given.viscosity_rule == "uniaxial" else 2)


def _loaded(given: Inputs) -> float:
    """The mid-surface's curvature on the rigid roll."""
    return 2 / (given.roll_diameter + given.thickness)


def recovered(time: Any, retardation: float) -> tuple[Any, Any]:
    """Shares of the springback: 1/(1 + τ/t) by the article, and 1 − exp(−t/τ) exactly."""
    exact = -np.expm1(-time / retardation) if retardation else np.ones_like(time)
    return time / (time + retardation), exact


def _roll_for_target(given: Inputs, sheet: WideSheet, run: Run) -> float | None:
    if given.target_diameter is None:
        return None
    if given.target_diameter <= given.roll_diameter + given.thickness:
        raise InputError(
            "target_diameter is no larger than the sheet on the roll, and springback only opens "
            "it. Start from a smaller roll_diameter."
        )
    if (curvature := sheet.section.overbend(sheet.residual, 2 / given.target_diameter)) is None:
        run.warn("No roll is small enough to give target_diameter. Raise it, or lower feed_speed.")
        return None
    roll = 2 / curvature - given.thickness
    if roll <= _THIN * given.thickness:
        run.warn(
            f"The roll for target_diameter is under {_THIN} thicknesses across, where the theory "
            "of thin sheet fails."
        )
    _check_bend(given, sheet, curvature, "the roll for target_diameter", run)
    return roll


def _check_bend(given: Inputs, sheet: WideSheet, curvature: float, roll: str, run: Run) -> None:
    if (strain := curvature * given.thickness / 2) > given.ultimate_strain:
        run.warn(
            f"On {roll} the surface strain is {strain:.3g}, above ultimate_strain. It may crack."
        )
    if (cored := sheet.residual(curvature, core=True)) > 1.05 * sheet.residual(curvature):
        run.warn(
            f"On {roll} much of the thickness stays elastic, which the power law ignores. "
            f"Counting it gives a final diameter of {MM.text(2 / cored, 'mm')}."
        )


def calculate(given: Inputs, run: Run) -> Results:
    if given.roll_diameter <= _THIN * given.thickness:
        least = MM.text(_THIN * given.thickness, "mm")
        raise InputError(f"The sheet is too thick for this roll. Make roll_diameter above {least}.")
    (strength, exponent), viscosity = power_law(given), _viscosity(given, run)
    wide_strength = (2 / math.sqrt(3)) ** (exponent + 1) * strength
    curve = FlowCurve(4 * given.youngs_modulus / 3, 0, wide_strength, exponent)
    loading_time, loaded = given.contact_length / given.feed_speed, _loaded(given)
    sheet = WideSheet(Section(1, given.thickness), curve, viscosity, loading_time)
    plastic, viscous = sheet.plastic_moment(loaded), sheet.viscous_moment(loaded)
    change = loaded - sheet.residual(loaded)
    if change >= loaded:
        cure = "feed_speed or viscosity" if viscous > plastic else "roll_diameter"
        raise InputError(f"The sheet springs back flat. Reduce {cure}.")
    if viscous > plastic / 2:
        run.warn(
            "The viscous moment is over half the plastic one. A viscosity from slow tests "
            "overstates it, and the diameter with it; test at the rate of bending, or lower "
            "feed_speed."
        )
    _check_bend(given, sheet, loaded, "this roll", run)
    if viscosity and given.unloading_time > _SLOW:
        run.warn("A real shell may drift over so long an unloading_time. That is not predicted.")
    retardation = 4 * viscosity / curve.modulus
    share, exact_share = recovered(given.unloading_time, retardation)
    return Results(
        final_diameter=2 / (loaded - change),
        diameter_at_time=2 / (loaded - change * share),
        diameter_at_time_kelvin=2 / (loaded - change * exact_share),
        roll_diameter_for_target=_roll_for_target(given, sheet, run),
        hardening_exponent=exponent,
        strength_coefficient=strength,
        viscosity_used=viscosity,
        loading_time=loading_time,
        retardation_time=retardation,
        time_to_99_percent=99 * retardation,
        plastic_moment=plastic,
        viscous_moment=viscous,
        curvature_change=change * share,
        final_curvature_change=change,
        sheet=sheet,
    )


def _time_plot(given: Inputs, found: Results) -> Plot:
    time, retardation = given.unloading_time, found.retardation_time
    scale = retardation or time
    times = np.geomspace(min(scale / 100, time), max(300 * scale, time), 150)
    article, exact = (
        2 / (_loaded(given) - found.final_curvature_change * share)
        for share in recovered(times, retardation)
    )
    curves = [
        Curve("Recovery at an even rate", times, article),
        Curve("Exact Kelvin body", times, exact, "dashed"),
        Curve("At the unloading time", [time], [found.diameter_at_time], "points"),
    ]
    return Plot(
        "Diameter after release", Axis("Time", "s", log=True), Axis("Diameter", "mm"), curves
    )


def _roll_plot(given: Inputs, found: Results) -> Plot:
    roll, chosen = given.roll_diameter, found.roll_diameter_for_target
    known = [roll, chosen or roll]
    rolls = np.linspace(max(min(known) / 2, _THIN * given.thickness), 1.5 * max(known), 80)
    left = np.array([found.sheet.residual(2 / (each + given.thickness)) for each in rolls])
    largest = 3 * max(found.final_diameter, given.target_diameter or 0)
    curves = [
        Curve("After springback", rolls, 2 / np.where(left > 2 / largest, left, np.nan)),
        Curve("On the roll", rolls, rolls + given.thickness, "dashed"),
        Curve("This roll", [roll], [found.final_diameter], "points"),
    ]
    if chosen and given.target_diameter:
        curves.append(Curve("Target", [chosen], [given.target_diameter], "points"))
    return Plot(
        "Choice of the rigid roll",
        Axis("Roll diameter", "mm"),
        Axis("Shell diameter", "mm"),
        curves,
    )


def plots(given: Inputs, found: Results) -> list[Plot]:
    return [_time_plot(given, found), _roll_plot(given, found)]


def take(picked: Picked) -> dict[str, Any]:
    shell = shell_of(picked)
    sizes = {"thickness": shell.wall, "target_diameter": shell.inner_radius + shell.outer_radius}
    return sizes | shell.material("youngs_modulus", "yield_strength")


def _nip(found: Results, picked: Picked) -> Axes:
    """On the mid-surface where the rolls pinch it, with y towards the shell's centre."""
    if not picked:
        return Axes().moved(y=-found.final_diameter / 2)
    shell = shell_of(picked)
    middle = shell.axes.moved(turn=shell.angle / 2 + math.pi / 2)
    return middle.moved(y=-(shell.inner_radius + shell.outer_radius) / 2)


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    """One length of sheet, three quarters of the way round the roll, and then released."""
    nip, wrapped = _nip(found, picked), 2 / _loaded(given)
    arcs: list[tuple[str, float, marks.Colour, int]] = [
        ("Loaded", wrapped, "orange", 0),
        ("Released", found.final_diameter, "blue", -1),
    ]
    for name, diameter, colour, end in arcs:
        angles = np.linspace(-0.75, 0.75, 73) * math.pi * wrapped / diameter - math.pi / 2
        arc = nip.moved(y=diameter / 2).polar(diameter / 2, angles)
        yield marks.Line(arc, colour, width=3)
        yield marks.Label(arc[end], [f"{name} Ø{MM.text(diameter, 'mm')}"])


def build(given: Inputs, found: Results, picked: Picked) -> Iterator[solids.Piece | solids.Nothing]:
    diameter = found.roll_diameter_for_target if given.target_diameter else given.roll_diameter
    if diameter is None:
        yield solids.Nothing("No roll gives target_diameter. Raise it.")
        return
    length = shell_of(picked).length if picked else 2 * diameter
    axes = _nip(found, picked).moved(y=(diameter + given.thickness) / 2)
    yield solids.Piece("Rigid roll", solids.cylinder(diameter / 2, length, axes))


METHOD = Method(
    title="Springback on a two-roll machine",
    russian_title="Пружинение листа при гибке на двухвалковой машине",
    purpose="Finds the diameter to which thin sheet opens after an elastic-coated roll has "
    "wrapped it on a rigid one, and sizes that roll for a wanted shell.",
    provenance=Provenance(
        source='M. S. Salina, I. M. Zakirov, Yu. P. Kataev, N. M. Faizullina, "Unloading time and '
        'residual curvature after bending on elastomer-coated rolls", Vestnik Mashinostroeniya, '
        "2020, no. 4",
        fidelity="article plus closures",
        article=[
            "Power-law hardening with a parallel viscous stress, in plane strain.",
            "The moments, and recovery with time. The printed fractions did not survive, so the "
            "factors 1/(1 − n) and 4η/t are derived again from the text.",
        ],
        closures=[
            "The yield strain is taken as σy/E.",
            "The exponential recovery of a Kelvin body, and the search for the roll.",
        ],
        corrections=[
            "A tensile test's stress rises by 3η per unit of strain rate, not 2η. That makes "
            "steel St5's viscosity 677 MPa·s where 1016 is printed.",
        ],
        not_reproduced=[
            "The measured drift of the diameter, plotted over 160 minutes. These equations "
            "finish recovering in about one second, so they say nothing of it.",
        ],
        limits=[
            "Light indentation, at which the sheet does not yet wrap the rigid roll.",
            "Stress that is not linear in strain rate, as in any metal over a wide range of rates.",
            "The elastic core of the sheet; a warning says when it matters.",
        ],
    ),
    system=MM,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "roll_diameter": 60,
        "thickness": 1,
        "youngs_modulus": 210,
        "yield_strength": 290,
        "ultimate_strength": 580,
        "ultimate_strain": 0.18,
        "contact_length": 10,
        "feed_speed": 50,
        "unloading_time": 0.02,
        "test_stresses": [580, 783],
        "test_strain_rates": [0.0001, 0.1],
        "target_diameter": 90,
    },
    headline=("final_diameter", "roll_diameter_for_target", "diameter_at_time"),
    rules=(either("viscosity", ("test_stresses", "test_strain_rates")),),
    plots=plots,
    on_model=OnModel(
        help="Pick a shell or its wall, for the thickness, target diameter and material. The sheet "
        "is drawn on the given roll and released. The roll that is built is the one for the "
        "target, if there is a target.",
        take=take,
        draw=draw,
        build=build,
    ),
)
