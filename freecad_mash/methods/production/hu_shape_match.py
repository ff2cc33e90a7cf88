"""A search for parts to reuse, by seven numbers that describe an outline."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import permutations
from typing import Any, NamedTuple

import numpy as np

from ...wording import number as number_text
from ..frame import (
    MM,
    Axis,
    Curve,
    Fields,
    InputError,
    Method,
    OnModel,
    Picked,
    Plot,
    Provenance,
    Run,
    Verdict,
    array,
    choice,
    detail,
    either,
    flag,
    marks,
    number,
    result,
    result_table,
    solids,
    table,
    text,
)
from ..frame.picks import MOST_PARTS
from . import _cad_folder, _hu
from ._hu import Distances, Figure
from ._likeness_picks import FACETED, VIEWS, check, place_of, row_of, search_of, take

SAME = 5e-3  # outlines with a smaller gap are alike as far as facets can show
_VERTICES, _MOST_BARS = (3, 100_000), 15
_MEASURES = {"gap": "gap", "i1": "distance_i1", "i2": "distance_i2", "i3": "distance_i3"}


class Shape(Fields):
    name: str = text("What the ranking calls it")
    view_1: str | None = text("An outline in mm, such as: 0 0; 60 0; 0 40", None)
    view_2: str | None = text("Its outline from a second side", None)
    view_3: str | None = text("And from a third", None)
    fullness: float | None = number("", "Volume over that of a ball of equal area", None, above=0)
    note: str = text("A remark, or why it has no outline", "")


class Inputs(Fields):
    x_a: np.ndarray | None = array("mm", "Sample A: x of each vertex", None, length=_VERTICES)
    y_a: np.ndarray | None = array("mm", "Sample A: y of each vertex", None, length=_VERTICES)
    x_b: np.ndarray | None = array("mm", "Outline B: x of each vertex", None, length=_VERTICES)
    y_b: np.ndarray | None = array("mm", "Outline B: y of each vertex", None, length=_VERTICES)
    moments_a: np.ndarray | None = array("", "Known M1 to M7 of A", None, length=(7, 7))
    moments_b: np.ndarray | None = array("", "Known M1 to M7 of B", None, length=(7, 7))
    weighting: str = choice(
        "What carries the weight: the line, the region within, or the vertices",
        ("contour", "area", "points"),
        "contour",
    )
    pixel_size: float = number("mm", "The unit of length for weighting by points", 1, above=0)
    ignore_mirror: bool = flag("Whether a mirror image counts as the same outline", False)
    folder: str | None = text("Full path of CAD files to rank in place of the candidates", None)
    folder_direction: np.ndarray | None = array(
        "", "The side from which the files are seen; else their principal axes", None, length=(3, 3)
    )
    rank_by: str = choice("The distance that orders the ranking", tuple(_MEASURES), "gap")
    noise: float = number(
        "", "Relative error of the moments; invariants within it are zero", 0, at_least=0, below=1
    )
    sample: list[Shape] | None = table(Shape, "Sample A as up to three views", None, length=(1, 1))
    candidates: list[Shape] | None = table(Shape, "Parts to rank", None, length=(1, 1000))


class Ranked(Fields):
    rank: int = result("", "1 is the most alike; none if the part could not be measured")
    name: str = result("", "The part or file")
    gap: float = result("", "Smooth distance over the paired views, with their relative sizes")
    distance_i1: float = result("", "I1, averaged over those views")
    distance_i2: float = result("", "I2, averaged likewise")
    distance_i3: float = result("", "I3, averaged likewise")
    terms_used: int = result("", "Invariants behind I1 to I3, in all those views")
    note: str = result("", "A remark, or why it has no rank")


class Results(Fields):
    hu_a: np.ndarray = result("", "M1 to M7 of A; of a solid, in its first paired view")
    hu_b: np.ndarray = result("", "M1 to M7 of B, or else of the nearest part in that view")
    terms_used: int = result("", "How many of the seven enter I1 to I3")
    distance_i1: float = result("", "Sum of the differences of 1/h, where h = sign(M) lg|M|")
    distance_i2: float = result("", "Sum of the differences of h")
    distance_i3: float = result("", "Sum of the differences of h, each relative to that of A")
    gap: float = result("", "Distance in all seven terms that has no jumps; 0 means alike")
    nearest: str = result("", "The part that ranks first")
    ranking: list[Ranked] = result_table(Ranked, "The parts, from the most alike")
    outlines: list[Any] = detail()  # x and y of A and of B, centred and scaled; or None


class Match(NamedTuple):
    """Views of the sample, each with the view of the other part that suits it."""

    pairs: list[tuple[Figure, Figure]]
    gap: float
    ignore_mirror: bool

    def distances(self) -> Distances:
        terms, *each = np.transpose([_hu.distances(*p, self.ignore_mirror) for p in self.pairs])
        return Distances(int(terms.sum()), *np.sum(each, axis=1) / max(np.count_nonzero(terms), 1))


def _figure(outline: np.ndarray, what: str, given: Inputs, noise: float, strict: bool) -> Figure:
    """Only a `strict` outline is refused for crossing itself: thinning may do that to a
    silhouette's narrow slot, harmlessly."""
    if not 1e-9 < (size := abs(outline - outline[0]).max()) < 1e12:
        raise InputError(f"{what} span {size:g} mm. Give an outline of a real size.")
    if given.weighting == "points":
        if not 1e-9 < size / given.pixel_size < 1e12:
            raise InputError(f"pixel_size is out of all scale with {what}. Check it.")
        return _hu.figure(outline / given.pixel_size, "points", noise)
    outline = outline[abs(outline - np.roll(outline, 1)) > 1e-12 * size]
    if strict and _hu.crosses_itself(outline):
        raise InputError(f"{what} cross or touch themselves. List the vertices in order.")
    if abs(_hu.enclosed_area(outline)) < 1e-12 * size**2:
        raise InputError(f"{what} enclose no area. Give vertices that are not in one line.")
    return _hu.figure(outline, given.weighting, noise)


