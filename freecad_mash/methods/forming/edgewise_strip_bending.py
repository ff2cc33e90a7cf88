"""Bending a pack of strips in their own plane: overbend, force, distortion and blank."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy.integrate import cumulative_trapezoid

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
    marks,
    number,
    result,
    rounds,
    solids,
)
from ._bending import FlowCurve, Section
from ._bent_parts import Bend, bends_of, blank


class Inputs(Fields):
    strip_width: float = number("mm", "In the plane of the bend", above=0)
    pack_height: float = number("mm", "Of all the strips, along the bend's axis", above=0)
    inner_radius: float = number("mm", "Of the former", above=0)
    bend_angle: float = number("deg", "Wanted after release", 90, at_least=0, at_most=180)
    yield_strength: float = number("MPa", "Of the strip", above=0)
    youngs_modulus: float = number("MPa", "Of the strip; the default is copper's", 115000, above=0)
    hardening_modulus: float = number("MPa", "Slope of stress after yield", 500, at_least=0)
    lever_arm: float = number("mm", "Along the leg, between the arc and the pusher", above=0)
    oil_pressure: float = number("MPa", "In the cylinder", 5, above=0)
    cylinder_efficiency: float = number(
        "", "Share of the oil's force that the rod gives", 0.975, above=0, at_most=1
    )
    piston_diameter: float | None = number("mm", "Of the cylinder to check", None, above=0)
    bend_centre_distance: float | None = number(
        "mm", "The straight that joins a half-coil's two bends", None, at_least=0
    )
    leg_length: float = number("mm", "Of each straight end", 0, at_least=0)
    allowed_strain: float = number("", "True strain of the outer edge", 0.3, above=0)


class Results(Fields):
    loaded_bend_angle: float = result("deg", "Where the leg's end must point under load")
    arc_springback: float = result("deg", "Of the bend itself")
    leg_springback: float = result("deg", "Of the leg, up to the pusher")
    released_inner_radius: float = result("mm", "After springback")
    bending_moment: float = result("N*m", "For the whole pack")
    bending_force: float = result("kN", "At the pusher, for one bend")
    required_piston_diameter: float = result("mm", "For that force, with no margin")
    cylinder_force: float | None = result("kN", "Of the given piston")
    force_margin: float | None = result("", "Cylinder force over bending force")
    neutral_radius: float = result("mm", "Of the fibre that keeps its length")
    outer_strain: float = result("", "True strain of the outer edge")
    strain_ok: bool = result("", "Whether it is within the allowed strain")
    outer_thickness_ratio: float = result("", "Outer edge, after over before")
    inner_thickness_ratio: float = result("", "Inner edge, after over before")
    inner_pack_growth: float = result("mm", "At the inner edge of an unclamped pack")
    developed_length: float | None = result("mm", "Of the blank for a half-coil with two bends")


def thickness_ratio(radius: Any, neutral: float) -> Any:
    """√(rn/r): a fibre in uniaxial stress keeps its volume."""
    return np.sqrt(neutral / radius)


def _section(given: Inputs) -> Section:
    return Section(given.pack_height, given.strip_width)


def _yielding_radius(given: Inputs) -> float:
    """The former's radius at which the edges just yield."""
    return given.strip_width / 2 * (given.youngs_modulus / given.yield_strength - 1)


def bend_on(given: Inputs, former: float) -> tuple[float, float, float]:
    """The moment M, the share s = M rm/(E I) of the curvature that springs back, and the turn
    M L/(2 E I) of the leg's end."""
    section, middle = _section(given), former + given.strip_width / 2
    curve = FlowCurve.bilinear(given.youngs_modulus, given.yield_strength, given.hardening_modulus)
    moment = section.moment(curve, 1 / middle)
    change = section.springback(moment, given.youngs_modulus)
    return moment, change * middle, change * given.lever_arm / 2


