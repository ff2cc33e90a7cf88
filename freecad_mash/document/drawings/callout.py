"""The tolerance in a dimension's properties and text."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

import FreeCAD

from ...errors import InputError
from ...jobs.chain import dimension_text
from ...solvers.chains import iso286

_FORMAT = re.compile(r"%[+-]?\d*\.?(\d*)([aefgrw])", re.IGNORECASE)
_NUMBER = r"\d*[.,]?\d+"
# "x4" is a count, and "x15°" a chamfer.
_CLASS = r"(?![xX][0-4]\b)(?:[a-z]{1,2}|[A-Z]{1,2}|Js)(?:01|1[0-8]|\d)(?![\w°]|[.,]\d)"
_CLASSES = re.compile(rf"\s*({_CLASS})(?:\s*[/-]\s*({_CLASS}))?")
_TYPED = re.compile(
    rf"\s*\(?\s*(?:(?:±|\+/?-)\s*({_NUMBER})|([+-]{_NUMBER}|0)\s*[/ ]\s*([+-]{_NUMBER}|0))"
    r"(?![\d.,°])(?:\s*\))?"
)
_THREAD = re.compile(r"(\d+\s*[xX\u00d7]\s*)?(M|G|Tr)\s*[%\d]")
_DIGITS = ".9w"  # TechDraw's "w" drops trailing zeros
_FORMATS = ("FormatSpecOverTolerance", "FormatSpecUnderTolerance")
_PROPERTIES = ("OverTolerance", "UnderTolerance", "EqualTolerance", "FormatSpec")


@dataclass(frozen=True)
class Callout:
    """Deviations in mm, or an ISO class such as "H7", or a fit such as "H7/s6"."""

    upper: float = 0.0
    lower: float = 0.0
    iso: str = ""

    def text(self, nominal: float) -> str:
        return dimension_text(nominal, self.upper, self.lower, self.iso)

    def numbers(self, nominal: float) -> Callout:
        """With a single class as its deviations."""
        if not self.iso:
            return self
        lower, upper = iso286.deviations(nominal, self.iso)
        return Callout(upper, lower)

    def scaled(self, factor: float) -> Callout:
        return Callout(round(self.upper * factor, 9), round(self.lower * factor, 9))


def require_toleranceable(dimension: Any) -> None:
    text = dimension.FormatSpec.strip()
    if dimension.TheoreticalExact:
        raise InputError("It is theoretically exact, so it has no tolerance.")
    if text.startswith("(") and text.endswith(")"):
        raise InputError("It is in brackets, for reference only.")
    if _THREAD.match(text):
        raise InputError("It names a thread.")
    if dimension.Inverted:
        raise InputError("It is inverted, so the signs of its deviations are in doubt.")


def may_be_toleranced(dimension: Any) -> bool:
    """False where it plainly has no tolerance."""
    stated = dimension.OverTolerance.Value or dimension.UnderTolerance.Value
    text = _FORMAT.sub(" ", dimension.FormatSpec)
    typed = re.search(rf"{_CLASS}|±|[+-]\s*{_NUMBER}", text.replace("−", "-"))
    return bool(stated or dimension.ArbitraryTolerances or typed)


def read(dimension: Any, nominal: float) -> Callout | None:
    """A class keeps any deviations that stand beside it, for the caller to compare."""
    _, _, iso, typed, _ = _split(dimension, nominal)
    stated = _stated(dimension)
    if typed and stated and typed != stated:
        raise InputError("Its text and its tolerance properties give different deviations.")
    upper, lower = typed or stated or (0.0, 0.0)
    if upper < lower:
        raise InputError("Its upper deviation is below its lower one. Swap them.")
    return Callout(upper, lower, iso) if iso or upper or lower else None


def properties(dimension: Any, nominal: float, callout: Callout) -> dict[str, Any]:
    """The values that show a callout, in the order of setting. Other words in the text stay."""
    if driven := [name for name, _ in dimension.ExpressionEngine if name in _PROPERTIES]:
        raise InputError(f"An expression sets its {driven[0]}. Clear that first.")
    before, number, _, _, after = _split(dimension, nominal)
    spec = _FORMAT.fullmatch(number)
    exact = spec and spec[2] in "fwFW" and abs(round(nominal, int(spec[1] or 0)) - nominal) < 1e-7
    equal = callout.upper == -callout.lower
    text = f"{before}{number if exact else '%.6w'}{' ' * bool(callout.iso)}{callout.iso}{after}"
    return {
        "Arbitrary": False,
        "FormatSpec": text,
        **_formats(callout.upper, callout.lower),
        "EqualTolerance": equal,
        "OverTolerance": callout.upper,
        "UnderTolerance": callout.lower,
        "ArbitraryTolerances": False,
    }


def write(dimension: Any, values: dict[str, Any]) -> None:
    """A zero needs a format with no sign, and TechDraw copies one deviation's format to the other
    unless they are arbitrary."""
    dimension.ArbitraryTolerances = True
    for name in (*values, *_FORMATS):
        if name != "ArbitraryTolerances":
            setattr(dimension, name, values[name])
    dimension.ArbitraryTolerances = False


def _formats(upper: float, lower: float) -> dict[str, str]:
    signs = ("+" if value or upper == lower else "" for value in (upper, lower))
    return {name: f"%{sign}{_DIGITS}" for name, sign in zip(_FORMATS, signs, strict=True)}


def differs(dimension: Any, values: dict[str, Any]) -> bool:
    present = {name: getattr(dimension, name) for name in values}
    return any(getattr(value, "Value", value) != values[name] for name, value in present.items())


def _split(dimension: Any, nominal: float) -> tuple[str, str, str, tuple[float, float] | None, str]:
    """The text before the number, the number, its class, its typed deviations, and the rest."""
    text = dimension.FormatSpec.replace("−", "-")
    number = None if dimension.Arbitrary else _FORMAT.search(text)
    if number is None:
        same = (n for n in re.finditer(_NUMBER, text) if abs(_float(n[0]) - nominal) < 1e-6)
        if (number := next(same, None)) is None:
            raise InputError(f"Its text is typed over, and does not state {nominal:g} mm.")
    after, iso, typed = text[number.end() :], "", None
    if found := _CLASSES.match(after):
        iso, after = "/".join(filter(None, found.groups())), after[found.end() :]
    if found := _TYPED.match(after):
        _require_millimetres()
        upper, lower = (found[1], f"-{found[1]}") if found[1] else found.groups()[1:]
        typed, after = (_float(upper), _float(lower)), after[found.end() :]
    if re.search(r"±|(?<!\w)[+-]\s*[.,]?\d", after):
        raise InputError("Its text holds a tolerance that is not understood. Use its properties.")
    return text[: number.start()], number[0], iso, typed, after


def _stated(dimension: Any) -> tuple[float, float] | None:
    upper, lower = dimension.OverTolerance.Value, dimension.UnderTolerance.Value
    if dimension.ArbitraryTolerances:
        _require_millimetres()
        try:
            upper = _float(dimension.FormatSpecOverTolerance)
            lower = 0 if dimension.EqualTolerance else _float(dimension.FormatSpecUnderTolerance)
        except ValueError:
            raise InputError("Its tolerances are typed text, and no plain numbers.") from None
    if dimension.EqualTolerance:
        upper, lower = abs(upper), -abs(upper)
    return (round(upper, 9), round(lower, 9)) if upper or lower else None


def _float(text: str) -> float:
    plain = text.replace(",", ".").replace("−", "-").strip("()± ")
    if not re.fullmatch(rf"[+-]?{_NUMBER}", plain):
        raise ValueError(text)
    return float(plain)


def _require_millimetres() -> None:
    if FreeCAD.Units.Quantity("1 mm").getUserPreferred()[2] != "mm":
        raise InputError("Its deviations are typed with no unit, and FreeCAD is not set to mm.")


class _SignKeeper:
    """Undo and redo copy one format to the other too, which could drop a deviation's plus."""

    def slotUndoDocument(self, doc: Any) -> None:
        ours = (f"%{_DIGITS}", f"%+{_DIGITS}")
        for obj in doc.Objects:
            if all(getattr(obj, name, None) in ours for name in _FORMATS):
                wanted = _formats(obj.OverTolerance.Value, obj.UnderTolerance.Value)
                if differs(obj, wanted) and not obj.ArbitraryTolerances:
                    write(obj, wanted)

    slotRedoDocument = slotUndoDocument


FreeCAD.addDocumentObserver(_SignKeeper())
