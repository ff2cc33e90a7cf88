"""The preferences page."""

import os

import FreeCAD
import FreeCADGui
import models
import user
from PySide import QtCore, QtGui

import freecad_mash as mash
from freecad_mash import preferences
from freecad_mash.document.materials import NAMED


def _in_the_preferences(act):
    failures = []

    def visit():
        dialog = QtGui.QApplication.activeModalWidget()
        try:
            page = dialog.findChild(QtGui.QWidget, "MashPreferences")
            found = {name: page.findChild(QtGui.QWidget, name) for name in preferences.DEFAULTS}
            act(found)
        except Exception as error:
            failures.append(error)
        dialog.accept()

    QtCore.QTimer.singleShot(300, visit)
    FreeCADGui.showPreferences("Mash", 0)
    assert not failures, failures


def each_preference_acts():
    def untouched(page):
        names = [page["Material"].itemText(i).lower() for i in range(page["Material"].count())]
        assert names == list(NAMED)

    def change(page):
        page["Material"].setCurrentIndex(list(NAMED).index("brass"))
        page["Fit"].setText("H7/u6")
        page["FitFriction"].setValue(0.2)
        page["ContactFriction"].setValue(0.05)
        page["LabelFontSize"].setValue(18)
        page["OpenReport"].setChecked(True)
        for name in ("Gmsh", "Python"):
            page[name].findChild(QtGui.QLineEdit).setText(f"/no/such/{name}")

    group, opened = FreeCAD.ParamGet(preferences.GROUP), []

    class Browser(QtCore.QObject):
        @QtCore.Slot(QtCore.QUrl)
        def open(self, url):
            opened.append(url.toLocalFile())

    browser = Browser()
    QtGui.QDesktopServices.setUrlHandler("file", browser, "open")
    overrides = {name: os.environ.pop(name, "") for name in ("MASH_GMSH", "MASH_PYTHON")}
    try:
        _in_the_preferences(untouched)
        assert {k: preferences.preference(k) for k in preferences.DEFAULTS} == preferences.DEFAULTS
        _in_the_preferences(change)
        assert preferences.label_font_size(10) == 18
        doc, seat, bore = models.joint()
        user.run("Contact", seat, bore)
        assert user.widget("Friction").text() == "0.05"
        user.press("Cancel")
        user.run("PressFit", seat, bore)
        assert user.widget("Material of Hub.").currentText() == "Brass"
        user.ok_and_solve()
        assert (doc.PressFit.Fit, doc.PressFit.Friction) == ("H7/u6", 0.2)
        assert "/no/such/Gmsh" in user.findings()
        group.RemString("Gmsh")
        user.run("Solve")
        assert "/no/such/Python" in user.findings()
        group.RemString("Python")
        ends = [models.face(doc.Shaft, (0, 0, z)) for z in (0, 20)]
        mash.tolerance(*ends, upper=0.1, lower=0)
        mash.make_chain(doc, "Size", ends).solve()
        path = user.scratch("size.html")
        user.answer_file_dialog(path)
        user.run("Report", doc.Size)
        assert opened == [str(path)], user.error()
    finally:
        QtGui.QDesktopServices.unsetUrlHandler("file")
        os.environ.update({name: value for name, value in overrides.items() if value})
        group.Clear()
        FreeCAD.saveParameter()  # the dialog has saved them, and headless runs read that file
