"""Each library method's example, with the data of its plots."""

import time

from freecad_mash.jobs.calculation import answer
from freecad_mash.library import pint_number, read_inputs
from freecad_mash.methods import catalogue
from tests.benchmarks.table import target

LONG = ("screw-compressor", "turbomolecular-pump")


def main(folder):
    print("Methods: each example, once its modules are loaded")
    for method in map(catalogue.find, catalogue.families()):
        start = time.perf_counter()
        inputs, _ = read_inputs(method, method.example, pint_number)
        answer(method, "", inputs, True, lambda stage: None)
        target(f"s, {method.id}", time.perf_counter() - start, most=10 if method.id in LONG else 1)
