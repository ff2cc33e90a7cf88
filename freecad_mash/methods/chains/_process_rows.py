"""The rows that describe a unit and its machining plans, and the graphs that they make.

A row with `start` and `end` stands for x(end) - x(start), where both name surfaces.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from ...solvers.chains.graph import DimensionGraph, Edge, Surface
from ...solvers.chains.link import Link
from ...solvers.chains.process_tables import TABLES, contact_name
from ..frame import Fields, choice, flag, number, text

if TYPE_CHECKING:
    from .process_dimension_graph import Inputs, Results

_START, _END = "The surface that it starts at", "The surface that it ends at"


class Dimension(Fields):
    name: str = text("Its name")
    part: str = text("The part that it is on")
    start: str = text(_START)
    end: str = text(_END)
    nominal: float = number("mm", "x(end) − x(start)")
    upper: float = number("mm", "Upper deviation")
    lower: float = number("mm", "Lower deviation")


class Contact(Fields):
    start: str = text("A surface")
    end: str = text("The surface that it touches")
    nominal: float = number("mm", "Thickness of a gasket or glue line", 0)
    upper: float = number("mm", "Its upper deviation", 0)
    lower: float = number("mm", "Its lower deviation", 0)
    name: str = text("Its name", "")


class Requirement(Fields):
    name: str = text("Its name")
    start: str = text(_START)
    end: str = text(_END)
    min: float = number("mm", "Least x(end) − x(start)")
    max: float = number("mm", "Greatest x(end) − x(start)")


class Closing(Fields):
    name: str = text("Its name")
    start: str = text(_START)
    end: str = text(_END)
    min: float | None = number("mm", "Lower limit", None)
    max: float | None = number("mm", "Upper limit", None)


class Cylinder(Fields):
    name: str = text("Its name")
    kind: str = choice("Which side the material is on", ("hole", "shaft"))
    diameter_min: float = number("mm", "Least diameter", above=0)
    diameter_max: float = number("mm", "Greatest diameter", above=0)
    coaxiality: float = number("mm", "Diameter of the zone for its axis", 0, at_least=0)
    maximum_material: bool = flag("Whether the zone grows away from maximum material", False)
    fit: str = text("A name that one hole and one shaft share", "")


class Plan(Fields):
    name: str = text("A name of its own")
    part: str = text("The part that it makes")
    cost: float = number("", "In any one currency")
    available: bool = flag("Whether the shop can run it", True)


class Operation(Fields):
    plan: str = text("The plan that it belongs to")
    name: str = text("Its name")
    start: str = text(_START)
    end: str = text(_END)
    tolerance: float = number("mm", "The full width that the shop holds", above=0)


class Allowance(Fields):
    plan: str = text("The plan that it belongs to")
    name: str = text("Its name")
    start: str = text("The side of the stock with the lesser x")
    end: str = text("The side with the greater x")
    min: float = number("mm", "Least stock to remove", at_least=0)


def requirements_of(given: Inputs) -> list[Requirement | Closing]:
    """The stated ones, then the picked ones. A stated one replaces a picked one without limits."""
    stated = given.requirements or []
    spans = {frozenset((row.start, row.end)) for row in stated}
    picked = [
        row
        for row in given.picked_requirements or ()
        if has_limits(row) or frozenset((row.start, row.end)) not in spans
    ]
    return [*stated, *picked]


def has_limits(row: Requirement | Closing) -> bool:
    return row.min is not None or row.max is not None


def tables_of(given: Inputs) -> dict[str, list[dict[str, Any]]]:
    """As the solver takes them."""
    tables = {name: getattr(given, name) or () for name in TABLES}
    tables["requirements"] = requirements_of(given)
    return {name: [vars(row) for row in rows] for name, rows in tables.items()}


def highlighted(given: Inputs, found: Results) -> int:
    """The requirement that is asked for, or else the first that the drawing does not meet."""
    names = [row.name for row in requirements_of(given)]
    return names.index(given.highlight) if given.highlight else int(found.requirement_met.argmin())


def surface(name: str) -> Surface:
    """Names are unique in the unit, so these graphs need no parts."""
    return Surface("", name)


def drawing_edges(given: Inputs) -> list[Edge]:
    """The dimensions, then the contacts."""
    named: list[tuple[Any, str]] = [(row, row.name) for row in given.dimensions or ()]
    named += [(row, contact_name(row)) for row in given.contacts or ()]
    return [edge(row, Link(name, row.nominal, row.upper, row.lower)) for row, name in named]


def plan_edges(
    given: Inputs, found: Results, plan: Plan
) -> tuple[list[Edge], list[Edge], list[Edge]]:
    """A plan's operations, its part's dimensions, and its allowances, each at its mean size."""

    def own(rows: Iterable[Any] | None, means: Iterable[float]) -> list[Edge]:
        pairs = zip(rows or (), means, strict=True)
        return [edge(r, Link(r.name, mean, 0, 0)) for r, mean in pairs if r.plan == plan.name]

    drawn = zip(given.dimensions or (), drawing_edges(given), strict=False)
    return (
        own(given.operations, found.operation_mean),
        [size for row, size in drawn if row.part == plan.part],
        own(given.allowances, found.allowance_mean),
    )


def chosen_plans(given: Inputs, found: Results) -> list[Plan]:
    return [plan for plan in given.plans or () if plan.name in (found.chosen or ())]


def edge(row: Any, link: Link | None) -> Edge:
    return Edge(surface(row.start), surface(row.end), link)


def mean_places(edges: Iterable[Edge]) -> dict[str, float]:
    """Each surface's mean x, by name."""
    return {found.name: x for found, x in DimensionGraph(edges).coordinates().items()}
