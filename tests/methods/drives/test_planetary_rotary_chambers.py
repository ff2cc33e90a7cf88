"""The planetary rotary machine: the article's table, invariants, and the solids that it builds."""

import math

import FreeCAD
import numpy as np
import pytest
from scipy.spatial import cKDTree

import freecad_mash as mash
from freecad_mash import library
from tests.support.models import V, add, tube

ID = "planetary-rotary-chambers"
DWELL = {"rotor_teeth": 104, "stator_teeth": 104, "retention_angle": 32, "dwell": True}
#: M, N, the article's ratio by drawing, and the ratio by an independent integration.
TABLE = [
    *[(1, 3, 1.9, 1.92), (2, 4, 2.35, 2.28), (4, 6, 2.5, 2.51), (6, 8, 2.55, 2.58)],
    *[(8, 10, 2.55, 2.61), (1, 2, 3.45, 3.34), (2, 3, 3.9, 3.86), (3, 4, 4.05, 4.03)],
    *[(4, 5, 4.15, 4.10), (5, 6, 4.15, 4.14), (9, 10, 3.95, 4.19), (1, 1, 3.2, 3.07)],
    *[(2, 2, 3.5, 3.30), (3, 3, 3.75, 3.56)],
]


def inputs(m, n, **others):
    return {"rotor_waves": m, "stator_waves": n, "module": 1} | others


def scheme(m, n, **others):
    return library.calculate(ID, **inputs(m, n, **others))


@pytest.mark.parametrize(("m", "n", "drawn", "integrated"), TABLE)
def test_it_meets_the_articles_table(m, n, drawn, integrated):
    found = scheme(m, n)
    assert found.volume_ratio == pytest.approx(integrated, abs=0.006)
    assert found.volume_ratio == pytest.approx(drawn, rel=0.062)
    angle = 42.25 * (n - m) if n > m else 8.45 * m
    assert found.closing_angle == pytest.approx(angle, rel=1e-3)
    assert found.tips_can_close == (n - m < 2) and not found.warnings
    assert (found.tip_gap == pytest.approx(0.583)) == found.tips_can_close


def test_the_ratio_does_not_depend_on_the_module():
    small, large = scheme(3, 4, face_width=5), scheme(3, 4, module=3, face_width=15)
    assert large.volume_ratio == pytest.approx(small.volume_ratio)
    assert large.displacement == pytest.approx(27 * small.displacement)


def test_without_waves_the_chambers_share_an_annulus():
    found, mean, rolling = scheme(4, 6, retention_angle=0, face_width=10), 27, 5.4
    assert found.volume_ratio == 1 and found.displacement == 0
    annulus = 4 * math.pi * mean * rolling
    assert found.largest_chamber_area == pytest.approx(annulus / 10 - math.pi * rolling**2)


def test_dwells_stay_under_their_ideal():
    assert scheme(1, 1, **DWELL).volume_ratio == pytest.approx(6.10, abs=0.005)
    fine = scheme(1, 1, **DWELL | {"satellite_teeth": 20, "rotor_teeth": 208, "stator_teeth": 208})
    assert (fine.volume_ratio, fine.ideal_volume_ratio) == pytest.approx((9.6, 16), abs=0.05)
    plain = scheme(2, 2)
    steepest = scheme(2, 2, dwell=True, retention_angle=plain.closing_angle)
    assert steepest.volume_ratio == pytest.approx(plain.volume_ratio)
    assert "transition_fraction" not in plain and "displacement" not in plain


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (inputs(3, 2), "rotor_waves is 3"),
        (inputs(4, 6, rotor_teeth=44), "stator_teeth is missing"),
        (inputs(4, 6, rotor_teeth=44, stator_teeth=65), "Make it 66"),
        (inputs(3, 4, dwell=True), "dwell needs rotor_waves equal"),
        (inputs(2, 2, dwell=True, retention_angle=10), "dwell needs tips"),
        (inputs(2, 2, satellite_shift=-4), "satellite_shift"),
    ],
)
def test_what_does_not_fit_is_refused(given, message):
    with pytest.raises(mash.InputError, match=message):
        library.calculate(ID, **given)


