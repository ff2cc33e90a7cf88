"""A study's result as a Coin scene: the coloured skin, its CAD edges and the legend."""

from __future__ import annotations

from typing import Any

import numpy as np
from pivy import coin

from ...jobs.record import Data
from ...jobs.studies.fields import FIELDS, MODE_SHAPE, View, in_mode, node_parts
from ...jobs.studies.result import StudyResult
from ...wording import number
from ..qt import translate
from . import colour_scale, legend
from .map_shape import CUT, MapShape, Spot
from .nodes import fill, indexed, node, separator, set_image
from .probes import Probes

_SHADES = 1024  # with one at each end for values beyond the legend


class ColourMap:
    """Colours come from a texture, so that those between two nodes are on the scale too.

    Where a field has no value the parts are ghosted, which shows a pressure between them. Back
    faces are not drawn, so the two sides of a joint never fight. A deformed shape has the
    undeformed edges beside it. A section cuts the undeformed parts, and deforms with them.
    """

    def __init__(self, result: StudyResult) -> None:
        self._data = data = result._data
        self.legend_size = (0, 0)
        self.span: tuple[float, float] | None = None
        self.probes = Probes(result)
        self._shown: tuple[View, bool] | None = None
        self._whole = self._uncut = self.shape = MapShape.of(data)
        self._states: dict[str, object] = {}

        # Coin has single precision, so points are taken from the middle of the model.
        self._middle = self._whole.at_points(data["mesh"]["nodes"]).mean(axis=0)
        self._points = self._drawn = np.zeros((0, 3))
        self._known = np.zeros(0, bool)
        self._coordinates, self._normals = node("SoCoordinate3"), node("SoNormal")
        self._blends: list[Any] = []
        self._at_rest, self._outline = separator(), separator()
        self._faces, self._legend = separator(), separator()
        self._coloured, self._ghosted = node("SoIndexedFaceSet"), node("SoIndexedFaceSet")
        self.node = coin.SoSwitch()
        self.node.addChild(
            separator(
                node("SoPickStyle", style=coin.SoPickStyle.UNPICKABLE),
                self._legend,
                self.probes.node,
                node("SoTranslation", translation=self._middle.tolist()),
                self._at_rest,
                self._coordinates,
                separator(self._normals, *_face_style(), self._faces),
                self._outline,
            )
        )

    @property
    def parts(self) -> set[str]:
        """The keys of the parts that this stands in for: none once they may have changed."""
        out_of_date = self._shown and self._shown[1]
        return set() if out_of_date else {part["key"] for part in self._data["parts"]}

    @property
    def absent(self) -> set[str]:
        """The keys of the parts that are hidden or cut open."""
        view, parts = self._shown and self._shown[0], enumerate(self._data["parts"])
        return {part["key"] for i, part in parts if view and (view.section or i in view.hidden)}

    @property
    def can_swing(self) -> bool:
        return bool(self._shown and self._shown[0].field == MODE_SHAPE and self._shown[0].scale)

    def show(self, view: View | None, out_of_date: bool) -> None:
        """None hides the map."""
        self.node.whichChild = coin.SO_SWITCH_NONE if view is None else 0
        if view is None or (view, out_of_date) == self._shown:
            return
        self._shown = view, out_of_date
        mode = view.mode if view.field == MODE_SHAPE else 0
        data = in_mode(self._data, mode) if mode else self._data
        cut = view.section, view.hidden
        if self._changes("shape", cut):
            self._cut(view)
        if self._changes("motion", (cut, mode, view.scale)):
            self._deform(view.scale * self.shape.at_points(data["displacement"]), bool(mode))
        if self._changes("colours", (cut, mode, view.scale, view.field, view.limits, out_of_date)):
            self._colour(data, view, out_of_date)
        self.probes.show(view)

    def pick(self, eye: np.ndarray, way: np.ndarray) -> Spot | None:
        """The point of the undeformed parts that is drawn on a line of sight."""
        return self.shape.pick(self._data, self._drawn, self._known, eye - self._middle, way)

    def swing(self, share: float) -> None:
        """Draws a mode at this share of its amplitude, from -1 to 1."""
        for blend in self._blends:
            blend.alpha = (1 + share) / 2

    def _changes(self, stage: str, state: object) -> bool:
        before, self._states[stage] = self._states.get(stage), state
        return before != state

    def _cut(self, view: View) -> None:
        hidden = np.isin(node_parts(self._data), view.hidden)
        self._uncut = self.shape = self._whole.without(hidden)
        if view.section:
            self.shape = self._uncut.cut(self._data, hidden, *view.section)
        self._points = self.shape.at_points(self._data["mesh"]["nodes"]) - self._middle
        self._outline.removeAllChildren()
        self._outline.addChild(_edges(self.shape.lines, (0.08, 0.08, 0.1), 1.5))

    def _deform(self, motion: np.ndarray, swings: bool) -> None:
        """Coin blends between the two ends of a swing, so a frame costs Python nothing."""
        ends = [self._points + sign * motion for sign in ((-1, 1) if swings else (1,))]
        normals = [_normals(end, self.shape.triangles) for end in ends]
        self._drawn = ends[-1]
        self._blends = []
        for target, values in ((self._coordinates.point, ends), (self._normals.vector, normals)):
            target.disconnect()
            if swings:
                blend = node("SoInterpolateVec3f", alpha=1.0)
                fill(blend.input0, values[0])
                fill(blend.input1, values[1])
                target.connectFrom(blend.output)
                self._blends.append(blend)
            else:
                fill(target, values[0])
        self._at_rest.removeAllChildren()
        if motion.any():
            used, segments = np.unique(self.shape.lines.ravel(), return_inverse=True)
            corners = node("SoCoordinate3")
            fill(corners.point, self._points[used])
            self._at_rest.addChild(corners)
            self._at_rest.addChild(_edges(segments.reshape(-1, 2), (0.85, 0.85, 0.85), 1.0))

    def _colour(self, data: Data, view: View, out_of_date: bool) -> None:
        field, triangles = FIELDS[view.field], self.shape.triangles
        used = np.zeros(len(data["mesh"]["nodes"]), bool)
        used[self.shape.ends] = True
        nodal = np.full(len(used), np.nan)
        nodal[used] = field.values(data, used)
        values = self.shape.at_points(nodal)
        known = np.isfinite(values)[triangles].all(axis=1)
        if field.side:
            known &= self.shape.faces != CUT
        if field.classes:  # a blend from stick to open would show slip that is not there
            known &= np.ptp(values[triangles], axis=1) < 1.5
        # What is cut away counts too, so that the colours stay as the section moves.
        uncut = values[self._uncut.triangles]
        seen = np.vstack([values[triangles[known]], uncut[np.isfinite(uncut).all(axis=1)]])
        extremes = (float(seen.min()), float(seen.max())) if seen.size else None
        span = extremes and _span(*extremes)
        classes = [translate("Mash", name) for name in field.classes]
        if view.field == MODE_SHAPE:
            span = 0.0, 1.0
        elif span and classes:
            span = -0.5, len(classes) - 0.5
        self.span = span = span and (view.limits or span)

        if self._changes("triangles", (self._states["shape"], known.tobytes())):
            self._known = known
            self._coloured = indexed("SoIndexedFaceSet", triangles[known])
            self._ghosted = indexed("SoIndexedFaceSet", triangles[~known])
        self._faces.removeAllChildren()
        if span and known.any():
            paint = _paint(values, span, len(classes), marked=bool(view.limits))
            self._faces.addChild(separator(*paint, self._coloured))
        if not known.all():
            glass = node("SoMaterial", diffuseColor=(0.8,) * 3, transparency=0.88)
            self._faces.addChild(separator(glass, self._ghosted))
        title = translate("Mash", view.field)
        picture = legend.picture(
            data["name"],
            _mode_title(data, view.mode) if view.field == MODE_SHAPE else title,
            field.unit,
            span,
            out_of_date,
            classes,
            _notes(data, view),
            extremes=extremes if view.limits else None,
        )
        self.legend_size = picture.shape[1], picture.shape[0]
        self._legend.removeAllChildren()
        self._legend.addChild(legend.on_screen(picture))


