"""The cylindro-bevel pair against closed forms and a flank that is cut numerically."""

import FreeCAD
import numpy as np
import Part
import pytest
from pytest import approx
from scipy.optimize import brentq
from scipy.spatial.transform import Rotation

import freecad_mash as mash
from freecad_mash.methods.drives import cylindro_bevel_gear as gear
from freecad_mash.methods.frame import marks
from tests.methods.support import example
from tests.support.models import V, add, edges, surface, tube

ID = "cylindro-bevel-gear"
ARTICLE = {
    "base_radius": 234.92,
    "cylinder_teeth": 100,
    "cone_teeth": 50,
    "generator_teeth": 101,
    "shaft_angle": 10,
    "transverse_pressure_angle": 25,
    "cone_torque": 1000,
}


@pytest.mark.parametrize(
    ("angle", "stresses"),
    [(0, [543, 195, 543, 195]), (5, [710, 255, 287, 103]), (10, [736, 264, 736, 264])],
)
def test_stresses_with_the_articles_data(angle, stresses):
    found = [
        example(ID, **ARTICLE, cone_angle=angle, flank=flank, cone_type=kind).contact_stress
        for flank in gear.FLANKS
        for kind in gear.CONE_TYPES
    ]
    assert found == approx(stresses, abs=0.6)


@pytest.mark.parametrize("flank", gear.FLANKS)
@pytest.mark.parametrize(("mesh", "side", "teeth"), [("external", -1, 70), ("internal", 1, 44)])
def test_cone_curvatures_match_a_numerically_cut_flank(mesh, side, teeth, flank):
    found = example(
        ID, mesh=mesh, generator_teeth=teeth, flank=flank, cone_helix_angle=-7, path_offset=1.5
    )
    hand, pressure, cone = side * (1 if flank == "right" else -1), *np.radians([20, 12])
    skew, helix = np.radians([found.skew_angle, found.cylinder_helix_angle])
    base_helix = np.arctan(np.tan(helix) * np.cos(pressure))
    radius = found.cylinder_pitch_radius * teeth / 50
    base, tool_centre = radius * np.cos(pressure), np.array([-radius, 0, 0])
    line = np.array([0, np.sin(skew), np.cos(skew)])
    axis = np.cos(cone) * line + [np.sin(cone), 0, 0]
    centre = side * found.cone_pitch_radius * (np.sin(cone) * line - [np.cos(cone), 0, 0])

    def from_tool(point, time):
        """The distance of a point of the cone from the tool's involute helicoid."""
        moved = centre + Rotation.from_rotvec(side * time / 30 * axis).apply(point - centre)
        x, y, z = moved - tool_centre
        roll = np.sqrt((x**2 + y**2) / base**2 - 1)
        turn = roll - np.arctan(roll) - hand * (np.arctan2(y, x) - time / teeth)
        return np.cos(base_helix) * base * turn + hand * np.sin(base_helix) * z

    def from_flank(point):
        time = brentq(lambda t: from_tool(point, t + 1e-3) - from_tool(point, t - 1e-3), -0.3, 0.3)
        return from_tool(point, time)

    normal = np.array([from_tool(d, 0) - from_tool(-d, 0) for d in 1e-3 * np.eye(3)]) / 2e-3
    point, steps = 1.5 * normal, 0.01 * np.linalg.svd([normal])[2][1:]
    hessian = [
        [
            sum(i * j * from_flank(point + i * a + j * b) for i in (1, -1) for j in (1, -1))
            for a in steps
        ]
        for b in steps
    ]
    bends = 1e3 * np.linalg.eigvalsh(side * np.array(hessian) / 4e-4)
    assert [found.cone_curvature_min, found.cone_curvature_max] == approx(bends, abs=2e-3)
    assert found.normal_force * abs(np.cross(point - centre, normal) @ axis) == approx(150e3)


def test_parallel_spur_wheels_give_the_textbook_line_contact():
    found = example(ID, shaft_angle=0, cone_angle=0, path_offset=2)
    wheel = 94 * np.tan(np.radians(20))
    curvature, force = 1 / (wheel + 2) + 1 / (0.6 * wheel - 2), 150e3 / (0.6 * 94)
    assert found.contact_kind == "line" and "contact_stress" not in found
    assert found.relative_curvature_max == approx(1e3 * curvature)
    assert found.line_contact_stress == approx(
        0.418 * np.sqrt(force / 30 * 210e3 * curvature), 1e-3
    )
    assert found.axis_offset == approx(1.6 * found.cylinder_pitch_radius)


def test_limits_of_the_generating_wheel():
    assert example(ID, generator_teeth=50).contact_kind == "line"
    rack = example(ID, cone_type="involute", generator_teeth=None)
    assert rack.cone_curvature_min == 0
    assert example(ID, generator_teeth=10**9).hertz_stress == approx(rack.hertz_stress)


def test_stress_goes_as_the_cube_root_of_torque():
    assert example(ID, cone_torque=1200).contact_stress == approx(2 * example(ID).contact_stress)


def test_the_fit_for_round_ellipses_is_near_hertz():
    found = example(ID, shaft_angle=60, cone_angle=60, cone_type="involute")
    assert found.relative_curvature_min > 0.1 * found.relative_curvature_max
    fitted = [found.contact_stress, found.semi_major, found.semi_minor]
    assert fitted == approx(
        [found.hertz_stress, found.hertz_semi_major, found.hertz_semi_minor], 0.02
    )


