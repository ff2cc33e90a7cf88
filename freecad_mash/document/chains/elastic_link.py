"""A link of a chain that is a deformation from a study."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ...errors import InputError
from ...jobs.record import Data
from ...solvers.chains.laws import law_named
from ..base import Feature, Property, features, find, transaction
from ..quantities import to_number
from ..references import Referring
from ..studies.study import Study
from .faces import one_surface, parallel_faces

LAWS = ("normal", "uniform", "triangular")
#: The kinds of item whose value may scatter.
LOADS = (
    *("force", "torque", "pressure", "traction", "bearing", "remote_force"),
    *("gravity", "spin", "heat", "displace"),
)
_MOST_SCATTER = 0.5


class ElasticLink(Referring):
    """A member of its chain's group. With no faces it is the change of the closing dimension."""

    _properties = (
        Property("Study", "LinkGlobal", "The study that gives the deformation"),
        Property("Ratio", "Float", "Its factor in the closing dimension; 0 takes the chain's"),
        Property("Loads", "LinkListGlobal", "The study's loads that scatter"),
        Property("LoadScatter", "FloatList", "For each of those, ± this share of its value"),
        Property("LoadLaw", "Enumeration", "How those loads scatter", choices=LAWS),
    )

    def edit(self, study: Any, ref_a: Any = None, ref_b: Any = None, **given: Any) -> None:
        """Replaces the definition; takes the arguments of `add_elastic_link`."""
        label = self.object.Label
        values = link_values(self._doc, label, study, ref_a, ref_b, **given)
        for chain in features(self.object.InList):
            if self.object in getattr(chain.object, "Group", ()):
                chain._check_elastic(label, values)
        with transaction(self._doc, f"Edit {label}"):
            self._write(values)

    def _values(self) -> Data:
        """Checked again, because the property editor can set anything."""
        label, loads, shares = self.object.Label, self._read("Loads"), self._read("LoadScatter")
        if self._read("Study") is None:
            raise InputError(f"{label} has lost its study. Choose another, or delete {label}.")
        if len(loads) != len(shares):
            raise InputError(f"{label} has lost a load that scatters. Edit it, and choose again.")
        study = _study(self._doc, label, self._read("Study"))
        return {
            "References": {"faces": self._elements("faces")},
            "Study": study.object,
            "Ratio": to_number(self._read("Ratio"), "", f"{label}'s ratio"),
            "LoadLaw": self._read("LoadLaw"),
            **_loads(label, study, dict(zip(loads, shares, strict=True))),
        }


def link_values(
    doc: Any,
    name: str,
    study: Any,
    ref_a: Any,
    ref_b: Any,
    *,
    ratio: Any = None,
    loads: Any = None,
    law: Any = "normal",
) -> Data:
    """The property values for the arguments of `add_elastic_link`; changes nothing."""
    study = _study(doc, name, study)
    faces = [one_surface(doc, ref, name) for ref in (ref_a, ref_b) if ref is not None]
    if len(faces) == 2:
        parallel_faces(faces[0], faces[1], name)
    if ratio is not None and not (ratio := to_number(ratio, "", f"{name}'s ratio")):
        raise InputError(f"{name} has a ratio of 0, so it does nothing. Give one, or leave it out.")
    if (law := law_named(law, name)) not in LAWS:
        raise InputError(f"{name}: a load's law is {law!r}. Choose from {', '.join(LAWS)}.")
    values = {"References": {"faces": faces}, "Study": study.object, "Ratio": ratio or 0.0}
    return values | {"LoadLaw": law} | _loads(name, study, {} if loads is None else loads)


def loads_of(study: Study) -> list[Any]:
    return [item for item in features(study.object.Group) if getattr(item, "_kind", "") in LOADS]


def _study(doc: Any, name: str, given: Any) -> Study:
    study = find(doc, given) if isinstance(given, str) else getattr(given, "Proxy", given)
    if not isinstance(study, Study) or study._doc is not doc:
        raise InputError(f"{name} needs a study of {doc.Label}. Pass what make_study returned.")
    return study


def _loads(name: str, study: Study, given: Any) -> Data:
    if not isinstance(given, Mapping):
        raise InputError(f"{name}: loads is {given!r}. Write loads={{force: 0.1}} for ±10 %.")
    known = [item.object for item in loads_of(study)]
    found = {}
    for key, share in given.items():
        key = key.object if isinstance(key, Feature) else key
        if not (named := [o for o in known if o is key or key in (o.Label, o.Name)]):
            raise InputError(
                f"{name}: {getattr(key, 'Label', key)} is no load of {study.object.Label}. It has: "
                f"{', '.join(obj.Label for obj in known) or 'none'}."
            )
        what = f"{name}: the scatter of {named[0].Label}"
        found[named[0]] = share = to_number(share, "", what)
        if not 0 < share <= _MOST_SCATTER:
            raise InputError(
                f"{what} is {share:g}. Give a share of its value above 0 and up to "
                f"{_MOST_SCATTER}, such as 0.1 for ±10 %."
            )
    return {"Loads": list(found), "LoadScatter": list(found.values())}
