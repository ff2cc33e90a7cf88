"""Turns the items of a study's job into the solvers' supports, loads and joints."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from itertools import takewhile

import numpy as np

from mesh.container import Mesh

from ...errors import InputError
from ...solvers.contact.mortar import Joint
from ...solvers.formula import field
from ...solvers.stress import loads
from ...solvers.stress.model import Load, Part, Region, Solid, Step, Support
from ...solvers.surfaces import make_surface
from ..fits import press_fit
from ..record import Data
from .fields import node_parts
from .meshing import PartMesh, join

SUPPORTS = ("fix", "displace", "slide")
LOADS = ("force", "torque", "pressure", "traction", "gravity", "spin", "bearing", "remote_force")
JOINTS = ("bond", "contact", "press_fit")

_SPREAD: dict[str, Callable[..., Load]] = {
    "force": loads.force,
    "torque": loads.torque,
    "pressure": loads.pressure,
    "traction": loads.traction,
    "bearing": loads.bearing,
    "remote_force": loads.remote_force,
}
_TONNE_PER_CUBIC_MM = 1e-12  # in a kg/m³


def items_of(job: Data, kinds: tuple[str, ...]) -> list[Data]:
    return [item for item in job["items"] if item["kind"] in kinds]


def make_parts(job: Data) -> list[Part]:
    return [
        Part(
            part["name"],
            part["material"]["youngs_modulus"],
            part["material"]["poisson_ratio"],
            part["material"]["density"] and part["material"]["density"] * _TONNE_PER_CUBIC_MM,
            part["material"]["expansion"],
            part["material"]["yield_strength"],
            part["material"]["hardening"],
        )
        for part in job["parts"]
    ]


def make_solid(job: Data, meshes: list[PartMesh]) -> Solid:
    own = [part.meshed.mesh for part in meshes]
    node_part = np.repeat(np.arange(len(own)), [len(mesh.nodes) for mesh in own])
    return Solid(join(own), make_parts(job), node_part)


def stored_solid(result: Data) -> Solid:
    """The solid that a result was solved on; its `items` are the job's."""
    return Solid(Mesh(**result["mesh"]), make_parts(result), node_parts(result))


def make_region(solid: Solid, elements: list[Data]) -> Region:
    mesh = solid.mesh
    families = {
        "Face": (mesh.triangles[:, 0], mesh.triangle_face),
        "Edge": (mesh.lines[:, 0], mesh.line_edge),
        "Vertex": (mesh.points, mesh.point_vertex),
    }
    cells: dict[str, list[np.ndarray]] = {family: [] for family in families}
    for element in elements:
        family = element["element"].rstrip("0123456789")
        nodes, numbers = families[family]
        number = int(element["element"][len(family) :])
        found = np.flatnonzero((numbers == number) & (solid.node_part[nodes] == element["part"]))
        if not len(found):
            raise InputError(
                f"{solid.parts[element['part']].name}.{element['element']} has no size or is not "
                "on a solid, so nothing can act on it. Pick another."
            )
        cells[family].append(found)
    triangles, lines, points = (np.concatenate([np.zeros(0, int), *c]) for c in cells.values())
    surfaces = tuple(make_surface(e["surface"]) for e in elements if "surface" in e)
    surface_of = np.repeat(np.arange(len(cells["Face"])), [len(c) for c in cells["Face"]])
    return Region(triangles, lines, points, surfaces, surface_of)


def make_steps(job: Data, solid: Solid) -> list[Step]:
    """Whatever has begun to act stays on."""
    supports = make_supports(job, solid)
    forces = [(item["step"], _load(job, solid, item)) for item in items_of(job, LOADS)]
    heats = [(item["step"], _expansion(solid, item)) for item in items_of(job, ("heat",))]
    steps = []
    for number in sorted({0, *(item["step"] for item in job["items"])}):
        strains = [strain for step, strain in heats if step <= number]
        steps.append(
            Step(
                [support for support in supports if support.step <= number],
                [load for step, load in forces if step <= number],
                np.sum(strains, axis=0) if strains else None,
            )
        )
    return steps


def make_joints(job: Data, solid: Solid) -> list[Joint]:
    return [make_joint(solid, item) for item in items_of(job, JOINTS)]


def make_supports(job: Data, solid: Solid) -> list[Support]:
    return [_support(solid, item) for item in items_of(job, SUPPORTS)]


def make_joint(solid: Solid, item: Data) -> Joint:
    sides = make_region(solid, item["a"]), make_region(solid, item["b"])
    joint = Joint(item["name"], *sides, item.get("friction"), step=item["step"])
    joint = replace(joint, reach=item.get("reach", 0.0))
    return press_fit.as_made(joint, item) if item["kind"] == "press_fit" else joint


def require_properties(job: Data) -> None:
    """Finds a missing material value before any time is spent on meshing."""
    parts = make_parts(job)
    if job["analysis"] == "modal":
        loads.densities(f"{job['name']}, a modal analysis,", parts)
    for item in items_of(job, ("gravity", "spin")):
        loads.densities(item["name"], [parts[index] for index in _spinning(job, item)])
    for item in items_of(job, ("heat",)):
        for part in (parts[i] for i in item["parts"] if parts[i].expansion is None):
            raise InputError(
                f"{item['name']} needs the thermal expansion of {part.name}. "
                "Add it to the material."
            )


def _support(solid: Solid, item: Data) -> Support:
    motion = {"fix": (0.0, 0.0, 0.0), "slide": None}.get(item["kind"], tuple(item.get("value", ())))
    return Support(item["name"], make_region(solid, item["ref"]), motion, item["step"])


def _load(job: Data, solid: Solid, item: Data) -> Load:
    name, value = item["name"], item["value"]
    if item["kind"] == "gravity":
        return loads.gravity(name, solid, np.array(value))
    if item["kind"] == "spin":
        return _spin(job, solid, item)
    more = [np.array(item[key]) for key in ("axis", "point") if key in item]
    return _SPREAD[item["kind"]](name, solid, make_region(solid, item["ref"]), value, *more)


def _spin(job: Data, solid: Solid, item: Data) -> Load:
    """A later speed of the same parts about the same axis is a total, so it adds the difference."""
    axis, parts, before = np.array(item["axis"]), _spinning(job, item), 0.0
    for other in takewhile(lambda other: other is not item, items_of(job, ("spin",))):
        offsets = np.cross([other["axis"], np.subtract(other["origin"], item["origin"])], axis)
        if _spinning(job, other) == parts and np.abs(offsets).max() < 1e-7:
            before = other["value"]
    square = (item["value"] ** 2 - before**2) * (np.pi / 30) ** 2
    return loads.spin(item["name"], solid, square, np.array(item["origin"]), axis, parts)


def _spinning(job: Data, item: Data) -> list[int]:
    return sorted(set(item.get("parts", range(len(job["parts"])))))


def _expansion(solid: Solid, item: Data) -> np.ndarray:
    rates = [part.expansion if i in item["parts"] else 0.0 for i, part in enumerate(solid.parts)]
    heated, strain = np.isin(solid.node_part, item["parts"]), np.array(rates)[solid.node_part]
    strain[heated] *= field(item["value"], solid.mesh.nodes[heated], f"The rise of {item['name']}")
    return strain
