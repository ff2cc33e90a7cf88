"""Pre-bending the edge of a plate on a four-roll machine: stroke, force, cracking, own weight."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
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
    Verdict,
    choice,
    detail,
    marks,
    number,
    result,
    solids,
)
from ._bending import FlowCurve, Section, require_hardening
from ._bent_parts import blank, shell_of
from ._side_roll import Guide, Lever

_GRAVITY = MM.of(9.80665, "m/s**2")
_PATH_INPUTS = {"line": ("side_roll_x", "guide_angle"), "lever": ("pivot_x", "lever_length")}


class Inputs(Fields):
    part_diameter: float = number("mm", "Outer diameter of the shell", above=0)
    thickness: float = number("mm", "Of the plate", above=0)
    width: float = number("mm", "Of the plate, along the rolls", above=0)
    top_roll_radius: float = number("mm", "Of the roll inside the shell", above=0)
    side_roll_radius: float = number("mm", "Of the roll that bends the edge", above=0)
    side_roll_y: float = number("mm", "How far its centre starts below the top roll's", above=0)
    side_roll_path: str = choice("A straight guide or a swinging lever", ("line", "lever"), "line")
    side_roll_x: float | None = number("mm", "Line: start, from the centre plane", None, above=0)
    guide_angle: float | None = number(
        "deg", "Line: inward lean from the vertical", None, at_least=0, at_most=80
    )
    pivot_x: float | None = number("mm", "Lever: pivot, from the centre plane", None, at_least=0)
    lever_length: float | None = number(
        "mm", "Lever: it starts level, pointing outward", None, above=0
    )
    youngs_modulus: float = number("MPa", "Of the plate", above=0)
    yield_strength: float = number("MPa", "Of the plate", above=0)
    ultimate_strength: float = number("MPa", "Of the plate", above=0)
    uniform_elongation: float = number("", "Before necking", at_least=0.01, at_most=0.6)
    density: float = number("kg/m**3", "Of the plate", above=0)
    top_contact_pressure: float = number("MPa", "Of the top roll, in calibration", 0, at_least=0)
    bottom_contact_pressure: float = number("MPa", "Of the bottom roll, likewise", 0, at_least=0)
    overhang_length: float | None = number(
        "mm", "Unsupported plate, seen from above", None, above=0
    )
    limit_strain: float | None = number(
        "", "At cracking; by default ln(1 + uniform_elongation)", None, above=0
    )
    stroke_reduction: float = number(
        "", "Share of the stroke that calibration saves", 0.1, at_least=0, at_most=0.3
    )


class Results(Fields):
    blank_length: float = result("mm", "Round the mid-surface")
    idle_stroke: float = result("mm", "Until the side roll touches the flat plate")
    working_stroke: float = result("mm", "From there to the shell's radius, without springback")
    corrected_stroke: float = result("mm", "Working stroke to try if calibration follows")
    prebend_angle: float = result("deg", "Arc of the shell between the top and side rolls")
    lever_angle: float | None = result("deg", "Above level, at the end of the stroke")
    bending_arm: float = result("mm", "From the centre plane to the side roll's first touch")
    hardening_exponent: float = result("", "Of the flow curve")
    outer_strain: float = result("", "Of plate that wraps the top roll")
    flow_stress: float = result("MPa", "At that strain")
    yield_moment: float = result("kN*m", "When the surface yields")
    plastic_moment: float = result("kN*m", "With the whole section at the flow stress")
    first_yield_force: float = result("kN", "Across the plate at the side roll, at first yield")
    limit_force: float = result("kN", "For a hinge without hardening")
    hardened_force: float = result("kN", "For a hinge at the flow stress")
    first_yield_radius: float = result("mm", "A gentler bend leaves no set")
    neutral_radius: float | None = result(
        "mm", "Where the hoop stress changes sign, on the top roll"
    )
    outer_hoop_stress: float | None = result("MPa", "On the top roll")
    inner_hoop_stress: float | None = result("MPa", "On the top roll")
    peak_radial_stress: float | None = result("MPa", "At the neutral radius")
    overhang_first_yield: float = result("mm", "The longest that its weight does not yield")
    overhang_full_hinge: float = result("mm", "The one that folds under its weight")
    weight_moment: float | None = result("kN*m", "At the root of the overhang")
    weight_plastic_length: float | None = result("mm", "How much of the overhang yields")
    weight_elastic_core: float | None = result("mm", "Thickness still elastic at its root")
    plasticity_use: float = result("", "Outer strain over limit strain")
    crack_safe: bool = result("", "Whether the share left unused exceeds uniform_elongation")
    min_top_roll_radius: float = result("mm", "Uses up the limit strain, with no reserve")
    diameter_after_springback: float | None = result(
        "mm", "Outer, after free bending to the shell's radius"
    )
    overbend_radius: float | None = result("mm", "Outer, which springs back to the shell's")
    overbend_stroke: float | None = result("mm", "Working stroke to try without calibration")
    end_position: float = detail()  # of the side roll, on its path


def flow_curve(given: Inputs) -> FlowCurve:
    """σs = σy + σt εⁿ, which reaches the true strength σt = σu (1 + δp) at ε = ln(1 + δp)."""
    require_hardening(given.yield_strength, given.ultimate_strength)
    true_strength = given.ultimate_strength * (1 + given.uniform_elongation)
    if true_strength >= given.youngs_modulus:
        raise InputError("youngs_modulus is less than the plate's true strength. Give it in MPa.")
    necking = math.log1p(given.uniform_elongation)
    exponent = math.log1p(-given.yield_strength / true_strength) / math.log(necking)
    return FlowCurve(given.youngs_modulus, given.yield_strength, true_strength, exponent)


def _section(given: Inputs) -> Section:
    return Section(given.width, given.thickness)


def _wrapped_radius(given: Inputs) -> float:
    """The outer radius of plate that lies on the top roll."""
    return given.top_roll_radius + given.thickness


def _weight_per_length(given: Inputs) -> float:
    return given.density * _GRAVITY * given.width * given.thickness


def _path(given: Inputs) -> Guide | Lever:
    names = _PATH_INPUTS[given.side_roll_path]
    if missing := [name for name in names if getattr(given, name) is None]:
        raise InputError(f"side_roll_path is {given.side_roll_path}. Give {' and '.join(missing)}.")
    x, shape = (getattr(given, name) for name in names)
    return (Guide if given.side_roll_path == "line" else Lever)(x, given.side_roll_y, shape)


def _meeting(given: Inputs, radius: float) -> float | None:
    """Where on its path the side roll touches a shell of this outer radius."""
    return _path(given).meeting(_wrapped_radius(given) - radius, radius + given.side_roll_radius)


def _positions(given: Inputs) -> tuple[float, float]:
    """Where the side roll touches the flat plate, and the shell."""
    path, radius, wrapped = _path(given), given.part_diameter / 2, _wrapped_radius(given)
    if radius <= wrapped:
        raise InputError(
            "The shell does not fit round the top roll. Make part_diameter above "
            f"{MM.text(2 * wrapped, 'mm')}, or reduce top_roll_radius."
        )
    level = wrapped + given.side_roll_radius
    if given.side_roll_y < level * (1 - 1e-12):
        raise InputError(
            "The side roll starts in the flat plate. Make side_roll_y at least "
            f"{MM.text(level, 'mm', 8)}."
        )
    touch, end = path.raised_by(max(given.side_roll_y - level, 0)), _meeting(given, radius)
    cure = f"Check side_roll_y, {' and '.join(_PATH_INPUTS[given.side_roll_path])}."
    if touch is None or end is None:
        raise InputError(f"The side roll's path never reaches the shell. {cure}")
    if path.centre(touch)[0] <= 1e-9 * level:
        raise InputError(f"The side roll gets to the centre plane before the plate. {cure}")
    return touch, end


def radial_stress(given: Inputs, flow: float, radius: Any, outer: bool) -> Any:
    """σr = −σs ln(Ro/r) − p2 in the outer zone, and −σs ln(r/R1) − p1 in the inner."""
    if outer:
        return -flow * np.log(_wrapped_radius(given) / radius) - given.bottom_contact_pressure
    return -flow * np.log(radius / given.top_roll_radius) - given.top_contact_pressure


def _with_stresses(given: Inputs, found: Results, run: Run) -> Results:
    """The zones' radial stresses meet at rn = √(R1 Ro) exp((p2 − p1)/(2 σs))."""
    top, bottom = given.top_contact_pressure, given.bottom_contact_pressure
    inner, outer, flow = given.top_roll_radius, _wrapped_radius(given), found.flow_stress
    name = "top_contact_pressure" if top > bottom else "bottom_contact_pressure"
    if max(top, bottom) >= given.yield_strength:
        raise InputError(f"{name} would roll the plate thinner. Keep it below yield_strength.")
    if max(top, bottom) > given.yield_strength / 2:
        run.warn(f"{name} is over half of yield_strength. The plate may thin, which is left out.")
    if abs(bottom - top) > (most := flow * math.log(outer / inner)):
        run.warn(
            "The neutral layer would lie outside the plate, so it and the stresses are not given. "
            f"Keep top_contact_pressure within {MM.text(most, 'MPa')} of bottom_contact_pressure."
        )
        return found
    neutral = math.sqrt(inner * outer) * math.exp((bottom - top) / (2 * flow))
    return replace(
        found,
        neutral_radius=neutral,
        outer_hoop_stress=flow - bottom,
        inner_hoop_stress=-flow - top,
        peak_radial_stress=radial_stress(given, flow, neutral, outer=True),
    )


