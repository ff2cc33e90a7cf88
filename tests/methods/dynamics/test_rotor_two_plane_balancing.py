"""Balancing: against the sums that it must cancel, and FreeCAD's own mass properties."""

import math

import FreeCAD
import numpy as np
import Part
import pytest

import freecad_mash as mash
from freecad_mash import library
from tests.methods.support import example
from tests.support.models import V, add, cylinder, edges, plane, tube, vertex

ID = "rotor-two-plane-balancing"
HERE = FreeCAD.Placement()
TILTED = FreeCAD.Placement(V(120, -70, 33), FreeCAD.Rotation(V(1, -2, 0.7), 131))
STEEL, ALUMINIUM, BRASS = 7.85e-3, 2.7e-3, 8.45e-3  # g/mm³
ROW = {"mass": 1, "radius": 50, "angle": 30, "position": 16}


def polar(sizes, degrees):
    return np.multiply(sizes, np.exp(1j * np.radians(degrees)))


def walk(trial, rotor, spot, steps=8, **inputs):
    readings = abs(polar(trial, np.arange(steps) * 360 / steps) + polar(rotor, spot))
    return library.calculate(ID, readings=readings, trial_mass=0.01, trial_radius=20, **inputs)


@pytest.mark.parametrize(("correction", "sign"), [("add", 1), ("remove", -1)])
def test_the_corrections_cancel_any_unbalance_and_turn_with_it(correction, sign):
    rows = np.random.default_rng(1).uniform((-1, 0, -400, -20), (2, 30, 400, 60), (6, 4))
    found, turned = (
        example(ID, unbalances=np.add(rows, (0, 0, by, 0)).tolist(), correction=correction)
        for by in (0, 77)
    )
    own = polar(rows[:, 0] * rows[:, 1], rows[:, 2])
    added = sign * 22 * polar(found.correction_masses, found.correction_angles)
    assert abs(own.sum() + added.sum()) + abs(own @ rows[:, 3] + added @ (2, 28)) < 1e-9
    assert turned.correction_angles == pytest.approx(np.add(found.correction_angles, 77) % 360)


def test_kinds_of_unbalance():
    def kind(*rows):
        return example(ID, unbalances=[ROW | row for row in rows]).unbalance_type

    assert kind({}) == "static" and kind({"position": 3}) == "dynamic"
    assert kind({}, {"angle": 210}) == kind({"radius": 0}) == "none"
    assert kind({}, {"angle": 210, "position": 3}) == "couple"


def test_angles_stay_below_a_full_turn_and_an_idle_plane_has_none():
    found = example(ID, unbalances=[ROW | {"angle": 180, "position": 2}], correction="add")
    assert found.correction_angles == [0, 0] and found.correction_masses[1] == 0


def test_the_grade_is_shared_within_limits_and_not_for_an_overhung_rotor():
    found = example(ID, mass_centre_position=3, balance_grade=40)
    shares = np.divide(found.permissible_per_plane, found.permissible_unbalance)
    assert shares == pytest.approx([0.7, 0.3]) and found.within_grade
    overhung = example(ID, mass_centre_position=28)
    assert "permissible_unbalance" in overhung and "within_grade" not in overhung
    assert "permissible_unbalance" not in example(ID, speed=0)


@pytest.mark.parametrize("steps", [4, 5, 12])
def test_the_fit_is_exact_wherever_the_heavy_spot_is(steps):
    for rotor, larger in ((30, True), (90, False)):
        found = walk(40, rotor, 201, steps, trial_is_larger=larger)
        assert found.fitted_residual_unbalance == pytest.approx(0.2 * rotor / 40)
        assert (found.fitted_scale_factor, found.heavy_spot_angle) == pytest.approx((0.005, 201))


def test_the_extremes_read_low_between_two_steps():
    found = walk(40, 30, 22.5)
    assert found.residual_unbalance / 0.15 == pytest.approx(0.81, abs=0.005)
    assert "Use the fitted one" in found.warnings[0]


