"""Russian is longer than English, and must fit too."""

import FreeCAD
import models
import user
from check_russian import _russian
from slow_looks import _tour


def russian_panels_fit_a_small_screen():
    doc, seat, bore = models.joint()
    user.run("PressFit", seat, bore)  # the first estimate is slow, and would be caught mid-layout
    user.wait(0.5)
    user.press("Cancel")
    FreeCAD.closeDocument(doc.Name)
    with _russian():
        _tour("russian")
