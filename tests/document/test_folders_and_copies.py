"""Mash's objects among FreeCAD's folders, and through copy and paste."""

import FreeCAD
import pytest

import freecad_mash as mash
from freecad_mash.document import solvable
from freecad_mash.document.base import Holder
from tests.support.models import add, cylinder, tube
from tests.support.stacks import block, label_lines, level, size


def reopened(doc, path):
    doc.saveAs(str(path / "model.FCStd"))
    FreeCAD.closeDocument(doc.Name)
    return FreeCAD.openDocument(str(path / "model.FCStd"))


def chain_on(part, shim=0.1):
    """Its worst case is 0.2 mm wider than twice the shim's tolerance."""
    size(part, 0, 20, 0.1, -0.1)
    chain = mash.make_chain(part.Document, "Gap", (level(part, 0), level(part, 20)))
    chain.add_link("Shim", nominal=1, upper=shim, lower=-shim)
    return chain


def spread(chain):
    summary = chain.result.summary()
    return pytest.approx(summary["worst_max"] - summary["worst_min"])


def calculation_on(part):
    doc = part.Document
    pin, hub = add(doc, "Pin", tube(10, 5, 10)), add(doc, "Hub", tube(20, 10, 10))
    doc.Folder.addObjects([pin, hub])
    picks = [cylinder(pin, 10), cylinder(hub, 10)]
    mash.make_calculation(doc, "press-fit-yield", picks, fit="H7/s6", torque=10)


@pytest.mark.parametrize("refer", [lambda part: size(part, 0, 20, 0.1), chain_on, calculation_on])
def test_a_folder_keeps_a_part_that_is_referred_to(doc, tmp_path, refer):
    doc.addObject("App::DocumentObjectGroup", "Folder").addObject(block(doc, "Spacer", 0, 20))
    refer(doc.Spacer)
    for _ in range(2):
        before, new = doc.Folder.Group, doc.addObject("Part::Box", "New")
        doc.Folder.addObject(new)
        assert doc.Folder.Group == [*before, new] and doc.Spacer in before
        doc = reopened(doc, tmp_path)


def test_a_file_with_plain_groups_and_named_result_files_works(doc, tmp_path, monkeypatch):
    with monkeypatch.context() as older:
        older.setattr(Holder, "_type", "App::DocumentObjectGroupPython")
        older.setattr(solvable, "unique_name", lambda: "Gap.npz")
        chain_on(block(doc, "Spacer", 0, 20)).solve()
        other = chain_on(block(FreeCAD.newDocument("Other"), "Spacer", 0, 20), 0.3)
        other.solve()
    doc = reopened(doc, tmp_path)
    chain = mash.find(doc, "Gap")
    assert doc.Gap.TypeId == "App::DocumentObjectGroupPython"
    assert spread(chain) == 0.4 and not chain.out_of_date
    pasted = doc.copyObject(other.object, True).Proxy
    assert pasted.out_of_date and (chain.out_of_date or spread(chain) == 0.4)
    doc.Shim.Upper = 0.2
    chain.solve()
    assert spread(chain) == 0.5


@pytest.mark.parametrize("with_dependencies", [False, True])
def test_a_copied_chain_has_its_own_links_and_result(doc, tmp_path, with_dependencies):
    first = chain_on(block(doc, "Spacer", 0, 20))
    first.solve()
    copy = doc.copyObject(first.object, with_dependencies)
    assert (copy.Proxy.result is not None) == with_dependencies
    doc.recompute()
    assert not set(copy.Group) & set(first.object.Group)
    if with_dependencies:
        size(copy.Parts[0], 0, 20, 0.1, -0.1)
        copy.Parts[0].Placement.Base.x = 100
    copy.Group[0].Upper = 0.5
    copy.Proxy.solve()
    name = copy.Name
    doc = reopened(doc, tmp_path)
    assert [spread(mash.find(doc, each)) for each in ("Gap", name)] == [0.4, 0.8]


def test_a_chain_pasted_beside_its_namesake_keeps_its_answer(doc):
    here = chain_on(block(doc, "Spacer", 0, 20))
    there = chain_on(block(FreeCAD.newDocument("Other"), "Spacer", 0, 20), 0.3)
    here.solve(), there.solve()
    pasted = doc.copyObject(there.object, True).Proxy
    here._stored()._loaded = None
    assert [spread(here), spread(pasted)] == [0.4, 0.8]


@pytest.mark.parametrize("with_dependencies", [False, True])
def test_a_copied_study_is_solved_apart(doc, tmp_path, with_dependencies):
    doc.UndoMode = 1
    bar = block(doc, "Bar", 0, 20)
    first = mash.make_study(doc)
    first.add_part(bar, mash.Material(200e3, 0))
    first.fix(level(bar, 0))
    first.pressure(level(bar, 20), 10)
    first.solve(element_size=20)
    copy = doc.copyObject(first.object, with_dependencies)
    doc.recompute()
    copy.Group[2].Pressure = "30 MPa"
    copy.Proxy.solve()
    doc.clearUndos()
    names = "Study", copy.Name
    doc = reopened(doc, tmp_path)
    studies = [mash.find(doc, name) for name in names]
    assert [s.result.summary()["max_von_mises"] for s in studies] == pytest.approx([10, 30])
    assert not any(study.out_of_date for study in studies)


def test_a_copied_tolerance_has_its_own_label(doc):
    first = size(block(doc, "Spacer", 0, 20), 0, 20, 0.1, -0.1)
    copy = doc.copyObject(first.object)
    copy.Upper = 0.2
    doc.recompute()
    assert label_lines(first) + label_lines(copy.Proxy) == ["20 ±0.1", "20 +0.2/-0.1"]
    doc.removeObject(copy.Name)
    assert label_lines(first) == ["20 ±0.1"]
