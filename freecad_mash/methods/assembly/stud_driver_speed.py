"""The speed at which a stud driver's inertia strips the tapped hole as the stud seats."""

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
    Part,
    Picked,
    Plot,
    Provenance,
    Run,
    Verdict,
    choice,
    marks,
    masses,
    number,
    result,
    table,
    text,
)
from ..frame.rounds import Cylinder, common_diameter, cylinders, grouped
from . import _threads
from ._threads import FLANK_COSINE, Thread

#: Peak over mean braking torque.
PEAK_FACTOR = {"constant": 1, "linear": 2}


class Rotor(Fields):
    inertia: float = number("kg*m**2", "About its own axis", above=0)
    speed_ratio: float = number("", "Its speed over the spindle's", above=0)
    name: str = text("What it is", "rotor")


class Inputs(Fields):
    thread_diameter: float = number("mm", "Nominal diameter of the metric thread", above=0)
    thread_pitch: float = number("mm", "Pitch, under half the diameter", above=0)
    engaged_length: float = number("mm", "How deep the stud is screwed in", above=0)
    runout_length: float = number("mm", "Length of the stud's thread run-out", above=0)
    tightening_angle: float = number("deg", "Turn from first seating to standstill", above=0)
    allowable_shear: float = number("MPa", "Of the hole's material", above=0)
    rotors: list[Rotor] = table(Rotor, "All that turns with the spindle, the motor included")
    seating_stress: float | None = number(
        "MPa", "On the run-out; about the yield strength of the hole", None, at_least=0
    )
    seating_torque: float | None = number(
        "N*m", "Measured at low speed; used in place of seating_stress", None, at_least=0
    )
    friction: float = number("", "In the thread", 0.15, at_least=0, at_most=0.5)
    spring_stiffness: float = number("N/mm", "Of the chuck's feed spring", 0, at_least=0)
    spring_preload_deflection: float = number("mm", "Of that spring at the start", 0, at_least=0)
    driver_weight: float = number("N", "Weight that bears on the stud", 0, at_least=0)
    stud_roughness: float = number("um", "Peak to valley, on the stud's flanks", 6.3, at_least=0)
    hole_roughness: float = number("um", "Peak to valley, on the hole's flanks", 6.3, at_least=0)
    thread_fullness: float = number("", "Sheared width over pitch", 0.87, above=0, at_most=1)
    load_share: float = number("", "Mean over greatest load on a turn", 0.6, above=0, at_most=1)
    shear_model: str = choice(
        "What shears: under one turn (article) or the engaged length",
        ("article", "engaged"),
        "article",
    )
    torque_law: str = choice(
        "The braking torque is constant, or rises with the angle", tuple(PEAK_FACTOR), "constant"
    )
    spindle_speed: float | None = number("rpm", "A speed to check", None, above=0)


class Results(Fields):
    max_speed: float = result("rpm", "Spindle speed at which the hole strips")
    feasible: bool = result("", "Whether the hole bears the static torque")
    reduced_inertia: float = result("kg*m**2", "Of all rotors, at the spindle")
    thread_arm: float = result("mm", "Torque per axial force")
    seating_area: float = result("mm**2", "Where the run-out jams in the hole")
    feed_force: float = result("N", "From the spring and the weight")
    static_torque: float = result("N*m", "Seats the stud at low speed")
    strip_force_article: float = result("N", "Shears a band as high as the thread is deep")
    strip_force_engaged: float = result("N", "Shears the whole engaged length")
    strip_torque: float = result("N*m", "Strips the hole, by the chosen shear_model")
    inertia_torque: float | None = result("N*m", "Added by stopping from spindle_speed")
    peak_torque: float | None = result("N*m", "Static and inertia torques together")
    axial_force: float | None = result("N", "In the thread at the peak torque")
    holds: bool | None = result("", "Whether the hole survives spindle_speed")


def seating_area(given: Inputs, thread: Thread) -> float:
    """The article's eq. (6): 1.2 [5 H lc/(16 P) − 1.2 (R1 + R2)] · 1.25 H/cos 30°."""
    crushed = 1.2 * (given.stud_roughness + given.hole_roughness)
    overlap = 5 / 16 * thread.height * given.runout_length / thread.pitch - crushed
    return 1.2 * max(overlap, 0.0) * 1.25 * thread.height / FLANK_COSINE


def strip_forces(given: Inputs, thread: Thread) -> dict[str, float]:
    """The article's eq. (10), τ π D1 (5H/8) k/cos 30°, and the textbook's τ π d h k km."""
    strength = given.allowable_shear * given.thread_fullness * math.pi
    return {
        "article": strength * thread.minor_diameter * thread.depth / FLANK_COSINE,
        "engaged": strength * thread.diameter * given.engaged_length * given.load_share,
    }


def inertia_torque(given: Inputs, inertia: float, speed: Any) -> Any:
    """The kinetic energy spent over the tightening angle: g J ω²/(2φ)."""
    return PEAK_FACTOR[given.torque_law] * inertia * speed**2 / (2 * given.tightening_angle)


