"""The overload that passes a friction clutch whose ball ramp adapts its angle to the friction.

The ramp's gain is C = (R/r) tan α, and under a torque T its axial force is T C/R.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...wording import number as figure
from ..frame import (
    MM,
    Axes,
    Axis,
    Curve,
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
    marks,
    number,
    result,
    rounds,
    torque_loads,
)
from . import _couplings as couplings


class Inputs(Fields):
    friction_pairs: int = count("Pairs of rubbing faces", at_least=1, at_most=10_000)
    clamping_force: float = number("N", "Force of the spring", above=0)
    mean_radius: float = number("mm", "Mean radius of the friction faces", above=0)
    friction_min: float = number("", "Least coefficient of friction in service", above=0)
    friction_max: float = number("", "Greatest coefficient of friction in service", above=0)
    feedback: str = choice(
        "Negative if the ramp unloads the pack, positive if it clamps it",
        ("negative", "positive"),
        "negative",
    )
    friction_before: float | None = number(
        "",
        "Friction that the ramp is adapted to; else the least, or with positive feedback the "
        "greatest",
        None,
        above=0,
    )
    friction_after: float | None = number(
        "",
        "Friction at the overload; else the greatest, or with positive feedback the least",
        None,
        above=0,
    )
    load_rate_factor: float = number(
        "", "How suddenly the overload comes; 1 is gradual", 1, at_least=1
    )
    roller_circle_radius: float | None = number(
        "mm", "Radius at which the ramp's balls or rollers sit", None, above=0
    )


class Results(Fields):
    slip_torque: float = result("N*m", "Peak that passes the clutch; size the drive for it")
    set_torque: float = result("N*m", "What the adapted clutch carries at any friction")
    instant_torque: float = result("N*m", "Capacity at the new friction and the old gain")
    potential_torque: float | None = result(
        "N*m", "Capacity at the new friction and the old ramp force; negative feedback only"
    )
    accuracy_coefficient: float = result("", "Slip torque over set torque")
    plain_clutch_coefficient: float = result("", "The same for a clutch without a ramp")
    slips_before_adapting: bool | None = result(
        "", "Whether it slips with the gain unchanged; negative feedback only"
    )
    gain_before: float = result("", "Gain adapted to the old friction")
    gain_after: float = result("", "Gain adapted to the new friction")
    slip_gain: float = result("", "Gain at the moment of slip")
    spreading_force: float = result("N", "Axial force of the ramp, adapted to the new friction")
    pressure_angle: float | None = result("deg", "Angle of the ramp, adapted to the new friction")


@dataclass(frozen=True)
class Clutch:
    """Torques are in units of the set torque. `sign` is 1 if the ramp unloads the pack, else −1."""

    pairs: int
    sign: int
    set_friction: float  # at which the ramp is idle
    before: float
    after: float
    load_rate: float

    def gain(self, friction: Any) -> Any:
        """C(f) = |1 − fs/f|/(z fs), which keeps the capacity at the set torque."""
        return abs(1 - self.set_friction / friction) / (self.pairs * self.set_friction)

    def capacity(self, gain: Any) -> Any:
        """T(C) = z F R f1/(1 ± z C f1)."""
        return self.after / self.set_friction / (1 + self.sign * self.pairs * gain * self.after)

    def load(self, gain: Any) -> Any:
        """Tc = K (1 + C) Ts, while the gain moves under negative feedback."""
        return self.load_rate * (1 + gain)

    @property
    def crossing(self) -> float:
        """C*, where load meets capacity: the greater root of (1 + C)(1 + z f1 C) = f1/(K fmin)."""
        grip, rise = self.pairs * self.after, self.after / (self.load_rate * self.set_friction)
        return 2 * (rise - 1) / (math.sqrt((1 - grip) ** 2 + 4 * grip * rise) + 1 + grip)

    @property
    def slip_gain(self) -> float:
        if self.sign < 0:
            return self.gain(self.after)
        return max(self.crossing, self.gain(self.before))

    @property
    def accuracy(self) -> float:
        return 1.0 if self.sign < 0 else self.capacity(self.slip_gain)


def clutch_of(given: Inputs) -> Clutch:
    least, most = given.friction_min, given.friction_max
    if least > most:
        raise InputError(f"friction_min is {least:g}, above friction_max, {most:g}. Swap them.")
    sign, idle, far = (1, least, most) if given.feedback == "negative" else (-1, most, least)
    before, after = given.friction_before or idle, given.friction_after or far
    for name, friction in (("friction_before", before), ("friction_after", after)):
        if not least <= friction <= most:
            raise InputError(
                f"{name} is {friction:g}. Keep it from friction_min to friction_max, "
                f"{least:g} to {most:g}."
            )
    if sign > 0 and after < before:
        raise InputError(
            f"friction_after is {after:g}, below friction_before. With negative feedback only a "
            f"rise of friction is covered. Make it at least {before:g}."
        )
    if sign < 0 and after > before:
        raise InputError(
            f"friction_after is {after:g}, above friction_before. With positive feedback a rise "
            f"of friction can lock the clutch, and is not covered. Make it at most {before:g}."
        )
    return Clutch(given.friction_pairs, sign, idle, before, after, given.load_rate_factor)


def ramp_angle(given: Inputs, gain: Any) -> Any:
    """α = atan(C r/R)."""
    return np.arctan(gain * given.roller_circle_radius / given.mean_radius)


def calculate(given: Inputs, run: Run) -> Results:
    clutch = clutch_of(given)
    set_torque = clutch.pairs * given.clamping_force * given.mean_radius * clutch.set_friction
    gain_before, gain_after = clutch.gain(clutch.before), clutch.gain(clutch.after)
    negative = clutch.sign > 0
    if not negative and given.friction_max >= 2 * clutch.after:  # z C(f1) f ≥ 1 within the range
        locking = 1 / (clutch.pairs * gain_after)
        run.warn(
            f"If friction comes back up to {figure(locking)} before the ramp has returned, the "
            "clutch locks and limits no torque. Make sure that the gain drops at once."
        )
    return Results(
        slip_torque=set_torque * clutch.accuracy,
        set_torque=set_torque,
        instant_torque=set_torque * clutch.capacity(gain_before),
        potential_torque=set_torque * clutch.after / clutch.before if negative else None,
        accuracy_coefficient=clutch.accuracy,
        plain_clutch_coefficient=given.friction_max / given.friction_min,
        slips_before_adapting=clutch.crossing <= gain_before + 1e-12 if negative else None,
        gain_before=gain_before,
        gain_after=gain_after,
        slip_gain=clutch.slip_gain,
        spreading_force=set_torque * gain_after / given.mean_radius,
        pressure_angle=ramp_angle(given, gain_after) if given.roller_circle_radius else None,
    )


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    yield Verdict(
        "Slip torque",
        f"{MM.text(found.slip_torque, 'N*m')}, for a setting of {MM.text(found.set_torque, 'N*m')}",
    )
    yield Verdict(
        "Accuracy coefficient",
        f"{figure(found.accuracy_coefficient)}; a plain clutch has "
        f"{figure(found.plain_clutch_coefficient)}",
    )
    if found.slips_before_adapting and found.gain_after > found.gain_before:
        yield Verdict("Ramp", "it has not yet moved when the clutch slips")


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    clutch = clutch_of(given)
    yield _capacity_plot(clutch, found)
    if clutch.sign > 0:  # else the coefficient is 1 throughout
        yield from _accuracy_plots(clutch, found)
    frictions = np.linspace(given.friction_min, given.friction_max, 100)
    ends = np.array([clutch.before, clutch.after])
    law, at_ends, axis = clutch.gain(frictions), clutch.gain(ends), Axis("Gain")
    if given.roller_circle_radius:
        law, at_ends = ramp_angle(given, law), ramp_angle(given, at_ends)
        axis = Axis("Ramp angle", "deg")
    curves = [Curve("", frictions, law), Curve("", ends, at_ends, "points", ("before", "after"))]
    yield Plot("Ramp law that keeps the set torque", Axis("Coefficient of friction"), axis, curves)


def _capacity_plot(clutch: Clutch, found: Results) -> Plot:
    gains = np.linspace(found.gain_before, found.gain_after, 100)
    curves = [Curve("Capacity", gains, found.set_torque * clutch.capacity(gains))]
    if clutch.sign > 0:
        curves.append(Curve("Load", gains, found.set_torque * clutch.load(gains)))
    curves += [
        Curve("Set torque", y=[found.set_torque], style="level"),
        Curve("Slip", [found.slip_gain], [found.slip_torque], "points"),
    ]
    return Plot("Torque while the ramp adapts", Axis("Gain"), Axis("Torque", "N*m"), curves)


def _accuracy_plots(clutch: Clutch, found: Results) -> Iterator[Plot]:
    def plot(title: str, axis: str, field: str, values: np.ndarray) -> Plot:
        swept = [replace(clutch, **{field: value}).accuracy for value in values]
        curves = [
            Curve("Adaptive clutch", values, swept),
            Curve("Plain clutch", y=[found.plain_clutch_coefficient], style="level"),
            Curve("This design", [getattr(clutch, field)], [found.accuracy_coefficient], "points"),
        ]
        return Plot(title, Axis(axis), Axis("Accuracy coefficient"), curves)

    pairs = np.unique(np.linspace(1, max(12, 2 * clutch.pairs), 100).round())
    yield plot("Overload by number of pairs", "Friction pairs", "pairs", pairs)
    steepest = 1.2 * max(clutch.after / clutch.set_friction, clutch.load_rate)
    rates = np.geomspace(1, steepest, 200)
    yield plot("Overload by its steepness", "Load rate factor", "load_rate", rates)


def _ball_circle(picked: Picked, ring: couplings.Ring | None) -> tuple[Axes, float] | None:
    """From a circular edge, a race's groove, or a ball beside a friction face."""
    found = [(rounds.axes_of(c), c.radius) for c in couplings.circles_of(picked.edges)]
    found += [(groove.axes, groove.radius) for groove in picked.faces_of("torus")]
    for ball in picked.faces_of("sphere") if ring else ():
        assert ring
        x, y, z = ring.axes.local(ball.axes.origin)
        found.append((ring.axes.moved(z=z), math.hypot(x, y)))
    if not found:
        return None
    axes, radius = found[0]
    if not all(math.isclose(radius, other, rel_tol=1e-6) for _, other in found):
        raise InputError("Ball circles of several radii are picked. Pick only one.")
    if ring and not ring.axes.coaxial(axes):
        raise InputError(
            "The ball circle is off the axis of the friction face. Pick the circle through the "
            "balls' centres, or one ball."
        )
    return axes, radius


