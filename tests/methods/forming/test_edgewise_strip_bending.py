"""The moment against quadrature and its limits, and bent bars on the model."""

import FreeCAD
import numpy as np
import Part
import pytest
from pytest import approx
from scipy.integrate import trapezoid

import freecad_mash as mash
from tests.methods.support import example
from tests.support.models import V, add, cylinder, tube

ID = "edgewise-strip-bending"
COPPER = {"yield_strength": 250, "lever_arm": 300}
TILT = FreeCAD.Placement(V(300, -200, 50), FreeCAD.Rotation(V(1, 2, 0.5), 125))


@pytest.mark.parametrize(("radius", "slope"), [(40, 500), (3000, 0), (900, 40000)])
def test_the_moment_is_the_integral_of_the_stress(radius, slope):
    y = np.linspace(0, 28.29 / 2, 20001)
    strain = y / (radius + 28.29 / 2)
    stress = np.minimum(115e3 * strain, 250 + slope * (strain - 250 / 115e3))
    found = example(ID, inner_radius=radius, hardening_modulus=slope)
    assert found.bending_moment == approx(2 * 180 * trapezoid(stress * y, y) / 1e3, rel=1e-6)


def test_limits_and_invariants():
    elastic, last = 250 * 180 * 28.29**2 / 6e3, 28.29 / 2 * (115e3 / 250 - 1)
    gentle = example(ID, inner_radius=0.999 * last)
    assert gentle.bending_moment == approx(elastic, rel=2e-3) and "trial" in gentle.warnings[0]
    assert example(ID, hardening_modulus=0).bending_moment == approx(1.5 * elastic, rel=1e-4)
    tall, low = example(ID), example(ID, pack_height=7)
    assert tall.loaded_bend_angle == approx(low.loaded_bend_angle)
    assert tall.inner_thickness_ratio * tall.outer_thickness_ratio == approx(1)
    wrapped = (90 + tall.arc_springback) * (40 + 28.29 / 2)
    assert 90 * (tall.released_inner_radius + 28.29 / 2) == approx(wrapped)
    assert example(ID, piston_diameter=tall.required_piston_diameter).force_margin == approx(1)
    assert example(ID, lever_arm=600).loaded_bend_angle == approx(96.9, abs=0.05)
    assert not example(ID, inner_radius=20).strain_ok
    with pytest.raises(mash.InputError, match="stays elastic"):
        example(ID, inner_radius=1.001 * last)


def bent_bar(reverse=False, height=20, z=0):
    """Two right-angled bends, of radii 40 and 70, and 500 of straight between them."""
    first, second = (tube(70, 40, height, angle=90) for _ in range(2))
    second.rotate(V(), V(0, 0, 1), 180 if reverse else 90)
    second.translate(V(-500, 110 if reverse else 0, 0))
    bar = first.fuse([Part.makeBox(500, 30, height, V(-500, 40, 0)), second])
    return bar.removeSplitter().Solids[0].translated(V(0, 0, z))


@pytest.mark.parametrize("reverse", [False, True])
def test_a_tilted_bar_gives_its_sizes(doc, reverse):
    bar = add(doc, "Bar", bent_bar(reverse))
    faces = cylinder(bar, 70) + cylinder(bar, 40)
    bar.Placement = TILT
    sizes = {"strip_width": 30, "pack_height": 20, "inner_radius": 40, "bend_centre_distance": 500}
    wanted = example(ID, **sizes, leg_length=0)
    for picks in (faces, [bar]):
        found = mash.make_calculation(doc, ID, picks, **COPPER).result
        assert found.developed_length == approx(wanted.developed_length)
        assert found.bending_moment == approx(wanted.bending_moment)


def test_a_pack_builds_its_blank_outline_and_section(doc):
    strips = [add(doc, "Strip", tube(70, 40, 10, at=(0, 0, z), angle=180)) for z in (0, 10)]
    picks = [face for strip in strips for face in cylinder(strip, 40)]
    for strip in strips:
        strip.Placement = TILT * strip.Placement
    made = mash.make_calculation(doc, ID, picks, leg_length=100, **COPPER)
    blank, outline, section = made.build()
    neutral = np.sqrt(40 * 70)
    assert blank.Shape.Volume == approx((np.pi * neutral + 200) * 30 * 20)
    loaded = Part.Face(outline.Shape.Wires[0])
    wrap = np.radians(180 + made.result.arc_springback)
    assert loaded.Area == approx(30 * (55 * wrap + 300), rel=1e-3)
    wedge = Part.Face(section.Shape.Wires[0])
    assert wedge.Area == approx(40 * np.sqrt(neutral) * (np.sqrt(70) - np.sqrt(40)), rel=1e-4)
    centre = TILT.inverse().multVec(wedge.CenterOfMass)
    assert (centre.x, centre.z) == approx((0, 10), abs=1e-4) and 40 < centre.y < 55


def test_useless_picks(doc):
    ring = add(doc, "Ring", tube(70, 40, 20))
    bends = [
        add(doc, "Bend", tube(r, 40, 20, at=(x, x, 0), angle=90))
        for r, x in [(70, 0), (70, 300), (60, 600)]
    ]
    for picks, cause in [
        ([ring], "180°"),
        (bends[:2], "No straight"),
        (bends[1:], "differ"),
        (bends, "more than two"),
    ]:
        with pytest.raises(mash.InputError, match=cause):
            mash.make_calculation(doc, ID, picks, **COPPER)
