"""Plots of a press fit: magnified profiles, their spectrum, and the pressure unrolled."""

from __future__ import annotations

from typing import Any

import numpy as np

from ....jobs.fits.item import made_of
from ....jobs.record import Data
from ....solvers.fits import form
from ....wording import number
from ...blocks import Picture
from ...figures import BLUE, GREEN, INK, MUTED, RED, drawing, label, png, svg

_ANGLES = np.radians(np.arange(361))
_COLOURS = {"shaft": BLUE, "bore": "#c27400"}
_MOST_FACES = 2


def profiles(item: Data, fit: Data) -> Picture:
    made, grid = made_of(item), fit["map"]
    section = min(fit["sections"], key=lambda s: abs(s["position"] - item["length"] / 2))
    row = int(np.argmin(np.abs(grid["positions"] - section["position"])))
    place = np.array([section["position"] / item["length"]])
    shapes = {
        name: form.profile(face.spectrum_at(place)[0], 1440, lowest=2)
        for name, face in (("shaft", made.shaft), ("bore", made.bore))
    }
    nearest_last = sorted(fit["faces"], key=lambda f: -abs(f["position"] - section["position"]))
    faces = list({face["part"]: face for face in nearest_last}.values())[:_MOST_FACES]
    reach = 1e3 * max(np.abs(s).max() for s in [*shapes.values(), *(f["profile"] for f in faces)])
    with drawing(3.4) as figure:
        axes = figure.subplots(1, 2 + bool(faces), subplot_kw={"projection": "polar"})
        for name, shape in shapes.items():
            _loop(axes[0], 1e3 * shape, _COLOURS[name], name)
        _magnified(axes[0], "Form as made, µm", reach)
        pressure = grid["pressure"][row]
        _loop(axes[1], pressure, INK, "pressure")
        _magnified(axes[1], "Pressure, MPa", max(section["peak_pressure"], 1e-3), both_ways=False)
        for index, (start, end) in enumerate(section["open_arcs"]):
            arc = np.radians(np.arange(start, end + 1 + 360 * (end < start)))
            for own, key in ((axes[0], None), (axes[1], None if index else "open")):
                own.fill_between(arc, *own.get_ylim(), color=RED, alpha=0.15, lw=0, label=key)
        for face, colour in zip(faces, (GREEN, MUTED), strict=False):
            name = f"{label(face['part'], 16)} Ø{number(face['diameter'], 3)}"
            _loop(axes[2], 1e3 * face["profile"], colour, name)
        if faces:
            _magnified(axes[2], "Printed through, µm", reach)
        for own in axes:
            own.legend(loc="upper center", bbox_to_anchor=(0.5, -0.12), ncol=2, frameon=False)
        image = svg(figure)
    where = f"{number(section['position'], 3)} mm along the fit"
    return Picture(image, f"Magnified profiles {where}, seen against the axis. Red arcs are open.")


def _loop(axes: Any, values: np.ndarray, colour: str, name: str) -> None:
    angles = np.linspace(0, 2 * np.pi, len(values) + 1)
    axes.plot(angles, np.append(values, values[0]), color=colour, lw=1.3, label=name)


def _magnified(axes: Any, title: str, reach: float, both_ways: bool = True) -> None:
    reach = reach or 1.0
    tick = float(f"{0.8 * reach:.1g}")
    axes.set_ylim(-reach * (3 if both_ways else 0.6), 1.25 * reach)
    axes.set_yticks([-tick, 0, tick][not both_ways :])
    axes.set_xticks(_ANGLES[:360:90])
    axes.tick_params(labelsize=7.5, pad=0)
    axes.grid(alpha=0.5)
    axes.set_title(title, fontsize=9)


def spectrum(item: Data) -> Picture:
    made = made_of(item)
    size = max(made.shaft.spectra.shape[1], made.bore.spectra.shape[1], 6)
    with drawing(2.0) as figure:
        axes = figure.subplots()
        for name, face, shift in (("shaft", made.shaft, -0.2), ("bore", made.bore, 0.2)):
            heights = 1e3 * np.abs(form.padded(face.spectra, size)).max(axis=0)[1:]
            axes.bar(np.arange(1, size) + shift, heights, 0.4, color=_COLOURS[name], label=name)
        axes.set(xlabel="Order", ylabel="Amplitude, µm")
        axes.locator_params(axis="x", integer=True, nbins=20)
        axes.legend(frameon=False)
        image = svg(figure)
    return Picture(image, "Spectrum of the form errors, on the radius: the largest of any section.")


def unrolled(item: Data, fit: Data) -> Picture:
    pressure, bears = fit["map"]["pressure"], fit["map"]["bears"]
    extent = (-0.5, 359.5, 0, item["length"])
    style: Data = {"origin": "lower", "extent": extent, "aspect": "auto"}
    with drawing(2.6) as figure:
        axes = figure.subplots()
        colours = axes.imshow(
            pressure, vmin=0, vmax=fit["peak_pressure"], interpolation="bilinear", **style
        )
        if (is_open := ~bears & np.isfinite(pressure)).any():
            edged = np.pad(is_open * 1.0, ((1, 1), (0, 0)), "edge")
            positions = np.concatenate([[0], fit["map"]["positions"], [item["length"]]])
            axes.contourf(np.arange(360), positions, edged, [0.5, 2], colors="#d8dce1")
        axes.set(xlabel="φ, °", ylabel="Position, mm", xticks=range(0, 360, 45))
        figure.colorbar(colours, label="Pressure, MPa", pad=0.02)
        image = png(figure)
    peak = f"{number(fit['peak_pressure'], 3)} MPa at φ = {fit['peak_angle']:.0f}°"
    return Picture(image, f"The fit unrolled; grey is open. The peak is {peak}.")
