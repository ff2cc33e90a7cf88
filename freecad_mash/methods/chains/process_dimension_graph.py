"""Assembly requirements, operation sizes and the choice of machining plans, on dimension graphs.

The calculation is `solvers.chains.process`, which `mash plan` runs on the same tables.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from ...solvers.chains.process import STACKINGS, plan_process
from ...solvers.chains.process_tables import TABLES, checked_tables
from ..frame import (
    MM,
    Fields,
    InputError,
    Method,
    OnModel,
    Provenance,
    Run,
    Verdict,
    choice,
    detail,
    result,
    result_table,
    table,
    text,
)
from . import _process_model as model
from ._process_plots import plots
from ._process_rows import (
    Allowance,
    Closing,
    Contact,
    Cylinder,
    Dimension,
    Operation,
    Plan,
    Requirement,
    has_limits,
    requirements_of,
    tables_of,
)
from ._wording import finding, length

_ROWS = (1, 2000)
_QUICK_ROWS = 300


class Inputs(Fields):
    dimensions: list[Dimension] | None = table(
        Dimension, "The drawings' sizes along one axis", None, length=_ROWS
    )
    contacts: list[Contact] | None = table(
        Contact, "Surfaces of different parts that bear on each other", None, length=_ROWS
    )
    requirements: list[Requirement] | None = table(
        Requirement, "Limits on distances in the assembly", None, length=_ROWS
    )
    picked_requirements: list[Closing] | None = table(
        Closing, "Those of picked chains and faces; their results come last", None, length=_ROWS
    )
    cylinders: list[Cylinder] | None = table(
        Cylinder, "Holes and shafts with parallel axes", None, length=_ROWS
    )
    plans: list[Plan] | None = table(Plan, "Ways to machine the parts", None, length=_ROWS)
    operations: list[Operation] | None = table(
        Operation, "The sizes that each plan holds, its blank's too", None, length=_ROWS
    )
    allowances: list[Allowance] | None = table(
        Allowance, "The layers of stock that each plan removes", None, length=_ROWS
    )
    stacking: str = choice("How tolerances add up", tuple(STACKINGS), "worst_case")
    highlight: str | None = text("The requirement to plot and draw; else the first unmet", None)


class ChosenOperation(Fields):
    plan: str = result("", "The plan")
    operation: str = result("", "The operation")
    surfaces: str = result("", "From which surface to which")
    size: float = result("mm", "The size to machine")
    plus_minus: float = result("mm", "Half its tolerance")


class Results(Fields):
    requirement_mean: np.ndarray = result("mm", "Of each requirement, by the drawing")
    requirement_spread: np.ndarray = result("mm", "Its full scatter")
    requirement_min: np.ndarray = result("mm", "The mean less half the spread")
    requirement_max: np.ndarray = result("mm", "The mean plus half the spread")
    requirement_links: np.ndarray = result("", "How many links of its chain have a tolerance")
    requirement_met: np.ndarray = result("", "Whether the drawing guarantees it")
    reject_fraction: np.ndarray = result("", "Assemblies outside it, if tolerances span ±3σ")
    configuration_points: int = result("", "Combinations of the cylinders' extreme deviations")
    failing_points: int = result("", "Those that jam; their share is no probability")
    least_play: float = result("mm", "Least sideways play in the fits; negative if they jam")
    always_assembles: bool = result("", "Whether no combination jams")
    operation_mean: np.ndarray = result("mm", "Each operation's size, ± half its tolerance")
    allowance_mean: np.ndarray = result("mm", "Mean stock of each allowance")
    allowance_max: np.ndarray = result("mm", "Greatest stock of each allowance")
    plan_tolerance_use: np.ndarray = result("", "Each plan's greatest spread over a tolerance")
    plan_holds_drawing: np.ndarray = result("", "Whether that is at most 1")
    feasible_combinations: int = result("", "Sets of one plan a part that meet all requirements")
    chosen_plans: str = result("", "The cheapest such set")
    chosen_cost: float = result("", "Its cost")
    chosen_spread: np.ndarray = result("mm", "Each requirement's spread with it")
    chosen_operations: list[ChosenOperation] = result_table(ChosenOperation, "Its operations")
    surface_count: int = result("", "Surfaces that the dimensions and contacts join")
    chains: list[list[dict[str, Any]]] = detail()
    chosen: list[str] = detail()
    combinations: dict[str, Any] = detail()


def calculate(given: Inputs, run: Run) -> Results:
    tables = tables_of(given)
    if not any(tables.values()):
        raise InputError("There is nothing to work out. Give dimensions or cylinders.")
    _check_requirements(given, run)
    if any(tables[name] for name in TABLES[4:]) and not (given.plans and given.operations):
        missing = "operations" if given.plans else "plans"
        run.warn(f"No plan is worked out, as {missing} is missing. Give it.")
        tables |= {"plans": [], "operations": [], "allowances": []}
    details: dict[str, Any] = {}
    found, warnings = plan_process(checked_tables(tables), given.stacking, details, run.progress)
    for warning in warnings:
        run.warn(warning)
    values: dict[str, Any] = {
        name: np.array(value) if isinstance(value, list) else value
        for name, value in found.items()
        if name in Results.declared()
    }
    if "chosen" in details:
        values["chosen_operations"] = _chosen_operations(given, found, details["chosen"])
    joined = {row[end] for name in TABLES[:2] for row in tables[name] for end in ("start", "end")}
    if joined:
        values["surface_count"] = len(joined)
    return Results(**values, **details, chains=found.get("requirement_chain", []))


def _check_requirements(given: Inputs, run: Run) -> None:
    rows = requirements_of(given)
    if given.highlight and given.highlight not in (row.name for row in rows):
        raise InputError(f"highlight is {given.highlight!r}. Name one of the requirements.")
    for row in rows:
        if not has_limits(row):
            run.warn(
                f"{row.name} has no limits, so it rules out no plan. Give it some in "
                f"requirements, from {row.start} to {row.end}."
            )


def _chosen_operations(
    given: Inputs, found: dict[str, Any], chosen: list[str]
) -> list[ChosenOperation]:
    return [
        ChosenOperation(
            plan=row.plan,
            operation=row.name,
            surfaces=f"{row.start} to {row.end}",
            size=mean,
            plus_minus=row.tolerance / 2,
        )
        for row, mean in zip(given.operations or (), found["operation_mean"], strict=True)
        if row.plan in chosen
    ]


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    rows = requirements_of(given)
    for at, row in enumerate(rows):
        met = bool(found.requirement_met[at]) if has_limits(row) else None
        yield Verdict(row.name, f"The drawing gives {', '.join(finding(row, found, at))}.", met)
    if found.least_play is not None:
        jams = f"{found.failing_points} of {found.configuration_points} extreme cases jam"
        words = f"The least play is {length(found.least_play)} mm"
        words += "." if found.always_assembles else f"; {jams}."
        yield Verdict("Fits", words, found.always_assembles)
    elif found.configuration_points:
        yield Verdict("Cylinders", f"{found.configuration_points} extreme cases; no fit is named.")
    if found.chosen:
        words = f"Use {', '.join(found.chosen)}, at a cost of {found.chosen_cost:.10g}."
        for at, row in enumerate(rows):
            mean, half = found.requirement_mean[at], found.chosen_spread[at] / 2
            words += f" Then {row.name} is {length(mean - half)} to {length(mean + half)} mm."
        yield Verdict("Plans", words, True)
    elif found.feasible_combinations == 0:
        words = "No set of available plans holds the drawing and meets the requirements."
        yield Verdict("Plans", words, False)


def is_slow(given: Inputs) -> bool:
    return sum(map(len, tables_of(given).values())) > _QUICK_ROWS


def _example() -> dict[str, Any]:
    """A sleeve that stands proud of its axle, with three plans for the axle and two for it."""
    axle = {"axle_end": ("a1", 0.04, 0.05), "axle_shoulder": ("a2", 0.04, 0.04)}
    axle["axle_coarse"] = ("a2", 0.06, 0.08)
    operations, allowances = [], []
    for plan, (datum, shoulder, end) in axle.items():
        operations += [
            (plan, "Blank", "a1r", "a3r", 0.6),
            (plan, "T1", "a1", "a3r", 0.2),
            (plan, "T2", "a1", "a2", shoulder),
            (plan, "T3", datum, "a3", end),
        ]
        allowances += [(plan, "Z1", "a1r", "a1", 0.3), (plan, "Z2", "a3", "a3r", 0.3)]
    for plan, finish in (("sleeve_turn", 0.05), ("sleeve_grind", 0.015)):
        operations += [
            (plan, "Blank", "s1r", "s2r", 0.5),
            (plan, "T1", "s1", "s2r", 0.15),
            (plan, "T2", "s1", "s2", finish),
        ]
        allowances += [(plan, "Z1", "s1r", "s1", 0.25), (plan, "Z2", "s2", "s2r", 0.2)]
    tables: dict[str, list[Any]] = {
        "dimensions": [
            ("A1", "axle", "a1", "a2", 4, 0, -0.06),
            ("A2", "axle", "a1", "a3", 24, 0, -0.1),
            ("A3", "spacer", "p1", "p2", 1.2, 0, -0.02),
            ("A4", "sleeve", "s1", "s2", 19, 0.03, -0.03),
        ],
        "contacts": [("a2", "p1"), ("p2", "s1")],
        "requirements": [("protrusion", "a3", "s2", 0.15, 0.27)],
        "plans": [
            ("axle_end", "axle", 10),
            ("axle_shoulder", "axle", 12),
            ("axle_coarse", "axle", 8),
            ("sleeve_turn", "sleeve", 5),
            ("sleeve_grind", "sleeve", 9),
        ],
        "operations": operations,
        "allowances": allowances,
    }
    columns = {name: Inputs.declared()[name].row.declared() for name in tables}
    return {k: [dict(zip(columns[k], row, strict=False)) for row in tables[k]] for k in tables}


METHOD = Method(
    title="Process plans on a dimension graph",
    russian_title="Выбор технологических процессов по графам размерных связей",
    purpose="Finds every chain along one axis, checks the assembly requirements against the "
    "drawings, sizes operations and allowances, and picks the cheapest set of machining plans "
    "that meets the requirements.",
    provenance=Provenance(
        source='A.V. Nazaryev and P.Yu. Bochkaryov, "Effective assembly of high-precision '
        'products", Assembling in Mechanical Engineering and Instrument-Making, 2017, vol. 18, '
        "no. 5",
        fidelity="article plus closures",
        article=[
            "A chain is a path in a graph whose vertices are surfaces, so the links get their "
            "signs by themselves.",
            "A plan is two trees on the same surfaces: what the shop holds, and what results.",
            "Cylinders are checked at every extreme of size and location taken together.",
            "Plans are screened by the assembly requirements and by the state of the shop.",
        ],
        closures=[
            "Worst-case and RSS sums, and rejects by the normal law.",
            "An allowance is its least stock plus the scatter of the operations that bound it.",
            "The maximum-material bonus, and the play between two rigid parts.",
            "The state of the shop is a cost and an availability for each plan.",
        ],
        not_reproduced=["The article has no worked figures, so the example's sizes are made up."],
        limits=[
            "One axis at a time, and offsets without tilt. Enter a form or orientation tolerance "
            "as a link with a nominal of zero.",
            "The fits' holes are all in one part and their shafts on another. The model holds no "
            "coaxiality, so add it to `cylinders`.",
            "Operation sizes are not rounded.",
            "A built blank has stock only on faces with an allowance; its diameters and other "
            "steps are those of the finished part.",
        ],
    ),
    system=MM,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example=_example(),
    headline=("requirement_met", "least_play", "chosen_plans", "surface_count"),
    verdicts=verdicts,
    plots=plots,
    slow=is_slow,
    on_model=OnModel(
        help="Pick a solved chain, two closing faces, or toleranced parts with a flat face for "
        "the axis. Surfaces get labels such as Axle.2 for "
        "your tables; give blank and intermediate ones any other names. The chain is drawn with "
        "its limits, and each chosen plan's blank can be built.",
        take=model.take,
        check=model.check,
        draw=model.draw,
        build=model.build,
    ),
)
