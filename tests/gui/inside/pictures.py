"""The screenshots of the manual."""

import FreeCAD
import FreeCADGui
import models
import user
from PySide import QtCore, QtGui

from freecad_mash.methods import catalogue


def take(gearbox, folder):
    def save(name, top=98):
        user.wait(0.6)
        user.screen().copy(0, top, 1366, 738 - top).save(f"{folder}/{name}.png")

    FreeCADGui.activateWorkbench("MashWorkbench")
    docks = [dock for dock in user.window.findChildren(QtGui.QDockWidget) if dock.isVisible()]
    user.window.resizeDocks(docks, [300] * len(docks), QtCore.Qt.Horizontal)
    doc, seat, bore = models.joint(overhang=20)
    user.look()
    user.run("PressFit", seat, bore)
    save("press-fit-panel")
    user.ok()
    user.run("Solve")
    while user.widget("Stage").isVisible():
        user.wait()
    user.enter(Field="Contact pressure")
    save("press-fit-result")
    FreeCAD.closeDocument(doc.Name)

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
    save("calculation")
    FreeCAD.closeDocument(doc.Name)

    doc = FreeCAD.openDocument(gearbox)
    user.wait(0.5)
    FreeCADGui.ActiveDocument.toggleTreeItem(doc.GearSeat, 2)
    for splitter in user.window.findChildren(QtGui.QSplitter):
        splitter.setSizes([1, 0])  # the tree, without the property view
    save("gearbox", top=0)
