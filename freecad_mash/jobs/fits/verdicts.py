"""What a press fit's figures mean: its verdict and its warnings."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...solvers.fits.plane import wedged_slip_safety
from ...wording import force, moment, number
from ..outcome import Verdict
from ..record import Data
from .item import FEWEST_PER_WAVE, highest_order, is_self_locking, size_for

_SLIPPING = 1.001


def holds(fit: Data) -> str:
    """A cone's own pressure helps to push it off, so it holds only its release force."""
    text, release = f"holds {moment(fit['holding_torque'])}", fit.get("release_force")
    if release is None:
        return f"{text} or {force(fit['holding_force'])}"
    if release < 0:
        return f"{text} while {force(-release)} presses it on"
    return f"{text} or a pull of {force(release)}"


def is_loose(fit: Data) -> bool:
    return fit.get("loose") or not fit["contact_share"]


def verdict(fit: Data, pressures: str, required_safety: float = 0) -> Verdict:
    """An ISO fit passes only if it holds at its loosest and does not yield at its tightest."""
    if is_loose(fit):
        state = "only rests on one side" if fit["contact_share"] else "holds nothing"
        return Verdict(fit["name"], f"is loose and {state}", False)
    text, safety = f"{holds(fit)}, {pressures}", fit["slip_safety"]
    if fit["contact_share"] < 0.995:
        text += f", bears on {number(100 * fit['contact_share'], 2)} % of its area"
    if safety is not None:
        text += f", safety against slip {number(safety, 3)}"
    findings = [(text, safety is None or safety > _SLIPPING)]
    if cases := fit.get("cases"):
        findings += [_loosest(cases["loosest"]), _tightest(cases["tightest"], required_safety)]
    texts, passes = zip(*findings, strict=True)
    return Verdict(fit["name"], "; ".join(filter(None, texts)), all(passes))


def _loosest(case: Data) -> tuple[str, bool]:
    if case["loose"] or case["holding_force"] == 0 == case["mean_pressure"]:
        return "at its loosest it is loose", False
    if case["slips"]:
        return f"at its loosest it slips: it {holds(case)}", False
    if case["problem"]:
        return "at its loosest there is no solution", False
    safety = case["slip_safety"]
    margin = "" if safety is None else f", safety against slip {number(safety, 3)}"
    return f"at its loosest it {holds(case)}{margin}", True


def _tightest(case: Data, required: float) -> tuple[str, bool]:
    if case["problem"]:
        return "at its tightest there is no solution", False
    text, safety = f"at its tightest {number(case['max_von_mises'], 3)} MPa", case["yield_safety"]
    text += " von Mises" + " clear of singular places" * case["singular"]
    if safety is None:
        return text, True
    return f"{text}, safety against yield {against(safety, required)}", safety >= (required or 1)


def against(safety: float, required: float) -> str:
    """A safety, with the digits that tell it from the required one."""
    digits = next((n for n in (3, 4, 5) if number(safety, n) != number(required, n)), 3)
    return number(safety, digits) + f" ({number(required)} required)" * bool(required)


def requirement(item: Data, fit: Data) -> Verdict:
    """Whether the fit holds what is required of it: at its loosest, if it is an ISO fit."""
    required, subject = item["required"], f"{fit['name']} requirement"
    case = fit["cases"].get("loosest", fit)
    it = "it" if case is fit else "at its loosest it"
    if case["holding_force"] is None:
        return Verdict(subject, f"{it} has no solution", False)
    if case["loose"] or not case["holding_force"]:
        return Verdict(subject, f"{it} holds nothing", False)
    if case.get("slips"):
        return Verdict(subject, f"{it} slips under the study's loads", False)
    safeties = {}
    if loads := [
        say(required[k]) for k, say in (("torque", moment), ("force", force)) if required[k]
    ]:
        safeties[f"the required {' with '.join(loads)}"] = _margin(item, case)
    if required["slip_safety"] and case["slip_safety"] is not None:
        safeties["the study's loads"] = case["slip_safety"]
    if not safeties:
        return Verdict(subject, "nothing loads it, so its safety against slip is not judged")
    least = required["slip_safety"]
    found = " and ".join(f"{against(s, least)} under {load}" for load, s in safeties.items())
    text = f"{it} {holds(case)}: safety against slip {found}"
    return Verdict(subject, text, min(safeties.values()) >= (least or 1))


def _margin(item: Data, case: Data) -> float:
    """The factor on the required loads at which it slips. On a cone the force pulls it off."""
    twist = item["required"]["torque"] / case["holding_torque"]
    pull = item["required"]["force"] * np.hypot(1, item["slope"]) / case["holding_force"]
    if not is_self_locking(item):  # clamped on, so friction resists no pull
        return 0.0 if pull else 1 / twist
    return float(wedged_slip_safety(twist, pull, abs(item["slope"]) / item["friction"]) or 0)


def warnings(data: Data) -> Iterator[str]:
    items = (item for item in data["items"] if item["kind"] == "press_fit")
    fits = (fit for fit in data["contacts"] if fit["kind"] == "press_fit")
    for item, fit in zip(items, fits, strict=True):
        yield from (f"{fit['name']}: {text}" for text in _warnings(item, fit))


def _warnings(item: Data, fit: Data) -> Iterator[str]:
    if is_loose(fit):
        state = "only the load presses" if fit["contact_share"] else "no pressure holds"
        yield f"the fit is loose; {state} the parts together."
    elif not is_self_locking(item):
        yield (
            f"the cone is not self-locking; it stays on its seat only while at least "
            f"{force(-fit['release_force'])} presses it on."
        )
    for name, case in fit["cases"].items():
        if case["problem"]:
            yield f"the {name} case has no solution. {case['problem']}"
        elif case["loose"] and not is_loose(fit):
            yield f"the fit is loose in its {name} case."
        elif (case["yield_safety"] or 1) < 1:
            yield f"the stress passes the yield strength in the {name} case."
    order = highest_order(item)
    if order and np.pi * item["diameter"] / order < FEWEST_PER_WAVE * fit["element_size"]:
        yield (
            f"elements of {number(fit['element_size'], 2)} mm do not resolve the form error of "
            f"order {order}, so the peak pressure and the contact share are not reliable. "
            f"Refine the fit's faces to {number(size_for(item, order), 2)} mm."
        )
    for key in ("shaft_form", "bore_form"):
        yield from item[key]["warnings"]