def _with_weight(given: Inputs, found: Results) -> Results:
    """The overhang is a cantilever: M = q l²/2."""
    if given.overhang_length is None:
        return found
    moment = _weight_per_length(given) * given.overhang_length**2 / 2
    return replace(
        found,
        weight_moment=moment,
        weight_plastic_length=max(0.0, given.overhang_length - found.overhang_first_yield),
        weight_elastic_core=float(_section(given).elastic_core(moment, given.yield_strength)),
    )


def _with_springback(given: Inputs, found: Results, touch: float, run: Run) -> Results:
    """Free bending leaves κ − M(κ)/(E I) of the mid-surface's curvature κ."""
    section, curve, thickness = _section(given), flow_curve(given), given.thickness

    def residual(loaded: float) -> float:
        return loaded - section.springback(section.moment(curve, loaded), curve.modulus)

    wanted = 2 / (given.part_diameter - thickness)
    if (left := residual(wanted)) > 1e-9 * wanted:
        found = replace(found, diameter_after_springback=2 / left + thickness)
    else:
        run.warn("Bent only to part_diameter, the plate springs back flat. It must be overbent.")
    if (loaded := section.overbend(residual, wanted)) is None:
        run.warn("No overbending leaves so small a part_diameter in this material. Raise it.")
        return found
    radius, stroke = 1 / loaded + thickness / 2, None
    if radius < _wrapped_radius(given):
        run.warn(
            f"Overbending needs a top_roll_radius below {MM.text(radius - thickness, 'mm')}. This "
            "machine cannot close the shell, so there is no overbend_stroke."
        )
    elif (end := _meeting(given, radius)) is None:
        run.warn("The side roll's path misses the overbent plate, so there is no overbend_stroke.")
    else:
        stroke = _path(given).stroke(touch, end)
    return replace(found, overbend_radius=radius, overbend_stroke=stroke)