def calculate(given: Inputs, run: Run) -> Results:
    if given.hardening_modulus >= given.youngs_modulus:
        raise InputError("hardening_modulus is not below youngs_modulus. Check both.")
    inner, width, angle = given.inner_radius, given.strip_width, given.bend_angle
    moment, share, leg = bend_on(given, inner)
    if inner >= _yielding_radius(given) or share >= 1:
        raise InputError(
            "The strip stays elastic and springs back straight. Reduce inner_radius, or check "
            "yield_strength."
        )
    arc = angle * share / (1 - share)
    if share > 0.25:
        run.warn(
            f"{100 * share:.0f} % of the curvature springs back, so the angle is sensitive to "
            "yield_strength. Make a trial bend."
        )
    if leg > math.radians(15):
        run.warn("The leg flexes by over 15°, too far for linear beam theory. Shorten lever_arm.")
    neutral, force = math.sqrt(inner * (inner + width)), moment / given.lever_arm
    strain, swell = math.log((inner + width) / neutral), thickness_ratio(inner, neutral)
    push = given.cylinder_efficiency * given.oil_pressure * math.pi / 4  # per diameter squared
    cylinder = None if given.piston_diameter is None else push * given.piston_diameter**2
    straight = given.bend_centre_distance
    return Results(
        loaded_bend_angle=angle + arc + leg,
        arc_springback=arc,
        leg_springback=leg,
        released_inner_radius=(inner + width / 2) / (1 - share) - width / 2,
        bending_moment=moment,
        bending_force=force,
        required_piston_diameter=math.sqrt(force / push),
        cylinder_force=cylinder,
        force_margin=None if cylinder is None else cylinder / force,
        neutral_radius=neutral,
        outer_strain=strain,
        strain_ok=strain <= given.allowed_strain,
        outer_thickness_ratio=thickness_ratio(inner + width, neutral),
        inner_thickness_ratio=swell,
        inner_pack_growth=given.pack_height * (swell - 1),
        developed_length=None
        if straight is None
        else straight + 2 * (angle * neutral + given.leg_length),
    )


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    loaded, wanted = MM.text(found.loaded_bend_angle, "deg"), MM.text(given.bend_angle, "deg")
    yield Verdict("Overbend", f"to {loaded} for {wanted}")
    strains = f"{found.outer_strain:.3g}; {given.allowed_strain:.3g} is allowed"
    yield Verdict("Outer strain", strains, found.strain_ok)
    force = MM.text(found.bending_force, "kN")
    if found.cylinder_force is None:
        yield Verdict(
            "Force", f"{force}, from a piston of {MM.text(found.required_piston_diameter, 'mm')}"
        )
    else:
        enough = found.cylinder_force >= found.bending_force
        yield Verdict(
            "Force", f"{force}; the cylinder gives {MM.text(found.cylinder_force, 'kN')}", enough
        )
    if found.developed_length is not None:
        yield Verdict("Blank", f"{MM.text(found.developed_length, 'mm', 5)} long")


def _radii(given: Inputs, points: int) -> np.ndarray:
    return np.geomspace(given.inner_radius, given.inner_radius + given.strip_width, points)


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    radii, neutral = _radii(given, 50), found.neutral_radius
    curves = [
        Curve("Thickness", radii, thickness_ratio(radii, neutral)),
        Curve("Length of a fibre or vent hole", radii, radii / neutral),
        Curve("Neutral radius", [neutral], style="upright"),
    ]
    yield Plot(
        "Distortion across the width", Axis("Radius", "mm"), Axis("After over before"), curves
    )
    inner = given.inner_radius
    formers = np.linspace(inner / 2, min(3 * inner, (inner + _yielding_radius(given)) / 2), 40)
    _, share, leg = np.transpose([bend_on(given, former) for former in formers])
    arc = given.bend_angle * share / (1 - share)
    curves = [
        Curve("Total", formers, arc + leg),
        Curve("Arc", formers, arc, "dashed"),
        Curve("Leg", formers, leg, "dashed"),
        Curve("This former", [inner], [found.arc_springback + found.leg_springback], "points"),
    ]
    yield Plot("Springback", Axis("Radius of the former", "mm"), Axis("Springback", "deg"), curves)


