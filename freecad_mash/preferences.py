"""The user's preferences, as FreeCAD stores them. Outside FreeCAD the defaults hold.

They say where programs are, what panels start with and how things look. A macro states every
value that it solves with, so it gives the same result under any preferences.
"""

from __future__ import annotations

import sys
from typing import Any

GROUP = "User parameter:BaseApp/Preferences/Mod/Mash"

#: By entry of `resources/preferences.ui`. `Material` counts through `document.materials.NAMED`.
DEFAULTS: dict[str, Any] = {
    "Material": 0,
    "FitFriction": 0.12,
    "ContactFriction": 0.0,
    "Fit": "H7/s6",
    "LabelFontSize": 0,
    "OpenReport": False,
    "Gmsh": "",
    "Python": "",
}
_GETTERS = {bool: "GetBool", int: "GetInt", float: "GetFloat", str: "GetString"}


def preference(entry: str) -> Any:
    default, freecad = DEFAULTS[entry], sys.modules.get("FreeCAD")
    if not hasattr(freecad, "ParamGet"):
        return default
    assert freecad
    value = getattr(freecad.ParamGet(GROUP), _GETTERS[type(default)])(entry, default)
    return (value.strip() or default) if isinstance(value, str) else value


def label_font_size(automatic: int) -> int:
    """The size of labels on the model in points; `automatic` where the user has chosen none."""
    return max(preference("LabelFontSize"), 0) or automatic
