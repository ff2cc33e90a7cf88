"""Linear feedback that gives a Van der Pol oscillator a chosen amplitude and frequency."""

from __future__ import annotations

import math
import warnings
from collections.abc import Iterator
from dataclasses import replace
from itertools import count as counter
from typing import Any, NamedTuple

import numpy as np
from scipy.integrate import odeint
from scipy.optimize import minimize_scalar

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
    choice,
    detail,
    number,
    result,
)
from ..frame.systems import Amount
from ._self_excited import (
    Motion,
    OddForce,
    amplitude_verdict,
    lowest_mode,
    motion_plots,
    peak,
    target_plots,
    warn_unless_steady,
)

_SMOOTHING = 1e-4  # sign y is simulated as tanh(y/_SMOOTHING)
_SEARCHED = np.geomspace(0.01, 10, 1201)  # amplitudes, over amplitude_scale
_RUNAWAY = 1e3  # times the greatest amplitude among the inputs
_START_CALLS = 200_000  # spared for a hard start, before a run is judged by its pace
_MOST_PERIODS, _MOST_SAMPLES = 10_000, 2_000_000


class Fineness(NamedTuple):
    tolerance: float
    samples: int  # in a period, at least
    most_calls: int  # of the equation, in a run


_ANSWER, _SWEEP = Fineness(1e-9, 400, 5_000_000), Fineness(1e-5, 40, 30_000)


class Inputs(Fields):
    target_amplitude: float = number("", "A, in any unit of length", above=0)
    excitation: float = number("", "ε, of the driving force ε (1 − (x/a)^p) v", 1, above=0)
    amplitude_scale: float = number("", "a, beyond which that force damps", 1, above=0)
    exponent: str = choice("p", ("2", "4"), "2")
    natural_frequency: float = number("", "ω0, in radians per any unit of time", 1, above=0)
    control_frequency: float | None = number("", "ω; natural_frequency if not given", None, above=0)
    linear_damping: float = number("", "μ, of the resistance 2μv", 0)
    damping_sign: float = number("", "k1, of −k1 sign v; negative for dry friction", 0)
    quadratic_damping: float = number("", "k2, of k2 v abs(v)", 0)
    cubic_damping: float = number("", "k3, of k3 v³", 0)
    stiffness_sign: float = number("", "n1, of the restoring force −n1 sign x", 0)
    quadratic_stiffness: float = number("", "n2, of n2 x abs(x)", 0)
    cubic_stiffness: float = number("", "n3, of n3 x³", 0)
    linearisation: str = choice(
        "printed repeats the article's error for p = 4", ("exact", "printed"), "exact"
    )
    initial_displacement: float = number("", "At the start of the simulation", 0)
    initial_velocity: float = number("", "At the start of the simulation", 0.1)
    duration: float = number("", "Of the simulation; at least ten periods", 100, above=0)

    @property
    def frequency(self) -> float:
        return self.control_frequency or self.natural_frequency

    @property
    def spring(self) -> OddForce:
        """f1, which leaves out ω0² x."""
        return OddForce(-self.stiffness_sign, 0, self.quadratic_stiffness, self.cubic_stiffness)

    @property
    def damping(self) -> OddForce:
        linear = 2 * self.linear_damping
        return OddForce(-self.damping_sign, linear, self.quadratic_damping, self.cubic_damping)

    @property
    def start_size(self) -> float:
        return math.hypot(self.initial_displacement, self.initial_velocity / self.frequency)


class Results(Fields):
    neutral_amplitude: float = result("", "The target for which the gains are least")
    action: str = result("", "quench, excite or none")
    displacement_gain: float = result("", "gx, in u = gx x + gv v")
    velocity_gain: float = result("", "gv, in the same law")
    cycle_stable: bool = result("", "Whether damping grows with amplitude at the target")
    final_amplitude: float = result("", "Greatest displacement in the run's last quarter")
    final_frequency: float | None = result("", "Angular, of the last whole cycle")
    peak_control: float = result("", "Greatest force per unit mass in the run")
    control_effort: float = result("", "∫u² dt over the run")
    motion: list[np.ndarray] = detail()


def _saturation(given: Inputs, amplitude: Amount) -> Amount:
    """c (A/a)^p, where c is the mean of 2 sin^p φ cos² φ. The article has 2^−p for it."""
    power = int(given.exponent)
    share = 1 / 8 if power == 4 and given.linearisation == "exact" else 2.0**-power
    return share * (amplitude / given.amplitude_scale) ** power


def equivalent_stiffness(given: Inputs, amplitude: Amount) -> Amount:
    """g1(A)."""
    return given.spring.harmonic(amplitude) / amplitude


