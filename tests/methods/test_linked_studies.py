"""What methods read from a study, against a bar's closed forms."""

import numpy as np
import pytest
from pytest import approx

import freecad_mash as mash
from freecad_mash.document.calculations.selection import Selection
from freecad_mash.methods.frame import MM, SI
from tests.support.models import box, plane, study_of

PRINCIPAL = "Greatest principal stress"


@pytest.fixture
def bar(doc):
    return box(doc, "Bar", (100, 5, 5))


@pytest.fixture
def study(doc, bar):
    study = study_of(doc, bar, material=mash.Material(200e3, 0, 8000))
    study.fix(plane(bar, x=0))
    return study


def seen(study, system=SI, **settings):
    study.solve(5, **settings)
    return Selection.of(study._doc, study).picked(system).studies[0]


def test_a_pulled_bar(study, bar):
    study.pressure(plane(bar, x=100), -40)
    found = seen(study)
    assert found.stiffness == approx(200e9 * 25e-6 / 0.1) and found.pressure == approx(-40e6)
    assert seen(study, MM).stiffness == approx(200e3 * 25 / 100)
    surface, peak = found.surface(PRINCIPAL), found.peak(PRINCIPAL, ["Bar"])
    corners = surface.points[surface.triangles]
    assert np.linalg.det(corners).sum() / 6 == approx(2500e-9) and surface.values == approx(40e6)
    assert (peak.value, peak.singular, peak.material[:3]) == (approx(40e6), False, (2e11, 0, 8000))
    for ask, cure in [
        (lambda: found.frequencies, "modal"),
        (lambda: found.surface("Plastic strain"), "has no plastic strain"),
        (lambda: found.peak(PRINCIPAL, ["Nut"]), "not a part"),
    ]:
        with pytest.raises(mash.InputError, match=cure):
            ask()


def test_a_cantilevers_frequency_and_mode(study):
    found = seen(study, analysis="modal", modes=2)
    exact = 1.8751**2 / (2 * np.pi * 0.1**2) * np.sqrt(200e9 * 25e-6 / 12 / 8000)
    assert found.frequencies == approx([exact, exact], rel=0.01)
    shape = found.surface("Mode shape", mode=2)
    assert shape.points[shape.values.argmax(), 0] == approx(0.1)
    assert 0.003 < np.linalg.norm(shape.motion, axis=1).max() < 0.01
    with pytest.raises(mash.InputError, match="static"):
        _ = found.stiffness


def test_stiffness_needs_one_force_and_nothing_else(study, bar):
    load = study.torque(plane(bar, x=100), (100, 0, 0))
    with pytest.raises(mash.InputError, match="no net force"):
        _ = seen(study).stiffness
    study._doc.removeObject(load.object.Name)
    study.force(plane(bar, x=100), (0, 3, 4))
    assert seen(study, MM).stiffness == approx(3 * 200e3 * 5**4 / 12 / 100**3, rel=0.01)
    study.gravity()
    with pytest.raises(mash.InputError, match="loaded by Force, Gravity"):
        _ = seen(study).stiffness
