"""Pumping speed and compression of the bladed wheels of a turbomolecular pump."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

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
    array,
    choice,
    count,
    detail,
    number,
    result,
    rounds,
    solids,
    temperature,
)
from . import _gases as gases
from ._molecule_tracing import Row, Stack, passing_shares

_ROWS = (1, 60)
_ENOUGH = 100  # molecules, for a scatter of 10 %
_SPEED_SHAPES = {"flux": 2.0, "maxwell": 1.5}
_SWEPT_ANGLES = np.radians([10, 20, 30, 40, 50, 60, 75])
_SWEEP_AXES = {
    "rows": Axis("Rows from the inlet"),
    "blade_angle": Axis("Blade angle of every row", "deg"),
    "rotor_speed": Axis("Rotor speed", "rpm"),
}


class Inputs(Fields):
    hub_radius: float = number("mm", "At the rotor blades' roots", above=0)
    housing_radius: float = number("mm", "At the stator blades' roots", above=0)
    radial_clearance: float = number("mm", "At the tips of all blades", at_least=0)
    axial_gap: float = number("mm", "Between rows", 1.5, above=0)
    blade_angles: np.ndarray = array(
        "deg",
        "To the wheel's plane, by row from the inlet: rotor, stator, rotor and so on",
        length=_ROWS,
        at_least=10,
        at_most=90,
    )
    blade_heights: np.ndarray = array("mm", "Along the axis, by row", length=_ROWS, above=0)
    blade_thicknesses: np.ndarray = array(
        "mm", "Square to the face, by row", length=_ROWS, at_least=0
    )
    blade_counts: np.ndarray = array("", "By row", length=_ROWS, whole=True, at_least=8)
    rotor_speed: float = number("rpm", "Of the hub and the odd rows", at_least=0)
    molar_mass: float = number("g/mol", "Nitrogen 28, helium 4, hydrogen 2", 28, above=0)
    temperature: float = temperature("Of the gas and all surfaces", 298)
    speed_law: str = choice(
        "Of emitted molecules; maxwell is the article's, and flatters the pump",
        ("flux", "maxwell"),
        "flux",
    )
    molecules: int = count("Traced from each end", 100_000, at_least=1000, at_most=20_000_000)
    seed: int = count("The same seed gives the same answer", 1, at_least=0, at_most=2**31 - 1)
    sweep: str = choice(
        "What to plot speed and compression against; each point is a full run",
        ("none", "rows", "blade_angle", "rotor_speed"),
        "none",
    )
    shaft_radius: float = number("mm", "Of the bore in the built rotor wheels", 0, at_least=0)


class Results(Fields):
    forward_probability: float = result("", "That a molecule gets from inlet to outlet")
    forward_probability_error: float = result("", "Its standard error")
    backward_probability: float = result("", "That a molecule gets from outlet to inlet")
    backward_probability_error: float = result("", "Its standard error")
    pumping_probability: float = result("", "Forward less backward")
    pumping_probability_error: float = result("", "Its standard error")
    max_compression_ratio: float | None = result("", "With no net flow")
    max_pumping_speed: float = result("m**3/s", "With equal pressures at both ends")
    blade_speed_ratio: float = result("", "Speed at mid-blade over the molecules' likeliest speed")
    flow_area: float = result("m**2", "Between hub and housing")
    mean_molecular_speed: float = result("m/s", "In the gas at rest")
    passing: np.ndarray = detail()  # see `passing_shares`
    swept: np.ndarray = detail()  # rows of the swept value and the two probabilities


def _fault(row: Row, hub: float) -> str:
    if row.reach >= hub:
        return "overhang the hub. Raise hub_radius or blade_angles, or reduce blade_heights"
    if row.opening(hub) <= 0:
        return "touch each other at the hub. Reduce blade_thicknesses or blade_counts"
    return ""


def stack_of(given: Inputs) -> Stack:
    if given.housing_radius <= given.hub_radius:
        raise InputError("housing_radius is not above hub_radius. Raise it.")
    if given.radial_clearance >= (given.housing_radius - given.hub_radius) * (1 - 1e-12):
        raise InputError("radial_clearance leaves no length for the blades. Reduce it.")
    if given.shaft_radius >= given.hub_radius:
        raise InputError("shaft_radius is not below hub_radius. Reduce it.")
    names = "blade_angles", "blade_heights", "blade_thicknesses", "blade_counts"
    columns = [getattr(given, name).tolist() for name in names]
    for name, column in zip(names, columns, strict=True):
        if len(column) != len(columns[0]):
            raise InputError(f"{name} and blade_angles differ in length. Give one value a row.")
    rows = [Row._make((*sizes, i % 2 == 0)) for i, sizes in enumerate(zip(*columns, strict=True))]
    for place, row in enumerate(rows, 1):
        if fault := _fault(row, given.hub_radius):
            raise InputError(f"The blades of row {place} {fault}.")
    gas = gases.specific_gas_constant(given.molar_mass)
    return Stack(
        hub=given.hub_radius,
        housing=given.housing_radius,
        clearance=given.radial_clearance,
        gap=given.axial_gap,
        rows=rows,
        spin=given.rotor_speed / gases.most_probable_speed(gas, given.temperature),
        speed_shape=_SPEED_SHAPES[given.speed_law],
    )


def _variants(given: Inputs, stack: Stack) -> Iterator[tuple[float, Stack]]:
    if given.sweep == "rows":
        for rows in range(1, len(stack.rows) + 1):
            yield rows, replace(stack, rows=stack.rows[:rows])
    elif given.sweep == "rotor_speed":
        for share in (0, 0.25, 0.5, 0.75, 1, 1.25):
            yield share * given.rotor_speed, replace(stack, spin=share * stack.spin)
    elif given.sweep == "blade_angle":
        for angle in _SWEPT_ANGLES.tolist():
            turned = [row._replace(angle=angle) for row in stack.rows]
            if not any(_fault(row, stack.hub) for row in turned):
                yield angle, replace(stack, rows=turned)


def _traced(given: Inputs, stack: Stack, stage: str, run: Run) -> np.ndarray:
    return passing_shares(
        stack, given.molecules, given.seed, lambda done: run.progress(f"{stage}: {done:.0%}")
    )


def _sweep(given: Inputs, stack: Stack, own: np.ndarray, run: Run) -> np.ndarray:
    variants, points = list(_variants(given, stack)), []
    for place, (value, other) in enumerate(variants, 1):
        stage = f"Sweep, point {place} of {len(variants)}"
        shares = own if other == stack else _traced(given, other, stage, run)
        points.append((value, *shares[:, -1]))
    if any(backward * given.molecules < _ENOUGH for _, _, backward in points):
        run.warn(
            f"The plot leaves out compressions that rest on under {_ENOUGH} molecules. "
            "Raise molecules to see them."
        )
    return np.array(points, float)


def _warn(given: Inputs, forward: float, backward: float, run: Run) -> None:
    returned = round(backward * given.molecules)
    if not returned:
        least = forward * given.molecules / 3  # none seen means under 3 expected, at 95 %
        hint = f" It is probably above {least:.2g}." if least > _ENOUGH else ""
        run.warn(f"No molecule got back, so the compression is unknown.{hint} Raise molecules.")
    elif returned < _ENOUGH:
        run.warn(
            f"Only {returned} of the molecules got back, so the compression scatters by about "
            f"{100 / math.sqrt(returned):.0f} %. Raise molecules."
        )
    if given.speed_law == "maxwell":
        run.warn("speed_law maxwell makes the molecules too slow and the pump too good. Use flux.")


def calculate(given: Inputs, run: Run) -> Results:
    stack = stack_of(given)
    passing = _traced(given, stack, "Tracing molecules", run)
    forward, backward = passing[:, -1].tolist()
    errors = [math.sqrt(share * (1 - share) / given.molecules) for share in (forward, backward)]
    _warn(given, forward, backward, run)
    area = math.pi * (stack.housing**2 - stack.hub**2)
    gas = gases.specific_gas_constant(given.molar_mass)
    mean_speed = gases.mean_molecular_speed(gas, given.temperature)
    return Results(
        forward_probability=forward,
        forward_probability_error=errors[0],
        backward_probability=backward,
        backward_probability_error=errors[1],
        pumping_probability=forward - backward,
        pumping_probability_error=math.hypot(*errors),
        max_compression_ratio=forward / backward if backward else None,
        max_pumping_speed=mean_speed * area / 4 * (forward - backward),
        blade_speed_ratio=stack.spin * (stack.hub + stack.housing - stack.clearance) / 2,
        flow_area=area,
        mean_molecular_speed=mean_speed,
        passing=passing,
        swept=_sweep(given, stack, passing, run),
    )


def _dotted(label: str, x: np.ndarray, y: np.ndarray) -> list[Curve]:
    return [Curve(label, x, y), Curve("", x, y, "points")]


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    passed = np.arange(len(given.blade_angles) + 1)
    if len(found.swept):
        value, forward, backward = found.swept.T
        along = _SWEEP_AXES[given.sweep]
        if given.sweep == "rows":
            along, value = replace(along, names=[str(rows) for rows in passed[1:]]), value - 1
        speed = found.mean_molecular_speed * found.flow_area / 4 * (forward - backward)
        yield Plot("Pumping speed", along, Axis("Speed", "m**3/s"), _dotted("", value, speed))
        if (sure := backward * given.molecules >= _ENOUGH).any():
            curves = _dotted("", value[sure], forward[sure] / backward[sure])
            yield Plot("Compression", along, Axis("Compression ratio", log=True), curves)
    shares = np.insert(np.where(found.passing > 0, found.passing, np.nan), 0, 1, axis=1)
    yield Plot(
        "How far the molecules get",
        Axis("Rows passed", names=[str(rows) for rows in passed]),
        Axis("Share of molecules", log=True),
        [Curve("From the inlet", passed, shares[0]), Curve("From the outlet", passed, shares[1])],
    )


def take(picked: Picked) -> dict[str, Any]:
    faces = picked.faces_of("cylinder")
    if not faces:
        raise InputError("No cylinder is picked. Pick the hub, the housing's bore, or both.")
    for face in faces:
        if not face.coaxial(faces[0]):
            raise InputError(
                f"{face.label} is off the axis of {faces[0].label}. Pick coaxial faces."
            )
    hubs, bores = picked.faces_of("cylinder", True), picked.faces_of("cylinder", False)
    return {
        "hub_radius": rounds.common_diameter(hubs, "a hub") / 2 if hubs else None,
        "housing_radius": rounds.common_diameter(bores, "a bore") / 2 if bores else None,
    }


def _inlet(picked: Picked) -> Axes:
    """Where the hub begins, or else the housing."""
    faces = picked.faces_of("cylinder", True) or picked.faces_of("cylinder")
    if not faces:
        return Axes()
    own = faces[0].part.axes.rows
    axis = faces[0].axes.rows[2]
    along = own @ axis
    # The part's own axes set the sense, since the halves of a split face may disagree.
    sense = np.sign(along[np.argmax(np.abs(along).round(6))])
    axes = Axes(faces[0].axes.origin, sense * axis, own[np.argmin(np.abs(along).round(6))])
    return axes.moved(z=rounds.span_along(axes, faces)[0])


def _ring(inner: float, outer: float, height: float, middle: Axes) -> solids.Prism:
    holes = [[solids.Circle(inner)]] if inner else []
    return solids.Prism([solids.Circle(outer)], height, middle.moved(z=-height / 2), holes)


def _blades(row: Row, start: float, end: float, middle: Axes) -> Iterator[solids.Prism]:
    """Plates that run radially from `start` to `end`, flush with the row's end planes."""
    side, z = (
        np.array([[-1, 1, 1, -1, -1], [-1, -1, 1, 1, -1]]) * [[row.thickness], [row.height]] / 2
    )
    section = solids.Straight(np.column_stack([(side - row.slant * z) / math.sin(row.angle), z]))
    for blade in range(row.blades):
        own = middle.moved(turn=(blade + 0.5) * row.pitch)
        radial, tangential, _ = own.rows
        yield solids.Prism([section], end - start, Axes(own.place(start, 0), radial, tangential))


