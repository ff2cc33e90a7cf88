"""A rigid rotor's unbalance, its correction in two planes, and the walk of a trial mass."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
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
    Part,
    Picked,
    Plot,
    Provenance,
    Run,
    Verdict,
    array,
    choice,
    detail,
    either,
    flag,
    marks,
    masses,
    needs,
    number,
    result,
    solids,
    table,
    text,
)
from ._corrections import OUTWARD, Correction, Site, correct, split, turn
from ._rotor import Rotor

_GRAVITY = MM.of(9.80665, "m/s**2")
_STEEL = 7850  # kg/m³
_NOISE = 1e-9  # of the sum of the unbalances' sizes, or of a part's size
_LEAST = 1e-3  # mm; a smaller hole or weight is not built


class Unbalance(Fields):
    mass: float = number("g", "Negative where material is missing")
    radius: float = number("mm", "From the axis", at_least=0)
    angle: float = number("deg", "From the mark")
    position: float = number("mm", "Along the axis")
    name: str | None = text("What it is", None)


class Body(Fields):
    name: str = text("The part", "A part")
    volume: float = number("mm**3", "Its volume", above=0)
    density: float | None = number("kg/m**3", "Its own, if it has one", None, above=0)
    radius: float = number("mm", "Of its centroid", at_least=0)
    angle: float = number("deg", "Of its centroid")
    position: float = number("mm", "Of its centroid")
    product: float = number("mm**5", "Size of ∫(x + jy) z dV about its centroid", 0, at_least=0)
    product_angle: float = number("deg", "Angle of that product of inertia", 0)


class Surface(Fields):
    surface: str = choice("An end face that looks down or up the axis, or the rim", tuple(OUTWARD))
    density: float | None = number("kg/m**3", "Of the material drilled there", None, above=0)


class Inputs(Fields):
    unbalances: list[Unbalance] | None = table(Unbalance, "Known unbalances", None)
    rotor_mass: float | None = number("kg", "Mass of the rotor", None, above=0)
    mass_centre_position: float | None = number("mm", "Its centre of mass along the axis", None)
    parts: list[Body] | None = table(Body, "The rotor by volumes, if a part has no material", None)
    plane_positions: np.ndarray | None = array(
        "mm", "The two planes, rising; on a model, from the part's origin", None, length=(2, 2)
    )
    correction_radii: np.ndarray | None = array(
        "mm", "Radius of the correction in each plane", None, length=(2, 2), above=0
    )
    correction_surfaces: list[Surface] | None = table(
        Surface,
        "Where each correction starts; else it is centred on its plane",
        None,
        length=(2, 2),
    )
    correction: str = choice("Add weights, or drill material out", ("add", "remove"), "add")
    drill_diameter: float | None = number("mm", "Of a flat-bottomed hole", None, above=0)
    density: float = number("kg/m**3", "Of weights, and of what has no material", _STEEL, above=0)
    speed: float | None = number("rpm", "Service speed", None, at_least=0)
    bearing_positions: np.ndarray | None = array("mm", "The two bearings", None, length=(2, 2))
    balance_grade: float | None = number("mm/s", "Grade G of ISO 1940-1", None, above=0)
    readings: np.ndarray | None = array(
        "",
        "Amplitudes with the trial mass in equal steps round the rotor, from 0°",
        None,
        length=(4, 100_000),
        at_least=0,
    )
    trial_mass: float | None = number("g", "The mass that is moved round", None, above=0)
    trial_radius: float | None = number("mm", "Its radius", None, above=0)
    trial_is_larger: bool = flag("Whether the trial unbalance exceeds the rotor's own", True)


class Results(Fields):
    rotor_mass: float | None = result("kg", "Weighed from parts")
    mass_centre_position: float | None = result("mm", "Found from parts")
    resultant_unbalance: float = result("g*mm", "Size of the sum of all unbalances")
    eccentricity: float = result("um", "Of the centre of mass")
    couple_unbalance: float = result("g*mm**2", "Size of their moment about the centre of mass")
    unbalance_type: str = result("", "None, static, couple or dynamic")
    plane_unbalances: np.ndarray = result("g*mm", "The unbalance reduced to each plane")
    correction_masses: np.ndarray = result("g", "To add or remove in each plane")
    correction_angles: np.ndarray = result("deg", "Where to add or remove them")
    drill_depths: np.ndarray | None = result("mm", "On each hole's own axis")
    weight_sizes: np.ndarray | None = result("mm", "Diameter and height of each round weight")
    correction_centres: np.ndarray | None = result("mm", "Their centres of mass along the axis")
    bearing_forces: np.ndarray | None = result("N", "Rotating forces before the correction")
    permissible_unbalance: float | None = result("g*mm", "For the whole rotor, by its grade")
    permissible_per_plane: np.ndarray | None = result("g*mm", "Each plane's share of it")
    within_grade: bool | None = result("", "Whether the uncorrected rotor meets its grade")
    scale_factor: float = result("g*mm", "Per division, from the extreme readings")
    fitted_scale_factor: float = result("g*mm", "Per division, from all readings")
    residual_unbalance: float = result("g*mm", "From the extreme readings")
    fitted_residual_unbalance: float = result("g*mm", "From all readings")
    residual_weight_moment: float = result("uN*m", "residual_unbalance as weight times radius")
    heavy_spot_angle: float | None = result("deg", "Where the residual unbalance lies")
    plane_vectors: np.ndarray = detail()
    corrections: list[Correction] = detail()
    fitted_amplitudes: tuple[float, float] = detail()


def calculate(given: Inputs, run: Run) -> Results:
    found: dict[str, Any] = {}
    if given.unbalances:
        assert given.rotor_mass is not None and given.mass_centre_position is not None
        found = _balance(given, given.unbalances, given.rotor_mass, given.mass_centre_position, run)
    elif given.parts:
        rows, mass, centre = _weighed(given.parts, given.density, run)
        found = _balance(given, rows, mass, centre, run)
        found |= {"rotor_mass": mass, "mass_centre_position": centre}
    elif given.readings is None:
        raise InputError("There is nothing to balance. Give unbalances, readings, or both.")
    return Results(**found, **_trial_walk(given, run))


def _weighed(
    bodies: Sequence[Body], density: float, run: Run
) -> tuple[list[Unbalance], float, float]:
    """The unbalances, the mass and its axial centre."""
    bare = [body.name for body in bodies if body.density is None]
    if bare and math.isclose(MM.to(density, "kg/m**3"), _STEEL):
        run.warn(
            f"Without a material, and so weighed at the density of steel: {', '.join(bare)}. "
            "Give a material in a study, or set density."
        )
    weights = [body.volume * (body.density or density) for body in bodies]
    rows = [row for body in bodies for row in _rows(body, body.density or density)]
    return rows, sum(weights), float(np.average([b.position for b in bodies], weights=weights))


def _rows(body: Body, density: float) -> Iterator[Unbalance]:
    """Its mass at its centroid, and two opposite rows whose couple is its product of inertia."""
    at, name, arm = body.position, body.name, body.volume ** (1 / 3) / 2
    yield Unbalance(
        mass=density * body.volume, radius=body.radius, angle=body.angle, position=at, name=name
    )
    for side in (1, -1) if body.product else ():
        yield Unbalance(
            mass=density * body.product / (2 * arm**2),
            radius=arm,
            angle=turn(side * np.exp(1j * body.product_angle)),
            position=at + side * arm,
            name=f"{name}, couple",
        )


def _balance(
    given: Inputs, rows: Sequence[Unbalance], mass: float, centre: float, run: Run
) -> dict[str, Any]:
    """The resultant D = Σu and the couple M = Σu (z − zc), reduced to the two planes."""
    sites = _sites(given, run)
    planes = np.array([site.position for site in sites])
    vectors = np.array([row.mass * row.radius * np.exp(1j * row.angle) for row in rows])
    noise = _NOISE * abs(vectors).sum()
    resultant, couple = vectors.sum(), vectors @ [row.position - centre for row in rows]
    static, moment = abs(resultant) > noise, abs(couple) > noise * (planes[1] - planes[0])
    resultant, couple = resultant * static, couple * moment
    shares = split(resultant, couple, planes - centre)
    shares *= abs(shares) > noise
    pair = correct(resultant, couple + resultant * centre, sites, noise)
    found = {
        "resultant_unbalance": abs(resultant),
        "eccentricity": abs(resultant) / mass,
        "couple_unbalance": abs(couple),
        "unbalance_type": (("none", "couple"), ("static", "dynamic"))[int(static)][int(moment)],
        "plane_unbalances": abs(shares),
        "plane_vectors": shares,
    }
    if given.speed is not None and (bearings := given.bearing_positions) is not None:
        if bearings[0] == bearings[1]:
            raise InputError("The two bearing_positions are the same. Move them apart.")
        found["bearing_forces"] = abs(split(resultant, couple, bearings - centre)) * given.speed**2
    return found | _described(pair, run) | _grade(given, mass, planes - centre, abs(shares), run)


def _sites(given: Inputs, run: Run) -> list[Site]:
    planes, radii = given.plane_positions, given.correction_radii
    assert planes is not None and radii is not None
    if planes[0] >= planes[1]:
        raise InputError("plane_positions do not rise. Give two different ones, the lower first.")
    adds, surfaces = given.correction == "add", given.correction_surfaces
    if surfaces and not adds and given.drill_diameter is None:
        run.warn("The masses are taken to lie in the surface. Give drill_diameter for real holes.")
    sites = []
    for plane, radius, row in zip(planes, radii, surfaces or (None, None), strict=True):
        density = row.density if row and row.density and not adds else given.density
        surface = row.surface if row else None
        sites.append(Site(plane, radius, surface, adds, density, given.drill_diameter))
    return sites


def _described(pair: list[Correction], run: Run) -> dict[str, Any]:
    site, lengths = pair[0].site, np.array([each.length for each in pair])
    drilled = not site.adds and site.drill is not None
    if drilled and not site.surface and any(each.length > each.site.radius for each in pair):
        run.warn("A hole is deeper than its radius on the rotor. Raise drill_diameter.")
    return {
        "corrections": pair,
        "correction_masses": np.array([each.mass for each in pair]),
        "correction_angles": np.array([each.angle for each in pair]),
        "drill_depths": lengths if drilled else None,
        "weight_sizes": lengths if site.adds and site.surface else None,
        "correction_centres": np.array([each.centre for each in pair]) if site.surface else None,
    }


def _grade(
    given: Inputs, mass: float, arms: np.ndarray, unbalances: np.ndarray, run: Run
) -> dict[str, Any]:
    """ISO 1940-1: U = G m/ω, shared by the lever rule but within 0.3 to 0.7."""
    if given.balance_grade is None:
        return {}
    if not given.speed:
        run.warn("At rest a grade permits any unbalance. Give the service speed.")
        return {}
    found: dict[str, Any] = {"permissible_unbalance": given.balance_grade * mass / given.speed}
    if not arms[0] < 0 < arms[1]:
        run.warn("The centre of mass is not between the planes, so the grade is not judged.")
        return found
    each = found["permissible_unbalance"] * np.clip(split(1, 0, arms), 0.3, 0.7)
    return found | {"permissible_per_plane": each, "within_grade": bool((unbalances <= each).all())}


def _trial_walk(given: Inputs, run: Run) -> dict[str, Any]:
    """Readings follow d² = k² + r² + 2 k r cos(θ − φ), with k from the trial mass and r from the
    rotor. The article takes k ± r from the extremes; the fit, from the first harmonic of d²."""
    if (readings := given.readings) is None:
        return {}
    assert given.trial_mass is not None and given.trial_radius is not None
    angles, mean = _steps(readings), np.mean(readings**2)
    harmonic = 2 * np.mean(readings**2 * np.exp(1j * angles))
    harmonic *= abs(harmonic) > 1e-12 * mean
    extremes = math.sqrt(mean + abs(harmonic)), math.sqrt(max(mean - abs(harmonic), 0))
    trial, rotor = _amplitudes(given, readings.max(), readings.min())
    fitted = _amplitudes(given, *extremes)
    unbalance = given.trial_mass * given.trial_radius
    if abs(readings - _walk(*fitted, turn(harmonic), angles)).max() > 0.1 * readings.max():
        run.warn(
            "The readings are over 10 % off those of a rigid rotor. Check them and their order."
        )
    elif not math.isclose(rotor / trial, fitted[1] / fitted[0], rel_tol=0.1, abs_tol=1e-9):
        run.warn("The extreme readings give a residual over 10 % off the fit. Use the fitted one.")
    if not harmonic:
        run.warn("The readings show no heavy spot.")
    return {
        "scale_factor": unbalance / trial,
        "residual_unbalance": unbalance * rotor / trial,
        "residual_weight_moment": _GRAVITY * unbalance * rotor / trial,
        "fitted_scale_factor": unbalance / fitted[0],
        "fitted_residual_unbalance": unbalance * fitted[1] / fitted[0],
        "heavy_spot_angle": turn(harmonic) if harmonic else None,
        "fitted_amplitudes": fitted,
    }


def _amplitudes(given: Inputs, most: float, least: float) -> tuple[float, float]:
    """What the trial mass and the rotor would each read alone."""
    larger, smaller = (most + least) / 2, (most - least) / 2
    if not (larger if given.trial_is_larger else smaller):
        raise InputError("The readings do not respond to the trial mass. Use a larger trial_mass.")
    return (larger, smaller) if given.trial_is_larger else (smaller, larger)


def _steps(readings: np.ndarray) -> np.ndarray:
    return np.linspace(0, math.tau, len(readings), endpoint=False)


def _walk(trial: float, rotor: float, heavy_spot: float, angles: np.ndarray) -> np.ndarray:
    return abs(trial * np.exp(1j * angles) + rotor * np.exp(1j * heavy_spot))


def _instruction(each: Correction) -> str:
    if not each.mass:
        return "needs no correction"
    verb = "add" if each.site.adds else "remove"
    words = f"{verb} {MM.text(each.mass, 'g')} at {MM.text(each.angle, 'deg')}"
    if each.site.adds or not each.length:
        return words
    return f"{words}, drilling Ø{MM.text(each.diameter, 'mm')} × {MM.text(each.length, 'mm')}"


def _pair(values: np.ndarray) -> str:
    return " and ".join(MM.text(value, "g*mm") for value in values)


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    if found.corrections:
        yield Verdict("Unbalance", f"{found.unbalance_type}, {_pair(found.plane_unbalances)}")
        for plane, each in enumerate(found.corrections, 1):
            yield Verdict(f"Plane {plane}", _instruction(each))
    if found.permissible_per_plane is not None:
        permitted = f"{_pair(found.permissible_per_plane)} are permitted"
        yield Verdict("Grade before correction", permitted, found.within_grade)
    if found.fitted_amplitudes:
        spot = found.heavy_spot_angle
        where = "" if spot is None else f" at {MM.text(spot, 'deg')}"
        yield Verdict("Measured residual", MM.text(found.fitted_residual_unbalance, "g*mm") + where)


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    if found.corrections:
        first, second = found.plane_vectors
        vectors = {"Plane 1": first, "Plane 2": second, "Resultant": first + second}
        curves = [Curve(name, [turn(u)] * 2, [0, abs(u)]) for name, u in vectors.items()]
        sizes = [each.mass * each.site.radius for each in found.corrections]
        curves.append(Curve("Corrections", found.correction_angles, sizes, "points", ["1", "2"]))
        yield Plot(
            "Unbalances", Axis("Angle", "deg"), Axis("Unbalance", "g*mm"), curves, polar=True
        )
    if given.readings is not None:
        angles, spot = np.linspace(0, math.tau, 181), found.heavy_spot_angle
        curves = [
            Curve("Fit", angles, _walk(*found.fitted_amplitudes, spot or 0, angles)),
            Curve("Readings", _steps(given.readings), given.readings, "points"),
        ]
        curves += [] if spot is None else [Curve("Heavy spot", [spot], style="upright")]
        yield Plot("Walk of the trial mass", Axis("Its angle", "deg"), Axis("Divisions"), curves)


def take(picked: Picked) -> dict[str, Any]:
    rotor = Rotor.of(picked)
    bodies = [_body(part, rotor.axes) for part in rotor.parts]
    taken: dict[str, Any] = {"parts": list(map(vars, bodies))}
    if all(body.density for body in bodies):
        taken = {
            "unbalances": [vars(row) for b in bodies if b.density for row in _rows(b, b.density)],
            "rotor_mass": masses.mass(rotor.parts),
            "mass_centre_position": round(rotor.axes.local(masses.centre(rotor.parts))[2], 9),
        }
    if seats := rotor.seats:
        taken["plane_positions"] = [seat.position for seat in seats]
        taken["correction_radii"] = [seat.radius for seat in seats]
        taken["correction_surfaces"] = [
            {"surface": seat.surface, "density": _density(seat.part)} for seat in seats
        ]
    return taken | {"bearing_positions": rotor.bearings or None}


def _density(part: Part) -> float | None:
    return part.material.density if part.material else None


def _body(part: Part, axes: Axes) -> Body:
    x, y, z = axes.local(part.centroid)
    inertia, size = axes.rows @ part.inertia @ axes.rows.T, part.volume ** (1 / 3)
    offset, product = complex(x, y), -complex(*inertia[2, :2])
    offset *= abs(offset) > _NOISE * size
    product *= abs(product) > _NOISE * np.trace(inertia)
    return Body(
        name=part.label,
        volume=part.volume,
        density=_density(part),
        radius=abs(offset),
        angle=turn(offset),
        position=round(z, 9),
        product=abs(product),
        product_angle=turn(product),
    )


def _solid_ones(found: Results) -> dict[int, Correction]:
    """By their planes' numbers."""
    return {n: each for n, each in enumerate(found.corrections or (), 1) if each.length > _LEAST}


