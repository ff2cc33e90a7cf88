"""The panel that puts a result's summary in a spreadsheet or a file."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from ...jobs.sweeps.result import SweepResult
from .. import macro, selection
from ..qt import QT_TRANSLATE_NOOP, QtGui, paragraph, translate
from .fields import Choice
from .task import Task

TITLE = QT_TRANSLATE_NOOP("Mash_ToSpreadsheet", "Summary to spreadsheet")
TIP = QT_TRANSLATE_NOOP(
    "Mash_ToSpreadsheet",
    "Puts the figures and tables of the selected result in a spreadsheet, or a CSV or XLSX file.",
)


def available(doc: Any) -> bool:
    return bool(_sources(doc))


def open_panel(doc: Any) -> None:
    SpreadsheetPanel(doc).show()


def _sources(doc: Any) -> dict[str, str]:
    """The label of each result, by its macro source."""
    import __main__  # where the sweep's panel leaves its result

    solved = (found.object for found in selection.solvables(doc) if found._stored())
    sources = {macro.document_object(obj): obj.Label for obj in solved}
    if isinstance(getattr(__main__, "sweep", None), SweepResult) and any(
        hasattr(obj, "MashSweep") for obj in doc.Objects
    ):
        sources["sweep"] = translate("Mash", "The last sweep")
    return sources


class SpreadsheetPanel(Task):
    buttons = ("Ok", "Cancel")

    def __init__(self, doc: Any) -> None:
        super().__init__(doc, translate("Mash_ToSpreadsheet", TITLE), "ToSpreadsheet")
        sources = _sources(doc)
        self._source = Choice("Source", translate("Mash", "Result"), sources)
        for found in selection.selected_solvables(doc):
            if (source := macro.document_object(found.object)) in sources:
                self._source.set(source)
        places = {
            "sheet": translate("Mash", "A spreadsheet in this document"),
            "xlsx": translate("Mash", "An XLSX file"),
            "csv": translate("Mash", "A CSV file"),
        }
        self._place = Choice("Place", translate("Mash", "Write to"), places)
        self.rows.addRow(paragraph(translate("Mash_ToSpreadsheet", TIP)))
        self._source.add_to(self.rows)
        self._place.add_to(self.rows)

    def accept(self) -> bool:
        with self.reporting():
            in_document = self._place.get() == "sheet"
            if not (target := "doc" if in_document else self._ask_file(self._place.get())):
                return False
            macro.run(self.doc, [f"sheet = mash.to_spreadsheet({self._source.get()}, {target})"])
            self.close()
            if in_document:
                import __main__

                __main__.sheet.ViewObject.doubleClicked()
            return True
        return False

    def _ask_file(self, suffix: str) -> str:
        """As macro source; empty if the user cancels."""
        home = Path(self.doc.FileName).parent if self.doc.FileName else Path.home()
        name, _ = QtGui.QFileDialog.getSaveFileName(
            self.form, self.form.windowTitle(), str(home / f"summary.{suffix}"), f"*.{suffix}"
        )
        return name and repr(name if Path(name).suffix else f"{name}.{suffix}")
