"""Janssen's pressure of a granular fill, with Bulanov's lateral ratio for fine powders."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy.special import exprel, hyp1f1

from ...wording import vector
from ..frame import (
    SI,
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
    array,
    choice,
    detail,
    marks,
    needs,
    number,
    result,
)
from ._silo_walls import Silo, silo_of

_JAMS, _OVERFLOWS = 8, 600  # of the exponent c h, in a column that is pushed up


class Inputs(Fields):
    section: str = choice("Shape of the cross-section", ("round", "square"), "round")
    mode: str = choice("The fill rests, or is pushed upwards", ("resting", "pushed_up"), "resting")
    half_width: float = number("m", "Radius, or half the side", above=0)
    depths: np.ndarray = array(
        "m", "Below the surface; the largest is the fill's height", at_least=0
    )
    unit_weight: float = number("kN/m**3", "Weight of the fill per volume", above=0)
    particle_unit_weight: float | None = number(
        "kN/m**3", "Weight of the solid particles per volume", None, above=0
    )
    wall_friction: float = number("", "Friction on the wall", at_least=0, at_most=1.5)
    internal_friction: float | None = number(
        "", "Tangent of the angle of internal friction", None, at_least=0, at_most=1.5
    )
    lateral_ratio: float | None = number(
        "", "Measured wall pressure over vertical pressure", None, at_least=0, at_most=1
    )
    air_coefficient: float | None = number(
        "",
        "Clay 0.93-1.17, fresh cement 0.81, stored cement 0.39-0.62, sand 0.45, apatite 0.26, "
        "wheat 0.08, anything coarser than 6 mm 0",
        None,
        at_least=0,
        at_most=1.2,
    )
    poisson_ratio: float | None = number("", "Of an elastic fill", None, at_least=0, below=0.5)
    youngs_modulus: float | None = number("MPa", "Of an elastic fill", None, above=0)


class Results(Fields):
    ratio_used: float = result("", "Wall pressure over vertical pressure")
    limit_ratio: float | None = result("", "That ratio at the limit of internal friction")
    implied_air_coefficient: float | None = result("", "What the measured ratio amounts to")
    vertical_pressure: np.ndarray = result("kPa", "At each depth")
    wall_pressure: np.ndarray = result("kPa", "At each depth")
    wall_shear: np.ndarray = result("kPa", "At each depth")
    limit_vertical_pressure: float | None = result("kPa", "Far down a resting fill")
    limit_wall_pressure: float | None = result("kPa", "Far down a resting fill")
    bottom_force: float = result("kN", "On the bottom, or to push the column up")
    wall_friction_force: float = result("kN", "Along the whole wall")
    hoop_force: float | None = result("kN/m", "In a round wall at the bottom, per height")
    top_settlement: float | None = result("mm", "Of a resting elastic fill")
    decay: float = detail()  # Janssen's c, negative for a fill that is pushed up


def vertical_pressure(unit_weight: float, decay: float, depths: np.ndarray) -> np.ndarray:
    """Janssen: σv = γ (1 − exp(−c z))/c, which is γ z for c = 0."""
    return unit_weight * depths * exprel(-decay * depths)


def pressure_integral(unit_weight: float, decay: float, height: float) -> float:
    """∫ σv dz = γ (h − (1 − exp(−c h))/c)/c, which is γ h²/2 for c = 0."""
    exponent = decay * height
    shape = hyp1f1(1, 3, -exponent) if abs(exponent) < 1 else 2 * (1 - exprel(-exponent)) / exponent
    return float(unit_weight * height**2 / 2 * shape)


def rankine_ratio(friction: float) -> float:
    """m0 = (√(1 + f²) − f)/(√(1 + f²) + f), or tan²(45° − φ/2)."""
    return (math.hypot(1, friction) - friction) / (math.hypot(1, friction) + friction)


def _porosity(given: Inputs) -> float | None:
    if given.particle_unit_weight is None:
        return None
    if given.particle_unit_weight <= given.unit_weight:
        raise InputError(
            "particle_unit_weight is not above unit_weight, which leaves no pores. Raise it."
        )
    return 1 - given.unit_weight / given.particle_unit_weight


def _lateral_ratio(given: Inputs, limit: float | None, porosity: float | None) -> float:
    """The measured one, or else ν/(1 − ν), or else Bulanov's m0 + k n."""
    if given.lateral_ratio is not None:
        return given.lateral_ratio
    if given.poisson_ratio is not None:
        return given.poisson_ratio / (1 - given.poisson_ratio)
    if limit is None:
        raise InputError(
            "Nothing sets the pressure on the wall. Give lateral_ratio, poisson_ratio or "
            "internal_friction."
        )
    return limit + (given.air_coefficient or 0) * (porosity or 0)