def speed_for(given: Inputs, inertia: float, torque: float) -> float:
    """The speed that gives this inertia torque."""
    return math.sqrt(max(torque, 0.0) / inertia_torque(given, inertia, 1.0))


def calculate(given: Inputs, run: Run) -> Results:
    if given.thread_pitch >= given.thread_diameter / 2:
        raise InputError("thread_pitch is half of thread_diameter or more. Make it smaller.")
    thread = Thread(given.thread_diameter, given.thread_pitch)
    arm, area = thread.arm(given.friction), seating_area(given, thread)
    inertia = sum(rotor.inertia * rotor.speed_ratio**2 for rotor in given.rotors)
    deflection = given.spring_preload_deflection + 1.5 * given.engaged_length
    feed = given.spring_stiffness * deflection + given.driver_weight
    if given.seating_torque is not None:
        static = given.seating_torque
    elif given.seating_stress is not None:
        static = (feed + area * given.seating_stress) * arm
    else:
        raise InputError("seating_stress is missing. Give it, or a measured seating_torque.")
    forces = strip_forces(given, thread)
    strip = forces[given.shear_model] * arm
    _warn(given, area, forces, run)

    at_speed = {}
    if given.spindle_speed is not None:
        added = inertia_torque(given, inertia, given.spindle_speed)
        peak = static + added
        at_speed = {
            "inertia_torque": added,
            "peak_torque": peak,
            "axial_force": peak / arm,
            "holds": peak < strip,
        }
    return Results(
        max_speed=speed_for(given, inertia, strip - static),
        feasible=strip > static,
        reduced_inertia=inertia,
        thread_arm=arm,
        seating_area=area,
        feed_force=feed,
        static_torque=static,
        strip_force_article=forces["article"],
        strip_force_engaged=forces["engaged"],
        strip_torque=strip,
        **at_speed,
    )


def _warn(given: Inputs, area: float, forces: dict[str, float], run: Run) -> None:
    if forces[given.shear_model] > forces["engaged"]:
        run.warn(
            "The engagement is so short that the article's shear formula overrates the hole. "
            "Set shear_model to engaged."
        )
    if given.seating_torque is None and not area:
        run.warn(
            "The roughness takes up all the overlap of the run-out, so seating adds no torque. "
            "Check runout_length, or give a measured seating_torque."
        )
    if all(rotor.speed_ratio == 1 for rotor in given.rotors):
        run.warn(
            "Every speed_ratio in rotors is 1. If the motor drives through gears, give the true "
            "ratios: they count squared, and max_speed is too high without them."
        )


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    static, strip = SI.text(found.static_torque, "N*m"), SI.text(found.strip_torque, "N*m")
    if found.feasible:
        limit = f"{SI.text(found.max_speed, 'rpm')}, where the hole strips at {strip}"
    else:
        limit = f"none: seating alone takes {static}, and the hole strips at {strip}"
    yield Verdict("Highest speed", limit, found.feasible)
    if given.spindle_speed is not None and found.peak_torque is not None:
        peak = f"the torque peaks at {SI.text(found.peak_torque, 'N*m')}; {static} is static"
        yield Verdict(f"At {SI.text(given.spindle_speed, 'rpm')}", peak, found.holds)


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    inertia = found.reduced_inertia
    reach = max(speed_for(given, inertia, found.strip_torque), given.spindle_speed or 0)
    speeds = np.linspace(0, 1.2 * reach, 100)
    curves = [
        Curve("Peak torque", speeds, found.static_torque + inertia_torque(given, inertia, speeds)),
        Curve("The hole strips", y=[found.strip_torque], style="level"),
    ]
    if given.spindle_speed is not None and found.peak_torque is not None:
        curves.append(Curve("Given speed", [given.spindle_speed], [found.peak_torque], "points"))
    yield Plot("Torque at seating", Axis("Spindle speed", "rpm"), Axis("Torque", "N*m"), curves)

    shares = np.linspace(0, math.sqrt(2), 100) ** 2
    curves = [
        Curve("Highest speed", given.tightening_angle * shares, found.max_speed * np.sqrt(shares)),
        Curve("Given angle", [given.tightening_angle], [found.max_speed], "points"),
    ]
    angle = Axis("Tightening angle", "deg")
    yield Plot("A longer stop allows more speed", angle, Axis("Spindle speed", "rpm"), curves)


def take(picked: Picked) -> dict[str, Any]:
    holes = cylinders(picked.faces_of("cylinder", convex=False))
    if not (holes or picked.parts):
        raise InputError(
            "No hole or part is picked. Pick the bore of the tapped hole, or the driver's rotors."
        )
    taken: dict[str, Any] = {}
    if holes:
        studs = cylinders(picked.faces_of("cylinder", convex=True))
        bore = common_diameter([hole.face for hole in holes], "holes")
        if studs:
            taken["thread_diameter"] = common_diameter([stud.face for stud in studs], "studs")
        thread = (
            _threads.of_shank(taken["thread_diameter"]) if studs else _threads.of_tapped_hole(bore)
        )
        if thread:
            taken |= {"thread_diameter": thread.diameter, "thread_pitch": thread.pitch}
        taken["engaged_length"] = min(_engagement(hole, studs) for hole in holes)
    if picked.parts:
        taken["rotors"] = [
            {"inertia": _own_inertia(part), "speed_ratio": 1, "name": part.label}
            for part in picked.parts
        ]
    return taken


