"""The part of the benchmark `view` that runs inside FreeCAD."""

import json
import time
from contextlib import contextmanager
from pathlib import Path

import FreeCAD
import FreeCADGui
import user

from freecad_mash.gui.drawing import label_view, scene


def take(path, answers):
    times = {}

    @contextmanager
    def timed(what):
        began, cpu = time.perf_counter(), time.process_time()
        yield
        scene.flush()
        FreeCADGui.updateGui()
        user.view().getViewer().getSoRenderManager().scheduleRedraw()
        FreeCADGui.updateGui()
        user.QtGui.QApplication.primaryScreen().grabWindow(user.window.winId())
        times[what] = time.perf_counter() - began, time.process_time() - cpu

    doc = FreeCAD.openDocument(path)
    result = doc.StudyResult
    user.look()
    plain = user.picture()
    result.Proxy._loaded = None  # so that reading it counts
    with timed("read and show the result"):
        result.ViewObject.Visibility = True
    assert (abs(user.picture() - plain).max(axis=2) > 30).mean() > 0.1
    for what, values in {
        "show another field": {"Field": "Greatest principal stress"},
        "set the range": {"RangeField": "Greatest principal stress", "RangeMax": 10.0},
        "deform": {"Deformation": "Magnified"},
        "cut open": {"Section": True, "SectionNormal": (0, -1, 0), "SectionPosition": -30.0},
    }.items():
        with timed(what):
            scene.change_view(result, **values)
    with timed("drag the section"):
        scene.slide_section(doc, -25.0)
    camera = label_view._Camera(user.view())
    with timed("probe"):
        spot = scene.drawn_map(result).pick(*camera.ray(camera.size / 2))
        scene.change_view(result, Probes=[tuple(spot.point.tolist())])
    with timed("plot along a line"):
        result.Proxy._result().along("Von Mises stress", [(0, 30, 10), (120, 30, 10)])
    Path(answers).write_text(json.dumps(times))
