"""What all panels share: solving from them, and errors beside their fields."""

import models
import user


def ok_and_solve_gives_a_stress_map_with_no_further_input():
    doc = models.bar()
    user.run("Fix", (doc.Bar, "Face1"))
    user.ok()
    user.run("Force", (doc.Bar, "Face2"))
    user.ok_and_solve()
    assert "MPa" in user.findings() and not doc.StudyResult.OutOfDate
    user.double_click(doc.Force)
    user.enter(ForceX="-2 kN")
    user.ok_and_solve()
    assert "MPa" in user.findings() and not doc.StudyResult.OutOfDate
