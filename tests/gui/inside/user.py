"""What a user does and sees."""

import subprocess
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import FreeCAD
import FreeCADGui
import numpy as np
from PySide import QtCore, QtGui

loaded_at_start = set()
window = FreeCADGui.getMainWindow()


@contextmanager
def fresh_start():
    """Afterwards no document is left, and no traceback may have reached the report view."""
    arrange_window()
    log = window.findChild(QtGui.QTextEdit, "Report view")
    log.clear()
    try:
        yield
    finally:
        for name in list(FreeCAD.listDocuments()):
            FreeCAD.closeDocument(name)
        wait()
    assert "Traceback" not in log.toPlainText(), log.toPlainText()
    assert not FreeCADGui.Control.activeDialog()


def arrange_window():
    """A small laptop's screen, without the console and the report view."""
    wait()
    window.showNormal()
    window.setGeometry(0, 0, 1366, 768)
    docks = {dock.objectName(): dock for dock in window.findChildren(QtGui.QDockWidget)}
    for name in ("Python console", "Report view"):
        docks[name].hide()
    tree = docks.get("Model", docks.get("Combo View"))
    tree.show()
    window.resizeDocks([tree], [400], QtCore.Qt.Horizontal)  # so that no panel widens it
    wait()


def wait(seconds=0.05):
    end = time.monotonic() + seconds
    for _ in range(3):
        FreeCADGui.updateGui()
        QtCore.QCoreApplication.sendPostedEvents(None, QtCore.QEvent.DeferredDelete)
    while time.monotonic() < end:
        time.sleep(0.01)
        FreeCADGui.updateGui()


def scratch(name):
    return Path(tempfile.mkdtemp(), name)


def headless(source):
    """Runs a macro in FreeCAD without its GUI."""
    script = scratch("headless.py")
    script.write_text(f"import FreeCAD as App\n{source}\nprint('all done')", encoding="utf-8")
    done = subprocess.run(["freecadcmd", script], capture_output=True, text=True, input="")
    assert "all done" in done.stdout, done.stdout[-1000:] + done.stderr


def select(*refs):
    FreeCADGui.Selection.clearSelection()
    for ref in refs:
        FreeCADGui.Selection.addSelection(*(ref if isinstance(ref, tuple) else (ref,)))
    wait()


def can(command):
    return FreeCADGui.Command.get(f"Mash_{command}").isActive()


def run(command, *refs):
    if FreeCADGui.activeWorkbench().name() != "MashWorkbench":
        FreeCADGui.activateWorkbench("MashWorkbench")
    select(*refs)
    assert can(command), command
    FreeCADGui.runCommand(f"Mash_{command}")
    wait()


def double_click(obj):
    obj.ViewObject.doubleClicked()
    wait()


def delete(obj):
    select(obj)
    FreeCADGui.runCommand("Std_Delete")
    wait()


def widgets(name):
    return window.findChild(QtGui.QWidget, "MashPanel").findChildren(QtGui.QWidget, name)


def widget(name):
    return widgets(name)[0]


def listed(name):
    lists = (w.model() for w in widgets(name))  # PySide may give a stale wrapper for an item
    return [rows.index(row, 0).data() for rows in lists for row in range(rows.rowCount())]


def enter(**values):
    """Types into fields, ticks boxes and picks from lists."""
    for name, value in values.items():
        field = widget(name)
        if isinstance(field, QtGui.QCheckBox):
            if field.isChecked() != value:
                field.click()
        elif isinstance(field, QtGui.QComboBox):
            assert field.findText(value) >= 0, value
            field.setCurrentIndex(field.findText(value))
        else:
            assert field.isVisible() and field.isEnabled(), name
            field.selectAll()
            for letter in value:
                key = QtGui.QKeyEvent(QtCore.QEvent.KeyPress, 0, QtCore.Qt.NoModifier, letter)
                QtGui.QApplication.sendEvent(field, key)
            QtGui.QApplication.sendEvent(field, QtGui.QFocusEvent(QtCore.QEvent.FocusOut))
        wait(0)


def button(name):
    """The box of a panel that has just closed may be deleted while it is looked at."""
    for _ in range(20):
        for box in window.findChildren(QtGui.QDialogButtonBox):
            with suppress(RuntimeError):
                found = box.isVisible() and box.button(getattr(QtGui.QDialogButtonBox, name))
                if found and found.isVisible():
                    return found
        wait()
    raise AssertionError(f"No {name} button is shown")


def press(name):
    try:
        button(name).click()
    except AssertionError:
        # Rarely PySide hides the box behind the wrapper of a dead widget that had its address.
        from freecad_mash.gui.panels.task import Task

        if not Task.current or name not in set(Task.current.buttons) - {"Apply"}:
            raise
        (Task.current.accept if name in ("Ok", "Open") else Task.current.reject)()
    wait()


def ok():
    press("Ok")
    assert not FreeCADGui.Control.activeDialog(), error()


def answer_file_dialog(path):
    """Types the path into the next file dialog."""

    def answer():
        if dialog := QtGui.QApplication.activeModalWidget():
            dialog.findChild(QtGui.QLineEdit, "fileNameEdit").setText(str(path))
            dialog.accept()
        else:
            QtCore.QTimer.singleShot(50, answer)

    answer()


def icon(obj):
    wait()
    return obj.ViewObject.Icon.pixmap(32).toImage()


def error():
    return widget("Error").text()


def findings():
    return " ".join(label.text() for label in widgets("Findings"))


def view():
    return FreeCADGui.ActiveDocument.ActiveView


def look(direction="viewIsometric"):
    view().setAnimationEnabled(False)
    getattr(view(), direction)()
    view().fitAll()
    wait(0.5)


def screen():
    wait(0.1)
    return QtGui.QApplication.primaryScreen().grabWindow(window.winId()).toImage()


def picture():
    """The 3D view as it is on the screen: (rows, columns, 3), the bottom row first."""
    area = window.findChild(QtGui.QMdiArea).activeSubWindow().widget()
    frame = QtCore.QRect(area.mapTo(window, QtCore.QPoint()), area.size())
    image = screen().copy(frame).convertToFormat(QtGui.QImage.Format_RGBA8888)
    pixels = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), -1, 4)
    return pixels[::-1, :, :3].astype(int)


def pixel_of(point):
    return tuple(view().getPointOnScreen(FreeCAD.Vector(*point)))


def colour_at(point):
    x, y = pixel_of(point)
    return picture()[y, x]


def ok_and_solve(seconds=150):
    """Presses "OK and solve", and waits until the work has ended."""
    shown = window.findChildren(QtGui.QPushButton, "AcceptAndSolve")
    next(button for button in shown if button.isVisible()).click()
    wait(0.2)
    assert not error(), error()
    end = time.monotonic() + seconds
    while widget("Stage").isVisible() and time.monotonic() < end:
        wait()


def blamed():
    """The name of the input that the shown error stands under; None if it is on top."""
    notes = [note for note in widgets("FieldError") if note.isVisible()]
    if not notes:
        return None
    inputs = (QtGui.QLineEdit, QtGui.QComboBox, QtGui.QAbstractItemView)
    panel = window.findChild(QtGui.QWidget, "MashPanel")

    def top(each):
        return each.mapTo(panel, QtCore.QPoint()).y()

    shown = [w for w in panel.findChildren(QtGui.QWidget) if isinstance(w, inputs)]
    above = [w for w in shown if w.isVisible() and w.objectName() and top(w) < top(notes[0])]
    return max(above, key=top).objectName()
