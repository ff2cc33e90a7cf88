"""The examples: each file of resources/examples whose `make(doc)` builds a model."""

from __future__ import annotations

import ast
import runpy
from dataclasses import dataclass
from typing import Any

import FreeCAD

from ..errors import InputError
from ..paths import RESOURCES

_FOLDER = RESOURCES / "examples"


@dataclass(frozen=True)
class Example:
    name: str
    question: str  # the first paragraph of its docstring

    @property
    def title(self) -> str:
        return self.name.replace("_", " ").capitalize()


def examples() -> list[Example]:
    """Reads them without running them."""
    found = []
    for path in sorted(_FOLDER.glob("[!_.]*.py")):
        tree = ast.parse(path.read_bytes())
        if any(isinstance(node, ast.FunctionDef) and node.name == "make" for node in tree.body):
            question = (ast.get_docstring(tree) or "").partition("\n\n")[0]
            found.append(Example(path.stem, " ".join(question.split())))
    return found


def open_example(name: str) -> Any:
    """A new document with the example's model, ready to solve. No file is written."""
    known = {example.name: example for example in examples()}
    if name not in known:
        raise InputError(f"There is no example {name!r}. Choose from {', '.join(known)}.")
    make = runpy.run_path(str(_FOLDER / f"{name}.py"))["make"]
    doc = FreeCAD.newDocument(known[name].title.title().replace(" ", ""))
    undoes, doc.UndoMode = doc.UndoMode, 0
    try:
        make(doc)
        doc.recompute()
    except BaseException:
        FreeCAD.closeDocument(doc.Name)
        raise
    doc.UndoMode = undoes
    return doc
