"""`mash sweep` on real FreeCAD processes, workers and a Dask cluster."""

import csv
import json
import signal
import time
from contextlib import suppress
from pathlib import Path

import FreeCAD
import psutil
import pytest
from pytest import approx

import freecad_mash
from freecad_mash import make_chain, make_study, tolerance
from freecad_mash.document.sweep import sweep

MODEL = "узел 1.FCStd"


def add_bar(doc, pulled=False):
    """A bar with a chain on its length, and on request a study that pulls it with 4200 N."""
    bar = doc.addObject("Part::Box", "Box")
    doc.recompute()
    ends = (bar, "Face1"), (bar, "Face2")
    tolerance(*ends, upper=0.1, lower=-0.1, name="Tolerance")
    make_chain(doc, "Size", closing=ends, limits=(9.5, 25))
    if pulled:
        study = make_study(doc, "Study")
        study.object.ElementSize = 10
        study.add_part(bar, "steel")
        for face in ("Face1", "Face3", "Face5"):
            study.slide((bar, face), name=f"On{face}")
        study.force((bar, "Face2"), (4200, 0, 0), name="Pull")
    return bar


def save(doc, mash, name=MODEL):
    doc.recompute()
    doc.saveAs(str(mash.folder / name))
    return mash.folder / name


def table(mash, name="sweep.csv"):
    with open(mash.folder / "out" / name, encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def numbers(rows, column):
    return [float(row[column]) for row in rows]


def results(done, status=0):
    assert done.returncode == status, done.stderr
    return json.loads(done.stdout)["results"]


def wait_for(find, seconds=120):
    end = time.monotonic() + seconds
    while not (found := find()):
        assert time.monotonic() < end
        time.sleep(0.01)
    return found


def descendants(pid, word):
    found = []
    for child in psutil.Process(pid).children(recursive=True):
        with suppress(psutil.Error):
            found += [child] * (word in " ".join(child.cmdline()))
    return found


def has_ended(process):
    with suppress(psutil.NoSuchProcess):
        return process.status() == psutil.STATUS_ZOMBIE
    return True


def test_a_row_for_each_variant(doc, mash):
    add_bar(doc, pulled=True)
    original = save(doc, mash).read_bytes()
    done = mash("sweep", MODEL, "--set", "Box.Length=2 cm,-5,30", "--json", "--check")
    found = results(done, status=3)
    assert (found["solved"], found["failed"], found["not_met"], found["best"]) == (2, 1, 1, 1)
    assert json.loads(done.stdout)["units"]["Study.max_displacement"] == "mm"
    assert "3 of 3" in done.stderr
    short, failed, long = rows = table(mash)
    assert [row["Box.Length"] for row in rows] == ["20", "-5", "30"]
    assert failed["status"] == "failed" and "out of range" in failed["reason"]
    assert not failed["Study.max_displacement"]
    stretch = [42 / 210e3 * (length**2 + 2 * 3**2) ** 0.5 for length in (20, 30)]
    assert numbers([short, long], "Study.max_displacement") == approx(stretch, rel=1e-4)
    assert float(long["Study.supports.OnFace1.force.x"]) == approx(-4200)
    assert (short["passed"], long["passed"]) == ("True", "False") and "Size" in long["unmet"]
    assert {"column": "Box.Length", "unit": "mm"} in table(mash, "sweep-units.csv")
    out = mash.folder / "out"
    assert (out / "sweep-Study.max_displacement.png").read_bytes().startswith(b"\x89PNG")
    assert "out of range" in (out / "sweep.html").read_text("utf-8")
    assert (mash.folder / MODEL).read_bytes() == original
    copy = FreeCAD.openDocument(str(out / "узел 1-sweep.FCStd"))
    (label,) = [obj for obj in copy.Objects if hasattr(obj, "MashSweep")]
    assert any(line.startswith("Best: variant 1 (Box.Length = 20 mm)") for line in label.LabelText)


def test_only_the_same_variant_of_the_same_model_is_reused(doc, mash):
    add_bar(doc)
    save(doc, mash)

    def swept(values):
        found = results(mash("sweep", MODEL, "--set", f"Box.Length={values}", "--json"))
        return found["reused"], numbers(table(mash), "Size.worst_max")

    assert swept("10,20") == (0, approx([10.1, 20.1]))
    assert swept("2 cm,15") == (1, approx([20.1, 15.1]))
    doc.Tolerance.Upper = 0.3
    save(doc, mash)
    assert swept("10,20") == (0, approx([10.3, 20.3]))


@pytest.mark.slow
def test_a_changed_linked_document_is_not_reused(doc, mash):
    other = FreeCAD.newDocument("Other")
    box = other.addObject("Part::Box", "Box")
    save(other, mash, "other.FCStd")
    add_bar(doc)
    save(doc, mash)
    doc.Box.setExpression("Length", "<<other>>#Box.Length")
    save(doc, mash)
    for length, reused in ((10, 0), (10, 2), (12, 0)):
        box.Length = length
        save(other, mash, "other.FCStd")
        assert results(mash("sweep", MODEL, "--set=Box.Width=5,6", "--json"))["reused"] == reused
        assert numbers(table(mash), "Size.nominal") == approx([length] * 2)


@pytest.mark.slow
def test_files_times_a_table_times_a_set(doc, mash):
    add_bar(doc)
    save(doc, mash)
    (mash.folder / "torn.FCStd").write_bytes(b"PK")
    (mash.folder / "v.csv").write_text("name;Box.Length (cm);Remark\n=short;1,25;a\nlong;2;b\n")
    done = mash("sweep", "torn.FCStd", MODEL, "--table=v.csv", "--set=Tolerance.Upper=0,40 um")
    assert done.returncode == 0 and "only the last value has a unit" in done.stderr, done.stderr
    rows = table(mash)
    assert all("cannot open" in row["reason"] for row in rows[:4])
    assert numbers(rows[4:], "Size.worst_max") == approx([12.5, 12.54, 20, 20.04])
    assert (rows[4]["model"], rows[4]["name"]) == (MODEL, "'=short")


@pytest.mark.slow
def test_a_calculation_by_the_name_of_its_input(doc, mash):
    case = json.loads(
        (Path(__file__).parents[1] / "methods/cases/silo-wall-pressure.json").read_text()
    )
    inputs = case["cases"][0]["inputs"]
    calculation = freecad_mash.make_calculation(doc, "silo-wall-pressure", **inputs)
    calculation.object.Label = "Silo"
    name = next(n for n, d in calculation._method.declared_inputs.items() if d.unit and n in inputs)
    value = calculation._definition().inputs[name]
    save(doc, mash)
    found = results(mash("sweep", MODEL, f"--set=Silo.{name}={value},{1.1 * value}", "--json"))
    direct = freecad_mash.calculate("silo-wall-pressure", **inputs | {name: 1.1 * value})
    scalars = {f"Silo.{k}": v for k, v in direct.summary().items() if isinstance(v, float)}
    assert scalars and {key: found["variants"][1][key] for key in scalars} == approx(scalars)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([], "Nothing varies"),
        (["--set=Box.Lenght=1,2"], "nearest names are: Length"),
        (["--set=Box.Length=1,2 kg"], "wrong kind of unit"),
        (["--set=Box.Length=1,,2"], "lacks a value"),
        (["--set=Box.Length=1", "--set=Box.Length=2"], "twice"),
        (["--set=Box.Length=1", "--workers=0"], "whole number"),
        ([f"--set=Box.{side}={'1,' * 29}1" for side in ("Length", "Width", "Height")], "27000"),
    ],
)
def test_bad_input_is_refused_before_any_file_is_written(doc, mash, arguments, words):
    add_bar(doc)
    save(doc, mash)
    assert words in mash.refuses("sweep", MODEL, *arguments)
    assert not (mash.folder / "out").exists()


