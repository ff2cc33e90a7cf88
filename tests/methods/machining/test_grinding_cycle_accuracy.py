"""Grinding cycles against their differential equation, and a study's stiffness against beams."""

import math

import FreeCAD
import numpy as np
import Part
import pytest
from scipy.integrate import solve_ivp

import freecad_mash as mash
from tests.methods.support import example
from tests.support.models import V, add, cylinder, edges, plane, study_of, tube

ID = "grinding-cycle-accuracy"
CUT = {
    "stock": 0.2,
    "allowed_error": 5,
    "cutting_stress": 100,
    "grinding_ratio": 0.4,
    "wheel_speed": 35,
    "traverse_feed": 10,
    "part_speed": 30,
    "depth_of_cut": 0.002,
}
RADIUS, LENGTH = 10, 200
BENDING = 210e3 * math.pi * RADIUS**4 / 4
SHEAR = 0.886 * 210e3 / 2.6 * math.pi * RADIUS**2  # Cowper's factor for a circle
TURNED = FreeCAD.Placement(V(30, -40, 50), FreeCAD.Rotation(V(1, 2, 3), 50))


def test_constant_feed_follows_the_differential_equation():
    found = example(ID, stock=0.05)
    infeed = found.removal_rate / (math.pi * 54 * 200)
    feeding, settle = 0.05 / infeed, found.time_constant
    fed = solve_ivp(lambda t, y: infeed - y / settle, (0, feeding), [0], rtol=1e-9, atol=1e-12)
    rest = (feeding, found.constant_feed_time)
    left = solve_ivp(lambda t, y: -y / settle, rest, fed.y[:, -1], rtol=1e-9, atol=1e-12)
    assert left.y[0, -1] == pytest.approx(0.005, rel=1e-6)
    assert found.steady_deflection == pytest.approx(1000 * settle * infeed)


def test_cycles_keep_their_order():
    for stock, depth in 10 ** np.random.default_rng(1).uniform((-2, -4), (0, 0), (20, 2)):
        found = example(ID, stock=stock, depth_of_cut=depth)
        assert found.spark_out_only_time <= found.two_stage_time <= found.constant_feed_time


def test_compliances_add_and_scale_the_deflection():
    soft, stiff = example(ID), example(ID, machine_stiffness=30, part_stiffness=60)
    assert (stiff.stiffness_used, stiff.part_share) == pytest.approx((20, 1 / 3))
    assert stiff.steady_deflection == pytest.approx(soft.steady_deflection / 2)
    assert stiff.time_constant == pytest.approx(soft.time_constant / 2)


def test_the_depth_without_spark_out_is_the_limit():
    depth = example(ID).depth_without_spark_out / 1000
    assert not example(ID, depth_of_cut=depth).needs_spark_out
    assert example(ID, depth_of_cut=1.001 * depth).needs_spark_out


def shaft(doc, placement=None):
    """Its cylinder is split in the middle, which gives an edge to load."""
    halves = [tube(RADIUS, 0, LENGTH / 2, at=(0, 0, z)) for z in (0, LENGTH / 2)]
    part = add(doc, "Shaft", halves[0].fuse(halves[1]).Solids[0])
    rings = {
        z: edges(part, lambda e, z=z: e.isClosed() and abs(e.CenterOfMass.z - z) < 1e-6)
        for z in (0, LENGTH / 2, LENGTH)
    }
    found = part, cylinder(part, RADIUS), rings, plane(part, z=0)
    part.Placement = placement or FreeCAD.Placement()
    doc.recompute()
    return found


def cantilever(doc, load, placement=None):
    """`load(study, ground, rings)` adds the force."""
    part, ground, rings, root = shaft(doc, placement)
    study = study_of(doc, part)
    study.fix(root)
    load(study, ground, rings)
    study.solve(element_size=15)
    return study, ground


def grind(doc, picks, **inputs):
    return mash.make_calculation(doc, ID, picks, **CUT | (inputs or {"machine_stiffness": 20}))


