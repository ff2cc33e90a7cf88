import csv

import openpyxl
import pytest

import freecad_mash as mash
from freecad_mash.reports.tables.summary import summary_rows
from tests.support.stacks import block, level, size


def chain_of(doc):
    box = block(doc, "Spacer", 0, 20)
    size(box, 0, 20, 0.1, name="=1+1")
    return mash.make_chain(doc, "Height", (level(box, 0), level(box, 20)), (19, 21))


def column(sheet, letter):
    cells = (f"{letter}{number}" for number in range(1, 200))
    return [sheet.get(cell) if sheet.getContents(cell) else None for cell in cells]


def test_a_chain_gets_one_sheet_which_is_renewed(doc):
    doc.UndoMode = 1
    chain = chain_of(doc)
    with pytest.raises(mash.InputError, match="Solve it first"):
        mash.to_spreadsheet(chain)
    chain.solve()
    sheet = mash.to_spreadsheet(chain.object)
    row = column(sheet, "A").index("worst_max") + 1
    assert (sheet.get(f"B{row}"), sheet.get(f"C{row}")) == (20.1, "mm")
    assert "=1+1" in column(sheet, "A")
    doc.Spacer.Height = 20.5
    with pytest.raises(mash.InputError, match="out of date"):
        mash.to_spreadsheet(chain)
    chain.solve()
    assert mash.to_spreadsheet(chain) is sheet and sheet.get(f"B{row}") == 20.6
    doc.undo()
    doc.recompute()
    assert sheet.get(f"B{row}") == 20.1


def test_files_keep_text_as_text(doc, tmp_path):
    result = chain_of(doc).solve()
    with mash.to_spreadsheet(result, tmp_path / "a.csv").open(encoding="utf-8-sig") as stream:
        rows = list(csv.reader(stream))
    header, first = rows[rows.index(["Links"]) + 1 :][:2]
    assert (first[0], first[header.index("upper [mm]")]) == ("'=1+1", "0.1")
    book = openpyxl.load_workbook(mash.to_spreadsheet(result, tmp_path / "a.xlsx"))
    assert [c.data_type for c in book.active["A"] if c.value == "=1+1"] == ["s"]
    for source, target in ((result, tmp_path / "a.pdf"), (result, 3), (doc.Spacer, None)):
        with pytest.raises(mash.InputError):
            mash.to_spreadsheet(source, target)


class Made:
    def summary(self):
        return {
            "unit": "mm",
            "curve": list(range(40)),
            "grid": [[1, 2], [3, 4]],
            "supports": [{"name": "Fix", "force": [0, 0, 5.0], "sizes": [7.0] * 30}],
            "links": [{"name": "a", "upper": 1}, {"name": "b", "upper": 2, "unit": "deg"}],
        }

    def units(self):
        return {"curve": "MPa", "force": "N", "upper": "mm"}


def test_long_lists_tables_and_mixed_units_are_kept():
    rows, headings = summary_rows("Made", Made())
    assert ["No.", "curve [MPa]"] in [rows[index] for index in headings]
    assert ["name", "force.x [N]", "force.y [N]", "force.z [N]"] in rows
    expected = [40, 39], [30, 7.0], [2, 3, 4], ["name", "upper", "unit"], ["a", 1, "mm"]
    assert all(row in rows for row in expected)
