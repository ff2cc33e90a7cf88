"""A study's result as a Coin scene: the coloured skin, its CAD edges and the legend."""

from __future__ import annotations

from typing import Any

import numpy as np
from pivy import coin

from ...jobs.record import Data
from ...jobs.studies.fields import FIELDS, MODE_SHAPE, View, in_mode, mode_title, skin
from ...wording import number
from ..qt import translate
from . import colour_scale, legend
from .nodes import fill, indexed, node, separator, set_image

_SHADES = 256


class ColourMap:
    """Colours come from a texture, so that those between two nodes are on the scale too.

    Where a field has no value the parts are ghosted, which shows a pressure between them. Back
    faces are not drawn, so the two sides of a joint never fight. A deformed shape has the
    undeformed edges beside it.
    """

    def __init__(self, data: Data) -> None:
        self._data, surface = data, skin(data)
        self.legend_size = (0, 0)
        self._shown: tuple[View, bool] | None = None

        # Each CAD face gets its own points, for sharp edges between smooth faces.
        faces = surface.triangle_part * (surface.triangle_face.max() + 1) + surface.triangle_face
        keys = faces[:, None].astype(np.int64) * len(surface.points) + surface.triangles
        unique, corners = np.unique(keys.ravel(), return_inverse=True)
        origin = unique % len(surface.points)
        self._nodes, self._triangles = surface.nodes[origin], corners.reshape(-1, 3)
        outline = np.zeros(len(surface.points), int)
        outline[origin] = np.arange(len(origin))

        # Coin has single precision, so points are taken from the middle of the model.
        middle = surface.points.mean(axis=0)
        self._points = surface.points[origin] - middle
        self._coordinates, self._normals = node("SoCoordinate3"), node("SoNormal")
        self._blends: list[Any] = []
        self._shape: tuple[int, float] | None = None
        self._outline = outline[surface.outline]
        self._at_rest = separator()
        self._faces, self._legend = separator(), separator()
        self.node = coin.SoSwitch()
        self.node.addChild(
            separator(
                node("SoPickStyle", style=coin.SoPickStyle.UNPICKABLE),
                self._legend,
                node("SoTranslation", translation=middle.tolist()),
                self._at_rest,
                self._coordinates,
                separator(self._normals, *_face_style(), self._faces),
                _edges(self._outline, (0.08, 0.08, 0.1), 1.5),
            )
        )

    @property
    def parts(self) -> set[str]:
        """The keys of the parts that this stands in for: none once they may have changed."""
        out_of_date = self._shown and self._shown[1]
        return set() if out_of_date else {part["key"] for part in self._data["parts"]}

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
        if (mode, view.scale) != self._shape:
            self._shape = mode, view.scale
            self._deform(view.scale * data["displacement"][self._nodes], swings=bool(mode))
        self._colour(data, view, out_of_date)

    def swing(self, share: float) -> None:
        """Draws a mode at this share of its amplitude, from -1 to 1."""
        for blend in self._blends:
            blend.alpha = (1 + share) / 2

    def _deform(self, motion: np.ndarray, swings: bool) -> None:
        """Coin blends between the two ends of a swing, so a frame costs Python nothing."""
        ends = [self._points + sign * motion for sign in ((-1, 1) if swings else (1,))]
        normals = [_normals(end, self._triangles) for end in ends]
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
            used, segments = np.unique(self._outline.ravel(), return_inverse=True)
            corners = node("SoCoordinate3")
            fill(corners.point, self._points[used])
            self._at_rest.addChild(corners)
            self._at_rest.addChild(_edges(segments.reshape(-1, 2), (0.85, 0.85, 0.85), 1.0))

    def _colour(self, data: Data, view: View, out_of_date: bool) -> None:
        field = view.field
        values = FIELDS[field].values(data, self._nodes)
        known = np.isfinite(values[self._triangles]).all(axis=1)
        if FIELDS[field].classes:  # a blend from stick to open would show slip that is not there
            known &= np.ptp(values[self._triangles], axis=1) < 1.5
        span = _span(values[self._triangles[known]]) if known.any() else None
        classes = [translate("Mash", name) for name in FIELDS[field].classes]
        if field == MODE_SHAPE:
            span = 0.0, 1.0
        elif span and classes:
            span = -0.5, len(classes) - 0.5
        self._faces.removeAllChildren()
        if span:
            shades = colour_scale.colours(len(classes) or _SHADES)
            shades = shades[np.arange(_SHADES) * len(shades) // _SHADES]
            self._faces.addChild(_coloured(self._triangles[known], values, shades, *span))
        if not known.all():
            self._faces.addChild(_ghosted(self._triangles[~known]))
        title = mode_title(data, view.mode) if field == MODE_SHAPE else translate("Mash", field)
        picture = legend.picture(
            data["name"], title, FIELDS[field].unit, span, out_of_date, classes, _notes(data, view)
        )
        self.legend_size = picture.shape[1], picture.shape[0]
        self._legend.removeAllChildren()
        self._legend.addChild(legend.on_screen(picture))


def _notes(data: Data, view: View) -> list[str]:
    if view.field == MODE_SHAPE:
        return [translate("Mash", "Relative motion")]
    notes = [translate("Mash", "At the collapse load")] if "collapse" in data else []
    if view.scale == 1:
        notes.append(translate("Mash", "Deformed to scale"))
    elif view.scale:
        notes.append(translate("Mash", "Deformed {factor} times").format(factor=number(view.scale)))
    return notes


def _span(values: np.ndarray) -> tuple[float, float]:
    """A field that is all but uniform is drawn from zero, lest its noise fill the scale."""
    low, high = float(values.min()), float(values.max())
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


def _coloured(
    triangles: np.ndarray, values: np.ndarray, shades: np.ndarray, low: float, high: float
) -> Any:
    texture = node("SoTexture2", wrapS=coin.SoTexture2.CLAMP)
    set_image(texture.image, shades[None])
    shares = np.clip(np.nan_to_num((values - low) / (high - low)), 0, 1)
    places = node("SoTextureCoordinate2")
    along = (0.5 + shares * (_SHADES - 1)) / _SHADES
    fill(places.point, np.column_stack([along, np.full_like(along, 0.5)]))
    # Mostly self-lit: shading shows the form without moving a colour far from the legend's.
    light = node(
        "SoMaterial", diffuseColor=(0.4,) * 3, emissiveColor=(0.62,) * 3, ambientColor=(0, 0, 0)
    )
    return separator(light, texture, places, indexed("SoIndexedFaceSet", triangles))


def _ghosted(triangles: np.ndarray) -> Any:
    glass = node("SoMaterial", diffuseColor=(0.8,) * 3, transparency=0.88)
    return separator(glass, indexed("SoIndexedFaceSet", triangles))


def _edges(segments: np.ndarray, colour: tuple[float, ...], width: float) -> Any:
    return separator(
        node("SoLightModel", model=coin.SoLightModel.BASE_COLOR),
        node("SoBaseColor", rgb=colour),
        node("SoDrawStyle", lineWidth=width),
        indexed("SoIndexedLineSet", segments),
    )
