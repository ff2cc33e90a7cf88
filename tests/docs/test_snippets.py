"""Runs each page's blocks in order, in one folder and one namespace, after the page's prelude."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import freecad_mash as mash
from tests.docs import preludes
from tests.docs.pages import ROOT, WRITTEN, blocks, prose

RUNNABLE = [page for page in WRITTEN if any(block.runs for block in blocks(page))]


def shell(commands):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    done = subprocess.run(
        ["sh", "-exc", commands],
        env=os.environ | {"PATH": path, "LC_ALL": "C.UTF-8"},
        capture_output=True,
        encoding="utf-8",
        input="",
        timeout=600,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def run(page, block, names):
    if block.language == "python":
        exec(compile("\n" * block.line + block.text, page, "exec"), names)
    elif block.language == "sh":
        shell(block.text)
    elif block.language == "console":
        command, shown = block.text.split("\n", 1)
        printed = shell(command.removeprefix("$ "))
        assert doctest.OutputChecker().check_output(shown, printed, doctest.ELLIPSIS), printed
    else:  # the manual's TOML is that of process plans
        Path("plan.toml").write_text(block.text, encoding="utf-8")
        shell("mash plan plan.toml")


@pytest.mark.parametrize("page", RUNNABLE, ids=lambda page: page.stem)
def test_the_snippets_run(page, doc, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for folder in ("resources", "tests"):
        Path(folder).symlink_to(ROOT / folder)
    names = {"mash": mash, "doc": doc}
    if prelude := getattr(preludes, page.stem.replace("-", "_"), None):
        names |= prelude(doc) or {}
    for block in blocks(page):
        if block.runs:
            run(page, block, names)


@pytest.mark.parametrize("page", WRITTEN, ids=lambda page: page.stem)
def test_no_snippet_escapes(page):
    assert not re.findall(r"^ {4,}(?:\$ |\S*mash[ .]|import ).*", prose(page), re.M)
    for block in blocks(page):
        if not (block.runs or block.excuse):
            assert block.language in ("", "text") and not re.search(r"\bmash[ .]", block.text)


def test_few_snippets_are_excused():
    assert sum(bool(block.excuse) for page in WRITTEN for block in blocks(page)) <= 8
