"""The pictures of a study's fields."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from mesh.container import Mesh

from ....jobs.record import Data
from ....jobs.studies.fields import has_yielded, in_mode, magnification, mode_title, node_parts
from ....solvers.stress.measures import von_mises
from ....wording import number
from ...blocks import Picture
from ...pictures.camera import in_sight, outside_view, own_axes, section_view
from ...pictures.field import Legend, Marker, field_image
from ...pictures.section import Plane, cut_open
from ...pictures.surface import Surface, area_vectors, surface_of
from . import cuts

_UNIFORM = 0.005  # a field that varies by a smaller share has no peak worth marking
_NO_STRAIN = 1e-9
_MOSTLY = 0.8  # of a mode's squared motion
_TILT = np.array([(1, 0, 0), (0, 0.8, -0.6), (0, 0.6, 0.8)])  # of a view, to look from higher up
_SPIKE = 1.5  # a singular peak this far above the rest would take all colours for itself


class Scene:
    """Every legend starts at zero, so that the noise in a uniform field stays invisible."""

    def __init__(self, data: Data) -> None:
        self._data = data
        self._mesh = Mesh(**data["mesh"])
        self._parts = node_parts(data)
        self._stress = von_mises(data["stress"])
        self._skin = surface_of(self._mesh, self._parts, self._stress)
        self._axes = own_axes(self._skin)
        self._part = max(data["parts"], key=lambda part: part["hot_spot"]["von_mises"])
        self._spot = np.array(self._part["hot_spot"]["point"])
        self._cuts = cuts.through_joints(data, self._axes, self._spot)
        self._view = outside_view(self._skin, None if _is_uniform(self._stress) else self._spot)

    def stress(self) -> list[Picture | str]:
        """From outside and through each joint; one picture at least shows the hot spot."""
        peak = self._part["hot_spot"]["von_mises"]
        if peak < _NO_STRAIN * self._part["material"]["youngs_modulus"]:
            return ["The parts are free of stress."]
        legend, text = self._stress_legend()
        marker = _marker(self._stress, self._spot, f"{number(peak, 3)} MPa")
        return [text, *self._all_round(self._stress, self._view, self._cuts, legend, marker)]

    def plastic_strain(self) -> list[Picture | str]:
        if not has_yielded(self._data):
            return ["Nothing yields."]
        values = 100 * self._data["plastic_strain"]
        node = values.argmax()
        spot, peak = self._mesh.nodes[node], f"{number(values[node], 3)} %"
        view = outside_view(self._skin, spot, preferred=self._view)
        planes = cuts.through_joints(self._data, self._axes, spot)
        legend = Legend("Plastic strain", "%", 0, values[node])
        part = self._data["parts"][self._parts[node]]["name"]
        return [
            f"The equivalent plastic strain reaches {peak}, in {part}. Where it is 0, the "
            "material has stayed elastic.",
            *self._all_round(values, view, planes, legend, _marker(values, spot, peak)),
        ]

    def mode_shape(self, mode: int) -> Picture:
        """From the model's own side, tilted where that would look along the motion."""
        data = in_mode(self._data, mode)
        motion = data["displacement"].astype(float)
        mesh = replace(self._mesh, nodes=self._mesh.nodes + magnification(data) * motion)
        surface = surface_of(mesh, self._parts, np.linalg.norm(motion, axis=1))
        shares = motion.T @ motion / (motion**2).sum()  # of the motion, by direction
        axis = int(shares.diagonal().argmax())
        along = f", mostly along {'XYZ'[axis]}" if shares[axis, axis] > _MOSTLY else ""
        view = _TILT @ self._view if self._view[2] @ shares @ self._view[2] > 0.6 else self._view
        caption = f"{mode_title(data, mode)}{along}. The shape has no size of its own."
        legend = Legend("Relative motion", "", 0, 1)
        return _picture(surface, view, caption, legend, None, height=400)

    def _all_round(
        self,
        values: np.ndarray,
        view: np.ndarray,
        planes: list[tuple[Plane, str]],
        legend: Legend,
        marker: Marker | None,
    ) -> list[Picture]:
        shots = [(self._skin_of(values), view, "Seen from outside.")]
        shots += [(*self._cut(values, plane), f"Cut through {names}.") for plane, names in planes]
        if marker and not any(in_sight(surface, seen, marker.point) for surface, seen, _ in shots):
            plane = cuts.through_point(self._mesh.nodes, self._axes, marker.point)
            shots.append((*self._cut(values, plane), "Cut through the peak."))
        return [_picture(*shot, legend, marker) for shot in shots]

    def _skin_of(self, values: np.ndarray) -> Surface:
        return self._skin if values is self._stress else surface_of(self._mesh, self._parts, values)

    def displacement(self) -> list[Picture | str]:
        """Magnified, unless parts touch: magnified interference would read as a gap."""
        motion = self._data["displacement"]
        sizes, mesh = np.linalg.norm(motion, axis=1), self._mesh
        extent, node = np.ptp(mesh.nodes, axis=0).max(), sizes.argmax()
        if sizes[node] < 1e-3 * _NO_STRAIN * extent:
            return ["Nothing moves."]
        scale, unit = (1e3, "µm") if sizes[node] < 0.1 else (1.0, "mm")
        values, largest = sizes * scale, f"{number(sizes[node] * scale, 3)} {unit}"
        caption = "On the undeformed shape."
        if not self._data["contacts"]:
            factor = max(magnification(self._data), 1.0)
            mesh = replace(mesh, nodes=mesh.nodes + factor * motion)
            size = f"magnified {number(factor)} times" if factor > 1 else "to scale"
            caption = f"On the deformed shape, {size}."
        surface, spot = surface_of(mesh, self._parts, values), mesh.nodes[node]
        view = outside_view(surface, spot, preferred=self._view)
        if self._data["contacts"] and not in_sight(surface, view, spot):
            plane, names = cuts.through_joints(self._data, self._axes, spot)[0]
            surface, view = self._cut(values, plane)
            caption += f" Cut through {names}."
        legend = Legend("Displacement", unit, 0, values[node])
        return [
            f"The largest is {largest}, in {self._data['parts'][self._parts[node]]['name']}.",
            _picture(surface, view, caption, legend, _marker(values, spot, largest)),
        ]

    def pressure(self) -> list[Picture | str]:
        return [self._pressure(contact) for contact in self._data["contacts"]]

    def _pressure(self, contact: Data) -> Picture | str:
        if not contact["contact_share"] or contact["peak_pressure"] <= 0:
            return f"{contact['name']} is open and bears no pressure."
        node = self._mesh.triangles[contact["sides"][0]["triangles"][0], 0]
        caption = (
            f"{contact['name']}, on {self._data['parts'][self._parts[node]]['name']}: "
            f"{number(contact['mean_pressure'], 3)} MPa mean, "
            f"{number(contact['peak_pressure'], 3)} MPa peak; "
            f"{number(100 * contact['contact_share'], 3)} % of the area bears."
        )
        legend = Legend("Contact pressure", "MPa", 0, contact["peak_pressure"])
        return self.on_contact(contact, "pressure", 1.0, legend, caption)

    def on_contact(
        self, contact: Data, field: str, scale: float, legend: Legend, caption: str
    ) -> Picture:
        """A field of a contact, times `scale`, on the side that bears the unknowns.

        Where it has no value, as a gap clear of the other side, the face is left out.
        """
        side = contact["sides"][0]
        known = np.isfinite(side[field]).all(axis=1)
        triangles = side["triangles"][known]
        nodes = self._mesh.triangles[triangles]
        values = np.zeros(len(self._mesh.nodes))
        values[nodes] = scale * side[field][known]
        surface = surface_of(self._mesh, self._parts, values, triangles)
        spot, peak = self._mesh.nodes[values.argmax()], f"{number(legend.high, 3)} {legend.unit}"
        marker = None if legend.classes else _marker(values[nodes], spot, peak)
        view = outside_view(surface, spot if marker else None, self._view_if_clear(surface))
        return _picture(surface, view, caption, legend, marker, height=440)

    def _view_if_clear(self, surface: Surface) -> np.ndarray | None:
        """The model's own view, unless it shows the surface nearly edge on."""
        areas = area_vectors(surface.points)
        clear = np.abs(areas @ self._view[2]).sum() > 0.45 * np.linalg.norm(areas, axis=1).sum()
        return self._view if clear else None

    def _cut(self, values: np.ndarray, plane: Plane) -> tuple[Surface, np.ndarray]:
        surface = cut_open(self._skin_of(values), self._mesh, self._parts, values, plane)
        return surface, section_view(surface, plane)

    def _stress_legend(self) -> tuple[Legend, str]:
        """The legend, and what there is to say about the peak."""
        spot = self._part["hot_spot"]
        peak = spot["von_mises"]
        legend = Legend("Von Mises stress", "MPa", 0, peak)
        if _is_uniform(self._stress):
            return legend, f"The stress is uniform at {number(peak, 3)} MPa."
        text = f"The peak is {number(peak, 3)} MPa, in {self._part['name']}."
        if has_yielded(self._data):  # the yield strength caps a singular peak
            return legend, text
        if spot["singular"]:
            text += f" It lies at {spot['singular']} and grows with refinement."
        spots = [part["hot_spot"] for part in self._data["parts"]]
        regular = max(s["regular" if s["singular"] else "von_mises"] for s in spots)
        if 0 < _SPIKE * regular < peak:
            legend = replace(legend, high=regular, exceeded=True)
            text += f" The colours end at {number(regular, 3)} MPa, the most clear of such places."
        return legend, text


def _is_uniform(values: np.ndarray) -> bool:
    return bool(np.ptp(values) <= _UNIFORM * values.max())


def _marker(values: np.ndarray, spot: np.ndarray, peak: str) -> Marker | None:
    return None if _is_uniform(values) else Marker(spot, f"max {peak}")


def _picture(
    surface: Surface,
    view: np.ndarray,
    caption: str,
    legend: Legend,
    marker: Marker | None,
    height: int = 620,
) -> Picture:
    seen = marker if marker and in_sight(surface, view, marker.point) else None
    return Picture(field_image(surface, view, legend, seen, height), caption)
