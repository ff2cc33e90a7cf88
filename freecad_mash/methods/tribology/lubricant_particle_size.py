"""Statistics of a powder's sizes by volume, from three percentiles or a cumulative table."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtr, ndtri

from ..frame import (
    SI,
    Axis,
    Curve,
    Fields,
    InputError,
    Method,
    Plot,
    Provenance,
    Run,
    array,
    detail,
    number,
    result,
    together,
)

_SHARES = (0.1, 0.5, 0.9)
_MOST_EDGES = 2000
_SKEWED = 0.15  # by which a log-normal curve may miss d10 and d90 without a warning


class Inputs(Fields):
    d10: float | None = number("um", "A tenth of the volume is finer", None, above=0)
    d50: float | None = number("um", "Half the volume is finer", None, above=0)
    d90: float | None = number("um", "Nine tenths of the volume are finer", None, above=0)
    sizes: np.ndarray | None = array(
        "um",
        "Rising class edges, in place of the percentiles",
        None,
        length=(2, _MOST_EDGES),
        above=0,
    )
    cumulative_fraction: np.ndarray | None = array(
        "",
        "Share of the volume below each edge, starting at 0 and ending at 1",
        None,
        length=(2, _MOST_EDGES),
        at_least=0,
        at_most=1,
    )
    density: float | None = number(
        "kg/m**3", "Of the solid, not of the loose powder", None, above=0
    )
    reference_d50: float | None = number("um", "Median before milling", None, above=0)


class Results(Fields):
    size_10: float = result("um", "A tenth of the volume is finer")
    size_50: float = result("um", "The median")
    size_90: float = result("um", "Nine tenths of the volume are finer")
    span: float = result("", "(d90 − d10)/d50")
    geometric_std: float = result("", "Of the log-normal law with this d90/d10")
    mean_diameter: float = result("um", "Weighted by volume, D[4,3]")
    sauter_diameter: float = result("um", "Weighted by surface, D[3,2]")
    modal_diameter: float = result("um", "At the peak of the density on a logarithmic axis")
    specific_surface: float = result("1/cm", "Surface per volume, as of spheres")
    mass_specific_surface: float | None = result("m**2/g", "Surface per mass")
    reduction_ratio: float | None = result("", "The median before milling over this one")
    classes: Classes | None = detail()


@dataclass(frozen=True)
class Classes:
    """A tabulated distribution."""

    edges: np.ndarray
    undersize: np.ndarray

    @property
    def per_decade(self) -> np.ndarray:
        return np.diff(self.undersize) / np.log10(self.edges[1:] / self.edges[:-1])

    def percentile(self, share: float) -> float:
        """Linear in ln(size), in the first class that reaches the share."""
        top = int(np.searchsorted(self.undersize, share - 1e-12))
        own = slice(top - 1, top + 1)
        return math.exp(np.interp(share, self.undersize[own], np.log(self.edges[own])))

    def diameters(self) -> tuple[float, float, float]:
        """D[4,3] = Σ q m, D[3,2] = 1/Σ(q/m) and the mode, with geometric mid-sizes m."""
        shares, middles = np.diff(self.undersize), np.sqrt(self.edges[1:] * self.edges[:-1])
        first_peak = np.argmax(self.per_decade >= (1 - 1e-9) * self.per_decade.max())
        return float(shares @ middles), float(1 / np.sum(shares / middles)), middles[first_peak]


def log_spread(d10: float, d90: float) -> float:
    """The standard deviation of ln(size) in a log-normal law with these percentiles."""
    return math.log(d90 / d10) / (2 * float(ndtri(0.9)))


def log_normal_diameters(median: float, spread: float) -> tuple[float, float, float]:
    """Hatch and Choate: D[4,3] and D[3,2] are d50 exp(±s²/2), and the mode is d50."""
    factor = math.exp(spread**2 / 2)
    return median * factor, median / factor, median


def _classes(given: Inputs, run: Run) -> Classes | None:
    edges, undersize = given.sizes, given.cumulative_fraction
    if edges is None or undersize is None:
        return None
    if len(edges) != len(undersize):
        raise InputError(
            f"sizes has {len(edges)} values and cumulative_fraction {len(undersize)}. Give one "
            "fraction for each edge."
        )
    if (np.diff(edges) <= 0).any():
        raise InputError("sizes does not rise throughout. List each edge once, the finest first.")
    if (np.diff(undersize) < 0).any():
        raise InputError("cumulative_fraction falls. Give the whole share below each edge.")
    if undersize[0] > 1e-6 or undersize[-1] < 1 - 1e-6:
        raise InputError(
            f"cumulative_fraction runs from {undersize[0]:g} to {undersize[-1]:g}, so some of the "
            "powder has no size. Add edges to sizes until it runs from 0 to 1."
        )
    if (given.d10, given.d50, given.d90) != (None, None, None):
        run.warn("d10, d50 and d90 are not used, as sizes and cumulative_fraction are given.")
    return Classes(edges, undersize)


def _stated_percentiles(given: Inputs, run: Run) -> tuple[float, float, float]:
    d10, d50, d90 = given.d10, given.d50, given.d90
    if d10 is None or d50 is None or d90 is None:
        raise InputError("Give all of d10, d50 and d90, or sizes with cumulative_fraction.")
    if not d10 < d50 < d90:
        raise InputError("d10, d50 and d90 do not rise in that order. Check them.")
    if (miss := abs(d50 / math.sqrt(d10 * d90) - 1)) > _SKEWED:
        run.warn(
            f"A log-normal curve about d50 misses d10 and d90 by {100 * miss:.0f} %, so the mean, "
            "mode and surface are rough. Give sizes and cumulative_fraction for better ones."
        )
    return d10, d50, d90


def calculate(given: Inputs, run: Run) -> Results:
    classes = _classes(given, run)
    d10, d50, d90 = map(classes.percentile, _SHARES) if classes else _stated_percentiles(given, run)
    spread = log_spread(d10, d90)
    mean, sauter, mode = classes.diameters() if classes else log_normal_diameters(d50, spread)
    surface = 6 / sauter
    return Results(
        size_10=d10,
        size_50=d50,
        size_90=d90,
        span=(d90 - d10) / d50,
        geometric_std=math.exp(spread),
        mean_diameter=mean,
        sauter_diameter=sauter,
        modal_diameter=mode,
        specific_surface=surface,
        mass_specific_surface=None if given.density is None else surface / given.density,
        reduction_ratio=None if given.reference_d50 is None else given.reference_d50 / d50,
        classes=classes,
    )


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    if classes := found.classes:
        cumulative = Curve("Measured", classes.edges, classes.undersize)
        heights = np.r_[0, np.repeat(classes.per_decade, 2), 0]
        density = Curve("Measured", np.repeat(classes.edges, 2), heights)
    else:
        spread, normal = math.log(found.geometric_std), np.linspace(-3.5, 3.5, 141)
        sizes = found.size_50 * np.exp(spread * normal)
        heights = np.exp(-(normal**2) / 2) * math.log(10) / (spread * math.sqrt(2 * math.pi))
        cumulative = Curve("Log-normal estimate", sizes, ndtr(normal))
        density = Curve("Log-normal estimate", sizes, heights)
    percentiles = [found.size_10, found.size_50, found.size_90]
    marked = Curve("d10, d50 and d90", percentiles, _SHARES, "points")
    axis = Axis("Size", "um", log=True)
    yield Plot("Cumulative distribution", axis, Axis("Share that is finer"), [cumulative, marked])
    means = [
        Curve("Sauter diameter", [found.sauter_diameter], style="upright"),
        Curve("Mean diameter", [found.mean_diameter], style="upright"),
    ]
    yield Plot("Density of the distribution", axis, Axis("Share per decade"), [density, *means])


METHOD = Method(
    title="Particle sizes of a solid lubricant",
    russian_title="Дисперсный состав твёрдой смазки",
    purpose="Reduces a particle sizer's report on graphite or MoS2 to the span, mean diameters "
    "and surface by which powders and milled suspensions are compared.",
    provenance=Provenance(
        source="A. N. Petrov, B. A. Loginov, M. A. Petrov, S. G. Ponomarev, A. B. Loginov, "
        '"Colloidal graphite and MoS2 lubricants for hot forming", Assembling in Mechanical '
        "Engineering and Instrument-Making, 2019, vol. 20, no. 5",
        fidelity="article plus closures",
        article=["The definition of the span. The rest of the article reports measurements."],
        closures=[
            "Moments of a table, each class standing at its geometric middle.",
            "A log-normal law where only three percentiles are known.",
            "The surface of spheres, 6/D[3,2].",
        ],
        corrections=[
            "Spans printed as 1.8 and 2.6 are 1.91 and 2.50 by the article's own percentiles.",
            "Its table 3 mixes two graphites in one row: the first's percentiles, the second's "
            "mode and mean.",
        ],
        not_reproduced=[
            "From percentiles alone, means differ from the printed ones by −7 to +15 %, and "
            "surfaces are 13 to 18 % low. The measured curves were not available, and two of "
            "them have a second peak.",
        ],
        limits=[
            "Particle shape: a flake's surface is larger than a sphere's.",
            "The film that the powder forms, and its friction.",
        ],
    ),
    system=SI,
    inputs=Inputs,
    results=Results,
    calculate=calculate,
    example={"d10": 1.7, "d50": 4.5, "d90": 12, "density": 5060, "reference_d50": 4.6},
    headline=("size_50", "span", "mean_diameter", "specific_surface"),
    rules=(together("sizes", "cumulative_fraction"),),
    plots=plots,
)
