"""Tolerances to and from a TechDraw page, and summaries to spreadsheets, from their panels."""

import sys
from importlib import import_module
from pathlib import Path
from xml.etree import ElementTree

import FreeCAD
import FreeCADGui
import user

import freecad_mash as mash
from freecad_mash.gui.panels import from_drawing, to_drawing, to_spreadsheet

sys.path.append(str(Path(__file__).resolve().parents[3]))

from tests.support.drawings import cylinder, dimension, page, section, shaft, view
from tests.support.stacks import level, ring, size


def _open(command, doc):
    assert command.available(doc)
    command.open_panel(doc)
    user.wait(0.5)


def _printed(doc):
    """The texts on the page."""
    import_module("TechDrawGui").exportPageAsSvg(page(doc), str(path := user.scratch("page.svg")))
    texts = ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")
    return {(text.text or "").strip() for text in texts}


def tolerances_go_to_the_page_and_come_back():
    doc = FreeCAD.newDocument()
    part, hub = shaft(doc), ring(doc, "Hub", 10, 25, 30, 42)
    mash.make_study(doc).press_fit(cylinder(part, 10, 40), cylinder(hub, 10, 40), fit="H7/s6")
    size(part, 0, 15, 0, -0.0125)
    size(part, 15, 30, 0.1, 0)
    size(part, 45, 60, 0.005)
    front, cut = view([part], Scale=2, X=75), section([part, hub])
    cut.Scale, cut.X, cut.BaseView.X, cut.BaseView.Y = 2, 215, 150, 175
    steps = [
        dimension(front, "DistanceY", [place], X=50, Y=y)
        for place, y in (((10, -20), -45), ((15, -7), -15), ((6, 20), 45))
    ]
    for shown, y, place in ((front, 5, 75), (cut, 5, 75), (front, -20, -75)):
        dimension(shown, "DistanceX", [(-10, y), (10, y)], FormatSpec="⌀%.2w", Y=place)
    page(doc).ViewObject.doubleClicked()
    _open(to_drawing, doc)
    assert user.findings() == "5 to change, 0 the same, 1 left alone."
    user.widget("Matches").topLevelItem(2).setCheckState(0, user.QtCore.Qt.Unchecked)
    user.ok()
    assert [step.OverTolerance.Value for step in steps] == [0, 0.1, 0]
    doc.undo()
    assert steps[1].OverTolerance.Value == 0
    doc.redo()
    _open(to_drawing, doc)
    assert user.findings() == "1 to change, 4 the same, 1 left alone."
    user.ok()
    FreeCADGui.Selection.clearSelection()
    FreeCADGui.SendMsgToActiveView("ViewFit")
    user.wait(0.5)
    printed = _printed(doc)
    assert {"⌀20 s6", "⌀20 H7/s6", "-0.0125", "0", "+0.1"} <= printed, printed
    assert "+0" not in printed and any(text.endswith("0.005") for text in printed), printed

    steps[1].OverTolerance = 0.2
    _open(from_drawing, doc)
    user.ok()
    chain = mash.make_chain(doc, "Length", (level(part, 0), level(part, 30)))
    assert chain.solve().summary()["worst_max"] == 30.2

    _open(to_spreadsheet, doc)
    user.enter(Place="A CSV file")
    user.answer_file_dialog(path := user.scratch("it's.csv"))
    user.ok()
    assert "worst_max,30.2,mm" in path.read_text(encoding="utf-8-sig")
    _open(to_spreadsheet, doc)
    user.ok()
    user.wait(0.5)
    assert doc.Summary.get("A1") == "Length"
