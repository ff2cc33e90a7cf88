"""Assembly requirements, operation sizes and the choice of machining plans, on dimension graphs.

Lengths are in mm. A path's mean is Σ c m, and its spread Σ |c| T in the worst case or √Σ (c T)²
for RSS. Source: A. V. Nazaryev and P. Yu. Bochkaryov, "Effective assembly of high-precision
products", Assembling in Mechanical Engineering and Instrument-Making 18(5), 2017.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import reduce
from typing import Any

import numpy as np

from ...errors import InputError
from .graph import DimensionGraph, Edge, Step, Surface, links_along
from .process_cylinders import configuration_space
from .process_tables import Row, contact_name
from .stackup import SLACK, Link, stack_up

MAX_COMBINATIONS = 1_000_000
_MAX_LISTED = 1000

#: For each way of stacking, the power in which the widths of links add up.
STACKINGS = {"worst_case": 1, "rss": 2}

UNITS = dict.fromkeys(
    (
        *("requirement_mean", "requirement_spread", "requirement_min", "requirement_max"),
        *("least_play", "operation_mean", "allowance_mean", "allowance_max"),
        *("chosen_spread", "combination_spread"),
    ),
    "mm",
)

Results = dict[str, Any]


def plan_process(
    rows: Mapping[str, list[Row]],
    stacking: str = "worst_case",
    details: Results | None = None,
    progress: Callable[[str], None] = lambda stage: None,
) -> tuple[Results, list[str]]:
    """Plain data in `UNITS`, and warnings; docs/process-plans.md lists the results.

    `rows` come from `checked_tables`. `details` gets `chosen`, the chosen plans' names, and
    `combinations`: their `count`, and the `cost`, `spread` and `feasible` of all or of a sample.
    """
    power = STACKINGS[stacking]
    drawing = _Drawing(rows["dimensions"], rows["contacts"])
    paths = []
    for requirement in rows["requirements"]:
        progress("Finding the chains")
        paths.append(drawing.path(requirement))
    results = _requirements(rows["requirements"], paths, power) if paths else {}
    if rows["cylinders"]:
        results |= configuration_space(rows["cylinders"])
    if not rows["plans"]:
        return results, []
    plans = []
    for row in rows["plans"]:
        progress("Sizing the operations")
        plans.append(_Plan(row, rows, drawing, power))
    means = {k: v for plan in plans for k, v in plan.means.items()}
    operations = [_tidy(means[row.where]) for row in rows["operations"]]
    results |= {
        "operation_mean": operations,
        "allowance_mean": [_tidy(means[row.where]) for row in rows["allowances"]],
        "allowance_max": [_tidy(2 * means[row.where] - row.min) for row in rows["allowances"]],
        "plan_tolerance_use": [_tidy(plan.tolerance_use) for plan in plans],
        "plan_holds_drawing": [plan.holds_drawing for plan in plans],
    }
    warnings = [
        f"Operation {row.name} of plan {row.plan} comes out negative ({mean:g} mm): {row.end} "
        f"lies before {row.start}. Swap its start and end, or check the allowances' directions."
        for row, mean in zip(rows["operations"], operations, strict=True)
        if mean < -SLACK
    ]
    choice = _choice(plans, rows["requirements"], paths, power, {} if details is None else details)
    return results | choice, warnings


def allowed_spread(mean: float, least: float | None, most: float | None) -> float:
    """The widest spread about `mean` that keeps within the limits; None leaves a side open."""
    below = math.inf if least is None else mean - least
    above = math.inf if most is None else most - mean
    return 2 * min(below, above)


class _Drawing:
    """The drawing dimensions of all parts, and the contacts between them."""

    def __init__(self, dimensions: Sequence[Row], contacts: Sequence[Row]) -> None:
        self.surfaces: dict[str, Surface] = {}
        for row in dimensions:
            for name in (row.start, row.end):
                if (
                    part := self.surfaces.setdefault(name, Surface(row.part, name)).part
                ) != row.part:
                    raise InputError(
                        f"{row.where}: {name} is a surface of both {part} and {row.part}. Give "
                        "each part its own surfaces, and join them by a contact."
                    )
        for name in (name for row in contacts for name in (row.start, row.end)):
            self.surfaces.setdefault(name, Surface("", name))
        self.sizes = [self._edge(row, row.name) for row in dimensions]
        touching = [self._edge(row, contact_name(row)) for row in contacts]
        self._graph = DimensionGraph(self.sizes + touching)
        self._graph.require_no_loop()

    def path(self, requirement: Row) -> list[Step]:
        ends = requirement.start, requirement.end
        with _about(f"Requirement {requirement.name}"):
            if unknown := [name for name in ends if name not in self.surfaces]:
                raise InputError(
                    f"No path leads from {ends[0]} to {ends[1]}, as no dimension or contact "
                    f"reaches {unknown[0]}. Check its name, or add one."
                )
            return self._graph.path(self.surfaces[ends[0]], self.surfaces[ends[1]])

    def _edge(self, row: Row, name: str) -> Edge:
        link = Link(name, row.nominal, row.upper, row.lower)
        return Edge(self.surfaces[row.start], self.surfaces[row.end], link)


class _Plan:
    """Two trees on one part's surfaces: the sizes that the shop holds, and those that result."""

    def __init__(
        self, plan: Row, rows: Mapping[str, list[Row]], drawing: _Drawing, power: int
    ) -> None:
        self.row, self._power = plan, power
        operations, allowances = (
            [row for row in rows[table] if row.plan == plan.name]
            for table in ("operations", "allowances")
        )
        sizes = [edge for edge in drawing.sizes if edge.start.part == plan.part]
        held = [self._edge(row, 0.0, row.tolerance) for row in operations]
        with _about(f"Plan {plan.name}"):
            if not sizes:
                raise InputError(f"No dimension is on the part {plan.part!r}. Check its name.")
            stock = [self._edge(row, row.min, 0.0) for row in allowances]
            self._check_surfaces(held, sizes + stock, drawing)
            self._held = _tree(held, "operations")
            _tree(sizes + stock, "dimensions and allowances")
        pairs = [(self._spread(edge), edge.link.spread) for edge in sizes if edge.link]
        self.tolerance_use = max(spread / width for spread, width in pairs)
        self.holds_drawing = all(spread <= width + SLACK for spread, width in pairs)
        stock = [
            self._edge(row, row.min, self._spread(edge))
            for row, edge in zip(allowances, stock, strict=True)
        ]
        resulting = DimensionGraph(sizes + stock)
        #: The mean of each operation and allowance, by the row's `where`.
        self.means = {
            row.where: _mean(resulting.path(edge.start, edge.end))
            for row, edge in zip(operations + allowances, held + stock, strict=True)
        }

    def term(self, path: Sequence[Step]) -> float:
        """Σ T^power of the operations between where a path enters the part and where it leaves."""
        inside = [step for step in path if step.start.part == step.end.part == self.row.part]
        return _term(self._held.path(inside[0].start, inside[-1].end), self._power) if inside else 0

    def _spread(self, edge: Edge) -> float:
        return _spread(self._held.path(edge.start, edge.end), self._power)

    def _edge(self, row: Row, least: float, width: float) -> Edge:
        start, end = (Surface(self.row.part, name) for name in (row.start, row.end))
        return Edge(start, end, Link(row.name, least, width, 0.0))

    def _check_surfaces(self, held: list[Edge], resulting: list[Edge], drawing: _Drawing) -> None:
        cut, drawn = (
            {surface for edge in edges for surface in (edge.start, edge.end)}
            for edges in (held, resulting)
        )
        if foreign := {s for s in cut | drawn if drawing.surfaces.get(s.name, s) != s}:
            raise InputError(
                f"The assembly has {_names(foreign)} elsewhere than on {self.row.part}. "
                "Give blank and intermediate surfaces names of their own."
            )
        faults = [f"no operation reaches {_names(drawn - cut)}"] * bool(drawn - cut)
        faults += [f"no dimension or allowance reaches {_names(cut - drawn)}"] * bool(cut - drawn)
        if faults:
            raise InputError(
                f"Its two trees differ in their surfaces: {', and '.join(faults)}. Add the "
                "missing rows; the blank's sizes count as operations."
            )


