"""Masses and inertias of picked parts."""

import FreeCAD
import pytest

import freecad_mash as mash
from freecad_mash.document.calculations.selection import Selection
from freecad_mash.methods.frame import MM, SI, Axes, masses
from tests.support.models import V, box, study_of


@pytest.mark.parametrize("system", [SI, MM])
def test_two_turned_cubes_of_different_materials(doc, system):
    heavy, light = box(doc, "Heavy", (100,) * 3), box(doc, "Light", (100,) * 3, (200, 0, 0))
    turn = FreeCAD.Placement(V(5, -70, 30), V(1, 2, 3), 50)
    heavy.Placement = light.Placement = turn
    study = study_of(doc, heavy)
    study.add_part(light, mash.Material(youngs_modulus=7e4, poisson_ratio=0.3, density=2150))
    parts = Selection.of(doc, [heavy, light]).picked(system).parts
    assert system.to(masses.mass(parts), "kg") == pytest.approx(10)
    assert system.to(masses.centre(parts), "mm") == pytest.approx(list(turn.multVec(V(93, 50, 50))))
    axes = Axes(parts[0].centroid, tuple(turn.Rotation.multVec(V(0, 0, 1))))
    inertia = system.to(masses.axial_inertia(parts, axes), "kg*m**2")
    assert inertia == pytest.approx(10 * 0.1**2 / 6 + 2.15 * 0.2**2)


def test_a_part_without_a_material_is_refused(doc):
    parts = Selection.of(doc, box(doc, "Bare", (1, 1, 1))).picked(SI).parts
    with pytest.raises(mash.InputError, match="Bare has no density"):
        masses.mass(parts)
