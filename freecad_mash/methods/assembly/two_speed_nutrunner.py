"""A one-motor nutrunner that snugs its bolts by torque and then turns them through an angle."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from ..frame import (
    SI,
    Axis,
    Curve,
    Face,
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
    choice,
    count,
    detail,
    marks,
    number,
    result,
)
from ..frame.rounds import common_diameter, grouped, same_size, whole_circles
from . import _threads
from ._threads import Thread

# The article's recommendations.
FAST_LIMIT, SLOW_LIMIT = SI.of(60.0, "rpm"), SI.of(10.0, "rpm")
SNUG_RANGE = 0.05, 0.10

STRONGEST_YIELD = SI.of(1100.0, "MPa")  # of property class 12.9
_SLACK = 1 + 1e-9


class Inputs(Fields):
    thread_diameter: float = number("mm", "Nominal diameter of the 60° thread", above=0)
    thread_pitch: float = number("mm", "Pitch of its single start", above=0)
    bearing_diameter: float = number("mm", "Mean friction diameter under the head", above=0)
    target_preload: float = number("kN", "Per bolt, below yield", above=0)
    bolt_stiffness: float = number("kN/mm", "Of one bolt", above=0)
    joint_stiffness: float = number("kN/mm", "Of what one bolt clamps, with the gasket", above=0)
    run_down_length: float = number("mm", "Free travel until the head seats", at_least=0)
    spindles: int = count("Bolts tightened at once", 3, at_least=1, at_most=1000)
    motor_speed: float = number("rpm", "Taken as constant", above=0)
    fast_ratio: float | None = number(
        "", "Motor over spindle speed; gives 60 rpm if left out", None, above=0
    )
    slow_ratio: float | None = number(
        "", "Motor over spindle speed; gives 10 rpm if left out", None, above=0
    )
    snug_fraction: float = number("", "Clutch torque over nominal torque", 0.08, above=0, below=1)
    thread_friction: float = number("", "On the flanks", 0.14, at_least=0)
    head_friction: float = number("", "Under the head", 0.14, at_least=0)
    friction_scatter: float = number("", "Relative half-range", 0.2, at_least=0, below=1)
    torque_error: float = number("", "Relative half-range", 0.1, at_least=0, below=1)
    angle_error: float = number("deg", "Half-range, with backlash", 2, at_least=0)
    drive_efficiency: float = number("", "From motor to spindles", 0.85, above=0, at_most=1)
    switch_time: float = number("s", "To change over to the slow branch", 0, at_least=0)
    study_preload: str = choice(
        "Which preload goes on a study as the bolt load", ("max", "target", "min"), "max"
    )


class Results(Fields):
    snug_torque: float = result("N*m", "Setting of each clutch")
    final_angle: float = result("deg", "Turned by the slow branch")
    nominal_torque: float = result("N*m", "At the target preload and mean friction")
    snug_preload: float = result("kN", "When the clutch slips")
    preload_min: float = result("kN", "Worst case")
    preload_max: float = result("kN", "Worst case")
    preload_scatter: float = result("", "Relative half-range of the preload")
    torque_only_scatter: float = result("", "The same for tightening by torque alone")
    fast_speed: float = result("rpm", "Of the spindles while running down")
    slow_speed: float = result("rpm", "Of the spindles through the final angle")
    within_recommendations: bool = result("", "At most 60 and 10 rpm, and snug at 5 to 10 %")
    motor_torque_fast: float = result("N*m", "As the clutches slip")
    motor_torque_slow: float = result("N*m", "At the end, with mean friction")
    motor_power: float = result("W", "For the larger of the two")
    fast_time: float = result("s", "Running down and snugging")
    slow_time: float = result("s", "Turning the final angle")
    cycle_time: float = result("s", "Both, with switch_time")
    preload_rate: float = detail()  # per radian


def torque_arm(given: Inputs, thread: Thread, friction_factor: float = 1.0) -> float:
    """Torque per preload: P/2π + x (μt d2/(2 cos 30°) + μh Db/2)."""
    head = given.head_friction * given.bearing_diameter / 2
    return thread.linear_arm(friction_factor * given.thread_friction) + friction_factor * head


def preload_band(given: Inputs, thread: Thread, torque: float) -> tuple[float, float]:
    """The least and greatest preload that a torque setting gives."""
    error, scatter = given.torque_error, given.friction_scatter
    return (
        torque * (1 - error) / torque_arm(given, thread, 1 + scatter),
        torque * (1 + error) / torque_arm(given, thread, 1 - scatter),
    )


def half_range(least: float, most: float) -> float:
    return (most - least) / (most + least)


def departures(given: Inputs, fast: float, slow: float) -> list[str]:
    """From the article's recommendations."""
    low, high = SNUG_RANGE
    checks = {
        "the fast branch is above 60 rpm": fast <= FAST_LIMIT * _SLACK,
        "the slow branch is above 10 rpm": slow <= SLOW_LIMIT * _SLACK,
        "the snug torque is outside 5 to 10 %": low <= round(given.snug_fraction, 12) <= high,
    }
    return [fault for fault, met in checks.items() if not met]