def _tree(edges: list[Edge], what: str) -> DimensionGraph:
    graph = DimensionGraph(edges)
    with _about(f"Its {what}"):
        graph.require_no_loop()
    joined = set(graph.joined_surfaces(edges[0].start))
    if apart := {s for edge in edges for s in (edge.start, edge.end)} - joined:
        raise InputError(
            f"No path through its {what} leads from {_names(joined)} to {_names(apart)}. "
            "Add a size between the two groups."
        )
    return graph


def _requirements(requirements: list[Row], paths: list[list[Step]], power: int) -> Results:
    found = []
    for row, path in zip(requirements, paths, strict=True):
        mean, spread = _mean(path), _spread(path, power)
        links = [link for link in links_along(path) if link.spread or link.nominal or link.upper]
        stackup = stack_up(links or links_along(path)[:1], (row.min, row.max))
        found.append(
            {
                "requirement_mean": _tidy(mean),
                "requirement_spread": _tidy(spread),
                "requirement_min": _tidy(mean - spread / 2),
                "requirement_max": _tidy(mean + spread / 2),
                "requirement_links": sum(link.spread > 0 for link in links),
                "requirement_met": spread <= _room(row, path),
                "reject_fraction": stackup.fraction_below + stackup.fraction_above,
                "requirement_chain": [
                    {
                        "name": link.name,
                        "ratio": link.ratio,
                        "share": (link.spread / spread) ** power if spread else 0.0,
                    }
                    for link in links
                ],
            }
        )
    return {name: [entry[name] for entry in found] for name in found[0]}


