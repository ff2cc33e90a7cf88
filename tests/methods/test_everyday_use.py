"""What users do to a calculation: copy, reopen, drive, cancel, and type odd text."""

import json

import FreeCAD
import pytest

import freecad_mash as mash
from freecad_mash.jobs import worker
from freecad_mash.methods import catalogue
from freecad_mash.methods.frame import marks

ONE_KN = 12.7324  # MPa in the bar's example


def reopened(doc, path):
    doc.saveAs(str(path))
    FreeCAD.closeDocument(doc.Name)
    return FreeCAD.openDocument(str(path))


def stresses(doc, *names):
    return pytest.approx([mash.find(doc, name).result.stress / ONE_KN for name in names], rel=1e-5)


@pytest.mark.parametrize("with_dependencies", [False, True])
def test_a_copy_has_its_own_result(doc, bar, tmp_path, with_dependencies):
    first = mash.make_calculation(doc, bar)
    second = doc.copyObject(first.object, with_dependencies).Proxy
    second.set(force=2)
    names = first.object.Name, second.object.Name
    assert stresses(doc, *names) == [1, 2] and not (first.out_of_date or second.out_of_date)
    assert stresses(reopened(doc, tmp_path / "two.FCStd"), *names) == [1, 2]


def test_one_pasted_beside_its_namesake_keeps_its_answer(doc, bar):
    mash.make_calculation(doc, bar)
    other = mash.make_calculation(FreeCAD.newDocument("Other"), bar, diameter=10, force=3)
    pasted = doc.copyObject(other.object, True)
    doc.recompute()
    assert stresses(doc, "SteppedBar", pasted.Name) == [1, 3]


def test_what_it_built_can_be_copied_and_deleted_and_outlives_it(doc, bar):
    made = mash.make_calculation(doc, bar)
    (solid,) = made.build()
    copy, volume = doc.copyObject(solid), solid.Shape.Volume
    doc.removeObject(solid.Name)
    made.set(diameter=20)
    doc.removeObject(made.object.Name)
    doc.recompute()
    assert copy.Shape.Volume == pytest.approx(4 * volume) and copy.State == ["Up-to-date"]


def test_a_document_survives_a_mash_without_its_method(doc, bar, tmp_path, monkeypatch):
    mash.make_calculation(doc, bar).build()
    with monkeypatch.context() as older:
        older.delitem(catalogue.families(), bar)
        doc = reopened(doc, tmp_path / "bar.FCStd")
        made = mash.find(doc, "SteppedBar")
        assert made.out_of_date and stresses(doc, "SteppedBar") == [1]
        with pytest.raises(mash.InputError, match="Update Mash"):
            made.solve()
    made.result.report(tmp_path / "bar.html")  # the worker lacks the method too
    assert "12.732 MPa" in (tmp_path / "bar.html").read_text(encoding="utf-8")
    doc = reopened(doc, tmp_path / "bar.FCStd")
    mash.find(doc, "SteppedBar").set(diameter=5)
    assert stresses(doc, "SteppedBar") == [4] and doc.Bar.Shape.Volume == pytest.approx(1963.495)


@pytest.mark.parametrize(
    ("name", "good", "value", "bad"),
    [
        ("Bars", "6 mm / 3 mm", 2, ["2.5", "2 mm", "20"]),
        ("Ends", "0", "both_free", ["7", "<<loose>>"]),
        ("Offsets", "list(1; 2)", [1, 2], ["list(1 mm; 2 mm)"]),
        ("Twist", "1 rad", pytest.approx(57.29578), ["1 / 0"]),
    ],
)
def test_an_expression_is_used_exactly_or_refused(doc, bar, name, good, value, bad):
    made = mash.make_calculation(doc, bar)
    for expression in bad:
        made.object.setExpression(name, expression)
        assert made.out_of_date and name.lower() in made.object.Problem, expression
    made.object.setExpression(name, good)
    assert not made.out_of_date and made.result._data["inputs"][name.lower()] == value
    assert made.object.State == ["Up-to-date"] and not made.object.Problem


def test_arrays_and_tables_go_back_to_their_defaults(doc, bar):
    made = mash.make_calculation(doc, bar)
    assert made.result.gripped == pytest.approx(8) and made.object.Shares == [1, 2]
    made.set(shares="1 cm", grips=[{"length": 20}])
    assert made.result.gripped == pytest.approx(30)
    made.set(shares=None, grips=None)
    assert made.result.gripped == pytest.approx(8) and not made.out_of_date


def test_the_unit_schema_changes_nothing(doc, bar, tmp_path):
    schema = FreeCAD.Units.getSchema()
    FreeCAD.Units.setSchema(2)  # inches and pounds
    try:
        mash.make_calculation(doc, bar).object.setExpression("Force", "2 kN")
        doc.recompute()
        doc = reopened(doc, tmp_path / "inches.FCStd")
        mash.find(doc, "SteppedBar").set(bars=4)
        assert stresses(doc, "SteppedBar") == [0.5]
    finally:
        FreeCAD.Units.setSchema(schema)


def test_a_slow_method_runs_once_for_its_answer_and_its_pieces(doc):
    made = mash.make_calculation(
        doc, "part-selection", links=[{}, {"ratio": -1}], sizes=[*range(1001)] * 2
    )

    def cancel(stage):
        raise mash.Cancelled("Cancelled.")

    with worker.watching(cancel), pytest.raises(mash.Cancelled):
        made.build()
    assert made.result is None and doc.Objects == [made.object]
    made.solve()
    with worker.watching(cancel):
        (sheet,) = made.build()
    assert (sheet.A1002, sheet.F1002) == (1001, 0)


def test_odd_text_stays_text(doc, tmp_path):
    example = json.dumps(catalogue.find("process-dimension-graph").example)
    odd = json.dumps("<script>$\\frac{$'\"\x00\ud800{0}%s")
    inputs = json.loads(example.replace('"axle_end"', odd))
    made = mash.make_calculation(doc, "process-dimension-graph", **inputs)
    made.result.report(tmp_path / "odd.html")
    page = (tmp_path / "odd.html").read_text(encoding="utf-8")
    assert "<script" not in page and "&lt;script&gt;$" in page
    name = made.object.Name
    assert not mash.find(reopened(doc, tmp_path / "odd.FCStd"), name).out_of_date


def test_magnifications_are_round_and_never_shrink():
    wanted = (0.1, 1.9, 2, 49, 50, 1000)
    assert [marks.magnification(1, size) for size in wanted] == [1, 1, 2, 20, 50, 1000]
