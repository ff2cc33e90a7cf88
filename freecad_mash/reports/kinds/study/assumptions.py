"""What a study's figures rest on, by its analysis and its items."""

from __future__ import annotations

from collections.abc import Iterator

from ....jobs.record import Data
from ....jobs.studies.fields import has_yielded
from ....jobs.studies.modes import has_stresses
from ....wording import number
from ...blocks import Bullets, Section

_MORTAR = (
    "Contact is solved by the mortar method. The gap comes from the CAD surfaces, not from the "
    "mesh, and sliding is small."
)
_BY_ITEM = {
    "bond": ("Bonded faces neither part nor slide.",),
    "heat": ("Temperature is as given, and leaves the material's values unchanged.",),
    "spin": ("Spin is steady, and acts as the centrifugal force on the undeformed parts.",),
    "bearing": ("A bearing load is a cosine of pressure over the half that it bears on.",),
    "remote_force": ("A remote force brings its moment to its faces, and does not stiffen them.",),
    "contact": (_MORTAR,),
    "press_fit": (
        _MORTAR,
        "Fits are seated without friction, then loaded with Coulomb friction. Their faces are "
        "smooth and round but for the form errors given.",
        "A fit's holding force is friction times the integral of pressure; its holding torque "
        "is that times the radius. Each applies without the other.",
    ),
}


def section(data: Data) -> Section:
    acting = [item for item in data["items"] if has_stresses(data) or item["kind"] == "bond"]
    special = [line for item in acting for line in _BY_ITEM.get(item["kind"], ())]
    lines = [_material(data), *_analysis(data), *_stresses(data), *dict.fromkeys(special)]
    return Section("Assumptions", [Bullets(lines)])


def _material(data: Data) -> str:
    if data["plastic"]:
        return (
            "Materials are isotropic and yield by von Mises's rule, with linear isotropic "
            "hardening where one is given. They neither creep nor break, however far they strain."
        )
    return "Materials are linear elastic and isotropic." + has_stresses(data) * (
        " A stress above the yield strength shows that the part yields, not the stress that it "
        "would then have."
    )


def _analysis(data: Data) -> Iterator[str]:
    if data["analysis"] == "modal":
        yield "Vibration is small and undamped. Loads and prestress neither stiffen nor soften it."
        if data["contacts"]:
            yield "Contacts stay open or closed as the static loads leave them."
    elif data["analysis"] == "buckling":
        yield (
            "Buckling is linear: the parts keep their perfect shape until they buckle, and all "
            "loads grow by one factor. Real parts fail sooner, thin shells much sooner."
        )
        yield "Pressure turns with its face; other loads keep their direction."
    elif data["large_displacement"]:
        yield (
            "Displacements and rotations may be large, but strains are small, and loads are "
            "static. Pressure turns with its face; other loads keep their direction."
        )
    else:
        yield "Displacements and strains are small, and loads are static."
    if data["analysis"] == "collapse":
        yield "All loads and prescribed motions grow from zero by one factor, whatever their step."
    if data.get("imperfection"):
        yield (
            f"The parts start free of stress in the shape of buckling mode "
            f"{data['imperfection_mode']}, with an amplitude of {number(data['imperfection'])} mm. "
            "Displacements count from that shape, which the pictures leave out."
        )


def _stresses(data: Data) -> Iterator[str]:
    meshed = "Parts are meshed with ten-node tetrahedra."
    if not has_stresses(data):
        yield f"{meshed} A coarse mesh gives frequencies that are too high, the later ones most."
        return
    peak = "A peak of plastic strain" if has_yielded(data) else "A peak"
    yield (
        f"{meshed} {peak} at a sharp corner, a fixed edge or the rim of a joint grows with "
        "refinement."
    )
    if not has_yielded(data):
        yield "Safety against yield is the yield strength over the highest von Mises stress."
