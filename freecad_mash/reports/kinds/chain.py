"""A dimensional chain's chapter: the closing dimension, the loop and each link's share."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from matplotlib.axes import Axes

from ...jobs.chain import (
    ChainResult,
    _digits,
    _limits,
    _share,
    _signed,
    _unit,
    dimension_text,
    interval_text,
    link_text,
    share_text,
)
from ...jobs.record import Data
from ...solvers.chains.stackup import within
from ...wording import number
from .. import elastic_links, figures, sources
from ..blocks import Bullets, Picture, Section, Table
from ..cells import NONE
from ..figures import BLUE, GREEN, INK, MUTED, RED
from ..pictures.marked import DECREASING, chain_picture, shows_loop

OUTCOME = ChainResult

_LEAST_STEP = 0.045  # the least distance between two faces as drawn, as a share of the loop
_MOST_BARS, _MOST_ROWS = 15, 60


def sections(data: Data) -> Iterator[Section]:
    found = data["summary"]
    if data.get("outline"):
        nominal, upper, lower = (round(x, 5) for x in _closing(found))
        closing = dimension_text(nominal, upper, lower) + "°" * (_unit(found) == "deg")
        yield Section("Model", [chain_picture(data, closing)])
    spread = _spread(found, data.get("histogram"))
    yield Section("Closing dimension", [_meaning(found), spread, _ranges(found)])
    if "monte_carlo" in found:
        yield Section("Statistics", [_statistics(found)])
    is_drawn = found.get("is_sum", True) and _unit(found) == "mm"
    is_drawn &= not (data.get("outline") and shows_loop(data))
    loop = [_loop(data["name"], found)] if is_drawn and len(found["links"]) <= _MOST_ROWS else []
    yield Section("Links", [_links(found), *_processes(found["links"]), *loop])
    if "elastic_links" in found:
        yield elastic_links.section(data)
    if found["sigma"]:
        yield Section("Shares of the spread", [_shares(found["links"])])
    yield Section("Assumptions", [Bullets(found["assumptions"])])
    yield sources.section(
        stack=True,
        wilson="monte_carlo" in found,
        iso286=found.get("fits"),
        zones=any(link.get("note") for link in found["links"]),
        iso2768=any(link.get("general") for link in found["links"]),
        elements="elastic_links" in found,
        contact=found.get("fits"),
    )


def _meaning(found: Data) -> str:
    text = f"It is {found['closing']}: " if found.get("closing") else "It is "
    average = (found["monte_carlo"] if "elastic_links" in found else found)["mean"]
    nominal, mean = (f"{_digits(x, 6)} {_unit(found)}" for x in (found["nominal"], average))
    text += f"nominally {nominal}, {mean} on average."
    if "preload_fraction" in found:
        share = _share(found["preload_fraction"]) if found["preload_fraction"] else "none"
        interval = interval_text(found["preload_fraction_interval"])
        text += f" Sampled assemblies in preload: {share} (95 % interval: {interval})."
    if found["verdict"] is None:
        return f"{text} No limits were given."
    rejects = share_text(found, "reject_fraction")
    return f"{text} Required: {_limits(found)}. Expected outside the limits: {rejects}."


def _methods(found: Data) -> list[tuple[str, tuple[float, float], bool | None, int]]:
    """Each method's title, range, whether that meets the limits, and its decimals."""
    exact = 7 if found.get("is_sum", True) else 5
    methods = [
        ("Worst case", (found["worst_min"], found["worst_max"]), found["worst_case_met"], exact),
        ("RSS, ±3σ", (found["rss_min"], found["rss_max"]), found["rss_met"], 5),
    ]
    if sampled := found.get("monte_carlo"):
        span = sampled["low"], sampled["high"]
        met = within(*span, (found["limit_min"], found["limit_max"]))
        methods.append(("Monte Carlo, 99.73 %", span, met, 4))
    return methods


def _statistics(found: Data) -> Table:
    sampled, unit = found["monte_carlo"], _unit(found)
    normal = found["reject_method"] == "normal"
    rows = [
        [f"{title}, {unit}", _digits(found[key], 5), _digits(sampled[key], 5), ""]
        for title, key in (("Mean", "mean"), ("Standard deviation", "sigma"))
    ]
    for key in ("cp", "cpk"):
        if None not in (found[key], sampled[key]):
            rows.append([key.title(), f"{found[key]:.2f}", f"{sampled[key]:.2f}", ""])
    for side, end in (("below", "min"), ("above", "max")):
        if found[f"limit_{end}"] is not None:
            key = f"fraction_{side}"
            counted = _share(sampled[key]) if sampled[key] else "none"
            title = f"{side.title()} {_digits(found[f'limit_{end}'])} {unit}"
            interval = interval_text(sampled[f"{key}_interval"])
            rows.append([title, _share(found[key]) if normal else NONE, counted, interval])
    header = ["Figure", "RSS", f"Monte Carlo, {sampled['samples']} samples", "95 % interval"]
    shown = 3 if found["verdict"] is None else None
    return Table(header[:shown], [row[:shown] for row in rows])


