"""press-fit; the plane solution itself is tested with its solver."""

import FreeCAD
import numpy as np
import Part
import pytest
from pytest import approx

import freecad_mash as mash
from freecad_mash import library
from tests.methods.support import example
from tests.support.models import V, add, cylinder, lame_pressure, tube

SIZES = {"fit_diameter": 40, "fit_length": 40, "hub_outer_diameter": 80}
LOBES = [(2, 2, 0), (3, 1, 40), (7, 0.5, 100)]
PLACE = FreeCAD.Placement(V(30, -70, 12), V(1, 2, 3), 50)


def fit(**inputs):
    return library.calculate("press-fit", **SIZES | {"interference": 4} | inputs)


def trace(angles):
    return 5 + sum(a * np.sin(np.radians(k * angles + phase)) for k, a, phase in LOBES)


def test_unlike_round_parts_follow_lame():
    found = fit(interference=30, smoothing_loss=6, shaft_bore_diameter=20, hub_modulus=70)
    assert found.peak_pressure == approx(lame_pressure(0.024, 20, 40, 10, hub=(70e3, 0.3)))
    assert found.envelope_interference == approx(30) and found.full_contact
    assert not {"slip_safety", "holds", "shaft_roundness", "hub_yield_safety"} & set(found)


def test_an_eccentricity_only_moves_the_axis():
    found = fit(shaft_harmonics=[(1, 3, 20)])
    assert found.axis_offset == approx(3) and found.peak_pressure == approx(fit().peak_pressure)
    assert found.shaft_roundness == 0 and "shaft_low_order_share" not in found


def test_equal_forms_cancel_once_the_hub_is_turned_onto_the_shaft():
    behind = [(k, a, phase + 25 * k) for k, a, phase in LOBES]
    found = fit(shaft_harmonics=LOBES, hub_harmonics=behind, hub_rotation=25)
    assert found.full_contact and found.peak_pressure == approx(found.lame_pressure)
    assert not fit(shaft_harmonics=LOBES, hub_harmonics=behind, hub_rotation=-25).full_contact


def test_the_pressure_scales_with_interference_and_form():
    one = fit(shaft_harmonics=LOBES)
    three = fit(interference=12, shaft_harmonics=[(k, 3 * a, phase) for k, a, phase in LOBES])
    assert three.peak_pressure == approx(3 * one.peak_pressure)
    assert three.contact_share == one.contact_share < 1
    assert one.mean_pressure > one.lame_pressure
    assert one.shaft_von_mises == approx(one.peak_pressure)


def test_the_joint_closes_at_its_full_contact_interference():
    closing = fit(shaft_harmonics=LOBES).full_contact_interference
    above, below = (fit(shaft_harmonics=LOBES, interference=k * closing) for k in (1.001, 0.99))
    assert above.full_contact and above.max_gap == 0 and above.contact_arcs == 1
    assert not below.full_contact and below.max_gap > 0


def test_an_uneven_trace_gives_what_its_harmonics_give():
    angles = np.arange(0, 360, 8.0) + np.random.default_rng(0).uniform(0, 6, 45)
    found = fit(hub_trace=trace(angles), hub_trace_angles=angles)
    assert found.peak_pressure == approx(fit(hub_harmonics=LOBES).peak_pressure)
    assert found.hub_amplitudes == approx([0, 2, 1, 0, 0, 0, 0.5] + [0] * 8, abs=1e-9)
    assert found.hub_phases[1:3] == approx([0, 40], abs=1e-6) and not found.warnings


def test_a_doubtful_trace_is_warned_of():
    angles = np.arange(0, 315, 3.0)
    assert "Gaps" in fit(hub_trace=trace(angles), hub_trace_angles=angles).warnings[0]
    assert "miss" in fit(hub_trace=trace(np.arange(360)), max_order=1).warnings[0]


@pytest.mark.parametrize("interference", [0, -10])
def test_loose_parts_hold_nothing(interference):
    found = fit(interference=interference, torque=5, hub_yield=300)
    assert found.peak_pressure == found.slip_safety == found.contact_arcs == 0
    assert not (found.holds or found.full_contact) and "hub_yield_safety" not in found
    assert found.max_gap == approx(-interference / 2) and "clearance fit" in found.warnings[0]


