"""Radiation between a grey gas and the wall round it, in SI."""

import math

from ._gases import STEFAN_BOLTZMANN, Value


def mean_beam_length(volume: float, area: float) -> float:
    """Hottel's S = 3.6 V/F. For a long duct, give its section and perimeter: S = 0.9 Dh."""
    return 3.6 * volume / area


def grey_emissivity(absorption: float, beam_length: float) -> float:
    """Bouguer's law, 1 − exp(−κ S)."""
    return -math.expm1(-absorption * beam_length)


def exchange_emissivity(gas: float, wall: float) -> float:
    """1/(1/εg + 1/εw − 1), for a grey gas within a grey wall."""
    return 1 / (1 / gas + 1 / wall - 1)


def radiant_coefficient(emissivity: Value | float, gas: Value, wall: Value | float) -> Value:
    """σ ε (Tg⁴ − Tw⁴)/(Tg − Tw), factored so that it holds at Tg = Tw too."""
    return STEFAN_BOLTZMANN * emissivity * (gas**2 + wall**2) * (gas + wall)
