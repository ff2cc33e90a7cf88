"""A production run's plots as data, for the report and the panel."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...methods.frame import MM, Axis, Curve, Plot
from ...solvers.fits.production import SOURCES
from ..record import Data
from .result import OUTCOMES

_UNITS = {"holding_torque": "N*m", "peak_stress": "MPa", "raceway_roundness": "um"}


def plots_of(data: Data) -> list[Data]:
    varied = [key for key, own in data["distributions"].items() if own["sigma"]]
    plots = [_histogram(data, key) for key in varied] + [_sources(data, varied)] * bool(varied)
    return [plot.data(MM) for plot in plots]


def _histogram(data: Data, outcome: str) -> Plot:
    own, title = data["distributions"][outcome], OUTCOMES[outcome][0]
    counts, edges = np.histogram(data["joints"][outcome], min(round(data["samples"] ** 0.5), 50))
    limits = [
        Curve(label, [value], style="upright")
        for label, value in _limits(data, outcome)
        if value and value < 2 * own["most"]
    ]
    bars = Curve("Joints", (edges[1:] + edges[:-1]) / 2, counts, "bars")
    return Plot(title, Axis(title, _UNITS[outcome]), Axis("Joints"), [bars, *limits])


def _limits(data: Data, outcome: str) -> Iterator[tuple[str, float | None]]:
    fit, loads = data["fit"], data["loads"]
    if outcome == "holding_torque":
        yield "To hold", float(np.hypot(loads["torque"], loads["thrust"] * fit["diameter"] / 2))
    elif outcome == "raceway_roundness":
        yield "Allowed", data["max_roundness"]
    elif len(strengths := set(fit["yield_strengths"])) == 1:
        yield "Yield strength", strengths.pop()
    else:
        names = (f"Yield strength of {part}" for part in fit["parts"])
        yield from zip(names, fit["yield_strengths"], strict=True)


def _sources(data: Data, outcomes: list[str]) -> Plot:
    places = np.arange(len(SOURCES))
    bars = [
        Curve(OUTCOMES[key][0], [data["sources"][key][own] for own in SOURCES], places, "bars")
        for key in outcomes
    ]
    names = Axis("", names=SOURCES, inverted=True)
    return Plot("What the scatter comes from", Axis("Share of the variance"), names, bars)
