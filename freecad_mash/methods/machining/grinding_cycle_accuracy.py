"""Spring-back of machine, wheel and part in cylindrical grinding, and the cycles that remove it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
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
    detail,
    either,
    marks,
    number,
    result,
    rounds,
)
from ..frame.linked_studies import Study

_SLANT = math.radians(5)  # the most that a radial load may lean along the axis
_LEVER = 0.1  # of the radius: the most by which its line may miss the axis
_NOTABLE = 1.05  # a compliance that is wrong by more than this factor earns a warning


class Inputs(Fields):
    part_diameter: float = number("mm", "Of the ground face", above=0)
    part_length: float = number("mm", "Of the ground face", above=0)
    stock: float = number("mm", "To be ground off the radius", above=0)
    allowed_error: float = number("um", "Spring-back that may stay, on the radius", above=0)
    cutting_stress: float = number(
        "GPa", "Grinding energy for a unit of volume", above=0, usual=(10, 1000)
    )
    grinding_ratio: float = number("", "Tangential force / radial force", at_least=0.1, at_most=1)
    system_stiffness: float | None = number(
        "N/um", "Radial, of machine, wheel and part together", None, above=0
    )
    machine_stiffness: float | None = number(
        "N/um", "Radial, of machine, wheel and centres with a rigid part", None, above=0
    )
    part_stiffness: float | None = number(
        "N/um", "Radial, of the part on rigid supports, at its softest place", None, above=0
    )
    wheel_speed: float = number("m/s", "At the wheel's rim", above=0)
    traverse_feed: float = number("mm", "Along the axis, for each turn of the part", above=0)
    part_speed: float = number("m/min", "At the ground face", above=0)
    depth_of_cut: float = number("mm", "Of one pass", above=0)


class Results(Fields):
    removal_rate: float = result("mm**3/s", "Volume ground off in steady cutting")
    tangential_force: float = result("N", "In steady cutting")
    radial_force: float = result("N", "In steady cutting")
    stiffness_used: float = result("N/um", "Of the whole system")
    part_share: float | None = result("", "The part's share of the compliance and the deflection")
    steady_deflection: float = result("um", "Spring-back in steady cutting, on the radius")
    time_constant: float = result("s", "In which spark-out divides the deflection by e")
    needs_spark_out: bool = result("", "Whether roughing leaves more than allowed_error")
    roughing_time: float = result("s", "First stage of the two-stage cycle")
    spark_out_time: float = result("s", "Second stage of the two-stage cycle")
    two_stage_time: float = result("s", "Fast approach, roughing and spark-out")
    constant_feed_time: float = result("s", "Even infeed from first touch, then spark-out")
    spark_out_only_time: float = result("s", "The whole stock fed in at once and sparked out")
    spark_out_only_peak_force: float = result("N", "Radial force at the start of that cycle")
    removal_rate_without_spark_out: float = result(
        "mm**3/s", "Highest that keeps the deflection within allowed_error"
    )
    depth_without_spark_out: float = result("um", "Depth of cut that gives that rate")
    cycle: Cycle = detail()


@dataclass(frozen=True)
class Cycle:
    """A deflection y that follows dy/dt = infeed − y/T."""

    stock: float
    allowed: float
    time_constant: float
    infeed: float  # Q/A: how fast steady cutting lessens the radius

    @property
    def steady(self) -> float:
        return self.infeed * self.time_constant

    @property
    def roughing_deflection(self) -> float:
        return min(self.steady, self.stock)

    @property
    def roughing_time(self) -> float:
        return (self.stock - self.roughing_deflection) / self.infeed

    @property
    def feeding_time(self) -> float:
        return self.stock / self.infeed

    @property
    def two_stage_time(self) -> float:
        return self.roughing_time + self.spark_out(self.roughing_deflection)

    @property
    def constant_feed_time(self) -> float:
        return self.feeding_time + self.spark_out(self.built_up(self.feeding_time))

    def built_up(self, time: Any) -> Any:
        """The deflection after an even infeed from first touch: ys (1 − exp(−t/T))."""
        return -self.steady * np.expm1(-time / self.time_constant)

    def spark_out(self, deflection: float) -> float:
        """The time to fall to the allowed error with no infeed: T ln(y/y0)."""
        return self.time_constant * math.log(max(deflection / self.allowed, 1))


def _stiffness(given: Inputs) -> float:
    """One force passes through machine and part, so their compliances add."""
    if given.machine_stiffness and given.part_stiffness:
        return 1 / (1 / given.machine_stiffness + 1 / given.part_stiffness)
    assert given.system_stiffness
    return given.system_stiffness


def calculate(given: Inputs, run: Run) -> Results:
    """Pz = σ Q/vw from the balance of power, Py = Pz/K, ys = Py/c and T = ys A/Q."""
    stiffness, area = _stiffness(given), math.pi * given.part_diameter * given.part_length
    rate = given.traverse_feed * given.part_speed * given.depth_of_cut
    tangential = given.cutting_stress * rate / given.wheel_speed
    radial = tangential / given.grinding_ratio
    steady = radial / stiffness
    cycle = Cycle(given.stock, given.allowed_error, steady * area / rate, rate / area)
    _warn(given, steady, run)
    return Results(
        removal_rate=rate,
        tangential_force=tangential,
        radial_force=radial,
        stiffness_used=stiffness,
        part_share=stiffness / given.part_stiffness if given.part_stiffness else None,
        steady_deflection=steady,
        time_constant=cycle.time_constant,
        needs_spark_out=cycle.roughing_deflection > given.allowed_error * (1 + 1e-9),
        roughing_time=cycle.roughing_time,
        spark_out_time=cycle.spark_out(cycle.roughing_deflection),
        two_stage_time=cycle.two_stage_time,
        constant_feed_time=cycle.constant_feed_time,
        spark_out_only_time=cycle.spark_out(given.stock),
        spark_out_only_peak_force=stiffness * given.stock,
        removal_rate_without_spark_out=rate * given.allowed_error / steady,
        depth_without_spark_out=given.depth_of_cut * given.allowed_error / steady,
        cycle=cycle,
    )


def _warn(given: Inputs, steady: float, run: Run) -> None:
    if given.stock <= given.allowed_error:
        run.warn("stock is within allowed_error, so nothing needs grinding. Check both.")
    elif steady > given.stock:
        run.warn(
            "steady_deflection is more than the stock, so neither it nor the steady forces are "
            "reached: the two-stage cycle is all spark-out."
        )
    if given.depth_of_cut > given.stock * (1 + 1e-9):
        run.warn("depth_of_cut is more than the stock, so no pass cuts that deep. Lower it.")
    if given.stock > 0.05 * given.part_diameter:
        run.warn(
            "stock is over a tenth of the radius, but the ground area is taken as constant. Give "
            "the mean diameter as part_diameter."
        )


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    def seconds(time: float) -> str:
        return MM.text(time, "s")

    share = f", {found.part_share:.0%} of it in the part" if found.part_share else ""
    deflection, force = MM.text(found.steady_deflection, "um"), MM.text(found.radial_force, "N")
    yield Verdict("Deflection", f"{deflection} on the radius under {force}{share}")
    allowed = MM.text(given.allowed_error, "um")
    if found.needs_spark_out:
        yield Verdict("Spark-out", f"{seconds(found.spark_out_time)} to come within {allowed}")
    else:
        yield Verdict("Spark-out", f"not needed to stay within {allowed}")
    yield Verdict(
        "Cycle",
        f"{seconds(found.two_stage_time)} in two stages; {seconds(found.constant_feed_time)} at "
        f"constant feed; {seconds(found.spark_out_only_time)} by spark-out alone, which starts at "
        f"{MM.text(found.spark_out_only_peak_force, 'N')}",
    )


def _history(label: str, cycle: Cycle, times: Any, deflections: Any) -> Curve:
    """A first stage, continued by its spark-out."""
    after = np.linspace(0, cycle.spark_out(deflections[-1]), 60)
    falling = deflections[-1] * np.exp(-after / cycle.time_constant)
    return Curve(label, np.r_[times, times[-1] + after], np.r_[deflections, falling])


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    cycle = found.cycle
    # The logarithmic axis cannot show the start from zero.
    first = min(cycle.feeding_time, cycle.time_constant) * min(cycle.allowed / cycle.steady, 1) / 2
    feeding = np.geomspace(first, cycle.feeding_time, 150)
    yield Plot(
        "Deflection through the cycle",
        Axis("Time", "s"),
        Axis("Deflection", "um", log=True),
        [
            _history(
                "Two stages", cycle, [0, cycle.roughing_time], [cycle.roughing_deflection] * 2
            ),
            _history("Constant feed", cycle, feeding, cycle.built_up(feeding)),
            _history("Spark-out only", cycle, [0], [cycle.stock]),
            Curve("Allowed error", y=[cycle.allowed], style="level"),
        ],
    )
    factors = np.geomspace(0.25, 5, 80)
    rates = factors * found.removal_rate
    others = [replace(cycle, infeed=factor * cycle.infeed) for factor in factors]
    yield Plot(
        "Cycle time against removal rate",
        Axis("Removal rate", "mm**3/s"),
        Axis("Cycle time", "s"),
        [
            Curve("Two stages", rates, [other.two_stage_time for other in others]),
            Curve("Constant feed", rates, [other.constant_feed_time for other in others]),
            Curve("Spark-out only", rates[[0, -1]], [found.spark_out_only_time] * 2),
            Curve("This cut", [found.removal_rate], [found.two_stage_time], "points"),
        ],
    )


@dataclass(frozen=True)
class _Ground:
    """The picked cylinder, with the stretches of its axis that the faces cover."""

    axes: Axes
    radius: float
    spans: list[tuple[float, float]]

    @property
    def length(self) -> float:
        return sum(high - low for low, high in self.spans)

    def covers(self, z: Any) -> Any:
        slack = 1e-3 * self.length
        return np.any([(z >= low - slack) & (z <= high + slack) for low, high in self.spans], 0)


def _ground(picked: Picked) -> _Ground | None:
    if not picked.faces:
        return None
    first = picked.faces[0]
    if not all(rounds.one_cylinder(first, face) for face in picked.faces):
        raise InputError(
            "The picked faces are not one cylinder. Pick only the ground face, in as many pieces "
            "as it has."
        )
    spans: list[tuple[float, float]] = []
    for low, high in sorted(rounds.span_along(first.axes, [face]) for face in picked.faces):
        if spans and low <= spans[-1][1]:
            spans[-1] = spans[-1][0], max(high, spans[-1][1])
        else:
            spans.append((low, high))
    return _Ground(first.axes, first.radius, spans)


def take(picked: Picked) -> dict[str, Any]:
    taken: dict[str, Any] = {}
    if ground := _ground(picked):
        taken |= {"part_diameter": 2 * ground.radius, "part_length": ground.length}
    if picked.studies:
        taken["part_stiffness"] = min(study.stiffness for study in picked.studies)
    if not taken:
        raise InputError("The picks give nothing. Pick the ground cylinder or a solved study.")
    return taken


def _load_line(study: Study, axes: Axes) -> tuple[np.ndarray, float, float]:
    """The load's local direction, its lever about the axis and the z at which it passes it."""
    (load,) = study.summary["loads"]
    force = np.array(load["force"])
    moment = load["moment"] - np.cross(np.asarray(axes.origin, float), force)
    direction, arm = np.array([force, moment]) @ axes.rows.T / np.linalg.norm(force)
    across = max(1 - direction[2] ** 2, 1e-12)
    return direction, float(abs(arm[2])), float(np.cross(direction, arm)[2] / across)


