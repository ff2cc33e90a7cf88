"""The panel that proposes tolerances, a size, shims or groups for a chain, and applies them."""

from __future__ import annotations

from typing import Any

from ...document.chains.design import Designable
from ...document.quantities import to_number
from ...errors import InputError
from ...jobs.record import Data
from ...solvers.chains.design_table import table
from .. import macro, selection
from ..qt import QT_TRANSLATE_NOOP, Qt, QtGui, later, paragraph, translate
from .fields import Choice, Quantity, with_point
from .task import Task
from .work import Work

TITLE = QT_TRANSLATE_NOOP("Mash_DesignChain", "Design a chain")
TIP = QT_TRANSLATE_NOOP(
    "Mash_DesignChain",
    "Select a chain to find the tolerances, size, shims or groups that meet its limits.",
)
_RULES = ("equal", "grade", "cost")


def chains(doc: Any) -> list[Any]:
    return selection.solvables(doc, Designable)


def open_panel(doc: Any) -> None:
    DesignPanel(doc).show()


class DesignPanel(Task):
    """Answers while the user chooses. OK writes the tolerances, in one undo step."""

    buttons = ("Ok", "Cancel")

    def __init__(self, doc: Any) -> None:
        super().__init__(doc, translate("Mash_DesignChain", TITLE), "DesignChain")
        self._chains = {chain.object.Name: chain for chain in chains(doc)}
        labels = {name: chain.object.Label for name, chain in self._chains.items()}
        self._chain = Choice("Chain", translate("Mash", "Chain"), labels)
        self._chain.set(
            (selection.selected_solvables(doc, Designable) or chains(doc))[-1].object.Name
        )
        self._task = Choice("Task", translate("Mash", "Find"), _tasks())
        methods = {"worst": translate("Mash", "Worst case"), "rss": translate("Mash", "RSS")}
        self._method = Choice("Method", translate("Mash", "Method"), methods)
        self._link = Choice("Link", translate("Mash", "Adjust"), {})
        self._step = Quantity("Step", translate("Mash", "Round to"), "mm", suggestion=0.001)
        self._links, self._table, self._text = _list("Links"), _list("Proposal"), paragraph()
        self._links.setHeaderLabels([translate("Mash", "Hold fixed"), translate("Mash", "Cost")])
        self._links.setEditTriggers(QtGui.QAbstractItemView.NoEditTriggers)
        self._links.itemClicked.connect(lambda row, column: column and self._links.editItem(row, 1))
        self._text.setObjectName("Text")
        self._filling = False
        for field in (self._chain, self._task, self._method, self._link, self._step):
            field.add_to(self.rows)
        self._work = Work(self)
        for widget in (self._work.widget, self._links, self._text, self._table):
            self.rows.addRow(widget)
        self._chain.on_change(lambda: later(self._list_links))
        for choice in (self._task, self._method, self._link):
            choice.on_change(self._changed)
        self._step.widget.editingFinished.connect(self._changed)
        self._links.itemChanged.connect(lambda *_: self._changed())

    def show(self) -> None:
        super().show()
        later(self._list_links)

    def accept(self) -> bool:
        if not self._work.busy:
            later(self._apply)  # no panel can close during `accept`, as Cancel would need
        return False

    def _running(self) -> Any:
        """A parametric chain rebuilds the model many times for each answer."""
        choices = (self._chain, self._task, self._link)
        held = [self._links, *(choice.widget for choice in choices)]
        held += [f.widget for f in (self._method, self._step) if f.widget.isEnabled()]
        return self._work.running(quiet=0.3, hold=held)

    def _changed(self) -> None:
        if not (self._filling or self._work.busy):
            later(self._propose)

    def _apply(self) -> None:
        if Task.current is not self or self._work.busy:
            return
        with self.reporting(), self._running():
            chain, (call, given) = self._chains[self._chain.get()], self._call()
            keywords = ", ".join(f"{key}={macro.literal(value)}" for key, value in given.items())
            lines = [f"design = {macro.handle(chain.object)}.{call}({keywords})", "design.apply()"]
            macro.apply(self.doc, self.form.windowTitle(), lines)
            self.close()

    def _list_links(self) -> None:
        if Task.current is not self or self._work.busy:
            return
        self._filling = True
        self._links.clear()
        self._link.widget.clear()
        self._link.widget.addItem(translate("Mash", "automatic"), "")
        with self.reporting(), self._running():
            self.doc.recompute()
            for link in self._chains[self._chain.get()]._job()[0]["links"]:
                row = QtGui.QTreeWidgetItem(self._links, [link["name"], "1"])
                row.setFlags(row.flags() | Qt.ItemIsEditable)
                row.setCheckState(0, Qt.Unchecked)
                self._link.widget.addItem(link["name"], link["name"])
        if Task.current is not self:
            return
        _fit(self._links)
        self._filling = False
        self._propose()

    def _call(self) -> tuple[str, Data]:
        """The chain's method for what is chosen, and its keywords."""
        task, link, method = self._task.get(), self._link.get() or None, self._method.get()
        rows = [self._links.topLevelItem(i) for i in range(self._links.topLevelItemCount())]
        given: Data = {"fixed": [r.text(0) for r in rows if r.checkState(0) == Qt.Checked]}
        if task == "groups":
            return task, given | {"adjust": link}
        if task == "cost":
            given["costs"] = {
                r.text(0): to_number(with_point(r.text(1)), "", r.text(0)) for r in rows
            }
        if task in _RULES:
            step = self._step.get()
            return "allocate", {
                "rule": task,
                "method": method,
                "adjust": link,
                "step": step,
            } | given
        if not link:
            raise InputError(translate("Mash", "Choose the link under “Adjust”."))
        given = {"link": link, "method": method}
        return ("fitting", given | {"grows": True}) if task == "deepening" else (task, given)

    def _propose(self) -> None:
        if self._work.busy or Task.current is not self:
            return
        task = self._task.get()
        self._method.widget.setEnabled(task != "groups")
        self._step.widget.setEnabled(task in _RULES)
        self._links.setVisible(task in (*_RULES, "groups"))
        self._links.setColumnHidden(1, task != "cost")
        self._table.hide()
        self._text.clear()
        self.complain("")
        with self.reporting(), self._running():
            call, given = self._call()
            found = getattr(self._chains[self._chain.get()], call)(**given).summary()
            self._text.setText(" ".join([found["text"], *found["warnings"]]))
            header, *rows = (row[:2] if found.keys() & {"rule"} else row for row in table(found))
            self._table.clear()
            self._table.setColumnCount(len(header))
            self._table.setHeaderLabels(_translated(header))
            self._table.addTopLevelItems([QtGui.QTreeWidgetItem(row) for row in rows])
            _fit(self._table)
            self._table.show()


