"""The ordered Θ-graph with no geometry, for any n and k, and its lemmas up to Lemma 9."""

from collections.abc import Callable
from typing import Any

import z3

from ..encoding.terms import Term, both, either, implies, integers, no
from .proof import Lemma, Vertex, every, relation, some

Cone = z3.DeclareSort("Cone")
root, u, v, w = z3.Consts("root u v w", Vertex)
earlier = relation("earlier", 2)  # ρ(a) < ρ(b)
cone: Any = z3.Function("cone", Vertex, Vertex, Cone)  # the cone of a that holds b
closer = relation("closer", 3)  # from a, b is closer than c along the bisector
made = relation("made", 2)  # inserting a made an edge to b
step = relation("step", 2)  # ordered Θ-routing towards v₁ goes from a to b
reachable = relation("reachable", 1)


def edge(a: Term, b: Term) -> Term:
    return either(made(a, b), made(b, a))


def hides(a: Term, b: Term, c: Term) -> Term:
    return both(cone(a, b) == cone(a, c), closer(a, b, c))


def unhidden(a: Term, b: Term) -> Term:
    return both(earlier(b, a), every(lambda c: implies(earlier(c, a), no(hides(a, c, b)))))


def two_conditions(a: Term, b: Term) -> Term:
    """Lemma 9's test, at a, of its neighbour b."""
    return both(earlier(a, b), cone(b, a) == cone(b, root))


def _in_triangle(a: Term, b: Term) -> Term:
    return both(edge(a, b), earlier(b, a), hides(a, b, root))


INSERTION_ORDER = [
    every(lambda a: both(no(earlier(a, a)), no(earlier(a, root)))),
    every(lambda a, b: either(a == b, earlier(a, b), earlier(b, a))),
    every(lambda a, b, c: implies(both(earlier(a, b), earlier(b, c)), earlier(a, c))),
]
NO_TIES = every(
    lambda a, b, c: implies(
        both(a != b, a != c, b != c, cone(a, b) == cone(a, c)),
        either(closer(a, b, c), closer(a, c, b)),
    )
)
CLOSER_ORDERS = [
    every(lambda a, b: no(closer(a, b, b))),
    every(lambda a, b, c, d: implies(both(hides(a, b, c), hides(a, c, d)), closer(a, b, d))),
]
# Finite sets have least elements. It is needed only at u, in the cone that holds v₁.
CLOSEST_EXISTS = implies(
    u != root, some(lambda b: both(cone(u, b) == cone(u, root), unhidden(u, b)))
)
EDGES = every(lambda a, b: made(a, b) == unhidden(a, b))
STEP = every(
    lambda a, b: (
        step(a, b)
        == either(
            both(edge(a, root), b == root),
            both(
                a != root,
                no(edge(a, root)),
                _in_triangle(a, b),
                every(lambda c: implies(_in_triangle(a, c), no(closer(a, c, b)))),
            ),
        )
    )
)
AXIOMS = [*INSERTION_ORDER, *CLOSER_ORDERS, NO_TIES, CLOSEST_EXISTS, EDGES, STEP]
# The planted mistakes: ties on a bisector, and a vertex that may skip the cone of v₁.
WITH_TIES = [axiom for axiom in AXIOMS if axiom is not NO_TIES]
WITH_GAPS = [axiom for axiom in AXIOMS if axiom is not CLOSEST_EXISTS and axiom is not EDGES] + [
    every(lambda a, b: implies(made(a, b), unhidden(a, b)))
]


def closest_exists() -> Lemma:
    """The step of the induction behind CLOSEST_EXISTS: w is the closest before v, in some cone."""

    def closest(a: Term, among: Callable[[Term], Term]) -> Term:
        return every(lambda b: implies(among(b), no(hides(u, b, a))))

    def up_to_v(b: Term) -> Term:
        return no(earlier(v, b))

    given = [
        *INSERTION_ORDER,
        *CLOSER_ORDERS,
        closest(w, lambda b: earlier(b, v)),
        cone(u, v) == cone(u, w),
    ]
    return Lemma(
        "a cone keeps a closest vertex as it fills",
        "UF",
        given,
        either(closest(w, up_to_v), closest(v, up_to_v)),
    )


def connected(axioms: list[Term]) -> list[Lemma]:
    """Theorem 3."""
    premises = [
        reachable(root),
        every(lambda a, b: implies(both(reachable(a), edge(a, b)), reachable(b))),
        every(lambda a: implies(earlier(a, u), reachable(a))),
    ]
    name = "a vertex is reachable if the earlier ones are"
    return [Lemma(name, "UF", [*axioms, *premises], reachable(u))]


def edge_count(axioms: list[Term]) -> list[Lemma]:
    """Lemma 6's proof: at most k(n − 1) edges."""
    two = [made(u, v), made(u, w), cone(u, v) == cone(u, w)]
    return [
        Lemma("a vertex makes one edge at most in a cone", "UF", [*axioms, *two], v == w),
        Lemma("the first vertex makes no edge", "UF", axioms, no(made(root, v))),
    ]


def reaches_root(axioms: list[Term]) -> list[Lemma]:
    """Lemma 5."""
    return [
        Lemma("a step exists", "UF", [*axioms, u != root], some(lambda b: step(u, b))),
        Lemma(
            "a step goes down an edge", "UF", [*axioms, step(u, v)], both(edge(u, v), earlier(v, u))
        ),
    ]


def down(axioms: list[Term]) -> list[Lemma]:
    """Lemma 6, whichever lower neighbour is picked."""
    hops, here, there, n = integers("hops here there n")
    counted = [hops + here <= n - 1, there >= 0, there < here]
    lower = some(lambda b: both(edge(u, b), earlier(b, u)))
    return [
        Lemma("only the first vertex has no lower neighbour", "UF", axioms, lower == (u != root)),
        Lemma("hops plus order stay below n", "QF_LIA", counted, hops + 1 + there <= n - 1),
    ]


def charged_once(axioms: list[Term]) -> list[Lemma]:
    """Lemma 7."""

    def charged(a: Term, b: Term) -> Term:
        return both(either(step(a, b), step(b, a)), earlier(b, a))

    return [
        Lemma("no vertex is charged twice", "UF", [*axioms, charged(u, v), charged(u, w)], v == w),
        Lemma(
            "all but the first are charged",
            "UF",
            axioms,
            some(lambda b: charged(u, b)) == (u != root),
        ),
    ]


def children(axioms: list[Term]) -> list[Lemma]:
    """Lemma 9."""
    name = "the two conditions pick out the children"
    return [Lemma(name, "UF", [*axioms, edge(u, v)], two_conditions(u, v) == step(v, u))]
