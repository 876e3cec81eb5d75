"""The game between a router and a family of graphs with one source and one target.

A deterministic router acts on the target and on the views that it has met. So it walks alike in
all graphs that have shown it the same views, whatever its memory, and the least length that it can
guarantee is a minimax over its vertex and the graphs that are still possible.
"""

import heapq
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from ...core.errors import InputError
from ...core.graph import Graph
from ...core.view import View, view_at
from .violation import Violation
from .walks import delivers

MAX_GRAPHS = 64
MAX_STEPS = 2_000_000
_FRACTION_BITS = 128  # lengths are whole multiples of 2**-_FRACTION_BITS, rounded down

Walk = tuple[int, ...]
_Possible = tuple[int, ...]  # graphs, by their place in the family


class _Plan(NamedTuple):
    """What to do until the target, or a vertex that tells some possible graphs apart."""

    guaranteed: int  # the length all the way to the target, in the worst graph
    path: Walk


class Game:
    """On graphs with integer points, which all have the same source and the same target."""

    def __init__(self, graphs: Sequence[Graph], source: int, target: int, locality: int) -> None:
        if len(graphs) > MAX_GRAPHS:
            raise InputError(f"{len(graphs):,} graphs are past the limit of {MAX_GRAPHS}")
        self._graphs = graphs
        self._source = source
        self._target = target
        self._locality = locality
        self._view_numbers: dict[View, int] = {}
        self._number_at: dict[tuple[int, int], int] = {}
        self._plans: dict[tuple[int, _Possible], _Plan] = {}
        self._steps = 0

    def value(self) -> Fraction:
        """A lower bound on every router's ratio. Raises InputError after MAX_STEPS steps.

        Shorter edges never raise a minimax of lengths, so rounding them down is safe.
        """
        every = tuple(range(len(self._graphs)))
        return self._over_distance(self._on_arrival(self._source, every))

    def best_walks(self) -> list[Walk]:
        """The walk in each graph of a router that attains the value."""
        return [self._best_walk(graph) for graph in range(len(self._graphs))]

    def ratio(self, graph: int, walk: Sequence[int]) -> Fraction:
        """A walk's length over |st|, rounded as the value is."""
        return self._over_distance(sum(self._length(graph, u, v) for u, v in pairwise(walk)))

    def one_router_takes(self, walks: Sequence[Sequence[int]]) -> Iterator[Violation]:
        """The walks, one for each graph, deliver, and part only after views that differ."""
        hop_after: dict[tuple[int, int], int] = {}
        histories: dict[tuple[int, int], int] = {}  # numbered, from the last one and one more view
        for graph, walk in enumerate(walks):
            if not walk or not all(0 <= u < self._graphs[graph].n for u in walk):
                yield Violation(f"the walk is not in graph {graph}")
                return
            yield from delivers(self._graphs[graph].edges, walk, self._source, self._target)
            history = -1
            for u, v in pairwise(walk):
                seen = history, self._view(graph, u)
                history = histories.setdefault(seen, len(histories))
                if hop_after.setdefault(seen, v) != v:
                    yield Violation(f"two walks part at {u}, where their graphs look alike", (u,))

    def _best_walk(self, graph: int) -> Walk:
        walk = (self._source,)
        possible = tuple(range(len(self._graphs)))
        while walk[-1] != self._target:
            possible = next(part for part in self._parts(walk[-1], possible) if graph in part)
            walk += self._plan(walk[-1], possible).path[1:]
        return walk

    def _on_arrival(self, u: int, possible: _Possible) -> int:
        """The length that can be guaranteed from u, before its view is known."""
        if u == self._target:
            return 0
        return max(self._plan(u, part).guaranteed for part in self._parts(u, possible))

    def _plan(self, start: int, possible: _Possible) -> _Plan:
        """The best plan from a vertex that has one view in all the possible graphs."""
        if (start, possible) not in self._plans:
            best = None
            for length, path in self._ways_to_learn(start, possible):
                if best is not None and length >= best.guaranteed:
                    break
                guaranteed = length + self._on_arrival(path[-1], possible)
                if best is None or guaranteed < best.guaranteed:
                    best = _Plan(guaranteed, path)
            if best is None:
                raise InputError("no path joins the source to the target")
            self._plans[start, possible] = best
        return self._plans[start, possible]

    def _ways_to_learn(self, start: int, possible: _Possible) -> Iterator[tuple[int, Walk]]:
        """Shortest paths, with their lengths, that end at the target or at the first telling view.

        This is Dijkstra's algorithm. Up to their ends, the paths are the same in all the graphs.
        """
        graph = possible[0]
        queue: list[tuple[int, Walk]] = [(0, (start,))]
        settled: set[int] = set()
        while queue:
            self._count_step()
            length, path = heapq.heappop(queue)
            u = path[-1]
            if u in settled:
                continue
            settled.add(u)
            if u == self._target or len(self._parts(u, possible)) > 1:
                yield length, path
                continue
            for v in self._graphs[graph].neighbours[u]:
                if v not in settled:
                    heapq.heappush(queue, (length + self._length(graph, u, v), (*path, v)))

    def _parts(self, u: int, possible: _Possible) -> list[_Possible]:
        """The possible graphs, grouped by their view at u."""
        by_view: defaultdict[int, list[int]] = defaultdict(list)
        for graph in possible:
            by_view[self._view(graph, u)].append(graph)
        return [tuple(part) for part in by_view.values()]

    def _view(self, graph: int, u: int) -> int:
        """A number that equal views share: those with the same orders, points and edges."""
        if (graph, u) not in self._number_at:
            view = view_at(self._graphs[graph], u, self._locality)
            numbers = self._view_numbers
            self._number_at[graph, u] = numbers.setdefault(view, len(numbers))
        return self._number_at[graph, u]

    def _length(self, graph: int, u: int, v: int) -> int:
        (ux, uy), (vx, vy) = self._graphs[graph].points[u], self._graphs[graph].points[v]
        return math.isqrt(int((ux - vx) ** 2 + (uy - vy) ** 2) << (2 * _FRACTION_BITS))

    def _over_distance(self, length: int) -> Fraction:
        distance_ceiling = self._length(0, self._source, self._target) + 1
        return max(Fraction(1), Fraction(length, distance_ceiling))

    def _count_step(self) -> None:
        self._steps += 1
        if self._steps > MAX_STEPS:
            raise InputError(
                f"the game is past the limit of {MAX_STEPS:,} steps. Use fewer graphs."
            )
