"""The cycloid reducer: limits, balance, and the solids that it builds."""

import math

import FreeCAD
import numpy as np
import Part
import pytest
from scipy.optimize import minimize
from scipy.spatial import cKDTree

import freecad_mash as mash
from freecad_mash.methods.drives import cycloid_reducer
from freecad_mash.methods.drives._cycloid_profile import Profile
from freecad_mash.methods.drives._cycloid_sharing import ElasticDisc, Layout, mesh_disc
from freecad_mash.solvers.plane_stress.plate import Plate
from tests.methods.support import example
from tests.support.models import V, add, cylinder, plane, study_of, tube

ID = "cycloid-reducer"
NAMES = (
    *("pin_count", "pin_circle_diameter", "pin_diameter", "eccentricity", "disc_width"),
    *("finger_count", "finger_circle_diameter", "finger_diameter", "bore_diameter", "crank_angle"),
)


def sized(*values):
    return {**cycloid_reducer.METHOD.example, **dict(zip(NAMES, values, strict=True))}


ARTICLE = sized(24, 110, 8, 1.6, 14, 8, 70, 12, 47, 0)
SMALL = sized(4, 40, 6, 2, 5, 4, 18, 3, 6, 33) | {"torque": 1}
SHARP = sized(11, 80, 7, 3.3, 8, 6, 42, 7, 20, -100) | {"torque": 5}
LARGE = sized(60, 600, 16, 3.5, 40, 12, 420, 50, 260, 7)


def pin_path(given, t):
    """As complex numbers y + ix."""
    z, e = given["pin_count"], given["eccentricity"]
    return given["pin_circle_diameter"] / 2 * np.exp(1j * t) - e * np.exp(1j * z * t)


def contacts(given):
    """Pins' centres and the forces' directions by Camus: every normal passes the pitch point."""
    z, phi = given["pin_count"], math.radians(given["crank_angle"])
    centres = pin_path(given, (phi + 2 * np.pi * np.arange(z)) / z)
    towards = given["eccentricity"] * (z - 1) * np.exp(1j * phi) - centres
    angles = 2 * np.pi * np.arange(given["finger_count"]) / given["finger_count"]
    holes = given["finger_circle_diameter"] / 2 * np.exp(1j * angles)
    return np.append(centres, holes), np.append(
        towards / abs(towards), -np.exp(1j * phi) + 0 * holes
    )


def disc_volume(given):
    """Steiner's formula for a parallel curve."""
    z, e, pin = given["pin_count"], given["eccentricity"], given["pin_diameter"] / 2
    length = abs(np.diff(pin_path(given, np.linspace(0, 2 * np.pi, 200_001)))).sum()
    area = np.pi * (given["pin_circle_diameter"] ** 2 / 4 + z * e**2 + pin**2) - pin * length
    holes = given["finger_count"] * (given["finger_diameter"] + 2 * e) ** 2
    return given["disc_width"] * (area - np.pi / 4 * (holes + given["bore_diameter"] ** 2))


@pytest.mark.parametrize("given", [ARTICLE, SMALL, SHARP])
def test_the_least_radius_is_that_of_the_drawn_profile(given):
    path = pin_path(given, np.linspace(0, 2 * np.pi / (given["pin_count"] - 1), 4001))
    steps = np.diff(path)
    curvature = np.angle(steps[1:] / steps[:-1]) / (abs(steps[1:] + steps[:-1]) / 2)
    found = example(ID, **given, model="classical").min_profile_radius
    assert found == pytest.approx(1 / curvature.max() - given["pin_diameter"] / 2, rel=1e-4)


def test_a_rigid_disc_on_a_rigid_bearing_shares_as_the_handbook_does():
    rigid, classical = (
        example(ID, clearance=0, bearing_stiffness=1e13),
        example(ID, model="classical"),
    )
    assert rigid.pin_forces == pytest.approx(classical.pin_forces, rel=3e-4, abs=1e-4)
    assert rigid.finger_forces == pytest.approx(classical.finger_forces, rel=3e-4, abs=1e-4)
    assert classical.loaded_pins == 11 and "ring_rotation" not in classical


