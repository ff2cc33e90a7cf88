"""The result of a production run: its shares of rejects, distributions and single joints."""

from __future__ import annotations

import math
from numbers import Integral

import numpy as np

from ...errors import InputError
from ...wording import force, moment, number
from ..outcome import Note, Outcome, Verdict
from ..record import Data
from .joints import SIDES, harmonics

#: For each solver.
MOST_JOINTS = {"3d": 100_000, "plane": 200_000}
#: Each outcome's title, the unit that it is shown in, and the factor to that unit.
OUTCOMES = {
    "holding_torque": ("Holding torque", "N·m", 1e-3),
    "peak_stress": ("Peak stress", "MPa", 1.0),
    "raceway_roundness": ("Raceway roundness", "µm", 1e3),
}

_SHARES = {"slip": "slips", "yield": "yields", "loose": "loose", "unround": "unround"}
_SHARES |= {"reject": "rejected"}
_UNITS = {"holding_torque": "N*mm", "peak_stress": "MPa", "raceway_roundness": "mm"}
_FIGURES = {"mean_{}": "mean", "{}_sigma": "sigma", "least_{}": "least", "most_{}": "most"}


class ProductionResult(Outcome):
    def summary(self) -> Data:
        """Each `…_fraction` has a 95 % `…_fraction_interval`. What cannot be told is None."""
        data = self._data
        found = {key: data[key] for key in ("solver", "samples", "law", "seed", "raceway")}
        found |= {"fit": data["fit"]["name"], **data["loads"]}
        for name, key in _SHARES.items():
            share = data["shares"].get(key)
            found[f"{name}_fraction"] = share and share["fraction"]
            found[f"{name}_fraction_interval"] = share and [share["low"], share["high"]]
        for key in OUTCOMES:
            own = data["distributions"].get(key)
            found |= {name.format(key): own and own[figure] for name, figure in _FIGURES.items()}
        return found | {
            "variance_shares": data["sources"],
            "matters_most": {key: _leader(shares) for key, shares in data["sources"].items()},
            "warnings": list(data["warnings"]),
        }

    def units(self) -> dict[str, str]:
        units = {name.format(key): unit for key, unit in _UNITS.items() for name in _FIGURES}
        return units | {"torque": "N*mm", "thrust": "N"}

    def joints(self) -> dict[str, np.ndarray]:
        """Arrays with a value for each joint: its sizes, friction, figures and faults."""
        return {key: values.copy() for key, values in self._data["joints"].items()}

    def joint(self, index: int) -> Data:
        """The keywords with which `study.press_fit`, or a fit's `edit`, makes one joint."""
        data = self._data
        if not isinstance(index, Integral) or not 0 <= int(index) < data["samples"]:
            raise InputError(
                f"{self.name} has no joint {index!r}. Give a number from 0 to "
                f"{data['samples'] - 1}."
            )
        return (
            {key: float(data["joints"][key][index]) for key in ("interference", "friction")}
            | {f"{side}_form": harmonics(data["spectra"][side][index]) for side in SIDES}
            | data["fit"]["kept"]
        )

    def verdicts(self) -> list[Verdict]:
        data, shares = self._data, self._data["shares"]
        found = [_rejects(data), Verdict("Slip", _slip(data))]
        if "yields" in shares:
            found.append(Verdict("Yielding", share_text(shares["yields"])))
        if "unround" in shares:
            limit = shown(data["max_roundness"], "raceway_roundness")
            found.append(Verdict("Out of round", f"{share_text(shares['unround'])} exceed {limit}"))
        return found + [Verdict(OUTCOMES[k][0], _spread(data, k)) for k in data["distributions"]]

    def _notes(self) -> list[Note]:
        data, fit = self._data, self._data["fit"]
        mark = {True: ": PASS", False: ": FAIL", None: ""}[_rejects(data).passed]
        size = " ".join(filter(None, (f"Ø{number(fit['diameter'])}", fit["class"])))
        faults = {"slips": "slip", "yields": "yield", "unround": "out of round"}
        counted = (
            f"{percent(data['shares'][key]['fraction'])} {word}"
            for key, word in faults.items()
            if key in data["shares"]
        )
        lines = [
            f"{self.name}: {size}, {data['samples']} joints",
            f"{percent(data['shares']['rejected']['fraction'])} rejects{mark}",
            ", ".join(counted),
            f"holds {_range(data, 'holding_torque')}",
        ]
        return [Note(fit["point"], lines)]


def percent(share: float) -> str:
    return f"{number(100 * share, 3)} %"


def share_text(share: Data) -> str:
    interval = f"{number(100 * share['low'], 2)} to {number(100 * share['high'], 2)} %"
    return f"{percent(share['fraction'])} (95 % interval {interval})"


def shown(value: float, outcome: str) -> str:
    _, unit, factor = OUTCOMES[outcome]
    return f"{number(round(value * factor, 4), 3)} {unit}"


def _range(data: Data, outcome: str) -> str:
    own = data["distributions"][outcome]
    return f"{shown(own['least'], outcome).split()[0]} to {shown(own['most'], outcome)}"


def _leader(shares: dict[str, float]) -> str | None:
    return max(shares, key=shares.__getitem__) if any(shares.values()) else None


def _spread(data: Data, outcome: str) -> str:
    text = f"{shown(data['distributions'][outcome]['mean'], outcome)} on average, "
    text += _range(data, outcome)
    if leader := _leader(shares := data["sources"][outcome]):
        text += f"; {leader} matters most, with {100 * shares[leader]:.0f} % of the variance"
    return text


def _slip(data: Data) -> str:
    torque, thrust = data["loads"]["torque"], data["loads"]["thrust"]
    loads = [moment(torque)] * bool(torque) + [force(thrust)] * bool(thrust)
    text = share_text(data["shares"]["slips"])
    if not loads:
        return f"{text} are loose; there is no torque or thrust to hold"
    loose = data["shares"]["loose"]["fraction"]
    return f"{text} under {' and '.join(loads)}" + f"; {percent(loose)} are loose" * bool(loose)


def _rejects(data: Data) -> Verdict:
    """A requirement is met only if the whole interval meets it."""
    share, allowed = data["shares"]["rejected"], data["allowed_rejects"]
    text = f"{share_text(share)} of {data['samples']} joints"
    if allowed is None:
        return Verdict("Rejects", text)
    text += f"; {percent(allowed)} are allowed"
    if share["low"] <= allowed < share["high"]:
        text += ", and these are too few joints to show that it is met"
        if margin := max(allowed - share["fraction"], 0):
            needed = math.ceil(4 * allowed * (1 - allowed) / margin**2)
            text += f": take {float(f'{1.1 * needed:.2g}'):.0f} or more"
    return Verdict("Rejects", text, share["high"] <= allowed)
