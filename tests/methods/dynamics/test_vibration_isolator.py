"""A mount's spring and damper, from records whose truth is known."""

import math

import FreeCAD
import numpy as np
import Part
import pytest
from pytest import approx

import freecad_mash as mash
from freecad_mash import library
from tests.methods.support import example
from tests.support.models import V, add, box, cylinder, plane, study_of, tube

ID = "vibration-isolator"


def ringing(decrement, periods, samples):
    """At 12 Hz, about a level of 3."""
    turns = np.arange(round(periods * samples)) / samples
    signal = 3 + np.exp(-decrement * turns) * np.cos(2 * np.pi * turns + 1)
    return {"decay_signal": signal, "sample_interval": 1000 / 12 / samples}


@pytest.mark.parametrize(
    ("stiffness", "mass", "decrement", "hertz", "static", "damper"),
    [(715, 140, 1.92, 10, 11.4, 5376), (412.5, 125, 0.53, 26, 9.14, 3445)],
)
def test_the_articles_mounts(stiffness, mass, decrement, hertz, static, damper):
    found = library.calculate(
        ID, mass=mass, stiffness=stiffness, decrement=decrement, frequency=hertz
    )
    assert (found.static_frequency, found.damping_coefficient) == approx((static, damper), rel=3e-3)
    assert found.damping_ratio == approx(decrement / math.hypot(2 * math.pi, decrement))
    assert "dynamic_ratio" in found.warnings[0]


@pytest.mark.parametrize("decrement", [0, 0.02, 0.5, 2, 5])
@pytest.mark.parametrize(("periods", "samples"), [(2, 12), (7.3, 5), (80, 20)])
def test_a_record_gives_its_decay_in_any_scale(decrement, periods, samples):
    record = ringing(decrement, periods, samples)
    record["decay_signal"] *= -1e-6
    found = library.calculate(ID, mass=1, **record)
    assert (found.log_decrement, found.damped_frequency) == approx((decrement, 12), abs=1e-6)
    assert not found.warnings


def test_two_points_and_two_peaks():
    test = {"forces": [0, 900], "deflections": [1, 4]}
    found = example(ID, **test, peak_amplitudes=[5, 2], peak_times=[1, 1.25])
    assert (found.static_stiffness, found.nonlinearity) == approx((150, 0))
    assert (found.log_decrement, found.damped_frequency) == approx((math.log(2.5), 4))


def test_isolation_begins_at_root_two_and_an_undamped_resonance_has_no_figure():
    edge = math.sqrt(2) * example(ID).natural_frequency
    assert example(ID, excitation_frequency=edge).transmissibility == approx(1)
    found = example(ID, decrement=0, frequency=35)
    assert not found.isolates and "transmissibility" not in found


def test_noise_is_not_passed_off_as_a_decay():
    record = ringing(0.5, 8, 30)
    record["decay_signal"] += np.random.default_rng(0).normal(0, 0.3, 240)
    assert "doubtful" in example(ID, **record).warnings[0]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"forces": [0, 1]}, "differ in length"),
        ({"forces": [1, 0], "deflections": [0, 1]}, "do not rise"),
        ({"peak_amplitudes": [1, 2, 3, 4, 5]}, "grows"),
        ({"peak_times": [1, 2, 2, 3, 4]}, "do not rise"),
        (ringing(0.1, 1.2, 30), "two periods"),
        (ringing(-0.2, 5, 30), "grows"),
    ],
)
def test_refusals(changes, words):
    with pytest.raises(mash.InputError, match=words):
        example(ID, **changes)


def test_the_model_gives_the_mass_and_the_count(doc):
    cab = box(doc, "Cab", (400, 300, 100))
    cab.Placement = FreeCAD.Placement(V(5, 6, 7), FreeCAD.Rotation(10, 20, 30))
    study_of(doc, cab)
    halves = [tube(20, 0, 15), tube(20, 0, 15, (0, 0, 15))]
    split = add(doc, "Split", Part.makeCompound(halves))
    mounts = [box(doc, f"Mount{n}", (30, 30, 30), (100 * n, 0, 0)) for n in (1, 2)]
    picks = [cab, *cylinder(split, 20), *plane(mounts[0], z=0), *plane(mounts[1], z=0)]
    made = mash.make_calculation(doc, ID, picks, decrement=0.4, frequency=10)
    assert made.result.damping_coefficient == approx(2 * 4 * 94.2 / 3)
    assert not made.result.warnings
    made.edit([*picks, *plane(mounts[1], z=30)], decrement=0.4, frequency=10)
    assert "Mount2 counts as 2" in made.result.warnings[0]


@pytest.mark.slow
def test_a_pad_carries_the_stiffness_into_a_modal_study(doc):
    made = mash.make_calculation(doc, ID, mass=7.85, decrement=0.4, frequency=10)
    block, pad = box(doc, "Block", (100,) * 3, (0, 0, 20)), box(doc, "Pad", (100, 100, 20))
    study = study_of(doc, block)
    rubber = study.add_part(pad, mash.Material(1, 0, 0.001))
    rubber.object.setExpression("YoungsModulus", f"{made.object.Name}.DynamicStiffness / 500 mm")
    doc.recompute()
    study.fix(plane(pad, z=0))
    study.bond(plane(pad, z=20), plane(block, z=20))
    modes = study.solve(40, analysis="modal", modes=6).summary()["frequencies"]
    assert abs(np.array(modes) / made.result.natural_frequency - 1).min() < 2e-3
