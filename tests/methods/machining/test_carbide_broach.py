"""The broach's limits, and its cut and core on the model."""

import math

import FreeCAD
import Part
import pytest

import freecad_mash as mash
from tests.methods.support import example
from tests.support.models import V, add, cylinder, plane, tube

ID = "carbide-broach"
TOOL = {"allowance": 0.2, "rise_per_tooth": 0.08, "sizing_teeth": 1}
TURNED = FreeCAD.Placement(V(30, -40, 50), FreeCAD.Rotation(V(1, 2, 3), 50))


def test_a_doubled_rise_follows_kienzle_and_halves_the_room():
    one, two = example(ID), example(ID, rise_per_tooth=0.08)
    assert two.pull_force / one.pull_force == pytest.approx(2**0.75)
    assert two.fill_factor / one.fill_factor == pytest.approx(0.5)


@pytest.mark.parametrize(
    ("width", "name", "limit"), [(126, "core_stress", 350), (9, "fill_factor", 3)]
)
def test_the_greatest_rise_puts_one_check_on_its_limit(width, name, limit):
    rise = example(ID, cut_width=width).max_rise_per_tooth
    found = example(ID, cut_width=width, rise_per_tooth=rise)
    assert getattr(found, name) == pytest.approx(limit) and found.core_holds and found.chips_fit


def test_a_batch_counts_whole_pulls():
    needed = [example(ID, wear_limit=0.3, batch_pulls=n).broaches_needed for n in (1800, 1801)]
    assert needed == [1, 2]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"wear_points": [0.3, 0.2]}, "do not rise"),
        ({"pulls_high": [380, 160]}, "pulls_high falls"),
        ({"seat_shape": "keyed", "keyway_depth": 14}, "keyway_depth is half"),
        ({"wear_limit": 0.05, "pulls_low": [2, 300]}, "within one pull"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(mash.InputError, match=words):
        example(ID, **changes)


def test_a_turned_bore_with_a_cross_hole_gives_the_cut_and_holds_the_broach(doc):
    hub = add(doc, "Hub", tube(30, 20, 30).cut(tube(4, 0, 40, (0, 0, 15), (0, 1, 0))).Solids[0])
    bore, hub.Placement = cylinder(hub, 20), TURNED
    made = mash.make_calculation(doc, ID, bore, seat_diameter=27, **TOOL)
    cut = made.object.CutLength.Value, made.object.CutWidth.Value
    assert cut == pytest.approx((30, 40 * math.pi))
    _, inserts = made.build()
    corners = [
        [TURNED.inverse().multVec(v.Point) for v in s.Vertexes] for s in inserts.Shape.Solids
    ]
    radii = [max(math.hypot(p.x, p.y) for p in points) for points in corners]
    assert radii == pytest.approx([19.88, 19.96, 20, 20])
    made = mash.make_calculation(doc, ID, bore, seat_diameter=35, **TOOL)
    assert "no carbide" in made.result.summary()["warnings"][-1]


@pytest.mark.parametrize("length", [8, 30])
def test_a_slots_floor_and_walls_give_the_cut(doc, length):
    slot = Part.makeBox(12, length, 5, V(10, 0, 15))
    work = add(doc, "Work", Part.makeBox(40, length, 20).cut(slot).Solids[0])
    floor, walls = plane(work, z=15), plane(work, x=10) + plane(work, x=22)
    work.Placement = TURNED
    for picks, width in ((floor, 12), (walls + floor, 22)):
        made = mash.make_calculation(doc, ID, picks, seat_diameter=8, **TOOL).object
        assert (made.CutLength.Value, made.CutWidth.Value) == pytest.approx((length, width))


@pytest.mark.parametrize("shape", ["square", "triangle", "round", "keyed"])
@pytest.mark.slow
def test_a_built_core_has_the_area_and_reads_back(doc, shape):
    cut = TOOL | {"cut_length": 30, "cut_width": 12}
    keyway = {"keyway_width": 5, "keyway_depth": 3} if shape == "keyed" else {}
    made = mash.make_calculation(doc, ID, seat_shape=shape, seat_diameter=20, **cut, **keyway)
    core, inserts = made.build()
    area = core.Shape.Volume / (6 * made.result.pitch_used)
    assert area == pytest.approx(made.result.seat_area, rel=0.005)
    assert len(inserts.Shape.Solids) == 4
    copy = add(doc, "Copy", core.Shape.copy())
    end, copy.Placement = plane(copy, z=0), TURNED
    read = mash.make_calculation(doc, ID, end, **cut)
    assert read.object.SeatShape == shape
    assert read.result.seat_area == pytest.approx(made.result.seat_area)
