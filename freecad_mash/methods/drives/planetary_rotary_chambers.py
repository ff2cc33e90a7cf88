"""Chambers of a planetary rotary machine with wavy gears and floating satellites."""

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
    count,
    flag,
    marks,
    number,
    result,
    solids,
    together,
)
from ._picked_disc import picked_disc
from ._wavy_track import Track

_CLOSING_ANGLE = math.radians(110)  # the article's constants
_STEEPNESS_PER_ANGLE = 0.018 / math.radians(1)


class Inputs(Fields):
    rotor_waves: int = count("M, the waves on the rotor", at_least=1, at_most=100)
    stator_waves: int = count("N, at least as many", at_least=1, at_most=100)
    module: float = number("mm", "Of the teeth", above=0)
    satellite_teeth: float = number("", "Z3", 10, at_least=6, usual=(8, 12))
    satellite_shift: float = number("", "X3, the profile shift", 0.4, usual=(0.3, 0.5))
    rotor_teeth: float | None = number("", "Z1; chosen to suit Z3 if empty", None, above=0)
    stator_teeth: float | None = number("", "Z2, which is Z1·N/M", None, above=0)
    retention_angle: float = number(
        "deg", "Largest at which a satellite is still held; 40 to 50", 42.3, at_least=0, at_most=60
    )
    dwell: bool = flag("Arcs of constant radius between the slopes; needs M = N", False)
    face_width: float | None = number("mm", "Along the axis", None, above=0)


class Results(Fields):
    satellite_count: int = result("", "Also the number of chambers")
    forces_balanced: bool = result("", "Whether the pressure leaves no side load on the rotor")
    tips_can_close: bool = result("", "Whether the tips can meet with the satellites still held")
    closing_angle: float = result("deg", "Retention angle at which the tips come together")
    tip_gap: float = result("mm", "Least between the tips of rotor and stator")
    wave_steepness: float = result("", "Amplitude of a satellite's path over its mean radius")
    volume_ratio: float = result("", "Largest chamber over smallest")
    tooth_space_area: float = result("mm**2", "In the tooth gaps of one chamber")
    largest_chamber_area: float = result("mm**2", "Between the pitch curves and two satellites")
    smallest_chamber_area: float = result("mm**2", "Likewise; it includes the tooth gaps")
    transition_fraction: float | None = result("", "Share of a wave outside the dwells")
    ideal_volume_ratio: float | None = result("", "Upper bound for dwells with no transitions")
    ideal_smallest_area: float | None = result("mm**2", "For dwells with no transitions")
    ideal_largest_area: float | None = result("mm**2", "For dwells with no transitions")
    residual_volume: float | None = result("cm**3", "Of the smallest chamber")
    displacement: float | None = result("cm**3", "In a turn of the rotor, with the stator fixed")


