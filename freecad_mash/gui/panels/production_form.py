"""The panel of a press fit's production run, and its plots among the results."""

from __future__ import annotations

from typing import Any

import FreeCADGui

from ...document.base import features
from ...document.studies.press_fit import PressFit
from ...document.studies.production import ProductionRun
from ...errors import InputError, MashError
from ...jobs.production.plots import plots_of
from .. import macro, selection
from ..qt import QT_TRANSLATE_NOOP, QtGui, translate
from .calculations.answers import Figure
from .fields import Choice, Either, Field, Quantity, Together
from .panel import Form, Panel
from .picking import Picker

_PLOT_WIDTH = 4.0  # inches


def fits(doc: Any) -> list[PressFit]:
    return features(doc.Objects, PressFit)


class _Fit(Choice):
    def offer(self, doc: Any) -> None:
        """The selected fit comes first, or else one of the selected study."""
        self._doc, picked = doc, FreeCADGui.Selection.getSelection(doc.Name)
        held = [obj for own in selection.selected_solvables(doc) for obj in own.object.Group]
        for fit in fits(doc):
            self.widget.addItem(fit.object.Label, fit.object.Name)
        for fit in (features(picked, PressFit) or features(held, PressFit))[:1]:
            self.set(fit.object.Name)

    def load(self, feature: Any) -> None:
        if feature.object.Fit:
            self.set(feature.object.Fit.Name)

    def source(self) -> str:
        if not (obj := self._doc.getObject(self.get() or "")):
            raise InputError(translate("Mash", "There is no press fit. Add one to a study."))
        return macro.handle(obj)


class _Whole(Quantity):
    def get(self) -> float | None:
        value = super().get()
        return int(value) if value is not None and value.is_integer() else value


class _Percent(Quantity):
    def get(self) -> float | None:
        value = super().get()
        return value and value / 100

    def set(self, value: float | None) -> None:
        super().set(value and 100 * value)


class _Raceway(Picker):
    def arguments(self) -> list[str]:
        return [f"raceway={self.source()}"] if self.get() else []


def _face(side: str, sizes: str, roundness: str) -> list[Field]:
    limits = Together(
        Quantity(f"{side}Lower", translate("Mash", "Lower deviation"), "mm", "µm"),
        Quantity(f"{side}Upper", translate("Mash", "Upper deviation"), "mm", "µm"),
        keyword=f"{side.lower()}_limits",
    )
    cases: dict[str, tuple[str, list[Field]]] = {
        "fit": (translate("Mash", "The ISO fit's band"), []),
        "limits": (translate("Mash", "Deviations"), [limits]),
    }
    form = Quantity(
        f"{side}Roundness",
        roundness,
        "mm",
        "µm",
        switch=f"Has{side}Roundness",
        suggestion=0.003,
        keyword=f"{side.lower()}_roundness",
    )
    form.widget.setToolTip(
        translate(
            "Mash", "Peak to valley, with a typical spectrum. Without it, the fit's own form."
        )
    )
    return [
        Either(f"{side}Sizes", sizes, cases, lambda f: list(cases)[f._read(f"{side}Limits")]),
        form,
    ]


def _fields() -> list[Field]:
    solvers = {"3d": translate("Mash", "The 3D parts"), "plane": translate("Mash", "Plain rings")}
    laws = {
        "normal": translate("Mash", "Normal, band of 6 σ"),
        "uniform": translate("Mash", "Uniform"),
        "triangular": translate("Mash", "Triangular"),
    }
    return [
        _Fit("Fit", translate("Mash", "Press fit"), {}),
        _Whole("Samples", translate("Mash", "Joints"), "", default=1000, plain=True),
        Choice("Solver", translate("Mash", "Solve on"), solvers, keyword="solver"),
        Choice("Law", translate("Mash", "Law of sizes"), laws, keyword="law"),
        *_face("Shaft", translate("Mash", "Shaft sizes"), translate("Mash", "Shaft roundness")),
        *_face("Bore", translate("Mash", "Bore sizes"), translate("Mash", "Bore roundness")),
        _Percent(
            "FrictionScatter",
            translate("Mash", "σ of friction, %"),
            "",
            default=0.1,
            plain=True,
            keyword="friction_scatter",
        ),
        Quantity("Torque", translate("Mash", "Service torque"), "N*mm", "N*m", keyword="torque"),
        Quantity("Thrust", translate("Mash", "Service thrust"), "N", keyword="thrust"),
        _Raceway("raceway", translate("Mash", "Raceway; none means the hub's"), optional=True),
        Quantity(
            "MaxRoundness",
            translate("Mash", "Its roundness limit"),
            "mm",
            "µm",
            switch="HasMaxRoundness",
            suggestion=0.005,
            keyword="max_roundness",
        ),
        _Percent(
            "AllowedRejects",
            translate("Mash", "Allowed rejects, %"),
            "",
            switch="HasAllowedRejects",
            suggestion=1,
            plain=True,
            keyword="allowed_rejects",
        ),
        _Whole("Seed", translate("Mash", "Seed"), "", plain=True, keyword="seed"),
    ]


class _RunPanel(Panel):
    def build(self) -> None:
        super().build()
        next(field for field in self.fields if isinstance(field, _Fit)).offer(self.doc)


def plots(stored: Any) -> list[Any]:
    """Widgets for a stored result; none if it cannot be read, as the findings will say."""
    try:
        from ...reports.method_plots import plot_image  # matplotlib is slow to load

        images = [plot_image(plot, _PLOT_WIDTH, False) for plot in plots_of(stored._record().data)]
    except (MashError, ImportError):
        return []
    pictures = [QtGui.QPixmap() for _ in images]
    for picture, image in zip(pictures, images, strict=True):
        picture.loadFromData(image.content)
    return [Figure(picture) for picture in pictures]


FORM = Form(
    "ProductionRun",
    ProductionRun,
    QT_TRANSLATE_NOOP("Mash_ProductionRun", "Production run"),
    QT_TRANSLATE_NOOP(
        "Mash_ProductionRun",
        "Simulates many joints of a press fit, with scatter of size, form and friction, and "
        "counts those that slip or yield.",
    ),
    "mash.make_production_run",
    _fields,
    _RunPanel,
)
