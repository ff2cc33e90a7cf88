"""Named values from a JSON or TOML file."""

from __future__ import annotations

import json
import tomllib
from pathlib import Path
from typing import Any

from ...errors import InputError
from .sheet import MAX_BYTES, too_large


def read_named(path: Path) -> dict[str, Any]:
    """A file that ends in neither .json nor .toml is told by its first character."""
    try:
        with path.open("rb") as stream:
            data = stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check the name.") from None
    if len(data) > MAX_BYTES:
        raise too_large(path.name)
    try:
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeError:
        raise InputError(f"{path.name} is not Unicode text. Save it as UTF-8.") from None
    form = path.suffix[1:].upper()
    if form not in ("JSON", "TOML"):
        form = "JSON" if text.lstrip().startswith("{") else "TOML"
    try:
        values = json.loads(text) if form == "JSON" else tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path.name} is not {form}: {error}. Mend it.") from None
    if not isinstance(values, dict):
        raise InputError(f'{path.name} holds no named values. Write {{"name": value, ...}}.')
    return values
