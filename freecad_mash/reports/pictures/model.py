"""The parts in plain colours, whole or in section, as a sheet to draw marks and names on."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from ...jobs.record import Data
from .. import figures
from .field import _triad
from .raster import Frame, _between, render
from .surface import Surface, area_vectors, smoothed

TINTS = ("#c9d3df", "#e6d8b8", "#c3dcc6", "#e3c6cb", "#cfc8e4", "#b9dcdf", "#dcdcb0", "#d6d6d6")
MOST_CALLOUTS = 24

# The layout, in pixels.
WIDTH = round(figures.WIDTH * figures.DPI)
_COLUMN, _BORDER, _LINE, _KEY_ROW = 275, 30, 23, 30
_KEY_COLUMNS, _HATCH = 4, 14


@dataclass(frozen=True)
class Callout:
    """Text beside the picture, with a leader to a point; a broken one if that is `hidden`."""

    point: np.ndarray
    text: str
    colour: str = figures.INK
    hidden: bool = False


@dataclass(frozen=True)
class Sheet:
    """`axes` counts pixels from the top left. The free room under the parts starts at `floor`."""

    figure: Figure
    axes: Axes
    frame: Frame
    corner: np.ndarray
    floor: float

    def at(self, points: np.ndarray) -> np.ndarray:
        return self.frame.pixels(np.asarray(points, float))[..., :2] + self.corner

    def show(self, pixels: np.ndarray) -> None:
        """Lays a rendering of the frame on the sheet. White is left clear."""
        (left, top), (height, width, _) = self.corner, pixels.shape
        clear = np.dstack([pixels, 255 * (pixels.min(axis=2) < 255)]).astype(np.uint8)
        box = (left, left + width, top + height, top)
        self.axes.imshow(clear, extent=box, interpolation="none", aspect="auto")

    def arrow(self, tail: np.ndarray, tip: np.ndarray, colour: object, head: float = 12) -> None:
        """Between two places on the sheet."""
        if np.hypot(*(tip - tail)) < 1:
            self.axes.plot(*tip, "o", color=colour, ms=3)
            return
        style = {"arrowstyle": "-|>", "color": colour, "lw": 1.4, "shrinkA": 0, "shrinkB": 0}
        self.axes.annotate("", tuple(tip), tuple(tail), arrowprops=style | {"mutation_scale": head})


def outline_surface(outline: Sequence[Data]) -> Surface:
    """The parts of `document.outlines`, each with its index as its value."""
    corners, faces, first = [], [], 0
    for index, part in enumerate(outline):
        own = part["faces"].astype(np.int64) + first
        points = part["points"].astype(float)
        corners.append(smoothed(points, part["triangles"], own, np.full(len(points), index)))
        faces.append(own)
        first = own.max() + 1
    return Surface(np.concatenate(corners), np.concatenate(faces))


def part_key(parts: Sequence[Data]) -> list[tuple[str, str]]:
    """Each part's name and colour; nothing where colours repeat."""
    if len(parts) > len(TINTS):
        return []
    return [(part["name"], tint) for part, tint in zip(parts, TINTS, strict=False)]


def tinted(surface: Surface, frame: Frame, colours: Sequence[str] = TINTS) -> np.ndarray:
    """A rendering in which a triangle's value counts through `colours`."""
    palette = _palette(colours)
    return render(surface, frame, lambda values: palette[values.round().astype(int) % len(palette)])


def in_section(surface: Surface, frame: Frame, point: np.ndarray) -> np.ndarray:
    """Cut square to the view through `point`: hatched parts, and paler what lies behind."""
    palette = _palette(TINTS)
    pale = (255 - 0.35 * (255 - palette)).astype(np.uint8)
    level = frame.pixels(point)[2]
    picture = render(surface, frame, lambda v: pale[v.round().astype(int) % len(pale)], level)
    picture = (255 - 0.55 * (255 - picture)).astype(np.uint8)
    segments, parts = crossings(surface, point, frame.view[2])
    rows, columns = np.indices(picture.shape[:2])
    for part in np.unique(parts):
        inside = _enclosed(frame.pixels(segments[parts == part]), picture.shape[:2])
        picture[inside] = palette[part % len(palette)]
        hatch = (rows + (-1) ** part * columns + 3 * part) % _HATCH == 0
        picture[inside & hatch] = 0.6 * palette[part % len(palette)]
        core = np.logical_and.reduce([np.roll(inside, s, a) for s in (-1, 1) for a in (0, 1)])
        picture[inside & ~core] = (25, 25, 30)
    return picture