def _give_of(study: Study, ground: _Ground) -> np.ndarray:
    """The motion along the load, for a unit of it, of the study's nodes on the ground face."""
    force = np.array(study.summary["loads"][0]["force"])
    skins = [study.surface(f"Displacement {axis}") for axis in "XYZ"]
    x, y, z = ground.axes.local(skins[0].points).T
    on_face = (abs(np.hypot(x, y) / ground.radius - 1) < 1e-4) & ground.covers(z)
    return force @ np.array([skin.values[on_face] for skin in skins]) / (force @ force)


def _fault(study: Study, ground: _Ground) -> str:
    """Why the study's stiffness is not the one that the wheel meets; empty if it is."""
    give, (direction, lever, place) = _give_of(study, ground), _load_line(study, ground.axes)
    slant = math.asin(min(abs(direction[2]), 1))
    if not give.size:
        return "it does not hold the ground face"
    if slant > _SLANT:
        return f"its load is not radial, but leans {MM.text(slant, 'deg', 3)} along the axis"
    if lever > _LEVER * ground.radius:
        return f"its load is not radial, but misses the axis by {MM.text(lever, 'mm', 3)}"
    if study.summary["loads"][0]["kind"] == "remote_force":
        return "its load is a remote force, which need not act on the ground face"
    if not ground.covers(place) or _NOTABLE * give.max() * study.stiffness < 1:
        return "its load is not on the ground face"
    return ""


