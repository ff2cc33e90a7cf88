"""A press fit's input: harmonics, traces and their errors, and the answers that need no mesh."""

import json

import FreeCAD
import numpy as np
import openpyxl
import Part
import pytest
from pytest import approx

import freecad_mash as mash
from freecad_mash.document.batch.settings import apply_setting
from freecad_mash.document.studies.press_fit_plane import nominal_size
from freecad_mash.jobs.fits import item as press_fit_item
from freecad_mash.jobs.fits.verdicts import holds
from freecad_mash.wording import force
from tests.support.models import V, add, cylinder, lame_pressure, study_of, surface, tube

ANGLES = np.arange(0, 360, 7.5)


def trace(oval=2.0):
    """In µm, off centre and with a constant, as an instrument gives it."""
    phi = np.radians(ANGLES)
    return 5 + 3 * np.sin(phi) + oval * np.sin(2 * phi) + np.sin(3 * phi + np.radians(40))


@pytest.fixture
def fit(doc):
    shaft, hub = add(doc, "Shaft", tube(20, 8, 60, (0, 0, -10))), add(doc, "Hub", tube(40, 20, 40))
    study = study_of(doc, shaft, hub, material="steel")
    return lambda *a, **k: study.press_fit(cylinder(shaft, 20), cylinder(hub, 20), *a, **k)


def assert_form(made, ovals):
    """`ovals` maps each section's position to its order 2."""
    sections = json.loads(made.object.ShaftForm)["sections"]
    assert [section["position"] for section in sections] == list(ovals)
    for section, oval in zip(sections, ovals.values(), strict=True):
        waves = {k: 1e3 * a * np.exp(1j * np.radians(p)) for k, a, p in section["harmonics"]}
        assert (waves.pop(2), waves.pop(3)) == approx((oval, np.exp(0.69813j)), abs=1e-3)
        assert 1 not in waves and max(map(abs, waves.values())) < 1e-3


def written(path, header, *columns, between=","):
    rows = (between.join(f"{value:.5f}" for value in row) for row in zip(*columns, strict=True))
    text = "\n".join([header, *rows])
    path.write_text(text.replace(".", ",") if between == ";" else text, encoding="utf-8")
    return path


def test_traces_as_arrays(fit):
    assert_form(fit(0.02, shaft_trace=trace() / 1e3), {None: 2})
    assert_form(fit(0.02, shaft_trace=np.c_[ANGLES, trace()][::-1], trace_unit="um"), {None: 2})
    assert_form(fit(0.02, shaft_trace={"3 cm": trace(1) / 1e3, 5: trace() / 1e3}), {5: 2, 30: 1})


def test_traces_as_files(fit, tmp_path):
    path = tmp_path / "trace.csv"
    written(path, "Angle (deg);Deviation (µm)", ANGLES, trace(), between=";")
    assert_form(fit(0.02, shaft_trace=path), {None: 2})
    written(path, "phi [rad],radius [mm]", np.radians(ANGLES), 20 + trace(2) / 1e3)
    assert 1e3 * fit(0.02, shaft_trace=path).estimate()["hub_roundness"] > 1
    written(path, "", ANGLES, trace())
    assert_form(fit(0.02, shaft_trace=str(path), trace_unit="um"), {None: 2})
    with pytest.raises(mash.InputError, match="what unit"):
        fit(0.02, shaft_trace=path)
    written(path, "angle,z=5 (um),z=30 (um)", ANGLES, trace(), trace(1))
    assert_form(fit(0.02, shaft_trace=path), {5: 2, 30: 1})
    stacked = np.repeat([30, 5], len(ANGLES)), np.tile(ANGLES, 2), np.r_[trace(1), trace()]
    written(path, "z,angle,deviation_um", *stacked)
    assert_form(fit(0.02, shaft_trace=path), {5: 2, 30: 1})
    book = openpyxl.Workbook()
    for row in [["Roundness of the shaft"], ["deviation, um"], *trace()[:, None].tolist()]:
        book.active.append(row)
    book.save(tmp_path / "trace.xlsx")
    assert_form(fit(0.02, shaft_trace=tmp_path / "trace.xlsx"), {None: 2})


