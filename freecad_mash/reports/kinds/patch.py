"""A concentrated contact's chapter: the patch, stick and slip, and the stresses below it."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap

from ...jobs.patches.result import PatchResult
from ...jobs.record import Data
from ...wording import force, number, vector
from .. import figures, sources
from ..blocks import Bullets, Picture, Section, Table
from ..cells import NONE
from ..figures import BLUE, INK, MUTED, RED
from ..pictures.marked import marked_section
from ..pictures.model import Callout

OUTCOME = PatchResult

_FIGURES = (
    ("force", "Normal force, N", 1),
    ("half_width_x", "Half-width along x, mm", 1),
    ("half_width_y", "Half-width along y, mm", 1),
    ("area", "Area, mm²", 1),
    ("peak_pressure", "Peak pressure, MPa", 1),
    ("mean_pressure", "Mean pressure, MPa", 1),
    ("approach", "Approach, µm", 1e3),
    ("cell_size", "Cell size (x, y), µm", 1e3),
)
_FRICTION = (
    ("friction_force", "Force on the first part (x, y), N", 1),
    ("friction_moment", "Moment about z, N·mm", 1),
    ("friction_used", "Share of the friction limit, %", 100),
    ("stick_share", "Share that sticks, %", 100),
    ("shift", "Shift of the first part (x, y), µm", 1e3),
    ("wear_number", "Friction work per distance rolled, N", 1),
)
_GIVEN = (
    ("friction", "Coefficient of friction", 1),
    ("shear", "Shear (x, y), N", 1),
    ("creepage", "Creepage (x, y), %", 100),
    ("spin", "Spin, 1/m", 1e3),
    ("crown", "Added crown's radius, mm", 1),
    ("tilt", "Tilt, mrad", 1e3),
    ("amplitude", "Waviness amplitude, µm", 1e3),
    ("wavelengths", "Wavelength (x, y), mm", 1),
)
_ON_CELLS = "The pressure is solved on the true gap by Polonsky and Keer's method."
_METHODS = {
    "hertz": "Hertz's theory, from the curvatures at the point of contact, without friction.",
    "half_space": f"{_ON_CELLS} Any shear is applied after the normal force.",
    "rolling": f"{_ON_CELLS} Rolling is steady and dry, by Kalker's exact theory.",
}
_STICK, _SLIP = "#a9cbe8", "#f3b778"


def sections(data: Data) -> Iterator[Section]:
    found = data["summary"]
    axes = (
        f"The patch lies at {vector(found['point'])} mm. Its x is {vector(found['x_axis'], 3)}, "
        f"its y {vector(found['y_axis'], 3)}, and its z points into {data['parts'][0]}."
    )
    if data.get("outline"):
        yield Section("Model", [_model(data)])
    yield Section("Patch", [axes, _pressure(data["fields"]), _listed(found, _FIGURES)])
    if "stick_share" in found:
        yield Section("Stick and slip", [_zones(data), _listed(found, _FRICTION)])
    yield Section("Below the surface", [_depths(data), _stresses(found)])
    given = {key: value for key, value in data["given"].items() if np.any(value)}
    yield Section("Given", [_bodies(data), _listed(given, _GIVEN)])
    elastic = (
        "Both bodies are elastic half-spaces: large beside the patch, and free of other stress."
    )
    yield Section("Assumptions", [Bullets([elastic, _METHODS[data["method"]]])])
    on_cells = data["method"] != "hertz"
    yield sources.section(hertz=not on_cells, half_space=on_cells, kalker="stick_share" in found)


def _model(data: Data) -> Picture:
    found = data["summary"]
    point, x, z = (np.array(found[key]) for key in ("point", "x_axis", "z_axis"))
    text = f"Contact under {force(found['force'])}\npeak {number(found['peak_pressure'])} MPa"
    view = np.array([x, z, np.cross(x, z)])
    image = marked_section(data["outline"], view, point, [Callout(point, text, RED)])
    return Picture(image, "The parts, cut through the patch. Its x runs to the right and its z up.")


def _listed(values: Data, keys: tuple[tuple[str, str, float], ...]) -> Table:
    def text(value: np.ndarray) -> str:
        return vector(value) if value.ndim else number(round(float(value), 9))

    rows = [
        [title, text(scale * np.array(values[key]))]
        for key, title, scale in keys
        if values.get(key) is not None
    ]
    return Table(["Quantity", "Value"], rows)


def _bodies(data: Data) -> Table:
    rows = [
        [
            part,
            material["name"],
            number(material["youngs_modulus"] / 1e3),
            number(material["poisson_ratio"]),
            " and ".join(number(radius) if radius else "flat" for radius in radii),
        ]
        for part, material, radii in zip(
            data["parts"], data["materials"], data["radii"], strict=True
        )
    ]
    header = ["Part", "Material", "E, GPa", "Poisson's ratio", "Radii (hollow negative), mm"]
    return Table(header, rows, 2)


def _stresses(found: Data) -> Table:
    keys = ("von_mises", "von_mises_depth", "shear_stress", "shear_stress_depth", "safety_factor")
    rows = [
        [body["part"], *(NONE if body[key] is None else number(body[key]) for key in keys)]
        for body in found["bodies"]
    ]
    header = ["Part", "Von Mises, MPa", "At depth, mm", "Shear, MPa", "At depth, mm"]
    return Table([*header, "Yield over stress"], rows)


def _plan(axes: Axes, fields: Data) -> None:
    """To scale, unless the patch is too slender for that."""
    if abs(math.log(np.ptp(fields["x"]) / np.ptp(fields["y"]))) < math.log(3):
        axes.set_aspect("equal")
    axes.set(xlabel="x, mm", ylabel="y, mm")


def _pressure(fields: Data) -> Picture:
    x, y, pressure = fields["x"], fields["y"], fields["pressure"]
    i, j = np.unravel_index(pressure.argmax(), pressure.shape)
    with figures.drawing(3.4) as drawing:
        panels = drawing.subplot_mosaic("px;py")
        mesh = panels["p"].pcolormesh(x, y, np.ma.masked_equal(pressure, 0).T, vmin=0)
        drawing.colorbar(mesh, ax=panels["p"], label="Pressure, MPa")
        _plan(panels["p"], fields)
        for name, along, values in (("x", x, pressure[:, j]), ("y", y, pressure[i])):
            panels[name].plot(along, values, color=BLUE)
            panels[name].set(xlabel=f"{name}, mm", ylabel="MPa", ylim=(0, None))
        return Picture(figures.png(drawing), "The pressure, and sections through its peak.")


def _zones(data: Data) -> Picture:
    fields = data["fields"]
    x, y, pressure, traction = (fields[key] for key in ("x", "y", "pressure", "traction"))
    j = pressure.sum(axis=0).argmax()
    some = slice(len(x) // 32, None, max(len(x) // 16, 1))
    with figures.drawing(3.4) as drawing:
        plan, cut = drawing.subplots(1, 2)
        zones = np.ma.masked_where(pressure == 0, fields["stick"]).T
        plan.pcolormesh(x, y, zones, cmap=ListedColormap([_SLIP, _STICK]), vmin=0, vmax=1)
        if traction.any():
            arrows = (np.ma.masked_where(pressure == 0, q)[some, some].T for q in traction)
            longest = 15 * np.hypot(*traction).max()
            plan.quiver(x[some], y[some], *arrows, color=INK, pivot="mid", scale=longest)
        _plan(plan, fields)
        limit = data["given"]["friction"] * pressure[:, j]
        cut.plot(x, limit, color=MUTED, linestyle="--", label="friction limit")
        cut.plot(x, np.hypot(*traction[:, :, j]), color=BLUE, label="traction")
        cut.set(xlabel=f"x, mm, at y = {number(round(y[j], 6), 2)} mm", ylabel="MPa")
        cut.legend(frameon=False, loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)
        caption = "Stick (blue), slip (orange) and the traction on the first part."
        leading = " The leading edge is on the right." * (data["method"] == "rolling")
        return Picture(figures.png(drawing), caption + leading)


def _depths(data: Data) -> Picture:
    with figures.drawing(2.8) as drawing:
        bodies = data["summary"]["bodies"]
        panels = drawing.subplots(1, 2, sharey=True)
        for axes, body, (depth, mises, shear) in zip(panels, bodies, data["profiles"], strict=True):
            axes.plot(depth, mises, color=BLUE, label="von Mises")
            axes.plot(depth, shear, color=MUTED, label="shear")
            if 0 < (body["yield_strength"] or 0) < 2 * mises.max():
                axes.axhline(body["yield_strength"], color=RED, linestyle="--", label="yield")
            axes.set(title=figures.label(body["part"]), xlabel="Depth, mm", xlim=(0, None))
            axes.legend(frameon=False)
        panels[0].set(ylabel="MPa", ylim=(0, None))
        hertz = data["method"] == "hertz"
        caption = "Stress under the centre." if hertz else "The greatest stress at each depth."
        return Picture(figures.svg(drawing), caption)