def _settlement(given: Inputs, ratio: float, integral: float, run: Run) -> float | None:
    """Hooke: the vertical strain is (1 − 2 ν m) σv/E."""
    if given.youngs_modulus is None:
        return None
    if given.poisson_ratio is None or given.lateral_ratio is not None or given.mode != "resting":
        run.warn(
            "youngs_modulus is not used. A settlement needs a resting fill with poisson_ratio "
            "and no lateral_ratio."
        )
        return None
    return (1 - 2 * given.poisson_ratio * ratio) / given.youngs_modulus * integral


def _check(given: Inputs, ratio: float, exponent: float, run: Run) -> None:
    if -exponent > _OVERFLOWS:
        raise InputError("No force can push up so long a column. Reduce depths or wall_friction.")
    if -exponent > _JAMS:
        run.warn(
            f"The column takes {exprel(-exponent):.3g} times its weight to push, so it will jam. "
            "Shorten it or widen the pipe."
        )
    if given.air_coefficient and (given.lateral_ratio, given.poisson_ratio) != (None, None):
        run.warn("air_coefficient is not used, as lateral_ratio or poisson_ratio sets the ratio.")
    if ratio > 1:
        run.warn(f"The lateral ratio is {ratio:.3g}, more than a liquid's. Check air_coefficient.")
    if given.internal_friction is not None and given.wall_friction > given.internal_friction:
        run.warn(
            "wall_friction is above internal_friction, so the fill will shear within itself before "
            "it slides on the wall. Give wall_friction the lower value."
        )


def calculate(given: Inputs, run: Run) -> Results:
    weight, width, height = given.unit_weight, given.half_width, float(given.depths.max())
    limit = None if given.internal_friction is None else rankine_ratio(given.internal_friction)
    porosity, implied = _porosity(given), None
    if given.lateral_ratio is not None and limit and porosity:
        implied = (given.lateral_ratio - limit) / porosity
    ratio = _lateral_ratio(given, limit, porosity)
    decay = (1 if given.mode == "resting" else -1) * 2 * given.wall_friction * ratio / width
    _check(given, ratio, decay * height, run)
    vertical = vertical_pressure(weight, decay, given.depths)
    integral = pressure_integral(weight, decay, height)
    area = _area(given.section, width)
    return Results(
        ratio_used=ratio,
        limit_ratio=limit,
        implied_air_coefficient=implied,
        vertical_pressure=vertical,
        wall_pressure=ratio * vertical,
        wall_shear=given.wall_friction * ratio * vertical,
        limit_vertical_pressure=weight / decay if decay > 0 else None,
        limit_wall_pressure=ratio * weight / decay if decay > 0 else None,
        bottom_force=area * vertical.max(),
        wall_friction_force=area * abs(decay) * integral,
        hoop_force=ratio * vertical.max() * width if given.section == "round" else None,
        top_settlement=_settlement(given, ratio, integral, run),
        decay=decay,
    )


def _area(section: str, half_width: float) -> float:
    return (math.pi if section == "round" else 4) * half_width**2


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    depths = np.linspace(0, given.depths.max(), 100)
    vertical = vertical_pressure(given.unit_weight, found.decay, depths)
    liquid, wall = given.unit_weight * depths, found.ratio_used * vertical
    liquid[liquid > 1.3 * vertical[-1]] = np.nan  # it would squeeze the others into the margin
    curves = [
        Curve("Vertical pressure", vertical, depths),
        Curve("Wall pressure", wall, depths),
        Curve("Wall shear", given.wall_friction * wall, depths),
        Curve("A liquid of this weight", liquid, depths, "dashed"),
    ]
    yield Plot(
        "Stresses in the fill", Axis("Stress", "kPa"), Axis("Depth", "m", inverted=True), curves
    )


def take(picked: Picked) -> dict[str, Any]:
    silo = silo_of(picked)
    depths = silo.height * np.array([0.25, 0.5, 0.75, 1])
    return {"section": silo.section, "half_width": silo.half_width, "depths": depths}


def check(given: Inputs, found: Results, picked: Picked) -> Iterator[str]:
    silo = silo_of(picked)
    if not silo.bottom and (up := silo.axes.rows[2])[2] < 0.999:
        yield f"The silo is not upright, so {vector(up, 3)} is taken as up. Pick its bottom."
    if given.depths.max() > 1.001 * silo.height:
        yield "The fill is higher than the picked wall, so only part of its load goes on a study."


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    height = float(given.depths.max())
    silo = Silo(given.section, given.half_width, height, Axes(), [], [])
    silo = silo_of(picked) if picked else silo
    axes, radius, angles = silo.axes, silo.half_width, np.linspace(0, 2 * np.pi, 49)
    if silo.section == "square":
        radius, angles = math.sqrt(2) * radius, np.pi / 4 + np.linspace(0, 2 * np.pi, 5)
    depths = height * np.linspace(0, 1, 40)[:, None]
    pressures = found.ratio_used * vertical_pressure(given.unit_weight, found.decay, depths)
    yield marks.Scale("Wall pressure", "kPa", ["The arrow is the fill's drag on the wall"])
    yield marks.Surface(axes.polar(radius, angles, height - depths), values=pressures)
    yield marks.Line(axes.polar(radius, angles, height), "blue")
    if found.decay:
        reach = math.copysign(0.15, found.decay)
        yield marks.Arrow(
            axes.place(0, 0, (0.5 + reach) * height), axes.place(0, 0, (0.5 - reach) * height)
        )


