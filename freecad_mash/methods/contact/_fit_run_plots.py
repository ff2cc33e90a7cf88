"""The verdicts and plots of press-fit-yield."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...wording import number as figure
from ..frame import MM, Axis, Curve, Plot, Verdict
from ._fit_run import RunInputs, RunResults

_OUTCOMES = {
    "holding_torque": ("Holding torque", "N*m"),
    "peak_stress": ("Peak stress", "MPa"),
    "raceway_roundness": ("Raceway roundness", "um"),
}


def percent(fraction: float) -> str:
    return f"{figure(100 * fraction, 3)} %"


def verdicts(given: RunInputs, found: RunResults) -> Iterator[Verdict]:
    for name in ("slip", "yield"):
        if (fraction := getattr(found, f"{name}_fraction")) is not None:
            low, high = getattr(found, f"{name}_fraction_interval")
            text = (
                f"{percent(fraction)} of {given.samples} joints ({figure(100 * low, 2)} to "
                f"{figure(100 * high, 2)} % at 95 % confidence); "
                f"{percent(given.allowed_fraction)} allowed"
            )
            proven = getattr(found, f"{name}_fraction_interval")[1] <= given.allowed_fraction
            in_doubt = fraction <= given.allowed_fraction and not proven
            yield Verdict(name.title(), text, None if in_doubt else bool(proven))
    for name, (title, unit) in _OUTCOMES.items():
        if not (mean := getattr(found, f"mean_{name}")):
            continue
        text = f"mean {MM.text(mean, unit)}, σ {MM.text(getattr(found, f'{name}_sigma'), unit, 3)}"
        share, source = max((getattr(row, name), row.source) for row in found.variance_shares)
        cause = f"; {source} makes {100 * share:.0f} % of the variance" if share else ""
        yield Verdict(title, text + cause)


def plots(given: RunInputs, found: RunResults) -> Iterator[Plot]:
    limits: dict[str, dict[str, float | None]] = {
        "holding_torque": {"Needed for the loads": _needed_torque(given)},
        "peak_stress": {"Hub yields": given.hub_yield, "Shaft yields": given.shaft_yield},
    }
    varying = {name: own for name, own in _OUTCOMES.items() if getattr(found, f"{name}_sigma")}
    for name, (title, unit) in varying.items():
        edges, counts = (np.asarray(found.histograms[name][key]) for key in ("edges", "counts"))
        curves = [
            Curve("Joints", (edges[:-1] + edges[1:]) / 2, 100 * counts / given.samples, "bars")
        ]
        curves += [
            Curve(label, [limit], style="upright")
            for label, limit in limits.get(name, {}).items()
            if limit and limit < 2 * edges[-1]  # one far off would squeeze the bars
        ]
        yield Plot(title, Axis(title, unit), Axis("Share of the joints, %"), curves)
    if varying:
        rows = found.variance_shares
        bars = [
            Curve(title, range(len(rows)), [100 * getattr(row, name) for row in rows], "bars")
            for name, (title, _) in varying.items()
        ]
        sources = Axis("What scatters", names=[row.source.capitalize() for row in rows])
        yield Plot("Which input matters most", sources, Axis("Share of the variance, %"), bars)


def _needed_torque(given: RunInputs) -> float:
    """The holding torque at which the slip safety is 1."""
    ratio = (given.friction_torsion or given.friction_axial) / given.friction_axial
    return float(np.hypot(given.torque, given.axial_force * ratio * given.fit_diameter / 2))
