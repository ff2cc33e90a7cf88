"""A broach of carbide inserts on a steel core: its length, strength, chip room and life."""

from __future__ import annotations

import math
from collections.abc import Iterator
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
    array,
    choice,
    count,
    marks,
    number,
    result,
    solids,
)
from ._broach_picks import SEAT_AREAS, core_of, cut_of

_SLACK = 1e-9  # so that rounding noise neither adds a tooth nor fails a check
_TRIED_SPEED = MM.of(30.0, "m/min")
_MOST_INSERTS = 200  # that are built


class Inputs(Fields):
    allowance: float = number("mm", "Stock on one side", above=0)
    cut_length: float = number("mm", "Of the hole or slot", above=0)
    cut_width: float = number("mm", "All of one tooth's edge; πd in a round hole", above=0)
    rise_per_tooth: float = number("mm", "Chip thickness", at_least=0.003, at_most=0.3)
    seat_shape: str = choice("Section of the core", tuple(SEAT_AREAS), "square")
    seat_diameter: float = number("mm", "Of the circle round the core's section", above=0)
    keyway_width: float = number("mm", "In a keyed core", 0, at_least=0)
    keyway_depth: float = number("mm", "In a keyed core", 0, at_least=0)
    pitch: float | None = number("mm", "Of the teeth; else 1.5 √cut_length", None, above=0)
    gullet_depth: float | None = number("mm", "Of the chip space; else 0.4 pitch", None, above=0)
    sizing_teeth: int = count("Last teeth, which have no rise", 4, at_least=0, at_most=10**6)
    min_fill_factor: float = number("", "Least gullet area / chip area", 3, at_least=1.5, at_most=6)
    specific_cutting_force: float = number("MPa", "Kienzle's kc1.1", 2500, above=0)
    kienzle_exponent: float = number("", "Kienzle's mc", 0.25, at_least=0, at_most=0.5)
    allowable_stress: float = number("MPa", "Tension in the core", 350, above=0)
    cutting_speed: float = number("m/min", "Of the pull", 30, above=0)
    wear_limit: float = number("mm", "Flank wear that ends a life", 0.2, at_least=0.05, at_most=0.6)
    wear_points: np.ndarray = array(
        "mm", "Two rising flank wears of a life test", (0.2, 0.3), length=(2, 2), above=0
    )
    pulls_low: np.ndarray = array(
        "", "Fewest pulls to each of wear_points", (135, 360), length=(2, 2), above=0
    )
    pulls_high: np.ndarray = array(
        "", "Most pulls to each of wear_points", (160, 380), length=(2, 2), above=0
    )
    batch_pulls: int | None = count("Pulls in the batch", None, at_least=1, at_most=2**31 - 1)
    regrinds: int = count("That one broach allows", 0, at_least=0, at_most=10**6)
    baseline_rise_per_tooth: float | None = number("mm", "Of the old broach", None, above=0)
    baseline_speed: float | None = number("m/min", "Of the old broach", None, above=0)
    baseline_pulls: float | None = number("", "Life of the old broach", None, above=0)


class Results(Fields):
    pitch_used: float = result("mm", "Given or default pitch")
    gullet_depth_used: float = result("mm", "Given or default depth")
    cutting_teeth: int = result("", "Teeth with a rise")
    engaged_teeth: int = result("", "Most that cut at once")
    toothed_length: float = result("mm", "Cutting and sizing teeth")
    pull_force: float = result("kN", "With engaged_teeth cutting")
    seat_area: float = result("mm**2", "Section of the core")
    core_stress: float = result("MPa", "Mean tension")
    core_holds: bool = result("", "Whether it is within allowable_stress")
    fill_factor: float = result("", "Gullet area / chip area")
    chips_fit: bool = result("", "Whether it reaches min_fill_factor")
    max_rise_per_tooth: float = result("mm", "Passes both checks with as many teeth engaged")
    cutting_time: float = result("s", "Of one pull")
    life_low: float = result("", "Fewest pulls to wear_limit")
    life_high: float = result("", "Most pulls to wear_limit")
    wear_extrapolated: bool = result("", "Whether wear_limit lies outside wear_points")
    broaches_needed: int | None = result("", "For the batch, at life_low")
    baseline_toothed_length: float | None = result("mm", "Of the old broach, at the same pitch")
    baseline_cutting_time: float | None = result("s", "Of one pull of the old broach")
    life_gain: float | None = result("", "life_low / baseline_pulls")


