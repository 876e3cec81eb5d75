"""The rings of the router `predecessor`: each arrival has one way on."""

from ...encoding.terms import Term, both, either, no
from ..axioms import ORDER, VERTEX, earlier, root
from ..formulas import every, implies, some, variables
from ..kernel import by_solver, generalise
from ..statements.graph import edge
from ..statements.predecessor import in_ring, passes_on, ring_starts
from .graph import made_is_earlier, parent_exists, parent_is_lower
from .tactics import lemma, minimum_exists

p, q, u, v, w = variables("p q u v x", VERTEX)

ring_has_neighbours = lemma(
    "a ring holds neighbours only, and all the later ones",
    [u, v],
    both(
        implies(in_ring(u, v), edge(u, v)),
        implies(both(edge(u, v), earlier(u, v)), in_ring(u, v)),
        implies(edge(u, v), either(earlier(u, v), earlier(v, u))),
    ),
    [in_ring.meaning(u, v), made_is_earlier(u, v), made_is_earlier(v, u)],
)
start_is_first = lemma(
    "a ring starts before its other entries",
    [u, v, w],
    implies(
        ring_starts(u, v),
        both(in_ring(u, v), implies(in_ring(u, w), either(v == w, earlier(v, w)))),
    ),
    [ring_starts.meaning(u, v), ORDER],
)
lower_entry_starts = lemma(
    "a lower entry starts its ring",
    [u, v],
    implies(both(in_ring(u, v), earlier(v, u)), ring_starts(u, v)),
    [ring_starts.meaning(u, v), generalise([v], in_ring.meaning(u, v))],
)
_earliest_neighbour = minimum_exists(
    "some neighbour is the earliest", among=lambda b: edge(u, b), precedes=earlier, by=[]
)
_earliest_starts = lemma(
    "the earliest neighbour starts the ring",
    [u, w],
    implies(edge(u, w), some(VERTEX, lambda b: both(ring_starts(u, b), no(earlier(w, b))))),
    [
        _earliest_neighbour(w),
        generalise([v], ring_starts.meaning(u, v)),
        generalise([v], in_ring.meaning(u, v)),
    ],
)
starts_lower = lemma(
    "the ring of each vertex but v₁ starts at a lower neighbour",
    [u],
    implies(u != root, some(VERTEX, lambda b: both(ring_starts(u, b), earlier(b, u)))),
    [
        parent_exists(u),
        generalise([v], parent_is_lower(u, v)),
        generalise([w], _earliest_starts(u, w)),
    ],
)
_root_has_neighbour = minimum_exists(
    "some vertex is the second", among=lambda b: b != root, precedes=earlier, by=[]
)
_second_joins_root = lemma(
    "the second vertex is joined to v₁",
    [u],
    implies(
        both(u != root, every(VERTEX, lambda b: implies(b != root, no(earlier(b, u))))),
        edge(root, u),
    ),
    [parent_exists(u), generalise([v], parent_is_lower(u, v))],
)
has_start = lemma(
    "with two vertices or more, each ring has a start",
    [u, v],
    implies(u != v, some(VERTEX, lambda b: ring_starts(u, b))),
    [
        starts_lower(u),
        _root_has_neighbour(v),
        _second_joins_root,
        generalise([w], _earliest_starts(root, w)),
    ],
)


def _later_in_ring(b: Term) -> Term:
    return both(in_ring(u, b), earlier(p, b))


_next_entry = minimum_exists(
    "an entry that is not the last has a next one", among=_later_in_ring, precedes=earlier, by=[]
)
has_way_on = lemma(
    "each arrival has a way on",
    [p, u],
    implies(edge(u, p), some(VERTEX, lambda b: passes_on(p, u, b))),
    [
        by_solver(
            "from outside the ring, the way on is back",
            implies(no(in_ring(u, p)), passes_on(p, u, p)),
            [passes_on.meaning(p, u, p)],
        ),
        by_solver(
            "from the ring, the way on is its next entry or its start",
            implies(both(in_ring(u, p), edge(u, p)), some(VERTEX, lambda b: passes_on(p, u, b))),
            [_next_entry, _earliest_starts(u, p), generalise([v], passes_on.meaning(p, u, v))],
        ),
    ],
)
way_on_is_edge = lemma(
    "the way on is an edge",
    [p, u, v],
    implies(both(edge(u, p), passes_on(p, u, v)), edge(u, v)),
    [passes_on.meaning(p, u, v), ring_has_neighbours(u, v), start_is_first(u, v, v)],
)
way_on_is_unique = lemma(
    "there is only one way on",
    [p, u, v, w],
    implies(both(passes_on(p, u, v), passes_on(p, u, w)), v == w),
    [
        passes_on.meaning(p, u, v),
        passes_on.meaning(p, u, w),
        start_is_first(u, v, w),
        start_is_first(u, w, v),
        ORDER,
    ],
)

_last_before = minimum_exists(
    "an entry that is not the first has one before it",
    among=lambda b: both(in_ring(u, b), earlier(b, v)),
    precedes=lambda b, c: earlier(c, b),
    by=[],
)
follows_an_entry = lemma(
    "each later entry is the way on from p, or from an entry between them",
    [p, u, v],
    implies(
        both(in_ring(u, p), in_ring(u, v), earlier(p, v)),
        some(
            VERTEX,
            lambda b: both(in_ring(u, b), no(earlier(b, p)), earlier(b, v), passes_on(b, u, v)),
        ),
    ),
    [_last_before(p), generalise([q], passes_on.meaning(q, u, v))],
)
_last_entry = minimum_exists(
    "a ring has a last entry",
    among=lambda b: in_ring(u, b),
    precedes=lambda b, c: earlier(c, b),
    by=[],
)
start_follows_last = lemma(
    "the start is the way on from the last entry",
    [p, u, v],
    implies(
        both(in_ring(u, p), ring_starts(u, v)),
        some(VERTEX, lambda b: both(in_ring(u, b), no(earlier(b, p)), passes_on(b, u, v))),
    ),
    [_last_entry(p), generalise([q], passes_on.meaning(q, u, v))],
)
