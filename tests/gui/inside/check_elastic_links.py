"""Elastic links, from their panel to their labels."""

import math

import models
import Part
import user

import freecad_mash as mash


def an_elastic_link_keeps_what_its_panel_was_given():
    doc = models.bar()
    post = doc.addObject("Part::Feature", "Post")
    post.Shape = Part.makeBox(10, 10, 40)
    post.Placement.Base = (0, -50, 0)
    ends = (post, "Face5"), (post, "Face6")
    mash.tolerance(*ends, upper=0.003, lower=-0.003)
    chain = mash.make_chain(doc, "Tall", ends)
    study = mash.make_study(doc)
    study.add_part(post, mash.Material(210e3, 0))
    study.fix(ends[0])
    study.force(ends[1], (0, 0, -21000))
    study.object.ElementSize = 10
    user.run("ElasticLink", *ends)
    user.enter(HasScatterForce=True, ScatterForce="20", LoadLaw="Uniform", Label="Squash")
    user.ok()
    user.run("Solve", doc.Tall)
    while user.widget("Stage").isVisible():
        user.wait()
    assert math.isclose(chain.result.summary()["worst_min"], 40 - 0.048 - 0.003, abs_tol=1e-6)
    labels = doc.findObjects("App::AnnotationLabel")
    assert any(label.LabelText[0].startswith("Squash: -") for label in labels)
    user.double_click(doc.Squash)
    user.ok()
    assert not chain.out_of_date
    doc.Force.Force = (0, 0, -1000)
    assert chain.out_of_date and doc.TallResult.OutOfDate
