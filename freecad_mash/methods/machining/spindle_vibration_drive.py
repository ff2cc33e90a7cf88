"""A pin and slot on offset axes, which make a spindle's speed swing once a turn."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import minimize_scalar

from ..frame import (
    MM,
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
    choice,
    marks,
    masses,
    number,
    result,
    rounds,
)


class Inputs(Fields):
    mechanism: str = choice(
        "A crank in one slot, or an offset disc between two slots", ("single", "double")
    )
    pin_radius: float = number("mm", "From the pin to the axis of its crank or disc", above=0)
    offset: float = number("mm", "Between the axes; below pin_radius", at_least=0)
    input_speed: float = number("rpm", "Steady", above=0)
    gear_ratio: float = number("", "Reduction from the mechanism to the spindle", 1, above=0)
    cutting_diameter: float = number("mm", "For the cutting speeds; 0 for none", 0, at_least=0)
    driven_inertia: float = number("kg*m**2", "As the output shaft feels it", 0, at_least=0)
    cutting_torque: float = number("N*m", "On the spindle", 0, at_least=0)
    target_irregularity: float | None = number("", "To find the offset for", None, above=0)


class Results(Fields):
    max_ratio: float = result("", "Highest output speed over input speed")
    min_ratio: float = result("", "Lowest output speed over input speed")
    irregularity: float = result("", "Range of the speed over its mean in time")
    irregularity_midrange: float = result("", "Range of the speed over the middle of that range")
    swing_amplitude: float = result("deg", "Greatest lead of the output on the input")
    spindle_swing_amplitude: float = result("deg", "The same at the spindle")
    sector_gap: float | None = result("deg", "Free angle between the sector plates; double only")
    vibration_frequency: float = result("Hz", "One cycle for each turn of the input")
    max_spindle_speed: float = result("rpm", "Highest in a cycle")
    min_spindle_speed: float = result("rpm", "Lowest in a cycle")
    max_acceleration: float = result("rad/s**2", "Of the mechanism's output")
    max_cutting_speed: float | None = result("m/min", "Highest at cutting_diameter")
    min_cutting_speed: float | None = result("m/min", "Lowest at cutting_diameter")
    slot_travel: float = result("mm", "Stroke of the block along its slot")
    required_offset: float | None = result("mm", "Gives target_irregularity")
    max_input_torque: float | None = result("N*m", "Peak that the drive must give")
    torque_reverses: bool | None = result("", "Whether the block changes sides in its slot")


class Motion(NamedTuple):
    """Of a driven link, at angles f of its driver."""

    lead: Any  # g − f
    ratio: Any  # dg/df
    slope: Any  # d²g/df²


def _pin_drives_slot(k: float, angle: Any) -> Motion:
    """g = atan2(sin f, cos f − k), with k = e/r. Half angles keep the digits as k nears 1."""
    dip = 2 * k * np.sin(angle / 2) ** 2
    along, reach_squared = 1 - k + dip, (1 - k) ** 2 + 2 * dip
    across = k * np.sin(angle)
    slope = -(1 - k**2) * across / reach_squared**2
    return Motion(np.arctan2(across, along), along / reach_squared, slope)


def _slot_drives_pin(k: float, angle: Any) -> Motion:
    """g = f + asin(k sin f)."""
    across = k * np.sin(angle)
    root = np.sqrt(1 - across**2)
    return Motion(np.arcsin(across), 1 + k * np.cos(angle) / root, -(1 - k**2) * across / root**3)


def motion(given: Inputs, angle: Any) -> Motion:
    k = given.offset / given.pin_radius
    if given.mechanism == "single":
        return _pin_drives_slot(k, angle)
    disc = _slot_drives_pin(k, angle)
    slot = _pin_drives_slot(k, angle + disc.lead)
    slope = disc.slope * slot.ratio + disc.ratio**2 * slot.slope
    return Motion(disc.lead + slot.lead, disc.ratio * slot.ratio, slope)


def extreme_ratios(mechanism: str, k: Any) -> tuple[Any, Any]:
    if mechanism == "single":
        return 1 / (1 + k), 1 / (1 - k)
    return (1 - k) / (1 + k), (1 + k) / (1 - k)


def torques(given: Inputs, angle: Any) -> tuple[Any, Any]:
    """On the output, M = J ω² di/df + Mc/u; on the input, M i by the balance of power."""
    _, ratio, slope = motion(given, angle)
    inertial = given.driven_inertia * given.input_speed**2 * slope
    output = inertial + given.cutting_torque / given.gear_ratio
    return output, output * ratio


def _one_turn() -> np.ndarray:
    """Crowded at the quarter turns, where the peaks grow narrow as k nears 1."""
    near = np.geomspace(1e-12, 0.1, 120)
    crowded = np.add.outer(np.pi / 2 * np.arange(-2, 3), np.r_[-near, near]).ravel()
    return np.union1d(np.linspace(-np.pi, np.pi, 361), crowded[abs(crowded) < np.pi])


def _peak(curve: Callable[[Any], Any]) -> float:
    angles = _one_turn()
    best = int(np.argmax(curve(angles)))
    low, high = angles[np.clip([best - 1, best + 1], 0, len(angles) - 1)]
    refined = minimize_scalar(
        lambda share: -curve(low + share * (high - low)), bounds=(0, 1), method="bounded"
    )
    return float(max(-refined.fun, curve(angles[best])))


def _required_offset(given: Inputs) -> float | None:
    """The root of δ = 2k/(1 − k²), or of 4k/(1 − k²) for two slots."""
    if given.target_irregularity is None:
        return None
    q = (1 if given.mechanism == "single" else 2) / given.target_irregularity
    return given.pin_radius / (math.hypot(1, q) + q)


def calculate(given: Inputs, run: Run) -> Results:
    if (k := given.offset / given.pin_radius) >= 1 - 1e-12:
        raise InputError(
            "offset is not below pin_radius, so the slot would not go round. Make it less than "
            f"{MM.text(given.pin_radius, 'mm')}."
        )
    double = given.mechanism == "double"
    least, most = extreme_ratios(given.mechanism, k)
    swing = 2 * math.atan(k) if double else math.asin(k)
    spindle_speed = given.input_speed / given.gear_ratio
    cutting_speed = spindle_speed * given.cutting_diameter / 2
    acceleration = given.input_speed**2 * _peak(lambda angle: motion(given, angle).slope)
    peak_torque = reverses = None
    if given.driven_inertia or given.cutting_torque:
        peak_torque = _peak(lambda angle: torques(given, angle)[1])
        # The acceleration is odd in the angle, so braking is as hard as speeding up.
        reverses = given.driven_inertia * acceleration > given.cutting_torque / given.gear_ratio
    return Results(
        max_ratio=most,
        min_ratio=least,
        irregularity=most - least,
        irregularity_midrange=2 * (most - least) / (most + least),
        swing_amplitude=swing,
        spindle_swing_amplitude=swing / given.gear_ratio,
        sector_gap=4 * swing if double else None,
        vibration_frequency=given.input_speed / (2 * math.pi),
        max_spindle_speed=spindle_speed * most,
        min_spindle_speed=spindle_speed * least,
        max_acceleration=acceleration,
        max_cutting_speed=cutting_speed * most or None,
        min_cutting_speed=cutting_speed * least or None,
        slot_travel=2 * given.offset,
        required_offset=_required_offset(given),
        max_input_torque=peak_torque,
        torque_reverses=reverses,
    )


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    low, high = MM.text(found.min_spindle_speed, "rpm"), MM.text(found.max_spindle_speed, "rpm")
    frequency = MM.text(found.vibration_frequency, "Hz")
    irregularity = MM.text(found.irregularity, "")
    yield Verdict("Spindle", f"{low} to {high} at {frequency}; irregularity {irregularity}")
    if found.required_offset is not None:
        yield Verdict("Offset", f"{MM.text(found.required_offset, 'mm')} gives the target")
    if found.max_input_torque is not None:
        load = "reverses, so the block knocks" if found.torque_reverses else "stays on one side"
        peak = MM.text(found.max_input_torque, "N*m")
        yield Verdict(
            "Slot", f"the load {load}; peak input torque {peak}", not found.torque_reverses
        )


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    angles, turn = _one_turn(), Axis("Input angle from the fastest place", "deg")
    lead, ratio, _ = motion(given, angles)
    yield Plot("Speed ratio", turn, Axis("Output over input"), [Curve("", angles, ratio)])
    yield Plot("Swing", turn, Axis("Lead of the output", "deg"), [Curve("", angles, lead)])
    if found.max_input_torque is not None:
        output, driving = torques(given, angles)
        curves = [Curve("Output", angles, output), Curve("Input", angles, driving)]
        curves.append(Curve("Knocks below", y=[0], style="level"))
        yield Plot("Torque", turn, Axis("Torque", "N*m"), curves)
    k = max(given.offset, found.required_offset or 0) / given.pin_radius
    shares = np.linspace(0, min(2 * k, k + (1 - k) / 3) or 0.3, 80)
    least, most = extreme_ratios(given.mechanism, shares)
    curves = [
        Curve("", shares * given.pin_radius, most - least),
        Curve("This drive", [given.offset], [found.irregularity], "points"),
    ]
    if given.target_irregularity:
        curves.append(Curve("Target", y=[given.target_irregularity], style="level"))
    yield Plot("Irregularity against offset", Axis("Offset", "mm"), Axis("Irregularity"), curves)


class _Layout(NamedTuple):
    """`carrier` is the crank or disc that holds the pin."""

    output: Face
    carrier: Face | None = None
    pin: Face | None = None


def _holds(shaft: Face, pin: Face) -> bool:
    """Whether the pin is of the shaft's part, or sits in a bore of it."""
    bores = (f for f in shaft.part.faces if f.kind == "cylinder" and not f.convex)
    return shaft.part == pin.part or any(bore.coaxial(pin) for bore in bores)


