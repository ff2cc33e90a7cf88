"""The panel of any method, made from its declaration. A quick one answers as the user types."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from ....document.calculations import products, properties
from ....document.calculations.calculation import Calculation
from ....document.calculations.definition import Definition, read_given, reusing
from ....document.calculations.selection import Selection
from ....document.studies.study import Study
from ....errors import InputError
from ....jobs.calculation import CalculationResult
from ....jobs.record import Data, Record, same_data
from ....methods.frame import Method
from ... import macro, selection
from ...qt import QtCore, QtGui, later, paragraph, rich, translate
from ...words import method_title
from ..fields import Choice, Text
from ..results import ResultsPanel, findings
from ..task import Task
from ..work import Work
from .answers import Tabs
from .inputs import Row, row_for

_PAUSE = 300  # ms without typing


class CalculationPanel(Task):
    """Changes nothing until OK. `feature` is the calculation to edit, or None for a new one."""

    buttons = ("Ok", "Cancel")

    def __init__(self, doc: Any, method: Method, feature: Calculation | None) -> None:
        super().__init__(doc, translate("Mash", "Calculation"), "Calculation")
        title = html.escape(method_title(method))
        self.rows.addRow(rich(f"<b>{title}</b>", "Title"))  # the heading cannot wrap
        self._method, self._feature = method, feature
        self._selection = Selection()
        self._own: set[str] = set()  # inputs that the picks do not replace
        self._typed_in: set[str] = set()
        self._taken: set[str] = set()
        self._driven: dict[str, Any] = {}  # by name: an expression or a spreadsheet
        self._inputs = {k: row_for(k, d, self._edited) for k, d in method.declared_inputs.items()}
        self._name = Text("Label", translate("Mash", "Name"), keyword="name")
        self._name.widget.setPlaceholderText(translate("Mash", "automatic"))
        self._findings = rich("", "Findings")
        self._picks, self._unbuilt = paragraph(), paragraph()
        self._pieces: dict[str, Any] = {}
        self._timer = QtCore.QTimer(self.form)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._answer)
        self._tabs = Tabs()
        self._tabs.add_page(translate("Mash", "Inputs"), self._input_page())
        self._tabs.add_answer(method)
        self._run = Work(self)
        for widget in (self._run.widget, self._findings, self._tabs):
            self.rows.addRow(widget)

    def show(self) -> None:
        super().show()
        with self.reporting():
            if self._feature:
                self._load(self._feature)
            else:
                self._fill(read_given(self._method, self._method.example)[0])
        if self._method.on_model and not self._feature and selection.picks(self.doc):
            self._use_selection()
        elif not self._error.text():
            self._answer()

    def closed(self) -> None:
        self._timer.stop()

    def accept(self) -> bool:
        self._timer.stop()
        if not self._tabs.isEnabled():
            return False
        with self._placing_errors():
            definition = self._definition()
            uses = self._uses() or ["calculation.solve()"] * definition.slow  # a use solves too
            lines = self._lines(definition) + uses
            if not definition.slow:
                self._apply(lines)
                return True
            self._run.announce()
            self._tabs.setEnabled(False)
            later(lambda: self._work(definition, lines))  # no panel can close during `accept`
        return False

    def _work(self, definition: Definition, lines: list[str]) -> None:
        """The long run comes before any change, so that Cancel or a refusal leaves none."""
        if Task.current is self:
            running = self._run.running(hold=[self._tabs])
            with self._placing_errors(), running, reusing(definition.answer):
                self._apply(lines)

    def _apply(self, lines: list[str]) -> None:
        before = set(selection.solvables(self.doc, Calculation))
        macro.apply(self.doc, self.form.windowTitle(), lines)
        (made,) = {*selection.solvables(self.doc, Calculation)} - before or {self._feature}
        results = ResultsPanel(self.doc, [made])
        self.close()
        later(results.show)

    def _input_page(self) -> Any:
        page = QtGui.QWidget()
        column, grid = QtGui.QVBoxLayout(page), QtGui.QGridLayout()
        column.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(2)
        for index in (0, 1):
            grid.setColumnStretch(index, 1)
        link = self._method.on_model
        if link:
            button = QtGui.QPushButton(translate("Mash", "Use the selection"))
            button.setObjectName("UseSelection")
            button.clicked.connect(lambda: self._use_selection())
            self._picks.setObjectName("Picks")
            for widget in (paragraph(link.help), button, self._picks):
                column.addWidget(widget)
            self._picks.hide()
        for row in self._inputs.values():
            row.add_to(grid)
        self._boxes, rows = QtGui.QVBoxLayout(), QtGui.QFormLayout()
        self._unbuilt.setObjectName("Unbuilt")
        self._unbuilt.hide()
        self._boxes.addWidget(self._unbuilt)
        for layout in (grid, self._boxes, rows):
            column.addLayout(layout)
        studies = {s.object.Name: s.object.Label for s in selection.solvables(self.doc, Study)}
        nowhere = {"": translate("Mash", "no study")}
        self._study = Choice("Study", translate("Mash", "Put its loads on"), nowhere | studies)
        if link and link.loads and studies:
            self._study.add_to(rows)
        self._name.add_to(rows)
        return page

    def _load(self, feature: Calculation) -> None:
        obj = feature.object
        self._name.set(obj.Label)
        for name, row in self._inputs.items():
            if source := properties.expression_of(obj, name) or properties.sheet_of(obj, name):
                self._driven[name] = source
                row.mark(
                    translate("Mash", "Follows {source}.").format(
                        source=getattr(source, "Label", source)
                    )
                )
        self._fill(properties.read_inputs(obj, self._method, []))
        self._own = set(feature._stated([])[1])
        for name in self._driven:
            self._inputs[name].label.setEnabled(False)
            self._inputs[name].widget.setEnabled(False)
        self._select(feature._selection())

    def _fill(self, values: Data) -> None:
        for name, row in self._inputs.items():
            with suppress(TypeError, AttributeError):  # a table that was spoilt in the editor
                row.show(values.get(name))

    def _use_selection(self) -> None:
        with self._placing_errors():
            self._select(Selection.of(self.doc, selection.picks(self.doc)))
            if self._selection and not self._feature:
                self._drop_example_lists()
            self._own = set(self._driven)
            self._answer()

    def _drop_example_lists(self) -> None:
        """The example's optional tables and measurements say nothing of the user's parts."""
        for name in self._method.example.keys() - self._typed_in:
            declared = self._method.declared_inputs[name]
            if declared.kind in ("array", "table") and declared.default is None:
                self._inputs[name].show(None)

    def _select(self, chosen: Selection) -> None:
        self._selection = chosen
        names = [e.label for e in chosen.elements] + [source.Label for source in chosen.sources]
        listed = ", ".join(names[:6]) + ", …" * (len(names) > 6)
        self._picks.setText(translate("Mash", "Picked: {names}").format(names=listed))
        self._picks.setVisible(bool(names))

    def _edited(self, row: Row) -> None:
        self._own.add(row.name)
        self._typed_in.add(row.name)
        if row.given:
            for rival in self._method.rivals([row.name]) - self._driven.keys():
                self._inputs[rival].show(None)
        self._timer.start(_PAUSE)

    def _definition(self) -> Definition:
        """Also shows what the picks give."""
        typed = {k: row.value for k, row in self._inputs.items()}
        stated = {name: value for name, value in typed.items() if value is not None}
        notes = [note for row in self._inputs.values() for note in row.notes]
        definition = Definition(self._method, stated, frozenset(self._own), self._selection, notes)
        taken = definition.taken
        for name in self._taken | taken.keys() | self._method.rivals(taken):
            row = self._inputs[name]
            if name not in self._driven:
                row.mark(translate("Mash", "Taken from the model.") * (name in taken))
            if name not in self._own and typed[name] != definition.inputs.get(name):
                row.show(definition.inputs.get(name))
        self._taken = set(taken)
        return definition

    def _answer(self) -> None:
        data = None
        with self._placing_errors():
            self._findings.setText("")
            definition = self._definition()
            if definition.slow:
                waiting = translate("Mash", "This takes a while, so it is worked out after OK.")
                self._findings.setText(html.escape(waiting))
                if stored := self._stored_answer(definition):
                    self._findings.setText(findings(stored))
                    data = stored._data
            else:
                offer = definition.solve("")
                data = offer.answer.data
                self._findings.setText(findings(CalculationResult(Record("", data))))
                self._offer_pieces(offer)
            if definition.slow and self._method.on_model and self._method.on_model.build:
                self._offer([""])
        self._tabs.show_answer(data)

    def _stored_answer(self, definition: Definition) -> CalculationResult | None:
        """The calculation's result, if it is that of these inputs."""
        result = self._feature and not self._feature._inputs_changed() and self._feature.result
        return result if result and same_data(result._data["inputs"], definition.inputs) else None

    def _offer_pieces(self, offer: products.Offer) -> None:
        try:
            self._offer(list(offer.pieces()), offer.why_not())
        except InputError as error:  # the answer stands without its solids
            self._offer([], str(error))

    def _offer(self, pieces: list[str], why_not: str = "") -> None:
        """A box for each solid that can be built; "" stands for those that are not optional."""
        built = (
            [o.Piece for o in products.products_of(self._feature.object)] if self._feature else []
        )
        for name in {*pieces} - self._pieces.keys():
            self._pieces[name] = box = QtGui.QCheckBox(
                translate("Mash", "Build: {name}").format(
                    name=name.replace("&", "&&") or translate("Mash", "what it makes")
                )
            )
            box.setObjectName(f"Build {name}".strip())
            box.setChecked(name in built)
            box.setEnabled(name not in built)
        for name, box in self._pieces.items():
            box.setHidden(name not in pieces)
        for name in pieces:
            self._boxes.addWidget(self._pieces[name])
        self._unbuilt.setText(translate("Mash", "Not built: {why}").format(why=why_not))
        self._unbuilt.setVisible(bool(why_not))

    def _lines(self, definition: Definition) -> list[str]:
        method, feature = self._method, self._feature
        supplied = Definition(method, {}, frozenset(), self._selection).taken
        arguments = []
        for name, declared in method.declared_inputs.items():
            value, source = definition.inputs.get(name), self._driven.get(name)
            usual = value == declared.plain_default
            if (
                name in definition.taken
                or isinstance(source, str)
                or (usual and name not in supplied)
            ):
                continue
            arguments.append(
                f"{name}={macro.document_object(source) if source else macro.literal(value)}"
            )
        picks = [
            *map(macro.literal, self._selection.elements),
            *map(macro.document_object, self._selection.sources),
        ]
        arguments[:0] = [f"[{', '.join(picks)}]"] * bool(picks)
        if not feature:
            arguments += self._name.arguments() if self._name.get() else []
            listed = ", ".join(["doc", repr(method.id), *arguments])
            return [f"calculation = mash.make_calculation({listed})"]
        lines = [
            f"calculation = {macro.handle(feature.object)}",
            f"calculation.edit({', '.join(arguments)})",
        ]
        if self._name.get() not in ("", feature.object.Label):
            lines.append(f"calculation.object.Label = {self._name.source()}")
        return lines

    def _uses(self) -> list[str]:
        """The lines that build solids and apply loads."""
        wanted = [
            k
            for k, box in self._pieces.items()
            if box.isChecked() and box.isEnabled() and not box.isHidden()
        ]
        lines = [f"calculation.build({', '.join(repr(k) for k in wanted if k)})"] * bool(wanted)
        if study := self._study.get():
            lines.append(f"calculation.apply_to(mash.find(doc, {study!r}))")
        return lines

    @contextmanager
    def _placing_errors(self) -> Iterator[None]:
        """An error is shown under the input that it names first, or else at the top."""
        self.complain("")
        for row in self._inputs.values():
            row.complain("")
        named = None
        with self.reporting():
            try:
                yield
            except InputError as error:
                words = re.findall(r"\w+", str(error))
                named = next((self._inputs[word] for word in words if word in self._inputs), None)
                raise
        if named and Task.current is self:
            named.complain(self._error.text())
            if named.error.isVisibleTo(self.form):
                self._error.hide()
                self.reveal(named.error)

    def _culprit(self, error: Exception) -> Any:
        return None  # its rows are no fields