def calculate(given: Inputs, run: Run) -> Results:
    thread = Thread(given.thread_diameter, given.thread_pitch)
    if thread.minor_diameter <= 0:
        raise InputError("thread_pitch leaves no core in this thread_diameter. Make it smaller.")
    nominal = torque_arm(given, thread) * given.target_preload
    snug_torque = given.snug_fraction * nominal
    snug_preload = given.snug_fraction * given.target_preload
    rate = thread.lead / (1 / given.bolt_stiffness + 1 / given.joint_stiffness)
    angle = (given.target_preload - snug_preload) / rate

    fast = given.motor_speed / given.fast_ratio if given.fast_ratio else FAST_LIMIT
    slow = given.motor_speed / given.slow_ratio if given.slow_ratio else SLOW_LIMIT
    fast_time = (given.run_down_length / thread.lead + snug_preload / rate) / fast
    slow_time = angle / slow
    fast_power = given.spindles * snug_torque * fast / given.drive_efficiency
    slow_power = given.spindles * nominal * slow / given.drive_efficiency

    least, most = preload_band(given, thread, snug_torque)
    least += rate * (angle - given.angle_error)
    most += rate * (angle + given.angle_error)
    found = Results(
        snug_torque=snug_torque,
        final_angle=angle,
        nominal_torque=nominal,
        snug_preload=snug_preload,
        preload_min=least,
        preload_max=most,
        preload_scatter=half_range(least, most),
        torque_only_scatter=half_range(*preload_band(given, thread, nominal)),
        fast_speed=fast,
        slow_speed=slow,
        within_recommendations=not departures(given, fast, slow),
        motor_torque_fast=fast_power / given.motor_speed,
        motor_torque_slow=slow_power / given.motor_speed,
        motor_power=max(fast_power, slow_power),
        fast_time=fast_time,
        slow_time=slow_time,
        cycle_time=fast_time + given.switch_time + slow_time,
        preload_rate=rate,
    )
    _warn(given, found, thread, run)
    return found


def _warn(given: Inputs, found: Results, thread: Thread, run: Run) -> None:
    if given.angle_error > found.final_angle:
        run.warn(
            "angle_error is above final_angle, so the angle controls nothing and preload_min "
            "means little; below 0 it stands for a loose bolt. Use a longer, softer bolt."
        )
    elif found.preload_scatter > found.torque_only_scatter + 1e-9:
        run.warn(
            "Tightening by torque alone would scatter less on this joint. Lower angle_error, or "
            "use a longer, softer bolt."
        )
    if (stress := found.preload_max / thread.stress_area) > STRONGEST_YIELD:
        run.warn(
            f"preload_max stresses the thread to {SI.text(stress, 'MPa')}, at which even class "
            "12.9 yields; the method holds only below yield. Lower target_preload."
        )
    if not 1 < given.bearing_diameter / given.thread_diameter < 3:
        run.warn("bearing_diameter is not 1 to 3 times thread_diameter, as a head's is. Check it.")
    if found.slow_speed > found.fast_speed * _SLACK:
        run.warn("The slow branch is the faster one. Check fast_ratio and slow_ratio.")


def _setting(found: Results) -> str:
    return f"{SI.text(found.snug_torque, 'N*m', 3)}, then {SI.text(found.final_angle, 'deg', 3)}"


