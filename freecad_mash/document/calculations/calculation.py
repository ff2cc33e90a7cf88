"""A library method in the document. A quick one is worked out again at every recompute."""

from __future__ import annotations

import json
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from typing import Any

import FreeCAD

from ...errors import InputError, MashError
from ...jobs.calculation import KIND, Answer, CalculationResult
from ...jobs.record import Data, Record, same_data
from ...methods import catalogue
from ...methods.frame import Method, running
from ..base import (
    HIDDEN,
    OUTPUT,
    READ_ONLY,
    Property,
    features,
    require_document,
    to_name,
    transaction,
)
from ..chains.link import ChainLink
from ..quantities import to_number
from ..references import Referring
from ..solvable import Solvable, StoredResult
from ..studies.items import Item
from ..studies.study import Study
from . import products, properties
from .definition import Definition, read_given, reusing
from .linked_studies import load_item
from .products import Offer
from .selection import Selection

_QUIET = HIDDEN | OUTPUT


class CalculationDrawing(StoredResult):
    """A calculation's result, with its plots and what it draws on the model."""


class Calculation(Solvable, Referring):
    """An input that the picks give follows the model until it is given another value."""

    _outcome = CalculationResult
    _result_class = CalculationDrawing
    _properties = (
        Property("Method", "String", "The library method", flags=READ_ONLY),
        Property("Given", "StringList", "Inputs that count even at zero", flags=_QUIET),
        Property("Own", "StringList", "Inputs that the picks do not replace", flags=_QUIET),
        Property("Taken", "String", "What the picks last gave, as JSON", "", "{}", _QUIET),
        Property("Sources", "LinkListGlobal", "Picked Mash objects", flags=HIDDEN),
        # FreeCAD would take a link that it can see for membership of a second group.
        Property("PickedLinks", "LinkListHidden", "Picked links of chains", flags=HIDDEN),
        Property("SourceCount", "Integer", "How many were picked", flags=HIDDEN),
        Property("Loads", "StringList", "The loads that it can give now", flags=_QUIET),
    )

    _unstored: tuple[Record, Data] | None = None  # objects cannot be added during a recompute
    _failed: tuple[Data, str] | None = None
    _answer: Answer | None = None  # a slow method's last, so that building does not run it again
    _checked: tuple[Data, Data] = ({}, {})  # the last values read, before and after their check

    def edit(self, picks: Any = None, **inputs: Any) -> None:
        """Replaces the definition; takes the arguments of `make_calculation`."""
        values, sheets, _ = read_given(self._method, inputs)
        driven = self._driven(but=values)
        definition = _define(self._method, driven | values, Selection.of(self._doc, picks))
        cleared = dict.fromkeys(self._method.declared_inputs.keys() - driven.keys())
        self._change(definition, cleared | values, sheets)

    def set(self, **inputs: Any) -> None:
        """Changes these inputs and keeps the rest. None puts one back to its default."""
        self._doc.recompute()
        method, (values, sheets, _) = self._method, read_given(self._method, inputs)
        given = [name for name, value in values.items() if value is not None]
        values = dict.fromkeys(method.rivals(given)) | values
        stated, own = self._stated([], but=values)
        stated = running.read_inputs(method, stated | values, to_number)
        self._change(Definition(method, stated, own | {*values}, self._selection()), values, sheets)

    def solve(self) -> CalculationResult:
        """Works it out on the model as it is now, then stores and draws the result."""
        self._answer = None
        with self._solving("Solve"):
            pass
        return self.result

    def build(self, *names: str) -> list[Any]:
        """Builds the method's solids, or those named. They follow the calculation from then on."""
        with self._solving("Build", lambda offer: offer.made(names)) as made:
            return [products.add_piece(self.object, piece) for piece in made]

    def apply_to(self, study: Any) -> list[Item]:
        """Puts the method's loads on a study. They follow the calculation from then on."""
        study = getattr(study, "Proxy", study)
        if not isinstance(study, Study) or study._doc is not self._doc:
            raise InputError("Loads go on a study of this document. Pass what make_study returned.")
        if study.object in self.object.OutListRecursive:
            raise InputError(f"{self.object.Label} reads {study.object.Label}. Load another study.")

        def prepare(offer: Offer) -> Data:
            if not (loads := offer.loads()):
                cure = self._method.on_model.help if self._method.on_model else ""
                raise InputError(f"{self.object.Label} has no loads to give. {cure}".strip())
            return {name: load_item(self._doc, load) for name, load in loads.items()}

        with self._solving("Apply", prepare) as loads:
            self.object.Loads = list(loads)
            return [products.add_load(self.object, study, k, *item) for k, item in loads.items()]

    @property
    def _method(self) -> Method:
        if (name := self._read("Method")) not in catalogue.families():
            raise InputError(f"This version of Mash has no method {name!r}. Update Mash.")
        return catalogue.find(name)

    def _selection(self) -> Selection:
        sources = self.object.Sources + self.object.PickedLinks
        if len(sources) != self.object.SourceCount:
            raise InputError("a tolerance, chain or study that it read was deleted. Pick again.")
        return Selection(self._elements("picks"), sources)

    def _stated(
        self, warnings: list[str], but: Collection[str] = ()
    ) -> tuple[Data, frozenset[str]]:
        """The properties' values, and which the user has overridden."""
        obj, method = self.object, self._method
        stated, taken = properties.read_inputs(obj, method, warnings, but), json.loads(obj.Taken)
        changed = {name for name in taken if not same_data(taken[name], stated.get(name))}
        changed |= method.rivals(taken) & stated.keys()
        own = frozenset({*obj.Own, *changed, *filter(self._is_driven, stated)})
        return {k: v for k, v in stated.items() if k in own or k not in taken}, own

    def _is_driven(self, name: str) -> bool:
        obj = self.object
        return bool(properties.expression_of(obj, name) or properties.sheet_of(obj, name))

    def _driven(self, but: Collection[str]) -> Data:
        """The checked values of the inputs that follow an expression."""
        obj, method = self.object, self._method
        free = {name for name in method.declared_inputs if not properties.expression_of(obj, name)}
        bound = properties.read_inputs(obj, method, [], free | {*but})
        return running.read_inputs(method, bound, to_number)

    def _definition(self) -> Definition:
        warnings: list[str] = []
        stated, own = self._stated(warnings)
        if stated != self._checked[0]:
            self._checked = stated, running.read_inputs(self._method, stated, to_number)
        return Definition(self._method, self._checked[1], own, self._selection(), warnings)

    def _inputs(self) -> Data:
        return _signature(self._definition())

    def _change(self, definition: Definition, values: Data, sheets: Data) -> None:
        obj = self.object
        for picked in [*definition.selection.objects, *sheets.values()]:
            if obj in picked.OutListRecursive:
                raise InputError(f"{picked.Label} follows {obj.Label}, so it cannot also feed it.")
        offer = _tried(definition, obj.Label)
        accept = offer and self._prepared(offer)
        with transaction(self._doc, f"Edit {obj.Label}"):
            self._define(definition, values, sheets)
            if accept:
                accept(self._inputs())

    def _define(self, new: Definition, values: Data, sheets: Data) -> None:
        obj, sources = self.object, new.selection.sources
        for name in values:
            if properties.expression_of(obj, name):
                obj.setExpression(properties.input_name(name), None)
            if name in sheets or properties.sheet_of(obj, name):
                setattr(obj, properties.input_name(name) + "Sheet", sheets.get(name))
        properties.write_inputs(obj, new.method, values)
        self._write({"References": {"picks": new.selection.elements}})
        links = [link.object for link in features(sources, ChainLink)]
        self._write({"Sources": [source for source in sources if source not in links]})
        self._write({"PickedLinks": links, "SourceCount": len(sources)})
        self._take(new)

    def _take(self, definition: Definition) -> None:
        """Shows in the properties what the picks give."""
        obj, taken = self.object, definition.taken
        gone = (json.loads(obj.Taken).keys() | definition.method.rivals(taken)) - definition.own
        properties.write_inputs(obj, definition.method, dict.fromkeys(gone) | taken)
        self._write({"Taken": json.dumps(taken), "Own": sorted(definition.own)})

    def _prepared(self, offer: Offer) -> Callable[[Data], None]:
        """Returns what accepts the answer for given inputs; all that can fail is done before."""
        follow = products.prepare(self.object, offer)

        def accept(inputs: Data) -> None:
            follow()
            properties.write_results(self.object, offer.method, offer.answer.data["results"])
            self._unstored = Record(KIND, offer.answer.data), inputs

        return accept

    @contextmanager
    def _solving(self, verb: str, prepare: Any = lambda offer: None) -> Iterator[Any]:
        """One undo step that stores a new result, opened once `prepare` has not failed."""
        doc, label = self._doc, self.object.Label
        doc.recompute()
        try:
            definition = self._definition()
            with reusing(self._answer):
                offer = definition.solve(label)
            self._answer = definition.answer if definition.slow else None
            prepared, accept = prepare(offer), self._prepared(offer)
            with transaction(doc, f"{verb} {label}"):
                self._take(definition)
                accept(_signature(definition))
                self.object.touch()  # what uses its results is recomputed
                yield prepared
        except MashError as error:
            raise error if label in str(error) else type(error)(f"{label}: {error}") from None

    def _update(self) -> None:
        """Works a quick method out again if anything has changed; trouble goes to `Problem`."""
        problem, inputs = "", None
        try:
            definition = self._definition()
            inputs = _signature(definition)
            if self._failed and same_data(inputs, self._failed[0]):
                problem = self._failed[1]
            elif not same_data(inputs, self._solved_inputs()):
                self._take(definition)
                if offer := _tried(definition, self.object.Label):
                    self._prepared(offer)(inputs)
        except MashError as error:
            problem = str(error)
            self._failed = (inputs, problem) if inputs else None
        if problem != self.object.Problem:
            self.object.Problem = problem

    def _solved_inputs(self) -> Any:
        if self._unstored:
            return self._unstored[1]
        with suppress(ValueError, AttributeError):
            return json.loads(self._stored().object.Inputs)  # type: ignore[union-attr]
        return None

    def _require_current(self, product: Any) -> None:
        """A study must not be solved with a load or a solid that is behind its calculation."""
        obj, cause = self.object, ""
        if obj.Problem or self._inputs_changed():
            cause = f"is not up to date. {obj.Problem or 'Solve it first.'}"
        elif isinstance(getattr(product, "Proxy", None), Item) and product.Piece not in obj.Loads:
            cause = "no longer gives it. Delete it."
        if cause and not self._unstored:
            raise InputError(f"{product.Label} follows {obj.Label}, which {cause}")

    def execute(self, obj: Any) -> None:
        super().execute(obj)
        self._update()

    def onDocumentRestored(self, obj: Any) -> None:
        super().onDocumentRestored(obj)
        with suppress(MashError, ImportError):  # a solve will say what is wrong
            properties.add_inputs(obj, self._method)
            obj.purgeTouched()

    def _refresh_status(self) -> None:
        obj = self.object
        if "Invalid" in obj.State and not obj.Document.Transacting:
            self._name_fault()
        elif not obj.Document.Transacting and "Touched" not in obj.State:
            executed = self._unstored
            self._update()
            if self._unstored is not executed:  # too late for this recompute
                for user in obj.InList:
                    user.enforceRecompute()
            if self._unstored:
                unstored, self._unstored = self._unstored, None
                self._overwrite(*unstored)
            obj.purgeTouched()
        super()._refresh_status()

    def _name_fault(self) -> None:
        """FreeCAD has not executed it, since an expression failed."""
        try:
            self._definition()
        except MashError as error:
            if str(error) != self.object.Problem:
                self.object.Problem = str(error)