def _layout(picked: Picked) -> _Layout:
    faces = [cylinder.face for cylinder in rounds.cylinders(picked.faces)]
    if not (1 if picked.parts else 2) <= len(faces) <= 3:
        raise InputError(
            "Pick a cylinder on each of the two axes, and the pin if you wish. For the inertia "
            "alone, pick the driven parts and a cylinder on their axis."
        )
    for face in faces:
        if np.linalg.norm(np.cross(face.axes.rows[2], faces[0].axes.rows[2])) > 1e-6:
            raise InputError(f"{face.label} is not parallel to {faces[0].label}. Pick another.")
    if len(faces) < 3:
        return _Layout(*sorted(faces, key=lambda face: face.part not in picked.parts))
    pin, *shafts = sorted(faces, key=lambda face: face.radius)
    output, carrier = sorted(shafts, key=lambda shaft: _holds(shaft, pin))
    if _holds(output, pin) == _holds(carrier, pin) or rounds.same_size(
        pin.radius, shafts[0].radius
    ):
        raise InputError(
            "It is not clear which shaft carries the pin. The pin must be the thinnest cylinder, "
            "and part of one shaft or in its bore; or leave it out and type pin_radius."
        )
    return _Layout(output, carrier, pin)


def _apart(one: Face, other: Face) -> float:
    return 0.0 if one.coaxial(other) else one.axes.off_axis(other.axes.origin)


