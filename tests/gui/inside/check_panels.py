"""What all panels share: solving from them, and errors beside their fields."""

from contextlib import contextmanager

import FreeCAD
import models
import user
from FreeCADGui import Selection
from mouse import Mouse


def ok_and_solve_gives_a_stress_map_with_no_further_input():
    doc = models.bar()
    user.run("Fix", (doc.Bar, "Face1"))
    user.ok()
    user.run("Force", (doc.Bar, "Face2"))
    user.ok_and_solve()
    assert "MPa" in user.findings() and not doc.StudyResult.OutOfDate
    user.double_click(doc.Force)
    user.enter(ForceX="-2 kN")
    user.ok_and_solve()
    assert "MPa" in user.findings() and not doc.StudyResult.OutOfDate


def errors_stand_under_their_field():
    doc, seat, bore = models.joint()
    ends = [models.face(doc.Shaft, (0, 0, z)) for z in (0, 20)]
    cases = [
        ("PressFit", [seat], {}, "b"),
        ("PressFit", [seat, bore], {"Fit": "H7/q6"}, "Fit"),
        ("PressFit", [seat, bore], {"Friction": "-1"}, "Friction"),
        ("PressFit", [seat, bore], {"Source": "A value", "Interference": "4 kg"}, "Interference"),
        ("Contact", [seat, bore], {"Friction": "50"}, "Friction"),
        ("Force", [seat], {"ForceY": "much"}, "ForceY"),
        ("Bearing", ends[:1], {}, "ref"),
        ("Refine", [seat], {"Size": "-2"}, "Size"),
        ("Pressure", [seat], {"Spread": "Formula in x, y, z (mm)", "Formula": "2*q+x"}, "Formula"),
        ("Part", [doc.Hub], {"PoissonRatio": "0.7"}, "PoissonRatio"),
        ("Part", [doc.Hub], {"YoungsModulus": "-5"}, "YoungsModulus"),
        ("Study", [], {"HasElementSize": True, "ElementSize": "-1"}, "ElementSize"),
        ("Study", [], {"Analysis": "Buckling", "Modes": "2.5"}, "Modes"),
        ("Tolerance", [seat], {"IsoClass": "q77"}, "IsoClass"),
        ("Tolerance", ends, {"Upper": "-1"}, "Upper"),
        ("Chain", ends, {"HasMinimum": True, "Minimum": "2", "HasMaximum": True}, "Maximum"),
        ("Hertz", [seat, bore], {}, "a"),
        ("HalfSpace", [seat, bore], {"Cells": "1 mm"}, "Cells"),
        ("ParameterChain", ends, {}, "Parameters"),
    ]
    wrong = []
    for command, picks, typed, field in cases:
        user.run(command, *picks)
        for name, value in typed.items():
            user.enter(**{name: value})
        for _ in range(2):
            user.press("Ok")
        if user.blamed() != field or user.widget("Error").isVisible():
            wrong.append((command, field, user.blamed(), user.error()))
        assert len(user.widgets("FieldError")) <= 1
        user.press("Cancel")
    assert not wrong, wrong


def picks_stay_highlighted_and_ctrl_click_takes_one_back():
    doc = models.bar()

    def highlighted():
        user.wait()
        return sorted(n for each in Selection.getSelectionEx() for n in each.SubElementNames)

    user.run("Fix")
    for name in ("Face1", "Face2", "Face1"):
        user.select((doc.Bar, name))
    assert highlighted() == ["Face1", "Face2"]
    user.select()
    assert highlighted() == ["Face1", "Face2"]
    Selection.removeSelection(doc.Bar, "Face1")
    assert highlighted() == ["Face1", "Face2"]
    user.look("viewLeft")
    Mouse().on_model((0, 10, 10), ctrl=True)
    assert highlighted() == ["Face2"] and len(user.listed("ref")) == 1


def _typed_everywhere(comma):
    """What the main panels store, after each has also been reopened and accepted."""
    doc, seat, bore = models.joint()
    ends = [models.face(doc.Shaft, (0, 0, z)) for z in (0, 20)]
    entries = [
        ("PressFit", [seat, bore], {"Source": "A value", "Interference": "41.125"}),
        ("Torque", [seat], {"TorqueZ": "12.375"}),
        ("Pressure", ends[:1], {"Pressure": "1.5 kPa"}),
        ("Tolerance", ends, {"Upper": "0.0125", "Lower": "-0.001 in"}),
    ]
    for command, picks, typed in entries:
        user.run(command, *picks)
        for name, value in typed.items():
            user.enter(**{name: value.replace(".", ",") if comma else value})
        user.ok()
    tolerance = next(obj for obj in doc.Objects if hasattr(obj, "IsoClass"))
    for obj in (doc.PressFit, doc.Torque, doc.Pressure, tolerance):
        user.double_click(obj)
        user.ok()
    read = [(doc.PressFit, "Interference"), (doc.PressFit, "Friction"), (doc.Pressure, "Pressure")]
    read += [(tolerance, "Upper"), (tolerance, "Lower")]
    found = [obj.Proxy._read(name) for obj, name in read] + [doc.Torque.Torque.z]
    FreeCAD.closeDocument(doc.Name)
    return found


@contextmanager
def _locale(name):
    before = user.QtCore.QLocale()
    user.QtCore.QLocale.setDefault(user.QtCore.QLocale(name))
    try:
        yield
    finally:
        user.QtCore.QLocale.setDefault(before)


def every_unit_schema_and_locale_stores_the_same():
    before = FreeCAD.Units.getSchema()
    try:
        for schema in range(len(FreeCAD.Units.listSchemas())):
            FreeCAD.Units.setSchema(schema)
            name = ("de_DE", "en_US", "ru_RU")[schema % 3]
            with _locale(name):
                found = _typed_everywhere(name != "en_US")
            expected = [0.041125, 0.12, 0.0015, 0.0125, -0.0254, 12375]
            assert user.np.allclose(found, expected, 1e-12, 0), (schema, found)
    finally:
        FreeCAD.Units.setSchema(before)


def a_point_that_may_mark_thousands_is_refused():
    doc = models.bar()
    with _locale("de_DE"):
        user.run("Force", (doc.Bar, "Face2"))
        user.enter(ForceZ="1.500")
        user.press("Ok")
        assert "thousands" in user.error() and user.blamed() == "ForceZ"
        user.enter(ForceZ="0.125")
        user.ok()
    assert doc.Force.Force.z == 0.125
