"""The panel that lists the joints which Mash finds, and adds the chosen ones."""

from __future__ import annotations

from typing import Any

import FreeCADGui
import numpy as np
from pivy import coin

from ...document.references import Element, to_elements
from ...document.studies.joint_finder import Proposal
from ...document.studies.study import Study
from ...errors import InputError
from ...preferences import preference
from ...wording import number
from .. import macro, selection
from ..drawing import scene
from ..drawing.nodes import fill, indexed, node, separator
from ..qt import QT_TRANSLATE_NOOP, Qt, QtGui, later, paragraph, translate
from .fields import Choice, Quantity
from .task import Task
from .work import Work

TITLE = QT_TRANSLATE_NOOP("Mash_FindJoints", "Find joints")
TIP = QT_TRANSLATE_NOOP(
    "Mash_FindJoints", "Proposes a joint wherever the parts of a study touch or overlap."
)
_SIDE_COLOURS = (0.9, 0.35, 0.1), (0.1, 0.45, 0.9)


def open_panel(doc: Any) -> None:
    JointsPanel(doc).show()


class JointsPanel(Task):
    """Changes nothing until OK, and then everything in one undo step."""

    buttons = ("Ok", "Cancel")

    def __init__(self, doc: Any) -> None:
        super().__init__(doc, translate("Mash_FindJoints", TITLE), "FindJoints")
        self._studies = {s.object.Name: s for s in selection.solvables(doc, Study)}
        labels = {name: study.object.Label for name, study in self._studies.items()}
        self._study = Choice("Study", translate("Mash", "Study"), labels)
        selected = selection.selected_solvables(doc, Study)
        self._study.set(selected[0].object.Name if selected else list(labels)[-1])
        self._gap = Quantity("Gap", translate("Mash", "Gaps up to"), "mm", suggestion=0.1)
        self._friction = Quantity(
            "Friction",
            translate("Mash", "Friction of contacts"),
            "",
            suggestion=preference("ContactFriction"),
        )
        self._list, self._reason = _joint_list(), paragraph()
        self._reason.setObjectName("Reason")
        self._found: list[tuple[Proposal, Any, Choice]] = []
        self._searched: tuple[str, float | None] | None = None
        self._overlay = node("SoAnnotation")  # on top, since a joint lies inside the parts
        self._scene: Any = None
        if len(labels) > 1:
            self._study.add_to(self.rows)
        self._gap.add_to(self.rows)
        self._work = Work(self)
        self.rows.addRow(self._work.widget)
        self.rows.addRow(self._list)
        self.rows.addRow(self._reason)
        self._friction.add_to(self.rows)
        self._study.on_change(lambda: later(self._search))
        self._gap.widget.editingFinished.connect(lambda: later(self._search))
        self._list.currentItemChanged.connect(lambda *_: self._explain())

    def show(self) -> None:
        super().show()
        scene.suspend_maps(self.doc, True)
        FreeCADGui.Selection.clearSelection()
        views = FreeCADGui.getDocument(self.doc.Name).mdiViewsOfType("Gui::View3DInventor")
        if views:
            self._scene = views[0].getSceneGraph()
            self._scene.ref()  # the view may be closed first
            self._scene.addChild(self._overlay)
        self._reason.setText(translate("Mash", "Searching…"))
        later(self._search)

    def closed(self) -> None:
        if self._scene is not None:
            self._scene.removeChild(self._overlay)
            self._scene.unref()
        scene.suspend_maps(self.doc, False)

    def accept(self) -> bool:
        with self.reporting():
            if self._wanted() != self._searched:
                later(self._search)  # the user has not seen this list yet
                return False
            if self._found:
                macro.apply(self.doc, self.form.windowTitle(), self._lines())
            self.close()
            return True
        return False

    def _wanted(self) -> tuple[str, float | None]:
        return self._study.get(), self._gap.get()

    def _search(self) -> None:
        if Task.current is not self or self._work.busy:
            return
        with self.reporting():
            name, gap = wanted = self._wanted()
            if wanted == self._searched:
                return
            self.complain("")
            self._found, self._searched = [], None
            self._list.clear()
            self._reason.clear()
            with self._work.running(quiet=0.3, hold=[self._study.widget, self._gap.widget]):
                proposals = self._studies[name].find_joints(gap)
            self._found, self._searched = [self._add_row(p) for p in proposals], wanted
            if self._found:
                self._list.setCurrentItem(self._found[0][1])
            else:
                self._reason.setText(translate("Mash", "No faces are left to join at this gap."))

    def _add_row(self, proposal: Proposal) -> tuple[Proposal, Any, Choice]:
        names = {
            "contact": translate("Mash", "Contact"),
            "bond": translate("Mash", "Bond"),
            "press_fit": translate("Mash", "Press fit"),
        }
        row = QtGui.QTreeWidgetItem(self._list, [proposal.name])
        row.setCheckState(0, Qt.Checked)
        kind = Choice("Kind", "", {kind: names[kind] for kind in proposal.kinds})
        kind.widget.setObjectName("Kind")
        kind.set(proposal.kind)
        self._list.setItemWidget(row, 1, kind.widget)
        return proposal, row, kind

    def _explain(self) -> None:
        self._overlay.removeAllChildren()
        index = self._list.indexOfTopLevelItem(self._list.currentItem())
        if not 0 <= index < len(self._found):
            return
        proposal = self._found[index][0]
        area = translate("Mash", "They share {area} mm².").format(area=number(proposal.area, 3))
        self._reason.setText(f"{proposal.name}. {proposal.reason} {area if proposal.area else ''}")
        with self.reporting():
            for ref, colour in zip((proposal.ref_a, proposal.ref_b), _SIDE_COLOURS, strict=True):
                for element in to_elements(self.doc, ref, proposal.name):
                    self._overlay.addChild(_tinted(element, colour))

    def _lines(self) -> list[str]:
        name, gap = self._wanted()
        lines = [
            f"study = {macro.handle(self._studies[name].object)}",
            f"found = study.find_joints(gap={macro.literal(gap)})",
        ]
        chosen = []
        for index, (proposal, row, kind) in enumerate(self._found):
            if row.checkState(0) == Qt.Checked:
                chosen.append(f"found[{index}]")
                if kind.get() != proposal.kind:
                    lines.append(f"found[{index}].kind = {kind.source()}")
        if not chosen:
            raise InputError(translate("Mash", "No joint is ticked. Tick one, or press Cancel."))
        friction = self._friction.source()
        return [*lines, f"study.add_joints([{', '.join(chosen)}], friction={friction})"]


def _joint_list() -> Any:
    joints = QtGui.QTreeWidget()
    joints.setObjectName("Joints")
    joints.setHeaderLabels([translate("Mash", "Joint"), translate("Mash", "Kind")])
    joints.setRootIsDecorated(False)
    joints.setTextElideMode(Qt.ElideMiddle)
    joints.setMinimumHeight(12 * joints.fontMetrics().height())
    joints.header().setStretchLastSection(False)
    joints.header().setSectionResizeMode(0, QtGui.QHeaderView.Stretch)
    joints.setColumnWidth(1, 6 * joints.fontMetrics().height())
    return joints


def _tinted(element: Element, colour: tuple[float, float, float]) -> Any:
    face = element.shape.copy()
    points, triangles = face.tessellate(0.003 * face.BoundBox.DiagonalLength)
    coordinates = node("SoCoordinate3")
    fill(coordinates.point, np.array(points))
    return separator(
        node("SoPickStyle", style=coin.SoPickStyle.UNPICKABLE),
        node("SoLightModel", model=coin.SoLightModel.BASE_COLOR),
        node("SoMaterial", diffuseColor=colour, transparency=0.55),
        coordinates,
        indexed("SoIndexedFaceSet", np.array(triangles).reshape(-1, 3)),
    )
