"""The plane solution against closed forms and its invariants.

Whole worked joints are the cases of the method press-fit.
"""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import linprog

from freecad_mash.errors import InputError
from freecad_mash.solvers.fits import form, plane
from freecad_mash.solvers.fits.rings import Ring, filtered, respond
from freecad_mash.solvers.fits.seat import AsMade, Seat, propose_fits

SHAFT, HUB = Ring(40, 0, 210e3, 0.3), Ring(40, 80, 210e3, 0.3)

spectra = st.lists(
    st.tuples(st.integers(1, 24), st.floats(1e-5, 3e-3), st.floats(0, 6.28)), min_size=1, max_size=6
).map(form.spectrum_of)


def test_rings_of_half_the_diameter():
    hub, shaft = respond(Ring(2, 4, 1, 0.3), 5), respond(Ring(2, 1, 1, 0.3), 5)
    assert hub.retreat == approx([1.96667, 0, 6.40617, 1.43851, 0.70964], rel=1e-5)
    assert shaft.retreat == approx([1.36667, 0, 5.93951, 1.26351, 0.61631], rel=1e-5)
    for ring, free_hoop in ((hub, 2.22222), (shaft, 8.88889)):
        assert [own[2] for own in ring[1:]] == approx([5.82716, -4.55556, free_hoop], rel=1e-5)


@pytest.mark.parametrize(
    ("order", "closing", "share"),
    [(2, 0.71, 1), (3, 2.54, 1), (4, 4.46, 0.79), (8, 10.5, 0.45), (16, 21.2, 0.32)],
)
def test_high_orders_open_the_joint_sooner(order, closing, share):
    state = plane.solve_plane(SHAFT, HUB, 4e-3, form.spectrum_of([(order, 1e-3, 0)]))
    assert 1e3 * state.full_contact_interference == approx(closing, rel=0.01)
    assert state.contact_share == approx(share, abs=0.01)


def test_short_waves_follow_westergaard():
    state = plane.solve_plane(SHAFT, HUB, 2e-3, form.spectrum_of([(60, 2e-4, 0)]), 16384)
    closing, mean = 105e3 * 2e-4 * 60 / 40, state.mean_pressure
    assert state.contact_share == approx(2 / np.pi * np.arcsin((mean / closing) ** 0.5), rel=0.02)
    assert state.peak_pressure == approx(2 * (closing * mean) ** 0.5, rel=0.005)


@given(spectra, st.floats(-4e-3, 2e-2), st.floats(41, 200), st.sampled_from([0, 20, 38]))
def test_contact_conditions_hold(spectrum, interference, outer, inner):
    rings = Ring(40, inner, 210e3, 0.3), Ring(40, outer, 70e3, 0.33)
    state = plane.solve_plane(*rings, interference, spectrum)
    pressure, gap = state.pressure, state.gap
    assert pressure.min() >= 0 and gap.min() >= 0 and not (pressure * gap).any()
    assert state.mean_pressure >= state.lame_pressure * (1 - 1e-4) - 1e-9
    if interference / 2 + form.envelope(spectrum) <= 0:
        assert not pressure.any()
        return
    assert abs(np.fft.rfft(pressure)[1]) <= 1e-3 * pressure.sum() + 1e-3
    retreat = sum(filtered(respond(ring, len(gap)).retreat, pressure) for ring in rings)
    left = np.fft.rfft(interference / 2 + state.mismatch + gap - retreat) / len(gap)
    assert np.abs(np.delete(left, 1)).max() < 2e-5


