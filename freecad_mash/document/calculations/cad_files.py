"""The silhouettes of the parts in CAD files. It runs in a FreeCAD of its own, which
`methods.production._cad_folder` starts: it closes every open document."""

from __future__ import annotations

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import FreeCAD
import numpy as np
import Part

from ...errors import InputError
from ...files import writing
from ..batch.solving import open_model
from .survey import finished_parts, silhouettes_of


def main(order: str) -> None:
    """Writes each file's parts beside the order, under the file's number."""
    asked = json.loads(Path(order).read_text("utf-8"))
    direction = None if asked["direction"] is None else np.array(asked["direction"])
    Path(order).with_name("started").touch()
    for number, name in asked["files"]:
        try:
            shapes = [*_shapes(Path(name))]
            parts = [_part(*each, direction) for each in shapes[: asked["most"]]]
            if (more := len(shapes) - len(parts)) > 0:
                parts.append({"name": f"{more} more parts", "fault": "too many in one file"})
        except Exception as error:  # the readers raise many classes
            parts = [{"name": "", "fault": f"it cannot be read ({error})"}]
        with writing(Path(order).with_name(f"{number}.json")) as path:
            path.write_text(json.dumps(parts or [{"name": "", "fault": "it has no solid"}]))
        for document in list(FreeCAD.listDocuments()):
            FreeCAD.closeDocument(document)


def _part(name: str, shape: Any, direction: np.ndarray | None) -> dict[str, Any]:
    try:
        found = silhouettes_of(shape, direction)
    except InputError as error:
        return {"name": name, "fault": str(error)}
    outlines = [outline.tolist() for outline in found.outlines]
    return found._asdict() | {"name": name, "outlines": outlines, "centre": None}


def _shapes(path: Path) -> Iterator[tuple[str, Any]]:
    """A document's parts as they were saved. Of another file the whole, and if it has several
    solids, one of each kind."""
    if path.suffix.lower() == ".fcstd":
        try:
            doc = open_model(path)
        except InputError:
            raise InputError("not a sound FreeCAD document") from None
        yield from ((part.label, part.shape) for part in finished_parts(doc))
        return
    shape = Part.read(str(path))
    if shape.isNull() or not shape.Faces:
        raise InputError("no shape was found in it")
    if solids := shape.Solids or _sewn(shape):
        yield "", Part.makeCompound(solids)
    kinds: dict[str, tuple[str, Any]] = {}
    for number, solid in enumerate(solids if len(solids) > 1 else (), 1):
        kinds.setdefault(f"{solid.Volume:.5e} {solid.Area:.5e}", (f"solid {number}", solid))
    yield from kinds.values()


def _sewn(shape: Any) -> list[Any]:
    """IGES files mostly hold loose faces."""
    faces = Part.makeCompound(shape.Faces)
    faces.sewShape()
    return [Part.Solid(shell) for shell in faces.Shells if shell.isClosed()]
