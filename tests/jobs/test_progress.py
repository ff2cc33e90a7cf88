"""The share of long work that is done, and how the command line prints it."""

import io

import pytest

from freecad_mash.jobs import long_chain, progress, worker
from freecad_mash.jobs.progress import ProgressLines, Stage, from_line, share_done, to_line
from freecad_mash.jobs.record import same_data
from freecad_mash.jobs.studies.progress import MESHING, solved_share


@pytest.mark.parametrize(
    ("stage", "done"),
    [
        ("3 of 8: Bar.Length=1 of 2 solved", 0.375),
        ("Solving joints 1 to 250 of 1000", 0.25),
        ("Meshing with elements of 2 mm", None),
        ("9 of 8", None),
        ("0 of 0", None),
        (Stage("Plate 1 of 2 | left: Meshing", 0.05), 0.05),
        (Stage("Plate 1 of 2: Following the load path"), None),
    ],
)
def test_a_share_reaches_the_watcher(stage, done):
    arrived = from_line(to_line(stage))
    assert share_done(stage) == share_done(arrived) == done and arrived == stage


@pytest.mark.parametrize(
    "stages",
    [
        ["Matching", "Assembling", "Condensing", "Solving step 1 of 2", "Solving step 2 of 2"],
        ["Step 1: 10% of the load", "Step 1: 100% of the load", "Step 2: 50% of the load"],
    ],
)
def test_a_pass_only_moves_forward(stages):
    shares = [MESHING, *(solved_share(stage, 2) for stage in [*stages, "Recovering"]), 1]
    assert shares == sorted(set(shares))


def test_lines_neither_flood_nor_fall_silent(monkeypatch):
    now, stream = 0.0, io.StringIO()
    monkeypatch.setattr(progress.time, "monotonic", lambda: now)
    show = ProgressLines(stream)
    for number in range(8):
        now = number / 8
        show(f"Joint {number} of 8")
    for second in range(55, 70):
        now = second
        show("Counting")
    assert stream.getvalue().splitlines() == [
        "[0:00   0%] Joint 0 of 8 ...",
        "[0:00  50%] Joint 4 of 8 ...",
        "[0:55     ] Counting ...",
        "[1:05     ] Counting ...",
    ]


def test_a_large_chain_goes_to_the_worker_and_gives_the_same(monkeypatch):
    monkeypatch.setattr(long_chain, "_QUICK", 0)
    links = [{"name": name, "nominal": 5, "upper": 0.1, "lower": 0} for name in "ab"]
    job, stages = {"name": "Gap", "links": links, "samples": 1000}, []
    with worker.watching(stages.append):
        watched = long_chain.solve_watched(job, ["Mind"])
    direct = long_chain.solve_watched(job, ["Mind"])
    assert "Sampling 1000 assemblies" in stages
    assert watched.kind == direct.kind and same_data(watched.data, direct.data)
