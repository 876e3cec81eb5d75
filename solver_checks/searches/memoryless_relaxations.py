"""Relaxations of `search memoryless`."""

from itertools import combinations, pairwise

import z3

from ..encoding.edges import free_edges, same_edges
from ..encoding.equal_views import defeat, within
from ..encoding.terms import (
    all_of,
    any_of,
    both,
    exactly_one,
    flags,
    iff,
    implies,
    no,
)
from ..solving import Obligation


def any_graphs(n: int, h: int) -> Obligation:
    """Any two connected graphs, which must be equal if they have all their points in common.

    No fact here depends on the names of vertices, so we may name them by their distance from s.
    """
    one, other = free_edges(n, "e"), free_edges(n, "f")
    source, target = ([v == end for v in range(n)] for end in (0, n - 1))
    formula, known = defeat(n, one, other, source, target, h)
    layers = within(n, one, source, n - 1)
    facts = [formula, layers[-1][-1], within(n, other, source, n - 1)[-1][-1]]
    facts += (implies(later, sooner) for layer in layers for sooner, later in pairwise(layer[:-1]))
    facts.append(implies(all_of(known), same_edges(one, other)))
    return Obligation(f"no pair of connected graphs, n={n} h={h}", "QF_UF", facts)


def two_cone_graphs(n: int, h: int) -> Obligation:
    """Any two graphs in which points that are consecutive in y are joined.

    Vertices are named by height in the first graph, which is turned over if t is below s.
    """
    one, other, y = free_edges(n, "e"), free_edges(n, "f"), z3.Reals([f"y{v}" for v in range(n)])
    below = {(u, v): y[u] < y[v] for u in range(n) for v in range(n) if u != v}
    facts = [one[u, u + 1] for u in range(n - 1)]
    for u, v in combinations(range(n), 2):
        between = (iff(below[u, w], below[w, v]) for w in range(n) if w not in (u, v))
        facts += y[u] != y[v], implies(no(any_of(between)), other[u, v])
    source, target = flags(n, "s"), flags(n, "t")
    formula, known = defeat(n, one, other, source, target, h)
    facts += formula, exactly_one(source), exactly_one(target)
    facts += (implies(known[v], y[v] == v) for v in range(n))
    facts += (no(both(target[u], source[v])) for u, v in combinations(range(n), 2))
    # The vertices that the router does not know can be named in the same order in both graphs.
    facts += (implies(no(any_of([known[u], known[v]])), below[u, v]) for u, v in below if u < v)
    return Obligation(f"no pair of graphs with two cones, n={n} h={h}", "QF_LRA", facts)
