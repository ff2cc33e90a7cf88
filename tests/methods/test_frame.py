"""Reading a method's inputs, with pint and with FreeCAD's units alike."""

import math

import FreeCAD
import pint
import pytest

import freecad_mash as mash
from freecad_mash.document.quantities import to_number
from freecad_mash.jobs.calculation import answer
from freecad_mash.library import pint_number, read_inputs
from freecad_mash.methods import catalogue

STRESS = 1000 / (math.pi * 25)


@pytest.fixture(params=[pint_number, to_number], ids=["pint", "FreeCAD"])
def run(request, bar):
    def results(**given):
        method = catalogue.find(bar)
        inputs, _ = read_inputs(method, {"diameter": 10, "force": 1} | given, request.param)
        return answer(method, "", inputs, False, print).data["results"]

    return results


@pytest.mark.parametrize(
    ("given", "name", "expected"),
    [
        ({"diameter": "1 cm", "force": "1000 N"}, "stress", STRESS),
        ({"diameter": {"value": 0.01, "unit": "m"}}, "stress", STRESS),
        ({"diameter": pint.Quantity(1, "cm"), "BARS": "2"}, "stress", STRESS / 2),
        ({"diameter": None, "area": "100 mm²"}, "stress", 10),
        ({"diameter": "", "area": "1e-4 m**2", "ends": "Both Free"}, "compliance", 1000),
        ({"warmth": "20 degC"}, "warmth", 293.15),
        ({"warmth": "-40 °F"}, "warmth", 233.15),
        ({"warmth": pint.Quantity(20, "degC")}, "warmth", 293.15),
        ({"speed": "50 Hz"}, "speed", 100 * math.pi),
        ({"speed": "3000 1/min"}, "speed", 100 * math.pi),
        ({"speed": "2 rad/s"}, "speed", 2),
        ({"twist": "5 mrad"}, "twist", 0.005),
        ({"offsets": "1, 2, 3 mm"}, "offsets", [1, 2, 3]),
        ({"offsets": "1 -2 3"}, "offsets", [0.001, -0.002, 0.003]),
        ({"offsets": "0,5; −1,5 mm"}, "offsets", [0.5, -1.5]),
        ({"offsets": "[1, 2] mm"}, "offsets", [1, 2]),
        ({"offsets": ["1 mm", 2]}, "offsets", [1, 0.002]),
        ({"offsets": 7}, "offsets", [0.007]),
        ({"steps": [("a", 210)], "factors": ["50 %", 2]}, "stresses", [STRESS / 2, 2 * STRESS]),
        ({"steps": '[{"Length": "21 cm"}, {"length": 5, "spare": "Yes"}]'}, "stretch", STRESS),
    ],
)
def test_values_are_read_as_people_write_them(run, given, name, expected):
    assert run(**given)[name] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"force": None}, "force is missing"),
        ({"forse": 1}, "'forse' is not an input of stepped-bar. Did you mean force"),
        ({"force": -1}, "force is -1 kN. Make it at least 0"),
        ({"force": "3 mm"}, "force is"),
        ({"force": float("nan")}, "force is nan"),
        ({"force": 10**5000}, "force is a huge number"),
        ({"force": True}, "force is True"),
        ({"force": [1, 2]}, "Give one number"),
        ({"force": "__import__('os')"}, "force is"),
        ({"FORCE": 1}, "force is given twice"),
        ({"twist": "1 mm"}, "twist is"),
        ({"bars": "1 deg"}, "bars is"),
        ({"bars": 1.5}, "Give a whole number"),
        ({"ends": "welded"}, "Choose both_free, fixed"),
        ({"area": 1}, "diameter and area are given at once"),
        ({"diameter": None}, "diameter is missing. Give either diameter, or area"),
        ({"factors": [1, 2]}, "steps is missing"),
        ({"factors": [1]}, "factors has 1 values. Give at least 2"),
        ({"factors": [1, 0]}, "factors, value 2, is 0"),
        ({"offsets": "0,5 1,5"}, "read in two ways"),
        ({"offsets": {"value": [1], "unit": "kg"}}, "The unit of offsets"),
        ({"steps": [{"name": "a"}]}, "steps, row 1: length is missing"),
        ({"steps": [{"lenght": 1}]}, "not a column of steps. Did you mean length"),
        ({"steps": "no such.csv"}, "steps: .*no such.csv"),
        ({"steps": 5}, "steps is 5"),
    ],
)
def test_bad_input_is_named(run, given, message):
    with pytest.raises(mash.InputError, match=message):
        run(**given)


def test_no_infinity_comes_out(run):
    with pytest.raises(mash.SolveError, match="compliance has no finite value"):
        run(force=0, ends="both_free")
    with pytest.raises(mash.SolveError, match="no answer for these inputs"):
        run(diameter=1e-200)


def test_tables_and_arrays_come_from_files(run, tmp_path):
    steps, offsets = tmp_path / "Steps.CSV", tmp_path / "offsets.txt"
    steps.write_text("Вал\nNAME;Length, cm\nшейка;10,5\nконец;10,5\n", "cp1251")
    offsets.write_text("angle\toffset (mm)\n0\t1.5\n90\t2\n", "utf-16")
    found = run(steps=str(steps), offsets=offsets)
    assert (found["stretch"], found["offsets"]) == (pytest.approx(STRESS), [1.5, 2])
    steps.write_text("name,length\na,1\nb,-1\n")
    with pytest.raises(mash.InputError, match=r"Steps.CSV, row 3, column B \(length\) is -1 mm"):
        run(steps=steps)


def test_the_result_reads_like_a_dict_and_reports(bar, tmp_path):
    pull = FreeCAD.Units.Quantity("1000 N")
    found = mash.calculate("Stepped_Bar", diameter=200, force=pull, allowed=1, ends="both_free")
    assert found.stress == found["stress"] == dict(found)["stress"] == pytest.approx(STRESS / 400)
    assert found.units()["stress"] == "MPa" and "stretch" not in found
    assert "outside the usual 1 to 100 mm" in found.summary()["warnings"][0]
    assert [verdict.passed for verdict in found.verdicts()] == [True]
    with pytest.raises(mash.InputError, match="Did you mean stepped-bar"):
        mash.calculate("steped-bar")
