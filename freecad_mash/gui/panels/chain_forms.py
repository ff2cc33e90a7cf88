"""The forms of tolerances and dimensional chains."""

from __future__ import annotations

from typing import Any

from ...document.chains.chain import Chain
from ...document.chains.elastic_link import ElasticLink
from ...document.chains.link import ChainLink
from ...document.chains.link_process import convert
from ...document.chains.tolerance import Tolerance
from ...solvers.chains.sampling import SAMPLES
from .. import macro
from ..qt import QT_TRANSLATE_NOOP, translate
from . import defaults
from .chain_elastic import LinkPanel, elastic_fields
from .fields import Choice, Either, Field, Quantity, Text, Together, in_locale, with_point
from .material_fields import _Expansion
from .panel import Form, GroupPanel
from .picking import Picker


class _Sizes(Text):
    """A list of lengths, as pasted from a spreadsheet."""

    def source(self) -> str:
        words = (word.rstrip(",") for word in with_point(self.get()).replace(";", " ").split())
        return macro.literal([convert(word, "mm", self.label) for word in words if word])

    def load(self, feature: Any) -> None:
        self.set(" ".join(in_locale(size) for size in feature._read(self.name)))


def _keyed(name: str, label: str, unit: str, **more: Any) -> Field:
    return Quantity(name, label, unit, keyword=name.lower(), **more)


def _deviations() -> list[Field]:
    return [
        _keyed("Upper", translate("Mash", "Upper"), "mm", default=0.05),
        _keyed("Lower", translate("Mash", "Lower"), "mm", default=-0.05),
    ]


def _process() -> list[Field]:
    """Two rows, until more than the usual is asked for."""
    laws = {
        "normal": translate("Mash", "Normal"),
        "uniform": translate("Mash", "Uniform"),
        "triangular": translate("Mash", "Triangular"),
        "rayleigh": translate("Mash", "Rayleigh"),
    }
    law = [
        Choice("Law", translate("Mash", "Law"), laws, keyword="law"),
        _keyed("Cpk", translate("Mash", "Cpk"), "", switch="HasCpk", suggestion=1.33),
        _keyed("Shift", translate("Mash", "Mean shift"), "mm"),
    ]
    sizes = _Sizes("Measured", translate("Mash", "Sizes, mm"), keyword="measured")
    expansion = _Expansion(
        "Expansion", translate("Mash", "Expansion"), "um/m/K", default=12e-6, keyword="expansion"
    )
    warm = [_keyed("Rise", translate("Mash", "Temperature rise"), "K", default=50), expansion]
    scatters: dict[str, tuple[str, list[Field]]] = {
        "usual": (translate("Mash", "As usual"), []),
        "law": (translate("Mash", "By law, Cpk and shift"), law),
        "measured": (translate("Mash", "As measured"), [sizes]),
    }
    temperatures = {
        "same": (translate("Mash", "Unchanged"), []),
        "other": (translate("Mash", "Warmer or colder"), warm),
    }
    return [
        Either("Scatter", translate("Mash", "Scatter"), scatters, _scatter_of),
        Either(
            "Temperature",
            translate("Mash", "Temperature"),
            temperatures,
            lambda link: "other" if link.object.Rise or link.object.Expansion else "same",
        ),
    ]


def _scatter_of(link: Any) -> str:
    obj = link.object
    if obj.Law == "measured":
        return "measured"
    usual = "uniform" if getattr(obj, "Kind", "") == "float" else "normal"
    return "law" if obj.Law != usual or obj.Cpk or obj.Shift.Value else "usual"


def _tolerance() -> list[Field]:
    deviations = _deviations()
    iso = Text("IsoClass", translate("Mash", "Class"), defaults.iso_class, keyword="iso")
    return [
        Picker("faces", translate("Mash", "Flat face or cylinder"), index=0),
        Picker("faces", translate("Mash", "Second flat face"), index=1, optional=True),
        Either(
            "Source",
            translate("Mash", "Given as"),
            {
                "deviations": (translate("Mash", "Deviations"), deviations),
                "iso": (translate("Mash", "ISO 286 class"), [iso]),
            },
            lambda tolerance: "iso" if tolerance.object.IsoClass else "deviations",
            defaults.tolerance_source,
        ),
        *_process(),
    ]


