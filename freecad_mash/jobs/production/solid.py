"""The joints of a production run on the study's meshed parts.

The study is solved once, with a round fit of the mean size. Each joint then changes that fit's
gap, and `CondensedFit` gives the rest.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from ...errors import MashError, SolveError
from ...solvers.fits.production import Lot
from ...wording import number
from ..fits import item as fit_item
from ..record import Data
from ..studies.analyses import LINEAR, require_solvable
from ..studies.contacts import Slips
from ..studies.passes import Passes, Solved
from ..worker import Progress
from .condensed import CondensedFit
from .joints import ROUND, Joints, with_forms, with_item

_AGREES = 0.03
_NOISE = 1e-5  # mm of roundness, which the mesh alone causes
#: Quantiles of the interference, at which round joints are solved if one does not serve for all.
_MORE_REFERENCES = (0, 0.003, 0.02, 0.1, 0.25, 0.8, 1)


def solve_joints(job: Data, lot: Lot, progress: Progress) -> Joints:
    study, index = job["study"] | LINEAR, job["fit"]
    require_solvable(study)
    waviest = _waviest(study["items"][index], lot)
    study, solved, obstacles = _reference(study, index, waviest, lot, progress)
    progress("Condensing the parts onto the fit")
    fit = CondensedFit(study, index, solved, job["raceway"])
    joints = fit.joints(lot, progress)
    checks = list(fit.checks(lot, joints, progress))
    if any(_misses(check) for check in checks):
        fit.refer_to(np.quantile(lot.interference, _MORE_REFERENCES), progress)
        joints = fit.joints(lot, progress)
        checks = list(fit.checks(lot, joints, progress))
    element_size = float(np.average(fit.mortar.sizes, weights=fit.mortar.areas))
    joints.model = {"unknowns": solved.solid.mesh.unknowns, "vertices": len(fit.mortar.areas)}
    joints.model |= {"element_size": element_size, "checks": checks}
    joints.warnings += [*obstacles, *_warnings(job, waviest, element_size, solved, checks)]
    return joints


def _waviest(item: Data, lot: Lot) -> Data:
    """The fit at its mean size, with the typical amplitude of each order between its faces."""
    typical = np.sqrt(np.mean(np.abs(lot.mismatch) ** 2, axis=0))
    return with_forms(item, lot.interference.mean(), typical, ROUND)


def _reference(
    study: Data, index: int, waviest: Data, lot: Lot, progress: Progress
) -> tuple[Data, Solved, list[str]]:
    """The study that was solved, its solution and what to warn of. If the mean joint does not
    hold the study's loads, the tightest stands in."""
    size = {"element_size": fit_item.element_size(waviest)}

    def solve(interference: float, grip: float) -> tuple[Data, Solved, list[str]]:
        item = with_forms(waviest, interference, ROUND, ROUND) | size
        own = with_item(study, index, item | {"friction": item["friction"] * grip})
        own["items"] = [i | {"fit": None} if "fit" in i else i for i in own["items"]]
        passes = Passes(own, progress)
        names = (passes.last.solution.contacts[i].mortar.joint.name for i in passes.unresolved)
        coarse = [f"{name}: the mesh is too coarse for its peak pressure." for name in names]
        return with_item(own, index, item), passes.last, coarse

    with suppress(MashError):  # a loose fit fails in several ways; other errors come again below
        return solve(lot.interference.mean(), 1.0)
    try:
        return solve(lot.interference.max(), float(lot.friction.max()))
    except Slips as error:
        raise SolveError(
            f"Even the tightest joint cannot carry the study's loads. {error}"
        ) from None


def _warnings(
    job: Data, waviest: Data, element_size: float, solved: Solved, checks: list[Data]
) -> Iterator[str]:
    study = job["study"]
    if any(study[key] != value for key, value in LINEAR.items()) or study["accuracy"]:
        yield (
            f"The joints are solved as linear elastic and static, on one mesh: the analysis "
            f"settings of {study['name']} do not apply."
        )
    order = fit_item.highest_order(waviest)
    if order and np.pi * waviest["diameter"] / order < fit_item.FEWEST_PER_WAVE * element_size:
        yield (
            f"Elements of {number(element_size, 2)} mm do not resolve the form error of order "
            f"{order}, so the peak stress is not reliable. Refine the fit's faces to "
            f"{number(fit_item.size_for(waviest, order), 2)} mm."
        )
    for part, mesh in zip(study["parts"], solved.meshes, strict=True):
        yield from (f"{part['name']}: {text}" for text in mesh.meshed.warnings)
    for check in checks:
        if check["problem"]:
            yield f"Joint {check['joint']} could not be checked in full. {check['problem']}"
        if found := _misses(check):
            yield (
                f"Joint {check['joint']} differs from a full solve of it: {', '.join(found)}. The "
                "run takes its friction stress from round joints, which fails where a loaded "
                "joint barely grips. Solve the joints that matter in the study."
            )


def _misses(check: Data) -> list[str]:
    """The figures of a check that disagree, as text."""
    return [
        f"{key.replace('_', ' ')} by {100 * (own / (full or own) - 1):+.0f} %"
        for key, (own, full) in check.get("figures", {}).items()
        if abs(own - full) > _AGREES * full + _NOISE * (key == "raceway_roundness")
    ]
