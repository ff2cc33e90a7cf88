"""The job that solves a concentrated contact. `document.patches.patch` lays out its data."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...errors import InputError, MashError
from ...solvers.concentrated.bodies import Pair
from ...solvers.concentrated.friction import Traction, partial_slip, roll
from ...solvers.concentrated.hertz import Ellipse, Strip, line_contact, point_contact
from ...solvers.concentrated.influence import Grid
from ...solvers.concentrated.subsurface import Below, below_grid, below_hertz
from ...wording import number
from ..record import Data, Record
from ..worker import Progress
from .gap import Gap
from .window import Window, press_in_window

_KEPT = ("name", "method", "form", "parts", "materials", "radii", "size", "axes")
_GIVEN = ("friction", "crown", "tilt", "amplitude", "wavelengths", "shear", "creepage", "spin")
_HERTZ_CELLS = 121
_SMALL = 0.3  # a half-width over the radius of curvature, up to which a body is a half-space
_GROOVED = 0.1  # the same ratio, past which the rolling radius varies over the patch


def run(job: Data, progress: Progress) -> Record:
    moduli, ratios = ([m[k] for m in job["materials"]] for k in ("youngs_modulus", "poisson_ratio"))
    pair = Pair(tuple(moduli), tuple(ratios))
    progress("Pressing the faces together")
    try:
        solve = _hertz if job["method"] == "hertz" else _on_cells
        summary, fields, below = solve(job, Gap(job), pair, progress)
    except MashError as error:
        raise type(error)(f"{job['name']}: {error}") from None
    first, second = job["points"]
    summary = {"form": job["form"], "force": job["force"]} | summary
    summary |= {
        "mean_pressure": job["force"] / summary["area"],
        "point": second.tolist(),
        **{f"{name}_axis": axis.tolist() for name, axis in zip("xyz", job["axes"], strict=True)},
        "bodies": list(map(_body, job["parts"], job["materials"], below)),
    }
    summary["warnings"] += _geometry_warnings(job, summary, (first - second) @ job["axes"][2])
    data = {key: job[key] for key in _KEPT} | {"given": {k: job[k] for k in _GIVEN if k in job}}
    profiles = [each.profile for each in below]
    return Record("patch", data | {"summary": summary, "fields": fields, "profiles": profiles})


def _hertz(job: Data, gap: Gap, pair: Pair, _: Progress) -> tuple[Data, Data, list[Below]]:
    (across, along), line = job["curvatures"], job["form"] == "line"
    patch: Ellipse | Strip
    if line:
        patch = line_contact(across, job["length"], job["force"], pair)
    else:
        patch = point_contact(across, along, job["force"], pair)
    spacing = 2 * patch.a / (_HERTZ_CELLS - 2), 2 * patch.b / (_HERTZ_CELLS - 2)
    x, y = Grid((_HERTZ_CELLS, _HERTZ_CELLS), spacing).centres
    pressure = patch.pressure(x, y)
    warnings = []
    if np.isinf(gap.modelled(x[::2, 0], y[::2])[pressure[::2, ::2] > 0]).any():
        warnings.append(
            "The patch runs off the picked faces, so the true pressure is higher. Pick the "
            "neighbouring faces too, or use a half-space contact."
        )
    summary = {
        "half_width_x": patch.a,
        "half_width_y": patch.b,
        "area": (4 if line else np.pi) * patch.a * patch.b,
        "peak_pressure": patch.peak_pressure,
        "approach": patch.approach if isinstance(patch, Ellipse) else None,
        "warnings": warnings,
    }
    below = [below_hertz(patch, ratio) for ratio in pair.poisson_ratios]
    return summary, {"x": x[:, 0], "y": y, "pressure": pressure}, below


def _on_cells(
    job: Data, gap: Gap, pair: Pair, progress: Progress
) -> tuple[Data, Data, list[Below]]:
    window = press_in_window(job, gap, pair)
    grid, pressure = window.grid, window.pressed.pressure
    loaded = pressure > 0
    spans = [int(np.ptp(indices)) + 1 for indices in np.nonzero(loaded)]
    summary = {
        "half_width_x": spans[0] * grid.spacing[0] / 2,
        "half_width_y": spans[1] * grid.spacing[1] / 2,
        "area": loaded.sum() * grid.cell_area,
        "peak_pressure": pressure.max(),
        "approach": window.pressed.approach,
        "cell_size": list(grid.spacing),
        "warnings": list(_grid_warnings(job, gap, window)),
    }
    fields = {"x": window.x, "y": window.y, "pressure": pressure}
    progress("Finding stick and slip")
    tractions: list[np.ndarray | None] = [None, None]
    if rubbed := _rub(job, window, pair):
        summary |= _friction_figures(job, window, rubbed)
        fields |= {"traction": rubbed.traction, "slip": rubbed.slip, "stick": rubbed.stick}
        tractions = [rubbed.traction, -rubbed.traction]
        if abs(pair.mismatch) > 0.05:
            summary["warnings"].append(
                f"The materials differ (Dundurs' β is {number(abs(pair.mismatch), 2)}). The slip "
                "that pressure alone then causes is left out, so stick and slip are approximate."
            )
    progress("Finding the stresses below the surface")
    first = below_grid(pressure, tractions[0], grid, pair.poisson_ratios[0])
    if not rubbed and pair.poisson_ratios[0] == pair.poisson_ratios[1]:
        return summary, fields, [first, first]
    return (
        summary,
        fields,
        [first, below_grid(pressure, tractions[1], grid, pair.poisson_ratios[1])],
    )


def _rub(job: Data, window: Window, pair: Pair) -> Traction | None:
    given = window.pressed.pressure, window.grid, pair, job["friction"]
    if job["method"] == "rolling":
        # The solver spins about the middle of the grid, the job about the point of contact.
        (along, across), spin = job["creepage"], job["spin"]
        return roll(*given, (along - spin * window.y.mean(), across + spin * window.x.mean()), spin)
    if any(job["shear"]):
        return partial_slip(*given, (-job["shear"][0], -job["shear"][1]))
    return None


def _friction_figures(job: Data, window: Window, rubbed: Traction) -> Data:
    fx, fy = rubbed.force.tolist()
    figures = {
        "friction_force": [fx, fy],
        "friction_moment": rubbed.moment + window.x.mean() * fy - window.y.mean() * fx,
        "friction_used": np.hypot(fx, fy) / (job["friction"] * job["force"]),
        "stick_share": rubbed.stick.sum() / np.count_nonzero(window.pressed.pressure),
    }
    if job["method"] == "rolling":
        work = (rubbed.traction * rubbed.slip).sum() * window.grid.cell_area
        return figures | {"wear_number": work}
    return figures | {"shift": (-rubbed.shift).tolist()}


def _body(part: str, material: Data, below: Below) -> Data:
    strength = material["yield_strength"]
    return {
        "part": part,
        "von_mises": below.von_mises,
        "von_mises_depth": below.von_mises_depth,
        "shear_stress": below.shear,
        "shear_stress_depth": below.shear_depth,
        "yield_strength": strength,
        "safety_factor": strength and strength / below.von_mises,
    }


def _grid_warnings(job: Data, gap: Gap, window: Window) -> Iterator[str]:
    spacing = window.grid.spacing
    if window.at_edge:
        yield (
            "The patch reaches the edge of a picked face. The peak pressure at a sharp edge grows "
            "with the number of cells: pick the neighbouring faces too, or crown the part."
        )
    waves = [w / cell for w, cell in zip(job["wavelengths"], spacing, strict=True) if w]
    if job["amplitude"] and min(waves) < 4:
        raise InputError("A wave is shorter than 4 cells. Use more cells or a longer wave.")
    if job["amplitude"] and min(waves) < 12:
        yield "A wave is shorter than 12 cells, so its peak pressure is rough. Use more cells."
    if measured := job["map"]:
        if window.pressed.pressure[~gap.mapped(window.x, window.y)].any():
            raise InputError(
                "The patch reaches beyond the height map. Give a larger map, or check its spacing."
            )
        yield from measured["notes"]
        if any(c > 1.5 * np.diff(measured[a]).mean() for a, c in zip("xy", spacing, strict=True)):
            yield "The cells are coarser than the height map and miss detail. Use more cells."


def _geometry_warnings(job: Data, summary: Data, distance: float) -> Iterator[str]:
    if abs(distance) > 1e-3:
        state = "are apart" if distance > 0 else "overlap"
        yield (
            f"As modelled the faces {state} by {number(abs(distance))} mm. They were moved along "
            "the normal until they just touched."
        )
    widths = [summary["half_width_x"], summary["half_width_y"]]
    radii = [abs(radius) for body in job["radii"] for radius in body if radius]
    width = widths[0] if job["form"] == "line" else max(widths)
    # A long, narrow patch is judged by its width, unless it lies along a tight arc.
    arcs = [abs(body[1] or np.inf) for body in job["radii"]]
    if not radii or min(widths) > _SMALL * min(radii) or width > _SMALL * min(arcs):
        yield (
            "The patch is not small beside the bodies, which this method takes for half-spaces. "
            "Check the result with a contact in a study."
        )
    if job["method"] == "rolling" and widths[1] > _GROOVED * min(arcs) and job["form"] == "point":
        yield (
            "The patch lies along an arc, as in a groove. The slip that comes from its differing "
            "rolling radii is left out: only the given creepage and spin act."
        )
