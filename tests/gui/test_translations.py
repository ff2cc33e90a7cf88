"""The translation files hold every string of the interface, and are compiled."""

import struct
from string import Formatter

import pytest

from scripts import translations

FILES = sorted(translations.FOLDER.glob("Mash_*.ts"))
CURE = "run `make translations`, fill in the .ts file, and run it again"


def _compiled(path):
    """The messages of a .qm file: after 16 magic bytes, tagged blocks of tagged strings."""

    def tagged(data, at):
        while at < len(data):
            if data[at] == 1:  # a message ends
                yield 1, b""
                at += 1
            else:
                tag, size = struct.unpack_from(">Bi", data, at)
                yield tag, data[at + 5 : at + 5 + max(size, 0)]
                at += 5 + max(size, 0)

    found, parts = {}, {}
    for tag, text in tagged(dict(tagged(path.read_bytes(), 16))[0x69], 0):
        parts[tag] = text
        if tag == 1:
            found[parts[7].decode(), parts[6].decode()] = parts[3].decode("utf-16-be")
    return found


def _placeholders(text):
    return sorted(tuple(field) for _, *field in Formatter().parse(text) if field[0] is not None)


def test_each_kind_of_string_is_extracted():
    assert translations.interface() >= {
        ("Mash", "Results"),
        ("Mash", "Von Mises stress"),
        ("Mash", "Cast iron"),
        ("Mash_Solve", "Solve"),
        ("Mash_Example_gearbox", "Gearbox"),
        ("Mash_Methods", "Drives"),
        ("Mash_Methods", "From the article"),
        ("MashPreferences", "General"),
        ("Workbench", "M&ash"),
    }


def test_the_whole_interface_is_in_russian():
    russian = translations.read(translations.FOLDER / "Mash_ru.ts")
    assert not sorted(m for m in translations.interface() if not russian.get(m)), CURE


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_translations_keep_their_placeholders_and_are_compiled(path):
    done = {message: text for message, text in translations.read(path).items() if text}
    assert not [
        text for (_, source), text in done.items() if _placeholders(text) != _placeholders(source)
    ]
    assert _compiled(path.with_suffix(".qm")) == done, CURE


def test_an_update_keeps_translations_adds_new_strings_and_drops_old_ones(tmp_path):
    path, kept, new = tmp_path / "Mash_de.ts", ("Mash", "a < b & c"), ("Mash", "New")
    translations.write(path, {kept: "ä < b & c", ("Mash", "Gone"): "Fort"})
    translations.write(path, translations.merged(path, {kept, new}))
    assert translations.read(path) == {kept: "ä < b & c", new: ""}
