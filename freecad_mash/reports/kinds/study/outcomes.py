"""A study's figures as tables."""

from __future__ import annotations

import numpy as np

from ....jobs.record import Data
from ....jobs.studies.fields import has_yielded, node_parts
from ....jobs.studies.verdicts import balance, safety_factor
from ....wording import number
from ...blocks import Section, Table
from ...cells import NONE, components, count, figure
from .given import refinements

_NOISE = 1e-5  # forces are rounded to about this share of the largest


def strength(data: Data) -> Section:
    header = ["Part", "Peak at (x, y, z), mm", "Peak von Mises, MPa", "Safety against yield"]
    header += ["Clear of singular places, MPa", "Safety there"]
    noise = 1e-5 * np.ptp(data["mesh"]["nodes"], axis=0).max()
    rows = []
    for part in data["parts"]:
        spot = part["hot_spot"]
        place = f"({', '.join(components(spot['point'], noise))})"
        clear = [NONE, NONE]
        if spot["singular"]:
            place += f", {spot['singular']}"
            clear = [figure(spot["regular"], 3), figure(safety_factor(part, "regular"), 3)]
        peak = [figure(spot["von_mises"], 3), figure(safety_factor(part), 3)]
        rows.append([part["name"], place, *peak, *clear])
    shown = None if any(part["hot_spot"]["singular"] for part in data["parts"]) else -2
    return Section("Strength", [Table(header[:shown], [row[:shown] for row in rows], 2)])


def yielding(data: Data) -> Section:
    """Stands in for `strength` once a part has yielded, when a safety against that says nothing."""
    header = ["Part", "Most strained at (x, y, z), mm", "Plastic strain, %", "Peak von Mises, MPa"]
    nodes, owners, rows = data["mesh"]["nodes"], node_parts(data), []
    noise = 1e-5 * np.ptp(nodes, axis=0).max()
    for index, part in enumerate(data["parts"]):
        strain = np.where(owners == index, data["plastic_strain"], 0)
        place = f"({', '.join(components(nodes[strain.argmax()], noise))})"
        peaks = [figure(strain.max(), 3, scale=100), figure(part["hot_spot"]["von_mises"], 3)]
        rows.append([part["name"], place if strain.any() else "stays elastic", *peaks])
    return Section("Strength", [Table(header, rows, 2)])


def joint_totals(data: Data) -> Section:
    contacts = data["contacts"]
    header = ["Contact", "Area, mm²", "Bearing share, %", "Mean pressure, MPa"]
    header += ["Peak pressure, MPa", "Penetration left, µm"]
    pressures = Table(header, [_pressure_row(contact) for contact in contacts])
    capacities = Table(
        ["Press fit", "Holding force, N", "Holding torque, N·m", "Safety against slip"],
        [_capacity_row(contact) for contact in contacts if contact["kind"] == "press_fit"],
    )
    forces = Table(
        ["Force on the first side of", "Fx, N", "Fy, N", "Fz, N"],
        [_force_row(joint) for joint in contacts + data["bonds"]],
    )
    return Section("Joint totals", [pressures, capacities, forces])


def _pressure_row(contact: Data) -> list[str]:
    return [
        contact["name"],
        figure(contact["area"]),
        figure(contact["contact_share"], 3, scale=100),
        figure(contact["mean_pressure"], 3),
        figure(contact["peak_pressure"], 3),
        figure(round(1e3 * contact["max_penetration"], 3), 2),
    ]


def _capacity_row(fit: Data) -> list[str]:
    torque, safety = figure(fit["holding_torque"], scale=1e-3), figure(fit["slip_safety"], 3)
    pull = fit["holding_force"] if fit.get("release_force") is None else fit["release_force"]
    return [fit["name"], figure(pull), torque, safety]


def _force_row(joint: Data) -> list[str]:
    size = max(np.abs(joint["force"]).max(), joint.get("mean_pressure", 0) * joint["area"])
    return [joint["name"], *components(joint["force"], _NOISE * size)]


def reactions(data: Data) -> Section:
    members = [(m, "load") for m in data["loads"]] + [(m, "reaction") for m in data["supports"]]
    if not members:
        return Section("Reactions and balance", ["The study has no supports and no loads."])
    reach = np.abs(data["mesh"]["nodes"]).max()
    size = max(max(np.abs(m["force"]).max(), np.abs(m["moment"]).max() / reach) for m, _ in members)
    # Where all resultants vanish, the force that the stresses carry tells what is negligible.
    carried = np.abs(data["stress"]).mean() * sum(p["volume"] for p in data["parts"]) ** (2 / 3)
    noise = _NOISE * max(size, carried)

    def cells(member: Data) -> list[str]:
        moments = components(member["moment"], noise * reach, scale=1e-3)
        return components(member["force"], noise) + moments

    total = balance(data)
    table = Table(
        ["Name", "Kind", "Fx, N", "Fy, N", "Fz, N", "Mx, N·m", "My, N·m", "Mz, N·m"],
        [[member["name"], kind, *cells(member)] for member, kind in members],
        text_columns=2,
        total=["Sum", "", *cells(total)],
    )
    error = number(100 * total["error"], 2) if total["error"] > 1e-5 else "under 0.001"
    note = (
        f"Loads and reactions are out of balance by {error} %. A reaction is the support's "
        "action on the part; moments are about the global origin."
    )
    return Section("Reactions and balance", [table, note])


def mesh_quality(data: Data) -> Section:
    header = ["Part", "Element size, mm", "Elements", "Nodes", "Worst shape", "Mean shape"]
    header += ["Least Jacobian", "Volume error, %"]
    rows = []
    for part in data["parts"]:
        quality = part["quality"]
        sizes = [figure(part["element_size"], 3), count(quality["elements"]), count(part["nodes"])]
        shapes = [figure(quality[k], 2) for k in ("worst_shape", "mean_shape", "least_jacobian")]
        error = figure(round(100 * quality["volume_error"], 3), 2)
        rows.append([part["name"], *sizes, *shapes, error])
    note = (
        f"{count(data['displacement'].size)} unknowns. Shape is 1 for a regular tetrahedron and 0 "
        "for a flat one. The Jacobian is 1 for straight edges and positive in every valid "
        "element. The volume error is the mesh's against the CAD solid."
    )
    return Section("Mesh", [Table(header, rows), refinements(data), note])


def accuracy(data: Data) -> Section:
    spot = max((part["hot_spot"] for part in data["parts"]), key=lambda spot: spot["von_mises"])
    # Where the yield strength caps the stress, its error there would read as none.
    local = "" if has_yielded(data) else f", and {_percent(spot['error'])} % at the hot spot"
    note = (
        f"The estimated error of the stress is {_percent(data['error_estimate'])} % over the whole "
        f"model, in the energy norm{local}. The estimate compares "
        "each element's own stress with the averaged one."
    )
    header = ["Pass", "Unknowns", "Peak von Mises, MPa", "Error at the peak, %", "Overall error, %"]
    rows = [
        [
            str(index),
            count(each["unknowns"]),
            figure(each["max_von_mises"]),
            _percent(each["hot_spot_error"]),
            _percent(each["error_estimate"]),
        ]
        for index, each in enumerate((data["convergence"] or {}).get("history", []), 1)
    ]
    return Section("Accuracy", [note, Table(header, rows)])


def _percent(share: float) -> str:
    return figure(round(100 * share, 2), 2)
