"""Buckling, yield and collapse of a round, oval or dented tube under outside pressure."""

from __future__ import annotations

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
    Load,
    Method,
    OnModel,
    Picked,
    Plot,
    Provenance,
    Run,
    Verdict,
    array,
    choice,
    marks,
    number,
    result,
    solids,
    together,
)
from ..frame.linked_studies import Study
from ._tube_pressures import MOST_WAVES, Tube
from ._tube_shapes import flaws, measured_section, picked_tube, tube_solid

#: The article's tube, and the pressure at which it gives way for each depth of dent.
_ARTICLE = {
    "outer_diameter": 20,
    "wall_thickness": 2,
    "youngs_modulus": 110e3,
    "yield_strength": 65,
}
_DENTS, _DENT_PRESSURES = (0.0, 3.0, 7.0, 11.0), (9.6, 8.29, 5.61, 4.7)
_THICKEST = 6  # diameter over wall
_PRESSURE = Axis("Pressure", "MPa")


class Inputs(Fields):
    outer_diameter: float = number("mm", "Outer diameter", 20, above=0)
    wall_thickness: float = number("mm", "At most a sixth of the diameter", 2, above=0)
    length: float = number("mm", "Between the supports", 120, above=0)
    youngs_modulus: float = number("MPa", "The default is copper M3r's", 110e3, above=0)
    yield_strength: float = number("MPa", "The default is copper M3r's", 65, above=0)
    poisson_ratio: float = number("", "Poisson's ratio", 0.34, at_least=0, at_most=0.49)
    end_condition: str = choice(
        "No axial strain, end caps, or no axial stress",
        ("restrained", "closed", "open"),
        "restrained",
    )
    ovality_amplitude: float = number(
        "mm", "A quarter of the largest diameter less the smallest", 0, at_least=0
    )
    dent_depth: float | None = number("mm", "Depth of a dent", None, at_least=0, at_most=11)
    observed_yield_pressure: float | None = number(
        "MPa", "At which the article's tube gave way", None, at_least=4.7, at_most=9.6
    )
    working_pressure: float | None = number("MPa", "Outside less inside", None, above=0)
    path_pressures: np.ndarray | None = array("MPa", "From a study or a test, to plot", None)
    path_displacements: np.ndarray | None = array("mm", "The largest at each of those", None)


class Results(Fields):
    ring_buckling_pressure: float = result("MPa", "Elastic, of an endless tube")
    shell_buckling_pressure: float = result("MPa", "Elastic, between simple supports")
    buckling_waves: int = result("", "Round the circumference")
    first_yield_pressure: float = result("MPa", "At the bore of a round tube")
    limit_pressure: float = result("MPa", "Yields the whole wall of a round tube")
    governing_mode: str = result("", "Whether a round tube fails as plastic or as elastic")
    oval_yield_pressure: float = result("MPa", "First yield with the ovality, without a dent")
    collapse_pressure: float = result("MPa", "With the ovality, without a dent")
    collapse_safety_factor: float | None = result("", "Over the working pressure, without a dent")
    dent_curve_applies: bool = result("", "Whether this is the article's tube, within 1 %")
    dent_pressure_article: float | None = result("MPa", "For dent_depth", printed=True)
    dent_depth_article: float | None = result("mm", "For observed_yield_pressure", printed=True)


def _tube(given: Inputs) -> Tube:
    sizes = given.outer_diameter / 2, given.wall_thickness, given.length
    material = given.youngs_modulus, given.poisson_ratio, given.yield_strength
    return Tube(*sizes, *material, given.end_condition)


def _require_valid(given: Inputs) -> None:
    slenderness = given.outer_diameter / given.wall_thickness
    if slenderness < _THICKEST * (1 - 1e-9):
        raise InputError(
            f"outer_diameter is {slenderness:.3g} times wall_thickness, and the formulas need "
            f"{_THICKEST} or more. Solve so thick a tube in a study."
        )
    if np.shape(given.path_pressures) != np.shape(given.path_displacements):  # type: ignore[arg-type]
        raise InputError("path_pressures and path_displacements differ in length. Give pairs.")


def calculate(given: Inputs, run: Run) -> Results:
    _require_valid(given)
    tube, ovality = _tube(given), given.ovality_amplitude
    (elastic, waves), collapse = tube.shell_buckling, tube.collapse(ovality)
    applies = all(abs(getattr(given, k) / v - 1) <= 0.01 + 1e-12 for k, v in _ARTICLE.items())
    dent_pressure = dent_depth = None
    if applies and given.dent_depth is not None:
        dent_pressure = float(np.interp(given.dent_depth, _DENTS, _DENT_PRESSURES))
    if applies and (observed := given.observed_yield_pressure):
        dent_depth = float(np.interp(observed, _DENT_PRESSURES[::-1], _DENTS[::-1]))
    found = Results(
        ring_buckling_pressure=tube.ring_buckling,
        shell_buckling_pressure=elastic,
        buckling_waves=waves,
        first_yield_pressure=tube.first_yield,
        limit_pressure=tube.limit,
        governing_mode="plastic" if tube.limit < elastic else "elastic",
        oval_yield_pressure=tube.oval_yield(ovality),
        collapse_pressure=collapse,
        collapse_safety_factor=given.working_pressure and collapse / given.working_pressure,
        dent_curve_applies=applies,
        dent_pressure_article=dent_pressure,
        dent_depth_article=dent_depth,
    )
    for warning in _warnings(given, found):
        run.warn(warning)
    return found