def _engagement(hole: Cylinder, studs: list[Cylinder]) -> float:
    """The length of the hole, or of the part of it that a picked stud fills."""
    low, high = hole.span(hole.face.axes)
    inside = [stud.span(hole.face.axes) for stud in studs if stud.face.coaxial(hole.face)]
    if inside:
        low, high = max(low, np.min(inside)), min(high, np.max(inside))
    if high <= low:
        raise InputError(f"The stud is not in {hole.face.label}. Move it in, or do not pick it.")
    return high - low


def _own_inertia(part: Part) -> float:
    """About the axis that most of the part's turned surface shares."""
    turned = (face for face in part.faces if face.kind in ("cylinder", "cone"))
    if not (groups := grouped(turned, lambda one, other: one.coaxial(other))):
        raise InputError(
            f"{part.label} has no round face to show its axis. Do not pick it, and type rotors."
        )
    main = max(groups, key=lambda faces: sum(face.area for face in faces))
    return masses.axial_inertia([part], main[0].axes)


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    thread = Thread(given.thread_diameter, given.thread_pitch)
    safe = found.feasible and found.holds is not False
    limit = f"Below {SI.text(found.max_speed, 'rpm')}" if found.feasible else "No safe speed"
    lines = [f"{thread.name}, {SI.text(given.engaged_length, 'mm')} engaged", limit]
    for hole in cylinders(picked.faces_of("cylinder", convex=False)):
        axes = hole.face.axes
        for end in hole.span(axes):
            yield marks.Line(axes.circle(thread.diameter / 2, end), "green" if safe else "red")
        yield marks.Label(hole.face.point, lines)


METHOD = Method(
    title="Highest speed of a stud driver",
    russian_title="Предельная частота вращения шпинделя шпильковерта",
    purpose="Gives the spindle speed above which the driver's inertia strips the tapped hole "
    "when the stud jams on its thread run-out.",
    provenance=Provenance(
        source='Yu.Z. Zhitnikov, B.Yu. Zhitnikov, A.E. Matrosov, "Limiting spindle speed at '
        'tightening to avoid thread damage", Assembling in Mechanical Engineering and '
        "Instrument-Making, 2019, vol. 20, no. 5",
        fidelity="article plus closures",
        article=[
            "The inertia torque of a uniform stop, added to the static seating torque.",
            "The feed force, the seating area and the shear model called article.",
        ],
        closures=[
            "The formula for the speed itself, the reduction of the rotors to the spindle, the "
            "friction angle and the defaults.",
            "The shear model called engaged: the hole shears at the nominal diameter along the "
            "whole engagement. The article's model loads less than a turn, and for M10 at 15 mm "
            "gives 1.29 kN where this gives 14.8 kN.",
            "The linear torque law, which doubles the inertia torque. No stop within the same "
            "angle is gentler than the article's uniform one.",
        ],
        corrections=[
            "Eq. (4) is divided by twice the angle, not by twice the speed.",
            "Eq. (6) adds an area to forces. Here the area is multiplied by seating_stress, which "
            "is an estimate: a measured seating_torque is better.",
            "Eq. (8) is printed with both 2 and 4 as its factor; 2 is right.",
        ],
        not_reproduced=["The article has no worked figures to compare with."],
        limits=[
            "A slipping clutch, wind-up of the drive, and a motor that keeps driving past the "
            "seating torque.",
            "The strength of the stud. There is no safety factor beyond allowable_shear.",
        ],
    ),
    system=SI,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "thread_diameter": 10,
        "thread_pitch": 1.5,
        "engaged_length": 15,
        "runout_length": 3,
        "tightening_angle": 90,
        "allowable_shear": 60,
        "rotors": [
            {"inertia": 2e-5, "speed_ratio": 20, "name": "Motor"},
            {"inertia": 4e-4, "speed_ratio": 1, "name": "Spindle and chuck"},
        ],
        "seating_stress": 200,
        "spring_stiffness": 1,
        "spring_preload_deflection": 10,
        "driver_weight": 30,
        "shear_model": "engaged",
        "torque_law": "linear",
        "spindle_speed": 300,
    },
    headline=("max_speed", "strip_torque", "peak_torque"),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick the tapped hole, which is labelled with the speed, and the stud's shank if it "
        "does not fill the hole. A coarse thread is taken if just one fits; otherwise type it. "
        "Parts picked whole become rotors about their own axes, with speed ratios of 1 to correct.",
        take=take,
        draw=draw,
    ),
)
