"""Pictures of a method's panel and drawing; see `tests.gui.look_at`."""

import runpy
from pathlib import Path

import FreeCAD
import user

from freecad_mash.document.base import features
from freecad_mash.document.calculations.calculation import Calculation


def take(macro, folder):
    runpy.run_path(macro, {"doc": FreeCAD.newDocument("Look")})
    user.look()
    for calculation in features(FreeCAD.ActiveDocument.Objects, Calculation):
        user.double_click(calculation.object)
        tabs = user.widget("Tabs")
        for index in range(tabs.count()):
            tabs.setCurrentIndex(index)
            user.wait(0.2)
            stem = Path(folder, f"{calculation.object.Name}-{tabs.tabText(index)}")
            user.window.findChild(user.QtGui.QWidget, "MashPanel").grab().save(f"{stem}.png")
        tabs.setCurrentIndex(0)
        user.screen().save(str(Path(folder, f"{calculation.object.Name}.png")))
        user.press("Cancel")
