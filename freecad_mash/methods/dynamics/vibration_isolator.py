"""The spring and damper of a vibration mount, from a static test and a free decay."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from scipy.constants import g as GRAVITY
from scipy.fft import next_fast_len
from scipy.optimize import least_squares

from ...solvers.oscillator import Oscillator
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
    detail,
    either,
    masses,
    number,
    result,
    rounds,
)

_RUBBER_RATIO = (1, 2.5)  # of dynamic to static stiffness
_UNDAMPED = 1e-3  # a decrement this little below zero is the scatter of the record


class Inputs(Fields):
    mass: float = number("kg", "All that oscillates on the mounts", above=0)
    isolator_count: int = count("Mounts that share it", 1, at_least=1, at_most=10_000)
    forces: np.ndarray | None = array("N", "Static test, on all mounts", None, length=(2, 100_000))
    deflections: np.ndarray | None = array("mm", "At each force", None, length=(2, 100_000))
    stiffness: float | None = number("N/mm", "Static, of one mount", None, above=0)
    decay_signal: np.ndarray | None = array(
        "", "Free decay in any scale, over two periods or more", None, length=(6, 1_000_000)
    )
    sample_interval: float | None = number("ms", "Of decay_signal", None, above=0)
    peak_amplitudes: np.ndarray | None = array(
        "", "Successive peaks on one side of the rest level", None, length=(2, 10_000), above=0
    )
    peak_times: np.ndarray | None = array("s", "Of each peak", None, length=(2, 10_000))
    decrement: float | None = number("", "Logarithmic, if it is known", None, at_least=0)
    frequency: float | None = number("Hz", "Of the free decay, if it is known", None, above=0)
    excitation_frequency: float | None = number("Hz", "To be isolated", None, above=0)


class Results(Fields):
    static_stiffness: float | None = result("N/mm", "Of one mount")
    nonlinearity: float | None = result("", "Greatest miss of the line, over the forces' range")
    static_deflection: float | None = result("mm", "Under the weight of the mass")
    static_frequency: float | None = result("Hz", "That the static stiffness would give")
    log_decrement: float = result("", "Logarithm of the ratio of successive peaks")
    damped_frequency: float = result("Hz", "Of the free decay")
    decay_rate: float = result("1/s", "Of the envelope")
    damping_coefficient: float = result("N*s/m", "Of one mount")
    damping_ratio: float = result("", "Share of critical damping")
    natural_frequency: float = result("Hz", "Without damping")
    dynamic_stiffness: float = result("N/mm", "Of one mount, from the decay")
    dynamic_ratio: float | None = result("", "Dynamic over static stiffness")
    transmissibility: float | None = result("", "Share of the excitation that gets through")
    isolates: bool | None = result("", "Whether transmissibility is below 1")
    force_line: np.ndarray = detail()
    decay_start: list[float] = detail()


class Decay(NamedTuple):
    decrement: float
    period: float
    start: list[float]  # the rest level, and the first displacement from it and velocity


def _static(given: Inputs, mass: float) -> dict[str, Any]:
    """A least-squares line through the test of all the mounts."""
    stiffness, forces, deflections = given.stiffness, given.forces, given.deflections
    found: dict[str, Any] = {}
    if forces is not None and deflections is not None:
        if len(forces) != len(deflections):
            raise InputError("forces and deflections differ in length. Give them in pairs.")
        varied = np.ptp(deflections) and np.ptp(forces)
        line = np.polyfit(deflections, forces, 1) if varied else np.zeros(2)
        if line[0] <= 0:
            raise InputError("forces do not rise with deflections. Count both in one direction.")
        miss = abs(forces - np.polyval(line, deflections)).max() / np.ptp(forces)
        stiffness = line[0] / given.isolator_count
        found = {"nonlinearity": miss if miss > 1e-12 else 0.0, "force_line": line}
    if stiffness is None:
        return {}
    return found | {
        "static_stiffness": stiffness,
        "static_deflection": GRAVITY * mass / stiffness,
        "static_frequency": math.sqrt(stiffness / mass) / (2 * math.pi),
    }


def _not_growing(decrement: float, name: str) -> float:
    if decrement < -_UNDAMPED:
        raise InputError(f"The motion in {name} grows. Give the free decay, after the blow.")
    return decrement if decrement > 1e-12 else 0.0


def _from_peaks(amplitudes: np.ndarray, times: np.ndarray, run: Run) -> Decay:
    """ln(amplitude) and time, each as a line against the peak's number."""
    if len(amplitudes) != len(times):
        raise InputError("peak_amplitudes and peak_times differ in length. Give them in pairs.")
    if (np.diff(times) <= 0).any():
        raise InputError("peak_times do not rise. Give the peaks in their order.")
    numbers = np.arange(len(times))
    growth, first = np.polyfit(numbers, np.log(amplitudes), 1)
    period = np.polyfit(numbers, times - times[0], 1)[0]
    if abs(np.diff(times) / period - 1).max() > 0.2:
        run.warn("peak_times are unevenly spaced. Check that no peak is missed or counted twice.")
    decrement, height = _not_growing(-growth, "peak_amplitudes"), math.exp(first)
    return Decay(decrement, period, [0, height, -height * decrement / period])


