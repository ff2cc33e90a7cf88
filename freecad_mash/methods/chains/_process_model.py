"""The dimension graph on the model: its tables, its labels and chain, and the blanks."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from ...solvers.chains.graph import DimensionGraph, Step
from ...solvers.chains.stackup import SLACK
from ..frame import Axes, Edge, Face, InputError, Picked, marks, solids
from ..frame.linked_chains import Graph, GraphSurface, Tolerance, graph_of
from ._process_rows import (
    Plan,
    chosen_plans,
    drawing_edges,
    edge,
    has_limits,
    highlighted,
    mean_places,
    plan_edges,
    requirements_of,
    surface,
)
from ._wording import finding, length

if TYPE_CHECKING:
    from .process_dimension_graph import Inputs, Results

_MOST_FITS = 9  # whose extremes the solver can go through
_FIT_GAP = 0.05  # of the diameter; a hole and a shaft that differ by more make no fit
_THIN = 1e-4  # mm


def take(picked: Picked) -> dict[str, Any]:
    graph = graph_of(picked)
    parts = {name: found.part for name, found in graph.surfaces.items()}
    dimensions, contacts = [], []
    for size in graph.sizes:
        part = parts.get(size.start)
        if part and part == parts.get(size.end) and size.upper > size.lower:
            dimensions.append(size._asdict() | {"part": part})
        else:
            contacts.append(size._asdict())
    return {
        "dimensions": dimensions,
        "contacts": [{k: v for k, v in row.items() if v} for row in contacts],
        "picked_requirements": [closing._asdict() for closing in graph.closings],
        "cylinders": _cylinders(graph.diameters),
    }


def check(given: Inputs, found: Results, picked: Picked) -> Iterator[str]:
    """Also refuses stock on the wrong side, as only the model tells where the material is."""
    graph = graph_of(picked)
    if found.operation_mean is not None:
        for plan in given.plans or ():
            _stock(given, found, plan, graph)
    yield from graph.doubts
    mates = [frozenset(size.faces[0].part for size in fit) for fit in _fits(graph.diameters)]
    if given.cylinders and any(row.coaxiality for row in given.cylinders):
        if len(set(mates)) > 1:
            yield "The fits join more than two parts, but count as between two. Keep one pair's."
    elif given.cylinders and len(set(mates)) < len(mates):
        yield "Two parts meet in several fits. The model holds no coaxiality: add it to cylinders."


def _cylinders(diameters: Sequence[Tolerance]) -> list[dict[str, Any]]:
    repeats = Counter(size.label for size in diameters)
    rows = {
        size: {
            "name": size.label + f" ({size.faces[0].part.label})" * (repeats[size.label] > 1),
            "kind": "shaft" if size.faces[0].convex else "hole",
            "diameter_min": size.nominal + size.lower,
            "diameter_max": size.nominal + size.upper,
        }
        for size in diameters
    }
    for hole, shaft in _fits(diameters):
        rows[hole]["fit"] = rows[shaft]["fit"] = f"{rows[hole]['name']} / {rows[shaft]['name']}"
    return list(rows.values())


def _fits(diameters: Sequence[Tolerance]) -> list[tuple[Tolerance, Tolerance]]:
    """Holes with their shafts, each once. The tightest are paired first, so that the least play is
    right even where one shaft carries several parts."""
    pairs = [(a, b) for a in diameters for b in diameters if _fits_on(a.faces[0], b.faces[0])]
    pairs.sort(key=lambda p: round(p[0].nominal + p[0].lower - p[1].nominal - p[1].upper, 9))
    fits: list[tuple[Tolerance, Tolerance]] = []
    for pair in pairs:
        if not any(size in fit for size in pair for fit in fits):
            fits.append(pair)
    return fits[:_MOST_FITS]


def _fits_on(hole: Face, shaft: Face) -> bool:
    if hole.convex or not shaft.convex or hole.part == shaft.part:
        return False
    if abs(hole.radius - shaft.radius) > _FIT_GAP * shaft.radius or not hole.coaxial(shaft):
        return False
    ends = hole.axes.local(shaft.axes.place(0, 0, shaft.span))[:, 2]
    return bool(min(ends.max(), hole.span[1]) - max(ends.min(), hole.span[0]) > _THIN)


@dataclass(frozen=True)
class _Sheet:
    """The plane of the drawing: x along the graph's axis, and lanes beside the parts."""

    axes: Axes
    reach: float  # of the parts from the axis
    lane: float

    @classmethod
    def around(cls, graph: Graph) -> _Sheet:
        rims = np.concatenate([f.outline for s in graph.surfaces.values() for f in s.faces])
        axes = Axes(z=graph.axis)
        low, high = axes.local(rims).min(axis=0), axes.local(rims).max(axis=0)
        middle = (low + high) / 2
        lane = 0.12 * float((high - low).max())
        return cls(axes.moved(middle[0], middle[1]), float(high[0] - middle[0]), lane)

    def at(self, x: float, lane: float) -> np.ndarray:
        return self.axes.place(-self.reach - lane * self.lane, 0, x)

    def leader(self, found: GraphSurface, lane: int) -> marks.Line:
        end = self.at(found.x, lane)
        return marks.Line([_nearest(found, end), end], "grey", width=1)