def _band(found: Results) -> str:
    return f"{SI.text(found.preload_min, 'kN', 3)} to {SI.text(found.preload_max, 'kN', 3)}"


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    yield Verdict("Setting", _setting(found))
    yield Verdict(
        "Preload",
        f"{_band(found)}, or ±{100 * found.preload_scatter:.1f} %; by torque alone "
        f"±{100 * found.torque_only_scatter:.1f} %",
    )
    cycle = SI.text(found.cycle_time, "s", 3)
    yield Verdict("Motor", f"{SI.text(found.motor_power, 'W', 3)}, for a cycle of {cycle}")
    faults = departures(given, found.fast_speed, found.slow_speed)
    text = "; ".join(faults) or "the speeds and the snug torque are within them"
    yield Verdict("Recommendations", text, found.within_recommendations)


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    snug_angle, angle = found.snug_preload / found.preload_rate, found.final_angle
    seated = found.fast_time - snug_angle / found.fast_speed
    switched = found.fast_time + given.switch_time

    angles = np.array([-snug_angle, 0, angle])
    lows, highs = preload_band(
        given, Thread(given.thread_diameter, given.thread_pitch), found.snug_torque
    )
    early, late = angle - given.angle_error, angle + given.angle_error
    low, high = found.preload_min, found.preload_max
    turned = 2 * given.angle_error * found.preload_rate
    curves = [
        Curve("Nominal", angles, found.snug_preload + found.preload_rate * angles),
        Curve("Least", [0, early], [lows, low], "dashed"),
        Curve("Greatest", [0, late], [highs, high], "dashed"),
        Curve(
            "Where it stops",
            [early, late, late, early, early],
            [low, low + turned, high, high - turned, low],
        ),
    ]
    yield Plot(
        "Preload and its band", Axis("Angle from snug", "deg"), Axis("Preload", "kN"), curves
    )

    time = Axis("Time", "s")
    steps = np.repeat([0, found.fast_time, switched, found.cycle_time], 2)
    speeds = np.repeat([0, found.fast_speed, 0, found.slow_speed, 0], 2)[1:-1]
    yield Plot("Spindle speed", time, Axis("Speed", "rpm"), [Curve("", steps, speeds)])
    times = [0, seated, found.fast_time, switched, found.cycle_time]
    shares = np.array([0, 0, given.snug_fraction, given.snug_fraction, 1])
    torques, preloads = shares * found.nominal_torque, shares * given.target_preload
    yield Plot("Spindle torque", time, Axis("Torque", "N*m"), [Curve("", times, torques)])
    yield Plot("Preload", time, Axis("Preload", "kN"), [Curve("", times, preloads)])


def _bolts(picked: Picked) -> list[list[Face]]:
    """The picked faces on each bolt's axis."""
    faces = picked.faces_of("plane") + picked.faces_of("cylinder")
    return grouped(faces, lambda one, other: one.coaxial(other))


def _bearing_radii(face: Face) -> tuple[float, float]:
    """Of the hole, and of the greatest circle within the outline: across a hexagon's flats."""
    circles = whole_circles([face])
    if circles and math.dist(circles[0].centre, face.centroid) < 1e-3 * circles[0].radius:
        inner = circles[0].radius
        outline = [edge for edge in face.edges if not same_size(edge.radius, inner)]
        reach = [np.linalg.norm(edge.points - face.centroid, axis=1) for edge in outline]
        if reach and np.max(reach) < 1.5 * np.min(reach) < 6 * inner:
            return inner, float(np.min(reach))
    raise InputError(
        f"{face.label} is not a ring round one bolt. Pick the face under the head, or a washer's; "
        "or pick no flat face and type bearing_diameter."
    )


def _cylinders(picked: Picked) -> list[Face]:
    """Those picked, and those that run into a picked bearing face."""
    found = picked.faces_of("cylinder")
    for ring in picked.faces_of("plane"):
        inner, _ = _bearing_radii(ring)
        own = (face for face in ring.part.faces if face.kind == "cylinder")
        found += [face for face in own if same_size(face.radius, inner) and face.coaxial(ring)]
    return found


def _thread(cylinders: list[Face]) -> dict[str, float]:
    if shanks := [face for face in cylinders if face.convex]:
        diameter = common_diameter(shanks, "shanks")
        if not (thread := _threads.of_shank(diameter)):
            return {"thread_diameter": diameter}
    else:
        threads = {_threads.of_clearance_hole(2 * hole.radius) for hole in cylinders} - {None}
        if len(threads) > 1:
            raise InputError("The picked holes suit different bolts. Pick holes of one size.")
        thread = next(iter(threads), None)
    return {"thread_diameter": thread.diameter, "thread_pitch": thread.pitch} if thread else {}


