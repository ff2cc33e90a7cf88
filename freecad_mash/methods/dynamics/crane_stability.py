"""How near a mobile jib crane on four outriggers is to tipping."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from scipy.constants import g as GRAVITY
from scipy.optimize import brentq

from ...solvers.contact.sharing import share_load
from ..frame import (
    SI,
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
    array,
    count,
    marks,
    needs,
    number,
    result,
)
from . import _crane_model

#: Jacks 1 to 4, in half-lengths forward and half-widths to the left.
_JACKS = np.array([[1, 1], [-1, 1], [-1, -1], [1, -1]])
_QUARTERS = np.array([[1, 0], [0, 1], [-1, 0], [0, -1]])
_TURN = np.linspace(0, 2 * np.pi, 181)
_COLOURS: dict[str, marks.Colour] = {"normal": "green", "slow": "orange", "stop": "red"}


class Inputs(Fields):
    base_length: float = number("m", "Between the front and rear jacks, along x", above=0)
    base_width: float = number("m", "Between the left and right jacks, along y", above=0)
    piston_diameter: np.ndarray | None = array(
        "mm", "One for all jacks, or four", None, length=(1, 4), above=0
    )
    jack_pressures: np.ndarray | None = array(
        "MPa",
        "Measured: front left, rear left, rear right, front right. Else the masses are used",
        None,
        length=(4, 4),
        at_least=0,
    )
    chassis_mass: float = number("kg", "All that does not slew", 0, at_least=0)
    chassis_x: float = number("m", "Its centre of mass, forward of the base's middle", 0)
    slew_axis_x: float = number("m", "Forward of the base's middle", 0)
    upper_mass: float = number("kg", "All that slews, with the boom", 0, at_least=0)
    upper_radius: float = number("m", "Of its centre of mass; negative behind the axis", 0)
    load_mass: float = number("kg", "On the rope", 0, at_least=0)
    load_radius: float = number("m", "Of the boom's tip, from the slewing axis", 0, at_least=0)
    tip_height: float = number("m", "Of the boom's tip, above the ground", 0, at_least=0)
    rope_length: float = number("m", "From the tip to the load's centre", 0, at_least=0)
    hoist_acceleration: float = number("m/s**2", "Of the load, upwards", 0, above=-GRAVITY)
    slew_speed: float = number("rpm", "Steady", 0)
    slew_angle: float = number("deg", "Of the boom, from forward towards the left", 0)
    grid_cells: int = count("Along each side of the base", 5000, at_least=1, at_most=10**9)
    diagonal_band: float = number("", "Cells from a diagonal in which to slow", 50, at_least=0)
    edge_band: float = number("", "Cells from an edge in which to stop", 100, at_least=0)

    @property
    def halves(self) -> np.ndarray:
        return np.array([self.base_length, self.base_width]) / 2

    @property
    def free_share(self) -> float:
        """Of each side, inside the edge bands."""
        return 1 - 2 * self.edge_band / self.grid_cells


class Results(Fields):
    total_force: float = result("kN", "On the ground")
    jack_forces: np.ndarray | None = result("kN", "Jacks 1 to 4")
    support_pressures: np.ndarray | None = result("MPa", "In jacks 1 to 4")
    centre_x: float = result("m", "Of the resultant, forward")
    centre_y: float = result("m", "Of the resultant, to the left")
    edge_margin: float = result("m", "Least distance to an edge; negative outside")
    cell_x: float = result("", "From the rear edge")
    cell_y: float = result("", "From the right edge")
    edge_cells: float = result("", "To the nearest edge")
    diagonal_cells: float = result("", "To the nearer diagonal, along a row")
    state: str = result("", "normal, slow or stop")
    nearest_edge: str = result("", "Counted in cells: front, rear, left or right")
    tips: bool = result("", "Whether the resultant has reached an edge")
    rope_angle: float | None = result("deg", "Outwards, from slewing")
    worst_edge_margin: float | None = result("m", "Least over a whole turn")
    allowable_load: float | None = result("kg", "Greatest that clears the edge bands all round")


class Loading(NamedTuple):
    weight: float
    fixed_moment: float  # about the base's y axis, of all weights as if they did not slew
    slewing_moment: float  # about the slewing axis's foot, in the boom's plane

    def moments(self, directions: np.ndarray) -> np.ndarray:
        """Weight times the resultant's x and y, for unit vectors along the boom."""
        return np.array([self.fixed_moment, 0]) + self.slewing_moment * directions

    def centres(self, slew_angles: Any) -> np.ndarray:
        directions = np.stack([np.cos(slew_angles), np.sin(slew_angles)], axis=-1)
        return self.moments(directions.round(15)) / self.weight