@pytest.mark.slow
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_stopped_sweep_leaves_no_process_and_resumes(doc, mash, stop):
    add_bar(doc, pulled=True)
    save(doc, mash)
    command = ("sweep", MODEL, "--set=Box.Length=10,12,14", "--workers=1", "--json")
    with mash.start(*command) as process:
        next(line for line in process.stderr if line.startswith("1 of 3"))
        family = wait_for(lambda: descendants(process.pid, "jobs.tasks"))
        family += descendants(process.pid, "")
        process.send_signal(stop)
        assert process.wait(30) == (-9 if stop == signal.SIGKILL else 130)
    wait_for(lambda: all(map(has_ended, family)), 10)
    assert table(mash)[-1]["status"] == "pending"
    assert results(mash(*command))["reused"] == 1
    assert numbers(table(mash), "Study.volume") == approx([1000, 1200, 1400])


@pytest.mark.slow
@pytest.mark.parametrize(("victim", "words"), [("jobs.tasks", "worker"), ("MASH_START", "FreeCAD")])
def test_a_crash_costs_one_variant(doc, mash, victim, words):
    add_bar(doc, pulled=True)
    save(doc, mash)
    command = ("sweep", MODEL, "--set=Box.Length=10,12", "--workers=1")
    with mash.start(*command) as process:
        wait_for(lambda: descendants(process.pid, "jobs.tasks"))
        descendants(process.pid, victim)[0].kill()
        assert process.wait(120) == 0
    first, second = table(mash)
    assert words in first["reason"] and "killed" in first["reason"] and not second["reason"]
    assert results(mash(*command, "--json"))["solved"] == 2


