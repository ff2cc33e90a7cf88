"""A production run of a press fit: how many of its joints slip or yield."""

from __future__ import annotations

from typing import Any

from ...errors import InputError
from ...jobs import worker
from ...jobs.production.result import MOST_JOINTS, ProductionResult
from ...jobs.record import Data, Record
from ...solvers.fits.production import LAWS
from ..base import Property, features, to_name, transaction
from ..quantities import to_number, to_positive
from ..references import Referring, to_elements
from ..solvable import Solvable, StoredResult
from . import press_fit_plane
from .items import Item, Step, StudyPart
from .job import study_inputs, study_job
from .press_fit import PressFit
from .production_checks import SIDES, raceway_of, require_whole, settings_of
from .study import Study

SOLVERS = tuple(MOST_JOINTS)


class ProductionYield(StoredResult):
    """The joints of a production run."""


class ProductionRun(Solvable, Referring):
    """Its properties are checked at each solve, as the property editor can set anything."""

    _outcome = ProductionResult
    _result_class = ProductionYield
    _properties = (
        # FreeCAD 0.20 takes a group with any other kind of link to an object for its owner.
        Property("Fit", "LinkHidden", "The press fit of a study"),
        Property("Solver", "Enumeration", "The meshed parts, or plain rings", choices=SOLVERS),
        Property("Samples", "Integer", "The number of joints"),
        Property("Law", "Enumeration", "Of the sizes; a normal one's band is 6 σ", choices=LAWS),
        Property("Seed", "Integer", "The same seed gives the same joints"),
        *(
            declared
            for side in SIDES
            for declared in (
                Property(f"{side}Limits", "Bool", "Use the deviations below, not the ISO fit's"),
                Property(f"{side}Lower", "Distance", "Lower deviation of the diameter", "mm"),
                Property(f"{side}Upper", "Distance", "Upper deviation of the diameter", "mm"),
                Property(f"{side}Roundness", "Length", "Peak to valley; 0 for the fit's", "mm"),
            )
        ),
        Property("FrictionScatter", "Float", "Standard deviation of the friction over its mean"),
        Property("Torque", "Float", "In service, beyond the study's loads, in N·mm", "N*mm"),
        Property("Thrust", "Force", "In service, beyond the study's loads", "N"),
        Property("MaxRoundness", "Length", "That the raceway may have; 0 for any", "mm"),
        Property("AllowedRejects", "Float", "Share of the joints; 0 for no requirement"),
    )

    def solve(self) -> ProductionResult:
        """Simulates the run on the model as it is now, then stores and annotates the result."""
        self._doc.recompute()
        inputs, (fit, study) = self._inputs(), self._fit()
        require_whole(fit)
        job = inputs | {"name": self.object.Label, "study": study_job(study, {})}
        if job["raceway"]:
            job["raceway"] = job["raceway"] | {"label": self._elements("raceway")[0].label}
        if job["solver"] == "plane":
            sides = fit._elements("a"), fit._elements("b")
            item = job["study"]["items"][job["fit"]]
            walls, lands = press_fit_plane.measure(
                item, *press_fit_plane.shaft_and_bore(item, *sides)
            )
            job["rings"] = {"free_diameters": walls, "area": lands.area, "places": lands.places}
        return self._store(worker.run(Record("production_run", job)), inputs)

    def edit(self, fit: Any, *args: Any, **kwargs: Any) -> None:
        """Replaces the definition; takes the arguments of `make_production_run`."""
        values = _parse(fit, *args, **kwargs)
        if values["Fit"].Document is not self._doc:
            raise InputError(f"{values['Fit'].Label} is in another document. Pick one in this.")
        with transaction(self._doc, f"Edit {self.object.Label}"):
            self._write(values)

    def _fit(self) -> tuple[PressFit, Study]:
        if not features([self.object.Fit], PressFit):
            raise InputError(f"{self.object.Label} has lost its press fit. Edit it and pick one.")
        return self.object.Fit.Proxy, _study_of(self.object.Fit.Proxy)

    def _inputs(self) -> Data:
        fit, study = self._fit()
        values = {p.name: self._read(p.name) for p in ProductionRun._properties}
        members = features(study.object.Group, Item)
        items = [member for member in members if not isinstance(member, Step | StudyPart)]
        described = study_inputs(study, {})
        try:
            settings = settings_of(fit._describe(), values)
            raceway = raceway_of(fit, study, self._elements("raceway"))
        except InputError as error:
            raise InputError(f"{self.object.Label}: {error}") from None
        return settings | {"study": described, "fit": items.index(fit), "raceway": raceway}


