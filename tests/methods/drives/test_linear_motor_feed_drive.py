"""Linear motors of a carriage or gantry."""

import math

import FreeCAD
import numpy as np
import pytest

import freecad_mash as mash
from freecad_mash.methods.drives.linear_motor_feed_drive import METHOD
from tests.methods.support import example
from tests.support.models import V, add, box, cylinder, plane, study_of, tube

ID = METHOD.id
G = 9.80665
MASSES = ("carriage_mass", "beam_mass", "drive_span", "beam_position", "carriage_position")
OTHERS = {name: value for name, value in METHOD.example.items() if name not in MASSES}
NO_CUT = dict.fromkeys(("cutting_time", "cutting_force", "cutting_starts"))


def test_the_drives_share_the_mass_whichever_end_the_carriage_is_at():
    far, near = example(ID), example(ID, carriage_position=880)
    assert far.inertia_force + far.other_drive_inertia_force == pytest.approx(3 * 18780)
    assert near.rms_force == pytest.approx(far.rms_force)
    assert example(ID, cutting_starts=0).rms_force == pytest.approx(14690, rel=1e-3)
    assert example(ID, beam_mass=0, beam_position=None).effective_mass == pytest.approx(4194.16)


@pytest.mark.parametrize("distance", [0.3, 3.2])
def test_an_inclined_cycle_meets_newtons_law_sampled_in_time(distance):
    found = example(ID, **NO_CUT, incline=30, rapid_moves=3, rapid_distance=1e3 * distance)
    times = (np.arange(20000) + 0.5) / 20000 * found.rapid_time
    speeds = np.minimum(3 * np.minimum(times, found.rapid_time - times), 1.5)
    assert speeds.mean() * found.rapid_time == pytest.approx(distance)
    mass = found.effective_mass
    friction = 0.005 * (mass * G * math.sqrt(0.75) + found.sections_required * 41400)
    moving = mass * np.gradient(speeds, times) + friction
    forces = mass * G / 2 + np.array([moving, -moving, moving])
    assert found.rms_force == pytest.approx(np.sqrt(np.mean(forces**2)), rel=1e-4)
    assert found.peak_force == pytest.approx(abs(forces).max())


def test_dwell_cools_a_level_axis_but_not_an_upright_one():
    busy = example(ID)
    assert example(ID, dwell_time=3 * busy.cycle_time).rms_force == pytest.approx(
        busy.rms_force / 2
    )
    hanging = example(ID, incline=90, dwell_time=1e9)
    assert hanging.rms_force == pytest.approx(busy.effective_mass * G)


def test_a_cut_of_no_length_does_not_count():
    found = example(ID, cutting_time=3, cutting_starts=3, cutting_force=1e6)
    assert found.peak_force == example(ID).peak_force and "no time" in found.warnings[0]


@pytest.mark.parametrize(("speed", "force"), [(70, 17610), (99.5, 13992.5), (129, 10375), (130, 0)])
def test_the_force_falls_with_speed(speed, force):
    found = example(ID, max_speed=speed)
    assert found.available_force_per_section == pytest.approx(force)
    assert found.peak_ok is (force > 11427) and bool(found.warnings) is (force == 0)


def test_sections():
    few = example(ID, sections=1)
    assert few.sections_required == 3 and not (few.thermal_ok or few.peak_ok)
    exact = dict.fromkeys(MASSES) | {"carriage_mass": 17610, "max_acceleration": 2}
    assert example(ID, **exact).sections_required == 3


@pytest.mark.parametrize(
    "change",
    [
        {"carriage_mass": 0, "beam_mass": 0},
        {"beam_position": None},
        {"carriage_position": 5001},
        {"section_rated_force": 18000},
        {"speed_at_peak_force": 140},
        {"cutting_starts": 26},
    ],
)
def test_refusals_name_the_input(change):
    with pytest.raises(mash.InputError, match=next(iter(change))):
        example(ID, **change)


def test_a_tilted_gantry_gives_masses_span_and_incline(doc):
    rails = [box(doc, "Rail", (3000, 40, 40), (0, y - 20, -40)) for y in (0, 2000)]
    beam = box(doc, "Beam", (200, 2200, 100), (900, -100, 0))
    carriage = box(doc, "Carriage", (300, 200, 300), (1100, 1500, 0))
    tops = [plane(rail, z=0) for rail in rails]
    for part in (*rails, beam, carriage):
        part.Placement = FreeCAD.Placement(V(5, 6, 7), FreeCAD.Rotation(40, 20, 0))
    study_of(doc, beam, carriage)
    typed = example(
        ID, **dict(zip(MASSES, (141.3, 345.4, 2000, 1000, 1600), strict=True)), incline=20
    )
    for picks in ([beam, carriage, *tops], [tops[1], carriage, tops[0], beam]):
        made = mash.make_calculation(doc, ID, picks, **OTHERS)
        assert made.result.rms_force == pytest.approx(typed.rms_force)
        labels = [o for o in made.object.Group if "Peak" in str(getattr(o, "LabelText", ""))]
        (at,) = (beam.Placement.inverse().multVec(label.BasePosition) for label in labels)
        assert at.y == pytest.approx(2000)


def test_one_round_guide_makes_a_single_drive(doc):
    bar = add(doc, "Bar", tube(10, 0, 400).fuse(tube(10, 0, 400, (0, 0, 400))))
    slide = box(doc, "Slide", (100, 100, 100))
    study_of(doc, slide)
    found = mash.make_calculation(doc, ID, [cylinder(bar, 10), slide], **OTHERS).result
    assert found.peak_force_estimate == pytest.approx(1.5 * 7.85 * (3 + G))
    with pytest.raises(mash.InputError, match="no direction of travel"):
        mash.make_calculation(doc, ID, [plane(slide, z=0), slide], **OTHERS)