def calculate(given: Inputs, run: Run) -> Results:
    path, (touch, end) = _path(given), _positions(given)
    section, curve, thickness = _section(given), flow_curve(given), given.thickness
    arm, working, (x, depth) = path.centre(touch)[0], path.stroke(touch, end), path.centre(end)
    below_centre = depth + given.part_diameter / 2 - _wrapped_radius(given)
    strain = thickness / (2 * given.top_roll_radius + thickness)
    flow = float(curve.flow_stress(strain))
    limit = given.limit_strain or math.log1p(given.uniform_elongation)
    elastic, plastic = section.yield_moment(given.yield_strength), section.hinge_moment(flow)
    hinge, weight = section.hinge_moment(given.yield_strength), _weight_per_length(given)
    found = Results(
        blank_length=math.pi * (given.part_diameter - thickness),
        idle_stroke=path.stroke(0, touch),
        working_stroke=working,
        corrected_stroke=working * (1 - given.stroke_reduction),
        prebend_angle=math.atan2(x, below_centre) % (2 * math.pi),
        lever_angle=end if isinstance(path, Lever) else None,
        bending_arm=arm,
        hardening_exponent=curve.exponent,
        outer_strain=strain,
        flow_stress=flow,
        yield_moment=elastic,
        plastic_moment=plastic,
        first_yield_force=elastic / arm,
        limit_force=hinge / arm,
        hardened_force=plastic / arm,
        first_yield_radius=given.youngs_modulus * thickness / (2 * given.yield_strength),
        overhang_first_yield=math.sqrt(2 * elastic / weight),
        overhang_full_hinge=math.sqrt(2 * hinge / weight),
        plasticity_use=strain / limit,
        crack_safe=1 - strain / limit > given.uniform_elongation,
        min_top_roll_radius=max(0.0, thickness * (1 / limit - 1) / 2),
        end_position=end,
    )
    found = _with_weight(given, _with_stresses(given, found, run))
    return _with_springback(given, found, touch, run)


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    strokes = f"{MM.text(found.corrected_stroke, 'mm')} with calibration"
    if found.overbend_stroke is not None:
        strokes += f", {MM.text(found.overbend_stroke, 'mm')} without"
    yield Verdict("Stroke", f"{MM.text(found.working_stroke, 'mm')} by geometry; try {strokes}")
    yield Verdict("Side roll force", f"{MM.text(found.hardened_force, 'kN')} with hardening")
    use, allowed = 100 * found.plasticity_use, 100 * (1 - given.uniform_elongation)
    yield Verdict(
        "Cracking", f"{use:.3g} % of the limit strain; {allowed:.3g} % is allowed", found.crack_safe
    )
    if given.overhang_length is not None:
        length, most = (
            MM.text(given.overhang_length, "mm"),
            MM.text(found.overhang_first_yield, "mm"),
        )
        yield Verdict(
            "Overhang",
            f"{length}; its weight bends it back beyond {most}",
            not found.weight_plastic_length,
        )