@pytest.mark.parametrize("interference", [1e-3, 1e-2])
def test_a_thin_ring_meets_the_contact_conditions(interference):
    """The first bears on little of the circle, and the second on most of it."""
    rng = np.random.default_rng(0)
    spectrum = 1e-3 * rng.normal(size=33) * np.exp(6j * rng.random(33))
    rings = SHAFT, Ring(40, 40.4, 210e3, 0.3)
    state = plane.solve_plane(*rings, interference, spectrum)
    assert 0 < state.contact_share < 1 and not (state.pressure * state.gap).any()
    retreat = sum(filtered(respond(ring, 2048).retreat, state.pressure) for ring in rings)
    left = np.fft.rfft(interference / 2 + state.mismatch + state.gap - retreat) / 2048
    assert np.abs(np.delete(left, 1)).max() < 2e-6


def test_a_batch_gives_what_its_joints_give_alone():
    rng = np.random.default_rng(1)
    batch = 5e-4 * rng.normal(size=(12, 6)) * np.exp(2j * np.pi * rng.random((12, 6)))
    interferences = np.linspace(-6e-3, 2e-2, 12)
    together = plane.solve_plane(SHAFT, HUB, interferences, batch)
    assert together.contact_share.min() == 0 and together.contact_share.max() == 1
    for pressure, *joint in zip(together.pressure, interferences, batch, strict=True):
        assert pressure == approx(plane.solve_plane(SHAFT, HUB, *joint).pressure, abs=1e-3)


@given(spectra)
def test_envelope_is_the_optimum_of_its_linear_programme(spectrum):
    heights = 1e3 * form.profile(spectrum, lowest=2)
    angles = form.angles_of(len(heights))
    rows = np.column_stack([np.cos(angles), np.sin(angles), np.ones(len(angles))])
    best = linprog([0, 0, 1], -rows, -heights, bounds=(None, None)).fun
    assert 1e3 * form.envelope(spectrum) == approx(best, abs=1e-5)
    zone = form.minimum_zone(spectrum)
    assert best / 1e3 - 1e-8 <= zone <= form.roundness(spectrum) + 1e-10


def test_a_trace_over_part_of_the_circle_is_refused():
    with pytest.raises(InputError, match="unmeasured"):
        form.fit_trace(np.linspace(0, 3, 100), np.zeros(100), 8)


def test_taper_and_barrel_keep_the_mean_pressure():
    made = AsMade(form.FaceForm(taper=0.01), form.FaceForm(barrel=0.004))
    found = Seat(SHAFT, HUB, 40, 0.12, made).figures(0.03)
    assert found["mean_pressure"] == approx(59.0625, rel=1e-3)
    assert made.peaks == approx(0.005 + 0.004 * 2 / 3)


def test_proposed_fits_hold_and_do_not_yield():
    """Lamé: 1.96875 MPa a µm. 450 N·m needs 18.9 µm, and 355 MPa allows 77.3 µm."""
    seat = Seat(SHAFT, HUB, 40, 0.12, AsMade(), (355, 355), 12e-6)
    found = propose_fits(seat, 40, 300e3, 0, 1.5)
    assert [fit["fit"] for fit in found] == ["H7/t6", "H7/u6", "H6/s5", "H6/t5", "H6/u5"]
    assert found[0]["heating"] == approx(0.064 / 12e-6 / 40)
    assert propose_fits(seat, 40, 300e3, 0, 1.5, "shaft")[0]["fit"] == "T7/h6"
    assert not propose_fits(seat, 40, 3e6, 0, 1.5)


def test_a_cone_holds_a_thrust_only_up_to_its_release_force():
    cone = Seat(SHAFT, HUB, 40, 0.12, slope=0.1)
    normal = 59.0625 * np.pi * 40 * 40
    expected = normal * (0.12 * np.cos(np.arctan(0.1)) - np.sin(np.arctan(0.1)))
    assert cone.figures(0.03)["release_force"] == approx(expected)
    assert Seat(SHAFT, HUB, 40, 0.12).figures(0.03)["release_force"] is None
    proposals = propose_fits(cone, 40, 0, 5e3, 1.5)
    assert proposals
    for fit in proposals:
        assert fit["slip_safety"] == approx(expected * fit["least"] / 0.03 / 5e3)