def _straight_between(one: Bend, other: Bend) -> float:
    """From arc to arc. It is the distance between the axes if both bends turn the same way."""
    middle, lengths = one.inner_radius + one.wall / 2, []
    for turn, onward in ((0.0, -1), (one.angle, 1)):
        end = one.axes.moved(turn=turn).moved(x=middle, z=one.length / 2)
        starts = end.local(other.axes.polar(middle, np.array([0, other.angle]), other.length / 2))
        lengths += [onward * y for x, y, z in starts if math.hypot(x, z) < 1e-3 < onward * y + 2e-3]
    if not lengths:
        raise InputError("No straight joins the two bends. Pick neighbouring bends, or only one.")
    return max(min(lengths), 0.0)


def take(picked: Picked) -> dict[str, Any]:
    bend, *others = bends_of(picked)
    if len(others) > 1:
        raise InputError("There are more than two bends. Pick the faces of one or two.")

    def sizes(of: Bend) -> dict[str, float]:
        return {
            "inner_radius": of.inner_radius,
            "strip_width": of.wall,
            "pack_height": of.length,
            "bend_angle": min(of.angle, math.pi),
        }

    if bend.angle > math.pi + 1e-9:
        raise InputError("The picked wall turns through more than 180°. Pick a bend of a strip.")
    taken = sizes(bend)
    for other in others:
        if not all(map(rounds.same_size, sizes(bend).values(), sizes(other).values())):
            raise InputError("The two bends differ in size or angle. Pick one at a time.")
        taken["bend_centre_distance"] = _straight_between(bend, other)
    return taken | bend.material("youngs_modulus", "yield_strength")


def _axes(picked: Picked) -> Axes:
    return bends_of(picked)[0].axes if picked else Axes()


def _loaded_edges(given: Inputs, found: Results, radius: float) -> tuple[np.ndarray, np.ndarray]:
    """Points (n, 2) of the arc and of the leg under load, along the fibre at this radius.

    The leg's moment falls evenly to the pusher, so it has turned u (2 − u) of its springback at
    the share u of its length.
    """
    wrap, middle = (
        given.bend_angle + found.arc_springback,
        given.inner_radius + given.strip_width / 2,
    )
    along = np.linspace(0, 1, 25)
    normals = np.exp(1j * (wrap + found.leg_springback * along * (2 - along)))
    centre_line = middle * normals[0] + given.lever_arm * cumulative_trapezoid(
        1j * normals, along, initial=0
    )
    arc, leg = radius * np.exp(1j * wrap * along), centre_line + (radius - middle) * normals
    return np.c_[arc.real, arc.imag], np.c_[leg.real, leg.imag]