@dataclass(frozen=True)
class Machine:
    """Its `sign` is +1 with the largest chamber on the x axis, and −1 with the smallest there."""

    given: Inputs

    @property
    def satellites(self) -> int:
        return self.given.rotor_waves + self.given.stator_waves

    @property
    def rolling_teeth(self) -> float:
        """D = Z3 + 2 X3, a satellite's rolling diameter in modules."""
        return self.given.satellite_teeth + 2 * self.given.satellite_shift

    @property
    def rolling_radius(self) -> float:
        return self.given.module * self.rolling_teeth / 2

    @property
    def teeth(self) -> tuple[float, float]:
        """Z1 and Z2."""
        given, m, n = self.given, self.given.rotor_waves, self.given.stator_waves
        if given.rotor_teeth and given.stator_teeth:
            return given.rotor_teeth, given.stator_teeth
        per_wave = self.rolling_teeth * (2 / (n - m) if n > m else 10 / n)
        return m * per_wave, n * per_wave

    @property
    def mean_radius(self) -> float:
        return self.given.module * sum(self.teeth) / 4

    @property
    def closing_angle(self) -> float:
        """λc = 110° (D − 2.5) V/(Z1 + Z2)."""
        return _CLOSING_ANGLE * (self.rolling_teeth - 2.5) * self.satellites / sum(self.teeth)

    @property
    def tips_can_close(self) -> bool:
        return self.closing_angle <= self.given.retention_angle * (1 + 1e-12)

    @property
    def steepness(self) -> float:
        """k = 0.018 λ/V, with λ in degrees."""
        angle = min(self.closing_angle, self.given.retention_angle)
        return _STEEPNESS_PER_ANGLE * angle / self.satellites

    @property
    def transition(self) -> float:
        dwells = self.given.dwell and self.tips_can_close
        return min(self.closing_angle / self.given.retention_angle, 1) if dwells else 1.0

    def tracks(self, sign: int = 1) -> tuple[Track, Track]:
        """The rotor's and the stator's."""
        given, mean, offset = self.given, self.mean_radius, self.rolling_radius
        amplitude = sign * self.steepness * mean
        return (
            Track(mean, -amplitude, given.rotor_waves, self.transition, -offset),
            Track(mean, amplitude, given.stator_waves, self.transition, offset),
        )

    def chamber_area(self, sign: int) -> float:
        """The paths cross at ±π/V, where two satellites take one whole circle between them."""
        rotor, stator = (track.swept_area(np.pi / self.satellites) for track in self.tracks(sign))
        return float(stator - rotor - np.pi * self.rolling_radius**2)

    def satellite_centres(self, sign: int = 1) -> np.ndarray:
        return self.tracks(sign)[1].path(
            np.pi * (2 * np.arange(self.satellites) + 1) / self.satellites
        )

    def chamber_sides(self, sign: int) -> list[np.ndarray]:
        """Smooth runs of points, anticlockwise: the stator, a satellite, the rotor, a satellite."""
        (rotor, stator), half = self.tracks(sign), np.array(np.pi / self.satellites)
        turn = np.linspace(stator.normal_angle(half), rotor.normal_angle(half) - np.pi, 33)
        satellite = stator.path(half) + self.rolling_radius * np.exp(1j * turn)
        outer, inner = (
            t.pitch_curve(t.samples(-float(half), float(half))) for t in (stator, rotor)
        )
        return [*outer, satellite, *inner[::-1, ::-1], np.conj(satellite[::-1])]

    def smallest_chamber_turn(self) -> float:
        """The stator's crest where the rotor, as drawn, most nearly gives that chamber."""
        m, n = self.given.rotor_waves, self.given.stator_waves
        crests = np.pi * (2 * np.arange(n) + 1) / n
        return float(min(crests, key=lambda a: (round(math.cos(m * a), 9), math.cos(a))))

    def faults(self) -> list[str]:
        """Why it could not be made."""
        (rotor, stator), faults = self.tracks(), []
        if rotor.loops() or self.mean_radius * (1 - self.steepness) <= self.rolling_radius:
            faults.append("the rotor's pitch curve folds over itself")
        if stator.loops():
            faults.append("the stator's pitch curve folds over itself")
        centres = [self.satellite_centres(sign) for sign in (1, -1)]
        if min(abs(c - np.roll(c, 1)).min() for c in centres) <= 2 * self.rolling_radius:
            faults.append("neighbouring satellites overlap")
        elif self.chamber_area(-1) <= 0:
            faults.append("no room is left between the satellites")
        return faults


def require_scheme(given: Inputs, machine: Machine) -> None:
    m, n = given.rotor_waves, given.stator_waves
    if m > n:
        raise InputError(f"rotor_waves is {m}, more than stator_waves. Make it at most {n}.")
    if machine.rolling_teeth <= 2.5:
        raise InputError(
            "The satellites are no larger than the teeth are high. Raise satellite_shift or "
            "satellite_teeth."
        )
    rotor_teeth, stator_teeth = machine.teeth
    if not math.isclose(stator_teeth * m, rotor_teeth * n, rel_tol=1e-3):
        raise InputError(
            f"stator_teeth is {stator_teeth:g}, but a wave needs as many teeth on both gears. "
            f"Make it {rotor_teeth * n / m:g}, or change rotor_teeth."
        )
    if given.dwell and m != n:
        raise InputError("dwell needs rotor_waves equal to stator_waves. Change them, or drop it.")
    if given.dwell and not machine.tips_can_close:
        raise InputError(
            f"dwell needs tips that close, which takes {MM.text(machine.closing_angle, 'deg')}. "
            "Raise retention_angle or both gears' teeth, or drop it."
        )