def _tasks() -> dict[str, str]:
    return {
        "equal": translate("Mash", "Equal tolerances"),
        "grade": translate("Mash", "Equal IT grade"),
        "cost": translate("Mash", "Least cost"),
        "solve_link": translate("Mash", "The size of one link"),
        "shims": translate("Mash", "A set of shims"),
        "fitting": translate("Mash", "Fitting, of a thickness"),
        "deepening": translate("Mash", "Fitting, of a depth"),
        "groups": translate("Mash", "Selective groups"),
    }


def _list(name: str) -> Any:
    made = QtGui.QTreeWidget()
    made.setObjectName(name)
    made.setRootIsDecorated(False)
    made.setTextElideMode(Qt.ElideRight)
    made.header().setStretchLastSection(False)
    return made


def _translated(header: list[str]) -> list[str]:
    if header[0] == "Group":  # then come the links' own names
        return [translate("Mash", "Group"), *header[1:]]
    words = {
        "Link": translate("Mash", "Link"),
        "Size": translate("Mash", "Size"),
        "Tolerance": translate("Mash", "Tolerance"),
        "Closing without it": translate("Mash", "Closing without it"),
        "Share": translate("Mash", "Share"),
    }
    return [words.get(name, name) for name in header]


def _fit(rows: Any) -> None:
    """As high as its rows, up to twelve. Of two columns, the first gives way."""
    header, sizes = rows.header(), QtGui.QHeaderView
    header.setSectionResizeMode(sizes.ResizeToContents)
    if rows.columnCount() == 2:
        header.setSectionResizeMode(0, sizes.Stretch)
    count = min(rows.topLevelItemCount(), 12) + (rows.columnCount() > 2)  # room for a scroll bar
    rows.setFixedHeight(header.sizeHint().height() + count * max(rows.sizeHintForRow(0), 0) + 8)
