"""The commands, and where they sit on the toolbar and in the menu."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import FreeCAD
import FreeCADGui

from ..document.studies.study import Study
from . import actions, icons, selection
from .panels import design_panel, fem_import, joint_finder, kits, production_form, sweep
from .panels.calculations import browser
from .panels.forms import FORMS
from .panels.task import Task
from .qt import QT_TRANSLATE_NOOP

_SEPARATOR = "Separator"


@dataclass
class Command:
    """`run` and `possible` take the active document."""

    name: str
    title: str
    tip: str
    run: Callable[[Any], object]
    possible: Callable[[Any], object]

    def GetResources(self) -> dict[str, str]:
        return {"Pixmap": icons.path(self.name), "MenuText": self.title, "ToolTip": self.tip}

    def IsActive(self) -> bool:
        doc = FreeCAD.ActiveDocument
        return doc is not None and Task.can_open() and bool(self.possible(doc))

    def Activated(self) -> None:
        if self.IsActive():
            self.run(FreeCAD.ActiveDocument)


@dataclass
class Group:
    """Commands that share a toolbar button."""

    name: str
    title: str
    members: tuple[str, ...]

    def GetResources(self) -> dict[str, str]:
        return {"MenuText": self.title, "ToolTip": self.title}

    def GetCommands(self) -> tuple[str, ...]:
        return tuple(map(_id, self.members))

    def IsActive(self) -> bool:
        return any(_COMMANDS[member].IsActive() for member in self.members)


def _has_shapes(doc: Any) -> bool:
    return any(doc.findObjects(kind) for kind in ("Part::Feature", "App::Link"))


def _has_study(doc: Any) -> bool:
    return bool(selection.solvables(doc, Study))


_NEEDS: dict[str, Callable[[Any], object]] = {"ProductionRun": production_form.fits}
_NEEDS |= dict.fromkeys(("Gravity", "Spin", "Heat", "Step"), _has_study)

_COMMANDS = {
    command.name: command
    for command in (
        *(Command(f.name, f.title, f.tip, f.open, _NEEDS.get(f.name, _has_shapes)) for f in FORMS),
        Command(
            "FindJoints", joint_finder.TITLE, joint_finder.TIP, joint_finder.open_panel, _has_study
        ),
        Command(
            "DesignChain",
            design_panel.TITLE,
            design_panel.TIP,
            design_panel.open_panel,
            design_panel.chains,
        ),
        Command("ImportFem", fem_import.TITLE, fem_import.TIP, fem_import.run, fem_import.analyses),
        Command("Calculation", browser.TITLE, browser.TIP, browser.open_panel, lambda doc: True),
        Command("Sweep", sweep.TITLE, sweep.TIP, sweep.open_panel, sweep.available),
        Command(
            "Pairing",
            QT_TRANSLATE_NOOP("Mash_Pairing", "Pair measured parts"),
            QT_TRANSLATE_NOOP(
                "Mash_Pairing",
                "Select a seat and its bore to choose which measured shaft goes into which hub.",
            ),
            partial(browser.open_method, "press-fit-pairing"),
            lambda doc: True,
        ),
        Command("Kits", kits.TITLE, kits.TIP, kits.open_panel, kits.chains),
        Command(
            "Solve",
            QT_TRANSLATE_NOOP("Mash_Solve", "Solve"),
            QT_TRANSLATE_NOOP(
                "Mash_Solve",
                "Solves the selected studies, contacts, chains and calculations, "
                "or else all that lack a current result.",
            ),
            actions.solve,
            selection.solvables,
        ),
        Command(
            "Report",
            QT_TRANSLATE_NOOP("Mash_Report", "Report…"),
            QT_TRANSLATE_NOOP(
                "Mash_Report",
                "Select a solved study, contact, chain or calculation to write as HTML.",
            ),
            actions.report,
            actions.solved,
        ),
        Command(
            "Export",
            QT_TRANSLATE_NOOP("Mash_Export", "Export…"),
            QT_TRANSLATE_NOOP(
                "Mash_Export", "Select a study with a current result to write its mesh and fields."
            ),
            actions.export,
            partial(actions.solved, kind=Study),
        ),
    )
}

_SUPPORTS = Group(
    "Supports", QT_TRANSLATE_NOOP("Mash_Supports", "Supports"), ("Fix", "Displace", "Slide")
)
_LOADS = Group(
    "Loads",
    QT_TRANSLATE_NOOP("Mash_Loads", "Loads"),
    (
        "Force",
        "Torque",
        "Pressure",
        "Traction",
        "Bearing",
        "RemoteForce",
        "Gravity",
        "Spin",
        "Heat",
    ),
)
_PATCHES = Group(
    "Patches",
    QT_TRANSLATE_NOOP("Mash_Patches", "Concentrated contact"),
    ("Hertz", "HalfSpace", "Rolling"),
)
_CHAINS = Group(
    "Chains",
    QT_TRANSLATE_NOOP("Mash_Chains", "Chains"),
    ("Chain", "ChainLink", "ElasticLink", "ParameterChain"),
)

_LAYOUT: tuple[tuple[str | Group, ...], ...] = (
    ("Study", "ImportFem", "Part", "Refine"),
    (_SUPPORTS, _LOADS, "Step"),
    ("FindJoints", "PressFit", "Contact", "Bond"),
    ("ProductionRun", "Pairing"),
    (_PATCHES,),
    ("Tolerance", _CHAINS, "DesignChain", "Kits"),
    ("Calculation",),
    ("Solve", "Sweep", "Report", "Export"),
)


def register() -> None:
    groups = [entry for section in _LAYOUT for entry in section if isinstance(entry, Group)]
    for name, command in (_COMMANDS | {group.name: group for group in groups}).items():
        FreeCADGui.addCommand(_id(name), command)


def toolbar() -> list[str]:
    return _entries(lambda group: (group.name,))


def menu() -> list[str]:
    return _entries(lambda group: group.members)


def _entries(expand: Callable[[Group], tuple[str, ...]]) -> list[str]:
    entries = []
    for section in _LAYOUT:
        for entry in section:
            entries += [
                _id(name) for name in (expand(entry) if isinstance(entry, Group) else [entry])
            ]
        entries.append(_SEPARATOR)
    return entries[:-1]


def _id(name: str) -> str:
    return f"Mash_{name}"
