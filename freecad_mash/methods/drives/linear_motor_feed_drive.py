"""Sections and duty of the linear motors that drive a carriage or a gantry."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from scipy.constants import g as GRAVITY

from ..frame import (
    SI,
    Axes,
    Axis,
    Curve,
    Face,
    Fields,
    InputError,
    Method,
    OnModel,
    Picked,
    Plot,
    Provenance,
    Run,
    Verdict,
    count,
    detail,
    marks,
    masses,
    number,
    result,
    together,
)

PEAK_MARGIN = 1.5  # on inertia and weight, for the first choice of sections
_SLACK = 1e-9  # relative, so that rounding does not cross a limit
_MOST_PLOTTED = 20  # rapid moves, and starts within the cut


class Inputs(Fields):
    carriage_mass: float = number("kg", "With all that it carries", at_least=0)
    beam_mass: float = number("kg", "Of the gantry's beam", 0, at_least=0)
    drive_span: float | None = number("mm", "Between a gantry's two drives", None, above=0)
    beam_position: float | None = number("mm", "Its centre of mass, from drive 1", None, at_least=0)
    carriage_position: float | None = number(
        "mm", "Its centre of mass at the end stop, from drive 1", None, at_least=0
    )
    max_acceleration: float = number("m/s**2", "Also used for braking", above=0)
    max_speed: float = number("m/min", "Of a rapid move", above=0)
    incline: float = number("deg", "Of the travel, from level", 0, at_least=0, at_most=90)
    friction: float = number(
        "", "Of the guides; usual for rolling ones", 0.005, at_least=0, usual=(0.001, 0.005)
    )
    section_peak_force: float = number("N", "Of one primary section", above=0)
    section_rated_force: float = number("N", "Continuous, of one section", above=0)
    attraction_force: float | None = number(
        "N", "Magnetic, per section; twice the peak force if not given", None, at_least=0
    )
    speed_at_peak_force: float | None = number(
        "m/min", "Highest speed with the peak force", None, at_least=0
    )
    speed_at_rated_force: float | None = number(
        "m/min", "Highest speed with the rated force", None, above=0
    )
    sections: int | None = count(
        "Per drive; sections_required if not given", None, at_least=1, at_most=10**6
    )
    rapid_distance: float = number("mm", "Of each rapid move", above=0)
    rapid_moves: int = count("In a cycle; to and fro, uphill first", 1, at_least=1, at_most=10**6)
    cutting_time: float = number("s", "In a cycle", 0, at_least=0)
    cutting_force: float = number("N", "On this drive", 0, at_least=0)
    cutting_starts: int = count(
        "Runs to full speed and back within the cutting time", 0, at_least=0, at_most=10**6
    )
    dwell_time: float = number("s", "At rest in a cycle", 0, at_least=0)


class Results(Fields):
    sections_required: int = result("", "Per drive, for peak_force_estimate")
    effective_mass: float = result("kg", "On the more loaded drive")
    inertia_force: float = result("N", "On that drive")
    other_drive_inertia_force: float = result("N", "On a gantry's other drive")
    peak_force_estimate: float = result("N", "1.5 times inertia and weight along the travel")
    friction_force: float = result("N", "From weight and magnetic attraction")
    peak_force: float = result("N", "Greatest in the cycle")
    rms_force: float = result("N", "Over the cycle")
    rms_force_per_section: float = result("N", "To compare with section_rated_force")
    available_force_per_section: float = result("N", "At max_speed")
    acceleration_time: float = result("s", "In a rapid move")
    rapid_time: float = result("s", "Of one rapid move")
    cycle_time: float = result("s", "Rapid moves, cutting and dwell")
    thermal_ok: bool = result("", "Whether the rms force is within the rating")
    peak_ok: bool = result("", "Whether the peak force is available at max_speed")
    sections_used: int = detail()
    duty: Duty = detail()


class Segment(NamedTuple):
    """A time of constant force, with the speeds at its start and its end."""

    force: float
    time: float
    start: float = 0.0
    end: float = 0.0


class Duty(NamedTuple):
    """The pieces that a cycle repeats."""

    uphill: list[Segment]
    downhill: list[Segment]
    start_stop: list[Segment]
    cut: Segment
    dwell: Segment


def drive_masses(given: Inputs, run: Run) -> tuple[float, float]:
    """On drives 1 and 2, by the lever rule."""
    total, span = given.beam_mass + given.carriage_mass, given.drive_span
    if not total:
        raise InputError("carriage_mass and beam_mass are both 0. Give the mass that moves.")
    if span is None:
        if given.beam_position is not None or given.carriage_position is not None:
            run.warn("One drive moves all the mass. For a gantry with two, give drive_span.")
        return total, 0.0
    second = 0.0
    for name, mass, position in (
        ("beam_position", given.beam_mass, given.beam_position),
        ("carriage_position", given.carriage_mass, given.carriage_position),
    ):
        if position is None and mass:
            raise InputError(f"{name} is missing. With drive_span, give it, from drive 1.")
        if position is not None and position > span * (1 + _SLACK):
            raise InputError(f"{name} is beyond drive_span. Make it {SI.text(span, 'mm')} or less.")
        second += mass * min((position or 0) / span, 1)
    return total - second, second


def duty_of(given: Inputs, inertia: float, weight: float, friction: float) -> Duty:
    """From the forces along the travel. A move too short to reach max_speed has no cruise."""
    acceleration, full = given.max_acceleration, given.max_speed
    speed = min(full, math.sqrt(acceleration * given.rapid_distance))
    ramp = speed / acceleration
    cruise = _remainder(given.rapid_distance / speed, ramp)

    def rapid(sign: int) -> list[Segment]:
        steady = weight + sign * friction
        return [
            Segment(steady + sign * inertia, ramp, 0, sign * speed),
            Segment(steady, cruise, sign * speed, sign * speed),
            Segment(steady - sign * inertia, ramp, sign * speed, 0),
        ]

    start, steady = full / acceleration, weight + friction
    starting = 2 * given.cutting_starts * start
    if starting > given.cutting_time * (1 + _SLACK):
        raise InputError(
            f"cutting_starts take {SI.text(starting, 's')}, which is more than cutting_time. "
            "Give fewer, or a longer time."
        )
    return Duty(
        uphill=rapid(1),
        downhill=rapid(-1),
        start_stop=[
            Segment(steady + inertia, start, 0, full),
            Segment(steady - inertia, start, full, 0),
        ],
        cut=Segment(steady + given.cutting_force, _remainder(given.cutting_time, starting)),
        dwell=Segment(weight, given.dwell_time),
    )


def _remainder(whole: float, part: float) -> float:
    return whole - part if whole - part > _SLACK * whole else 0.0


def totals(given: Inputs, duty: Duty) -> list[Segment]:
    """Each segment that occurs, with all the time that the cycle spends in it."""
    repeated = (
        (duty.uphill, (given.rapid_moves + 1) // 2),
        (duty.downhill, given.rapid_moves // 2),
        (duty.start_stop, given.cutting_starts),
        ([duty.cut, duty.dwell], 1),
    )
    return [s._replace(time=n * s.time) for own, n in repeated for s in own if n * s.time > 0]


def available_force(given: Inputs, speed: float) -> float:
    """Of one section: the peak force, falling linearly to the rated one, and none beyond."""
    knee, last = given.speed_at_peak_force, given.speed_at_rated_force
    if knee is None or last is None or speed <= knee:
        return given.section_peak_force
    if speed > last * (1 + _SLACK):
        return 0.0
    forces = given.section_peak_force, given.section_rated_force
    return float(np.interp(speed, (knee, last), forces))


def _check_motor(given: Inputs, run: Run) -> None:
    if given.section_rated_force > given.section_peak_force * (1 + _SLACK):
        raise InputError("section_rated_force is above section_peak_force. Swap or correct them.")
    knee, last = given.speed_at_peak_force, given.speed_at_rated_force
    if knee is not None and last is not None and knee > last * (1 + _SLACK):
        raise InputError("speed_at_peak_force is above speed_at_rated_force. Swap or correct them.")
    if not available_force(given, given.max_speed):
        run.warn(
            "max_speed is above speed_at_rated_force, where the motor is taken to give no force. "
            "More sections will not help: choose a faster winding."
        )


def calculate(given: Inputs, run: Run) -> Results:
    _check_motor(given, run)
    other, mass = sorted(drive_masses(given, run))
    inertia = mass * given.max_acceleration
    weight = mass * GRAVITY * math.sin(given.incline)
    estimate = PEAK_MARGIN * (inertia + weight)
    required = math.ceil(estimate / given.section_peak_force * (1 - _SLACK))
    sections = given.sections or required
    attraction = given.attraction_force
    if attraction is None:
        attraction = 2 * given.section_peak_force
    friction = given.friction * (mass * GRAVITY * math.cos(given.incline) + sections * attraction)

    duty = duty_of(given, inertia, weight, friction)
    if given.cutting_force and not duty.cut.time:
        run.warn("cutting_force acts for no time, so it is not counted. Raise cutting_time.")
    cycle = totals(given, duty)
    cycle_time = sum(segment.time for segment in cycle)
    rms = math.sqrt(sum(segment.force**2 * segment.time for segment in cycle) / cycle_time)
    peak = max(abs(segment.force) for segment in cycle)
    available = available_force(given, given.max_speed)
    return Results(
        sections_required=required,
        effective_mass=mass,
        inertia_force=inertia,
        other_drive_inertia_force=other * given.max_acceleration,
        peak_force_estimate=estimate,
        friction_force=friction,
        peak_force=peak,
        rms_force=rms,
        rms_force_per_section=rms / sections,
        available_force_per_section=available,
        acceleration_time=duty.uphill[0].time,
        rapid_time=sum(segment.time for segment in duty.uphill),
        cycle_time=cycle_time,
        thermal_ok=rms / sections <= given.section_rated_force * (1 + _SLACK),
        peak_ok=peak / sections <= available * (1 + _SLACK),
        sections_used=sections,
        duty=duty,
    )


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    used, estimate = found.sections_used, SI.text(found.peak_force_estimate, "kN")
    asked = f"{found.sections_required} per drive for an estimated peak of {estimate}"
    yield Verdict("Sections", f"{asked}; checked with {used}" if given.sections else asked)
    rms, rated = found.rms_force_per_section, given.section_rated_force
    heating = f"{SI.text(rms, 'kN')} rms per section, rated {SI.text(rated, 'kN')}"
    yield Verdict("Heating", heating, found.thermal_ok)
    speed = "" if given.speed_at_peak_force is None else f" at {SI.text(given.max_speed, 'm/min')}"
    yield Verdict(
        "Peak force",
        f"{SI.text(found.peak_force / used, 'kN')} per section, with "
        f"{SI.text(found.available_force_per_section, 'kN')} available{speed}",
        found.peak_ok,
    )


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    duty = found.duty
    moves, starts = (min(n, _MOST_PLOTTED) for n in (given.rapid_moves, given.cutting_starts))
    cycle = [s for move in range(moves) for s in (duty.downhill if move % 2 else duty.uphill)]
    cycle = [s for s in (*cycle, *duty.start_stop * starts, duty.cut, duty.dwell) if s.time]
    times = np.repeat(np.cumsum([0, *(segment.time for segment in cycle)]), 2)[1:-1]
    shortened = (moves, starts) != (given.rapid_moves, given.cutting_starts)
    time = Axis(f"Time, with repeats cut to {_MOST_PLOTTED}" if shortened else "Time", "s")

    speeds = [Curve("", times, [speed for s in cycle for speed in (s.start, s.end)])]
    title = "Speed, with the cutting feed as 0" if duty.cut.time else "Speed"
    yield Plot(title, time, Axis("Speed", "m/min"), speeds)
    forces = [
        Curve("Force", times, np.repeat([segment.force for segment in cycle], 2)),
        Curve("Rms", y=[found.rms_force], style="level"),
    ]
    yield Plot("Force of the more loaded drive", time, Axis("Force", "kN"), forces)
    yield _motor_plot(given, found)


def _motor_plot(given: Inputs, found: Results) -> Plot:
    peak, rated = given.section_peak_force, given.section_rated_force
    knee, last = given.speed_at_peak_force, given.speed_at_rated_force
    if knee is None or last is None:
        last = 1.2 * given.max_speed
        limit = Curve("Peak limit", [0, last], [peak, peak])
    else:
        limit = Curve("Peak limit", [0, knee, last, last], [peak, peak, rated, 0])
    cycle = totals(given, found.duty)
    speeds = [max(abs(segment.start), abs(segment.end)) for segment in cycle]
    forces = [abs(segment.force) / found.sections_used for segment in cycle]
    mean_speed = sum(abs(s.start + s.end) / 2 * s.time for s in cycle) / found.cycle_time
    curves = [
        limit,
        Curve("Continuous limit", [0, last], [rated, rated], "dashed"),
        Curve("Parts of the cycle", speeds, forces, "points"),
        Curve("Rms at the mean speed", [mean_speed], [found.rms_force_per_section], "points"),
    ]
    return Plot("Duty of one section", Axis("Speed", "m/min"), Axis("Force", "kN"), curves)


class Guide(NamedTuple):
    """The centre line of a guide. `along` is a unit vector that does not point downhill."""

    middle: np.ndarray
    along: np.ndarray
    length: float

    def offset(self, point: np.ndarray) -> np.ndarray:
        """From the line to the point, square to the line."""
        arm = point - self.middle
        return arm - (arm @ self.along) * self.along


def _guide(face: Face) -> Guide:
    if face.kind == "cylinder":
        low, high = face.span
        return Guide(face.axes.place(0, 0, (low + high) / 2), face.axes.rows[2], high - low)
    if face.kind == "plane" and (lines := [e for e in face.edges if e.kind == "line"]):
        along = max(lines, key=lambda edge: edge.length).axis
        length, width, _ = np.ptp(Axes(face.centroid, face.axes.z, along).local(face.outline), 0)
        if length >= 2 * width:
            return Guide(face.centroid, along, length)
    raise InputError(f"{face.label} shows no direction of travel. Pick a long face of the guide.")


def _guides(picked: Picked) -> list[Guide]:
    """One for each drive; faces on one line are one guide."""
    guides: list[Guide] = []
    for guide in map(_guide, picked.faces):
        if guides and np.linalg.norm(np.cross(guide.along, guides[0].along)) > 1e-4:
            raise InputError("The picked guides are not parallel. Pick faces along the travel.")
        if all(np.linalg.norm(g.offset(guide.middle)) > 1e-6 * g.length for g in guides):
            guides.append(guide._replace(along=-guide.along) if guide.along[2] < 0 else guide)
    if len(guides) > 2:
        raise InputError(f"{len(guides)} guides are picked. Pick one face for each drive.")
    if len(guides) == 2:
        guides[1] = guides[1]._replace(along=guides[0].along)
    return guides


def take(picked: Picked) -> dict[str, Any]:
    guides = _guides(picked)
    if not (guides or picked.parts):
        raise InputError("No part or guide is picked. Pick the moving parts and the guides' faces.")
    taken: dict[str, Any] = {}
    if guides:
        x, y, rise = guides[0].along.round(12)
        taken["incline"] = math.atan2(rise, math.hypot(x, y))
    if len(guides) == 2:
        return taken | _gantry(picked, *guides)
    if picked.parts:
        taken |= {"carriage_mass": masses.mass(picked.parts), "beam_mass": 0}
    return taken


def _gantry(picked: Picked, first: Guide, second: Guide) -> dict[str, Any]:
    """Parts that reach over half the span are the beam, and the rest the carriage."""
    across = first.offset(second.middle)
    span = float(np.linalg.norm(across))
    across = across / span
    taken = {"drive_span": span}
    beam = [part for part in picked.parts if np.ptp(part.facets.points @ across) > span / 2]
    carriage = [part for part in picked.parts if part not in beam]
    for name, parts in (("beam", beam), ("carriage", carriage)):
        if picked.parts:
            taken[f"{name}_mass"] = masses.mass(parts)
        if parts:
            share = round(float((masses.centre(parts) - first.middle) @ across / span), 12)
            if not 0 <= share <= 1:
                raise InputError(
                    f"The {name}'s centre of mass is not between the guides. Pick a guide at each "
                    "end of the beam, or only one guide if there is one drive."
                )
            taken[f"{name}_position"] = share * span
    return taken


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    guides = _guides(picked)
    colour: marks.Colour = "green" if found.thermal_ok and found.peak_ok else "red"
    shares = drive_masses(given, Run())
    for index, guide in enumerate(guides[: 2 if given.drive_span else 1]):
        lone = len(guides) == 1 or not given.drive_span
        mass = found.effective_mass if lone else shares[index]
        foot = guide.middle
        if picked.parts:
            centre = masses.centre(picked.parts)
            foot = centre - guide.offset(centre)
        if mass:
            tip = foot + guide.along * guide.length / 3 * mass / found.effective_mass
            yield marks.Arrow(foot, tip, colour)
        lines = [
            f"Drive{'' if lone else f' {index + 1}'}: {found.sections_used} "
            f"section{'s' * (found.sections_used > 1)}",
            f"Inertia {SI.text(mass * given.max_acceleration, 'kN')}",
        ]
        if math.isclose(mass, found.effective_mass):
            lines.append(
                f"Peak {SI.text(found.peak_force, 'kN')}, rms {SI.text(found.rms_force, 'kN')}"
            )
        yield marks.Label(foot, lines)


METHOD = Method(
    title="Linear motors for a feed axis",
    russian_title="Выбор линейных двигателей привода подачи",
    purpose="Gives the primary sections that each drive of a carriage or gantry needs, and checks "
    "their heating and peak force over a duty cycle.",
    provenance=Provenance(
        source='Authors unknown, "Linear motors in the feed drives of machining centres", '
        "Vestnik Mashinostroeniya, 2020, no. 4",
        fidelity="article plus closures",
        article=[
            "The share of a gantry's mass on each drive, and the first choice of sections with a "
            "margin of 1.5.",
            "Friction from weight and magnetic attraction, and the rms force as the test of "
            "heating. Three of its four rms forces are met within 0.4 %.",
        ],
        closures=[
            "The make-up of the cycle, since the article's diagrams were not available; also "
            "short moves that never reach full speed, and the dwell.",
            "The fall of the peak force with speed. The article's motor keeps it only up to "
            "70 m/min, and runs at 90.",
        ],
        corrections=[
            "The speed of 90 m/s is a misprint for 90 m/min.",
            "The X axis is sized with sections of 20 700 N, but those chosen give 17 610 N. The "
            "count is three with both.",
            "The Y axis cruises for 870 mm of a 1620 mm move, not 590 mm; the printed time fits a "
            "move of 1340 mm.",
        ],
        not_reproduced=[
            "The Y axis's rms force with cutting is 12 660 N here and 12 150 N in the article, "
            "which seems to drop friction during that cut.",
            "The X axis's 15 700 N is met only with one start and stop in the cut; without, it is "
            "14 690 N.",
        ],
        limits=[
            "Jerk limits, cogging, cable and seal drag, a counterweight and a holding brake.",
            "The rms test needs a cycle that is short beside the motor's thermal time constant. "
            "Holding a load at rest heats the phases unevenly, and makers allow less force there.",
        ],
    ),
    system=SI,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "carriage_mass": 5090,
        "beam_mass": 13690,
        "drive_span": 5000,
        "beam_position": 2500,
        "carriage_position": 4120,
        "max_acceleration": 3,
        "max_speed": 90,
        "section_peak_force": 17610,
        "section_rated_force": 10375,
        "attraction_force": 41400,
        "speed_at_peak_force": 70,
        "speed_at_rated_force": 129,
        "rapid_distance": 3200,
        "rapid_moves": 2,
        "cutting_time": 25,
        "cutting_force": 12000,
        "cutting_starts": 1,
    },
    headline=("sections_required", "peak_force", "rms_force"),
    rules=(together("speed_at_peak_force", "speed_at_rated_force"),),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick the moving parts, with the carriage at its end stop, and one long guide face "
        "for each drive: two make a gantry, whose beam is the parts longer than half the span. "
        "Global z is up. Each drive is labelled with its force and sections.",
        take=take,
        draw=draw,
    ),
)