def loads(given: Inputs, found: Results, picked: Picked) -> Iterator[Load]:
    if not picked:
        return
    silo = silo_of(picked)
    if given.section != silo.section or abs(given.half_width / silo.half_width - 1) > 0.01:
        raise InputError("section or half_width differs from the picked wall. Clear it.")
    drag = -math.copysign(given.wall_friction, found.decay) * silo.axes.rows[2].round(12)
    shear = [_formula(given, found, silo, found.ratio_used * part) for part in drag]
    yield Load(
        "Wall pressure", "pressure", silo.walls, _formula(given, found, silo, found.ratio_used)
    )
    yield Load("Wall shear", "traction", silo.walls, shear)
    if silo.bottom:
        if sum(face.area for face in silo.bottom) > 1.01 * _area(silo.section, silo.half_width):
            raise InputError(
                f"{silo.bottom[0].label} reaches beyond the wall. Split it there, or leave it out."
            )
        pressure = SI.to(float(found.vertical_pressure.max()), "MPa")
        yield Load("Bottom pressure", "pressure", silo.bottom, pressure)


def _formula(given: Inputs, found: Results, silo: Silo, factor: float) -> str | float:
    """`factor` times the vertical pressure, in MPa of global x, y, z in mm; 0 above the fill."""
    if not factor:
        return 0.0
    up, height = silo.axes.rows[2].round(12), float(given.depths.max())
    surface = SI.to(float(up @ silo.axes.place(0, 0, height)), "mm")
    terms = (
        f" {'-' if u > 0 else '+'} {abs(u):.10g} * {a}" for u, a in zip(up, "xyz", strict=True) if u
    )
    depth = f"max(0, {surface:.10g}{''.join(terms).replace(' 1 * ', ' ')})"
    weight, decay = SI.to(factor * given.unit_weight, "N/mm**3"), SI.to(found.decay, "1/mm")
    if abs(found.decay * height) < 1e-7:
        return f"{weight:.7g} * {depth}"
    return f"{weight / decay:.7g} * (1 - exp({-decay:.7g} * {depth}))"


METHOD = Method(
    title="Pressure of a granular fill in a silo",
    russian_title="Давление сыпучего тела на стенки силоса",
    purpose="Finds how hard grain or powder at rest presses inside a silo, or what it takes "
    "to push a column of it up a pipe.",
    provenance=Provenance(
        source='E. A. Bulanov, "Pressure of a granular body on silo walls: the spatial problem", '
        "Assembling in Mechanical Engineering and Instrument-Making, 2017, vol. 18, no. 5",
        fidelity="reproduces the article",
        article=[
            "Janssen's exponential law, for a fill at rest and one that is pushed up.",
            "A lateral ratio that grows with porosity in fine powders. Its coefficient rests on "
            "five materials, and trapped air is the author's conjecture for the cause.",
            "The settlement of an elastic fill.",
        ],
        closures=[
            "The forces on the bottom and the wall, and the hoop force, follow from statics."
        ],
        corrections=[
            "The limit ratio has the square of the internal friction where a cube is printed.",
            "The strain has Hooke's factor 1 − 2νm in place of 1 − 2m², and every exponent has m.",
        ],
        not_reproduced=[
            "Two pressures in a pushed column, printed as 5.05 and 8.4 kPa, come out as 6.49 and "
            "9.40 kPa. The others agree within 1.2 %.",
            "Wheat's air coefficient, 0.078, comes out as 0.087 with the stated particle weight.",
        ],
        limits=[
            "The higher pressures of discharge, and the factors of design codes.",
            "Hoppers, heaped or eccentric filling, and cohesion.",
        ],
    ),
    system=SI,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "half_width": 3,
        "depths": [5, 10, 20],
        "unit_weight": 8.05,
        "particle_unit_weight": 14,
        "wall_friction": 0.323,
        "internal_friction": 0.466,
        "air_coefficient": 0.078,
    },
    headline=("bottom_force", "wall_friction_force", "hoop_force", "ratio_used"),
    rules=(needs("air_coefficient", "particle_unit_weight", "internal_friction"),),
    plots=plots,
    on_model=OnModel(
        help="Pick the bore or the four inner walls, and the flat bottom if there is one; without "
        "it, up is towards global z. The fill reaches the top unless you give depths. Its wall "
        "pressure is drawn, and goes on a study with the wall shear and the bottom pressure.",
        take=take,
        check=check,
        draw=draw,
        loads=loads,
    ),
)
