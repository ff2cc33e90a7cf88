"""The dimension graph: surfaces are vertices, dimensions and contacts are edges.

The chain between two surfaces is the path between them, and the direction in which each edge is
walked gives its sign. Source: A. V. Nazaryev and P. Yu. Bochkaryov, "Effective assembly of
high-precision products", Assembling in Mechanical Engineering and Instrument-Making 18(5), 2017.
"""

from collections import defaultdict, deque
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

from ...errors import InputError
from .stackup import Link


class Surface(NamedTuple):
    """A surface with one coordinate x along the chain."""

    part: str
    name: str

    def __str__(self) -> str:
        return f"{self.name} of {self.part}" if self.part else self.name


@dataclass(frozen=True, eq=False)
class Edge:
    """x(end) - x(start) is the link's size, or exactly zero for a contact (no link)."""

    start: Surface
    end: Surface
    link: Link | None = None


class Step(NamedTuple):
    """An edge as a path walks it, from `start` to `end`."""

    edge: Edge
    start: Surface
    end: Surface

    @property
    def sign(self) -> int:
        """+1 along the edge, -1 against it."""
        return 1 if self.start == self.edge.start else -1


class OpenChain(InputError):
    """No path joins the closing surfaces.

    `missing` holds the fewest pairs of surfaces, each on one part, whose dimensions would close
    the chain. It is empty where the parts themselves are not joined.
    """

    def __init__(self, message: str, missing: Iterable[tuple[Surface, Surface]] = ()) -> None:
        super().__init__(message)
        self.missing = list(missing)


_Tree = dict[Surface, Step | None]  # the step by which a search came to each surface


class DimensionGraph:
    """Finds chains among dimensions and contacts."""

    def __init__(self, edges: Iterable[Edge]) -> None:
        self._edges = list(edges)
        self._steps: dict[Surface, list[Step]] = defaultdict(list)
        for edge in self._edges:
            self._steps[edge.start].append(Step(edge, edge.start, edge.end))
            self._steps[edge.end].append(Step(edge, edge.end, edge.start))

    def path(self, start: Surface, end: Surface) -> list[Step]:
        """The steps from start to end, whose signed sum is x(end) - x(start).

        Raises OpenChain if there is no path, and InputError if paths through different links
        exist. Loops away from the path, and loops of contacts alone, do no harm.
        """
        if start == end:
            raise InputError(f"Both ends of the chain are {start}. Choose two different surfaces.")
        tree = self._search(start)
        if end not in tree:
            raise self._open_chain(start, end)
        steps = _steps_to(tree, end)
        if loop := self._rival_loop(tree, steps):
            raise _over_dimensioned(loop)
        return steps

    def joined_surfaces(self, surface: Surface) -> list[Surface]:
        """This surface and all to which a path leads from it."""
        return list(self._search(surface))

    def coordinates(self) -> dict[Surface, float]:
        """Each surface's x at the links' mean sizes, from the first surface joined to it."""
        places: dict[Surface, float] = {}
        for root in self._steps:
            for surface, step in ({} if root in places else self._search(root)).items():
                sizes = (link.ratio * link.mean for link in links_along([step] if step else []))
                places[surface] = places[step.start] + sum(sizes) if step else 0.0
        return places

    def require_no_loop(self) -> None:
        """Refuses a loop anywhere, even one that no chain passes through."""
        forest: _Tree = {}
        for surface in self._steps:
            if surface not in forest:
                forest |= self._search(surface)
        in_forest = {step.edge for step in forest.values() if step}
        for edge in self._edges:
            if edge not in in_forest:
                raise _over_dimensioned(_loop(forest, edge))

    def joined_parts(self, part: str) -> list[str]:
        """This part and all that edges join to it, directly or through other parts."""
        neighbours: dict[str, list[str]] = defaultdict(list)
        for surface, steps in self._steps.items():
            neighbours[surface.part] += [step.end.part for step in steps]
        parts = [part]
        for reached in parts:
            parts += [other for other in dict.fromkeys(neighbours[reached]) if other not in parts]
        return parts

    def _search(self, start: Surface) -> _Tree:
        tree: _Tree = {start: None}
        queue = deque([start])
        while queue:
            for step in self._steps.get(queue.popleft(), ()):
                if step.end not in tree:
                    tree[step.end] = step
                    queue.append(step.end)
        return tree

    def _rival_loop(self, tree: _Tree, path: list[Step]) -> list[Step] | None:
        """A loop with a link in it that offers the path a second way.

        Each edge outside the tree closes one loop. The edges that some path can use are those
        of the loops that share an edge with the path, directly or through other such loops.
        """
        in_tree = {step.edge for step in tree.values() if step}
        loops = [_loop(tree, e) for e in self._edges if e.start in tree and e not in in_tree]
        usable = {step.edge for step in path}
        while met := [loop for loop in loops if any(step.edge in usable for step in loop)]:
            for loop in sorted(met, key=len):
                if links_along(loop):
                    return loop
                usable.update(step.edge for step in loop)
                loops.remove(loop)
        return None

    def _open_chain(self, start: Surface, end: Surface) -> OpenChain:
        opening = f"The chain from {start} to {end} is open"
        if missing := self._missing_dimensions(start, end):
            where = ", and ".join(
                f"between {a.name} and {b.name}" + (f" of {a.part}" if a.part else "")
                for a, b in missing
            )
            return OpenChain(f"{opening}. Add a tolerance {where}.", missing)
        near, far = (", ".join(self.joined_parts(surface.part)) for surface in (start, end))
        return OpenChain(
            f"{opening}: nothing joins {near} to {far}. Bring the parts into contact, or put a "
            "tolerance on the distance between them."
        )

    def _missing_dimensions(self, start: Surface, end: Surface) -> list[tuple[Surface, Surface]]:
        """Search outwards, adding one dimension inside a part in each round."""
        by_part = defaultdict(list)
        for surface in dict.fromkeys([end, *self._steps]):
            by_part[surface.part].append(surface)
        tree = self._search(start)
        reached = list(tree)
        while reached and end not in tree:
            count = len(tree)
            for here in reached:
                for there in by_part.pop(here.part, ()):
                    if there not in tree:
                        tree |= self._search(there)
                        tree[there] = Step(Edge(here, there), here, there)
            reached = list(tree)[count:]
        if end not in tree:
            return []
        known = set(self._edges)
        steps = _steps_to(tree, end)
        return [_whole_crossing(steps, i) for i, s in enumerate(steps) if s.edge not in known]