def rope_slope(given: Inputs) -> float:
    """tan α of a conical pendulum on a radius: g' tan α = ω² (R + l sin α)."""
    spin = given.slew_speed**2 / (GRAVITY + given.hoist_acceleration)
    out, swing = spin * given.load_radius, spin * given.rope_length
    if not out:  # on the axis the rope hangs straight until it whirls
        return math.sqrt(max(swing**2 - 1, 0))
    return brentq(
        lambda slope: slope - out - swing * slope / math.hypot(1, slope), 0, 2 * (out + swing)
    )


def loading(given: Inputs, load_mass: float) -> Loading:
    """The rope's pull meets the ground at R + H tan α from the slewing axis."""
    chassis, upper = GRAVITY * given.chassis_mass, GRAVITY * given.upper_mass
    load = (GRAVITY + given.hoist_acceleration) * load_mass
    reach = given.load_radius + given.tip_height * rope_slope(given)
    return Loading(
        chassis + upper + load,
        chassis * given.chassis_x + (upper + load) * given.slew_axis_x,
        upper * given.upper_radius + load * reach,
    )


def jack_shares(place: np.ndarray) -> np.ndarray:
    """Of the weight, under a rigid frame on equally stiff jacks that cannot pull. `place` is the
    resultant in half-sides; on or outside an edge there is no balance, and the shares are NaN."""
    if abs(place).max() >= 1:
        return np.full(4, np.nan)
    arms, balanced = np.column_stack([np.ones(4), _JACKS]), (1 + _JACKS * place).prod(axis=1) / 4
    return share_load(lambda closed: np.eye(4)[:, closed], arms, np.zeros(4), balanced).forces


def _piston_areas(given: Inputs) -> np.ndarray | None:
    if given.piston_diameter is None:
        return None
    if len(given.piston_diameter) not in (1, 4):
        raise InputError("piston_diameter takes one value for all jacks, or four. Give either.")
    return np.pi * given.piston_diameter**2 / 4 * np.ones(4)


def _edge_margin(given: Inputs, centres: np.ndarray) -> float:
    return float((given.halves - abs(centres)).min())


def _located(given: Inputs, place: np.ndarray) -> dict[str, Any]:
    """The article's grid and its bands, for a resultant at `place`, in half-sides."""
    (forward, left), centre, cells = place, place * given.halves, given.grid_cells
    u, v = cells * (1 + place) / 2
    edge, diagonal = min(u, v, cells - u, cells - v), min(abs(u - v), abs(u + v - cells))
    noise = 1e-12 * cells  # so that a point on a band's border is in it
    state = "slow" if diagonal <= given.diagonal_band + noise else "normal"
    if abs(forward) > abs(left) + 1e-12:
        nearest = "front" if forward > 0 else "rear"
    else:
        nearest = "left" if left > 0 else "right"
    return {
        "centre_x": centre[0],
        "centre_y": centre[1],
        "edge_margin": _edge_margin(given, centre),
        "cell_x": u,
        "cell_y": v,
        "edge_cells": edge,
        "diagonal_cells": diagonal,
        "state": "stop" if edge <= given.edge_band + noise else state,
        "nearest_edge": nearest,
        "tips": bool(edge <= noise),
    }


def _allowable_load(given: Inputs, run: Run) -> float | None:
    """Each edge at each quarter turn bounds the load linearly: moment ≤ weight × free half-side."""

    def excess(load_mass: float) -> np.ndarray:
        loaded = loading(given, load_mass)
        moments, held = loaded.moments(_QUARTERS), loaded.weight * given.free_share * given.halves
        return np.ravel([moments - held, -moments - held])

    empty = excess(0)
    rate = (excess(given.chassis_mass) - empty) / given.chassis_mass
    rate[abs(rate) < 1e-12 * abs(rate).max()] = 0
    most = (-empty[rate > 0] / rate[rate > 0]).min(initial=np.inf)
    least = (-empty[rate < 0] / rate[rate < 0]).max(initial=0)
    if least > most or (empty[rate == 0] > 0).any():
        run.warn(
            "There is no allowable_load: with any load or none, the crane reaches an edge band "
            "somewhere in a turn. Widen the base or bring upper_radius nearer 0."
        )
        return None
    if least > 0:
        run.warn(
            f"With less than {SI.text(least, 'kg')} on the rope the crane reaches an edge band, so "
            "it cannot set its load down all round. Check upper_radius and chassis_x."
        )
    if math.isinf(most):
        run.warn("The load acts inside the base all round, so tipping sets no allowable_load.")
        return None
    return float(most)