@pytest.fixture
def cluster():
    distributed = pytest.importorskip("distributed")
    local = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard": False},
    }
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, **local) as running,
        distributed.Client(running) as client,
    ):
        running.pids = [nanny.pid for nanny in running.workers.values()]
        client.run(exec, "import sys; sys.modules['FreeCAD'] = None")  # an import would fail
        yield running


def cluster_jobs(cluster):
    return [(pid, job) for pid in cluster.pids for job in descendants(pid, "jobs.tasks")]


@pytest.mark.slow
def test_a_cluster_with_a_worker_killed_mid_run(doc, mash, cluster):
    add_bar(doc, pulled=True)
    save(doc, mash)
    values = ("--set=Box.Width=5,10,20,40", "--scheduler", cluster.scheduler_address)
    with mash.start("sweep", MODEL, *values) as process:
        pid, job = wait_for(lambda: cluster_jobs(cluster))[0]
        assert not descendants(process.pid, "jobs.tasks")
        psutil.Process(pid).kill()
        assert process.wait(300) == 0, process.stderr.read()
    assert has_ended(job)
    assert numbers(table(mash), "Study.max_von_mises") == approx([84, 42, 21, 10.5], rel=1e-4)


@pytest.mark.slow
@pytest.mark.parametrize("ending", ["interrupt", "scheduler"])
def test_an_ended_sweep_leaves_no_job_on_the_cluster(doc, mash, cluster, ending):
    add_bar(doc, pulled=True)
    doc.Study.ElementSize = 0.35  # would run for long
    save(doc, mash)
    values = ("--set=Box.Width=10,11", "--scheduler", cluster.scheduler_address)
    with mash.start("sweep", MODEL, *values) as process:
        jobs = wait_for(lambda: cluster_jobs(cluster))
        if ending == "interrupt":
            process.send_signal(signal.SIGINT)
        else:
            cluster.sync(cluster.scheduler.close)
        assert process.wait(60) == (130 if ending == "interrupt" else 1)
        assert "Traceback" not in process.stderr.read()
    wait_for(lambda: all(has_ended(job) for _, job in jobs), 8)
    assert {row["status"] for row in table(mash)} == {"pending"}


def test_an_open_document_is_taken_as_it_is_and_labelled(doc, tmp_path):
    bar = add_bar(doc)
    doc.UndoMode = 1
    values = {"Box.Length": [12, FreeCAD.Units.Quantity("3 cm"), 20]}
    result = sweep(doc, values, tmp_path, maximise="Size.nominal", workers=1)
    assert [row["Size.nominal"] for row in result.rows] == approx([12, 30, 20])
    assert (result.summary()["best"], result.summary()["worst"]) == (3, 2)  # 30 is past the limit
    assert bar.Length.Value == 10 and not doc.FileName
    (label,) = [obj for obj in doc.Objects if hasattr(obj, "MashSweep")]
    assert "Size.nominal: 12 mm to 30 mm" in label.LabelText
    doc.Tolerance.Upper = 0.2
    doc.recompute()
    assert label.LabelText[0].startswith("OUT OF DATE")
