"""What a method sees of picked geometry, wherever the part is and in either system of units."""

import math
from dataclasses import dataclass
from typing import Any

import FreeCAD
import numpy as np
import Part
import pytest

import freecad_mash as mash
from freecad_mash.document.calculations.building import make
from freecad_mash.document.calculations.integrals import solid_moments
from freecad_mash.document.calculations.selection import Selection
from freecad_mash.methods.frame import MM, SI, Axes, solids
from tests.support.models import V, add, cylinder, edges, faces, plane, surface, tube, vertex

OWN = FreeCAD.Placement(V(11, -7, 23), FreeCAD.Rotation(V(1, 2, 3), 50))
OUTER = FreeCAD.Placement(V(-40, 90, 5), FreeCAD.Rotation(V(-2, 1, 0.5), 115))


def near(value, slack=1e-7):
    return pytest.approx(np.array(value, float)[()], abs=slack, rel=1e-9)


@dataclass
class Scene:
    """Puts parts somewhere, and turns what is picked there back into their own coordinates."""

    doc: Any
    way: str
    system: Any

    def __post_init__(self):
        self.placement = {"in place": FreeCAD.Placement(), "moved": OWN, "linked": OUTER}.get(
            self.way, OUTER.multiply(OWN)
        )
        self.turn = np.reshape(self.placement.toMatrix().A, (4, 4))[:3, :3]
        self.seen = {}

    def show(self, obj):
        """The top object and the path by which `obj` is seen."""
        top, path = obj, ""
        if self.way != "in place":
            obj.Placement = OWN.multiply(obj.Placement)
        if "nested" in self.way:
            top, path = self.doc.addObject("App::Part", "Group"), f"{obj.Name}."
            top.addObject(obj)
            top.Placement = OUTER if self.way == "nested" else OWN
        if "linked" in self.way:
            link = self.doc.addObject("App::Link", "Link")
            link.LinkedObject, link.Placement, top = top, OUTER, link
        return top, path

    def pick(self, *refs):
        """`refs` are (object, element), with "" for the whole of it."""
        for obj, _ in refs:
            if obj not in self.seen:
                self.seen[obj] = self.show(obj)
        picks = [(self.seen[obj][0], self.seen[obj][1] + name) for obj, name in refs]
        return Selection.of(self.doc, picks).picked(self.system)

    def face(self, shape, find):
        return self.pick(find(add(self.doc, "Shape", shape))[0]).faces[0]

    def part(self, shape):
        return self.pick((add(self.doc, "Shape", shape), "")).parts[0]

    def mm(self, value, power=1):
        return self.system.to(np.array(value, float), f"mm**{power}")

    def point(self, seen):
        return (self.mm(seen) - np.array(self.placement.Base)) @ self.turn

    def way_of(self, seen):
        return np.array(seen) @ self.turn


@pytest.fixture(
    params=[
        ("in place", MM),
        ("moved", SI),
        ("linked", MM),
        ("nested", MM),
        ("nested and linked", SI),
    ],
    ids=lambda each: each[0],
)
def scene(request, doc):
    return Scene(doc, *request.param)


def enclosed_volume(scene, facets):
    """Positive if the triangles face outwards."""
    return np.linalg.det(scene.point(facets.points)[facets.triangles]).sum() / 6


def test_a_flat_face(scene):
    ring = add(scene.doc, "Ring", tube(20, 8, 30))
    bottom, top = scene.pick(*plane(ring, z=0), *plane(ring, z=30)).faces
    assert (top.kind, top.radius, top.minor_radius, top.half_angle) == ("plane", 0, 0, 0)
    assert ".Face" in top.label and top.part == bottom.part and top.coaxial(bottom)
    assert scene.mm(top.area, 2) == near(math.pi * (400 - 64))
    assert scene.point([top.centroid, top.axes.origin]) == near([(0, 0, 30)] * 2)
    assert scene.way_of([bottom.axes.rows[2], top.axes.rows[2]]) == near([(0, 0, -1), (0, 0, 1)])
    assert scene.mm(top.span) == near((0, 0)) and scene.mm(top.radii) == near((8, 20))
    x, y, z = scene.point(top.point)
    assert 8 < math.hypot(x, y) < 20 and z == near(30)
    assert sorted(scene.mm([edge.radius for edge in top.edges])) == near([8, 20])
    assert np.hypot(*scene.point(top.outline).T[:2]) == near(20)
    for face in (bottom, top):
        a, b, c = face.facets.points[face.facets.triangles].transpose(1, 0, 2)
        areas = np.cross(b - a, c - a) @ face.axes.rows[2] / 2
        assert areas.min() > 0 and areas.sum() == pytest.approx(face.area, rel=0.02)


