"""`mash calc`, and calculations under `mash run`."""

import json

import pytest

from freecad_mash.methods import catalogue
from tests.methods.support import assert_meets, cases

LAME = ["fit_diameter=4 cm", "fit_length=30", "hub_outer_diameter=80", "interference=40"]
PRESSURE = 210e3 * 0.04 / 40 * (1 - 0.25) / 2


def test_json_has_results_units_and_warnings(mash):
    found = json.loads(mash("calc", "press-fit", *LAME, "--json").stdout)
    assert set(found) == {"results", "units", "warnings"}
    assert found["results"]["lame_pressure"] == pytest.approx(PRESSURE)
    assert found["units"]["lame_pressure"] == "MPa" and "full_contact" not in found["units"]


def test_inputs_come_from_json_or_toml_and_arguments_override(mash):
    case = cases("press-fit")[1]
    (mash.folder / "fit.json").write_text(json.dumps(case["inputs"]), "utf-16")
    found = json.loads(mash("calc", "--json", "press-fit", "--input", "fit.json").stdout)
    assert_meets(case, found["results"], found["units"])
    (mash.folder / "in").mkdir()
    (mash.folder / "in/form.csv").write_text("Order;Amplitude, µm\n2;1,5\n", "cp1252")
    (mash.folder / "in/fit.toml").write_text('interference = 1\nshaft_harmonics = "form.csv"\n')
    done = mash("calc", "press-fit", "--input", "in/fit.toml", *LAME, "--json")
    results = json.loads(done.stdout)["results"]
    assert (results["mean_pressure"], results["shaft_roundness"]) == pytest.approx((PRESSURE, 3))


def test_list_and_help(mash):
    listed = json.loads(mash("calc", "--list", "--json").stdout)["results"]
    assert list(listed) == list(catalogue.families())
    assert all(name in mash("calc", "--list").stdout for name in ["contact", "press-fit"])
    text = mash("calc", "press-fit", "--help").stdout
    assert all(name in text for name in catalogue.find("press-fit").declared_inputs)


def test_check_and_report(mash):
    done = mash("calc", "press-fit", *LAME, "torque=9 kN*m", "--check", "--report", "fit.html")
    assert done.returncode == 3 and "FAIL" in done.stdout
    assert "image/svg+xml" in (mash.folder / "fit.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "--list"),
        (["pres-fit"], "Did you mean press-fit"),
        (["press-fit", *LAME[1:]], "fit_diameter is missing"),
        (["press-fit", *LAME, "torque=3", "mm"], "in quotes"),
        (["press-fit", *LAME, "torque=3 mm"], "torque is '3 mm'"),
        (["press-fit", "--input", "none.json"], "Cannot read"),
    ],
)
def test_refusals(mash, arguments, message):
    assert message in mash.refuses("calc", *arguments)


def test_a_document_is_solved_with_changed_inputs(mash):
    macro = mash.macro(
        "import freecad_mash as mash\n"
        "doc = App.newDocument()\n"
        "mash.make_calculation(doc, 'press-fit', name='Fit', fit_diameter=40, fit_length=30,\n"
        "    hub_outer_diameter='0.08 m', interference=10)\n"
        "doc.saveAs('fit.FCStd')"
    )
    assert mash("run", macro).returncode == 0
    done = mash("run", "fit.FCStd", "--set", "Fit.Interference=40", "--json")
    assert json.loads(done.stdout)["results"]["Fit"]["lame_pressure"] == pytest.approx(PRESSURE)
