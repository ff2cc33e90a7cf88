"""Fits for production runs, and a sampled joint beside the study's own solve of it."""

import numpy as np
import Part

import freecad_mash as mash
from tests.support.models import V, add, cylinder, plane, study_of, surface, tube

STEEL = mash.Material(210e3, 0.3, 7850, 12e-6, 355)


def plain(doc, fit="H7/p6", material=STEEL, length=16, **more):
    """Flush rings of Ø40, which a light fit leaves partly open."""
    shaft, hub = add(doc, "Shaft", tube(20, 8, length)), add(doc, "Hub", tube(32, 20, length))
    study = study_of(doc, shaft, hub, material=material)
    faces = cylinder(shaft, 20), cylinder(hub, 20)
    return study, faces, study.press_fit(*faces, fit=fit, **more), cylinder(hub, 32)


def stepped(doc):
    """A flanged hub on an overhanging shaft that is held at one end, driven and bent."""
    shaft = add(doc, "Shaft", tube(15, 0, 50, (0, 0, -20)))
    hub = add(doc, "Hub", tube(22, 15, 22).fuse(tube(34, 15, 7)).removeSplitter().Solids[0])
    study = study_of(doc, shaft, hub, material=STEEL)
    faces = cylinder(shaft, 15), cylinder(hub, 15)
    study.fix(plane(shaft, z=-20))
    fit = study.press_fit(*faces, fit="H7/s6")
    study.step()
    study.torque(cylinder(hub, 34), (0, 0, 6e4))
    study.force(cylinder(hub, 34), (1500, 0, 0))
    return study, faces, fit, cylinder(hub, 22)


def bearing(doc):
    """The inner ring of a ball bearing on a transition fit, from loose to tight."""
    shaft = add(doc, "Shaft", tube(15, 9, 28, (0, 0, -6)))
    ring = add(doc, "Ring", tube(20, 15, 16).cut(Part.makeTorus(23, 4.9, V(0, 0, 8))).Solids[0])
    study = study_of(doc, shaft, ring, material=STEEL)
    faces = cylinder(shaft, 15), cylinder(ring, 15)
    return study, faces, study.press_fit(*faces, fit="H6/k5"), surface(ring, "Toroid")


def telling(result):
    """Joints that bear least, in part and most, and the most stressed of those that hold."""
    joints = result.joints()
    firm = ~joints["slips"] & (joints["holding_torque"] > 1.2 * result.summary()["torque"])
    rows = np.flatnonzero(firm)
    by_torque = rows[np.argsort(joints["holding_torque"][rows])]
    picked = [*by_torque[[0, len(rows) // 10, len(rows) // 2]]]
    return list(dict.fromkeys([*picked, rows[joints["peak_stress"][rows].argmax()]]))


def in_full(study, faces, fit, raceway, result, index):
    """The joint as the study solves it. The fit is left as that joint."""
    fit.edit(*faces, **result.joint(index))
    solved = study.solve()
    contact = next(c for c in solved.summary()["contacts"] if c["name"] == fit.object.Label)
    ((part, face),) = raceway
    own = [p for p in solved._data["parts"] if p["name"] in {side[0][0].Label for side in faces}]
    spots = [each["hot_spot"] for each in own]
    (way,) = (f for f in contact["faces"] if (f["part"], f["face"]) == (part.Label, face))
    return {
        "holding_torque": contact["holding_torque"],
        "peak_stress": max(s["regular"] if s["singular"] else s["von_mises"] for s in spots),
        "raceway_roundness": way["roundness"],
    }
