"""The traced molecules against known transmissions, and the built wheels."""

import math

import FreeCAD
import pytest
from scipy.integrate import quad

import freecad_mash as mash
from freecad_mash.methods import catalogue
from freecad_mash.methods.frame import Run, running
from tests.methods.support import example
from tests.support.models import V, add, cylinder, study_of, tube

ID = "turbomolecular-pump"


def rows(angle, height, thickness, blades, count=1):
    sizes = {"angles": angle, "heights": height, "thicknesses": thickness, "counts": blades}
    return {f"blade_{name}": [value] * count for name, value in sizes.items()}


def traced(**changes):
    return example(ID, **{"sweep": "none", "molecules": 20_000} | changes)


def test_upright_blades_at_rest_are_clausings_slit():
    slit = rows(90, 2 * math.pi * 10_250 / 20_000, 0, 20_000)
    found = traced(
        **slit, hub_radius=10_000, housing_radius=10_500, radial_clearance=0, rotor_speed=0
    )
    for share in (found.forward_probability, found.backward_probability):
        assert share == pytest.approx(0.685, abs=3 * found.forward_probability_error + 0.002)


def test_a_stack_at_rest_does_not_pump():
    found = traced(rotor_speed=0, blade_angles=[60, 20, 35], radial_clearance=10)
    assert abs(found.pumping_probability) < 3 * found.pumping_probability_error


@pytest.mark.parametrize(
    ("angle", "height", "blades", "net", "compression"),
    [(15, 3, 85, 0.057, 1.42), (60, 10, 129, 0.083, 1.20)],
)
def test_thin_wheels_agree_with_another_tracer(angle, height, blades, net, compression):
    wheel = {"hub_radius": 101.5, "housing_radius": 145, "radial_clearance": 1, "rotor_speed": 5499}
    found = traced(**rows(angle, height, 0, blades), **wheel, molecules=50_000)
    assert found.blade_speed_ratio == pytest.approx(0.168, rel=1e-3)
    assert found.pumping_probability == pytest.approx(net, abs=3 * found.pumping_probability_error)
    assert found.max_compression_ratio == pytest.approx(compression, rel=0.04)


def test_the_seed_fixes_the_answer_and_few_returns_are_warned_of():
    one, same, other = (traced(molecules=1000, seed=seed) for seed in (1, 1, 2))
    assert one.forward_probability == same.forward_probability != other.forward_probability
    assert "got back" in one.warnings[0]
    none = traced(**rows(20, 10, 1, 44, 3), molar_mass=130, molecules=1000)
    assert none.backward_probability == 0 and "max_compression_ratio" not in none


@pytest.mark.slow
@pytest.mark.parametrize("sweep", ["rows", "blade_angle", "rotor_speed"])
def test_compression_grows_with_rows_speed_and_flat_blades(sweep):
    method = catalogue.find(ID)
    _, found = running.calculate(method, dict(method.example) | {"sweep": sweep}, Run())
    compression = (found.swept[:, 1] / found.swept[:, 2]).tolist()
    compression = compression[:0:-1] if sweep == "blade_angle" else compression
    assert len(compression) >= 3 and compression == sorted(compression)


@pytest.mark.parametrize(
    "changes",
    [
        {"housing_radius": 100},
        {"radial_clearance": 81.5},
        {"blade_counts": [44, 44]},
        {"blade_thicknesses": [1, 9, 1]},
        {"blade_heights": [10, 10, 140]},
        {"shaft_radius": 120},
    ],
)
def test_refusals_name_the_input(changes):
    with pytest.raises(mash.InputError, match=next(iter(changes))):
        traced(**changes)


SMALL = {"radial_clearance": 1, "rotor_speed": 30_000, "molecules": 1000, "shaft_radius": 8}


def blade_volume(inner, outer):
    """Of a plate at 30°, 6 mm high and 1.5 mm thick, between two radii."""

    def slice_area(z):
        middle = z / math.tan(math.radians(30))
        length = lambda u: math.sqrt(outer**2 - u**2) - math.sqrt(inner**2 - u**2)  # noqa: E731
        return quad(length, middle - 1.5, middle + 1.5)[0]

    return quad(slice_area, -3, 3)[0]


def test_wheels_are_built_on_a_moved_hub_and_lean_the_right_way(doc):
    hub, housing = add(doc, "Hub", tube(30, 0, 40)), add(doc, "Housing", tube(60, 50, 40))
    picks = cylinder(housing, 50) + cylinder(hub, 30)
    hub.Placement = housing.Placement = FreeCAD.Placement(V(9, 8, 7), FreeCAD.Rotation(10, 20, 30))
    doc.recompute()
    made = mash.make_calculation(doc, ID, picks, **rows(30, 6, 1.5, 8, 2), **SMALL)
    made.solve()
    rotor, stator = (wheel.Shape for wheel in made.build())
    disc = math.pi * (30**2 - 8**2) * 6
    assert rotor.Volume == pytest.approx(disc + 8 * blade_volume(30, 49), rel=1e-4)
    for shape, middle, sense in ((rotor, 3, 1), (stator, 10.5, -1)):
        assert shape.ShapeType == "Solid" and shape.isValid()
        for ahead in (1, -1):  # a rotor's upstream edge leads, and a stator's trails
            local = FreeCAD.Rotation(V(0, 0, 1), 22.5).multVec(
                V(40, ahead * 2 * 3**0.5, middle - 2)
            )
            assert shape.isInside(hub.Placement.multVec(local), 1e-6, True) == (ahead == sense)


@pytest.mark.slow
def test_the_rotor_is_one_solid_that_a_study_can_spin(doc):
    sizes = {"hub_radius": 30, "housing_radius": 50}
    made = mash.make_calculation(doc, ID, **sizes, **rows(30, 6, 1.5, 8, 3), **SMALL)
    made.solve()
    (rotor,) = made.build("Rotor")
    drum = math.pi * (30**2 - 8**2) * 21
    assert rotor.Shape.ShapeType == "Solid"
    assert rotor.Shape.Volume == pytest.approx(drum + 16 * blade_volume(30, 49), rel=1e-4)
    study = study_of(doc, rotor)
    study.fix(cylinder(rotor, 8))
    study.spin(30_000)
    reaction = study.solve(element_size=8).summary()["supports"][0]["force"]
    one_blade = 7850e-12 * blade_volume(30, 49) * 39.5 * (1000 * math.pi) ** 2
    assert math.hypot(*reaction) < 0.02 * one_blade
