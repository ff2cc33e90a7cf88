"""Form errors of a round face. Lengths are in mm and angles in radians.

A *spectrum* is a complex array (..., highest order + 1) with A_k exp(i γ_k) at index k. It stands
for the radial deviation Σ A_k sin(k φ + γ_k), positive away from the axis; index 0 is unused.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from ...errors import InputError

MAX_ORDER = 500
_BLOCK_NODES = 2**18
_WORST_CONDITION = 30.0  # of a trace's least-squares problem; equal steps give √2
_WORST_WITH_WARNING = 1e4


def spectrum_of(harmonics: Iterable[Sequence[float]]) -> np.ndarray:
    """From rows of order, amplitude and phase; rows of one order add up."""
    rows = list(harmonics)
    spectrum = np.zeros(max((int(row[0]) for row in rows), default=0) + 1, complex)
    for order, amplitude, phase in rows:
        spectrum[int(order)] += amplitude * np.exp(1j * phase)
    return spectrum


def padded(spectrum: np.ndarray, size: int) -> np.ndarray:
    """With `size` entries, cut short or filled with zeros."""
    result = np.zeros((*spectrum.shape[:-1], size), complex)
    result[..., : spectrum.shape[-1]] = spectrum[..., :size]
    return result


def difference(shaft: np.ndarray, bore: np.ndarray, turn: np.ndarray | float = 0.0) -> np.ndarray:
    """The spectrum of the overlap, with the bore turned by `turn` towards +φ."""
    orders = np.arange(max(shaft.shape[-1], bore.shape[-1]))
    turned = padded(bore, len(orders)) * np.exp(-1j * np.multiply.outer(turn, orders))
    return padded(shaft, len(orders)) - turned


def grid_size(spectrum: np.ndarray) -> int:
    """A power of two: 2048 or more, and at least 64 points on the shortest wave."""
    return max(2048, 1 << (64 * (spectrum.shape[-1] - 1) - 1).bit_length())


def angles_of(count: int) -> np.ndarray:
    return 2 * np.pi * np.arange(count) / count


def profile(spectrum: np.ndarray, count: int | None = None, lowest: int = 1) -> np.ndarray:
    """(..., count): the orders from `lowest` up, at equal steps from φ = 0."""
    count = count or grid_size(spectrum)
    terms = -0.5j * count * padded(spectrum, count // 2)
    terms[..., :lowest] = 0
    return np.fft.irfft(terms, count)


def fit_trace(
    angles: np.ndarray, values: np.ndarray, order: int, warn: Callable[[str], None] | None = None
) -> tuple[np.ndarray, float]:
    """The least-squares spectrum up to `order`, and the rms misfit. Index 0 holds the constant.

    Gaps in the angles magnify the noise. With `warn`, moderate ones are reported, not refused.
    """
    if len(values) < 2 * order + 1:
        raise InputError(
            f"A trace of {len(values)} points is too short for order {order}, which needs "
            f"{2 * order + 1}. Measure more points or lower max_order."
        )
    turns = np.outer(angles, np.arange(1, order + 1))
    terms = np.column_stack([np.ones(len(values)), np.sin(turns), np.cos(turns)])
    fitted, _, _, strengths = np.linalg.lstsq(terms, values - values.mean(), rcond=None)
    if strengths[0] > (_WORST_WITH_WARNING if warn else _WORST_CONDITION) * strengths[-1]:
        raise InputError(
            f"The trace leaves too much of the circle unmeasured to fit order {order}. "
            "Give angles in degrees all the way round, or lower max_order."
        )
    if warn and strengths[0] > _WORST_CONDITION * strengths[-1]:
        warn(
            f"Gaps in the trace magnify its noise up to {strengths[0] / strengths[-1]:.0f} times "
            "in the fitted form. Measure all the way round, or lower max_order."
        )
    residual = float(np.std(terms @ fitted - values))
    waves = fitted[1 : order + 1] + 1j * fitted[order + 1 :]
    return np.concatenate([[fitted[0] + values.mean()], waves]), residual


def roundness(spectrum: np.ndarray) -> np.ndarray:
    """Peak to valley about the least-squares circle."""
    return np.ptp(profile(spectrum, lowest=2), axis=-1)


def low_order_share(spectrum: np.ndarray) -> float:
    """The share of orders 2 to 4 in the variance of the form; 1 for a round part."""
    power = np.abs(spectrum[2:]) ** 2
    return float(power[:3].sum() / power.sum()) if power.any() else 1.0


def envelope(spectrum: np.ndarray) -> float:
    """How far the circumscribed circle lies outside the least-squares one; negate for a bore."""
    return float(envelopes(spectrum[None])[0])


def envelopes(spectra: np.ndarray, count: int | None = None) -> np.ndarray:
    """The `envelope` of each of (n, orders), on `count` nodes."""
    found, count = np.zeros(len(spectra)), count or grid_size(spectra)
    rows = np.column_stack([_directions(count), np.ones(count)])
    cost, start = np.array([0, 0, 1.0]), [0, count // 3, 2 * count // 3]
    for block in blocks(np.flatnonzero(spectra[:, 2:].any(axis=1)), count):
        found[block] = _least(cost, rows, profile(spectra[block], count, lowest=2), start)
    return found


def blocks(joints: np.ndarray, count: int) -> list[np.ndarray]:
    """`joints` in runs whose fields of `count` nodes stay in the cache."""
    size = max(_BLOCK_NODES // count, 1)
    return [joints[start : start + size] for start in range(0, len(joints), size)]


def minimum_zone(spectrum: np.ndarray) -> float:
    """The roundness between the two closest concentric circles."""
    heights = profile(spectrum, lowest=2)
    count, directions = len(heights), _directions(len(heights))
    rows = np.hstack([np.vstack([directions, -directions]), np.eye(2).repeat(count, axis=0)])
    start = [0, count // 2, 5 * count // 4, 7 * count // 4]
    bounds = np.concatenate([heights, -heights])[None]
    return float(_least(np.array([0, 0, 1.0, 1.0]), rows, bounds, start)[0])


def _directions(count: int) -> np.ndarray:
    return np.column_stack([np.cos(angles_of(count)), np.sin(angles_of(count))])


def _least(cost: np.ndarray, rows: np.ndarray, bounds: np.ndarray, start: list[int]) -> np.ndarray:
    """The least cost · x with rows x ≥ b, for each b of `bounds`, by the dual simplex method from
    a feasible basis.

    A general solver takes a hundred times as long, and FreeCAD's Python may have none.
    """
    slack, basis = 1e-9 * np.abs(bounds).max(axis=1), np.tile(start, (len(bounds), 1))
    each = np.arange(len(bounds))
    for _ in range(200):
        inverse = np.linalg.inv(rows[basis])
        point = np.einsum("jab,jb->ja", inverse, bounds[each[:, None], basis])
        excess = np.einsum("ja,an->jn", point, np.ascontiguousarray(rows.T))
        np.subtract(bounds, excess, out=excess)
        entering = excess.argmax(axis=1)
        if not (going := excess[each, entering] > slack).any():
            break
        rates = np.einsum("ja,jab->jb", rows[entering], inverse)
        ratios = np.where(rates > 1e-9, (cost @ inverse) / np.maximum(rates, 1e-9), np.inf)
        basis[going, ratios.argmin(axis=1)[going]] = entering[going]
    return point @ cost


@dataclass(frozen=True)
class FaceForm:
    """The form of one face of a fit. A *place* runs from 0 to 1 along the fit.

    The spectrum is linear between sections and constant beyond them. `taper` is the diameter at
    place 1 less that at 0, and `barrel` the diameter in the middle less the mean of those two.
    Neither changes the mean diameter.
    """

    places: np.ndarray = field(default_factory=lambda: np.full(1, 0.5))  # (s,) ascending
    spectra: np.ndarray = field(default_factory=lambda: np.zeros((1, 1), complex))  # (s, orders)
    taper: float = 0.0
    barrel: float = 0.0

    @property
    def is_prismatic(self) -> bool:
        return len(self.places) == 1 and not self.taper and not self.barrel

    @property
    def is_perfect(self) -> bool:
        return not (self.spectra.any() or self.taper or self.barrel)

    def spectrum_at(self, places: np.ndarray) -> np.ndarray:
        """(places, orders)."""
        return np.column_stack([np.interp(places, self.places, own) for own in self.spectra.T])

    def size_at(self, places: np.ndarray) -> np.ndarray:
        """The diameter less its mean."""
        offsets = np.clip(places, 0, 1) - 0.5
        return self.taper * offsets + self.barrel * (1 / 3 - 4 * offsets**2)

    def deviation(self, angles: np.ndarray, places: np.ndarray) -> np.ndarray:
        """The radial deviation at points (n,)."""
        total = self.size_at(places) / 2
        for order in np.flatnonzero(self.spectra.any(axis=0)):
            wave = np.interp(places, self.places, self.spectra[:, order])
            total += (wave * np.exp(1j * order * angles)).imag
        return total

    def reach(self, sign: int) -> float:
        """On the diameter, how far the highest section stands out: a shaft +1, a bore -1."""
        places = self.places if self.is_prismatic else np.union1d(self.places, np.linspace(0, 1, 9))
        peaks = [envelope(sign * spectrum) for spectrum in self.spectrum_at(places)]
        return float(np.max(2 * np.array(peaks) + sign * self.size_at(places)))
