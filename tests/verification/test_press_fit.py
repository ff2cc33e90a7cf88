"""Press fits with form errors in 3D, against the plane solution and closed forms."""

import json

import numpy as np
import Part
import pytest
from pytest import approx

import freecad_mash as mash
from freecad_mash.solvers.fits import form
from freecad_mash.solvers.fits.plane import solve_plane
from freecad_mash.solvers.fits.rings import Ring
from freecad_mash.wording import force
from tests.support.models import V, add, cylinder, lame_pressure, plane, study_of, surface, tube

FLAT = mash.Material(210e3, 0, 7850, 12e-6, 355)
SHAFT = [(2, 2e-3, 0), (3, 1e-3, 40), (4, 8e-4, 100)]
BORE = [(2, 2e-3, 120), (3, 1e-3, 250), (4, 8e-4, 10)]
slow = pytest.mark.slow


def spectrum(rows):
    return form.spectrum_of((k, a, np.radians(phase)) for k, a, phase in rows)


def rings(doc, outer=18, inner=0, length=6, radius=10, material=FLAT, **place):
    shaft = add(doc, "Shaft", tube(radius, inner, length, **place))
    hub = add(doc, "Hub", tube(outer, radius, length, **place))
    study = study_of(doc, shaft, hub, material=material)
    return study, cylinder(shaft, radius), cylinder(hub, radius)


def solved(study, size=3):
    result = study.solve(element_size=size)
    return result, result.summary()["contacts"][0]


JOINTS = {
    "light fit": (40, 0, 4e-3, SHAFT, BORE, (0, 0, 1), (1, 0, 0)),
    "hollow, complete": (40, 12, 12e-3, SHAFT, BORE, (0, -1, 0), (1, 0, 0)),
    "thin ring, skew": (25, 0, 2e-3, [(3, 3e-3, 20), (5, 1e-3, 0)], [], (-3, 1, 2), (0, 1, 0)),
    "clearance, lobed": (40, 0, -1e-3, [(3, 3e-3, 70)], [(2, 1e-3, 0)], (1, 2, 3), (1, 0, 0)),
}


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=[slow] * (i > 0)) for i, name in enumerate(JOINTS)]
)
def test_form_errors_against_the_plane_solution(doc, figure, name):
    outer, inner, interference, shaft_form, bore_form, axis, start = JOINTS[name]
    axis, origin = np.array(axis) / np.linalg.norm(axis), np.array([5.0, -3, 8])
    study, seat, bore = rings(doc, outer, inner, 8, 20, at=origin, axis=axis)
    study.press_fit(seat, bore, interference, 0, shaft_form=shaft_form, bore_form=bore_form)
    result, fit = solved(study, 40 / 15)

    mismatch = form.difference(spectrum(shaft_form), spectrum(bore_form))
    parts = Ring(40, 2 * inner, 210e3, 0), Ring(40, 2 * outer, 210e3, 0)
    flat = solve_plane(*parts, interference, mismatch)
    figure(f"Form, {name}: mean pressure", fit["mean_pressure"], flat.mean_pressure, 0.01)
    figure(f"Form, {name}: peak pressure", fit["peak_pressure"], flat.peak_pressure, 0.05)
    share = float(flat.contact_share)
    figure(f"Form, {name}: contact share", fit["contact_share"], share, 0.05 / share)
    (outside,) = (face for face in fit["faces"] if face["part"] == "Hub")
    figure(f"Form, {name}: print-through", outside["roundness"], flat.hub.roundness, 0.02)
    assert outside["growth"] == approx(flat.hub.growth, rel=0.01)
    assert not fit["loose"] and result.verdicts()[0].passed

    angles = form.angles_of(len(flat.pressure))
    at_peak = np.interp(np.radians(fit["peak_angle"]), angles, flat.pressure)
    assert at_peak == approx(flat.peak_pressure, rel=0.05)
    centre, peak = origin + 4 * axis, angles[np.argmax(flat.pressure)]
    axis = axis * np.sign(axis[np.argmax(np.abs(axis))])
    x = start - axis * (axis @ start)
    outward = (np.cos(peak) * x + np.sin(peak) * np.cross(axis, x)) / np.linalg.norm(x)
    assert result.pressure_at(centre + 20 * outward) == approx(flat.peak_pressure, rel=0.08)
    for first, last in fit["sections"][2]["open_arcs"]:
        middle = np.radians(first + (last - first) % 360 / 2) % (2 * np.pi)
        assert np.interp(middle, angles, flat.pressure) < 0.03 * flat.peak_pressure


