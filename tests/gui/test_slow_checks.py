"""Runs each function of `inside/slow_*.py` as a test, as `test_workbench` does the quick ones."""

import ast

import pytest

from tests.gui.session import INSIDE
from tests.gui.test_workbench import gui  # noqa: F401

CHECKS = [
    (path.stem, node.name)
    for path in sorted(INSIDE.glob("slow_*.py"))
    for node in ast.parse(path.read_text(encoding="utf-8")).body
    if isinstance(node, ast.FunctionDef) and not node.name.startswith("_")
]


@pytest.mark.slow
@pytest.mark.parametrize(("module", "check"), CHECKS, ids=[check for _, check in CHECKS])
def test_in_the_gui(gui, module, check):  # noqa: F811
    gui().call(module, check)