def test_an_outline_goes_round_in_order_and_keeps_its_corners(scene):
    block = Part.makeBox(40, 20, 5).cut(Part.makeCylinder(7, 5, V(40, 20, 0)))
    block = block.cut(Part.makeBox(3, 4, 5, V(10, 0, 0))).cut(tube(2, 0, 5, (25, 10, 0)))
    for z in (0, 5):
        face = scene.face(block, lambda obj, z=z: plane(obj, z=z))
        x, y, _ = scene.point(face.outline).T
        area = abs(x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2
        assert area == pytest.approx(800 - 12 - math.pi * 49 / 4, rel=2e-5)
        for corner in ((0, 0), (10, 0), (10, 4), (13, 4), (40, 13), (33, 20)):
            assert np.hypot(x - corner[0], y - corner[1]).min() < 1e-7


def test_cylinders(scene):
    ring = add(scene.doc, "Ring", tube(20, 8, 30).cut(tube(1, 0, 30, (14, 0, 0))))
    picked = scene.pick(*cylinder(ring, 20), *cylinder(ring, 8), *cylinder(ring, 1))
    outer, bore, hole = picked.faces
    assert picked.faces_of("cylinder", convex=False) == [bore, hole] and outer.convex
    assert scene.mm([outer.radius, bore.radius]) == near([20, 8])
    assert scene.mm(bore.radii) == near((8, 8))
    ends = scene.point(outer.axes.place(0, 0, outer.span))
    assert ends[ends[:, 2].argsort()] == near([(0, 0, 0), (0, 0, 30)])
    assert outer.coaxial(bore) and not outer.coaxial(hole)
    assert np.hypot(*scene.point(bore.point)[:2]) == near(8)
    assert sorted(edge.kind for edge in outer.edges) == ["circle", "circle", "line"]


def test_the_span_of_a_cylinder_that_is_cut_aslant(scene):
    slant = V(0.3, 0.4, 1)
    rod = tube(10, 0, 60).cut(Part.makeCylinder(50, 50, V(0, 0, 40), slant))
    low, high = scene.mm(scene.face(rod, lambda obj: cylinder(obj, 10)).span)
    assert high - low == near(45, 1e-4)


def test_the_label_of_a_pierced_face_is_on_it(scene):
    pierced = tube(10, 0, 30).cut(tube(4, 0, 20, (0, 0, 15), (-1, 0, 0)))
    face = scene.face(pierced, lambda obj: cylinder(obj, 10))
    assert pierced.Shells[0].distToShape(Part.Vertex(V(*scene.point(face.point))))[0] < 1e-6


def test_cones(scene):
    shape = Part.makeCone(20, 10, 20).cut(Part.makeCone(2, 7, 20))
    picked = scene.pick(*surface(add(scene.doc, "Cone", shape), "Cone"))
    (outer,), (seat,) = picked.faces_of("cone", True), picked.faces_of("cone", False)
    assert [outer.half_angle, seat.half_angle] == near(np.arctan([0.5, 0.25]))
    assert scene.point([outer.axes.origin, seat.axes.origin]) == near([(0, 0, 40), (0, 0, -8)])
    assert scene.way_of([outer.axes.rows[2], seat.axes.rows[2]]) == near([(0, 0, -1), (0, 0, 1)])
    assert scene.mm([outer.span, outer.radii]) == near([(20, 40), (10, 20)])
    assert outer.radius == 0 and outer.coaxial(seat)
    pointed = scene.face(Part.makeCone(5, 0, 10), lambda obj: surface(obj, "Cone"))
    assert scene.mm([pointed.span, pointed.radii]) == near([(0, 10), (0, 5)])
    assert len(pointed.edges) == 2


def test_a_ball(scene):
    ball = scene.face(Part.makeSphere(6, V(1, 2, 3)), lambda obj: surface(obj, "Sphere"))
    assert (ball.kind, ball.convex) == ("sphere", True) and scene.mm(ball.radius) == near(6)
    assert scene.point(ball.axes.origin) == near((1, 2, 3))
    assert scene.mm(ball.span) == near((-6, 6))
    assert np.linalg.norm(scene.point(ball.outline) - (1, 2, 3), axis=1) == near(6)


def test_a_spherical_seat_has_the_axis_of_its_rim(scene):
    """The kernel's own poles of this sphere lie across the seat."""
    block = Part.makeBox(20, 40, 40, V(6, -20, -20)).cut(Part.makeSphere(10))
    seat = scene.face(block, lambda obj: surface(obj, "Sphere"))
    assert not seat.convex and scene.way_of(seat.axes.rows[2]) == near((1, 0, 0))
    assert scene.mm(seat.span) == near((6, 10), 1e-5) and scene.mm(seat.radii[1]) == near(8)


def test_a_groove(scene):
    shaft = tube(20, 0, 30).cut(Part.makeTorus(21, 5, V(0, 0, 15)))
    groove = scene.face(shaft, lambda obj: surface(obj, "Toroid"))
    assert (groove.kind, groove.convex) == ("torus", False)
    assert scene.mm([groove.radius, groove.minor_radius]) == near([21, 5])
    assert scene.point(groove.axes.origin) == near((0, 0, 15))
    assert abs(scene.way_of(groove.axes.rows[2])) == near((0, 0, 1))
    ring = scene.face(Part.makeTorus(21, 5), lambda obj: surface(obj, "Toroid"))
    assert ring.convex and scene.mm([ring.span, ring.radii]) == near([(-5, 5), (16, 26)], 1e-5)


def test_splines_that_are_cylinders_planes_circles_and_lines(scene):
    rod = add(scene.doc, "Rod", tube(10, 0, 30).toNurbs())
    picked = scene.pick(*faces(rod, lambda face: True))
    (side,), ends = picked.faces_of("cylinder", True), picked.faces_of("plane")
    assert scene.mm([side.radius, np.ptp(side.span)]) == near([10, 30], 1e-5) and len(ends) == 2
    assert sorted(edge.kind for edge in side.edges) == ["circle", "circle", "line"]
    (rim,) = max(ends, key=lambda end: scene.point(end.centroid)[2]).edges
    assert scene.mm(rim.radius) == near(10) and scene.point(rim.centre) == near((0, 0, 30))
    assert abs(scene.way_of(rim.axis)) == near((0, 0, 1))


def test_a_free_form_face(scene):
    oval = Part.Face(Part.Wire(Part.Ellipse(V(), 9, 4).toShape())).extrude(V(0, 0, 5))
    side = scene.face(oval, lambda obj: faces(obj, lambda face: len(face.Edges) == 3))
    assert (side.kind, side.radius) == ("spline", 0)
    assert scene.point(side.axes.origin) == near((0, 0, 2.5), 0.02)
    assert sorted(edge.kind for edge in side.edges) == ["curve", "curve", "line"]


def test_edges_and_vertices(scene):
    sector = add(scene.doc, "Sector", tube(10, 0, 30, angle=90))
    arcs = edges(sector, lambda edge: abs(edge.Length - 5 * math.pi) < 1e-6)
    lines = edges(sector, lambda edge: abs(edge.Length - 30) < 1e-6)
    picked = scene.pick(*arcs, *lines, *vertex(sector, (10, 0, 30)))
    assert scene.point(picked.points) == near([(10, 0, 30)])
    assert [edge.kind for edge in picked.edges] == ["circle"] * 2 + ["line"] * 3
    for arc in picked.edges[:2]:
        assert scene.mm([arc.radius, arc.length]) == near([10, 5 * math.pi])
        assert scene.point(arc.centre)[:2] == near((0, 0)) and ".Edge" in arc.label
        assert abs(scene.way_of(arc.axis)) == near((0, 0, 1))
        assert np.linalg.norm(scene.mm(arc.points[-1] - arc.points[0])) == near(200**0.5)
    for line in picked.edges[2:]:
        assert line.radius == 0 and scene.point(line.centre)[2] == near(15)
        assert scene.mm(line.points[-1] - line.points[0]) == near(30 * line.axis)
        assert line.part == picked.edges[0].part


def test_a_part_of_two_solids(scene):
    boxes = [((10, 20, 30), (0, 0, 0)), ((4, 6, 8), (20, 30, -15))]
    part = scene.part(Part.Compound([Part.makeBox(*size, V(*at)) for size, at in boxes]))
    sizes, corners = np.array(boxes, float).transpose(1, 0, 2)
    volumes, centres = sizes.prod(axis=1), corners + sizes / 2
    centroid = volumes @ centres / volumes.sum()
    arms = centres - centroid
    second = np.diag(volumes @ sizes**2 / 12) + arms.T * volumes @ arms
    assert scene.mm(part.volume, 3) == near(6192) and scene.mm(part.area, 2) == near(2408)
    assert scene.point(part.centroid) == near(centroid)
    inertia = scene.turn.T @ scene.mm(part.inertia, 5) @ scene.turn
    assert inertia == near(np.trace(second) * np.eye(3) - second, 1e-4)
    assert enclosed_volume(scene, part.facets) == near(6192, 1e-2)
    assert len(part.faces) == 12 and all(face.part == part for face in part.faces)
    assert scene.point(part.axes.origin) == near((0, 0, 0))
    assert scene.way_of(part.axes.rows) == near(np.eye(3))


@pytest.mark.parametrize(
    "shape",
    [
        tube(20, 8, 30),
        Part.makeTorus(21, 5),
        Part.makeSphere(9).cut(Part.makeBox(20, 20, 20, V(3, -10, -10))),
        Part.makeCone(20, 0, 20).cut(tube(2, 0, 9, (0, 0, -1))),
    ],
    ids=["tube", "torus", "ball", "cone"],
)
def test_a_part_weighs_the_same_as_splines(doc, shape):
    scene = Scene(doc, "moved", MM)
    exact, splines = scene.part(shape), scene.part(shape.toNurbs())
    assert [splines.volume, splines.area] == pytest.approx([exact.volume, exact.area], rel=1e-5)
    assert splines.centroid == near(exact.centroid, 1e-4)
    assert splines.inertia == near(exact.inertia, 1e-5 * exact.inertia.max())


def test_a_small_radial_hole_shifts_the_centroid_by_its_first_moment(scene):
    way = np.array([math.cos(1.3), math.sin(1.3), 0])
    part = scene.part(tube(50, 0, 80).cut(tube(1, 0, 5, 49 * way + (0, 0, 15), way)))
    moment = scene.mm(part.volume, 3) * scene.point(part.centroid)[:2]
    assert moment == near(-math.pi / 2 * (50**2 - 1 / 4 - 49**2) * way[:2], 0.02)


def test_how_much_of_a_recipe_is_inside_a_part(scene):
    part = scene.part(tube(20, 8, 30))
    mm = scene.system.of(1.0, "mm")

    def share(x, z):
        return part.share_inside(
            solids.cylinder(2 * mm, 10 * mm, part.axes.moved(x * mm, 0, z * mm))
        )

    assert [share(14, 5), share(14, 27), share(0, 5), share(50, 5)] == near([1, 0.3, 0, 0])
    assert share(14, 0) == 1 and 0.99 < share(18.05, 5) < 1


def test_a_copy_is_where_the_part_is_seen(scene):
    part = scene.part(Part.makeBox(2, 4, 6))
    copy = make(solids.Piece("Copy", solids.Copy(part)), scene.system).shape
    assert np.array(copy.CenterOfMass) == near(scene.mm(part.centroid))
    assert copy.Placement.isIdentity()


def test_a_studys_material(scene):
    block, other = (add(scene.doc, name, Part.makeBox(1, 1, 1)) for name in ("Block", "Block1"))
    assert scene.pick((block, ""), (other, "")).parts[0].material is None
    study = mash.make_study(scene.doc)
    study.add_part(scene.seen[block][0], "cast iron")
    iron, none = (part.material for part in scene.pick((block, ""), (other, "")).parts)
    units = ("MPa", "", "kg/m**3", "1/K")
    assert list(map(scene.system.to, iron, units)) == pytest.approx([110e3, 0.26, 7200, 11e-6])
    assert iron.yield_strength is None and none is None


def test_where_a_ball_touches_a_roller(scene):
    roller = add(scene.doc, "Roller", tube(10, 0, 30))
    ball = add(scene.doc, "Ball", Part.makeSphere(4, V(0, 14, 12)))
    first, second = scene.pick(*cylinder(roller, 10), *surface(ball, "Sphere")).faces
    touch = first.touch(second)
    assert scene.point(touch.axes.origin) == near((0, 10, 12), 1e-5)
    assert abs(scene.way_of(touch.axes.rows)) == near([(1, 0, 0), (0, 0, 1), (0, 1, 0)], 1e-4)
    assert scene.mm(touch.bends, -1) == near([np.diag([0.1, 0]), np.diag([0.25, 0.25])], 1e-5)


def test_tolerances_on_a_face(scene):
    ring = add(scene.doc, "Ring", tube(20, 8, 30))
    (bore,), (outer,) = cylinder(ring, 8), cylinder(ring, 20)
    mash.tolerance(bore, upper=0.018, lower=0)
    with_one, without = scene.pick(bore, outer).faces
    (found,) = with_one.tolerances
    assert scene.mm([found.nominal, found.upper, found.lower]) == near([16, 0.018, 0])
    assert found.faces == [with_one] and not without.tolerances


def test_a_container_gives_each_appearance_once(doc):
    pin = add(doc, "Pin", tube(2, 0, 10))
    group, row = doc.addObject("App::Part", "Group"), doc.addObject("App::Link", "Row")
    row.LinkedObject, row.ShowElement, row.ElementCount = pin, False, 2
    row.PlacementList = [FreeCAD.Placement(V(x, 0, 0), FreeCAD.Rotation()) for x in (10, 20)]
    group.addObjects([pin, row])
    group.Placement.Base = V(0, 5, 0)
    picked = Selection.of(doc, [group, pin, (group, "Row.1.Face1")]).picked(MM)
    centroids = sorted(tuple(part.centroid.round(9)) for part in picked.parts)
    assert centroids == [(0, 5, 5), (10, 5, 5), (20, 5, 5)]
    assert picked.faces[0].part in picked.parts and picked.faces[0].part.centroid[0] == near(20)


@pytest.mark.parametrize("scale", [2, -1])
def test_a_scaled_or_mirrored_link(doc, scale):
    ring, link = add(doc, "Ring", tube(20, 8, 30)), doc.addObject("App::Link", "Link")
    link.LinkedObject, link.Placement, link.Scale = ring, OWN, scale
    names = [name for _, name in cylinder(ring, 8) + plane(ring, z=30)]
    picked = Selection.of(doc, [link, (link, names)]).picked(MM)
    (part,), (bore, end) = picked.parts, picked.faces
    assert part.volume == pytest.approx(abs(scale) ** 3 * ring.Shape.Volume)
    assert part.centroid == near(OWN.multVec(V(0, 0, 15 * scale)))
    assert bore.radius == near(8 * abs(scale)) and not bore.convex
    assert end.axes.rows[2] == near(OWN.Rotation.multVec(V(0, 0, np.sign(scale))))
    copy = make(solids.Piece("Copy", solids.Copy(part)), MM).shape
    assert solid_moments(copy).centroid == near(part.centroid)
    assert part.share_inside(solids.cylinder(1, 1, Axes(part.centroid))) == near(0)


def test_a_face_without_a_solid_has_no_volume(doc):
    sheet = add(doc, "Sheet", Part.makePlane(3, 4))
    (face,) = Selection.of(doc, (sheet, "Face1")).picked(MM).faces
    assert face.area == near(12)
    with pytest.raises(mash.InputError, match="Sheet has no solid"):
        _ = face.part.volume
