"""The settings of a pin-on-disc rig, and when its friction trace has run in."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy.integrate import trapezoid

from ..frame import (
    SI,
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
    array,
    count,
    number,
    result,
    rounds,
    together,
)
from ..frame.fields import MAX_VALUES

_SLACK = 1e-3  # of a pin's diameter, by which it may stand off its track or plane


class Inputs(Fields):
    pin_count: int = count("Pins that share the load", 3, at_least=1, at_most=10_000)
    pin_diameter: float = number("mm", "Of a pin's flat end", 10, above=0)
    track_radius: float = number("mm", "From the disc's axis to a pin's centre", 35, above=0)
    contact_pressure: float = number("MPa", "Wanted under the pins", 2, above=0)
    sliding_speed: float = number("m/s", "Wanted at the pins' centres", 0.5, above=0)
    steady_friction: float = number("", "At or below this the pair has run in", 0.02, above=0)
    run_in_time: float | None = number("s", "If it is known and there is no trace", None, above=0)
    times: np.ndarray | None = array(
        "s", "Of the readings, from the start of sliding", None, length=(2, MAX_VALUES)
    )
    friction_trace: np.ndarray | None = array(
        "", "Friction coefficient at each time", None, length=(2, MAX_VALUES), usual=(0, 2)
    )
    reference_run_in_time: float | None = number("s", "With the base oil alone", None, above=0)


class Results(Fields):
    normal_load: float = result("N", "On all pins together")
    disc_speed: float = result("rpm", "To set on the rig")
    pv: float = result("MPa*m/s", "Pressure times speed")
    steady_torque: float = result("N*m", "At the steady friction")
    steady_power: float = result("W", "At the steady friction")
    friction_work: float | None = result("kJ", "Over the whole trace")
    settled: bool | None = result("", "Whether the trace ends at or below the steady friction")
    settling_time: float | None = result("s", "After which friction stays down")
    run_in_distance: float | None = result("m", "Slid until then")
    run_in_speedup: float | None = result("", "How many times sooner than the base oil")


def last_crossing(times: np.ndarray, trace: np.ndarray, level: float) -> float | None:
    """When the trace comes down to the level for good; None if it ends above it."""
    if trace[-1] > level:
        return None
    if not (above := np.flatnonzero(trace > level)).size:
        return float(times[0])
    last = above[-1]
    share = (trace[last] - level) / (trace[last] - trace[last + 1])
    return float(times[last] + share * (times[last + 1] - times[last]))


def _check_rig(given: Inputs, run: Run) -> None:
    if given.pin_diameter >= 2 * given.track_radius:
        raise InputError(
            "The pins reach the disc's axis. Make pin_diameter less than twice track_radius."
        )
    pitch = 2 * given.track_radius * math.sin(math.pi / max(given.pin_count, 2))
    if given.pin_diameter > pitch * (1 + 1e-9):
        run.warn("So many pins do not fit on one track. Check pin_count and pin_diameter.")


def _settling(given: Inputs, times: np.ndarray, trace: np.ndarray, run: Run) -> float | None:
    if len(times) != len(trace):
        raise InputError(
            f"times has {len(times)} values and friction_trace {len(trace)}. Give one reading "
            "for each time."
        )
    if (np.diff(times) <= 0).any():
        raise InputError("times does not rise throughout. Put the readings in order, each once.")
    if given.run_in_time is not None:
        run.warn("run_in_time is not used, as there is a trace.")
    time = last_crossing(times, trace, given.steady_friction)
    if time is None:
        run.warn("The trace ends above steady_friction, so it has no settling time. Test longer.")
    elif time < 0:
        raise InputError("The trace settles before time 0. Count times from the start of sliding.")
    elif time == times[0]:
        run.warn("The trace never exceeds steady_friction, so any run-in came before it began.")
    return time


def calculate(given: Inputs, run: Run) -> Results:
    _check_rig(given, run)
    speed, reference = given.sliding_speed, given.reference_run_in_time
    load = given.contact_pressure * given.pin_count * math.pi * given.pin_diameter**2 / 4
    time, work, settled = given.run_in_time, None, None
    if given.times is not None and given.friction_trace is not None:
        time = _settling(given, given.times, given.friction_trace, run)
        work = load * speed * float(trapezoid(given.friction_trace, given.times))
        settled = time is not None
    return Results(
        normal_load=load,
        disc_speed=speed / given.track_radius,
        pv=given.contact_pressure * speed,
        steady_torque=given.steady_friction * load * given.track_radius,
        steady_power=given.steady_friction * load * speed,
        friction_work=work,
        settled=settled,
        settling_time=time,
        run_in_distance=None if time is None else speed * time,
        run_in_speedup=reference / time if reference and time else None,
    )


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    load, speed = SI.text(found.normal_load, "N"), SI.text(found.disc_speed, "rpm")
    torque = SI.text(found.steady_torque, "N*m", 3)
    yield Verdict("Rig", f"{load} at {speed}; {torque} once run in")
    if found.settling_time is not None and found.run_in_distance is not None:
        text = f"{SI.text(found.settling_time, 's')}, or {SI.text(found.run_in_distance, 'm')}"
        if found.run_in_speedup is not None:
            text += f"; {found.run_in_speedup:.3g} times as fast as with the base oil"
        yield Verdict("Run-in", text, found.settled)
    elif found.settled is not None:
        yield Verdict("Run-in", f"friction ends above {given.steady_friction:.3g}", False)


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    if given.times is None and found.settling_time is None:
        return
    level = [given.steady_friction]
    for axis, rate in ((Axis("Time", "s"), 1.0), (Axis("Distance", "m"), given.sliding_speed)):
        curves = []
        if given.times is not None and given.friction_trace is not None:
            curves.append(Curve("Measured", rate * given.times, given.friction_trace))
        curves.append(Curve("Steady friction", y=level, style="level"))
        if found.settling_time is not None:
            curves.append(Curve("Settled", [rate * found.settling_time], level, "points"))
        if reference := given.reference_run_in_time:
            curves.append(Curve("Base oil settles", [rate * reference], style="upright"))
        yield Plot(f"Friction against {axis.label.lower()}", axis, Axis("Friction"), curves)


def _pins(picked: Picked) -> tuple[float, np.ndarray]:
    """The pins' diameter, and their centres (n, 2) in the axes of the first flat face."""
    ends = picked.faces_of("plane")
    rims = rounds.whole_circles(ends)
    discs = sum(math.pi * rim.radius**2 for rim in rims)
    if not rims or not math.isclose(discs, sum(end.area for end in ends), rel_tol=1e-4):
        raise InputError("Pick the whole flat, round end of each pin, and no other flat face.")
    if not rounds.same_size(rims[0].radius, rims[-1].radius):
        raise InputError("The flat faces differ in diameter. Pick only pin ends of one size.")
    diameter, axes = 2 * rims[0].radius, ends[0].axes
    if max(np.abs(axes.local(rim.points)[:, 2]).max() for rim in rims) > _SLACK * diameter:
        raise InputError("The pin ends are not in one plane. Pick those that touch the disc.")
    return diameter, axes.local([rim.centre for rim in rims])[:, :2]


