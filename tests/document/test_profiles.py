"""Fields by name, along paths and round fits, against closed forms; and how they are drawn."""

import csv
import math

import FreeCAD
import numpy as np
import Part
import pytest

import freecad_mash as mash
from freecad_mash.gui.drawing.map_shape import CUT, MapShape
from freecad_mash.jobs.studies.fields import COMPONENTS, node_parts
from freecad_mash.reports.pictures.surface import area_vectors
from tests.support.models import add, box, cylinder, lame_pressure, plane, study_of, surface, tube


def bent_bar(doc):
    """Stress xx is 10 (z - 10), and quadratic elements have it exactly."""
    bar = box(doc, "Bar", (100, 20, 20))
    study = study_of(doc, bar, material=mash.Material(200e3, 0, yield_strength=400))
    study.fix(plane(bar, x=0))
    study.traction(plane(bar, x=100), ("10 * (z - 10)", 0, 0))
    return study, study.solve(20)


def test_a_bent_bar(doc, tmp_path):
    _, result = bent_bar(doc)
    point = (43, 7, 16.5)
    named = [result.value_at(name, point) for name in COMPONENTS]
    assert named == [*result.displacement_at(point), *result.stress_at(point)]
    assert result.value_at("Von Mises stress", point) == result.von_mises_at(point)
    assert result.value_at("Share of yield strength", point) == pytest.approx(65 / 4, rel=1e-4)

    across = result.along("Stress XX", [(50, 5, -10), (50, 5, "3 cm")], count=9)
    assert across.positions == pytest.approx(np.arange(0, 41, 5))
    expected = [np.nan, np.nan, -100, -50, 0, 50, 100, np.nan, np.nan]
    assert across.values == pytest.approx(expected, abs=0.01, nan_ok=True)
    across.export(tmp_path / "plot.csv")
    rows = list(csv.reader((tmp_path / "plot.csv").read_text("utf-8-sig").splitlines()))
    assert rows[0] == ["distance (mm)", "x (mm)", "y (mm)", "z (mm)", "Stress XX (MPa)"]
    assert rows[1][4] == "" and list(map(float, rows[7])) == [30, 50, 5, 20, across.values[6]]

    edge = result.along("Displacement Z", (doc.Bar, "Edge9"))
    assert edge.values == pytest.approx(-10 / 200e3 * edge.points[:, 0] ** 2 / 2, abs=1e-5)
    assert edge.positions[-1] == pytest.approx(100)

    line = [(0, 0, 0), (9, 0, 0)]
    for call, words in (
        (lambda: result.along("Stress", line), "It has: Von Mises"),
        (lambda: result.along("Stress XX", [(0, 0, 0)]), "two or more points"),
        (lambda: result.along("Stress XX", [(0, 0, 0)] * 2), "no length"),
        (lambda: result.along("Stress XX", [(0, 0, 90), (9, 0, 90)]), "through the parts"),
        (lambda: result.along("Stress XX", line, count=10**9), "from 2 to"),
        (lambda: result.along("Stress XX", line, mode=1), "no modes"),
        (lambda: result.along("Stress XX", (doc.Bar, "Face1")), "Face1"),
        (lambda: result.around("Stress XX"), "no press fit"),
        (lambda: across.export(tmp_path / "plot.png"), ".csv"),
    ):
        with pytest.raises(mash.InputError, match=words):
            call()


def test_round_a_fit_is_lame(doc):
    at, axis = (5, -3, 8), (0, 1, 0)
    shaft = add(doc, "Shaft", tube(25, 0, 8, at, axis))
    hub = add(doc, "Hub", tube(50, 25, 8, at, axis))
    study = study_of(doc, shaft, hub)
    fit = study.press_fit(cylinder(shaft, 25), cylinder(hub, 25), 0.04, friction=0)
    result, pressure = study.solve(8), lame_pressure(0.04, 25, 50)

    found = result.around("Contact pressure", fit, 3, count=25)
    assert found.values == pytest.approx(pressure, rel=0.03)
    assert found.values == pytest.approx([result.pressure_at(point) for point in found.points])
    assert found.points[[0, 6]] == pytest.approx(np.array([(30, 0, 8), (5, 0, -17)]))
    angles, hoop = np.radians(found.positions), pressure * 5 / 3
    in_hub = hoop * np.sin(angles) ** 2 - pressure * np.cos(angles) ** 2
    assert result.around("Stress XX", count=25).values == pytest.approx(in_hub, abs=0.08 * hoop)
    assert result.around("Stress XX", part=shaft).values == pytest.approx(-pressure, rel=0.05)
    assert math.isnan(result.value_at("Contact pressure", (45, 0, 8)))
    with pytest.raises(mash.InputError, match="Give 0 to 8 mm"):
        result.around("Contact pressure", fit, 9)

    data, normal = result._data, (0.0, 0.0, 1.0)
    for hidden, area in (((), 800), ((1,), 400)):
        gone = np.isin(node_parts(data), hidden)
        shape = MapShape.of(data).without(gone).cut(data, gone, normal, 8.0)
        vectors = area_vectors(shape.at_points(data["mesh"]["nodes"])[shape.triangles])
        assert vectors[shape.faces == CUT].sum(axis=0) == pytest.approx((0, 0, area), abs=2)
        assert vectors.sum(axis=0) == pytest.approx(0, abs=1e-6)  # it is closed


def test_round_a_cone_stays_on_the_seat(doc):
    cone = Part.makeCone(12, 10, 16)
    shaft, hub = add(doc, "Shaft", cone), add(doc, "Hub", tube(20, 0, 16).cut(cone))
    study = study_of(doc, shaft, hub)
    study.press_fit(surface(shaft, "Cone"), surface(hub, "Cone"), 0.02, friction=0.2)
    found = study.solve(6).around("Contact pressure", position=4, count=9)
    assert np.hypot(*found.points.T[:2]) == pytest.approx(11.5) and (found.values > 0).all()


def test_view_settings_survive_a_solve_and_reopening(doc, tmp_path):
    study, _ = bent_bar(doc)
    obj = doc.StudyResult
    obj.Field = obj.RangeField = "Stress XX"
    obj.RangeMin, obj.RangeMax, obj.HiddenParts = -20, 60, ["Bar"]
    obj.Section, obj.SectionNormal, obj.SectionPosition = True, (0, -2, 0), -5
    obj.Probes, obj.Plot, obj.PlotEdge = [(50, 5, 5)], "Along an edge", "Bar.Edge9"
    view = obj.Proxy._view()
    assert (view.limits, view.section, view.hidden) == ((-20, 60), ((0, -1, 0), -5), (0,))
    assert view.probes and view.path

    study.solve(25)
    assert doc.StudyResult.Proxy._view() == view
    doc.saveAs(str(tmp_path / "Bar.FCStd"))
    FreeCAD.closeDocument(doc.Name)
    obj = FreeCAD.openDocument(str(tmp_path / "Bar.FCStd")).StudyResult
    assert obj.Proxy._view() == view

    obj.RangeMax, obj.SectionNormal = -20, (0, 0, 0)
    for obj.PlotEdge in ("Bar.Edge99", "Gone.Edge1", "Bar.Face1", "Bar", "Study.Edge1"):
        view = obj.Proxy._view()
        assert not (view.limits or view.section or view.path)