def test_level_readings_have_no_heavy_spot():
    assert "heavy_spot_angle" not in walk(40, 0, 0)
    with pytest.raises(mash.InputError, match="do not respond"):
        walk(40, 0, 0, trial_is_larger=False)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"unbalances": None, "readings": None}, "nothing to balance"),
        ({"plane_positions": [28, 2]}, "do not rise"),
        ({"bearing_positions": [5, 5]}, "are the same"),
        ({"speed": None}, "speed is missing"),
        ({"correction_surfaces": [["rim"]] * 2, "drill_diameter": 0.2}, "down to the axis"),
        ({"correction_surfaces": [["low_end"], ["high_end"]], "drill_diameter": 0.2}, "would meet"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(mash.InputError, match=words):
        example(ID, **changes)


def unbalance(weighed, placement, length=80):
    """In g·mm, in planes `length` apart, by the kernel alone. `weighed` has (shape, density)."""
    resultant = moment = 0j
    for shape, density in weighed:
        for solid in shape.Solids:
            solid = solid.copy()
            solid.transformShape(placement.inverse().toMatrix(), True)
            centre, inertia = solid.CenterOfMass, solid.MatrixOfInertia
            own = density * solid.Volume * complex(centre.x, centre.y)
            resultant += own
            moment += own * centre.z - density * complex(inertia.A13, inertia.A23)
    return abs(np.array([resultant - moment / length, moment / length]))


def drum(doc, placement=HERE, material="steel", also=lambda shape: shape):
    """Ø100 × 80 on Ø20 journals, with two pockets that leave a dynamic unbalance."""
    shape = tube(50, 0, 80).fuse(tube(10, 0, 140, (0, 0, -30))).removeSplitter()
    shape = shape.cut([tube(5, 0, 20, (12, 16, 0)), Part.makeBox(8, 10, 25, V(-24, -2, 55))])
    made = add(doc, "Drum", also(shape).Solids[0])
    made.Placement = placement
    if material:
        mash.make_study(doc).add_part(made, material)
    return made


def named(made, *finders):
    """Refs that are found with the part at the origin."""
    placement, made.Placement = made.Placement, HERE
    refs = [ref for find in finders for ref in find(made)]
    made.Placement = placement
    return refs


def ends(made):
    return plane(made, z=0) + plane(made, z=80) + cylinder(made, 10)[:1]


def rim(made):
    return cylinder(made, 50)


def end_and_rim(made):
    return plane(made, z=0) + rim(made)


def drilled(doc, picks, drill=12, **inputs):
    return mash.make_calculation(
        doc, ID, picks, correction="remove", drill_diameter=drill, **inputs
    )


@pytest.mark.parametrize(
    "placement", [pytest.param(HERE, marks=pytest.mark.slow), TILTED], ids=["in place", "tilted"]
)
@pytest.mark.parametrize(
    ("faces", "inputs", "left"),
    [
        (ends, {}, 1e-7),
        (rim, {}, 1e-4),  # the kernel weighs a radial hole only so well
        (rim, {"drill": 30}, 1e-4),  # too shallow to be round
        (end_and_rim, {"plane_positions": [0, 68]}, 1e-4),
    ],
    ids=["axial", "radial", "flats", "both"],
)
def test_the_drilled_rotor_is_balanced(doc, placement, faces, inputs, left):
    rotor = drum(doc, placement)
    made = drilled(doc, named(rotor, faces), **inputs)
    (built,) = made.build()
    before = unbalance([(rotor.Shape, STEEL)], placement)
    assert unbalance([(built.Shape, STEEL)], placement).max() < left * before.min()
    removed = STEEL * (rotor.Shape.Volume - built.Shape.Volume)
    assert sum(made.result.correction_masses) == pytest.approx(removed, rel=2 * left)
    assert not made.result.warnings


@pytest.mark.slow
def test_a_drilled_rotor_that_is_picked_in_turn_needs_nothing_more(doc):
    made = drilled(doc, rim(drum(doc, material=None)))
    (built,) = made.build()
    again = mash.make_calculation(doc, ID, rim(built))
    assert max(again.result.plane_unbalances) < 2e-5 * min(made.result.plane_unbalances)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_rotors_at_random_are_balanced(doc, seed):
    random = np.random.default_rng(seed)
    turn = FreeCAD.Rotation(V(*random.normal(size=3)), random.uniform(0, 360))
    placement = FreeCAD.Placement(V(*random.uniform(-500, 500, 3)), turn)
    pockets = [
        Part.makeBox(*random.uniform(5, 12, 3), V(*random.uniform(-20, 8, 2), z)) for z in (-2, 76)
    ]
    shape = tube(50, 0, 40).fuse(tube(44, 0, 40, (0, 0, 40))).cut(pockets)
    rotor = drum(doc, placement, also=lambda _: shape)
    radial = [lambda made: cylinder(made, 50), lambda made: cylinder(made, 44)]
    axial = [lambda made: plane(made, z=0), lambda made: plane(made, z=80), radial[0]]
    (built,) = drilled(doc, named(rotor, *(radial, axial)[seed % 2]), 10).build()
    before, after = (unbalance([(each.Shape, STEEL)], placement) for each in (rotor, built))
    assert after.max() < (3e-4, 1e-7)[seed % 2] * before.max()


@pytest.mark.parametrize("faces", [ends, rim])
def test_the_weights_balance_it(doc, faces):
    rotor = drum(doc, TILTED, "aluminium")
    made = mash.make_calculation(doc, ID, named(rotor, faces), density=8450)
    weighed = [(rotor.Shape, ALUMINIUM), (made.build()[0].Shape, BRASS)]
    assert unbalance(weighed, TILTED).max() < 1e-7 * unbalance(weighed[:1], TILTED).min()
    assert rotor.Shape.distToShape(weighed[1][0])[0] < 1e-6


def test_an_assembly_of_several_materials_seen_through_a_link(doc):
    shaft = add(doc, "Shaft", tube(10, 0, 140, (0, 0, -30)))
    light = add(doc, "Light", tube(50, 10, 25))
    heavy = add(doc, "Heavy", tube(40, 0, 20, (0.3, 0.2, 60)).cut(shaft.Shape))
    pin = add(doc, "Pin", tube(2, 0, 18, (14, -9, 32), (1, -1, 2)))
    group, link = doc.addObject("App::Part", "Group"), doc.addObject("App::Link", "Link")
    group.addObjects([shaft, light, heavy, pin])
    link.LinkedObject, link.Placement = group, TILTED
    study = mash.make_study(doc)
    for name, material in (("Shaft", "steel"), ("Light", "aluminium"), ("Heavy", "brass")):
        study.add_part((link, f"{name}."), material)
    refs = plane(heavy, z=80) + cylinder(shaft, 10) + plane(light, z=0)
    picks = [link, *((link, f"{obj.Name}.{face}") for obj, face in refs)]
    made = drilled(doc, picks, density=19000)  # the pin's, which has no material
    densities = {"Shaft": STEEL, "Light": ALUMINIUM, "Heavy": BRASS, "Pin": 19e-3}
    before = {n: (Part.getShape(link, f"{n}."), density) for n, density in densities.items()}
    after = dict(before)
    for built in made.build():
        name = built.Label.rpartition(".")[2]
        after[name] = built.Shape, densities[name]
    assert made.result.plane_unbalances == pytest.approx(unbalance(before.values(), TILTED))
    assert unbalance(after.values(), TILTED).max() < 1e-7 * min(made.result.plane_unbalances)
    mass = sum(shape.Volume * density for shape, density in before.values())
    assert made.result.rotor_mass == pytest.approx(mass / 1000)


def test_a_swashed_disc_is_a_pure_couple(doc):
    """Its product of inertia is (Ip − Id) sin 2α / 2."""
    tilt = math.radians(3)
    way = V(math.sin(tilt), 0, math.cos(tilt))
    disc, shaft = add(doc, "Disc", tube(50, 0, 10, way * -5, way)), add(doc, "Shaft", tube(5, 0, 9))
    mash.make_study(doc).add_part(disc, "steel")
    axis = edges(shaft, lambda edge: edge.Closed)[0]
    found = mash.make_calculation(
        doc, ID, [disc, axis], plane_positions=[-20, 20], correction_radii=[40, 40]
    ).result
    difference = STEEL * disc.Shape.Volume * (50**2 / 4 - 10**2 / 12)
    assert found.unbalance_type == "couple"
    assert found.couple_unbalance == pytest.approx(difference * math.sin(2 * tilt) / 2)


@pytest.mark.slow
def test_it_does_not_depend_on_the_order_of_picking_or_on_the_placement(doc):
    rotor = drum(doc)
    picks = ends(rotor) + cylinder(rotor, 10)
    made = drilled(doc, picks, speed=3000)
    assert made.object.RotorMass.Value == pytest.approx(STEEL * rotor.Shape.Volume / 1000)
    assert made._definition().inputs["bearing_positions"] == [-15, 95]
    before = made.result.summary()
    marked = drilled(doc, picks + vertex(rotor, (-24, 8, 80)), speed=3000).result
    mark = math.degrees(math.atan2(8, -24))
    assert marked.correction_angles == pytest.approx(
        np.add(before["correction_angles"], -mark) % 360
    )
    rotor.Placement = TILTED
    after = drilled(doc, picks[::-1], speed=3000).result
    for name in ("correction_angles", "drill_depths", "bearing_forces"):
        assert after[name] == pytest.approx(before[name])


@pytest.mark.slow
def test_a_rim_in_two_halves_is_one_rim(doc):
    halves = [tube(50, 0, 80, angle=180) for _ in range(2)]
    halves[1].rotate(V(), V(0, 0, 1), 180)
    rotor = add(doc, "Rotor", halves[0].fuse(halves[1]).cut(tube(4, 0, 20, (9, 20, 0))))
    assert len(rim(rotor)) == 2
    assert drilled(doc, rim(rotor)).result.correction_centres == pytest.approx([16, 64])


@pytest.mark.parametrize("splines", [False, True])
def test_a_round_rotor_has_no_unbalance(doc, splines):
    rotor = add(doc, "Rotor", tube(50, 10, 80).toNurbs() if splines else tube(50, 10, 80))
    rotor.Placement = TILTED
    made = mash.make_calculation(doc, ID, (rotor, "Face1"))
    assert made.result.eccentricity < 0.01
    assert splines or made.result.unbalance_type == "none"
    assert "weighed at the density of steel: Rotor" in made.result.warnings[0]


def test_a_measured_unbalance_is_drilled_out_of_a_round_model(doc):
    rotor = drum(doc, also=lambda shape: tube(50, 10, 80))
    made = drilled(doc, ends(rotor), unbalances=[ROW])
    assert unbalance([(made.build()[0].Shape, STEEL)], HERE) == pytest.approx([40, 10])


@pytest.mark.parametrize(
    ("faces", "inputs", "words"),
    [
        (ends, {"correction_radii": [44.1, 40]}, "Hole 1.*break out of Drum"),
        (ends, {"plane_positions": [0, 70]}, "Hole 2.*start under the material of Drum"),
        (rim, {"plane_positions": [5, 64]}, "Hole 1.*break out"),
        (rim, {"correction_radii": [49, 50]}, "Hole 1.*start under"),
        (lambda made: plane(made, z=0), {}, "No axis is picked"),
        (lambda made: rim(made) + cylinder(made, 5), {}, "no common axis"),
        (lambda made: rim(made) + plane(made, x=-24), {}, "not square to the axis"),
        (lambda made: ends(made) + plane(made, z=110), {}, "3 correction planes"),
    ],
)
def test_what_cannot_be_drilled_is_refused(doc, faces, inputs, words):
    with pytest.raises(mash.InputError, match=words):
        drilled(doc, faces(drum(doc)), **inputs)


def test_a_hole_that_meets_a_hidden_channel_is_refused(doc):
    rotor = drum(doc, also=lambda shape: shape.cut(Part.makeTorus(40, 1, V(0, 0, 77))))
    with pytest.raises(mash.InputError, match=r"Hole 2.*meet a void"):
        drilled(doc, ends(rotor))


def test_a_weight_needs_room_and_a_seat(doc):
    picks = ends(drum(doc))
    for radius, words in ((70, "nothing to stand on"), (12, "runs into Drum")):
        made = mash.make_calculation(doc, ID, picks, correction_radii=[radius, 40])
        assert words in made.result.warnings[0]
        with pytest.raises(mash.InputError, match=words):
            made.build()


def test_holes_without_a_face_to_start_from_are_said_to_be_unchecked(doc):
    made = drilled(doc, ends(drum(doc)), correction_surfaces=None)
    assert "not checked" in made.result.warnings[0] and made.build()[0].Label == "Holes"


def test_without_picks_the_holes_are_built_at_the_origin(doc):
    made = mash.make_calculation(doc, ID)
    (holes,) = made.build()
    assert unbalance([(holes.Shape, STEEL)], FreeCAD.Placement(V(0, 0, 2), HERE.Rotation), 26) == (
        pytest.approx(made.result.plane_unbalances)
    )
