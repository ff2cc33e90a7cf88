"""The panel that matches a chain's measured parts into kits."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import FreeCADGui

from ...document import spreadsheet
from ...document.chains.design import Designable
from ...document.chains.selection import made_for, measurable
from ...errors import InputError
from ...jobs.selection import findings
from .. import macro, selection
from ..qt import QT_TRANSLATE_NOOP, QtGui, buttons, caption, later, paragraph, translate
from .fields import Choice, Text
from .task import Task
from .work import Work

TITLE = QT_TRANSLATE_NOOP("Mash_Kits", "Selective assembly")
TIP = QT_TRANSLATE_NOOP(
    "Mash_Kits", "Matches the measured parts of a chain into kits, and writes the picking list."
)


def chains(doc: Any) -> list[Designable]:
    return selection.solvables(doc, Designable)


def open_panel(doc: Any) -> None:
    KitsPanel(doc).show()


class KitsPanel(Task):
    """Apply matches the parts and shows the outcome. Close stops the work, if it still runs."""

    buttons = ("Apply", "Close")

    def __init__(self, doc: Any) -> None:
        super().__init__(doc, translate("Mash_Kits", TITLE), "Kits")
        self._work = Work(self)
        self._chains = {chain.object.Name: chain for chain in chains(doc)}
        labels = {name: chain.object.Label for name, chain in self._chains.items()}
        self._chain = Choice("Chain", translate("Mash", "Chain"), labels)
        selected = selection.selected_solvables(doc, Designable)
        self._chain.set(selected[0].object.Name if selected else list(labels)[-1])
        self._columns, self._outcome = paragraph(), paragraph()
        self._columns.setObjectName("Columns")
        self._outcome.setObjectName("Findings")
        lists = [sheet for chain in chains(doc) for sheet in made_for(chain, spreadsheet.TYPE)]
        sheets = {s.Name: s.Label for s in doc.findObjects(spreadsheet.TYPE) if s not in lists}
        file = {"": translate("Mash", "A file")}
        self._source = Choice("Source", translate("Mash", "Sizes from"), file | sheets)
        picked = [obj.Name for obj in FreeCADGui.Selection.getSelection() if obj.Name in sheets]
        self._source.set(picked[0] if picked else "")
        sheet = {"sheet": translate("Mash", "A spreadsheet")}
        self._target = Choice("Target", translate("Mash", "Picking list to"), sheet | file)
        self._within = QtGui.QCheckBox(translate("Mash", "Only kits within the chain's limits"))
        self._within.setObjectName("WithinLimits")
        self._chain.add_to(self.rows)
        self.rows.addRow(self._columns)
        self._sizes = self._add_file(self._source, "SizesFile", saving=False)
        self._out = self._add_file(self._target, "ListFile", saving=True)
        self.rows.addRow(self._within)
        self.rows.addRow(self._work.widget)
        self.rows.addRow(self._outcome)
        self._chain.on_change(lambda: later(self._name_columns))

    def show(self) -> None:
        super().show()
        later(self._name_columns)

    def clicked(self, button: Any) -> None:
        if getattr(button, "value", button) == buttons("Apply") and not self._work.busy:
            self._work.announce()
            later(self._match)

    def _add_file(self, choice: Choice, name: str, saving: bool) -> Text:
        """Adds the choice, and under it the path that is needed where it says "A file"."""
        path, browse, row = (
            Text(name, translate("Mash", "File")),
            QtGui.QToolButton(),
            QtGui.QWidget(),
        )
        path.widget.setObjectName(name)
        browse.setText("…")
        browse.clicked.connect(lambda: path.set(self._browse(path.get(), saving)))
        line = QtGui.QHBoxLayout(row)
        line.setContentsMargins(0, 0, 0, 0)
        line.addWidget(path.widget)
        line.addWidget(browse)
        choice.add_to(self.rows)
        self.rows.addRow(caption(path.label), row)
        row.setEnabled(not choice.get())
        choice.on_change(lambda: row.setEnabled(not choice.get()))
        return path

    def _browse(self, start: str, saving: bool) -> str:
        if not saving:
            kinds = translate("Mash", "Tables (*.csv *.tsv *.txt *.xlsx);;All files (*)")
            return str(QtGui.QFileDialog.getOpenFileName(self.form, "", start, kinds)[0])
        kinds = "Excel (*.xlsx);;CSV (*.csv)"
        path, kind = QtGui.QFileDialog.getSaveFileName(self.form, "", start, kinds)
        complete = not path or path.lower().endswith((".csv", ".tsv", ".xlsx"))
        return str(path if complete else path + (".csv" if "csv" in kind else ".xlsx"))

    def _name_columns(self) -> None:
        if Task.current is not self or self._work.busy:
            return
        self.complain("")
        self._columns.clear()
        with self.reporting(), self._work.running(quiet=0.3, hold=[self._chain.widget]):
            links = measurable(self._chains[self._chain.get()]._job()[0])
            text = translate("Mash", "Head a column of measured sizes with each of: {names}")
            self._columns.setText(text.format(names=", ".join(link.name for link in links)))

    def _line(self) -> str:
        if sheet := self._source.get():
            arguments = [f"doc.getObject({sheet!r})"]
        else:
            arguments = [_path(self._sizes, translate("Mash", "Name the file of measured sizes."))]
        if not self._target.get():
            out = _path(self._out, translate("Mash", "Name the file for the picking list."))
            arguments.append(f"out={out}")
        if self._within.isChecked():
            arguments.append("within_limits=True")
        chain = macro.handle(self._chains[self._chain.get()].object)
        return f"kits = {chain}.select({', '.join(arguments)})"

    def _match(self) -> None:
        import __main__  # where macro lines run

        lines: list[str] = []
        with self.reporting(), self._work.running(hold=[self._chain.widget]):
            self._outcome.clear()
            self.complain("")
            macro.run(self.doc, [self._line()])
            found = __main__.kits.summary()
            lines = [*findings(found), *(f"⚠ {warning}" for warning in found["warnings"])]
        if Task.current is self:
            self._outcome.setText("\n".join(lines))

    def _culprit(self, error: Exception) -> Any:
        """Most of what can be wrong is in the measured sizes."""
        if not isinstance(error, InputError) or not self._columns.text():
            return None
        sizes = self._source if self._source.get() else self._sizes
        if not self._target.get() and sizes.get():
            name = Path(self._out.get()).name
            if not name or name in str(error):
                return self._out.widget
        return sizes.widget


def _path(field: Text, complaint: str) -> str:
    if not field.get():
        raise InputError(complaint)
    return macro.literal(field.get())