def _softer_elsewhere(study: Study, ground: _Ground, machine_stiffness: float) -> Iterator[str]:
    """If a unit load moves its own place by a, and another by b, a unit load on that other place
    moves it by at least b²/a: the compliance matrix is positive definite."""
    under_load = 1 / study.stiffness
    softest = _give_of(study, ground).max() ** 2 / under_load
    if softest + 1 / machine_stiffness > _NOTABLE * (under_load + 1 / machine_stiffness):
        yield (
            f"The load of {study.label} is spread out, or is not where the ground face gives way "
            f"most. Its stiffness there is at most {MM.text(1 / softest, 'N/um', 3)}, so the "
            "deflection and spark-out are understated. Load an edge or a wheel-wide band there."
        )


def check(given: Inputs, found: Results, picked: Picked) -> Iterator[str]:
    if not picked.studies:
        return
    softest = min(picked.studies, key=lambda study: study.stiffness)
    if given.machine_stiffness is None:
        yield (
            f"{softest.label} is not used, since system_stiffness includes the part already. Give "
            "machine_stiffness instead."
        )
    elif not rounds.same_size(given.part_stiffness or 0, softest.stiffness):
        yield f"{softest.label} is not used, since part_stiffness is typed in."
    elif not (ground := _ground(picked)):
        yield f"Pick the ground face too, so that the load of {softest.label} can be checked."
    elif fault := _fault(softest, ground):
        yield (
            f"{softest.label} does not give the stiffness that the wheel meets: {fault}. Give it "
            "one force on the ground face, square to the axis and through it."
        )
    else:
        yield from _softer_elsewhere(softest, ground, given.machine_stiffness)


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    """The radial force, where a sound study has its load or else in the middle of the face."""
    if not (ground := _ground(picked)):
        return
    x, y, _ = ground.axes.local(picked.faces[0].point)
    angle, place = math.atan2(y, x), sum(ground.spans[0]) / 2
    study = min(picked.studies, key=lambda study: study.stiffness, default=None)
    if study and not _fault(study, ground):
        direction, _, place = _load_line(study, ground.axes)
        x, y, _ = -direction if picked.faces[0].convex else direction
        angle = math.atan2(y, x)
    reach = 2.5 if picked.faces[0].convex else 0.0
    tail, tip = ground.axes.polar(ground.radius * np.array([reach, 1]), angle, place)
    yield marks.Line(ground.axes.circle(ground.radius, place), "orange", width=3)
    yield marks.Arrow(tail, tip)
    spark_out = MM.text(found.spark_out_time, "s", 3) if found.needs_spark_out else "not needed"
    lines = [f"Deflection {MM.text(found.steady_deflection, 'um', 3)}", f"Spark-out {spark_out}"]
    yield marks.Label(tip, lines)


