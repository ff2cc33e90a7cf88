"""Janssen's law against its differential equation, and its loads against a solve."""

import FreeCAD
import numpy as np
import Part
import pytest
from pytest import approx
from scipy.integrate import solve_ivp, trapezoid

import freecad_mash as mash
from freecad_mash.library import calculate
from tests.methods.support import example
from tests.support.models import V, add, cylinder, plane, study_of, tube

ID = "silo-wall-pressure"
FILL = {"unit_weight": 15, "wall_friction": 0.5, "lateral_ratio": 0.45}
TILT = FreeCAD.Placement(V(300, -200, 50), FreeCAD.Rotation(V(1, 2, 0.5), 125))


@pytest.mark.parametrize(("mode", "sign"), [("resting", 1), ("pushed_up", -1)])
@pytest.mark.parametrize(
    ("section", "area", "girth"), [("round", np.pi, 2 * np.pi), ("square", 4, 8)]
)
def test_a_slice_is_in_balance(mode, sign, section, area, girth):
    depths = np.linspace(0, 4, 801)
    found = calculate(ID, mode=mode, section=section, half_width=1, depths=depths, **FILL)
    slope = lambda z, p: 15 - sign * 0.5 * 0.45 * p * girth / area  # noqa: E731
    exact = solve_ivp(slope, (0, 4), [0], t_eval=depths, rtol=1e-10, atol=1e-10).y[0]
    assert found.vertical_pressure == approx(exact, rel=1e-7)
    assert found.wall_friction_force == approx(
        girth * trapezoid(found.wall_shear, depths), rel=1e-5
    )
    assert found.bottom_force + sign * found.wall_friction_force == approx(15 * 4 * area)
    assert ("hoop_force" in found) == (section == "round")
    assert ("limit_wall_pressure" in found) == (mode == "resting")


@pytest.mark.parametrize("friction", [0, 1e-12, 0.05, 0.9])
def test_settlement_is_the_integral_of_hookes_strain(friction):
    depths = np.linspace(0, 6, 2001)
    elastic = {"poisson_ratio": 0.3, "youngs_modulus": 20, "wall_friction": friction}
    found = calculate(ID, half_width=1, depths=depths, unit_weight=15, **elastic)
    strain = (np.array(found.vertical_pressure) - 0.6 * np.array(found.wall_pressure)) / 20e3
    assert found.top_settlement == approx(1e3 * trapezoid(strain, depths), rel=1e-6)
    assert found.ratio_used == approx(3 / 7)


def test_limits():
    for ratio in (0.3, 0.9):
        deep = example(ID, lateral_ratio=ratio, depths=[900])
        assert deep.wall_pressure[0] == approx(deep.limit_wall_pressure) == 8.05 * 3 / 0.646
    smooth = example(ID, wall_friction=0, depths=[20, 0, 5])
    assert smooth.vertical_pressure == approx([161, 0, 40.25]) and not smooth.wall_friction_force
    assert "limit_vertical_pressure" not in smooth
    rankine = example(ID, air_coefficient=None, internal_friction=np.tan(np.pi / 6))
    assert rankine.ratio_used == approx(1 / 3)
    assert "will jam" in example(ID, mode="pushed_up", depths=[100]).warnings[0]


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"particle_unit_weight": 8}, "no pores"),
        ({"air_coefficient": None, "internal_friction": None}, "Give lateral_ratio"),
        ({"mode": "pushed_up", "depths": [1e5]}, "Reduce depths"),
    ],
)
def test_refusals(changes, cause):
    with pytest.raises(mash.InputError, match=cause):
        example(ID, **changes)


def forces(result):
    return {load["name"]: np.array(load["force"]) for load in result.summary()["loads"]}


