"""With two cones a memoryless router delivers, against Theorem 1."""

from typing import Any

import z3

from ..encoding.terms import Term, both, either, implies, no
from .graph_model import INSERTION_ORDER, earlier, edge, made, u, v, w
from .proof import Lemma, Vertex, every
from .search_model import target

y: Any = z3.Function("y", Vertex, z3.RealSort())  # with x as an infinitesimal tie-break


def between(a: Term, b: Term, c: Term) -> Term:
    return either(both(y(a) < y(b), y(b) < y(c)), both(y(c) < y(b), y(b) < y(a)))


def consecutive(a: Term, c: Term) -> Term:
    return both(a != c, every(lambda b: no(between(a, b, c))))


def nearer(a: Term, b: Term) -> Term:
    def gap(c: Term) -> Term:
        return z3.If(y(c) < y(target), y(target) - y(c), y(c) - y(target))

    return gap(a) < gap(b)


DISTINCT = every(lambda a, b: implies(y(a) == y(b), a == b))
EDGES = every(
    lambda a, c: (
        made(a, c)
        == both(earlier(c, a), every(lambda b: implies(earlier(b, a), no(between(a, b, c)))))
    )
)
AXIOMS = [*INSERTION_ORDER, DISTINCT, EDGES]


def consecutive_are_joined() -> Lemma:
    given = [*AXIOMS, consecutive(u, v)]
    return Lemma("points that are consecutive in y are joined", "UFLRA", given, edge(u, v))


def chosen(*, lower_only: bool = False) -> Term:
    """w is the router's hop from u."""

    def allowed(b: Term) -> Term:
        return both(edge(u, b), not lower_only or earlier(b, u))

    return both(allowed(w), every(lambda b: implies(allowed(b), no(nearer(b, w)))))


def progress(*, lower_only: bool = False) -> Lemma:
    """v is the next point from u towards t."""
    towards = both(consecutive(u, v), either(v == target, between(u, v, target)))
    given = [*AXIOMS, towards, chosen(lower_only=lower_only)]
    return Lemma("a hop comes nearer to t", "UFLRA", given, nearer(w, u))
