"""Kits against brute force, and against `mash select` and a chain's own selection."""

import json
from itertools import permutations, product

import FreeCAD
import numpy as np
import pytest

import freecad_mash as mash
from freecad_mash.cli.main import main
from freecad_mash.document.spreadsheet import fill_spreadsheet
from tests.support.stacks import block, bracket, container, label_lines, level, size

ID = "part-selection"


def select(ratios, sizes, **more):
    return mash.calculate(ID, links=[{"ratio": r} for r in ratios], sizes=np.ravel(sizes), **more)


def test_the_kits_are_the_best_of_all_assignments():
    ratios, sizes = np.array([1, -2, 0.5]), np.random.default_rng(2).uniform(0, 2, (3, 4))
    terms, orders = ratios[:, None] * sizes, list(map(list, permutations(range(4))))
    least = min(np.ptp(terms[0] + terms[1, a] + terms[2, b]) for a, b in product(orders, orders))
    found = select(ratios, sizes, seed=-3)
    kits = np.array(found.kits) - 1
    closing = terms[np.arange(3), kits].sum(axis=1)
    assert (np.arange(4) == np.sort(kits, axis=0).T).all() and found.proven_optimal
    assert [found.best_range, np.ptp(closing)] == pytest.approx([least, least])
    assert found.kit_closing == pytest.approx(closing)
    assert found.range_lower_bound <= least <= min(found.sorted_range, found.as_listed_range)
    assert found.worst_case_field == pytest.approx(np.ptp(terms, axis=1).sum())
    assert select(ratios[::-1], sizes[::-1, ::-1] + 7).best_range == pytest.approx(least)


@pytest.mark.parametrize(("law", "links", "rss"), [("normal", 2, 2.546), ("uniform", 4, 6.235)])
def test_fields_without_sizes(law, links, rss):
    found = mash.calculate(ID, links=[{"field": 1.8, "law": law}] * links)
    assert found.rss_field == pytest.approx(rss, abs=5e-4) and "kit_count" not in found


def test_a_file_with_a_column_a_link_gives_the_commands_kits(tmp_path, capsys):
    path = tmp_path / "parts.csv"
    path.write_text("No,Bore,Shaft (um)\n7,40.012,39990\n8,40.003,39977\n9,40.021,39984\n")
    assert main(["select", str(path), "--ratios", "1,-1", "--json"]) == 0
    expected = json.loads(capsys.readouterr().out)["results"]
    links = [{"name": "bore"}, {"name": "shaft", "ratio": -1}]
    by_place = mash.calculate(ID, links=links, sizes=path)
    by_name = mash.calculate(ID, links=links[::-1], measured=path)
    assert by_place.kits == expected["kits"] and "by place" in by_place.warnings[-1]
    assert by_name.mean_closing == expected["mean_closing"] == by_place.mean_closing
    assert by_name.picking_list[0]["parts"] == "shaft: 7, bore: 9"


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"links": [{"field": 1}, {}]}, "Link 2 has no field"),
        ({"links": [{}, {"ratio": 0}], "sizes": [1, 2]}, "ratio of 0"),
        ({"links": [{}, {}], "sizes": [1, 2, 3]}, "no 2 equal batches"),
        ({"links": [["a"], ["b"]], "measured": [["a", 1], ["c", 1]]}, "no sizes for b"),
    ],
)
def test_refusals(inputs, message):
    with pytest.raises(mash.InputError, match=message):
        mash.calculate(ID, **inputs)


@pytest.fixture
def chain(doc):
    """A moved clamp with two sizes on its frame, a warm block, and a zone."""
    frame, box = bracket(doc), block(doc, "Block", 0, 29.5, x=5)
    size(frame, -5, 0, 0.1, name="Jaw")
    size(frame, -5, 30, 0.1, name="Reach")
    size(box, 0, 29.5, 0, -0.2, name="Height", expansion=1e-5, rise=50)
    made = mash.make_chain(doc, "Play", (level(box, 29.5), level(frame, 30)), (0, 0.595))
    made.add_link("Runout", runout=0.01)
    turn = FreeCAD.Placement(FreeCAD.Vector(90, 0, 9), FreeCAD.Rotation(20, 30, 40))
    container(doc, "Unit", [frame, box]).Placement = turn
    made.solve()
    return made


def test_a_chain_and_a_spreadsheet_give_what_the_chain_selects(doc, chain):
    sheet = doc.addObject("Spreadsheet::Sheet", "Sizes")
    rows = [[5.05, 34.95, 29.5], [4.95, 35.05, 29.3], [5.0, 35.02, 29.41]]
    fill_spreadsheet(sheet, ["Jaw", "Reach", "Height"], rows)
    doc.recompute()
    made = mash.make_calculation(doc, ID, chain, measured=sheet)
    expected, found = chain.select(sheet).summary(), made.result
    for name in ("kit_closing", "best_range", "worst_case_field", "rss_field"):
        assert found[name] == pytest.approx(expected[name])
    assert found.kits == [[block, frame, frame] for block, frame in expected["kits"]]
    assert "±0.005 mm more" in found.warnings[0] and "1 of 3 kits break" in found.warnings[1]
    assert "mean 0.5886" in label_lines(made)[1] and "RSS field" in label_lines(made)[2]
    sheet.set("C2", "29.45")
    doc.recompute()
    assert made.result.mean_closing == pytest.approx(found.mean_closing + 0.05 * 1.0005 / 3)
    with pytest.raises(mash.InputError, match="Height lie in the tolerance of Jaw"):
        made.set(sizes=np.transpose(rows).ravel())


def test_only_a_chain_is_of_use(doc, chain):
    with pytest.raises(mash.InputError, match="Pick one solved chain"):
        mash.make_calculation(doc, ID, doc.Block)


def test_the_picking_list_is_a_spreadsheet_that_follows(doc):
    links = [{"name": "=A1", "field": 1}, {"name": "Pin", "ratio": -1, "field": 1}]
    sizes = [("=A1", 10.2, "=1+1"), ("=A1", 10.0, "007"), ("Pin", 9.0, "a"), ("Pin", 9.2, "b")]
    made = mash.make_calculation(doc, ID, links=links, measured=[*sizes, ("Pin", 9.9, "c")])
    (sheet,) = made.build()

    def row(number):
        return [sheet.get(f"{c}{number}") for c in "BCDEF" if sheet.getContents(f"{c}{number}")]

    assert row(1) == ["=A1 part", "=A1 (mm)", "Pin part", "Pin (mm)", "Closing (mm)"]
    assert sorted([row(2), row(3)]) == [["007", 10, "a", 9, 1], ["=1+1", 10.2, "b", 9.2, 1]]
    assert sheet.A4 == "left over" and row(4) == ["c", 9.9]
    made.set(measured=sizes)
    made.object.Offset = 2
    doc.recompute()
    assert sheet.F2 == 3 and not row(4) and not any("Touched" in o.State for o in doc.Objects)
    made.set(measured=None, parts_per_link=3)
    assert "no longer" in sheet.A1 and not row(2)
    with pytest.raises(mash.InputError, match=r"nothing to build\. .* Give sizes or measured"):
        made.build()
