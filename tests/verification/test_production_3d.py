"""Joints of production runs on the 3D parts, against the study's full solves of them."""

import numpy as np
import pytest
from pytest import approx

import freecad_mash as mash
from tests.support import production
from tests.support.models import add, cylinder, plane, tube

pytestmark = pytest.mark.slow


def compare(figure, name, case, size, joints=slice(None), **more):
    case[0].object.ElementSize = size
    forms = {"shaft_roundness": "4 um", "bore_roundness": "3 um"}
    result = mash.make_production_run(case[2], 300, raceway=case[3], **forms | more).solve()
    for index in production.telling(result)[joints]:
        for key, value in production.in_full(*case, result, index).items():
            figure(f"Run, {name}, joint {index}: {key}", result.joints()[key][index], value, 0.03)
    return result


@pytest.mark.parametrize(("name", "size"), [("plain", 4), ("stepped", 5), ("bearing", 3.5)])
def test_sampled_joints(doc, figure, name, size):
    result = compare(figure, name, getattr(production, name)(doc), size)
    assert np.ptp(result.joints()["contact_share"]) > 0.1
    assert result.summary()["torque"] == approx(6e4 * (name == "stepped"), rel=1e-3)


def test_the_size_that_mash_chooses(doc, figure):
    case = _, faces, fit, _ = production.plain(doc, length=8)
    fit.edit(*faces, fit="H7/p6", shaft_form=[(2, "3 um"), (4, "2 um")])
    compare(figure, "own size", case, 0, slice(1), shaft_roundness=None, bore_roundness=None)


def test_heat_and_spin_loosen_every_joint(doc, figure):
    case = study, *_ = production.plain(doc, "H7/s6", length=12)
    study.step()
    study.heat(25, doc.Hub)
    study.spin(20000)
    compare(figure, "warm", case, 4.5, slice(None, None, 3))


def test_a_second_fit_answers_to_each_joint(doc, figure):
    case = study, *_ = production.plain(doc, "H7/s6", length=10)
    housing = add(doc, "Housing", tube(42, 32, 10))
    study.add_part(housing, production.STEEL)
    study.press_fit(cylinder(doc.Hub, 32), cylinder(housing, 32), "10 um", name="Outer")
    result = compare(figure, "two fits", (*case[:3], cylinder(doc.Shaft, 8)), 5, slice(1))
    assert any("Outer does not scatter" in text for text in result.summary()["warnings"])


def test_loads_that_the_mean_joint_cannot_hold(doc):
    study, _, fit, outside = production.plain(doc, "H7/s6", length=8)
    study.object.ElementSize = 5
    study.fix(plane(doc.Shaft, z=0))
    torque = study.torque(outside, (0, 0, 1.85e5))
    run = mash.make_production_run(fit, 200)
    assert 0.5 < run.solve().summary()["slip_fraction"] < 1
    torque.edit(outside, (0, 0, 1e6))
    with pytest.raises(mash.SolveError, match="Even the tightest"):
        run.solve()


def test_friction_stress_that_changes_with_the_size(doc, figure):
    """A long aluminium hub slides on the shaft as it warms, and all but comes loose."""
    case = study, *_ = production.plain(doc, "H7/u6", length=36)
    study.add_part(doc.Hub, "aluminium")
    study.step()
    study.heat(90)
    compare(figure, "sliding", case, 7, slice(1, None, 2))