def _nearest(found: GraphSurface, point: np.ndarray) -> np.ndarray:
    rim = np.concatenate([face.outline for face in found.faces])
    return rim[np.linalg.norm(rim - point, axis=1).argmin()]


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    if not picked or not (graph := graph_of(picked)).surfaces:
        return
    sheet = _Sheet.around(graph)
    touching = DimensionGraph(edge(size, None) for size in graph.sizes if not size.name)
    unnamed = dict(graph.surfaces)
    while unnamed:  # surfaces that touch share a label
        names = [s.name for s in touching.joined_surfaces(surface(next(iter(unnamed))))]
        first, *_ = [unnamed.pop(name) for name in names]
        yield marks.Label(_nearest(first, sheet.axes.place(sheet.reach, 0, first.x)), names)
    top = max(each.x for each in graph.surfaces.values())
    tail, tip = (sheet.axes.place(0, 0, top + sheet.lane * k) for k in (0.5, 2.5))
    yield marks.Arrow(tail, tip, "ink")
    yield marks.Label(tip, ["x"])
    if found.chains:
        yield from _chain(given, found, graph, sheet)


def _chain(given: Inputs, found: Results, graph: Graph, sheet: _Sheet) -> Iterator[marks.Mark]:
    """A lane for each link, blue if it widens the closing dimension, and the last for that."""
    at = highlighted(given, found)
    row, surfaces = requirements_of(given)[at], graph.surfaces
    path = DimensionGraph(drawing_edges(given)).path(surface(row.start), surface(row.end))
    if not (steps := [s for s in path if s.start.name in surfaces and s.end.name in surfaces]):
        return
    links = [step for step in steps if step.edge.link and step.edge.link.spread]
    for lane, step in enumerate(links, 1):
        colour: marks.Colour = "blue" if step.sign > 0 else "orange"
        yield from _dimension(step, surfaces, sheet, lane, colour)
    met, judged = found.requirement_met[at], has_limits(row)
    closing, lane = Step(steps[0].edge, steps[0].start, steps[-1].end), len(links) + 1
    colour = "ink" if not judged else "green" if met else "red"
    yield from _dimension(closing, surfaces, sheet, lane, colour)
    first, *others = finding(row, found, at)
    lines = [f"{row.name}: {first}", *others]
    lines += [f"{'MET' if met else 'NOT MET'} by the drawing"] * judged
    if found.chosen:
        mean, half = found.requirement_mean[at], found.chosen_spread[at] / 2
        lines.append(f"by the chosen plans: {length(mean - half)} to {length(mean + half)} mm")
    yield marks.Label(sheet.at(surfaces[closing.end.name].x, lane), lines)


