"""wheel-rail-creep."""

import math

import FreeCAD
import numpy as np
import Part
import pytest
from pytest import approx

import freecad_mash as mash
from freecad_mash import library
from freecad_mash.solvers.formula import field
from tests.methods.support import example
from tests.support.models import V, add, faces, plane, study_of, surface

ID = "wheel-rail-creep"
RUNNING = {"speed": 10, "wheel_load": 100, "longitudinal_creepage": 0.002}
PLACES = [FreeCAD.Placement(), FreeCAD.Placement(V(300, -70, 120), V(1, 2, 3), 40)]


def test_equal_radii_give_hertzs_circle():
    found = example(ID, rail_crown_radius=475)
    radius = (3 * 110e3 * 475 / (4 * 210e3 / 1.82)) ** (1 / 3)
    assert [found.semi_axis_rolling, found.semi_axis_lateral] == approx([radius] * 2)
    assert found.approach == approx(1e3 * radius**2 / 475)
    heavy = example(ID, rail_crown_radius=237.5, wheel_profile_radius=-475, wheel_load=880)
    assert heavy.semi_axis_lateral == approx(2 * radius)


def test_the_force_starts_at_the_creep_stiffness_and_ends_at_friction():
    slight = example(ID, longitudinal_creepage=-1e-9)
    assert slight.longitudinal_force == approx(-1e-6 * slight.creep_stiffness)
    for along, across in np.random.default_rng(0).normal(0, 0.005, (20, 2)):
        found = example(ID, longitudinal_creepage=along, lateral_creepage=across)
        force = math.hypot(found.longitudinal_force, found.lateral_force)
        assert force == approx(33 * (1 - found.stick_area_fraction**1.5))
        assert found.full_sliding == (found.stick_area_fraction == 0)
        assert found.longitudinal_force * along > 0 < found.lateral_force * across


def test_free_rolling_loses_nothing():
    found = example(ID, longitudinal_creepage=0, rolling_radius_difference=1580 * 0.475 / 600)
    assert found.longitudinal_force == found.friction_power == 0 and found.stick_area_fraction == 1
    assert [found.rim_differential, found.rigid_axle_force] == approx([0, 0], abs=1e-9)


def test_each_group_appears_with_its_inputs():
    assert set(library.calculate(ID, speed=12)) == {"wavelength", "segment_length"}
    found = library.calculate(ID, speed=12, curve_radius=200, wheel_load=50, cone_half_angle=45)
    assert found.rim_differential == approx(0.0079) and "rigid_axle_force" not in found
    assert found.minimum_spring_preload == approx(50) and not found.warnings
    assert example(ID, cone_half_angle=5, cone_friction=0.1).minimum_spring_preload == 0
    assert "need wheel_load" in example(ID, wheel_load=None).warnings[0]
    assert "small spin" in example(ID, spin_creepage=2).warnings[0]


@pytest.mark.parametrize(
    ("changes", "named"),
    [
        ({"wheel_profile_radius": -300}, "does not fit"),
        ({"wheel_profile_radius": 0}, "wheel_profile_radius"),
        ({"rail_crown_radius": 5}, "0.1 to 10"),
        ({"wheel_radius": None, "rolling_radius_difference": 1}, "wheel_radius is missing"),
        ({"allowed_gap_growth": 1}, "gap_growth_per_1000_km is missing"),
    ],
)
def test_refusals(changes, named):
    with pytest.raises(mash.InputError, match=named):
        example(ID, **changes)


def crowned_rail(doc, length=400):
    """Along x, with the top of its crown at the origin."""
    crown = Part.makeCylinder(300, length, V(-length / 2, 0, -300), V(1, 0, 0))
    crown.rotate(V(0, 0, -300), V(1, 0, 0), 90)  # the seam goes out of the way
    return add(doc, "Rail", crown.common(Part.makeBox(length, 60, 41, V(-length / 2, -30, -40))))


def turned_wheel(doc, tread, radius=400):
    """`tread` is an edge from y = -30 to 30 near the origin. The bore is a cone of 15°."""
    ends = [vertex.Point for vertex in tread.Vertexes]
    inner = [V(0, end.y, radius - 100 - end.y * math.tan(math.radians(15))) for end in ends]
    section = Part.Face(
        Part.Wire([tread, *Part.makePolygon([ends[1], *inner[::-1], ends[0]]).Edges])
    )
    wheel = section.revolve(V(0, 0, radius), V(0, 1, 0), 360)
    return add(doc, "Wheel", wheel.rotated(V(0, 0, radius), V(0, 1, 0), 90))


def straight(slope=0.0):
    return Part.makeLine(V(0, -30, -30 * slope), V(0, 30, 30 * slope))


def arc(radius):
    rise = radius - math.copysign(math.sqrt(radius**2 - 900), radius)
    return Part.Arc(V(0, -30, rise), V(), V(0, 30, rise)).toShape()


