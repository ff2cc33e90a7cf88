"""Reading a folder of CAD files. Like the command line, it reaches FreeCAD in a child process: so
the user's documents are not touched, and a file that crashes or hangs the reader is only a row."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from ...paths import PACKAGE
from ..frame import InputError, Run, SolveError

SUFFIXES = (".step", ".stp", ".iges", ".igs", ".brep", ".brp", ".fcstd")
MOST_FILES, MOST_IN_A_FILE, MOST_MEGABYTES, MOST_SECONDS = 500, 50, 100, 120

_COMMAND = (
    "import sys; sys.path.insert(0, sys.argv.pop(1));"
    "from freecad_mash.cli.main import main; sys.exit(main())"
)
_MACRO = (
    "import sys, freecad_mash.document.calculations.cad_files as files; files.main(sys.argv[1])"
)

Found = dict[str, Any]  # `name`, and a `fault` or else what `Silhouettes` holds


def cad_files(folder: str) -> list[Path]:
    path = Path(os.path.expanduser(folder))
    if not path.is_absolute():
        raise InputError(f"folder is {folder!r}. Give its full path.")
    try:
        files = sorted(p for p in path.iterdir() if p.suffix.lower() in SUFFIXES and not p.is_dir())
    except OSError as error:
        raise InputError(f"folder {path} cannot be read: {error.strerror}. Check it.") from None
    if not files:
        raise InputError(f"folder {path} has no STEP, IGES, BREP or FCStd file. Choose another.")
    if len(files) > MOST_FILES:
        raise InputError(f"folder has {len(files)} CAD files. Split it: {MOST_FILES} is the most.")
    return files


def read_folder(folder: str, direction: np.ndarray | None, run: Run) -> Iterator[Found]:
    files = cad_files(folder)
    found = {n: _failed(fault) for n, path in enumerate(files) if (fault := _unfit(path))}
    while len(found) < len(files):  # FreeCAD starts again after a file that stopped it
        with tempfile.TemporaryDirectory(prefix="mash-", ignore_cleanup_errors=True) as scratch:
            _read(files, found, direction, Path(scratch), run)
    for number, path in enumerate(files):
        shown = "".join(c if c.isprintable() else "?" for c in path.name)
        for part in found[number]:
            yield part | {
                "name": shown
                + f": {part['name']}" * (len(found[number]) > 1 and bool(part["name"]))
            }


def _failed(fault: str) -> list[Found]:
    return [{"name": "", "fault": fault}]


def _unfit(path: Path) -> str:
    if not (path.is_file() and os.access(path, os.R_OK)):
        return "it is no readable file"
    if not (size := path.stat().st_size):
        return "the file is empty"
    return f"the file is over {MOST_MEGABYTES} MB" * (size > MOST_MEGABYTES * 1e6)


def _read(
    files: list[Path],
    found: dict[int, list[Found]],
    direction: np.ndarray | None,
    scratch: Path,
    run: Run,
) -> None:
    """Adds to `found`, until all are read or one stops FreeCAD."""
    left = [(number, str(path)) for number, path in enumerate(files) if number not in found]
    along = None if direction is None else direction.tolist()
    order, macro, log = scratch / "order.json", scratch / "read.py", scratch / "log.txt"
    order.write_text(json.dumps({"files": left, "direction": along, "most": MOST_IN_A_FILE}))
    macro.write_text(_MACRO)
    with log.open("wb") as output:
        process = subprocess.Popen(
            [_python(), "-c", _COMMAND, str(PACKAGE.parent), "run", str(macro), str(order)],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            cwd=scratch,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    try:
        for number, _ in left:
            answer, stage = scratch / f"{number}.json", f"Reading file {number + 1} of {len(files)}"
            deadline = time.monotonic() + MOST_SECONDS
            while process.poll() is None and not answer.exists() and time.monotonic() < deadline:
                run.progress(stage)
                time.sleep(0.1)
            if answer.exists():
                found[number] = json.loads(answer.read_text())
                continue
            if not (scratch / "started").exists():
                said = " ".join(log.read_text(errors="replace").strip().splitlines()[-1:])
                raise SolveError(f"FreeCAD did not start to read folder. Run `mash doctor`. {said}")
            late = f"reading it took over {MOST_SECONDS} s"
            found[number] = _failed(late if process.poll() is None else "it made FreeCAD crash")
            return
    finally:
        process.terminate()  # it stops its FreeCAD in turn
        process.wait()


def _python() -> str:
    """Ours, unless this is FreeCAD itself."""
    if Path(sys.executable).name.lower().startswith("python"):
        return sys.executable
    names = (os.environ.get("MASH_PYTHON"), Path(sys.executable).with_name("python"), "python3")
    return next(filter(None, (shutil.which(name) for name in names if name)), "python")
