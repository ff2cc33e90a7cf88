"""The dual cycle against its closed forms, and its load on a piston."""

import math

import FreeCAD
import numpy as np
import pytest
from scipy.integrate import trapezoid

import freecad_mash as mash
from freecad_mash.methods import catalogue
from freecad_mash.methods.frame import Run, running
from tests.methods.support import example
from tests.support.models import V, add, cylinder, plane, study_of, tube

ID = "engine-dual-cycle"


@pytest.mark.parametrize("share", [0, 0.3, 1])
def test_efficiency_has_the_textbook_form_and_the_heat_adds_up(share):
    found = example(ID, isochoric_share=share)
    lam, rho, k = found.pressure_ratio, found.cutoff_ratio, 1.35
    wanted = 1 - 16.5 ** (1 - k) * (lam * rho**k - 1) / (lam - 1 + k * lam * (rho - 1))
    assert found.thermal_efficiency == pytest.approx(wanted)
    outlets = found.indicated_work + found.exhaust_heat + found.wall_heat + found.unburnt_heat
    assert outlets == pytest.approx(75 * 42.5)


def test_both_diagrams_enclose_the_work_and_fast_burning_pays():
    method = catalogue.find(ID)
    given, found = running.calculate(method, dict(method.example), Run())
    pv, ts, efficiency, peak, _ = (plot.curves[0] for plot in method.plots(given, found))
    assert trapezoid(pv.y, pv.x) == pytest.approx(found.indicated_work, rel=1e-3)
    charge = found.air_fuel_ratio * given.fuel_per_cycle
    assert charge * trapezoid(ts.y, ts.x) == pytest.approx(found.indicated_work, rel=1e-3)
    assert (np.diff(efficiency.y) > 0).all() and (np.diff(peak.y) > 0).all()


def test_size_alone_changes_nothing_and_two_strokes_double_the_power():
    base, long = example(ID), example(ID, stroke=280, fuel_per_cycle=150, strokes_per_cycle=2)
    assert long.thermal_efficiency == pytest.approx(base.thermal_efficiency)
    assert long.effective_power == pytest.approx(4 * base.effective_power)


def test_warns_of_too_little_air_and_of_no_shaft_work():
    assert "times the air" in example(ID, fuel_per_cycle=200).warnings[0]
    stalled = example(ID, mechanical_efficiency=0)
    assert stalled.effective_power == 0 and "specific_fuel_consumption" not in stalled


@pytest.mark.parametrize(
    "changes",
    [
        {"strokes_per_cycle": 3},
        {"wall_loss_share": 0.98},
        {"fuel_per_cycle": 1000, "isochoric_share": 0},
    ],
)
def test_refusals_name_the_input(changes):
    with pytest.raises(mash.InputError, match=next(iter(changes))):
        example(ID, **changes)


def test_a_bowl_in_the_crown_is_not_taken_for_the_bore(doc):
    piston = add(doc, "Piston", tube(50, 0, 40).cut(tube(25, 0, 10, (0, 0, 30))).Solids[0])
    others = {name: v for name, v in catalogue.find(ID).example.items() if name != "bore"}
    with pytest.raises(mash.InputError, match="bore is missing"):
        mash.make_calculation(doc, ID, cylinder(piston, 25) + plane(piston, z=40), **others)
    made = mash.make_calculation(doc, ID, cylinder(piston, 50) + plane(piston, z=40), **others)
    assert made.object.Bore.Value == pytest.approx(100)


@pytest.mark.slow
def test_a_tilted_piston_takes_the_peak_force_on_its_bowled_crown(doc):
    piston = add(doc, "Piston", tube(50, 0, 40).cut(tube(25, 0, 10, (0, 0, 30))).Solids[0])
    liner = add(doc, "Liner", tube(60, 50.05, 200))
    picks = (
        cylinder(piston, 25) + plane(piston, z=40) + cylinder(liner, 50.05) + plane(piston, z=30)
    )
    base, turn = plane(piston, z=0), FreeCAD.Rotation(V(0, 1, 0), 90)
    piston.Placement = liner.Placement = FreeCAD.Placement(V(5, 6, 7), turn)
    doc.recompute()
    made = mash.make_calculation(
        doc,
        ID,
        picks,
        stroke=120,
        compression_ratio=17,
        fuel_per_cycle=40,
        isochoric_share=0.5,
        speed=2000,
    )
    assert made.object.Bore.Value == pytest.approx(100.1)
    study = study_of(doc, piston)
    study.fix(base)
    made.apply_to(study)
    reaction = study.solve(element_size=25).summary()["supports"][0]["force"]
    assert reaction[0] == pytest.approx(made.result.peak_pressure * math.pi * 50**2, rel=2e-3)
