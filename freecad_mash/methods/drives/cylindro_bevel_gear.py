"""Contact stress between an involute cylindrical wheel and a conical one on an inclined shaft."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ...solvers.concentrated import hertz
from ...solvers.concentrated.bodies import Pair
from ...wording import number as figure
from ..frame import (
    MM,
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
    count,
    marks,
    number,
    result,
)
from . import _cone_mesh_model as model
from ._cone_mesh import Curvatures, Mesh

POISSON = 0.3  # built into the article's fits
LEAST_FITTED = 1e-3  # ratio of relative curvatures at which the fits are 2.5 % low
CONE_TYPES, FLANKS = ("involute", "non-involute"), ("left", "right")


class Inputs(Fields):
    base_radius: float = number("mm", "Of the cylindrical wheel", above=0)
    cylinder_teeth: int = count("Teeth of the cylindrical wheel", at_least=8, at_most=10**6)
    cone_teeth: int = count("Teeth of the conical wheel", at_least=8, at_most=10**6)
    cone_type: str = choice(
        "Involute if cut by a rack or hob, non-involute if by a wheel", CONE_TYPES, "non-involute"
    )
    generator_teeth: int | None = count(
        "Teeth of the wheel that cuts a non-involute cone", None, at_least=1, at_most=10**9
    )
    mesh: str = choice("Teeth of the cylindrical wheel", ("external", "internal"))
    shaft_angle: float = number("deg", "Between the axes", at_least=0, below=90)
    cone_angle: float = number(
        "deg", "Half-angle of the pitch cone, up to the shaft angle", at_least=0, below=90
    )
    cone_helix_angle: float = number("deg", "Right hand positive", 0, at_least=-45, at_most=45)
    transverse_pressure_angle: float = number(
        "deg", "On the pitch circle of the cylindrical wheel", at_least=10, at_most=35
    )
    flank: str = choice(
        "Of the cone's tooth; from the large end, the left is met first going anticlockwise", FLANKS
    )
    path_offset: float = number(
        "mm", "From the pitch point along the normal, away from the base cylinder", 0
    )
    cone_torque: float = number("N*m", "On the conical wheel", above=0)
    youngs_modulus: float = number("GPa", "Of both wheels; Poisson's ratio is 0.3", 210, above=0)
    face_width: float | None = number("mm", "Over which the wheels overlap", None, above=0)


class Results(Fields):
    contact_kind: str = result("", "Point, line or interference")
    contact_stress: float | None = result("MPa", "Peak pressure by the article's fits")
    hertz_stress: float | None = result("MPa", "Peak pressure by Hertz's exact solution")
    line_contact_stress: float | None = result(
        "MPa", "With the load spread over the whole face; the real stress is no less"
    )
    ellipse_fits: bool | None = result("", "Whether Hertz's ellipse is no longer than the tooth")
    semi_major: float | None = result("mm", "Of the contact ellipse, by the fits")
    semi_minor: float | None = result("mm", "Of the contact ellipse, by the fits")
    hertz_semi_major: float | None = result("mm", "Of the contact ellipse, exact")
    hertz_semi_minor: float | None = result("mm", "Of the contact ellipse, exact")
    ellipse_angle: float | None = result("deg", "Between its long axis and the tooth line")
    normal_force: float = result("N", "On one pair of teeth")
    sliding_ratio: float = result("", "Sliding speed over the cylindrical wheel's pitch speed")
    cylinder_pitch_radius: float = result("mm", "Of the cylindrical wheel")
    cone_pitch_radius: float = result("mm", "Of the cone at the pitch point")
    axis_offset: float = result("mm", "Least distance between the two axes")
    skew_angle: float = result("deg", "Between the pitch surfaces' lines through the pitch point")
    cylinder_helix_angle: float = result("deg", "That the cylindrical wheel must have")
    normal_pressure_angle: float = result("deg", "At the pitch point")
    cylinder_flank_curvature: float = result("1/m", "Along its profile; convex is positive")
    cone_curvature_max: float = result("1/m", "Greater principal curvature of the cone's flank")
    cone_curvature_min: float = result("1/m", "The lesser one")
    relative_curvature_max: float = result("1/m", "Of the gap, across the contact")
    relative_curvature_min: float = result("1/m", "Of the gap, along the contact")


def _generator(given: Inputs) -> float | None:
    """z0/z2, or None for a rack."""
    if given.cone_type == "involute":
        return None
    teeth, mate, cone = given.generator_teeth, given.cylinder_teeth, given.cone_teeth
    external = given.mesh == "external"
    wanted = f"at least {mate}" if external else f"from {cone + 1} to {mate}"
    if teeth is None:
        raise InputError(f"generator_teeth is missing. Give {wanted}, or make cone_type involute.")
    if not (teeth >= mate if external else cone < teeth <= mate):
        raise InputError(f"generator_teeth is {teeth}. In this {given.mesh} mesh make it {wanted}.")
    return teeth / mate


def mesh_of(given: Inputs) -> Mesh:
    if given.cone_angle > given.shaft_angle + 1e-9:
        raise InputError(
            f"cone_angle is {MM.text(given.cone_angle, 'deg', 8)}. Make it at most shaft_angle, "
            f"{MM.text(given.shaft_angle, 'deg', 8)}."
        )
    internal = given.mesh == "internal"
    if internal and given.cylinder_teeth <= given.cone_teeth:
        raise InputError(
            f"cylinder_teeth is {given.cylinder_teeth}. In an internal mesh make it more than "
            f"cone_teeth, {given.cone_teeth}."
        )
    return Mesh(
        radius=given.base_radius / math.cos(given.transverse_pressure_angle),
        ratio=(1 if internal else -1) * given.cylinder_teeth / given.cone_teeth,
        generator=_generator(given),
        shaft_angle=given.shaft_angle,
        cone_angle=min(given.cone_angle, given.shaft_angle),
        cone_helix=given.cone_helix_angle,
        pressure_angle=given.transverse_pressure_angle,
        right_flank=given.flank == "right",
        offset=given.path_offset,
    )


def fitted_contact(most: float, least: float, force: float, modulus: float) -> tuple[float, ...]:
    """The article's power laws in q = K2/K1 for both semi-axes and the peak pressure."""
    q = least / most
    length = (force / (modulus * most)) ** (1 / 3)
    pressure = (force * (modulus * most) ** 2) ** (1 / 3)
    if q <= 0.1:
        return 1.3064 * q**-0.4 * length, 1.1272 * q**0.1956 * length, 0.3241 * q**0.2044 * pressure
    return 1.109 * q**-0.4688 * length, 1.109 * q**0.1872 * length, 0.388 * q**0.2816 * pressure