def make_calculation(
    doc: Any, method: str, /, picks: Any = None, *, name: str | None = None, **inputs: Any
) -> Calculation:
    """Adds a library method to the document; with no picks and no inputs, its example.

    `picks` are refs, parts, tolerances, chains or studies, from which it takes what inputs it can.
    A table or an array may be a file, or a spreadsheet that it then follows.
    """
    require_document(doc)
    found, selection = catalogue.find(method), Selection.of(doc, picks)
    name = to_name(name, found.id.title().replace("-", ""))
    values, sheets, _ = read_given(found, inputs if inputs or selection else found.example)
    definition = _define(found, values, selection)
    offer = _tried(definition, name)
    with transaction(doc, "Add calculation"):
        made = Calculation._create(doc, name, {"Method": found.id})
        properties.add_inputs(made.object, found)
        made._define(definition, values, sheets)
        if offer:
            made._prepared(offer)(made._inputs())
    return made


def _define(method: Method, values: Data, selection: Selection) -> Definition:
    stated = {name: value for name, value in values.items() if value is not None}
    return Definition(method, stated, frozenset(values), selection)


def _tried(definition: Definition, name: str) -> Offer | None:
    """The answer, unless it takes long; bad input is refused either way."""
    return None if definition.slow else definition.solve(name)


def _signature(definition: Definition) -> Data:
    link = definition.method.on_model
    unless = getattr(link and link.take, "surveys_unless", None)
    seen = definition.selection.signature(unless is not None and unless not in definition.stated)
    return {"stated": definition.stated, "own": sorted(definition.own) * bool(seen), "picks": seen}


class _Watcher:
    """A calculation has no link to the tolerances, materials and containers of what it picked."""

    def slotBeforeRecomputeDocument(self, doc: Any) -> None:
        for each in features(doc.Objects, Calculation):
            picks = not doc.Restoring and hasattr(each, "object") and each.object.Parts
            if picks and not each._unstored and each._inputs_changed():
                each.object.touch()


FreeCAD.addDocumentObserver(_Watcher())
