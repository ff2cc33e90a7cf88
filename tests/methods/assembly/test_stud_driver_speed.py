"""The highest speed of a stud driver."""

import math

import FreeCAD
import Part
import pytest
from scipy.integrate import solve_ivp

import freecad_mash as mash
from freecad_mash.methods.assembly import _threads
from freecad_mash.methods.assembly.stud_driver_speed import METHOD
from tests.methods.support import example
from tests.support.models import V, add, box, cylinder, plane, study_of, tube

ID = METHOD.id
TURN = FreeCAD.Placement(V(40, -7, 90), V(1, 2, 3), 65)


def others(*taken):
    taken += ("thread_diameter", "thread_pitch", "engaged_length")
    return {name: value for name, value in METHOD.example.items() if name not in taken}


def housing(doc, bore):
    half = [tube(bore / 2, 0, 9, (15, 15, z)) for z in (12, 21)]  # a bore in two faces
    return add(doc, "Housing", Part.makeBox(30, 30, 30).cut(half[0]).cut(half[1]))


def test_the_profile_meets_the_tables_for_m10():
    thread = _threads.of_shank(0.01)
    assert thread.pitch_diameter == pytest.approx(9.026e-3, abs=5e-7)
    assert thread.minor_diameter == pytest.approx(8.376e-3, abs=5e-7)
    assert thread.stress_area == pytest.approx(58e-6, abs=5e-8)


@pytest.mark.parametrize("shear", ["article", "engaged"])
def test_the_highest_speed_just_strips_the_hole(shear):
    limit = example(ID, shear_model=shear).max_speed
    below, above = (
        example(ID, shear_model=shear, spindle_speed=limit * k) for k in (1 - 1e-9, 1 + 1e-9)
    )
    assert below.axial_force == pytest.approx(below[f"strip_force_{shear}"])
    assert below.holds and not above.holds


@pytest.mark.parametrize("law", ["constant", "linear"])
def test_the_inertia_torque_stops_the_rotors_within_the_angle(law):
    found, angle = example(ID, torque_law=law), math.pi / 2

    def motion(time, state):
        torque = found.inertia_torque * (state[0] / angle if law == "linear" else 1)
        return state[1], -torque / 0.0084

    stop = solve_ivp(motion, (0, 0.12), (0, 10 * math.pi), events=lambda t, s: s[1], rtol=1e-9)
    assert stop.y_events[0][0, 0] == pytest.approx(angle, rel=1e-5)


def test_the_speed_goes_as_the_root_of_angle_over_inertia():
    other = example(ID, tightening_angle=810, rotors=[[0.0084, 2]])
    assert other.max_speed == pytest.approx(1.5 * example(ID).max_speed)


def test_a_measured_torque_wins_and_can_leave_no_speed():
    assert example(ID, seating_torque=0).static_torque == 0
    found = example(ID, seating_torque=20)
    assert (found.feasible, found.max_speed, found.holds) == (False, 0, False)


def test_refusals_and_warnings():
    with pytest.raises(mash.InputError, match="seating_stress is missing"):
        example(ID, seating_stress=None)
    with pytest.raises(mash.InputError, match="thread_pitch is half"):
        example(ID, thread_pitch=5)
    assert "overrates" in example(ID, shear_model="article", engaged_length=1).warnings[0]
    rough = example(ID, stud_roughness=900)
    assert rough.seating_area == 0 and "roughness" in rough.warnings[0]


@pytest.mark.parametrize("bore", [8.376, 8.5, 10])
def test_a_turned_hole_and_rotor_give_the_inputs(doc, bore):
    block = housing(doc, bore)
    rotor = add(doc, "Rotor", tube(30, 0, 200).cut(tube(0.5, 0, 80, (-40, 0, 100), (1, 0, 0))))
    picks = [rotor, cylinder(block, bore / 2)]
    block.Placement, rotor.Placement = TURN, TURN.inverse()
    study_of(doc, rotor)
    made = mash.make_calculation(doc, ID, picks, **others("rotors"))
    inertia = 7850 * math.pi / 2 * 0.03**4 * 0.2
    typed = example(ID, engaged_length=18, rotors=[[inertia, 1]])
    assert made.result.max_speed == pytest.approx(typed.max_speed, rel=1e-4)
    assert "Every speed_ratio" in made.result.warnings[0]
    assert made.object.Group[-1].LabelText[0] == "M10×1.5, 18 mm engaged"


def test_a_stud_settles_a_doubtful_bore_and_the_engagement(doc):
    hole = cylinder(housing(doc, 5), 2.5)
    with pytest.raises(mash.InputError, match="thread_diameter, thread_pitch are missing"):
        mash.make_calculation(doc, ID, hole, **others())
    stud = add(doc, "Stud", tube(3, 0, 40, (15, 15, 60), (0, 0, -1)))
    made = mash.make_calculation(doc, ID, [cylinder(stud, 3), hole], **others())
    assert made.object.Group[-1].LabelText[0] == "M6×1, 10 mm engaged"


def test_useless_picks_are_refused(doc):
    block = box(doc, "Block", (9, 9, 9))
    with pytest.raises(mash.InputError, match="No hole or part"):
        mash.make_calculation(doc, ID, plane(block, z=0), **others())
    with pytest.raises(mash.InputError, match="no round face"):
        mash.make_calculation(doc, ID, block, **others())
