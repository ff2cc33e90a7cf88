"""Qt, through FreeCAD's wrapper, whose QtGui carries the widgets on every build."""

from __future__ import annotations

import html
import sys
from collections.abc import Callable
from typing import Any

import FreeCAD
from PySide import QtCore, QtGui

__all__ = ["QT_TRANSLATE_NOOP", "Qt", "QtCore", "QtGui", "translate"]

Qt = QtCore.Qt
translate = FreeCAD.Qt.translate
QT_TRANSLATE_NOOP = FreeCAD.Qt.QT_TRANSLATE_NOOP

#: Legible on light and dark themes alike.
GOOD, BAD, DOUBTFUL = "#1a8f4a", "#d93a2f", "#c27400"


def later(call: Callable[[], object], milliseconds: int = 0) -> None:
    """Calls once the present event has been dealt with."""
    QtCore.QTimer.singleShot(milliseconds, lambda: call())  # Qt holds a method weakly


def trim(widget: Any, style: str) -> None:
    """Overrides the user's style sheet, if there is one; native widgets are left as they are."""
    if QtGui.QApplication.instance().styleSheet():
        widget.setStyleSheet(style)


def forget_when_deleted(widget: Any) -> None:
    """For a widget that FreeCAD hands over. PySide is not told of its end, and would later give
    its wrapper for a new widget at the same address."""
    for name in ("shiboken6", "shiboken2", "shiboken2.shiboken2"):
        if invalidate := getattr(sys.modules.get(name), "invalidate", None):
            widget.destroyed.connect(lambda *_, end=invalidate: end(widget))
            return


def caption(text: str) -> Any:
    """A label that never reads its text as HTML."""
    label = QtGui.QLabel(text)
    label.setTextFormat(Qt.PlainText)
    return label


def paragraph(text: str = "") -> Any:
    label = caption(text)
    label.setWordWrap(True)
    return label


def rich(markup: str, name: str) -> Any:
    """A paragraph of HTML, in which users' text must be escaped."""
    label = paragraph(markup)
    label.setObjectName(name)
    label.setTextFormat(Qt.RichText)
    label.setTextInteractionFlags(Qt.TextBrowserInteraction)
    label.setOpenExternalLinks(True)
    return label


def coloured(text: str, colour: str) -> str:
    return f'<span style="color: {colour}">{html.escape(text)}</span>'


def form_layout(parent: Any) -> Any:
    layout = QtGui.QFormLayout(parent)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setFieldGrowthPolicy(QtGui.QFormLayout.AllNonFixedFieldsGrow)
    return layout


def buttons(*names: str) -> int:
    """Standard buttons as a task panel must return them; Qt 6's flags are no integers."""
    flags = (getattr(QtGui.QDialogButtonBox, name) for name in names)
    return sum(int(getattr(flag, "value", flag)) for flag in flags)
