"""Sliding of balls in their grooves: Adashkevich's full arc, and Heathcote slip in the ellipse."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.special import ellipe

from ...solvers.concentrated import creep
from ...solvers.concentrated.bodies import Pair
from ...solvers.concentrated.hertz import point_contact
from ...wording import number as figure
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
    count,
    marks,
    number,
    result,
)
from ._bearing_picks import find_bearing
from ._like_bodies import like_constants

RINGS = {"inner": -1, "outer": 1}  # the side of the pitch circle that each lies on
_CONFORMITIES = (0.505, 0.6)
_STATIC_RATING = 4200.0  # MPa: the contact pressure at ISO 76's static load rating


def _conformity(ring: str) -> Any:
    least, most = _CONFORMITIES
    text = f"Radius of the {ring} groove over the ball's diameter"
    return number("", text, 0.52, at_least=least, at_most=most)


class Inputs(Fields):
    ball_diameter: float = number("mm", "Diameter of the balls", above=0)
    inner_shoulder_diameter: float = number("mm", "Of the land beside the inner groove", above=0)
    outer_shoulder_diameter: float = number("mm", "Of the land beside the outer groove", above=0)
    ball_count: int | None = count(
        "Number of balls; the real contact needs it", None, at_least=3, at_most=500
    )
    radial_load: float = number("N", "On the bearing", above=0)
    friction: float = number("", "Sliding friction of ball on ring", at_least=0.01, at_most=0.5)
    speed: float = number("rpm", "Of the turning ring", above=0)
    duration: float = number("h", "Running time", above=0)
    rotating_ring: str = choice("The other ring stands still", tuple(RINGS), "inner")
    cage_ratio: float | None = number(
        "", "Measured cage turns per ring turn, for the full-arc model", None, at_least=0, at_most=1
    )
    inner_conformity: float = _conformity("inner")
    outer_conformity: float = _conformity("outer")
    youngs_modulus: float = number("GPa", "Of balls and rings", 208, above=0)
    poisson_ratio: float = number("", "Of balls and rings", 0.3, at_least=0, at_most=0.5)


@dataclass(frozen=True)
class Race:
    """The contacts of the loaded balls with one ring; arrays have one entry a ball."""

    half_width: np.ndarray  # a, across the groove
    half_length: np.ndarray
    peak_pressure: np.ndarray
    creepage: np.ndarray  # a²/(2 Rc Rx): what the edge creeps more than the middle
    severity: np.ndarray
    line: np.ndarray  # of no slip, as a share of a
    full_slip_power: float
    microslip_power: float


class Results(Fields):
    microslip_power: float | None = result("W", "Lost to slip in all contacts")
    microslip_torque: float | None = result("N*mm", "That loss as a torque on the turning ring")
    microslip_work: float | None = result("W*h", "That loss over the running time")
    full_slip_power: float | None = result("W", "Its upper bound, if nothing stuck")
    max_ball_load: float | None = result("N", "On the ball under the load")
    contact_half_width_inner: float | None = result("mm", "Across the groove, at that ball")
    contact_half_width_outer: float | None = result("mm", "Across the groove, at that ball")
    peak_pressure_inner: float | None = result("MPa", "At that ball")
    peak_pressure_outer: float | None = result("MPa", "At that ball")
    spin_torque_inner: float | None = result("N*mm", "The most that friction resists its spin with")
    spin_torque_outer: float | None = result("N*mm", "The most that friction resists its spin with")
    contact_inside_groove: bool | None = result("", "Whether both ellipses end before the lands")
    pitch_diameter: float = result("mm", "Midway between the lands")
    groove_depth: float = result("mm", "Of each groove")
    cage_ratio_rolling: float = result("", "Cage turns per ring turn, rolling on the groove bottom")
    implied_rolling_diameter: float = result("mm", "Of the ball, from the cage ratio")
    mean_ball_diameter: float = result("mm", "On which a ball that fills its groove rolls")
    straight_groove_slip: float = result("mm", "Mean slip per turn of such a ball")
    cycles_inner: float = result("", "Its cycles on the inner track per ring turn")
    cycles_outer: float = result("", "Its cycles on the outer track per ring turn")
    slip_inner: float = result("mm", "Its slip per cycle on the inner track")
    slip_outer: float = result("mm", "Its slip per cycle on the outer track")
    full_arc_work: float = result("W*h", "Loss if the balls filled their grooves; far too high")
    drag_length: float = result("mm", "The article's drag per ring turn", printed=True)
    printed_slip_inner: float = result("mm", "Per ball cycle", printed=True)
    printed_slip_outer: float = result("mm", "Per ball cycle", printed=True)
    printed_work_inner: float = result("W*h", "On the inner track", printed=True)
    printed_work_outer: float = result("W*h", "On the outer track", printed=True)
    printed_work: float = result("W*h", "On both tracks", printed=True)
    printed_work_mean: float = result("W*h", "That times the article's 1.5", printed=True)


def calculate(given: Inputs, run: Run) -> Results:
    _require_fitting(given)
    if given.ball_count is None:
        run.warn(
            "Without ball_count there is only the full-arc model, which overstates the loss tens "
            "to hundreds of times. Give ball_count for the loss in the real contact."
        )
        return Results(**full_arc(given))
    if given.ball_diameter > pitch_diameter(given) * math.sin(math.pi / given.ball_count):
        run.warn("Neighbouring balls overlap. Check ball_count.")
    return Results(**full_arc(given), **real_contact(given, run))


def pitch_diameter(given: Inputs) -> float:
    return (given.inner_shoulder_diameter + given.outer_shoulder_diameter) / 2


def land_gap(given: Inputs) -> float:
    return (given.outer_shoulder_diameter - given.inner_shoulder_diameter) / 2


def groove_half_width(given: Inputs) -> float:
    return math.sqrt(given.ball_diameter**2 - land_gap(given) ** 2) / 2


def _require_fitting(given: Inputs) -> None:
    ball, pitch = given.ball_diameter, pitch_diameter(given)
    if land_gap(given) <= 0:
        raise InputError("Make outer_shoulder_diameter larger than inner_shoulder_diameter.")
    if not land_gap(given) < ball < pitch:
        raise InputError(
            f"ball_diameter is {MM.text(ball, 'mm')}. Make it more than the gap between the lands, "
            f"{MM.text(land_gap(given), 'mm')}, and less than the pitch diameter, "
            f"{MM.text(pitch, 'mm')}."
        )
    if (given.ball_count or 0) * ball >= math.pi * pitch:
        raise InputError(
            f"ball_count is {given.ball_count}, and so many balls do not fit on the pitch circle. "
            "Lower it, or check ball_diameter."
        )


def full_arc(given: Inputs) -> dict[str, Any]:
    """The article's ball, which bears from edge to edge and rolls at half the groove's depth h.

    A cycle covers the angle γ of a track. The slip in it is h (π ± γ/2)/2 and the friction is
    f P; the article has h (π ± γ)/2 and 2 f P/D.
    """
    ball, pitch = given.ball_diameter, pitch_diameter(given)
    depth = (ball - land_gap(given)) / 2
    rolling = ball - depth
    turning = RINGS[given.rotating_ring]
    free_cage = (1 + turning * ball / pitch) / 2
    cage = free_cage if given.cage_ratio is None else given.cage_ratio
    turns, friction = (
        given.speed * given.duration / (2 * math.pi),
        given.friction * given.radial_load,
    )
    found = dict.fromkeys(("drag_length", "full_arc_work", "printed_work"), 0.0)
    for ring, side in RINGS.items():
        track = pitch + side * rolling
        passes = 1 - cage if side == turning else cage
        cycles, angle = passes * track / rolling, 2 * math.pi * rolling / track
        slip = depth * (math.pi - side * angle / 2) / 2
        printed_slip = depth * (math.pi - side * angle) / 2
        # This is a force in newtons, which the article reads as joules.
        printed_work = MM.of(2 * friction / track * cycles * printed_slip * turns, "J")
        found |= {f"cycles_{ring}": cycles, f"slip_{ring}": slip}
        found |= {f"printed_slip_{ring}": printed_slip, f"printed_work_{ring}": printed_work}
        found["drag_length"] -= side * math.pi * passes * track
        found["full_arc_work"] += friction * turns * cycles * slip
        found["printed_work"] += printed_work
    return found | {
        "pitch_diameter": pitch,
        "groove_depth": depth,
        "mean_ball_diameter": rolling,
        "straight_groove_slip": math.pi * depth / 2,
        "cage_ratio_rolling": free_cage,
        "implied_rolling_diameter": turning * pitch * (2 * cage - 1),
        "printed_work_mean": 1.5 * found["printed_work"],
    }


def ball_loads(given: Inputs) -> np.ndarray:
    """Stribeck, without clearance: Q = P cos^1.5 ψ / Σ cos^2.5 ψ, from the ball under the load."""
    cosines = np.cos(np.linspace(0, 2 * np.pi, given.ball_count or 0, endpoint=False))
    cosines[cosines <= 1e-9] = 0
    return given.radial_load * cosines**1.5 / (cosines**2.5).sum()


def race(given: Inputs, ring: str) -> Race:
    """Hertz's ellipse grows as Q^⅓. Each contact loses a share of f Q V a²/(2 Rc Rx)."""
    ball, pitch = given.ball_diameter, pitch_diameter(given)
    conformity = getattr(given, f"{ring}_conformity")
    along = ball * (1 + RINGS[ring] * ball / pitch) / 2  # Rx
    across = conformity * ball / (2 * conformity - 1)  # Ry
    deformed = 2 * conformity * ball / (2 * conformity + 1)  # Rc
    rolling_speed = given.speed * pitch * (1 - (ball / pitch) ** 2) / 4
    pair = Pair((given.youngs_modulus,) * 2, (given.poisson_ratio,) * 2)
    loads = ball_loads(given)
    loads = loads[loads > 0]
    patch, sizes = point_contact(1 / along, 1 / across, loads[0], pair), np.cbrt(loads / loads[0])
    half_width, peak = patch.b * sizes, patch.peak_pressure * sizes
    creepage = half_width**2 / (2 * deformed * along)
    severity = creepage * pair.modulus / (2 * given.friction * peak)
    line, loss = creep.heathcote(severity)
    power = given.friction * loads * rolling_speed * creepage
    return Race(
        half_width=half_width,
        half_length=patch.a * sizes,
        peak_pressure=peak,
        creepage=creepage,
        severity=severity,
        line=line,
        full_slip_power=creep.FULL_SLIP_LOSS * power.sum(),
        microslip_power=float(loss @ power),
    )


