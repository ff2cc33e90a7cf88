"""The pairing example, from its files to its picking list."""

import runpy

import pytest
from pytest import approx

from freecad_mash.paths import RESOURCES


@pytest.mark.slow
def test_pairing_rounds_the_raceways(tmp_path, doc, capsys):
    pairing = runpy.run_path(str(RESOURCES / "examples" / "paired_parts.py"))["main"](tmp_path)
    found = pairing.result
    assert found.joint_count == 12 and len(found.leftover_hubs) == 2 and not found.warnings
    assert found.worst_roundness < found.random_roundness / 3 and found.worst_holding_torque >= 50
    (sheet,) = pairing.object.Document.findObjects("Spreadsheet::Sheet")
    first = found.picking_list[0]
    assert [sheet.get(cell) for cell in ("A2", "B2")] == [first["shaft"], first["hub"]]
    assert sheet.get("C2") == approx(first["hub_rotation"])
    assert "Worst roundness" in capsys.readouterr().out
    assert {path.suffix for path in tmp_path.iterdir()} == {".csv", ".html", ".FCStd"}
