"""Objects that are solved and keep their result in the document, such as studies and chains."""

from __future__ import annotations

import json
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, ClassVar

import FreeCAD

from ..errors import InputError, MashError
from ..jobs.outcome import Outcome
from ..jobs.record import Data, Record, same_data
from .annotations import add_label, labels, mark_out_of_date, set_note
from .base import (
    HIDDEN,
    OUTPUT,
    READ_ONLY,
    Feature,
    Holder,
    Properties,
    Property,
    features,
    transaction,
)
from .copies import borrowed, separate_file, separate_members, unique_name


class StoredResult(Feature):
    """A result record inside the FCStd file, with the inputs that it came from."""

    _properties: ClassVar[Properties] = (
        Property("File", "FileIncluded", "The result record", flags=HIDDEN),
        Property("Inputs", "String", "What was solved, as JSON", flags=HIDDEN),
        Property("OutOfDate", "Bool", "An input has changed since", flags=READ_ONLY | OUTPUT),
    )

    #: How the user chose to view the last result, which the next one takes over.
    _inherited: ClassVar[tuple[str, ...]] = ()
    _loaded: Record | None = None

    def _record(self) -> Record:
        if self._loaded is None:
            self._loaded = Record.load(self._read("File"))
        return self._loaded

    def onChanged(self, obj: Any, name: str) -> None:
        if name == "File":
            self._loaded = None

    def onDocumentRestored(self, obj: Any) -> None:
        super().onDocumentRestored(obj)
        if obj.Document.Importing:
            separate_file(obj)


class Solvable(Holder):
    """A group that holds its inputs, its result and the result's labels."""

    _outcome: ClassVar[type[Outcome]]
    _result_class: ClassVar[type[StoredResult]] = StoredResult

    def solve(self) -> Outcome:
        raise NotImplementedError

    def _arguments(self) -> Data:
        """The keywords with which `solve` does what the object's properties say."""
        return {}

    def _inputs(self) -> Data:
        """JSON-ready data that changes whenever the result would; quick to make."""
        raise NotImplementedError

    @property
    def result(self) -> Any:
        """The stored result, current or not; None before the first solve."""
        stored = self._stored()
        return stored and self._outcome(stored._record())

    @property
    def out_of_date(self) -> bool:
        """Whether there is a result and an input has changed since."""
        self._doc.recompute()
        return self._inputs_changed()

    def _stored(self) -> StoredResult | None:
        results = features(self.object.Group, StoredResult)
        shared = borrowed(self.object, [result.object for result in results])
        return next((result for result in results if result.object not in shared), None)

    def _is_copied(self, member: Any) -> bool:
        return not (labels([member]) or features([member], StoredResult))

    def _inputs_changed(self) -> bool:
        if not (stored := self._stored()):
            return False
        try:
            return not same_data(self._inputs(), json.loads(stored.object.Inputs))
        except (MashError, ValueError):
            return True

    def _store(self, record: Record, inputs: Data) -> Any:
        """Replaces the result and its labels, and returns the result."""
        doc, group = self._doc, self.object
        outcome = self._outcome(record)
        notes = outcome._notes()
        with self._saved(record, inputs) as values, transaction(doc, f"Solve {group.Label}"):
            old = [f.object for f in features(group.Group, StoredResult)]
            kept = {n: getattr(o, n) for o in old for n in self._result_class._inherited}
            for obj in old + labels(group.Group):
                doc.removeObject(obj.Name)
            stored = self._result_class._create(doc, f"{group.Name}Result", kept | values)
            group.addObjects([stored.object, *(add_label(doc, note) for note in notes)])
        return outcome

    def _overwrite(self, record: Record, inputs: Data) -> None:
        """Like `_store`, but with no recompute, and into the objects that are there."""
        doc, group, notes = self._doc, self.object, self._outcome(record)._notes()
        with self._saved(record, inputs) as values:
            if stored := self._stored():
                stored._write(values | {"OutOfDate": False})
            else:
                stored = self._result_class._create(doc, f"{group.Name}Result", values)
                group.addObject(stored.object)
        old = labels(group.Group)
        for label, note in zip(old, notes, strict=False):
            set_note(label, note)
        for label in old[len(notes) :]:
            doc.removeObject(label.Name)
        for note in notes[len(old) :]:
            group.addObject(add_label(doc, note))
        for member in group.Group:
            member.purgeTouched()

    @contextmanager
    def _saved(self, record: Record, inputs: Data) -> Iterator[Data]:
        """Yields the stored result's property values."""
        try:
            with tempfile.TemporaryDirectory(prefix="mash-", dir=self._doc.TransientDir) as folder:
                path = Path(folder, unique_name())
                record.save(path)
                yield {"File": str(path), "Inputs": json.dumps(inputs)}
        except OSError as error:
            raise InputError(f"Cannot store the result: {error}. Free some disk space.") from None

    def _refresh_status(self) -> None:
        stored, changed = self._stored(), self._inputs_changed()
        if stored and stored.object.OutOfDate != changed:
            stored.object.OutOfDate = changed
            for label in labels(self.object.Group):
                mark_out_of_date(label, changed)


class _StatusKeeper:
    """Marks results after any change. Links alone would miss a moved container or a new part."""

    def slotRecomputedDocument(self, doc: Any, *_: object) -> None:
        if not doc.Restoring:
            for solvable in features(doc.Objects, Solvable):
                if hasattr(solvable, "object"):
                    separate_members(solvable.object)
                    solvable._refresh_status()

    slotUndoDocument = slotRedoDocument = slotStartSaveDocument = slotRecomputedDocument


FreeCAD.addDocumentObserver(_StatusKeeper())