def largest(obj):
    """The tread: of the curved faces, the largest."""
    area = max(f.Area for f in obj.Shape.Faces if not isinstance(f.Surface, Part.Plane))
    return faces(obj, lambda face: face.Area == area)


def radii(made):
    inputs = made.result._data["inputs"]
    return [inputs.get(f"{name}_radius") for name in ("wheel", "wheel_profile", "rail_crown")]


def move(place, *parts):
    for part in parts:
        part.Placement = place * part.Placement


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("profile", [None, 900, -500])
def test_the_faces_give_the_radii_in_either_order(doc, profile, place):
    rail, wheel = crowned_rail(doc), turned_wheel(doc, arc(profile) if profile else straight())
    move(place, rail, wheel)
    picks = largest(wheel) + surface(rail, "Cylinder")
    made = mash.make_calculation(doc, ID, picks[:: 1 if place.isIdentity() else -1], **RUNNING)
    assert radii(made) == [approx(400), profile and approx(profile), approx(300)]
    patch, outline, *_, arrow = made.result._data["drawing"]["shapes"]
    local = np.array([place.inverse().multVec(V(*point)) for point in outline["points"]])
    axes = made.result.semi_axis_rolling, made.result.semi_axis_lateral, 0
    assert local.max(axis=0) == approx(axes, abs=1e-3)
    assert patch["values"].max() == approx(made.result.peak_pressure)
    assert place.inverse().multVec(V(*arrow["points"][1])).normalize().x == approx(1)


def test_a_conical_tread_is_not_the_rims_seat(doc):
    rail, wheel = crowned_rail(doc), turned_wheel(doc, straight(0.05))
    wheel.Placement = FreeCAD.Placement(V(0, 0, 0.38), FreeCAD.Rotation()) * wheel.Placement
    made = mash.make_calculation(doc, ID, largest(wheel) + surface(rail, "Cylinder"), **RUNNING)
    assert radii(made) == [approx(400.75 * 1.00125, abs=0.01), None, approx(300)]
    assert "minimum_spring_preload" not in made.result
    made.edit(surface(wheel, "Cone")[::-1] + surface(rail, "Cylinder"), **RUNNING)
    assert made.result.minimum_spring_preload == approx(100 * math.tan(math.radians(15)))


def test_a_crowned_wheel_on_a_flat_rail_and_useless_picks(doc):
    rail = add(doc, "Rail", Part.makeBox(400, 60, 40, V(-200, -30, -40)))
    wheel, flat = turned_wheel(doc, arc(400.5)), turned_wheel(doc, straight())
    made = mash.make_calculation(doc, ID, plane(rail, z=0) + largest(wheel), **RUNNING)
    assert radii(made) == approx([400, 400.5, 1e9])
    with pytest.raises(mash.InputError, match="along a line"):
        mash.make_calculation(doc, ID, plane(rail, z=0) + largest(flat), **RUNNING)
    with pytest.raises(mash.InputError, match="Pick the tread"):
        mash.make_calculation(doc, ID, largest(wheel), **RUNNING)


@pytest.mark.parametrize(("body", "sign"), [("rail", -1), ("wheel", 1)])
def test_the_loads_add_up_to_the_forces(doc, body, sign):
    rail, wheel, place = crowned_rail(doc), turned_wheel(doc, straight()), PLACES[1]
    move(place, rail, wheel)
    picks = largest(wheel) + surface(rail, "Cylinder")
    made = mash.make_calculation(
        doc, ID, picks, **RUNNING, lateral_creepage=-1e-3, loaded_body=body
    )
    loads = made._definition().solve("").loads()
    turn = np.array(place.Matrix.A).reshape(4, 4)[:3, :3]
    steps = np.linspace(-10, 10, 201)
    points = np.stack(np.meshgrid(steps, steps, [0, 800]), -1) @ turn.T + np.array(place.Base)
    pressure = field(loads["Contact pressure"].value, points, "")
    assert pressure.sum(axis=(0, 1)) * 0.01 == approx([100e3, 0], rel=2e-3)
    traction = np.array([field(each, points, "") for each in loads["Creep traction"].value])
    force = sign * turn.T @ traction.sum(axis=(1, 2, 3)) * 0.01 / 1e3
    assert force == approx([made.result.longitudinal_force, made.result.lateral_force, 0], abs=0.05)
    assert (np.linalg.norm(traction, axis=0) <= 0.3 * pressure + 1e-3).all()
    assert {face.part.label for face in loads["Creep traction"].faces} == {body.title()}


@pytest.mark.slow
def test_a_study_of_the_rail_carries_the_wheel(doc):
    rail, wheel = crowned_rail(doc, 30), turned_wheel(doc, straight())
    study = study_of(doc, rail)
    study.fix(plane(rail, z=-40))
    made = mash.make_calculation(doc, ID, largest(wheel) + surface(rail, "Cylinder"), **RUNNING)
    made.apply_to(study)
    reaction = study.solve(element_size=3).summary()["supports"][0]["force"]
    assert reaction == approx([1e3 * made.result.longitudinal_force, 0, 100e3], rel=0.03, abs=100)
