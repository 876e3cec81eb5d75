"""One record for each kind of graph. Files and flags hold its name, and code takes the record."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any, Literal

from ..core.cones import DEFAULT_CONES, Cones, turn_of
from ..core.errors import InputError
from ..core.graph import Graph, closest_in_cones
from ..core.points import Point, as_points, at_least, integer_points
from ..core.predicates import cone
from .bounds import Rows, half_theta6_rows, no_rows, ordered_rows, theta_rows
from .nearest import nearest_in_cones

KindName = Literal["ordered", "theta", "half-theta6", "yao", "ordered-yao"]

_MAX_YAO_POINTS = 20_000  # the worst case of their builder is quadratic


@dataclass(frozen=True, kw_only=True, eq=False)
class GraphKind:
    """Each vertex makes an edge to the closest of its rivals in each cone. This says how."""

    name: KindName  # or, for a user's kind, that of its function
    title: str
    summary: str
    is_ordered: bool = False  # a vertex's rivals are the earlier vertices, and not all
    by_distance: bool = False  # the closest has the least distance, and not the least depth
    edge_cones: tuple[int, ...] | None = None  # those that make edges, if not all do
    only_k: int | None = None
    max_points: int | None = None  # if that is below the limit for every graph
    router: str  # the name of the built-in router that is made for it
    least_k_routed: int = 2  # from here on, that router delivers
    stretch_unbounded_up_to: int = 0  # the greatest k for which the paper's tables say so
    bounds: Callable[[int, str | None], Rows] = no_rows  # for k and a router
    base: KindName | None = None  # of a user's kind: the graph that its rule reads
    # What a solver may assume. Each is off unless it is known of the kind.
    ignores_order: bool = False  # numbering the points otherwise gives the same graph
    keeps_edges_on_deletion: bool = False  # between the other points: the small-model rule
    has_potentials: bool = False  # so that induction bounds the lengths of its paths

    def __repr__(self) -> str:
        return f"<{self.title}>"

    @property
    def is_built_in(self) -> bool:
        return self.name in KINDS

    @property
    def turn_period(self) -> int:
        """The least turn of the cones, in quarter-cones, that leaves the graph as it is."""
        if self.edge_cones is None:
            return 4
        return 4 * (self.edge_cones[1] - self.edge_cones[0])

    def allows(self, k: int, n: int = 1) -> bool:
        return self.only_k in (None, k) and (self.max_points is None or n <= self.max_points)

    def require(self, k: int, n: int = 1) -> None:
        """Raises InputError unless we build this graph with k cones on n points."""
        if not self.allows(k):
            cones = self.only_k
            raise InputError(f"the {self.title} has {cones} cones, so k must be {cones}, not {k}")
        if not self.allows(k, n):
            raise InputError(
                f"{n:,} points are past the limit of {self.max_points:,} for the {self.title}"
            )

    def makes_edges_in(self, cone: int) -> bool:
        return self.edge_cones is None or cone in self.edge_cones

    def chosen_by(
        self, points: Sequence[Point], u: int, among: Iterable[int], k: int, turn: int
    ) -> list[int]:
        """The vertices that u makes its edges to, if `among` are all the other vertices."""
        rivals = [v for v in among if v < u] if self.is_ordered else among
        choose = nearest_in_cones if self.by_distance else closest_in_cones
        chosen = choose(points, u, rivals, k, turn)
        if self.edge_cones is None:
            return chosen
        return [v for v in chosen if cone(points[u], points[v], k, turn) in self.edge_cones]

    def reference_graph(self, points: Iterable[Any], k: int, cones: Cones = DEFAULT_CONES) -> Graph:
        """The graph, straight from its definition, in O(n²). Raises InputError on bad input."""
        k = at_least(2, "k", k)
        given = as_points(points)
        self.require(k, len(given))
        scaled = integer_points(given)
        turn = turn_of(cones, k)
        vertices = range(len(given))
        edges = {
            (min(u, v), max(u, v))
            for u in vertices
            for v in self.chosen_by(scaled, u, vertices, k, turn)
        }
        return Graph(k, given, tuple(sorted(edges)), cones)


ORDERED = GraphKind(
    name="ordered",
    title="ordered Θ-graph",
    summary="The closest earlier vertex in each cone",
    is_ordered=True,
    router="a",
    stretch_unbounded_up_to=6,
    bounds=ordered_rows,
    keeps_edges_on_deletion=True,
    has_potentials=True,
)
THETA = GraphKind(
    name="theta",
    title="plain Θ-graph",
    summary="The closest vertex in each cone",
    router="theta",
    least_k_routed=6,
    stretch_unbounded_up_to=3,
    bounds=theta_rows,
    ignores_order=True,
    keeps_edges_on_deletion=True,
    has_potentials=True,
)
HALF_THETA6 = GraphKind(
    name="half-theta6",
    title="half-Θ₆ graph",
    summary="The closest vertex in cones 0, 2 and 4 of 6",
    edge_cones=(0, 2, 4),
    only_k=6,
    router="half-theta6",
    bounds=half_theta6_rows,
    ignores_order=True,
    keeps_edges_on_deletion=True,
    has_potentials=True,
)
YAO = GraphKind(
    name="yao",
    title="Yao graph",
    summary="The nearest vertex in each cone, by distance",
    by_distance=True,
    max_points=_MAX_YAO_POINTS,
    router="yao",
    least_k_routed=6,
    ignores_order=True,
    keeps_edges_on_deletion=True,
    has_potentials=True,
)
ORDERED_YAO = GraphKind(
    name="ordered-yao",
    title="ordered Yao graph",
    summary="The nearest earlier vertex in each cone, by distance",
    is_ordered=True,
    by_distance=True,
    max_points=_MAX_YAO_POINTS,
    router="predecessor",
    keeps_edges_on_deletion=True,
    has_potentials=True,
)
KINDS: Mapping[str, GraphKind] = MappingProxyType(
    {kind.name: kind for kind in (ORDERED, THETA, HALF_THETA6, YAO, ORDERED_YAO)}
)
