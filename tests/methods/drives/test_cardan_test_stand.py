"""The test stand's drive: its invariants, and its link to splines, crosses and flanges."""

import math

import FreeCAD
import numpy as np
import pytest

import freecad_mash as mash
from tests.methods.support import example
from tests.support.models import V, add, cylinder, plane, tube

ID = "cardan-test-stand"
DUTY = {"gearbox_input_power": 20, "input_speed": 1460, "gear_ratio": 2}
LOSSLESS = {f"{link}_efficiency": 1 for link in ("coupling", "joint", "gearbox")}
SIZES = {
    "spline_count": 6,
    "spline_minor_diameter": 28,
    "spline_major_diameter": 34,
    "sleeve_outer_diameter": 46,
    "spline_length": 60,
}
TILTED = FreeCAD.Placement(V(50, -20, 7), FreeCAD.Rotation(V(1, 2, -1), 70))


def test_power_only_falls_and_a_lossless_gearbox_multiplies_torque():
    assert (np.diff(example(ID).station_powers) < 0).all()
    torques = example(ID, gear_ratio=0.37, **LOSSLESS).station_torques
    assert torques[4] / torques[3] == pytest.approx(0.37)


@pytest.mark.parametrize(("crushing", "limit"), [(100, 24), (11, 11)])
def test_the_least_spline_length_just_holds(crushing, limit):
    least = max(example(ID, allowable_crushing=crushing).min_spline_length)
    found = example(ID, allowable_crushing=crushing, spline_length=least)
    assert max(found.spline_pressure) == pytest.approx(limit) and found.splines_hold
    assert not example(ID, allowable_crushing=crushing, spline_length=0.999 * least).splines_hold


def test_the_sleeve_is_the_weakest_section():
    found = example(ID, allowable_torsion=50)
    assert np.divide(found.sleeve_stress, found.shaft_stress) == pytest.approx(2.12, abs=0.005)
    assert found.shafts_hold and not found.sleeves_hold


def test_an_overdrive_loads_the_first_shaft_most():
    found = example(ID, gear_ratio=0.5, allowable_torsion=15, bolt_yield=50)
    assert found.shaft_root_stress[1] < 15 and not found.shafts_hold and not found.bolts_hold


def test_a_trunnion_of_the_shear_diameter_is_at_the_allowable():
    found = example(ID, trunnion_min_wall=0)
    areas = math.pi / 4 * (np.square(found.trunnion_diameter) - 5**2)
    assert found.trunnion_force / areas == pytest.approx(0.3 * 275)


def test_the_motor_series():
    ratings = [
        example(ID, gearbox_input_power=p, **LOSSLESS).motor_rating for p in (0.1, 2.2, 2.21)
    ]
    assert ratings == pytest.approx([0.55, 2.2, 3])
    huge = example(ID, gearbox_input_power=315)
    assert "motor_rating" not in huge and "ends at 315 kW" in huge.warnings[0]


@pytest.mark.parametrize(
    "wrong",
    [{"spline_major_diameter": 32}, {"spline_chamfer": 1}, {"sleeve_outer_diameter": 36}],
)
def test_sizes_that_do_not_fit_together_are_refused(wrong):
    with pytest.raises(mash.InputError, match=next(iter(wrong))):
        example(ID, **wrong)


def taken(doc, picks):
    return mash.make_calculation(doc, ID, picks, **DUTY)._definition().taken


@pytest.mark.parametrize("teeth", [1, 6])
def test_the_built_spline_fills_its_sleeve(doc, teeth):
    sizes = SIZES | {"spline_count": teeth, "spline_width": 7}
    made = mash.make_calculation(doc, ID, **DUTY, **sizes, spline_chamfer=0)
    shaft, sleeve = (built.Shape for built in made.build())

    def strip(radius):
        return 3.5 * math.sqrt(radius**2 - 3.5**2) + radius**2 * math.asin(3.5 / radius)

    section = math.pi * 14**2 + teeth * (strip(17) - strip(14))
    assert shaft.Volume == pytest.approx(90 * section)
    assert sleeve.Volume == pytest.approx(60 * (math.pi * 23**2 - section))
    with pytest.raises(mash.InputError, match="spline_width"):
        made.set(spline_width=28)


