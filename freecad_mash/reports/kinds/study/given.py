"""A study's input, as the user gave it."""

from __future__ import annotations

from collections.abc import Callable

from ....jobs.record import Data
from ....wording import number, vector
from ...blocks import Section, Table
from ...cells import NONE, figure

_GIVEN_DIGITS = 7


def parts(data: Data) -> Section:
    header = ["Part", "Material", "Young's modulus, MPa", "Poisson's ratio", "Density, kg/m³"]
    header += ["Yield strength, MPa", "Volume, mm³", "Mass, kg"]
    rows = []
    for part in data["parts"]:
        material = part["material"]
        keys = ("youngs_modulus", "poisson_ratio", "density", "yield_strength")
        constants = [figure(material[key], _GIVEN_DIGITS) for key in keys]
        mass = figure(material["density"], 3, scale=1e-9 * part["volume"])
        rows.append([part["name"], material["name"], *constants, figure(part["volume"]), mass])
    if any(item["kind"] == "heat" for item in data["items"]):
        header.append("Expansion, µm/m/K")
        for row, part in zip(rows, data["parts"], strict=True):
            row.append(figure(part["material"]["expansion"], _GIVEN_DIGITS, scale=1e6))
    if data["plastic"]:
        header.append("Hardening, MPa")
        for row, part in zip(rows, data["parts"], strict=True):
            row.append(figure(part["material"]["hardening"], _GIVEN_DIGITS))
    return Section("Parts and materials", [Table(header, rows, text_columns=2)])


def supports_and_loads(data: Data) -> Section:
    items = [item for item in data["items"] if "a" not in item and item["kind"] != "refine"]
    rows = [[item["name"], _target(data, item), _meaning(item)] for item in items]
    blocks: list[Table | str] = [_with_steps(data, items, ["Name", "On", "Given"], rows)]
    if _is_stepped(data):
        blocks.append("What acts in a step stays on in later ones. Results are the last step's.")
    return Section("Supports and loads", blocks)


def joints(data: Data) -> Section:
    items = [item for item in data["items"] if "a" in item]
    rows = [
        [item["name"], _place(data, item["a"]), _place(data, item["b"]), _meaning(item)]
        for item in items
    ]
    header = ["Name", "First side", "Second side", "Given"]
    return Section("Joints", [_with_steps(data, items, header, rows)])


def _is_stepped(data: Data) -> bool:
    return any(item.get("step") for item in data["items"])


def _with_steps(data: Data, items: list[Data], header: list[str], rows: list[list[str]]) -> Table:
    """With each item's load step, counted from 1, where the study has several."""
    if not _is_stepped(data):
        return Table(header, rows, text_columns=len(header))
    rows = [[*row, str(item["step"] + 1)] for row, item in zip(rows, items, strict=True)]
    return Table([*header, "From step"], rows, text_columns=len(header))


def _target(data: Data, item: Data) -> str:
    if "ref" in item:
        return _place(data, item["ref"])
    names = [data["parts"][index]["name"] for index in item.get("parts", ())]
    return ", ".join(names) if 0 < len(names) < len(data["parts"]) else "all parts"


def refinements(data: Data) -> Table:
    rows = [
        [item["name"], _place(data, item["ref"]), figure(item["value"])]
        for item in data["items"]
        if item["kind"] == "refine"
    ]
    return Table(["Refinement", "On", "Element size, mm"], rows, text_columns=2)


def _place(data: Data, regions: list[Data]) -> str:
    elements: dict[int, list[str]] = {}
    for region in regions:
        elements.setdefault(region["part"], []).append(region["element"])
    places = (f"{data['parts'][i]['name']}: {', '.join(names)}" for i, names in elements.items())
    return "; ".join(places) or NONE


def _meaning(item: Data) -> str:
    describe = _MEANINGS.get(item["kind"])
    return describe(item) if describe else item["kind"].replace("_", " ")


def _displacement(item: Data) -> str:
    motions = [
        f"{axis} free" if value is None else f"{axis} = {number(value, _GIVEN_DIGITS)} mm"
        for axis, value in zip("xyz", item["value"], strict=True)
    ]
    return f"displacement {', '.join(motions)}"