def _from_signal(signal: np.ndarray, interval: float, run: Run) -> Decay:
    """Least squares of c + exp(−σt)(A cos ωt + B sin ωt). For any σ and ω the other three follow
    linearly, so only those two are searched, with the record's length as the unit of time."""
    if not np.ptp(signal):
        raise InputError("decay_signal is constant. Give a record of the free oscillation.")
    size, spread = len(signal), signal.std()
    times, scaled = np.arange(size) / size, (signal - signal.mean()) / spread

    def fit(rates: Any) -> tuple[np.ndarray, np.ndarray]:
        run.progress("Fitting the decay")
        wave = np.exp(complex(-max(rates[0], -50), rates[1]) * times)
        basis = np.column_stack([np.ones(size), wave.real, wave.imag])
        weights = np.linalg.lstsq(basis, scaled, rcond=None)[0]
        return weights, basis @ weights - scaled

    padded = next_fast_len(4 * size)
    guess = 2 * np.pi * size / padded * (1 + abs(np.fft.rfft(scaled, padded))[1:].argmax())
    starts = [(ratio * guess, guess) for ratio in (1e-4, 1e-3, 0.01, 0.03, 0.1, 0.3, 1)]
    start = min(starts, key=lambda rates: np.square(fit(rates)[1]).sum())
    rates = least_squares(lambda rates: fit(rates)[1], start, xtol=1e-12, ftol=1e-12).x
    decay, turning = rates[0], abs(math.remainder(rates[1], 2 * math.pi * size))
    if (periods := turning / (2 * math.pi)) < 1.9:
        raise InputError("decay_signal holds under two periods. Give a longer record of ringing.")
    decrement = _not_growing(decay / periods, "decay_signal")
    (level, cosine, sine), misses = fit((decay, turning))
    if (unexplained := np.square(misses).mean()) > 0.1:
        run.warn(
            f"One decaying wave leaves {100 * unexplained:.0f} % of the variance of decay_signal "
            "unexplained, so the results are doubtful. Cut off what precedes the blow, and look "
            "for noise or a second mode."
        )
    if size < 4 * periods:
        run.warn("decay_signal has under four samples a period. Its frequency may be an alias.")
    velocity = spread * (turning * sine - decay * cosine) / (size * interval)
    state = [signal.mean() + spread * level, spread * cosine, velocity]
    return Decay(decrement, size * interval / periods, state)


def _decay(given: Inputs, run: Run) -> Decay:
    if given.decay_signal is not None and given.sample_interval is not None:
        return _from_signal(given.decay_signal, given.sample_interval, run)
    if given.peak_amplitudes is not None and given.peak_times is not None:
        return _from_peaks(given.peak_amplitudes, given.peak_times, run)
    assert given.decrement is not None and given.frequency is not None
    return Decay(given.decrement, 1 / given.frequency, [0, 1, -given.decrement * given.frequency])


def _isolation(mount: Oscillator, excitation: float | None, run: Run) -> dict[str, Any]:
    if excitation is None:
        return {}
    passed = float(mount.transmissibility(2 * math.pi * excitation))
    if passed > 1e12:
        run.warn("excitation_frequency meets an undamped resonance: nothing limits the motion.")
        return {"isolates": False}
    return {"transmissibility": passed, "isolates": passed < 1}