def calculate(given: Inputs, run: Run) -> Results:
    machine = Machine(given)
    require_scheme(given, machine)
    largest, smallest = machine.chamber_area(1), machine.chamber_area(-1)
    if faults := machine.faults():
        areas = "are only formal" if smallest > 0 else "are left out"
        run.warn(
            f"This machine cannot be made, so its chambers {areas}: {'; '.join(faults)}. Raise "
            "rotor_teeth and stator_teeth, bring rotor_waves nearer to stator_waves, or lower "
            "retention_angle."
        )
    m, n, width = given.rotor_waves, given.stator_waves, given.face_width
    tooth_spaces = 2 * math.pi * machine.teeth[1] * given.module**2 / machine.satellites
    amplitude = machine.steepness * machine.mean_radius
    found = Results(
        satellite_count=machine.satellites,
        forces_balanced=math.gcd(m, n) > 1,
        tips_can_close=machine.tips_can_close,
        closing_angle=machine.closing_angle,
        tip_gap=given.module * (machine.rolling_teeth - 2) - 2 * amplitude,
        wave_steepness=machine.steepness,
        tooth_space_area=tooth_spaces,
    )
    if smallest > 0:
        found = replace(
            found,
            volume_ratio=largest / smallest,
            largest_chamber_area=largest,
            smallest_chamber_area=smallest,
            residual_volume=width * smallest if width else None,
            displacement=m * n * width * (largest - smallest) if width else None,
        )
    if not given.dwell:
        return found
    return replace(
        found,
        transition_fraction=machine.transition,
        ideal_volume_ratio=0.8 * given.satellite_teeth,
        ideal_smallest_area=1.25 * tooth_spaces,
        ideal_largest_area=given.satellite_teeth * tooth_spaces,
    )


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    if found.volume_ratio:
        largest = MM.text(found.largest_chamber_area, "mm**2")
        smallest = MM.text(found.smallest_chamber_area, "mm**2")
        yield Verdict("Volume ratio", f"{found.volume_ratio:.2f} ({largest} over {smallest})")
    tips = "close to" if found.tips_can_close else "stay apart by"
    yield Verdict(
        "Tooth tips",
        f"{tips} {MM.text(found.tip_gap, 'mm', 3)}; closing takes a retention angle of "
        f"{MM.text(found.closing_angle, 'deg', 3)}",
    )
    yield Verdict("Side load on the rotor", "balanced" if found.forces_balanced else "not balanced")
    if faults := Machine(given).faults():
        yield Verdict("Geometry", "; ".join(faults), False)


def volume_ratio(given: Inputs, **changes: Any) -> float:
    """With these inputs changed and the gears' teeth kept in proportion to the satellites'.

    NaN for a machine that cannot be made.
    """
    own, changed = Machine(given), replace(given, **changes)
    growth = Machine(changed).rolling_teeth / own.rolling_teeth
    rotor_teeth, stator_teeth = (growth * teeth for teeth in own.teeth)
    machine = Machine(replace(changed, rotor_teeth=rotor_teeth, stator_teeth=stator_teeth))
    if machine.rolling_teeth <= 2.5 or machine.faults():
        return math.nan
    return machine.chamber_area(1) / machine.chamber_area(-1)


def outlines(machine: Machine) -> dict[str, list[np.ndarray]]:
    """The closed curves of each kind of part."""
    ring = machine.rolling_radius * np.exp(1j * np.linspace(0, 2 * np.pi, 49))
    rotor, stator = (t.pitch_curve(t.samples(0, 2 * np.pi, 33).ravel()) for t in machine.tracks())
    satellites = [centre + ring for centre in machine.satellite_centres()]
    return {"Rotor": [rotor], "Stator": [stator], "Satellites": satellites}


def chambers(machine: Machine) -> dict[str, list[np.ndarray]]:
    turn = np.exp(1j * machine.smallest_chamber_turn())
    return {
        "Largest chamber": machine.chamber_sides(1),
        "Smallest chamber": [side * turn for side in machine.chamber_sides(-1)],
    }


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    machine, curves = Machine(given), []
    for name, loops in outlines(machine).items():
        points = np.concatenate([np.append(loop, complex(np.nan, np.nan)) for loop in loops])
        curves.append(Curve(name, points.real, points.imag))
    yield Plot("Pitch curves", Axis("x", "mm"), Axis("y", "mm"), curves, true_shape=True)
    if not found.volume_ratio:
        return
    steepest = math.radians(60)
    angles = np.union1d(np.linspace(0, steepest, 25), min(found.closing_angle, steepest))
    teeth = np.linspace(6, max(20, given.satellite_teeth), 15)
    for name, axis, values, note in (
        ("retention_angle", Axis("Retention angle", "deg"), angles, ""),
        ("satellite_teeth", Axis("Satellite teeth"), teeth, "Gears in proportion"),
    ):
        ratios = [volume_ratio(given, **{name: value}) for value in values]
        own = Curve("This machine", [getattr(given, name)], [found.volume_ratio], "points")
        curves = [Curve(note, values, ratios), own]
        yield Plot(f"Ratio against {axis.label.lower()}", axis, Axis("Volume ratio"), curves)


def take(picked: Picked) -> dict[str, Any]:
    return {"face_width": picked_disc(picked).width}


def axes_of(picked: Picked) -> Axes:
    return picked_disc(picked).axes if picked else Axes()


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    machine, axes = Machine(given), axes_of(picked)

    def on_front(points: np.ndarray, lift: float = 0.0) -> np.ndarray:
        return axes.place(points.real, points.imag, (given.face_width or 0.0) + lift)

    for name, loops in outlines(machine).items():
        for loop in loops:
            yield marks.Line(on_front(loop), "grey" if name == "Satellites" else "ink")
    if machine.faults():
        return
    areas = found.largest_chamber_area, found.smallest_chamber_area
    colours: tuple[marks.Colour, ...] = ("blue", "red")
    for (name, sides), area, colour in zip(chambers(machine).items(), areas, colours, strict=True):
        outline = np.concatenate(sides)
        yield marks.Line(on_front(outline, given.module / 10), colour, width=3)
        yield marks.Label(on_front(outline.mean()), [name, MM.text(area, "mm**2")])


