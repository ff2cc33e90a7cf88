"""A wheel on a rail: Hertz's patch, Kalker's creep force, and Fridberg's scale of vibration."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from ...solvers.concentrated import creep
from ...solvers.concentrated.bodies import Pair
from ...solvers.concentrated.hertz import Ellipse, line_contact, point_contact
from ...solvers.concentrated.kalker import tabled_coefficients
from ...wording import number as figure
from ..frame import (
    MM,
    Axes,
    Axis,
    Contours,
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
    array,
    choice,
    detail,
    marks,
    needs,
    number,
    result,
    together,
)
from ._like_bodies import like_constants
from ._wheel_on_rail import find_track

_FLAT = 1e9  # mm, the crown radius that stands for a flat rail head
_ROUND = np.linspace(0, 2 * np.pi, 97)


class Inputs(Fields):
    speed: float = number("m/s", "Speed of travel", above=0)
    wheel_load: float | None = number("kN", "Normal force on one wheel", None, above=0)
    wheel_radius: float | None = number("mm", "Rolling radius", None, above=0)
    rail_crown_radius: float | None = number("mm", "Across the rail's head", None, above=0)
    wheel_profile_radius: float | None = number(
        "mm", "Across the tread, negative if hollow; none if straight", None
    )
    youngs_modulus: float = number("GPa", "Of both bodies", 210, above=0)
    poisson_ratio: float = number("", "Of both bodies", 0.3, at_least=0, at_most=0.5)
    friction: float = number("", "Between wheel and rail", 0.3, above=0)
    longitudinal_creepage: float = number("", "(ωR − V)/V, positive in traction", 0)
    lateral_creepage: float = number("", "Sideways slip over the speed", 0)
    spin_creepage: float = number("1/m", "Positive adds to a positive lateral creepage", 0)
    vibration_frequency: float = number("Hz", "Measured in the contact", 12000, above=0)
    measured_patch_length: float | None = number(
        "mm", "Replaces Hertz's length in the vibration figures", None, above=0
    )
    force_samples: np.ndarray | None = array(
        "kN", "Longitudinal force at equal steps over whole periods", None
    )
    curve_radius: float | None = number("m", "Of the track", None, above=0)
    contact_spacing: float = number("mm", "Between the contacts of one axle", 1580, above=0)
    rolling_radius_difference: float = number("mm", "Outer wheel less inner", 0)
    gap_growth_per_1000_km: float | None = number(
        "mm", "Wear between a loose rim and its body: metro 0.004, tram 0.04", None, above=0
    )
    allowed_gap_growth: float | None = number("mm", "Before the rim is serviced", None, above=0)
    cone_half_angle: float | None = number(
        "deg", "Of a loose rim's seat, from the axle", None, above=0, below=90
    )
    cone_friction: float = number("", "On that seat", 0, at_least=0)
    loaded_body: str = choice("Which one a study's loads go on", ("rail", "wheel"), "rail")


class Results(Fields):
    semi_axis_rolling: float | None = result("mm", "Of the patch, along the rail")
    semi_axis_lateral: float | None = result("mm", "Of the patch, across the rail")
    peak_pressure: float | None = result("MPa", "In the middle of the patch")
    approach: float | None = result("um", "Of wheel and rail")
    kalker_c11: float | None = result("", "Longitudinal coefficient")
    kalker_c22: float | None = result("", "Lateral coefficient")
    kalker_c23: float | None = result("", "Spin coefficient")
    creep_stiffness: float | None = result("MN", "Force over longitudinal creepage, at zero")
    saturation_creepage: float | None = result("", "Longitudinal creepage at which all slides")
    longitudinal_force: float | None = result("kN", "On the wheel, positive in traction")
    lateral_force: float | None = result("kN", "On the wheel")
    stick_area_fraction: float | None = result("", "Share of the patch that sticks")
    full_sliding: bool | None = result("", "Whether the whole patch slides")
    wear_number: float | None = result("N", "Friction work per distance rolled, Tγ")
    friction_power: float | None = result("W", "Lost in the patch")
    carter_saturation_creepage: float | None = result("", "By Carter's plane theory")
    carter_force: float | None = result("kN", "By Carter, for the longitudinal creepage alone")
    wavelength: float = result("mm", "Travel in one cycle of the vibration")
    segment_length: float = result("mm", "Of one stretched or compressed segment")
    oscillations_in_patch: float | None = result("", "Cycles while a point crosses the patch")
    segments_per_body: float | None = result("", "Stretched and compressed in turn")
    segments_total: float | None = result("", "On wheel and rail")
    transit_time: float | None = result("ms", "Of a point through the patch")
    net_friction_force: float | None = result("kN", "Mean of the force samples")
    force_amplitude: float | None = result("kN", "Half their range")
    rim_differential: float | None = result("", "Speed difference of rims that roll freely")
    rigid_axle_creepage: float | None = result("", "On each wheel of a rigid axle in the curve")
    rigid_axle_force: float | None = result("kN", "On each of those wheels")
    rigid_axle_resistance: float | None = result("N", "Energy that the axle loses per distance")
    gap_life: float | None = result("km", "Until the rim's gap has grown as allowed")
    minimum_spring_preload: float | None = result("kN", "Keeps a loose rim on its cone")
    patch: Ellipse | None = detail()
    limit: float = detail()  # μN


def calculate(given: Inputs, run: Run) -> Results:
    found: dict[str, Any] = {}
    length = given.measured_patch_length
    if given.wheel_load and given.wheel_radius and given.rail_crown_radius:
        found = contact(given, given.wheel_load, given.wheel_radius, given.rail_crown_radius, run)
        length = length or 2 * found["semi_axis_rolling"]
    elif given.rail_crown_radius or given.wheel_profile_radius or _creeps(given):
        run.warn("The patch and its forces need wheel_load, wheel_radius and rail_crown_radius.")
    if given.curve_radius:
        found |= curving(
            given, given.curve_radius, found.get("creep_stiffness"), found.get("limit")
        )
    return Results(**found, **vibration(given, length), **loose_rim(given))


def _creeps(given: Inputs) -> bool:
    return any((given.longitudinal_creepage, given.lateral_creepage, given.spin_creepage))


def vibration(given: Inputs, length: float | None) -> dict[str, Any]:
    """The article's arithmetic: a cycle takes λ = V/f and holds two segments on each body."""
    wavelength = given.speed / given.vibration_frequency
    found = {"wavelength": wavelength, "segment_length": wavelength / 2}
    if length:
        cycles = length / wavelength
        found |= {"oscillations_in_patch": cycles, "transit_time": length / given.speed}
        found |= {"segments_per_body": 2 * cycles, "segments_total": 4 * cycles}
    if (samples := given.force_samples) is not None:
        found |= {"net_friction_force": samples.mean(), "force_amplitude": np.ptp(samples) / 2}
    return found


