"""The section of a chain's chapter on its elastic links."""

from __future__ import annotations

import numpy as np

from ..jobs.chain import _digits, _share, _signed, interval_text
from ..jobs.elastic import microns
from ..jobs.record import Data
from . import figures
from .blocks import Picture, Section, Table
from .cells import NONE


def section(data: Data) -> Section:
    found, rigid = data["summary"], data["summary"]["rigid"]
    low, high, mean = (_digits(rigid[key], 5) for key in ("worst_min", "worst_max", "mean"))
    solves = sum(study["response"]["solves"] for study in data["studies"])
    text = (
        f"Without these deformations the closing dimension would be {mean} mm on average, and "
        f"{low} to {high} mm in the worst case. They come from {solves} solved "
        f"{'case' if solves == 1 else 'cases'}, between which the estimated error is "
        f"{1e3 * found['elastic_error']:.2f} µm. The error of the mesh comes on top."
    )
    fits = [_fits(found["fits"])] if found["fits"] else []
    curves = [_curves(study) for study in data["studies"] if study["drivers"]]
    return Section("Elastic links", [text, _links(found["elastic_links"]), *fits, *curves])


def _links(links: list[Data]) -> Table:
    rows = [
        [
            k["name"],
            k["what"],
            k["study"],
            _signed(k["ratio"]),
            microns(k["mean"]),
            f"{1e3 * k['sigma']:.2f}",
            f"{microns(k['low'])} to {microns(k['high'])}",
        ]
        for k in links
    ]
    return Table(
        ["Link", "Change of", "Study", "Ratio", "Mean, µm", "σ, µm", "99.73 %, µm"], rows, 3
    )


def _fits(fits: list[Data]) -> Table:
    rows = [
        [
            fit["name"],
            f"{microns(fit['least'])} to {microns(fit['most'])}",
            NONE if fit["loose_below"] is None else microns(fit["loose_below"]),
            _share(fit["loose_fraction"]) if fit["loose_fraction"] else "none",
            interval_text(fit["loose_fraction_interval"]),
        ]
        for fit in fits
    ]
    header = ["Fit", "Interference as made, µm", "Loose up to, µm", "Loose", "95 % interval"]
    return Table(header, rows)


def _curves(study: Data) -> Picture:
    drivers, curves = study["request"]["drivers"], study["response"]["curves"]
    columns = min(len(drivers), 2)
    rows = -(-len(drivers) // columns)
    with figures.drawing(0.5 + 2.3 * rows) as drawing:
        grid = drawing.subplots(rows, columns, sharey=True, squeeze=False).ravel()
        for axes, driver, curve in zip(grid, drivers, curves, strict=False):
            scale, unit = (1e3, "interference, µm") if driver["unit"] == "mm" else (1, "%")
            knots, values = scale * np.array(curve["knots"]), 1e3 * np.array(curve["values"])
            axes.axvspan(
                *(scale * x for x in driver["band"]), color=figures.MUTED, alpha=0.12, lw=0
            )
            lines = axes.plot(knots, values[:, : len(study["readings"])], "o-", markersize=3)
            axes.set_xlabel(f"{figures.label(driver['name'])}: {unit}")
        for axes in grid[len(drivers) :]:
            axes.remove()
        for axes in grid[::columns]:
            axes.set_ylabel("Deformation, µm")
        names = [figures.label(reading["name"]) for reading in study["readings"]]
        grid[0].legend(lines, names, loc="lower left", bbox_to_anchor=(0, 1), frameon=False)
        image = figures.svg(drawing)
    return Picture(
        image,
        f"The deformations in {study['name']}, with all else at its mean. Each dot is a solved "
        "case, and the tolerance is shaded.",
    )