def _pair(given: Inputs) -> Pair:
    return Pair((given.youngs_modulus,) * 2, (POISSON, POISSON))


def _tooth_length(given: Inputs, mesh: Mesh) -> float | None:
    return given.face_width / math.cos(mesh.helix) if given.face_width else None


def _line_stress(given: Inputs, mesh: Mesh, bends: Curvatures) -> float | None:
    length, most = _tooth_length(given, mesh), bends.relative[0]
    if not length or most <= 0:
        return None
    force = given.cone_torque / mesh.force_arm
    return hertz.line_contact(most, length, force, _pair(given)).peak_pressure


def _point_contact(given: Inputs, mesh: Mesh, bends: Curvatures, run: Run) -> dict[str, Any]:
    (most, least), force = bends.relative, given.cone_torque / mesh.force_arm
    major, minor, stress = fitted_contact(most, least, force, given.youngs_modulus)
    exact = hertz.point_contact(least, most, force, _pair(given))
    if least < LEAST_FITTED * most:
        run.warn(
            f"The relative curvatures are as 1 to {figure(most / least, 3)}, beyond the article's "
            f"fits: contact_stress is {100 * (1 - stress / exact.peak_pressure):.0f} % below "
            "hertz_stress. Use the latter."
        )
    length = _tooth_length(given, mesh)
    fits = 2 * exact.a <= length if length else None
    if length and not fits:
        run.warn(
            f"The contact ellipse is {MM.text(2 * exact.a, 'mm')} long and runs off the "
            f"{MM.text(length, 'mm')} tooth. The real stress is above hertz_stress, and at least "
            "line_contact_stress."
        )
    if not length and exact.a > abs(mesh.cone_radius) / 2:
        run.warn(
            f"The contact ellipse is {MM.text(2 * exact.a, 'mm')} long, and may run off the "
            "tooth. Give face_width to check it."
        )
    along = abs(bends.long_axis @ mesh.tooth_line)
    across = np.linalg.norm(np.cross(bends.long_axis, mesh.tooth_line))
    return {
        "contact_stress": stress,
        "semi_major": major,
        "semi_minor": minor,
        "hertz_stress": exact.peak_pressure,
        "hertz_semi_major": exact.a,
        "hertz_semi_minor": exact.b,
        "ellipse_angle": math.atan2(across, along),
        "ellipse_fits": fits,
    }


