"""The searchable list of methods."""

from __future__ import annotations

from typing import Any

from ....methods import catalogue
from ....methods.frame import Method
from ...qt import QT_TRANSLATE_NOOP, Qt, QtGui, later, paragraph, translate
from ...words import method_title
from ..task import Task
from .panel import CalculationPanel

TITLE = QT_TRANSLATE_NOOP("Mash_Calculation", "Calculations…")
TIP = QT_TRANSLATE_NOOP(
    "Mash_Calculation",
    "Opens the library of methods. Select faces or parts first to take inputs from them.",
)


def open_panel(doc: Any) -> None:
    Browser(doc).show()


def open_method(name: str, doc: Any) -> None:
    CalculationPanel(doc, catalogue.find(name), None).show()


class Browser(Task):
    buttons = ("Open", "Cancel")

    def __init__(self, doc: Any) -> None:
        super().__init__(doc, translate("Mash", "Calculations"), "Calculation")
        self._search = QtGui.QLineEdit()
        self._search.setObjectName("Search")
        self._search.setPlaceholderText(translate("Mash", "Search by any word"))
        self._search.setClearButtonEnabled(True)
        self._tree = QtGui.QTreeWidget()
        self._tree.setObjectName("Methods")
        self._tree.setHeaderHidden(True)
        self._tree.setIndentation(12)
        self._tree.setMinimumHeight(280)
        self._about = paragraph()
        self._about.setObjectName("About")
        self._entries: list[tuple[Any, Method, str]] = []
        for row in (self._search, self._tree, self._about):
            self.rows.addRow(row)
        self._search.textChanged.connect(self._filter)
        self._tree.currentItemChanged.connect(lambda *_: self._describe())
        self._tree.itemDoubleClicked.connect(
            lambda *_: later(self.accept) if self._chosen() else None
        )

    def show(self) -> None:
        super().show()
        with self.reporting():
            for family, methods in catalogue.by_family().items():
                self._add_family(family, methods)
        self._tree.expandAll()
        self._search.setFocus()

    def accept(self) -> bool:
        if not (method := self._chosen()):
            self.complain(translate("Mash", "No method is marked. Click one in the list."))
            return False
        self.close()
        later(CalculationPanel(self.doc, method, None).show)
        return True

    def _add_family(self, family: str, methods: list[Method]) -> None:
        branch = QtGui.QTreeWidgetItem(self._tree, [translate("Mash_Methods", family.capitalize())])
        font = branch.font(0)
        font.setBold(True)
        branch.setFont(0, font)
        branch.setFlags(Qt.ItemIsEnabled)
        for method in methods:
            entry = QtGui.QTreeWidgetItem(branch, [method_title(method)])
            entry.setToolTip(0, entry.text(0))
            entry.setData(0, Qt.UserRole, method.id)
            words = [family, method.id, method.title, method.russian_title, method.purpose]
            words += [branch.text(0), entry.text(0)]
            words += [*method.declared_inputs, *method.declared_results]
            self._entries.append((entry, method, " ".join(words).casefold()))

    def _filter(self, text: str) -> None:
        """Marks the first that has the words in its title, or else the first that is left."""
        words, left = text.casefold().split(), []
        for entry, method, known in self._entries:
            entry.setHidden(not all(word in known for word in words))
            if not entry.isHidden():
                title = f"{method.id} {entry.text(0)}".casefold()
                left.append((-sum(word in title for word in words), entry))
        for branch in map(self._tree.topLevelItem, range(self._tree.topLevelItemCount())):
            branch.setHidden(all(branch.child(i).isHidden() for i in range(branch.childCount())))
        self._tree.setCurrentItem(min(left, key=lambda each: each[0])[1] if left else None)
        self._describe()

    def _chosen(self) -> Method | None:
        entry = self._tree.currentItem()
        name = entry and not entry.isHidden() and entry.data(0, Qt.UserRole)
        return catalogue.find(name) if name else None

    def _describe(self) -> None:
        method = self._chosen()
        link = method.on_model.help if method and method.on_model else ""
        nothing = translate("Mash", "No method has these words.") * bool(self._search.text())
        self._about.setText(f"{method.purpose}\n\n{link}".strip() if method else nothing)
        self.complain("")