def _dimension(
    step: Step, surfaces: dict[str, GraphSurface], sheet: _Sheet, lane: int, colour: marks.Colour
) -> Iterator[marks.Mark]:
    start, end = surfaces[step.start.name], surfaces[step.end.name]
    yield sheet.leader(start, lane)
    yield sheet.leader(end, lane)
    yield marks.Line([sheet.at(start.x, lane), sheet.at(end.x, lane)], colour, width=3)
    head = 2 * sheet.lane * (1 if end.x >= start.x else -1)  # arrows are all of one size
    if abs(end.x - start.x) > abs(head):
        yield marks.Arrow(sheet.at(end.x - head, lane), sheet.at(end.x, lane), colour)
    else:  # too short, so it gets two from outside
        yield marks.Arrow(sheet.at(start.x - head, lane), sheet.at(start.x, lane), colour)
        yield marks.Arrow(sheet.at(end.x + head, lane), sheet.at(end.x, lane), colour)


def _stock(given: Inputs, found: Results, plan: Plan, graph: Graph) -> dict[str, float]:
    """How far the mean blank stands out from each modelled surface that has an allowance.

    The model is at nominal sizes, so this holds the step from those to the mean sizes too, and
    the blank measures what its operation says.
    """
    _, dimensions, allowances = plan_edges(given, found, plan)
    places, layers = mean_places(dimensions + allowances), DimensionGraph(allowances)
    drawn = {name: graph.surfaces.get(name) for name in mean_places(dimensions)}
    finished = {name: each for name, each in drawn.items() if each}
    stock = {}
    for name, each in finished.items():
        outer = [s.name for s in layers.joined_surfaces(surface(name))[1:]]
        if not outer or drawn.keys() & outer:
            continue
        depths = {other: each.outward * (places[other] - places[name]) for other in outer}
        if inside := [other for other in outer if depths[other] < -SLACK]:
            raise InputError(
                f"allowances of {plan.name} put {inside[0]} inside the material behind {name}, "
                f"which faces {'+' if each.outward > 0 else '−'}x. Swap that row's start and end."
            )
        datum = next(iter(finished))
        shift = places[name] - places[datum] - (each.x - finished[datum].x)
        stock[name] = max(depths.values()) + each.outward * shift
    return stock


def build(given: Inputs, found: Results, picked: Picked) -> Iterator[solids.Piece | solids.Nothing]:
    if not (picked and chosen_plans(given, found)):
        yield solids.Nothing("A blank needs a part and its plan. Pick the part, and give plans.")
    for plan in chosen_plans(given, found) if picked else ():
        graph = graph_of(picked)
        if not (stock := _stock(given, found, plan, graph)):
            continue
        added, removed = list[solids.Solid](), list[solids.Solid]()
        for name, depth in stock.items():
            each = graph.surfaces[name]
            for face, loops in zip(each.faces, each.loops, strict=True):
                outline, *holes = ([_segment(e, face.axes) for e in loop] for loop in loops)
                if abs(depth) > _THIN:
                    layer = solids.Prism(outline, depth, face.axes, holes)
                    (added if depth > 0 else removed).append(layer)
        blank = solids.Cut(solids.Fused([solids.Copy(face.part), *added]), removed)
        yield solids.Piece(f"Blank of {plan.part}", blank, optional=True)


def _segment(side: Edge, axes: Axes) -> solids.Segment:
    points = axes.local(side.points)[:, :2]
    closed = bool(np.linalg.norm(points[0] - points[-1]) < _THIN)
    if side.kind == "line":
        return solids.Straight(points[[0, -1]])
    if side.kind == "curve":
        return solids.Spline(points[:-1] if closed else points, closed)
    if closed:
        return solids.Circle(side.radius, axes.local(side.centre)[:2])
    return solids.Arc(points[0], points[len(points) // 2], points[-1])
