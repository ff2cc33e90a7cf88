"""Finds the field that an error concerns, and shows the message under it."""

from __future__ import annotations

import re
import traceback
from collections.abc import Iterable
from typing import Any

from ...errors import InputError
from ..qt import BAD, Qt, QtGui, paragraph
from .fields import Field, Text

_CERTAIN = 9  # more than the words of any name


def error_label(name: str) -> Any:
    """In the theme's own text colour, which is legible whatever the theme."""
    label = paragraph()
    label.setObjectName(name)
    label.setTextInteractionFlags(Qt.TextSelectableByMouse)
    label.setStyleSheet(f"border: 2px solid {BAD}; border-radius: 3px; padding: 4px")
    return label


def culprit(error: Exception, fields: Iterable[Field], title: str) -> Any:
    """The widget of the field that refused its input, or else of the one that the message names.

    `title` is what messages call the object as a whole.
    """
    if not isinstance(error, InputError):
        return None
    shown = [each for field in fields for each in field.in_use() if each.anchor is not None]
    callers = [frame.f_locals.get("self") for frame, _ in traceback.walk_tb(error.__traceback__)]
    for caller in reversed(callers):
        if isinstance(caller, Field) and caller.anchor is not None:
            return caller.anchor
    message = re.sub(rf"^(the )?{re.escape(title.lower())}(:|(?= ha))", "", str(error).lower())
    cause = message.partition(". ")[0]
    for text in (cause.split(": ", 1)[-1], cause, message):  # without its subject; with the cure
        scores = [_mention(field, text) for field in shown]
        if scores and max(scores)[0]:
            return shown[scores.index(max(scores))].anchor
    return None


def put_under(widget: Any, note: Any) -> Any:
    """Gives the note a row of its own; returns the form that has it, if the widget is in one."""
    while widget.objectName() != "MashPanel" and (parent := widget.parentWidget()) is not None:
        for rows in parent.findChildren(QtGui.QFormLayout):
            for index in range(rows.count()):
                inner = rows.itemAt(index).layout()
                if rows.indexOf(widget) == index or (inner and inner.indexOf(widget) >= 0):
                    rows.insertRow(rows.getItemPosition(index)[0] + 1, note)
                    return rows
        widget = parent
    return None


def _mention(field: Field, text: str) -> tuple[int, int]:
    """How surely the text speaks of the field, and how early."""
    quoted = [element.label for element in getattr(field, "elements", ())]
    if isinstance(field, Text) and len(field.get()) > 2 and field.name != "Label":
        quoted.append(field.get())
        quoted += [word for word in re.findall(r"'(\w+)'", text) if word in field.get().lower()]
    found = [(0, 0)]
    if hasattr(field, "elements") and re.search(r"\bfaces?\b", text):
        found.append((1, -len(text)))
    for each in quoted:
        if place := re.search(rf"(?<!\w){re.escape(each.lower())}(?!\w)", text):
            found.append((_CERTAIN, -place.start()))
    for name in (field.name, field.keyword, field.label):
        words = re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).lower())
        places = [re.search(rf"\b{word}s?\b", text.replace("'", "")) for word in words]
        if len(name) > 2 and words and all(places):
            found.append((len(words), -min(place.start() for place in places if place)))
    return max(found)
