"""Real clicks on the model, the toolbar and the panels, counted."""

import user
from PySide import QtCore, QtGui

Qt, Event = QtCore.Qt, QtCore.QEvent


class Mouse:
    def __init__(self):
        self.clicks = 0

    def on_model(self, point, ctrl=False, double=False):
        window = user.window.findChild(QtGui.QMdiArea).activeSubWindow()
        canvas = window.findChild(QtGui.QGraphicsView).viewport()
        x, y = user.pixel_of(point)
        self._click(canvas, QtCore.QPoint(x, canvas.height() - 1 - y), ctrl, double)
        user.wait(0.6)  # or FreeCAD takes the next for a double-click

    def on_toolbar(self, text):
        bar = user.window.findChild(QtGui.QToolBar, "Mash")
        user.wait(0.4)  # FreeCAD enables commands on a timer
        (button,) = (b for b in bar.findChildren(QtGui.QToolButton) if b.text() == text)
        self._press(button)

    def on_button(self, text):
        buttons = user.window.findChildren(QtGui.QPushButton)
        (button,) = (b for b in buttons if b.isVisible() and b.text().replace("&", "") == text)
        self._press(button)

    def _press(self, button):
        assert button.isEnabled() and not button.visibleRegion().isEmpty(), button.text()
        self._click(button, QtCore.QPoint(8, button.height() // 2))

    def _click(self, widget, at, ctrl=False, double=False):
        self.clicks += 1
        keys = Qt.ControlModifier if ctrl else Qt.NoModifier
        left, none = Qt.LeftButton, Qt.NoButton
        events = [(Event.MouseMove, none, none), (Event.MouseButtonPress, left, left)]
        events += [(Event.MouseButtonRelease, left, none)]
        events += [(Event.MouseButtonDblClick, left, left), events[-1]] * double
        for kind, button, held in events:
            event = QtGui.QMouseEvent(kind, QtCore.QPointF(at), button, held, keys)
            QtGui.QApplication.sendEvent(widget, event)
        user.wait()
