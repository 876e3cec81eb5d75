"""Judging a walk as a run of A."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from ...arrays.edges import missing_from
from ...properties.checkers.walks import same_walk
from .edges import as_edges
from .reference import MAX_REREAD, Truth, Wrong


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
