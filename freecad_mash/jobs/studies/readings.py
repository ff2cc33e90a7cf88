"""Single figures that other calculations read from a study's result, in mm, N and MPa."""

from __future__ import annotations

import numpy as np

from ...errors import InputError
from ...solvers.stress.loads import sample
from ..record import Data
from . import model
from .modes import imposes_strain

_BALANCED = 1e-3  # a resultant below this share of its nodal forces has no direction


def frequencies(data: Data) -> np.ndarray:
    """In Hz, without the rigid modes."""
    if data["analysis"] != "modal":
        raise InputError(
            f'{data["name"]} has no natural frequencies. Solve it with analysis="modal".'
        )
    values = np.array(data["modes"]["values"])
    if not values.any():
        raise InputError(f"{data['name']} found only rigid modes. Ask it for more modes.")
    return values[values > 0]


def stiffness(data: Data) -> float:
    """The one load's force over the mean displacement along it of where it acts."""
    if data["analysis"] != "static":
        raise InputError(f'{data["name"]} gives no stiffness. Solve it with analysis="static".')
    item, solid = _only_load(data, "stiffness"), model.stored_solid(data)
    (load,) = model.make_steps(data, solid)[-1].loads
    force = np.array(data["loads"][0]["force"])
    size = float(np.linalg.norm(force))
    if "ref" not in item or size <= _BALANCED * np.linalg.norm(load.forces, axis=1).sum():
        raise InputError(
            f"{data['name']} gives no stiffness: {item['name']} puts no net force on faces. "
            "Load it with a force."
        )
    samples = sample(item["name"], solid.mesh, model.make_region(solid, item["ref"]))
    along = samples.shapes @ data["displacement"][samples.cells] @ force / size
    if (travel := float(np.average(along, weights=samples.weights))) <= 0:
        raise InputError(
            f"{data['name']} gives no stiffness: its parts do not give way along {item['name']}. "
            "Put the load where they are not held."
        )
    return size / travel


def pressure(data: Data) -> float:
    item = _only_load(data, "pressure")
    if item["kind"] != "pressure" or isinstance(item["value"], str):
        raise InputError(f"{item['name']} in {data['name']} is no uniform pressure. Make it one.")
    return item["value"]


def _only_load(data: Data, wanted: str) -> Data:
    """Whatever else strains the parts would be taken for this load's effect."""
    loads = model.items_of(data, model.LOADS)
    others = [i for i in data["items"] if imposes_strain(i) or i["kind"] == "press_fit"]
    if len(loads) != 1 or others:
        names = ", ".join(item["name"] for item in loads + others) or "nothing"
        raise InputError(
            f"{data['name']} gives no {wanted}: it is loaded by {names}. Give it one load, and "
            "no heat, prescribed motion or press fit."
        )
    return loads[0]
