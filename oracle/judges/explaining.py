"""Why the definition has an edge, or lacks it."""

from typing import NamedTuple

import numpy as np

from ...arrays.graph_kinds import GraphKind
from ...arrays.lattice import Array
from ...properties.checkers.geometry import geometry_for
from .reference import ReferenceAnswers


class Pick(NamedTuple):
    """The vertex that an apex joins itself to in one of its cones."""

    apex: int
    cone: int
    closest: int | None  # None in a cone that makes no edges


class Explanation(NamedTuple):
    is_edge: bool
    picks: list[Pick]  # of the ends that make the edge, or else of those that could have
    text: str


class Explainer:
    """`numbers` are what to call the vertices, if not by their insertion order."""

    def __init__(
        self, reference: ReferenceAnswers, kind: GraphKind, numbers: Array | None = None
    ) -> None:
        self._kind = kind
        self._numbers = range(reference.n) if numbers is None else numbers
        self._edges = reference.graph(kind).edges
        self._geometry = geometry_for(kind, reference.points, reference.case.k, reference.turn)

    def explain(self, u: int, v: int) -> Explanation:
        earlier, later = sorted((u, v))
        if not self._kind.is_built_in:
            is_edge = [earlier, later] in self._edges.tolist()
            ends = "at least one of its ends" if is_edge else "neither end"
            return Explanation(is_edge, [], f"by the function {self._kind.name}, {ends} makes it")
        picks = [self._pick(later, earlier)]
        if not self._kind.is_ordered:
            picks.append(self._pick(earlier, later))
        makers = [pick for pick in picks if {pick.apex, pick.closest} == {u, v}]
        picks = makers or picks
        return Explanation(bool(makers), picks, ", and ".join(map(self._describe, picks)))

    def _pick(self, apex: int, other: int) -> Pick:
        """A pick is one of the definition's edges, so only those are searched."""
        cone = int(self._geometry.cones(apex, [other])[0])
        if not self._kind.makes_edges_in(cone):
            return Pick(apex, cone, None)
        earlier, later = self._edges.T
        among = np.append(earlier[later == apex], other)
        if not self._kind.is_ordered:
            among = np.append(among, later[earlier == apex])
        return Pick(apex, cone, self._geometry.closest(apex, np.unique(among))[cone])

    def _describe(self, pick: Pick) -> str:
        place = f"cone {pick.cone} of vertex {self._numbers[pick.apex]}"
        if pick.closest is None:
            return f"{place} makes no edges"
        closest = "nearest" if self._kind.by_distance else "closest"
        vertex = "earlier vertex" if self._kind.is_ordered else "vertex"
        return f"the {closest} {vertex} in {place} is {self._numbers[pick.closest]}"
