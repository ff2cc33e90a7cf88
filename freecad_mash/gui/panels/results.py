"""The panel that shows long work going on, and then the verdicts."""

from __future__ import annotations

import html
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from functools import partial
from typing import Any

import FreeCADGui

from ...document.base import features, transaction
from ...document.calculations.calculation import CalculationDrawing
from ...document.chains.design import ChainDrawing
from ...document.chains.elastic_link import ElasticLink
from ...document.studies.production import ProductionYield
from ...document.studies.study import FieldMap
from ...errors import Cancelled, MashError
from ...jobs.outcome import Verdict
from ...preferences import preference
from .. import macro
from ..drawing import scene
from ..qt import (
    BAD,
    DOUBTFUL,
    GOOD,
    QtCore,
    QtGui,
    coloured,
    forget_when_deleted,
    later,
    rich,
    translate,
)
from . import chain_plots, production_form
from .calculations import answers
from .map_controls import MapControls
from .task import Task
from .work import Work


class ResultsPanel(Task):
    """While work runs, its only button cancels it."""

    gives_way = True

    def __init__(self, doc: Any, solvables: list[Any]) -> None:
        super().__init__(doc, translate("Mash", "Results"), "Solve")
        self._solvables = solvables
        self._failures: dict[Any, str] = {}
        self._button: Any = None
        self._controls: list[MapControls] = []
        self._viewing = False
        self._work = Work(self)
        self._sections = QtGui.QVBoxLayout()
        for row in (self._work.widget, self._sections):
            self.rows.addRow(row)

    def show(self) -> None:
        super().show()
        self._present()

    def closed(self) -> None:
        self._release_controls()

    def solve(self, then: Sequence[str] = ()) -> None:
        """`then` are macro lines to run once all is solved."""
        self._start(partial(self._solve_all, then))

    def write(self, line: str, path: str) -> None:
        """Runs a macro line that writes the file at `path`."""
        self._start(partial(self._write, line, path))

    def modifyStandardButtons(self, box: Any) -> None:
        forget_when_deleted(box)
        self._button = box.button(QtGui.QDialogButtonBox.Close)

    def slotRecomputedDocument(self, doc: Any) -> None:
        if doc is self.doc and not self._viewing:
            later(self._present)

    slotUndoDocument = slotRedoDocument = slotRecomputedDocument

    def _start(self, work: Callable[[], None]) -> None:
        self.gives_way = False
        super().show()
        self._set_busy(True)
        # Once the command has returned; FreeCAD holds back undo and other commands until then.
        later(partial(self._run, work))

    def _run(self, work: Callable[[], None]) -> None:
        with self.reporting():
            work()
        if Task.current is self:
            self.gives_way = True
            self._set_busy(False)
            self._present()
            FreeCADGui.Command.update()

    def _set_busy(self, busy: bool) -> None:
        if busy:
            self._work.announce()
        else:
            self._work.widget.hide()
        if self._button:
            self._button.setText(
                translate("Mash", "Cancel") if busy else translate("Mash", "Close")
            )

    def _solve_all(self, then: Sequence[str]) -> None:
        for number, solvable in enumerate(self._solvables, 1):
            label, count = solvable.object.Label, len(self._solvables)
            # A chain solves its studies first, and cancelling it takes those back too.
            elastic = features(solvable.object.Group, ElasticLink)
            action = translate("Mash", "Solve {name}").format(name=label)
            step = transaction(self.doc, action) if elastic else nullcontext()
            with step, self._work.running(label + f" ({number}/{count})" * (count > 1)):
                self._solve(solvable, then)

    def _solve(self, solvable: Any, then: Sequence[str]) -> None:
        try:
            given = (f"{k}={macro.literal(v)}" for k, v in solvable._arguments().items())
            line = f"{macro.handle(solvable.object)}.solve({', '.join(given)})"
            macro.run(self.doc, [line, *then])
        except Cancelled:
            raise
        except MashError as error:
            self._failures[solvable] = str(error)

    def _write(self, line: str, path: str) -> None:
        with self._work.running(self._solvables[0].object.Label):
            macro.run(self.doc, [line])
        if preference("OpenReport") and path.lower().endswith((".html", ".htm")):
            QtGui.QDesktopServices.openUrl(QtCore.QUrl.fromLocalFile(path))
        url = html.escape(QtCore.QUrl.fromLocalFile(path).toString())
        link = f'<a href="{url}">{html.escape(QtCore.QFileInfo(path).fileName())}</a>'
        self.rows.insertRow(0, rich(translate("Mash", "Wrote {file}").format(file=link), "Written"))

    def _present(self) -> None:
        if Task.current is not self or not self.gives_way:
            return
        self._release_controls()
        while entry := self._sections.takeAt(0):
            entry.widget().hide()
            entry.widget().setObjectName("")
            entry.widget().deleteLater()
        for solvable in self._solvables:
            try:
                solvable._doc  # noqa: B018
            except MashError:
                continue  # it was deleted
            for widget in self._section(solvable):
                self._sections.addWidget(widget)

    def _section(self, solvable: Any) -> list[Any]:
        heading = rich(f"<b>{html.escape(solvable.object.Label)}</b>", "Heading")
        if solvable in self._failures:
            return [heading, rich(_trouble(self._failures[solvable]), "Findings")]
        stored = solvable._stored()
        chooser = self._map_controls(stored) if isinstance(stored, FieldMap) else []
        plots = chain_plots.plots(stored) if isinstance(stored, ChainDrawing) else []
        plots += answers.stored_answer(stored) if isinstance(stored, CalculationDrawing) else []
        plots += production_form.plots(stored) if isinstance(stored, ProductionYield) else []
        return [heading, *chooser, rich(_findings(solvable), "Findings"), *plots]

    def _map_controls(self, result: FieldMap) -> list[Any]:
        try:
            controls = MapControls(result, self._change_view)
        except (MashError, LookupError):
            return []  # it is damaged, as the findings say
        self._controls.append(controls)
        scene.watchers.append(controls.follow)
        return [controls.widget]

    def _release_controls(self) -> None:
        while self._controls:
            controls = self._controls.pop()
            scene.watchers.remove(controls.follow)
            controls.release()

    def _change_view(self, change: Callable[[], None]) -> None:
        """The panel is not built anew for this, so the control in use keeps the focus."""
        self.complain("")
        self._viewing = True
        with self.reporting():
            change()
        self._viewing = False


