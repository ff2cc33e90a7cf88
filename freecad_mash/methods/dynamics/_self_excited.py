"""What the methods that control a self-excited oscillator share: its nonlinear forces, the
measures of a simulated motion, and their plots. Forces are per unit mass."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from scipy.integrate import cumulative_trapezoid

from ...wording import number
from ..frame import Axis, Curve, InputError, Picked, Plot, Run, Verdict
from ..frame.systems import Amount

_SETTLED = 0.02  # the most that a steady amplitude changes between the halves of its window
_ON_TARGET = 0.1
_KEPT_SAMPLES = 20_000
_PORTRAIT_POINTS = 5000


class OddForce(NamedTuple):
    """f(y) = sign·sgn y + linear·y + quadratic·y|y| + cubic·y³, of a displacement or velocity."""

    sign: float
    linear: float
    quadratic: float
    cubic: float

    def harmonic(self, swing: Amount) -> Amount:
        """The first harmonic of f(Y sin φ), where Y is the swing."""
        growing = 8 * self.quadratic / (3 * math.pi) + 0.75 * self.cubic * swing
        return 4 * self.sign / math.pi + swing * (self.linear + swing * growing)

    def equivalent_slope(self, swing: float) -> float:
        """How the equivalent linear coefficient, harmonic(Y)/Y, changes with Y."""
        falling = 4 * self.sign / (math.pi * swing**2)
        return 8 * self.quadratic / (3 * math.pi) + 1.5 * self.cubic * swing - falling


class Motion(NamedTuple):
    """At evenly spaced times from 0."""

    times: np.ndarray
    displacement: np.ndarray
    velocity: np.ndarray
    control: np.ndarray

    def last(self, share: float) -> Motion:
        start = round((len(self.times) - 1) * (1 - share))
        return Motion(*(values[start:] for values in self))

    def kept(self) -> list[np.ndarray]:
        """As plain data, and no more of it than plots need."""
        return [values[:: math.ceil(len(values) / _KEPT_SAMPLES)] for values in self]

    @property
    def amplitude(self) -> float:
        return peak(self.displacement)

    @property
    def effort(self) -> np.ndarray:
        """∫u² dt up to each time."""
        return cumulative_trapezoid(self.control**2, self.times, initial=0)

    def frequency(self, least_speed: float) -> float | None:
        """Angular, from the last two upward crossings of zero. Slower crossings are noise."""
        x, t = self.displacement, self.times
        at = np.flatnonzero((x[:-1] < 0) & (x[1:] >= 0) & (np.diff(x) > least_speed * t[1]))[-2:]
        crossings = t[at] + t[1] * x[at] / (x[at] - x[at + 1])
        return 2 * math.pi / float(np.diff(crossings)[0]) if len(at) == 2 else None


def peak(values: np.ndarray) -> float:
    """max |values|, from a parabola through the greatest sample and its neighbours."""
    top = int(abs(values).argmax())
    if top in (0, len(values) - 1):
        return float(abs(values[top]))
    before, middle, after = abs(values[top - 1 : top + 2])
    return float(middle + (after - before) ** 2 / (8 * ((middle - before) + (middle - after))))


def warn_unless_steady(window: Motion, target: float, name: str, longer: str, run: Run) -> None:
    """`name` is the result measured over this window, and `longer` the input that extends it."""
    earlier, later = map(peak, np.array_split(window.displacement, 2))
    if abs(later - earlier) > _SETTLED * max(earlier, later, 1e-3 * target):
        run.warn(
            f"The motion behind {name} is not steady: its peak goes from {number(earlier)} to "
            f"{number(later)} while it is measured. Raise {longer} to see whether it settles."
        )
    elif window.displacement.min() * window.displacement.max() > 0:
        run.warn(f"The motion behind {name} stays on one side of zero, so that is no amplitude.")


def amplitude_verdict(reached: float, target: float) -> Verdict:
    """Harmonic gains promise no exact amplitude, so only a clear miss fails."""
    miss = reached / target - 1
    side = "above" if miss > 0 else "below"
    text = f"{number(reached)}, which is {100 * abs(miss):.1f} % {side} the target"
    return Verdict("Amplitude", text, None if abs(miss) <= _ON_TARGET else False)


def motion_plots(motion: Motion, target: float) -> Iterator[Plot]:
    time, displacement = Axis("Time"), Axis("Displacement")
    limits = Curve("Target", y=[-target, target], style="level")
    yield Plot("Motion", time, displacement, [Curve("", motion.times, motion.displacement), limits])
    yield Plot("Control", time, Axis("Force per mass"), [Curve("", motion.times, motion.control)])
    stride, end = math.ceil(len(motion.times) / _PORTRAIT_POINTS), motion.last(0.2)
    orbits = [
        Curve("Whole run", motion.displacement[::stride], motion.velocity[::stride], "faint"),
        Curve("Last fifth", end.displacement, end.velocity),
    ]
    yield Plot("Phase portrait", displacement, Axis("Velocity"), orbits)


def target_plots(
    targets: np.ndarray, amplitudes: Sequence[Curve], efforts: Sequence[Curve], neutral: float
) -> Iterator[Plot]:
    target, idle = Axis("Target amplitude"), Curve("Neutral", x=[neutral], style="upright")
    ideal = Curve("On target", targets, targets, "faint")
    yield Plot("Amplitude against target", target, Axis("Amplitude"), [*amplitudes, ideal, idle])
    yield Plot("Effort against target", target, Axis("Control effort"), [*efforts, idle])


def lowest_mode(picked: Picked) -> float:
    """In rad/s."""
    if len(picked.studies) != 1 or not len(frequencies := picked.studies[0].frequencies):
        raise InputError("The picks give no frequency. Pick one solved modal study.")
    return 2 * math.pi * float(frequencies[0])