def _measured(given: Inputs, forces: np.ndarray, run: Run) -> Results:
    if not forces.any():
        raise InputError("jack_pressures are all 0. Give those of the crane on its outriggers.")
    if given.chassis_mass or given.upper_mass or given.load_mass:
        run.warn("jack_pressures are given, so the masses are not used. Clear them to plan a lift.")
    return Results(
        total_force=forces.sum(),
        jack_forces=forces,
        support_pressures=given.jack_pressures,
        **_located(given, np.clip(forces @ _JACKS / forces.sum(), -1, 1)),
    )


def calculate(given: Inputs, run: Run) -> Results:
    areas = _piston_areas(given)
    if given.jack_pressures is not None and areas is not None:
        return _measured(given, given.jack_pressures * areas, run)
    if not given.chassis_mass:
        raise InputError("Give jack_pressures, or chassis_mass and the rest of the load model.")
    loaded = loading(given, given.load_mass)
    if given.slew_speed and given.load_mass and not given.tip_height:
        run.warn("tip_height is 0, so the load's swing does not count. Give the true height.")
    place = loaded.centres(given.slew_angle) / given.halves
    located = _located(given, place)
    forces = None if located["tips"] else loaded.weight * jack_shares(place)
    return Results(
        total_force=loaded.weight,
        jack_forces=forces,
        support_pressures=None if forces is None or areas is None else forces / areas,
        rope_angle=math.atan(rope_slope(given)),
        worst_edge_margin=_edge_margin(given, loaded.moments(_QUARTERS) / loaded.weight),
        allowable_load=_allowable_load(given, run),
        **located,
    )


def _state_text(given: Inputs, found: Results) -> str:
    if found.tips:
        return f"stop: it tips over the {found.nearest_edge} edge"
    half = given.halves[int(found.nearest_edge in ("left", "right"))]
    distance = SI.text(2 * half * found.edge_cells / given.grid_cells, "m", 3)
    state = "slow, near a diagonal" if found.state == "slow" else found.state
    return f"{state}; {distance} from the {found.nearest_edge} edge"


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    passed = None if found.state == "slow" else found.state == "normal"
    yield Verdict("State", _state_text(given, found), passed)
    if found.worst_edge_margin is not None:
        farthest = abs(_path(given) / given.halves).max()
        text = f"least margin {SI.text(found.worst_edge_margin, 'm', 3)}"
        if found.allowable_load is not None:
            text += f"; meets the edge band with {SI.text(found.allowable_load, 'kg')}"
        yield Verdict("Whole turn", text, farthest <= given.free_share + 1e-12)


def _path(given: Inputs) -> np.ndarray:
    return loading(given, given.load_mass).centres(_TURN)


def _borders(given: Inputs) -> Iterator[tuple[str, np.ndarray]]:
    """Lines (n, 2) on the ground."""
    outline, free = _JACKS[[0, 1, 2, 3, 0]] * given.halves, given.free_share
    yield "Base", outline
    yield "Diagonal", outline[[0, 2]]
    yield "Diagonal", outline[[1, 3]]
    if free > 0:
        yield "Stop", free * outline
    if (band := 2 * given.diagonal_band / given.grid_cells) < free:
        corner = np.array([[free, free - band], [band, 0], [free, band - free]])
        for cosine, sine in _QUARTERS:
            yield "Slow", corner @ [[cosine, sine], [-sine, cosine]] * given.halves


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    borders, curves = list(_borders(given)), []
    for kind, label, style in (
        ("Base", "Base", "line"),
        ("Stop", "Edge band", "dashed"),
        ("Slow", "Diagonal bands", "faint"),
    ):
        if lines := [np.vstack([line, [np.nan] * 2]) for own, line in borders if own == kind]:
            curves.append(Curve(label, *np.vstack(lines).T, style=style))  # type: ignore[misc,arg-type]
    jacks = _JACKS * given.halves
    curves.append(Curve("", jacks[:, 0], jacks[:, 1], "points", ["1", "2", "3", "4"]))
    if given.jack_pressures is None:
        curves.append(Curve("Whole turn", _path(given)[:, 0], _path(given)[:, 1]))
    curves.append(Curve("Resultant", [found.centre_x], [found.centre_y], "points"))
    yield Plot(
        "Resultant on the base", Axis("Forward", "m"), Axis("Left", "m"), curves, true_shape=True
    )
    pressure = Axis("Pressure", "MPa")
    if given.jack_pressures is not None:
        bars = [Curve("", np.arange(4), given.jack_pressures, "bars")]
        yield Plot("Jack pressures", Axis("Jack", names=["1", "2", "3", "4"]), pressure, bars)
        return
    forces = found.total_force * np.array([jack_shares(p) for p in _path(given) / given.halves])
    if np.isfinite(forces).any():
        areas = _piston_areas(given)
        values, axis = (
            (forces, Axis("Force", "kN")) if areas is None else (forces / areas, pressure)
        )
        curves = [Curve(f"Jack {n}", _TURN, each) for n, each in enumerate(values.T, 1)]
        curves.append(Curve("", x=[given.slew_angle % (2 * math.pi)], style="upright"))
        yield Plot("Jacks over a turn", Axis("Slew angle", "deg"), axis, curves)