def test_both_ends_of_an_iso_fit(doc, tmp_path):
    study, seat, bore = rings(doc)
    study.press_fit(seat, bore, fit="H7/s6", roughness=("1 um", "1.5 um"), assembly_clearance=0.02)
    result, fit = solved(study)
    for name, interference in (("loosest", 0.011), ("tightest", 0.045)):
        expected = lame_pressure(interference, 10, 18, 0, (210e3, 0), (210e3, 0))
        assert fit["cases"][name]["mean_pressure"] == approx(expected, rel=0.003)
    assert fit["heating"] == approx((0.048 + 0.02) / (12e-6 * 20))
    assert fit["cases"]["tightest"]["yield_safety"] < 1 < result.summary()["safety_factor"]
    assert result.verdicts()[0].passed is False
    json.dumps(result.summary(), allow_nan=False)


def test_a_fit_that_slips_only_at_its_loosest_fails(doc):
    study, seat, bore = rings(doc, material=mash.Material(210e3, 0))
    holds = study.press_fit(seat, bore, fit="H7/s6", at="loosest").estimate()["holding_torque"]
    mash.find(doc, "PressFit").edit(seat, bore, fit="H7/s6")
    study.fix(plane(doc.Shaft, z=0))
    study.torque(cylinder(doc.Hub, 18), (0, 0, 1.4 * holds))
    result, fit = solved(study, 4)
    assert [case["slips"] for case in fit["cases"].values()] == [True, False]
    assert fit["slip_safety"] > 1 and result.verdicts()[0].passed is False
    assert "at its loosest it slips" in result.verdicts()[0].text


def test_a_taper_bears_at_one_end_and_is_not_loose(doc):
    study, seat, bore = rings(doc, length=12)
    study.press_fit(seat, bore, "-1 um", 0, shaft_taper="8 um", bore_taper="-4 um")
    result, fit = solved(study)
    assert fit["sections"][0]["open_arcs"] == [[0, 360]] and not fit["sections"][-1]["open_arcs"]
    assert not fit["loose"] and result.verdicts()[0].passed
    assert fit["envelope_interference"] == approx(0.005)


@pytest.mark.parametrize("cause", ["heat", "spin", "side load"])
def test_a_fit_that_has_come_loose(doc, cause):
    study, seat, bore = rings(doc)
    study.press_fit(seat, bore, "-4 um" if cause == "side load" else "2 um")
    if cause == "heat":
        study.heat(20, doc.Hub)
    elif cause == "spin":
        study.spin(2e5)
    else:
        study.fix(plane(doc.Shaft, z=0))
        study.force(cylinder(doc.Hub, 18), (2000, 0, 0))
    result, fit = solved(study, 4)
    assert fit["loose"] and result.verdicts()[0].passed is False
    assert (fit["contact_share"] > 0) == (cause == "side load")
    assert any("is loose" in warning for warning in result.summary()["warnings"])


def cones(doc, slope, down=False):
    cone = Part.makeCone(10 - 4 * slope, 10 + 4 * slope, 8, V(), V(0, 0, -1 if down else 1))
    body = Part.makeCylinder(18, 8, V(0, 0, -8 * down))
    shaft, hub = add(doc, "Shaft", cone), add(doc, "Hub", body.cut(cone))
    return study_of(doc, shaft, hub, material=FLAT), surface(shaft, "Cone"), surface(hub, "Cone")