def _warnings(given: Inputs, found: Results) -> Iterator[str]:
    if given.ovality_amplitude > given.outer_diameter / 40:
        yield "ovality_amplitude is over 1/40 of the diameter, too much for these formulas."
    if not given.ovality_amplitude and found.shell_buckling_pressure < 2 * found.limit_pressure:
        yield "A real tube this slender fails before a perfect one. Give its ovality_amplitude."
    if found.buckling_waves == MOST_WAVES:
        yield (
            f"The search stops at {MOST_WAVES} waves, so a tube this short and thin may buckle "
            "sooner. Check length, or solve it in a study."
        )
    if given.dent_depth:
        yield "collapse_pressure ignores the dent. Build the tube, and solve it in a study."
    if given.dent_depth is not None or given.observed_yield_pressure:
        yield (
            "The dent's figures are the article's and are not confirmed: solid models of its tube "
            "collapse at 1.7 to 1.9 times its pressures."
            if found.dent_curve_applies
            else "The article's dent curve is not used: it is only for its Ø20 × 2 copper tube."
        )
    yields = min(found.first_yield_pressure, found.oval_yield_pressure)
    if yields < (given.working_pressure or 0) < found.collapse_pressure:
        yield f"The wall yields from {MM.text(yields, 'MPa')}, below working_pressure."


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    text = f"at {MM.text(found.collapse_pressure, 'MPa')}, {found.governing_mode}"
    passed = None
    if factor := found.collapse_safety_factor:
        text += f"; safety factor {MM.text(factor, '', 3)}"
        passed = None if given.dent_depth and factor > 1 else factor > 1
    yield Verdict("Collapse" + " without the dent" * bool(given.dent_depth), text, passed)
    if found.dent_pressure_article:
        pressure = found.dent_pressure_article
        fails = pressure <= (given.working_pressure or 0)
        text = f"gives way at {MM.text(pressure, 'MPa')} by the article, unconfirmed"
        yield Verdict("Dented tube", text, False if fails else None)
    if found.dent_depth_article is not None:
        depth = MM.text(found.dent_depth_article, "mm")
        yield Verdict("Dent", f"{depth} deep by the article, unconfirmed")


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    tube, ovality = _tube(given), given.ovality_amplitude
    working = [Curve("Working", y=[p], style="level") for p in [given.working_pressure] if p]

    def this(x: float) -> list[Curve]:
        return [Curve("This tube", [x], [found.collapse_pressure], "points"), *working]

    ovals = np.linspace(0, max(given.outer_diameter / 40, 1.2 * ovality), 50)
    curves = [
        Curve("Collapse", ovals, [tube.collapse(w) for w in ovals]),
        Curve("First yield", ovals, [tube.oval_yield(w) for w in ovals], "dashed"),
    ]
    yield Plot(
        "Effect of ovality", Axis("Ovality amplitude", "mm"), _PRESSURE, curves + this(ovality)
    )

    slenderness = given.outer_diameter / given.wall_thickness
    ratios = np.geomspace(max(_THICKEST, slenderness / 5), max(100, 2 * slenderness), 50)
    tubes = [replace(tube, wall=given.outer_diameter / ratio) for ratio in ratios]
    curves = [
        Curve("Collapse", ratios, [each.collapse(ovality) for each in tubes]),
        Curve("Elastic buckling", ratios, [each.shell_buckling[0] for each in tubes], "dashed"),
        Curve("Plastic limit", ratios, [each.limit for each in tubes], "dashed"),
    ]
    axes = Axis("Diameter over wall"), replace(_PRESSURE, log=True)
    yield Plot("Effect of the wall", *axes, curves + this(slenderness))

    curves = [*_paths(tube, ovality), Curve("Collapse", y=[found.collapse_pressure], style="level")]
    if given.path_pressures is not None and given.path_displacements is not None:
        curves.append(Curve("Study or test", given.path_displacements, given.path_pressures))
    yield Plot("Pressure and displacement", Axis("Displacement", "mm"), _PRESSURE, curves)

    if found.dent_curve_applies:
        curves = [Curve("The article's, unconfirmed", _DENTS, _DENT_PRESSURES), *working]
        depths = [d for d in (given.dent_depth, found.dent_depth_article) if d is not None]
        if depths:
            pressures = np.interp(depths, _DENTS, _DENT_PRESSURES)
            curves.append(Curve("This dent", depths, pressures, "points"))
        yield Plot("Effect of a dent", Axis("Depth of the dent", "mm"), _PRESSURE, curves)


