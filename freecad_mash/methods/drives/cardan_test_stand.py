"""The drive of a gearbox test stand: its motor, and the parts of its two cardan shafts."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from ..frame import (
    MM,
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
    marks,
    number,
    result,
    solids,
    together,
)
from ._cardan_picks import Cardan

_MOTORS_KW = [0.55, 0.75, 1.1, 1.5, 2.2, 3, 4, 5.5, 7.5, 11, 15, 18.5, 22, 30, 37, 45, 55, 75, 90]
_MOTORS_KW += [110, 132, 160, 200, 250, 315]
_STATIONS = ("Motor", "Coupling", "Shaft 1", "Input", "Output", "Shaft 2", "Brake")
_SHEAR_SHARE = 0.3  # the allowable shear stress over the yield strength
_ROUNDING = 1 + 1e-12  # a part of exactly the least size holds


class Inputs(Fields):
    gearbox_input_power: float = number("kW", "Power into the gearbox under test", above=0)
    input_speed: float = number("rpm", "Speed of its input", above=0)
    gear_ratio: float = number("", "Input speed over output speed", above=0)
    coupling_efficiency: float = number("", "Of the motor's coupling", 0.98, above=0, at_most=1)
    joint_efficiency: float = number("", "Of each of the four joints", 0.99, above=0, at_most=1)
    gearbox_efficiency: float = number("", "Of the gearbox", 0.95, above=0, at_most=1)
    service_factor: float = number("", "On splines, crosses and bolts", 1.5, at_least=1)
    allowable_torsion: float = number("MPa", "Shear stress in shafts and sleeves", 60, above=0)
    allowable_crushing: float = number("MPa", "Pressure on the spline's flanks", 100, above=0)
    spline_count: int = count("Teeth of the straight-sided spline", 8, at_least=1, at_most=200)
    spline_minor_diameter: float = number("mm", "At the roots", 32, above=0)
    spline_major_diameter: float = number("mm", "At the tips", 36, above=0)
    spline_chamfer: float = number("mm", "On the teeth of both parts", 0.4, at_least=0)
    spline_length: float = number("mm", "Engaged length", 80, above=0)
    spline_width: float | None = number(
        "mm", "Of a tooth, only for building; else half the pitch", None, above=0
    )
    spline_hardness_hrc: float = number("", "Of the flanks, in HRC", 40, at_least=20, at_most=65)
    sleeve_outer_diameter: float = number("mm", "Outside of the splined sleeve", 40, above=0)
    trunnion_count: int = count("Trunnions that one yoke loads", 2, at_least=1, at_most=100)
    trunnion_arm: float = number("mm", "From the shaft's axis to a trunnion's load", 35, above=0)
    trunnion_bore: float = number("mm", "Diameter of its grease hole", 5, at_least=0)
    trunnion_min_wall: float = number("mm", "Least wall round that hole", 5, at_least=0)
    cross_yield: float = number("MPa", "Yield strength of the crosses", 275, above=0)
    bolt_yield: float = number("MPa", "Yield strength of the flange bolts", 315, above=0)
    bolt_count: int = count("Bolts in a flange", 4, at_least=1, at_most=1000)
    bolt_circle_diameter: float = number("mm", "Through the bolts' centres", 80, above=0)
    bolt_root_diameter: float = number("mm", "Of a bolt's thread", 8.376, above=0)
    failure_rate: float | None = number("1/hour", "Of the whole drive", None, at_least=0)
    operating_time: float | None = number("hour", "For the reliability", None, at_least=0)


class Results(Fields):
    station_powers: np.ndarray = result(
        "kW",
        "At the motor, coupling, first shaft, gearbox input and output, second shaft and brake",
    )
    station_torques: np.ndarray = result("N*m", "At the same seven stations")
    required_motor_power: float = result("kW", "Power at the motor's shaft")
    motor_rating: float | None = result("kW", "The next standard motor")
    output_speed: float = result("rpm", "Of the gearbox's output and the brake")
    min_shaft_diameter: np.ndarray = result("mm", "In torsion, for the first and the second shaft")
    shaft_stress: np.ndarray = result("MPa", "In each shaft, on the major diameter")
    shaft_root_stress: np.ndarray = result("MPa", "In each shaft, on the minor diameter")
    sleeve_stress: np.ndarray = result("MPa", "In each sleeve's wall")
    spline_static_moment: float = result("mm**2", "Of the bearing flanks, per length")
    spline_pressure: np.ndarray = result("MPa", "On each spline's flanks")
    allowable_wear_pressure: float = result("MPa", "For a spline that slides")
    min_spline_length: np.ndarray = result("mm", "For each spline, against crushing and wear")
    trunnion_force: np.ndarray = result("N", "On a trunnion of each shaft")
    trunnion_shear_diameter: np.ndarray = result("mm", "That shear alone needs")
    trunnion_diameter: np.ndarray = result("mm", "That shear and the least wall need")
    bolt_shear_stress: np.ndarray = result("MPa", "In the gearbox's input and output flanges")
    shafts_hold: bool = result("", "Whether both root stresses are allowable")
    sleeves_hold: bool = result("", "Whether both sleeve stresses are allowable")
    splines_hold: bool = result("", "Whether both flank pressures are allowable")
    bolts_hold: bool = result("", "Whether both flanges' bolts are within 0.3 of their yield")
    reliability: float | None = result("", "Chance of no failure in the operating time")
    checks: dict[str, tuple[np.ndarray, float]] = detail()  # each part's stresses and allowable


def calculate(given: Inputs, run: Run) -> Results:
    _require_fitting_sizes(given)
    powers = _station_powers(given)
    output_speed = given.input_speed / given.gear_ratio
    torques = powers / np.repeat([given.input_speed, output_speed], [4, 3])
    design = given.service_factor * torques
    shafts, crosses, flanges = [2, 5], [1, 4], [3, 4]  # stations, counted from 0

    minor, major = given.spline_minor_diameter, given.spline_major_diameter
    root = _torsion(torques[shafts], minor)
    sleeve = _torsion(torques[shafts], given.sleeve_outer_diameter, major)

    flank = (major - minor) / 2 - 2 * given.spline_chamfer
    static_moment = given.spline_count * flank * (major + minor) / 4
    pressure = design[shafts] / (static_moment * given.spline_length)
    wear_limit = 0.6 * given.spline_hardness_hrc
    flank_limit = min(given.allowable_crushing, wear_limit)

    force = design[crosses] / (given.trunnion_count * given.trunnion_arm)
    section = force / (_SHEAR_SHARE * given.cross_yield)
    trunnion = np.sqrt(4 * section / math.pi + given.trunnion_bore**2)

    bolt_area = given.bolt_count * math.pi * given.bolt_root_diameter**2 / 4
    bolts = 2 * design[flanges] / given.bolt_circle_diameter / bolt_area

    checks = {
        "Shafts": (root, given.allowable_torsion),
        "Sleeves": (sleeve, given.allowable_torsion),
        "Splines": (pressure, flank_limit),
        "Bolts": (bolts, _SHEAR_SHARE * given.bolt_yield),
    }
    return Results(
        station_powers=powers,
        station_torques=torques,
        required_motor_power=powers[0],
        motor_rating=_motor_rating(powers[0], run),
        output_speed=output_speed,
        min_shaft_diameter=np.cbrt(16 * torques[shafts] / (math.pi * given.allowable_torsion)),
        shaft_stress=_torsion(torques[shafts], major),
        shaft_root_stress=root,
        sleeve_stress=sleeve,
        spline_static_moment=static_moment,
        spline_pressure=pressure,
        allowable_wear_pressure=wear_limit,
        min_spline_length=design[shafts] / (static_moment * flank_limit),
        trunnion_force=force,
        trunnion_shear_diameter=trunnion,
        trunnion_diameter=np.maximum(trunnion, given.trunnion_bore + 2 * given.trunnion_min_wall),
        bolt_shear_stress=bolts,
        shafts_hold=_holds(*checks["Shafts"]),
        sleeves_hold=_holds(*checks["Sleeves"]),
        splines_hold=_holds(*checks["Splines"]),
        bolts_hold=_holds(*checks["Bolts"]),
        reliability=_reliability(given),
        checks=checks,
    )


def _require_fitting_sizes(given: Inputs) -> None:
    step = given.spline_major_diameter - given.spline_minor_diameter
    if step <= 0:
        raise InputError("The spline has no teeth. Make spline_major_diameter the larger one.")
    if 4 * given.spline_chamfer * _ROUNDING >= step:
        raise InputError(
            f"The chamfers leave no flank. Make spline_chamfer below {MM.text(step / 4, 'mm')}."
        )
    if given.sleeve_outer_diameter <= given.spline_major_diameter:
        raise InputError(
            "The sleeve has no wall. Make sleeve_outer_diameter above "
            f"{MM.text(given.spline_major_diameter, 'mm')}."
        )


def _station_powers(given: Inputs) -> np.ndarray:
    """Each link passes on its efficiency's share; the gearbox input's power is the given one."""
    joint = given.joint_efficiency
    links = [1, given.coupling_efficiency, joint, joint, given.gearbox_efficiency, joint, joint]
    shares = np.cumprod(links)
    return given.gearbox_input_power * (shares / shares[3])


def _motor_rating(power: float, run: Run) -> float | None:
    for rating in _MOTORS_KW:
        if power <= MM.of(rating, "kW") * _ROUNDING:
            return MM.of(rating, "kW")
    run.warn(f"The motor series ends at {_MOTORS_KW[-1]} kW. Choose one by required_motor_power.")
    return None


def _torsion(torque: np.ndarray, outer: float, inner: float = 0.0) -> np.ndarray:
    """τ = 16 T D / (π (D⁴ − d⁴))."""
    return 16 * torque * outer / (math.pi * (outer**4 - inner**4))


def _holds(stresses: np.ndarray, allowable: float) -> bool:
    return bool(stresses.max() <= allowable * _ROUNDING)


def _reliability(given: Inputs) -> float | None:
    if given.failure_rate is None or given.operating_time is None:
        return None
    return math.exp(-given.failure_rate * given.operating_time)


def _use(stresses: np.ndarray, allowable: float) -> str:
    share = 100 * stresses.max() / allowable
    return f"{MM.text(stresses.max(), 'MPa', 3)}, {share:.0f} % of {MM.text(allowable, 'MPa', 3)}"


def _trunnion(found: Results) -> str:
    return f"at least Ø{MM.text(found.trunnion_diameter.max(), 'mm', 3)}"


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    needed = f"{MM.text(found.required_motor_power, 'kW')} needed"
    rating = f"{MM.text(found.motor_rating, 'kW')}, for " if found.motor_rating else ""
    yield Verdict("Motor", rating + needed)
    for part, check in found.checks.items():
        yield Verdict(part, _use(*check), _holds(*check))
    yield Verdict("Trunnions", _trunnion(found))


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    stations, places = Axis("Station", names=_STATIONS), np.arange(len(_STATIONS))
    for what, unit, values in (
        ("Power", "kW", found.station_powers),
        ("Torque", "N*m", found.station_torques),
    ):
        bars = Curve("", places, values, "bars")
        yield Plot(f"{what} along the drive", stations, Axis(what, unit), [bars])
    shares = np.array([stresses / allowable for stresses, allowable in found.checks.values()])
    curves = [Curve(f"Shaft {n + 1}", np.arange(len(shares)), shares[:, n], "bars") for n in (0, 1)]
    curves.append(Curve("Allowable", y=[1], style="level"))
    parts = Axis("Part", names=list(found.checks))
    yield Plot("Utilisation", parts, Axis("Stress over allowable"), curves)


def take(picked: Picked) -> dict[str, Any]:
    cardan = Cardan.of(picked)
    faces = {
        "spline_minor_diameter": cardan.root,
        "spline_major_diameter": cardan.tip,
        "sleeve_outer_diameter": cardan.sleeve,
        "trunnion_bore": cardan.trunnion_bore,
    }
    taken: dict[str, Any] = {name: 2 * face.radius for name, face in faces.items() if face}
    if bolts := cardan.bolts:
        taken |= {"bolt_count": bolts.count, "bolt_circle_diameter": bolts.diameter}
    return taken | {"spline_count": cardan.tooth_count, "spline_length": cardan.engaged_length}


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    """Each label is on its picked face. With nothing picked they are on what `build` makes."""
    cardan = Cardan.of(picked)
    axes, length = cardan.axes, given.spline_length
    faces = {
        "Shafts": cardan.root,
        "Sleeves": cardan.sleeve,
        "Splines": cardan.tip,
        "Bolts": cardan.bolts.hole if cardan.bolts else None,
    }
    rings = {
        "Shafts": (given.spline_minor_diameter / 2, -length / 2),
        "Splines": (given.spline_major_diameter / 2, 0.0),
        "Sleeves": (given.sleeve_outer_diameter / 2, length),
    }
    for part, check in found.checks.items():
        lines = [part.removesuffix("s") if part != "Bolts" else part, _use(*check)]
        colour: marks.Colour = "green" if _holds(*check) else "red"
        if face := faces[part]:
            yield from (marks.Line(edge.points, colour) for edge in face.edges)
            yield marks.Label(face.point, lines)
        elif part in rings and not picked:
            ring = axes.circle(*rings[part])
            yield marks.Line(ring, colour)
            yield marks.Label(ring[0], lines)
    if cardan.trunnion_bore:
        yield marks.Label(cardan.trunnion_bore.point, ["Trunnion", _trunnion(found)])


def build(given: Inputs, found: Results, picked: Picked) -> Iterator[solids.Piece]:
    """The shaft stands half the engaged length out of the sleeve. They have no clearance."""
    axes, length = Cardan.of(picked).axes, given.spline_length
    shaft = solids.Prism(_profile(given, sleeve=False), 1.5 * length, axes.moved(z=-length / 2))
    yield solids.Piece("Splined shaft", shaft)
    outside = [solids.Circle(given.sleeve_outer_diameter / 2)]
    yield solids.Piece(
        "Sleeve", solids.Prism(outside, length, axes, [_profile(given, sleeve=True)])
    )


def _profile(given: Inputs, sleeve: bool) -> list[solids.Segment]:
    """Parallel flanks between arcs. Each part has the chamfers on the tips of its own teeth."""
    root, tip = given.spline_minor_diameter / 2, given.spline_major_diameter / 2
    pitch = math.tau / given.spline_count
    widest = root * math.sin(min(pitch, math.pi) / 2)
    half = given.spline_width / 2 if given.spline_width else root * math.sin(min(pitch, 2) / 4)
    if half >= widest:
        raise InputError(f"The teeth overlap. Make spline_width below {MM.text(2 * widest, 'mm')}.")
    chamfer = min(given.spline_chamfer, half / 2, (widest - half) / 2)
    corners = [(tip, half - chamfer), (tip - chamfer, half), (root, half)]  # radius and offset
    if sleeve:
        corners = [(tip, half), (root + chamfer, half), (root, half + chamfer)]
    flank = np.array([complex(math.sqrt(radius**2 - y**2), y) for radius, y in corners])
    gap, following = root * np.exp(0.5j * pitch), np.exp(1j * pitch) * flank[-1].conjugate()
    outline: list[solids.Segment] = []
    for tooth in range(given.spline_count):
        turned = np.exp(1j * pitch * tooth) * np.r_[flank[::-1].conj(), tip, flank, gap, following]
        points = np.column_stack([turned.real, turned.imag])
        outline += [solids.Straight(points[:3]), solids.Arc(*points[2:5])]
        outline += [solids.Straight(points[4:7]), solids.Arc(*points[6:])]
    return outline


METHOD = Method(
    title="Cardan drive of a gearbox test stand",
    russian_title="Карданный привод стенда для испытания коробок передач",
    purpose="Sizes a stand on which a motor turns a gearbox against a brake through two like "
    "cardan shafts, from the motor's power down to splines, crosses and flange bolts.",
    provenance=Provenance(
        source='E.A. Dubovik, "Drive design of a stand for testing truck transfer boxes", '
        "Assembling in Mechanical Engineering and Instrument-Making, 2019, vol. 20, no. 5",
        fidelity="article plus closures",
        article=[
            "The chain of powers and torques, and the checks of shafts, sleeves, splines, "
            "trunnions and bolts.",
            "The default 8 × 32 × 36 spline of 40 HRC, the 40 mm sleeve and the trunnion's 5 mm "
            "wall.",
        ],
        closures=[
            "The flanks' static moment, the series of motors and all other defaults.",
            "Shafts are judged at the spline's root. The article uses the tips, which gives 30 % "
            "less stress for its spline.",
        ],
        corrections=[
            "The gearbox's input and output are separate stations; the article gives both one "
            "number.",
            "Torque is power over angular speed. The article's constant 9556 is 0.07 % too high.",
            "A trunnion is sized with the yield strength of the cross, not of a bolt.",
            "The law of reliability is exponential, though the article calls it normal.",
        ],
        not_reproduced=[
            "The article states no power, ratio or stress. Its 22 kW motor suits "
            "20 kW at 1460 rpm and a ratio of 2, which the example assumes."
        ],
        limits=[
            "Bending of trunnions, their needle bearings, the joints' angle and whirling.",
            "Fatigue, notches and uneven sharing of the load among teeth or bolts.",
            "Shafts and sleeves are checked without the service factor.",
        ],
    ),
    system=MM,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "gearbox_input_power": 20,
        "input_speed": 1460,
        "gear_ratio": 2,
        "spline_length": 100,
        "failure_rate": 1e-4,
        "operating_time": 1000,
    },
    headline=("required_motor_power", "motor_rating", "min_spline_length"),
    rules=(together("failure_rate", "operating_time"),),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick any of these cylinders: the spline's root and tip, the sleeve's outside, a "
        "trunnion's bore, one bolt hole of a flange. Each part is labelled with its utilisation. "
        "It builds the splined shaft and its sleeve.",
        take=take,
        draw=draw,
        build=build,
    ),
)