def _teeth(given: Inputs, rise: float) -> int:
    return max(math.ceil(given.allowance / rise - _SLACK), 1)


def _engaged(given: Inputs, rise: float, pitch: float) -> int:
    return min(_teeth(given, rise), math.floor(given.cut_length / pitch + _SLACK) + 1)


def seat_area(given: Inputs, shape: str) -> float:
    keyway = given.keyway_width * given.keyway_depth if shape == "keyed" else 0
    return SEAT_AREAS[shape] * given.seat_diameter**2 - keyway


def lives(given: Inputs, wear: Any) -> np.ndarray:
    """The lower and the higher of N = N1 (W/W1)^e through each pair of test points."""
    first, second = given.wear_points
    way = np.log(wear / first) / math.log(second / first)
    both = [early * (late / early) ** way for early, late in (given.pulls_low, given.pulls_high)]
    return np.sort(both, axis=0)


def _require_sound(given: Inputs, run: Run) -> None:
    if given.wear_points[1] <= given.wear_points[0]:
        raise InputError("wear_points do not rise. Give the smaller wear first.")
    for name in ("pulls_low", "pulls_high"):
        if np.diff(getattr(given, name))[0] < 0:
            raise InputError(f"{name} falls as the wear grows. Give the smaller count first.")
    keyed = given.seat_shape == "keyed"
    for name in ("keyway_width", "keyway_depth"):
        if keyed and getattr(given, name) >= given.seat_diameter / 2:
            half = MM.text(given.seat_diameter / 2, "mm")
            raise InputError(f"{name} is half of seat_diameter or more. Make it below {half}.")
    if keyed and not given.keyway_width * given.keyway_depth:
        run.warn("The keyed core counts as round. Give keyway_width and keyway_depth.")
    if not keyed and (given.keyway_width or given.keyway_depth):
        run.warn(f"The keyway is not taken off a {given.seat_shape} core. Set seat_shape to keyed.")
    if given.cutting_speed > _TRIED_SPEED * (1 + _SLACK):
        run.warn("cutting_speed is above 30 m/min, the most for which the article gives a life.")
    if given.rise_per_tooth > given.allowance * (1 + _SLACK):
        run.warn("rise_per_tooth is more than the allowance, so the force is overstated.")