METHOD = Method(
    title="Grinding cycle and spark-out",
    russian_title="Упругие отжатия и цикл круглого шлифования",
    purpose="Gives the spring-back between wheel and work in cylindrical grinding, the spark-out "
    "that brings it within tolerance, and the times of three infeed cycles.",
    provenance=Provenance(
        source='Authors unknown, "More efficient machining of parts with wear-resistant '
        'hard-facing", Vestnik Mashinostroeniya, 2020, no. 4',
        fidelity="article plus closures",
        article=[
            "A steady deflection in proportion to the removal rate, and a spark-out time that is "
            "logarithmic in the deflection. Both formulas are missing from the copy used, and are "
            "restored from its symbols and its wording.",
            "Two cycles: spark-out alone, and roughing followed by spark-out.",
        ],
        closures=[
            "The duration of roughing, the cycle at constant feed and the peak force.",
            "Machine and part as springs in series.",
            "The article has no values for the cutting stress, force ratio or stiffness. Those of "
            "the example are assumed; measure your own.",
        ],
        corrections=[
            "The speed in the formulas is that of the wheel, as the balance of power requires. "
            "The article names it a critical speed of the part."
        ],
        not_reproduced=[
            "Its trial gained 15 to 30 % in output by creep feed. Here equal removal rates give "
            "equal times, unless you give each process its own cutting stress or force ratio."
        ],
        limits=[
            "One stiffness serves for the whole face. With that of the softest place the "
            "deflection and spark-out are on the safe side; taper and barrel are not given.",
            "Wheel wear, burn, chatter, thermal growth, and the least force at which a wheel cuts.",
            "A study's load is judged by its line of action and by the face's motion. A load on a "
            "bore inside the ground face can pass for one on it.",
        ],
    ),
    system=MM,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "part_diameter": 54,
        "part_length": 200,
        "stock": 0.2,
        "allowed_error": 5,
        "cutting_stress": 100,
        "grinding_ratio": 0.4,
        "system_stiffness": 10,
        "wheel_speed": 35,
        "traverse_feed": 10,
        "part_speed": 30,
        "depth_of_cut": 0.01,
    },
    headline=("steady_deflection", "spark_out_time", "two_stage_time"),
    rules=(either("system_stiffness", ("machine_stiffness", "part_stiffness")),),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick the ground cylinder for its size; it is labelled with the deflection and "
        "spark-out. For part_stiffness, also pick a solved study with one radial force on an edge "
        "or narrow band of that face, and give machine_stiffness. Of several studies the softest "
        "counts.",
        take=take,
        check=check,
        draw=draw,
    ),
)