def _mode_title(data: Data, mode: int) -> str:
    value = data["modes"]["values"][mode - 1]
    if data["analysis"] == "buckling":
        words = translate("Mash", "Mode {mode}: load factor {value}")
    elif value:
        words = translate("Mash", "Mode {mode}: {value} Hz")
    else:
        words = translate("Mash", "Mode {mode}: rigid")
    return words.format(mode=mode, value=number(value))


def _notes(data: Data, view: View) -> list[str]:
    if view.field == MODE_SHAPE:
        return [translate("Mash", "Relative motion")]
    notes = [translate("Mash", "At the collapse load")] if "collapse" in data else []
    if view.scale == 1:
        notes.append(translate("Mash", "Deformed to scale"))
    elif view.scale:
        notes.append(translate("Mash", "Deformed {factor} times").format(factor=number(view.scale)))
    return notes


def _span(low: float, high: float) -> tuple[float, float]:
    """A field that is all but uniform is drawn from zero, lest its noise fill the scale."""
    if high - low <= 0.1 * max(abs(low), abs(high)):
        low, high = min(low, 0.0), max(high, 0.0)
    return (low, high) if high > low else (0.0, 1.0)


def _normals(points: np.ndarray, triangles: np.ndarray) -> np.ndarray:
    a, b, c = points[triangles].transpose(1, 0, 2)
    each = np.repeat(np.cross(b - a, c - a), 3, axis=0)
    sums = np.column_stack([np.bincount(triangles.ravel(), e, len(points)) for e in each.T])
    return sums / np.maximum(np.linalg.norm(sums, axis=1, keepdims=True), 1e-300)