def warnings(made):
    return " ".join(made.result.summary()["warnings"])


def test_a_moved_and_split_face_gives_the_size(doc):
    _, ground, _, root = shaft(doc, TURNED)
    made = grind(doc, ground[::-1], system_stiffness=10).object
    assert (made.PartDiameter.Value, made.PartLength.Value) == pytest.approx((20, 200))
    assert made.Group[-1].LabelText[0].startswith("Deflection 7.14")
    with pytest.raises(mash.InputError, match="not one cylinder"):
        grind(doc, ground + root, system_stiffness=10)


@pytest.mark.slow
def test_a_turned_cantilever_meets_beam_theory(doc):
    force = tuple(TURNED.Rotation.multVec(V(60, 80, 0)))
    study, ground = cantilever(doc, lambda s, _, rings: s.force(rings[LENGTH], force), TURNED)
    made = grind(doc, [study, ground])
    compliance = LENGTH**3 / (3 * BENDING) + LENGTH / SHEAR
    expected = made.result.radial_force * (1000 * compliance + 1 / 20)
    assert made.result.steady_deflection == pytest.approx(expected, rel=0.015)
    assert not warnings(made)
    assert "not used" in warnings(grind(doc, [study, ground], system_stiffness=10))
    assert "not on the ground face" in warnings(
        grind(doc, [study, min(ground, key=lambda f: _distance(f, TURNED.Base))])
    )
    with pytest.raises(mash.InputError, match="machine_stiffness is missing"):
        grind(doc, [study, ground], stock=0.2)


def _distance(face, point):
    return (face[0].Shape.getElement(face[1]).CenterOfMass - point).Length


@pytest.mark.slow
@pytest.mark.parametrize("spread", [False, True])
def test_a_shaft_between_centres_meets_beam_theory(doc, spread):
    part, ground, rings, root = shaft(doc)
    study = study_of(doc, part)
    study.displace(root + plane(part, z=LENGTH), x=0, y=0)
    study.displace([(part, "Vertex1")], z=0)
    study.force(ground if spread else rings[LENGTH / 2], (0, 100, 0))
    study.solve(element_size=8)
    made = grind(doc, [ground, study])
    beam = 1e-3 / (LENGTH**3 / (48 * BENDING) + LENGTH / (4 * SHEAR))
    if spread:
        bound = float(warnings(made).partition("at most ")[2].split()[0])
        assert bound == pytest.approx(beam, rel=0.04)
    else:
        assert made.result.stiffness_used / made.result.part_share == pytest.approx(beam, rel=0.015)
        assert not warnings(made)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("load", "words"),
    [
        (lambda s, _, rings: s.force(rings[LENGTH], (0, 0, 100)), "leans 90"),
        (lambda s, _, rings: s.force(rings[LENGTH], (100, 0, 100)), "leans 45"),
        (lambda s, _, rings: s.remote_force(rings[LENGTH], (0, 9, 0), (10, 0, 200)), "by 10 mm"),
        (lambda s, _, rings: s.remote_force(rings[LENGTH], (0, 9, 0), (0, 0, 150)), "remote"),
        (lambda s, _, rings: s.force(rings[LENGTH / 2], (100, 0, 0)), "gives way most"),
        (lambda s, ground, _: s.force(ground, (100, 0, 0)), "spread out"),
    ],
)
def test_a_load_unlike_the_wheels_is_warned_of(doc, load, words):
    assert words in warnings(grind(doc, cantilever(doc, load)))


@pytest.mark.slow
def test_a_study_that_cannot_be_tied_to_the_face_is_warned_of(doc):
    study, _ = cantilever(doc, lambda s, _, rings: s.force(rings[LENGTH], (100, 0, 0)))
    other = add(doc, "Other", Part.makeCylinder(15, 200))
    assert "does not hold" in warnings(grind(doc, [study, cylinder(other, 15)]))
    alone = grind(doc, study, machine_stiffness=20, part_diameter=20, part_length=200)
    assert "Pick the ground face" in warnings(alone)
