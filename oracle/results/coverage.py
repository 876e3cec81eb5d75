"""How far the answers that were judged right reach."""

import math
from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise
from typing import Self

import msgspec
import numpy as np

from ...api.theta_graph import ThetaGraph
from ...arrays.graph_kinds import GraphKind
from ...properties.inputs.shapes import Pair, largest_coordinate
from ..cases.climb import MAX_ORDINARY_POINTS
from ..judges.operations import Operation, Right
from ..judges.reference import ReferenceAnswers


class Reach(msgspec.Struct, frozen=True):
    """Each maximum stands alone: the most points need not have come with every k."""

    k: list[int] = []
    max_points: int = 0
    max_coordinate: int = 0  # in magnitude
    max_degree: int = 0  # for a router, of a vertex that a message left
    max_hops: int = 0  # of one walk
    max_stretch: float = 0  # of the graph, between the ends of a message, on few points

    def with_walks(
        self, reference: ReferenceAnswers, kind: GraphKind, walks: Sequence[list[int]]
    ) -> Self:
        walks = [walk for walk in walks if walk[0] != walk[-1]]
        if not walks:
            return self
        graph = reference.graph(kind)
        left = [v for walk in walks for v in walk[:-1]]
        stretch = self.max_stretch
        for walk in walks if reference.n <= MAX_ORDINARY_POINTS else ():
            if _ratio_without_loops(reference.case.points, walk) > stretch:  # spares a search
                stretch = max(stretch, float(reference.stretches(kind)[walk[0], walk[-1]]), 1.0)
        return msgspec.structs.replace(
            self,
            max_degree=max(self.max_degree, int(_degrees(graph)[left].max())),
            max_hops=max(self.max_hops, max(map(len, walks)) - 1),
            max_stretch=stretch,
        )


_PHRASES = {
    "max_points": "up to {} points",
    "max_coordinate": "coordinates up to {}",
    "max_degree": "degree up to {}",
    "max_hops": "walks of up to {} hops",
    "max_stretch": "stretch up to {}",
}


class Covered(Reach, frozen=True):
    """The reach of all operations together, and of each. Its fields are those of --json."""

    ops: dict[str, Reach] = {}
    cut_short: bool = False  # large cases were left out, for lack of time

    def text(self) -> str:
        if not self.ops:
            return "nothing covered"
        parts = [f"k = {as_ranges(self.k)}"]
        parts += [phrase + self._lower(maximum) for maximum, phrase in maxima(self).items()]
        for label, reach in self.ops.items():
            if reach.k != self.k:
                parts.append(f"{label} only for k = {as_ranges(reach.k)}")
        if self.cut_short:
            parts.append("cut short by time")
        return "; ".join(parts)

    def _lower(self, maximum: str) -> str:
        """The operations that fall short of the whole run's maximum. A builder has no walks."""
        whole = _figure(self, maximum)
        short = [
            f"{label}: {_figure(reach, maximum)}"
            for label, reach in self.ops.items()
            if maximum in maxima(reach) and _figure(reach, maximum) != whole
        ]
        return f" [{', '.join(short)}]" if short else ""


def maxima(reach: Reach) -> dict[str, str]:
    """Those that it has, in words, by the name of the field."""
    return {
        maximum: phrase.format(_figure(reach, maximum))
        for maximum, phrase in _PHRASES.items()
        if getattr(reach, maximum) > 0
    }


def _figure(reach: Reach, maximum: str) -> str:
    """A stretch is rounded down, since more was not shown."""
    value = getattr(reach, maximum)
    if isinstance(value, int) or value >= 100:
        return f"{math.floor(value):,}"
    return f"{math.floor(100 * value) / 100:.2f}"


class Coverage:
    """Collects the cases that each operation answered right."""

    def __init__(self) -> None:
        self._reach: dict[Operation, Reach] = {}

    def add(self, operation: Operation, reference: ReferenceAnswers, right: Right) -> None:
        case, graph = reference.case, reference.graph(operation.graph)
        degree = int(_degrees(graph).max()) if operation.op == "build" else 0
        self.extend(operation, Reach([case.k], graph.n, largest_coordinate(case.points), degree))
        self._reach[operation] = self.reach(operation).with_walks(
            reference, operation.graph, right.walks
        )

    def extend(self, operation: Operation, reach: Reach) -> None:
        self._reach[operation] = _union([self.reach(operation), reach])

    def reach(self, operation: Operation) -> Reach:
        return self._reach.get(operation, Reach())

    def covered(self, *, cut_short: bool) -> Covered:
        whole = _union([Reach(), *self._reach.values()])
        ops = {operation.label: reach for operation, reach in self._reach.items()}
        return Covered(**msgspec.structs.asdict(whole), ops=ops, cut_short=cut_short)


def _union(reaches: list[Reach]) -> Reach:
    greatest = {name: max(getattr(reach, name) for reach in reaches) for name in _PHRASES}
    return Reach(sorted(set().union(*(reach.k for reach in reaches))), **greatest)


def _degrees(graph: ThetaGraph) -> np.ndarray:
    return np.bincount(graph.edges.ravel(), minlength=graph.n)


def _ratio_without_loops(points: Sequence[Pair], walk: list[int]) -> float:
    """An upper bound on the stretch between the walk's ends."""
    last_exit = dict(pairwise(walk))
    u, target = walk[0], walk[-1]
    length = 0.0
    while u != target:
        length += math.dist(points[u], points[last_exit[u]])
        u = last_exit[u]
    return length / math.dist(points[walk[0]], points[target])


def as_ranges(numbers: Iterable[int]) -> str:
    """The numbers as -k takes them, such as 2..13,16."""
    parts = []
    for _, places in groupby(enumerate(sorted(numbers)), lambda place: place[1] - place[0]):
        run = [number for _, number in places]
        parts.append(str(run[0]) if len(run) == 1 else f"{run[0]}..{run[-1]}")
    return ",".join(parts)
