"""The graphs of a unit and of its plans, the links' shares, and cost against spread."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING

import numpy as np

from ...solvers.chains.graph import DimensionGraph, Edge
from ...solvers.chains.link import Link
from ...solvers.chains.process import allowed_spread
from ..frame import Axis, Curve, Plot
from ..frame.plots import Style
from ._process_rows import (
    Plan,
    chosen_plans,
    drawing_edges,
    edge,
    highlighted,
    mean_places,
    plan_edges,
    requirements_of,
)

if TYPE_CHECKING:
    from .process_dimension_graph import Inputs, Results

_MOST_EDGES = 200  # in a graph that can still be read
_MOST_PLANS, _MOST_BARS = 6, 25
_ALONG = Axis("Surfaces in their order along x", hidden=True)

_Points = Mapping[str, tuple[float, float]]


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    if 0 < len(edges := drawing_edges(given)) <= _MOST_EDGES:
        yield _unit_graph(given, found, edges)
    if found.chains and found.requirement_spread[at := highlighted(given, found)]:
        yield _shares(given, found, at)
    if found.chains and found.combinations:
        yield _costs(given, found, highlighted(given, found))
    if found.operation_mean is not None:
        for plan in (chosen_plans(given, found) or given.plans or [])[:_MOST_PLANS]:
            yield _plan_graph(given, found, plan)


def _unit_graph(given: Inputs, found: Results, edges: list[Edge]) -> Plot:
    """A row for each part. Dimensions arch over it, and contacts run between the rows."""
    parts = {name: row.part for row in given.dimensions or () for name in (row.start, row.end)}
    ranks = _ranks(mean_places(edges))
    rows = list(dict.fromkeys(parts.get(name, "other") for name in [*parts, *ranks]))
    points = {name: (x, rows.index(parts.get(name, "other"))) for name, x in ranks.items()}
    title, chain, closing = "Dimension graph", list[Edge](), list[Edge]()
    if found.chains:
        row = requirements_of(given)[highlighted(given, found)]
        title, closing = f"{title}: the chain of {row.name}", [edge(row, Link(row.name, 0, 0, 0))]
        chain = [step.edge for step in DimensionGraph(edges).path(closing[0].start, closing[0].end)]
    others = [each for each in edges if each not in chain]
    curves = [
        *_arches("Links of the chain", chain, points, 0.6, "line"),
        *_arches("Requirement", closing, points, -0.4, "dashed"),
        *_arches("Other links" if chain else "Links", others, points, 0.6, "faint"),
        _vertices(points, parts),
    ]
    return Plot(title, _ALONG, Axis("Part", names=rows), curves)


def _plan_graph(given: Inputs, found: Results, plan: Plan) -> Plot:
    """The tree that the shop holds above the surfaces, and the tree that results below them."""
    operations, dimensions, allowances = plan_edges(given, found, plan)
    points = {name: (x, 0.0) for name, x in _ranks(mean_places(operations)).items()}
    curves = [
        *_arches("Operations and blank", operations, points, 1, "line"),
        *_arches("Drawing", dimensions, points, -1, "line"),
        *_arches("Allowances", allowances, points, -1, "dashed"),
        _vertices(points, dict.fromkeys(points, plan.part)),
    ]
    return Plot(
        f"The two trees of {plan.name} for {plan.part}", _ALONG, Axis("", hidden=True), curves
    )


def _ranks(places: Mapping[str, float]) -> dict[str, float]:
    """Even steps, as a true scale would hide gaps and stock."""
    ranks = np.unique(np.round(list(places.values()), 6), return_inverse=True)[1]
    return dict(zip(places, ranks.tolist(), strict=True))


def _vertices(points: _Points, parts: Mapping[str, str]) -> Curve:
    """The model's label Axle.2 is cut to .2, as the part is named already."""
    names = [
        n[len(parts[n]) :] if n in parts and n.startswith(f"{parts[n]}.") else n for n in points
    ]
    x, y = np.array(list(points.values())).T
    return Curve("Surfaces", x, y, "points", names)


def _arches(
    label: str, edges: Iterable[Edge], points: _Points, height: float, style: Style
) -> Iterator[Curve]:
    """The edges and their names. One within a row is an arch, the higher the longer it is."""
    along = np.linspace(0, 1, 21)[:, None]
    widest = max(1.0, *(x for x, _ in points.values()))
    lines, tops, names = [], [], []
    for each in edges:
        start, end = (np.array(points[s.name], float) for s in (each.start, each.end))
        rise = height * np.sqrt(abs(end[0] - start[0]) / widest) * (start[1] == end[1])
        line = start + along * (end - start) + 4 * along * (1 - along) * np.array([0, rise])
        lines += [line, np.full((1, 2), np.nan)]
        if each.link and (start[0] != end[0] or each.link.spread):
            tops += [line[len(line) // 2], (np.nan, np.nan)]
            names += [each.link.name, ""]
    if lines:
        x, y = np.concatenate(lines).T
        yield Curve(label, x, y, style)
    if tops:
        x, y = np.array(tops).T
        yield Curve("", x, y, "faint", names)


def _shares(given: Inputs, found: Results, at: int) -> Plot:
    links = sorted((k for k in found.chains[at] if k["share"]), key=lambda k: -k["share"])
    links = links[:_MOST_BARS]
    names = [f"{'+' if link['ratio'] > 0 else '−'} {link['name']}" for link in links]
    return Plot(
        f"Shares in the spread of {requirements_of(given)[at].name}",
        Axis(f"Share of the {'variance' if given.stacking == 'rss' else 'spread'}, %"),
        Axis("Link", names=names, inverted=True),
        [Curve("", [100 * link["share"] for link in links], range(len(links)), "bars")],
    )


def _costs(given: Inputs, found: Results, at: int) -> Plot:
    row, listed = requirements_of(given)[at], found.combinations
    cost, spread = np.array(listed["cost"]), np.array(listed["spread"])[:, at]
    feasible = np.array(listed["feasible"])
    groups = {"Feasible": feasible, "Breaks a requirement": ~feasible}
    curves = [Curve(name, spread[own], cost[own], "points") for name, own in groups.items()]
    curves = [curve for curve in curves if np.size(curve.x)]
    if found.chosen:
        chosen = [found.chosen_spread[at]], [found.chosen_cost]
        curves.append(Curve("Chosen", *chosen, "points", ["chosen"]))
    if 0 < (allowed := allowed_spread(found.requirement_mean[at], row.min, row.max)) < np.inf:
        curves.append(Curve("Allowed spread", [allowed], style="upright"))
    curves.append(Curve("By the drawing", [found.requirement_spread[at]], style="upright"))
    some = f" ({len(cost)} of {listed['count']} sets)" * (len(cost) < listed["count"])
    return Plot(
        f"Cost of the sets of plans{some}",
        Axis(f"Spread of {row.name}", "mm"),
        Axis("Cost"),
        curves,
    )
