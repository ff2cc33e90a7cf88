"""Stated requirements, the verdicts on them, and `mash run --check`."""

import math

import pytest
from pytest import approx

from freecad_mash import InputError, Material, make_study
from freecad_mash.jobs.fits.verdicts import requirement
from tests.support.models import add, box, cylinder, lame_pressure, study_of, tube

STEEL = Material(youngs_modulus=210e3, poisson_ratio=0.3, yield_strength=400)


def pulled(doc, material=STEEL, **required):
    """100 MPa throughout."""
    bar, study = box(doc, "Bar", (10, 10, 10)), make_study(doc, "Study", **required)
    study.object.ElementSize = 10
    study.add_part(bar, material)
    for face in ("Face1", "Face3", "Face5"):
        study.slide((bar, face))
    study.pressure((bar, "Face2"), -100)
    return study


def test_a_required_safety_is_kept_and_judged(doc):
    study = pulled(doc, required_safety=4.1)
    (verdict,) = study.solve().verdicts()
    assert verdict.passed is False and "4 (4.1 required)" in verdict.text
    study.object.RequiredSafety = 3.9
    assert study.out_of_date
    assert study.solve().verdicts()[0].passed and not study.out_of_date


def test_a_safety_that_cannot_be_judged_is_refused(doc):
    study = pulled(doc, Material(youngs_modulus=210e3, poisson_ratio=0.3))
    with pytest.raises(InputError, match="Bar has no yield strength"):
        study.solve(required_safety=2)
    with pytest.raises(InputError, match="1 or more"):
        study.solve(required_safety=0.5)
    assert study.object.RequiredSafety == 0


@pytest.mark.parametrize(("safety", "passed"), [(0, True), (1.99, True), (2.01, False)])
def test_torque_and_force_act_together(safety, passed):
    item = {"slope": 0, "friction": 0.1}
    item["required"] = {"torque": 3e4, "force": 800, "slip_safety": safety}
    fit = {"name": "Fit", "cases": {}, "loose": False, "slip_safety": None}
    verdict = requirement(item, fit | {"holding_torque": 1e5, "holding_force": 2000})
    assert verdict.passed == passed and "against slip 2 " in verdict.text


@pytest.mark.slow
def test_check_on_a_safety_factor(doc, mash):
    pulled(doc, required_safety=3.9)
    doc.saveAs(str(mash.folder / "a.FCStd"))
    assert mash("run", "a.FCStd", "--check").returncode == 0
    assert mash("run", "a.FCStd", "--check", "--set=Study.RequiredSafety=4.1").returncode == 3
    assert mash("run", "a.FCStd", "--set=Study.RequiredSafety=4.1").returncode == 0


@pytest.mark.slow
def test_check_on_a_holding_torque_at_the_loosest(doc, mash):
    shaft, hub = add(doc, "Shaft", tube(25, 0, 15)), add(doc, "Hub", tube(50, 25, 15))
    study = study_of(doc, shaft, hub, material=STEEL)
    holds = 0.12 * lame_pressure(0.018, 25, 50) * math.pi * 50 * 15 * 25  # 50 H7/s6 at its loosest
    sides = cylinder(shaft, 25), cylinder(hub, 25)
    study.press_fit(*sides, fit="H7/s6", required_torque=0.95 * holds, name="Fit")
    loosest = study.solve(9).summary()["contacts"][0]["cases"]["loosest"]
    assert loosest["holding_torque"] == approx(holds, rel=0.02)
    assert doc.Fit.RequiredTorque == approx(0.95 * holds)
    doc.saveAs(str(mash.folder / "a.FCStd"))
    assert mash("run", "a.FCStd", "--check").returncode == 0
    for setting, words in (
        (f"Fit.RequiredTorque={1.05e-3 * holds} N*m", "FAIL  Fit requirement: at its loosest"),
        ("Fit.RequiredSlipSafety=1.2", "(1.2 required)"),
        ("Study.RequiredSafety=2", "FAIL  Fit: "),  # 248 MPa at the tightest
    ):
        done = mash("run", "a.FCStd", "--check", "--set", setting)
        assert done.returncode == 3 and words in done.stdout, done.stdout + done.stderr