def _findings(solvable: Any) -> str:
    """A result's verdicts and warnings, as HTML."""
    try:
        result = solvable.result
        if not result:
            return html.escape(translate("Mash", "Not solved yet."))
        stale = translate("Mash", "Out of date: solve again") * solvable._stored().object.OutOfDate
        return findings(result, getattr(solvable.object, "Problem", "") or stale)
    except MashError as error:
        return _trouble(str(error))


def findings(result: Any, trouble: str = "") -> str:
    rows = [_row("⚠", BAD, f"<b>{html.escape(trouble)}</b>")] * bool(trouble)
    rows += [_verdict(verdict) for verdict in result.verdicts()]
    rows += [_row("⚠", DOUBTFUL, html.escape(text)) for text in result.summary()["warnings"]]
    return f'<table cellspacing="3">{"".join(rows)}</table>'


def _trouble(message: str) -> str:
    """Only the sign is red: red text is hard to read on the grey of dark themes."""
    return f'<table cellspacing="3">{_row("✘", BAD, html.escape(message))}</table>'


def _verdict(verdict: Verdict) -> str:
    sign, colour = {True: ("✔", GOOD), False: ("✘", BAD), None: ("•", "gray")}[verdict.passed]
    return _row(sign, colour, f"<b>{html.escape(verdict.subject)}</b> {html.escape(verdict.text)}")


def _row(sign: str, colour: str, markup: str) -> str:
    return f"<tr><td>{coloured(sign, colour)}</td><td>{markup}</td></tr>"
