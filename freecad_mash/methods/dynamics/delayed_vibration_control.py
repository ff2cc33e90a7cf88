"""Feedback that holds a self-excited oscillator at an amplitude although the actuator lags."""

from __future__ import annotations

import math
from array import array as packed
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import brentq

from ...wording import number as figure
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
    count,
    detail,
    number,
    result,
)
from ._self_excited import (
    Motion,
    OddForce,
    amplitude_verdict,
    lowest_mode,
    motion_plots,
    target_plots,
    warn_unless_steady,
)

_WINDOW = 20  # periods at the end of a run, over which it is measured
_MOST_STEPS = 12_800  # in a period
_STABLE = 1.5  # the most that a step times the fastest rate may be; Runge–Kutta fails at 2.8


class Fineness(NamedTuple):
    steps: int  # in a period, unless the motion needs more
    most: int  # in a run


_ANSWER, _SWEEP = Fineness(400, 2_000_000), Fineness(48, 30_000)


class Inputs(Fields):
    target_amplitude: float = number("", "A, in any unit of length", above=0)
    natural_frequency: float = number("", "ω0, in radians per any unit of time", 1, above=0)
    control_frequency: float | None = number("", "ω; natural_frequency if not given", None, above=0)
    quadratic_damping: float = number("", "k1, of the force k1 v abs(v)", 0.1, at_least=0)
    negative_dry_friction: float = number("", "k2, of the force −k2 sign v", 0.3, at_least=0)
    linear_damping: float = number("", "k3, of the force 2 k3 v; negative feeds the motion", -0.5)
    cubic_damping: float = number("", "k4, of the force k4 v³", 0.5, at_least=0)
    parametric_depth: float = number("", "h, of the stiffness ω0² (1 + h cos 2ω0t)", 0, at_least=0)
    forcing_amplitude: float = number("", "B, of the disturbance B sin ω0t", 0, at_least=0)
    delay: float = number("", "τ, by which the actuator lags", 0, at_least=0)
    initial_amplitude: float = number("", "Of the harmonic motion before the start", 1, above=0)
    periods: int = count("Of ω, to simulate; the last 20 count", 60, at_least=30, at_most=5000)

    @property
    def frequency(self) -> float:
        return self.control_frequency or self.natural_frequency

    @property
    def damping(self) -> OddForce:
        dry, linear = -self.negative_dry_friction, 2 * self.linear_damping
        return OddForce(dry, linear, self.quadratic_damping, self.cubic_damping)


class Results(Fields):
    neutral_amplitude: float = result("", "The target that needs no damping force")
    mode: str = result("", "damping below neutral_amplitude, else excitation")
    stiffness_gain: float = result("", "b1, for an actuator without lag")
    damping_gain: float = result("", "b2, for an actuator without lag")
    position_gain: float = result("", "g1, in u = g1 x(t − τ) + g2 v(t − τ)/ω")
    velocity_gain: float = result("", "g2, in the same law")
    harmonic_effort: float = result("", "∫u² dt over a period, if the motion were harmonic")
    delay_limit: float | None = result("", "Estimate of the longest lag that damping bears")
    steady_amplitude: float = result("", "Simulated with g1 and g2")
    control_effort: float = result("", "Simulated ∫u² dt per period")
    uncorrected_amplitude: float = result("", "Simulated with b1 and b2, and the lag")
    free_amplitude: float = result("", "Simulated without control")
    motion: list[np.ndarray] = detail()


def damping_gain(given: Inputs, amplitude: float) -> float:
    """b2: the first harmonic of the damping, less the most that the disturbances can feed in."""
    resisted = given.damping.harmonic(given.frequency * amplitude) - given.forcing_amplitude
    return resisted / amplitude - given.natural_frequency**2 * given.parametric_depth / 2


def neutral_amplitude(given: Inputs) -> float:
    """The root of b2, which rises with the amplitude; 0 if it has none."""
    low, high = 1e-60, 1e60
    if damping_gain(given, low) >= 0:
        return 0.0
    if damping_gain(given, high) <= 0:
        raise InputError("Nothing limits the motion. Raise quadratic_damping or cubic_damping.")
    return 10 ** brentq(lambda power: damping_gain(given, 10**power), -60, 60, xtol=1e-15)


def prompt_gains(given: Inputs) -> complex:
    """b1 + i b2."""
    stiffness = given.natural_frequency**2 - given.frequency**2
    return complex(stiffness, damping_gain(given, given.target_amplitude))


