"""Pictures of the parts, where a result comes from, and whether it is current."""

from xml.etree import ElementTree

import FreeCAD
import numpy as np
import pytest
from pytest import approx

import freecad_mash as mash
from freecad_mash.document import outlines
from freecad_mash.document.instances import locate
from freecad_mash.document.origins import origin_of
from freecad_mash.jobs.record import Record
from freecad_mash.reports.blocks import Table
from freecad_mash.reports.columns import narrowed
from freecad_mash.reports.pictures import model
from freecad_mash.reports.pictures.raster import Frame
from freecad_mash.reports.pictures.surface import area_vectors
from tests.reports import every_kind
from tests.reports.test_report import Page, written
from tests.support.models import V, add, tube


def words(svg):
    return " ".join(ElementTree.fromstring(svg).itertext())


def test_a_whole_document_with_its_file_versions_and_a_stale_result(doc, tmp_path):
    chain = every_kind.stack(doc)
    with pytest.raises(mash.InputError, match="no results"):
        mash.write_report(doc, tmp_path / "none.html")
    chain.solve()
    mash.hertz(*every_kind.ball_on_plate(doc), 200, "steel").solve()
    doc.saveAs(str(tmp_path / "unit.FCStd"))
    chain.object.Maximum = 0.6
    mash.write_report(doc, tmp_path / "unit.html")
    page = Page(tmp_path / "unit.html")
    assert doc.FileName in page.text and f"FreeCAD {FreeCAD.Version()[0]}." in page.text
    assert "1 current, 1 out of date" in page.text and page.text.count("Gap is out of date") == 2
    assert "Hertz is out of date" not in page.text and "gmsh" not in page.text
    assert all(each in words(page.image("The loop on")) for each in ("Frame", "0.5 +0.25/-0.15"))
    assert "200 N" in words(page.image("through the patch"))


def test_a_result_is_current_until_it_is_changed_or_replaced(doc):
    chain = every_kind.stack(doc)
    first = chain.solve()
    assert origin_of(first)["state"] == "current"
    chain.object.Maximum = 0.6
    assert origin_of(first)["state"] == "changed"
    second = chain.solve()
    assert [origin_of(each)["state"] for each in (first, second)] == ["replaced", "current"]


def test_a_result_stored_without_its_parts_is_still_reported(doc, tmp_path):
    solved = every_kind.stack(doc), mash.hertz(*every_kind.ball_on_plate(doc), 200, "steel")
    records = [each.solve()._record for each in solved]
    old = [Record(r.kind, {k: v for k, v in r.data.items() if k != "outline"}) for r in records]
    page = written(tmp_path, *old)
    assert page.image("not to scale") and "Model" not in page.text


def test_an_outline_and_its_section_have_the_size_of_the_part(doc, monkeypatch):
    ring = add(doc, "Ring", tube(20, 12, 10))
    ring.Placement = FreeCAD.Placement(V(5, 6, 7), FreeCAD.Rotation(V(1, 0, 0), 90))
    surface = model.outline_surface(outlines.outline([locate(ring)]))
    volume = (area_vectors(surface.points) * surface.points[:, 0]).sum() / 3
    assert volume == approx(ring.Shape.Volume, rel=0.01)
    frame = Frame.around(surface, np.array([(1.0, 0, 0), (0, 0, 1), (0, -1, 0)]), 400, 400)
    cut = model.in_section(surface, frame, np.array([5.0, 1, 7])).min(axis=2) < 225
    assert cut.sum() / frame.scale**2 == approx(np.pi * (20**2 - 12**2), rel=0.03)
    monkeypatch.setattr(outlines, "_MOST_TRIANGLES", 20)
    (box,) = outlines.outline([locate(ring)])
    assert box["name"] == "Ring (as a box)" and np.ptp(box["points"], axis=0) == approx(
        [40, 10, 40]
    )


def test_a_study_names_its_supports_and_loads_on_the_model(pulled_bar, tmp_path):
    weight = {"kind": "gravity", "name": "Own weight", "value": [0, 0, -9810]}
    page = written(
        tmp_path, Record("study", pulled_bar | {"items": [*pulled_bar["items"], weight]})
    )
    assert all(name in words(page.image("what holds")) for name in ("Seat", "Pull", "Own weight"))
    assert "From the opposite side." in page.images and "with Mash" in page.text
    assert "gmsh 4." in page.text


def test_a_wide_table_goes_on_below_and_loses_nothing():
    header = ["Part", *(f"Figure{i}" for i in range(30))]
    row = ["Hub", *(str(1000.5 + i) for i in range(30))]
    tables = narrowed(Table(header, [row]))
    assert len(tables) > 2 and all(table.rows[0][0] == "Hub" for table in tables)
    assert [cell for table in tables for cell in table.rows[0][1:]] == row[1:]
    assert [cell for table in tables for cell in table.header[1:]] == header[1:]
