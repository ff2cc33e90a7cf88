"""A production run of one fit: the parts that are drawn, and the statistics of their joints.

Nothing here knows how a joint is solved. Lengths are in mm; spectra are those of `form`.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ...errors import InputError
from ..chains import iso286, laws
from ..chains.sampling import Simulation, checked_sampling, wilson_interval
from . import form

LAWS = ("normal", "uniform", "triangular")
#: What scatters, as `variance_shares` names it.
SOURCES = ("shaft size", "bore size", "form", "friction")
PERCENTILES = (0.135, 1, 5, 50, 95, 99, 99.865)

_LOW_ORDERS, _LOW_ORDER_SHARE, _PRESET_ORDER = (1.0, 0.5, 0.4), 0.75, 15
_BLOCK = 256  # profiles at a time, which stay in the cache
_MOST_FITTED = 100_000  # joints that give the shares of a variance
_NOISE = 1e-9  # outcomes that differ by a smaller share are equal


def preset_spectrum() -> np.ndarray:
    """Amplitudes by order of a typical ground face, for an ovality of 1.

    Orders 2 to 4 stand as 1 : 0.5 : 0.4 and make 75 % of the variance, as in "Harmonics of
    out-of-roundness and the stress state of interference joints", Vestnik Mashinostroeniya, 2020,
    no. 4. That gives no other orders; here 5 to 15 share the rest, falling as 1/k.
    """
    low, tail = np.array(_LOW_ORDERS), 1 / np.arange(5, _PRESET_ORDER + 1)
    rest = (low @ low) * (1 / _LOW_ORDER_SHARE - 1)
    return np.concatenate([[0, 0], low, tail * np.sqrt(rest / (tail @ tail))])


@dataclass(frozen=True)
class FormScatter:
    """Each part has the amplitudes of `spectrum`, and its own random phase for each order.

    With a `roundness`, each part's form is then scaled to just that, peak to valley.
    """

    spectrum: np.ndarray = field(default_factory=lambda: np.zeros(1))
    roundness: float | None = None

    @classmethod
    def preset(cls, roundness: float) -> FormScatter:
        return cls(preset_spectrum(), roundness) if roundness else cls()

    def draw(self, random: np.random.Generator, count: int) -> np.ndarray:
        """(count, orders)."""
        amplitudes = np.abs(self.spectrum)
        orders = np.flatnonzero(amplitudes[1:]) + 1
        spectra = np.zeros((count, orders.max(initial=0) + 1), complex)
        phases = random.uniform(0, 2 * np.pi, (count, len(orders)))
        spectra[:, orders] = amplitudes[orders] * np.exp(1j * phases)
        if self.roundness is not None and amplitudes[2:].any():
            nodes = 1 << (32 * int(orders.max()) - 1).bit_length()
            for block in np.split(spectra, range(_BLOCK, count, _BLOCK)):
                heights = form.profile(block, nodes, lowest=2)
                block *= self.roundness / np.ptp(heights, axis=1, keepdims=True)
        return spectra


@dataclass(frozen=True)
class Scatter:
    """How the parts are made. A normal law is not truncated, and a band spans 6 σ of it."""

    fit: iso286.Fit  # the bands of the two diameters
    law: str = "normal"
    shaft_form: FormScatter = field(default_factory=FormScatter)
    bore_form: FormScatter = field(default_factory=FormScatter)
    friction: float = 0.0  # standard deviation over mean, of a log-normal law


@dataclass(frozen=True)
class Lot:
    """The joints of a run, one a row."""

    shaft: np.ndarray  # (n,) deviations of the diameters from the nominal
    bore: np.ndarray
    shaft_spectra: np.ndarray  # (n, orders); one column of zeros if the parts are round
    bore_spectra: np.ndarray
    friction: np.ndarray  # (n,) factors on the coefficients, with a mean of 1

    def __len__(self) -> int:
        return len(self.shaft)

    def __getitem__(self, rows: slice | np.ndarray) -> Lot:
        return Lot(*(values[rows] for values in vars(self).values()))

    @property
    def interference(self) -> np.ndarray:
        """On the diameter, as gauged."""
        return self.shaft - self.bore

    @property
    def mismatch(self) -> np.ndarray:
        """(n, orders): the shaft's form less the bore's."""
        return form.difference(self.shaft_spectra, self.bore_spectra)


def draw_lot(scatter: Scatter, samples: int, seed: int = 0) -> Lot:
    """Each source has its own stream, so changing one leaves the others as they were, and a longer
    run starts with the joints of a shorter one."""
    samples, seed = checked_sampling(samples, seed)
    if scatter.law not in LAWS:
        raise InputError(f"The law is {scatter.law!r}. Choose from {', '.join(LAWS)}.")
    streams = map(np.random.default_rng, np.random.SeedSequence(seed).spawn(5))

    def sizes(lower: float, upper: float) -> np.ndarray:
        _, sigma = laws.moments(scatter.law, upper - lower, 0.0, None)
        standard = laws.standard_samples(scatter.law, next(streams), samples)
        return (lower + upper) / 2 + sigma * standard

    spread = np.sqrt(np.log1p(scatter.friction**2))
    return Lot(
        sizes(*scatter.fit.shaft),
        sizes(*scatter.fit.hole),
        scatter.shaft_form.draw(next(streams), samples),
        scatter.bore_form.draw(next(streams), samples),
        next(streams).lognormal(-(spread**2) / 2, spread, samples),
    )


class Share(NamedTuple):
    """A share of the joints, and its 95 % interval by Wilson."""

    fraction: float
    low: float
    high: float


def share_of(hits: np.ndarray) -> Share:
    """`hits` (n,) says of each joint whether it counts."""
    count = int(np.count_nonzero(hits))
    return Share(count / len(hits), *wilson_interval(count, len(hits)))


class Distribution(NamedTuple):
    """`counts[i]` joints lie between `edges[i]` and `edges[i + 1]`."""

    mean: float
    sigma: float
    least: float
    most: float
    percentiles: np.ndarray  # at PERCENTILES
    edges: np.ndarray
    counts: np.ndarray


def distribution_of(values: np.ndarray) -> Distribution:
    histogram = Simulation(values, 0).histogram()
    return Distribution(
        float(values.mean()),
        float(values.std(ddof=1)) if _varies(values) else 0.0,
        float(values.min()),
        float(values.max()),
        np.percentile(values, PERCENTILES),
        np.array(histogram["edges"]),
        np.array(histogram["counts"]),
    )


def variance_shares(lot: Lot, values: np.ndarray, by_friction: bool = True) -> dict[str, float]:
    """The share of each of `SOURCES` in the variance of an outcome (n,); all 0 if it is constant.

    It takes no more solves. Least squares fit g(I) + (f - 1) h(I) to the outcome, with g and h
    piecewise linear in the interference I, and f the friction factor. The two sizes divide the
    variance of g as they divide that of I; friction has that of the second term, and the form
    what is left. So the shares add up to 1, and what the form does only at some sizes counts as
    the form's. `by_friction` is False for an outcome that friction cannot change.
    """
    lot, values = lot[:_MOST_FITTED], values[:_MOST_FITTED]
    if not _varies(values):
        return dict.fromkeys(SOURCES, 0.0)
    values = (values - values.mean()) / values.std()
    interference = lot.interference
    knots = np.unique(np.quantile(interference, np.linspace(0, 1, min(len(lot) // 50, 16) + 2)))
    hats = np.column_stack([np.interp(interference, knots, own) for own in np.eye(len(knots))])
    excess = (lot.friction - 1)[:, None] * hats
    terms = np.hstack([hats, excess]) if by_friction and _varies(lot.friction) else hats
    fitted = np.linalg.lstsq(terms.T @ terms, terms.T @ values, rcond=None)[0]
    by_size, whole = hats @ fitted[: len(knots)], terms @ fitted

    # Each fitted term also catches one joint's worth of the form's variance.
    has_form = lot.shaft_spectra[:, 2:].any() or lot.bore_spectra[:, 2:].any()
    caught = np.sum((values - whole) ** 2) / (len(lot) - len(fitted)) / len(lot) * has_form
    sizes = np.array([lot.shaft.var(), lot.bore.var()])
    sizes *= max(by_size.var() - caught * (len(knots) - 1), 0) / (sizes.sum() or 1)
    friction = max((whole - by_size).var() - caught * (len(fitted) - len(knots)), 0)
    parts = np.array([*sizes, caught * len(lot), friction])
    return dict(zip(SOURCES, (parts / (parts.sum() or 1)).tolist(), strict=True))


def _varies(values: np.ndarray) -> bool:
    return bool(np.ptp(values) > _NOISE * np.abs(values).max())
