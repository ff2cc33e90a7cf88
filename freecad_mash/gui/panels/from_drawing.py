"""The command that reads tolerances from the drawing."""

from __future__ import annotations

from typing import Any

from ...document.drawings.exchange import dimensions, from_drawing
from ..qt import QT_TRANSLATE_NOOP, translate
from .drawing_matches import MatchesPanel

TITLE = QT_TRANSLATE_NOOP("Mash_FromDrawing", "Tolerances from drawing")
TIP = QT_TRANSLATE_NOOP(
    "Mash_FromDrawing",
    "Reads the tolerances of TechDraw dimensions onto the model's faces, for chains.",
)


def available(doc: Any) -> bool:
    return bool(dimensions(doc))


def open_panel(doc: Any) -> None:
    title, tip = translate("Mash_FromDrawing", TITLE), translate("Mash_FromDrawing", TIP)
    MatchesPanel(doc, title, tip, "FromDrawing", from_drawing).show()
