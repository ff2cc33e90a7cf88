"""Follows the manual's tutorials, checks the figures that they quote, and takes the screenshots."""

import math
import re
from pathlib import Path

import FreeCAD
import FreeCADGui
import models
import user
from mouse import Mouse
from PySide import QtCore, QtGui

from freecad_mash.methods import catalogue

DOCS = Path(__file__).resolve().parents[3] / "docs"
_STATUS_BAR = 738  # pixels from the top


class Reader(Mouse):
    """Has pasted a tutorial's model into the console."""

    def __init__(self, page, folder):
        super().__init__()
        self._folder = folder
        self._text = (DOCS / f"tutorial-{page}.md").read_text(encoding="utf-8")
        _open_workbench()
        exec(re.search(r"```python\n(.*?)```", self._text, re.S)[1], {})
        user.look()

    def solve(self):
        self.on_button("OK and solve")
        user.wait(0.3)
        while user.widget("Stage").isVisible():
            user.wait()
        assert not user.error(), user.error()

    def reads(self, pattern, quoted):
        """The figure that the tutorial quotes is in the panel, to what another mesh may change."""
        shown = re.sub("<.*?>", " ", user.findings())
        assert quoted in " ".join(self._text.split()), quoted
        found = re.search(pattern.replace("#", r"([\d.]*\d)"), shown)
        assert found and math.isclose(float(found[1]), float(quoted.split()[0]), rel_tol=0.04), (
            shown
        )

    def picks(self, from_above, from_below):
        user.look()
        self.on_model(from_above)
        user.view().setViewDirection((-1, 1, 1))
        user.view().fitAll()
        user.wait(0.3)
        self.on_model(from_below, ctrl=True)

    def save(self, name):
        _save(self._folder, name)


def _open_workbench():
    """On a plain background, which keeps the pictures small."""
    view = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/View")
    view.SetBool("Gradient", False)
    view.SetUnsigned("BackgroundColor", 0xC9D1DEFF)
    FreeCADGui.activateWorkbench("MashWorkbench")
    user.wait(0.3)


def _save(folder, name):
    user.wait(1)
    user.screen().copy(0, 0, 1366, _STATUS_BAR).save(f"{folder}/{name}.png")


def press_fit(folder):
    reader = Reader("press-fit", folder)
    reader.on_model((14.14, -14.14, 38))
    FreeCADGui.runCommand("Std_ToggleVisibility")  # Space
    user.wait(0.3)
    reader.on_model((-14.14, 14.14, 22), ctrl=True)
    reader.on_toolbar("Press fit")
    reader.save("press-fit-panel")
    reader.solve()
    reader.reads("pressure # MPa mean", "78 MPa")
    reader.reads("loosest it holds # N·m", "330 N·m")
    reader.reads("tightest .*? safety against yield #", "1.26")
    user.enter(Field="Contact pressure")
    reader.save("press-fit-result")
    bar = user.window.findChild(QtGui.QToolBar, "Mash")
    bar.grab(QtCore.QRect(QtCore.QPoint(), bar.sizeHint())).save(f"{folder}/toolbar.png")


def stress(folder):
    reader = Reader("stress", folder)
    reader.on_model((120, 7, 15))
    reader.on_toolbar("Supports")
    reader.on_button("OK")
    reader.on_model((30, 7, 30))
    reader.on_toolbar("Loads")
    user.enter(ForceZ="-2 kN")
    reader.save("stress-load")
    reader.solve()
    reader.reads("up to # MPa", "171 MPa")
    reader.reads("against yield #", "2.1")
    user.widget("ProbeTool").click()
    user.wait()
    reader.on_model((85, 0, 2))
    reader.save("stress-result")


def chain(folder):
    reader = Reader("chain", folder)
    upper_jaw, plate_top = (20, -16, 30), (-5, -31, 29.6)
    reader.picks((15, -16, 0), upper_jaw)
    reader.on_toolbar("Tolerance")
    user.enter(Upper="0.2", Lower="0")
    reader.on_button("OK")
    reader.picks((44, 0, 20), (44, 0, 0))
    reader.on_toolbar("Tolerance")
    user.enter(Source="ISO 286 class", IsoClass="h11")
    reader.on_button("OK")
    reader.picks(plate_top, (-5, -31, 20))
    reader.on_toolbar("Tolerance")
    user.enter(Upper="0.05", Lower="-0.05")
    user.look()
    reader.save("chain-tolerance")
    reader.on_button("OK")
    reader.picks(plate_top, upper_jaw)
    reader.on_toolbar("Chains")
    user.enter(HasMinimum=True, Minimum="0.3", HasMaximum=True, Maximum="0.8")
    reader.solve()
    user.look("viewFront")
    reader.reads("worst case of # to", "0.35 mm")
    reader.reads("to # mm is within", "0.78 mm")
    reader.reads("Fork length, # %", "60 %")
    reader.save("chain-result")


def calculation(folder):
    _open_workbench()
    doc, seat, bore = models.joint(overhang=20)
    user.look()
    user.run("Calculation", seat, bore)
    user.enter(Search="press-fit interference")
    user.press("Open")
    user.wait(0.5)
    user.press("Ok")
    user.wait(0.5)
    user.select()
    example = catalogue.find("press-fit").example
    doc.PressFit.Proxy.set(**{k: v for k, v in example.items() if isinstance(v, list)})
    user.double_click(doc.PressFit)
    _save(folder, "calculation")


def gearbox(folder, path):
    _open_workbench()
    doc = FreeCAD.openDocument(path)
    user.wait(0.5)
    FreeCADGui.ActiveDocument.toggleTreeItem(doc.GearSeat, 2)
    for splitter in user.window.findChildren(QtGui.QSplitter):
        splitter.setSizes([1, 0])  # the tree, without the property view
    _save(folder, "gearbox")