def _processes(links: list[Data]) -> list[Table]:
    """How the links scatter, unless all are centred normal sizes with their own tolerance."""
    remarks = [_remark(link) for link in links]
    if not any(remarks) and all(link.get("law", "normal") == "normal" for link in links):
        return []
    rows = [
        [k["name"], k["law"], remark, _digits(k["mean"], 5), _digits(k["sigma"], 5)]
        for k, remark in zip(links, remarks, strict=True)
    ]
    units = " or ".join(sorted(set(map(_unit, links)), reverse=True))
    header = ["Link", "Law", "Taken as", f"Mean, {units}", f"Standard deviation, {units}"]
    return [Table(header, rows, 3)]


def _remark(link: Data) -> str:
    words = {
        "note": "{}",
        "general": "general tolerance ISO 2768-{}",
        "cpk": "Cpk {:g}",
        "shift": "mean shifted by {:+g}",
        "growth": "thermal growth {:+.4g}",
    }
    return "; ".join(text.format(link[key]) for key, text in words.items() if link.get(key))


def _ranges(found: Data) -> Table:
    rows = []
    for title, (low, high), met, decimals in _methods(found):
        margins = [
            None if found["limit_min"] is None else low - found["limit_min"],
            None if found["limit_max"] is None else found["limit_max"] - high,
        ]
        lengths = [NONE if x is None else _digits(x, decimals) for x in (low, high, *margins)]
        rows.append([title, *lengths, {True: "met", False: "broken", None: NONE}[met]])
    lengths = ["Least", "Greatest", "Margin below", "Margin above"]
    header = ["Method", *(f"{title}, {_unit(found)}" for title in lengths)]
    shown = 3 if found["verdict"] is None else None
    return Table([*header, "Limits"][:shown], [row[:shown] for row in rows])


def _links(found: Data) -> Table:
    units = sorted({_unit(found), *map(_unit, found["links"])}, reverse=True)
    sizes = ("Nominal", "Upper", "Lower", "Tolerance")
    header = ["Link", "Ratio", *(f"{title}, {' or '.join(units)}" for title in sizes)]
    rows = [
        [
            link["name"]
            + f", {_unit(link)}" * (len(units) > 1 and _unit(link) != "mm")
            + (f" (ISO 2768-{link['general']})" if link.get("general") else ""),
            _signed(float(f"{link['ratio']:.5g}")),
            *_sizes(link["nominal"], link["upper"], link["lower"]),
            f"{100 * link['share']:.1f}",
            f"{100 * link['worst_case_share']:.1f}",
        ]
        for link in found["links"]
    ]
    total = ["Worst case", "", *_sizes(*_closing(found)), "", ""]
    return Table([*header, "RSS share, %", "Worst-case share, %"], rows, total=total)


def _sizes(nominal: float, upper: float, lower: float) -> list[str]:
    upper, lower = round(upper, 6), round(lower, 6)
    return [_digits(nominal, 6), _signed(upper), _signed(lower), _digits(upper - lower)]


def _closing(found: Data) -> tuple[float, float, float]:
    nominal = found["nominal"]
    return nominal, found["worst_max"] - nominal, found["worst_min"] - nominal


def _spread(found: Data, histogram: Data | None) -> Picture:
    """The ranges as bars, under the histogram and the normal curve of RSS, between the limits."""
    methods = _methods(found)
    floor = len(methods) - 0.4
    limits = {side: found[f"limit_{side}"] for side in ("min", "max")}
    marks = [x for _, span, _, _ in methods for x in span]
    marks += [x for x in limits.values() if x is not None]
    room = 0.14 * (np.ptp(marks) or 0.1)
    ends = {"min": min(marks) - room, "max": max(marks) + room}
    with figures.drawing(3.3) as drawing:
        axes = drawing.subplots()
        for row, (_, span, met, decimals) in enumerate(methods):
            _bar(axes, row, span, {True: GREEN, False: RED, None: BLUE}[met], decimals)
        _distribution(axes, found, histogram, floor)
        for side, limit in limits.items():
            if limit is not None:
                axes.axvspan(limit, ends[side], color=RED, alpha=0.08, linewidth=0)
                axes.axvline(limit, color=RED, linewidth=1, linestyle="--")
                axes.text(limit, floor + 4.45, f"{side} {_digits(limit)}", color=RED, ha="center")
        axes.set(xlim=tuple(ends.values()), ylim=(-0.6, floor + 4.3))
        axes.set_xlabel(f"Closing dimension, {_unit(found)}")
        axes.ticklabel_format(axis="x", useOffset=False)
        axes.set_yticks(range(len(methods)), [method[0] for method in methods])
        image = figures.svg(drawing)
    sampled = "the histogram of the sampled assemblies and " * bool(histogram)
    return Picture(image, f"The ranges, under {sampled}the normal curve that RSS assumes.")