def corrected_gains(given: Inputs) -> complex:
    """g1 + i g2: the prompt gains, advanced by the phase ωτ that the actuator loses."""
    lag = given.frequency * given.delay
    return prompt_gains(given) * complex(math.cos(lag), math.sin(lag))


def _steps_needed(given: Inputs, gains: complex, speed: float) -> float:
    """In a period, for the integration to be stable up to this speed."""
    _, linear, quadratic, cubic = given.damping
    damping = abs(linear) + 2 * quadratic * speed + 3 * cubic * speed**2
    stiffness = given.natural_frequency**2 * (1 + given.parametric_depth) + abs(gains.real)
    rate = max(damping + abs(gains.imag) / given.frequency, 8 * math.sqrt(stiffness))
    return 2 * math.pi / given.frequency * rate / _STABLE


def _first_steps(given: Inputs, gains: complex, fineness: Fineness) -> int:
    speed = given.frequency * max(given.initial_amplitude, given.target_amplitude * bool(gains))
    resolved = fineness.steps * max(1, given.natural_frequency / given.frequency / 2)
    return math.ceil(max(resolved, 1.5 * _steps_needed(given, gains, speed)))


def simulate(given: Inputs, gains: complex, fineness: Fineness, run: Run) -> Motion | None:
    """Shortens the step until it suits the speeds that occur; None if that takes too many."""
    steps = _first_steps(given, gains, fineness)
    while steps <= _MOST_STEPS and steps * given.periods <= fineness.most:
        if motion := _integrate(given, gains, steps, run):
            return motion
        steps *= 2
    return None


def _integrate(given: Inputs, gains: complex, steps: int, run: Run) -> Motion | None:
    """x'' + ω0² (1 + h cos 2ω0t) x + f(x') = B sin ω0t + u by the classical Runge–Kutta rule,
    with `steps` in a period; None once they prove too few.

    u is the command g1 x + g2 x'/ω of a delay ago, interpolated linearly. Where that instant lies
    within the present step, it is interpolated towards the stage's own command.
    """
    frequency, natural, total = given.frequency, given.natural_frequency, steps * given.periods
    step = 2 * math.pi / frequency / steps
    half, lag = step / 2, given.delay / step
    on_x, on_v = gains.real, gains.imag / frequency
    dry, linear, quadratic, cubic = given.damping

    def acceleration(x: float, v: float, stiffness: float, force: float) -> float:
        if v > 0:
            return force - stiffness * x - dry - v * (linear + v * (quadratic + cubic * v))
        return (
            force - stiffness * x + (dry if v else 0) - v * (linear - v * (quadratic - cubic * v))
        )

    # commands[n] is that of `back` steps before step n. No run reaches past its own length of them.
    back = math.floor(lag) + 1
    phases = frequency * step * (np.arange(min(back, total + 3)) - float(back))
    commands = packed("d", given.initial_amplitude * (gains * np.exp(1j * phases)).real)
    x, v = given.initial_amplitude, 0.0
    xs, vs, us = packed("d", [x]), packed("d", [v]), packed("d")
    commands.append(on_x * x)
    late = back - lag
    mid_at, mid_late, mid_own = _tap(back, lag, 0.5)
    end_at, end_late, end_own = _tap(back, lag, 1)
    mid_x, mid_v, end_x, end_v = mid_own * on_x, mid_own * on_v, end_own * on_x, end_own * on_v
    mid_early, end_early = 1 - mid_own - mid_late, 1 - end_own - end_late
    for first in range(0, total, steps):
        run.progress(f"Simulating period {first // steps + 1}")
        angles = natural * (first * step + half * np.arange(2 * steps + 1))
        springs = (natural**2 * (1 + given.parametric_depth * np.cos(2 * angles))).tolist()
        pushes = (given.forcing_amplitude * np.sin(angles)).tolist()
        for n, k in zip(range(first, first + steps), range(0, 2 * steps, 2), strict=True):
            us.append(u := (1 - late) * commands[n] + late * commands[n + 1])
            mid = mid_early * commands[n + mid_at] + mid_late * commands[n + mid_at + 1]
            end = end_early * commands[n + end_at] + end_late * commands[n + end_at + 1]
            spring, mid, end = springs[k + 1], mid + pushes[k + 1], end + pushes[k + 2]
            a1 = acceleration(x, v, springs[k], u + pushes[k])
            x2, v2 = x + half * v, v + half * a1
            a2 = acceleration(x2, v2, spring, mid + mid_x * x2 + mid_v * v2)
            x3, v3 = x + half * v2, v + half * a2
            a3 = acceleration(x3, v3, spring, mid + mid_x * x3 + mid_v * v3)
            x4, v4 = x + step * v3, v + step * a3
            a4 = acceleration(x4, v4, springs[k + 2], end + end_x * x4 + end_v * v4)
            xs.append(x := x + step / 6 * (v + 2 * (v2 + v3) + v4))
            vs.append(v := v + step / 6 * (a1 + 2 * (a2 + a3) + a4))
            commands.append(on_x * x + on_v * v)
        speed = float(np.abs(vs[-steps:]).max())
        if not speed < 1e100 or _steps_needed(given, gains, speed) > steps:
            return None
    us.append((1 - late) * commands[total] + late * commands[total + 1])
    return Motion(step * np.arange(total + 1), np.array(xs), np.array(vs), np.array(us))


