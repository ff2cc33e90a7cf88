import math

import FreeCAD
import Part
import pytest
from pytest import approx

import freecad_mash as mash
from tests.support.models import V, add, cylinder, plane, tube

ID = "pin-on-disc-run-in"


def traced(*trace):
    times = [10 * i for i in range(len(trace))]
    return mash.calculate(
        ID, times=times, friction_trace=trace, run_in_time=7, reference_run_in_time=50
    )


def test_power_is_torque_times_speed():
    found = mash.calculate(ID, pin_count=5, track_radius=50, sliding_speed=1.3)
    assert found.steady_power == approx(found.steady_torque * found.disc_speed * math.pi / 30)
    assert "settled" not in found and "settling_time" not in found


def test_the_last_crossing_counts():
    assert traced(0.05, 0.01, 0.03, 0.01).settling_time == approx(25)
    assert traced(0.05, 0.02, 0.02).run_in_speedup == approx(5)
    level, rising = traced(0.02, 0.02), traced(0.01, 0.03)
    assert level.settling_time == 0 and "run_in_speedup" not in level
    assert level.friction_work == approx(level.steady_power * 10 / 1000)
    assert not rising.settled and "settling_time" not in rising


def test_faulty_inputs_are_refused():
    with pytest.raises(mash.InputError, match="twice track_radius"):
        mash.calculate(ID, pin_diameter=70)
    with pytest.raises(mash.InputError, match="does not rise"):
        mash.calculate(ID, times=[0, 0], friction_trace=[0.1, 0.01])


@pytest.fixture
def rig(doc):
    """Four pins of 8 mm on a radius of 30 mm, moved and tilted: their ends, the rim, the disc."""
    places = [(30, 0, 0), (0, 30, 0), (-30, 0, 0), (0, -30, 0)]
    pins = add(doc, "Pins", Part.makeCompound([tube(4, 0, 15, at) for at in places]))
    disc = add(doc, "Disc", tube(45, 0, 6, (0, 0, -6)))
    picks = plane(pins, z=0), cylinder(disc, 45), plane(disc, z=0)
    pins.Placement = disc.Placement = FreeCAD.Placement(V(7, 80, -3), V(1, 2, 3), 50)
    doc.recompute()
    return picks


@pytest.mark.parametrize(
    ("which", "with_rim", "warning"),
    [((2, 0, 3, 1), 0, ""), ((0, 1, 2), 0, "unbalanced"), ((0, 2), 0, "opposite"), ((1,), 1, "")],
)
def test_pin_ends_give_the_rig(doc, rig, which, with_rim, warning):
    ends, rim, _ = rig
    found = mash.make_calculation(doc, ID, rim * with_rim + [ends[i] for i in which]).result
    assert found.normal_load == approx(2 * len(which) * math.pi * 16)
    assert found.disc_speed == approx(0.5 / 0.03 * 30 / math.pi)
    assert warning in found.warnings[0] if warning else not found.warnings


def test_useless_picks_are_refused(doc, rig):
    ends, rim, top = rig
    for picks, why in ((rim, "round end"), (ends + top, "differ in diameter")):
        with pytest.raises(mash.InputError, match=why):
            mash.make_calculation(doc, ID, picks)
