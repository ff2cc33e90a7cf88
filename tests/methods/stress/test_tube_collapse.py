"""The tube's closed forms against their limits and solid models, and its link to the model."""

import runpy

import FreeCAD
import numpy as np
import Part
import pytest
from pytest import approx

import freecad_mash as mash
from freecad_mash.library import calculate
from freecad_mash.paths import RESOURCES
from tests.support.models import V, add, cylinder, faces, plane, study_of, surface, tube

ID = "tube-collapse"
COPPER = mash.Material(110e3, 0.34, yield_strength=65)
TILT = FreeCAD.Placement(V(30, -20, 5), FreeCAD.Rotation(V(1, 2, 0.5), 125))


@pytest.mark.parametrize("wall", [0.001, 0.3, 20 / 6])
@pytest.mark.parametrize("nu", [0, 0.34, 0.49])
def test_first_yield_is_lames_and_below_the_limit(wall, nu):
    for ends, square in {"open": 1, "closed": 0.75, "restrained": 1 - nu + nu**2}.items():
        found = calculate(ID, wall_thickness=wall, poisson_ratio=nu, end_condition=ends)
        assert found.first_yield_pressure == approx(
            65 * (1 - (1 - wall / 10) ** 2) / 2 / square**0.5
        )
        assert found.first_yield_pressure <= found.limit_pressure


def test_a_long_tube_buckles_as_a_ring():
    found = calculate(ID, length=1e5)
    assert found.shell_buckling_pressure == approx(found.ring_buckling_pressure)


def test_ovality_lowers_collapse_as_in_solid_models():
    found = [calculate(ID, ovality_amplitude=w).collapse_pressure for w in (0.05, 0.1, 0.2, 0.4)]
    assert np.divide(found, [15.5, 14.6, 13.1, 10.9]) == approx(1.03, abs=0.015)
    assert calculate(ID, ovality_amplitude=1e-12).collapse_pressure == approx(16.74816)
    assert "1/40" in calculate(ID, ovality_amplitude=0.51).warnings[0]


def test_the_dent_curve_is_only_for_its_tube_and_passes_nothing():
    found = calculate(ID, dent_depth=5, observed_yield_pressure=9.6, working_pressure=2)
    assert (found.dent_pressure_article, found.dent_depth_article) == approx((6.95, 0))
    assert "not confirmed" in found.warnings[1] and not any(v.passed for v in found.verdicts())
    assert calculate(ID, outer_diameter=20.2).dent_curve_applies
    other = calculate(ID, outer_diameter=20.3, dent_depth=5)
    assert "dent_pressure_article" not in other and "not used" in other.warnings[1]
    for bad in ({"dent_depth": 12}, {"observed_yield_pressure": 10}, {"wall_thickness": 3.4}):
        with pytest.raises(mash.InputError, match=next(iter(bad))):
            calculate(ID, **bad)


def test_sizes_and_material_come_from_either_side_of_a_tilted_tube(doc):
    part = add(doc, "Pipe", tube(15, 14, 200).fuse(tube(25, 12, 10, (0, 0, 200))))
    outside, bore = cylinder(part, 15), cylinder(part, 14)
    study_of(doc, part)
    part.Placement = TILT
    steel = {"youngs_modulus": 210e3, "poisson_ratio": 0.3, "yield_strength": 355}
    expected = calculate(ID, outer_diameter=30, wall_thickness=1, length=200, **steel).summary()
    for picks in (outside, bore, bore + outside):
        made = mash.make_calculation(doc, ID, picks)
        assert made.result.summary() == expected
    (built,) = made.build()
    assert built.Shape.CenterOfMass.distanceToPoint(TILT.multVec(V(0, 0, 100))) < 1e-6
    for picks, cause in [
        (outside + cylinder(part, 25), "several diameters"),
        (surface(part, "Plane")[0], "not a tube's wall"),
        (cylinder(add(doc, "Rod", tube(5, 0, 9)), 5), "not on a tube"),
        ((part, "Vertex1"), "not one cross-section"),
    ]:
        with pytest.raises(mash.InputError, match=cause):
            mash.make_calculation(doc, ID, picks)


def test_a_measured_section_gives_the_ovality(doc):
    angles = np.linspace(0, 2 * np.pi, 17) + 0.2
    radii = 10 + 0.08 * np.cos(2 * angles) + 0.05 * np.sin(3 * angles)
    points = [V(r * np.cos(a), r * np.sin(a), 0) for r, a in zip(radii, angles, strict=True)]
    polygon, ellipse = Part.makePolygon(points), Part.Ellipse(V(), 10.08, 9.92).toShape()
    for shape, family, count in [
        (polygon, "Edge", 16),
        (polygon, "Vertex", 16),
        (ellipse, "Edge", 1),
    ]:
        section = add(doc, "Section", shape)
        section.Placement = TILT
        made = mash.make_calculation(doc, ID, [(section, f"{family}{n + 1}") for n in range(count)])
        assert made.object.OvalityAmplitude.Value == approx(0.08, rel=2e-3)