def races_of(given: Inputs) -> dict[str, Race]:
    """Empty without a count of the balls."""
    return {ring: race(given, ring) for ring in RINGS} if given.ball_count else {}


def real_contact(given: Inputs, run: Run) -> dict[str, Any]:
    """The spin torque of a sliding ellipse is 3 f Q a E(m)/8, with m = 1 − b²/a²."""
    races, load = races_of(given), ball_loads(given)[0]
    found: dict[str, Any] = {}
    for ring, own in races.items():
        a, b = own.half_width[0], own.half_length[0]
        found[f"contact_half_width_{ring}"] = a
        found[f"peak_pressure_{ring}"] = own.peak_pressure[0]
        found[f"spin_torque_{ring}"] = 3 * given.friction * load * a * ellipe(1 - (b / a) ** 2) / 8
    inside = all(own.half_width[0] <= groove_half_width(given) for own in races.values())
    if not inside:
        run.warn(
            "The contact runs over the edge of a groove. The figures are for a whole ellipse, and "
            "the pressure at the edge is higher. Lower radial_load, or deepen the grooves."
        )
    if max(own.peak_pressure[0] for own in races.values()) > _STATIC_RATING:
        run.warn("The pressure is above 4200 MPa, at which bearing steel dents. Check radial_load.")
    power = sum(own.microslip_power for own in races.values())
    return found | {
        "max_ball_load": load,
        "contact_inside_groove": inside,
        "full_slip_power": sum(own.full_slip_power for own in races.values()),
        "microslip_power": power,
        "microslip_torque": power / given.speed,
        "microslip_work": power * given.duration,
    }


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    if not (races := races_of(given)):
        yield Verdict("Loss to slip", f"far below {MM.text(found.full_arc_work, 'W*h')}")
        return
    power, torque = found.microslip_power or 0, found.microslip_torque or 0
    yield Verdict("Loss to slip", f"{MM.text(power, 'W')}, or {MM.text(torque, 'N*mm')}")
    width = max(own.half_width[0] for own in races.values())
    peak = max(own.peak_pressure[0] for own in races.values())
    reach = (
        f"{figure(2 * width, 3)} of the groove's {MM.text(2 * groove_half_width(given), 'mm', 3)}"
    )
    yield Verdict("Contact", f"{reach}, up to {MM.text(peak, 'MPa')}", found.contact_inside_groove)


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    if not (races := races_of(given)):
        return
    across = np.linspace(-1, 1, 401)[1:-1]
    slips, tractions = [], []
    for ring, own in races.items():
        name, a, line = f"{ring.title()} ring", own.half_width[0], own.line[0]
        share = creep.groove_traction(across, line, own.severity[0])
        # A strip's load over its length is π/4 of its peak pressure.
        limit = given.friction * np.pi / 4 * own.peak_pressure[0] * np.sqrt(1 - across**2)
        lines = Curve("", [-line * a, line * a], style="upright")
        slips += [Curve(name, a * across, own.creepage[0] * (across**2 - line**2)), lines]
        tractions += [Curve(name, a * across, share * limit), lines]
    place = Axis("Across the most loaded contact (dotted: no slip)", "mm")
    yield Plot("Slip across the groove", place, Axis("Slip over rolling speed"), slips)
    yield Plot("Traction across the groove", place, Axis("Mean traction", "MPa"), tractions)

    def losses(title: str, axis: Axis, x: np.ndarray, now: float, *names: str) -> Plot:
        changes: list[dict[str, Any]] = [dict.fromkeys(names, value) for value in x]
        tried = [races_of(replace(given, **each)).values() for each in changes]
        curves = [
            Curve("With sticking", x, [sum(r.microslip_power for r in both) for both in tried]),
            Curve(
                "Full slip", x, [sum(r.full_slip_power for r in both) for both in tried], "dashed"
            ),
            Curve("This bearing", [now], [found.microslip_power or 0], "points"),
        ]
        return Plot(title, axis, Axis("Power", "W"), curves)

    load, both = given.radial_load, ("inner_conformity", "outer_conformity")
    loads = load * np.linspace(0.02, 1.5, 20)
    yield losses("Loss against load", Axis("Radial load", "N"), loads, load, "radial_load")
    conformities = 0.5 + np.geomspace(_CONFORMITIES[0] - 0.5, _CONFORMITIES[1] - 0.5, 20)
    mean, axis = (given.inner_conformity + given.outer_conformity) / 2, Axis("Both conformities")
    yield losses("Loss against conformity", axis, conformities, mean, *both)