def _stress_plot(given: Inputs, flow: float, neutral: float) -> Plot:
    inner = np.linspace(given.top_roll_radius, neutral, 20)
    outer = np.linspace(neutral, _wrapped_radius(given), 20)
    radial = np.r_[
        radial_stress(given, flow, inner, False), radial_stress(given, flow, outer, True)
    ]
    radii, hoop = np.r_[inner, outer], radial + np.repeat([-flow, flow], 20)
    curves = [Curve("Hoop", radii, hoop), Curve("Radial", radii, radial)]
    return Plot(
        "Stresses through the plate on the top roll",
        Axis("Radius", "mm"),
        Axis("Stress", "MPa"),
        curves,
    )


def _zone_plots(given: Inputs, found: Results) -> Iterator[Plot]:
    """The elastic core ends in a parabola under the side roll, and an ellipse under weight."""
    section, stress = _section(given), given.yield_strength
    share = np.linspace(1, 0, 200) ** 2  # of the length, from the root

    def boundary(label: str, length: float, moments: np.ndarray, style: Any = "line") -> Curve:
        x, half = length * share, section.elastic_core(moments, stress) / 2
        return Curve(label, np.r_[x, np.nan, x], np.r_[half, np.nan, -half], style)

    hinge, weight = section.hinge_moment(stress), _weight_per_length(given)
    across = Axis("From the mid-surface", "mm")
    curves = [boundary("At the limit force", found.bending_arm, hinge * (1 - share))]
    yield Plot("Elastic core under the side roll", Axis("From the top roll", "mm"), across, curves)
    curves = [
        boundary(
            "Overhang that folds", found.overhang_full_hinge, hinge * (1 - share) ** 2, "dashed"
        )
    ]
    if length := given.overhang_length:
        curves.append(boundary("This overhang", length, weight * (length * (1 - share)) ** 2 / 2))
    yield Plot("Elastic core under the plate's weight", Axis("From the root", "mm"), across, curves)


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    if found.neutral_radius is not None:
        yield _stress_plot(given, found.flow_stress, found.neutral_radius)
    yield from _zone_plots(given, found)
    strains = (
        max(math.log1p(given.uniform_elongation), found.outer_strain) * np.linspace(0, 1, 80) ** 3
    )
    curves = [
        Curve("Flow stress", strains, flow_curve(given).flow_stress(strains)),
        Curve("On the top roll", [found.outer_strain], [found.flow_stress], "points"),
    ]
    yield Plot("Flow curve", Axis("Strain"), Axis("Stress", "MPa"), curves)


def take(picked: Picked) -> dict[str, Any]:
    shell = shell_of(picked)
    sizes = {
        "part_diameter": 2 * shell.outer_radius,
        "thickness": shell.wall,
        "width": shell.length,
    }
    return sizes | shell.material("youngs_modulus", "yield_strength", "density")


def _machine_axes(given: Inputs, picked: Picked) -> Axes:
    """On the top roll, with y towards the shell's centre."""
    centre = shell_of(picked).axes if picked else Axes(z=(0, -1, 0), x=(1, 0, 0))
    if centre.rows[1][2] < -1e-6:  # the machine would hang upside down
        centre = centre.moved(turn=math.pi)
    return centre.moved(y=_wrapped_radius(given) - given.part_diameter / 2)


