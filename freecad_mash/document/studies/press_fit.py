"""A press fit: a shaft in a bore, with its interference and its form errors."""

from __future__ import annotations

from typing import Any

from ...errors import InputError
from ...jobs.record import Data
from ...solvers.chains import iso286
from ...solvers.fits.plane import SMOOTHING
from ...solvers.fits.seat import Seat
from ...wording import number
from ..base import READ_ONLY, Property
from ..quantities import to_number, to_positive
from ..references import Element
from . import press_fit_plane as plane
from .joints import Contact, Joint, to_friction
from .press_fit_forms import lost_sizes, parse_form, read_form
from .press_fit_geometry import MAX_MISFIT, locate_fit
from .settings import to_safety

_FIT_CASES = ("middle", "tightest", "loosest")
_MODELLED, _STATED, _ISO = _SOURCES = ("Modelled overlap", "Interference", "ISO fit")
_MAX_FORM = 0.01  # of the diameter; more is a mistaken unit
_IN_MM = 'A bare number is in mm; write micrometres as "2 um".'
_TAPER = "diameter at the end of the fit less that at its start"
_BARREL = "diameter in the middle of the fit less that at its ends"


class PressFit(Joint):
    _kind = "press_fit"
    _properties = (
        *Contact._properties,
        Property("Source", "Enumeration", "What gives the interference", choices=_SOURCES),
        Property("Interference", "Distance", "On the diameter; negative is a clearance", "mm"),
        Property("Fit", "String", "An ISO 286 fit such as H7/s6"),
        Property("At", "Enumeration", "Where in the ISO fit to solve", choices=_FIT_CASES),
        Property("ShaftForm", "String", "The shaft's harmonics, as JSON", flags=READ_ONLY),
        Property("BoreForm", "String", "The bore's harmonics, as JSON", flags=READ_ONLY),
        Property("ShaftTaper", "Distance", f"The shaft's {_TAPER}", "mm"),
        Property("BoreTaper", "Distance", f"The bore's {_TAPER}", "mm"),
        Property("ShaftBarrel", "Distance", f"The shaft's {_BARREL}", "mm"),
        Property("BoreBarrel", "Distance", f"The bore's {_BARREL}", "mm"),
        Property("SmoothingLoss", "Length", "Interference lost to crushed roughness", "mm"),
        Property("AssemblyClearance", "Length", "Wanted when the heated hub goes on", "mm"),
        Property("RequiredTorque", "Float", "To hold at the loosest, in N·mm", "N*mm"),
        Property("RequiredForce", "Force", "Axial, to hold together with the torque", "N"),
        Property("RequiredSlipSafety", "Float", "On those and on the study's loads; 0 for none"),
    )

    def estimate(self) -> Data:
        """The plane solution, at once and without a mesh: plain rings, and no loads."""
        fit, seat = self._seat()
        rings = {"shaft_bore_diameter": seat.shaft.free_diameter}
        rings["hub_outer_diameter"] = seat.hub.free_diameter
        return seat.figures(fit["interference"]) | rings

    def propose_fits(
        self, torque: Any = 0, thrust: Any = 0, *, safety: Any = 1.5, basis: str = "hole"
    ) -> list[Data]:
        """The ISO fits that hold `safety` times both loads at their loosest and do not yield at
        their tightest, by the plane solution. `basis` is "hole" or "shaft". Changes nothing."""
        return plane.proposals(*self._seat(), torque, thrust, safety, basis)

    def _seat(self) -> tuple[Data, Seat]:
        self._doc.recompute()
        fit = self._describe()
        sides = plane.shaft_and_bore(fit, self._elements("a"), self._elements("b"))
        members = getattr(self.object.getParentGroup(), "Group", [])
        materials = []
        for part in (side[0].instance for side in sides):
            if not (material := plane.material_in(members, part)):
                raise InputError(f"{part.label} has no material yet. Add it with add_part.")
            materials.append(material)
        return fit, plane.seat_of(fit, plane.measure(fit, *sides), *materials)

    @classmethod
    def _parse(cls, doc: Any, shaft: Any, bore: Any, *args: Any, **kwargs: Any) -> Data:  # type: ignore[override]
        values = parse_fit(*args, **kwargs) | cls._sides(doc, shaft, bore)
        describe_fit(values["References"]["a"], values["References"]["b"], values)
        return values

    def _describe(self) -> Data:
        values = {p.name: self._read(p.name) for p in self._properties}
        return describe_fit(self._elements("a"), self._elements("b"), values)

    def onChanged(self, obj: Any, name: str) -> None:
        """Typing an interference or a fit, or setting one with `--set`, makes it the one used.
        Leaving an ISO fit clears it, or setting the same one again would go unnoticed."""
        if name in ("Interference", "Fit", "Source") and hasattr(self, "object"):
            if not hasattr(obj, "At") or obj.Document.Restoring or obj.Document.Transacting:
                return
            if name == "Interference":
                obj.Source = _STATED
            elif name == "Fit" and obj.Fit:
                obj.Source = _ISO
            elif name == "Source" and obj.Source != _ISO and obj.At:
                obj.Fit, obj.At = "", "middle"


