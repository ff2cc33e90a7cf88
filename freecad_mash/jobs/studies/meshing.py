"""Meshes the parts of a study's job, or takes their meshes from the previous result."""

from __future__ import annotations

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, fields, replace

import numpy as np

from mesh.container import Mesh
from mesh.errors import MeshError, MeshInputError
from mesh.gmsh import find_gmsh
from mesh.mesher import Meshed, mesh_shape
from mesh.request import Refinement, Shape, Sizing
from mesh.sizing import estimate_unknowns

from ...errors import InputError, SolveError
from ...solvers.linear.fast import kernels_for
from ...solvers.linear.threads import CORES
from ..fits import item as press_fit_item
from ..record import Data, Record, same_data
from ..worker import Progress

#: The most unknowns in a study, and in one with contact, which needs a factorisation.
MAX_UNKNOWNS, MAX_CONTACT_UNKNOWNS = 3_000_000, 1_000_000

_CELLS = ("tets", "triangles", "lines", "points")
_OWNERS = {"tet_solid": "tets", "triangle_face": "triangles", "line_edge": "lines"}
_OWNERS |= {"point_vertex": "points"}


@dataclass(frozen=True)
class PartMesh:
    """A part's mesh where the part is seen; `request` says what it was made from."""

    meshed: Meshed
    request: Data


def mesh_parts(job: Data, spots: list[np.ndarray], progress: Progress) -> list[PartMesh]:
    """`spots` has for each part rows of a global point and the size wanted there."""
    parts = job["parts"]
    sizings = [_sizing(job, index) for index in range(len(parts))]
    for index, own in enumerate(spots):
        placement = np.reshape(parts[index]["placement"], (4, 4))
        local_points = (own[:, :3] - placement[:3, 3]) @ placement[:3, :3]
        sizings[index] = replace(sizings[index], spots=np.column_stack([local_points, own[:, 3]]))
    requests = [_request(part, sizing) for part, sizing in zip(parts, sizings, strict=True)]
    # Instances of one shape with the same sizes share a mesh.
    firsts = [next(i for i, r in enumerate(requests) if same_data(r, own)) for own in requests]
    local = _previous_meshes(job, requests)
    wanted = [i for i in dict.fromkeys(firsts) if i not in local]
    has_contact = any(item["kind"] in ("contact", "press_fit") for item in job["items"])
    limit = MAX_CONTACT_UNKNOWNS if has_contact else MAX_UNKNOWNS

    def mesh_one(index: int) -> Meshed:
        name, shape = parts[index]["name"], Shape(**parts[index]["shape"])
        with _blaming(name):
            gmsh = find_gmsh(job["gmsh"])
            return mesh_shape(
                shape, sizings[index], gmsh, limit, lambda s: progress(f"{name}: {s}")
            )

    estimates = {}
    for index in wanted:
        with _blaming(parts[index]["name"]):
            estimates[index] = estimate_unknowns(Shape(**parts[index]["shape"]), sizings[index])
    _require_within(
        job, limit, [local[i].mesh.unknowns if i in local else estimates[i] for i in firsts]
    )
    wanted.sort(key=lambda index: -estimates[index])
    with ThreadPoolExecutor(CORES) as pool:
        meshes = pool.map(mesh_one, wanted)
        kernels_for(sum(estimates.values()))  # the solver's loops load while gmsh runs
        local |= zip(wanted, meshes, strict=True)
    _require_within(job, limit, [local[i].mesh.unknowns for i in firsts])
    return [
        PartMesh(_moved(local[first], np.reshape(part["placement"], (4, 4))), request)
        for part, first, request in zip(parts, firsts, requests, strict=True)
    ]


@contextmanager
def _blaming(part: str) -> Iterator[None]:
    try:
        yield
    except MeshError as error:
        kind = InputError if isinstance(error, MeshInputError) else SolveError
        raise kind(f"{part}: {error}") from None


