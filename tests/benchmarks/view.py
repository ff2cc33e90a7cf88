"""How long a large result takes to appear in the real GUI, and to answer its controls."""

import json
import shutil
from contextlib import closing

import FreeCAD

from tests.benchmarks.table import target
from tests.gui.session import Session
from tests.support.bracket import bracket_study


def main(folder):
    if not (shutil.which("xvfb-run") and shutil.which("freecad")):
        print("The view needs freecad and xvfb-run.")
        return
    doc, path = FreeCAD.newDocument("Bracket"), folder / "bracket.FCStd"
    unknowns = bracket_study(doc).solve(2.1).summary()["unknowns"]
    doc.StudyResult.Visibility = False
    doc.saveAs(str(path))
    FreeCAD.closeDocument(doc.Name)
    print(f"View of the bracket: {unknowns} unknowns, until the frame is on the screen")
    measure(path, folder)


def measure(path, folder):
    (folder / "home").mkdir()
    with closing(Session(folder / "home")) as session:
        session.call("view_timing", "take", str(path), str(folder / "times.json"))
    for what, (seconds, cpu) in json.loads((folder / "times.json").read_text()).items():
        target(f"s to {what} (CPU {cpu:.2f} s)", seconds, most=2)
