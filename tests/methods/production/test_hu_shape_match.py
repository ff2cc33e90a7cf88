"""Hu's invariants against closed forms, and the ranking of real solids and files."""

import FreeCAD
import numpy as np
import Part
import pytest

import freecad_mash as mash
from freecad_mash import library
from freecad_mash.document.calculations.survey import silhouettes_of
from freecad_mash.jobs import worker
from freecad_mash.methods.frame import Run
from freecad_mash.methods.production import _cad_folder
from tests.methods.support import example
from tests.support.models import V, add, box, edges, plane, tube

ID = "hu-shape-match"
ANGLE = np.array([0, 60, 60 + 10j, 15 + 10j, 15 + 40j, 40j])
TWIN = np.array([0, 70, 70 + 12j, 14 + 12j, 14 + 38j, 38j])
SQUARE = np.array([0, 1, 1 + 1j, 1j])
ASKEW = FreeCAD.Placement(V(200, -70, 30), FreeCAD.Rotation(V(1, 2, 3), 47))


def compare(a, b, **inputs):
    return library.calculate(ID, x_a=a.real, y_a=a.imag, x_b=b.real, y_b=b.imag, **inputs)


def prism(outline, height):
    points = [V(z.real, z.imag, 0) for z in (*outline, outline[0])]
    return Part.Face(Part.makePolygon(points)).extrude(V(0, 0, height))


def disguised(shape):
    """Moved, turned and scaled in its geometry, with no placement that could be undone."""
    copy = shape.copy()
    copy.transformShape(ASKEW.toMatrix(), True)
    copy.scale(2.3)
    return copy


def names(calculation):
    return [row["name"] for row in calculation.result.ranking]


@pytest.mark.parametrize(("weighting", "first"), [("contour", 1 / 48), ("area", 1 / 6)])
def test_invariants(weighting, first):
    square = compare(SQUARE * (3 + 4j) + 1e4, ANGLE, weighting=weighting)
    assert square.hu_a == [pytest.approx(first), *[0] * 6] and square.terms_used == 1
    assert "1 of the 7" in square.warnings[0]
    split = np.insert(ANGLE, 1, 17)[::-1] * (0.3 - 2j) + 500j
    same = compare(ANGLE, split, weighting=weighting)
    assert same.hu_b == pytest.approx(same.hu_a, rel=1e-9, abs=0)
    mirrored = compare(ANGLE, ANGLE.conj(), weighting=weighting, ignore_mirror=True)
    assert np.divide(mirrored.hu_b, mirrored.hu_a) == pytest.approx([1] * 6 + [-1])
    assert mirrored.distance_i2 < 1e-9 < 1 < compare(ANGLE, ANGLE.conj()).distance_i2


def test_points_follow_hus_own_formulas():
    z = (ANGLE - ANGLE.mean()) / 2
    n = {
        (p, q): (z.real**p * z.imag**q).sum() / 6 ** ((p + q) / 2 + 1)
        for p in range(4)
        for q in range(4)
    }
    a, b, d = n[3, 0] + n[1, 2], n[2, 1] + n[0, 3], n[2, 0] - n[0, 2]
    u, v = n[3, 0] - 3 * n[1, 2], 3 * n[2, 1] - n[0, 3]
    hu = [n[2, 0] + n[0, 2], d**2 + 4 * n[1, 1] ** 2, u**2 + v**2, a**2 + b**2]
    hu += [u * a * (a**2 - 3 * b**2) + v * b * (3 * a**2 - b**2)]
    hu += [d * (a**2 - b**2) + 4 * n[1, 1] * a * b]
    hu += [v * a * (a**2 - 3 * b**2) - u * b * (3 * a**2 - b**2)]
    assert compare(ANGLE, TWIN, weighting="points", pixel_size=2).hu_a == pytest.approx(hu)


