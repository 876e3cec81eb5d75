"""A set of directed edges that is closed under the way on, and starts a ring, enters every vertex.

The set is that of the first j hops of a walk. Nothing here needs more than that it is closed.
"""

import z3

from ...encoding.terms import both, either
from ..axioms import ORDER, VERTEX, earlier, n, rho, root
from ..formulas import INTEGER, every, implies, some, variable
from ..kernel import by_solver, define, define_by_recursion, generalise, induction_on_order
from ..statements.graph import edge
from ..statements.predecessor import in_ring, passes_on, ring_starts
from ..statements.walks import at
from . import rings
from .rings import p, q, u, v, w
from .tactics import lemma

j = variable("j", INTEGER)

# One of the first j hops went from u to v.
taken = define_by_recursion(
    "taken",
    [u, v, j],
    z3.BoolVal(False),
    lambda so_far: either(so_far(u, v, j), both(at(j) == u, at(j + 1) == v)),
)
is_closed = define(
    "is_closed",
    [j],
    every(
        VERTEX, lambda a, b, c: implies(both(taken(a, b, j), passes_on(a, b, c)), taken(b, c, j))
    ),
)
_CLOSED = is_closed(j)
_goes_on = lemma(
    "the set holds the way on from each of its edges",
    [p, u, v],
    implies(both(_CLOSED, taken(p, u, j), passes_on(p, u, v)), taken(u, v, j)),
    [is_closed.meaning(j)],
)

# What goes from u to a later neighbour comes back.
_returns = define(
    "returns_to",
    [u, j],
    every(
        VERTEX, lambda b: implies(both(edge(u, b), earlier(u, b), taken(u, b, j)), taken(b, u, j))
    ),
)
_ENTERED = both(_CLOSED, _returns(u, j), in_ring(u, p), taken(p, u, j))
_later_entry_returns = lemma(
    "an entry after the first is a later neighbour, and returns what it gets",
    [v],
    implies(both(_ENTERED, in_ring(u, v), earlier(p, v), taken(u, v, j)), taken(v, u, j)),
    [
        _returns.meaning(u, j),
        rings.ring_has_neighbours(u, v),
        rings.lower_entry_starts(u, v),
        rings.start_is_first(u, v, p),
    ],
)
_sweeps = induction_on_order(
    "what enters a ring goes to each later entry",
    v,
    rho,
    implies(both(_ENTERED, in_ring(u, v), earlier(p, v)), taken(u, v, j)),
    [
        rings.follows_an_entry(p, u, v),
        generalise([q], _goes_on(q, u, v)),
        _later_entry_returns,
        ORDER,
    ],
)
_goes_round = lemma(
    "what enters a ring goes on round to its start",
    [p, u, v],
    implies(both(_ENTERED, ring_starts(u, v)), taken(u, v, j)),
    [
        rings.start_follows_last(p, u, v),
        generalise([q], _goes_on(q, u, v)),
        _sweeps,
        _later_entry_returns,
        ORDER,
    ],
)
_one_edge_returns = lemma(
    "an edge to a later vertex is taken back, if that vertex gets back what it sends",
    [v],
    implies(
        both(_CLOSED, _returns(v, j), edge(u, v), earlier(u, v), taken(u, v, j)), taken(v, u, j)
    ),
    [
        _goes_round(u, v, u),
        rings.lower_entry_starts(v, u),
        _goes_on(u, v, u),
        passes_on.meaning(u, v, u),
    ],
)
_from_the_last = define("from_the_last", [u], n - 1 - rho(u))
_all_return = induction_on_order(
    "each vertex gets back what it sends to a later one",
    u,
    _from_the_last.symbol,
    implies(_CLOSED, _returns(u, j)),
    [_returns.meaning(u, j), _one_edge_returns, _from_the_last.meaning, ORDER],
)

_leaves = define(
    "leaves_by_start", [u, j], some(VERTEX, lambda b: both(ring_starts(u, b), taken(u, b, j)))
)
_start_below_is_left = lemma(
    "if u is left by the start v of its ring, and v is lower, so is v by its own",
    [v],
    implies(both(_CLOSED, ring_starts(u, v), earlier(v, u), taken(u, v, j)), _leaves(v, j)),
    [
        _leaves.meaning(v, j),
        _all_return(v),
        rings.has_start(v, u),
        generalise([w], _goes_round(u, v, w)),
        rings.start_is_first(u, v, v),
        rings.ring_has_neighbours(u, v),
        rings.ring_has_neighbours(v, u),
    ],
)
_reaches_root = induction_on_order(
    "if a vertex is left by its start, so is v₁",
    u,
    rho,
    implies(both(_CLOSED, _leaves(u, j)), _leaves(root, j)),
    [
        _leaves.meaning(u, j),
        rings.starts_lower(u),
        generalise([v, w], rings.start_is_first(u, v, w)),
        _start_below_is_left,
        ORDER,
    ],
)

_entered = define(
    "entered_from_start", [u, j], some(VERTEX, lambda b: both(ring_starts(u, b), taken(b, u, j)))
)
_root_is_entered = by_solver(
    "then v₁ is entered from its start",
    implies(both(_CLOSED, _leaves(root, j)), _entered(root, j)),
    [
        _leaves.meaning(root, j),
        _entered.meaning(root, j),
        _all_return(root),
        _returns.meaning(root, j),
        generalise([v], rings.start_is_first(root, v, v)),
        generalise([v], rings.ring_has_neighbours(root, v)),
        ORDER,
    ],
)
_whole_ring = lemma(
    "what enters a ring from its start goes to every entry",
    [p, u, v],
    implies(both(_CLOSED, ring_starts(u, p), taken(p, u, j), in_ring(u, v)), taken(u, v, j)),
    [_sweeps(v), _goes_round(p, u, p), _all_return(u), rings.start_is_first(u, p, v)],
)
_entered_from_below = lemma(
    "a vertex is entered from its start, if that one is from its own",
    [v],
    implies(both(_CLOSED, ring_starts(u, v), earlier(v, u), _entered(v, j)), _entered(u, j)),
    [
        _entered.meaning(v, j),
        _entered.meaning(u, j),
        generalise([p], _whole_ring(p, v, u)),
        rings.start_is_first(u, v, v),
        rings.ring_has_neighbours(u, v),
        rings.ring_has_neighbours(v, u),
    ],
)
_all_are_entered = induction_on_order(
    "then each vertex is entered from its start",
    u,
    rho,
    implies(both(_CLOSED, _entered(root, j)), _entered(u, j)),
    [rings.starts_lower(u), _entered_from_below, ORDER],
)


enters_every_vertex = lemma(
    "a closed set that starts a ring enters every vertex",
    [j, u, v, w],
    implies(
        both(_CLOSED, ring_starts(u, v), taken(u, v, j)), some(VERTEX, lambda b: taken(b, w, j))
    ),
    [
        _leaves.meaning(u, j),
        _reaches_root(u),
        _root_is_entered,
        _all_are_entered(w),
        _entered.meaning(w, j),
    ],
)