def _stated(given: Inputs, side: str) -> list[Figure]:
    """A or B from its vertices or its invariants; nothing if it has neither."""
    x, y, moments = (getattr(given, f"{name}_{side}") for name in ("x", "y", "moments"))
    if x is None:
        return [] if moments is None else [Figure(moments, _hu.traits(moments))]
    if len(x) != len(y):
        raise InputError(
            f"x_{side} has {len(x)} values and y_{side} {len(y)}. Give as many of each."
        )
    return [_figure(x + 1j * y, f"x_{side} and y_{side}", given, given.noise, strict=True)]


def _views(shape: Shape, given: Inputs, noise: float) -> list[Figure]:
    views = []
    for name in VIEWS:
        if written := getattr(shape, name):
            try:
                pairs = [point.replace(",", " ").split() for point in written.strip(";").split(";")]
                outline = np.array([complex(float(x), float(y)) for x, y in pairs])
            except ValueError:
                raise InputError(f"{name} is no outline. Write it as: 0 0; 60 0; 0 40") from None
            strict = shape.fullness is None and not noise
            views.append(_figure(outline, f"the points of {name}", given, noise, strict))
    if not views:
        raise InputError(shape.note or "it has no outline")
    return views


def _sample_views(given: Inputs) -> list[Figure]:
    if not given.sample:
        return _stated(given, "a")
    try:
        return _views(given.sample[0], given, given.noise)
    except InputError as error:
        raise InputError(f"sample: {error}") from None


def _match(ours: Sequence[Figure], theirs: Sequence[Figure], given: Inputs) -> Match:
    """The pairing with the least mean gap. A principal axis has no sense, so that a view along
    one may as well be its own mirror image. The sizes of a solid's views relative to each other
    count too: a rod and a disc both show a circle and two rectangles."""
    unhanded = given.ignore_mirror or max(len(ours), len(theirs)) > 1
    gaps = np.array([[_hu.gap(a, b, unhanded) for b in theirs] for a in ours])
    if len(ours) == len(theirs) > 1:
        ratios = np.log([a.size for a in ours])[:, None] - np.log([b.size for b in theirs])
        gaps = np.hypot(gaps, (ratios - ratios.mean()) / 2)
    paired = min(gaps.shape)
    ways = (
        sorted(zip(i, j, strict=True))
        for i in permutations(range(len(ours)), paired)
        for j in permutations(range(len(theirs)), paired)
    )
    best = min(ways, key=lambda way: sum(gaps[pair] for pair in way))
    mean = float(np.mean([gaps[pair] for pair in best]))
    return Match([(ours[i], theirs[j]) for i, j in best], mean, unhanded)