def take(picked: Picked) -> dict[str, Any]:
    bearing = find_bearing(picked)
    taken: dict[str, Any] = {f"{r}_shoulder_diameter": bearing.shoulder_diameter(r) for r in RINGS}
    if bearing.balls:
        diameter = 2 * bearing.balls[0].radius
        taken |= {"ball_diameter": diameter, "ball_count": bearing.ball_count}
        taken |= {f"{r}_conformity": g.minor_radius / diameter for r, g in bearing.grooves.items()}
    return taken | like_constants(
        bearing.balls, [*bearing.grooves.values(), *bearing.lands.values()]
    )


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    axes = find_bearing(picked).axes if picked else Axes()
    if not (axes and (races := races_of(given))):
        return
    radius, pitch, loads = given.ball_diameter / 2, found.pitch_diameter / 2, ball_loads(given)
    places = [axes.moved(turn=2 * np.pi * ball / len(loads)) for ball in range(len(loads))]
    around, up = np.meshgrid(np.linspace(0, 2 * np.pi, 25), np.linspace(0, np.pi, 13))
    for place, load in zip(places, loads, strict=True):
        points = place.moved(x=pitch).polar(radius * np.sin(up), around, radius * np.cos(up))
        yield marks.Surface(points, values=load or None)
    widest = max(own.half_width[0] for own in races.values())
    times = marks.magnification(widest, groove_half_width(given))
    loaded = [place for place, load in zip(places, loads, strict=True) if load]
    for ring, own in races.items():
        for place, a, b, line in zip(
            loaded, own.half_width, own.half_length, own.line, strict=True
        ):
            yield from contact_marks(place, pitch, RINGS[ring] * radius, (a, b, line), times)
    yield marks.Arrow(axes.origin, axes.place(0.6 * (pitch - radius), 0), "ink")
    sizes = [f"Red: contact, magnified {times} times", "Black: true size"]
    notes = sizes if times > 1 else ["Black: contact"]
    yield marks.Scale("Ball load", "N", [*notes, "White: no slip", "Arrow: load on the inner ring"])


