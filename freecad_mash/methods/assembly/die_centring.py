"""A die post hung on ropes, centred by a spherical seat and clamped on an annular land."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy.constants import g as GRAVITY

from ..frame import (
    SI,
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
    count,
    detail,
    marks,
    masses,
    needs,
    number,
    result,
)
from ..frame.rounds import common_diameter, cylinders, whole_circles

_SLACK = 1e-9  # relative, so that a limit given in another unit is still the limit


class Inputs(Fields):
    post_mass: float | None = number("kg", "With its template; checks the ropes", None, above=0)
    rope_count: int = count("Evenly spaced ropes", 3, at_least=3, at_most=1000)
    rope_angle: float | None = number("deg", "From the vertical", None, above=0, below=80)
    seating_force: float = number("N", "Presses the templates together", 0, at_least=0)
    side_force: float = number("N", "Horizontal force that the ropes hold", 0, at_least=0)
    side_force_direction: float = number("deg", "Of the ropes' net pull, from rope 1", 0)
    ball_radius: float | None = number("mm", "Convex template; checks the seat", None, above=0)
    cup_radius: float | None = number("mm", "Concave template", None, above=0)
    cup_mouth_radius: float | None = number(
        "mm", "Of the cup's rim; cup_radius if not given", None, above=0
    )
    friction: float = number("", "Between the templates", 0.15, at_least=0, at_most=1)
    ram_force: float | None = number("kN", "Clamps the die; checks the seal", None, above=0)
    gas_pressure: float = number("MPa", "Inside the land", 0, at_least=0)
    sealing_pressure: float = number("MPa", "Least land pressure that seals", 0, at_least=0)
    land_outer_diameter: float | None = number("mm", "Of the sealing land", None, above=0)
    land_inner_diameter: float | None = number("mm", "Of the sealing land", None, at_least=0)
    eccentricity: float | None = number(
        "mm", "Of the ram from the land; else residual_offset, or 0", None, at_least=0
    )


class Results(Fields):
    rope_tensions: np.ndarray | None = result("N", "Rope 1 first; negative means slack")
    side_force_limit: float | None = result("N", "Leaves all ropes taut in any direction")
    ropes_taut: bool | None = result("", "Whether every rope pulls")
    capture_offset: float | None = result("mm", "Largest offset from which the ball slides in")
    residual_offset: float | None = result("mm", "Offset that friction can leave")
    allowed_eccentricity: float | None = result("mm", "Largest at which the land seals")
    land_pressure_mean: float | None = result("MPa", "Net of the gas")
    land_pressure_max: float | None = result("MPa", "On the side of the ram")
    land_pressure_min: float | None = result("MPa", "Opposite; negative means that it opens")
    sealed: bool | None = result("", "Whether the least pressure reaches sealing_pressure")
    eccentricity_used: float = detail()
    pressure_slope: float = detail()  # F/W, the rise of the edge pressure per eccentricity


def rope_directions(ropes: int) -> np.ndarray:
    return 2 * np.pi * np.arange(ropes) / ropes


def _ropes(given: Inputs, run: Run) -> dict[str, Any]:
    """Equal ropes whose lines meet: T = V/(n cos θ) + 2 H cos(ψ − az)/(n sin θ)."""
    if given.post_mass is None or given.rope_angle is None:
        return {}
    lift, angle = GRAVITY * given.post_mass + given.seating_force, given.rope_angle
    sideways = np.cos(rope_directions(given.rope_count) - given.side_force_direction)
    total = lift / math.cos(angle) + 2 * given.side_force * sideways / math.sin(angle)
    tensions = total / given.rope_count
    if not (taut := bool((tensions > 0).all())):
        run.warn(
            "A rope goes slack, so the true tensions differ from these. Lower side_force, or "
            "raise rope_angle or seating_force."
        )
    limit = lift * math.tan(angle) / 2
    return {"rope_tensions": tensions, "side_force_limit": limit, "ropes_taut": taut}


def _seat(given: Inputs, run: Run) -> dict[str, Any]:
    """The ball slides until the contact normal is within the friction angle ρ of the axis:
    at an offset of a − r sin ρ on the rim, and of (R − r) sin ρ inside the cup."""
    ball, cup = given.ball_radius, given.cup_radius
    if ball is None or cup is None:
        return {}
    mouth = given.cup_mouth_radius or cup
    for name, radius in (("ball_radius", ball), ("cup_mouth_radius", mouth)):
        if radius > cup * (1 + _SLACK):
            raise InputError(f"{name} is above cup_radius. Make it at most {SI.text(cup, 'mm')}.")
    sine = math.sin(math.atan(given.friction))
    if mouth <= cup * sine:
        run.warn(
            "The cup is too shallow to centre the ball: it sticks wherever it lands, and neither "
            f"offset holds. Make cup_mouth_radius well above {SI.text(cup * sine, 'mm')}, or "
            "lower friction."
        )
    return {"capture_offset": mouth - ball * sine, "residual_offset": max(cup - ball, 0) * sine}


def _land(given: Inputs, residual_offset: float, run: Run) -> dict[str, Any]:
    """A ring under an eccentric force: (F − p π Di²/4)/A ± F e/W."""
    force, outer, inner = given.ram_force, given.land_outer_diameter, given.land_inner_diameter
    if force is None or outer is None or inner is None:
        return {}
    if inner >= outer:
        raise InputError("land_inner_diameter is not below land_outer_diameter. Make it smaller.")
    area = math.pi * (outer**2 - inner**2) / 4
    section_modulus = math.pi * (outer**4 - inner**4) / (32 * outer)
    mean = (force - given.gas_pressure * math.pi * inner**2 / 4) / area
    slope = force / section_modulus
    eccentricity = residual_offset if given.eccentricity is None else given.eccentricity
    least, noise = mean - slope * eccentricity, _SLACK * abs(mean)
    if mean < 0:
        run.warn("The gas lifts the die off its land. Raise ram_force or lower gas_pressure.")
    elif least < -noise:
        run.warn(
            "The land opens on one side, so the true peak is above land_pressure_max. Lower the "
            "eccentricity."
        )
    return {
        "allowed_eccentricity": max(mean - given.sealing_pressure, 0) / slope,
        "land_pressure_mean": mean,
        "land_pressure_max": mean + slope * eccentricity,
        "land_pressure_min": least,
        "sealed": least >= given.sealing_pressure - noise,
        "eccentricity_used": eccentricity,
        "pressure_slope": slope,
    }


def calculate(given: Inputs, run: Run) -> Results:
    ropes, seat = _ropes(given, run), _seat(given, run)
    land = _land(given, seat.get("residual_offset", 0.0), run)
    if not (ropes or seat or land):
        raise InputError(
            "There is nothing to check. Give post_mass for the ropes, ball_radius for the seat or "
            "ram_force for the seal."
        )
    for block, begun, switch, what in (
        (ropes, given.rope_angle, "post_mass", "ropes are"),
        (seat, given.cup_radius, "ball_radius", "seat is"),
        (land, given.land_outer_diameter, "ram_force", "seal is"),
    ):
        if begun and not block:
            run.warn(f"The {what} not checked. Give {switch} for that.")
    return Results(**ropes, **seat, **land)


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    if found.rope_tensions is not None and found.side_force_limit is not None:
        least, most = (SI.text(pick(found.rope_tensions), "N") for pick in (min, max))
        pull = most if least == most else f"{least} to {most}"
        limit = SI.text(found.side_force_limit, "N")
        yield Verdict("Ropes", f"{pull}; taut under a side force below {limit}", found.ropes_taut)
    if found.capture_offset is not None and found.residual_offset is not None:
        capture, left = SI.text(found.capture_offset, "mm"), SI.text(found.residual_offset, "mm")
        if found.capture_offset > found.residual_offset:
            yield Verdict("Seat", f"centres from {capture} to within {left}")
        else:
            yield Verdict("Seat", "too shallow to centre the ball", False)
    if found.land_pressure_min is not None and found.allowed_eccentricity is not None:
        allowed = found.allowed_eccentricity
        yield Verdict(
            "Seal",
            f"least pressure {SI.text(found.land_pressure_min, 'MPa')} at an eccentricity of "
            f"{SI.text(found.eccentricity_used, 'mm')}; "
            f"{SI.text(allowed, 'mm') if allowed else 'none'} is allowed",
            found.sealed,
        )


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    if (mean := found.land_pressure_mean) is not None:
        slope, used = found.pressure_slope, found.eccentricity_used
        reach = 1.5 * max(used, found.allowed_eccentricity or 0)
        offsets = np.array([0, reach or 0.05 * (given.land_outer_diameter or 0)])
        curves = [
            Curve("Greatest", offsets, mean + slope * offsets),
            Curve("Least", offsets, mean - slope * offsets),
            Curve("Needed to seal", y=[given.sealing_pressure], style="level"),
            Curve("This die", [used, used], [mean - slope * used, mean + slope * used], "points"),
        ]
        yield Plot(
            "Pressure on the land", Axis("Eccentricity", "mm"), Axis("Pressure", "MPa"), curves
        )
    if found.rope_tensions is not None:
        places = np.arange(given.rope_count)
        names = [str(place + 1) for place in places] if given.rope_count <= 24 else []
        bars = [Curve("", places + (not names), found.rope_tensions, "bars")]
        yield Plot("Rope tensions", Axis("Rope", names=names), Axis("Tension", "N"), bars)


def take(picked: Picked) -> dict[str, Any]:
    taken: dict[str, Any] = {}
    if picked.parts:
        taken["post_mass"] = masses.mass(picked.parts)
    if balls := picked.faces_of("sphere", convex=True):
        taken["ball_radius"] = common_diameter(balls, "ball faces") / 2
    if cups := picked.faces_of("sphere", convex=False):
        taken["cup_radius"] = common_diameter(cups, "cup faces") / 2
        if not (rims := whole_circles(cups)):
            raise InputError(
                f"{cups[0].label} has no round rim. Pick all faces of the cup, or none of them and "
                "type cup_radius and cup_mouth_radius."
            )
        taken["cup_mouth_radius"] = rims[-1].radius
    if lands := picked.faces_of("plane"):
        _, outer, inner = _ring(lands)
        taken |= {"land_outer_diameter": 2 * outer, "land_inner_diameter": 2 * inner}
    if picked.faces_of("cylinder"):
        taken["eccentricity"] = _eccentricity(picked)
    if not taken:
        raise InputError(
            "The picks give nothing. Pick the post, the spherical faces, the flat land or two "
            "cylinders."
        )
    return taken


def _ring(faces: list[Face]) -> tuple[Axes, float, float]:
    """The axes and the outer and inner radii of a flat ring or disc."""
    if circles := whole_circles(faces):
        rim = circles[-1]
        centred = [c for c in circles[:-1] if math.dist(c.centre, rim.centre) < 1e-4 * rim.radius]
        inner = centred[0].radius if centred else 0.0
        area = math.pi * (rim.radius**2 - inner**2)
        if math.isclose(sum(face.area for face in faces), area, rel_tol=0.01):
            return Axes(rim.centre, faces[0].axes.z), rim.radius, inner
    raise InputError(
        f"{faces[0].label} is not a whole plain ring. Pick the sealing land of one die half, or "
        "no flat face and type the land's diameters."
    )


def _eccentricity(picked: Picked) -> float:
    found = cylinders(picked.faces)
    if len(found) != 2:
        raise InputError("The eccentricity takes two cylinders. Pick the ram's and the post's.")
    one, other = (cylinder.face for cylinder in found)
    if np.linalg.norm(np.cross(one.axes.rows[2], other.axes.rows[2])) > 1e-6:
        raise InputError(f"{one.label} and {other.label} are not parallel. Pick two that are.")
    return 0.0 if one.coaxial(other) else one.axes.off_axis(other.axes.origin)


def _press_axes(picked: Picked) -> Axes:
    """At the land, or else at what is picked; z is along the press and not downwards."""
    if lands := picked.faces_of("plane"):
        axes = _ring(lands)[0]
    elif rounds := picked.faces_of("cylinder"):
        axes = rounds[0].axes.moved(z=float(np.mean(rounds[0].span)))
    elif picked.faces:
        axes = Axes(picked.faces[0].axes.origin)
    else:
        axes = Axes(masses.centre(picked.parts)) if picked.parts else Axes()
    up = axes.rows[2]
    return Axes(axes.origin, up if up[2] > -1e-9 else -up)


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    axes = _press_axes(picked)
    if found.rope_tensions is not None and given.rope_angle is not None:
        knot = Axes(masses.centre(picked.parts), axes.z) if picked.parts else axes
        size = max((part.volume ** (1 / 3) for part in picked.parts), default=0.3)
        length = 1.2 * max(size, given.land_outer_diameter or 0)
        yield from _rope_marks(found.rope_tensions, given.rope_angle, knot, length)
    if found.allowed_eccentricity is not None and found.land_pressure_mean is not None:
        outer, inner = (given.land_outer_diameter or 0) / 2, (given.land_inner_diameter or 0) / 2
        allowed, used = found.allowed_eccentricity, found.eccentricity_used
        axes = axes.moved(turn=_ram_direction(picked, axes))
        radii, angles = np.meshgrid([inner, outer], np.linspace(0, 2 * np.pi, 97))
        swing = found.pressure_slope * used * radii / outer * np.cos(angles)
        yield marks.Surface(axes.polar(radii, angles), values=found.land_pressure_mean + swing)
        yield marks.Scale("Land pressure", "MPa")
        yield marks.Line(axes.circle(allowed), "green" if found.sealed else "red", width=3)
        yield marks.Arrow(axes.place(used, 0, outer / 2), axes.place(used, 0), "orange")
        lines = [f"Eccentricity {SI.text(used, 'mm')}", f"Allowed {SI.text(allowed, 'mm')}"]
        yield marks.Label(axes.place(allowed, 0), lines)


def _rope_marks(
    tensions: np.ndarray, angle: float, knot: Axes, length: float
) -> Iterator[marks.Mark]:
    """Arrows from where the ropes' lines meet; the greatest tension has this length."""
    labelled = range(len(tensions)) if len(tensions) <= 8 else (0, np.argmax(tensions))
    for index, direction in enumerate(rope_directions(len(tensions))):
        tension = tensions[index]
        reach = length * (tension / tensions.max() if tension > 0 else 0.5)
        tip = knot.polar(reach * math.sin(angle), direction, reach * math.cos(angle))
        if tension > 0:
            yield marks.Arrow(knot.origin, tip, "blue")
        else:
            yield marks.Line(np.array([knot.origin, tip]), "red")
        if index in labelled:
            pull = SI.text(tension, "N") if tension > 0 else "slack"
            yield marks.Label(tip, [f"Rope {index + 1}: {pull}"])