def _folder_shapes(folder: str, direction: np.ndarray | None, run: Run) -> Iterator[Shape]:
    if direction is not None and not 1e-12 < np.linalg.norm(direction) < 1e12:
        raise InputError("folder_direction has no usable length. Give one such as 0; 0; 1.")
    blank: dict[str, Any] = dict.fromkeys(Shape.declared())
    for part in _cad_folder.read_folder(folder, direction, run):
        row = {"name": part["name"], "note": part.get("fault")}
        if "fault" not in part:
            row = row_of(part["name"], part["outlines"], part["fullness"], part["bridged"])
        yield Shape(**blank | row)


def _ranking(ours: list[Figure], given: Inputs, run: Run) -> tuple[list[Ranked], Match | None]:
    """The rows, and the first one's match. Parts whose outlines are the sample's come first, in
    the order of their fullness: so a copy of a tube is ahead of a rod."""
    if not np.isfinite(ours[0].traits).all():
        raise InputError("moments_a cannot be those of an outline. Give an M1 above 0.")
    shapes, noise = given.candidates or [], given.noise
    if given.folder:
        shapes = [*_folder_shapes(given.folder, given.folder_direction, run)]
        noise = max(noise, FACETED)
    fullness = given.sample[0].fullness if given.sample else None
    measured: list[tuple[tuple[int, float], dict[str, Any], Match]] = []
    failed = []
    for index, shape in enumerate(shapes, 1):
        run.progress(f"Comparing part {index} of {len(shapes)}")
        try:
            match = _match(ours, _views(shape, given, noise), given)
        except InputError as error:
            failed.append(Ranked(name=shape.name, note=str(error)))
            continue
        row: dict[str, Any] = _figures(match.distances(), match.gap) | {"name": shape.name}
        distance = row.get(_MEASURES[given.rank_by], np.inf)
        order, notes = (1, distance), [shape.note]
        if match.gap < SAME and fullness and shape.fullness:
            unlike = abs(np.log(shape.fullness / fullness))
            order = (0, match.gap + unlike)
            notes.append("same outlines" + ", but other holes or hollows" * int(unlike > SAME))
        measured.append((order, row | {"note": "; ".join(filter(None, notes))}, match))
    measured.sort(key=lambda each: each[0])
    if failed:
        run.warn(f"Not ranked: {len(failed)} of {len(shapes)}. The ranking's last rows say why.")
    rows = [Ranked(rank=rank, **row) for rank, (_, row, _) in enumerate(measured, 1)]
    return rows + failed, measured[0][2] if measured else None


def _figures(distances: Distances, gap: float) -> dict[str, Any]:
    figures: dict[str, Any] = {"terms_used": distances.terms}
    if distances.terms:
        figures |= {f"distance_i{k}": float(distances[k]) for k in (1, 2, 3)}
    return figures | ({"gap": gap} if np.isfinite(gap) else {})


def calculate(given: Inputs, run: Run) -> Results:
    ours, theirs = _sample_views(given), _stated(given, "b")
    ranking, match = (
        _ranking(ours, given, run) if given.folder or given.candidates else (None, None)
    )
    nearest = ranking[0].name if ranking and match else None
    match = _match(ours, theirs, given) if theirs else match
    a, b = match.pairs[0] if match else (ours[0], None)
    figures = {}
    if match and b:
        unhanded = match.ignore_mirror
        figures = _figures(_hu.distances(a, b, unhanded), _hu.gap(a, b, unhanded))
        if not figures["terms_used"]:
            run.warn("Every invariant is 0 or ±1 in A or in B, so I1 to I3 are undefined.")
        elif figures["terms_used"] < 3 and theirs:
            run.warn(
                f"I1 to I3 rest on {figures['terms_used']} of the 7 invariants, as with a "
                "symmetric outline. Small values then prove little; look at gap too."
            )
        if any(0 < abs(np.log10(abs(m))) < 0.05 for m in (*a.hu, *b.hu) if m):
            run.warn("An invariant is close to ±1, which inflates I1 and may inflate I3.")
    elif not ranking:
        run.warn(
            "There is nothing to compare with yet. Add a solid, or give x_b and y_b or folder."
        )
    if given.weighting == "points":
        run.warn("Weighting by points depends on the size and on how the vertices are spaced.")
    if given.sample and given.sample[0].note:
        run.warn(f"{given.sample[0].name}: {given.sample[0].note}.")
    drawn = [each.outline if each else None for each in (a, b)]
    return Results(
        hu_a=a.hu,
        hu_b=b.hu if b else None,  # type: ignore[arg-type]
        nearest=nearest,  # type: ignore[arg-type]
        ranking=ranking,  # type: ignore[arg-type]
        outlines=[None if z is None else np.array([z.real, z.imag]) for z in drawn],
        **figures,
    )


