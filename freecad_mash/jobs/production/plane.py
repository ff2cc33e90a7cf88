"""The joints of a production run as plain rings, without a mesh."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...errors import InputError
from ...solvers.fits import plane_lot
from ...solvers.fits.production import Lot
from ...solvers.fits.rings import Ring
from ..fits.item import made_of, sides
from ..record import Data
from ..worker import Progress
from .joints import Joints


def solve_joints(job: Data, lot: Lot, progress: Progress) -> Joints:
    study, rings = job["study"], job["rings"]
    item = study["items"][job["fit"]]
    parts = [study["parts"][side[0]["part"]] for side in sides(item)]
    shaft, hub = (
        Ring(item["diameter"], free, own["youngs_modulus"], own["poisson_ratio"])
        for free, own in zip(rings["free_diameters"], (p["material"] for p in parts), strict=True)
    )
    inside = bool(job["raceway"]) and job["raceway"]["part"] == sides(item)[0][0]["part"]
    if inside and not shaft.free_diameter:
        raise InputError(
            f"As a plain ring, {parts[0]['name']} has no bore to be the raceway. Use solver='3d'."
        )
    made, places = made_of(item), np.array(rings["places"])
    sizes, counts = np.unique(
        made.shaft.size_at(places) - made.bore.size_at(places), return_counts=True
    )

    def section(number: int) -> plane_lot.Figures:
        """With a taper or a barrel, sections differ in size."""
        before, total = number * len(lot), len(sizes) * len(lot)
        what = "sections of joints" if len(sizes) > 1 else "joints"
        effective = lot.interference - made.smoothing_loss + sizes[number]
        return plane_lot.solve_joints(
            shaft,
            hub,
            effective,
            lot.mismatch,
            lambda n: progress(f"{before + n} of {total} {what} are done"),
        )

    sections = np.array([section(number) for number in range(len(sizes))])
    mean = plane_lot.Figures(*np.average(sections, 0, counts))
    worst = plane_lot.Figures(*sections.max(axis=0))
    pressure, share = mean.mean_pressure, mean.contact_share
    stresses = worst.shaft_von_mises, worst.hub_von_mises
    roundness = worst.shaft_roundness if inside else worst.hub_roundness
    force = item["friction"] * lot.friction * pressure * rings["area"]
    raceway = f"the bore of {parts[0]['name']}" if inside else f"the outside of {parts[1]['name']}"
    figures = force, force * item["diameter"] / 2, share, pressure <= 0, np.array(stresses)
    return Joints(*figures, roundness, raceway, warnings=list(_warnings(job, item, raceway)))


def _warnings(job: Data, item: Data, raceway: str) -> Iterator[str]:
    others = (own for own in job["study"]["items"] if own is not item and own["kind"] != "refine")
    if names := ", ".join(own["name"] for own in others):
        yield f"Plain rings leave out {names}. Solve on the 3D parts to include them."
    if job["raceway"]:
        yield f"As a plain ring, {raceway} stands for the raceway {job['raceway']['label']}."
