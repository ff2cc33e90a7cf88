"""The frame that turns a declared form into a task panel and its input into macro lines."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from ...document.base import Feature
from ...document.solvable import Solvable
from ...document.studies.study import Study
from .. import macro, selection
from ..drawing import scene
from ..qt import QtGui, forget_when_deleted, later, paragraph, translate, trim
from .fields import Choice, Field, Text
from .material_fields import MissingParts
from .picking import Picker, Picking
from .task import Task


@dataclass(frozen=True)
class Form:
    """All that the GUI knows of one kind of object: its command, icon and panel.

    `name` names the command (Mash_Name), the icon and the translation context of `title` and
    `tip`. `fields` makes the fields, in the order of the arguments of the macro API's `call` and
    of the object's `edit`.
    """

    name: str
    feature: type[Feature]
    title: str
    tip: str
    call: str
    fields: Callable[[], Sequence[Field]]
    panel: type[Panel] | None = None

    def open(self, doc: Any, feature: Any = None) -> None:
        """Opens the panel on a new object, or on an existing one."""
        usual = ItemPanel if self.call.startswith("study.") else Panel
        (self.panel or usual)(self, doc, feature).show()


class Panel(Task):
    """Changes nothing until OK, and then everything in one undo step."""

    buttons = ("Ok", "Cancel")

    def __init__(self, form: Form, doc: Any, feature: Any) -> None:
        context = f"Mash_{form.name}"
        self.title = translate(context, form.title)
        super().__init__(doc, self.title, form.name)
        self.declared, self.feature = form, feature
        self.fields = form.fields()
        self.label = Text("Label", translate("Mash", "Name"), keyword="name")
        self.label.widget.setPlaceholderText(translate("Mash", "automatic"))
        pickers = [f for field in self.fields for f in field.walk() if isinstance(f, Picker)]
        self.picking = Picking(doc, pickers, self.complain)
        self.rows.addRow(paragraph(translate(context, form.tip)))
        self.build()

    def build(self) -> None:
        for field in (*self.fields, self.label):
            field.add_to(self.rows)

    def show(self) -> None:
        super().show()
        if not self.feature:
            self.picking.seed()
        for field in self.fields:
            with self.reporting():
                field.start(self.picking.elements)
                if self.feature:
                    field.load(self.feature)
        if self.feature:
            self.label.set(self.feature.object.Label)
        self.picking.start()
        scene.suspend_maps(self.doc, True)

    def closed(self) -> None:
        self.picking.stop()
        scene.suspend_maps(self.doc, False)

    def accept(self) -> bool:
        with self.reporting():
            macro.apply(self.doc, self.title, self.lines())
            self.close()
            return True
        return False

    def accept_and_solve(self) -> bool:
        """OK, and then Solve for the study, contact or chain that the object is or is in."""
        from .results import ResultsPanel  # it imports forms

        if Task.current is not self:
            return False
        before = {obj.Name for obj in self.doc.Objects}
        if not self.accept():
            return False
        touched = {obj.Name for obj in self.doc.Objects} - before
        if self.feature:
            touched.add(self.feature.object.Name)
        owners = [
            solvable
            for solvable in selection.solvables(self.doc)
            if any(obj.Name in touched for obj in (solvable.object, *solvable.object.Group))
        ]
        ResultsPanel(self.doc, owners).solve()
        return True

    def modifyStandardButtons(self, box: Any) -> None:
        forget_when_deleted(box)
        if self._leads_to_a_solve():
            button = QtGui.QPushButton(translate("Mash", "OK and solve"), box)
            button.setObjectName("AcceptAndSolve")
            button.setAutoDefault(False)
            box.addButton(button, QtGui.QDialogButtonBox.ActionRole)
            trim(box, "QPushButton { min-width: 0; padding-left: 8px; padding-right: 8px }")
            # FreeCAD goes on using the box after the click, so the panel must outlive that.
            button.clicked.connect(lambda: later(self.accept_and_solve))

    def _leads_to_a_solve(self) -> bool:
        kind = self.declared.feature
        if issubclass(kind, Study):
            return bool(self.feature)  # a new one is empty
        return issubclass(kind, Solvable) or self.declared.call.startswith(("study.", "chain."))

    def lines(self) -> list[str]:
        if not self.feature:
            return self.creating()
        obj = self.feature._doc.getObject(self.feature.object.Name)
        lines = self.editing(macro.handle(obj))
        if self.label.get() not in ("", obj.Label):
            lines.append(f"{macro.document_object(obj)}.Label = {self.label.source()}")
        return lines

    def arguments(self) -> list[str]:
        return [argument for field in self.fields for argument in field.arguments()]

    def creating(self) -> list[str]:
        named = self.label.arguments() if self.label.get() else []
        return [f"{self.declared.call}({', '.join(self.arguments() + named)})"]

    def editing(self, handle: str) -> list[str]:
        return [f"{handle}.edit({', '.join(self.arguments())})"]


class GroupPanel(Panel):
    """For an object that is made by `call(doc, name, ...)`."""

    def creating(self) -> list[str]:
        name = macro.literal(self.label.get() or self.declared.name)
        return [f"{self.declared.call}({', '.join(['doc', name, *self.arguments()])})"]


class ItemPanel(Panel):
    """For a member of a study. Makes the study and adds the picked parts where they are missing."""

    #: By document: the study that the last item went into, and the newest study at that time.
    _last: ClassVar[dict[str, tuple[str, str]]] = {}

    def build(self) -> None:
        self._studies = {s.object.Name: s for s in selection.solvables(self.doc, Study)}
        labels = {name: study.object.Label for name, study in self._studies.items()}
        self._choice = Choice("Study", translate("Mash", "Study"), labels)
        self._missing = MissingParts()
        for field in self.fields:
            field.add_to(self.rows)
        self.rows.addRow(self._missing.widget)
        if len(labels) > 1 and not self.feature:
            self._choice.add_to(self.rows)
        self.label.add_to(self.rows)

    def show(self) -> None:
        likely = self._likely_study()
        super().show()
        with self.reporting():
            self._choice.set(
                selection.owner(self.feature.object).object.Name if self.feature else likely
            )
        self._choice.on_change(self._ask_for_materials)
        self.picking.changed = self._ask_for_materials
        self._ask_for_materials()

    def lines(self) -> list[str]:
        own = super().lines()
        study = self._study()
        if not study:
            return ["study = mash.make_study(doc)", *self._missing.lines(), *own]
        self._last[self.doc.Name] = (self._choice.get(), list(self._studies)[-1])
        return [f"study = {macro.handle(study.object)}", *self._missing.lines(), *own]

    def _study(self) -> Any:
        return self._studies.get(self._choice.get())

    def _likely_study(self) -> str:
        """The selected one, else the one last made or added to."""
        if selected := selection.selected_solvables(self.doc, Study):
            return selected[0].object.Name
        newest = next(reversed(self._studies), "")
        last, newest_then = self._last.get(self.doc.Name, ("", ""))
        return last if newest == newest_then and last in self._studies else newest

    def _ask_for_materials(self) -> None:
        with self.reporting():
            self._missing.update(self._study(), [e for e in self.picking.elements if e.name])


class PartPanel(ItemPanel):
    """One call for each picked part."""

    def creating(self) -> list[str]:
        return self._calls(self.declared.call)

    def editing(self, handle: str) -> list[str]:
        return self._calls(f"{handle}.edit")

    def _calls(self, first_call: str) -> list[str]:
        parts, material = self.fields
        first, *others = (f"({macro.literal(part)}, {material.source()})" for part in parts.get())
        if self.label.get() and not self.feature:
            first += f".object.Label = {self.label.source()}"
        return [first_call + first, *(self.declared.call + other for other in others)]
