"""Consistent nodal forces of the loads."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from mesh.container import Mesh
from mesh.elements import LINE_3, TET_14, TRIANGLE_6, jacobians, shape_values

from ...errors import InputError
from ..formula import field
from ..linear.threads import chunks, in_parallel
from ..surfaces import unit
from .assembly import gradients, mass
from .model import Load, Part, Region, Solid


@dataclass(frozen=True)
class Samples:
    """Quadrature over faces, edges or vertices."""

    cells: np.ndarray  # (c, k) nodes
    shapes: np.ndarray  # (q, k)
    points: np.ndarray  # (c, q, 3)
    weights: np.ndarray  # (c, q): area, length or 1
    normals: np.ndarray  # (c, q, 3), outward; zero off faces

    @property
    def centroid(self) -> np.ndarray:
        return np.einsum("cq,cqi->i", self.weights, self.points) / self.weights.sum()

    def load(self, name: str, traction: np.ndarray) -> Load:
        """`traction` broadcasts to (c, q, 3)."""
        forces = self.shapes.T @ (self.weights[..., None] * traction)
        return Load(name, self.cells.ravel(), forces.reshape(-1, 3))


def sample(name: str, mesh: Mesh, region: Region) -> Samples:
    if sum(len(cells) > 0 for cells in (region.triangles, region.lines, region.points)) != 1:
        raise InputError(
            f"{name} mixes faces, edges and vertices, so it cannot be spread evenly. "
            "Make a load for each kind."
        )
    if len(region.points):
        cells = mesh.points[region.points, None]
        points = mesh.nodes[cells]
        return Samples(cells, np.ones((1, 1)), points, np.ones(cells.shape), 0 * points)
    on_faces = len(region.triangles) > 0
    cells = mesh.triangles[region.triangles] if on_faces else mesh.lines[region.lines]
    at, weights = TRIANGLE_6 if on_faces else LINE_3
    tangents = jacobians(mesh.nodes[cells], at)
    spans = np.cross(tangents[..., 0], tangents[..., 1]) if on_faces else tangents[..., 0]
    sizes = np.linalg.norm(spans, axis=-1)
    normals = on_faces * spans / sizes[..., None]
    shapes = shape_values(at)
    return Samples(cells, shapes, shapes @ mesh.nodes[cells], sizes * weights, normals)


def force(name: str, solid: Solid, region: Region, total: np.ndarray) -> Load:
    samples = sample(name, solid.mesh, region)
    return samples.load(name, np.asarray(total) / samples.weights.sum())


def remote_force(
    name: str, solid: Solid, region: Region, total: np.ndarray, point: np.ndarray
) -> Load:
    """A force that acts at `point`, carried to the region with its moment and no stiffness."""
    arm = np.asarray(point) - sample(name, solid.mesh, region).centroid
    spread, couple = (
        force(name, solid, region, total),
        torque(name, solid, region, np.cross(arm, total)),
    )
    return replace(spread, forces=spread.forces + couple.forces)


def pressure(name: str, solid: Solid, region: Region, value: float | str) -> Load:
    """`value` may be a formula in x, y and z."""
    samples = sample(name, solid.mesh, region)
    values = field(value, samples.points, f"The pressure of {name}")
    return replace(samples.load(name, -values[..., None] * samples.normals), pressure=values)


def traction(name: str, solid: Solid, region: Region, components: Sequence[float | str]) -> Load:
    """Force per area in global axes; each component may be a formula in x, y and z."""
    samples = sample(name, solid.mesh, region)
    values = [
        field(value, samples.points, f"The traction of {name} along {axis}")
        for axis, value in zip("xyz", components, strict=True)
    ]
    return samples.load(name, np.stack(values, axis=-1))


def bearing(name: str, solid: Solid, region: Region, total: np.ndarray, axis: np.ndarray) -> Load:
    """A pin's load on a cylinder: a pressure that goes as the cosine over the half that it bears
    on, adjusted to the exact resultant. Any part along the axis is a uniform shear."""
    samples, thrust = sample(name, solid.mesh, region), np.dot(total, axis) * np.asarray(axis)
    inwards = -unit(samples.normals - np.multiply.outer(samples.normals @ axis, axis))
    aim = radial = total - thrust
    for _ in range(30):  # on less than a whole half, the peak is not where the force points
        bears = samples.weights * (inwards @ aim > 0)
        spread = np.einsum("cq,cqi,cqj->ij", bears, inwards, inwards)
        aim = np.linalg.lstsq(spread, radial, rcond=1e-9)[0]
    traction = np.maximum(inwards @ aim, 0)[..., None] * inwards + thrust / samples.weights.sum()
    load = samples.load(name, traction)
    if np.linalg.norm(load.forces.sum(axis=0) - total) > 1e-6 * np.linalg.norm(total):
        raise InputError(
            f"{name} cannot push that way on these faces. Pick the side of the bore that the "
            "force presses on, or all of it."
        )
    return load


def torque(name: str, solid: Solid, region: Region, total: np.ndarray) -> Load:
    """The traction w × r about the centroid, which has no resultant; w gives the couple."""
    samples = sample(name, solid.mesh, region)

    def at(points: np.ndarray) -> np.ndarray:
        there = replace(samples, points=samples.shapes @ points[samples.cells])
        arms = there.points - there.centroid
        second = np.einsum("cq,cqi,cqj->ij", samples.weights, arms, arms)
        inertia = np.trace(second) * np.eye(3) - second
        turn = np.linalg.lstsq(inertia, np.asarray(total), rcond=1e-10)[0]
        if np.linalg.norm(inertia @ turn - total) > 1e-6 * np.linalg.norm(total):
            raise InputError(f"{name} cannot turn a straight edge about itself. Put it on a face.")
        return samples.load(name, np.cross(turn, arms)).forces

    return Load(name, samples.cells.ravel(), at(solid.mesh.nodes), at)


def gravity(name: str, solid: Solid, acceleration: np.ndarray) -> Load:
    masses = solid.node_volumes * densities(name, solid.parts)[solid.node_part]
    return Load(name, np.arange(len(masses)), np.outer(masses, acceleration))


def spin(
    name: str, solid: Solid, square: float, origin: np.ndarray, axis: np.ndarray, parts: list[int]
) -> Load:
    """Centrifugal force on some parts about a unit axis; `square` is that of the speed in rad/s."""
    spinning = np.zeros(len(solid.parts))
    spinning[parts] = densities(name, [solid.parts[index] for index in parts])
    inertia, outwards = mass(solid, spinning), square * (np.eye(3) - np.outer(axis, axis))

    def at(points: np.ndarray) -> np.ndarray:
        return inertia @ ((points - origin) @ outwards)

    return Load(name, np.arange(len(solid.mesh.nodes)), at(solid.mesh.nodes), at)


def thermal_forces(solid: Solid, expansion: np.ndarray) -> np.ndarray:
    """(n, 3): ∫ (3 λ + 2 µ) ε ∇N dV for the free thermal strain ε at the nodes."""
    (at, weights), mesh = TET_14, solid.mesh
    moduli = (solid.lame @ (3, 2))[solid.tet_part]

    def element_forces(rows: slice) -> np.ndarray:
        slopes, determinant = gradients(mesh.nodes[mesh.tets[rows]], at)
        stresses = moduli[rows, None] * (expansion[mesh.tets[rows]] @ shape_values(at).T)
        return np.einsum("eq,eqai->eai", stresses * determinant * weights, slopes)

    forces = np.concatenate(in_parallel(element_forces, chunks(len(mesh.tets), 4000)))
    return total_forces([Load("", mesh.tets.ravel(), forces.reshape(-1, 3))], len(mesh.nodes))


def densities(name: str, parts: list[Part]) -> np.ndarray:
    for part in parts:
        if part.density is None:
            raise InputError(f"{name} needs the density of {part.name}. Add it to the material.")
    return np.array([part.density for part in parts])


def total_forces(loads: list[Load], nodes: int) -> np.ndarray:
    """(nodes, 3)."""
    forces = np.zeros((nodes, 3))
    for load in loads:
        forces += np.column_stack([np.bincount(load.nodes, f, nodes) for f in load.forces.T])
    return forces


def resultant(points: np.ndarray, load: Load) -> tuple[np.ndarray, np.ndarray]:
    """Force, and moment about the origin."""
    return load.forces.sum(axis=0), np.cross(points[load.nodes], load.forces).sum(axis=0)