def _tap(back: int, lag: float, stage: float) -> tuple[int, float, float]:
    """For a stage at this share of a step: the earlier of two stored commands, the weight of the
    later one, and the weight of the stage's own."""
    if lag < stage:
        return back - 1, lag / stage, 1 - lag / stage
    place = back - lag + stage
    earlier = max(math.ceil(place) - 1, 0)
    return earlier, place - earlier, 0.0


def _window(given: Inputs, motion: Motion) -> Motion:
    return motion.last(_WINDOW / given.periods)


def _answer(given: Inputs, gains: complex, run: Run) -> Motion:
    if motion := simulate(given, gains, _ANSWER, run):
        return motion
    raise InputError(
        "The motion has parts too fast to follow for so long. Lower periods, target_amplitude, "
        "initial_amplitude or the damping, or bring control_frequency nearer natural_frequency."
    )


def calculate(given: Inputs, run: Run) -> Results:
    if not given.quadratic_damping + given.cubic_damping:
        raise InputError("Nothing limits the motion. Give quadratic_damping or cubic_damping.")
    if given.delay * given.frequency > 2e6 * math.pi:
        raise InputError("delay is over a million periods. Check its unit.")
    target, neutral = given.target_amplitude, neutral_amplitude(given)
    prompt, corrected = prompt_gains(given), corrected_gains(given)
    runs = {gains: _answer(given, gains, run) for gains in dict.fromkeys((corrected, prompt, 0j))}
    steady, uncorrected, free = (_window(given, runs[gains]) for gains in (corrected, prompt, 0j))
    if corrected.real > given.natural_frequency**2 and abs(steady.displacement).min() > target:
        run.warn(
            "position_gain outweighs the spring, and the mass drifts away: steady_amplitude is "
            "only how far it got. Shorten delay, or bring target_amplitude nearer the neutral one."
        )
    else:
        warn_unless_steady(steady, target, "steady_amplitude", "periods", run)
    if corrected != prompt:
        warn_unless_steady(uncorrected, target, "uncorrected_amplitude", "periods", run)
    warn_unless_steady(free, target, "free_amplitude", "periods", run)
    if given.delay * given.frequency > 2 * math.pi * (given.periods - _WINDOW) / 2:
        run.warn("The actuator still echoes the start when the run is measured. Raise periods.")
    return Results(
        neutral_amplitude=neutral,
        mode="damping" if target < neutral else "excitation",
        stiffness_gain=prompt.real,
        damping_gain=prompt.imag,
        position_gain=corrected.real,
        velocity_gain=corrected.imag,
        harmonic_effort=math.pi * (target * abs(prompt)) ** 2 / given.frequency,
        delay_limit=-2 * given.frequency / prompt.imag if prompt.imag < 0 else None,
        steady_amplitude=steady.amplitude,
        control_effort=steady.effort[-1] / _WINDOW,
        uncorrected_amplitude=uncorrected.amplitude,
        free_amplitude=free.amplitude,
        motion=runs[corrected].kept(),
    )


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    gains = f"{figure(found.position_gain)} on position, {figure(found.velocity_gain)} on velocity"
    yield Verdict("Gains", f"{gains}, for {found.mode}")
    yield amplitude_verdict(found.steady_amplitude, given.target_amplitude)
    if found.delay_limit is not None:
        text = f"{figure(given.delay)}, against a limit of about {figure(found.delay_limit, 3)}"
        if given.parametric_depth or given.forcing_amplitude:
            yield Verdict("Delay", f"{text}, which does not hold with disturbances")
        else:
            yield Verdict("Delay", text, given.delay < found.delay_limit)