def contact(given: Inputs, load: float, radius: float, crown: float, run: Run) -> dict[str, Any]:
    """Hertz's ellipse, and Carter's strip of width 4b/3, which saturates at μ a/R."""
    pair = Pair((given.youngs_modulus,) * 2, (given.poisson_ratio,) * 2)
    profile = given.wheel_profile_radius
    if profile is not None and -crown <= profile <= 0:
        raise InputError(
            f"wheel_profile_radius is {MM.text(profile, 'mm')}, so the rail's head does not fit in "
            "the tread. Make a hollow wider than rail_crown_radius; leave it out if straight."
        )
    patch = point_contact(1 / radius, 1 / crown + 1 / (profile or math.inf), load, pair)
    if not 0.1 <= patch.a / patch.b <= 10:
        raise InputError(
            f"The patch is {figure(patch.a / patch.b, 3)} times as long as wide, and Kalker's "
            "table covers 0.1 to 10. Check wheel_radius, rail_crown_radius and "
            "wheel_profile_radius."
        )
    if patch.a > 0.2 * radius or patch.b > 0.2 * min(crown, abs(profile or crown)):
        run.warn("The patch is not small beside the radii, as Hertz's theory needs it to be.")
    limit = given.friction * load
    strip = line_contact(1 / radius, 4 * patch.b / 3, load, pair)
    saturation = given.friction * strip.a / radius
    return creep_forces(given, patch, pair.shear_modulus, limit, run) | {
        "patch": patch,
        "limit": limit,
        "semi_axis_rolling": patch.a,
        "semi_axis_lateral": patch.b,
        "peak_pressure": patch.peak_pressure,
        "approach": patch.approach,
        "carter_saturation_creepage": saturation,
        "carter_force": limit * float(creep.carter(given.longitudinal_creepage / saturation)),
    }