def _paths(tube: Tube, ovality: float) -> Iterator[Curve]:
    """Of the outside: a round tube up to its collapse, and an oval one while it is elastic."""
    radii = np.linspace(tube.inner, tube.outer, 30)
    path, travels = np.array([(0, 0), *map(tube.yielded_to, radii)]).T
    pressures = np.linspace(0, tube.collapse(0), 200)
    yield Curve("Round, at the outside", np.interp(pressures, path, travels), pressures)
    if ovality:
        pressures = np.linspace(0, min(tube.oval_yield(ovality), tube.first_yield), 100)
        travel = np.interp(pressures, path, travels) + tube.flattening(ovality, pressures)
        yield Curve("Oval, up to yield", travel, pressures)


def take(picked: Picked) -> dict[str, Any]:
    tube, section, study = picked_tube(picked), measured_section(picked), _study(picked)
    if not (measured := section or tube):
        raise InputError("No tube is picked. Pick its outside face, or a section of it.")
    taken: dict[str, Any] = {"ovality_amplitude": measured.ovality}
    if tube:
        taken |= {"outer_diameter": 2 * tube.outer, "length": tube.length}
        taken["wall_thickness"] = tube.outer - tube.inner
        if material := tube.outside[0].part.material:
            names = ("youngs_modulus", "poisson_ratio", "yield_strength")
            taken |= {name: getattr(material, name) for name in names}
    if study and (path := study.summary.get("load_path")):
        taken["path_pressures"] = study.pressure * np.array(path["factor"])
        taken["path_displacements"] = path["displacement"]
    return taken


def check(given: Inputs, found: Results, picked: Picked) -> Iterator[str]:
    if not (tube := picked_tube(picked)):
        return
    part = tube.outside[0].part
    if given.yield_strength == 65 and not (part.material and part.material.yield_strength):
        yield f"{part.label} has no yield strength, so copper's is used. Give its material."
    if broken := flaws(tube):
        yield f"The pressures ignore the dent or cut at {broken[0].label}. Solve a collapse study."


def _study(picked: Picked) -> Study | None:
    analyses = [study.summary["analysis"] for study in picked.studies]
    if analyses not in ([], ["buckling"], ["collapse"]):
        raise InputError("Only one buckling or collapse study can be shown. Leave the others out.")
    return picked.studies[0] if analyses else None


def _axes(given: Inputs, picked: Picked) -> Axes:
    """At the middle of one end."""
    if tube := picked_tube(picked):
        return tube.axes
    section = measured_section(picked)
    return section.axes.moved(z=-given.length / 2) if section else Axes()


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    tube, axes = _tube(given), _axes(given, picked)
    lines = [f"{verdict.subject}: {verdict.text}" for verdict in verdicts(given, found)]
    if study := _study(picked):
        lines += _found_by(study)
        yield from _solved(study)
    else:
        yield from _buckling_mode(tube, axes, found.buckling_waves)
        yield from _plastic_zone(tube, axes.moved(z=given.length / 2), given.ovality_amplitude)
    yield marks.Label(axes.place(tube.outer, 0, given.length), lines)


def _found_by(study: Study) -> list[str]:
    summary = study.summary
    factors = summary.get("buckling_factors", [summary.get("collapse_factor")])[:1]
    pressures = (MM.text(factor * study.pressure, "MPa") for factor in factors)
    return [f"{study.label}: {summary['analysis']} at {pressure}" for pressure in pressures]


def _solved(study: Study) -> Iterator[marks.Mark]:
    """The study's first buckling mode, or its plastic zone at collapse."""
    if study.summary["analysis"] == "buckling":
        field, notes = "Mode shape", ["The study's first mode"]
    elif study.summary.get("max_plastic_strain"):
        field, notes = "Plastic strain", ["At the study's collapse, magnified", "Grey: elastic"]
    else:
        field, notes = "Displacement", ["At the study's collapse, magnified"]
    points, triangles, values, motion = study.surface(field)
    if field == "Plastic strain":
        values = np.where(values > 1e-6, values, np.nan)
    yield marks.Scale(field, "mm" if field == "Displacement" else "", notes)
    yield marks.Surface(points + motion, triangles, values=values)