def calculate(given: Inputs, run: Run) -> Results:
    mesh = mesh_of(given)
    bends = mesh.curvatures()
    if bends.kind == "interference":
        rack_in_ring = given.mesh == "internal" and mesh.generator is None
        run.warn(
            "The flanks cut into each other, so the pair cannot run and no stress holds. "
            + (
                "Make cone_type non-involute."
                if rack_in_ring
                else "Change path_offset or the teeth."
            )
        )
    if bends.kind == "line" and not given.face_width:
        run.warn("The flanks touch along a line. Give face_width to get their stress.")
    return Results(
        contact_kind=bends.kind,
        line_contact_stress=_line_stress(given, mesh, bends),
        normal_force=given.cone_torque / mesh.force_arm,
        sliding_ratio=mesh.sliding_ratio,
        cylinder_pitch_radius=mesh.radius,
        cone_pitch_radius=abs(mesh.cone_radius),
        axis_offset=abs(mesh.axis_offset),
        skew_angle=mesh.skew,
        cylinder_helix_angle=mesh.helix,
        normal_pressure_angle=mesh.normal_pressure_angle,
        cylinder_flank_curvature=bends.cylinder,
        cone_curvature_max=bends.cone[0],
        cone_curvature_min=bends.cone[1],
        relative_curvature_max=bends.relative[0],
        relative_curvature_min=bends.relative[1],
        **(_point_contact(given, mesh, bends, run) if bends.kind == "point" else {}),
    )


def _stress_text(found: Results) -> str:
    if found.contact_kind == "interference":
        return "none, as the flanks interfere"
    line = found.line_contact_stress
    if found.hertz_stress is None or found.contact_stress is None:
        return f"{MM.text(line, 'MPa')} along a line" if line else "along a line; give face_width"
    if line and not found.ellipse_fits:
        return f"at least {MM.text(max(line, found.hertz_stress), 'MPa')}"
    return (
        f"{MM.text(found.contact_stress, 'MPa')}; exact Hertz {MM.text(found.hertz_stress, 'MPa')}"
    )


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    interferes = found.contact_kind == "interference"
    yield Verdict("Contact stress", _stress_text(found), False if interferes else None)
    if found.hertz_semi_major and found.hertz_semi_minor:
        size = (
            f"{figure(2 * found.hertz_semi_major, 3)} × {figure(2 * found.hertz_semi_minor, 3)} mm"
        )
        if length := _tooth_length(given, mesh_of(given)):
            size += f", on a tooth {MM.text(length, 'mm', 3)} long"
        yield Verdict("Contact ellipse", size, found.ellipse_fits)


def _stresses(given: Inputs, name: str, values: Iterable[float]) -> np.ndarray:
    """The fitted stress and that of a line contact as one input varies; NaN where there is none."""

    def at(value: Any) -> tuple[float | None, float | None]:
        try:
            mesh = mesh_of(replace(given, **{name: value}))
            bends = mesh.curvatures()
        except InputError:
            return None, None
        if bends.kind != "point":
            return None, _line_stress(given, mesh, bends) if bends.kind == "line" else None
        force = given.cone_torque / mesh.force_arm
        fitted = fitted_contact(*bends.relative, force, given.youngs_modulus)[2]
        return fitted, _line_stress(given, mesh, bends)

    return np.array([at(value) for value in values], float).T


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    def plot(title: str, axis: Axis, curves: list[Curve], own: float) -> Iterator[Plot]:
        if curves := [curve for curve in curves if np.isfinite(curve.y).any()]:
            stress = found.contact_stress or found.line_contact_stress
            if stress and found.contact_kind != "interference":
                curves.append(Curve("This design", [own], [stress], "points"))
            yield Plot(title, axis, Axis("Contact stress", "MPa"), curves)

    if given.shaft_angle:
        # The skew changes as a square root near δ = Σ, so the points crowd there.
        angles = given.shaft_angle * np.sin(np.linspace(0, math.pi / 2, 49))
        curves = []
        for kind in CONE_TYPES:
            for flank in FLANKS:
                other = replace(given, cone_type=kind, flank=flank)
                fitted, line = _stresses(other, "cone_angle", angles)
                curves.append(Curve(f"{kind.capitalize()}, {flank}", angles, fitted))
                if (kind, flank) == (given.cone_type, given.flank):
                    floor = Curve("Floor: line contact", angles, line, "dashed")
        axis = Axis("Cone angle", "deg")
        yield from plot("Stress by cone angle", axis, [*curves, floor], given.cone_angle)

    reach = 0.75 * _normal_pitch(given, found) * math.cos(found.normal_pressure_angle)
    offsets = np.linspace(min(-reach, given.path_offset), max(reach, given.path_offset), 41)
    fitted, line = _stresses(given, "path_offset", offsets)
    curves = [
        Curve("Point contact", offsets, fitted),
        Curve("Line contact", offsets, line, "dashed"),
    ]
    axis = Axis("From the pitch point", "mm")
    yield from plot("Stress along the path of contact", axis, curves, given.path_offset)


def _normal_pitch(given: Inputs, found: Results) -> float:
    transverse = 2 * math.pi * found.cylinder_pitch_radius / given.cylinder_teeth
    return transverse * math.cos(found.cylinder_helix_angle)