def equivalent_damping(given: Inputs, amplitude: Amount, frequency: float) -> Amount:
    """g2(A, ω)/ω."""
    speed = frequency * amplitude
    driven = given.excitation * (1 - _saturation(given, amplitude))
    return given.damping.harmonic(speed) / speed - driven


def gains(given: Inputs) -> tuple[float, float]:
    """gx = ω0² − ω² + g1 and gv = g2/ω, which cancel the first harmonics at the target."""
    target, frequency = given.target_amplitude, given.frequency
    on_x = given.natural_frequency**2 - frequency**2 + equivalent_stiffness(given, target)
    return on_x, equivalent_damping(given, target, frequency)


def damping_rises(given: Inputs, amplitude: float, frequency: float) -> bool:
    """∂g2/∂A > 0, so that a cycle of this amplitude attracts its neighbours."""
    limiting = given.excitation * int(given.exponent) * _saturation(given, amplitude) / amplitude
    return limiting + frequency * given.damping.equivalent_slope(frequency * amplitude) > 0


def control_cost(given: Inputs, amplitude: Amount) -> Amount:
    """J(A) = g1² + g2², at the natural frequency."""
    natural = given.natural_frequency
    damping = natural * equivalent_damping(given, amplitude, natural)
    return equivalent_stiffness(given, amplitude) ** 2 + damping**2


def neutral_amplitude(given: Inputs, run: Run) -> float:
    """The least of all minima of J. Among equal ones, the largest stable cycle is taken."""

    def cost(amplitude: float) -> float:
        return control_cost(given, amplitude)

    grid = given.amplitude_scale * _SEARCHED
    costs = np.pad(control_cost(given, grid), 1, constant_values=np.inf)
    minima = []
    for at in np.flatnonzero((costs[1:-1] < costs[:-2]) & (costs[1:-1] <= costs[2:])).tolist():
        bounds = grid[max(at - 1, 0)], grid[min(at + 1, len(grid) - 1)]
        found = minimize_scalar(cost, bounds=bounds, method="bounded", options={"xatol": 0})
        minima.append(float(min(grid[at], found.x, key=cost)))
    least = min(map(cost, minima))
    equal = [each for each in minima if cost(each) - least <= 1e-10 * cost(1.1 * each)]
    best = max(equal, key=lambda each: (damping_rises(given, each, given.natural_frequency), each))
    if len(equal) > 1:
        run.warn(
            f"The amplitudes {' and '.join(map(figure, equal))} need equally little control. "
            f"neutral_amplitude and action go by {figure(best)}."
        )
    if not 1.0001 * grid[0] < best < 0.9999 * grid[-1]:
        run.warn(
            "neutral_amplitude lies at an end of the search, 0.01 to 10 times amplitude_scale. "
            "The true one is beyond it, or there is none."
        )
    return best


def _periods(given: Inputs) -> float:
    return given.duration * max(given.frequency, given.natural_frequency) / (2 * math.pi)


def _damping_rate(given: Inputs) -> float:
    """Roughly one over the duration of the jumps in a relaxation oscillation."""
    return given.excitation + abs(gains(given)[1]) + 2 * abs(given.linear_damping)


def _noise(given: Inputs, fineness: Fineness) -> float:
    """The integrator's absolute tolerance on x."""
    return 1e-2 * fineness.tolerance * min(given.start_size, given.target_amplitude)


def _diverges() -> InputError:
    return InputError(
        "The motion grows without bound. Choose another target_amplitude or a smaller start, and "
        "check the signs of the quadratic and cubic terms."
    )


def _too_stiff() -> InputError:
    return InputError(
        "The motion has parts too fast to follow for so long. Lower duration, excitation or "
        "target_amplitude, and check the sizes of the nonlinear terms."
    )


