"""The command that writes tolerances and fit classes to the drawing."""

from __future__ import annotations

from typing import Any

from ...document.drawings.exchange import dimensions, to_drawing
from ..qt import QT_TRANSLATE_NOOP, translate
from .drawing_matches import MatchesPanel

TITLE = QT_TRANSLATE_NOOP("Mash_ToDrawing", "Tolerances to drawing")
TIP = QT_TRANSLATE_NOOP(
    "Mash_ToDrawing",
    "Writes tolerances and fit classes to the TechDraw dimensions on the same faces.",
)


def available(doc: Any) -> bool:
    return bool(dimensions(doc))


def open_panel(doc: Any) -> None:
    title, tip = translate("Mash_ToDrawing", TITLE), translate("Mash_ToDrawing", TIP)
    MatchesPanel(doc, title, tip, "ToDrawing", to_drawing).show()
