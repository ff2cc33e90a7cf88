"""Brings resources/translations/Mash_*.ts up to date with the source, and compiles them.

python -m scripts.translations             every language that has a file
python -m scripts.translations de          also starts Mash_de.ts
python -m scripts.translations --missing   only lists what lacks a translation
"""

from __future__ import annotations

import argparse
import ast
import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import fields
from pathlib import Path
from typing import Any, get_args
from xml.etree import ElementTree as xml

from freecad_mash.jobs.calculation import spoken
from freecad_mash.jobs.studies.fields import DEFORMATIONS, FIELDS
from freecad_mash.methods import catalogue
from freecad_mash.methods.frame.method import Fidelity, Provenance
from freecad_mash.paths import PACKAGE, RESOURCES

FOLDER = RESOURCES / "translations"

Message = tuple[str, str]  # Qt's context, and the English text


def interface() -> set[Message]:
    """All but the methods' own words. A language must have each of these."""
    return {*_literals(), *_preferences(), *_names(), *_library()}


def method_words() -> Iterator[Message]:
    for method in map(catalogue.find, catalogue.families()):
        yield "Mash_Methods", method.title
        for name in (*method.declared_inputs, *method.declared_results):
            yield "Mash_Labels", spoken(name)
        for declared in method.declared_inputs.values():
            yield from (("Mash_Labels", str(c).replace("_", " ")) for c in declared.choices)


def _literals() -> Iterator[Message]:
    for path in PACKAGE.glob("gui/**/*.py"):
        for node in ast.walk(ast.parse(path.read_bytes())):
            match node:
                case ast.Call(
                    func=ast.Name("translate" | "QT_TRANSLATE_NOOP"),
                    args=[ast.Constant(str(context)), ast.Constant(str(text))],
                ):
                    yield context, text


def _preferences() -> Iterator[Message]:
    form = xml.parse(RESOURCES / "preferences.ui")
    for string in form.iter("string"):
        if string.text and not string.get("notr"):
            yield form.findtext("class", ""), string.text


def _names() -> Iterator[Message]:
    """What the GUI takes from the layers below it."""
    from freecad_mash.document.examples import examples
    from freecad_mash.document.materials import NAMED

    classes = [name for field in FIELDS.values() for name in field.classes]
    for name in (*FIELDS, *classes, *DEFORMATIONS, *map(str.capitalize, NAMED)):
        yield "Mash", name
    for example in examples():
        for text in (example.title, example.question):
            yield f"Mash_Example_{example.name}", text


def _library() -> Iterator[Message]:
    families = {path.parent.name for path in PACKAGE.glob("methods/*/__init__.py")} - {"frame"}
    filled: dict[str, Any] = {field.name: "text" for field in fields(Provenance)}
    for text in (*families, *get_args(Fidelity), *Provenance(**filled).sections()):
        yield "Mash_Methods", text.capitalize()


def read(path: Path) -> dict[Message, str]:
    """The translation is empty where there is none."""
    return {
        (context.findtext("name", ""), each.findtext("source", "")): each.findtext(
            "translation", ""
        )
        for context in xml.parse(path).iter("context")
        for each in context.iter("message")
    }


def write(path: Path, translations: dict[Message, str]) -> None:
    root = xml.Element("TS", version="2.1", language=path.stem.partition("_")[2])
    contexts = {}
    for (name, source), text in sorted(translations.items()):
        if name not in contexts:
            contexts[name] = xml.SubElement(root, "context")
            xml.SubElement(contexts[name], "name").text = name
        message = xml.SubElement(contexts[name], "message")
        xml.SubElement(message, "source").text = source
        xml.SubElement(message, "translation", {} if text else {"type": "unfinished"}).text = text
    xml.indent(root)
    body = xml.tostring(root, encoding="unicode", short_empty_elements=False)
    head = '<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n'
    path.write_text(f"{head}{body}\n", encoding="utf-8", newline="\n")


def merged(path: Path, messages: set[Message]) -> dict[Message, str]:
    known = read(path) if path.exists() else {}
    if path.stem == "Mash_ru":
        methods = map(catalogue.find, catalogue.families())
        known |= {("Mash_Methods", method.title): method.russian_title for method in methods}
    return {message: known.get(message, "") for message in messages}


def _lrelease() -> str:
    """Debian keeps Qt 6's tools off the PATH."""
    folders = os.pathsep.join(["/usr/lib/qt6/bin", os.environ.get("PATH", "")])
    for name in ("lrelease", "lrelease-qt6", "pyside6-lrelease"):
        if found := shutil.which(name, path=folders):
            return found
    raise SystemExit("Qt's lrelease was not found. Install Qt's Linguist tools (qt6-l10n-tools).")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("languages", nargs="*", help="codes of new languages, such as de or pt-BR")
    parser.add_argument("--missing", action="store_true", help="list, and change no file")
    options = parser.parse_args()
    sys.path.append(os.environ.get("FREECAD_LIB", "/usr/lib/freecad/lib"))
    messages = {*interface(), *method_words()}
    new = (FOLDER / f"Mash_{code}.ts" for code in options.languages)
    for path in sorted({*FOLDER.glob("Mash_*.ts"), *new}):
        translations = merged(path, messages)
        if options.missing:
            for message in sorted(m for m, text in translations.items() if not text):
                print(path.name, *message, sep="\t")
        else:
            compiler = _lrelease()
            write(path, translations)
            subprocess.run([compiler, path, "-qm", path.with_suffix(".qm")], check=True)


if __name__ == "__main__":
    main()
