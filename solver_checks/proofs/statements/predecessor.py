"""The router `predecessor`, which knows only the previous vertex. A walk need not be finished."""

from ...encoding.terms import Term, both, either, if_else, no
from ..axioms import VERTEX, earlier, k, n
from ..formulas import every, implies, some, variable
from ..kernel import define
from .graph import ANY_GRAPH, edge, edges, u, v
from .statement import Statement
from .walks import FOLLOWS_EDGES, at, each_hop, hops, source, target

p = variable("p", VERTEX)

# The ring of u is its earliest neighbour and its later ones, in insertion order.
in_ring = define(
    "in_ring",
    [u, v],
    both(
        edge(u, v),
        either(earlier(u, v), every(VERTEX, lambda w: implies(edge(u, w), no(earlier(w, v))))),
    ),
)
ring_starts = define(
    "ring_starts",
    [u, v],
    both(in_ring(u, v), every(VERTEX, lambda w: implies(in_ring(u, w), no(earlier(w, v))))),
)


def _follows_in_ring(here: Term, one: Term, other: Term) -> Term:
    def lies_between(w: Term) -> Term:
        return both(in_ring(here, w), earlier(one, w), earlier(w, other))

    is_last = every(VERTEX, lambda w: implies(in_ring(here, w), no(earlier(one, w))))
    is_next = both(
        in_ring(here, other), earlier(one, other), every(VERTEX, lambda w: no(lies_between(w)))
    )
    return either(is_next, both(is_last, ring_starts(here, other)))


# A message that came to u from p goes on to v.
passes_on = define(
    "passes_on", [p, u, v], if_else(in_ring(u, p), _follows_in_ring(u, p, v), v == p)
)


def hop_leads_to(i: Term, b: Term) -> Term:
    return if_else(i == 0, ring_starts(at(i), b), passes_on(at(i - 1), at(i), b))


_IS_WALK = both(
    hops >= 0,
    at(0) == source,
    each_hop(lambda i: both(at(i) != target, hop_leads_to(i, at(i + 1)))),
)

PREDECESSOR_DELIVERS = Statement(
    words="The router that knows only the previous vertex carries a message from any s to any t, "
    "along edges, within 2|E| hops.",
    holds_for=ANY_GRAPH,
    given=both(k >= 2, _IS_WALK),
    then=both(
        hops <= 2 * edges.in_all(n),
        either(at(hops) == target, some(VERTEX, lambda b: hop_leads_to(hops, b))),
        FOLLOWS_EDGES,
    ),
    too_strong=hops <= edges.in_all(n),
)
