"""press-fit-yield against closed forms and the method press-fit."""

import FreeCAD
import numpy as np
import pytest
from pytest import approx
from scipy.stats import norm

import freecad_mash as mash
from freecad_mash import library
from freecad_mash.solvers.chains import iso286
from freecad_mash.solvers.fits import production
from tests.support.models import V, add, cylinder, tube

SIZES = {"fit_diameter": 40, "fit_length": 30, "hub_outer_diameter": 80}
# Lamé, for each µm of interference. 40 H7/s6 has 18 to 59 µm.
PRESSURE = 1.96875
TORQUE, STRESS = PRESSURE * np.pi * 40 * 30 * 0.12 * 0.02, PRESSURE * 7 / 3
MEAN, SIGMA = 38.5, np.hypot(25, 16) / 6
PLACE = FreeCAD.Placement(V(30, -70, 12), V(1, 2, 3), 50)


def run(**inputs):
    return library.calculate("press-fit-yield", **SIZES | {"fit": "H7/s6"} | inputs)


def test_round_parts_follow_the_normal_law():
    found = run(torque=33 * TORQUE, hub_yield=45 * STRESS, samples=50_000)
    slips, yields = norm.cdf(33, MEAN, SIGMA), norm.sf(45, MEAN, SIGMA)
    assert (found.slip_fraction, found.yield_fraction) == approx((slips, yields), abs=0.005)
    assert found.reject_fraction == approx(found.slip_fraction + found.yield_fraction)
    half = 1.96 * np.sqrt(slips * (1 - slips) / 50_000)
    assert np.subtract(found.slip_fraction_interval, found.slip_fraction) == approx(
        [-half, half], rel=0.03
    )
    assert found.mean_holding_torque == approx(MEAN * TORQUE, rel=0.002)
    assert found.peak_stress_sigma == approx(SIGMA * STRESS, rel=0.01)
    for row in found.percentiles:
        interference = norm.ppf(row["percent"] / 100, MEAN, SIGMA)
        assert row["holding_torque"] == approx(interference * TORQUE, rel=0.025)
    shares = [row["holding_torque"] for row in found.variance_shares]
    assert shares == approx([256 / 881, 625 / 881, 0, 0], abs=0.01)
    assert found.main_source == "bore size" and found.mean_raceway_roundness == 0
    assert found.hub_heating == approx(0.059 / 40 / 11.5e-6)


def test_uniform_sizes_under_both_loads():
    """The loads need 30 µm, and the smoothing 2 more: a corner of 14 µm in 25 by 16."""
    loads = {"torque": 18 * TORQUE, "axial_force": 24 * TORQUE / 20, "smoothing_loss": 2}
    found = run(law="uniform", samples=50_000, **loads)
    assert found.slip_fraction == approx(14**2 / 2 / 400, abs=0.006)
    assert "yield_fraction" not in found
    assert run(law="triangular").holding_torque_sigma == approx(1.5**0.5 * SIGMA * TORQUE, rel=0.03)


def test_loose_joints_slip_without_a_load():
    found, z = run(fit="H7/k6", samples=50_000), -2.5 / SIGMA
    assert found.slip_fraction == found.loose_fraction == approx(norm.cdf(-z), abs=0.007)
    mean = SIGMA * (norm.pdf(z) + z * norm.cdf(z))
    assert found.mean_holding_torque == approx(mean * TORQUE, rel=0.03)
    assert run().slip_fraction == 0
    never = run(fit="H7/f6", hub_yield=300, hub_roundness=2, samples=100)
    assert (never.slip_fraction, never.yield_fraction, never.mean_holding_torque) == (1, 0, 0)


def test_friction_scatters_the_torque_alone():
    found = run(friction_scatter=0.2, samples=50_000)
    by_size, by_friction = SIGMA**2, 0.04 * (MEAN**2 + SIGMA**2)
    assert found.holding_torque_sigma == approx((by_size + by_friction) ** 0.5 * TORQUE, rel=0.015)
    friction = found.variance_shares[3]
    assert friction["holding_torque"] == approx(by_friction / (by_size + by_friction), abs=0.01)
    assert found.main_source == "friction" and friction["peak_stress"] == 0