def _rolls(given: Inputs, position: float) -> list[solids.Circle]:
    """Top, bottom, resting and working rolls. The bottom one is shown the size of the top one."""
    path, top, side = _path(given), given.top_roll_radius, given.side_roll_radius
    (start_x, start_depth), (x, depth) = path.centre(0), path.centre(position)
    return [
        solids.Circle(top),
        solids.Circle(top, (0, -2 * top - given.thickness)),
        solids.Circle(side, (-start_x, -start_depth)),
        solids.Circle(side, (x, -depth)),
    ]


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    axes, radius = _machine_axes(given, picked), given.part_diameter / 2
    start, end = _rolls(given, 0), _rolls(given, found.end_position)[-1]
    centres = [axes.moved(*np.asarray(roll.centre)) for roll in (*start, end)]
    for roll, centre in zip(start, centres, strict=False):
        yield marks.Line(centre.circle(roll.radius), "grey")
    yield marks.Line(centres[-1].circle(end.radius), "orange")
    yield marks.Arrow(centres[-2].origin, centres[-1].origin)
    shell = axes.moved(y=radius - _wrapped_radius(given))
    yield marks.Line(shell.circle(radius), "blue")
    edge = np.linspace(0, found.prebend_angle, 30) - math.pi / 2
    yield marks.Line(shell.polar(radius, edge), "red", width=4)
    label = [f"Working stroke {MM.text(found.working_stroke, 'mm')}"]
    yield marks.Label(centres[-1].place(end.radius, 0), label)


def build(given: Inputs, found: Results, picked: Picked) -> Iterator[solids.Piece]:
    axes = _machine_axes(given, picked)
    corner = axes.moved(found.bending_arm - found.blank_length, -_wrapped_radius(given))
    yield solids.Piece("Blank", blank(found.blank_length, given.thickness, given.width, corner))
    yield solids.Piece("Rolls at start", solids.Sketch(_rolls(given, 0), axes))
    yield solids.Piece("Rolls at end", solids.Sketch(_rolls(given, found.end_position), axes))


METHOD = Method(
    title="Plate bending on a four-roll machine",
    russian_title="Гибка листа на четырёхвалковой машине",
    purpose="Finds how far and how hard the side roll must push to pre-bend a shell's edge, "
    "whether the plate may crack, and how much of it can hang unsupported.",
    provenance=Provenance(
        source='Authors unknown, "Bending of sheet and sections on a four-roll machine, part 3", '
        "Vestnik Mashinostroeniya, 2020, no. 4",
        fidelity="article plus closures",
        article=[
            "The side roll's stroke on a guide or a lever. The last formulas did not survive, "
            "and are derived again from the layout.",
            "The flow curve, moments, plastic zones and stresses in the wrapped plate.",
            "Two of ten criteria for cracking: by strain and by radius.",
            "A rule of thumb that shortens the stroke when calibration follows.",
        ],
        closures=[
            "Springback by elastic unloading. It lengthens the stroke where the rule of thumb "
            "shortens it, so treat either as a first setting to try.",
            "The limit strain defaults to the strain at necking, in place of a forming-limit "
            "diagram.",
            "The force with hardening, and the overhangs that yield and fold.",
        ],
        corrections=[
            "Unequal contact pressures shift the neutral radius. Left at √(R1 Ro), as printed, "
            "it makes the radial stress jump.",
            "Contact pressure eases the hoop stress only outside the neutral layer; inside, it "
            "adds to the compression.",
            "E s/(2σ) is the radius at first yield, not at full plasticity.",
        ],
        not_reproduced=["The finite-element results, which were given only as pictures."],
        limits=[
            "Plane strain: a wide plate takes some 15 % more moment and force than is given here.",
            "Roll deflection, friction, and a clash between the side and bottom rolls.",
        ],
    ),
    system=MM,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "part_diameter": 3000,
        "thickness": 30,
        "width": 3000,
        "top_roll_radius": 280,
        "side_roll_radius": 190,
        "side_roll_y": 500,
        "side_roll_x": 580,
        "guide_angle": 53.5,
        "youngs_modulus": 71000,
        "yield_strength": 155,
        "ultimate_strength": 315,
        "uniform_elongation": 0.15,
        "density": 2640,
        "overhang_length": 7000,
    },
    headline=("working_stroke", "hardened_force", "blank_length", "crack_safe"),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick a shell or its wall, for the diameter, thickness, width and material. It builds "
        "the blank, and sketches of the rolls before and after the stroke. The bottom roll is "
        "shown as large as the top one.",
        take=take,
        draw=draw,
        build=build,
    ),
)