def test_only_i3_depends_on_the_order():
    there, back = compare(ANGLE, TWIN), compare(TWIN, ANGLE)
    assert (there.distance_i1, there.distance_i2) == (back.distance_i1, back.distance_i2)
    assert there.distance_i3 != pytest.approx(back.distance_i3)


def test_no_terms_give_no_distance():
    found = library.calculate(ID, moments_a=[1, *[0] * 6], moments_b=[2] * 7)
    assert found.terms_used == 0 and "distance_i1" not in found and found.warnings


@pytest.mark.parametrize("outline", [SQUARE[[0, 2, 1, 3]], np.arange(3) * (1 + 1j), SQUARE * 0])
def test_outlines_must_enclose_something(outline):
    with pytest.raises(mash.InputError, match="x_b and y_b"):
        compare(ANGLE, outline)


def test_gap_puts_a_near_twin_before_a_plate_where_i1_does_not():
    by_gap, by_i1 = ([r["name"] for r in example(ID, rank_by=k).ranking] for k in ("gap", "i1"))
    assert by_gap[:2] == ["Large angle", "Long angle"]
    assert by_i1.index("Plate") < by_i1.index("Long angle")


def test_a_silhouette_is_the_outer_outline_of_all_that_is_seen(doc):
    """Two bars that cross at different heights, and a bored post between them."""
    bars = Part.makeBox(60, 10, 5).fuse([Part.makeBox(15, 40, 5, V(0, 0, 20))])
    part = add(doc, "Bars", bars.fuse(tube(4, 2, 25, (5, 5, 0))))
    upright = edges(part, lambda e: e.BoundBox.ZLength > 4)[0]
    made = mash.make_calculation(doc, ID, [part, upright], x_b=ANGLE.real, y_b=ANGLE.imag)
    assert np.abs(made.result.hu_a) == pytest.approx(np.abs(made.result.hu_b), rel=1e-3, abs=0)


@pytest.mark.parametrize(
    "shape",
    [
        pytest.param(lambda: prism(10 * np.exp(1j * np.pi / 3 * np.arange(6)), 5), id="hexagon"),
        pytest.param(lambda: Part.makeBox(9, 9, 9).cut(Part.makeBox(1, 2, 1.5)), id="die"),
        pytest.param(lambda: tube(10, 0, 90).cut(Part.makeBox(5, 6, 9, V(8, -3, 0))), id="keyed"),
    ],
)
def test_a_copy_is_found_where_principal_axes_are_not_distinct(doc, shape):
    sample = add(doc, "Sample", shape())
    box(doc, "Cube", (9, 9, 9))
    add(doc, "Copy", disguised(shape()))
    first = mash.make_calculation(doc, ID, sample).result.ranking[0]
    assert first["name"] == "Copy" and max(first["gap"], first["distance_i1"]) < 1e-3


def test_a_cube_is_seen_as_its_near_twins_are(doc):
    sample, _ = box(doc, "Cube", (9, 9, 9)), box(doc, "Block", (8.5, 9, 9.5))
    found = mash.make_calculation(doc, ID, sample).result
    assert found.hu_a[0] == pytest.approx(1 / 48, rel=1e-5) and found.ranking[0]["gap"] < 0.1


def test_a_rod_is_more_like_a_shorter_rod_than_like_a_disc(doc):
    sample = add(doc, "Rod", tube(5, 0, 60))
    add(doc, "Disc", tube(30, 0, 10))
    add(doc, "Shorter", tube(5, 0, 45))
    assert names(mash.make_calculation(doc, ID, sample)) == ["Shorter", "Disc"]


def test_a_copy_of_a_tube_is_ahead_of_a_rod(doc):
    sample = add(doc, "Tube", tube(10, 7, 50))
    add(doc, "Rod", tube(10, 0, 50))
    add(doc, "Copy", disguised(sample.Shape))
    made = mash.make_calculation(doc, ID, sample)
    assert names(made) == ["Copy", "Rod"] and "hollows" in made.result.ranking[1]["note"]


