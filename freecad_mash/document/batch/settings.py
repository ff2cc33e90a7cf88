"""`--set Object.Property=VALUE`. Bare numbers are in Mash's units, as everywhere."""

from __future__ import annotations

import difflib
import math
import re
from typing import Any

import FreeCAD

from ...errors import InputError
from ..base import features
from ..quantities import to_number, to_vector

_UNITS = "mm deg MPa N N*mm kg/m^3 s Hz K kg W mm^2 mm^3 mm/s mm/s^2"
_TRUTH = dict.fromkeys(("true", "yes", "on", "1"), True)
_TRUTH |= dict.fromkeys(("false", "no", "off", "0"), False)


def apply_setting(doc: Any, setting: str, prefix: str = "--set ") -> None:
    target, equals, text = (part.strip() for part in setting.partition("="))
    try:
        if not equals or "." not in target:
            raise InputError("Write it as Object.Property=VALUE, such as Shaft.Height=80.")
        obj, path = _object(doc, target)
        _require_free(obj, path)
        if name := _input_of(obj, path):
            obj.Proxy.set(**{name: text})
        elif obj.isDerivedFrom("Spreadsheet::Sheet") and (cell := _cell(obj, path)):
            _set_cell(obj, cell, text)
        elif obj.isDerivedFrom("Sketcher::SketchObject") and path.startswith("Constraints."):
            _set_constraint(obj, path.partition(".")[2], text)
        else:
            _set_property(obj, path, text)
    except InputError as error:
        raise InputError(f"{prefix}{setting}: {error}") from None


def inspect_target(doc: Any, target: str) -> tuple[Any, str | None]:
    """The object of Object.Property and the unit of its bare numbers, None if it is no number."""
    try:
        if "." not in target:
            raise InputError("Write it as Object.Property, such as Shaft.Height.")
        obj, path = _object(doc, target)
        _require_free(obj, path)
        return obj, _unit_at(obj, path)
    except InputError as error:
        raise InputError(f"{target}: {error}") from None


def targets_of(obj: Any) -> list[str]:
    """The properties that are worth offering: sizes, named cells, and Mash's own inputs."""
    ours, paths = bool(features([obj])), _aliases(obj)
    if obj.isDerivedFrom("Sketcher::SketchObject"):
        paths += [f"Constraints.{c.Name}" for c in obj.Constraints if c.Name]
    for name in [] if obj.isDerivedFrom("Spreadsheet::Sheet") else obj.PropertiesList:
        if obj.getEditorMode(name) or (ours and obj.getGroupOfProperty(name) in ("", "Base")):
            continue
        value = getattr(obj, name, None)
        if ours and isinstance(value, FreeCAD.Vector):
            paths += [f"{name}.{axis}" for axis in "xyz"]
        elif isinstance(value, FreeCAD.Units.Quantity | float) or ours:
            paths.append(name)
    return [path for path in paths if _can_be_set(obj, path)]


def _can_be_set(obj: Any, path: str) -> bool:
    try:
        _require_free(obj, path)
        _unit_at(obj, path)
    except InputError:
        return False
    return True


def _unit_at(obj: Any, path: str) -> str | None:
    if name := _input_of(obj, path):
        declared = obj.Proxy._method.declared_inputs[name]
        return declared.unit if declared.kind in ("number", "count") else None
    name, _, member = path.partition(".")
    unit = ""
    if obj.isDerivedFrom("Spreadsheet::Sheet") and (cell := _cell(obj, path)):
        old = getattr(obj, cell, None)
    elif obj.isDerivedFrom("Sketcher::SketchObject") and name == "Constraints":
        _require_driving(obj, member)
        old = obj.getDatum(member)
    else:
        _require_settable(obj, name)
        old, unit = getattr(obj, name), _plain_unit(obj, name)
        if isinstance(old, FreeCAD.Placement) and member.partition(".")[0] == "Base":
            old, member, unit = old.Base, member.partition(".")[2], "mm"
        if isinstance(old, FreeCAD.Vector) and member in ("", "x", "y", "z"):
            return unit if member else None
        if member or not isinstance(old, str | int | float | FreeCAD.Units.Quantity):
            raise InputError("Only numbers, vectors, text and switches can be set here.")
    if isinstance(old, FreeCAD.Units.Quantity):
        return _unit(old)
    return unit if isinstance(old, int | float) and not isinstance(old, bool) else None


def _object(doc: Any, target: str) -> tuple[Any, str]:
    """The object by name or label, which may have dots in it, and the rest of the target."""
    words = target.split(".")
    for count in range(len(words) - 1, 0, -1):
        name = ".".join(words[:count])
        found = [doc.getObject(name)] if doc.getObject(name) else doc.getObjectsByLabel(name)
        if len(found) > 1:
            names = ", ".join(obj.Name for obj in found)
            raise InputError(f"Several objects have the label {name}. Name one of {names}.")
        if found:
            return found[0], ".".join(words[count:])
    labels = [obj.Label for obj in doc.Objects]
    raise InputError(f"There is no object {words[0]}. {_hint(words[0], labels)}")


def _hint(name: str, known: list[str]) -> str:
    close = difflib.get_close_matches(name, known, n=5, cutoff=0.0)
    return f"The nearest names are: {', '.join(close) or 'none'}."


def _require_free(obj: Any, path: str) -> None:
    """The next recompute would silently undo a change to a computed value."""
    for bound, expression in obj.ExpressionEngine:
        a, b = bound.lstrip(".") + ".", path + "."
        if a.startswith(b) or b.startswith(a):
            raise InputError(
                f"{obj.Label}.{path} follows the expression {expression}. Set what that uses."
            )