def join(meshes: list[Mesh]) -> Mesh:
    """The meshes one after another; CAD numbers stay those of each part."""
    starts = np.cumsum([0, *(len(mesh.nodes) for mesh in meshes)]).tolist()
    arrays = {}
    for name in (field.name for field in fields(Mesh)):
        shifted = zip(meshes, starts, strict=False)
        arrays[name] = np.concatenate([getattr(m, name) + (name in _CELLS) * s for m, s in shifted])
    return Mesh(**arrays)


def _cut(whole: Data, start: int, stop: int) -> Mesh:
    """The part of a joined mesh that has the nodes from `start` to `stop`."""
    arrays = {"nodes": whole["nodes"][start:stop]}
    for owner, name in _OWNERS.items():
        first = whole[name] if name == "points" else whole[name][:, 0]
        own = (first >= start) & (first < stop)
        arrays |= {name: whole[name][own] - start, owner: whole[owner][own]}
    return Mesh(**arrays)


def _moved(meshed: Meshed, placement: np.ndarray) -> Meshed:
    nodes = meshed.mesh.nodes @ placement[:3, :3].T + placement[:3, 3]
    return replace(meshed, mesh=replace(meshed.mesh, nodes=nodes))


def _sizing(job: Data, part: int) -> Sizing:
    sizes: dict[str, float] = {}
    for item in job["items"]:
        if item["kind"] == "refine":
            regions, size = item["ref"], item["value"]
        elif item["kind"] == "press_fit" and job["element_size"] is None:
            regions = item["a"] + item["b"]
            size = item.get("element_size") or press_fit_item.element_size(item)
        else:
            continue
        for element in (region["element"] for region in regions if region["part"] == part):
            sizes[element] = min(size, sizes.get(element, size))
    refinements = tuple(Refinement(*pair) for pair in sorted(sizes.items()))
    held = [r for item in job["items"] if item["kind"] == "fix" for r in item["ref"]]
    faces = {r["element"] for r in held if r["part"] == part and r["element"].startswith("Face")}
    supports = () if job["element_size"] else tuple(sorted(faces))
    return Sizing(job["element_size"], refinements, supports=supports)


def _request(part: Data, sizing: Sizing) -> Data:
    refinements = {refinement.element: refinement.size for refinement in sizing.refinements}
    sizes = {"size": sizing.size, "refinements": refinements, "supports": list(sizing.supports)}
    return {"signature": part["signature"], "spots": sizing.spots.sum(axis=0).tolist(), **sizes}


def _previous_meshes(job: Data, requests: list[Data]) -> dict[int, Meshed]:
    """The previous result's meshes that answer a request, in their parts' own coordinates."""
    try:
        previous = Record.load(job["previous"]).data if job["previous"] else {"parts": []}
    except InputError:
        return {}
    found, start = {}, 0
    for part in previous["parts"]:
        stop = start + part["nodes"]
        for index in (i for i, own in enumerate(requests) if same_data(own, part["request"])):
            mesh = _cut(previous["mesh"], start, stop)
            meshed = Meshed(mesh, part["element_size"], part["quality"], part["mesh_warnings"])
            found[index] = _moved(meshed, np.linalg.inv(np.reshape(part["placement"], (4, 4))))
        start = stop
    return found


def _require_within(job: Data, limit: int, counts: list[int]) -> None:
    if (total := sum(counts)) > limit:
        largest = job["parts"][int(np.argmax(counts))]["name"]
        size = job["element_size"]
        cure = "Give a larger element size or coarser refinements, or solve fewer parts."
        if size and not any(item["kind"] == "refine" for item in job["items"]):
            enough = 1.1 * size * (total / limit) ** (1 / 3)
            cure = f"Give an element size of about {enough:.2g} mm or more."
        raise InputError(
            f"{job['name']} would have about {total:,} unknowns, most of them in {largest}; "
            f"the limit is {limit:,}{' with contact' * (limit < MAX_UNKNOWNS)}. {cure}"
        )
