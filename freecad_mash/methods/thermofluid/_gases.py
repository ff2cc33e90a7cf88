"""Ideal gases and dry air, in SI with amounts in moles. Arguments may be floats or arrays."""

from typing import TypeVar

import numpy as np
from scipy import constants

Value = TypeVar("Value", float, np.ndarray)

MOLAR_GAS_CONSTANT: float = constants.R  # J/(mol K)
FARADAY: float = constants.value("Faraday constant")  # C/mol
STEFAN_BOLTZMANN: float = constants.Stefan_Boltzmann  # W/(m² K⁴)
ATMOSPHERE: float = constants.atm  # Pa
ZERO_CELSIUS: float = constants.zero_Celsius  # K

AIR_GAS_CONSTANT = 287.05  # J/(kg K)
AIR_SPECIFIC_HEAT = 1005.0  # J/(kg K), at constant pressure near room temperature


def specific_gas_constant(molar_mass: float) -> float:
    """R = Ru/M, with M in kg/mol."""
    return MOLAR_GAS_CONSTANT / molar_mass


def density(pressure: float, temperature: Value, gas_constant: float) -> Value:
    """ρ = p/(R T)."""
    return pressure / (gas_constant * temperature)


def molar_volume(pressure: float, temperature: Value) -> Value:
    """Ru T/p, in m³/mol."""
    return MOLAR_GAS_CONSTANT * temperature / pressure


def air_density(temperature: Value, pressure: float = ATMOSPHERE) -> Value:
    return density(pressure, temperature, AIR_GAS_CONSTANT)


def air_viscosity(temperature: Value) -> Value:
    """Dynamic viscosity by Sutherland's law."""
    return 1.458e-6 * temperature**1.5 / (temperature + 110.4)


def isochoric_specific_heat(gas_constant: float, k: float) -> float:
    """cv = R/(k - 1), where k = cp/cv."""
    return gas_constant / (k - 1)


def isentropic_temperature_ratio(compression: Value, k: float) -> Value:
    """T2/T1 for a compression V1/V2."""
    return compression ** (k - 1)


def isentropic_pressure_ratio(compression: Value, k: float) -> Value:
    """p2/p1 for a compression V1/V2."""
    return compression**k


def critical_pressure_ratio(k: float) -> float:
    """The ratio of back pressure to supply pressure below which a nozzle is choked."""
    return (2 / (k + 1)) ** (k / (k - 1))


def nozzle_flow_function(ratio: Value, k: float) -> Value:
    """Mass flow over A p/√(R T) at a pressure ratio between the critical one and 1.

    The isentropic nozzle of Saint-Venant and Wantzel.
    """
    return (2 * k / (k - 1) * (ratio ** (2 / k) - ratio ** (1 + 1 / k))) ** 0.5


def most_probable_speed(gas_constant: float, temperature: float) -> float:
    """The peak of Maxwell's distribution of molecular speeds, √(2 R T)."""
    return (2 * gas_constant * temperature) ** 0.5


def mean_molecular_speed(gas_constant: float, temperature: float) -> float:
    """√(8 R T/π)."""
    return (8 * gas_constant * temperature / np.pi) ** 0.5