def test_the_form_is_saved_with_the_document(doc, fit, tmp_path):
    before = fit(0.004, bore_trace=trace(), trace_unit="um", shaft_barrel="2 um").estimate()
    doc.saveAs(str(tmp_path / "fit.FCStd"))
    FreeCAD.closeDocument(doc.Name)
    again = FreeCAD.openDocument(str(tmp_path / "fit.FCStd"))
    assert mash.find(again, "PressFit").estimate() == approx(before)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"shaft_form": [(2, 2, 0)]}, "bare number is in mm"),
        ({"shaft_form": [(2.5, "1 um")]}, "whole"),
        ({"shaft_form": [(10**9, "1 um")]}, "1 to 500"),
        ({"bore_form": (2, "1 um", 0)}, "rows of order"),
        ({"bore_form": "bore.csv"}, "bore_trace"),
        ({"bore_form": [(2, "1 um")], "bore_trace": trace()}, "both"),
        ({"bore_trace": "missing.csv"}, "Cannot read"),
        ({"bore_trace": [0, 1e-3, 0]}, "too short"),
        ({"bore_trace": [[0, 1, 2]]}, "rows of angle"),
        ({"bore_trace": [np.nan] * 40}, "finite"),
        ({"bore_trace": np.c_[np.radians(ANGLES), trace() / 1e3]}, "in degrees"),
        ({"bore_trace": np.c_[10 * ANGLES, trace() / 1e3]}, "one turn"),
        ({"bore_trace": trace(), "trace_unit": "kg"}, "unit"),
        ({"bore_trace": trace() / 1e3, "max_order": 30}, "too short"),
        ({"bore_form": {100: [(2, "1 um")], 120: []}}, "miss the fit"),
        ({"shaft_taper": 5}, "bare number is in mm"),
        ({"roughness": "2 um", "smoothing_loss": "1 um"}, "both"),
        ({"roughness": (1.6, 3.2)}, "bare number is in mm"),
    ],
)
def test_bad_input_changes_nothing(doc, fit, arguments, message):
    count = len(doc.Objects)
    with pytest.raises(mash.InputError, match=message):
        fit("20 um", **arguments)
    assert len(doc.Objects) == count


def test_the_estimate_finds_the_rings_on_the_model(fit):
    found = fit("30 um", roughness="2.5 um").estimate()
    assert (found["shaft_bore_diameter"], found["hub_outer_diameter"]) == approx((16, 80), rel=1e-4)
    assert found["mean_pressure"] == approx(lame_pressure(0.024, 20, 40, 8), rel=1e-4)
    assert found["heating"] == approx(0.03 / 12e-6 / 40)


def test_proposed_fits_hold_at_their_loosest_and_do_not_yield(fit):
    proposals = fit().propose_fits("150 N*m", "5 kN", safety=2)
    assert proposals
    for one in proposals:
        loosest = fit(fit=one["fit"], at="loosest").estimate()
        used = np.hypot(150e3 / loosest["holding_torque"], 5e3 / loosest["holding_force"])
        assert one["slip_safety"] == approx(1 / used) and used <= 0.5
        assert fit(fit=one["fit"], at="tightest").estimate()["hub_von_mises"] <= 355
    with pytest.raises(mash.InputError, match="no load"):
        fit().propose_fits()


def test_the_default_size_follows_the_harmonics_that_matter(fit):
    def size(*rows):
        return press_fit_item.element_size(fit("20 um", shaft_form=rows)._describe())

    assert size() == approx(4)
    assert size((2, "2 um"), (40, "0.01 um")) == approx(40 / 15)
    assert size((9, "1 um")) == approx(np.pi * 40 / 63)


def fit_between(doc, shaft, hub, *args, **kwargs):
    shaft, hub = add(doc, "Shaft", shaft), add(doc, "Hub", hub)
    study = study_of(doc, shaft, hub, material="steel")
    return study.press_fit(cylinder(shaft, 20), cylinder(hub, 20), *args, **kwargs)


@pytest.mark.parametrize("land", [10, 4])
def test_a_relief_between_two_lands_holds_nothing(doc, land):
    hub = tube(40, 20, 60).cut(tube(23, 0, 60 - 2 * land, (0, 0, land)))
    made = fit_between(doc, tube(20, 0, 60), hub, 0.03)
    found, area = made.estimate(), 80 * np.pi * land
    assert (found["area"], found["hub_outer_diameter"]) == approx((area, 80), rel=1e-4)
    per_mm = 0.12 * lame_pressure(1, 20, 40) * area
    assert found["holding_torque"] == approx(0.03 * per_mm * 20, rel=1e-3)
    first = made.propose_fits(thrust=500)[0]
    assert first["holding_force"] == approx(first["least"] * per_mm, rel=1e-3)
    made.object.ShaftBarrel = 0.01  # the lands lie where a barrel is thin
    offsets = np.linspace(0.5 - land / 60, 0.5, 100)
    thin = 0.03 + 0.01 * np.mean(1 / 3 - 4 * offsets**2)
    assert made.estimate()["holding_force"] == approx(thin * per_mm, rel=0.02)


def test_a_keyway_holds_nothing(doc):
    shaft = tube(20, 0, 40).cut(Part.makeBox(12, 10, 30, V(-6, 15, 0)))
    found = fit_between(doc, shaft, tube(40, 20, 40), 0.03).estimate()
    area = 1600 * np.pi - 30 * 40 * np.arcsin(0.3)
    assert found["holding_force"] == approx(0.12 * found["mean_pressure"] * area, rel=3e-3)


@pytest.mark.parametrize("radius", [20, 20.02])
def test_shaft_and_hub_in_one_object(doc, radius):
    both = add(doc, "Both", Part.Compound([tube(radius, 8, 40), tube(40, 20, 40)]))
    seat, bore = cylinder(both, radius)[0], cylinder(both, 20)[-1]
    found = study_of(doc, both).press_fit(seat, bore, 0.03).estimate()
    assert (found["shaft_bore_diameter"], found["hub_outer_diameter"]) == approx((16, 80), rel=2e-3)


