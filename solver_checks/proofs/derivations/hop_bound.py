"""A takes 3n − 5 hops at most.

Going down takes n − 1 hops at most. Going up sees n − 1 vertices at most, and finishes neither v₁
nor t. That is 3n − 4. The way down takes n − 1 hops only if T is a path from s, and then t has a
child that A_up never sees.
"""

from ...encoding.terms import both, no
from ..axioms import ORDER, VERTEX, VERTEX_SETS, earlier, n, rho, root
from ..formulas import implies, some
from ..kernel import by_solver, induction_on_naturals
from ..statements import algorithm
from ..statements.algorithm import goes_down_by_least, is_run, visited
from ..statements.graph import m, step, v
from ..statements.walks import at, hops, source, target
from . import runs
from .graph import parent_exists, parent_is_lower, parent_is_unique
from .invariant import insert, member
from .runs import GHOSTS, finished, going_up, hops_down, is_hop, is_time, size, takes_move
from .tactics import lemma

_has_child = some(VERTEX, lambda b: step(b, target))

_by_least = lemma(
    "a hop down goes to the least neighbour",
    [m],
    implies(
        both(is_hop(m), goes_down_by_least(), no(going_up(m))),
        algorithm.is_least_neighbour(at(m), at(m + 1)),
    ),
    [goes_down_by_least.meaning],
)
_short_hop_goes_to_parent = lemma(
    "if the least neighbour is the vertex just before, it is the parent",
    [m],
    implies(
        both(is_hop(m), goes_down_by_least(), no(going_up(m)), rho(at(m + 1)) == rho(at(m)) - 1),
        step(at(m), at(m + 1)),
    ),
    [_by_least(m), parent_exists(at(m)), parent_is_lower, ORDER],
)

_longest_way_down = induction_on_naturals(
    "a way down that skips no vertex shows that t has a child",
    m,
    implies(
        both(
            is_time(m),
            goes_down_by_least(),
            hops_down(m) + runs.order_left(m) == rho(source),
            earlier(target, source),
            rho(target) >= runs.order_left(m),
        ),
        _has_child,
    ),
    base=[runs.starts, *GHOSTS, ORDER],
    step=[takes_move(m), *GHOSTS, runs.hops_are_counted(m), _short_hop_goes_to_parent(m), ORDER],
)
_child_is_not_seen = induction_on_naturals(
    "A_up sees no child of t",
    m,
    implies(both(is_time(m), step(v, target)), no(member(v, visited(m)))),
    base=[*GHOSTS, VERTEX_SETS.membership, parent_is_lower(v, target), ORDER],
    step=[
        takes_move(m),
        runs.each_edge_is_new(m),
        *GHOSTS,
        VERTEX_SETS.membership,
        parent_is_unique(v, target, at(m)),
    ],
)
_one_is_unseen = lemma(
    "so a child of t leaves one vertex unseen",
    [v],
    implies(
        both(is_run(), step(v, target)), size(insert(v, visited(hops))) == size(visited(hops)) + 1
    ),
    [runs.starts, _child_is_not_seen(hops), VERTEX_SETS.counting],
)
_sees_fewer = by_solver(
    "if t has a child, A_up sees fewer than n vertices",
    implies(both(is_run(), _has_child), size(visited(hops)) <= n - 1),
    [_one_is_unseen, VERTEX_SETS.counting],
)
_with_both_ends = insert(target, insert(root, finished(hops)))
_finishes_fewer = by_solver(
    "A_up finishes neither v₁ nor t",
    implies(both(is_run(), target != root), size(_with_both_ends) == size(finished(hops)) + 2),
    [*runs.AT_THE_END, runs.stops_at_target(hops), VERTEX_SETS.membership, VERTEX_SETS.counting],
)
_only_goes_down = induction_on_naturals(
    "if t is v₁, A only goes down",
    m,
    implies(both(is_time(m), target == root), both(no(algorithm.has_memory(m)), hops_down(m) == m)),
    base=[runs.starts, *GHOSTS],
    step=[takes_move(m), *GHOSTS],
)

HOP_BOUND = by_solver(
    "the hop bound",
    algorithm.HOP_BOUND.formula,
    [
        runs.starts,
        runs.hops_are_counted(hops),
        _longest_way_down(hops),
        _sees_fewer,
        _finishes_fewer,
        _only_goes_down(hops),
        VERTEX_SETS.counting,
        ORDER,
    ],
)