@pytest.mark.slow
def test_a_part_filled_pipe_carries_the_friction_and_the_hoop_force(doc):
    pipe = add(doc, "Pipe", tube(105, 100, 400, at=(0, 0, 50), angle=90))
    study = study_of(doc, pipe, material=mash.Material(200e3, 0))
    study.slide(plane(pipe, x=0) + plane(pipe, y=0))
    study.displace(plane(pipe, z=50), z=0)
    made = mash.make_calculation(doc, ID, cylinder(pipe, 100), **FILL)
    assert (
        made.result.summary()
        == calculate(ID, half_width=0.1, depths=[0.1, 0.2, 0.3, 0.4], **FILL).summary()
    )
    made.apply_to(study)
    made.set(depths=[0.15, 0.3])
    result, found = study.solve(20), made.result
    reaction = result.summary()["supports"][1]["force"][2]
    assert 4 * reaction == approx(1e3 * found.wall_friction_force, rel=2e-3)
    hoop, above = (result.principal_stresses_at((61.5, 82, z)) for z in (200, 440))
    assert hoop[0] == approx(1e-3 * found.wall_pressure[0] * 100 / 5, rel=0.01)
    assert np.abs(above).max() < 0.01 * hoop[0]


def square_bin(doc, depth=100):
    shape = Part.makeBox(140, depth + 40, 220, V(-20, -20, -20)).cut(Part.makeBox(100, depth, 200))
    bin_ = add(doc, "Bin", shape.Solids[0])
    walls = plane(bin_, x=0) + plane(bin_, y=depth) + plane(bin_, y=0) + plane(bin_, x=100)
    return bin_, walls, plane(bin_, z=0)


@pytest.mark.parametrize(
    ("mode", "sign"), [("resting", 1), pytest.param("pushed_up", -1, marks=pytest.mark.slow)]
)
def test_a_tilted_square_bin_carries_the_fills_weight(doc, mode, sign):
    bin_, walls, bottom = square_bin(doc)
    study = study_of(doc, bin_)
    study.fix(plane(bin_, z=-20))
    made = mash.make_calculation(doc, ID, bottom + walls, mode=mode, **FILL)
    made.apply_to(study)
    bin_.Placement = TILT
    result, up = study.solve(50), np.array(TILT.Rotation.multVec(V(0, 0, 1)))
    drag = -sign * 1e3 * made.result.wall_friction_force * up
    assert forces(result)["Wall shear"] == approx(drag, rel=1e-4)
    assert forces(result)["Wall pressure"] == approx(0, abs=1e-3)
    assert result.summary()["supports"][0]["force"] == approx(15e3 * 0.1**2 * 0.2 * up, rel=1e-3)


def test_a_bore_in_two_halves_and_upside_down(doc):
    halves = [tube(60, 50, 300, axis=(0, 0, -1), angle=180) for _ in range(2)]
    halves[1].rotate(V(), V(0, 0, 1), 180)
    pipe = add(doc, "Pipe", halves[0].fuse(halves[1]))
    made = mash.make_calculation(doc, ID, cylinder(pipe, 50), **FILL | {"wall_friction": 0})
    pressure, _ = made.apply_to(study_of(doc, pipe))
    assert pressure.object.Formula == "6.75e-06 * max(0, 0 - z)" and not made.result.warnings
    pipe.Placement = TILT
    made.set(depths=[0.4])
    assert "not upright" in made.result.warnings[0] and "higher than" in made.result.warnings[1]


def test_useless_picks(doc):
    bin_, walls, _ = square_bin(doc)
    outside = [face for axis in "xy" for at in (-20, 120) for face in plane(bin_, **{axis: at})]
    for picks, cause in [
        (walls[:3], "No silo"),
        (outside, "not the inside"),
        (square_bin(doc, 150)[1], "not the inside"),
        (walls + plane(bin_, z=200), "nor a flat bottom"),
        (cylinder(add(doc, "Rod", tube(5, 0, 9)), 5), "No silo"),
    ]:
        with pytest.raises(mash.InputError, match=cause):
            mash.make_calculation(doc, ID, picks, **FILL)
