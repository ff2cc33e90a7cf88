"""What FreeCAD loads at start-up. Everything else waits for the workbench or a Mash document."""

from __future__ import annotations

from typing import Any

import FreeCAD
import FreeCADGui

from ..document import views
from ..paths import RESOURCES

QT_TRANSLATE_NOOP = FreeCAD.Qt.QT_TRANSLATE_NOOP


class MashWorkbench(FreeCADGui.Workbench):
    MenuText = "Mash"
    ToolTip = QT_TRANSLATE_NOOP("Workbench", "Press fits, contact, stress and dimensional chains")
    Icon = str(RESOURCES / "icons" / "mash.svg")

    def Initialize(self) -> None:
        from . import commands

        commands.register()
        self.appendToolbar(QT_TRANSLATE_NOOP("Workbench", "Mash"), commands.toolbar())
        self.appendMenu(QT_TRANSLATE_NOOP("Workbench", "M&ash"), commands.menu())

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


def register() -> None:
    if _show not in views.listeners:
        views.listeners.append(_show)
        FreeCADGui.addLanguagePath(str(RESOURCES / "translations"))
        FreeCADGui.updateLocale()
        FreeCADGui.addWorkbench(MashWorkbench())
        FreeCADGui.addIconPath(str(RESOURCES / "icons"))
        FreeCADGui.addPreferencePage(str(RESOURCES / "preferences.ui"), "Mash")  # read when shown


def _show(obj: Any) -> None:
    from . import view_providers

    view_providers.provide(obj)
