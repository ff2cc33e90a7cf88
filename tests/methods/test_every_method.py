"""What holds for each method of the library. `-k ID` picks one."""

import json
import math
import re

import numpy as np
import pint
import pytest

import freecad_mash as mash
from freecad_mash.document.quantities import to_number
from freecad_mash.jobs import calculation
from freecad_mash.library import pint_number, read_inputs
from freecad_mash.methods import catalogue
from freecad_mash.methods.frame import SI
from freecad_mash.paths import RESOURCES
from freecad_mash.reports import method_pages
from freecad_mash.reports.kinds.calculation import sections
from tests.methods.support import assert_meets, cases

IDS = list(catalogue.families())
CASES = [pytest.param(i, case, id=f"{i}-{n}") for i in IDS for n, case in enumerate(cases(i), 1)]


@pytest.fixture(params=IDS)
def method(request):
    return catalogue.find(request.param)


def answer(method, given, plots=False):
    inputs, _ = read_inputs(method, given, pint_number)
    return calculation.answer(method, "", inputs, plots, lambda stage: None).data


def flattened(declared):
    for name, each in declared.items():
        yield name, each
        if each.row and each.row.__name__ != "Fields":
            yield from each.row.declared().items()


def numbers(value):
    if isinstance(value, dict | list):
        members = value.values() if isinstance(value, dict) else value
        return [number for member in members for number in numbers(member)]
    return [value] if isinstance(value, int | float) else []


@pytest.mark.parametrize(("name", "case"), CASES)
def test_meets_its_cases(name, case):
    method = catalogue.find(name)
    data = answer(method, case["inputs"])
    assert_meets(case, data["results"], data["units"])
    by_freecad, _ = read_inputs(method, case["inputs"], to_number)
    assert numbers(by_freecad) == pytest.approx(numbers(data["inputs"]), rel=1e-12)


def test_is_declared_in_full(method):
    inputs, results = method.declared_inputs, method.declared_results
    assert not inputs.keys() & {"name", "picks"} and "warnings" not in results
    assert method.headline and set(method.headline) <= results.keys()
    assert re.search("[а-я]", method.russian_title) and method.provenance.article
    for rule in method.rules:
        named = [name for way in getattr(rule, "ways", ()) for name in way]
        assert all(inputs[name].default is None for name in named or rule.names)
    for name, declared in [*flattened(inputs), *flattened(results)]:
        assert declared.help and not declared.help.endswith("."), name
        in_si = pint.Quantity(1, declared.unit).to_base_units().magnitude
        assert SI.of(1.0, declared.unit) == pytest.approx(in_si, rel=1e-12), name
    for name, declared in flattened(inputs):
        assert to_number(f"2 {declared.unit}", declared.unit, name) == pytest.approx(2)


def test_example_has_a_report_with_plots(method):
    data = answer(method, method.example, plots=True)
    assert data["headline"] and set(data["warnings"]) <= {method.caveat}
    titles = [section.title for section in sections(data)]
    assert ("Plots" in titles) == bool(method.plots)
    for plot in data["plots"]:
        assert plot["contours"] or all(
            np.isfinite([*c["x"], *c["y"]]).any() for c in plot["curves"]
        )
    template = json.loads(method_pages.example_file(method))
    assert read_inputs(method, template, pint_number)[0] == data["inputs"]


def test_example_lives_in_a_document(method, doc, tmp_path):
    import FreeCAD

    made = mash.make_calculation(doc, method.id)
    before = (made.result or made.solve()).summary()
    doc.saveAs(str(tmp_path / "saved.FCStd"))
    name = made.object.Name
    FreeCAD.closeDocument(doc.Name)
    reopened = mash.find(FreeCAD.openDocument(str(tmp_path / "saved.FCStd")), name)
    assert not reopened.out_of_date and not reopened.object.Problem
    assert reopened.result.summary() == before


def test_page_is_current(method):
    page = RESOURCES.parent / "docs" / "methods" / f"{method.id}.md"
    assert not page.exists() or page.read_text("utf-8") == method_pages.page(method), "make docs"


def varied(declared, value, random, wild):
    """A value in range: near the given one, or if `wild` far off or on a limit."""
    if declared.kind == "choice":
        return str(random.choice(declared.choices))
    if declared.kind == "flag":
        return bool(random.integers(2))
    if declared.kind == "text":
        return value
    if declared.kind == "table":
        columns = declared.row.declared()
        return [
            {
                k: varied(columns[k], v, random, wild) if random.random() < 0.2 else v
                for k, v in row.items()
            }
            for row in value
        ]
    limits = declared.limits
    low = limits.get("at_least", np.nextafter(limits.get("above", -math.inf), math.inf))
    high = limits.get("at_most", np.nextafter(limits.get("below", math.inf), -math.inf))
    if wild and not declared.whole and random.random() < 0.3:
        new = np.full(
            np.shape(value),
            random.choice([limits.get("at_least", 0), limits.get("at_most", 0)]),
            float,
        )
    else:
        spread = 3 if wild and not declared.whole else 0.3
        start = np.array(value, float) if np.any(value) else np.ones(np.shape(value))
        new = start * 10 ** random.uniform(-spread, spread)
    if ((new < low) | (new > high)).any():
        return value
    return (new.round().astype(int) if declared.whole else new).tolist()


@pytest.mark.parametrize("trials", [12, pytest.param(150, marks=pytest.mark.slow)])
def test_inputs_in_range_give_finite_results_or_a_clear_refusal(method, trials):
    random, declared = np.random.default_rng(trials), method.declared_inputs
    given = [method.example, *(case["inputs"] for case in cases(method.id))]
    starts = [read_inputs(method, each, pint_number)[0] for each in given]
    defaults = {k: d.default for k, d in declared.items() if d.default not in (None, ...)}
    slow = method.slow(calculation.running.typed_inputs(method, starts[0]))
    answered = 0
    for trial in range(max(trials // 10, 2) if slow else trials):
        inputs, wild = defaults | starts[trial % len(starts)], trial % 3 == 2
        for name in random.permutation(list(inputs))[: 2 if wild else 3]:
            inputs[name] = varied(declared[name], inputs[name], random, wild)
        try:
            data = answer(method, inputs, plots=trial % 4 == 0)
        except mash.MashError as error:
            assert "has no answer for these inputs" not in str(error), inputs
            assert any(name in str(error) for name in declared), f"no input is named: {error}"
        else:
            answered += 1
            assert np.isfinite(np.array(numbers(data["results"]), float)).all()
            assert not re.search(r"\b(nan|inf)\b", str([data["verdicts"], data["warnings"]])), (
                inputs
            )
    assert answered
