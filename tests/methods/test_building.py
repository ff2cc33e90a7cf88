"""Every recipe of `methods.frame.solids`, against closed forms."""

import math

import FreeCAD
import numpy as np
import pytest

from freecad_mash.document.calculations.building import make
from freecad_mash.document.calculations.selection import Selection
from freecad_mash.errors import SolveError
from freecad_mash.methods.frame import MM, SI, Axes
from freecad_mash.methods.frame.solids import (
    Arc,
    Circle,
    Common,
    Copy,
    Cut,
    Ellipse,
    Fused,
    Loft,
    Piece,
    Prism,
    Revolved,
    Set,
    Sketch,
    Spline,
    Straight,
    cylinder,
)
from tests.support.models import V, box

PI = math.pi
TURN = np.linspace(0, 2 * PI, 48, endpoint=False)
RING = np.column_stack([np.cos(TURN), np.sin(TURN)])
SYSTEMS = pytest.mark.parametrize("system", [MM, SI], ids=["MM", "SI"])


def rectangle(x0, x1, y0, y1, u=1.0):
    return [Straight(u * np.array([(x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)]))]


def slanted(u):
    return Axes(u * np.array([30, -20, 10]), (1, 2, 2), (2, 1, -2))


def recipes(u, axes):
    """Name: recipe, volume in mm³ and local centroid in mm. `u` is 1 mm in the system."""

    def block(x0, x1):
        return Prism(rectangle(x0, x1, 0, 2, u), 3 * u, axes)

    def dome(side):
        ends = u * np.array([(-3, 0), (3, 0)])
        return [Straight(ends), Arc(ends[1], (0, 3 * side * u), ends[0])]

    square, raised = rectangle(-2, 2, -2, 2, u), axes.moved(z=6 * u)
    x = np.linspace(-1, 1, 41)
    arch = [Spline(u * np.column_stack([x, 1 - x**2])), Straight([(u, 0), (-u, 0)])]
    rounds = [([Circle(r * u)], axes.moved(z=z * u)) for r, z in ((1, 0), (2, 3), (1, 6))]
    quarter = 4 / PI * 14 / 9  # each coordinate of the centroid of a quarter of the ring 2..4
    return {
        "block": (block(1, 5), 24, (3, 1, 1.5)),
        "clockwise": (block(5, 1), 24, (3, 1, 1.5)),
        "downwards": (Prism(square, -2 * u, axes), 32, (0, 0, -1)),
        "cylinder": (cylinder(2 * u, 5 * u, axes), 20 * PI, (0, 0, 2.5)),
        "arc": (Prism(dome(1), u, axes), 4.5 * PI, (0, 4 / PI, 0.5)),
        "clockwise arc": (Prism(dome(-1), u, axes), 4.5 * PI, (0, -4 / PI, 0.5)),
        "ellipse": (Prism([Ellipse(3 * u, u, (u, 2 * u), 0.5)], u, axes), 3 * PI, (1, 2, 0.5)),
        "tall ellipse": (Prism([Ellipse(u, 3 * u)], u, axes), 3 * PI, (0, 0, 0.5)),
        "spline": (Prism([Spline(2 * u * RING, True)], u, axes), 4 * PI, (0, 0, 0.5)),
        "spline with its first point again": (
            Prism([Spline(2 * u * RING[[*range(48), 0]], True)], u, axes),
            4 * PI,
            (0, 0, 0.5),
        ),
        "open spline": (Prism(arch, u, axes), 4 / 3, (0, 0.4, 0.5)),
        "holes": (
            Prism(square, u, axes, [[Circle(u / 2, (u, 0))], [Circle(u / 2, (-u, 0))]]),
            16 - PI / 2,
            (0, 0, 0.5),
        ),
        "hole over the edge": (
            Prism(square, u, axes, [rectangle(1, 3, -3, 3, u)]),
            12,
            (-0.5, 0, 0.5),
        ),
        "ring": (Revolved(rectangle(2, 4, 1, 3, u), axes), 24 * PI, (0, 0, 2)),
        "clockwise ring": (Revolved(rectangle(4, 2, 1, 3, u), axes), 24 * PI, (0, 0, 2)),
        "shaft": (Revolved(rectangle(0, 2, 0, 3, u), axes), 12 * PI, (0, 0, 1.5)),
        "torus": (Revolved([Circle(u, (3 * u, u))], axes), 6 * PI**2, (0, 0, 1)),
        "sector": (Revolved(rectangle(2, 4, 1, 3, u), axes, PI / 2), 6 * PI, (quarter, quarter, 2)),
        "sector backwards": (
            Revolved(rectangle(2, 4, 1, 3, u), axes, -PI / 2),
            6 * PI,
            (quarter, -quarter, 2),
        ),
        "frustum": (
            Loft([(square, axes), (rectangle(-1, 1, -1, 1, u), raised)]),
            56,
            (0, 0, 33 / 14),
        ),
        "loft downwards": (Loft([(square, raised), (square, axes)]), 96, (0, 0, 3)),
        "ruled loft": (Loft(rounds, ruled=True), 14 * PI, (0, 0, 3)),
        "smooth loft": (Loft(rounds), 17.2 * PI, (0, 0, 3)),
        "cut": (Cut(block(0, 5), [block(-1, 1), block(4, 6)]), 18, (2.5, 1, 1.5)),
        "cut in two": (Cut(block(0, 5), [block(2, 3)]), 24, (2.5, 1, 1.5)),
        "cut by nothing": (Cut(block(0, 5), []), 30, (2.5, 1, 1.5)),
        "cut by an overlapping set": (
            Cut(block(0, 5), [Set([block(2, 4), block(3, 6)])]),
            12,
            (1, 1, 1.5),
        ),
        "fused": (Fused([block(0, 2), block(1, 3), block(3, 4)]), 24, (2, 1, 1.5)),
        "fused alone": (Fused([block(0, 2)]), 12, (1, 1, 1.5)),
        "common": (Common([block(0, 4), block(1, 5), block(2, 6)]), 12, (3, 1, 1.5)),
        "set": (Set([block(0, 1), block(3, 4)]), 12, (2, 1, 1.5)),
        "set of one": (Set([block(3, 4)]), 6, (3.5, 1, 1.5)),
    }


