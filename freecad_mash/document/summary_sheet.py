"""Puts a result's summary in a spreadsheet of the document, or in a file."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Any

import FreeCAD

from ..errors import InputError
from ..reports.tables.summary import summary_rows
from ..reports.tables.write import write_table
from . import spreadsheet
from .base import HIDDEN, require_document, transaction
from .solvable import Solvable

_MARK = "MashSummary"  # on a sheet that Mash made: whose summary it holds


def to_spreadsheet(source: Any, target: Any = None) -> Any:
    """Writes the summary of a result, or of a solved object, with its units and tables.

    `target` is a CSV, TSV or XLSX file, a spreadsheet to overwrite, or a document. By default the
    source gets a sheet of its own, which the next call renews. Returns the sheet or the path.
    """
    source = getattr(source, "Proxy", source) if _is_object(source) else source
    doc, result = FreeCAD.ActiveDocument, source
    if isinstance(source, Solvable):
        doc, result = source._doc, _current(source)
        title, mark = source.object.Label, source.object.Name
    elif all(callable(getattr(source, name, None)) for name in ("summary", "units")):
        title = str(getattr(source, "name", type(source).__name__))
        mark = f"result of {title}"
    else:
        raise InputError("This has no summary. Pass a result, or a solved study or chain.")
    rows, headings = summary_rows(title, result)
    if isinstance(target, str | os.PathLike):
        write_table(target, [], rows)
        return Path(target)
    spreadsheet.require_room(len(rows), max(map(len, rows)))
    sheet = target if spreadsheet.is_spreadsheet(target) else None
    if sheet is not None:
        doc = sheet.Document
    elif isinstance(target, FreeCAD.Document):
        doc = target
    elif target is not None or doc is None:
        raise InputError("The summary has no place. Give a document, a spreadsheet or a file name.")
    require_document(doc)
    with transaction(doc, f"Summary of {title}"):
        if sheet is None:
            sheet = _own_sheet(doc, title, mark)
        spreadsheet.fill_sections(sheet, rows, headings)
    return sheet


def _is_object(value: Any) -> bool:
    return isinstance(value, FreeCAD.DocumentObject)


def _current(source: Solvable) -> Any:
    if source.result is None:
        raise InputError(f"{source.object.Label} has no result yet. Solve it first.")
    if source.out_of_date:
        raise InputError(f"The result of {source.object.Label} is out of date. Solve it again.")
    return source.result


def _own_sheet(doc: Any, title: str, mark: str) -> Any:
    for obj in doc.Objects:
        if getattr(obj, _MARK, None) == mark and spreadsheet.is_spreadsheet(obj):
            return obj
    sheet = doc.addObject(spreadsheet.TYPE, "Summary")
    sheet.Label = f"{title} summary"
    sheet.addProperty("App::PropertyString", _MARK, "Mash", "Whose summary this is", HIDDEN)
    setattr(sheet, _MARK, mark)
    return sheet