@pytest.mark.parametrize("down", [False, True])
def test_a_self_locking_cone(doc, figure, down):
    study, seat, bore = cones(doc, 1 / 24, down)
    study.press_fit(*[seat, bore][:: -1 if down else 1], "20 um")
    result, fit = solved(study)
    assert f"or a pull of {force(fit['release_force'])}" in result.verdicts()[0].text
    expected = lame_pressure(0.02, 10, 18, 0, (210e3, 0), (210e3, 0))
    figure("Cone 1:12, mean pressure", fit["mean_pressure"], expected, 0.02)
    release = expected * np.pi * 20 * 8 * (0.12 - 1 / 24)
    assert fit["release_force"] == approx(release, rel=0.02)
    study.fix(cylinder(doc.Hub, 18))
    study.force(plane(doc.Shaft, z=0), (0, 0, (-0.5 if down else 0.5) * release))
    fit = solved(study, 4)[1]
    assert fit["slip_safety"] == approx(fit["release_force"] / (0.5 * release), rel=0.01)


def test_a_contact_on_a_cone_turns_about_the_cones_axis(doc):
    cone = Part.makeCone(9.8, 10.2, 8)
    shaft = add(doc, "Shaft", Part.makeCone(9.81, 10.21, 8))
    hub = add(doc, "Hub", tube(18, 0, 8).cut(cone))
    study = study_of(doc, shaft, hub, material=FLAT)
    study.contact(surface(shaft, "Cone"), surface(hub, "Cone"), friction=0.2)
    study.displace(plane(shaft, z=0), z=0)
    study.displace(plane(hub, z=0), z=0)
    _, contact = solved(study, 4)
    assert contact["holding_torque"] / contact["holding_force"] == approx(10, rel=0.01)


def test_a_steep_cone_must_be_held(doc):
    study, seat, bore = cones(doc, 0.2)
    study.press_fit(seat, bore, "20 um")
    study.displace(plane(doc.Hub, z=0), z=0)
    with pytest.raises(mash.InputError, match=r"not self-locking.*Shaft would spring off"):
        study.solve()
    study.displace(plane(doc.Shaft, z=8), z=0)
    result, fit = solved(study, 4)
    assert fit["release_force"] < 0 < fit["mean_pressure"] and result.verdicts()[0].passed


def test_a_raceway_and_the_report(doc, tmp_path):
    ring = tube(14, 10, 8).cut(Part.makeTorus(16, 3, V(0, 0, 4)))
    shaft, hub = add(doc, "Shaft", tube(10, 0, 8)), add(doc, "Ring", ring)
    study = study_of(doc, shaft, hub, material=FLAT)
    lobes = [(2, "2 um", 0), (20, "0.3 um", 0)]
    study.press_fit(cylinder(shaft, 10), cylinder(hub, 10), "10 um", 0, shaft_form=lobes)
    result, fit = solved(study, 2.5)
    (raceway,) = (f for f in fit["faces"] if f["face"] == surface(hub, "Toroid")[0][1])
    assert raceway["diameter"] == approx(26, rel=2e-3)
    flat = solve_plane(
        Ring(20, 0, 210e3, 0), Ring(20, 27, 210e3, 0), 0.01, spectrum([(2, 2e-3, 0)])
    )
    assert raceway["roundness"] == approx(flat.hub.roundness, rel=0.05)
    assert raceway["growth"] == approx(flat.hub.growth, rel=0.05)
    assert any("order 20" in warning for warning in result.summary()["warnings"])
    result.report(tmp_path / "fit.html")
    page = (tmp_path / "fit.html").read_text(encoding="utf-8")
    assert all(text in page for text in ("Magnified profiles", "Spectrum", "unrolled", "Prints"))


@slow
def test_the_default_mesh_resolves_the_form(doc, figure):
    study, seat, bore = rings(doc, length=3)
    made = study.press_fit(seat, bore, "10 um", 0, shaft_form=[(12, "0.3 um", 0)])
    result, fit = solved(study, None)
    assert not any("order" in warning for warning in result.summary()["warnings"])
    figure("Form, order 12: peak", fit["peak_pressure"], made.estimate()["peak_pressure"], 0.05)