def _has_b(given: Inputs) -> bool:
    return given.x_b is not None or given.moments_b is not None


def _short(value: float) -> str:
    return number_text(round(value, 4), 3)


def _distance_text(found: Ranked | Results) -> str:
    parts = [] if found.gap is None else [f"gap {_short(found.gap)}"]
    if found.distance_i1 is not None:
        parts.append(f"I1 {_short(found.distance_i1)}")
    return ", ".join([*parts, f"{found.terms_used} term{'s' * (found.terms_used != 1)}"])


def _ranked(found: Results) -> list[Ranked]:
    return [row for row in found.ranking or () if row.rank]


def verdicts(given: Inputs, found: Results) -> Iterator[Verdict]:
    if _has_b(given):
        yield Verdict("B from A", _distance_text(found))
    for row in _ranked(found)[:3]:
        note = f" ({row.note})" * bool(row.note)
        yield Verdict(f"Rank {row.rank}", f"{row.name}: {_distance_text(row)}{note}")


def _laid_over(a: np.ndarray, b: np.ndarray, mirror: bool) -> np.ndarray:
    """B, turned and perhaps mirrored to lie nearest A, by the correlation of even samples."""

    def spectrum(z: np.ndarray) -> np.ndarray:
        z = np.append(z, z[0])[:: 1 if _hu.enclosed_area(z) > 0 else -1]
        along = np.append(0, abs(np.diff(z)).cumsum())
        return np.fft.fft(np.interp(np.linspace(0, along[-1], 1024, endpoint=False), along, z))

    fits = []
    for z in (b, b.conj())[: 1 + mirror]:
        overlap = np.fft.ifft(spectrum(a) * spectrum(z).conj())
        fits.append((abs(overlap).max(), z * np.exp(1j * np.angle(overlap[abs(overlap).argmax()]))))
    return max(fits, key=lambda fit: fit[0])[1]


def plots(given: Inputs, found: Results) -> Iterator[Plot]:
    a, b = (None if xy is None else xy[0] + 1j * np.asarray(xy[1]) for xy in found.outlines)
    if a is not None and b is not None:
        b = _laid_over(a, b, given.ignore_mirror or not _has_b(given))
    names = given.sample[0].name if given.sample else "A", "B" if _has_b(given) else found.nearest
    curves = [
        Curve(
            name, np.append(z, z[0]).real, np.append(z, z[0]).imag, "dashed" if z is b else "line"
        )
        for name, z in zip(names, (a, b), strict=True)
        if z is not None
    ]
    if curves:
        x, y = Axis("x / radius of gyration"), Axis("y / radius of gyration")
        yield Plot("Outlines, centred, scaled and laid together", x, y, curves, true_shape=True)
    measure = _MEASURES[given.rank_by]
    if rows := [row for row in _ranked(found)[:_MOST_BARS] if getattr(row, measure) is not None]:
        bars = Curve("", [getattr(row, measure) for row in rows], np.arange(len(rows)), "bars")
        parts = Axis("", names=[row.name for row in rows], inverted=True)
        yield Plot("The nearest parts", Axis(given.rank_by.capitalize()), parts, [bars])


def draw(given: Inputs, found: Results, picked: Picked) -> Iterator[marks.Mark]:
    if not picked:
        return
    sample, others, direction, _ = search_of(picked)
    lines = ["Sample", *([f"Nearest: {found.nearest}"] if found.nearest else [])]
    yield marks.Label(place_of(sample, direction), lines)
    if len(picked.faces) == 2 and not picked.parts and _has_b(given):
        yield marks.Label(picked.faces[1].point, [_distance_text(found)])
    for row in () if given.folder else _ranked(found):
        if row.name in others:
            place = place_of(others[row.name], direction)
            yield marks.Label(place, [f"{row.rank}. {row.name}", _distance_text(row)])
    for face in () if picked.parts else picked.faces:
        yield marks.Line(face.outline, "blue" if face is sample else "orange", width=3)