def test_the_articles_long_ellipse_is_warned_of():
    found = example(ID, **ARTICLE, cone_angle=5)
    assert "9 % below" in found.warnings[0] and "runs off" in found.warnings[1]
    assert "Give face_width" in example(ID, **ARTICLE, cone_angle=5, face_width=None).warnings[1]


@pytest.mark.parametrize(
    "changes", [{"mesh": "internal", "cone_type": "involute"}, {"path_offset": 25}]
)
def test_interfering_flanks_have_no_hertz_stress(changes):
    found = example(ID, **changes)
    assert found.contact_kind == "interference" and "hertz_stress" not in found and found.warnings


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"cone_angle": 16}, "at most shaft_angle"),
        ({"generator_teeth": None}, "generator_teeth is missing"),
        ({"generator_teeth": 49}, "at least 50"),
        ({"mesh": "internal"}, "from 31 to 50"),
        ({"mesh": "internal", "cone_teeth": 50}, "more than cone_teeth"),
        ({"path_offset": -40}, "past the base cylinder"),
        ({"shaft_angle": 70, "cone_helix_angle": 40}, "helix angle of 109"),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(mash.InputError, match=message):
        example(ID, **changes)


TAKEN = ("shaft_angle", "cone_angle", "face_width")
TEETH = {name: value for name, value in gear.METHOD.example.items() if name not in TAKEN}
TILTED = FreeCAD.Placement(V(10, -20, 30), FreeCAD.Rotation(V(1, 2, 0), 130))


def pair(doc, side=-1, hand=1):
    """The example's pitch surfaces, which touch at the base of `TILTED`."""
    shaft, angle = np.radians([15, 12])
    skew, wheel = hand * np.arccos(np.cos(shaft) / np.cos(angle)), 94 / np.cos(np.radians(20))
    radius, line = 0.6 * wheel * np.cos(skew), V(0, np.sin(skew), np.cos(skew))
    widening = (line * np.cos(angle) + V(np.sin(angle), 0, 0)) * -side
    centre = (line * np.sin(angle) - V(np.cos(angle), 0, 0)) * (side * radius)
    small, large = radius + np.array([-15, 15]) * np.tan(angle)
    cone = add(doc, "Cone", Part.makeCone(small, large, 30, centre - widening * 15, widening))
    drum = add(doc, "Drum", tube(wheel, 0, 30, at=(-wheel, 0, -10)))
    cone.Placement = drum.Placement = TILTED
    return drum, cone


def drawn(made):
    """The ellipse's centre, the green lines of the cone, and the label's text."""
    definition = made._definition()
    answer = definition.solve("Gear").answer
    found = list(gear.draw(answer.given, answer.found, definition.picked))
    (ellipse,) = (m for m in found if isinstance(m, marks.Surface))
    lines = [m.points for m in found if isinstance(m, marks.Line) and m.colour == "green"]
    return ellipse.points[0, 0], lines, " ".join(found[-1].lines)


def lies_on(circles, face):
    return all(face.distToShape(Part.Vertex(V(*c[7])))[0] < 1e-6 for c in circles)


@pytest.mark.parametrize("hand", [1, -1])
@pytest.mark.parametrize(("mesh", "side", "teeth"), [("external", -1, 70), ("internal", 1, 44)])
def test_it_reads_tilted_wheels_and_draws_on_them(doc, mesh, side, teeth, hand):
    drum, cone = pair(doc, side, hand)
    picks, changes = (
        surface(drum, "Cylinder") + surface(cone, "Cone"),
        {"mesh": mesh, "generator_teeth": teeth},
    )
    made = mash.make_calculation(doc, ID, picks[::hand], **TEETH | changes)
    wanted = example(ID, **changes)
    assert made.result.line_contact_stress == approx(wanted.line_contact_stress)
    assert made.result.hertz_stress == approx(wanted.hertz_stress)
    centre, lines, label = drawn(made)
    assert centre == approx([10, -20, 30]) and lies_on(lines[:2], cone.Shape.Faces[0])
    warnings = " ".join(made.result.warnings)
    assert ("other way" in warnings) == ("differs" in label) == (hand < 0)
    assert "apart" not in warnings


def test_other_picks(doc):
    drum, cone = pair(doc)
    rims = [edges(part, lambda edge: edge.Closed)[0] for part in (drum, cone)]
    made = mash.make_calculation(doc, ID, rims, **TEETH, cone_angle=12)
    assert made.result.hertz_stress == approx(example(ID).hertz_stress)
    assert "other way" not in drawn(made)[2]
    made.set(base_radius=80)
    assert "The model differs" in drawn(made)[2]
    assert any("this pair needs" in warning for warning in made.result.warnings)
    alone = mash.make_calculation(doc, ID, surface(cone, "Cone"), **TEETH, shaft_angle=15)
    assert lies_on(drawn(alone)[1][:2], cone.Shape.Faces[0])
    with pytest.raises(mash.InputError, match="axes of two wheels"):
        mash.make_calculation(doc, ID, rims[:1] + surface(drum, "Cylinder"), **TEETH)