def _track_centre(picked: Picked, centres: np.ndarray) -> np.ndarray | None:
    """On a picked cylinder's axis, or else equally far from all pins. One pin cannot tell."""
    axes = picked.faces_of("plane")[0].axes
    if cylinders := picked.faces_of("cylinder"):
        rim = cylinders[0]
        square = rounds.same_size(abs(rim.axes.rows[2] @ axes.rows[2]), 1)
        if not (square and all(map(rim.coaxial, cylinders))):
            raise InputError("Pick only cylinders on the disc's axis, square to the pin ends.")
        return axes.local(rim.axes.origin)[:2]
    if len(centres) == 1:
        return None
    # |x − c|² is the same for all pins. For two, the least solution is their midpoint.
    arms = centres - centres.mean(axis=0)
    squares = np.sum(arms**2, axis=1)
    return centres.mean(axis=0) + np.linalg.lstsq(2 * arms, squares - squares.mean(), 1e-6)[0]


def take(picked: Picked) -> dict[str, Any]:
    diameter, centres = _pins(picked)
    taken = {"pin_count": len(centres), "pin_diameter": diameter}
    if (centre := _track_centre(picked, centres)) is None:
        return taken
    radii = np.linalg.norm(centres - centre, axis=1)
    if radii.max() - radii.min() > _SLACK * diameter or radii.min() <= diameter / 2:
        raise InputError(
            "The pins do not lie on one circle round the disc's axis. Pick the ends of one "
            "track's pins, and no cylinder but the disc's rim or spindle."
        )
    return taken | {"track_radius": radii.mean()}


def check(given: Inputs, found: Results, picked: Picked) -> Iterator[str]:
    diameter, centres = _pins(picked)
    if (centre := _track_centre(picked, centres)) is None:
        yield "One pin does not show track_radius. Check it, or pick the disc's rim as well."
    elif len(centres) == 2 and not picked.faces_of("cylinder"):
        yield "The two pins are taken to stand opposite. Pick the disc's rim as well to be sure."
    elif len(centres) > 1 and math.dist(centre, centres.mean(axis=0)) > 0.01 * diameter:
        yield "The picked pins are unbalanced, so they share the load unequally. Is one left out?"


METHOD = Method(
    title="Pin-on-disc test and its run-in",
    russian_title="Приработка в испытании «палец — диск»",
    purpose="Gives the load and speed to set on a pin-on-disc rig, and finds from its friction "
    "trace how quickly a lubricant runs the pair in.",
    provenance=Provenance(
        source="M. V. Boiko, A. P. Sychev, I. V. Kolesnikov, S. F. Ermakov, E. B. Shershnev, "
        '"Cholesterol esters and the formation of antifriction films", Assembling in Mechanical '
        "Engineering and Instrument-Making, 2019, vol. 20, no. 5",
        fidelity="article plus closures",
        article=[
            "The rig, which the defaults describe.",
            "Judging an additive by the time until friction is 0.02. It reports 20000 s for "
            "dioctyl sebacate, and 13000 s and 1000 s with 3 % of cholesteryl caproate and oleate.",
        ],
        closures=[
            "Every formula, since the article has none. Friction acts at the pins' centres.",
            "A trace has settled when it drops to the steady level for the last time.",
        ],
        not_reproduced=["The measured curves were not available. The example's trace is made up."],
        limits=[
            "Film chemistry and wear: a test is reduced, and none is predicted.",
            "Noise: one late spike above the level delays the settling time, so smooth it first.",
        ],
    ),
    system=SI,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "times": [0, 1000, 2000, 3500, 5000, 6500, 8000, 10000, 12000, 16000, 22000],
        "friction_trace": [
            0.09,
            0.071,
            0.052,
            0.031,
            0.019,
            0.025,
            0.021,
            0.017,
            0.016,
            0.015,
            0.015,
        ],
        "reference_run_in_time": 20000,
    },
    headline=("normal_load", "disc_speed", "settling_time", "run_in_speedup"),
    rules=(together("times", "friction_trace"),),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick the flat end of every pin, which gives their number, diameter and track "
        "radius. With one or two pins, pick the disc's rim too. Nothing is drawn.",
        take=take,
        check=check,
    ),
)