def links_along(path: Iterable[Step]) -> list[Link]:
    """The links of a path, their ratios signed by the direction in which it walks them."""
    return [
        replace(link, ratio=step.sign * link.ratio) for step in path if (link := step.edge.link)
    ]


def _steps_to(tree: _Tree, surface: Surface) -> list[Step]:
    steps = []
    while step := tree[surface]:
        steps.append(step)
        surface = step.start
    return steps[::-1]


def _loop(tree: _Tree, edge: Edge) -> list[Step]:
    """The loop that an edge outside the tree closes, in walking order."""
    out, back = _steps_to(tree, edge.start), _steps_to(tree, edge.end)
    shared = len(set(out) & set(back))
    home = [Step(step.edge, step.end, step.start) for step in reversed(back[shared:])]
    return [*out[shared:], Step(edge, edge.start, edge.end), *home]


def _whole_crossing(path: list[Step], index: int) -> tuple[Surface, Surface]:
    """From the start of a step to the surface at which the path leaves that part."""
    start, end = path[index].start, path[index].end
    for step in path[index + 1 :]:
        if step.end.part != start.part:
            break
        end = step.end
    return start, end


def _over_dimensioned(loop: list[Step]) -> InputError:
    surfaces = ", ".join(str(step.start) for step in loop)
    links = ", ".join(link.name for link in links_along(loop))
    cure = "Remove one of these tolerances"
    if any(step.edge.link is None for step in loop):
        cure += ", or leave a gap at the contact that does not bear"
    return InputError(
        f"The chain is over-dimensioned: there are two ways through the loop {surfaces}, "
        f"which holds {links}. {cure}."
    )
