"""1000 joints of a production run on the 3D parts, beside full solves of some of them."""

import os
import time

import FreeCAD
import numpy as np

import freecad_mash as mash
from tests.benchmarks.table import target
from tests.support import production

CASES = {"plain": (3.0, "6 um"), "stepped": (3.5, "4 um"), "bearing": (2.5, "3 um")}


def timed(work, *arguments):
    """What it returns, and the wall and CPU seconds, the worker's among them."""
    wall, cpu = time.perf_counter(), sum(os.times()[:4])
    found = work(*arguments)
    return found, np.array([time.perf_counter() - wall, sum(os.times()[:4]) - cpu])


def compare(name, size, roundness):
    doc = FreeCAD.newDocument()
    study, _, fit, raceway = case = getattr(production, name)(doc)
    study.object.ElementSize = size
    forms = {"shaft_roundness": roundness, "bore_roundness": roundness}
    result, run = timed(mash.make_production_run(fit, 1000, raceway=raceway, **forms).solve)
    joints, model = result.joints(), result._data["model"]
    partly = np.mean((joints["contact_share"] < 0.999) & ~joints["loose"])
    print(
        f"\n{name}: {model['unknowns']} unknowns, {model['vertices']} vertices on the fit; "
        f"{partly:.0%} of the joints bear in part and {joints['loose'].mean():.1%} are loose"
    )
    times, errors = [], []
    for index in production.telling(result):
        full, seconds = timed(production.in_full, *case, result, index)
        times.append(seconds)
        errors.append({key: abs(joints[key][index] / value - 1) for key, value in full.items()})
    one = np.median(times, axis=0)
    for what, (wall, cpu) in {"the run": run, "a full solve": one}.items():
        print(f"  {what:20}{wall:7.1f} s, {cpu:.1f} s of CPU")
    for kind, ratio in zip(("wall", "CPU"), run / one, strict=True):
        target(f"full solves for 1000 joints, by {kind} time", ratio, most=50)
    for key in errors[0]:
        worst = 100 * max(error[key] for error in errors)
        target(f"% off in {key.replace('_', ' ')}, at worst", worst, most=3)
    FreeCAD.closeDocument(doc.Name)


def main(folder):
    for name, case in CASES.items():
        compare(name, *case)
