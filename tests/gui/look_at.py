"""Runs a macro on `doc` in the real GUI, and saves pictures of each calculation that it makes:

.venv/bin/python -m tests.gui.look_at FOLDER MACRO.py...
"""

import sys
import tempfile
from contextlib import closing
from pathlib import Path

from tests.gui.session import Session


def main(folder, *macros):
    Path(folder).mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as home, closing(Session(Path(home))) as session:
        for macro in macros:
            session.call("look_at", "take", str(Path(macro).resolve()), str(Path(folder).resolve()))


if __name__ == "__main__":
    main(*sys.argv[1:])