def parse_fit(
    interference: Any = None,
    friction: Any = 0.12,
    fit: Any = None,
    at: Any = "middle",
    shaft_form: Any = None,
    bore_form: Any = None,
    shaft_trace: Any = None,
    bore_trace: Any = None,
    trace_unit: Any = None,
    max_order: Any = None,
    shaft_taper: Any = 0,
    bore_taper: Any = 0,
    shaft_barrel: Any = 0,
    bore_barrel: Any = 0,
    smoothing_loss: Any = None,
    roughness: Any = None,
    assembly_clearance: Any = 0,
    required_torque: Any = 0,
    required_force: Any = 0,
    required_slip_safety: Any = 0,
) -> Data:
    """The arguments of `Study.press_fit` after its two refs, as property values."""
    if interference is not None and fit is not None:
        raise InputError("The press fit has both an interference and a fit. Give one of them.")
    if at not in _FIT_CASES:
        raise InputError(f"at={at!r} is unknown. Choose one of {', '.join(_FIT_CASES)}.")
    if fit is None and at != "middle":
        raise InputError(f'at={at!r} needs a tolerance band. Give a fit such as "H7/s6".')
    if fit is not None and not isinstance(fit, str):
        raise InputError(f'The fit is {fit!r}. Give an ISO 286 fit such as "H7/s6".')
    stated = to_number(0 if interference is None else interference, "mm", "The interference")
    return {
        "Friction": to_friction(friction),
        "Interference": stated,
        "Fit": fit or "",
        "At": at,
        "Source": _ISO if fit is not None else _MODELLED if interference is None else _STATED,
        "ShaftForm": parse_form("shaft", shaft_form, shaft_trace, trace_unit, max_order),
        "BoreForm": parse_form("bore", bore_form, bore_trace, trace_unit, max_order),
        "ShaftTaper": to_number(shaft_taper, "mm", "The shaft's taper"),
        "BoreTaper": to_number(bore_taper, "mm", "The bore's taper"),
        "ShaftBarrel": to_number(shaft_barrel, "mm", "The shaft's barrel"),
        "BoreBarrel": to_number(bore_barrel, "mm", "The bore's barrel"),
        "SmoothingLoss": _smoothing(smoothing_loss, roughness),
        "AssemblyClearance": to_positive(
            assembly_clearance, "mm", "The assembly clearance", zero=True
        ),
        **_required(required_torque, required_force, required_slip_safety),
    }


def _required(torque: Any, force: Any, safety: Any) -> Data:
    return {
        "RequiredTorque": to_positive(torque, "N*mm", "The required torque", zero=True),
        "RequiredForce": to_positive(force, "N", "The required force", zero=True),
        "RequiredSlipSafety": to_safety(safety, "The required slip safety"),
    }


