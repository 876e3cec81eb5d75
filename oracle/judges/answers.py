"""Judging one answer against one input. No program runs here, so `replay` uses it too."""

import random
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from ...api.graphs import ThetaGraph, build
from ...arrays.edges import missing_from, pair_codes
from ...arrays.lattice import Array, Lattice, as_lattice
from ...properties.checkers.geometry import Geometry
from ...properties.checkers.walks import same_walk
from ...properties.inputs.case import Case
from ..protocol import Kind
from .degeneracies import Resolutions

MAX_REREAD = 400  # vertices whose degeneracies are read again, in one answer


@dataclass(frozen=True)
class Wrong:
    check: str
    message: str
    lemma: str = ""


class Truth:
    """The reference's answers to one case."""

    def __init__(self, case: Case, *, exact: bool, degenerate: bool) -> None:
        self.case, self.n, self.exact = case, len(case.points), exact
        self.lenient = degenerate and not exact  # other readings of a degeneracy are allowed
        self.sampled = False
        self._graphs: dict[Kind, ThetaGraph] = {}

    @cached_property
    def points(self) -> Lattice:
        return as_lattice(np.array(self.case.points) if self.n > 1000 else self.case.points)

    def graph(self, kind: Kind = "ordered") -> ThetaGraph:
        if kind not in self._graphs:
            self._graphs[kind] = build(self.points, self.case.k, graph=kind)
        return self._graphs[kind]

    @cached_property
    def walk(self) -> list[int]:
        return self.graph().route(self.case.source, self.case.target).vertices.tolist()

    @cached_property
    def resolutions(self) -> Resolutions:
        return Resolutions(self.points, self.case.k)


def as_edges(edges: Sequence[tuple[int, int]]) -> Array:
    """Distinct sorted rows. An undirected edge may come twice, or from either end."""
    both_ways = np.array(edges, np.int64).reshape(-1, 2)
    code = np.unique(pair_codes(both_ways.min(axis=1), both_ways.max(axis=1)))
    return np.column_stack([code >> 32, code & 0xFFFFFFFF])


