"""The periodic working cycle of one chamber of a screw compressor, in SI.

Angles are the male rotor's, in turns: suction lasts from 0 to 1, and the chamber is gone at 2.
"""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.integrate import odeint
from scipy.optimize import brentq

from ..frame import InputError
from . import _gases as gases

_STEPS = 360  # a turn, of the grid on which a pass is kept
ANGLES = np.arange(2 * _STEPS + 1) / _STEPS
_SEALING_LINE = 9.83  # the longest line along the tips, in rotor diameters
_LINEAR = 1e-4  # below this relative pressure drop the flow is linear, to keep its slope finite
_SETTLED, _MAX_PASSES = 1e-5, 80

State = tuple[float, float]  # pressure and temperature


@dataclass(frozen=True, kw_only=True)
class Machine:
    """The ports' areas include their flow coefficient; the gaps' do not."""

    volume: float
    dead_fraction: float
    volume_ratio: float
    shapes: tuple[float, float, float]  # of the volume, the suction port and the discharge port
    lobes: int
    revolutions: float  # a second
    suction: State
    discharge: State
    suction_area: float
    discharge_area: float
    diameter: float
    tip_clearance: float
    end_gap: float
    interlobe_gap: float
    gap_coefficient: float
    oil_seals: bool
    gas_constant: float
    k: float
    oil_ratio: float
    oil_flow: float | None  # kg/s; where it is given, it sets the ratio
    oil_temperature: float
    oil_specific_heat: float
    oil_conductance: float  # W/K for a kilogram of droplets

    @property
    def frequency(self) -> float:
        """Chambers a second."""
        return self.lobes * self.revolutions

    @property
    def swept_mass(self) -> float:
        return gases.density(*self.suction, self.gas_constant) * self.volume

    def volume_at(self, angle: float) -> float:
        return self.volume * (self.dead_fraction + bell(angle, self.shapes[0]))

    def port_opening(self) -> float:
        wanted = self.volume_at(1) / self.volume_ratio
        return float(brentq(lambda angle: self.volume_at(angle) / wanted - 1, 1, 2))


class Cycle(NamedTuple):
    """Curves over `ANGLES`, and sums for one chamber."""

    pressure: np.ndarray
    temperature: np.ndarray
    oil_temperature: np.ndarray
    mass: np.ndarray
    at_opening: State
    oil_ratio: float
    work: float = math.nan
    delivered: float = math.nan
    heat_to_oil: float = math.nan
    drawn_in: float = math.nan  # net, from the suction side
    enthalpy_out: float = math.nan  # net, to both sides

    @property
    def trapped(self) -> float:
        return float(self.mass[_STEPS])


def bell(x: float, shape: float) -> float:
    """Parabolas that rise from 0 at x = 0 to 1 at x = 1 and fall back at 2, joined at `shape`."""
    y = x if x < 1 else 2 - x
    if y <= 0:
        return 0.0
    return y * y / shape if y < shape else 1 - (1 - y) ** 2 / (1 - shape)


def bell_slope(x: float, shape: float) -> float:
    y = x if x < 1 else 2 - x
    slope = 2 * y / shape if y < shape else 2 * (1 - y) / (1 - shape)
    return slope if x < 1 else -slope


def _orifice(gas_constant: float, k: float) -> Callable[..., tuple[float, float]]:
    choked, flow_function = gases.critical_pressure_ratio(k), gases.nozzle_flow_function
    slope = flow_function(1 - _LINEAR, k) / _LINEAR

    def inflow(area: float, own: State, other: State) -> tuple[float, float]:
        """The mass flow into the chamber, and that times the temperature it comes with."""
        if other[0] > own[0]:
            (high, kelvin), ratio = other, own[0] / other[0]
        else:
            (high, kelvin), ratio, area = own, other[0] / own[0], -area
        if ratio > 1 - _LINEAR:
            flux = slope * (1 - ratio)
        else:
            flux = flow_function(ratio if ratio > choked else choked, k)
        flow = area * high * flux / math.sqrt(gas_constant * kelvin)
        return flow, flow * kelvin

    return inflow


