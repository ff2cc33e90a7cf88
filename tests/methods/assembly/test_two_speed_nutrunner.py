"""A nutrunner that tightens by torque and then by angle."""

import itertools
import math

import FreeCAD
import numpy as np
import Part
import pytest

import freecad_mash as mash
from freecad_mash.methods.assembly import _threads
from freecad_mash.methods.assembly.two_speed_nutrunner import METHOD
from tests.methods.support import example
from tests.support.models import V, add, cylinder, plane, study_of, tube

ID = METHOD.id
TURN = FreeCAD.Placement(V(40, -7, 90), V(1, 2, 3), 65)
BOLTS = [(20, 20), (80, 20), (80, 60), (20, 60)]


def others(*taken):
    taken += ("thread_diameter", "thread_pitch", "bearing_diameter", "spindles")
    return {name: value for name, value in METHOD.example.items() if name not in taken}


def test_without_errors_the_preload_is_the_target():
    found = example(ID, friction_scatter=0, torque_error=0, angle_error=0)
    assert [found.preload_min, found.preload_max] == pytest.approx([35, 35])
    assert not found.warnings


def test_without_friction_the_work_is_the_strain_energy():
    found = example(ID, thread_friction=0, head_friction=0)
    assert found.nominal_torque == pytest.approx(35 * 1.75 / (2 * math.pi))
    assert found.final_angle == pytest.approx(example(ID).final_angle)
    work = (found.snug_torque + found.nominal_torque) / 2 * math.radians(found.final_angle)
    assert work == pytest.approx((35**2 - 2.8**2) / 2 * (1 / 350 + 1 / 120))


def test_the_band_is_the_worst_of_all_corners():
    found, preloads = example(ID), []
    for friction, torque, angle in itertools.product((0.112, 0.168), (0.9, 1.1), (-2, 2)):
        arm = 1.75 / (2 * math.pi) + friction * (10.863 / math.sqrt(3) + 15.3 / 2)
        stretch = 1.75 * (found.final_angle + angle) / 360
        preloads.append(torque * found.snug_torque / arm + stretch / (1 / 350 + 1 / 120))
    band = [found.preload_min, found.preload_max]
    assert band == pytest.approx([min(preloads), max(preloads)], rel=1e-5)


def test_spindles_scale_the_motor_and_not_the_time():
    six, one = example(ID), example(ID, spindles=1)
    for name in ("motor_torque_fast", "motor_torque_slow", "motor_power"):
        assert six[name] == pytest.approx(6 * one[name])
    assert six.cycle_time == one.cycle_time


@pytest.mark.parametrize(
    ("change", "met"),
    [
        ({"fast_ratio": 24, "slow_ratio": 144, "snug_fraction": 0.05}, True),
        ({"snug_fraction": "10 %"}, True),
        ({"fast_ratio": 23.9}, False),
        ({"slow_ratio": 143}, False),
        ({"snug_fraction": 0.11}, False),
    ],
)
def test_recommendations(change, met):
    assert example(ID, **change).within_recommendations is met


@pytest.mark.parametrize(
    ("change", "warning"),
    [
        ({"bolt_stiffness": 3000, "joint_stiffness": 3000}, "torque alone"),
        ({"angle_error": 90}, "controls nothing"),
        ({"target_preload": 95}, "12.9 yields"),
        ({"bearing_diameter": 7}, "bearing_diameter"),
        ({"slow_ratio": 10}, "faster one"),
    ],
)
def test_warnings(change, warning):
    assert warning in example(ID, **change).warnings[0]


def test_fine_and_medium_clearance_holes_give_their_bolts():
    holes = {3: (3.2, 3.4), 6: (6.4, 6.6), 12: (13, 13.5, 14), 20: (21, 22), 36: (37, 39)}
    for bolt, bores in holes.items():
        for bore in bores:
            assert _threads.of_clearance_hole(bore / 1e3).diameter == pytest.approx(bolt / 1e3)


def test_turned_holes_and_a_hexagon_head_give_the_inputs(doc):
    holes = [tube(6.75, 0, 10, (x, y, z)) for x, y in BOLTS for z in (0, 10)]
    cover = add(doc, "Cover", Part.makeBox(100, 80, 20).cut(holes))
    corners = [np.exp(1j * math.pi / 3 * k) * 18 / math.sqrt(3) for k in range(7)]
    head = Part.Face(Part.makePolygon([V(20 + c.real, 20 + c.imag, 20) for c in corners]))
    bolt = add(doc, "Bolt", head.extrude(V(0, 0, 8)).fuse(tube(6, 0, 40, (20, 20, -20))))
    under = max(plane(bolt, z=20), key=lambda ref: bolt.Shape.getElement(ref[1]).Area)
    bores, top = cylinder(cover, 6.75), plane(cover, z=20)
    cover.Placement = bolt.Placement = TURN
    typed = example(ID, spindles=4, bearing_diameter=15.75)
    for picks, own in (([bores, under], {}), (bores, {"bearing_diameter": 15.75})):
        made = mash.make_calculation(doc, ID, picks, **others(), **own)
        assert made.result.motor_power == pytest.approx(typed.motor_power)
        labels = [o.LabelText for o in made.object.Group if hasattr(o, "LabelText")]
        assert len(labels) == 4 and labels[0][0].startswith("M12×1.75")
    with pytest.raises(mash.InputError, match="not a ring round one bolt"):
        mash.make_calculation(doc, ID, top, **others())
    with pytest.raises(mash.InputError, match="No bolt is picked"):
        mash.make_calculation(doc, ID, cover, **others())


def test_one_study_gives_the_stiffness_and_another_takes_the_preload(doc):
    sleeve = add(doc, "Sleeve", tube(10, 6.5, 30))
    top, bottom = plane(sleeve, z=30), plane(sleeve, z=0)
    material = mash.Material(youngs_modulus=70e3, poisson_ratio=0)
    squeezed, loaded = (study_of(doc, sleeve, material=material) for _ in range(2))
    for study in (squeezed, loaded):
        study.fix(bottom)
    squeezed.force(top, (0, 0, -1000))
    squeezed.solve(element_size=6)
    made = mash.make_calculation(doc, ID, [squeezed, top], **others("joint_stiffness"))
    typed = example(ID, joint_stiffness=70 * math.pi * (100 - 6.5**2) / 30, bearing_diameter=16.5)
    assert made.result.final_angle == pytest.approx(typed.final_angle, rel=2e-3)
    assert made.result.snug_torque == pytest.approx(typed.snug_torque)
    (load,) = made.apply_to(loaded)
    assert list(load.object.Force) == pytest.approx([0, 0, -1e3 * made.result.preload_max])
    made.set(study_preload="min")
    assert load.object.Force.z == pytest.approx(-1e3 * made.result.preload_min)