def _unexplained(truth: Truth, kind: Kind, actual: Array, differing: Array) -> int | None:
    """A vertex whose edges no reading of the degeneracies gives, if there is one."""
    ordered = kind == "ordered"
    suspects = np.unique(differing[:, 1] if ordered else differing).tolist()
    if truth.n <= MAX_REREAD and not ordered:
        suspects += sorted(set(range(truth.n)) - set(suspects))
    elif len(suspects) > MAX_REREAD:
        truth.sampled, near = (
            True,
            differing[sorted(random.Random(0).sample(range(len(differing)), MAX_REREAD // 2))],
        )
        suspects = np.unique(near[:, 1] if ordered else near).tolist()
    around = defaultdict[int, set[int]](set)
    for u, v in actual[np.isin(actual, suspects).any(axis=1)].tolist():
        around[u].add(v)
        around[v].add(u)
    if truth.resolutions.explain(around, set(suspects), ordered):
        return None
    alone = (u for u in suspects if not truth.resolutions.explain(around, {u}, ordered))
    return next(alone, suspects[0])


def judge_edges(truth: Truth, kind: Kind, edges: Sequence[tuple[int, int]]) -> Wrong | None:
    for u, v in edges:
        if not (0 <= u < truth.n and 0 <= v < truth.n) or u == v:
            return Wrong(
                "edges", f"({u}, {v}) does not join two of the vertices 0 to {truth.n - 1}"
            )
    expected, actual = truth.graph(kind).edges, as_edges(edges)
    missing, extra = (
        expected[missing_from(actual, expected)],
        actual[missing_from(expected, actual)],
    )
    if not len(differing := np.concatenate([missing, extra])):
        return None
    candidates, note = np.arange(len(differing)), ""
    if truth.lenient:
        if (vertex := _unexplained(truth, kind, actual, differing)) is None:
            return None
        note = ". No reading of the boundaries and ties gives these edges"
        at = np.flatnonzero((differing[:, 1:] if kind == "ordered" else differing) == vertex)
        candidates = at // (1 if kind == "ordered" else 2) if len(at) else candidates
    first = int(candidates[np.argmin(pair_codes(*differing[candidates].T[::-1]))])
    (v, u), geometry = differing[first].tolist(), Geometry(truth.points, truth.case.k)
    among = np.arange(u) if kind == "ordered" else np.delete(np.arange(truth.n), u)
    cone = int(geometry.cones(u, [v])[0])
    closest = geometry.closest(u, among)[cone]
    if first < len(missing) and closest != v:  # in the plain graph, the other end makes it
        u, v, closest, cone = v, u, u, int(geometry.cones(v, [u])[0])
    told = f"edge ({min(u, v)}, {max(u, v)}) is {'missing' if first < len(missing) else 'extra'}"
    earlier = "earlier " * (kind == "ordered")
    why = f"the closest {earlier}vertex in cone {cone} of vertex {u} is {closest}"
    return Wrong("edges", f"{told}: {why}{note}", f"the definition of the {kind} graph")


class _Run:
    """Follows a walk as a run of A, with any of the choices that the paper leaves open."""

    def __init__(self, truth: Truth, walk: Sequence[int]) -> None:
        self.truth, self.walk, self.target = truth, walk, truth.case.target
        self.parent: list[int] = [-1, *truth.graph().tree[:, 0].tolist()]

    def wrong(self, hop: int, why: str, lemma: str) -> Wrong:
        return Wrong(
            "walk", f"hop {hop}, from {self.walk[hop - 1]} to {self.walk[hop]}, {why}", lemma
        )

    def down(self, hops: int) -> Wrong | None:
        pairs = np.array([self.walk[:hops], self.walk[1 : hops + 1]], np.int64).T
        strangers = set(missing_from(self.truth.graph().edges, pairs).tolist())
        for i, (u, v) in enumerate(pairs.tolist()):
            if i in strangers and not (
                self.truth.lenient and self.truth.resolutions.may_join(max(u, v), min(u, v))
            ):
                return self.wrong(i + 1, "is not an edge", "Definition 4: a hop follows an edge")
            if v > u:
                return self.wrong(i + 1, "goes up before vertex 0 is reached", "Lemma 6: A_down")
        return None

    def parents(self, v: int) -> set[int]:
        return self.truth.resolutions.parents(v) if self.truth.lenient else {self.parent[v]}

    def up(self, start: int) -> Wrong | None:
        children = defaultdict[int, list[int]](list)
        for v, above in enumerate(self.parent):
            children[above].append(v)
        stack, seen, done, passed = [0], {0}, set[int](), list[tuple[int, int]]()
        for hop in range(start + 1, len(self.walk)):
            u, v = stack[-1], self.walk[hop]
            if u == self.target:
                return self.wrong(hop, "goes on from the target", "A_up stops at t")
            if stack[-2:-1] == [v]:
                done.add(stack.pop())
                # Pruning may skip any vertex inserted after the target.
                passed += ((hop, c) for c in children[u] if c not in seen and c <= self.target)
            elif v < u:
                why = f"backtracks, but vertex {u} was explored from {stack[-2]}"
                return self.wrong(hop, why, "Lemma 10: A_up is a depth-first search of T")
            elif u != self.parent[v] and (u == v or u not in self.parents(v)):
                why = f"is no edge of T: the parent of {v} is {self.parent[v]}"
                return self.wrong(hop, why, "Lemma 9: the two conditions")
            elif v in seen:
                return self.wrong(hop, "explores a vertex again", "Corollary 11: once each way")
            else:
                stack.append(v)
                seen.add(v)
        for hop, child in passed:
            if child not in seen and self.parents(child) <= done:
                why = f"backtracks before the child {child} is explored"
                return self.wrong(hop, why, "Lemma 10: A_up is a depth-first search of T")
        return None


def _mixed_readings(truth: Truth, walk: Sequence[int]) -> Wrong | None:
    """Each hop may be an edge under some reading, while no one reading has them all."""
    hops = as_edges(list(pairwise(walk)))
    for u in hops[missing_from(truth.graph().edges, hops), 1][:MAX_REREAD].tolist():
        lower = hops[hops[:, 1] == u, 0].tolist()
        if len(lower) > 1 and not truth.resolutions.explain({u: set(lower)}, {u}, True, more=True):
            told = f"no reading of the boundaries and ties joins vertex {u} to all of {lower}"
            return Wrong("walk", told, "Definition 4: a hop follows an edge")
    return None


def judge_walk(truth: Truth, walk: Sequence[int]) -> Wrong | None:
    source, target = truth.case.source, truth.case.target
    for v in walk:
        if not 0 <= v < truth.n:
            return Wrong("walk", f"{v} is not one of the vertices 0 to {truth.n - 1}")
    if not walk or walk[0] != source:
        return Wrong("walk", f"the walk must start at the source, {source}")
    if truth.exact:
        differs = next(same_walk(truth.walk, walk, "the reference's"), None)
        return differs and Wrong("walk", differs.message, "--exact: the reference's choices")
    run, turn = _Run(truth, walk), walk.index(0) if 0 in walk else len(walk) - 1
    wrong = run.down(turn) or run.up(turn)
    if not wrong and walk[-1] != target:
        told = f"the walk ends at {walk[-1]} after {len(walk) - 1} hops, not at the target {target}"
        return Wrong("walk", told, "Theorem 2: A delivers")
    return wrong or (_mixed_readings(truth, walk) if truth.lenient else None)
