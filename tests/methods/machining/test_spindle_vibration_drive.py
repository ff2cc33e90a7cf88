"""The pin and slot against numerical derivatives of their positions, and on the model."""

import math

import FreeCAD
import numpy as np
import pytest

import freecad_mash as mash
from tests.methods.support import example
from tests.support.models import V, add, cylinder, study_of, tube

ID = "spindle-vibration-drive"


@pytest.mark.parametrize("mechanism", ["single", "double"])
@pytest.mark.parametrize("k", [0.05, 0.5, 0.97])
def test_it_agrees_with_differentiated_positions(mechanism, k):
    angle = np.linspace(-np.pi, np.pi, 40001)
    pin = angle + np.arcsin(k * np.sin(angle)) * (mechanism == "double")
    output = np.unwrap(np.angle(np.exp(1j * pin) - k))
    ratio = np.gradient(output, angle)
    acceleration = np.gradient(ratio, angle) * (400 * math.pi / 30) ** 2
    torque = 0.08 * acceleration + 40 / 2
    found = example(ID, mechanism=mechanism, offset=60 * k, gear_ratio=2)
    assert (found.min_ratio, found.max_ratio) == pytest.approx((min(ratio), max(ratio)), rel=1e-3)
    assert found.swing_amplitude == pytest.approx(np.degrees(max(output - angle)), rel=1e-4)
    assert found.max_acceleration == pytest.approx(max(abs(acceleration)), rel=1e-3)
    assert found.max_input_torque == pytest.approx(max(torque * ratio), rel=1e-3)
    assert found.torque_reverses == (min(torque) < 0)
    back = example(ID, mechanism=mechanism, target_irregularity=found.irregularity)
    assert back.required_offset == pytest.approx(60 * k)


def test_the_ends_of_the_offsets_range():
    found = example(ID, offset=0)
    assert (found.irregularity, found.max_acceleration) == (0, 0)
    assert found.max_input_torque == pytest.approx(40)
    with pytest.raises(mash.InputError, match="offset is not below"):
        example(ID, offset=60)


def test_turned_shafts_give_offset_radius_and_inertia_in_any_order(doc):
    crank = add(doc, "Crank", tube(30, 0, 10).fuse(tube(3, 0, 8, (0, 18, 10))).Solids[0])
    driven = add(doc, "Driven", tube(25, 0, 40, (4, 0, 20)))
    faces = cylinder(crank, 30), cylinder(crank, 3), cylinder(driven, 25)
    for part in (crank, driven):
        part.Placement = FreeCAD.Placement(V(30, -40, 50), FreeCAD.Rotation(V(1, 2, 3), 50))
    study_of(doc, driven)
    drive, inertia = {"mechanism": "single", "input_speed": 400}, 7850 * math.pi * 0.025**4 * 0.02
    for order in (faces, faces[::-1]):
        made = mash.make_calculation(doc, ID, [*order, driven], **drive).object
        assert (made.Offset.Value, made.PinRadius.Value) == pytest.approx((4, 18))
        assert made.DrivenInertia.getValueAs("kg*m^2").Value == pytest.approx(inertia)
        assert made.Group[-1].LabelText == ["Slot 14 mm"]
    made = mash.make_calculation(doc, ID, [faces[0], faces[2], driven], pin_radius=18, **drive)
    assert made.object.DrivenInertia.getValueAs("kg*m^2").Value == pytest.approx(inertia)
    with pytest.raises(mash.InputError, match="each of the two axes"):
        mash.make_calculation(doc, ID, faces[0], pin_radius=18, **drive)
