"""What an engineer must know before trusting a study's figures."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...solvers.contact.coulomb import OPEN
from ...solvers.contact.pairs import PairState
from ...solvers.stress.model import Faces, Solid
from ...solvers.stress.statics import Solution
from ...solvers.surfaces import unit
from ...wording import number, vector
from ..fits import verdicts as press_fit_verdicts
from ..record import Data
from . import model
from . import modes as study_modes
from .verdicts import balance, safety_factor

_LARGE_MOTION = 0.05  # range of displacement over a part, as a share of its extent
_LARGE_STRAIN = 0.2
_IMBALANCE = 1e-3
_COARSE = 0.1  # estimated error of the hot-spot stress
_STIFF = 0.04  # estimated share of the deflection that is missing
_TURNED = 3  # degrees
_FEW_VERTICES = 8


def warnings(data: Data, solid: Solid, solution: Solution, unresolved: dict[int, str]) -> list[str]:
    """`unresolved` says, by the index of a contact, why its patch was not refined further."""
    found = [
        f"{name} is neither held nor joined to anything, and its loads balance. "
        "Its displacements are measured from its mean position."
        for name in solution.loose
    ]
    if not solution.displacement.any() and data["analysis"] == "static" and not data["plastic"]:
        found.append("Nothing loads the parts, so all results are zero.")
    if (error := balance(data)["error"]) > _IMBALANCE:
        found.append(
            f"Loads and reactions are out of balance by {error:.2%}. "
            "Look for a gap between bonded faces, or for loads on a free body that should cancel."
        )
    found += press_fit_verdicts.warnings(data)
    first_yield = min(
        filter(None, (safety_factor(p, "regular") for p in data["parts"])), default=None
    )
    found += study_modes.warnings(data, first_yield)
    if data["analysis"] == "static" and not data["plastic"]:
        found += _accuracy_warnings(data)
    if data["plastic"] and (strain := data["plastic_strain"].max()) > _LARGE_STRAIN:
        found.append(
            f"The plastic strain reaches {strain:.0%}, beyond what small-strain theory holds for."
        )
    for index, part in enumerate(data["parts"]):
        own = solid.node_part == index
        found += [f"{part['name']}: {text}" for text in part["mesh_warnings"]]
        if data["analysis"] == "static":
            found += _part_warnings(data, part, solid.mesh.nodes[own], solution.displacement[own])
    found += _stiffness_warnings(data)
    if data["large_displacement"]:
        found += _turning_warnings(data, solid, solution)
    for index, obstacle in unresolved.items():
        name = data["contacts"][index]["name"]
        found.append(
            f"{name}: the mesh is too coarse for the peak pressure to be trusted. {obstacle}"
        )
    for contact, state in zip(data["contacts"], solution.contacts, strict=True):
        found += _contact_warnings(contact, state, solution.displacement)
    return found


def _stiffness_warnings(data: Data) -> Iterator[str]:
    short = data["error_estimate"] ** 2
    if short > _STIFF and not (data["plastic"] or data["contacts"]):
        effect = {
            "modal": f"frequencies may be some {short / 2:.0%} too high",
            "static": f"deflections may be some {short:.0%} too small",
        }.get(data["analysis"], f"load factors may be some {short:.0%} too high")
        yield (
            f"The mesh is too stiff: {effect}. Use smaller elements, or give no size, and spread "
            "any load or support that is on an edge or point."
        )


def _turning_warnings(data: Data, solid: Solid, solution: Solution) -> Iterator[str]:
    """Slides and contacts keep the normals that they were modelled with."""
    if solution.held_pressure:
        yield "Pressure on flat faces keeps its direction here: turning with them, it is unstable."
    peak = max(part["hot_spot"]["von_mises"] for part in data["parts"])
    for item in model.items_of(data, ("slide",)):
        faces = Faces(solid.mesh, model.make_region(solid, item["ref"]))
        triangles, points = np.arange(len(faces.nodes)).repeat(6), faces.coordinates.reshape(-1, 3)
        moved = points + solution.displacement[faces.nodes.ravel()]
        lift = np.abs(
            faces.measure(triangles, moved)[0] - faces.measure(triangles, points)[0]
        ).max()
        modulus = solid.moduli[solid.node_part[faces.nodes[0, 0]]]
        if modulus * lift / np.ptp(points, axis=0).max() > 0.02 * peak + 1e-3:
            yield f"{item['name']} slides too far on a curved face, which causes false stress."
    for state in solution.contacts:
        corners = state.mortar.near.nodes[:, :3]
        before = solid.mesh.nodes[corners]
        old, new = (
            unit(np.cross(each[:, 1] - each[:, 0], each[:, 2] - each[:, 0]))
            for each in (before, before + solution.displacement[corners])
        )
        if (turn := np.degrees(np.linalg.norm(new - old, axis=1).mean())) > _TURNED:
            yield f"{state.mortar.joint.name} turns by {turn:.0f}°, which its forces do not follow."


def _accuracy_warnings(data: Data) -> Iterator[str]:
    spot = max((part["hot_spot"] for part in data["parts"]), key=lambda spot: spot["von_mises"])
    ending = data["convergence"] and data["convergence"]["ending"]
    if ending == "singular" and not spot["singular"]:
        yield (
            f"The peak at {vector(spot['point'])} grows with each refinement: it is a singularity. "
            "Round the corner there, or spread the load or the support."
        )
    elif ending == "unsettled":
        obstacle = data["convergence"]["obstacle"] or "That was the last pass."
        yield f"The hot-spot stress has not settled to the accuracy asked for. {obstacle}"
    elif not ending and not spot["singular"] and spot["error"] > _COARSE:
        yield (
            f"The mesh is coarse at the hot spot, whose stress may be {spot['error']:.0%} off. "
            "Solve with an accuracy such as 0.02, or refine there."
        )


def _part_warnings(
    data: Data, part: Data, points: np.ndarray, displacement: np.ndarray
) -> Iterator[str]:
    name, spot = part["name"], part["hot_spot"]
    if spot["singular"]:
        yield (
            f"{name}: the peak of {number(spot['von_mises'], 3)} MPa is a singularity at "
            f"{spot['singular']}, and grows with refinement. An element away the stress is at "
            f"most {number(spot['regular'], 3)} MPa."
        )
    if (safety_factor(part, "regular") or 1) < 1 and not data["plastic"]:
        yield f"{name}: the stress passes the yield strength. Solve with plastic=True to follow it."
    far = np.ptp(displacement, axis=0).max() > _LARGE_MOTION * np.ptp(points, axis=0).max()
    if far and not data["large_displacement"]:
        yield f"{name} moves too far for linear theory. Solve with large_displacement=True."


def _contact_warnings(contact: Data, state: PairState, displacement: np.ndarray) -> Iterator[str]:
    name, mortar, closed = contact["name"], state.mortar, state.status != OPEN
    if not contact["contact_share"]:
        return
    if closed.sum() < _FEW_VERTICES and not closed.all():
        yield (
            f"{name}: only {closed.sum()} mesh vertices bear, so the pressure is not resolved. "
            "Refine the mesh where the faces touch."
        )
    sliding = mortar.slid(displacement)
    if np.any((sliding > 0.5 * mortar.sizes)[closed]):
        yield (
            f"{name}: the faces slide by {number(sliding[closed].max(), 3)} mm, over half an "
            "element, which is beyond small-sliding contact. Model the parts nearer to where "
            "they end up."
        )
