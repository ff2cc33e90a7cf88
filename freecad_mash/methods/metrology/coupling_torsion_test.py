"""A static torsion test of an elastic coupling: its loading programme, and its record reduced.

A tensile machine pulls a doubled rope off a drum on a plain bearing. A dial indicator reads the
travel of a radial flag.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from scipy.integrate import trapezoid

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
    count,
    marks,
    number,
    result,
    table,
)

LOAD, HOLD, UNLOAD = 1, 2, 3
_SAME = 1e-4  # mm within which radii and axes are one


class Reading(Fields):
    stage: int = count("1 load, 2 hold, 3 unload, 4 hold", at_least=1, at_most=4)
    force: float = number("N", "At the grip")
    indicator: float = number("mm", "Dial reading, rising with the twist")
    grip_travel: float | None = number("mm", "Position of the grip", None)


class Inputs(Fields):
    drum_radius: float = number("mm", "Where the rope lies", above=0)
    rope_diameter: float = number("mm", "Half of it adds to the arm", 0, at_least=0)
    indicator_radius: float = number("mm", "From the axis to the line of the dial's stem", above=0)
    peak_force: float = number("N", "Greatest pull of the grip", 9000, above=0)
    rest_force: float = number("N", "Pull that is left after unloading", 50, at_least=0)
    stage_time: float = number("min", "Of each of the four stages", 45, above=0)
    conditioning_cycles: int = count("Load cycles before the test", 5, at_least=1, at_most=100_000)
    conditioning_time: float = number("min", "Of all those cycles; 60 to 90 is usual", 75, above=0)
    relaxation_time: float = number("min", "Rest after conditioning", 30, at_least=0)
    force_error: float = number("", "Relative error of the force", 0.005, above=0)
    indicator_division: float = number("mm", "Of the dial", 0.01, above=0)
    bearing_friction: float = number("", "Coefficient in the drum's bearing", 0, at_least=0)
    bearing_radius: float = number("mm", "Of its journal", 0, at_least=0)
    record: list[Reading] | None = table(Reading, "Readings in the order of time", None)


class Results(Fields):
    peak_torque: float = result("N*m", "Of the peak force on the drum")
    friction_torque: float = result("N*m", "In the bearing at the peak force")
    rope_leg_force: float = result("N", "In each leg of the rope at the peak force")
    loading_rate: float = result("N/s", "In stage 1")
    unloading_rate: float = result("N/s", "In stage 3")
    conditioning_rate: float = result("N/s", "Up and down in the conditioning cycles")
    main_test_time: float = result("min", "Of the four stages")
    total_time: float = result("min", "With conditioning and rest")
    angle_resolution: float = result("deg", "Twist for one division of the dial")
    torques: np.ndarray | None = result("N*m", "On the coupling at each reading")
    twists: np.ndarray | None = result("deg", "At each reading, from the first")
    peak_twist: float | None = result("deg", "The greatest")
    creep_twist: float | None = result("deg", "Gained while the peak force is held")
    recovered_twist: float | None = result("deg", "Lost in the hold after unloading")
    residual_twist: float | None = result("deg", "At the last reading")
    secant_stiffness: float | None = result("kN*m/rad", "From the start to the end of loading")
    fit_linear: float | None = result("kN*m/rad", "a in the loading curve M − M₀ = a φ + b φ²")
    fit_quadratic: float | None = result("kN*m/rad**2", "b in that curve")
    work_in: float | None = result("J", "Done in loading and the first hold")
    energy_lost: float | None = result("J", "Not given back by the last reading")
    relative_damping: float | None = result("", "Energy lost over work done")
    stiffness_error: float | None = result("", "Relative error of the secant stiffness")
    rope_stretch: float | None = result("mm", "Travel of the grip in loading that is not rotation")


def rope_arm(given: Inputs) -> float:
    return given.drum_radius + given.rope_diameter / 2


def friction_arm(given: Inputs) -> float:
    """The radius of the friction circle; the bearing carries the whole pull."""
    return given.bearing_friction * given.bearing_radius


def last_row(record: list[Reading], stage: int) -> int:
    """The last reading up to the end of a stage."""
    return sum(row.stage <= stage for row in record) - 1


def check_record(record: list[Reading], peak_force: float, run: Run) -> None:
    stages = np.array([row.stage for row in record])
    if (back := np.flatnonzero(np.diff(stages) < 0)).size:
        raise InputError(
            f"record, row {back[0] + 2}: the stage goes back. Give one cycle, in the order of time."
        )
    loading = [row for row in record if row.stage == LOAD]
    if len(loading) < 3 or UNLOAD not in stages:
        raise InputError("record needs three rows of stage 1 and one of stage 3. Add readings.")
    travel = np.array([row.indicator - loading[0].indicator for row in loading])
    if travel[-1] <= 0 or len(np.unique(travel[travel > 0])) < 2:
        raise InputError(
            "In stage 1 of record the indicator does not rise through three different readings. "
            "Add readings, or change their sign if the dial runs backwards."
        )
    if loading[-1].force <= loading[0].force:
        raise InputError("In stage 1 of record the force does not rise. Give a pull as positive.")
    if (falls := np.flatnonzero(np.diff(travel) < 0)).size:
        run.warn(f"The indicator falls during loading, at row {falls[0] + 2} of record. Check it.")
    if abs(loading[-1].force - peak_force) > 0.05 * peak_force:
        run.warn(
            f"The record is loaded to {MM.text(loading[-1].force, 'N')}, but peak_torque and the "
            f"programme are for a peak_force of {MM.text(peak_force, 'N')}."
        )


def loop(given: Inputs, record: list[Reading]) -> tuple[np.ndarray, np.ndarray]:
    """Torques M = F (R ∓ f r_b), as friction opposes the motion; twists φ = atan(Δs/R_i)."""
    stages, forces, readings = np.array([(r.stage, r.force, r.indicator) for r in record]).T
    arms = rope_arm(given) + np.where(stages <= HOLD, -1, 1) * friction_arm(given)
    return forces * arms, np.arctan((readings - readings[0]) / given.indicator_radius)


def loading_curve(torques: np.ndarray, twists: np.ndarray) -> tuple[float, float]:
    """a and b of M − M₀ = a φ + b φ², by least squares."""
    scale = np.abs(twists).max()
    terms = np.column_stack([twists / scale, (twists / scale) ** 2])
    linear, quadratic = np.linalg.lstsq(terms, torques - torques[0], rcond=None)[0]
    return linear / scale, quadratic / scale**2


def rope_stretch(record: list[Reading], rim_travel: float, run: Run) -> float | None:
    start, end = record[0].grip_travel, record[last_row(record, LOAD)].grip_travel
    if start is not None and end is not None:
        return end - start - rim_travel
    if any(row.grip_travel is not None for row in record):
        run.warn("rope_stretch needs grip_travel in the first and the last row of stage 1.")
    return None


def reduced(given: Inputs, record: list[Reading], run: Run) -> dict[str, Any]:
    check_record(record, given.peak_force, run)
    torques, twists = loop(given, record)
    loaded, held, unloaded = (last_row(record, stage) for stage in (LOAD, HOLD, UNLOAD))
    linear, quadratic = loading_curve(torques[: loaded + 1], twists[: loaded + 1])
    work_in = trapezoid(torques[: held + 1], twists[: held + 1])
    energy_lost = trapezoid(torques, twists)
    if work_in <= 0:
        run.warn(
            "The record takes in no work, so it has no relative_damping. Check stages 1 and 2."
        )
    elif energy_lost < -1e-4 * work_in:
        run.warn(
            "The coupling gives back more work than it took. Check record and bearing_friction."
        )
    dial_error = given.indicator_division / (record[loaded].indicator - record[0].indicator)
    return {
        "torques": torques,
        "twists": twists,
        "peak_twist": twists.max(),
        "creep_twist": twists[held] - twists[loaded],
        "recovered_twist": twists[unloaded] - twists[-1],
        "residual_twist": twists[-1],
        "secant_stiffness": (torques[loaded] - torques[0]) / twists[loaded],
        "fit_linear": linear,
        "fit_quadratic": quadratic,
        "work_in": work_in,
        "energy_lost": energy_lost,
        "relative_damping": energy_lost / work_in if work_in > 0 else None,
        "stiffness_error": math.hypot(given.force_error, dial_error),
        "rope_stretch": rope_stretch(record, rope_arm(given) * twists[loaded], run),
    }


def calculate(given: Inputs, run: Run) -> Results:
    peak, stage_time = given.peak_force, given.stage_time
    if given.rest_force >= peak:
        raise InputError("rest_force is not below peak_force. Lower it.")
    if friction_arm(given) >= given.drum_radius:
        raise InputError(
            "bearing_friction times bearing_radius is not below drum_radius, so the drum cannot "
            "turn. Check them."
        )
    if bool(given.bearing_friction) != bool(given.bearing_radius):
        run.warn(
            "The bearing's friction is left out. Give both bearing_friction and bearing_radius."
        )
    return Results(
        peak_torque=peak * rope_arm(given),
        friction_torque=peak * friction_arm(given),
        rope_leg_force=peak / 2,
        loading_rate=peak / stage_time,
        unloading_rate=(peak - given.rest_force) / stage_time,
        conditioning_rate=2 * given.conditioning_cycles * peak / given.conditioning_time,
        main_test_time=4 * stage_time,
        total_time=given.conditioning_time + given.relaxation_time + 4 * stage_time,
        angle_resolution=given.indicator_division / given.indicator_radius,
        **(reduced(given, given.record, run) if given.record else {}),
    )


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    peak, rest = given.peak_force, given.rest_force
    if given.record and found.torques is not None and found.twists is not None:
        assert found.fit_linear is not None and found.fit_quadratic is not None
        twists = np.linspace(0, found.twists[last_row(given.record, LOAD)], 50)
        fit = found.torques[0] + found.fit_linear * twists + found.fit_quadratic * twists**2
        curves = [
            Curve("Measured", found.twists, found.torques),
            Curve("", found.twists, found.torques, "points"),
            Curve("Fit to the loading", twists, fit, "dashed"),
        ]
        yield Plot("Torque against twist", Axis("Twist", "deg"), Axis("Torque", "N*m"), curves)
    turns = np.arange(2 * given.conditioning_cycles + 1)
    times = np.linspace(0, given.conditioning_time, len(turns))
    start = given.conditioning_time + given.relaxation_time
    curves = [
        Curve("Conditioning and rest", np.append(times, start), np.append(peak * (turns % 2), 0)),
        Curve("Test", start + given.stage_time * np.arange(5), [0, peak, peak, rest, rest]),
    ]
    yield Plot("Loading programme", Axis("Time", "min"), Axis("Force", "N"), curves)


class _Round(NamedTuple):
    radius: float
    axes: Axes  # in its middle
    bore: bool


def _rounds(picked: Picked) -> list[_Round]:
    """The picked cylinders and circles, one of each radius and the largest first."""
    found = [
        _Round(face.radius, face.axes.moved(z=sum(face.span) / 2), not face.convex)
        for face in picked.faces_of("cylinder")
    ]
    circles = [edge for edge in picked.edges if edge.kind == "circle"]
    found += [_Round(edge.radius, Axes(edge.centre, edge.axis), False) for edge in circles]
    if not found:
        raise InputError("No drum is picked. Pick its rim, as a cylinder or a circular edge.")
    found.sort(key=lambda each: -each.radius)
    axes, rounds = found[0].axes, found[:1]
    for each in found[1:]:
        slant = np.linalg.norm(np.cross(axes.rows[2], each.axes.rows[2]))
        if slant > 1e-5 or math.hypot(*axes.local(each.axes.origin)[:2]) > 10 * _SAME:
            raise InputError("The picks have different axes. Pick the drum and its own journal.")
        if rounds[-1].radius - each.radius > _SAME:
            rounds.append(each)
    if len(rounds) > 2 or len(picked.points) > 1:
        raise InputError("Too much is picked. Pick the drum's rim, its journal and one point.")
    if rounds[0].bore:
        raise InputError("The largest picked cylinder is a bore. Pick the drum's rim too.")
    return rounds


def take(picked: Picked) -> dict[str, float]:
    drum, *journals = _rounds(picked)
    taken = {"drum_radius": drum.radius}
    if journals:
        taken["bearing_radius"] = journals[0].radius
    for point in picked.points:
        taken["indicator_radius"] = math.hypot(*drum.axes.local(point)[:2])
        if taken["indicator_radius"] < _SAME:
            raise InputError("The point is on the axis. Pick where the dial touches the flag.")
    return taken


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    if not picked:
        return
    axes = _rounds(picked)[0].axes
    lines = [f"Peak torque: {MM.text(found.peak_torque, 'N*m')}"]
    if found.secant_stiffness is not None:
        lines.append(f"Stiffness: {MM.text(found.secant_stiffness, 'kN*m/rad')}")
    yield marks.Line(axes.circle(rope_arm(given)), "red")
    yield marks.Label(axes.place(-rope_arm(given), 0), lines)
    for point in picked.points:
        x, y, z = axes.local(point)
        arm = axes.polar([0, given.indicator_radius], math.atan2(y, x), z)
        yield marks.Line(arm, "blue")
        yield marks.Label(arm[1], [f"One division: {MM.text(found.angle_resolution, 'deg', 3)}"])


_EXAMPLE_RECORD = [
    (1, 0, 0.50, 0.0),
    (1, 1500, 1.02, 3.3),
    (1, 3000, 1.49, 6.3),
    (1, 4500, 1.91, 9.1),
    (1, 6000, 2.29, 11.8),
    (1, 7500, 2.64, 14.3),
    (1, 9000, 2.97, 16.8),
    (2, 9000, 3.09, 17.1),
    (3, 7500, 2.87, 14.9),
    (3, 6000, 2.60, 12.5),
    (3, 4500, 2.27, 9.9),
    (3, 3000, 1.87, 7.2),
    (3, 1500, 1.39, 4.2),
    (3, 50, 0.82, 0.9),
    (4, 50, 0.66, 0.5),
]

METHOD = Method(
    title="Static torsion test of a coupling",
    russian_title="Статические испытания упругой муфты на кручение",
    purpose="Plans the loading of an elastic coupling by a rope and drum in a tensile machine, and "
    "turns the readings into stiffness, creep and damping.",
    provenance=Provenance(
        source='V.A. Ilyichev, I.A. Penkov, V.S. Korneev, S.A. Korneev, "Test rig for the load '
        'characteristics of a flat rubber-cord coupling", apparently Omsk Scientific Bulletin, '
        "2015",
        fidelity="article plus closures",
        article=[
            "The rig with its doubled rope, the accuracy of its sensors, and the programme of "
            "conditioning, rest and four stages."
        ],
        closures=[
            "All of the reduction: torque and twist, the stiffness and its fit, and the work by "
            "trapezoids.",
            "Coulomb friction in the drum's bearing, which the article passes over. Left out, it "
            "is counted as damping of the coupling.",
        ],
        not_reproduced=["The article has no radii and no readings. The example's are invented."],
        limits=[
            "The dial's stem must be square to a radial flag at the first reading.",
            "The loop is left open, so the energy lost includes what the coupling still stores at "
            "the last reading.",
            "The error of the stiffness counts the force and the dial, but not the radii, the "
            "friction or the compliance of the rig.",
        ],
    ),
    system=MM,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "drum_radius": 320,
        "rope_diameter": 8,
        "indicator_radius": 180,
        "bearing_friction": 0.1,
        "bearing_radius": 30,
        "record": [dict(zip(Reading.declared(), row, strict=True)) for row in _EXAMPLE_RECORD],
    },
    headline=("peak_torque", "secant_stiffness", "relative_damping", "total_time"),
    plots=plots,
    on_model=OnModel(
        help="Pick the drum's rim, and if you like its journal and the point where the dial "
        "touches the flag. The rope's centre line and the dial's arm are drawn.",
        take=take,
        draw=draw,
    ),
)
