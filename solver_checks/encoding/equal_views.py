"""Theorem 1 as a formula: two graphs that no memoryless router serves both of."""

from collections.abc import Sequence
from itertools import permutations

import z3

from .edges import Edges
from .terms import Term, all_of, any_of, both, either, iff, implies, no


def within(n: int, edges: Edges, source: Sequence[Term], hops: int) -> list[list[Term]]:
    """layers[d][v]: v is at most d hops from the source."""
    layers = [list(source)]
    for _ in range(hops):
        last = layers[-1]
        near = (any_of(both(last[w], edges[w, v]) for w in range(n) if w != v) for v in range(n))
        layers.append(list(map(either, last, near)))
    return layers


def defeat(
    n: int, one: Edges, other: Edges, source: Sequence[Term], target: Sequence[Term], h: int
) -> tuple[Term, list[Term]]:
    """The formula, and for each vertex whether the router at the source knows its coordinates.

    `source` and `target` say for each vertex whether it is that one. The caller must give the
    known vertices the same coordinates in both graphs.
    """
    *_, inner, view = within(n, one, source, min(h, n))
    pairs = list(permutations(range(n), 2))
    facts = [no(both(s, t)) for s, t in zip(source, target, strict=True)]
    facts += (implies(inner[u], iff(one[u, v], other[u, v])) for u, v in pairs)
    # A side holds t and is closed under edges that avoid s. A hop out of it cannot serve.
    sides = [[z3.Bool(f"side{g}_{v}") for v in range(n)] for g in (0, 1)]
    for edges, side in zip((one, other), sides, strict=True):
        facts += map(implies, target, side)
        facts += (
            implies(both(edges[u, v], side[u], no(source[u]), no(source[v])), side[v])
            for u, v in pairs
        )
    facts += (no(both(source[s], one[s, v], sides[0][v], sides[1][v])) for s, v in pairs)
    return all_of(facts), list(map(either, view, target))
