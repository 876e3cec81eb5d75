"""Questions about a graph, and trees of them, as formulas over the primitive questions."""

import time
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from ...arrays.graph_kinds import KINDS, GraphKind
from ..encoding.terms import Term, all_of, any_of, at_most, both, either, no
from .exploring import FAILS, HOLDS, Branch, OutOfTime
from .questions import Question, length_of, simple_paths
from .relaxation import PRIMITIVE, Relaxation


def failing(branches: Mapping[int, Branch], answer: Callable[[Question], Term]) -> dict[int, Term]:
    """For each node, the term that says that the answers lead from it to a failure."""
    fails: dict[int, Term] = {HOLDS: False, FAILS: True}
    for number, (question, if_yes, if_no) in branches.items():
        yes = answer(question)
        if if_yes == FAILS:  # so that the answer to the question is not needed where both fail
            fails[number] = either(yes, fails[if_no])
        elif if_no == FAILS:
            fails[number] = either(no(yes), fails[if_yes])
        else:
            fails[number] = either(both(yes, fails[if_yes]), both(no(yes), fails[if_no]))
    return fails


class RuleTrees(NamedTuple):
    """The rule of a user's kind, on some number of points. Its questions are about the base."""

    branches: Mapping[int, Branch]
    makes: Mapping[tuple[int, int], int]  # each holds if u makes an edge to v
    ends: Sequence[int]  # each holds if the rule gives a truth value


class SymbolicGraph:
    """One kind of graph on symbolic points. Each public method is named as its question."""

    def __init__(
        self, points: Relaxation, kind: GraphKind, deadline: float, rule: RuleTrees | None = None
    ) -> None:
        self._points = points
        self._kind = kind
        self._deadline = deadline
        self._vertices = range(points.n)
        self._cones = range(points.k)
        self.answer = cache(self._answer)
        self._reach = cache(self._make_reach)
        self._made_by_the_rule: dict[tuple[int, int], Term] = {}
        self.failures_of_the_rule: list[Term] = []
        if kind.base is not None:
            assert rule is not None
            fails = failing(rule.branches, SymbolicGraph(points, KINDS[kind.base], deadline).answer)
            self._made_by_the_rule = {pair: no(fails[tree]) for pair, tree in rule.makes.items()}
            self.failures_of_the_rule = [fails[tree] for tree in rule.ends]

    def _answer(self, question: Question) -> Term:
        """Raises OutOfTime."""
        if time.monotonic() > self._deadline:
            raise OutOfTime
        if question.name in PRIMITIVE:
            return self._points.flag(question)
        details = () if question.detail is None else (question.detail,)
        return getattr(self, question.name)(*question.vertices, *details)

    def _others(self, *vertices: int) -> list[int]:
        return [v for v in self._vertices if v not in vertices]

    def _is_shorter(self, path: tuple[int, ...], other: tuple[int, ...]) -> Term:
        excess = length_of(other) - length_of(path)
        return self.answer(Question("is_positive", detail=excess.sorted_terms))

    def _is_closer(self, u: int, v: int, w: int, cone: int) -> Term:
        """For v and w in this cone of u."""
        if not self._kind.by_distance:
            return self._points.ahead(4 * cone, v, w)
        # On one circle, the counter-clockwise point is to the left of the other.
        wins_a_tie = self._points.ahead(4 * cone + self._points.k, v, w)
        is_no_farther = no(self._is_shorter((u, w), (u, v)))
        return either(self._is_shorter((u, v), (u, w)), both(is_no_farther, wins_a_tie))

    def made(self, u: int, v: int) -> Term:
        if not self._kind.is_built_in:
            return self._made_by_the_rule[u, v]
        if self._kind.is_ordered and u < v:
            return False
        rivals = [w for w in self._others(u, v) if w < u or not self._kind.is_ordered]

        def is_closest_in(cone: int) -> Term:
            hides = (both(self.in_cone(u, w, cone), self._is_closer(u, w, v, cone)) for w in rivals)
            return both(self.in_cone(u, v, cone), no(any_of(hides)))

        return any_of(map(is_closest_in, filter(self._kind.makes_edges_in, self._cones)))

    def edge(self, u: int, v: int) -> Term:
        return either(self.answer(Question("made", (u, v))), self.answer(Question("made", (v, u))))

    def has_degree(self, u: int, degree: int) -> Term:
        edges = [self.edge(u, v) for v in self._others(u)]
        return both(at_most(degree, edges), degree == 0 or no(at_most(degree - 1, edges)))

    def in_cone(self, u: int, v: int, cone: int) -> Term:
        return self._points.in_cone(u, v, cone)

    def in_triangle(self, u: int, v: int, w: int) -> Term:
        return any_of(
            both(self.in_cone(u, v, i), self.in_cone(u, w, i), self._points.ahead(4 * i, w, v))
            for i in self._cones
        )

    def _leads(self, u: int, v: int, directed: bool) -> Term:
        return self.answer(Question("made" if directed else "edge", (u, v)))

    def _make_reach(self, u: int, hops: int, directed: bool) -> list[Term]:
        """For each vertex, whether it is within so many hops of u."""
        if hops == 0:
            return [v == u for v in self._vertices]
        before = self._reach(u, hops - 1, directed)

        def is_reached(v: int) -> Term:
            last_hops = (both(before[w], self._leads(w, v, directed)) for w in self._others(v))
            return either(before[v], *last_hops)

        return [is_reached(v) for v in self._vertices]

    def within_hops(self, u: int, v: int, hops: int) -> Term:
        return self._reach(u, hops, False)[v]

    def within_directed_hops(self, u: int, v: int, hops: int) -> Term:
        return self._reach(u, hops, True)[v]

    def connected(self) -> Term:
        return all_of(self._reach(0, self._points.n - 1, False))

    def is_shortest(self, *path: int, directed: bool = False) -> Term:
        def exists(way: tuple[int, ...]) -> Term:
            return all_of(self._leads(u, v, directed) for u, v in pairwise(way))

        others = (way for way in simple_paths(self._points.n, path[0], path[-1]) if way != path)
        is_beaten = any_of(both(exists(way), self._is_shorter(way, path)) for way in others)
        return both(exists(path), no(is_beaten))

    def is_shortest_directed(self, *path: int) -> Term:
        return self.is_shortest(*path, directed=True)
