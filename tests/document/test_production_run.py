"""A production run as a document object, and its figures against closed forms."""

import json

import FreeCAD
import numpy as np
import pytest
from pytest import approx
from scipy.stats import norm

import freecad_mash as mash
from tests.support import production
from tests.support.models import add, cylinder, lame_pressure, plane, study_of, tube

FLAT = mash.Material(210e3, 0, 7850, 12e-6, 200)
#: Of the plain joint without Poisson's effect, for each mm of interference.
PRESSURE = lame_pressure(1, 20, 32, 8, (210e3, 0), (210e3, 0))
TORQUE = PRESSURE * 0.12 * np.pi * 40 * 6 * 20
MEAN, SIGMA = 0.0385, np.hypot(0.025, 0.016) / 6  # of Ø40 H7/s6


@pytest.fixture
def joint(doc):
    found = production.plain(doc, "H7/s6", FLAT, 6)
    found[0].object.ElementSize = 4
    return found


@pytest.mark.parametrize("solver", ["3d", "plane"])
def test_round_parts_against_lame_and_the_normal_law(joint, solver):
    run = mash.make_production_run(
        joint[2], 4000, solver=solver, friction_scatter=0, torque=0.033 * TORQUE
    )
    result = run.solve()
    summary, joints = json.loads(json.dumps(result.summary(), allow_nan=False)), result.joints()
    assert joints["holding_torque"] == approx(TORQUE * joints["interference"], rel=0.005)
    assert summary["slip_fraction"] == approx(norm.cdf(0.033, MEAN, SIGMA), abs=0.02)
    hoop = (32**2 + 20**2) / (32**2 - 20**2)
    stress = PRESSURE * np.sqrt(hoop**2 + hoop + 1)
    assert joints["peak_stress"] == approx(stress * joints["interference"], rel=0.03)
    assert summary["yield_fraction"] == np.mean(joints["peak_stress"] > 200) > 0
    shares = summary["variance_shares"]["holding_torque"]
    assert shares["bore size"] == approx(25**2 / (25**2 + 16**2), abs=0.03)
    assert summary["matters_most"]["holding_torque"] == "bore size" and not summary["warnings"]


@pytest.mark.slow
def test_joints_with_the_fits_own_form_agree_with_the_study(joint):
    _, faces, fit, _ = joint
    fit.edit(*faces, fit="H7/n6", shaft_form=[(2, "4 um"), (3, "2 um")], smoothing_loss="9 um")
    result = mash.make_production_run(fit, 200, law="uniform").solve()
    joints = result.joints()
    assert 0 < joints["loose"].mean() == result.summary()["slip_fraction"] < 1
    assert not joints["peak_stress"][joints["loose"]].max() > 0.01
    index = np.abs(joints["contact_share"] - 0.6).argmin()
    assert [row[1] for row in result.joint(index)["shaft_form"]] == approx([4e-3, 2e-3])
    for key, value in production.in_full(*joint, result, index).items():
        assert joints[key][index] == approx(value, rel=0.005), key


def test_it_is_stored_goes_out_of_date_and_reports(joint, doc, tmp_path):
    study, faces, fit, _ = joint
    study.heat(30, doc.Hub, name="Warm <hub>")
    given = {"solver": "plane", "shaft_roundness": "3 um", "allowed_rejects": 0.3}
    run = mash.make_production_run(fit, 500, **given)
    summary = run.solve().summary()
    assert any("Warm <hub>" in warning for warning in summary["warnings"])
    run.result.report(tmp_path / "run.html")
    page = (tmp_path / "run.html").read_text(encoding="utf-8")
    assert "Extreme joints" in page and "<hub>" not in page
    doc.saveCopy(str(tmp_path / "run.FCStd"))
    reopened = FreeCAD.openDocument(str(tmp_path / "run.FCStd"))
    try:
        again = mash.find(reopened, "ProductionRun")
        assert not again.out_of_date and again.solve().summary() == summary
    finally:
        FreeCAD.closeDocument(reopened.Name)
    run.edit(fit, 500, seed=1, **given)
    assert run.out_of_date
    run.edit(fit, 500, **given)
    assert not run.out_of_date
    fit.edit(*faces, fit="H7/u6")
    assert run.out_of_date
    doc.removeObject(fit.object.Name)
    with pytest.raises(mash.InputError, match="lost its press fit"):
        run.solve()


def test_a_taper_in_plain_rings(joint):
    _, faces, fit, _ = joint
    fit.edit(*faces, fit="H7/p6", shaft_taper="60 um", shaft_form=[(3, "2 um")])
    result = mash.make_production_run(fit, 100, solver="plane").solve()
    fit.edit(*faces, **result.joint(7))
    for key in ("holding_torque", "contact_share"):
        assert result.joints()[key][7] == approx(fit.estimate()[key], rel=0.02)
    assert result.joints()["hub_stress"][7] == approx(fit.estimate()["hub_von_mises"], rel=0.02)


def test_a_requirement_needs_enough_joints_to_be_met(joint):
    joint[2].edit(*joint[1], fit="H7/r6", required_torque="5 N*m")
    few, many = (
        mash.make_production_run(joint[2], count, solver="plane", allowed_rejects=0.01).solve()
        for count in (100, 1000)
    )
    assert few.summary()["reject_fraction"] == 0 and few.summary()["torque"] == 5000
    assert few.verdicts()[0].passed is False and "too few" in few.verdicts()[0].text
    assert many.verdicts()[0].passed is True


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"samples": 10}, "samples"),
        ({"samples": 10**6}, "up to 100,000"),
        ({"solver": "fem"}, "3d, plane"),
        ({"law": None}, "normal"),
        ({"shaft_limits": "s6"}, "lower and the upper"),
        ({"bore_limits": (0.01, 0)}, "Swap"),
        ({"shaft_roundness": 3}, "micrometres"),
        ({"friction_scatter": 10}, "from 0 to 1"),
        ({"allowed_rejects": 5}, "0.01 is 1 %"),
        ({"torque": "3 mm"}, "torque"),
    ],
)
def test_bad_input_changes_nothing(joint, doc, given, message):
    count = len(doc.Objects)
    with pytest.raises(mash.InputError, match=message):
        mash.make_production_run(joint[2], **given)
    assert len(doc.Objects) == count


def test_what_cannot_be_simulated_is_refused(joint, doc):
    study, faces, fit, _ = joint
    with pytest.raises(mash.InputError, match=r"study\.press_fit"):
        mash.make_production_run(study)
    with pytest.raises(mash.InputError, match="cannot be the raceway"):
        mash.make_production_run(fit, raceway=faces[0])
    study.object.ElementSize = 8
    with pytest.raises(mash.InputError, match="not a whole round face"):
        mash.make_production_run(fit, raceway=plane(doc.Hub, z=0)).solve()
    fit.edit(*faces, "20 um")
    with pytest.raises(mash.InputError, match="no tolerance"):
        mash.make_production_run(fit)


def test_a_sector_is_refused(doc):
    shaft, hub = (add(doc, "Part", tube(*radii, 4, angle=90)) for radii in ((20, 8), (32, 20)))
    study = study_of(doc, shaft, hub)
    fit = study.press_fit(cylinder(shaft, 20), cylinder(hub, 20), fit="H7/s6")
    with pytest.raises(mash.InputError, match="all the way round"):
        mash.make_production_run(fit)