def take(picked: Picked) -> dict[str, Any]:
    (output, carrier, pin), taken = _layout(picked), {}
    if carrier:
        taken["offset"] = _apart(output, carrier)
    if carrier and pin:
        taken["pin_radius"] = _apart(carrier, pin)
    if picked.parts:
        unclear = (
            carrier and not pin and (output.part in picked.parts) == (carrier.part in picked.parts)
        )
        if unclear and taken["offset"]:
            raise InputError(
                "It is not clear about which axis the driven parts turn. Pick just one of the "
                "cylinders on a driven part, or pick the pin too."
            )
        taken["driven_inertia"] = masses.axial_inertia(picked.parts, output.axes)
    return taken


def check(given: Inputs, found: Results, picked: Picked) -> Iterator[str]:
    if picked.parts and given.gear_ratio != 1:
        yield (
            "The picked parts are taken to turn with the mechanism's output. For parts behind the "
            "gears, type driven_inertia with theirs divided by gear_ratio squared."
        )
    carrier = _layout(picked).carrier
    if carrier and carrier.part in picked.parts:
        yield f"{carrier.part.label} carries the pin, so it is no driven part. Leave it out."


def _drawing_axes(picked: Picked) -> tuple[Axes, float, float]:
    """On the output's axis with x away from the carrier's; the slot's angle; the block's length."""
    if not picked:
        return Axes(), 0.0, 0.0
    output, carrier, pin = _layout(picked)
    axes = rounds.middle_of(output)
    if carrier and not carrier.coaxial(output):
        x, y, _ = axes.local(carrier.axes.origin)
        axes = axes.moved(turn=math.atan2(-y, -x))
    if not pin:
        return axes, 0.0, 0.0
    x, y, z = axes.local(rounds.middle_of(pin).origin)
    return axes.moved(z=z), math.atan2(y, x), 2 * pin.radius


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    axes, angle, block = _drawing_axes(picked)
    radius, offset, slot = given.pin_radius, given.offset, axes.moved(turn=angle)
    yield marks.Line(axes.moved(x=-offset).circle(radius), "blue")
    yield marks.Line(axes.place([0, -offset], 0), "red", width=4)
    near, far = radius - offset - block / 2, radius + offset + block / 2
    side = (block or radius / 10) / 2
    corners = slot.place([near, far, far, near, near], side * np.array([1, 1, -1, -1, 1]))
    yield marks.Line(corners, "orange", width=3)
    length = MM.text(found.slot_travel + block, "mm")
    yield marks.Label(slot.place(far, 0), [f"Slot {length}{'' if block else ' plus the block'}"])
    if gap := found.sector_gap:
        arc = slot.polar(far, math.pi / 2 + gap * np.linspace(-0.5, 0.5, 49))
        yield marks.Line(np.vstack([slot.place(0, 0), arc, slot.place(0, 0)]), "green")
        yield marks.Label(arc[24], [f"Sector gap {MM.text(gap, 'deg', 3)}"])


