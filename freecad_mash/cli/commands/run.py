"""Solve a document, or run a macro, in headless FreeCAD.

For a document: solves every Mash object, and writes an annotated copy, an HTML report and a
VTU file for each study. The document itself is never changed.

For a macro: runs it once as a script. All that follows its name is passed to it.
"""

from __future__ import annotations

import argparse
import os
from pathlib import Path

from ...errors import InputError
from ...status import DONE, NOT_MET
from .. import freecad
from ..arguments import Parser
from ..output import near, show

_MACROS = (".py", ".fcmacro")
_USAGE = """mash run MODEL.FCStd [--set Object.Property=VALUE]... [--out DIR] [--check] [--json]
       mash run MACRO.py [ARG]..."""


def main(argv: list[str]) -> int:
    if argv and not argv[0].startswith("-") and _suffix(argv[0]) in _MACROS:
        _require_file(argv[0])
        return freecad.run_macro(argv)
    parser = Parser("run", __doc__, _USAGE)
    parser.add_argument("model", metavar="MODEL.FCStd")
    parser.add_argument(
        "--set",
        action="append",
        default=[],
        metavar="Object.Property=VALUE",
        help="change a property or a spreadsheet cell before solving",
    )
    parser.add_argument("--out", default="out", metavar="DIR", help="where to write (default: out)")
    parser.add_argument("--check", action="store_true", help="exit with 3 if a requirement fails")
    parser.add_json()
    return _solve(parser.parse_args(argv))


def _solve(options: argparse.Namespace) -> int:
    if _suffix(options.model) in _MACROS:
        raise InputError("These options are for a document. Put a macro's own after its name.")
    if _suffix(options.model) != ".fcstd":
        raise InputError(
            f"{options.model} is neither a FreeCAD document nor a macro. "
            "Give a .FCStd, .py or .FCMacro file."
        )
    _require_file(options.model)
    answer = freecad.ask(
        "solve",
        model=os.path.abspath(options.model),
        settings=options.set,
        out=os.path.abspath(os.path.expanduser(options.out)),
    )
    lines = [*answer["verdicts"], *(f"Wrote {near(path)}" for path in answer["files"])]
    show(options.json, lines, answer["results"], answer["units"], answer["warnings"])
    return NOT_MET if options.check and not answer["passed"] else DONE


def _suffix(name: str) -> str:
    return Path(name).suffix.lower()


def _require_file(name: str) -> None:
    try:
        open(name, "rb").close()
    except OSError as error:
        raise InputError(f"Cannot read {name}: {error.strerror}. Check the path.") from None
