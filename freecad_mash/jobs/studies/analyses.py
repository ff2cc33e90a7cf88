"""The analyses of a study: each gives a solution, and what the result holds beyond that."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ...errors import InputError, SolveError
from ...solvers.contact.pairs import Overloaded
from ...solvers.stress.collapse import solve_collapse
from ...solvers.stress.increments import Stalled, solve_nonlinear
from ...solvers.stress.model import Load, Solid
from ...solvers.stress.modes import Modes, buckling_modes, natural_modes
from ...solvers.stress.recovery import gauss_stresses, recover
from ...solvers.stress.statics import Solution, solve_static
from ...wording import force, moment, number
from ..record import Data
from ..worker import Progress
from . import model
from .contacts import overload_error

#: A job's settings for the plain analysis.
LINEAR = {"analysis": "static", "plastic": False, "large_displacement": False, "imperfection": 0.0}

_KILOGRAMS = 1e3  # in a tonne


def require_solvable(job: Data) -> None:
    """Finds what an analysis lacks before any time is spent on meshing."""
    model.require_properties(job)
    name, contacts = job["name"], model.items_of(job, ("contact", "press_fit"))
    if contacts and (job["analysis"] in ("buckling", "collapse") or job["imperfection"]):
        raise InputError(
            f"{name}: buckling and collapse are not solved with contact ({contacts[0]['name']}). "
            "Bond the parts, or use a static analysis with plastic or large_displacement."
        )
    elastic = [part["name"] for part in job["parts"] if not part["material"]["yield_strength"]]
    allowed = len(job["parts"]) - 1 if job["analysis"] == "collapse" else 0
    if job["plastic"] and len(elastic) > allowed:
        raise InputError(
            f"{name}: plasticity needs the yield strength of {elastic[0]}. Add it to the material."
        )


def analyse(job: Data, solid: Solid, progress: Progress) -> tuple[Solution, Data]:
    if job["imperfection"]:
        solid = _imperfect(job, solid, progress)
    return _ANALYSES[job["analysis"]](job, solid, progress)


def _static(job: Data, solid: Solid, progress: Progress) -> tuple[Solution, Data]:
    steps, joints = model.make_steps(job, solid), model.make_joints(job, solid)
    try:
        if job["plastic"] or job["large_displacement"]:
            options = job["plastic"], job["large_displacement"]
            return solve_nonlinear(solid, steps, joints, *options, progress), {}
        return solve_static(solid, steps, joints, progress), {}
    except Overloaded as error:
        index = next(i for i, joint in enumerate(joints) if joint is error.pair.joint)
        raise overload_error(model.items_of(job, model.JOINTS)[index], error) from None
    except Stalled as error:
        raise _stalled(job, error, len(steps)) from None


def _modal(job: Data, solid: Solid, progress: Progress) -> tuple[Solution, Data]:
    """Loads count only in that they decide where contacts are closed."""
    if model.items_of(job, ("contact", "press_fit")):
        solution = _static(job, solid, progress)[0]
    else:
        still = np.zeros_like(solid.mesh.nodes)
        none = Load("", np.zeros(0, int), still[:0])
        counts = (len(model.items_of(job, kinds)) for kinds in (model.SUPPORTS, model.LOADS))
        reactions, loads = ([none] * count for count in counts)
        recovered = recover(solid, *gauss_stresses(solid, still))
        solution = Solution(still, recovered, reactions, loads, [], [], [], "direct", 0)
    step, joints = model.make_steps(job, solid)[-1], model.make_joints(job, solid)
    modes = natural_modes(solid, step, joints, solution.contacts, job["modes"], progress)
    assert modes.effective_masses is not None and modes.whole_masses is not None
    masses = {
        "effective": _KILOGRAMS * modes.effective_masses,
        "whole": _KILOGRAMS * modes.whole_masses,
    }
    return _with_mode(solid, solution, modes), {"modes": _described(modes) | masses}


def _buckling(job: Data, solid: Solid, progress: Progress) -> tuple[Solution, Data]:
    step = model.make_steps(job, solid)[-1]
    solution = solve_static(solid, [step], model.make_joints(job, solid), progress)
    if not solution.displacement.any():
        raise InputError(f"Nothing loads {job['name']}, so nothing can buckle. Add a load.")
    modes = buckling_modes(solid, step, solution, job["modes"], progress)
    return _with_mode(solid, solution, modes), {"modes": _described(modes)}


def _collapse(job: Data, solid: Solid, progress: Progress) -> tuple[Solution, Data]:
    step, bonds = model.make_steps(job, solid)[-1], model.make_joints(job, solid)
    found = solve_collapse(solid, step, bonds, job["plastic"], job["large_displacement"], progress)
    return found.solution, {
        "collapse": {"factor": found.factor, "ending": found.ending, "curve": found.curve}
    }


_ANALYSES = {"static": _static, "modal": _modal, "buckling": _buckling, "collapse": _collapse}


def _with_mode(solid: Solid, solution: Solution, modes: Modes) -> Solution:
    """The first mode that deforms tells whether the mesh is too stiff."""
    for shape in modes.shapes[modes.values > 0][:1]:
        return replace(solution, of_mode=recover(solid, *gauss_stresses(solid, shape)))
    return solution


def _described(modes: Modes) -> Data:
    return {"values": modes.values.tolist(), "shapes": modes.shapes.astype(np.float32)}


def _imperfect(job: Data, solid: Solid, progress: Progress) -> Solid:
    """The solid bent, free of stress, to the shape of a buckling mode."""
    mode = job["imperfection_mode"]
    shapes = _buckling(job | {"modes": mode}, solid, progress)[1]["modes"]["shapes"]
    if len(shapes) < mode:
        raise SolveError(
            f"{job['name']} has no buckling mode {mode} under its loads to take an imperfection "
            "from. Solve without one."
        )
    nodes = solid.mesh.nodes + job["imperfection"] * shapes[mode - 1].astype(float)
    return replace(solid, mesh=replace(solid.mesh, nodes=nodes))


def _stalled(job: Data, error: Stalled, steps: int) -> SolveError:
    sizes = []
    for item, (_, share) in zip(model.items_of(job, model.LOADS), error.loads, strict=False):
        if item["kind"] == "pressure" and not isinstance(item["value"], str):
            sizes.append(f"{item['name']} {number(share * item['value'])} MPa")
        elif item["kind"] == "traction" and not any(isinstance(c, str) for c in item["value"]):
            sizes.append(f"{item['name']} {number(share * math.hypot(*item['value']))} MPa")
        elif item["kind"] in ("force", "bearing", "remote_force", "torque"):
            worded = moment if item["kind"] == "torque" else force
            sizes.append(f"{item['name']} {worded(share * float(np.linalg.norm(item['value'])))}")
    where = f"step {error.step + 1}" if steps > 1 else "the load"
    reached = f"{error.reached:.1%} of {where}" + f" ({', '.join(sizes)})" * bool(sizes)
    if error.collapsed:
        return SolveError(
            f"{job['name']} found no equilibrium beyond {reached}: the load is above collapse, "
            'or the step does not converge. Reduce the load, or use analysis="collapse".'
        )
    return SolveError(f"{job['name']} did not converge beyond {reached}. Check the supports.")