def _wheel(stack: Stack, row: Row, bore: float, middle: Axes) -> solids.Solid:
    """Overlong blades, sunk into a disc or a rim, then turned to size."""
    inner, outer = stack.blade_span(row)
    spare = 0.02 * inner
    start, end = max(math.sqrt(inner**2 - row.reach**2) - spare, 0), outer + spare
    beyond = math.hypot(end, row.reach) + 2 * spare
    if row.rotor:
        body = _ring(0, inner, row.height, middle)
        waste = [_ring(outer, beyond, 2 * row.height, middle)]
        waste += [_ring(0, bore, 2 * row.height, middle)] if bore else []
    else:
        body = _ring(outer, beyond, row.height, middle)
        waste = [_ring(0, inner, 2 * row.height, middle)]
    return solids.Cut(solids.Fused([body, *_blades(row, start, end, middle)]), waste)


def build(given: Inputs, found: Results, picked: Picked) -> Iterator[solids.Piece | solids.Nothing]:
    if not given.blade_thicknesses.all():
        yield solids.Nothing("Blades of no thickness make no solid. Raise blade_thicknesses.")
        return
    if given.blade_counts.max() > 500:
        yield solids.Nothing("Over 500 blades a wheel take too long to build. Reduce blade_counts.")
        return
    stack, inlet, depth = stack_of(given), _inlet(picked), 0.0
    rotor: list[solids.Solid] = []
    for place, row in enumerate(stack.rows, 1):
        middle = inlet.moved(z=depth + row.height / 2)
        wheel = _wheel(stack, row, given.shaft_radius, middle)
        yield solids.Piece(f"Wheel {place}", wheel)
        length = row.height + stack.gap * (1 if place == len(stack.rows) else 2)
        spacer = inlet.moved(z=depth - stack.gap + length / 2)
        rotor.append(wheel if row.rotor else _ring(given.shaft_radius, stack.hub, length, spacer))
        depth += row.height + stack.gap
    yield solids.Piece("Rotor", solids.Fused(rotor), optional=True)


