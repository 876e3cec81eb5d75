"""Why the definition has an edge, or lacks it."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from ...arrays.graph_kinds import HALF_THETA6_CONES
from ...arrays.lattice import Array
from ...properties.checkers.geometry import Geometry
from .question import Question


class Pick(NamedTuple):
    """The vertex that an apex joins itself to in one of its cones."""

    apex: int
    cone: int
    closest: int | None  # None in a cone that makes no edges


class Explainer:
    def __init__(self, question: Question) -> None:
        self._numbers = question.numbers
        self._graph = question.setting.graph
        self._geometry = Geometry(question.points, question.setting.k, question.setting.turn)

    def picks(self, u: int, v: int, edges: Array) -> list[Pick]:
        """The pick towards the other end, of each end that could make the edge.

        `edges` are the definition's. A pick is one of them, so only those are searched.
        """
        earlier, later = sorted((u, v))
        picks = [self._pick(later, earlier, edges)]
        if self._graph != "ordered":
            picks.append(self._pick(earlier, later, edges))
        return picks

    def _pick(self, apex: int, other: int, edges: Array) -> Pick:
        cone = int(self._geometry.cones(apex, [other])[0])
        if self._graph == "half-theta6" and cone not in HALF_THETA6_CONES:
            return Pick(apex, cone, None)
        among = np.append(edges[edges[:, 1] == apex, 0], other)
        if self._graph != "ordered":
            among = np.append(among, edges[edges[:, 0] == apex, 1])
        return Pick(apex, cone, self._geometry.closest(apex, np.unique(among))[cone])

    def describe(self, picks: Collection[Pick]) -> str:
        noun = "earlier vertex" if self._graph == "ordered" else "vertex"
        clauses = []
        for apex, cone, closest in picks:
            place = f"cone {cone} of vertex {self._numbers[apex]}"
            if closest is None:
                clauses.append(f"{place} makes no edges")
            else:
                clauses.append(f"the closest {noun} in {place} is {self._numbers[closest]}")
        return ", and ".join(clauses)