def test_ranking_labels_and_sheet_follow_the_document(doc):
    sample, plate = add(doc, "Sample", prism(ANGLE, 8)), doc.addObject("Part::Box", "Plate")
    made = mash.make_calculation(doc, ID, sample)
    (sheet,) = made.build()
    add(doc, "Twin", prism(TWIN, 8))
    link = doc.addObject("App::Link", "Link")
    link.LinkedObject, link.Placement = sample, ASKEW
    doc.recompute()
    assert names(made) == ["Link", "Twin", "Plate"] and not made.out_of_date
    assert [sheet.get(f"B{row}") for row in (2, 3, 4)] == names(made)
    label = next(note for note in made.result._notes() if note.lines[0] == "1. Link")
    assert label.point == pytest.approx([*ASKEW.multVec(sample.Shape.CenterOfMass)])
    before = made.result.ranking[2]["gap"]
    plate.Height = 2
    doc.removeObject("Twin")
    doc.recompute()
    assert names(made) == ["Link", "Plate"] and made.result.ranking[1]["gap"] < before


def test_a_saved_ranking_stays_current_and_goes_on_following(doc, tmp_path):
    sample, _ = add(doc, "Sample", tube(5, 2, 30)), box(doc, "Other", (1, 2, 4))
    name = mash.make_calculation(doc, ID, sample).object.Name
    doc.saveAs(str(tmp_path / "saved.FCStd"))
    FreeCAD.closeDocument(doc.Name)
    doc = FreeCAD.openDocument(str(tmp_path / "saved.FCStd"))
    assert not mash.find(doc, name)._inputs_changed()
    add(doc, "Rod", tube(5, 0, 33))
    assert names(mash.find(doc, name)) == ["Rod", "Other"]


def test_operands_are_left_out_and_further_picks_narrow_the_search(doc):
    sample, cut = box(doc, "Sample", (1, 2, 3)), doc.addObject("Part::Cut", "Cut")
    cut.Base, cut.Tool = box(doc, "Base", (4, 4, 4)), box(doc, "Tool", (1, 1, 9))
    other = box(doc, "Other", (1, 2, 4))
    assert names(mash.make_calculation(doc, ID, sample)) == ["Other", "Cut"]
    assert names(mash.make_calculation(doc, ID, [other, cut])) == ["Cut"]


def test_faces_give_their_outer_wires(doc):
    a = add(doc, "Drilled", prism(ANGLE, 8).cut(tube(2, 0, 8, (5, 5, 0))))
    b = add(doc, "Twin", prism(TWIN, 3))
    picks = plane(a, z=8) + plane(b, z=3)
    b.Placement = ASKEW
    found = mash.make_calculation(doc, ID, picks).result
    assert found.distance_i1 == pytest.approx(compare(ANGLE, TWIN).distance_i1, rel=1e-6)
    assert mash.make_calculation(doc, ID, picks[0]).result.nearest == "Twin"
    with pytest.raises(mash.InputError, match="Pick a solid"):
        mash.make_calculation(doc, ID, (a, "Edge1"))


def test_outlining_reports_progress_and_can_be_cancelled(doc):
    sample, _ = box(doc, "Sample", (1, 2, 3)), box(doc, "Other", (1, 2, 4))

    def cancel(stage):
        if stage == "Outlining part 1 of 1":
            raise mash.Cancelled("Stopped.")

    with worker.watching(cancel), pytest.raises(mash.Cancelled):
        mash.make_calculation(doc, ID, sample)
    assert len(doc.Objects) == 2


def test_separate_solids_are_bridged():
    apart = Part.makeCompound([Part.makeBox(9, 9, 9), Part.makeBox(9, 3, 3, V(20, 0, 0))])
    touching = Part.makeCompound([Part.makeBox(9, 9, 9), Part.makeBox(9, 3, 3, V(9, 2, 3))])
    assert silhouettes_of(apart, None).bridged and not silhouettes_of(touching, None).bridged