def _face_style() -> list[Any]:
    hints = coin.SoShapeHints
    return [
        node("SoNormalBinding", value=coin.SoNormalBinding.PER_VERTEX_INDEXED),
        node("SoShapeHints", vertexOrdering=hints.COUNTERCLOCKWISE, shapeType=hints.SOLID),
        node("SoPolygonOffset"),
    ]


def _paint(values: np.ndarray, span: tuple[float, float], classes: int, marked: bool) -> list[Any]:
    """The nodes that colour points by their values; if `marked`, those beyond `span` stand out."""
    count = _SHADES - 2
    shades = colour_scale.colours(classes or count)
    shades = shades[np.arange(count) * len(shades) // count]
    texture = node("SoTexture2", wrapS=coin.SoTexture2.CLAMP)
    ends = (colour_scale.BELOW, colour_scale.ABOVE) if marked else shades[[0, -1]]
    set_image(texture.image, np.vstack([ends[0], shades, ends[1]]).astype(np.uint8)[None])
    shares = np.clip(np.nan_to_num((values - span[0]) / (span[1] - span[0])), -1e4, 1e4)
    places = node("SoTextureCoordinate2")
    along = (1.5 + shares * (count - 1)) / _SHADES
    fill(places.point, np.column_stack([along, np.full_like(along, 0.5)]))
    # Mostly self-lit: shading shows the form without moving a colour far from the legend's.
    light = node(
        "SoMaterial", diffuseColor=(0.4,) * 3, emissiveColor=(0.62,) * 3, ambientColor=(0, 0, 0)
    )
    sharp = node("SoComplexity", textureQuality=0.3)  # mipmaps would smear the ends into the scale
    return [light, sharp, texture, places]


def _edges(segments: np.ndarray, colour: tuple[float, ...], width: float) -> Any:
    return separator(
        node("SoLightModel", model=coin.SoLightModel.BASE_COLOR),
        node("SoBaseColor", rgb=colour),
        node("SoDrawStyle", lineWidth=width),
        indexed("SoIndexedLineSet", segments),
    )