@pytest.mark.parametrize(
    "given", [ARTICLE | {"crank_angle": 77, "disc_count": 2}, SMALL, SHARP | {"clearance": -30}]
)
def test_the_rigid_disc_minimises_its_energy(given):
    found, (points, directions) = example(ID, **given), contacts(given)
    z, torque = given["pin_count"], 1e3 * given["torque"] / given.get("disc_count", 1)
    crank = np.exp(1j * math.radians(given["crank_angle"]))
    pins = np.arange(len(points)) < z
    about_disc = (np.conj(points) * directions).imag
    about_ring = (np.conj(points + given["eccentricity"] * crank) * directions).imag * pins
    others = np.where(pins, 0.91 / 210e3, (1 - 0.35**2) / 110e3)
    springs = np.pi * given["disc_width"] / 4 / ((1 - 0.42**2) / 1500 + others)
    closing = np.column_stack([-about_ring, about_disc, -directions.real, -directions.imag])
    scale = np.array([1e-3, 1e-3, 0.02, 0.02])

    def forces(q):
        return springs * np.maximum(closing @ (scale * q) - pins * given["clearance"] / 1e3, 0)

    def energy(q):
        beta, _, *shift = scale * q
        return (
            np.sum(forces(q) ** 2 / springs) / 2 + 8680 * np.dot(shift, shift) / 2 - torque * beta
        )

    best = minimize(energy, np.ones(4), method="BFGS", jac="3-point").x
    assert found.pin_forces + found.finger_forces == pytest.approx(forces(best), abs=0.01)
    assert found.ring_rotation == pytest.approx(best[0], rel=1e-4)
    assert found.torsional_stiffness == pytest.approx(1e3 * given["torque"] / best[0], rel=1e-4)
    assert found.bearing_force == pytest.approx(8680 * 0.02 * np.hypot(*best[2:]), rel=1e-4)


@pytest.mark.slow
def test_a_stiff_elastic_disc_is_a_rigid_one():
    stiff = SHARP | {"disc_modulus": 1e9, "pin_modulus": 2, "finger_modulus": 2}
    rigid, elastic = example(ID, **stiff), example(ID, **stiff, model="elastic_disc")
    assert elastic.pin_forces == pytest.approx(rigid.pin_forces, abs=0.02 * rigid.max_pin_force)
    assert elastic.finger_forces == pytest.approx(rigid.finger_forces, rel=0.02)
    assert elastic.ring_rotation == pytest.approx(rigid.ring_rotation, rel=0.01)


@pytest.mark.slow
def test_the_articles_forces_do_not_depend_on_the_mesh():
    layout, forces = Layout(Profile(24, 55, 4, 1.6), 8, 35, 6), []
    for size in (1, 0.4):
        disc = ElasticDisc(layout, Plate(mesh_disc(layout, 23.5, size), 14, 1500, 0.42), 8680, 2)
        forces.append(disc.at(0).share(16e3, layout.each(19869, 19740), 0.02).forces)
    assert forces[0] == pytest.approx(forces[1], abs=0.4)
    across, along = forces[1] @ layout.directions(0)
    assert abs(across) == pytest.approx(16e3 / (1.6 * 24))
    assert math.hypot(across, along) == pytest.approx(422, rel=0.015)
    assert np.sort(forces[1][:24])[-3:] == pytest.approx([111.5, 119.8, 133.7], rel=0.1)


def test_the_search_over_the_turn_meets_single_angles():
    found = example(ID, **SHARP)
    others = [example(ID, **SHARP | {"crank_angle": angle}) for angle in (3, 200, 310)]
    assert [o.turn_pin_force for o in others] == pytest.approx([found.turn_pin_force] * 3, rel=0.01)
    assert max(o.contact_stress for o in others) < 1.01 * found.turn_contact_stress


@pytest.mark.parametrize(
    ("modulus", "poisson", "strength", "factor"),
    [(214e3, 0.3, 860, 6.29), (214e3, 0.3, 1610, 22.04)],
)
def test_the_material_factor_meets_the_articles_table(modulus, poisson, strength, factor):
    steel = {"disc_modulus": modulus, "disc_poisson": poisson, "pin_modulus": 214}
    found = example(ID, model="classical", allowable_contact_stress=strength, **steel)
    assert found.material_factor == pytest.approx(factor, abs=0.005)


def test_an_undercut_disc_is_reported_and_not_built(doc):
    given = ARTICLE | {"eccentricity": 2.2, "pin_diameter": 10}
    made = mash.make_calculation(doc, ID, **given)
    assert made.result.undercut and made.result.min_profile_radius < 0
    assert "undercut" in made.result.warnings[0] and made.result.verdicts()[-1].passed is False
    with pytest.raises(mash.InputError, match="nothing to build"):
        made.build()
    with pytest.raises(mash.InputError, match="undercut"):
        example(ID, **given, model="elastic_disc")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"eccentricity": 2.3}, "loops"),
        ({"finger_count": 15}, "each other"),
        ({"finger_circle_diameter": 85}, "through the profile"),
        ({"finger_circle_diameter": 200}, "through the profile"),
        ({"bore_diameter": 55}, "into the bore"),
        ({"bearing_stiffness": None}, "bearing_stiffness is missing"),
        ({"model": "elastic_disc", "bore_diameter": None}, "bore_diameter is missing"),
        ({"model": "elastic_disc", "patch_length": 1e-3}, "too many elements"),
        ({"model": "elastic_disc", "patch_length": 30}, "wraps round"),
    ],
)
def test_what_does_not_fit_is_refused(changes, message):
    with pytest.raises(mash.InputError, match=message):
        example(ID, **changes)