def make_production_run(
    fit: Any,
    samples: int = 1000,
    *,
    solver: str = "3d",
    law: str = "normal",
    seed: int = 0,
    shaft_limits: Any = None,
    bore_limits: Any = None,
    shaft_roundness: Any = None,
    bore_roundness: Any = None,
    friction_scatter: Any = 0.1,
    torque: Any = 0,
    thrust: Any = 0,
    raceway: Any = None,
    max_roundness: Any = None,
    allowed_rejects: Any = None,
    name: str | None = None,
) -> ProductionRun:
    """Adds a production run of a study's press `fit`; `solve` simulates it.

    Sizes come from the fit's ISO bands, or from limits: lower and upper deviation. A face with a
    roundness gets the preset spectrum, and one without the fit's own amplitudes, both with random
    phases. `torque` and `thrust` add to the study's loads. See docs/as-built.md.
    """
    name = to_name(name, "ProductionRun")
    values = _parse(
        fit,
        samples,
        solver=solver,
        law=law,
        seed=seed,
        shaft_limits=shaft_limits,
        bore_limits=bore_limits,
        shaft_roundness=shaft_roundness,
        bore_roundness=bore_roundness,
        friction_scatter=friction_scatter,
        torque=torque,
        thrust=thrust,
        raceway=raceway,
        max_roundness=max_roundness,
        allowed_rejects=allowed_rejects,
    )
    doc = values["Fit"].Document
    with transaction(doc, f"Add {name}"):
        return ProductionRun._create(doc, name, values)


def _parse(fit: Any, samples: Any = 1000, **given: Any) -> Data:
    """The arguments of `make_production_run` as property values."""
    defaults = make_production_run.__kwdefaults__ or {}
    if unknown := given.keys() - (defaults.keys() - {"name"}):
        raise InputError(f"A production run takes no {min(unknown)}. See docs/as-built.md.")
    given, fit = defaults | given, getattr(fit, "Proxy", fit)
    if not isinstance(fit, PressFit):
        raise InputError(f"The fit is {fit!r:.60}. Pass what study.press_fit returned.")
    doc, study = fit._doc, _study_of(fit)
    doc.recompute()

    def optional(key: str, unit: str, what: str) -> float:
        return 0.0 if given[key] is None else to_positive(given[key], unit, what)

    found: Data = {
        "Samples": samples,
        "Seed": given["seed"],
        "Fit": fit.object,
        "Solver": _choice(given["solver"], "solver", SOLVERS),
        "Law": _choice(given["law"], "law", LAWS),
        "FrictionScatter": to_number(given["friction_scatter"], "", "The scatter of friction"),
        "Torque": to_number(given["torque"], "N*mm", "The torque"),
        "Thrust": to_number(given["thrust"], "N", "The thrust"),
        "MaxRoundness": optional("max_roundness", "mm", "The allowed roundness"),
        "AllowedRejects": optional("allowed_rejects", "", "The allowed share of rejects"),
    }
    for side in SIDES:
        face = side.lower()
        limits, roundness = given[f"{face}_limits"], given[f"{face}_roundness"]
        if limits is not None and not (isinstance(limits, list | tuple) and len(limits) == 2):
            raise InputError(
                f"{face}_limits is {limits!r:.60}. Give the lower and the upper deviation, as in "
                '("-12 um", 0).'
            )
        found[f"{side}Limits"] = limits is not None
        for end, limit in zip(("Lower", "Upper"), limits or (0, 0), strict=True):
            found[side + end] = to_number(limit, "mm", f"The {face}'s {end.lower()} deviation")
        found[f"{side}Roundness"] = to_positive(
            0 if roundness is None else roundness, "mm", f"The {face}'s roundness", zero=True
        )
    raceway = [] if given["raceway"] in (None, []) else given["raceway"]
    raceway = raceway and to_elements(doc, raceway, "The raceway")
    settings = settings_of(fit._describe(), found)
    found |= {"Samples": settings["samples"], "Seed": settings["seed"]}
    raceway_of(fit, study, raceway)
    require_whole(fit)
    return found | {"References": {"raceway": raceway}}


def _choice(value: Any, what: str, choices: tuple[str, ...]) -> str:
    if not isinstance(value, str) or value.lower() not in choices:
        raise InputError(f"{what}={value!r} is unknown. Choose one of {', '.join(choices)}.")
    return value.lower()


def _study_of(fit: PressFit) -> Study:
    for study in features(fit.object.InList, Study):
        if fit.object in study.object.Group:
            return study
    raise InputError(f"{fit.object.Label} is in no study. Delete it and make it again.")