def _swept(given: Inputs, gains: complex) -> tuple[float, float]:
    """The amplitude and effort of a coarser run; NaN, a gap in the curve, if it is too stiff."""
    if motion := simulate(given, gains, _SWEEP, Run()):
        window = _window(given, motion)
        return window.amplitude, window.effort[-1] / _WINDOW
    return math.nan, math.nan


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    target, neutral = given.target_amplitude, found.neutral_amplitude
    yield from motion_plots(Motion(*found.motion), target)
    given = replace(given, periods=min(given.periods, 60))  # type: ignore[type-var]
    targets = np.union1d(np.linspace(0.3, 1.3, 9) * max(target, neutral), [target])
    aimed = [replace(given, target_amplitude=each) for each in targets.tolist()]
    amplitudes, efforts = np.transpose([_swept(each, corrected_gains(each)) for each in aimed])
    reached = Curve("This design", [target], [found.steady_amplitude], "points")
    spent = Curve("This design", [target], [found.control_effort], "points")
    yield from target_plots(
        targets,
        [Curve("Simulated", targets, amplitudes), reached],
        [Curve("Simulated", targets, efforts), spent],
        neutral,
    )
    delays = np.linspace(0, max(3.5 / given.frequency, 1.2 * given.delay), 8)
    lagging = [replace(given, delay=each) for each in delays.tolist()]
    curves = [
        Curve(label, delays, [_swept(each, gains(each))[0] for each in lagging])
        for label, gains in (("Corrected gains", corrected_gains), ("Uncorrected", prompt_gains))
    ]
    both = [found.steady_amplitude, found.uncorrected_amplitude]
    curves += [
        Curve("Target", y=[target], style="level"),
        Curve("This delay", [given.delay] * 2, both, "points"),
    ]
    yield Plot("Amplitude against delay", Axis("Delay"), Axis("Amplitude"), curves)


def take(picked: Picked) -> dict[str, Any]:
    return {"natural_frequency": lowest_mode(picked)}


def slow(given: Inputs) -> bool:
    try:
        widest = max(given.initial_amplitude, neutral_amplitude(given))
        swinging = replace(given, initial_amplitude=widest)  # type: ignore[type-var]
        return given.periods * _first_steps(swinging, prompt_gains(given), _ANSWER) > 60_000
    except (ArithmeticError, ValueError, InputError):  # refused at once by the calculation
        return False


METHOD = Method(
    title="Vibration control with a lagging actuator",
    russian_title="Активное гашение и возбуждение колебаний при запаздывании управления",
    purpose="Gives feedback gains that keep chatter or stick-slip at a wanted amplitude in spite "
    "of the actuator's lag, and simulates the outcome. Forces are per unit mass, frequencies are "
    "angular, and any consistent units of length and time will do.",
    provenance=Provenance(
        source='B.M. Erlikh, "Active damping and excitation of oscillations allowing for control '
        'delay", Assembling in Mechanical Engineering and Instrument-Making, 2019, vol. 20, no. 5',
        fidelity="article plus closures",
        article=[
            "The oscillator, its gains by harmonic linearisation, and their turn through the "
            "phase of the lag.",
            "Neutral amplitudes of 1.7 and 1.6 at ω = 1 and 1.05; here 1.698 and 1.617.",
        ],
        closures=[
            "The start, the length and the measures of the simulation: Runge–Kutta at 400 steps a "
            "period or more. The swept curves use coarser steps and up to 60 periods, and have "
            "gaps where the motion outruns those steps.",
            "The harmonic effort, and the delay limit −2ω/b2 from the stability of the averaged "
            "phase.",
            "An amplitude over 10 % off the target is marked as failed.",
        ],
        corrections=[
            "Equation 2 has (ω0² − ω)² for b1, whose dimensions are wrong; ω0² − ω² is used.",
            "The written-out g1 and g2 have slips in π and a doubled term, so they are solved "
            "afresh from equation 6.",
        ],
        not_reproduced=[
            "That a lag below 2 matters little. For the target 2.7 of figure 2, the amplitude "
            "falls from 4.27 to 3.27 at a lag of 1."
        ],
        limits=[
            "A strongly nonlinear motion misses the target: trust the simulated amplitude.",
            "Disturbances enter b2 at their worst phase, which overdamps. The delay limit does "
            "not allow for their phase.",
            "Further modes, noise, and saturation of the actuator.",
        ],
    ),
    system=SI,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={"target_amplitude": 1.2, "delay": 2},
    headline=("position_gain", "velocity_gain", "steady_amplitude", "delay_limit"),
    verdicts=verdicts,
    plots=plots,
    slow=slow,
    on_model=OnModel(
        help="Pick a solved modal study: its lowest mode gives natural_frequency in rad/s, so "
        "give the other inputs in seconds. Nothing is drawn.",
        take=take,
    ),
)
