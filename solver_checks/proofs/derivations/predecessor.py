"""The router `predecessor` repeats no directed edge before it meets t, so it delivers."""

from collections.abc import Callable

import z3

from ...encoding.terms import Term, both, either, if_else, no
from ..axioms import NUMBERING, ORDER, VERTEX, inserted, n, rho
from ..formulas import between, implies, some
from ..kernel import Step, by_solver, define, define_by_recursion, generalise, induction_on_naturals
from ..statements import predecessor
from ..statements.graph import edge, edges, m, made
from ..statements.predecessor import hop_leads_to, passes_on
from ..statements.walks import FOLLOWS_EDGES, at, hops, target
from . import rings
from .rings import p, u, v
from .tactics import lemma
from .tour import enters_every_vertex, is_closed, j, taken

_is_walk = define("is_predecessor_walk", [], predecessor.PREDECESSOR_DELIVERS.given)
_IS_HOP = both(_is_walk(), between(0, j, hops))

_takes_hop = lemma(
    "each hop is the router's",
    [j],
    implies(_IS_HOP, both(at(j) != target, hop_leads_to(j, at(j + 1)))),
    [_is_walk.meaning],
)
_takes_edge = induction_on_naturals(
    "each hop takes an edge",
    j,
    implies(_IS_HOP, edge(at(j), at(j + 1))),
    base=[
        _takes_hop(0),
        rings.start_is_first(at(0), at(1), at(1)),
        rings.ring_has_neighbours(at(0), at(1)),
    ],
    step=[_takes_hop(j + 1), rings.way_on_is_edge(at(j), at(j + 1), at(j + 2))],
)


def _meanings(*pairs: tuple[Term, Term]) -> list[Step]:
    return [taken.meaning(a, b, time) for a, b in pairs for time in (j, j + 1)]


_FIRST_HOP = at(0), at(1)
_holds_next_hop = induction_on_naturals(
    "the way on from a hop is the next hop",
    j,
    implies(both(_IS_HOP, taken(p, u, j), passes_on(p, u, v)), taken(u, v, j + 1)),
    base=[taken.meaning(p, u, 0)],
    step=[
        *_meanings((p, u), (u, v)),
        _takes_hop(j + 1),
        rings.way_on_is_unique(p, u, v, at(j + 2)),
    ],
)
_misses_target = induction_on_naturals(
    "no hop but the last enters t",
    j,
    implies(_IS_HOP, no(taken(u, target, j))),
    base=[taken.meaning(u, target, 0)],
    step=[taken.meaning(u, target, j), _takes_hop(j + 1)],
)
_REPEATS = both(_IS_HOP, taken(at(j), at(j + 1), j))
_repeat_closes = by_solver(
    "a hop that repeats an earlier one closes the set",
    implies(_REPEATS, is_closed(j)),
    [
        is_closed.meaning(j),
        lemma(
            "the way on from each hop is then an earlier hop",
            [p, u, v],
            implies(both(_REPEATS, taken(p, u, j), passes_on(p, u, v)), taken(u, v, j)),
            [_holds_next_hop(j), taken.meaning(u, v, j)],
        ),
    ],
)
_holds_first_hop = induction_on_naturals(
    "the first hop stays in the set",
    j,
    implies(j > 0, taken(*_FIRST_HOP, j)),
    base=[],
    step=[taken.meaning(*_FIRST_HOP, j)],
)
_is_new = lemma(
    "so no hop repeats an earlier one",
    [j],
    no(_REPEATS),
    [
        _repeat_closes,
        _holds_first_hop(j),
        taken.meaning(at(0), at(1), 0),
        _takes_hop(0),
        enters_every_vertex(j, *_FIRST_HOP, target),
        generalise([u], _misses_target(j)),
    ],
)

# Counting: each edge is made by one end, and can be taken in two directions.

_ZERO = z3.IntVal(0)
_NEXT = inserted(m)


def _directions_taken(a: Term, b: Term) -> Term:
    return if_else(made(a, b), if_else(taken(a, b, j), 1, 0) + if_else(taken(b, a, j), 1, 0), 0)