def _friction(item: Data) -> str:
    return f"friction {number(item['friction'])}" if item["friction"] else "no friction"


def _press_fit(item: Data) -> str:
    text, play = f"press fit Ø{number(item['diameter'], _GIVEN_DIGITS)}", item["interference"]
    if fit := item["fit"]:
        band = f"{number(1e3 * fit['least'])} to {number(1e3 * fit['most'])} µm"
        text += f" {fit['name']} ({band}) at its {fit['at']}"
    word = "interference" if play >= 0 else "clearance"
    text += f", {number(1e3 * abs(play))} µm {word} on the diameter"
    if loss := item.get("smoothing_loss"):
        text += f", {number(1e3 * loss)} µm lost to smoothing"
    if slope := item.get("slope"):
        text += f", cone 1:{number(0.5 / abs(slope))}"
    forms = (_form(face, item.get(f"{face}_form")) for face in ("shaft", "bore"))
    return "; ".join([f"{text}, {_friction(item)}", *filter(None, forms)])


def _form(face: str, form: Data | None) -> str:
    if not form:
        return ""
    sections = form["sections"]
    if form["source"] or len(sections) > 1:
        count = f" in {len(sections)} sections" * (len(sections) > 1)
        errors = [f"form from {form['source'] or 'harmonics'}{count}"]
    else:
        rows = sections[0]["harmonics"] if sections else []
        errors = [f"order {k} of {number(1e3 * a)} µm at {number(phase)}°" for k, a, phase in rows]
    errors += [f"{key} {number(1e3 * form[key])} µm" for key in ("taper", "barrel") if form[key]]
    return f"{face}: {', '.join(errors)}" if errors else ""


def _spin(item: Data) -> str:
    axis = vector((round(component, 6) for component in item["axis"]), 4)
    origin = vector((round(component, 6) for component in item["origin"]), _GIVEN_DIGITS)
    return f"spin at {number(item['value'], _GIVEN_DIGITS)} rpm about {axis} through {origin} mm"


def _pressure(item: Data) -> str:
    if isinstance(item["value"], str):
        return f"pressure in MPa of {item['value']}, with x, y, z in mm"
    return f"pressure {number(item['value'], _GIVEN_DIGITS)} MPa"


def _traction(item: Data) -> str:
    if not any(isinstance(component, str) for component in item["value"]):
        return f"traction {_vector(item)} MPa"
    texts = (c if isinstance(c, str) else number(c, _GIVEN_DIGITS) for c in item["value"])
    along = "; ".join(f"{text} along {axis}" for axis, text in zip("xyz", texts, strict=True))
    return f"traction in MPa of {along}, with x, y, z in mm"


def _remote_force(item: Data) -> str:
    return f"force {_vector(item)} N acting at {vector(item['point'], _GIVEN_DIGITS)} mm"


def _heat(item: Data) -> str:
    if isinstance(item["value"], str):
        return f"temperature rise in K of {item['value']}, with x, y, z in mm"
    change = "rise" if item["value"] >= 0 else "fall"
    return f"temperature {change} of {number(abs(item['value']), _GIVEN_DIGITS)} K"


def _vector(item: Data, scale: float = 1.0) -> str:
    return vector((scale * value for value in item["value"]), _GIVEN_DIGITS)


_MEANINGS: dict[str, Callable[[Data], str]] = {
    "fix": lambda item: "fixed",
    "slide": lambda item: "sliding, with no motion normal to the face",
    "displace": _displacement,
    "force": lambda item: f"force {_vector(item)} N in total",
    "torque": lambda item: f"torque {_vector(item, 1e-3)} N·m in total",
    "pressure": _pressure,
    "traction": _traction,
    "bearing": lambda item: f"bearing load {_vector(item)} N in total",
    "remote_force": _remote_force,
    "gravity": lambda item: f"weight under {_vector(item, 1e-3)} m/s²",
    "spin": _spin,
    "heat": _heat,
    "bond": lambda item: "bonded",
    "contact": lambda item: f"contact, {_friction(item)}",
    "press_fit": _press_fit,
}
