"""What the tests of all methods share."""

import json
from pathlib import Path

import numpy as np
import pint

from freecad_mash import library
from freecad_mash.methods import catalogue

CASES = Path(__file__).with_name("cases")


def example(method, **changes):
    """The result of a method's example with some inputs changed; None leaves one out."""
    found = catalogue.find(method)
    rivals = found.rivals(name for name, value in changes.items() if value is not None)
    kept = {name: value for name, value in found.example.items() if name not in rivals}
    return library.calculate(method, **kept | changes)


def cases(method):
    path = CASES / f"{method}.json"
    return json.loads(path.read_text("utf-8"))["cases"] if path.exists() else []


def magnitude(value, unit):
    """An expected value of a case, in `unit`."""
    if isinstance(value, dict):
        return pint.Quantity(np.array(value["value"], float), value["unit"]).m_as(unit)
    if isinstance(value, str):
        number, _, own = value.partition(" ")
        return pint.Quantity(float(number), own).m_as(unit)
    assert not unit, f"a bare {value} is expected, but the result is in {unit}"
    return np.array(value, float)


def assert_meets(case, results, units):
    for name, wanted in case["expect"].items():
        assert name in results, name
        found, unit = results[name], units.get(name, "")
        if np.asarray(found).dtype.kind in "bU":
            assert found == wanted, name
            continue
        expected = magnitude(wanted, unit)
        slack = case.get("atol", {}).get(name)
        band = np.maximum(
            case["rtol"] * abs(expected), 0 if slack is None else magnitude(slack, unit)
        )
        assert np.shape(found) == np.shape(expected), name
        assert (abs(np.subtract(found, expected)) <= band).all(), f"{name}: {found} for {expected}"