_used_at = define_by_recursion(
    "used_at", [j, u, m], _ZERO, lambda so_far: so_far(j, u, m) + _directions_taken(u, _NEXT)
)
_used = define_by_recursion(
    "used_in_all", [j, m], _ZERO, lambda so_far: so_far(j, m) + _used_at(j, _NEXT, n)
)
_row = [_used_at.meaning(j, u, m), edges.at_vertex.meaning(u, m)]
_row_is_bounded = induction_on_naturals(
    "the edges that a vertex made have two directions each",
    m,
    both(_used_at(j, u, m) >= 0, _used_at(j, u, m) <= 2 * edges.at_vertex(u, m)),
    base=_row,
    step=_row,
)
_all_rows = [_used.meaning(j, m), edges.in_all.meaning(m)]
_is_bounded = induction_on_naturals(
    "the graph has 2|E| directed edges",
    m,
    both(_used(j, m) >= 0, _used(j, m) <= 2 * edges.in_all(m)),
    base=_all_rows,
    step=[*_all_rows, generalise([u], _row_is_bounded(n))(_NEXT), ORDER],
)

_FROM, _TO = at(j), at(j + 1)


def _counts_hop(is_counted: Callable[[Term, Term], Term]) -> Term:
    """1 if hop j is along an edge whose maker and other end are counted, and otherwise 0."""
    ways = [both(made(a, b), is_counted(a, b)) for a, b in ((_FROM, _TO), (_TO, _FROM))]
    return if_else(either(*ways), 1, 0)


_rows = [_used_at.meaning(time, u, m) for time in (j, j + 1)]
_row_grows = induction_on_naturals(
    "a hop adds one to the count of the vertex that made its edge",
    m,
    implies(
        both(_IS_HOP, m <= n),
        _used_at(j + 1, u, m)
        >= _used_at(j, u, m) + _counts_hop(lambda a, b: both(a == u, rho(b) < m)),
    ),
    base=[*_rows, ORDER],
    step=[
        *_rows,
        taken.meaning(u, _NEXT, j),
        taken.meaning(_NEXT, u, j),
        _is_new(j),
        NUMBERING(m),
        ORDER,
    ],
)
_totals = [_used.meaning(time, m) for time in (j, j + 1)]
_total_grows = induction_on_naturals(
    "a hop adds one to the count of all",
    m,
    implies(
        both(_IS_HOP, m <= n), _used(j + 1, m) >= _used(j, m) + _counts_hop(lambda a, b: rho(a) < m)
    ),
    base=[*_totals, ORDER],
    step=[*_totals, generalise([u], _row_grows(n))(_NEXT), NUMBERING(m), ORDER],
)
_is_bounded_always = generalise([j], _is_bounded(n))
_counts_hops = induction_on_naturals(
    "j hops use j directed edges",
    j,
    implies(both(_is_walk(), j <= hops), _used(j, n) >= j),
    base=[_is_bounded_always(0), ORDER],
    step=[_total_grows(n), _takes_edge(j), ORDER],
)
_is_short = by_solver(
    "the walk has 2|E| hops at most",
    implies(both(_is_walk(), hops >= 0), hops <= 2 * edges.in_all(n)),
    [_counts_hops(hops), _is_bounded_always(hops), ORDER],
)
_goes_on = by_solver(
    "a walk that has not arrived can go on",
    implies(
        both(_is_walk(), hops >= 0, at(hops) != target),
        some(VERTEX, lambda b: hop_leads_to(hops, b)),
    ),
    [
        rings.has_start(at(hops), target),
        rings.has_way_on(at(hops - 1), at(hops)),
        _takes_edge(hops - 1),
    ],
)
_follows_edges = by_solver(
    "the walk follows edges", implies(_is_walk(), FOLLOWS_EDGES), [_takes_edge]
)

PREDECESSOR_DELIVERS = by_solver(
    "the previous vertex is enough",
    predecessor.PREDECESSOR_DELIVERS.formula,
    [_is_walk.meaning, _is_short, _goes_on, _follows_edges],
)
