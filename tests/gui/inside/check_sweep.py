"""Sweeps and stated requirements, from their panels."""

import models
import user

import freecad_mash as mash


def _wait_for(words):
    for _ in range(1800):
        if words in user.findings() or user.error():
            break
        user.wait(0.1)
    assert words in user.findings(), user.findings() + user.error()


def a_sweep_stops_goes_on_and_labels_the_model():
    doc = models.bar()
    ends = (doc.Bar, "Face1"), (doc.Bar, "Face2")
    mash.tolerance(*ends, upper=0.1, lower=-0.1, name="Tolerance")
    mash.make_chain(doc, "Size", closing=ends, limits=(90, 160))
    user.look()
    user.run("Sweep")
    user.wait()
    user.enter(Folder=str(user.scratch("it's here")), Values1="100, 15 cm, 200, -1")
    user.press("Apply")
    user.wait(0.2)
    assert "Choose a property" in user.error()
    user.enter(Property1="Bar.Length")
    user.enter(Property2="Tolerance.Upper", Values2="0.1, 5")
    bar, stop = user.widget("Progress"), user.widget("Stop")
    timer = user.QtCore.QTimer()
    timer.timeout.connect(lambda: bar.value() > 0 and stop.click())
    timer.start(10)
    user.press("Apply")
    _wait_for("Stopped")
    timer.stop()
    assert not any(hasattr(obj, "MashSweep") for obj in doc.Objects)
    user.press("Apply")
    _wait_for("6 of 8 solved")
    import __main__

    assert __main__.sweep.summary()["reused"] >= 1
    assert user.widget("Variants").rowCount() == 8 and not user.widget("Plot").picture.isNull()
    user.press("Close")
    (label,) = [obj for obj in doc.Objects if hasattr(obj, "MashSweep")]
    assert "Size.worst_max: 100.1 mm to 205 mm" in label.LabelText
    assert doc.Bar.Length.Value == 100
    doc.undo()
    assert not any(hasattr(obj, "MashSweep") for obj in doc.Objects)


def requirements_are_typed_into_the_study_and_the_fit():
    doc, seat, bore = models.joint()
    study = mash.make_study(doc)
    for part in (doc.Shaft, doc.Hub):
        study.add_part(part, "steel")
    fit = study.press_fit(seat, bore, 0.02)
    user.double_click(study.object)
    user.enter(HasRequiredSafety=True, RequiredSafety="2")
    user.ok()
    user.double_click(fit.object)
    user.widget("Required").click()
    user.enter(RequiredTorque="150", RequiredSlipSafety="1.5")
    user.ok()
    user.double_click(fit.object)
    user.ok()
    assert (fit.object.RequiredTorque, fit.object.RequiredSlipSafety) == (150e3, 1.5)
    assert study.object.RequiredSafety == 2