def _chain() -> list[Field]:
    grades = {
        "none": translate("Mash", "Is an error"),
        "f": translate("Mash", "ISO 2768-f, fine"),
        "m": translate("Mash", "ISO 2768-m, medium"),
        "c": translate("Mash", "ISO 2768-c, coarse"),
        "v": translate("Mash", "ISO 2768-v, very coarse"),
    }
    across = {
        "diameter": translate("Mash", "On the diameter"),
        "radius": translate("Mash", "On the radius"),
    }
    sampling = [
        _keyed("Samples", translate("Mash", "Samples"), "", default=SAMPLES),
        _keyed("Seed", translate("Mash", "Seed"), ""),
    ]
    return [
        Together(
            Picker("closing", translate("Mash", "One side of the gap"), index=0),
            Picker("closing", translate("Mash", "Other side"), index=1),
            keyword="closing",
        ),
        Together(
            Quantity("Minimum", translate("Mash", "At least"), "mm", switch="HasMinimum"),
            Quantity("Maximum", translate("Mash", "At most"), "mm", switch="HasMaximum"),
            keyword="limits",
        ),
        Choice("Across", translate("Mash", "Round gaps"), across, keyword="across"),
        Choice("General", translate("Mash", "No tolerance"), grades, keyword="general"),
        Either(
            "Sampling",
            translate("Mash", "Monte Carlo"),
            {
                "usual": (translate("Mash", "As usual"), []),
                "own": (translate("Mash", "By samples and seed"), sampling),
            },
            lambda c: "usual" if (c.object.Samples, c.object.Seed) == (SAMPLES, 0) else "own",
        ),
    ]


class _Runout(Quantity):
    """A second widget for the property that the position's zone shows."""

    def load(self, feature: Any) -> None:
        self.set(feature._read("Zone"))


class _RunoutBonus(Text):
    def load(self, feature: Any) -> None:
        self.set(feature._read("Bonus"))


def _link() -> list[Field]:
    source = Either(
        "Source",
        translate("Mash", "Given as"),
        {
            "deviations": (translate("Mash", "Deviations"), _deviations()),
            "iso": (
                translate("Mash", "ISO class"),
                [Text("IsoClass", translate("Mash", "Class"), "h9", keyword="iso")],
            ),
        },
        lambda link: "iso" if link.object.IsoClass else "deviations",
    )
    size = [_keyed("Nominal", translate("Mash", "Nominal"), "mm"), source]
    floating = [
        Text("Hole", translate("Mash", "Hole"), "6.6 H12", keyword="hole"),
        Text("Pin", translate("Mash", "Pin"), "6 0/-0.1", keyword="pin"),
    ]
    bonus = Text("Bonus", translate("Mash", "Bonus or its feature"), keyword="bonus")
    bonus.widget.setPlaceholderText("6.6 +0.2/0")
    width = translate("Mash", "Zone")
    kinds: dict[str, tuple[str, list[Field]]] = {
        "size": (translate("Mash", "Size"), size),
        "float": (translate("Mash", "Pin floating in a hole"), [*floating]),
        "position": (
            translate("Mash", "Position"),
            [Quantity("Zone", width, "mm", default=0.1, keyword="position"), bonus],
        ),
        "runout": (
            translate("Mash", "Runout"),
            [
                _Runout("Runout", width, "mm", default=0.02, keyword="runout"),
                _RunoutBonus("RunoutBonus", bonus.label, keyword="bonus"),
            ],
        ),
    }
    return [
        Either("Kind", translate("Mash", "Kind"), kinds),
        _keyed("Ratio", translate("Mash", "Ratio"), "", default=1),
        *_process(),
    ]


FORMS = (
    Form(
        "Tolerance",
        Tolerance,
        QT_TRANSLATE_NOOP("Mash_Tolerance", "Tolerance"),
        QT_TRANSLATE_NOOP(
            "Mash_Tolerance",
            "Select two parallel flat faces for a length, or one cylinder or groove for a "
            "diameter.",
        ),
        "mash.tolerance",
        _tolerance,
    ),
    Form(
        "Chain",
        Chain,
        QT_TRANSLATE_NOOP("Mash_Chain", "Dimensional chain"),
        QT_TRANSLATE_NOOP(
            "Mash_Chain",
            "Select the two flat or round faces of a gap. Mash finds the sizes that it depends on.",
        ),
        "mash.make_chain",
        _chain,
        GroupPanel,
    ),
    Form(
        "ChainLink",
        ChainLink,
        QT_TRANSLATE_NOOP("Mash_ChainLink", "Added link"),
        QT_TRANSLATE_NOOP(
            "Mash_ChainLink",
            "Select a chain to add what no pair of faces gives: a size with a ratio, a pin's "
            "float, or a position or runout zone.",
        ),
        "chain.add_link",
        _link,
        LinkPanel,
    ),
    Form(
        "ElasticLink",
        ElasticLink,
        QT_TRANSLATE_NOOP("Mash_ElasticLink", "Elastic link"),
        QT_TRANSLATE_NOOP(
            "Mash_ElasticLink",
            "Adds a study's deformation to a chain. Select a round face for its diameter, two flat "
            "faces for their distance, one for its motion, or none for the whole gap.",
        ),
        "chain.add_elastic_link",
        elastic_fields,
        LinkPanel,
    ),
)