def take(picked: Picked) -> dict[str, Any]:
    ring = couplings.common_ring(picked.faces)
    balls = _ball_circle(picked, ring)
    if not (ring or balls or picked.faces_of("cylinder")):
        raise InputError(
            "No friction face is picked. Pick a flat annular face, the ball circle, or a "
            "cylinder of the shaft."
        )
    return {
        "mean_radius": (ring.inner + ring.outer) / 2 if ring else None,
        "roller_circle_radius": balls[1] if balls else None,
    }


def _axes(picked: Picked) -> Axes:
    if ring := couplings.common_ring(picked.faces):
        return ring.axes
    balls = _ball_circle(picked, None)
    return balls[0] if balls else rounds.shaft_axes(picked)


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    axes, balls = _axes(picked), _ball_circle(picked, couplings.common_ring(picked.faces))
    yield marks.Line(axes.circle(given.mean_radius), "orange")
    yield from marks.turning_arrow(axes, 1.1 * given.mean_radius, found.slip_torque)
    lines = [
        f"Slips at {MM.text(found.slip_torque, 'N*m')}",
        f"Set to {MM.text(found.set_torque, 'N*m')}",
    ]
    yield marks.Label(axes.place(1.1 * given.mean_radius, 0), lines)
    if given.roller_circle_radius and found.pressure_angle is not None:
        circle = (balls[0] if balls else axes).circle(given.roller_circle_radius)
        yield marks.Line(circle, "blue")
        yield marks.Label(circle[48], [f"Ramp at {MM.text(found.pressure_angle, 'deg')}"])


