"""Griffith's invariants, the steel's table, and the stress that a study gives."""

import FreeCAD
import numpy as np
import pytest
from pytest import approx

import freecad_mash as mash
from tests.methods.support import example
from tests.support.models import V, box, plane, study_of

ID = "cold-brittle-crack"
GRAIN = {"grain_size": 50, "surface_energy": 100}


def griffith(stress):
    """In µm, for steel and `GRAIN`."""
    return 1e6 * 2 * 210e9 * 100 / (np.pi * (1e6 * stress) ** 2)


def test_invariants():
    found = example(ID)
    assert example(ID, stress=120).critical_length == approx(4 * found.critical_length)
    assert example(ID, stress=found.grain_fracture_stress).critical_length == approx(250)
    assert example(ID, observed_crack_length=found.critical_length).surface_energy_used == approx(
        900
    )
    assert found.equivalent_toughness == approx(240 * np.sqrt(np.pi * 1e-6 * found.critical_length))
    assert example(ID, observed_crack_length=250).grain_crack_unstable


def test_the_table_skips_its_gaps_and_ends_where_it_was_measured():
    found = example(ID, temperature="-50 degC")
    assert (found.table_yield_strength, found.table_impact_toughness) == approx((251.5, 288.5))
    assert example(ID, temperature="-100 degC").table_ultimate_strength == approx(866)
    with pytest.raises(mash.InputError, match="temperature"):
        example(ID, temperature="-101 degC")


def test_nothing_passes_above_yield():
    warm = example(ID, temperature="20 degC")
    assert not warm.nominally_elastic and "does not hold" in warm.warnings[0]
    assert not any(verdict.passed for verdict in warm.verdicts())
    assert example(ID, temperature="20 degC", yield_strength=300).nominally_elastic
    assert "nominally_elastic" not in example(ID, temperature=None)


def test_each_parts_stress_comes_from_the_study(doc):
    bars = [box(doc, name, (30, 10, 10), (0, y, 0)) for name, y in (("Hard", 0), ("Easy", 20))]
    study = study_of(doc, *bars)
    for bar, stress in zip(bars, (200, 80), strict=True):
        study.pressure(plane(bar, x=0) + plane(bar, x=30), -stress)
    bars[1].Placement = FreeCAD.Placement(V(0, 90, 0), FreeCAD.Rotation(V(1, 1, 1), 40))
    study.solve(10)
    whole = mash.make_calculation(doc, ID, study, **GRAIN).result
    assert whole.critical_length == approx(griffith(200), rel=1e-5) and not whole.warnings
    assert whole.nominally_elastic and whole.sound_speed == approx(np.sqrt(210e9 / 7850))
    easy = mash.make_calculation(doc, ID, [bars[1], study], **GRAIN).result
    (surface,) = easy._data["drawing"]["shapes"]
    assert surface["values"] == approx(griffith(80), rel=1e-5)
    assert surface["points"].mean(axis=0) == approx(tuple(bars[1].Shape.CenterOfMass), abs=1)
    with pytest.raises(mash.InputError, match="solved study"):
        mash.make_calculation(doc, ID, bars[0], **GRAIN)


def test_a_singular_peak_is_warned_of(doc):
    bar = box(doc, "Bar", (30, 10, 10))
    study = study_of(doc, bar)
    study.fix(plane(bar, x=0))
    study.pressure(plane(bar, x=30), -100)
    study.solve(2.5)
    made = mash.make_calculation(doc, ID, study, **GRAIN)
    assert "singular" in made.result.warnings[0] and made.result.critical_length < griffith(110)
    made.set(stress=100)
    assert not made.result.warnings


@pytest.mark.slow
def test_compression_opens_no_crack(doc):
    bar = box(doc, "Bar", (30, 10, 10))
    study = study_of(doc, bar)
    study.pressure(plane(bar, x=0) + plane(bar, x=30), 100)
    study.solve(10)
    with pytest.raises(mash.InputError, match="no tension"):
        mash.make_calculation(doc, ID, study, **GRAIN)
