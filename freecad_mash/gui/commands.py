"""The commands, and where they sit on the toolbar and in the menu."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import FreeCAD
import FreeCADGui

from ..document.chains.chain import Chain
from ..document.examples import Example, examples
from ..document.studies.study import Study
from . import actions, icons, selection
from .panels import (
    design_panel,
    fem_import,
    from_drawing,
    joint_finder,
    kits,
    production_form,
    sweep,
    to_drawing,
    to_spreadsheet,
)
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
    tip: str
    members: tuple[str, ...]

    def GetResources(self) -> dict[str, str]:
        return {"MenuText": self.title, "ToolTip": self.tip}

    def GetCommands(self) -> tuple[str, ...]:
        return tuple(map(_id, self.members))

    def IsActive(self) -> bool:
        return any(_COMMANDS[member].IsActive() for member in self.members)


@dataclass
class Opener:
    """Opens an example in a new document, so it needs none."""

    example: Example

    def GetResources(self) -> dict[str, str]:
        return {"MenuText": self.example.title, "ToolTip": self.example.question}

    def IsActive(self) -> bool:
        return Task.can_open()

    def Activated(self) -> None:
        if self.IsActive():
            if Task.current:
                Task.current.close()
            actions.open_example(self.example.name)


def _has_shapes(doc: Any) -> bool:
    return any(doc.findObjects(kind) for kind in ("Part::Feature", "App::Link"))


def _has_study(doc: Any) -> bool:
    return bool(selection.solvables(doc, Study))


def _has_chain(doc: Any) -> bool:
    return bool(selection.solvables(doc, Chain))


_NEEDS: dict[str, Callable[[Any], object]] = {"ProductionRun": production_form.fits}
_NEEDS |= dict.fromkeys(("Gravity", "Spin", "Heat", "Step"), _has_study)

_NEEDS["ChainLink"] = _has_chain
_NEEDS["ElasticLink"] = lambda doc: _has_chain(doc) and _has_study(doc)

_PANELS = {
    "Sweep": sweep,
    "ToSpreadsheet": to_spreadsheet,
    "ToDrawing": to_drawing,
    "FromDrawing": from_drawing,
}
_EXAMPLES = {f"Example_{example.name}": Opener(example) for example in examples()}

_COMMANDS: dict[str, Command | Opener] = {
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
        *(
            Command(name, panel.TITLE, panel.TIP, panel.open_panel, panel.available)
            for name, panel in _PANELS.items()
        ),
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
                "Select results to write as HTML, or nothing to report on the whole document.",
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
_COMMANDS |= _EXAMPLES

_STUDIES = Group(
    "Studies",
    QT_TRANSLATE_NOOP("Mash_Studies", "Study"),
    QT_TRANSLATE_NOOP(
        "Mash_Studies", "Select nothing for a new study. The arrow offers materials and meshing."
    ),
    ("Study", "Part", "Refine", "Step", "ImportFem"),
)
_SUPPORTS = Group(
    "Supports",
    QT_TRANSLATE_NOOP("Mash_Supports", "Supports"),
    QT_TRANSLATE_NOOP(
        "Mash_Supports", "Select faces, edges or vertices to fix. The arrow offers other supports."
    ),
    ("Fix", "Displace", "Slide"),
)
_LOADS = Group(
    "Loads",
    QT_TRANSLATE_NOOP("Mash_Loads", "Loads"),
    QT_TRANSLATE_NOOP(
        "Mash_Loads", "Select faces, edges or vertices for a force. The arrow offers other loads."
    ),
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
_JOINTS = Group(
    "Joints",
    QT_TRANSLATE_NOOP("Mash_Joints", "Joints"),
    QT_TRANSLATE_NOOP(
        "Mash_Joints", "Select faces of two parts for a contact. The arrow offers bonds."
    ),
    ("Contact", "Bond", "FindJoints"),
)
_PATCHES = Group(
    "Patches",
    QT_TRANSLATE_NOOP("Mash_Patches", "Concentrated contact"),
    QT_TRANSLATE_NOOP("Mash_Patches", "Select two faces that touch at a point or along a line."),
    ("Hertz", "HalfSpace", "Rolling"),
)
_CHAINS = Group(
    "Chains",
    QT_TRANSLATE_NOOP("Mash_Chains", "Chains"),
    QT_TRANSLATE_NOOP("Mash_Chains", "Select the two faces of a gap, or a chain to add to."),
    ("Chain", "ParameterChain", "ChainLink", "ElasticLink", "DesignChain"),
)
_PRODUCTION = Group(
    "Production",
    QT_TRANSLATE_NOOP("Mash_Production", "Production"),
    QT_TRANSLATE_NOOP("Mash_Production", "Select a fit or a chain to assemble in numbers."),
    ("Pairing", "ProductionRun", "Kits"),
)
_EXCHANGE = Group(
    "Exchange",
    QT_TRANSLATE_NOOP("Mash_Exchange", "Drawings and files"),
    QT_TRANSLATE_NOOP("Mash_Exchange", "Select a result or tolerances to pass on."),
    ("ToSpreadsheet", "Export", "ToDrawing", "FromDrawing"),
)
_EXAMPLE_MENU = Group(
    "Examples",
    QT_TRANSLATE_NOOP("Mash_Examples", "Examples"),
    QT_TRANSLATE_NOOP("Mash_Examples", "Opens a model that is ready to solve."),
    tuple(_EXAMPLES),
)

_Layout = tuple[tuple[str | Group, ...], ...]

_TOOLBAR: _Layout = (
    (_STUDIES, _SUPPORTS, _LOADS),
    ("PressFit", _JOINTS, _PATCHES),
    ("Tolerance", _CHAINS, _PRODUCTION),
    ("Calculation",),
    ("Solve", "Sweep", "Report", _EXCHANGE),
)
_MENU: _Layout = (*_TOOLBAR, (_EXAMPLE_MENU,))


def register() -> None:
    groups = [entry for section in _MENU for entry in section if isinstance(entry, Group)]
    for name, command in (*_COMMANDS.items(), *((group.name, group) for group in groups)):
        _add_command(_id(name), command)


def _add_command(name: str, command: object) -> None:
    FreeCADGui.addCommand(name, command)


# FreeCAD names a command's module after the file that adds it, and a recorded macro imports that
# module. "import commands" would fail. The folder names the group in Tools > Customize.
_add_command.__code__ = _add_command.__code__.replace(co_filename="/Mod/Mash/freecad_mash.py")


def toolbar() -> list[str]:
    return _entries(_TOOLBAR)


def menu() -> list[str]:
    """FreeCAD makes a submenu of each group."""
    return _entries(_MENU)


def _entries(layout: _Layout) -> list[str]:
    entries = []
    for section in layout:
        entries += [_id(entry.name if isinstance(entry, Group) else entry) for entry in section]
        entries.append(_SEPARATOR)
    return entries[:-1]


def _id(name: str) -> str:
    return f"Mash_{name}"