def test_lobes_bear_although_the_mean_sizes_are_clear():
    found = fit(interference=-1, shaft_harmonics=[(3, 1, 0)])
    assert found.lame_pressure == 0 < found.mean_pressure and found.contact_arcs == 3


def test_yielding_fails_and_warns():
    found = example("press-fit", interference=120)
    assert [v.passed for v in found.verdicts()] == [True, None, False]
    assert "hub yields" in found.warnings[0]


@pytest.mark.parametrize(
    ("inputs", "named"),
    [
        ({"hub_outer_diameter": 40}, "hub_outer_diameter"),
        ({"shaft_bore_diameter": 41}, "shaft_bore_diameter"),
        ({"shaft_trace": [0] * 30}, "shaft_trace.*max_order"),
        ({"hub_trace": [0] * 40, "hub_trace_angles": range(39)}, "hub_trace_angles"),
        ({"hub_trace": [0] * 40, "hub_trace_angles": range(40)}, "hub_trace.*unmeasured"),
        ({"hub_trace": [0] * 40, "hub_harmonics": LOBES}, "at once"),
    ],
)
def test_refusals(inputs, named):
    with pytest.raises(mash.InputError, match=named):
        fit(**inputs)


@pytest.fixture
def joint(doc):
    """A hollow shaft in two halves, in a flanged hub whose bore has a groove."""
    half = tube(20.015, 8, 60, (0, 0, -5), angle=180)
    shaft = add(doc, "Shaft", half.fuse(half.rotated(V(), V(0, 0, 1), 180)))
    body = tube(35, 20, 30).fuse(tube(50, 20, 6)).removeSplitter()
    hub = add(doc, "Hub", body.cut(Part.makeCylinder(22, 4, V(0, 0, 13))))
    shaft.Placement = hub.Placement = PLACE
    study = mash.make_study(doc)
    study.add_part(shaft, "steel")
    study.add_part(hub, "aluminium")
    return shaft, hub


def test_the_model_gives_the_joint_and_shows_its_pressure(doc, joint):
    shaft, hub = joint
    picks = cylinder(hub, 20) + cylinder(shaft, 20.015)
    made = mash.make_calculation(doc, "press-fit", picks)
    data = made.result._data
    sizes = ("fit_diameter", "fit_length", "hub_outer_diameter", "shaft_bore_diameter")
    assert [data["inputs"][name] for name in sizes] == approx([40, 26, 70, 16])
    assert data["inputs"]["interference"] == 30 and data["inputs"]["hub_modulus"] == approx(70)
    assert "hub_yield_safety" in made.result
    painted = data["drawing"]["shapes"]
    local = np.array([PLACE.inverse().multVec(V(*p)) for s in painted for p in s["points"][::50]])
    assert np.hypot(*local.T[:2]) == approx(20)
    assert np.unique(local[:, 2].round(6)) == approx([0, 13, 17, 30])
    assert painted[0]["values"] == approx(made.result.mean_pressure)
    made.edit(picks + cylinder(hub, 50))
    assert made.object.HubOuterDiameter.Value == approx(100)


def test_useless_picks_are_refused(doc, joint):
    shaft, hub = joint
    with pytest.raises(mash.InputError, match="bore of another part"):
        mash.make_calculation(doc, "press-fit", cylinder(hub, 20) + cylinder(hub, 35))
    with pytest.raises(mash.InputError, match="differ in size"):
        mash.make_calculation(doc, "press-fit", cylinder(shaft, 20.015) + cylinder(hub, 22))
    shaft.Placement = FreeCAD.Placement()
    with pytest.raises(mash.InputError, match="not coaxial"):
        mash.make_calculation(doc, "press-fit", cylinder(shaft, 20.015) + cylinder(hub, 20))


@pytest.mark.slow
def test_high_orders_are_solved_in_the_worker(doc):
    inputs = {"shaft_harmonics": [(60, 0.2, 0)], "hub_harmonics": LOBES}
    made = mash.make_calculation(doc, "press-fit", **SIZES, interference=4, **inputs)
    assert made.solve().peak_pressure == approx(fit(**inputs).peak_pressure)
    assert len(made.result._data["drawing"]["shapes"]) == 4
