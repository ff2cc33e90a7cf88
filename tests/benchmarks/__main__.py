"""`python -m tests.benchmarks [GROUP]...` runs Mash beside its peers; all groups by default."""

import sys
import tempfile
from importlib import import_module
from pathlib import Path

import tests.conftest  # noqa: F401  makes FreeCAD importable

# A group is a module here with `main(folder)`. They are read, since importing them all is slow.
GROUPS = [
    path.stem
    for path in sorted(Path(__file__).parent.glob("[!_]*.py"))
    if "\ndef main(folder" in path.read_text("utf-8")
]

for group in sys.argv[1:] or GROUPS:
    if group not in GROUPS:
        sys.exit(f"There is no group {group!r}. Choose from {', '.join(GROUPS)}.")
    with tempfile.TemporaryDirectory(prefix="mash-bench-") as folder:
        import_module(f"tests.benchmarks.{group}").main(Path(folder))