def creep_forces(
    given: Inputs, patch: Ellipse, shear_modulus: float, limit: float, run: Run
) -> dict[str, Any]:
    """Kalker's X = G a b C11 ξx and Y = G a b (C22 ξy + √(ab) C23 φ), cut back to saturation."""
    c11, c22, c23 = tabled_coefficients(patch.a / patch.b, given.poisson_ratio)
    scale = shear_modulus * patch.a * patch.b
    creepage = np.array([given.longitudinal_creepage, given.lateral_creepage])
    from_spin = scale * math.sqrt(patch.a * patch.b) * c23 * given.spin_creepage
    if abs(from_spin) > limit:
        run.warn(
            "spin_creepage alone asks for more than friction gives. The law is for small spin, "
            "and overstates the lateral force here; solve a rolling contact patch."
        )
    linear = scale * np.array([c11, c22]) * creepage + [0, from_spin]
    demand = math.hypot(*linear) / limit
    force = linear * (creep.saturated(demand) / demand if demand else 0)
    wear = abs(force @ creepage)
    return {
        "kalker_c11": c11,
        "kalker_c22": c22,
        "kalker_c23": c23,
        "creep_stiffness": scale * c11,
        "saturation_creepage": 3 * limit / (scale * c11),
        "longitudinal_force": force[0],
        "lateral_force": force[1],
        "stick_area_fraction": float(creep.stick_scale(demand)) ** 2,
        "full_sliding": demand >= 3,
        "wear_number": wear,
        "friction_power": wear * given.speed,
    }


def curving(
    given: Inputs, curve_radius: float, stiffness: float | None, limit: float | None
) -> dict[str, Any]:
    """Free rims differ in speed by δ = s/Rc − Δr/R. A rigid axle makes each creep by δ/2."""
    differential = given.contact_spacing / curve_radius
    if given.rolling_radius_difference:
        if not given.wheel_radius:
            raise InputError("wheel_radius is missing. Give it with rolling_radius_difference.")
        differential -= given.rolling_radius_difference / given.wheel_radius
    found = {"rim_differential": differential, "rigid_axle_creepage": differential / 2}
    if stiffness and limit:
        force = limit * float(creep.saturated(stiffness * abs(differential) / 2 / limit))
        found |= {"rigid_axle_force": force, "rigid_axle_resistance": force * abs(differential)}
    return found


def loose_rim(given: Inputs) -> dict[str, Any]:
    """The load wedges the rim off its cone with N tan(β − atan μ)."""
    found = {}
    if given.allowed_gap_growth and given.gap_growth_per_1000_km:
        thousands = given.allowed_gap_growth / given.gap_growth_per_1000_km
        found["gap_life"] = thousands * MM.of(1000.0, "km")
    if given.cone_half_angle and given.wheel_load:
        wedge = math.tan(given.cone_half_angle - math.atan(given.cone_friction))
        found["minimum_spring_preload"] = given.wheel_load * max(wedge, 0)
    return found


def _force(found: Results) -> np.ndarray:
    return np.array([found.longitudinal_force, found.lateral_force], float)


def _stick(found: Results) -> float:
    return math.sqrt(found.stick_area_fraction or 0)


def _outline(patch: Ellipse, scale: float = 1.0) -> tuple[np.ndarray, np.ndarray]:
    """The patch, or a smaller ellipse that touches its leading edge."""
    return patch.a * (1 - scale + scale * np.cos(_ROUND)), patch.b * scale * np.sin(_ROUND)


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    if not (patch := found.patch):
        return
    size = f"{figure(2 * patch.a, 3)} × {MM.text(2 * patch.b, 'mm', 3)}"
    yield Verdict("Patch", f"{size}, up to {MM.text(patch.peak_pressure, 'MPa')}")
    force = f"{MM.text(math.hypot(*_force(found)), 'kN')} of {MM.text(found.limit, 'kN')}"
    sticks = f"{figure(100 * _stick(found) ** 2, 3)} % of the patch sticks"
    state = "the whole patch slides" if found.full_sliding else sticks
    yield Verdict("Creep force", f"{force}; {state}", not found.full_sliding)
    if found.rigid_axle_creepage is not None and found.saturation_creepage:
        needed = abs(found.rigid_axle_creepage)
        state = "slides" if needed >= found.saturation_creepage else "creeps"
        loss = MM.text(found.rigid_axle_resistance or 0, "N")
        yield Verdict(
            "Curve", f"a rigid axle {state} by {figure(100 * needed, 3)} %, losing {loss}"
        )


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    if patch := found.patch:
        yield creep_plot(given, found)
        x, y = patch.a * np.linspace(-1, 1, 121), patch.b * np.linspace(-1, 1, 121)
        pressure = patch.pressure(x[:, None], y)
        field = Contours(x, y, np.where(pressure > 0, pressure, np.nan), Axis("Pressure", "MPa"))
        curves = [Curve("Edge", *_outline(patch))]
        curves += [Curve("Stick zone", *_outline(patch, _stick(found)))] * (not found.full_sliding)
        axes = Axis("Forwards", "mm"), Axis("Across", "mm")
        yield Plot("Pressure over the patch", *axes, curves, field, true_shape=True)
    if (samples := given.force_samples) is not None:
        curves = [
            Curve("Samples", np.arange(1, len(samples) + 1), samples),
            Curve("Net friction force", y=[samples.mean()], style="level"),
        ]
        yield Plot("Alternating force", Axis("Sample"), Axis("Force", "kN"), curves)