def outside_of(part):
    largest = max(face.Area for face in part.Shape.Faces)
    return faces(part, lambda face: face.Area == largest)


@pytest.mark.parametrize("depth", [3, pytest.param(11, marks=pytest.mark.slow)])
def test_the_built_dent_is_the_exact_ellipsoid(doc, depth):
    (built,) = mash.make_calculation(doc, ID, dent_depth=depth).build()
    exact = runpy.run_path(str(RESOURCES / "examples" / "dented_tube.py"))["tube_shape"](depth)
    assert built.Shape.isValid() and built.Shape.Volume == approx(4 * exact.Volume, rel=2e-3)
    for face in (f for f in built.Shape.Faces if isinstance(f.Surface, Part.BSplineSurface)):
        points = np.array(face.tessellate(0.1)[0]) - (10, 0, 60)
        semi_axes = (np.multiply(depth, (1, 0.635, 1.6)) + margin for margin in (0, 2))
        assert min(np.abs(np.linalg.norm(points / s, axis=1) - 1).max() for s in semi_axes) < 1e-3
    with pytest.raises(mash.InputError, match="Reduce dent_depth"):
        mash.make_calculation(doc, ID, dent_depth=depth, length=10).build()


def test_a_built_tube_is_read_back_and_pressed_in_its_dent_too(doc):
    (built,) = mash.make_calculation(doc, ID, dent_depth=3, ovality_amplitude=0.2).build()
    made = mash.make_calculation(doc, ID, outside_of(built), working_pressure=2)
    expected = calculate(ID, ovality_amplitude=0.2).collapse_pressure
    assert made.result.collapse_pressure == approx(expected, rel=1e-4)
    assert "copper's is used" in made.result.warnings[0] and "the dent" in made.result.warnings[1]
    (load,) = made.apply_to(study_of(doc, built))
    dent = min(load._elements("ref"), key=lambda face: face.shape.Area).shape
    assert len(load._elements("ref")) == 2
    assert dent.distToShape(Part.Vertex(6.8, 0, 60))[0] < 0.01


@pytest.mark.slow
@pytest.mark.parametrize("ends", ["restrained", "open"])
def test_the_curve_of_a_round_tube_is_a_studys(doc, ends):
    ring = add(doc, "Ring", tube(10, 8, 1, angle=90))
    study = study_of(doc, ring, material=COPPER)
    study.slide(plane(ring, x=0) + plane(ring, y=0) + plane(ring, z=0))
    if ends == "restrained":
        study.slide(plane(ring, z=1))
    loading = mash.make_calculation(doc, ID, cylinder(ring, 10), working_pressure=5)
    loading.apply_to(study)
    study.solve(1, analysis="collapse", large_displacement=False)
    shown = mash.make_calculation(doc, ID, [study, *cylinder(ring, 10)], end_condition=ends).result
    ours, _, solved = shown._data["plots"][2]["curves"]
    assert solved["y"].max() == approx(shown.limit_pressure, rel=0.02)
    assert np.isfinite(shown._data["drawing"]["shapes"][0]["values"]).mean() > 0.95
    for share in (0.5, 0.95):  # elastic, and with half the wall yielded
        loading.set(working_pressure=share * shown.limit_pressure)
        travel = -study.solve(0.6, plastic=True).displacement_at((10, 0, 0))[0]
        assert np.interp(share * shown.limit_pressure, ours["y"], ours["x"]) == approx(
            travel, rel=0.03
        )


@pytest.mark.slow
def test_a_built_dent_collapses_as_an_independent_model_does(doc):
    (built,) = mash.make_calculation(doc, ID, dent_depth=7).build()
    half = built.Shape.common(Part.makeBox(30, 15, 60, V(-15, 0, 0)))
    part = add(doc, "Quarter", half.Solids[0])
    study = study_of(doc, part, material=COPPER)
    study.fix(plane(part, z=0))
    study.slide(faces(part, lambda f: isinstance(f.Surface, Part.Plane) and f.CenterOfMass.z > 1))
    study.refine(surface(part, "BSplineSurface"), 1.5)
    mash.make_calculation(doc, ID, cylinder(part, 10), working_pressure=1).apply_to(study)
    assert study.solve(2.5, analysis="collapse").summary()["collapse_factor"] == approx(
        10, rel=0.07
    )