def simulate(given: Inputs, fineness: Fineness, run: Run) -> Motion:
    """x'' + ω0² x + f1(x) + f2(v) − ε (1 − (x/a)^p) v = u, by LSODA, which copes with stiffness."""
    on_x, on_v = gains(given)
    spring = given.spring._replace(linear=given.natural_frequency**2 - on_x)
    n0, n1, n2, n3 = spring
    k0, k1, k2, k3 = given.damping
    excitation, scale, power = given.excitation, given.amplitude_scale, int(given.exponent)
    k1 -= on_v + excitation
    rate, calls = _damping_rate(given), counter(1)
    farthest = _RUNAWAY * max(given.target_amplitude, scale, given.start_size)
    fastest = farthest * (given.frequency + rate)

    def slopes(state: np.ndarray, time: float) -> tuple[float, float]:
        x, v = state.tolist()
        if not (abs(x) < farthest and abs(v) < fastest):
            raise _diverges()
        if not (called := next(calls)) % 10_000:
            allowed = fineness.most_calls * time / given.duration + _START_CALLS
            if called >= min(allowed, fineness.most_calls):
                raise _too_stiff()
            run.progress(f"Simulating: {100 * time / given.duration:.0f} %")
        restoring = n0 * math.tanh(x / _SMOOTHING) + x * (n1 + n2 * abs(x) + n3 * x * x)
        viscosity = k1 + k2 * abs(v) + k3 * v * v + excitation * (x / scale) ** power
        return v, -restoring - k0 * math.tanh(v / _SMOOTHING) - viscosity * v

    samples = fineness.samples * max(_periods(given), given.duration * rate / 25)
    times = np.linspace(0, given.duration, 4 * math.ceil(min(samples, _MOST_SAMPLES) / 4) + 1)
    with warnings.catch_warnings(action="ignore"):
        states, report = odeint(
            slopes,
            (given.initial_displacement, given.initial_velocity),
            times,
            rtol=fineness.tolerance,
            atol=_noise(given, fineness) * np.array([1, given.frequency]),
            mxstep=fineness.most_calls,
            full_output=True,
        )
    if "successful" not in report["message"]:
        raise _too_stiff()
    x, v = states.T
    if x[-1] * v[-1] > 0 and _escaped(spring, max(k0, 0), abs(x[-1])):
        raise _diverges()
    return Motion(times, x, v, on_x * x + on_v * v)


def _escaped(spring: OddForce, friction: float, distance: float) -> bool:
    """Whether, from this distance on, the spring pushes outwards harder than friction holds."""
    holding = [*spring[:0:-1], spring.sign + friction]
    beyond = [root for root in np.roots(holding) if not root.imag and root.real > distance]
    return bool(np.polyval(holding, distance) < 0) and not beyond


def _check(given: Inputs, run: Run) -> None:
    if not given.start_size:
        raise InputError("At rest nothing starts. Give initial_displacement or initial_velocity.")
    ten_periods = figure(20 * math.pi / given.frequency)
    if _periods(given) < 9.99:
        raise InputError(f"duration is under ten periods. Make it at least {ten_periods}.")
    if _periods(given) > _MOST_PERIODS:
        raise InputError(f"duration is over {_MOST_PERIODS} periods. Ten take {ten_periods}.")
    if given.duration * given.frequency < 9.99 * 2 * math.pi:
        run.warn(f"duration is under ten periods of the control. Raise it to {ten_periods}.")
    if given.exponent == "4" and given.linearisation == "printed":
        run.warn("The printed coefficient is wrong and misses the target. Use it only to compare.")
    for name, swing in (("stiffness_sign", 1), ("damping_sign", given.frequency)):
        if getattr(given, name) and swing * given.target_amplitude < 100 * _SMOOTHING:
            run.warn(
                f"The motion is so small that smoothing the step of {name} distorts it. Work in "
                "a smaller unit of length."
            )


def calculate(given: Inputs, run: Run) -> Results:
    _check(given, run)
    target, neutral = given.target_amplitude, neutral_amplitude(given, run)
    motion, (on_x, on_v) = simulate(given, _ANSWER, run), gains(given)
    warn_unless_steady(motion.last(0.25), target, "final_amplitude", "duration", run)
    frequency = motion.frequency(1e3 * _noise(given, _ANSWER) * given.frequency)
    if frequency is None:
        run.warn("The run holds no whole cycle about zero, so it has no final_frequency.")
    action = "quench" if target < neutral else "excite"
    return Results(
        neutral_amplitude=neutral,
        action="none" if abs(target / neutral - 1) < 1e-3 else action,
        displacement_gain=on_x,
        velocity_gain=on_v,
        cycle_stable=damping_rises(given, target, given.frequency),
        final_amplitude=motion.last(0.25).amplitude,
        final_frequency=frequency,
        peak_control=peak(motion.control),
        control_effort=motion.effort[-1],
        motion=motion.kept(),
    )


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    on_x, on_v = figure(found.displacement_gain), figure(found.velocity_gain)
    purpose = "" if found.action == "none" else f", to {found.action}"
    yield Verdict("Gains", f"{on_x} on displacement, {on_v} on velocity{purpose}")
    yield amplitude_verdict(found.final_amplitude, given.target_amplitude)
    if found.final_frequency is not None:
        yield Verdict(
            "Frequency", f"{figure(found.final_frequency)}, for {figure(given.frequency)}"
        )
    cycle = "stable" if found.cycle_stable else "unstable: the motion leaves it"
    yield Verdict("Target cycle", cycle, found.cycle_stable)