def contact_marks(
    place: Axes, pitch: float, reach: float, contact: tuple[float, float, float], times: int
) -> Iterator[marks.Mark]:
    """One ellipse and its no-slip lines, wrapped on the groove `reach` outside the pitch circle."""

    def on_groove(along: np.ndarray, across: np.ndarray | float) -> np.ndarray:
        tilt = across / abs(reach)
        radius = pitch + reach * np.cos(tilt)
        return place.polar(radius, along / radius, abs(reach) * np.sin(tilt))

    (a, b, line), round_it = contact, np.linspace(0, 2 * np.pi, 49)
    along, across = b * np.cos(round_it), a * np.sin(round_it)
    yield marks.Line(on_groove(along, across), "ink")
    if times > 1:
        yield marks.Line(on_groove(times * along, times * across), "red")
    for side in (-1, 1):
        stretch = np.linspace(-1, 1, 9) * max(0.7 * abs(reach), times * b)
        yield marks.Line(on_groove(stretch, side * times * line * a), "white")


METHOD = Method(
    title="Slip loss in a ball bearing",
    russian_title="Проскальзывание шаров в шариковом подшипнике",
    purpose="Gives the power that balls lose by sliding in the grooves of a radial bearing, and "
    "how it depends on the load and the grooves' conformity.",
    provenance=Provenance(
        source='Yu.P. Adashkevich, "Slip, drag and spin of balls in a ball bearing", Assembling in '
        "Mechanical Engineering and Instrument-Making, 2017, vol. 18, no. 5",
        fidelity="article plus closures",
        article=[
            "The kinematics of a ball that bears across its whole groove: mean diameter, cycles, "
            "slip and drag.",
            "Its energy figures, reproduced within 0.1 % as the printed results. They are about "
            "14 000 times too high; use the microslip results.",
        ],
        closures=[
            "Stribeck's ball loads without clearance, and Hertz's ellipse at each ball.",
            "Heathcote slip in that ellipse, with Carter's law on each strip of it.",
            "The friction torque of an ellipse that spins.",
        ],
        corrections=[
            "The article's friction force is a force per length, which makes the work 42 times too "
            "large. It also uses a track angle where its equations mean half of it. full_arc_work "
            "is free of both faults.",
            "A ball bears on a small part of its groove: 0.42 mm to each side at the article's "
            "load, not 4.39 mm. The article's own cage speeds show rolling on the groove's bottom, "
            "so its drag does not exist.",
            "Its factor 1.5 for a wandering no-slip line is dropped, since the balance of traction "
            "fixes that line.",
        ],
        not_reproduced=[
            "Its second test follows from a cage angle of 0.788π, not the 0.778π that it measured.",
            "Its totals for a motor and for a country, which rest on the printed work.",
        ],
        limits=[
            "Lubricant, cage, seals and hysteresis: this is one part of a bearing's torque.",
            "Clearance, axial load, centrifugal force, and grooves of unequal depth.",
        ],
    ),
    system=MM,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "ball_diameter": 11.112,
        "inner_shoulder_diameter": 46.9,
        "outer_shoulder_diameter": 60.5,
        "ball_count": 9,
        "radial_load": 1000,
        "friction": 0.1,
        "speed": 1000,
        "duration": 8,
    },
    headline=("microslip_power", "microslip_torque", "peak_pressure_inner"),
    verdicts=verdicts,
    plots=plots,
    slow=lambda given: (given.ball_count or 0) > 60,
    on_model=OnModel(
        help="Pick the whole bearing, or the balls and both grooves or lands; the load acts "
        "towards the first ball. The balls are counted if all are picked or they are one part. "
        "They are coloured by load, with each contact ellipse and its no-slip lines.",
        take=take,
        draw=draw,
    ),
)
