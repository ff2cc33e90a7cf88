"""Joints in their thousands against full solves, and the drawing and statistics of a run."""

import numpy as np
import pytest
from pytest import approx

from freecad_mash.solvers.chains import iso286
from freecad_mash.solvers.fits import form, plane, plane_lot, production
from freecad_mash.solvers.fits.production import FormScatter, Scatter, draw_lot
from freecad_mash.solvers.fits.rings import Ring

PRESET = FormScatter.preset(0.004)


@pytest.mark.parametrize(("fit", "inner", "outer"), [("H6/n5", 30, 80), ("H7/k6", 0, 46)])
def test_joints_agree_with_full_solves(fit, inner, outer):
    lot = draw_lot(Scatter(iso286.fit(40, fit), "normal", PRESET, PRESET), 100)[:40]
    joints = Ring(40, inner, 210e3, 0.3), Ring(40, outer, 70e3, 0.3), lot.interference, lot.mismatch
    found, full = plane_lot.solve_joints(*joints), plane.solve_plane(*joints)
    assert ((full.contact_share > 0) & (full.contact_share < 1)).sum() > 10
    assert found.mean_pressure == approx(full.mean_pressure, rel=0.003)
    assert found.peak_pressure == approx(full.peak_pressure, rel=0.02)
    for part in ("hub", "shaft"):
        ring = getattr(full, part)
        assert getattr(found, f"{part}_von_mises") == approx(ring.von_mises, rel=0.02)
        assert getattr(found, f"{part}_roundness") == approx(ring.roundness, rel=0.005)


def test_short_waves_do_not_print_through_as_long_ones():
    waves = np.zeros((6, 31), complex)
    waves[:, 30] = 5e-4 * np.exp(1j * np.arange(6))
    rings = Ring(40, 0, 210e3, 0.3), Ring(40, 42, 70e3, 0.3)
    joints = *rings, np.linspace(1e-3, 2e-2, 6), waves
    full = plane.solve_plane(*joints, 30 * 128).hub.roundness
    assert plane_lot.solve_joints(*joints).hub_roundness == approx(full, rel=0.02)


def test_a_batch_of_envelopes_gives_what_each_gives_alone():
    spectra = PRESET.draw(np.random.default_rng(0), 20)
    spectra[3] = 0
    assert form.envelopes(spectra) == approx([form.envelope(own) for own in spectra])


def test_the_preset_has_its_spectrum_and_roundness():
    spectra = PRESET.draw(np.random.default_rng(0), 200)
    assert form.roundness(spectra) == approx(0.004, rel=0.002)
    assert abs(spectra[7, 2:5] / spectra[7, 2]) == approx([1, 0.5, 0.4])
    assert form.low_order_share(spectra[7]) == approx(0.75)
    assert abs((spectra[:, 2:] / abs(spectra[:, 2:])).mean(axis=0)).max() < 0.25


def test_each_source_keeps_its_own_draws():
    fit = iso286.fit(40, "H7/s6")
    plain = draw_lot(Scatter(fit), 100, 3)
    longer = draw_lot(Scatter(fit, "normal", PRESET, PRESET, 0.3), 20_000, 3)
    assert (longer[:100].interference == plain.interference).all() and (plain.friction == 1).all()
    assert (longer.friction.mean(), longer.friction.std()) == approx((1, 0.3), abs=0.01)


def test_variance_shares_of_a_known_sum():
    """σ is 1 µm for the shaft, 2 for the bore, 2 for the form's term and 4 for friction's."""
    lot = draw_lot(
        Scatter(iso286.Fit((0, 0.012), (0, 0.006)), "normal", PRESET, friction=0.1), 9000
    )
    wave = 8**0.5 * np.cos(np.angle(lot.shaft_spectra[:, 2]))
    shares = production.variance_shares(lot, 1e3 * lot.interference + wave + 40 * lot.friction)
    assert list(shares.values()) == approx(np.array([1, 4, 4, 16]) / 25, abs=0.015)
    assert not any(production.variance_shares(lot, np.full(len(lot), 0.1)).values())