def calculate(given: Inputs, run: Run) -> Results:
    mass = given.mass / given.isolator_count
    found, decay = _static(given, mass), _decay(given, run)
    mount = Oscillator.from_decay(decay.decrement, decay.period)
    dynamic_stiffness = mass * mount.natural_frequency**2
    if found:
        ratio = found["dynamic_ratio"] = dynamic_stiffness / found["static_stiffness"]
        if not _RUBBER_RATIO[0] <= round(ratio, 2) <= _RUBBER_RATIO[1]:
            run.warn(
                f"dynamic_ratio is {SI.text(ratio, '', 3)}, where rubber has about 1 to 2.5. Check "
                "that mass is what really moved, and that both tests had one direction and preload."
            )
    return Results(
        log_decrement=decay.decrement,
        damped_frequency=1 / decay.period,
        decay_rate=mount.decay_rate,
        damping_coefficient=2 * mount.decay_rate * mass,
        damping_ratio=mount.damping_ratio,
        natural_frequency=mount.natural_frequency / (2 * math.pi),
        dynamic_stiffness=dynamic_stiffness,
        decay_start=decay.start,
        **found,
        **_isolation(mount, given.excitation_frequency, run),
    )


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    spring, damper = found.dynamic_stiffness, found.damping_coefficient
    yield Verdict("One mount", f"{SI.text(spring, 'N/mm')} dynamic, {SI.text(damper, 'N*s/m')}")
    yield Verdict("Natural frequency", SI.text(found.natural_frequency, "Hz"))
    if given.excitation_frequency is not None:
        passed = found.transmissibility
        share = "resonates" if passed is None else f"passes {SI.text(100 * passed, '', 3)} %"
        least = SI.text(math.sqrt(2) * found.natural_frequency, "Hz", 3)
        text = f"{share} at {SI.text(given.excitation_frequency, 'Hz')}; isolates above {least}"
        yield Verdict("Isolation", text, found.isolates)


def _decay_plot(given: Inputs, found: Results, mount: Oscillator) -> Plot:
    curves, begin, length = [], 0.0, 6 / found.damped_frequency
    if given.decay_signal is not None and given.sample_interval is not None:
        sampled = given.sample_interval * np.arange(len(given.decay_signal))
        curves, length = [Curve("Record", sampled, given.decay_signal, "points")], sampled[-1]
    elif given.peak_amplitudes is not None and given.peak_times is not None:
        curves = [Curve("Peaks", given.peak_times, given.peak_amplitudes, "points")]
        begin, length = given.peak_times[0], np.ptp(given.peak_times) + 1 / found.damped_frequency
    level, first, velocity = found.decay_start
    times = np.linspace(0, length, int(np.clip(40 * length * found.damped_frequency, 400, 1e5)))
    sine = (velocity + mount.decay_rate * first) / (2 * math.pi * found.damped_frequency)
    envelope = math.hypot(first, sine) * np.exp(-mount.decay_rate * times)
    curves += [
        Curve("Model", begin + times, level + mount.free_response(first, velocity, times)[0]),
        Curve("Envelope", begin + times, level + envelope, "faint"),
        Curve("", begin + times, level - envelope, "faint"),
    ]
    return Plot("Free decay", Axis("Time", "s"), Axis("Signal"), curves)


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    mount = Oscillator.from_decay(found.log_decrement, 1 / found.damped_frequency)
    if given.forces is not None and given.deflections is not None:
        ends = np.array([given.deflections.min(), given.deflections.max()])
        curves = [
            Curve("Test", given.deflections, given.forces, "points"),
            Curve("Fitted line", ends, np.polyval(found.force_line, ends)),
        ]
        yield Plot("Static test", Axis("Deflection", "mm"), Axis("Force", "N"), curves)
    yield _decay_plot(given, found, mount)
    natural, excitation = found.natural_frequency, given.excitation_frequency
    spaced = np.linspace(0, max(4 * natural, 1.3 * (excitation or 0)), 300)
    hertz = np.union1d(spaced, natural * np.linspace(0.5, 1.5, 200))
    curves = [
        Curve("", hertz, np.minimum(mount.transmissibility(2 * np.pi * hertz), 1e4)),
        Curve("Isolates below", y=[1], style="level"),
    ]
    if excitation is not None and found.transmissibility is not None:
        curves.append(Curve("Excitation", [excitation], [found.transmissibility], "points"))
    yield Plot("Isolation", Axis("Frequency", "Hz"), Axis("Transmissibility", log=True), curves)


