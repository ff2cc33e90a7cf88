"""The fields of an elastic link, and the panel that adds links of any kind to a chain."""

from __future__ import annotations

from typing import Any

import FreeCAD

from ...document.chains.chain import Chain
from ...document.chains.elastic_link import loads_of
from ...document.studies.study import Study
from ...errors import InputError
from .. import macro, selection
from ..qt import translate
from .fields import Choice, Either, Field, Quantity
from .panel import Panel
from .picking import Picker


class LinkPanel(Panel):
    """Adds to the selected chain, else to the newest."""

    def build(self) -> None:
        chains = selection.solvables(self.doc, Chain)
        labels = {chain.object.Name: chain.object.Label for chain in chains}
        self._chain = Choice("Chain", translate("Mash", "Chain"), labels)
        for chain in (selection.selected_solvables(self.doc, Chain) or chains)[-1:]:
            self._chain.set(chain.object.Name)
        if not self.feature:
            self._chain.add_to(self.rows)
        super().build()

    def creating(self) -> list[str]:
        if not self._chain.get():
            raise InputError(translate("Mash", "There is no chain yet. Add one first."))
        chain = macro.handle(self.doc.getObject(self._chain.get()))
        return [f"chain = {chain}", *super().creating()]


class _Scatter(Quantity):
    """By how many percent one load scatters either way, if it does."""

    def __init__(self, load: Any) -> None:
        label = translate("Mash", "{load}, ± %").format(load=load.Label)
        name = f"Scatter{load.Name}"
        super().__init__(name, label, "", switch=f"Has{name}", suggestion=10)
        self.object = load

    def load(self, feature: Any) -> None:
        shares = dict(zip(feature.object.Loads, feature.object.LoadScatter, strict=False))
        self.set(100 * shares[self.object] if self.object in shares else None)


class _Study(Either):
    """The study, with a row for each of its loads."""

    def __init__(self, doc: Any) -> None:
        self._doc = doc
        studies = selection.solvables(doc, Study)
        self._loads = {s.object.Name: [_Scatter(i.object) for i in loads_of(s)] for s in studies}
        likely = (selection.selected_solvables(doc, Study) or studies)[-1:]
        super().__init__(
            "Study",
            translate("Mash", "Study"),
            {s.object.Name: (s.object.Label, self._loads[s.object.Name]) for s in studies},
            lambda link: getattr(link.object.Study, "Name", ""),
            likely[0].object.Name if likely else None,
        )

    def load(self, feature: Any) -> None:
        if self._loads:
            super().load(feature)

    def arguments(self) -> list[str]:
        if not self.get():
            raise InputError(translate("Mash", "There is no study yet. Add one first."))
        given = ((row.object.Name, row.get()) for row in self._loads[self.get()])
        shares = {name: percent / 100 for name, percent in given if percent is not None}
        study = f"study={macro.handle(self._doc.getObject(self.get()))}"
        return [study, f"loads={shares!r}"] if shares else [study]


def elastic_fields() -> list[Field]:
    faces = [
        Picker("faces", translate("Mash", "Round or flat face"), index=0, optional=True),
        Picker("faces", translate("Mash", "Second flat face"), index=1, optional=True),
    ]
    for picker, keyword in zip(faces, ("ref_a", "ref_b"), strict=True):
        picker.keyword = keyword
    laws = {
        "normal": translate("Mash", "Normal"),
        "uniform": translate("Mash", "Uniform"),
        "triangular": translate("Mash", "Triangular"),
    }
    ratio = translate("Mash", "Own ratio")
    return [
        *faces,
        Quantity("Ratio", ratio, "", switch="HasRatio", suggestion=1, keyword="ratio"),
        _Study(FreeCAD.ActiveDocument),
        Choice("LoadLaw", translate("Mash", "Law of the loads"), laws, keyword="law"),
    ]
