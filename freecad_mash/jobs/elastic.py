"""A chain with elastic links: its closing dimension, and what the deformations add to its result.

The chain's job has `studies`. Each has a `name`, its `readings` and `drivers`, and once it is
traced the `response`; see `studies.deformations`. Here a driver has `name`, `item`, `unit` (mm for
a fit) and `terms`: pairs of a link's index and its factor. So a size has one sample, wherever it
acts. Sizes that act only through a study are links with the ratio 0.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from functools import partial

import numpy as np

from ..solvers.chains.response import Driver, deformations, onset
from ..solvers.chains.sampling import SAMPLES, simulate, wilson_interval
from ..solvers.chains.stackup import Link, stack_up
from ..wording import number
from .outcome import Note
from .record import Data

ASSUMPTIONS = [
    "Elastic links are read from solves of their study with all its loads and heat, one "
    "interference or load varied at a time. The effects are added, which solves at the corners of "
    "the tolerances confirm. Each size has one sample, in the chain and in all its fits.",
    "A fit that goes loose deforms nothing. The worst case and Monte Carlo follow that bend; RSS "
    "continues the slope of the mean assembly past it.",
    "The nominal is that of the rigid parts as drawn. A deformation is a mean over its faces, so "
    "it leaves out tilt and ovality.",
]


def request(study: Data, links: Sequence[Link]) -> Data:
    """The job of `studies.deformations`, without the study's result."""
    drivers = [asdict(_driver(each, links)) | {"item": each["item"]} for each in study["drivers"]]
    return {"drivers": drivers, "readings": study["readings"]}


def _driver(driver: Data, links: Sequence[Link]) -> Driver:
    return Driver.of(driver["name"], driver["unit"], [(links[i], c) for i, c in driver["terms"]])


def closing(studies: Sequence[Data], links: Sequence[Link], sizes: np.ndarray) -> np.ndarray:
    """The closing dimension (n,) of sizes (links, n)."""
    found = np.array([link.ratio for link in links]) @ sizes
    for study in studies:
        ratios = [reading["ratio"] for reading in study["readings"]]
        found += ratios @ _read(study, sizes)[: len(ratios)]
    return found


def _driven(driver: Data, sizes: np.ndarray) -> np.ndarray:
    return np.sum([factor * sizes[index] for index, factor in driver["terms"]], axis=0)


def _read(study: Data, sizes: np.ndarray) -> np.ndarray:
    values = [_driven(driver, sizes) for driver in study["drivers"]]
    return deformations(study["response"], np.reshape(values, (-1, sizes.shape[1])))


def describe(job: Data, links: Sequence[Link]) -> Data:
    """The summary's keys for elastic links, from the same assemblies as the closing dimension."""
    sampled = partial(simulate, links, job.get("samples", SAMPLES), job.get("seed", 0))
    rows, fits = [], []
    for study in job["studies"]:
        for index, reading in enumerate(study["readings"]):
            run = sampled(lambda sizes, own=study, i=index: _read(own, sizes)[i])  # type: ignore[misc]
            found = run.summary((None, None))
            rows.append(
                {key: reading[key] for key in ("name", "what", "ratio")}
                | {"study": study["name"]}
                | {key: found[key] for key in ("mean", "sigma", "low", "high")}
            )
        for index, driver in enumerate(study["drivers"]):
            if driver["unit"] == "mm":
                values = sampled(partial(_driven, driver)).values
                fits.append(_fit(study, index, _driver(driver, links), values))
    rigid = stack_up(links)
    return {
        "linear": False,
        "elastic_links": rows,
        "fits": fits,
        "rigid": {key: getattr(rigid, key) for key in ("mean", "sigma", "worst_min", "worst_max")},
        "elastic_error": sum(study["response"]["error"] for study in job["studies"]),
    }


def _fit(study: Data, index: int, driver: Driver, values: np.ndarray) -> Data:
    curve = study["response"]["curves"][index]
    pressures = [row[len(study["readings"]) + index] for row in curve["values"]]
    grips = onset(curve["knots"], pressures)
    loose = 0 if grips is None else int(np.count_nonzero(values <= grips + 1e-9))
    return {
        "name": driver.name,
        "study": study["name"],
        "least": driver.band[0],
        "mean": driver.mean,
        "most": driver.band[1],
        "loose_below": grips,
        "loose_fraction": loose / len(values),
        "loose_fraction_interval": wilson_interval(loose, len(values)),
    }


def doubts(job: Data, summary: Data) -> Iterator[str]:
    for study in job["studies"]:
        yield from (f"{study['name']}: {text}" for text in study["response"]["warnings"])
    for fit in summary["fits"]:
        if fit["loose_below"] is not None and fit["loose_below"] > fit["least"] + 1e-6:
            yield (
                f"{fit['name']} is loose in {number(100 * fit['loose_fraction'], 3)} % of the "
                "assemblies, and deforms nothing there."
            )


def notes(data: Data) -> Iterator[Note]:
    readings = (reading for study in data.get("studies", ()) for reading in study["readings"])
    for reading, row in zip(readings, data["summary"].get("elastic_links", ()), strict=True):
        low, mean, high = (microns(row[key]) for key in ("low", "mean", "high"))
        lines = [f"{row['name']}: {mean} µm", f"{low} to {high} µm in 99.73 %"]
        yield Note(reading["point"], lines[: 1 + (low != high)])


def microns(length: float) -> str:
    return f"{round(1e3 * length, 2) + 0.0:+.2f}"