def _overbent_outline(given: Inputs, found: Results) -> list[solids.Segment]:
    segments: list[solids.Segment] = []
    starts, tips = [], []
    for radius in _radii(given, 2):
        arc, leg = _loaded_edges(given, found, radius)
        if given.bend_angle:
            segments.append(solids.Arc(arc[0], arc[len(arc) // 2], arc[-1]))
        segments.append(solids.Spline(leg[::4]))
        starts.append(arc[0])
        tips.append(leg[-1])
    return [*segments, solids.Straight(starts), solids.Straight(tips)]


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    axes, radii = _axes(picked), _radii(given, 9)[:, None]
    top = axes.moved(z=given.pack_height if picked else 0)
    yield marks.Scale("Thickness ratio", "", ["The orange outline is the strip under load"])
    grid = top.polar(radii, np.linspace(0, given.bend_angle, 25))
    yield marks.Surface(grid, values=thickness_ratio(radii, found.neutral_radius))
    inner, outer = (np.vstack(_loaded_edges(given, found, radius)) for radius in _radii(given, 2))
    yield marks.Line(top.place(*np.vstack([inner, outer[::-1], inner[:1]]).T), "orange")
    tip, outward = top.place(*outer[-1]), top.place(*outer[-1]) - top.place(*inner[-1])
    yield marks.Arrow(tip + 2 * outward, tip)
    lines = [
        MM.text(found.bending_force, "kN"),
        f"Bend to {MM.text(found.loaded_bend_angle, 'deg')}",
    ]
    yield marks.Label(tip + 2 * outward, lines)


def _wedge(given: Inputs, found: Results) -> list[solids.Segment]:
    """The free pack's section, in (radius, height)."""
    radii, middle = _radii(given, 9), given.pack_height / 2
    half = middle * thickness_ratio(radii, found.neutral_radius)
    lower, upper = np.c_[radii, middle - half], np.c_[radii, middle + half]
    edges = [solids.Straight([lower[end], upper[end]]) for end in (0, -1)]
    return [solids.Spline(lower), solids.Spline(upper), *edges]


def build(given: Inputs, found: Results, picked: Picked) -> Iterator[solids.Piece | solids.Nothing]:
    axes = _axes(picked)
    one_bend = given.bend_angle * found.neutral_radius + 2 * given.leg_length
    if length := found.developed_length or one_bend:
        beside = axes.moved(x=given.inner_radius + 2 * given.strip_width, turn=-math.pi / 2)
        yield solids.Piece("Blank", blank(length, given.strip_width, given.pack_height, beside))
    if found.loaded_bend_angle < 2 * math.pi:
        yield solids.Piece("Overbent outline", solids.Sketch(_overbent_outline(given, found), axes))
    else:
        yield solids.Nothing("The loaded strip would make over a full turn. Reduce inner_radius.")
    radial, tangent, _ = axes.moved(turn=given.bend_angle / 2).rows
    across = Axes(axes.origin, -tangent, radial)
    yield solids.Piece("Bent section", solids.Sketch(_wedge(given, found), across))


METHOD = Method(
    title="Edgewise bending of strips",
    russian_title="Гибка пакета шин на ребро",
    purpose="Gives the overbend angle, cylinder size, change of thickness and blank length for "
    "busbars or rotor coils that are bent on edge.",
    provenance=Provenance(
        source='O. V. Kiseleva, P. A. Zviagintseva, D. G. Makarova, M. P. Egorenko, "An upgraded '
        'machine for edgewise bending of copper half-coils", Assembling in Mechanical Engineering '
        "and Instrument-Making, 2020, no. 2",
        fidelity="own model",
        article=[
            "Only the sizes of the coils and the machine's data; it has no equations. The "
            "default efficiency is fitted to its 86 kN from a 150 mm piston at 5 MPa.",
        ],
        closures=[
            "A bilinear beam that unloads elastically, with its section undistorted.",
            "Strain, thickness and blank length from fibres of constant volume about the neutral "
            "radius √(Ri Ro).",
            "The example's copper, lever arm and 160 mm piston are assumed.",
        ],
        corrections=[
            'The piston, printed as "5...150 mm", is read as 150 mm.',
            'The width "28,29" is read as one size, 28.29 mm.',
        ],
        not_reproduced=[
            "The machine overbends a right angle by 7°. A 300 mm lever gives 4.2° here and a 600 "
            "mm one 6.9°; neither the lever nor the frame's stiffness is published.",
        ],
        limits=[
            "Clamping of the bend, which the authors credit with 50 to 70 % less distortion.",
            "Friction, which adds to the force; weakening by vent holes; sideways buckling.",
        ],
    ),
    system=MM,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "strip_width": 28.29,
        "pack_height": 180,
        "inner_radius": 40,
        "yield_strength": 250,
        "lever_arm": 300,
        "piston_diameter": 160,
        "bend_centre_distance": 2900,
        "leg_length": 500,
    },
    headline=("loaded_bend_angle", "bending_force", "outer_strain", "developed_length"),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick the curved faces of one or two bends, or the bent part; its inner radius is "
        "taken as the former's. It builds the blank (for one bend if there is no "
        "bend_centre_distance), with legs of leg_length. The overbent outline and the distorted "
        "section are sketches.",
        take=take,
        draw=draw,
        build=build,
    ),
)
