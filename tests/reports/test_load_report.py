"""The newer loads among the inputs, a collapse with no peak, and a partly open joint's gap."""

import re

import meshio
import numpy as np
from pytest import approx

import freecad_mash as mash
from tests.support.models import add, box, cylinder, plane, study_of, tube


def _text(path):
    return " ".join(re.sub("<[^>]*>", " ", path.read_text("utf-8")).split())


def test_the_inputs_read_as_given(doc, tmp_path):
    ring = add(doc, "Ring", tube(20, 10, 10))
    study = study_of(doc, ring, material="steel")
    study.fix(plane(ring, z=0))
    study.pressure(cylinder(ring, 20), "2 + z / 10")
    study.heat("x / 2")
    study.traction(cylinder(ring, 20), (0, 0.5, "-z / 5"))
    study.traction(plane(ring, z=10), (1, 0, 0))
    study.bearing(cylinder(ring, 10), (500, 0, 0))
    study.remote_force(plane(ring, z=10), (0, 30, 0), (0, 0, 80))
    study.solve(9).report(tmp_path / "ring.html")
    text = _text(tmp_path / "ring.html")
    assert "pressure in MPa of 2 + z / 10" in text and "temperature rise in K of x / 2" in text
    assert "bearing load (500, 0, 0) N" in text and "(0, 30, 0) N acting at (0, 0, 80) mm" in text
    assert "0 along x; 0.5 along y; -z / 5 along z" in text and "traction (1, 0, 0) MPa" in text
    assert "Temperature is uniform" not in text


def test_a_collapse_is_marked_where_it_is_though_the_load_rises_on(doc, tmp_path):
    """With a hardening of E / 10, the strain is twice the elastic one at 10 / 9 of the yield."""
    bar = box(doc, "Bar", (100, 4, 4))
    material = mash.Material(200e3, 0, yield_strength=180, hardening=20e3)
    study = study_of(doc, bar, material=material)
    study.fix(plane(bar, x=0))
    study.pressure(plane(bar, x=100), -100)
    study.solve(20, analysis="collapse", large_displacement=False).report(tmp_path / "bar.html")
    found = re.search(
        r"at (\S+) times the loads, having .*? (\S+) mm", _text(tmp_path / "bar.html")
    )
    assert [float(found[1]), float(found[2])] == approx([2, 0.2], rel=0.03)


def test_an_overhang_is_not_taken_for_a_closed_gap(doc, tmp_path):
    shaft = add(doc, "Shaft", tube(10, 5, 40, at=(0, 0, -15)))
    hub = add(doc, "Hub", tube(18, 10, 10))
    study = study_of(doc, shaft, hub)
    study.press_fit(cylinder(shaft, 10), cylinder(hub, 10), "4 um", shaft_form=[(2, 0.01, 0)])
    result = study.solve(6)
    (fit,) = result.summary()["contacts"]
    assert 0.05 < fit["contact_share"] < 0.9
    result.report(tmp_path / "fit.html")
    assert f"contact gap, up to {1e3 * fit['max_gap']:.3g} µm" in _text(tmp_path / "fit.html")

    result.export(tmp_path / "fit.vtu")
    mesh = meshio.read(tmp_path / "fit.vtu")
    fields, beyond = mesh.point_data, np.abs(mesh.points[:, 2] - 5) > 13
    assert all(np.isfinite(values).all() for values in fields.values())
    assert fields["contact_gap"].max() == approx(fit["max_gap"], rel=1e-4)
    assert beyond.any() and not fields["contact_face"][beyond].any()
    assert fields["contact_face"][fields["contact_pressure"] > 0].all()