METHOD = Method(
    title="Turbomolecular pump",
    russian_title="Быстрота действия и сжатие турбомолекулярного насоса",
    purpose="Traces molecules through rotor and stator wheels to find a pump's greatest speed "
    "and compression in high vacuum.",
    provenance=Provenance(
        source='Authors unknown, "Simulation of gas flow through a multistage turbomolecular '
        'pump", Vestnik Mashinostroeniya, 2020, no. 4',
        fidelity="article plus closures",
        article=[
            "Test particles that bounce diffusely through a whole stack of flat blades.",
            "Speed and compression from the chances of passing each way.",
        ],
        closures=[
            "A hub that turns under the stators too, scattering from blade edges and tips, and a "
            "random blade position at each entry into a row."
        ],
        corrections=[
            "Molecules leave a surface with the speeds of a flux, which favours the fast ones. "
            "The article takes those of a gas at rest, which adds 17 % to a wheel's speed and "
            "22 % to its compression; speed_law maxwell repeats that.",
            "Its table has slips: five rows compress 251 times, for one, and not 251 000 times.",
        ],
        not_reproduced=[
            "With the article's speed law, pumping speeds come out 3 to 5 % below its own.",
            "Its compressions of 33.6 for three rows and 251 for five come out near 39 and 470. "
            "They hang on leaks that it describes only in part.",
        ],
        limits=[
            "Collisions between molecules, so any pressure at which the free path nears the "
            "blade spacing.",
            "Twisted or tapered blades, radii that change along the stack, and the inlet duct.",
        ],
    ),
    system=SI,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "hub_radius": 120,
        "housing_radius": 201.5,
        "radial_clearance": 1.5,
        "blade_angles": [30, 30, 30],
        "blade_heights": [10, 10, 10],
        "blade_thicknesses": [1.5, 1, 1.5],
        "blade_counts": [44, 44, 44],
        "rotor_speed": 16000,
        "molecules": 30000,
        "sweep": "rows",
        "shaft_radius": 20,
    },
    headline=("max_pumping_speed", "max_compression_ratio", "pumping_probability"),
    plots=plots,
    slow=lambda given: True,
    on_model=OnModel(
        help="Pick the hub and the housing's bore for their radii. Each wheel is built as a solid, "
        "from the hub's start along its axis, and the rotor turns right-handed about the flow. "
        "Ask for Rotor to get the turning wheels and the hub as one part for a study.",
        take=take,
        build=build,
    ),
)