def check(given: Inputs, found: Results, picked: Picked) -> Iterator[str]:
    """Refuses a hole that does not fit, since its depth would not balance the rotor."""
    rotor = Rotor.of(picked)
    for plane, each in _solid_ones(found).items():
        if each.site.surface and not each.site.adds:
            rotor.drilled_part(each, plane)
        elif each.site.surface and (fault := rotor.weight_fault(each)):
            yield f"Weight {plane} {fault}. Change correction_radii or plane_positions."
    if found.drill_depths is not None and not given.correction_surfaces:
        yield "The holes are not checked against the rotor. Pick the faces to drill into."


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    if not found.corrections:
        return
    rotor = Rotor.of(picked)
    axes, (first, second) = rotor.axes, (each.site for each in found.corrections)
    reach, largest = max(first.radius, second.radius), found.plane_unbalances.max()
    yield marks.Line(axes.place(0, 0, [first.position - reach / 2, second.position + reach / 2]))
    dial = axes.polar(1.5 * reach, np.linspace(0, math.pi / 6, 9), second.position)
    yield marks.Line([axes.place(0, 0, second.position), *dial], "blue", width=1)
    yield marks.Arrow(dial[-3], dial[-1], "blue")
    yield marks.Label(dial[0], ["0°"])
    for plane, each in enumerate(found.corrections, 1):
        site, mouth, vector = each.site, each.mouth(axes), found.plane_vectors[plane - 1]
        lines = f"Plane {plane}: {_instruction(each)}".split(", ")
        yield marks.Line(axes.circle(site.radius, site.position), "grey", width=1)
        if vector:
            tip = axes.polar(reach * abs(vector) / largest, turn(vector), site.position)
            yield marks.Arrow(axes.place(0, 0, site.position), tip)
        if each.length > _LEAST:
            walls = [mouth.circle(each.diameter / 2, height) for height in each.extent]
            yield marks.Surface(walls, colour="green" if site.adds else "orange")
        yield marks.Label(mouth.origin, lines)


