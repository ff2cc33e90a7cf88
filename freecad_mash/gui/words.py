"""The method library's words in the user's language; English where there is no translation."""

from __future__ import annotations

import FreeCADGui

from ..methods.frame import Method
from .qt import translate


def method_title(method: Method) -> str:
    """A method brings its Russian title along, so a new one needs no entry in Mash_ru.ts."""
    if FreeCADGui.getLocale() == "Russian":
        return method.russian_title
    return translate("Mash_Methods", method.title)


def method_label(english: str) -> str:
    """The name of an input, a result or a choice."""
    return translate("Mash_Labels", english)
