"""Which Python runs the worker: the one Mash was installed in, else FreeCAD's own."""

from __future__ import annotations

import os
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from ..errors import MashError
from ..preferences import preference

#: The folder that holds `freecad_mash` and `mesh`: a checkout, or a site-packages folder.
ROOT = Path(__file__).resolve().parents[2]


def worker_python() -> str:
    """The path of the worker's Python; MASH_PYTHON or the preference overrides the search."""
    if chosen := os.environ.get("MASH_PYTHON"):
        if not (found := shutil.which(chosen)):
            raise MashError(
                f"MASH_PYTHON names {chosen}, which is no program. Correct or unset it."
            )
        return found
    if chosen := preference("Python"):
        if not (found := shutil.which(os.path.expanduser(chosen))):
            raise MashError(
                f"The Python in Mash's preferences, {chosen}, is no program. Correct or clear it."
            )
        return found
    for candidate in _candidates():
        if candidate.is_file() and os.access(candidate, os.X_OK):
            return str(candidate)
    raise MashError(
        "No Python was found to run Mash's solvers. Set MASH_PYTHON to one with numpy and scipy."
    )


def _candidates() -> Iterator[Path]:
    running = Path(sys.executable)
    if running.name.lower().startswith("python"):
        yield running
    environments = [ROOT / ".venv", *(p for p in ROOT.parents if (p / "pyvenv.cfg").is_file())]
    for environment in environments:
        yield environment / "bin" / "python"
        yield environment / "Scripts" / "python.exe"
    version = f"python{sys.version_info.major}.{sys.version_info.minor}"
    for folder in (running.parent, Path(sys.prefix, "bin"), Path(sys.prefix)):
        yield from (folder / name for name in (version, "python3", "python", "python.exe"))
