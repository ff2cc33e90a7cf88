"""Does a study's job: meshes, solves and gathers the result that `result` describes.

The job's data, in mm, N and MPa:

- `name`, `element_size` (or None), and the keywords of `document.studies.settings.SETTINGS`
- `gmsh` (a path to try) and `previous` (the last result's file, for its meshes)
- `parts`: `name`, `key`, `material`, `shape` (a `mesh.request.Shape` in its own coordinates),
  its `signature`, and `placement` (a 4 x 4 matrix by rows)
- `items`: `kind`, `name`, `step` (from 0), the kind's values, and its geometry in `ref`, or
  in `a` and `b`: lists of `part` (an index), `element` ("Face3") and, where needed, the
  global `surface`
"""

from __future__ import annotations

import numpy as np

from ...solvers.stress.loads import resultant
from ...solvers.stress.model import Load
from ..fits import press_fit
from ..record import Data, Record
from ..worker import Progress
from . import model
from .analyses import LINEAR, require_solvable
from .contacts import describe_contact
from .passes import Passes, Solved
from .warnings import warnings


def run(job: Data, progress: Progress) -> Record:
    require_solvable(job)
    passes = Passes(job, progress)
    convergence = passes.settle_hot_spot(job["accuracy"]) if job["accuracy"] else None
    solved = passes.last
    data = _gather(job, solved) | {"seconds": passes.seconds, "convergence": convergence}
    found = warnings(data, solved.solid, solved.solution, passes.unresolved)
    return Record("study", data | {"warnings": found})


def _gather(job: Data, solved: Solved) -> Data:
    solid, solution = solved.solid, solved.solution
    points = solid.mesh.nodes if solution.positions is None else solution.positions
    contacts = []
    for index, item in enumerate(model.items_of(job, ("contact", "press_fit"))):
        contacts.append(describe_contact(item, solution.contacts[index]))
        if item["kind"] == "press_fit":
            contacts[-1] |= press_fit.describe(item, index, solid, solution, solved.singularities)
    return {
        "name": job["name"],
        **{key: job[key] for key in (*LINEAR, "imperfection_mode")},
        "modes_asked": job["modes"],
        **solved.extras,
        "items": job["items"],
        "plastic_strain": solution.plastic_strain if job["plastic"] else None,
        "mesh": dict(vars(solid.mesh)),
        "displacement": solution.displacement,
        "stress": solution.recovered.stress,
        "near_singularity": (solved.singularities.near() >= 0) & (not job["plastic"]),
        "error_estimate": solution.governing.relative_error,
        "parts": [_part(solved, index, part) for index, part in enumerate(job["parts"])],
        "supports": _resultants(points, model.items_of(job, model.SUPPORTS), solution.reactions),
        "loads": _resultants(points, model.items_of(job, model.LOADS), solution.loads),
        "bonds": [
            {
                "name": bond.joint.name,
                "force": (-force if bond.near_is_first else force).tolist(),
                "area": float(bond.areas.sum()),
            }
            for bond, force in solution.bonds
        ],
        "contacts": contacts,
        "solver": {"method": solution.method, "iterations": solution.iterations},
    }


def _part(solved: Solved, index: int, part: Data) -> Data:
    solid, mesh, spot = solved.solid, solved.meshes[index], solved.spots[index]
    return {key: part[key] for key in ("name", "key", "material", "placement")} | {
        "nodes": len(mesh.meshed.mesh.nodes),
        "volume": float(solved.solution.recovered.volumes[solid.tet_part == index].sum()),
        "element_size": mesh.meshed.size,
        "quality": mesh.meshed.quality,
        "mesh_warnings": mesh.meshed.warnings,
        "request": mesh.request,
        "hot_spot": {
            "point": solid.mesh.nodes[spot.node].tolist(),
            "von_mises": spot.von_mises,
            "singular": spot.singular,
            "regular": spot.regular,
            "error": solved.error_at(spot),
        },
    }


def _resultants(points: np.ndarray, items: list[Data], loads: list[Load]) -> list[Data]:
    totals = (resultant(points, load) for load in loads)
    return [
        {"name": item["name"], "kind": item["kind"], "force": f.tolist(), "moment": m.tolist()}
        for item, (f, m) in zip(items, totals, strict=True)
    ]