@pytest.mark.parametrize(
    "given", [ARTICLE, SMALL, *(pytest.param(g, marks=pytest.mark.slow) for g in (SHARP, LARGE))]
)
def test_the_built_parts_have_their_sizes_and_touch(doc, given):
    made = mash.make_calculation(doc, ID, **given, model="classical")
    disc, pins, fingers = (obj.Shape for obj in made.build("disc", "pins", "fingers"))
    assert disc.ShapeType == "Solid" and disc.isValid()
    assert disc.Volume == pytest.approx(disc_volume(given), rel=1e-4)
    side = max(disc.Faces, key=lambda face: len(face.Wires))
    rim = np.array([(p.x, p.y) for edge in side.OuterWire.Edges for p in edge.discretize(301)])
    diameters = 2 * np.hypot(*rim.T)
    assert diameters.max() == pytest.approx(made.result.tip_diameter, abs=1e-4)
    assert diameters.min() == pytest.approx(made.result.root_diameter, abs=1e-4)
    # The profile is a pin's radius from the pins' path, so they touch it at every crank angle.
    path = pin_path(given, np.linspace(0, 2 * np.pi, 200_000))
    gaps = cKDTree(np.column_stack([path.imag, path.real])).query(rim[::37])[0]
    assert abs(gaps - given["pin_diameter"] / 2).max() < 1e-4
    assert (len(pins.Solids), len(fingers.Solids)) == (given["pin_count"], given["finger_count"])
    centres = np.array([pin.CenterOfMass for pin in pins.Solids])[:, :2]
    assert cKDTree(rim).query(centres)[0] == pytest.approx(given["pin_diameter"] / 2, abs=1e-3)
    assert pins.Solids[0].Volume == pytest.approx(
        np.pi * given["pin_diameter"] ** 2 / 4 * given["disc_width"]
    )
    holes = [e.Curve for e in side.Edges if isinstance(e.Curve, Part.Circle)]
    for finger in fingers.Solids:
        apart, radius = min(
            (np.hypot(*[*(h.Center - finger.CenterOfMass)][:2]), h.Radius) for h in holes
        )
        assert 2 * radius == pytest.approx(made.result.finger_hole_diameter)
        assert apart + given["finger_diameter"] / 2 == pytest.approx(radius)


@pytest.mark.slow
@pytest.mark.parametrize("given", [ARTICLE, SHARP])
def test_the_built_disc_solves_in_a_study(doc, given):
    disc, pins = mash.make_calculation(doc, ID, **given).build("disc", "pins")
    assert disc.Shape.common(pins.Shape).Volume < 1e-3
    study = study_of(doc, disc)
    study.fix(cylinder(disc, given["bore_diameter"] / 2))
    study.pressure(plane(disc, z=given["disc_width"]), 1)
    force = study.solve(element_size=8).summary()["supports"][0]["force"]
    assert force[2] == pytest.approx(disc_volume(given) / given["disc_width"], rel=1e-3)


def without(given, *names):
    return {name: value for name, value in given.items() if name not in names}


@pytest.mark.slow
def test_a_moved_disc_gives_its_sizes_and_its_place(doc):
    given = SMALL | {"finger_count": 5}
    (built,) = mash.make_calculation(doc, ID, **given).build()
    disc = add(doc, "Moved", built.Shape.copy())
    disc.Placement = FreeCAD.Placement(V(50, -20, 7), V(1, 2, 3), 130)
    study_of(doc, disc)
    rest = without(given, "disc_width", "bore_diameter", "disc_modulus", "disc_poisson")
    for picks in (disc, [(disc, "Face2")]):
        made = mash.make_calculation(doc, ID, picks, **rest)
        obj = made.object
        assert (obj.DiscWidth.Value, obj.BoreDiameter.Value, obj.DiscPoisson) == (5, 6, 0.3)
        assert made.result.reduced_modulus == pytest.approx(210e3 / 1.82)
        again = made.build()[0].Shape
        corners = cKDTree([vertex.Point for vertex in disc.Shape.Vertexes])
        lobes = [
            v.Point
            for e in again.Edges
            if isinstance(e.Curve, Part.BSplineCurve)
            for v in e.Vertexes
        ]
        assert corners.query(lobes)[0].max() < 1e-6
        assert again.CenterOfMass.distanceToPoint(disc.Shape.CenterOfMass) < 1e-3


def test_a_hub_and_a_split_bore_do_not_mislead_it(doc):
    blank = tube(50, 0, 9).fuse(tube(26, 0, 30, (0, 0, -5))).removeSplitter()
    halves = [tube(20, 0, 50, (0, 0, -10), angle=180) for _ in range(2)]
    halves[1].rotate(V(), V(0, 0, 1), 180)
    part = add(doc, "Blank", blank.cut(halves))
    assert len(cylinder(part, 20)) == 2
    rest = without(ARTICLE, "disc_width", "bore_diameter")
    obj = mash.make_calculation(doc, ID, part, **rest, model="classical").object
    assert (obj.DiscWidth.Value, obj.BoreDiameter.Value) == (9, 40)
    ball = add(doc, "Ball", Part.makeSphere(5))
    for picks, message in (([ball], "no flat side"), ([ball, part], "not of one part")):
        with pytest.raises(mash.InputError, match=message):
            mash.make_calculation(doc, ID, picks, **rest)