def creep_plot(given: Inputs, found: Results) -> Plot:
    """The laws are for longitudinal creepage alone, so other creepage puts the point below."""
    saturation, carter = found.saturation_creepage or 0, found.carter_saturation_creepage or 0
    now, limit = given.longitudinal_creepage, found.limit
    bend = 1.2 * max(saturation, carter)
    x = np.append(np.linspace(0, bend, 100), max(bend, 1.1 * abs(now))) * (-1 if now < 0 else 1)
    linear = 3 * x / saturation
    curves = [
        Curve("Saturated", x, limit * creep.saturated(linear)),
        Curve("Carter", x, limit * creep.carter(x / carter)),
        Curve("Linear", x, np.where(abs(linear) < 1.2, limit * linear, np.nan), "dashed"),
        Curve("Working point", [now], _force(found)[:1], "points"),
    ]
    return Plot("Creep force", Axis("Longitudinal creepage"), Axis("Force", "kN"), curves)


def take(picked: Picked) -> dict[str, Any]:
    def radius(curvature: float) -> float | None:
        return float(f"{1 / curvature:.5g}") if curvature else None  # as well as it is measured

    track = find_track(picked)
    taken: dict[str, Any] = {"cone_half_angle": track.seat and track.seat.half_angle}
    if track.wheel and track.rail:
        taken["wheel_radius"] = radius(track.wheel.along)
        taken["wheel_profile_radius"] = radius(track.wheel.across)
        taken["rail_crown_radius"] = radius(track.rail.across) or _FLAT
        taken |= like_constants([track.wheel.face], [track.rail.face])
    return taken


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    if not (patch := found.patch):
        return
    rail = find_track(picked).rail if picked else None
    axes, size = rail.axes if rail else Axes(), max(patch.a, patch.b)
    times = marks.magnification(size, 0.4 * (given.wheel_radius or 0))
    rings = np.sin(np.linspace(0, np.pi / 2, 17))[:, None]
    x, y = (rings * edge for edge in _outline(patch))
    yield marks.Surface(axes.place(times * x, times * y), values=patch.pressure(x, y))
    yield marks.Line(axes.place(*_outline(patch)), "ink")
    notes = [f"Magnified {times} times", "Black: true size"]
    if not found.full_sliding:
        stick_x, stick_y = _outline(patch, _stick(found))
        yield marks.Line(axes.place(times * stick_x, times * stick_y), "white", width=3)
        notes.append("White: stick zone")
    if (force := _force(found)).any():
        tip = 2 * times * size * force / found.limit
        yield marks.Arrow(axes.origin, axes.place(tip[0], tip[1]), "blue")
        notes.append("Arrow: force on the wheel")
    yield marks.Scale("Contact pressure", "MPa", notes)
    lines = [
        f"Peak pressure: {MM.text(patch.peak_pressure, 'MPa')}",
        f"Creep force: {MM.text(math.hypot(*force), 'kN')}",
    ]
    yield marks.Label(axes.place(0, times * patch.b), lines)


