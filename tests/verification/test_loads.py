"""Heat, spin and the loads that vary over a face."""

import numpy as np
import Part
import pytest
from pytest import approx

import freecad_mash as mash
from tests.support.models import V, add, box, cylinder, edges, lies_at, plane, study_of, tube


def test_nafems_le11(doc, figure):
    def arc(radius, height):
        angle = np.arcsin(height / radius)
        return Part.Arc(
            *(V(np.cos(a), 0, np.sin(a)) * radius for a in (0, angle / 2, angle))
        ).toShape()

    inner, outer = arc(1000, 707.107), arc(1400, 707.107)
    tops = [V(707.107, 0, 1797.107), V(1000, 0, 1797.107), V(1000, 0, 1397.107)]
    upper = Part.makePolygon([inner.Vertexes[1].Point, *tops, outer.Vertexes[1].Point])
    outline = Part.Wire([inner, *upper.Edges, outer, Part.makeLine((1400, 0, 0), (1000, 0, 0))])
    body = add(doc, "Body", Part.Face(outline).revolve(V(), V(0, 0, 1), 90))
    study = study_of(doc, body, material=mash.Material(210e3, 0.3, expansion=2.3e-4))
    study.slide(
        [ref for at in ({"x": 0}, {"y": 0}, {"z": 0}, {"z": 1797.107}) for ref in plane(body, **at)]
    )
    study.heat("(sqrt(x**2 + y**2) + z) / 1000")
    study.refine(edges(body, lambda e: lies_at(e, z=0) and abs(e.Length - 500 * np.pi) < 1), 50)
    figure("LE11 stress", study.solve(170).stress_at((1000, 0, 0))[2], -105, 0.02)


def test_spinning_disc(doc, figure):
    """A free thin annulus, on a skew axis."""
    axis, centre = np.array([2, -1, 2]) / 3, np.array([5, 6, 7])
    disc = add(doc, "Disc", tube(100, 25, 4, centre, axis))
    study = study_of(doc, disc)
    study.spin("3000 rpm", centre, axis)
    study.refine(cylinder(disc, 25), 4)
    result = study.solve(12)
    scale = 7850e-12 * (100 * np.pi) ** 2
    bore = centre + 2 * axis + 25 * np.array([1, 2, 0]) / 5**0.5
    hoop = scale / 4 * (3.3 * 100**2 + 0.7 * 25**2)
    figure("Spinning disc, hoop stress", result.principal_stresses_at(bore)[0], hoop, 0.01)


def test_pressure_that_varies(doc):
    wall = box(doc, "Wall", (10, 20, 60))
    study = study_of(doc, wall)
    study.fix(plane(wall, z=0))
    study.pressure(plane(wall, x=0), "0.5 * (1 - Z / 60)")
    (support,) = study.solve(10).summary()["supports"]
    assert support["force"] == approx((-300, 0, 0), abs=1e-3)
    assert support["moment"][1] == approx(-300 * 20)


def test_traction_that_varies(doc):
    """A rod pulled along by the shear τ = 3 z / L carries σ = 3 (L² − z²) / (L r)."""
    rod = add(doc, "Rod", tube(5, 0, 100))
    study = study_of(doc, rod)
    study.fix(plane(rod, z=0))
    study.traction(cylinder(rod, 5), (0, 0, "3 * z / 100"))
    result = study.solve(4)
    pull = np.pi * 5 * 300
    assert result.summary()["supports"][0]["force"] == approx((0, 0, -pull), abs=1e-3 * pull)
    assert result.stress_at((3.5, 0, 50))[2] == approx(45, rel=0.01)
    assert result.stress_at((5, 0, 50))[5] == approx(1.5, rel=0.05)


def test_tractions_add_up_over_steps_and_are_checked(doc):
    """The shear τ = 0.8 r round the end of a shaft is that of torsion."""
    shaft = add(doc, "Shaft", tube(5, 0, 20))
    study = study_of(doc, shaft)
    study.fix(plane(shaft, z=0))
    study.traction(plane(shaft, z=20), ("-0.8 * y", "0.8 * x", 0))
    study.step()
    pull = study.traction(plane(shaft, z=20), (0, 0, "500 kPa"))
    result = study.solve(3)
    assert result.summary()["loads"][0]["moment"][2] == approx(0.8 * np.pi * 5**4 / 2, rel=1e-3)
    assert result.stress_at((4, 0, 15)) == approx((0, 0, 0.5, 0, 3.2, 0), abs=0.02)
    for bad, cause in [("z", "three components"), ((0, "2 * z + w", 0), "along y uses 'w'")]:
        with pytest.raises(mash.InputError, match=cause):
            pull.edit(plane(shaft, z=20), bad)
    pull.object.FormulaX = "sqrt(x)"
    with pytest.raises(mash.InputError, match=r"along x.*no finite value"):
        study.solve()


def test_bearing_load_presses_on_half_the_bore(doc):
    lug = add(doc, "Lug", tube(30, 10, 4))
    study = study_of(doc, lug)
    study.fix(cylinder(lug, 30))
    study.bearing(cylinder(lug, 10), (0, 1000, 0))
    study.refine(cylinder(lug, 10), 1.5)
    result = study.solve(5)
    assert result.summary()["loads"][0]["force"] == approx((0, 1000, 0), abs=1e-6)
    peak = 2 * 1000 / (np.pi * 10 * 4)
    assert result.stress_at((0, 10, 2))[1] == approx(-peak, rel=0.03)
    assert result.stress_at((0, -10, 2))[1] == approx(0, abs=0.03 * peak)
    with pytest.raises(mash.InputError, match="parallel cylinders"):
        study.bearing(plane(lug, z=0), (0, 1, 0))


def test_remote_force_stands_for_the_missing_length(doc):
    stub = box(doc, "Stub", (40, 10, 10))
    study = study_of(doc, stub)
    study.fix(plane(stub, x=0))
    study.remote_force(plane(stub, x=40), (0, 0, -100), (200, 5, 5))
    result = study.solve(4)
    assert result.summary()["supports"][0]["moment"] == approx((500, -20000, 0), abs=0.01)
    assert result.stress_at((25, 5, 10))[0] == approx(100 * 175 * 6 / 1000, rel=0.005)


def test_balanced_loads_on_round_faces_do_not_drive_a_free_body(doc):
    ring = add(doc, "Ring", tube(20, 10, 15))
    study = study_of(doc, ring)
    study.slide(cylinder(ring, 20))
    study.force(cylinder(ring, 10), (700, 300, 0))
    study.pressure(cylinder(ring, 10), 50)
    study.refine(edges(ring, lambda edge: lies_at(edge, z=0) and edge.Length < 70), 3)
    assert study.solve(7).summary()["supports"][0]["force"] == approx((-700, -300, 0), abs=0.5)


def test_later_spin_is_a_total(doc):
    arm = box(doc, "Arm", (100, 10, 10), (0, -5, -5))
    study = study_of(doc, arm)
    study.slide(plane(arm, x=0))
    study.spin(3000)
    study.step()
    study.spin(6000)
    pull = 7850e-12 * 1e4 * 50 * (200 * np.pi) ** 2
    assert study.solve(20).summary()["supports"][0]["force"][0] == approx(-pull)
