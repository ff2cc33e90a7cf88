"""Meshes and solves a study, and again on finer meshes where the result asks for that."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from time import perf_counter

import numpy as np

from ...errors import MashError
from ...solvers.contact.coulomb import OPEN
from ...solvers.contact.resolution import finer_patch
from ...solvers.stress.adaptivity import (
    UNSETTLED,
    Pass,
    is_too_stiff,
    judge,
    new_sizes,
    sizes_for_stiffness,
)
from ...solvers.stress.hot_spots import HotSpot, Singularities
from ...solvers.stress.model import Solid
from ...solvers.stress.statics import Solution
from ..progress import Stage
from ..record import Data
from ..worker import Progress
from . import model
from .analyses import LINEAR, analyse
from .meshing import PartMesh, mesh_parts
from .progress import MESHING, solved_share

_PATCH_PASSES, _STIFFNESS_PASSES = 8, 3
_AFFORDABLE = 300_000  # unknowns from which a mesh is not refined unasked


@dataclass(frozen=True)
class Solved:
    """One pass: a mesh and its solution."""

    meshes: list[PartMesh]
    solid: Solid
    solution: Solution
    singularities: Singularities
    spots: list[HotSpot]
    extras: Data  # what the analysis adds to the result

    def error_at(self, spot: HotSpot) -> float:
        return float(self.solution.recovered.scatter[spot.node] / (spot.von_mises or 1))

    def figures(self) -> Pass:
        spot = max(self.spots, key=lambda spot: spot.von_mises)
        errors = self.error_at(spot), self.solution.recovered.relative_error
        return Pass(self.solid.mesh.unknowns, spot.von_mises, *errors, spot.singular is not None)


class Passes:
    """`last` is the finest pass so far; `seconds` adds up the time of all."""

    def __init__(self, job: Data, progress: Progress) -> None:
        self._job, self._report, self._count = job, progress, 1
        #: For each reason to refine: rows of a point and a size, and the part of each row.
        self._spots = {"none": (np.zeros((0, 4)), np.zeros(0, int))}
        self.seconds = {"mesh": 0.0, "solve": 0.0}
        #: Why a contact patch could not be resolved, by the index of its pair.
        self.unresolved: dict[int, str] = {}
        meshes = self._mesh()
        for simpler in _forerunners(job):
            self._job = simpler
            with suppress(MashError):
                meshes = self._adapt(meshes)
                break
        self._job = job
        if job["plastic"] or job["large_displacement"]:
            self.last = self._solve(meshes)
        else:
            self._adapt(meshes)

    def _adapt(self, meshes: list[PartMesh]) -> list[PartMesh]:
        """Solves, and makes the refinements that need no asking."""
        self.last = self._solve(meshes)
        self._resolve_contacts()
        if self._job["element_size"] is None and not self.last.solution.contacts:
            self._settle_stiffness()
        return self.last.meshes

    def _settle_stiffness(self) -> None:
        """The size that Mash chose knows the shape, but not how the part is held and loaded."""
        for number in range(_STIFFNESS_PASSES):
            solid, recovered = self.last.solid, self.last.solution.governing
            if not is_too_stiff(recovered) or solid.mesh.unknowns > _AFFORDABLE:
                return
            nodes, sizes = sizes_for_stiffness(solid, recovered)
            spots = np.column_stack([solid.mesh.nodes[nodes], sizes])
            self._spots[f"stiffness {number}"] = spots, solid.node_part[nodes]
            if self._refine():
                return

    def _resolve_contacts(self) -> None:
        """Refines both sides round each concentrated contact until its patch is resolved."""
        for left in reversed(range(_PATCH_PASSES + 1)):
            solid, coarse = self.last.solid, []
            for index, state in enumerate(self.last.solution.contacts):
                if len(spots := finer_patch(state, solid.mesh.nodes)):
                    sides = np.concatenate([state.mortar.near.nodes, state.mortar.far.nodes])
                    parts = np.unique(solid.node_part[sides])
                    rows = np.tile(spots, (len(parts), 1)), parts.repeat(len(spots))
                    self._spots[f"contact {index}"] = rows
                    coarse.append(index)
            obstacle = self._refine() if coarse and left else "That was the last pass."
            if obstacle:
                self.unresolved = dict.fromkeys(coarse, obstacle)
                return

    def settle_hot_spot(self, accuracy: float) -> Data:
        """Refines until the hot-spot stress settles, or plainly never will."""
        passes, obstacle = [self.last.figures()], None
        while not (ending := judge(passes, accuracy)):
            solid, near = self.last.solid, self.last.singularities.near() >= 0
            nodes, sizes = new_sizes(solid, self.last.solution.recovered, near, accuracy)
            spots = np.column_stack([solid.mesh.nodes[nodes], sizes])
            self._spots[f"stress {len(passes)}"] = spots, solid.node_part[nodes]
            if obstacle := self._refine():
                ending = UNSETTLED
                break
            passes.append(self.last.figures())
        history = [asdict(each) for each in passes]
        return {"accuracy": accuracy, "ending": ending, "obstacle": obstacle, "history": history}

    def _refine(self) -> str | None:
        """Makes another pass, or says why there is none."""
        self._count += 1
        try:
            self.last = self._solve(self._mesh())
        except MashError as error:  # past a limit, or too fine for gmsh
            return str(error)
        return None

    def _progress(self, stage: str, done: float | None) -> None:
        self._report(Stage(f"Pass {self._count}: {stage}" if self._count > 1 else stage, done))

    def _solving(self, stage: str) -> None:
        steps = 1 + max((item["step"] for item in self._job["items"]), default=0)
        self._progress(stage, solved_share(stage, steps))

    def _mesh(self) -> list[PartMesh]:
        started = perf_counter()
        spots, parts = map(np.concatenate, zip(*self._spots.values(), strict=True))
        by_part = [spots[parts == index] for index in range(len(self._job["parts"]))]
        meshes = mesh_parts(self._job, by_part, lambda stage: self._progress(stage, MESHING))
        self.seconds["mesh"] += perf_counter() - started
        return meshes

    def _solve(self, meshes: list[PartMesh]) -> Solved:
        job, started = self._job, perf_counter()
        solid = model.make_solid(job, meshes)
        solution, extras = analyse(job, solid, self._solving)
        self.seconds["solve"] += perf_counter() - started
        singularities = singularities_of(job, solid, solution)
        hottest = singularities.hot_spots(solution.recovered.stress)
        if job["plastic"]:  # yielding bounds the stress everywhere
            hottest = [replace(spot, singular=None, regular=spot.von_mises) for spot in hottest]
        return Solved(meshes, solid, solution, singularities, hottest, extras)


def _forerunners(job: Data) -> list[Data]:
    """Simpler jobs to adapt the mesh on; the first that solves is used.

    They are linear. Patches are found without friction where that holds the parts: it is
    quicker, and friction has no meaning on a patch smaller than an element.
    """
    linear, jobs = job | LINEAR, []
    curved = any(map(_is_curved, job["items"]))
    smooth = [item | {"friction": 0.0} if _is_curved(item) else item for item in job["items"]]
    if smooth != job["items"]:
        jobs.append(linear | {"items": smooth})
    if (job["plastic"] or job["large_displacement"]) and (curved or job["element_size"] is None):
        jobs.append(linear)
    return jobs


def _is_curved(item: Data) -> bool:
    sides = item["a"] + item["b"] if item["kind"] == "contact" else []
    return any(element["surface"]["kind"] != "plane" for element in sides)


def singularities_of(
    job: Data, solid: Solid, solution: Solution, bearing: list[np.ndarray] | None = None
) -> Singularities:
    """`bearing` marks the vertices of each contact that bear, in place of the solution's."""
    singularities = Singularities(solid)
    for support in model.make_supports(job, solid):
        singularities.add_support(support)
    for item in model.items_of(job, ("force", "torque", "remote_force")):
        singularities.add_point_action(model.make_region(solid, item["ref"]))
    for bond, _ in solution.bonds:
        singularities.add_joint(bond, np.ones(len(bond.areas), bool))
    for index, state in enumerate(solution.contacts):
        singularities.add_joint(state.mortar, bearing[index] if bearing else state.status != OPEN)
    return singularities
