"""Measured shafts and hubs, paired and turned for the best worst joint."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ...solvers.fits import form, plane
from ...solvers.fits.pairing import (
    MAX_ORDER,
    MAX_PARTS,
    Criterion,
    Joints,
    Limits,
    Pairing,
    pair_parts,
    random_joints,
)
from ...wording import number as figure
from ...wording import unit_text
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
    choice,
    count,
    detail,
    flag,
    marks,
    number,
    result,
    result_table,
    seed,
    solids,
)
from . import press_fit
from ._fit_joint import Harmonic, joint_of
from ._measured_parts import Batch, BatchInputs, batch_of, listed, one_joint

_RANDOM_JOINTS = 4000  # in all the random assemblies, unless their number is given


class Measure(NamedTuple):
    words: str
    unit: str
    criterion: Criterion
    sign: int  # +1 if lower is better


MEASURES = {
    "holding_torque": Measure("Holding torque", "N*m", "mean_pressure", -1),
    "peak_pressure": Measure("Peak pressure", "MPa", "peak_pressure", 1),
    "roundness": Measure("Roundness", "um", "roundness", 1),
}


class Inputs(BatchInputs):
    criterion: str = choice("By which the worst joint is judged", (*MEASURES,), "holding_torque")
    roundness_of: str = choice(
        "The hub's outside, or a hollow shaft's bore", ("hub", "shaft"), "hub"
    )
    min_interference: float = number(
        "um", "A joint with no more effective interference is loose", 0, at_least=0
    )
    min_holding_torque: float | None = number("N*m", "No joint may hold less", None, at_least=0)
    max_peak_pressure: float | None = number("MPa", "No joint may have more", None, above=0)
    max_roundness: float | None = number("um", "No joint may print more through", None, above=0)
    full_contact: bool = flag("Every joint must touch all round", False)
    angle_count: int = count(
        "Equally spaced turns of the hub to try; 1 if it cannot be turned",
        72,
        at_least=1,
        at_most=720,
    )
    refine: bool = flag("Turn between those angles too, to 0.1°", True)
    samples: int | None = count(
        "Random assemblies to compare with; else 20 to 200", None, at_least=1, at_most=1000
    )
    seed: int = seed()


class Pick(Fields):
    shaft: str = result("", "Which shaft")
    hub: str = result("", "Into which hub")
    hub_rotation: float = result("deg", "From the shaft's mark to the hub's, towards +φ")
    interference: float = result("um", "Between the mean circles, less the smoothing")
    holding_torque: float = result("N*m", "At which the hub turns")
    peak_pressure: float = result("MPa", "Highest pressure")
    roundness: float = result("um", "What the fit prints through to the free face")
    contact_share: float = result("", "Share of the circle that bears")


class Results(Fields):
    joint_count: int = result("", "Joints made")
    worst_shaft: str | None = result("", "Of the worst joint by the criterion")
    worst_hub: str | None = result("", "Of that joint")
    worst_holding_torque: float | None = result("N*m", "The least of all joints")
    worst_peak_pressure: float | None = result("MPa", "The highest of all joints")
    worst_roundness: float | None = result("um", "The largest of all joints")
    random_holding_torque: float | None = result(
        "N*m", "The worst of a random assembly, on average"
    )
    random_peak_pressure: float | None = result("MPa", "The worst of a random assembly, on average")
    random_roundness: float | None = result("um", "The worst of a random assembly, on average")
    gain: float | None = result("", "Of the worst joint by the criterion, as a share of the random")
    random_reject_share: float | None = result("", "Of random joints: loose or beyond a limit")
    leftover_shafts: np.ndarray | None = result("", "Without a hub")
    leftover_hubs: np.ndarray | None = result("", "Without a shaft")
    picking_list: list[Pick] | None = result_table(Pick, "A row for each joint")
    random_ranks: np.ndarray = detail()  # (assemblies, joints) by the criterion, worst first
    worst_forms: np.ndarray = detail()  # (2, 2, orders): amplitudes and phases of shaft and bore


def calculate(given: Inputs, run: Run) -> Results:
    joint = joint_of(one_joint(given), run)
    if given.roundness_of == "shaft" and not given.shaft_bore_diameter:
        raise InputError("roundness_of is shaft, but it is solid. Give shaft_bore_diameter.")
    shafts, hubs = batch_of(given, "shaft", run), batch_of(given, "hub", run)
    measure = MEASURES[given.criterion]
    task = Pairing(
        joint.shaft,
        joint.hub,
        shafts.parts,
        hubs.parts,
        measure.criterion,
        limits(given),
        given.roundness_of,
        given.angle_count,
        given.refine,
    )
    joints = pair_parts(task, run.progress)
    found = Results(
        joint_count=len(joints.shafts),
        leftover_shafts=leftovers(shafts, joints.shafts),
        leftover_hubs=leftovers(hubs, joints.hubs),
    )
    if found.joint_count:
        samples = given.samples or int(np.clip(_RANDOM_JOINTS // found.joint_count, 20, 200))
        blind = random_joints(task, found.joint_count, samples, given.seed, run.progress)
        picks, worst = picking_list(given, task, shafts, hubs, joints), task.cost(joints).argmax()
        spectra = shafts.parts.spectra[joints.shafts[worst]], hubs.parts.spectra[joints.hubs[worst]]
        forms = np.array([form.padded(spectrum, task.orders) for spectrum in spectra])
        found = replace(
            found,
            **comparison(given, joints, blind),
            picking_list=picks,
            worst_shaft=picks[worst].shaft,
            worst_hub=picks[worst].hub,
            worst_forms=np.stack([np.abs(forms), np.angle(forms)], axis=1),
        )
    for text in warnings(given, found):
        run.warn(text)
    return found


def torque_of(given: Inputs, pressure: Any) -> Any:
    size = given.fit_diameter, given.fit_length
    return plane.holding_force(pressure, *size, given.friction_torsion) * given.fit_diameter / 2


def limits(given: Inputs) -> Limits:
    return Limits(
        interference=given.min_interference,
        mean_pressure=(given.min_holding_torque or 0) / torque_of(given, 1.0),
        peak_pressure=given.max_peak_pressure or np.inf,
        roundness=given.max_roundness or np.inf,
        shaft_stress=given.shaft_yield or np.inf,
        hub_stress=given.hub_yield or np.inf,
        full_contact=given.full_contact,
    )


def figures(given: Inputs, joints: Joints) -> dict[str, np.ndarray]:
    values = torque_of(given, joints.mean_pressure), joints.peak_pressure, joints.roundness
    return dict(zip(MEASURES, values, strict=True))


def leftovers(batch: Batch, used: np.ndarray) -> np.ndarray | None:
    return np.delete(batch.names, used) if len(used) < len(batch.names) else None


def picking_list(
    given: Inputs, task: Pairing, shafts: Batch, hubs: Batch, joints: Joints
) -> list[Pick]:
    columns = figures(given, joints) | {
        "hub_rotation": joints.turns,
        "interference": task.interferences[joints.shafts, joints.hubs],
        "contact_share": joints.contact_share,
    }
    return [
        Pick(
            shaft=shafts.names[shaft],
            hub=hubs.names[hub],
            **{name: float(values[place]) for name, values in columns.items()},
        )
        for place, (shaft, hub) in enumerate(zip(joints.shafts, joints.hubs, strict=True))
    ]


def comparison(given: Inputs, joints: Joints, blind: Joints) -> dict[str, Any]:
    """A random assembly makes as many joints, and heeds no limit."""
    found: dict[str, Any] = {"random_reject_share": 1 - blind.allowed.mean()}
    chosen, random = figures(given, joints), figures(given, blind)
    for name, measure in MEASURES.items():
        ranks = worst_first(random[name], measure)
        found[f"worst_{name}"] = best = worst_first(chosen[name], measure)[0]
        found[f"random_{name}"] = usual = ranks[:, 0].mean()
        if name == given.criterion:
            found["random_ranks"] = ranks
            found["gain"] = measure.sign * (1 - best / usual) if usual > 1e-12 else None
    return found


def worst_first(values: Any, measure: Measure) -> np.ndarray:
    return np.asarray(-measure.sign * np.sort(-measure.sign * np.asarray(values)))


def warnings(given: Inputs, found: Results) -> Iterator[str]:
    if missed := unmade(found):
        yield (
            f"{missed} of the shafts and as many hubs are left over, as no pairing of more parts "
            "keeps every joint tight and within the limits."
        )
    opened = sum(pick.contact_share < 1 for pick in found.picking_list or ())
    if opened and given.criterion == "holding_torque":
        yield (
            f"{opened} of the joints touch only in part. They are turned lobe against lobe, which "
            "gains torque by a higher peak pressure. Set max_peak_pressure or full_contact to "
            "restrain that."
        )


def unmade(found: Results) -> int:
    spare = found.leftover_shafts, found.leftover_hubs
    return min(0 if names is None else len(names) for names in spare)


def gain_text(given: Inputs, found: Results) -> str:
    usual = MM.text(getattr(found, f"random_{given.criterion}"), MEASURES[given.criterion].unit)
    if found.gain is None:
        return f"{usual} at random"
    change = "gain" if found.gain > -1e-9 else "loss"
    return f"{usual} at random; a {change} of {figure(round(100 * abs(found.gain), 3), 3)} %"


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    spare = {"shafts": found.leftover_shafts, "hubs": found.leftover_hubs}
    left = [f"; {k} left: {listed(list(v))}" for k, v in spare.items() if v is not None]
    yield Verdict("Joints", f"{found.joint_count}{''.join(left)}", not unmade(found))
    if found.joint_count:
        words, unit, *_ = MEASURES[given.criterion]
        worst = MM.text(getattr(found, f"worst_{given.criterion}"), unit)
        yield Verdict(
            f"Worst {words.lower()}",
            f"{worst} ({found.worst_shaft} in {found.worst_hub}), against "
            f"{gain_text(given, found)}",
        )


def worst_joint(given: Inputs, found: Results) -> press_fit.Inputs:
    pick = next(pick for pick in found.picking_list or () if pick.shaft == found.worst_shaft)
    shaft, hub = (
        [Harmonic(order=k, amplitude=a, phase=p) for k, (a, p) in enumerate(own.T) if a]
        for own in found.worst_forms
    )
    return one_joint(
        given,
        interference=pick.interference,
        hub_rotation=pick.hub_rotation,
        shaft_harmonics=shaft,
        hub_harmonics=hub,
    )


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    if not (picks := found.picking_list):
        return
    measure, places = MEASURES[given.criterion], np.arange(1, len(picks) + 1)
    axis, ranks = Axis(measure.words, measure.unit), found.random_ranks
    chosen = worst_first([getattr(pick, given.criterion) for pick in picks], measure)
    low, high = np.percentile(ranks, [5, 95], axis=0)
    curves = [
        Curve("Paired", places, chosen, "points" if len(picks) <= 60 else "line"),
        Curve("Random, mean", places, ranks.mean(axis=0), "dashed"),
        Curve("Random, 5 % and 95 %", [*places, np.nan, *places], [*low, np.nan, *high], "faint"),
    ]
    yield Plot("Paired and random joints", Axis("Joints, worst first"), axis, curves)
    shares = np.arange(len(ranks) + 1) / len(ranks)
    worst = np.sort(ranks[:, 0])
    curves = [
        Curve("Random", [worst[0], *worst], shares, "steps"),
        Curve("Paired", x=[chosen[0]], style="upright"),
    ]
    yield Plot("The worst joint of an assembly", axis, Axis("Share of assemblies below"), curves)
    joint = worst_joint(given, found)
    for plot in press_fit.plots(joint, press_fit.calculate(joint, Run())):
        yield replace(plot, title=f"Worst joint: {plot.title[0].lower()}{plot.title[1:]}")
        if plot.title.startswith("Stresses"):  # its sweeps are for one joint's design
            break


def take(picked: Picked) -> dict[str, Any]:
    return {k: value for k, value in press_fit.take(picked).items() if k in Inputs.declared()}


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    if not found.joint_count:
        return
    joint, measure = worst_joint(given, found), MEASURES[given.criterion]
    worst = MM.text(getattr(found, f"worst_{given.criterion}"), measure.unit)
    lines = [
        f"Worst of {found.joint_count}: {found.worst_shaft} in {found.worst_hub}, "
        f"turned {MM.text(joint.hub_rotation, 'deg')}",
        f"{measure.words}: {worst}",
        gain_text(given, found),
    ]
    for mark in press_fit.draw(joint, press_fit.calculate(joint, Run()), picked):
        yield replace(mark, lines=lines) if isinstance(mark, marks.Label) else mark


def build(given: Inputs, found: Results, picked: Picked) -> Iterator[solids.Piece]:
    """The joints, the leftovers, and the worst figures beside those of random assembly."""
    units = {name: declared.unit for name, declared in Pick.declared().items()}

    def row(**cells: Any) -> list[Any]:
        numbers = {k: v for k, v in cells.items() if not isinstance(v, str | None)}
        cells |= {k: float(f"{MM.to(v, units[k]):.5g}") for k, v in numbers.items()}
        return [cells.get(name) for name in units]

    rows = [row(**vars(pick)) for pick in found.picking_list or ()]
    for side, other in (("shaft", "hub"), ("hub", "shaft")):
        if (names := getattr(found, f"leftover_{side}s")) is not None:
            rows += [row(**{side: str(name), other: "left over"}) for name in names]
    if found.joint_count:
        rows.append(row())
        for label, kind in (("Worst, paired", "worst"), ("Worst, random", "random")):
            rows.append(row(shaft=label, **{k: getattr(found, f"{kind}_{k}") for k in MEASURES}))
    if found.gain is not None:
        percent = round(100 * float(found.gain), 1)
        rows.append(
            ["Gain (%)", *(percent if k == given.criterion else None for k in [*units][1:])]
        )
    header = [
        name.replace("_", " ").capitalize() + f" ({unit_text(unit)})" * bool(unit)
        for name, unit in units.items()
    ]
    yield solids.Piece("Picking list", solids.Sheet(header, rows))


def slow(given: Inputs) -> bool:
    counts = [len({row.part for row in rows}) for rows in (given.shafts, given.hubs)]
    readings = len(given.shaft_traces or ()) + len(given.hub_traces or ())
    stated = (row.order or 0 for row in (*given.shafts, *given.hubs))
    weight = max(8, given.max_order * bool(readings), *stated) ** 2 / 64
    joints = counts[0] * counts[1] * max(given.angle_count, 72) + min(counts) * (
        given.samples or 200
    )
    diameter = given.fit_diameter
    wall = min(given.hub_outer_diameter - diameter, diameter - given.shaft_bore_diameter)
    return weight * joints > 5000 or readings > 5000 or wall < 0.05 * diameter


def _example(prefix: str, parts: list[tuple[float, ...]]) -> list[dict[str, Any]]:
    """From a diameter, and the amplitudes and phases of orders 2 and 3."""
    rows: list[dict[str, Any]] = []
    for place, (diameter, a2, phase2, a3, phase3) in enumerate(parts, 1):
        name = f"{prefix}{place}"
        rows.append(
            {"part": name, "diameter": diameter, "order": 2, "amplitude": a2, "phase": phase2}
        )
        rows.append({"part": name, "order": 3, "amplitude": a3, "phase": phase3})
    return rows


METHOD = Method(
    title="Pairing of measured shafts and hubs",
    russian_title="Подбор пар валов и втулок по результатам измерений",
    purpose="Chooses which measured shaft goes into which hub, and at what angle, for the best "
    "worst joint, and gives the picking list with its gain over random assembly.",
    provenance=Provenance(
        source=press_fit.METHOD.provenance.source,
        fidelity="own model",
        article=["Each joint is that of `press-fit`: a Fourier series of form, held by friction."],
        closures=[
            "The pairing is not the article's. It makes as many joints as the limits allow, then "
            "the best worst joint, then the best sum, exactly for the angles tried. The angles "
            "of the chosen pairs are then refined.",
            "Random assembly makes as many joints from parts drawn blindly, at any angle allowed.",
        ],
        limits=[
            "All that `press-fit` leaves out, such as yielding and changes along the fit.",
            "Errors of measurement and of setting the angle, and scatter of friction.",
            "The free face's own form: roundness is only what the fit adds to it.",
            f"More than {MAX_PARTS} parts in a batch, and orders above {MAX_ORDER}.",
        ],
    ),
    system=MM,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={
        "fit_diameter": 40,
        "fit_length": 30,
        "hub_outer_diameter": 60,
        "shafts": _example(
            "S",
            [
                (40.0262, 1.4, 20, 0.5, 310),
                (40.0215, 0.6, 250, 0.8, 75),
                (40.0308, 1.9, 140, 0.3, 200),
                (40.0241, 1.0, 335, 0.9, 15),
                (40.0283, 0.4, 95, 0.6, 160),
                (40.0197, 1.2, 180, 0.2, 265),
            ],
        ),
        "hubs": _example(
            "H",
            [
                (40.0041, 0.7, 300, 0.7, 40),
                (40.0112, 1.7, 65, 0.4, 125),
                (40.0018, 1.1, 210, 0.3, 350),
                (40.0075, 0.5, 10, 0.5, 230),
                (40.0093, 1.5, 155, 0.6, 90),
                (40.0056, 0.9, 270, 1.0, 185),
                (40.0134, 1.3, 115, 0.4, 295),
            ],
        ),
    },
    headline=("joint_count", "worst_holding_torque", "worst_peak_pressure", "gain"),
    verdicts=verdicts,
    plots=plots,
    slow=slow,
    on_model=OnModel(
        help="Pick the shaft's face and the bore; they give the nominal sizes and the materials. "
        "The worst joint's pressure and forms appear on the fit, and the picking list is built as "
        "a spreadsheet.",
        take=take,
        draw=draw,
        build=build,
    ),
)