@pytest.mark.parametrize(("friction", "words"), [(0.12, "or a pull of"), (0.05, "presses it on")])
def test_a_cone_is_estimated_with_its_release_force(doc, friction, words):
    cone = Part.makeCone(18, 22, 40)
    shaft, hub = add(doc, "Shaft", cone), add(doc, "Hub", tube(40, 0, 40).cut(cone))
    sides = surface(shaft, "Cone"), surface(hub, "Cone")
    found = study_of(doc, shaft, hub).press_fit(*sides, 0.03, friction).estimate()
    release = found["mean_pressure"] * np.pi * 40 * 40 * (friction - 0.1)
    assert found["release_force"] == approx(release, rel=1e-4)
    assert words in holds(found) and force(abs(release)) in holds(found)


@pytest.mark.parametrize("kind", ["force", "remote_force", "bearing"])
def test_any_force_may_hold_a_steep_cone_on(kind):
    cone = {"kind": "press_fit", "name": "Cone", "slope": 0.2, "friction": 0.1, "interference": 1}
    cone |= {"shaft_first": True, "a": [{"part": 0}], "b": [{"part": 1}]}
    parts = [{"name": name, "material": {"yield_strength": 355}} for name in ("Shaft", "Hub")]
    job = {"parts": parts, "items": [cone, {"kind": "fix", "ref": [{"part": 0}]}]}
    with pytest.raises(mash.InputError, match="Hub would spring off"):
        press_fit_item.complete(job)
    job["items"].append({"kind": kind, "ref": [{"part": 1}]})
    assert press_fit_item.complete(job) is job


def test_setting_a_property_makes_it_count(doc, fit):
    made = fit(fit="H7/s6", at="tightest")
    assert made.estimate()["interference"] == approx(0.059)
    apply_setting(doc, "PressFit.Interference=0")
    assert made.estimate()["interference"] == 0
    apply_setting(doc, "PressFit.At=loosest")
    with pytest.raises(mash.InputError, match="needs a tolerance band"):
        made.estimate()
    apply_setting(doc, "PressFit.Fit=H7/s6")
    assert made.estimate()["interference"] == approx(0.018)


@pytest.mark.parametrize("heading", ["diameter", "Dia.", "Ø", "D", "Durchmesser", "Диаметр"])
@pytest.mark.parametrize("turn", [180, 360])
def test_diameters_are_halved(fit, tmp_path, heading, turn):
    angles = ANGLES[turn > ANGLES]
    sizes = 40 + 0.004 * np.sin(2 * np.radians(angles))
    path = written(tmp_path / "sizes.csv", f"angle,{heading} (mm)", angles, sizes)
    form = fit(0.02, shaft_trace=path)._describe()["shaft_form"]
    order, amplitude, _ = form["sections"][0]["harmonics"][0]
    assert (order, amplitude) == (2, approx(0.002, rel=2e-3))
    assert "odd orders" in form["warnings"][0]


@pytest.mark.parametrize("share", [1, 0.5])
def test_deviations_beside_diameters_are_told_apart(fit, tmp_path, share):
    oval = 4 * np.sin(2 * np.radians(ANGLES))
    columns = ANGLES, 40 + oval / 1e3, share * oval
    path = written(tmp_path / "sizes.csv", "angle,diameter (mm),deviation (um)", *columns)
    form = fit(0.02, shaft_trace=path)._describe()["shaft_form"]
    assert form["sections"][0]["harmonics"][0][1] == approx(0.002, rel=2e-3)


def test_sections_of_differing_size_name_their_taper_and_barrel(fit):
    def warnings(radii, **given):
        traces = {position: trace() + radius for position, radius in radii.items()}
        made = fit(0.02, bore_trace=traces, trace_unit="um", **given)
        return made._describe()["bore_form"]["warnings"]

    assert warnings({10: 0, 30: 0.1}) == []
    assert 'give bore_taper="8 um".' in warnings({30: 2, 10: 0})[0]
    bowed = {0: 0, 20: 4, 40: 2}
    assert 'bore_taper="4 um" and bore_barrel="6 um"' in warnings(bowed)[0]
    assert warnings(bowed, bore_taper="4 um", bore_barrel="6 um") == []


@pytest.mark.parametrize(
    ("diameter", "overlap", "size"),
    [(3.01, 0.004, 3), (50.0125, 0, 50), (65.03, 0, 65), (3.175, 0, 3.175), (50.1, 0, 50.1)],
)
def test_a_toleranced_size_keeps_its_iso_row(diameter, overlap, size):
    assert nominal_size(diameter, overlap) == size


def test_a_negative_amplitude_is_half_a_wave_on(fit):
    stored = json.loads(fit(0.02, shaft_form=[(3, "-2 um", 200)]).object.ShaftForm)
    assert stored["sections"][0]["harmonics"] == [[3, approx(0.002), approx(20)]]
