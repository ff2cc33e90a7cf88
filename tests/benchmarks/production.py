"""Production runs of 10 000 plane joints, and a sample of each against full solves."""

import time

import numpy as np

from freecad_mash.jobs.calculation import answer
from freecad_mash.methods import catalogue
from freecad_mash.solvers.chains import iso286
from freecad_mash.solvers.fits import plane, plane_lot, production
from freecad_mash.solvers.fits.rings import Ring
from tests.benchmarks.table import target

JOINTS, CHECKED = 10_000, 100
RUNS = (  # what, fit, the hub's outside in mm, the roundness of each part in µm
    ("round parts", "H7/s6", 80, 0),
    ("a heavy fit", "H7/s6", 80, 8),
    ("a light fit", "H6/n5", 80, 4),
    ("a bearing ring", "M6/k5", 46, 3),
    ("a transition fit", "H7/k6", 80, 4),
    ("a thin ring that barely touches", "H7/k6", 46, 4),
)


def worst_error(fit, outside, roundness):
    preset = production.FormScatter.preset(roundness / 1000)
    scatter = production.Scatter(iso286.fit(40, fit), "normal", preset, preset)
    lot = production.draw_lot(scatter, CHECKED)
    joints = Ring(40, 0, 210e3, 0.3), Ring(40, outside, 210e3, 0.3), lot.interference, lot.mismatch
    found, full = plane_lot.solve_joints(*joints), plane.solve_plane(*joints)
    pairs = (
        (found.mean_pressure, full.mean_pressure),
        (found.peak_pressure, full.peak_pressure),
        (found.hub_von_mises, full.hub.von_mises),
        (found.hub_roundness, full.hub.roundness),
    )
    return max(np.max(abs(own - true) / np.maximum(true, 1e-12)) for own, true in pairs)


def main(folder):
    print(f"Production: {JOINTS} plane joints of 40 mm, with the statistics")
    method = catalogue.find("press-fit-yield")
    for what, fit, outside, roundness in RUNS:
        start, cpu = time.perf_counter(), time.process_time()
        inputs = {"fit_diameter": 40, "fit_length": 30, "hub_outer_diameter": outside, "fit": fit}
        inputs |= {"shaft_roundness": roundness, "hub_roundness": roundness}
        inputs |= {"friction_scatter": 0.1, "samples": JOINTS}
        found = answer(method, "", inputs, True, lambda stage: None).found
        seconds, cpu = time.perf_counter() - start, time.process_time() - cpu
        print(
            f" {what}: {fit} in {outside} mm, roundness {roundness} um; "
            f"{found.partial_contact_fraction:.0%} bear in part, "
            f"{found.loose_fraction:.0%} are loose"
        )
        target(f"s ({cpu:.2f} s of CPU)", seconds, most=10)
        error = worst_error(fit, outside, roundness)
        target(f"%, the worst error in {CHECKED} joints", 100 * error, most=3)
