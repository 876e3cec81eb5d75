"""The reference's answers to one case, which a subject's answers are judged against."""

from functools import cached_property
from typing import Self

import numpy as np

from ...api.building import FAST_ABOVE, build
from ...api.theta_graph import ThetaGraph
from ...arrays.lattice import Lattice, as_lattice
from ...core.cones import DEFAULT_CONES, Cones, turn_of
from ...properties.inputs.case import Case
from ..cases.closest import certain_edges, certain_parents
from ..cases.tiers import is_degenerate
from ..protocol import GraphKind, Tier
from .degeneracies import Readings

_FEW_POINTS = 8  # up to this, the reference is as quick as arrays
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
        self.allows_other_readings = degenerate and not exact
        self.readings_were_sampled = False  # set by a judge that could not check every vertex
        self._graphs: dict[GraphKind, ThetaGraph] = {}
        self._built_in_doubles: set[GraphKind] = set()

    @classmethod
    def in_tier(cls, case: Case, tier: Tier, *, exact: bool, cones: Cones = DEFAULT_CONES) -> Self:
        return cls(case, exact=exact, degenerate=is_degenerate(case, tier, cones), cones=cones)

    @cached_property
    def points(self) -> Lattice:
        if self.n > _MANY_POINTS:
            return as_lattice(np.array(self.case.points))
        return as_lattice(self.case.points)

    def graph(self, kind: GraphKind = "ordered") -> ThetaGraph:
        if kind not in self._graphs:
            self._graphs[kind] = self._build(kind)
        return self._graphs[kind]

    def _build(self, kind: GraphKind) -> ThetaGraph:
        k = self.case.k
        is_medium = _FEW_POINTS < self.n <= FAST_ABOVE
        if is_medium and kind in ("ordered", "theta"):
            edges = certain_edges(self.case.points, k, self.turn, ordered=kind == "ordered")
            if edges is not None:
                self._built_in_doubles.add(kind)
                return ThetaGraph(k, kind, self.points, edges, cones=self.cones)
        return build(self.points, k, graph=kind, cones=self.cones)

    @cached_property
    def parents(self) -> list[int]:
        """The parents in T of vertices 1 to n - 1."""
        graph = self.graph()
        if "ordered" in self._built_in_doubles:
            return certain_parents(self.case.points, self.case.k, self.turn, graph.edges)
        return graph.tree[:, 0].tolist()

    @cached_property
    def walk(self) -> list[int]:
        """A's walk from the case's source to its target."""
        return self.graph().route(self.case.source, self.case.target).vertices.tolist()

    @cached_property
    def readings(self) -> Readings:
        return Readings(self.points, self.case.k, self.turn)