def test_only_the_picked_one_of_two_splines_is_counted(doc):
    (spline,) = mash.make_calculation(doc, ID, **DUTY, **SIZES).build("Splined shaft")
    shape = spline.Shape.cut(tube(20, 10, 30))
    shaft = add(doc, "Shaft", shape)
    assert taken(doc, [cylinder(shaft, radius)[0] for radius in (14, 17)])["spline_count"] == 6


@pytest.mark.slow
def test_it_reads_back_a_spline_that_is_moved_and_partly_drawn_out(doc):
    built = mash.make_calculation(doc, ID, **DUTY, **SIZES).build()
    shaft, sleeve = (add(doc, f"Own{n}", each.Shape) for n, each in enumerate(built))
    assert shaft.Shape.common(sleeve.Shape).Volume < 1e-6
    picks = [cylinder(sleeve, 23)[0], cylinder(shaft, 17)[2], cylinder(shaft, 14)[0]]
    inside = [cylinder(sleeve, radius)[0] for radius in (14, 17)]
    shaft.Placement = TILTED
    sleeve.Placement = TILTED.multiply(FreeCAD.Placement(V(0, 0, 15), FreeCAD.Rotation()))
    assert taken(doc, picks) == pytest.approx(SIZES | {"spline_length": 45})
    assert taken(doc, inside + picks[::-1]) == pytest.approx(SIZES | {"spline_length": 45})
    assert taken(doc, inside + picks[:1]).keys() == SIZES.keys() - {"spline_length"}
    made = mash.make_calculation(doc, ID, picks, **DUTY)
    centre = TILTED.inverse().multVec(made.build("Sleeve")[0].Shape.CenterOfMass)
    assert (centre.x, centre.y) == pytest.approx((0, 0), abs=1e-6)
    assert [note.lines[0] for note in made.result._notes()] == ["Shaft", "Sleeve", "Spline"]
    with pytest.raises(mash.InputError, match="both its root and its tip"):
        taken(doc, picks[:2])


def test_plain_cylinders_stand_for_a_spline(doc):
    shaft = add(doc, "Shaft", tube(15, 0, 90).fuse(tube(18, 0, 50)))
    sleeve = add(doc, "Sleeve", tube(24, 18.05, 50))
    root, tip = cylinder(shaft, 15), cylinder(shaft, 18)
    bore, outside = cylinder(sleeve, 18.05), cylinder(sleeve, 24)
    assert list(taken(doc, outside + bore + root + tip).values()) == [30, 36, 48]
    assert taken(doc, tip + root) == {"spline_minor_diameter": 30, "spline_major_diameter": 36}
    assert taken(doc, bore + outside) == {
        "spline_major_diameter": 36.1,
        "sleeve_outer_diameter": 48,
    }


def flange(doc, angles):
    holes = [tube(5, 0, 8, (45 * math.cos(a), 45 * math.sin(a), 0)) for a in np.radians(angles)]
    made = add(doc, "Flange", tube(60, 12, 8).cut(holes))
    picks = cylinder(made, 5)
    made.Placement = TILTED
    return picks


@pytest.mark.parametrize("angles", [(0, 180), (35, 145, 215, 325), range(10, 360, 72)])
def test_one_hole_gives_the_bolt_circle_and_a_lone_bore_the_trunnion(doc, angles):
    holes, bore = flange(doc, angles), cylinder(add(doc, "Cross", tube(9, 3, 70)), 3)
    wanted = {"trunnion_bore": 6, "bolt_count": len(angles), "bolt_circle_diameter": 90}
    assert taken(doc, holes[:1] + bore) == taken(doc, bore + holes) == wanted


def test_picks_of_no_use_are_refused(doc):
    one, other = add(doc, "One", tube(20, 0, 9)), add(doc, "Other", tube(25, 0, 9, (70, 0, 0)))
    for picks, words in (
        (plane(one, z=0), "No cylinder"),
        (cylinder(one, 20) + cylinder(other, 25), "no common axis"),
        (flange(doc, (0, 60, 120)), "not spread evenly"),
    ):
        with pytest.raises(mash.InputError, match=words):
            taken(doc, picks)