@pytest.mark.parametrize(("n", "has_chambers"), [(5, True), (6, False)])
def test_crowded_satellites_are_reported_and_not_built(doc, n, has_chambers):
    made = mash.make_calculation(doc, ID, **inputs(2, n, face_width=5))
    assert ("volume_ratio" in made.result) == has_chambers and not made.result.tips_can_close
    assert "satellites overlap" in made.result.warnings[0]
    assert made.result.verdicts()[-1].passed is False
    with pytest.raises(mash.InputError, match="nothing to build"):
        made.build()


def pitch_points(shape, wire):
    side = next(face for face in shape.Faces if type(face.Surface).__name__ == "Plane")
    edges = sorted(side.Wires, key=lambda each: each.BoundBox.DiagonalLength)[wire].Edges
    return np.array([(p.x, p.y) for edge in edges for p in edge.discretize(401)])


@pytest.mark.parametrize(
    "given",
    [
        inputs(4, 6, rotor_teeth=44, stator_teeth=66),
        inputs(1, 3, module=0.3),
        pytest.param(inputs(3, 4, module=5, satellite_teeth=12), marks=pytest.mark.slow),
        inputs(1, 1),
        inputs(2, 2, **DWELL),
        inputs(2, 3, retention_angle=0),
        pytest.param(inputs(9, 10, module=2), marks=pytest.mark.slow),
    ],
)
def test_the_built_parts_have_their_sizes_and_touch(doc, given):
    made = mash.make_calculation(doc, ID, **given, face_width=7)
    found, module = made.result, given["module"]
    rotor, stator, satellites = (obj.Shape for obj in made.build())
    largest, smallest = (obj.Shape for obj in made.build("largest chamber", "smallest chamber"))
    assert all(s.ShapeType == "Solid" and s.isValid() for s in (rotor, stator, largest, smallest))
    assert largest.Volume == pytest.approx(7 * found.largest_chamber_area, rel=2e-4)
    assert smallest.Volume == pytest.approx(1e3 * found.residual_volume, rel=2e-4)
    rolling = module * (given.get("satellite_teeth", 10) + 0.8) / 2
    volumes = [satellite.Volume for satellite in satellites.Solids]
    assert volumes == pytest.approx([7 * math.pi * rolling**2] * found.satellite_count)
    centres = np.array([satellite.CenterOfMass for satellite in satellites.Solids])[:, :2]
    inner, outer = pitch_points(rotor, 0), pitch_points(stator, 0)
    for points in (inner, outer):
        assert cKDTree(points).query(centres)[0] == pytest.approx(rolling, abs=5e-3 * module)
    crest, trough = np.hypot(*inner.T).max(), np.hypot(*outer.T).min()
    assert trough - crest - 2 * module == pytest.approx(found.tip_gap, abs=1e-4 * module)
    swing = np.ptp(np.hypot(*outer.T))
    assert swing / (trough + crest) == pytest.approx(found.wave_steepness, abs=1e-6)
    if given["rotor_waves"] == given["stator_waves"]:  # then every chamber is an extreme one
        whole = 7 * math.pi * np.hypot(*pitch_points(stator, 1)[0]) ** 2
        parts = stator.Volume + rotor.Volume + sum(volumes)
        chambers = given["rotor_waves"] * (largest.Volume + smallest.Volume)
        assert whole - parts == pytest.approx(chambers, rel=2e-4)


def test_a_moved_solid_gives_the_width_and_the_place(doc):
    blank = add(doc, "Blank", tube(20, 4, 12))
    blank.Placement = FreeCAD.Placement(V(40, 5, -9), V(3, 1, 1), 70)
    doc.recompute()
    made = mash.make_calculation(doc, ID, blank, **inputs(2, 2))
    assert made.result.displacement == pytest.approx(scheme(2, 2, face_width=12).displacement)
    rotor = made.build("rotor")[0].Shape
    assert rotor.CenterOfMass.distanceToPoint(blank.Shape.CenterOfMass) < 1e-3
    assert rotor.common(blank.Shape).Volume == pytest.approx(blank.Shape.Volume)


def test_without_a_width_it_builds_a_sketch(doc):
    (sketch,) = mash.make_calculation(doc, ID, **inputs(2, 2, **DWELL)).build()
    assert sketch.isValid() and [wire.isClosed() for wire in sketch.Shape.Wires] == [True] * 6