@pytest.mark.slow
@pytest.mark.parametrize("basis", ["mean", "envelope"])
def test_the_run_is_that_of_press_fit_on_each_joint(basis):
    same = SIZES | {"interference_basis": basis, "shaft_bore_diameter": 20, "smoothing_loss": 1}
    same |= {"torque": 150, "hub_yield": 90}
    forms = {"shaft_harmonics": [(2, 3, 0), (5, 1, 0)], "hub_harmonics": [(3, 2, 0)]}
    found = run(fit="H6/n5", samples=100, seed=4, **same, **forms)
    spectra = np.array([0, 0, 3, 0, 0, 1]) / 1e3, np.array([0, 0, 0, 2]) / 1e3
    made = production.Scatter(
        iso286.fit(40, "H6/n5"), "normal", *map(production.FormScatter, spectra)
    )
    lot = production.draw_lot(made, 100, 4)

    def rows(spectrum):
        return [(k, 1e3 * abs(a), np.angle(a, deg=True)) for k, a in enumerate(spectrum) if a]

    full = [
        library.calculate(
            "press-fit",
            interference=1e3 * interference,
            shaft_harmonics=rows(shaft),
            hub_harmonics=rows(bore),
            **same,
        )
        for interference, shaft, bore in zip(
            lot.interference, lot.shaft_spectra, lot.bore_spectra, strict=True
        )
    ]
    assert found.partial_contact_fraction > 0.2
    assert found.slip_fraction == approx(np.mean([not joint.holds for joint in full]))
    yields = np.mean([joint.hub_von_mises > 90 for joint in full])
    assert found.yield_fraction == approx(yields, abs=0.011)
    for name, values in {
        "holding_torque": [joint.holding_torque for joint in full],
        "peak_stress": [max(joint.hub_von_mises, joint.shaft_von_mises) for joint in full],
        "raceway_roundness": [joint.hub_outer_roundness for joint in full],
    }.items():
        expected = np.percentile(values, production.PERCENTILES)
        assert [row[name] for row in found.percentiles] == approx(expected, rel=0.01)


def test_a_trace_gives_its_amplitudes():
    trace = 5 + 2 * np.sin(3 * np.linspace(0, 2 * np.pi, 64, endpoint=False) + 1)
    ring = {"shaft_bore_diameter": 34, "samples": 200}
    found = run(shaft_trace=trace, raceway="shaft_bore", **ring)
    one = library.calculate(
        "press-fit", **SIZES, shaft_bore_diameter=34, interference=MEAN, shaft_trace=trace
    )
    assert found.mean_raceway_roundness == approx(one.shaft_bore_roundness, rel=0.002)


def test_the_seed_decides_the_run():
    assert run(seed=1).mean_holding_torque == run(seed=1).mean_holding_torque
    assert run(seed=1).mean_holding_torque != run(seed=2).mean_holding_torque


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"fit": "s6/H7"}, "not an ISO fit"),
        ({"fit": None}, "fit is missing"),
        ({"raceway": "shaft_bore"}, "shaft is solid"),
        ({"hub_roundness": 2, "samples": 10**6}, "at most 133333"),
        ({"hub_roundness": 2, "hub_harmonics": [(2, 1, 0)]}, "at once"),
    ],
)
def test_refusals(inputs, words):
    with pytest.raises(mash.InputError, match=words):
        run(**inputs)


def test_the_tolerances_on_the_model_give_the_fit(doc):
    shaft, hub = add(doc, "Shaft", tube(20, 8, 60)), add(doc, "Hub", tube(35, 20, 30))
    shaft.Placement = hub.Placement = PLACE
    seat, bore = cylinder(shaft, 20), cylinder(hub, 20)
    with pytest.raises(mash.InputError, match="fit is missing"):
        mash.make_calculation(doc, "press-fit-yield", bore + seat)
    tolerances = [mash.tolerance(seat[0], iso="s6"), mash.tolerance(bore[0], iso="H7")]
    made = mash.make_calculation(doc, "press-fit-yield", tolerances)
    data = made.result._data
    assert data["inputs"]["fit"] == "H7/s6" and data["inputs"]["hub_outer_diameter"] == 70
    (painted,) = data["drawing"]["shapes"]
    local = np.array([PLACE.inverse().multVec(V(*p)) for p in painted["points"][::50]])
    assert np.hypot(*local.T[:2]) == approx(20)
    assert painted["values"].min() > made.result.percentiles[-1]["peak_pressure"]

    mash.tolerance(bore[0], upper=0, lower=-0.012)
    found = made.solve()
    assert (found.min_interference, found.max_interference) == approx((43, 71))
    other = mash.make_calculation(doc, "press-fit-yield", seat + bore, fit="H7/s6").result
    assert other.min_interference == approx(18) and "the run uses" in other.warnings[0]