def built(doc, recipe, system=MM):
    made = make(Piece("Piece", recipe), system)
    obj = doc.addObject(made.type, "Piece")
    made.put(obj)
    doc.recompute()
    return obj


def measures(shape):
    volumes = [solid.Volume for solid in shape.Solids]
    return sum(volumes), np.average([s.CenterOfMass for s in shape.Solids], 0, volumes)


@SYSTEMS
def test_solids_have_their_volume_and_place(doc, system):
    u, wrong = system.of(1.0, "mm"), {}
    for name, (recipe, volume, centre) in recipes(u, slanted(u)).items():
        try:
            shape = built(doc, recipe, system).Shape
        except SolveError:
            wrong[name] = "refused"
            continue
        found, centroid = measures(shape)
        if abs(found / volume - 1) > 1e-4 or abs(slanted(1).local(centroid) - centre).max() > 1e-3:
            wrong[name] = found, slanted(1).local(centroid)
    assert not wrong


def test_faces_stay_planes_and_cylinders(doc):
    tube = Prism([Circle(3)], 2, slanted(1), [[Circle(1)]])
    for recipe in (tube, Revolved(rectangle(1, 3, 0, 2), slanted(1))):
        kinds = sorted(type(face.Surface).__name__ for face in built(doc, recipe).Shape.Faces)
        assert kinds == ["Cylinder", "Cylinder", "Plane", "Plane"]
    halves = [Prism(rectangle(x, x + 1, 0, 1), 1) for x in (0, 1)]
    assert len(built(doc, Fused(halves)).Shape.Faces) == 6


@pytest.mark.parametrize(("major", "minor"), [(3, 1), (1, 3), (2, 2)])
def test_an_ellipse_lies_along_its_angle(doc, major, minor):
    shape = built(doc, Prism([Ellipse(major, minor, (5, 1), 0.6)], 1)).Shape
    x, y, _ = Axes().moved(5, 1, turn=0.6).local(shape.Edges[-1].discretize(12)).T
    assert (x / major) ** 2 + (y / minor) ** 2 == pytest.approx(1)


def test_the_volume_of_a_wavy_spline_is_measured_truly(doc):
    turn = np.linspace(0, 2 * PI, 800, endpoint=False)
    radius = 50 + 2 * np.cos(40 * turn)
    points = np.column_stack([radius * np.cos(turn), radius * np.sin(turn)])
    shape = built(doc, Prism([Spline(points, True, pieces=80)], 10)).Shape
    assert len(shape.Faces) == 82
    assert shape.Volume == pytest.approx(10 * PI * (50**2 + 2), rel=1e-4)