def _buckling_mode(tube: Tube, axes: Axes, waves: int) -> Iterator[marks.Mark]:
    """w = cos nθ sin(π z/L), as rings and as lines along the crests."""
    angles, along = np.linspace(0, 2 * np.pi, 48 * waves + 1), np.linspace(0, 1, 25)[:, None]
    shape = np.cos(waves * angles) * np.sin(np.pi * along)
    grid = axes.polar(tube.outer * (1 - 0.4 / waves * shape), angles, tube.length * along)
    for line in [*grid[[0, 4, 8, 16, 20, 24]], *grid.swapaxes(0, 1)[24::48]]:
        yield marks.Line(line, "blue", width=1)


def _plastic_zone(tube: Tube, axes: Axes, ovality: float) -> Iterator[marks.Mark]:
    """A cross-section, coloured by the pressure at which each point yields."""
    radii, angles = np.linspace(tube.inner, tube.outer, 13), np.linspace(0, 2 * np.pi, 97)[:, None]
    collapse, how = tube.collapse(ovality), ""
    if ovality:
        # The flat sides, at θ = 0 and π, are compressed most on the outside.
        bending = ovality * np.cos(2 * angles) * np.linspace(-1, 1, len(radii))
        steps, how = np.linspace(0, collapse, 200), ", by elastic stresses"
        beyond = np.abs(tube.oval_stress(bending[..., None], steps)) >= tube.strength
        pressures = np.where(beyond.any(axis=-1), steps[beyond.argmax(axis=-1)], np.nan)
    else:
        pressures = np.array([tube.yielded_to(radius)[0] for radius in radii])
        pressures[pressures > collapse * (1 + 1e-9)] = np.nan
    notes = [f"At mid-length{how}", "Grey: elastic until collapse", "Blue lines: buckling mode"]
    yield marks.Scale("Pressure at yield", "MPa", notes)
    yield marks.Surface(axes.polar(radii - ovality * np.cos(2 * angles), angles), values=pressures)


def build(given: Inputs, found: Results, picked: Picked) -> Iterator[solids.Piece]:
    sizes = given.outer_diameter / 2, given.wall_thickness, given.length, given.ovality_amplitude
    dent = given.dent_depth if given.dent_depth is not None else found.dent_depth_article
    yield solids.Piece("Tube", tube_solid(_axes(given, picked), *sizes, dent or 0))


def loads(given: Inputs, found: Results, picked: Picked) -> Iterator[Load]:
    if tube := picked_tube(picked):
        pressure = given.working_pressure or found.collapse_pressure
        yield Load("Outside pressure", "pressure", tube.outside + flaws(tube), pressure)


METHOD = Method(
    title="Collapse of a tube under outside pressure",
    russian_title="Смятие трубы внешним давлением",
    purpose="Gives the outside pressures at which a round or oval tube buckles, yields and "
    "collapses. For one copper heat-exchanger tube it also gives the published effect of a dent.",
    provenance=Provenance(
        source="I. A. Medelyaev, V. V. Spiryagin, N. I. Konchakov and I. V. Kobzev, "
        '"Numerical modelling of heat-exchanger tube deformation under external load", Assembling '
        "in Mechanical Engineering and Instrument-Making, 2019, vol. 20, no. 5",
        fidelity="article plus closures",
        article=[
            "The default tube, the proportions of a dent, and four pressures against its depth. "
            "The article computes by finite elements and has no formulas."
        ],
        closures=[
            "Buckling by von Mises' shell formula, which is 6 % high for the default, thick tube.",
            "Yield and the plastic limit from Lamé's stresses and Mises' condition, with no "
            "hardening, and Poisson's ratio.",
            "An oval tube yields by Timoshenko's formula and collapses by Haagsma's, which is 2 to "
            "4 % above solid models of the default tube.",
            "The built dent is an ellipsoid centred on the outside at mid-length, with the wall's "
            "thickness added to each semi-axis inside.",
        ],
        not_reproduced=[
            "The absolute pressures. The sound tube's 9.6 MPa is less than first yield, and solid "
            "models collapse at 1.7 to 1.9 times each figure. Their ratios agree within 10 %.",
            "The buckling pressure of 507 MPa, where solid models give 337 to 360 MPa.",
        ],
        limits=[
            "A dent in any other tube: build it and solve a collapse study.",
            "The thrust of end caps counts in yielding, but not in buckling or in the load for a "
            "study.",
            "Residual stress, a thinned wall, creep, and the factors of design codes.",
        ],
    ),
    system=MM,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={"ovality_amplitude": 0.1, "working_pressure": 5},
    headline=("collapse_pressure", "governing_mode", "collapse_safety_factor"),
    rules=(together("path_pressures", "path_displacements"),),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick the tube's outside, and a measured section if there is one. The buckling mode "
        "and plastic zone are drawn, from a study if you pick one too. It builds the dented tube, "
        "and loads a study with the working pressure, or else the collapse pressure.",
        take=take,
        check=check,
        draw=draw,
        build=build,
        loads=loads,
    ),
)
