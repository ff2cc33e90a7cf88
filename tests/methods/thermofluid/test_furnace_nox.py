"""The furnace against its heat balance and closed forms, and its section on the model."""

import FreeCAD
import numpy as np
import Part
import pytest
from pytest import approx

import freecad_mash as mash
from tests.methods.support import example
from tests.support.models import V, add, cylinder, plane, tube

ID = "furnace-nox"
TILT = FreeCAD.Placement(V(300, -200, 50), FreeCAD.Rotation(V(1, 2, 0.5), 125))
ROUND = {"width": 0.6, "height": None}


@pytest.mark.parametrize(("load", "flame"), [(1000, 2.5), (1000, 0.001), (0.5, 0.6), (1e5, 1)])
def test_energy_is_conserved(load, flame):
    found = example(ID, heat_input=load, flame_length=flame)
    gas = found.mixture_mass_flow * 1.35 * (found.exit_temperature - 300)
    assert found.wall_heat + gas == approx(load * (1 - 100 ** (-2.5 / flame)), rel=1e-7)
    assert found.mean_temperature < found.peak_temperature < found.adiabatic_temperature


def test_an_adiabatic_tube_follows_the_burn_out():
    found = example(ID, wall_loss_factor=0, flame_length=2.5)
    rise = found.adiabatic_temperature - 300
    assert (found.exit_temperature, found.peak_temperature) == approx([300 + 0.99 * rise] * 2)
    assert found.mean_temperature == approx(300 + rise * (1 - 0.99 / np.log(100)))
    assert found.no_ratio_to_circle == approx(1)


def test_trends_with_shape_and_load():
    assert example(ID, width=0.8, height=0.45).no_ppm == approx(example(ID).no_ppm)
    flat = example(ID, width=0.6 * 3**0.5, height=0.6 / 3**0.5)
    assert flat.no_ratio_to_circle == approx(0.887, abs=1e-3)
    loads = [example(ID, **ROUND, heat_input=load) for load in (500, 1000, 2000)]
    assert [found.no_ppm for found in loads] == approx([4.4, 12.2, 24.4], abs=0.06)
    assert [found.mean_temperature for found in loads] == approx([1438, 1615, 1764], abs=0.6)


def test_says_what_it_cannot_do():
    assert "trends only" in example(ID).warnings[0]
    assert "500 ppm" in example(ID, inlet_temperature=700).warnings[1]
    with pytest.raises(mash.InputError, match="flame_length"):
        example(ID, flame_length=3)
    with pytest.raises(mash.InputError, match="outline_perimeter"):
        example(ID, outline_area=1, outline_perimeter=3)


def prism(edge_or_wire):
    return Part.Face(Part.Wire(edge_or_wire)).extrude(V(0, 0, 2500))


def triangle(side):
    return prism(Part.makePolygon([V(), V(side, 0, 0), V(0, side, 0), V()]))


def halves():
    one, other = (tube(320, 300, 2500, angle=180) for _ in range(2))
    other.rotate(V(), V(0, 0, 1), 180)
    return one.fuse(other)


SECTIONS = {
    "round gas": (lambda: tube(300, 0, 2500), 0.09 * np.pi, 0.6 * np.pi),
    "round wall": (lambda: tube(320, 300, 2500), 0.09 * np.pi, 0.6 * np.pi),
    "ellipse": (lambda: prism(Part.Ellipse(V(), 400, 200).toShape()), 0.08 * np.pi, 1.9376896),
    "box wall": (
        lambda: Part.makeBox(440, 740, 2500).cut(Part.makeBox(400, 700, 2500, V(10, 20, 0))),
        0.28,
        2.2,
    ),
    "triangle": (lambda: triangle(800), 0.32, 0.8 * (2 + 2**0.5)),
    "triangular hole": (lambda: tube(900, 0, 2500).cut(triangle(800)), 0.32, 0.8 * (2 + 2**0.5)),
}


@pytest.mark.parametrize("name", SECTIONS)
def test_an_end_face_gives_the_section(doc, name):
    shape, area, perimeter = SECTIONS[name]
    furnace = add(doc, "Furnace", shape().Solids[0])
    end = plane(furnace, z=2500)
    furnace.Placement = TILT
    found = mash.make_calculation(doc, ID, end, heat_input=1000).result
    assert found.section_area == approx(area, rel=1e-3 if "hole" in name else 1e-7)
    assert found.section_perimeter == approx(perimeter, rel=1e-6)
    typed = example(ID, outline_area=area, outline_perimeter=perimeter, excess_air=1.15)
    assert found.no_ppm == approx(typed.no_ppm, rel=2e-3) and len(found.warnings) == 1


def test_a_split_bore_is_drawn_from_the_burners_end(doc):
    furnace = add(doc, "Furnace", halves())
    made = mash.make_calculation(
        doc, ID, cylinder(furnace, 300) + plane(furnace, z=2500), heat_input=1000, excess_air=1.1
    )
    assert made.result.no_ppm == approx(example(ID, **ROUND).no_ppm)
    wall = made.result._data["drawing"]["shapes"][0]
    coldest = np.reshape(wall["points"], (-1, 3))[np.argmin(wall["values"])]
    assert (np.hypot(*coldest[:2]), coldest[2]) == approx((300, 2500))


def test_unfit_picks(doc):
    cone = add(doc, "Cone", Part.makeCone(300, 200, 2500))
    found = mash.make_calculation(doc, ID, plane(cone, z=0), heat_input=1000).result
    assert "section changes" in found.warnings[-1]
    with pytest.raises(mash.InputError, match="No section"):
        mash.make_calculation(doc, ID, [cone], heat_input=1000)
