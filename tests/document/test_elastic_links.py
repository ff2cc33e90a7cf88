"""Elastic links and round clearances, against Lamé's and Hooke's closed forms."""

import FreeCAD
import numpy as np
import Part
import pytest
from pytest import approx

import freecad_mash as mash
from freecad_mash.document.batch import model as batch
from tests.support.models import add, cylinder, plane, study_of, tube

STEEL = mash.Material(210e3, 0.3, expansion=12e-6)
BRONZE = mash.Material(100e3, 0.3, expansion=18e-6)


def labels(doc):
    return [" / ".join(label.LabelText) for label in doc.findObjects("App::AnnotationLabel")]


def pressed(doc, rise=0, **fit):
    """A quarter of a bronze ring of Ø20 × Ø30 on a steel shaft, inside a sleeve of Ø30.03."""
    shaft = add(
        doc, "Shaft", Part.makeCylinder(10, 3, FreeCAD.Vector(), FreeCAD.Vector(0, 0, 1), 90)
    )
    ring = add(doc, "Ring", tube(15, 10, 3, angle=90))
    sleeve = add(doc, "Sleeve", tube(20, 15.015, 3, angle=90))
    study = study_of(doc, shaft, material=STEEL)
    study.add_part(ring, BRONZE)
    study.object.ElementSize = 3.5
    for part in (shaft, ring):
        study.slide(plane(part, x=0) + plane(part, y=0))
    study.press_fit(cylinder(shaft, 10), cylinder(ring, 10), friction=0, name="Seat", **fit)
    if rise:
        study.heat(rise)
    mash.tolerance(cylinder(ring, 15), upper=0, lower=-0.004, name="Outside")
    mash.tolerance(cylinder(sleeve, 15.015), upper=0.004, lower=0, name="Sleeve bore")
    chain = mash.make_chain(doc, "Play", (cylinder(ring, 15), cylinder(sleeve, 15.015)), (0, None))
    return study, chain


def growth(interference, rise):
    """Of the ring's outside."""
    warm = np.maximum(interference - 6e-6 * rise * 20, 0)
    pressure = warm / 20 / ((1300 / 500 + 0.3) / 100e3 + 0.7 / 210e3)
    return 2 * pressure * 30 * 400 / 500 / 100e3 + 18e-6 * rise * 30


def test_a_round_clearance_on_the_diameter_and_the_radius(doc):
    _, chain = pressed(doc)
    chain.add_link("Needles", nominal=0.01, upper=0, lower=-0.001, ratio=-2)
    found = chain.solve().summary()
    assert (found["worst_min"], found["worst_max"]) == approx((0.01, 0.02))
    assert found["preload_fraction"] == 0
    faces = cylinder(doc.Sleeve, 15.015), cylinder(doc.Ring, 15)
    found = mash.make_chain(doc, "Gap", faces, across="radius").solve().summary()
    assert (found["worst_min"], found["worst_max"]) == approx((0.015, 0.019))
    with pytest.raises(mash.InputError, match="both bores"):
        mash.make_chain(doc, "Bad", (faces[0], cylinder(doc.Ring, 10)))
    with pytest.raises(mash.InputError, match=r"Shaft\.Face\d has no tolerance"):
        mash.make_chain(doc, "Open", (faces[0], cylinder(doc.Shaft, 10))).solve()


def test_a_warm_transition_fit_follows_lame_and_goes_loose(doc, tmp_path):
    study, chain = pressed(doc, rise=40, fit="H7/n6")  # -6 to 28 µm, of which heat takes 4.8
    chain.add_elastic_link(study, cylinder(doc.Ring, 15), name="Growth")
    result = chain.solve()
    found, random = result.summary(), np.random.default_rng(3)
    interference = random.normal(0.011, np.hypot(0.021, 0.013) / 6, 10**6)
    run = random.normal(0.034, np.sqrt(2) * 0.004 / 6, 10**6) - growth(interference, 40)
    assert found["worst_max"] == approx(0.038 - growth(0, 40), abs=2e-5)
    assert found["worst_min"] == approx(0.030 - growth(0.028, 40), abs=1e-4)
    sampled, (fit,) = found["monte_carlo"], found["fits"]
    assert (sampled["mean"], sampled["sigma"]) == approx((run.mean(), run.std()), abs=4e-5)
    assert sampled["sigma"] < 0.97 * found["sigma"]  # RSS goes straight on
    assert fit["loose_below"] == approx(0.0048, abs=5e-5)
    assert fit["loose_fraction"] == approx(np.mean(interference < 0.0048), abs=0.004)
    assert found["preload_fraction"] == approx(np.mean(run < 0), abs=0.002)
    assert found["nominal"] == approx(0.03) and "not linear" in found["warnings"][0]
    assert any(label.startswith("Growth: +2") for label in labels(doc))
    result.report(tmp_path / "play.html")
    assert "Loose up to" in (tmp_path / "play.html").read_text(encoding="utf-8")


def test_a_size_in_the_chain_and_in_the_fit_is_one_sample(doc):
    study, _ = pressed(doc)
    shaft, bore = cylinder(doc.Shaft, 10), cylinder(doc.Ring, 10)
    mash.tolerance(shaft, upper=0.02, lower=0, law="uniform")
    chain = mash.make_chain(doc, "Fit", (shaft, bore), general="f")
    chain.add_elastic_link(study)
    with pytest.raises(mash.InputError, match="one side only"):
        chain.solve()
    mash.tolerance(bore, upper=0.01, lower=0)
    found = chain.solve().summary()
    # Whatever the interference, the faces end in contact; only a loose fit has clearance.
    assert len(found["links"]) == 2
    assert (found["worst_min"], found["worst_max"]) == approx((0, 0.01), abs=3e-5)
    assert found["monte_carlo"]["min"] == approx(0, abs=3e-5)
    assert found["fits"][0]["loose_fraction"] == approx(0.25, abs=0.005)


