"""Does a production run's job: draws the parts, solves their joints and counts the rejects.

The job's data, in mm, N and MPa:

- `name`, `solver`, `samples`, `seed`, `law`, `friction_scatter`, `torque`, `thrust`, and
  `max_roundness` and `allowed_rejects` (or None)
- `shaft` and `bore`: `limits`, and a `roundness` for the preset spectrum or else `amplitudes`
- `study` (a study's job), `fit` (the index of its item), and `raceway` (`part`, `element` and
  `label`, or None)
- for the plane solver `rings`: the `free_diameters` of shaft and hub, and the lands' `area` and
  `places`
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...errors import InputError
from ...solvers.chains import iso286
from ...solvers.fits import production
from ...solvers.fits.plane import slip_safety
from ...solvers.fits.production import FormScatter, Lot, Scatter
from ...wording import force, moment
from ..fits.item import frame, sides
from ..record import Data, Record
from ..studies.model import items_of
from ..worker import Progress
from . import plane, solid
from .joints import SIDES, Joints

_SOLVERS = {"3d": solid.solve_joints, "plane": plane.solve_joints}
_OF_THE_FIT = ("name", "diameter", "length", "friction")


def run(job: Data, progress: Progress) -> Record:
    progress("Drawing the parts")
    item, lot = job["study"]["items"][job["fit"]], draw(job)
    if (needs := item.get("required")) and not (job["torque"] or job["thrust"]):
        job = job | {"torque": needs["torque"], "thrust": needs["force"]}
    joints = _SOLVERS[job["solver"]](job, lot, progress)
    if job["max_roundness"] and joints.roundness is None:
        raise InputError(
            f"{job['name']} limits the roundness, but the hub has no other round face about the "
            "fit's axis. Pick a raceway, or leave max_roundness out."
        )
    progress("Counting the rejects")
    loads = job["torque"] + joints.carried[0], job["thrust"] + joints.carried[1]
    samples = _samples(job, item, lot, joints, loads)
    parts = [job["study"]["parts"][side[0]["part"]]["name"] for side in sides(item)]
    outward, _, along = frame(item)
    point = item["origin"] + along * item["length"] / 2 + outward * item["diameter"] / 2
    kept = {f"{s}_{k}": item[f"{s}_form"][k] for s in SIDES for k in ("taper", "barrel")}
    kept |= {key: item[key] for key in ("smoothing_loss", "assembly_clearance")}
    return Record(
        "production_run",
        {key: value for key, value in job.items() if key not in ("study", "raceway")}
        | {
            "fit": {key: item[key] for key in _OF_THE_FIT}
            | {"class": _class(job, item), "point": point.tolist(), "parts": parts}
            | {"kept": kept}
            | {"study": job["study"]["name"], "yield_strengths": item["yield_strengths"]},
            "others": [own["name"] for own in job["study"]["items"] if own is not item],
            "raceway": joints.raceway,
            "loads": dict(zip(("torque", "thrust"), loads, strict=True)),
            "model": joints.model,
            "joints": samples,
            "spectra": {"shaft": lot.shaft_spectra, "bore": lot.bore_spectra},
            **_statistics(lot, samples),
            "warnings": [*joints.warnings, *_warnings(job, item, joints, parts)],
        },
    )


def draw(job: Data) -> Lot:
    forms = [
        FormScatter.preset(own["roundness"])
        if own["roundness"]
        else FormScatter(np.array(own["amplitudes"]))
        for own in (job[side] for side in SIDES)
    ]
    bands = iso286.Fit(hole=tuple(job["bore"]["limits"]), shaft=tuple(job["shaft"]["limits"]))
    scatter = Scatter(bands, job["law"], forms[0], forms[1], job["friction_scatter"])
    return production.draw_lot(scatter, job["samples"], job["seed"])


def _class(job: Data, item: Data) -> str | None:
    """The ISO fit, unless other limits stand in for it."""
    if not item["fit"]:
        return None
    bands = iso286.fit(item["nominal_size"], item["fit"]["name"])
    same = np.allclose([bands.shaft, bands.hole], [job[side]["limits"] for side in SIDES])
    return item["fit"]["name"] if same else None


def _samples(job: Data, item: Data, lot: Lot, joints: Joints, loads: tuple[float, float]) -> Data:
    """A value a joint; what cannot be told is left out."""
    safety = slip_safety(*loads, joints.holding_torque, joints.holding_force)
    found = {
        "shaft_deviation": lot.shaft,
        "bore_deviation": lot.bore,
        "interference": lot.interference,
        "friction": item["friction"] * lot.friction,
        "holding_torque": joints.holding_torque,
        "holding_force": joints.holding_force,
        "contact_share": joints.contact_share,
        "shaft_stress": joints.stresses[0],
        "hub_stress": joints.stresses[1],
        "peak_stress": joints.stresses.max(axis=0),
        "loose": joints.loose,
        "slips": joints.loose | (safety < 1),
    }
    if any(strengths := item["yield_strengths"]):
        limits = np.array([strength or np.inf for strength in strengths])
        found["yields"] = (joints.stresses > limits[:, None]).any(axis=0)
    if joints.roundness is not None:
        found["raceway_roundness"] = joints.roundness
        if job["max_roundness"]:
            found["unround"] = joints.roundness > job["max_roundness"]
    faults = [found[key] for key in ("slips", "yields", "unround") if key in found]
    return found | {"rejected": np.any(faults, axis=0)}


def _statistics(lot: Lot, samples: Data) -> Data:
    outcomes = [
        key for key in ("holding_torque", "peak_stress", "raceway_roundness") if key in samples
    ]
    return {
        "shares": {
            key: production.share_of(values)._asdict()
            for key, values in samples.items()
            if values.dtype == bool
        },
        "distributions": {k: production.distribution_of(samples[k])._asdict() for k in outcomes},
        "percentiles": production.PERCENTILES,
        "sources": {
            key: production.variance_shares(lot, samples[key], key == "holding_torque")
            for key in outcomes
        },
    }


def _warnings(job: Data, item: Data, joints: Joints, parts: list[str]) -> Iterator[str]:
    for part, strength in zip(parts, item["yield_strengths"], strict=True):
        if not strength:
            yield f"{part} has no yield strength, so its yielding is not counted."
    if job["solver"] == "3d":
        for other in (own for own in items_of(job["study"], ("press_fit",)) if own is not item):
            yield f"{other['name']} does not scatter: it has its own size and form in every joint."
    loads = zip(("torque", "thrust"), joints.carried, (moment, force), strict=True)
    for key, carried, worded in loads:
        if carried and job[key]:
            yield (
                f"The {key} of {worded(job[key])} is added to the {worded(carried)} that the "
                "study's loads put through the fit."
            )
    for side in SIDES:
        form = item[f"{side}_form"]
        if form["sections"] and job[side]["roundness"]:
            yield f"The preset spectrum replaces the {side}'s own form in {item['name']}."
        elif len(form["sections"]) > 1:
            yield (
                f"The {side}'s sections are merged: each order has their root-mean-square "
                "amplitude all along the fit."
            )
        if not job[side]["roundness"]:
            yield from (f"{item['name']}: {text}" for text in form["warnings"])