def check(given: Inputs, found: Results, picked: Picked) -> Iterator[str]:
    if given.jack_pressures is None:
        yield from _crane_model.asymmetries(picked)


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    axes = _crane_model.read(picked).base.axes if picked else Axes()
    colours: dict[str, marks.Colour] = {"Base": "ink", "Stop": "red", "Slow": "orange"}
    for kind, line in _borders(given):
        yield marks.Line(axes.place(*line.T), colours.get(kind, "grey"), width=1 + (kind == "Base"))
    if given.jack_pressures is None:
        yield marks.Line(axes.place(*_path(given).T), "blue", width=3)
    names = ("front left", "rear left", "rear right", "front right")
    for index, (x, y) in enumerate(_JACKS * given.halves):
        force = [] if found.jack_forces is None else [SI.text(found.jack_forces[index], "kN")]
        yield marks.Label(axes.place(x, y), [f"Jack {index + 1}, {names[index]}", *force])
    foot, top = axes.place(found.centre_x, found.centre_y, [0, given.halves.min() / 1.5])
    yield marks.Arrow(top, foot, _COLOURS[found.state])
    yield marks.Label(top, [f"{SI.text(found.total_force, 'kN')}: {found.state}"])


METHOD = Method(
    title="Tipping margin of a mobile crane",
    russian_title="Устойчивость стрелового самоходного крана на выносных опорах",
    purpose="Finds where the load on four outriggers acts, from their pressures or from the "
    "crane's masses and motion, and whether slewing may go on, must slow or must stop.",
    provenance=Provenance(
        source='Authors unknown, "Monitoring and control of the stability of a self-propelled jib '
        'crane under dynamic loading", Vestnik Mashinostroeniya, 2020, no. 4',
        fidelity="article plus closures",
        article=["The resultant from four jacks, the grid over the base, and its two bands."],
        closures=[
            "Three states stand in for its fuzzy controller, whose rules it does not give.",
            "A quasi-static crane in steady slewing, with the load as a conical pendulum.",
            "A rigid frame on four equally stiff jacks that can lift off.",
        ],
        corrections=[
            "Forces weight the resultant. Its pressures would do only with pistons of one size.",
            "Its centre of mass is really the centre of pressure. Jacks can show that on an edge "
            "but not beyond, so the band is the only warning.",
            "The grid is free of the base's shape only if that is a parallelogram.",
        ],
        not_reproduced=["Its multibody and hydraulic simulations, for which it gives no data."],
        limits=[
            "This is no rated load chart. The default edge band is only 2 % of the base, far "
            "less reserve than a real lift needs.",
            "Wind, sloping or yielding ground, the boom's bending and strength, braking, and "
            "centrifugal force on the slewing part.",
        ],
    ),
    system=SI,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "base_length": 4.2,
        "base_width": 5,
        "piston_diameter": [125],
        "chassis_mass": 14000,
        "chassis_x": 0.6,
        "slew_axis_x": -0.3,
        "upper_mass": 9000,
        "upper_radius": 0.8,
        "load_mass": 3500,
        "load_radius": 8,
        "tip_height": 14,
        "rope_length": 10,
        "hoist_acceleration": 0.4,
        "slew_speed": 1.5,
        "slew_angle": 150,
    },
    headline=("state", "edge_margin", "worst_edge_margin", "allowable_load"),
    rules=(needs("jack_pressures", "piston_diameter"),),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick the soles of the four pads; forward is the chassis's own x. For the masses add "
        "the parts, the slewing ring's cylinder and a vertex at the boom's tip: parts under the "
        "tip are the load, and others centred above the ring slew. The base, its bands and the "
        "resultant's path appear on the ground.",
        take=_crane_model.take,
        check=check,
        draw=draw,
    ),
)