def _mounts(picked: Picked) -> list[Any]:
    """A face of each."""
    return [group[0] for group in rounds.grouped(picked.faces, rounds.one_cylinder)]


def take(picked: Picked) -> dict[str, Any]:
    if not (picked.parts or picked.faces):
        raise InputError("Pick the supported parts whole, and one face of each mount.")
    return {
        "mass": masses.mass(picked.parts) if picked.parts else None,
        "isolator_count": len(_mounts(picked)) or None,
    }


def check(given: Inputs, found: Results, picked: Picked) -> Iterator[str]:
    for faces in rounds.grouped(_mounts(picked), lambda one, other: one.part == other.part):
        if not all(rounds.same_size(face.area, faces[0].area) for face in faces) or (
            len(faces) > 1 and faces[0].part not in picked.parts
        ):
            yield (
                f"{faces[0].part.label} counts as {len(faces)} mounts, one for each picked face. "
                "Check isolator_count."
            )


METHOD = Method(
    title="Vibration mount from bench tests",
    russian_title="Жёсткость и демпфирование виброизолятора по стендовым испытаниям",
    purpose="Gives the stiffness and damping of one cab or machine mount from its static test and "
    "its ringing, and the share of a vibration that it passes. Each direction and preload needs "
    "a calculation of its own.",
    provenance=Provenance(
        source='Authors unknown, "A bench for the static and dynamic characteristics of vibration '
        'isolators", Vestnik Mashinostroeniya, 2020, no. 4',
        fidelity="article plus closures",
        article=["Static stiffness, decrement, decay rate, frequency and damping coefficient."],
        closures=[
            "Least-squares fits to all the points, peaks or samples.",
            "Dynamic stiffness, damping ratio and transmissibility of a linear oscillator.",
            "The mass in the damping coefficient 2σm, which is illegible in the copy used.",
        ],
        not_reproduced=[
            "Its frequencies: its own stiffnesses and masses give from 65 % less to 21 % more, "
            "such as 9.14 Hz for its 26 Hz. The moving mass was probably another.",
            "Agreement with the maker's figure to 10 %: 190 to 210 N/mm is 13 to 21 % below 240.",
        ],
        limits=[
            "Rubber changes with frequency, amplitude and temperature, so far above resonance it "
            "passes another share than this viscous model.",
            "Rocking, and unequal loads on the mounts.",
            "Studies have no spring support. To use dynamic_stiffness k in a modal study, model "
            "the mount as a pad of area A and height h, with modulus k h/A and Poisson's ratio 0.",
        ],
    ),
    system=SI,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "mass": 250,
        "isolator_count": 2,
        "forces": [0, 1000, 2000, 3000, 4000, 5000],
        "deflections": [0, 0.76, 1.48, 2.17, 2.83, 3.46],
        "peak_amplitudes": [1, 0.66, 0.43, 0.285, 0.185],
        "peak_times": [0.018, 0.089, 0.161, 0.232, 0.304],
        "excitation_frequency": 35,
    },
    headline=("dynamic_stiffness", "damping_coefficient", "natural_frequency", "transmissibility"),
    rules=(
        either(("forces", "deflections"), "stiffness", required=False),
        either(
            ("decay_signal", "sample_interval"),
            ("peak_amplitudes", "peak_times"),
            ("decrement", "frequency"),
        ),
    ),
    verdicts=verdicts,
    plots=plots,
    slow=lambda given: given.decay_signal is not None and len(given.decay_signal) > 100_000,
    on_model=OnModel(
        help="Pick the supported parts whole for the mass, and one face of each mount for their "
        "count. Nothing is drawn.",
        take=take,
        check=check,
    ),
)