def take(picked: Picked) -> dict[str, Any]:
    wheels = model.wheels_of(picked)
    taken = {"shaft_angle": wheels.shaft_angle}
    if wheels.faces:
        low, high = model.span_of(wheels.faces)
        taken |= {"cone_angle": wheels.faces[0].half_angle, "face_width": high - low}
    return taken


def check(given: Inputs, found: Results, picked: Picked) -> Iterable[str]:
    return model.placing(mesh_of(given), picked).notes


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    mesh = mesh_of(given)
    place = model.placing(mesh, picked)
    width = given.face_width or 3 * _normal_pitch(given, found)
    along = mesh.curvatures().long_axis
    yield from model.pitch_surfaces(mesh, width, place)
    if (a := found.hertz_semi_major) and (b := found.hertz_semi_minor) and found.hertz_stress:
        longer = marks.magnification(a, 0.75 * width)
        wider = max(marks.magnification(b, a * longer / 3), longer)
        rings, angles = np.meshgrid(
            np.sin(np.linspace(0, np.pi / 2, 10)), np.linspace(0, 2 * np.pi, 49)
        )
        x, y = a * rings * np.cos(angles), b * rings * np.sin(angles)
        across = np.cross(mesh.normal, along)
        points = mesh.point + longer * x[..., None] * along + wider * y[..., None] * across
        pressure = hertz.Ellipse(a, b, found.hertz_stress, 0).pressure(x, y)
        yield marks.Surface(place(points), values=pressure)
        notes = [f"Ellipse: length ×{longer:g}, width ×{wider:g}"]
        yield marks.Scale("Hertz pressure", "MPa", notes)
    else:
        ends = mesh.point + np.outer([-width / 2, width / 2], along)
        yield marks.Line(place(ends), "red", width=4)
    lines = [f"Contact stress: {_stress_text(found)}"]
    lines += ["The model differs: see the warnings"] * bool(place.notes)
    yield marks.Label(place(mesh.point - 0.8 * width * mesh.tooth_line), lines)


METHOD = Method(
    title="Contact stress of a cylindro-bevel gear",
    russian_title="Контактные напряжения в цилиндро-конической передаче",
    purpose="Gives the flank curvatures, contact ellipse and stress of a cylindrical wheel in mesh "
    "with a conical one, to choose the cone's angle and how it is cut.",
    provenance=Provenance(
        source='Authors unknown, "Contact stresses in cylindro-bevel gears at the synthesis '
        'stage", Vestnik Mashinostroeniya, 2020, no. 4',
        fidelity="article plus closures",
        article=[
            "The pitch geometry, and the cone's flank as the envelope of a generating wheel. Its "
            "scalar relations are used as vectors, which also serve for straight teeth.",
            "The power-law fits for the ellipse and for contact_stress.",
        ],
        closures=[
            "The normal force, the rack as the limit of the generating wheel, the offset of the "
            "axes, and the relative curvatures as eigenvalues.",
            "Hertz's exact ellipse. The fits fall below its stress by 2.5 % where the relative "
            "curvatures are as 1 to 1000, and by 12 % at 1 to 100 000.",
            "The stress of a line contact, and the check that the ellipse stays on the tooth. In "
            "the article's own non-involute example it is at least 145 mm long, at a 5 mm module.",
        ],
        not_reproduced=[
            "The article puts the stress of the non-involute cone 5 to 35 % below that of the "
            "involute one. Its formulas and data give 64 %; its chart was not available.",
            "It favours the left flank, and here the right one is less stressed. They change "
            "places with the hand of the skew, which the article leaves open.",
        ],
        limits=[
            "One pair of teeth takes the whole load, with no factors for dynamics or misalignment.",
            "The skew adds a right-hand helix to the cylindrical wheel. For the mirror image, "
            "swap the flanks and the signs of the helix angles.",
            "Tips and roots: the path is plotted over 1.5 base pitches, whatever the teeth's "
            "height. Pointed teeth, undercut elsewhere on the face, and bending.",
        ],
    ),
    system=MM,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "base_radius": 94,
        "cylinder_teeth": 50,
        "cone_teeth": 30,
        "generator_teeth": 70,
        "mesh": "external",
        "shaft_angle": 15,
        "cone_angle": 12,
        "transverse_pressure_angle": 20,
        "flank": "left",
        "cone_torque": 150,
        "face_width": 30,
    },
    headline=("contact_stress", "hertz_stress", "contact_kind"),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick a cylinder, circle or line on the cylindrical wheel's axis, and the pitch cone "
        "of the other wheel, or else its axis second. They give the shaft angle, and the cone its "
        "angle and axial width. Both pitch surfaces appear, with the contact ellipse magnified.",
        take=take,
        check=check,
        draw=draw,
    ),
)
