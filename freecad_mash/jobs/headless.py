"""Finding FreeCAD's console program, and how to start it on a task of `document.batch`."""

from __future__ import annotations

import codecs
import locale
import os
import shutil
import signal
import sys
from collections.abc import Iterator
from pathlib import Path

from .. import errors
from ..paths import PACKAGE

_NAMES = ("freecadcmd", "FreeCADCmd", "freecadcmd-python3", "freecad.cmd", "freecadcmd-daily")
_BUNDLES = (
    ("/Applications", "FreeCAD*.app"),
    ("~/Applications", "FreeCAD*.app"),
    ("~/Applications", "FreeCAD*.AppImage"),
    ("$ProgramFiles", "FreeCAD*"),
    ("$LOCALAPPDATA/Programs", "FreeCAD*"),
)
_INSIDE_A_BUNDLE = (".", "bin", "usr/bin", "Contents/Resources/bin", "Contents/MacOS")
HOW_TO_GET = (
    "Install FreeCAD 0.20.2 or newer ('apt install freecad', or from https://www.freecad.org), "
    "and put freecadcmd on the PATH or set MASH_FREECAD to it."
)
# FreeCAD would take arguments for its own options and files, so all goes by the environment.
START = "import os, runpy; runpy.run_path(os.environ.pop('MASH_START'))"


def find(hint: str = "") -> list[str]:
    """The command that starts FreeCAD without a GUI; MASH_FREECAD overrides the search,
    which starts in the folder `hint`."""
    if named := os.environ.get("MASH_FREECAD"):
        if command := _command(named):
            return command
        raise errors.MashError(
            f"MASH_FREECAD is {named!r}, which is no FreeCAD. Set it to freecadcmd, to a "
            "FreeCAD folder or to an AppImage, or unset it."
        )
    for place in filter(None, (hint, *_places())):
        if command := _command(place):
            return command
    raise errors.MashError(f"FreeCAD was not found. {HOW_TO_GET}")


def _places() -> Iterator[str]:
    yield from filter(None, map(shutil.which, _NAMES))
    for folder, pattern in _BUNDLES:
        found = Path(os.path.expanduser(os.path.expandvars(folder))).glob(pattern)
        yield from map(str, sorted(found, reverse=True))


def _command(place: str) -> list[str] | None:
    place = os.path.expanduser(place)
    inside = (os.path.join(place, folder, name) for folder in _INSIDE_A_BUNDLE for name in _NAMES)
    if not (program := shutil.which(place) or next(filter(None, map(shutil.which, inside)), None)):
        return None
    return [os.path.abspath(program), *["freecadcmd"] * program.lower().endswith(".appimage")]


def environment_for(program: str) -> dict[str, str]:
    """FreeCAD keeps its own Python and packages; the worker gets ours.

    FreeCAD 1.0 would adopt an active virtual environment, or the first python3 on the PATH.
    """
    environment = {k: v for k, v in os.environ.items() if k not in ("VIRTUAL_ENV", "PYTHONHOME")}
    if codecs.lookup(locale.getencoding()).name == "ascii":  # 1.0 could open no other file names
        environment["LC_ALL"] = "C.UTF-8"
    return environment | {
        "PATH": os.pathsep.join([os.path.dirname(program), *os.get_exec_path()]),
        "MASH_PYTHON": os.environ.get("MASH_PYTHON") or sys.executable,
        "MASH_START": str(PACKAGE / "cli" / "bootstrap.py"),
    }


def ending(status: int) -> str:
    if status < 0:
        return f"FreeCAD crashed or was killed ({signal.strsignal(-status)})."
    return f"FreeCAD ended early, with status {status}."