def crossings(
    surface: Surface, point: np.ndarray, normal: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The section's edges (k, 2, 3), anticlockwise about `normal`, and the part of each."""
    # A little off the plane, so that seams and faces which lie in it are on one side.
    heights = (surface.points - point) @ normal + 1e-5 * np.ptp(surface.points, axis=(0, 1)).max()
    above = heights > 0
    cut = above.any(axis=1) & ~above.all(axis=1)
    points, heights, above = surface.points[cut], heights[cut], above[cut]
    rows, after, ends = np.arange(len(points)), np.roll(above, -1, axis=1), []
    for passing in (above & ~after, ~above & after):
        i = passing.argmax(axis=1)
        j = (i + 1) % 3
        share = heights[rows, i] / (heights[rows, i] - heights[rows, j])
        ends.append(points[rows, i] + share[:, None] * (points[rows, j] - points[rows, i]))
    return np.stack(ends, axis=1), surface.values[cut, 0].round().astype(int)


def best_section(
    surface: Surface, axes: np.ndarray, point: np.ndarray, along: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """A view with `along` to the right, and a point of the plane that cuts the parts best.

    That is the one through most parts, then the largest; one through `point` counts double.
    """
    owners = surface.values[:, 0].round()
    clouds = [surface.points[owners == part].reshape(-1, 3) for part in np.unique(owners)[:6]]
    centres = [((c @ axes.T).min(axis=0) + (c @ axes.T).max(axis=0)) / 2 @ axes for c in clouds]
    across = axes[np.argsort(np.abs(axes @ along))[:2]]
    normals = [*(across - np.outer(across @ along, along))]
    planes = [(origin, normal) for origin in (point, *centres) for normal in normals]
    planes += [(point, np.cross(along, centre - point)) for centre in centres]
    planes = [(at, n / size) for at, n in planes if (size := np.linalg.norm(n)) > 1e-3]

    def merit(plane: tuple[np.ndarray, np.ndarray]) -> tuple[int, float]:
        segments, parts = crossings(surface, *plane)
        fan = np.concatenate([segments, np.broadcast_to(point, (len(parts), 1, 3))], axis=1)
        area = abs(area_vectors(fan).sum(axis=0) @ plane[1])
        return len(set(parts)), float(f"{area * (1 + (plane[0] is point)):.2g}")

    origin, normal = max(planes, key=merit)
    up = np.cross(normal, along)
    up *= 1 if up @ (0.1, 0.3, 1.0) > 0 else -1
    return np.array([along, up, np.cross(along, up)]), origin


def frame_for(points: np.ndarray, view: np.ndarray, height: int = 520) -> Frame:
    """Leaves room for callouts on both sides."""
    return Frame.holding(points, view, WIDTH - 2 * _COLUMN - 2 * _BORDER, height)


@contextmanager
def sheet(
    frame: Frame,
    callouts: Sequence[Callout],
    key: Sequence[tuple[str, str]],
    below: int = 0,
    border: int = _BORDER,
) -> Iterator[Sheet]:
    """Keeps `below` pixels free under the parts. Call `figures.svg` inside the block."""
    columns = _columns(frame, callouts[:MOST_CALLOUTS])
    body = max(frame.height + 2 * border, *(sum(map(_height, c)) + _BORDER for c in columns))
    rows = -(-len(key) // _KEY_COLUMNS)
    tall = any("\n" in figures.label(name, 22) for name, _ in key)
    height = body + below + max(rows * (_KEY_ROW + _LINE * tall) + 20, 120)
    with figures.drawing(height / figures.DPI, layout=None) as figure:
        axes = figure.add_axes((0, 0, 1, 1), xlim=(0, WIDTH), ylim=(height, 0))
        axes.set_axis_off()
        axes.set_autoscale_on(False)
        corner = np.array([(WIDTH - frame.width) // 2, (body - frame.height) // 2])
        made = Sheet(figure, axes, frame, corner, body)
        for side, column in zip((-1, 1), columns, strict=True):
            _write(made, column, side)
        _triad(axes, frame.view, np.array([64, height - 62]))
        if key:
            axes.legend(
                [Patch(fc=colour, ec=figures.MUTED, lw=0.5) for _, colour in key],
                [" " + figures.label(name, 22) for name, _ in key],
                loc="center",
                bbox_to_anchor=(0.55, (height - body - below) / 2 / height),
                ncols=_KEY_COLUMNS,
                frameon=False,
                fontsize=8,
                columnspacing=1,
                handlelength=1.4,
                handletextpad=0.3,
            )
        yield made


def _columns(frame: Frame, callouts: Sequence[Callout]) -> list[list[Callout]]:
    """The left and the right one, about equally long and each from the top down."""
    ordered = sorted(callouts, key=lambda each: frame.pixels(each.point)[0])
    left = sum(frame.pixels(each.point)[0] < frame.width / 2 for each in ordered)
    split = int(np.clip(left, len(ordered) // 2 - 1, len(ordered) // 2 + 2))
    halves = ordered[:split], ordered[split:]
    return [sorted(half, key=lambda each: frame.pixels(each.point)[1]) for half in halves]


def _lines(callout: Callout) -> str:
    return "\n".join(figures.label(line, 24, 4) for line in callout.text.split("\n")[:8])


def _height(callout: Callout) -> int:
    return _LINE * (_lines(callout).count("\n") + 1) + 16


def _write(made: Sheet, column: list[Callout], side: int) -> None:
    """Each as near the level of its point as the others allow."""
    x, top = WIDTH / 2 + side * (WIDTH / 2 - _COLUMN), 10.0
    for index, callout in enumerate(column):
        spot, height = made.at(callout.point), _height(callout)
        lowest = made.floor - sum(map(_height, column[index:]))
        top = max(top, min(spot[1] - height / 2 - 30, lowest))
        y, colour = top + height / 2, callout.colour
        dashes = (0, (3, 2)) if callout.hidden else "-"
        made.axes.plot([x, x - 14 * side, spot[0]], [y, y, spot[1]], c=colour, lw=0.8, ls=dashes)
        fill = "white" if callout.hidden else colour
        made.axes.plot(*spot, "o", ms=4, mfc=fill, mec=colour if callout.hidden else "white")
        align = "right" if side < 0 else "left"
        made.axes.text(x + 6 * side, y, _lines(callout), c=colour, ha=align, va="center", size=8)
        top += height


def _palette(colours: Sequence[str]) -> np.ndarray:
    return (255 * np.array([to_rgb(colour) for colour in colours])).round().astype(np.uint8)


def _enclosed(segments: np.ndarray, shape: tuple[int, ...]) -> np.ndarray:
    """The pixels that directed edges (k, 2, 3) wind round."""
    (x0, y0), (x1, y1) = segments[:, 0, :2].T, segments[:, 1, :2].T
    edge, rows = _between(np.minimum(y0, y1), np.maximum(y0, y1))
    x = x0[edge] + (rows + 0.5 - y0[edge]) * (x1 - x0)[edge] / (y1 - y0)[edge]
    turns = np.zeros(shape, int)
    columns = np.ceil(x - 0.5).astype(int).clip(0, shape[1] - 1)
    np.add.at(turns, (rows.clip(0, shape[0] - 1), columns), np.where(y1 > y0, 1, -1)[edge])
    return turns.cumsum(axis=1) != 0