def build(given: Inputs, found: Results, picked: Picked) -> Iterator[solids.Piece | solids.Nothing]:
    rotor, wanted = Rotor.of(picked), _solid_ones(found)
    if not wanted:
        yield solids.Nothing(
            "No hole or weight is sized. Give correction_radii and drill_diameter."
        )
        return
    adds, seated = given.correction == "add", bool(rotor.parts and given.correction_surfaces)
    drills: dict[Part, list[solids.Solid]] = {}
    for plane, each in wanted.items() if seated else ():
        if not adds:
            drills.setdefault(rotor.drilled_part(each, plane), []).append(rotor.drill(each))
        elif fault := rotor.weight_fault(each):
            raise InputError(
                f"Weight {plane} {fault}. Change correction_radii or plane_positions, or clear "
                "correction_surfaces to centre it there."
            )
    for part, tools in drills.items():
        name = "Drilled rotor" if len(rotor.parts) == 1 else f"Drilled {part.label}"
        yield solids.Piece(name, solids.Cut(solids.Copy(part), tools))
    shapes = solids.Set([each.solid(rotor.axes, *each.extent) for each in wanted.values()])
    yield solids.Piece("Weights" if adds else "Holes", shapes, optional=bool(drills))


METHOD = Method(
    title="Two-plane balancing of a rigid rotor",
    russian_title="Динамическая балансировка ротора в двух плоскостях",
    purpose="Reduces a rotor's unbalances to two planes, and sizes and places the weights or "
    "holes that cancel them. Readings with a trial mass moved round the rotor give the "
    "balancing machine's scale and the residual unbalance.",
    provenance=Provenance(
        source='R.M. Gotseridze, "Dynamic balancing of moving parts of instruments", Assembling '
        "in Mechanical Engineering and Instrument-Making, 2017, vol. 18, no. 5",
        fidelity="article plus closures",
        article=[
            "The resultant and couple unbalances, and the kinds of unbalance that they define.",
            "The machine's scale and the residual from the largest and smallest reading of a "
            "trial mass's walk.",
        ],
        closures=[
            "The lever rule for the correction planes and the bearings.",
            "Flat-bottomed holes and round weights. With correction_surfaces each acts at its "
            "true centre of mass, and a radial hole has a curved mouth.",
            "The grade of ISO 1940-1. It is shared between the correction planes, where the "
            "standard prefers the bearings.",
            "A fit to all readings. It stays exact when the heavy spot falls between two steps, "
            "where the extremes can read 19 % low with 45° steps.",
        ],
        corrections=[
            "The residual comes from the difference of the extreme readings. Their sum, as in the "
            "article's eq. (3), only gives back the trial unbalance.",
            "The couple unbalance has no factor ω²; with it, it is a moment of forces.",
            "The trial position that vibrates least is the light spot. Drill opposite it, in the "
            "trial mass's own plane.",
            "The article's µN·m are weight times radius: 0.01 µN·m is about 0.001 g·mm.",
        ],
        not_reproduced=["The article has no worked example to compare with."],
        limits=[
            "Flexible rotors, and the coupling between the planes of a balancing machine.",
            "A drill's conical point, several holes in a plane, and room for the drill's shank.",
            "Where picked parts overlap, the common volume is weighed twice.",
        ],
    ),
    system=MM,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "unbalances": [
            {"mass": 0.012, "radius": 18, "angle": 20, "position": 4},
            {"mass": 0.008, "radius": 22, "angle": 140, "position": 15},
            {"mass": 0.015, "radius": 12, "angle": 260, "position": 27},
        ],
        "rotor_mass": 0.35,
        "mass_centre_position": 16,
        "plane_positions": [2, 28],
        "correction_radii": [22, 22],
        "correction": "remove",
        "drill_diameter": 1.2,
        "speed": 24000,
        "bearing_positions": [-5, 35],
        "balance_grade": 0.4,
        "readings": [43.1, 44.0, 42.6, 39.9, 36.9, 36.1, 37.6, 40.6],
        "trial_mass": 0.01,
        "trial_radius": 20,
    },
    headline=(
        "correction_masses",
        "correction_angles",
        "drill_depths",
        "fitted_residual_unbalance",
    ),
    rules=(
        *(
            either(name, "parts", required=False)
            for name in ("unbalances", "rotor_mass", "mass_centre_position")
        ),
        needs(
            "unbalances",
            "rotor_mass",
            "mass_centre_position",
            "plane_positions",
            "correction_radii",
        ),
        needs("parts", "plane_positions", "correction_radii"),
        needs("bearing_positions", "speed"),
        needs("balance_grade", "speed"),
        needs("readings", "trial_mass", "trial_radius"),
    ),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick the rotor's parts, a journal or bore for its axis, and two end faces or the "
        "outer cylinders to correct on; two more cylinders are the bearings, and a vertex marks "
        "0°. Red arrows show the unbalance in each plane. It builds the weights or the drilled "
        "parts, and refuses a hole that leaves the material.",
        take=take,
        check=check,
        draw=draw,
        build=build,
    ),
)