METHOD = Method(
    title="Torsional vibration drive of a spindle",
    russian_title="Кулисный привод крутильных колебаний шпинделя",
    purpose="Gives the swing of speed that an offset pin and slot add to a spindle to break chips, "
    "the offset for a chosen swing, and whether the slot will knock.",
    provenance=Provenance(
        source='Authors unknown, "A lathe drive as a generator of torsional spindle vibration", '
        "Vestnik Mashinostroeniya, 2020, no. 4",
        fidelity="article plus closures",
        article=[
            "Both mechanisms: a crank in the slot of an offset shaft, and an offset disc whose "
            "two pins join the slots of pulley and spindle.",
            "Sector plates that stand apart by twice their relative turn, which is taken here "
            "from one extreme to the other.",
        ],
        closures=[
            "The extreme ratios and the irregularity, which the copy used has lost.",
            "The offset for a target, the speeds, the acceleration and the torques.",
        ],
        corrections=[
            "Its ratio for the disc mechanism divides one loop equation by the other, and both "
            "are always zero. The ratio is derived afresh from the geometry."
        ],
        not_reproduced=[
            "It quotes an irregularity of 0.5 for an 18 mm crank with up to 10 mm of offset. The "
            "full offset gives 1.61, and 4.25 mm gives 0.5."
        ],
        limits=["Friction, play, elasticity, the disc's inertia and any sag of the input speed."],
    ),
    system=MM,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "mechanism": "double",
        "pin_radius": 60,
        "offset": 4,
        "input_speed": 400,
        "cutting_diameter": 50,
        "driven_inertia": 0.08,
        "cutting_torque": 40,
        "target_irregularity": 0.3,
    },
    headline=("irregularity", "swing_amplitude", "required_offset", "torque_reverses"),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick a cylinder on each axis for the offset, the pin for its radius, and the driven "
        "parts whole for their inertia. The pin's path, the slot and the sector gap are drawn.",
        take=take,
        check=check,
        draw=draw,
    ),
)
