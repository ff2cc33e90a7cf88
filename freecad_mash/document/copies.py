"""Keeps a copied object apart from its original, with which FreeCAD lets it share."""

from __future__ import annotations

import re
import shutil
import tempfile
import uuid
from pathlib import Path
from typing import Any

from .base import Holder, features, undo_step


def unique_name() -> str:
    """For a result's file. FreeCAD takes a pasted file for any of its name in the document."""
    return f"{uuid.uuid4().hex}.npz"


def separate_file(result: Any) -> None:
    """Gives a result that is being pasted a file of its own."""
    doc, shared = result.Document, Path(result.File)
    if not shared.is_file():
        return
    if not re.fullmatch(r"[0-9a-f]{32}\d*\.npz", shared.name):
        # An older Mash named the file after its owner, so it may now hold a namesake's answer.
        for each in features(doc.Objects):
            if hasattr(each, "object") and getattr(each.object, "File", "") == result.File:
                each.object.Inputs = "{}"
                each.object.purgeTouched()
    with tempfile.TemporaryDirectory(prefix="mash-", dir=doc.TransientDir) as folder:
        own = Path(folder, unique_name())
        shutil.copyfile(shared, own)
        result.File = str(own), own.name
    if not shared.exists():  # FreeCAD has deleted it, though the original or an undo step needs it
        shutil.copy(result.File, shared)
    result.purgeTouched()


def borrowed(holder: Any, members: list[Any]) -> list[Any]:
    """Those members that a copy made without its dependencies shares with its original."""
    return [
        member
        for member in members
        if any(
            other.ID < holder.ID and member in other.Group and features([other], Holder)
            for other in member.InList
            if hasattr(other, "Group")
        )
    ]


def separate_members(holder: Any) -> None:
    """Replaces borrowed members with copies, or drops them. Call it after a recompute."""
    doc = holder.Document
    if doc.Transacting or not (shared := borrowed(holder, holder.Group)):
        return
    with undo_step(doc, f"Complete {holder.Label}"):
        members = [
            doc.copyObject(member) if member in shared else member
            for member in holder.Group
            if member not in shared or holder.Proxy._is_copied(member)
        ]
        holder.Group = members
