"""A production run, from its command to its verdicts, label and plots."""

import models
import user

import freecad_mash as mash


def production_run_of_the_selected_fit():
    doc, seat, bore = models.joint()
    study = mash.make_study(doc)
    for part in (doc.Shaft, doc.Hub):
        study.add_part(part, mash.Material(210e3, 0.3, yield_strength=355))
    study.object.ElementSize = 10
    fit = study.press_fit(seat, bore, fit="H7/s6")
    user.run("ProductionRun", fit.object)
    user.enter(Samples="20")
    user.press("Ok")
    assert "samples" in user.error()
    user.enter(Samples="300", Torque="500", HasShaftRoundness=True, HasAllowedRejects=True)
    user.enter(AllowedRejects="2", BoreSizes="Deviations")
    user.enter(BoreUpper="20")
    user.ok()
    run = doc.ProductionRun
    assert (run.Fit, run.Samples, run.Torque, run.AllowedRejects) == (fit.object, 300, 5e5, 0.02)
    assert run.BoreLimits and abs(run.BoreUpper.Value - 0.02) < 1e-12 and not run.ShaftLimits

    user.run("Solve", run)
    while user.widget("Stage").isVisible():
        user.wait()
    assert "of 300 joints; 2 % are allowed" in user.findings()
    assert len(user.widgets("Plot")) == 4
    (label,) = doc.findObjects("App::AnnotationLabel")
    assert "rejects: FAIL" in label.LabelText[1]

    user.double_click(run)
    assert user.widget("AllowedRejects").text() == "2"
    user.ok()
    assert not doc.ProductionRunResult.OutOfDate
    fit.object.Friction = 0.2
    doc.recompute()
    assert doc.ProductionRunResult.OutOfDate
    user.delete(run)
    assert fit.object in study.object.Group and not doc.findObjects("App::AnnotationLabel")
