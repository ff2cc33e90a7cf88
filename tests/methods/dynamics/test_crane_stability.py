"""A crane's resultant and jacks, against statics."""

import math

import FreeCAD
import numpy as np
import Part
import pytest
from pytest import approx

import freecad_mash as mash
from freecad_mash import library
from tests.methods.support import example
from tests.support.models import V, add, box, cylinder, plane, study_of, tube, vertex

ID, G = "crane-stability", 9.80665
SIGNS = np.array([[1, 1], [-1, 1], [-1, -1], [1, -1]])


def measured(pressures, pistons=125):
    return library.calculate(
        ID, base_length=4.2, base_width=5, piston_diameter=pistons, jack_pressures=pressures
    )


def test_equal_forces_and_two_idle_jacks():
    found = measured([4, 1, 4, 1], [100, 200, 100, 200])
    assert (found.cell_x, found.cell_y, found.state) == (approx(2500), approx(2500), "slow")
    found = measured([0, 7.3, 1.1, 0])
    assert (found.edge_cells, found.nearest_edge, found.tips) == (0, "rear", True)


@pytest.mark.parametrize("angle", range(0, 360, 45))
def test_jacks_follow_the_closed_form_and_give_the_resultant_back(angle):
    pistons = [100, 110, 120, 130]
    found = example(ID, load_mass=5400, slew_angle=angle, piston_diameter=pistons)
    forces = found.total_force / 4 * (1 + SIGNS @ [found.centre_x / 2.1, found.centre_y / 2.5])
    twist = SIGNS.prod(axis=1)
    forces -= min(forces.min(), 0) * twist * twist[forces.argmin()]
    assert found.jack_forces == approx(forces, abs=1e-9)
    back = measured(found.support_pressures, pistons)
    assert (back.centre_x, back.centre_y) == approx((found.centre_x, found.centre_y))


def test_the_allowable_load_just_reaches_the_band():
    most = example(ID).allowable_load
    turn = [example(ID, load_mass=most, slew_angle=angle) for angle in range(0, 360, 30)]
    assert min(each.edge_cells for each in turn) == approx(100)
    assert min(each.edge_margin for each in turn) == approx(turn[0].worst_edge_margin)
    over = example(ID, load_mass=2 * most)
    assert over.tips and over.state == "stop" and "jack_forces" not in over


@pytest.mark.parametrize("radius", [0, 8])
def test_the_rope_balances_the_centrifugal_force(radius):
    angle = math.radians(example(ID, slew_speed=15, load_radius=radius).rope_angle)
    pull = (math.pi / 2) ** 2 * (radius + 10 * math.sin(angle))
    assert angle > 1 and (G + 0.4) * math.tan(angle) == approx(pull)


@pytest.mark.parametrize(
    ("changes", "words", "limited"),
    [
        ({"load_radius": 1}, "inside the base", False),
        ({"upper_radius": 9}, "any load or none", False),
        ({"upper_radius": -6}, "With less than", True),
    ],
)
def test_loads_without_a_simple_limit(changes, words, limited):
    found = example(ID, **changes)
    assert words in found.warnings[0] and ("allowable_load" in found) == limited


@pytest.mark.parametrize(
    "changes", [{"chassis_mass": 0}, {"jack_pressures": [0] * 4}, {"piston_diameter": [1, 2]}]
)
def test_refusals(changes):
    with pytest.raises(mash.InputError, match=next(iter(changes))):
        example(ID, **changes)


def crane(doc, placement, aside=0):
    """Steel blocks, with the boom to the left. The pads come first among the picks."""
    pads = [box(doc, "Pad", (400, 400, 100), (2100 * x - 200, 2500 * y - 200, 0)) for x, y in SIGNS]
    chassis = box(doc, "Chassis", (5000, 1000, 400), (-1900, aside - 500, 500))
    ring = add(doc, "Ring", tube(500, 400, 100, (-300, 0, 900)))
    boom = box(doc, "Boom", (300, 10000, 300), (-450, -2000, 3000))
    tip = add(doc, "Tip", Part.Vertex(V(-300, 8000, 3000)))
    load = box(doc, "Load", (600, 600, 600), (-600, 7700, 700))
    study_of(doc, chassis, boom, load)
    picks = [face for pad in pads for face in plane(pad, z=0)]
    picks += [*cylinder(ring, 500), *vertex(tip, (-300, 8000, 3000)), load, boom, chassis]
    for part in (*pads, chassis, ring, boom, tip, load):
        part.Placement = placement.multiply(part.Placement)
    doc.recompute()
    return picks


@pytest.mark.parametrize("turn", [(0, 0, 0), (110, 20, 140)])
def test_the_resultant_is_under_the_models_centre_of_mass(doc, turn):
    picks = crane(doc, FreeCAD.Placement(V(700, -50, 30), FreeCAD.Rotation(*turn)))
    masses = 7850 * np.array([2, 0.9, 0.216])
    centre = masses @ [[0.6, 0], [-0.3, 3], [-0.3, 8]] / masses.sum()
    for order in (picks, picks[::-1]):
        made = mash.make_calculation(doc, ID, order, piston_diameter=125)
        found = made.result
        assert found.total_force == approx(G * masses.sum() / 1000) and not found.warnings
        assert (found.centre_x, found.centre_y) == approx(tuple(centre))
        assert made.object.RopeLength.Value == approx(2000)


def test_picks_that_do_not_suit(doc):
    picks = crane(doc, FreeCAD.Placement(), aside=200)
    assert "0.2 m to one side" in mash.make_calculation(doc, ID, picks).result.warnings[0]
    picks[0][0].Placement.Base = V(300, 0, 0)
    doc.recompute()
    for some, words in ((picks[1:], "four flat"), (picks, "rectangle")):
        with pytest.raises(mash.InputError, match=words):
            mash.make_calculation(doc, ID, some)
