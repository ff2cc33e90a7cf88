"""Long work of each kind shows how far it is, and cancels at once without a trace."""

import os
import time
from pathlib import Path

import FreeCAD
import FreeCADGui
import models
import numpy as np
import Part
import user

import freecad_mash as mash


def _workers():
    """Processes whose temporary folder is one of this FreeCAD's jobs."""
    mark, found = f"TMPDIR={os.environ['TMPDIR']}/mash-".encode(), []
    for path in Path("/proc").glob("[0-9]*/environ"):
        try:
            found += [path.parent.name] * (mark in path.read_bytes())
        except OSError:
            continue
    return found


def _state(doc):
    return [obj.Name for obj in doc.Objects], doc.UndoCount, list(FreeCAD.listDocuments())


def _cancel(doc, start, words, button="Close", counted=True):
    """Starts the work, and cancels it at the stage that has the words."""
    before, seen, ticks = _state(doc), [], [time.monotonic()]

    def look():
        ticks.append(time.monotonic())
        stage = FreeCADGui.Control.activeDialog() and user.widget("Stage")
        if stage and stage.isVisible() and words in stage.text():
            timer.stop()
            seen.extend([stage.text(), user.widget("Progress").maximum()])
            seen.append(user.widget("Elapsed").text())
            if folder := os.environ.get("MASH_SCREENSHOTS"):
                user.window.grab().save(f"{folder}/{words}.png")
            user.button(button).click()

    timer = user.QtCore.QTimer()
    timer.timeout.connect(look)
    timer.start(10)
    try:
        start()
        while not seen and time.monotonic() < ticks[0] + 60:
            user.wait(0.01)
    finally:
        timer.stop()
    assert seen, user.error() + user.findings()
    while _workers() and time.monotonic() < ticks[-1] + 10:
        time.sleep(0.02)
    if path := os.environ.get("MASH_TIMINGS"):
        with open(path, "a") as file:
            took, frozen = time.monotonic() - ticks[-1], np.diff(ticks).max()
            print(f"{seen}: cancelled in {took:.2f} s, frozen for {frozen:.2f} s", file=file)
    assert bool(seen[1]) == counted == ("%" in seen[2]) and "0:" in seen[2], seen
    assert not _workers() and not list(Path(os.environ["TMPDIR"]).glob("mash-*"))
    assert _state(doc) == before and not FreeCADGui.Control.activeDialog()


def _solve(*objects):
    return lambda: user.run("Solve", *objects)


def _pulled_bar():
    doc = models.bar()
    ends = (doc.Bar, "Face1"), (doc.Bar, "Face2")
    study = mash.make_study(doc)
    study.add_part(doc.Bar, "steel")
    study.fix(ends[0])
    study.force(ends[1], (1000, 0, 0))
    study.object.ElementSize = 15
    mash.tolerance(*ends, upper=0.1, lower=-0.1, name="Length")
    return doc, study, mash.make_chain(doc, "Size", ends), ends


def a_study_and_its_files_cancel():
    doc, study, _, _ = _pulled_bar()
    _cancel(doc, _solve(study.object), "Meshing")
    study.solve()
    for command, name in (("Report", "bar.html"), ("Export", "bar.vtu")):
        path = user.scratch(name)
        user.answer_file_dialog(path)
        start = lambda command=command: user.run(command, study.object)  # noqa: E731
        _cancel(doc, start, "Starting", counted=False)
        assert not list(path.parent.iterdir())


def an_elastic_chain_takes_back_the_study_that_it_solved():
    doc, study, chain, ends = _pulled_bar()
    chain.add_elastic_link(study, *ends, loads={"Force": 0.1})
    _cancel(doc, _solve(chain.object), "cases solved", counted=False)
    assert study.result is None


def a_production_run_cancels():
    doc, seat, bore = models.joint()
    study = mash.make_study(doc)
    for part in (doc.Shaft, doc.Hub):
        study.add_part(part, "steel")
    study.object.ElementSize = 12
    run = mash.make_production_run(study.press_fit(seat, bore, fit="H7/s6"), 5000)
    _cancel(doc, _solve(run.object), "Condensing")


def a_concentrated_contact_cancels():
    doc = models.bar()
    ball = models.part(doc, "Ball", Part.makeSphere(10, FreeCAD.Vector(50, 10, 30)))
    patch = mash.half_space((ball, "Face1"), (doc.Bar, "Face6"), 100, ("steel", "steel"), cells=256)
    _cancel(doc, _solve(patch.object), "Pressing", counted=False)


def a_parametric_chain_cancels():
    doc = models.bar()
    chain = mash.make_parameter_chain(doc, "Size", ((doc.Bar, "Face1"), (doc.Bar, "Face2")))
    for name in ("Length", "Width", "Height"):
        chain.vary(doc.Bar, name, 0.1, -0.1)
    _cancel(doc, _solve(chain.object), "Varying", counted=False)


def kits_and_sweeps_cancel():
    doc, _, chain, _ = _pulled_bar()
    chain.add_link(nominal=5, upper=0.1, lower=-0.1, name="Shim")
    chain.add_link(nominal=5, upper=0.1, lower=-0.1, name="Ring")
    path = user.scratch("sizes.csv")
    sizes = np.random.default_rng(1).normal((100, 5, 5), 0.03, (2000, 3))
    np.savetxt(path, sizes, "%.4f", ",", header="Length,Shim,Ring", comments="")
    user.run("Kits")
    user.enter(SizesFile=str(path))
    _cancel(doc, lambda: user.press("Apply"), "Matching", counted=False)
    user.run("Sweep")
    user.enter(Folder=str(user.scratch("out")), Property1="Bar.Width", Values1="10; 12; 14; 16")
    _cancel(doc, lambda: user.press("Apply"), "1 of 4")


def a_slow_calculation_cancels():
    from freecad_mash.gui.panels.calculations import browser

    doc = models.bar()
    browser.open_method("press-fit-yield", doc)
    user.wait()
    user.enter(samples="100000")
    _cancel(doc, lambda: user.press("Ok"), "Joint ", "Cancel")