def _input_of(obj: Any, path: str) -> str:
    """The calculation's input that has this name or property."""
    if not hasattr(getattr(obj, "Proxy", None), "apply_to"):
        return ""
    from ..calculations.properties import input_name  # only for documents with calculations

    return next((n for n in obj.Proxy._method.declared_inputs if path in (n, input_name(n))), "")


def _aliases(obj: Any) -> list[str]:
    if not obj.isDerivedFrom("Spreadsheet::Sheet"):
        return []
    return re.findall(r'alias="(\w+)"', obj.cells.Content)


def _cell(sheet: Any, name: str) -> str | None:
    """The address of a filled cell, given by alias or address."""
    try:
        address = sheet.getCellFromAlias(name) or name
        return address if sheet.getContents(address) else None
    except ValueError:
        return None


def _set_cell(sheet: Any, cell: str, text: str) -> None:
    old = getattr(sheet, cell, None)
    if isinstance(old, FreeCAD.Units.Quantity) and (unit := _unit(old)):
        text = f"={to_number(text, unit, 'The value')!r} {unit}"
    elif isinstance(old, int | float | FreeCAD.Units.Quantity):
        text = repr(to_number(text, "", "The value"))
    else:
        text = "'" + text
    sheet.set(cell, text)


def _require_driving(sketch: Any, name: str) -> None:
    names = [constraint.Name for constraint in sketch.Constraints if constraint.Name]
    if name not in names:
        raise InputError(f"{sketch.Label} has no constraint {name}. {_hint(name, names)}")
    if not next(c for c in sketch.Constraints if c.Name == name).Driving:
        raise InputError(f"{name} only measures. Set a driving constraint.")


def _set_constraint(sketch: Any, name: str, text: str) -> None:
    _require_driving(sketch, name)
    try:
        sketch.setDatum(name, _like(sketch.getDatum(name), text))
    except (ValueError, TypeError) as error:
        raise InputError(f"The sketch refuses it ({error}). Choose another value.") from None


def _require_settable(obj: Any, name: str) -> None:
    if name not in obj.PropertiesList:
        known = obj.PropertiesList + _aliases(obj)
        raise InputError(f"{obj.Label} has no property {name}. {_hint(name, known)}")
    if "ReadOnly" in obj.getEditorMode(name):
        raise InputError(f"{obj.Label}.{name} is read-only. Set the values that it comes from.")


def _set_property(obj: Any, path: str, text: str) -> None:
    name, _, member = path.partition(".")
    _require_settable(obj, name)
    if obj.getTypeIdOfProperty(name) == "App::PropertyEnumeration":
        choices = obj.getEnumerationsOfProperty(name) or []
        if text not in choices:
            raise InputError(f"Choose one of {', '.join(choices)}.")
    old = getattr(obj, name)
    if isinstance(old, FreeCAD.Placement) and member.partition(".")[0] == "Base":
        new = old.copy()
        new.Base = _vector(old.Base, member.partition(".")[2], text, "mm")
    elif isinstance(old, FreeCAD.Vector):
        new = _vector(old, member, text, _plain_unit(obj, name))
    elif not member:
        new = _like(old, text, _plain_unit(obj, name))
    else:
        raise InputError(f"{name} has no part {member} that can be set. Use a macro.")
    _assign(obj, name, new)


def _assign(obj: Any, name: str, new: Any) -> None:
    try:
        setattr(obj, name, new)
    except Exception as error:
        raise InputError(f"FreeCAD refuses it ({error}). Choose another value.") from None
    # FreeCAD clamps a value to the property's range without a word.
    wanted, kept = (getattr(value, "Value", value) for value in (new, getattr(obj, name)))
    if isinstance(wanted, int | float) and not math.isclose(wanted, kept, rel_tol=1e-12):
        raise InputError(f"That is out of range for {name}; the nearest is {getattr(obj, name)}.")


def _plain_unit(obj: Any, name: str) -> str:
    """The unit of a property that holds plain numbers."""
    for feature in features([obj]):
        if declared := feature._declared().get(name):
            return declared.unit
    return "mm" if isinstance(getattr(obj, name), FreeCAD.Vector) else ""


def _unit(quantity: Any) -> str:
    kind = quantity.Unit.Signature
    for unit in ("", *_UNITS.split()):
        if FreeCAD.Units.Quantity(f"1 {unit}").Unit.Signature == kind:
            return unit
    raise InputError(f"Values like {quantity} cannot be set here. Use a macro.")


def _like(old: Any, text: str, unit: str = "") -> Any:
    """The text as a value of the same type as `old`."""
    if isinstance(old, str):
        return text
    if isinstance(old, bool):
        if text.lower() not in _TRUTH:
            raise InputError("Give true or false.")
        return _TRUTH[text.lower()]
    if isinstance(old, FreeCAD.Units.Quantity):
        unit = _unit(old)
        return FreeCAD.Units.Quantity(f"1 {unit}") * to_number(text, unit, "The value")
    if not isinstance(old, int | float):
        raise InputError("Only numbers, vectors, text and switches can be set here. Use a macro.")
    number = to_number(text, unit, "The value")
    if isinstance(old, int) and not number.is_integer():
        raise InputError("Give a whole number.")
    return type(old)(number)


def _vector(old: Any, member: str, text: str, unit: str) -> Any:
    if not member:
        inner = text[1:-1] if text[:1] + text[-1:] in ("()", "[]") else text
        return FreeCAD.Vector(*to_vector(inner.split(","), unit, "The value"))
    if member not in ("x", "y", "z"):
        raise InputError(f"A vector has no part {member}. Choose x, y or z.")
    new = FreeCAD.Vector(old)
    setattr(new, member, to_number(text, unit, "The value"))
    return new
