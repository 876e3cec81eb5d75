"""Symbolic edge sets."""

from collections.abc import Mapping
from itertools import combinations

import z3

from .spaces import Space
from .terms import Term, all_of, iff, no

Edges = Mapping[tuple[int, int], Term]  # by (u, v) in either order


def ordered_edges(space: Space) -> Edges:
    """The definition: u joins the earlier v that no earlier vertex hides."""
    edges = {}
    for v, u in combinations(range(space.n), 2):
        edges[u, v] = edges[v, u] = all_of(no(space.hides(u, w, v)) for w in range(u) if w != v)
    return edges


def free_edges(n: int, name: str) -> Edges:
    edges = {}
    for u, v in combinations(range(n), 2):
        edges[u, v] = edges[v, u] = z3.Bool(f"{name}_{u}_{v}")
    return edges


def same_edges(one: Edges, other: Edges) -> Term:
    return all_of(iff(one[u, v], other[u, v]) for u, v in one if u < v)
