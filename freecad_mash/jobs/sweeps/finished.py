"""The variants that are done, a file each, kept under a digest of all that they came from."""

from __future__ import annotations

import hashlib
import json
import re
import zipfile
from functools import cache
from pathlib import Path

from ... import __version__
from ...files import writing
from ..record import FORMAT, Data

FOLDER = "variants"

_OF_THE_SAVE = re.compile(
    rb'<Property name="(?:LastModifiedDate|FileName|TransientDir)".*?</Property>', re.DOTALL
)


def digest(path: str | Path) -> str:
    """Of a file's contents; of a document, without its view and the date of saving."""
    found = hashlib.sha256()
    try:
        if str(path).lower().endswith(".fcstd"):
            with zipfile.ZipFile(path) as archive:
                for name in archive.namelist():
                    if name == "GuiDocument.xml":  # what follows belongs to it
                        break
                    content = archive.read(name)
                    if name == "Document.xml":
                        head, mark, objects = content.partition(b"<Objects")
                        content = _OF_THE_SAVE.sub(b"", head) + mark + objects
                    if not name.startswith("thumbnails/"):
                        found.update(hashlib.sha256(name.encode() + content).digest())
        else:
            found.update(Path(path).read_bytes())
    except Exception:  # missing or damaged, in any of zipfile's ways
        return ""
    return found.hexdigest()


class Finished:
    """A failed variant is not kept: its cause, such as a lack of memory, may have gone."""

    def __init__(self, out: Path) -> None:
        self._folder = out / FOLDER
        self.digest = cache(digest)  # as each file was when the sweep first looked

    def get(self, variant: Data) -> Data | None:
        try:
            found = json.loads(self._path(variant).read_text(encoding="utf-8"))
            whole = {"values", "units", "main", "passed", "unmet", "warnings"} <= found.keys()
            current = all(self.digest(path) == then for path, then in found["sources"].items())
        except (OSError, ValueError, KeyError, AttributeError):
            return None
        return found if whole and current else None

    def put(self, variant: Data, found: Data) -> None:
        if not found["reason"]:
            with writing(self._path(variant)) as scratch:
                scratch.write_text(json.dumps(found), encoding="utf-8")

    def _path(self, variant: Data) -> Path:
        model, settings = variant["model"], list(variant["settings"].items())
        identity = json.dumps([__version__, FORMAT, model, self.digest(model), settings])
        return self._folder / f"{hashlib.sha256(identity.encode()).hexdigest()[:32]}.json"
