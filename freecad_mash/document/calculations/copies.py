"""Keeps a copied calculation apart from its original, with which FreeCAD lets it share."""

from __future__ import annotations

import json
import shutil
import tempfile
import uuid
import zlib
from pathlib import Path
from typing import Any

from ...errors import MashError
from ...jobs.record import Data
from ..base import features
from ..solvable import Solvable, StoredResult


class SeparateResult(StoredResult):
    """FreeCAD points a pasted result at any file of its name that the document has already."""

    def onDocumentRestored(self, obj: Any) -> None:
        super().onDocumentRestored(obj)
        if not (obj.File and Path(obj.File).is_file()):
            return
        results = features(obj.Document.Objects, SeparateResult)
        others = (each.object for each in results if each is not self and hasattr(each, "object"))
        if not (twins := [other for other in others if other.File == obj.File]):
            return
        with tempfile.TemporaryDirectory(prefix="mash-", dir=obj.Document.TransientDir) as folder:
            # Each gets a file, because replacing the shared one deletes it.
            copies = {each: Path(folder, f"{uuid.uuid4().hex}.npz") for each in (*twins, obj)}
            for path in copies.values():
                shutil.copyfile(obj.File, path)
            for each, path in copies.items():
                each.File = str(path), path.name
        for each in copies:
            if not each.Proxy._is_own():
                each.Inputs = "{}"  # so that it is worked out again
            each.purgeTouched()

    def _is_own(self) -> bool:
        try:
            return self._record().data.get("stamp") == zlib.crc32(self.object.Inputs.encode())
        except MashError:
            return False


def stamped(data: Data, inputs: Data) -> Data:
    """A result's data, with a mark of what it was solved for."""
    return data | {"stamp": zlib.crc32(json.dumps(inputs).encode())}


def release_shared(calculation: Any) -> None:
    """A copy made without its dependencies lets go of the original's result and labels."""

    def is_own(member: Any) -> bool:
        owners = (owner.object for owner in features(member.InList, Solvable))
        return not any(o.ID < calculation.ID and member in o.Group for o in owners)

    if (own := list(filter(is_own, calculation.Group))) != calculation.Group:
        calculation.Group = own
