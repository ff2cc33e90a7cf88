"""A production run's chapter."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...jobs.production.joints import SIDES
from ...jobs.production.plots import plots_of
from ...jobs.production.result import OUTCOMES, ProductionResult, percent, shown
from ...jobs.record import Data
from ...wording import force, moment, number
from .. import figures, sources
from ..blocks import Bullets, Picture, Section, Table
from ..method_plots import plot_image
from ..pictures import model
from ..pictures.camera import own_axes
from ..pictures.marked import marked_section

OUTCOME = ProductionResult

_FAULTS = {
    "slips": "Slip, or are loose",
    "loose": "Are loose",
    "yields": "Yield",
    "unround": "Are out of round",
    "rejected": "Are rejected, for any of these",
}


def sections(data: Data) -> Iterator[Section]:
    yield Section("Model", [*_parts(data), _bands(data)])
    yield Section("Rejects", [_rejects(data)])
    pictures = [Picture(plot_image(plot), plot["title"]) for plot in plots_of(data)]
    yield Section("Distributions", [_distributions(data), *pictures])
    yield Section("Extreme joints", [_extremes(data)])
    yield Section("How the parts are made", [Table(("Input", "Value"), list(_given(data)), 2)])
    yield Section("Assumptions", [Bullets(list(_method(data))), _checks(data)])
    yield sources.section(
        elements=data["model"],
        contact=data["model"],
        iso286=data["fit"]["class"],
        harmonics=not data["model"] or any(data[side]["roundness"] for side in SIDES),
        wilson=True,
    )


def _size(fit: Data) -> str:
    size = " ".join(filter(None, (f"Ø{number(fit['diameter'])}", fit["class"])))
    return f"{size}, {number(fit['length'])} mm long"


def _parts(data: Data) -> Iterator[Picture]:
    """The record has no geometry; the document adds `outline` and `axis` while it is current."""
    if not data.get("outline"):
        return
    fit, axis, surface = data["fit"], np.array(data["axis"]), model.outline_surface(data["outline"])
    view, _ = model.best_section(surface, own_axes(surface), np.array(data["origin"]), axis)
    along = (np.array(fit["point"]) - data["origin"]) @ axis
    point = data["origin"] + along * axis + view[1] * fit["diameter"] / 2
    callout = model.Callout(point, f"{' '.join(fit['name'].split())}\n{_size(fit)}", figures.RED)
    yield Picture(marked_section(data["outline"], view, point, [callout]), "The fit in section.")


def _bands(data: Data) -> Picture:
    with figures.drawing(1.7) as drawing:
        axes = drawing.subplots()
        for row, side in enumerate(SIDES):
            lower, upper = (1e3 * limit for limit in data[side]["limits"])
            axes.barh(
                row, upper - lower, 0.55, lower, color=model.TINTS[row], ec=figures.INK, lw=0.7
            )
            for end, shift, align in ((lower, -4, "right"), (upper, 4, "left")):
                look: Data = {"textcoords": "offset points", "ha": align, "va": "center"}
                axes.annotate(number(end), (end, row), (shift, 0), **look)
        axes.axvline(0, color=figures.MUTED, lw=0.8, zorder=0)
        names = zip(SIDES, data["fit"]["parts"], strict=True)
        axes.set_yticks([0, 1], [figures.label(f"{side.title()}: {part}") for side, part in names])
        axes.use_sticky_edges = False
        axes.set(xlabel=f"Deviation from Ø{number(data['fit']['diameter'])} mm, µm", xmargin=0.12)
        return Picture(figures.svg(drawing), "The tolerance bands that the sizes are drawn from.")


def _rejects(data: Data) -> Table:
    rows = [
        (
            title,
            str(int(data["joints"][key].sum())),
            percent(share["fraction"]),
            f"{percent(share['low'])} to {percent(share['high'])}",
        )
        for key, title in _FAULTS.items()
        if (share := data["shares"].get(key))
    ]
    return Table(("Joints that", "Count", "Share", "95 % interval"), rows)


def _distributions(data: Data) -> Table:
    rows = []
    for key, own in data["distributions"].items():
        title, unit, factor = OUTCOMES[key]
        at = dict(zip(data["percentiles"], own["percentiles"], strict=True))
        values = own["mean"], own["sigma"], own["least"], at[1], at[50], at[99], own["most"]
        rows.append((f"{title}, {unit}", *(number(round(factor * v, 4), 3) for v in values)))
    return Table(("Outcome", "Mean", "σ", "Least", "1 %", "Median", "99 %", "Most"), rows)


def _extremes(data: Data) -> Table:
    joints, keys = data["joints"], list(data["distributions"])
    picked = {"Weakest": joints["holding_torque"].argmin()}
    picked["Most stressed"] = joints["peak_stress"].argmax()
    if "raceway_roundness" in joints:
        picked["Least round"] = joints["raceway_roundness"].argmax()
    rows = [
        (
            title,
            str(index),
            f"{number(1e3 * joints['interference'][index], 3)} µm",
            number(joints["friction"][index], 3),
            percent(joints["contact_share"][index]),
            *(shown(joints[key][index], key) for key in keys),
        )
        for title, index in picked.items()
    ]
    header = ("Joint", "Number", "Interference", "Friction", "Bears on")
    return Table((*header, *(OUTCOMES[key][0] for key in keys)), rows)


def _given(data: Data) -> Iterator[tuple[str, str]]:
    fit, loads = data["fit"], data["loads"]
    yield "Fit", f"{fit['name']} of {fit['study']}: {_size(fit)}"
    yield "Joints", f"{data['samples']}, with the seed {data['seed']}"
    yield "Law of sizes", data["law"] + ", each band 6 σ wide" * (data["law"] == "normal")
    for side, part, strength in zip(SIDES, fit["parts"], fit["yield_strengths"], strict=True):
        lower, upper = (number(1e3 * limit) for limit in data[side]["limits"])
        yield f"Size of the {side}", f"{lower} to {upper} µm from the nominal, on {part}"
        yield f"Form of the {side}", _form(data[side])
        yield f"Yield strength of {part}", f"{number(strength)} MPa" if strength else "not given"
    scatter = percent(data["friction_scatter"])
    yield "Friction", f"{number(fit['friction'])}, log-normal with a σ of {scatter}"
    yield "To hold", f"{moment(loads['torque'])} and {force(loads['thrust'])} together"
    yield "Raceway", data["raceway"] or "none"


def _form(face: Data) -> str:
    if face["roundness"]:
        return f"{number(1e3 * face['roundness'])} µm peak to valley, of the preset spectrum"
    orders = ", ".join(map(str, np.flatnonzero(face["amplitudes"])))
    return f"the fit's amplitudes of order {orders}, at random phases" if orders else "round"


def _method(data: Data) -> Iterator[str]:
    if model := data["model"]:
        yield (
            f"Linear elastic parts with {model['unknowns']:,} unknowns, condensed onto the "
            f"contacts; the fit has {model['vertices']} vertices, on elements of "
            f"{number(model['element_size'], 2)} mm. Each joint finds where it bears."
        )
        if data["others"]:
            yield (
                f"These act in every joint: {', '.join(data['others'])}. The friction stress is "
                "taken from full solves of round joints."
            )
        yield "The peak stress is von Mises' in shaft or hub, clear of singular places."
    else:
        yield "Two plain rings in plane stress. Each joint finds where it bears."
    yield "The service torque and thrust decide which joints slip, and add no stress."
    yield "The roundness is what the fit adds to a round raceway, peak to valley."
    yield "The intervals are Wilson's. They cover the sampling, not the error of the model."


def _checks(data: Data) -> Table:
    rows = [
        (f"{OUTCOMES[key][0]} of joint {check['joint']}", shown(own, key), shown(full, key))
        for check in (data["model"] or {}).get("checks", ())
        for key, (own, full) in check.get("figures", {}).items()
    ]
    return Table(("Check", "In the run", "Solved in full"), rows)