def test_unusable_folders_are_refused(tmp_path, monkeypatch):
    for folder, words in [
        ("parts", "full path"),
        (tmp_path / "no", "cannot"),
        (tmp_path, "no STEP"),
    ]:
        with pytest.raises(mash.InputError, match=words):
            _cad_folder.cad_files(str(folder))
    monkeypatch.setattr(_cad_folder, "MOST_FILES", 0)
    (tmp_path / "a.stp").touch()
    with pytest.raises(mash.InputError, match="Split it"):
        _cad_folder.cad_files(str(tmp_path))


@pytest.mark.slow
def test_a_folder_is_read_only_on_solving(doc, tmp_path):
    sample = add(doc, "Sample", prism(ANGLE, 8))
    disguised(sample.Shape).exportStep(str(tmp_path / "копия.STEP"))
    prism(TWIN, 8).exportIges(str(tmp_path / "twin.Igs"))
    tube(5, 0, 40).exportBrep(str(tmp_path / "rod.BREP"))
    Part.makePlane(1, 1).exportBrep(str(tmp_path / "sheet.brep"))
    other = FreeCAD.newDocument("Other")
    box(other, "Block", (60, 40, 8))
    other.saveAs(str(tmp_path / "block.FCStd"))
    (tmp_path / "copied.fcstd").write_bytes((tmp_path / "block.FCStd").read_bytes())
    box(other, "Unsaved", (1, 1, 1))
    for name in ("bad.stp", "bad.FCStd", "bad.iges", "bad.brep", "notes.txt"):
        (tmp_path / name).write_text("no model")
    made, stages = mash.make_calculation(doc, ID, sample, folder=str(tmp_path)), []
    with worker.watching(stages.append):
        rows = made.solve().ranking
    assert names(made)[:5] == ["копия.STEP", "twin.Igs", "block.FCStd", "copied.fcstd", "rod.BREP"]
    assert len(rows) == 10 and all(row["note"] and "rank" not in row for row in rows[5:])
    assert any(stage.startswith("Reading file") for stage in stages)
    assert len(FreeCAD.listDocuments()) == 2 and FreeCAD.ActiveDocument is other and other.Unsaved
    (tmp_path / "rod.BREP").unlink()
    box(doc, "New", (1, 1, 1))
    assert not made.out_of_date and made.result.ranking == rows
    sample.Shape = prism(TWIN, 8)
    assert made.out_of_date


@pytest.mark.slow
def test_reading_goes_on_after_a_file_that_hangs_or_crashes(tmp_path, monkeypatch):
    for name in ("a.brep", "b.brep", "c.brep"):
        Part.makeBox(1, 2, 3).exportBrep(str(tmp_path / name))
    stuck = (
        "import os, time, freecad_mash.document.calculations.cad_files as f; read = f._shapes;"
        "f._shapes = lambda path: time.sleep(99) if path.stem == 'a' else "
        "os._exit(9) if path.stem == 'b' else read(path);"
    )
    monkeypatch.setattr(_cad_folder, "_MACRO", stuck + _cad_folder._MACRO)
    monkeypatch.setattr(_cad_folder, "MOST_SECONDS", 10)
    a, b, c = _cad_folder.read_folder(str(tmp_path), None, Run())
    assert "took over" in a["fault"] and "crash" in b["fault"] and len(c["outlines"]) == 3


@pytest.mark.slow
def test_a_disguised_real_part_finds_its_file(doc, real_parts):
    sample = add(doc, "Sample", disguised(Part.read(str(real_parts / "timing_pulley.step"))))
    rows = mash.make_calculation(doc, ID, sample, folder=str(real_parts)).solve().ranking
    assert rows[0]["name"] == "timing_pulley.step" and rows[0]["gap"] < 1e-3 < rows[1]["gap"]
    assert all("rank" in row for row in rows)
