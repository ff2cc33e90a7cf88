"""Solve variants of a document, on local processes or a Dask cluster.

The variants are every combination of the files, the rows of --table, and the values of each
--set. DIR gets sweep.csv with a row for each, plots and a report. A variant that fails is a row
with its reason. The same command goes on from where an earlier one was stopped.
"""

from __future__ import annotations

import os
import signal
import sys
from pathlib import Path

from ...errors import InputError
from ...jobs.sweeps.result import SweepResult
from ...jobs.worker import target
from ...reports.sweeps import job
from ...status import DONE, FAILED, NOT_MET
from ..arguments import Parser
from ..freecad import on_signal
from ..output import near, show

_USAGE = "mash sweep MODEL.FCStd... [--set Object.Property=A,B,C]... [--table FILE] [options]"


def _parser() -> Parser:
    parser = Parser("sweep", __doc__, _USAGE)
    add = parser.add_argument
    add("models", nargs="+", metavar="MODEL.FCStd")
    add("--set", action="append", default=[], metavar="Object.Property=A,B", help="values to try")
    add("--table", metavar="FILE", help="a row for each variant, headed Object.Property")
    add("--out", default="out", metavar="DIR", help="where to write (default: out)")
    add("--workers", type=int, metavar="N", help="how many variants to solve at once")
    add("--scheduler", metavar="ADDRESS", help="solve on this Dask cluster")
    add("--plot", action="append", default=[], metavar="COLUMN", help="a result to plot")
    goal = parser.add_mutually_exclusive_group()
    goal.add_argument("--minimise", metavar="COLUMN", help="the best variant has least of this")
    goal.add_argument("--maximise", metavar="COLUMN", help="the best variant has most of this")
    add("--check", action="store_true", help="exit with 3 if a requirement fails in any variant")
    parser.add_json()
    return parser


def main(argv: list[str]) -> int:
    options = _parser().parse_intermixed_args(argv)
    goal, models = options.minimise or options.maximise, options.models
    request = {
        "name": f"Sweep of {Path(models[0]).stem}" if len(models) == 1 else "Sweep",
        "models": [os.path.realpath(target(model)) for model in models],
        "sets": list(map(_set, options.set)),
        "table": None if options.table is None else target(options.table),
        "out": target(options.out),
        "workers": options.workers,
        "scheduler": options.scheduler,
        "plots": options.plot,
        "goal": [goal, bool(options.maximise)] if goal else None,
        "copy": True,
        "freecad": "",
    }
    with on_signal(signal.SIGTERM, signal.default_int_handler):
        result = SweepResult(job.run(request, lambda stage: print(stage, file=sys.stderr)))
    found, marks = result.summary(), {True: "PASS", False: "FAIL", None: ""}
    lines = [
        result.name,
        *(f"  {marks[v.passed]:6}{v.subject}: {v.text}" for v in result.verdicts()),
    ]
    lines += [f"Wrote {near(path)}" for path in result.files]
    warnings = found.pop("warnings")
    if found["failed"]:
        warnings.append(f"{found['failed']} of the variants failed; sweep.csv gives the reasons.")
    show(options.json, lines, found, result.units(), warnings)
    if options.check and found["not_met"]:
        return NOT_MET
    return FAILED if not found["solved"] or (options.check and found["failed"]) else DONE


def _set(text: str) -> tuple[str, str]:
    name, equals, values = text.partition("=")
    if not equals:
        raise InputError(f"--set {text}: Write it like Box.Length=100,150,200.")
    return name.strip(), values