def segments(runs: Any) -> list[solids.Segment]:
    """An arc for each run of points that lies on a circle, and a spline for each other."""
    made: list[solids.Segment] = []
    for run in runs:
        points, (a, b, c) = np.column_stack([run.real, run.imag]), run[[0, len(run) // 2, -1]]
        cross_ratios = (run[1:-1] - a) * (b - c) / ((run[1:-1] - c) * (b - a))
        if abs(np.angle(cross_ratios)).max() < 1e-9:
            made.append(solids.Arc(*points[[0, len(run) // 2, -1]]))
        else:
            made.append(solids.Spline(points))
    return made


def build(given: Inputs, found: Results, picked: Picked) -> Iterator[solids.Piece | solids.Nothing]:
    machine, axes, width = Machine(given), axes_of(picked), given.face_width
    if faults := machine.faults():
        yield solids.Nothing(f"It cannot be made: {'; '.join(faults)}. See the warning.")
        return
    rotor, stator = (segments(t.pitch_curve(t.samples(0, 2 * np.pi))) for t in machine.tracks())
    radius = machine.rolling_radius
    satellites = [solids.Circle(radius, (c.real, c.imag)) for c in machine.satellite_centres()]
    yield solids.Piece("Pitch curves", solids.Sketch([*rotor, *stator, *satellites], axes), True)
    if not width:
        yield solids.Nothing("The solids need a width. Give face_width.")
        return
    outside = solids.Circle(machine.mean_radius * (1 + machine.steepness) + 2 * radius)
    yield solids.Piece("Rotor", solids.Prism(rotor, width, axes))
    yield solids.Piece("Stator", solids.Prism([outside], width, axes, [stator]))
    yield solids.Piece(
        "Satellites", solids.Set([solids.Prism([s], width, axes) for s in satellites])
    )
    for name, sides in chambers(machine).items():
        yield solids.Piece(name, solids.Prism(segments(sides), width, axes), optional=True)


METHOD = Method(
    title="Chambers of a planetary rotary machine",
    russian_title="Остаточные объёмы планетарно-роторной гидромашины",
    purpose="Compares wave schemes of a pump, compressor or motor with floating satellites: "
    "whether the tooth tips can close, and the ratio of the largest chamber to the smallest.",
    provenance=Provenance(
        source='G.Yu. Volkov, V.V. Smirnov, D.V. Fadyushin, "Reducing residual volumes in '
        'planetary rotary hydraulic machines with floating satellites", Assembling in Mechanical '
        "Engineering and Instrument-Making, 2020, no. 2",
        fidelity="article plus closures",
        article=[
            "The default tooth numbers, the closing angle and the steepness of the waves.",
            "The area of the tooth gaps, and the ideal figures for dwells.",
        ],
        closures=[
            "The article measures its chambers on drawings. Here they are integrated between "
            "pitch curves, which lie a satellite's radius off cosine paths.",
            "A dwell is joined to the next by half a sine wave, as steep as retention allows.",
            "The tip gap, the displacement, and the checks for folded pitch curves and for "
            "satellites whose rolling circles overlap.",
        ],
        corrections=[
            "The ideal ratio with dwells is 0.8·Z3, not 0.83·Z3. It is only a bound; design with "
            "volume_ratio.",
            "With M = N the default is 10·(Z3 + 2·X3) teeth, which the article's formula 6 needs; "
            "its text says 10·Z3.",
        ],
        not_reproduced=[
            "The 14 ratios that the article finds by drawing are met only within about 6 %.",
            "Its machines with dwells reach 6.3 (2×2) and 7.7 (1×1), against 5.08 and 6.10 here. "
            "It does not give the shape of their transitions.",
        ],
        limits=[
            "Tooth profiles, undercut, interference, and clearance between the satellites' tips.",
            "Default tooth numbers are not rounded, and the gears' profile shifts are not found.",
            "Ports and leakage.",
        ],
    ),
    system=MM,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "rotor_waves": 4,
        "stator_waves": 6,
        "module": 1,
        "rotor_teeth": 44,
        "stator_teeth": 66,
        "face_width": 20,
    },
    headline=("volume_ratio", "tips_can_close", "tip_gap", "displacement"),
    rules=(together("rotor_teeth", "stator_teeth"),),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick a flat solid for the face width, or nothing. The pitch curves and both extreme "
        "chambers are drawn, the smallest for its own position of the rotor. It builds toothless "
        "blanks and on request those chambers, or without a width a sketch.",
        take=take,
        draw=draw,
        build=build,
    ),
)
