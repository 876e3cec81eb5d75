"""An implementation under test, and what it makes of one input."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Protocol

import numpy as np

from ..arrays.edges import as_edge_array
from ..arrays.lattice import Array, as_lattice
from ..core.graph import Graph, ordered_theta_graph, theta_graph
from ..core.network import Router, Run, route
from ..core.orders import low_degree_order, random_order
from ..core.routers import A, spanning_tree
from .checkers.geometry import Geometry
from .checkers.graphs import well_formed
from .checkers.violation import ViolationError
from .inputs.shapes import Pair

Builder = Callable[[list[Pair], int], Any]  # (points, k) → edges, or an object with `.edges`


@dataclass(frozen=True, kw_only=True)
class Implementation:
    """The parts that the suites test. Each defaults to the reference's."""

    name: str = "reference"
    build: Builder = ordered_theta_graph
    build_theta: Builder = theta_graph
    tree: Callable[[Graph], Any] = spanning_tree
    router: Router = A()  # noqa: RUF009 - frozen
    low_degree_order: Callable[[list[Pair], int], Sequence[int]] = low_degree_order
    random_order: Callable[[int], Sequence[int]] = random_order


REFERENCE = Implementation()


class Journey(Protocol):
    @property
    def walk(self) -> Any: ...
    @property
    def delivered(self) -> bool: ...
    @property
    def candidates(self) -> int: ...
    @property
    def work(self) -> int: ...


def edge_array(answer: Any, n: int) -> Array:
    """A builder's answer as sorted, distinct pairs."""
    edges = as_edge_array(getattr(answer, "edges", answer))
    for violation in well_formed(n, edges):
        raise ViolationError(violation)
    return np.unique(edges, axis=0)


class Trial:
    """Everything is computed when a property first asks for it, and then shared."""

    sampled_vertices: Sequence[int] | None = None  # None is all of them
    sampled_sources: Sequence[int] | None = None

    def __init__(
        self,
        implementation: Implementation,
        points: Iterable[Any],
        k: int,
        messages: Sequence[tuple[int, int]],
    ) -> None:
        self.implementation, self.k, self.messages = implementation, k, messages
        self.geometry = Geometry(as_lattice(points), k)
        self.n = self.geometry.n

    def moved(self, points: Iterable[Any]) -> "Trial":
        """The same implementation and messages, on other points."""
        return Trial(self.implementation, points, self.k, self.messages)

    @cached_property
    def points(self) -> list[Pair]:
        return [(x, y) for x, y in self.geometry.xy.tolist()]

    @cached_property
    def edges(self) -> Array:
        return edge_array(self.implementation.build(list(self.points), self.k), self.n)

    @cached_property
    def theta_edges(self) -> Array:
        return edge_array(self.implementation.build_theta(list(self.points), self.k), self.n)

    def graph_of(self, edges: Array) -> Graph:
        return Graph(self.k, tuple(self.points), tuple((u, v) for u, v in edges.tolist()))

    @cached_property
    def graph(self) -> Graph:
        return self.graph_of(self.edges)

    @cached_property
    def tree(self) -> Array:
        return edge_array(self.implementation.tree(self.graph), self.n)

    @cached_property
    def runs(self) -> list[Run]:
        """One run through the network for each message."""
        router, limit = self.implementation.router, 6 * self.n + 10
        return [route(self.graph, router, s, t, max_hops=limit) for s, t in self.messages]

    @cached_property
    def journeys(self) -> Sequence[Journey]:
        """The same walks, for the properties that need no network."""
        return self.runs