def _life(given: Inputs, run: Run) -> dict[str, Any]:
    low, high = map(float, lives(given, given.wear_limit))
    if not math.isfinite(high):
        raise InputError("wear_points are too close to reach wear_limit from. Move them apart.")
    first, second = given.wear_points
    outside = not first * (1 - _SLACK) <= given.wear_limit <= second * (1 + _SLACK)
    if outside:
        run.warn("wear_limit is outside wear_points, so the life is extrapolated.")
    found: dict[str, Any] = {"life_low": low, "life_high": high, "wear_extrapolated": outside}
    if not (pulls := math.floor(low + _SLACK)):
        worn = "The broach wears out within one pull. Raise wear_limit, or check pulls_low."
        if given.batch_pulls:
            raise InputError(worn)
        run.warn(worn)
    if given.batch_pulls:
        found["broaches_needed"] = -(-given.batch_pulls // (pulls * (given.regrinds + 1)))
    if given.baseline_pulls:
        found["life_gain"] = low / given.baseline_pulls
    return found


def _baseline(given: Inputs, pitch: float, run: Run) -> dict[str, Any]:
    if not given.baseline_rise_per_tooth:
        if given.baseline_speed:
            run.warn("baseline_speed is not used. Give baseline_rise_per_tooth too.")
        return {}
    length = pitch * (_teeth(given, given.baseline_rise_per_tooth) + given.sizing_teeth)
    time = (length + given.cut_length) / given.baseline_speed if given.baseline_speed else None
    return {"baseline_toothed_length": length, "baseline_cutting_time": time}


def calculate(given: Inputs, run: Run) -> Results:
    """Kienzle's force F = kc b s^(1 − mc) ze, in mm, and a chip rolled into a circle of the
    gullet's depth."""
    _require_sound(given, run)
    rise, power = given.rise_per_tooth, 1 - given.kienzle_exponent
    pitch = given.pitch or 1.5 * math.sqrt(given.cut_length)
    gullet = given.gullet_depth or 0.4 * pitch
    teeth, engaged = _teeth(given, rise), _engaged(given, rise, pitch)
    length = pitch * (teeth + given.sizing_teeth)
    force = given.specific_cutting_force * given.cut_width * rise**power * engaged
    area = seat_area(given, given.seat_shape)
    reserve = given.allowable_stress * area / force
    fill = math.pi * gullet**2 / 4 / (given.cut_length * rise)
    greatest_rise = rise * min(fill / given.min_fill_factor, reserve ** (1 / power))
    if _engaged(given, greatest_rise, pitch) > engaged:
        run.warn("More teeth cut at once at max_rise_per_tooth. Enter it and check the core again.")
    if gullet > pitch:
        run.warn("gullet_depth is more than the pitch, so the chip has less room than is counted.")
    return Results(
        pitch_used=pitch,
        gullet_depth_used=gullet,
        cutting_teeth=teeth,
        engaged_teeth=engaged,
        toothed_length=length,
        pull_force=force,
        seat_area=area,
        core_stress=force / area,
        core_holds=reserve >= 1 - _SLACK,
        fill_factor=fill,
        chips_fit=fill >= given.min_fill_factor * (1 - _SLACK),
        max_rise_per_tooth=greatest_rise,
        cutting_time=(length + given.cut_length) / given.cutting_speed,
        **_life(given, run),
        **_baseline(given, pitch, run),
    )


def _teeth_text(given: Inputs, found: Results) -> str:
    length = MM.text(found.toothed_length, "mm")
    return f"{found.cutting_teeth} cutting and {given.sizing_teeth} sizing in {length}"


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    rise = MM.text(found.max_rise_per_tooth, "mm", 3)
    yield Verdict("Teeth", f"{_teeth_text(given, found)}; the rise may be up to {rise}")
    stress, allowed = MM.text(found.core_stress, "MPa"), MM.text(given.allowable_stress, "MPa")
    force = MM.text(found.pull_force, "kN")
    yield Verdict("Core", f"{stress} under {force}; {allowed} is allowed", found.core_holds)
    fill = f"fill factor {MM.text(found.fill_factor, '', 3)}; {given.min_fill_factor:g} is needed"
    yield Verdict("Gullets", fill, found.chips_fit)
    batch = f"; broaches for the batch: {found.broaches_needed}" if found.broaches_needed else ""
    low, high = (MM.text(life, "", 3) for life in (found.life_low, found.life_high))
    yield Verdict("Life", f"{low} to {high} pulls{batch}")


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    marked = [*given.wear_points, given.wear_limit]
    wear = np.linspace(min(marked), max(marked), 60)
    low, high = lives(given, wear)
    tested = np.r_[given.pulls_low, given.pulls_high]
    curves = [
        Curve("Life", np.r_[low, high[::-1], low[0]], np.r_[wear, wear[::-1], wear[0]]),
        Curve("Test points", tested, np.tile(given.wear_points, 2), "points"),
        Curve("Wear limit", y=[given.wear_limit], style="level"),
    ]
    yield Plot("Flank wear", Axis("Pulls"), Axis("Flank wear", "mm"), curves)
    areas = np.array([seat_area(given, shape) for shape in SEAT_AREAS])
    names = [shape.title() for shape in SEAT_AREAS]
    names[-1] += "" if given.keyway_width * given.keyway_depth else " (no keyway given)"
    stresses = found.pull_force / np.where(areas > 0, areas, np.nan)
    curves = [
        Curve("", np.arange(len(names)), stresses, "bars"),
        Curve("Allowed", y=[given.allowable_stress], style="level"),
    ]
    yield Plot("Core stress by seat", Axis("Seat", names=names), Axis("Stress", "MPa"), curves)


def take(picked: Picked) -> dict[str, Any]:
    taken = core_of(picked)
    if cut := cut_of(picked):
        taken |= {"cut_length": cut.length, "cut_width": cut.width}
    if not taken:
        raise InputError("The picks give nothing. Pick faces of the hole or slot, or of the core.")
    return taken


def _root_radius(given: Inputs, found: Results) -> float:
    """Under the first gullet of a round broach."""
    return given.cut_width / (2 * math.pi) - given.allowance - found.gullet_depth_used


def _crowding(given: Inputs, found: Results, picked: Picked) -> str:
    cut, room = cut_of(picked), 2 * _root_radius(given, found)
    if not (cut and cut.round and given.seat_diameter >= room):
        return ""
    return (
        f"The core leaves no carbide under the gullets, whose root is {MM.text(max(room, 0), 'mm')}"
        " across in this hole. Lower seat_diameter or gullet_depth."
    )


def check(given: Inputs, found: Results, picked: Picked) -> Iterator[str]:
    if crowding := _crowding(given, found, picked):
        yield crowding


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    if cut := cut_of(picked):
        tail, tip = cut.axes.place(0, 0, [-cut.length, cut.length / 2])
        yield marks.Arrow(tail, tip, "green" if found.core_holds and found.chips_fit else "red")
        lines = [f"Pull {MM.text(found.pull_force, 'kN')}", f"Teeth: {_teeth_text(given, found)}"]
        yield marks.Label(tip, lines)


def _seat_outline(given: Inputs) -> list[solids.Segment]:
    radius, half = given.seat_diameter / 2, given.keyway_width / 2
    if corners := {"square": 4, "triangle": 3}.get(given.seat_shape):
        angles = np.pi * ((2 * (np.arange(corners + 1) % corners) + 1) / corners - 0.5)
        return [solids.Straight(Axes().polar(radius, angles)[:, :2])]
    if given.seat_shape == "round" or not half * given.keyway_depth:
        return [solids.Circle(radius)]
    rim, floor = math.sqrt(radius**2 - half**2), radius - given.keyway_depth
    if floor >= rim:  # too shallow for walls: a flat
        half, rim = math.sqrt(radius**2 - floor**2), floor
    walls = dict.fromkeys([(half, rim), (half, floor), (-half, floor), (-half, rim)])
    return [solids.Arc((-half, rim), (0, -radius), (half, rim)), solids.Straight(list(walls))]


def _tooth(base: float, edge: float, found: Results) -> list[solids.Segment]:
    """(Height, z) of one insert, which cuts towards +z: its back, land, face and gullet."""
    pitch, root = found.pitch_used, edge - found.gullet_depth_used
    heights = [base, root, edge, edge, root, root, base, base]
    places = pitch * np.array([0, 0, 0.25, 0.5, 0.5, 1, 1, 0])
    return [solids.Straight(np.column_stack([heights, places]))]


def build(given: Inputs, found: Results, picked: Picked) -> Iterator[solids.Piece | solids.Nothing]:
    """Rings where the edge goes round the core, and else blocks with a straight edge. In a picked
    hole the broach stands as at the end of its pull."""
    teeth, pitch = found.cutting_teeth + given.sizing_teeth, found.pitch_used
    if teeth > _MOST_INSERTS:
        yield solids.Nothing(f"It has over {_MOST_INSERTS} inserts. Raise rise_per_tooth.")
        return
    if crowding := _crowding(given, found, picked):
        yield solids.Nothing(crowding)
        return
    cut, seat, diameter = cut_of(picked), _seat_outline(given), given.seat_diameter
    rings = cut.round if cut else 2 * _root_radius(given, found) > diameter
    axes = cut.axes if cut and rings else Axes()
    core = solids.Prism(seat, found.toothed_length + 2 * pitch, axes)
    inserts: list[solids.Solid] = []
    for index in range(teeth):
        height = min((index + 1) * given.rise_per_tooth, given.allowance) + found.gullet_depth_used
        at = axes.moved(z=(teeth - index) * pitch)
        if rings:
            blank: solids.Solid = solids.Revolved(
                _tooth(0, _root_radius(given, found) + height, found), at
            )
        else:
            blank = _block(given, found, 0.75 * diameter + height, at)
        inserts.append(solids.Cut(blank, [core]))
    yield solids.Piece("Core", core)
    yield solids.Piece("Inserts", solids.Set(inserts))


def _block(given: Inputs, found: Results, edge: float, at: Axes) -> solids.Solid:
    """A square hub round the core, with a tooth of the cut's width on its +y side."""
    half = 0.75 * given.seat_diameter
    square = half * np.array([(1, 1), (-1, 1), (-1, -1), (1, -1), (1, 1)])
    hub = solids.Prism([solids.Straight(square)], found.pitch_used, at)
    across = Axes(at.place(-given.cut_width / 2, 0), at.rows[0], at.rows[1])
    return solids.Fused([hub, solids.Prism(_tooth(half / 2, edge, found), given.cut_width, across)])


METHOD = Method(
    title="Broach with carbide inserts",
    russian_title="Сборная протяжка с твердосплавными вставками",
    purpose="Sizes a broach whose carbide teeth sit on a steel core: its length, pull, core "
    "stress and chip room, its life, and the number of tools for a batch.",
    provenance=Provenance(
        source='I.A. Bugay, E.V. Vasiliev, M.V. Vasilieva, "Precision assembled broaches with a '
        'carbide cutting part for hard-to-machine materials", probably Omsk Scientific Bulletin, '
        "2015",
        fidelity="own model",
        article=[
            "The four seats, speeds up to 30 m/min, and the life of VK8 inserts in titanium and "
            "heat-resistant alloys. It gives no equations."
        ],
        closures=[
            "Textbook broach design, with Kienzle's cutting force. The default force and stress "
            "are typical values only.",
            "A power law through the two tested wears.",
        ],
        not_reproduced=[
            "It claims up to 3, at least 3 and 4 to 6 times the life of steel, with no figure for "
            "steel. Neither this nor its accuracy of 2 µm can be checked.",
            "It favours the square seat for strength. That has 1.54 times the triangle's area, "
            "but 0.64 of the circle's; its gain is that it needs no key.",
        ],
        limits=[
            "Speed and rise do not change the life here.",
            "The inserts' press fit and the stress in their corners; use a study with contact.",
            "The built teeth are schematic, with no rake, relief or shank.",
        ],
    ),
    system=MM,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "allowance": 0.6,
        "cut_length": 30,
        "cut_width": 125.7,
        "rise_per_tooth": 0.04,
        "seat_diameter": 27,
        "wear_limit": 0.25,
        "batch_pulls": 5000,
        "regrinds": 4,
        "baseline_rise_per_tooth": 0.02,
        "baseline_speed": 2,
        "baseline_pulls": 60,
    },
    headline=("toothed_length", "core_stress", "fill_factor", "life_low"),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick the faces that the teeth cut, such as a bore or a slot's floor, and the core's "
        "end face or cylinder. Build makes the core and its inserts: rings for a round hole, and "
        "else blocks with a straight edge, at the origin.",
        take=take,
        check=check,
        draw=draw,
        build=build,
    ),
)
