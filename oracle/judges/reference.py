"""The reference's answers to one case, which a subject's answers are judged against."""

from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import Self

import numpy as np

from ...api.building import FAST_ABOVE, build, some_degeneracy
from ...api.theta_graph import ThetaGraph
from ...arrays.graph_kinds import ORDERED, GraphKind
from ...arrays.lattice import Array, Lattice, as_lattice
from ...core.cones import DEFAULT_CONES, Cones, turn_of
from ...properties.inputs.case import Case
from ...properties.inputs.shapes import nudged
from ..cases.closest import certain_edges, certain_parents
from ..cases.tiers import is_degenerate
from ..protocol import Tier
from .degeneracies import Readings

_MANY_POINTS = 1000  # past this, converting through an array is faster


class ReferenceAnswers:
    """Each answer is computed on first use. With `exact`, no other answer is right."""

    def __init__(
        self, case: Case, *, exact: bool, degenerate: bool, cones: Cones = DEFAULT_CONES
    ) -> None:
        self.case = case
        self.cones: Cones = cones
        self.turn = turn_of(cones, case.k)
        self.n = len(case.points)
        self.exact = exact
        self._is_degenerate = degenerate
        self.readings_were_sampled = False  # set by a judge that could not check every vertex
        self._graphs: dict[GraphKind, ThetaGraph] = {}
        self._built_in_doubles: set[GraphKind] = set()
        self._readings: dict[GraphKind, Readings] = {}
        self._stretches: dict[GraphKind, Array] = {}

    @classmethod
    def in_tier(cls, case: Case, tier: Tier, *, exact: bool, cones: Cones = DEFAULT_CONES) -> Self:
        return cls(case, exact=exact, degenerate=is_degenerate(case, tier, cones), cones=cones)

    def for_message(self, source: int, target: int) -> Self:
        """The answers for another message on the same points. The two share their graphs."""
        if (source, target) == (self.case.source, self.case.target):
            return self
        other = copy(self)
        other.case = replace(self.case, source=source, target=target)
        vars(other).pop("walk", None)
        return other

    @cached_property
    def points(self) -> Lattice:
        if self.n > _MANY_POINTS:
            return as_lattice(np.array(self.case.points))
        return as_lattice(self.case.points)

    @property
    def _whole_points(self) -> list[tuple[int, int]]:
        """Scaled to integers, which changes no graph. A user's file may have fractions."""
        return [(x, y) for x, y in self.points.xy.tolist()]

    def graph(self, kind: GraphKind = ORDERED) -> ThetaGraph:
        if kind not in self._graphs:
            self._graphs[kind] = self._build(kind)
        return self._graphs[kind]

    def _build(self, kind: GraphKind) -> ThetaGraph:
        k = self.case.k
        if self.n <= FAST_ABOVE and kind.edge_cones is None and kind.is_built_in:
            edges = certain_edges(
                self._whole_points,
                k,
                self.turn,
                ordered=kind.is_ordered,
                by_distance=kind.by_distance,
            )
            if edges is not None:
                self._built_in_doubles.add(kind)
                return ThetaGraph(k, kind.name, self.points, edges, cones=self.cones)
        return build(self.points, k, graph=kind, cones=self.cones)

    def stretches(self, kind: GraphKind) -> Array:
        """At [u, v], the length of a shortest path over the distance. It takes cubic time."""
        if kind not in self._stretches:
            self._stretches[kind] = _stretches(self.graph(kind))
        return self._stretches[kind]

    def allows_other_readings(self, kind: GraphKind) -> bool:
        """A tier says nothing of equal distances. Where doubles built the graph, there are none."""
        if self.exact:
            return False
        if self._is_degenerate or not kind.by_distance:
            return self._is_degenerate
        self.graph(kind)
        return kind not in self._built_in_doubles

    def has_one_reading(self, kind: GraphKind) -> bool:
        """Whether it is known to have no degeneracy. A large case is only assumed to have some."""
        if kind is ORDERED:
            return some_degeneracy(self.points, self.case.k, self.cones) is None
        return not kind.by_distance and nudged(self.case.points) == list(self.case.points)

    def opposite_reading(self, kind: GraphKind) -> ThetaGraph | None:
        """The graph if each boundary and each tie goes the other way: that of a mirror image."""
        if kind.edge_cones is not None and self.cones.startswith("boundary"):
            return None  # a mirror would swap the cones that make edges with the others
        mirror = [1, -1] if self.cones.endswith("right") else [-1, 1]
        mirrored = Lattice(self.points.xy * np.array(mirror))
        return build(mirrored, self.case.k, graph=kind.name, cones=self.cones)

    @cached_property
    def parents(self) -> list[int]:
        """The parents in T of vertices 1 to n - 1."""
        graph = self.graph()
        if ORDERED in self._built_in_doubles:
            return certain_parents(self._whole_points, self.case.k, self.turn, graph.edges)
        return graph.tree[:, 0].tolist()

    @cached_property
    def walk(self) -> list[int]:
        """A's walk from the case's source to its target."""
        return self.graph().route(self.case.source, self.case.target).vertices.tolist()

    def readings(self, kind: GraphKind) -> Readings:
        if kind not in self._readings:
            self._readings[kind] = Readings(kind, self.points, self.case.k, self.turn)
        return self._readings[kind]


def _stretches(graph: ThetaGraph) -> Array:
    """By Floyd and Warshall. To load SciPy would take longer than all these searches of a run."""
    distances = graph.lengths(*np.divmod(np.arange(graph.n**2), graph.n)).reshape(graph.n, -1)
    us, vs = graph.edges.T
    paths = np.full_like(distances, np.inf)
    paths[us, vs] = paths[vs, us] = distances[us, vs]
    for via in range(graph.n):
        np.minimum(paths, paths[:, via, None] + paths[via], out=paths)
    np.fill_diagonal(distances, np.inf)
    np.fill_diagonal(paths, 0)
    return paths / distances