def _choice(
    plans: list[_Plan],
    requirements: list[Row],
    paths: list[list[Step]],
    power: int,
    details: Results,
) -> Results:
    """A path crosses each part once, so each plan adds its own term to the path's spread."""
    by_part: dict[str, list[_Plan]] = {plan.row.part: [] for plan in plans}
    for plan in plans:
        if plan.row.available and plan.holds_drawing:
            by_part[plan.row.part].append(plan)
    groups = list(by_part.values())
    if not (count := math.prod(map(len, groups))):
        return {"feasible_combinations": 0}
    if count > MAX_COMBINATIONS:
        raise InputError(
            f"The plans make more than {MAX_COMBINATIONS:,} combinations, which is the most that "
            "Mash compares. Mark some plans as not available, or split the unit."
        )
    costs = _sums([plan.row.cost for plan in group] for group in groups)
    feasible, terms = np.ones(count, bool), []
    for requirement, path in zip(requirements, paths, strict=True):
        kept = [s for s in path if s.start.part != s.end.part or s.start.part not in by_part]
        terms.append([[_term(kept, power)], *([plan.term(path) for plan in g] for g in groups)])
        feasible &= _sums(terms[-1]) ** (1 / power) <= _room(requirement, path)

    def combination(index: int) -> tuple[list[str], list[float]]:
        """Its plans' names, and the spread of each requirement."""
        places: list[int] = []
        for group in reversed(groups):
            index, place = divmod(index, len(group))
            places.insert(0, place)
        names = [group[at].row.name for group, at in zip(groups, places, strict=True)]
        sums = (sum(t[at] for t, at in zip(each, [0, *places], strict=True)) for each in terms)
        return names, [_tidy(total ** (1 / power)) for total in sums]

    results: Results = {"feasible_combinations": int(feasible.sum())}
    if feasible.any():
        cheapest = np.isclose(costs, costs[feasible].min(), rtol=1e-12, atol=0)
        names, spreads = combination(best := int(np.argmax(feasible & cheapest)))
        results |= {"chosen_plans": ",".join(names), "chosen_cost": _tidy(costs[best])}
        results["chosen_spread"], details["chosen"] = spreads, names
    sample = np.sort(np.random.default_rng(0).permutation(count)[:_MAX_LISTED])
    listed = [combination(index) for index in sample.tolist()]
    columns = {
        "plans": [",".join(names) for names, _ in listed],
        "cost": [_tidy(cost) for cost in costs[sample]],
        "spread": [spreads for _, spreads in listed],
        "feasible": feasible[sample].tolist(),
    }
    details["combinations"] = columns | {"count": count}
    if count <= _MAX_LISTED:
        results |= {f"combination_{name}": column for name, column in columns.items()}
    return results


def _sums(groups: Iterable[Sequence[float]]) -> np.ndarray:
    """Every sum of one number from each group; the last group changes fastest."""
    return reduce(lambda sums, group: np.add.outer(sums, group).ravel(), groups, np.zeros(1))


def _mean(path: Iterable[Step]) -> float:
    return math.fsum(link.ratio * link.mean for link in links_along(path))


def _term(path: Iterable[Step], power: int) -> float:
    return math.fsum(link.spread**power for step in path if (link := step.edge.link))


def _spread(path: Iterable[Step], power: int) -> float:
    return float(_term(path, power) ** (1 / power))


def _room(requirement: Row, path: Iterable[Step]) -> float:
    return allowed_spread(_mean(path), requirement.min, requirement.max) + 2 * SLACK


@contextmanager
def _about(subject: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{subject}: {error}") from None


def _names(surfaces: Iterable[Surface]) -> str:
    return ", ".join(sorted(surface.name for surface in surfaces))


def _tidy(value: float) -> float:
    return round(float(value), 12) + 0.0
