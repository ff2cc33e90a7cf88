"""The panel that solves variants of the document."""

from __future__ import annotations

import re
from contextlib import suppress
from pathlib import Path
from typing import Any

from ...errors import Cancelled, InputError
from .. import macro, selection
from ..qt import QT_TRANSLATE_NOOP, QtGui, buttons, caption, later, paragraph, translate
from . import blame
from .fields import Text
from .press_fit_fields import Folded
from .sweep_outcome import SweepOutcome
from .sweep_values import Values
from .task import Task
from .work import Work

TITLE = QT_TRANSLATE_NOOP("Mash_Sweep", "Sweep")
TIP = QT_TRANSLATE_NOOP(
    "Mash_Sweep", "Solves the model for each combination of some values, and compares the variants."
)


def available(doc: Any) -> bool:
    return bool(selection.solvables(doc))


def open_panel(doc: Any) -> None:
    SweepPanel(doc).show()


class SweepPanel(Task):
    """Apply runs the sweep. After Stop or Close, the next Apply goes on from where it was."""

    buttons = ("Apply", "Close")

    def __init__(self, doc: Any) -> None:
        super().__init__(doc, translate("Mash_Sweep", TITLE), "Sweep")
        self._work = Work(self, stoppable=True)
        self._values, self._outcome = Values(doc), SweepOutcome()
        self._out = Text("Folder", translate("Mash", "Results in"))
        home = Path(doc.FileName).parent if doc.FileName else Path.home()
        self._out.set(str(home / (re.sub(r"[^\w -]", "_", doc.Label) + " sweep")))
        self._more = {
            "table": Text("Table", translate("Mash", "Table of variants")),
            "minimise": Text("Minimise", translate("Mash", "Best has least")),
            "maximise": Text("Maximise", translate("Mash", "Best has most")),
            "scheduler": Text("Scheduler", translate("Mash", "Dask scheduler")),
        }
        hints = ("variants.csv", "Study.volume", "Study.safety_factor", "tcp://127.0.0.1:8786")
        for field, hint in zip(self._more.values(), hints, strict=True):
            field.widget.setPlaceholderText(hint)
        self._workers = QtGui.QSpinBox()
        self._workers.setSpecialValueText(translate("Mash", "automatic"))
        more = Folded("More", translate("Mash", "Table, goal, cluster"), *self._more.values())
        self._findings = paragraph()
        self._findings.setObjectName("Findings")
        self.rows.addRow(paragraph(translate("Mash_Sweep", TIP)))
        self.rows.addRow(self._values.widget)
        self._out.add_to(self.rows)
        more.add_to(self.rows)
        more.rows.addRow(caption(translate("Mash", "Variants at once")), self._workers)
        for widget in (self._work.widget, self._findings, self._outcome.widget):
            self.rows.addRow(widget)

    def clicked(self, button: Any) -> None:
        if getattr(button, "value", button) == buttons("Apply") and not self._work.busy:
            self._work.announce()
            later(self._sweep)

    def _line(self) -> str:
        if not self._out.get():
            raise InputError(translate("Mash", "Name a folder for the results."))
        arguments = ["doc", repr(self._values.get()), self._out.source()]
        arguments += [f"{key}={field.source()}" for key, field in self._more.items() if field.get()]
        if self._workers.value():
            arguments.append(f"workers={self._workers.value()}")
        return f"sweep = mash.sweep({', '.join(arguments)})"

    def _sweep(self) -> None:
        import __main__  # where macro lines run

        if Task.current is not self:
            return
        lines: list[str] = []
        self.complain("")
        self._outcome.widget.hide()
        self._findings.clear()
        with self.reporting():
            lines = [translate("Mash", "Stopped. Apply goes on from the finished variants.")]
            with suppress(Cancelled), self._work.running():
                macro.run(self.doc, [self._line()])
                result = __main__.sweep
                lines = [f"{verdict.subject}: {verdict.text}" for verdict in result.verdicts()]
                lines += [f"⚠ {warning}" for warning in result.summary()["warnings"]]
                self._outcome.show(result)
        if Task.current is self:
            self._findings.setText("" if self._error.text() else "\n".join(lines))

    def _culprit(self, error: Exception) -> Any:
        if not isinstance(error, InputError):
            return None
        if self._values.concerns(error):
            return self._values.widget
        return blame.culprit(error, [self._out, *self._more.values()], self.form.windowTitle())