def _balances(machine: Machine, last: Cycle, oil_ratio: float) -> Callable[..., list[float]]:
    """Rates a turn of: m, m T, the oil's temperature, and the five sums of a `Cycle`.

    Masses are in swept masses, temperatures in that of suction, and energies in cv times both.
    """
    gas, k, suction, discharge = machine.gas_constant, machine.k, machine.suction, machine.discharge
    volume_shape, suction_shape, discharge_shape = machine.shapes
    inflow, opening = _orifice(gas, k), machine.port_opening()
    gap_factor = machine.gap_coefficient / math.sqrt(1 + oil_ratio * machine.oil_seals)
    tip_gap = gap_factor * _SEALING_LINE * machine.tip_clearance * machine.diameter
    end_gap, interlobe_gap = gap_factor * machine.end_gap, gap_factor * machine.interlobe_gap
    conductance = machine.oil_conductance / machine.revolutions
    gas_cooling = conductance * oil_ratio / gases.isochoric_specific_heat(gas, k)
    oil_warming = conductance / machine.oil_specific_heat
    per_mass = 1 / (machine.swept_mass * machine.revolutions)
    per_enthalpy = k * per_mass / suction[1]
    pressures, temperatures = last.pressure.tolist(), last.temperature.tolist()

    def neighbour(angle: float) -> State:
        i = min(int(angle * _STEPS), 2 * _STEPS - 1)
        share = angle * _STEPS - i
        return (
            pressures[i] + share * (pressures[i + 1] - pressures[i]),
            temperatures[i] + share * (temperatures[i + 1] - temperatures[i]),
        )

    def rates(state: np.ndarray, angle: float, closed: bool, sides: list[float]) -> list[float]:
        mass, energy, oil = state.tolist()[:3]
        mass, energy = max(mass, 1e-12), max(energy, 1e-12)  # a trial step may overshoot
        volume = machine.dead_fraction + bell(angle, volume_shape)
        own = suction[0] * energy / volume, suction[1] * energy / mass
        drawn = drawn_heat = back = back_heat = leak = leak_heat = to_oil = warming = 0.0
        if not closed:
            area = machine.suction_area * bell(2 * angle, suction_shape)
            drawn, drawn_heat = inflow(area, own, suction)
        else:
            if interlobe_gap:
                drawn, drawn_heat = inflow(interlobe_gap, own, suction)
            if angle > opening:
                share = bell(2 * (angle - opening) / (2 - opening), discharge_shape)
                back, back_heat = inflow(machine.discharge_area * share, own, discharge)
            excess = energy / mass - oil
            to_oil, warming = gas_cooling * mass * excess, oil_warming * excess
        for side in sides:
            area = tip_gap * (1 - abs(angle + side / 2 - 1)) + end_gap
            flow, heat = inflow(area, own, neighbour(angle + side))
            leak, leak_heat = leak + flow, leak_heat + heat
        work = -(k - 1) * energy / volume * bell_slope(angle, volume_shape)
        return [
            per_mass * (drawn + back + leak),
            per_enthalpy * (drawn_heat + back_heat + leak_heat) + work - to_oil,
            warming,
            work,
            -per_mass * back,
            to_oil,
            per_mass * drawn,
            -per_enthalpy * (drawn_heat + back_heat),
        ]

    return rates