@pytest.mark.slow
def test_heat_that_scatters_and_loosens_a_fit_is_refused(doc):
    study, chain = pressed(doc, rise=80, fit="H7/p6")
    study.heat(60, doc.Ring, name="Friction heat")
    chain.add_elastic_link(study, cylinder(doc.Ring, 15), loads={"Friction heat": 0.5})
    with pytest.raises(mash.InputError, match="cannot be separated"):
        chain.solve()
    assert chain.result is None


def post(doc, held=True):
    """A post of 10 × 10 × 40, with a chain on its height, made before its study."""
    part = add(doc, "Post", Part.makeBox(10, 10, 40))
    ends = plane(part, z=0), plane(part, z=40)
    mash.tolerance(*ends, upper=0.003, lower=-0.003, name="Height")
    chain = mash.make_chain(doc, "Tall", ends)
    study = study_of(doc, part, material=STEEL)
    study.object.ElementSize = 10
    study.slide(plane(part, x=0) + plane(part, y=0) + ends[0] * held)
    study.heat(10)
    return study, chain, ends


def test_a_load_scatters_and_heat_does_not_scale_with_it(doc, tmp_path):
    study, chain, ends = post(doc)
    force = study.force(ends[1], (0, 0, -21000))  # 40 µm
    link = chain.add_elastic_link(study, *ends[::-1], loads={force: 0.1})
    found = chain.solve().summary()
    assert found["mean"] == approx(40 - 0.04 + 0.0048, abs=1e-6)
    assert found["worst_max"] - found["mean"] == approx(0.007, abs=1e-6)
    assert found["sigma"] == approx(0.005 / 3, rel=1e-4)
    link.edit(study, ends[1], loads={force: 0.1})
    assert chain.out_of_date and chain.solve().summary()["mean"] == approx(found["mean"], abs=1e-6)

    force.edit(ends[1], (0, 0, -42000))
    assert chain.out_of_date and study.out_of_date
    doc.saveAs(str(tmp_path / "post.FCStd"))
    FreeCAD.closeDocument(doc.Name)
    results = batch.run(str(tmp_path / "post.FCStd"), [], str(tmp_path))["results"]
    assert results["Tall"]["mean"] == approx(40 - 0.08 + 0.0048, abs=1e-6)
    assert not mash.find(FreeCAD.ActiveDocument, "Tall").out_of_date


def test_what_cannot_be_right_is_refused(doc):
    study, chain, ends = post(doc, held=False)
    before = len(doc.Objects)
    for arguments, given, message in [
        ((chain,), {}, "needs a study"),
        ((study, plane(doc.Post, x=0), plane(doc.Post, x=10)), {}, "Give a ratio"),
        ((study,), {"loads": {"Nothing": 0.1}}, "is no load"),
        ((study,), {"loads": {"Heat": 10}}, "such as 0.1"),
        ((study, plane(add(doc, "Other", Part.makeBox(1, 1, 1)), z=1)), {"ratio": 1}, "not a part"),
    ]:
        with pytest.raises(mash.InputError, match=message):
            chain.add_elastic_link(*arguments, **given)
    assert len(doc.Objects) == before + 1
    doc.removeObject("Other")

    def refused(message, call=chain.solve):
        with pytest.raises(mash.InputError, match=message):
            call()

    link = chain.add_elastic_link(study, ends[1])
    refused("nothing holds that in place")
    refused("no plain sum", chain.allocate)
    link.edit(study)
    assert chain.solve().summary()["mean"] == approx(40.0048, abs=1e-6)
    doc.Height.Expansion, doc.Height.Rise = 12e-6, 10
    refused("grow twice")
    doc.Height.Rise = 0
    second = chain.add_elastic_link(study, *ends)
    refused("same deformation twice")
    doc.removeObject(second.object.Name)
    study.object.Plastic = True
    refused("not a linear static study")
    doc.removeObject(study.object.Name)
    refused("lost its study")


@pytest.mark.slow
def test_a_whole_ring_with_friction_on_a_skew_axis(doc):
    place = FreeCAD.Placement(FreeCAD.Vector(5, -7, 3), FreeCAD.Rotation(20, 35, 50))
    shapes = Part.makeCylinder(10, 2), tube(15, 10, 2), tube(20, 15.015, 2)
    shaft, ring, sleeve = (add(doc, f"Part{i}", shape) for i, shape in enumerate(shapes))
    seat, bore, outside = cylinder(shaft, 10), cylinder(ring, 10), cylinder(ring, 15)
    closing = outside, cylinder(sleeve, 15.015)
    shaft.Placement = ring.Placement = sleeve.Placement = place
    study = study_of(doc, shaft, material=STEEL)
    study.add_part(ring, BRONZE)
    study.object.ElementSize = 3
    study.press_fit(seat, bore, fit="H7/n6")
    study.heat(40)
    for face in closing:
        mash.tolerance(face, upper=0, lower=0)
    chain = mash.make_chain(doc, "Play", closing)
    chain.add_elastic_link(study, outside)
    found = chain.solve().summary()
    expected = 0.03 - growth(np.array([0.028, 0]), 40)
    assert (found["worst_min"], found["worst_max"]) == approx(expected, abs=2e-4)