def _distribution(axes: Axes, found: Data, histogram: Data | None, floor: float) -> None:
    """Both densities to one scale, 4 high."""
    sigma, z = found["sigma"], np.linspace(-4, 4, 161)
    curve = np.exp(-z * z / 2) / (sigma * np.sqrt(2 * np.pi)) if sigma else 0 * z
    peak = curve.max()
    if histogram and found["monte_carlo"]["sigma"]:
        edges, counts = np.array(histogram["edges"]), np.array(histogram["counts"])
        density = counts / (counts.sum() * np.diff(edges))
        peak = max(density.max(), min(peak, 2 * density.max()))
        tops = floor + 4 * density / peak
        axes.stairs(tops, edges, baseline=floor, fill=True, color=BLUE, alpha=0.45)
    if sigma:
        axes.plot(found["mean"] + z * sigma, floor + 4 * curve / peak, color=INK, linewidth=1)


def _bar(axes: Axes, row: int, span: tuple[float, float], colour: str, decimals: int) -> None:
    axes.barh(row, span[1] - span[0], 0.5, span[0], color=colour, edgecolor=colour, zorder=3)
    for end, shift, side in zip(span, (-4, 4), ("right", "left"), strict=True):
        axes.annotate(
            _digits(end, decimals),
            (end, row),
            (shift, 0),
            textcoords="offset points",
            ha=side,
            va="center",
            bbox={"fc": "white", "ec": "none", "pad": 1, "alpha": 0.85},
        )


def _loop(name: str, found: Data) -> Picture:
    """The links head to tail, one a row, and the closing dimension from first face to last."""
    links = found["links"]
    stops = _spaced(np.cumsum([0, *(link["ratio"] * link["nominal"] for link in links)]))
    last = len(links)
    with figures.drawing(0.3 + 0.42 * (last + 1)) as drawing:
        axes = drawing.subplots()
        for row, link in enumerate(links):
            size = link_text(link)
            size += f" × {number(abs(link['ratio']))}" * (abs(link["ratio"]) != 1)
            _arrow(axes, row, stops[row : row + 2], size, BLUE if link["ratio"] > 0 else DECREASING)
        _arrow(axes, last, stops[[0, -1]], dimension_text(*_closing(found)), INK)
        rows = np.arange(last + 1)
        axes.vlines(
            stops, np.maximum(rows - 1, 0) - 0.15, np.r_[last, rows[1:]] + 0.15, MUTED, lw=0.6
        )
        axes.set(xlim=(-0.13, 1.13), ylim=(last + 0.4, -0.7), xticks=[], frame_on=False)
        axes.set_yticks(rows, [figures.label(x) for x in (*(k["name"] for k in links), name)])
        axes.get_yticklabels()[-1].set_fontweight("bold")
        axes.tick_params(length=0)
        image = figures.svg(drawing)
    return Picture(
        image,
        "The loop, in mm and not to scale. Blue links increase the closing dimension, drawn "
        "black; orange links decrease it.",
    )


def _spaced(positions: np.ndarray) -> np.ndarray:
    """Positions from 0 to 1 in their true order, with small distances widened to be seen."""
    distinct, index = np.unique(positions.round(9), return_inverse=True)
    steps = np.maximum(np.diff(distinct) / (np.ptp(distinct) or 1), _LEAST_STEP)
    return np.r_[0, np.cumsum(steps)][index] / (steps.sum() or 1)


def _arrow(axes: Axes, row: int, ends: np.ndarray, text: str, colour: str) -> None:
    style = {"arrowstyle": "-|>", "color": colour, "lw": 1.4, "shrinkA": 0, "shrinkB": 0}
    if ends[0] != ends[1]:
        axes.annotate("", (ends[1], row), (ends[0], row), arrowprops=style)
    axes.plot(ends[0], row, "o", color=colour, markersize=3)
    paper = {"fc": "white", "ec": "none", "pad": 0.5}
    axes.text(ends.mean(), row - 0.17, text, color=colour, ha="center", va="bottom", bbox=paper)


def _shares(links: list[Data]) -> Picture:
    largest = sorted(links, key=lambda link: -link["share"])[:_MOST_BARS]
    rows = np.arange(len(largest))
    series = (("RSS", "share", BLUE, -0.2), ("Worst case", "worst_case_share", "#a9c3d6", 0.2))
    with figures.drawing(0.9 + 0.36 * len(largest)) as drawing:
        axes = drawing.subplots()
        for title, key, colour, shift in series:
            shares = [100 * link[key] for link in largest]
            bars = axes.barh(rows + shift, shares, 0.38, color=colour, label=title)
            axes.bar_label(bars, fmt="%.1f", padding=3, size=8)
        axes.set_yticks(rows, [figures.label(link["name"]) for link in largest])
        axes.set(xlabel="Share, %", ylim=(len(largest) - 0.4, -0.6), xmargin=0.1)
        axes.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=2, frameon=False, borderpad=0)
        image = figures.svg(drawing)
    which = (
        "Each link's share" if len(largest) == len(links) else f"The {_MOST_BARS} largest shares"
    )
    return Picture(image, f"{which}. Tightening the first gains the most.")