def build(given: Inputs, found: Results, picked: Picked) -> Iterator[solids.Piece | solids.Nothing]:
    if not found.ranking:
        yield solids.Nothing("There is no ranking. Pick a solid, or give candidates or folder.")
        return
    header = ("Rank", "Part", "Gap", "I1", "I2", "I3", "Terms used", "Note")
    rows = [[getattr(row, name) for name in Ranked.declared()] for row in found.ranking]
    yield solids.Piece("Ranking", solids.Sheet(header, rows))


def slow(given: Inputs) -> bool:
    vertices = sum(len(x) for x in (given.x_a, given.x_b) if x is not None)
    return bool(given.folder) or len(given.candidates or ()) > MOST_PARTS or vertices > 10_000


METHOD = Method(
    title="Search for similar parts",
    russian_title="Поиск похожих деталей по моментам Ху",
    purpose="Compares outlines whatever their place, turn and size, and ranks the solids of a "
    "document or a folder by their likeness to a sample.",
    provenance=Provenance(
        source='Authors unknown, "Comparing 3D models by invariant Hu moments", Vestnik '
        "Mashinostroeniya, 2020, no. 4",
        fidelity="article plus closures",
        article=[
            "Hu's seven invariants of a projected outline, summed over its points.",
            "The distances I1 to I3, in their usual forms, which match its first table.",
        ],
        closures=[
            "Exact moments of the line or of the region. Invariants of 0 or ±1 are passed over.",
            "I1 to I3 drop the terms that symmetry removes and jump when a small one changes "
            "sign, so a plain plate can beat a bracket's near twin. The ranking therefore goes by "
            "`gap`, Mash's own smooth distance between the same invariants, unless `rank_by` says "
            "otherwise.",
            "A solid is seen along its three principal axes, and views are paired for the least "
            "gap. Their relative sizes add to it, which tells a rod from a disc.",
            "Where second moments agree within 3 %, higher moments of the surface turn the "
            "axes towards its largest flats.",
            f"Parts with a gap under {SAME:g} lead the ranking, ordered also by their volume for "
            "their surface, so that a copy of a tube comes before a rod.",
        ],
        corrections=[
            "Its sum over pixels is normalised as for an area, so M1 grows with the picture. That "
            "is the `points` weighting; the default does not depend on size.",
        ],
        not_reproduced=[
            "I1 in its second table, which is 54 % below to 83 % above what its own invariants "
            "give. The nearest and the farthest part are the same.",
        ],
        limits=[
            "Outlines show neither holes, size nor material. Principal views cannot tell a part "
            "from its mirror image; pick a direction for that.",
            f"More than {MOST_PARTS} solids of a document, or a part of over 3000 faces.",
            f"Subfolders, more than {_cad_folder.MOST_FILES} files or {_cad_folder.MOST_IN_A_FILE} "
            f"parts of one file, and a file of over {_cad_folder.MOST_MEGABYTES} MB or "
            f"{_cad_folder.MOST_SECONDS} s of reading.",
            "Changes in a folder. Its STEP, IGES, BREP and FCStd files are read only when you "
            "solve, by a separate FreeCAD.",
        ],
    ),
    system=MM,
    inputs=Inputs,
    results=Results,
    rules=[
        either(("x_a", "y_a"), "moments_a", "sample"),
        either(("x_b", "y_b"), "moments_b", required=False),
    ],
    calculate=calculate,
    example={
        "x_a": [0, 60, 60, 15, 15, 0],
        "y_a": [0, 0, 10, 10, 40, 40],
        "candidates": [
            {"name": "Plate", "view_1": "0 0; 60 0; 60 30; 0 30"},
            {"name": "Long angle", "view_1": "0 0; 70 0; 70 12; 14 12; 14 38; 0 38"},
            {"name": "Gusset", "view_1": "0 0; 50 0; 50 8; 8 50; 0 50"},
            {"name": "Channel", "view_1": "0 0; 50 0; 50 30; 42 30; 42 8; 8 8; 8 30; 0 30"},
            {"name": "Large angle", "view_1": "0 0; 0 118; -21 118; -21 30; -82 30; -82 0"},
        ],
    },
    headline=("nearest", "distance_i1", "terms_used", "hu_a"),
    verdicts=verdicts,
    plots=plots,
    on_model=OnModel(
        help="Pick a solid or a flat face: the document's other solids, or your further picks, "
        "are ranked and labelled. An edge picked with a solid sets the direction of view. The "
        "ranking can be built as a spreadsheet.",
        take=take,
        check=check,
        draw=draw,
        build=build,
    ),
    slow=slow,
)