def loads(given: Inputs, found: Results, picked: Picked) -> Iterator[Load]:
    return torque_loads("Slip torque", found.slip_torque, _axes(picked), picked)


METHOD = Method(
    title="Overload of an adaptive friction clutch",
    russian_title="Перегрузка адаптивной фрикционной муфты с переменным усилением",
    purpose="Gives the peak torque that a safety clutch with a variable ball ramp lets through "
    "after its friction has changed, and the ramp angle that holds the set torque.",
    provenance=Provenance(
        source='M.P. Shishkarev, "Overload level in adaptive friction clutches with variable '
        'gain", Assembling in Mechanical Engineering and Instrument-Making, 2020, no. 2',
        fidelity="article plus closures",
        article=[
            "The gain that holds the set torque and the capacity at a given gain, for both kinds "
            "of feedback.",
            "A load that grows linearly with the gain, and the torque at which it meets the "
            "capacity (formula 14).",
        ],
        closures=[
            "The gain at slip is never less than the gain at the start. Without this bound "
            "formula 14 exceeds the article's own limit for an impact.",
            "Positive feedback may start from any friction, not only the greatest.",
        ],
        corrections=[
            "Formula 13 has 1 − z f where 1 + z f belongs, which adds 1 to the gain at slip.",
            "Formula 15 has lost the number of pairs from two brackets, and gives an accuracy "
            "coefficient 21 % too low in the article's setting with four pairs. Formula 14 over "
            "the set torque is used.",
            "The printed derivative by the number of pairs is wrong: each added pair lowers the "
            "overload, from the first on.",
        ],
        not_reproduced=["The article gives no numbers, and its figure 3 was not available."],
        limits=[
            "The load rate factor is a slope against gain, not time. It serves to compare "
            "designs, and does not follow from a rate of torque.",
            "A fall of friction under negative feedback, and a rise under positive feedback, "
            "where a late ramp can lock the clutch.",
            "Inertia, friction in the ramp and the splines, heat and wear.",
        ],
    ),
    system=MM,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "friction_pairs": 4,
        "clamping_force": 800,
        "mean_radius": 100,
        "friction_min": 0.1,
        "friction_max": 0.8,
        "roller_circle_radius": 40,
    },
    headline=("slip_torque", "set_torque", "accuracy_coefficient"),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick an annular friction face for the mean radius, and the ball circle, its groove "
        "or a ball for the ramp's radius. The slip torque is shown there. A study gets it on the "
        "picked cylinders, or else on the friction face; a second part gets the reaction.",
        take=take,
        draw=draw,
        loads=loads,
    ),
)