def take(picked: Picked) -> dict[str, Any]:
    bolts = _bolts(picked)
    if not (bolts or picked.studies):
        raise InputError(
            "No bolt is picked. Pick the shanks, the clearance holes or the bearing faces."
        )
    if len(picked.studies) > 1:
        raise InputError("Several studies are picked. Pick the one of the clamped parts.")
    taken: dict[str, Any] = {}
    if picked.studies:
        taken["joint_stiffness"] = picked.studies[0].stiffness
    if bolts:
        cylinders = _cylinders(picked)
        taken |= {"spindles": len(bolts), **_thread(cylinders)}
        if rings := [_bearing_radii(face) for face in picked.faces_of("plane")]:
            # The head bears only where all the picked rings and holes overlap.
            outer = min(radius for _, radius in rings)
            holes = [face.radius for face in cylinders if not face.convex]
            inner = max(*holes, 0, *(radius for radius, _ in rings))
            if inner >= outer:
                raise InputError("A picked hole is wider than the bearing face. Leave it out.")
            taken["bearing_diameter"] = inner + outer
    return taken


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    thread = Thread(given.thread_diameter, given.thread_pitch)
    for face, *_ in _bolts(picked):
        axes = face.axes.moved(z=face.span[1])
        yield marks.Line(axes.circle(given.bearing_diameter / 2), "orange")
        yield marks.Label(axes.place(0, 0), [f"{thread.name}: {_setting(found)}", _band(found)])


def loads(given: Inputs, found: Results, picked: Picked) -> Iterator[Load]:
    band = {"max": found.preload_max, "target": given.target_preload, "min": found.preload_min}
    preload = SI.to(max(band[given.study_preload], 0.0), "N")
    for index, face in enumerate(picked.faces_of("plane"), 1):
        yield Load(f"Bolt preload {index}", "force", [face], -preload * face.axes.rows[2])


METHOD = Method(
    title="Two-speed multi-spindle nutrunner",
    russian_title="Двухскоростной многошпиндельный гайковерт",
    purpose="Gives the clutch torque, final angle, motor, cycle time and preload scatter of a "
    "nutrunner that snugs all bolts fast and then turns them slowly through one angle.",
    provenance=Provenance(
        source='Yu.Z. Zhitnikov, B.Yu. Zhitnikov, A.E. Matrosov, "Deriving kinematic schemes of '
        'assembly devices from control block diagrams", Assembling in Mechanical Engineering and '
        "Instrument-Making, 2020, no. 2",
        fidelity="article plus closures",
        article=[
            "One motor with a fast and a slow gear branch, and the change-over once the last "
            "clutch has slipped.",
            "The recommendations: up to 60 rpm fast, up to 10 rpm slow, and a snug torque of 5 to "
            "10 % of the nominal one.",
        ],
        closures=[
            "Torque and angle against preload for a linear joint, and the worst-case bands.",
            "The times and the power, at a constant motor speed and a fixed efficiency.",
        ],
        corrections=[
            "The slow branch carries the high torque, though the text twice says the low one.",
            "The motor stops when the angle left to turn is zero; the printed rule tests the set "
            "angle.",
            "A slipping clutch leaves its bolt snug; as printed, its torque drops to zero.",
        ],
        not_reproduced=["The article has no worked figures to compare with."],
        limits=[
            "A gasket that is not fully seated at the snug torque ends with less preload.",
            "Embedding, scatter of the stiffnesses, drag of the clutches and yield of the bolt.",
            "The motor is sized for mean friction, so add a margin of about friction_scatter "
            "plus preload_scatter.",
        ],
    ),
    system=SI,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "thread_diameter": 12,
        "thread_pitch": 1.75,
        "bearing_diameter": 15.3,
        "target_preload": 35,
        "bolt_stiffness": 350,
        "joint_stiffness": 120,
        "run_down_length": 6,
        "spindles": 6,
        "motor_speed": 1440,
        "switch_time": 0.4,
    },
    headline=("snug_torque", "final_angle", "preload_scatter", "cycle_time"),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick each bolt's shank, clearance hole or ring-shaped bearing face; a coarse thread "
        "is assumed. A solved study that squeezes what one bolt clamps with one force gives "
        "joint_stiffness. Each bolt is labelled, and the bearing faces can load another study.",
        take=take,
        draw=draw,
        loads=loads,
    ),
)