def loads(given: Inputs, found: Results, picked: Picked) -> Iterator[Load]:
    """Hertz's pressure, and Vermeulen and Johnson's traction: μp less a like term over the stick
    zone. Its resultant is the saturated force."""
    body = getattr(find_track(picked), given.loaded_body) if picked else None
    if not (body and (patch := found.patch)):
        return

    def dome(scale: float) -> str:
        """√(s² − u² − v²) on the patch scaled by s. The term in w spares the wheel's far side."""
        centre = body.axes.place(patch.a * (1 - scale), 0)
        rows = body.axes.rows / np.array([[patch.a], [patch.b], [max(patch.a, patch.b)]])
        u, v, w = (_linear(row, centre) for row in rows)
        return f"sqrt(max(0, {scale**2:.12g} - {u}**2 - {v}**2 - {w}**8))"

    yield Load("Contact pressure", "pressure", body.faces, f"{patch.peak_pressure:.9g}*{dome(1)}")
    force = _force(found) @ body.axes.rows[:2] * (1 if given.loaded_body == "wheel" else -1)
    peaks = given.friction * patch.peak_pressure * force / (np.linalg.norm(force) or 1)
    shape = f"({dome(1)} - {dome(_stick(found))})"
    traction = tuple(f"{peak:.9g}*{shape}" if abs(peak) > 1e-6 else 0.0 for peak in peaks)
    yield Load("Creep traction", "traction", body.faces, traction)


def _linear(slopes: np.ndarray, origin: np.ndarray) -> str:
    """slopes · (point − origin) as a formula in x, y and z."""
    terms = zip(slopes, "xyz", origin, strict=True)
    least = 1e-9 * np.abs(slopes).max()
    return f"({''.join(f'{k:+.9g}*({x}{-at:+.6f})' for k, x, at in terms if abs(k) > least)})"


METHOD = Method(
    title="Wheel on a rail: patch and creep force",
    russian_title="Колесо и рельс: пятно контакта и крип",
    purpose="Sizes the patch under a rail, tram or crane wheel, turns creepage into traction "
    "up to full sliding, and compares a rigid axle with a loose rim in a curve.",
    provenance=Provenance(
        source='A.M. Fridberg, "Vibration and creep in the rolling of elastic bodies (wheel and '
        'rail)", Assembling in Mechanical Engineering and Instrument-Making, 2020, no. 2',
        fidelity="article plus closures",
        article=[
            "The count of cycles and segments in the patch, friction as the mean of an alternating "
            "force, and the wear rates of a loose rim.",
            "These figures restate one measurement, 12 kHz at 60 km/h, and predict nothing. The "
            "gauges were on the rail's web, so the segments were never seen.",
        ],
        closures=[
            "Hertz's patch; Kalker's linear forces, saturated after Shen, Hedrick and Elkins; and "
            "Carter's plane law beside them. The article disputes this classical theory.",
            "The kinematics of a curve, and the balance of the rim on its cone.",
            "The traction for a study is Vermeulen and Johnson's.",
        ],
        corrections=[
            "The article reports no sliding on a 20 m curve. The rims there differ in speed by up "
            "to 7.9 %, and elastic creep ends near 0.5 %.",
        ],
        not_reproduced=[
            "Vibration as the cause of creep: the article gives no law of force for it.",
            "Its 12.5 mm patch, for want of load and radii; 110 kN on radii of 475 and 500 mm "
            "gives 13.8 mm.",
            "Its rim differential of 0.3 % on a 200 m curve; equal rolling radii give 0.79 %.",
            "The gains in flange wear (2.8 times) and rim life (4 to 5 times) that it quotes.",
        ],
        limits=[
            "Unsteady rolling, friction that changes with slip, flange contact and yielding.",
            "Large spin, and the moment and work of any spin.",
            "Unlike materials: picked ones become one equivalent, which gives the same patch.",
        ],
    ),
    system=MM,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "speed": 16.7,
        "wheel_load": 110,
        "wheel_radius": 475,
        "rail_crown_radius": 300,
        "longitudinal_creepage": 0.002,
        "curve_radius": 600,
    },
    headline=("peak_pressure", "longitudinal_force", "oscillations_in_patch", "segment_length"),
    rules=(
        together("gap_growth_per_1000_km", "allowed_gap_growth"),
        needs("cone_half_angle", "wheel_load"),
    ),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick the tread and the rail's head for the radii and materials, and any other cone "
        "as a loose rim's seat. The patch appears magnified, with its stick zone and force. "
        "Pressure and traction can load a study, whose mesh on that face must be several times "
        "finer than the patch.",
        take=take,
        draw=draw,
        loads=loads,
    ),
)