def _next_pass(machine: Machine, last: Cycle, oil_ratio: float) -> Cycle:
    """One chamber's life between neighbours that repeat the last pass."""
    rates, opening = _balances(machine, last, oil_ratio), machine.port_opening()
    swept, kelvin, pitch = machine.swept_mass, machine.suction[1], 1 / machine.lobes
    leaky = machine.tip_clearance or machine.end_gap
    state = np.zeros(8)
    state[:2] = last.mass[-1] / swept * np.array([1, last.temperature[-1] / kelvin])
    state[2] = machine.oil_temperature / kelvin
    states, at_opening = np.tile(state, (len(ANGLES), 1)), state
    # The equations switch at these angles, so the integrator starts afresh at each.
    for start, end in pairwise(sorted({0, pitch, 1, opening, 2 - pitch, 2})):
        if end - start > 1e-9:
            sides = [side for side in (-pitch, pitch) if leaky and 0 < (start + end) / 2 + side < 2]
            within = (start + 1e-9 < ANGLES) & (end + 1e-9 >= ANGLES)
            stops = [start, *np.minimum(ANGLES[within], end), end]
            path = _integrated(rates, state, stops, (start >= 1, sides))
            states[within], state = path[1:-1], path[-1]
        if end == opening:
            at_opening = state

    mass, temperature = swept * states[:, 0], kelvin * states[:, 1] / states[:, 0]
    volumes = np.array([machine.volume_at(angle) for angle in ANGLES.tolist()])
    unit_work = machine.suction[0] * machine.volume
    energy = unit_work / (machine.k - 1)
    return Cycle(
        machine.gas_constant * mass * temperature / volumes,
        temperature,
        kelvin * states[:, 2],
        mass,
        (
            unit_work * at_opening[1] / machine.volume_at(opening),
            kelvin * at_opening[1] / at_opening[0],
        ),
        oil_ratio,
        *(state[3:] * [energy, swept, energy, swept, energy]).tolist(),
    )


def _integrated(rates: Callable, state: np.ndarray, stops: list[float], args: tuple) -> np.ndarray:
    """By LSODA, since an open port makes the equations stiff."""
    slack = [1e-11, 1e-11, *[1e-7] * 6]
    for tolerance in (2e-7, 1e-9):
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # a failure is told by the message
            path, report = odeint(
                rates,
                state,
                stops,
                args,
                rtol=tolerance,
                atol=slack,
                tcrit=stops[-1:],
                h0=1e-9,
                hmax=0.02,
                mxstep=5000,
                full_output=True,
            )
        if "successful" in report["message"] and (path[:, :2] > 0).all():
            return path
    raise InputError(
        "The chamber's pressure cannot be followed. Check speed and chamber_volume against the "
        "areas of the ports and gaps."
    )


def _first_guess(machine: Machine) -> Cycle:
    """Suction, then the isentrope up to the discharge pressure."""
    (low, kelvin), k = machine.suction, machine.k
    volumes = np.array([machine.volume_at(angle) for angle in ANGLES.tolist()])
    compression = np.where(ANGLES > 1, machine.volume_at(1) / volumes, 1)
    compression = np.minimum(compression, (machine.discharge[0] / low) ** (1 / k))
    pressure = low * gases.isentropic_pressure_ratio(compression, k)
    temperature = kelvin * gases.isentropic_temperature_ratio(compression, k)
    mass = machine.swept_mass * compression * volumes / machine.volume
    return Cycle(pressure, temperature, temperature, mass, machine.discharge, 0.0)


def periodic_cycle(
    machine: Machine, progress: Callable[[int], None], start: Cycle | None = None
) -> Cycle:
    """Repeats the cycle until its work and delivery settle. `start` is a like machine's."""
    last = start or _first_guess(machine)
    for done in range(_MAX_PASSES):
        progress(done + 1)
        oil_ratio = machine.oil_ratio
        if machine.oil_flow is not None:
            oil_ratio = machine.oil_flow / (last.trapped * machine.frequency)
        cycle = _next_pass(machine, last, oil_ratio)
        scale = max(abs(cycle.delivered), 0.1 * machine.swept_mass)
        changes = abs(cycle.work / last.work - 1), abs(cycle.delivered - last.delivered) / scale
        if done and max(changes) < _SETTLED:
            return cycle
        last = cycle
    raise InputError(
        f"The cycle has not settled in {_MAX_PASSES} passes, as leaks outweigh the flow through "
        "the ports. Raise speed or the port areas, or reduce tip_clearance and end_gap_area."
    )
