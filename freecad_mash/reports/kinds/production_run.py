"""A production run's chapter."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...jobs.production.joints import SIDES
from ...jobs.production.plots import plots_of
from ...jobs.production.result import OUTCOMES, ProductionResult, percent, shown
from ...jobs.record import Data
from ...wording import force, moment, number
from ..blocks import Bullets, Picture, Section, Table
from ..method_plots import plot_image

OUTCOME = ProductionResult

_FAULTS = {
    "slips": "Slip, or are loose",
    "loose": "Are loose",
    "yields": "Yield",
    "unround": "Are out of round",
    "rejected": "Are rejected, for any of these",
}


def sections(data: Data) -> Iterator[Section]:
    yield Section("Rejects", [_rejects(data)])
    pictures = [Picture(plot_image(plot), plot["title"]) for plot in plots_of(data)]
    yield Section("Distributions", [_distributions(data), *pictures])
    yield Section("Extreme joints", [_extremes(data)])
    yield Section("How the parts are made", [Table(("Input", "Value"), list(_given(data)), 2)])
    yield Section("Method", [Bullets(list(_method(data))), _checks(data)])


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
    size = " ".join(filter(None, (f"Ø{number(fit['diameter'])}", fit["class"])))
    yield "Fit", f"{fit['name']} of {fit['study']}: {size}, {number(fit['length'])} mm long"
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