def _swept(given: Inputs, **changes: Any) -> tuple[float, float]:
    """The amplitude and effort of a coarser run; NaN, a gap in the curve, if it fails."""
    try:
        motion = simulate(replace(given, **changes), _SWEEP, Run())  # type: ignore[type-var]
    except InputError:
        return math.nan, math.nan
    return motion.last(0.25).amplitude, motion.effort[-1]


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    motion, target, neutral = Motion(*found.motion), given.target_amplitude, found.neutral_amplitude
    yield from motion_plots(motion, target)
    spent = [Curve("", motion.times, motion.effort)]
    yield Plot("Running effort", Axis("Time"), Axis("Control effort"), spent)
    span = np.linspace(0.5 * min(target, neutral), 1.3 * max(target, neutral), 200)
    costs = [
        Curve("", span, control_cost(given, span)),
        Curve("Neutral", x=[neutral], style="upright"),
        Curve("This target", [target], [control_cost(given, target)], "points"),
    ]
    yield Plot("Need for control", Axis("Target amplitude"), Axis("J = g1² + g2²"), costs)
    targets = np.union1d(np.linspace(span[0], span[-1], 11), [target])
    amplitudes = [Curve("This design", [target], [found.final_amplitude], "points")]
    efforts = [Curve("This design", [target], [found.control_effort], "points")]
    for frequency in (share * given.frequency for share in (0.8, 1, 1.2)):
        swept = [
            _swept(given, target_amplitude=each, control_frequency=frequency)
            for each in targets.tolist()
        ]
        if np.isfinite(swept).any():
            for curves, values in zip((amplitudes, efforts), np.transpose(swept), strict=True):
                curves.append(Curve(f"ω = {figure(frequency)}", targets, values))
    yield from target_plots(targets, amplitudes, efforts, neutral)


def take(picked: Picked) -> dict[str, Any]:
    natural = lowest_mode(picked)
    return {"natural_frequency": natural, "duration": 100 / natural}


def slow(given: Inputs) -> bool:
    return _periods(given) > (30 if given.damping_sign or given.stiffness_sign else 100)


METHOD = Method(
    title="Feedback control of a Van der Pol cycle",
    russian_title="Гашение и возбуждение автоколебаний системы Ван дер Поля",
    purpose="Gives two feedback gains that steer a self-excited vibration to a wanted amplitude "
    "and frequency, and simulates what is reached and at what effort. Numbers carry no units: "
    "take any for length and time, with angular frequencies and forces divided by the mass.",
    provenance=Provenance(
        source='B.M. Erlikh, "Changing the state of self-oscillation in a Van der Pol system with '
        'complex nonlinearities", Assembling in Mechanical Engineering and Instrument-Making, '
        "2020, no. 2",
        fidelity="article plus closures",
        article=[
            "The oscillator, the control law by harmonic linearisation, and the neutral amplitude.",
            "Its four efforts are met within 0.4 %. It states no start or duration; the defaults "
            "are those that fit them.",
        ],
        closures=[
            "The range searched for the neutral amplitude, and the test of the cycle's stability.",
            "The simulation and its measures, with sign y smoothed to tanh(y/0.0001).",
            "An amplitude over 10 % off the target is marked as failed.",
        ],
        corrections=[
            "With p = 4 the first harmonic has the factor 1/8, where the article has 1/16. Its "
            "gains reach only 84 % of the target; linearisation = printed shows that.",
            "Formula 6 is read as the amplitude at which J is least, not as that least value.",
        ],
        limits=[
            "Strong nonlinearity slows the cycle: with ε = 10 and A = 1 its frequency is 0.764.",
            "Efforts can be compared only between runs of one start and one duration.",
            "The curves against the target have gaps where a run diverges or is very long.",
            "Further modes, and the actuator's lag and saturation.",
        ],
    ),
    system=SI,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={"target_amplitude": 1, "excitation": 1},
    headline=("displacement_gain", "velocity_gain", "final_amplitude", "control_effort"),
    verdicts=verdicts,
    plots=plots,
    slow=slow,
    on_model=OnModel(
        help="Pick a solved modal study: its lowest mode gives natural_frequency in rad/s and a "
        "duration of 16 periods, so work in seconds. Multiply peak_control by the modal mass for "
        "the actuator's force. Nothing is drawn.",
        take=take,
    ),
)
