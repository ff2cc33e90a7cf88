"""The report's section on each press fit."""

from __future__ import annotations

from collections.abc import Iterator

from ....jobs.fits.item import made_of
from ....jobs.record import Data
from ....wording import force, number, vector
from ...blocks import Picture, Section, Table
from ...cells import NONE, figure
from . import fit_plots


def sections(data: Data) -> Iterator[Section]:
    items = (item for item in data["items"] if item["kind"] == "press_fit")
    fits = (fit for fit in data["contacts"] if fit["kind"] == "press_fit")
    for item, fit in zip(items, fits, strict=True):
        if "map" in fit:
            content = [_assembly(item, fit), _cases(fit), *_pictures(item, fit), _faces(fit)]
            yield Section(f"Press fit: {fit['name']}", content)


def _assembly(item: Data, fit: Data) -> str:
    text = (
        f"Positions run from {vector(item['origin'])} along {vector(item['axis'])}, and φ turns "
        "right-handed about that axis."
    )
    if fit["release_force"] is not None and fit["release_force"] > 0:
        text += f" A pull of {force(fit['release_force'])} releases the cone."
    if fit["heating"]:
        clearance = item["assembly_clearance"]
        room = f"with {number(1e3 * clearance)} µm to spare" if clearance else "with no clearance"
        case = "at the tightest, " if fit["cases"] else ""
        text += (
            f" For shrink assembly, the hub must be {number(fit['heating'], 3)} K warmer than the "
            f"shaft to pass over its peaks {case}{room}."
        )
    return text


def _cases(fit: Data) -> Table:
    header = ["Case", "Interference, µm", "Mean pressure, MPa", "Peak pressure, MPa"]
    header += ["Holding torque, N·m", "Holding force, kN", "Safety against slip"]
    header += ["Von Mises, MPa", "Safety against yield"]
    rows = [
        [
            name,
            figure(case["interference"], scale=1e3),
            *(figure(case[key], 3) for key in ("mean_pressure", "peak_pressure")),
            *(figure(case[key], scale=1e-3) for key in ("holding_torque", "holding_force")),
            "loose"
            if case["loose"]
            else "slips"
            if case["slips"]
            else figure(case["slip_safety"], 3),
            *(figure(case[key], 3) for key in ("max_von_mises", "yield_safety")),
        ]
        for name, case in fit["cases"].items()
    ]
    return Table(header, rows)


def _pictures(item: Data, fit: Data) -> Iterator[Picture | Table]:
    made = made_of(item)
    if fit["sections"] and (made.shaft.spectra.any() or made.bore.spectra.any()):
        yield fit_plots.profiles(item, fit)
        yield fit_plots.spectrum(item)
    if fit["contact_share"]:
        yield fit_plots.unrolled(item, fit)
        header = ["Position, mm", "Open arcs, °", "Mean pressure, MPa", "Peak pressure, MPa"]
        yield Table([*header, "Bearing share, %"], [_section(s) for s in fit["sections"]], 2)


def _section(section: Data) -> list[str]:
    arcs = ", ".join(f"{start:.0f} to {end:.0f}" for start, end in section["open_arcs"])
    pressures = (figure(section[key], 3) for key in ("mean_pressure", "peak_pressure"))
    share = figure(section["contact_share"], 2, scale=100)
    return [figure(section["position"], 3), arcs or NONE, *pressures, share]


def _faces(fit: Data) -> Table:
    header = ["Prints through to", "Diameter, mm", "Position, mm", "Growth on the diameter, µm"]
    rows = [
        [
            f"{face['part']}: {face['face']}",
            *(figure(round(face[key], 2)) for key in ("diameter", "position")),
            *(figure(round(1e3 * face[key], 2), 3) for key in ("growth", "roundness")),
        ]
        for face in fit["faces"]
    ]
    return Table([*header, "Out of round, µm"], rows)
