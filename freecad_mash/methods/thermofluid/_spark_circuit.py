"""A capacitor's discharge through a coil and a spark plug, solved exactly piece by piece. In SI.

While the current keeps its sign, an arc is a constant voltage and the circuit is linear.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import brentq
from scipy.special import exprel, hyp1f1

from ...solvers.oscillator import Oscillator

_FADED = 40  # time constants, after which a current that never reverses is nothing


class Plug(NamedTuple):
    resistance: float
    arc_voltage: float = 0.0


class Circuit(NamedTuple):
    capacitance: float
    inductance: float
    resistance: float  # without the plug
    switch_voltage: float
    diode: bool

    def energy(self, voltage: float, current: float = 0.0) -> float:
        return (self.capacitance * voltage**2 + self.inductance * current**2) / 2


@dataclass(frozen=True)
class Piece(ABC):
    """A time of one-way current, from this voltage and current until it stops or is `cut`."""

    circuit: Circuit
    plug: Plug
    voltage: float
    current: float
    cut: float | None = None

    @abstractmethod
    def state(self, time: Any) -> tuple[Any, Any]:
        """The capacitor's voltage and the current."""

    @property
    @abstractmethod
    def drop(self) -> float:
        """The constant voltages that oppose the current."""

    @property
    @abstractmethod
    def charge(self) -> float:
        """∫ |i| dt."""

    @property
    @abstractmethod
    def current_zero(self) -> float:
        """When the current stops; infinite if it only fades."""

    @property
    @abstractmethod
    def time_constant(self) -> float:
        """No shorter than that of a current that only fades."""

    @property
    def peak_current(self) -> float:
        return max(abs(self.current), abs(self.end[1]))

    @property
    def resistance(self) -> float:
        return self.circuit.resistance + self.plug.resistance

    @property
    def sense(self) -> float:
        return math.copysign(1, self.current or self.voltage)

    @property
    def endless(self) -> bool:
        return self.cut is None and math.isinf(self.current_zero)

    @cached_property
    def duration(self) -> float:
        if self.cut is not None:
            return self.cut
        return _FADED * self.time_constant if self.endless else self.current_zero

    @cached_property
    def end(self) -> tuple[float, float]:
        voltage, current = self.state(self.duration)
        return float(voltage), 0.0 if self.cut is None else float(current)

    @cached_property
    def energies(self) -> tuple[float, float]:
        """What the plug and the rest of the circuit take. The resistances share in proportion
        whatever is released and does not go to the constant voltages."""
        released = self.circuit.energy(self.voltage, self.current) - self.circuit.energy(*self.end)
        charge, arc = self.charge, self.plug.arc_voltage
        squared = max(released - self.drop * charge, 0) / self.resistance if self.resistance else 0
        return (
            arc * charge + self.plug.resistance * squared,
            (self.drop - arc) * charge + self.circuit.resistance * squared,
        )

    def plug_voltage(self, current: np.ndarray) -> np.ndarray:
        return self.sense * self.plug.arc_voltage + self.plug.resistance * current

    def until_heated(self, heat: float) -> Piece:
        """Cut where the plug has taken this much, which is less than it takes in all."""
        time = _root(
            lambda t: replace(self, cut=t).energies[0] - heat if t else -heat, self.duration
        )
        return replace(self, cut=time)


class Swing(Piece):
    """L di/dt = U − R i − drop · sign i and C dU/dt = −i: an oscillator about U = ± drop."""

    @property
    def drop(self) -> float:
        return self.plug.arc_voltage + self.circuit.switch_voltage

    @cached_property
    def _oscillator(self) -> Oscillator:
        coil = self.circuit.inductance
        return Oscillator((coil * self.circuit.capacitance) ** -0.5, self.resistance / (2 * coil))

    @property
    def _start(self) -> tuple[float, float]:
        return self.voltage - self.sense * self.drop, -self.current / self.circuit.capacitance

    def state(self, time: Any) -> tuple[Any, Any]:
        excess, rate = self._oscillator.free_response(*self._start, time)
        return excess + self.sense * self.drop, -self.circuit.capacitance * rate

    @property
    def charge(self) -> float:
        return self.circuit.capacitance * abs(self.voltage - self.end[0])

    @cached_property
    def current_zero(self) -> float:
        return self._oscillator.next_turn(*self._start)

    @property
    def time_constant(self) -> float:
        return self.resistance * self.circuit.capacitance

    @property
    def peak_current(self) -> float:
        oscillator, start = self._oscillator, self._start
        crest = oscillator.next_turn(start[1], oscillator.acceleration(*start))
        inside = abs(float(self.state(crest)[1])) if crest < self.duration else 0
        return max(inside, super().peak_current)


class Freewheel(Piece):
    """The diode carries the coil's current past the empty capacitor: L di/dt = −R i − drop."""

    @property
    def drop(self) -> float:
        return self.plug.arc_voltage

    def state(self, time: Any) -> tuple[Any, Any]:
        coil = self.circuit.inductance
        decay = -self.resistance / coil * time
        return 0 * time, self.current * np.exp(decay) - self.drop / coil * time * exprel(decay)

    @property
    def charge(self) -> float:
        time, coil = self.duration, self.circuit.inductance
        decay = -self.resistance / coil * time
        opposed = self.drop / coil * time / 2 * hyp1f1(1, 3, decay)
        return float(time * (self.current * exprel(decay) - opposed))

    @property
    def current_zero(self) -> float:
        if not self.drop:
            return math.inf
        ohmic = self.resistance * self.current / self.drop
        shortening = math.log1p(ohmic) / ohmic if ohmic else 1
        return self.circuit.inductance * self.current / self.drop * shortening

    @property
    def time_constant(self) -> float:
        return self.circuit.inductance / self.resistance


def pulse(circuit: Circuit, plug: Plug, voltage: float, current: float) -> list[Piece]:
    """From this state to the next zero of the current."""
    if circuit.diode and voltage <= 0:
        return [Freewheel(circuit, plug, 0, current)]
    swing = Swing(circuit, plug, voltage, current)
    if not circuit.diode or swing.end[0] >= 0:
        return [swing]
    emptied = replace(swing, cut=_root(lambda time: swing.state(time)[0], swing.duration))
    return [emptied, Freewheel(circuit, plug, 0, max(emptied.end[1], 0))]


def prepare(circuit: Circuit, plug: Plug, voltage: float, heat: float) -> tuple[list[Piece], bool]:
    """The first pulse until the plug has taken `heat`, and whether it ever does."""
    pieces = pulse(circuit, plug, voltage, 0)
    for index, piece in enumerate(pieces):
        if piece.energies[0] > heat * (1 + 1e-9):
            return [*pieces[:index], piece.until_heated(heat)], True
        heat -= piece.energies[0]
    return pieces, False


def _root(function: Any, latest: float) -> float:
    return float(brentq(function, 0, latest, xtol=1e-18 * latest, maxiter=300))