def _ram_direction(picked: Picked, land: Axes) -> float:
    """Towards the picked cylinder that is farther off the land's axis."""
    offsets = [land.local(face.axes.origin)[:2] for face in picked.faces_of("cylinder")]
    x, y = max(offsets, key=lambda offset: math.hypot(*offset), default=(1.0, 0.0))
    return math.atan2(y, x)


METHOD = Method(
    title="Centring a die on ropes and a ball seat",
    russian_title="Центрирование стойки штампа на тросах по сферическому шаблону",
    purpose="Gives the rope loads of a die post that is lifted against a spherical template, the "
    "offsets that the seat captures and leaves, and the eccentricity that the die's seal bears.",
    provenance=Provenance(
        source='S.M. Vaitsekhovich, G.G. Krivenko, L.M. Ovechkin, "Non-standard equipment for '
        'blank production (titanium hemispheres)", Assembling in Mechanical Engineering and '
        "Instrument-Making, 2017, vol. 18, no. 5",
        fidelity="own model",
        article=[
            "Only the device: three or more ropes raise the post to a spherical template on the "
            "ram, where it centres before it is set down. There are no formulas or sizes."
        ],
        closures=[
            "Statics of equally stiff ropes whose lines meet in a point.",
            "A seat that slides until its contact normal is inside the friction cone.",
            "A pressure that varies linearly across a rigid annular land.",
        ],
        corrections=[
            "The article takes the centring as exact. Friction leaves an offset unless the ball "
            "and the cup have one radius."
        ],
        limits=[
            "The side force and the ropes' own restoring pull are left out of the seat's offsets.",
            "Pressures after the land opens, and tensions after a rope goes slack.",
            "Contact stress in the seat, the strength of the ropes and the forming process.",
        ],
    ),
    system=SI,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "post_mass": 400,
        "rope_angle": 25,
        "seating_force": 500,
        "side_force": 300,
        "ball_radius": 60,
        "cup_radius": 62,
        "ram_force": 600,
        "gas_pressure": 2,
        "sealing_pressure": 5,
        "land_outer_diameter": 500,
        "land_inner_diameter": 440,
    },
    headline=("allowed_eccentricity", "residual_offset", "capture_offset", "rope_tensions"),
    rules=(
        needs("post_mass", "rope_angle"),
        needs("ball_radius", "cup_radius"),
        needs("ram_force", "land_outer_diameter", "land_inner_diameter"),
    ),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick any of: the post's parts for the mass, the ball and cup faces, the flat land, "
        "and a cylinder each of the ram and the post for the eccentricity. The rope forces, the "
        "land pressure and the circle of allowed eccentricity appear.",
        take=take,
        draw=draw,
    ),
)
