"""Pairing of measured parts: the whole method, with its random assemblies."""

import time

import numpy as np

from freecad_mash.jobs.calculation import answer
from freecad_mash.library import pint_number, read_inputs
from freecad_mash.methods import catalogue
from tests.benchmarks.table import target

SIZES = {"fit_diameter": 40, "fit_length": 30, "hub_outer_diameter": 60}
AMPLITUDES = 0.5 * np.r_[1, 0.5, 0.4 * (4 / np.arange(4, 16)) ** 2]  # of orders 2 to 15, µm

# Parts in each batch, mean interference in µm, and the most seconds.
CASES = ((50, 20, 3), (50, 10, 5), (50, 5, 15), (200, 20, 20), (200, 10, 40), (500, 20, 90))


def batch(random, count, deviation):
    return [
        {"part": part, "deviation": size, "order": order, "amplitude": usual * random.rayleigh(0.8)}
        | {"phase": random.uniform(0, 360)}
        for part, size in enumerate(random.normal(deviation, 1.5, count))
        for order, usual in enumerate(AMPLITUDES, 2)
    ]


def paired(**given):
    """In this process, whose CPU time is measured; `calculate` would use the worker."""
    method = catalogue.find("press-fit-pairing")
    inputs, _ = read_inputs(method, SIZES | given, pint_number)
    return answer(method, "", inputs, False, lambda stage: None).data["results"]


def main(folder):
    paired(shafts=[("S", 40.01)], hubs=[("H", 40)])
    for count, interference, most in CASES:
        random = np.random.default_rng(count)
        parts = {"shafts": batch(random, count, interference), "hubs": batch(random, count, 0)}
        print(f"Pairing {count} x {count} parts, {interference} um of interference")
        for criterion in ("holding_torque", "peak_pressure", "roundness"):
            start = time.process_time()
            found = paired(**parts, criterion=criterion)
            seconds = time.process_time() - start
            target(f"s of CPU by {criterion}, gain {found['gain']:.0%}", seconds, most=most)