@SYSTEMS
@pytest.mark.parametrize("linked", [False, True])
def test_a_copy_is_where_the_part_is_seen(doc, system, linked):
    part, group = box(doc, "Part", (2, 4, 6)), doc.addObject("App::Part", "Group")
    part.Placement = FreeCAD.Placement(V(10, 0, 0), V(0, 0, 1), 90)
    group.addObject(part)
    group.Placement = FreeCAD.Placement(V(0, 0, 100), V(1, 0, 0), 90)
    seen, picked = np.array([8, -3, 101]), group
    if linked:
        picked = doc.addObject("App::Link", "Link")
        picked.setLink(group)
        picked.Placement = FreeCAD.Placement(V(0, 50, 0), V(0, 0, 1), 180)
        seen = np.array([-8, 49, 3])
    doc.recompute()
    (copy,) = map(Copy, Selection.of(doc, picked).picked(system).parts)
    volume, centroid = measures(built(doc, copy, system).Shape)
    assert volume == pytest.approx(48) and centroid == pytest.approx(seen)
    u = system.of(1.0, "mm")
    drilled = Cut(copy, [cylinder(u / 2, u, Axes(u * (seen - (0, 0, 0.5))))])
    assert built(doc, drilled, system).Shape.Volume == pytest.approx(48 - PI / 4)
    assert part.Shape.Volume == pytest.approx(48) and part.Placement.Base == V(10, 0, 0)


@SYSTEMS
def test_a_sketch_takes_each_segment(doc, system):
    u = system.of(1.0, "mm")
    segments = [
        (Straight(u * np.array([(0, 0), (3, 0), (3, 0), (3, 4)])), 7, (33 / 14, 8 / 7)),
        (Arc((3 * u, 0), (0, 3 * u), (-3 * u, 0)), 3 * PI, (0, 6 / PI)),
        (Arc((-3 * u, 0), (0, 3 * u), (3 * u, 0)), 3 * PI, (0, 6 / PI)),
        (Circle(2 * u, (u, 5 * u)), 4 * PI, (1, 5)),
        (Ellipse(2 * u, u, (u, 5 * u), 1), 9.688448, (1, 5)),
        (Spline(2 * u * RING, True), 4 * PI, (0, 0)),
        (Spline(2 * u * RING, True, pieces=4), 4 * PI, (0, 0)),
        (Spline(2 * u * RING[:25]), 2 * PI, (0, 4 / PI)),
    ]
    for segment, length, centre in segments:
        sketch = built(doc, Sketch([segment], slanted(u)), system)
        assert sketch.isValid() and sketch.TypeId == "Sketcher::SketchObject"
        lengths = [edge.Length for edge in sketch.Shape.Edges]
        centroid = np.average([edge.CenterOfMass for edge in sketch.Shape.Edges], 0, lengths)
        assert sum(lengths) == pytest.approx(length, rel=1e-3), segment
        assert slanted(1).local(centroid) == pytest.approx((*centre, 0), abs=5e-3), segment


def test_a_piece_is_replaced_in_place(doc):
    solid, sketch = built(doc, cylinder(1, 2, Axes())), built(doc, Sketch([Circle(1)]))
    solid.Placement.Base = V(7, 0, 0)
    make(Piece("Piece", cylinder(2, 2, Axes((0, 1, 0)))), MM).put(solid)
    make(Piece("Piece", Sketch(rectangle(0, 1, 0, 1))), MM).put(sketch)
    volume, centroid = measures(solid.Shape)
    assert volume == pytest.approx(8 * PI) and centroid == pytest.approx((7, 1, 1))
    assert len(sketch.Geometry) == 4


BAD = {
    "crossing": Prism([Straight([(0, 0), (3, 3), (3, 0), (0, 1), (0, 0)])], 1),
    "open": Prism([Straight([(0, 0), (3, 0), (3, 3)])], 1),
    "in two": Prism([*rectangle(0, 1, 0, 1), *rectangle(2, 3, 0, 1)], 1),
    "no outline": Prism([], 1),
    "flat": Prism([Circle(1)], 0),
    "no radius": Prism([Circle(0)], 1),
    "not a number": Prism([Circle(1)], math.nan),
    "infinite point": Prism([Spline([(0, 0), (1, 0), (math.inf, 1)], True)], 1),
    "no axis": Prism([Circle(1)], 1, Axes(x=(0, 0, 1))),
    "straight arc": Sketch([Arc((0, 0), (1, 0), (2, 0))]),
    "empty sketch": Sketch([]),
    "all hole": Prism([Circle(1)], 1, holes=[[Circle(2)]]),
    "across the axis": Revolved(rectangle(-1, 2, 0, 1)),
    "all cut": Cut(cylinder(1, 1, Axes()), [cylinder(2, 1, Axes())]),
    "apart": Common([cylinder(1, 1, Axes()), cylinder(1, 1, Axes((5, 0, 0)))]),
    "one section": Loft([([Circle(1)], Axes())]),
    "empty set": Set([]),
    "nothing fused": Fused([]),
    "nothing in common": Common([]),
}


@pytest.mark.parametrize("recipe", BAD.values(), ids=BAD)
def test_what_cannot_be_built_is_refused(recipe):
    with np.errstate(all="ignore"), pytest.raises(SolveError, match="Nut cannot be built"):
        make(Piece("Nut", recipe), MM)