def _smoothing(loss: Any, roughness: Any) -> float:
    if roughness is None:
        return to_positive(0 if loss is None else loss, "mm", "The smoothing loss", zero=True)
    if loss is not None:
        raise InputError("The press fit has both a smoothing loss and a roughness. Give one.")
    both = roughness if isinstance(roughness, list | tuple) else (roughness, roughness)
    if len(both) != 2:
        raise InputError(f"The roughness is {roughness!r}. Give Rz of the shaft and of the bore.")
    return SMOOTHING * sum(to_positive(rz, "mm", "The roughness Rz", zero=True) for rz in both)


def describe_fit(a: list[Element], b: list[Element], values: Data) -> Data:
    """The job's item, as `jobs.fits.item` describes it."""
    found = locate_fit(a, b)
    diameter = found["diameter"]
    found["nominal_size"] = plane.nominal_size(diameter, found["interference"])
    found |= {"friction": to_friction(values["Friction"]), "fit": None}
    if values["Source"] == _ISO:
        band = iso286.fit(found["nominal_size"], values["Fit"])
        least, most = band.min_interference, band.max_interference
        ends = {"tightest": most, "loosest": least}
        found["interference"] = ends.get(values["At"], (least + most) / 2)
        found["fit"] = {"name": values["Fit"], "at": values["At"], "least": least, "most": most}
    elif values["At"] != "middle":
        raise InputError(
            f"At is {values['At']}, which needs a tolerance band. Give a Fit such as H7/s6, or "
            "set At to middle."
        )
    elif values["Source"] == _STATED:
        stated = to_number(values["Interference"], "mm", "The interference")
        found["interference"] = _plausible(stated, "An interference", diameter, MAX_MISFIT)
    stated_needs = (values[f"Required{key}"] for key in ("Torque", "Force", "SlipSafety"))
    if any(needs := list(_required(*stated_needs).values())):
        found["required"] = dict(zip(("torque", "force", "slip_safety"), needs, strict=True))
    return found | {
        "shaft_form": _form("Shaft", values, found),
        "bore_form": _form("Bore", values, found),
        "smoothing_loss": _plausible(values["SmoothingLoss"], "A smoothing loss", diameter),
        "assembly_clearance": _plausible(
            values["AssemblyClearance"], "An assembly clearance", diameter, MAX_MISFIT
        ),
    }


def _form(face: str, values: Data, fit: Data) -> Data:
    name, length = face.lower(), fit["length"]
    form = read_form(values[f"{face}Form"], f"{name}_form")
    for section in form["sections"]:
        highest = sum(amplitude for _, amplitude, _ in section["harmonics"])
        _plausible(highest, f"On the {name}, a form error", fit["diameter"])
    positions = [section["position"] for section in form["sections"]]
    if len(positions) > 1 and (positions[-1] <= 0 or positions[0] >= length):
        raise InputError(
            f"The {name}'s sections, at {number(positions[0])} to {number(positions[-1])} mm, "
            f"miss the fit. Measure positions from its start: it is {number(length)} mm long."
        )
    if len(positions) > 1 and (positions[0] < -1e-3 * length or positions[-1] > 1.001 * length):
        form["warnings"].append(
            f"some of the {name}'s sections lie beyond the fit, which runs from 0 to "
            f"{number(length)} mm. Check that positions are measured from its start."
        )
    form |= {
        key.lower(): _plausible(values[face + key], f"A {key.lower()}", fit["diameter"])
        for key in ("Taper", "Barrel")
    }
    form["warnings"] += lost_sizes(name, form, form.pop("radii"), length)
    return form


def _plausible(size: float, what: str, diameter: float, share: float = _MAX_FORM) -> float:
    if not abs(size) <= share * diameter:
        raise InputError(
            f"{what} of {number(size)} mm is impossible on a diameter of {number(diameter)} mm. "
            f"{_IN_MM}"
        )
    return size
