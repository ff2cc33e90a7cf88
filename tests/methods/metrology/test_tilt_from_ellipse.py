"""Tilt from an ellipse, against circles that are turned in space and projected."""

import FreeCAD
import numpy as np
import Part
import pytest
from scipy.spatial.transform import Rotation

import freecad_mash as mash
from tests.support.models import V, add, box, edges, lies_at, plane, tube

ID = "tilt-from-ellipse"


def turn(alpha, beta):
    return Rotation.from_euler("XY", [alpha, -beta], degrees=True)


def rim(alpha, beta, arc=360, count=12, noise=0.0):
    t = np.radians(np.linspace(0, arc, count, endpoint=False))
    points = turn(alpha, beta).apply(10 * np.column_stack([np.cos(t), np.sin(t), 0 * t]))
    points += np.random.default_rng(0).normal((300, -200, 0), noise, points.shape)
    return {"contour_x": points[:, 0], "contour_y": points[:, 1]}


def poses(found):
    return np.column_stack([found.alpha_solutions, found.beta_solutions])


@pytest.mark.parametrize(
    ("alpha", "beta"), [(30, 45), (-60, 30), (20, -70), (-1, -2), (0, 25), (25, 0), (0, 0), (88, 5)]
)
def test_all_three_ways_return_the_angles_of_a_turned_circle(alpha, beta):
    seen = mash.calculate(ID, **rim(alpha, beta))
    forward = mash.calculate(ID, radius=10, alpha=alpha, beta=beta)
    back = mash.calculate(
        ID, radius=10, minor_semi_axis=forward.minor, axis_angle=forward.ellipse_angle - 540
    )
    first = np.array([alpha, beta]) * (-1 if beta < 0 else 1)
    for found in (seen, forward, back):
        assert poses(found) == pytest.approx(np.array([first, -first]), abs=1e-5)
        assert found.ellipse_angle == pytest.approx(seen.ellipse_angle, abs=1e-6)
        assert found.minor == pytest.approx(seen.minor) and not found.warnings
    assert [seen.major, seen.centre_x, seen.centre_y] == pytest.approx([10, 300, -200])


@pytest.mark.parametrize(
    ("alpha", "beta", "ratio", "angle"),
    [(45, 45, 0.5, 54.74), (60, 30, 0.4330, 33.69), (-60, 0, 0.5, 0), (0, -60, 0.5, 90)],
)
def test_the_ellipse_of_known_angles(alpha, beta, ratio, angle):
    found = mash.calculate(ID, radius=1, alpha=alpha, beta=beta)
    assert [found.minor, found.ellipse_angle] == pytest.approx([ratio, angle], rel=2e-4)


def test_noise_is_measured_and_doubtful_points_are_warned_of():
    noisy = mash.calculate(ID, **rim(30, 45, count=2000, noise=0.02))
    assert noisy.rim_scatter == pytest.approx(0.02, rel=0.05) and not noisy.warnings
    assert poses(noisy)[0] == pytest.approx([30, 45], abs=0.05)
    short = mash.calculate(ID, **rim(30, 45, arc=100, count=5))
    assert poses(short)[0] == pytest.approx([30, 45]) and "only 80°" in short.warnings[0]
    assert "RMS" in mash.calculate(ID, **rim(30, 45, count=50, noise=0.5)).warnings[0]


def test_the_edge_error_hides_small_tilts_and_stops_at_edge_on():
    flat = mash.calculate(ID, radius=10, minor_semi_axis=10, axis_angle=40, edge_error=0.01)
    assert (flat.tilt, flat.tilt_low, flat.ellipse_angle) == (0, 0, 0) and flat.warnings
    assert flat.tilt_high == flat.least_detectable_tilt == pytest.approx(2.56, abs=0.005)
    steep = mash.calculate(ID, radius=10, minor_semi_axis=1, axis_angle=0, edge_error=4)
    assert [steep.tilt_low, steep.tilt_high] == pytest.approx([60, 90])


@pytest.mark.parametrize(
    ("x", "y"),
    [
        ([0, 1, 2, 3, 4], [1, 3, 5, 7, 9]),
        ([-2, -1, 0, 1, 2], [4, 1, 0, 1, 4]),
        ([1, 2, 4, -1, -2, -4], [4, 2, 1, -4, -2, -1]),
        ([1, 0, -1, 0, 1], [0, 1, 0, -1, 0]),
        ([1] * 5, [2] * 5),
    ],
    ids=["line", "parabola", "hyperbola", "four points", "one point"],
)
def test_points_that_fix_no_ellipse_are_refused(x, y):
    with pytest.raises(mash.InputError, match="do not lie on an ellipse"):
        mash.calculate(ID, contour_x=x, contour_y=y)


def test_sizes_that_do_not_fit_together_are_refused():
    with pytest.raises(mash.InputError, match="minor_semi_axis is above"):
        mash.calculate(ID, radius=10, minor_semi_axis=10.1, axis_angle=0)
    with pytest.raises(mash.InputError, match="edge_error is not below"):
        mash.calculate(ID, **rim(10, 10), edge_error=11)


@pytest.fixture
def pin(doc):
    """A pin with its rim and its end face, turned by α = −30° and β = 40°."""
    part = add(doc, "Pin", tube(10, 0, 30))
    picks = edges(part, lambda edge: lies_at(edge, z=30)), plane(part, z=30)
    part.Placement = FreeCAD.Placement(V(7, -3, 11), FreeCAD.Rotation(*turn(-30, 40).as_quat()))
    return part, *picks


def test_the_sketch_is_the_rim_seen_from_above(doc, pin):
    part, edge, face = pin
    for picks in (face, edge):
        made = mash.make_calculation(doc, ID, picks)
        assert poses(made.result)[0] == pytest.approx([-30, 40])
    (sketch,) = made.build()
    circle = part.getSubObject(edge[0][1])
    for point in circle.discretize(9):
        seen = Part.Vertex(V(point.x, point.y, circle.Curve.Center.z))
        assert sketch.Shape.distToShape(seen)[0] < 1e-6
    part.Placement = FreeCAD.Placement()
    doc.recompute()
    assert made.result.tilt == 0 and isinstance(sketch.Geometry[0], Part.Circle)


def test_a_face_or_an_edge_gives_the_viewing_direction(doc, pin):
    part, edge, _ = pin
    table = box(doc, "Table", (50, 50, 5))
    top, side = plane(table, z=5), plane(table, x=0)
    upright = edges(table, lambda e: lies_at(e, x=0) and lies_at(e, y=0))
    table.Placement = FreeCAD.Placement(V(1, 2, 3), FreeCAD.Rotation(V(1, 0, 0), 25))
    part.Placement = table.Placement * part.Placement
    for picks in (top + edge, edge + upright):
        assert poses(mash.make_calculation(doc, ID, picks).result)[0] == pytest.approx([-30, 40])
    part.Placement = table.Placement
    for picks, words in ((edge + side, "edge-on"), (top, "No rim"), (edge + top + side, "clear")):
        with pytest.raises(mash.InputError, match=words):
            mash.make_calculation(doc, ID, picks)
