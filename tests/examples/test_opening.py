"""Every example builds its model for the menu."""

import pytest

import freecad_mash as mash
from freecad_mash.document.base import features
from freecad_mash.document.examples import examples, open_example
from freecad_mash.document.solvable import Solvable
from freecad_mash.jobs import worker
from freecad_mash.paths import RESOURCES

NAMES = sorted(path.stem for path in (RESOURCES / "examples").glob("*.py"))


def test_the_menu_finds_every_file(doc):
    assert [example.name for example in examples() if example.question] == NAMES
    with pytest.raises(mash.InputError, match="gearbox"):
        open_example("gear")


@pytest.mark.parametrize("name", NAMES)
def test_it_opens_without_a_solve_or_a_file(doc, name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    stages = []
    with worker.watching(stages.append):
        made = open_example(name)
    solvables = features(made.Objects, Solvable)
    assert solvables and all(solvable._inputs() for solvable in solvables)
    assert all(obj.isValid() and not getattr(obj, "Problem", "") for obj in made.Objects)
    assert not (stages or made.FileName or list(tmp_path.iterdir()))


@pytest.mark.slow
def test_the_pairing_is_the_same_from_spreadsheets(doc):
    found = mash.find(open_example("paired_parts"), "Pairing").solve()
    assert found.joint_count == 12 and found.worst_roundness < found.random_roundness / 3
