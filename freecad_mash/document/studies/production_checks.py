"""A production run's properties, checked against its fit and laid out for the job."""

from __future__ import annotations

import numpy as np

from ...errors import InputError
from ...jobs.fits.item import cylindrical, made_of
from ...jobs.production.result import MOST_JOINTS
from ...jobs.record import Data
from ...solvers.chains import iso286
from ...solvers.chains.sampling import LEAST_SAMPLES, checked_sampling
from ...wording import number
from ..base import features
from ..quantities import to_number
from ..references import Element
from .items import StudyPart
from .job import part_owners
from .press_fit import PressFit
from .study import Study

SIDES = ("Shaft", "Bore")
_PLAUSIBLE = 0.01  # of the diameter; more is a mistaken unit


def settings_of(item: Data, values: Data) -> Data:
    """The job's data, as `jobs.production.run` describes it, but for the model."""
    solver, scatter, allowed = (values[k] for k in ("Solver", "FrictionScatter", "AllowedRejects"))
    most = MOST_JOINTS[solver]
    if (
        isinstance(values["Samples"], int | float)
        and not LEAST_SAMPLES <= values["Samples"] <= most
    ):
        raise InputError(
            f"The number of samples is {values['Samples']}. The {solver} solver takes from "
            f"{LEAST_SAMPLES} up to {most:,}."
        )
    samples, seed = checked_sampling(values["Samples"], values["Seed"])
    if item["slope"]:
        raise InputError(
            "The fit is a cone, whose interference comes from how far it is driven up and not "
            "from its sizes. Pick a cylindrical fit."
        )
    if not item["friction"]:
        raise InputError("The fit has no friction, so no joint would hold. Give it some.")
    if not 0 <= scatter <= 1:
        raise InputError(
            f"The scatter of friction is {number(scatter)}. Give its standard deviation over its "
            "mean, from 0 to 1."
        )
    if not 0 <= allowed < 1:
        raise InputError(
            f"The allowed share of rejects is {number(allowed)}. Give one below 1: 0.01 is 1 %."
        )
    return {
        "solver": solver,
        "samples": samples,
        "seed": seed,
        "law": values["Law"],
        "friction_scatter": scatter,
        "torque": abs(to_number(values["Torque"], "N*mm", "The torque")),
        "thrust": abs(to_number(values["Thrust"], "N", "The thrust")),
        "max_roundness": _plausible(values["MaxRoundness"], "An allowed roundness", item) or None,
        "allowed_rejects": allowed or None,
        **{side.lower(): _face(item, side, values) for side in SIDES},
    }


def _face(item: Data, side: str, values: Data) -> Data:
    face = side.lower()
    if values[f"{side}Limits"]:
        limits = [_plausible(values[side + end], "A deviation", item) for end in ("Lower", "Upper")]
        if limits[0] > limits[1]:
            raise InputError(f"The {face}'s lower deviation is above its upper one. Swap them.")
    elif item["fit"]:
        bands = iso286.fit(item["nominal_size"], item["fit"]["name"])
        limits = list(bands.shaft if side == "Shaft" else bands.hole)
    else:
        raise InputError(
            f"The {face} has no tolerance to draw sizes from. Give the press fit an ISO fit such "
            'as "H7/s6", or give shaft_limits and bore_limits.'
        )
    spectra = getattr(made_of(item), face).spectra
    return {
        "limits": limits,
        "roundness": _plausible(values[f"{side}Roundness"], "A roundness", item) or None,
        "amplitudes": np.sqrt(np.mean(np.abs(spectra) ** 2, axis=0)).tolist(),
    }


def _plausible(size: float, what: str, item: Data) -> float:
    if not abs(size) <= max(_PLAUSIBLE * item["diameter"], 0.1):
        raise InputError(
            f"{what} of {number(size)} mm is impossible on a diameter of "
            f'{number(item["diameter"])} mm. A bare number is in mm; write micrometres as "2 um".'
        )
    return size


def raceway_of(fit: PressFit, study: Study, picked: list[Element]) -> Data | None:
    if not picked:
        return None
    own = fit._elements("a") + fit._elements("b")
    if len(picked) > 1:
        raise InputError("The raceway is one face. Pick one; of a split face, either half.")
    if picked[0] in own or picked[0].instance not in {element.instance for element in own}:
        raise InputError(
            f"{picked[0].label} cannot be the raceway. Pick a face of the shaft or the hub other "
            "than those of the fit."
        )
    parts = list(part_owners(features(study.object.Group, StudyPart)))
    if picked[0].instance not in parts:
        raise InputError(f"{picked[0].instance.label} has no material yet. Add it with add_part.")
    return {"part": parts.index(picked[0].instance), "element": picked[0].name}


def require_whole(fit: PressFit) -> None:
    """Refuses a half or a smaller sector, which stands for a symmetric joint."""
    item = fit._describe()
    for side in (fit._elements(slot) for slot in "ab"):
        edges = [edge for element in side for edge in element.shape.Edges if edge.Length > 1e-6]
        points = np.array([tuple(point) for edge in edges for point in edge.discretize(16)])
        angles = np.sort(cylindrical(item, points)[1])
        if np.diff(angles, append=angles[0] + 2 * np.pi).max() > 0.95 * np.pi:
            raise InputError(
                f"{fit.object.Label} is only a sector, and parts as they are made have no "
                "symmetry. Model the fit all the way round."
            )
