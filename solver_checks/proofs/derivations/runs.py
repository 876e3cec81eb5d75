"""Whole runs of A: Lemma 10, Corollary 11 and Theorem 2."""

import z3

from ...encoding.terms import Term, both, either, if_else, no
from ..axioms import ORDER, VERTEX_SETS, n, rho, root
from ..formulas import INTEGER, between, implies, variable
from ..kernel import by_solver, define_by_recursion, induction_on_naturals
from ..statements import algorithm
from ..statements.algorithm import (
    arrived,
    backtracked,
    is_move,
    is_run,
    previous,
    pruning,
    state,
    visited,
)
from ..statements.graph import edge, m, step
from ..statements.walks import FOLLOWS_EDGES, at, hops, source, target
from . import invariant
from .graph import parent_exists, parent_is_lower
from .invariant import insert, member
from .tactics import lemma

i = variable("i", INTEGER)
size = VERTEX_SETS.size


def going_up(time: Term) -> Term:
    return state(time).going_up


def is_hop(time: Term) -> Term:
    return both(is_run(), between(0, time, hops))


def is_time(time: Term) -> Term:
    return both(is_run(), time <= hops)


finished = define_by_recursion(
    "finished",
    [m],
    VERTEX_SETS.empty,
    lambda so_far: if_else(backtracked(m + 1), insert(at(m), so_far(m)), so_far(m)),
)
hops_down = define_by_recursion(
    "hops_down", [m], z3.IntVal(0), lambda so_far: so_far(m) + if_else(going_up(m), 0, 1)
)


def search_state(time: Term) -> list[Term]:
    """The arguments of the invariant. While A goes down, its search waits at v₁."""
    position = if_else(going_up(time), at(time), root)
    return [position, backtracked(time), previous(time), visited(time), finished(time)]


def _is_sound(time: Term) -> Term:
    has_memory = state(time).has_memory
    holds = invariant.invariant(*search_state(time))
    return both(holds, implies(backtracked(time), has_memory))


starts = by_solver("a run starts at s", implies(is_run(), algorithm.STARTS), [is_run.meaning])
takes_move = lemma(
    "each hop of a run is a move",
    [m],
    implies(is_hop(m), both(no(arrived(m)), is_move(state(m), state(m + 1)))),
    [is_run.meaning],
)
GHOSTS = [visited.meaning(m), finished.meaning(m), hops_down.meaning(m)]
_ONE_HOP = [
    takes_move(m),
    invariant.exploring(*search_state(m), at(m + 1), previous(m + 1)),
    invariant.backtracking(*search_state(m), at(m + 1)),
]
_waits = lemma(
    "before A_up starts, uᵖ does not matter",
    [invariant.p, invariant.new_p, invariant.seen, invariant.done],
    implies(
        invariant.invariant(root, False, invariant.p, invariant.seen, invariant.done),
        invariant.invariant(root, False, invariant.new_p, invariant.seen, invariant.done),
    ),
    [
        invariant.invariant.meaning(root, False, invariant.p, invariant.seen, invariant.done),
        invariant.invariant.meaning(root, False, invariant.new_p, invariant.seen, invariant.done),
    ],
)
always_sound = induction_on_naturals(
    "the invariant holds throughout a run",
    m,
    implies(is_time(m), _is_sound(m)),
    base=[starts, *GHOSTS, invariant.holds_at_first(previous(0))],
    step=[*_ONE_HOP, *GHOSTS, _waits(previous(m), previous(m + 1), visited(m), finished(m))],
)


def _explores_anew(time: Term) -> Term:
    there = at(time + 1)
    return both(no(backtracked(time + 1)), step(there, at(time)), no(member(there, visited(time))))


def _backtracks_anew(time: Term) -> Term:
    here, there = at(time), at(time + 1)
    is_new = both(member(there, visited(time)), no(member(here, finished(time))))
    return both(backtracked(time + 1), step(here, there), is_new)


each_edge_is_new = lemma(
    "each hop of A_up takes an edge of T in a new direction",
    [m],
    implies(both(is_hop(m), going_up(m)), either(_explores_anew(m), _backtracks_anew(m))),
    [always_sound(m), *_ONE_HOP],
)
_is_depth_first = lemma(
    "each hop of A_up is that of a depth-first search",
    [m],
    implies(
        both(is_hop(m), no(pruning), going_up(m)),
        algorithm.is_depth_first(at(m), visited(m), at(m + 1)),
    ),
    [always_sound(m), *_ONE_HOP],
)
UP_EQUALS_DFS = by_solver("Lemma 10", algorithm.UP_EQUALS_DFS.formula, [_is_depth_first])

_hop_is_recorded = if_else(
    backtracked(i + 1), member(at(i), finished(m)), member(at(i + 1), visited(m))
)
_stays_recorded = induction_on_naturals(
    "the ghosts never forget a hop",
    m,
    implies(both(is_time(m), between(0, i, m), going_up(i)), both(going_up(m), _hop_is_recorded)),
    base=[],
    step=[takes_move(m), *GHOSTS, VERTEX_SETS.membership],
)
_never_repeats = lemma(
    "A_up repeats no hop",
    [i, m],
    implies(is_run(), no(algorithm.repeats(i, m))),
    [_stays_recorded(m), each_edge_is_new(i), each_edge_is_new(m), parent_is_lower],
)
_stays_in_tree = lemma(
    "A_up stays in T",
    [m],
    implies(both(is_hop(m), going_up(m)), algorithm.tree_edge(at(m), at(m + 1))),
    [each_edge_is_new(m)],
)
UP_HOPS = by_solver("Corollary 11", algorithm.UP_HOPS.formula, [_stays_in_tree, _never_repeats])


def order_left(time: Term) -> Term:
    """How far A may still go down."""
    return if_else(going_up(time), 0, rho(at(time)))


hops_are_counted = induction_on_naturals(
    "each hop goes down, sees a vertex or finishes one",
    m,
    implies(
        is_time(m),
        both(
            m == hops_down(m) + size(visited(m)) - 1 + size(finished(m)),
            hops_down(m) + order_left(m) <= rho(source),
        ),
    ),
    base=[starts, *GHOSTS, VERTEX_SETS.membership, VERTEX_SETS.counting, ORDER],
    step=[takes_move(m), each_edge_is_new(m), *GHOSTS, VERTEX_SETS.counting, ORDER],
)
AT_THE_END = [starts, always_sound(hops), invariant.stack_is_not_done(*search_state(hops))]
_root_counts_too = by_solver(
    "v₁ is never finished",
    implies(is_run(), size(insert(root, finished(hops))) == size(finished(hops)) + 1),
    [*AT_THE_END, VERTEX_SETS.counting],
)
terminates = by_solver(
    "no run is longer than 3n − 3 hops",
    implies(is_run(), hops <= 3 * n - 3),
    [starts, hops_are_counted(hops), _root_counts_too, VERTEX_SETS.counting, ORDER],
)
stops_at_target = induction_on_naturals(
    "A_up does not leave t behind",
    m,
    implies(is_time(m), no(member(target, finished(m)))),
    base=[*GHOSTS, VERTEX_SETS.membership],
    step=[takes_move(m), *GHOSTS, VERTEX_SETS.membership],
)
progress = by_solver(
    "a run that has not arrived can go on",
    implies(is_run(), algorithm.ARRIVES_OR_GOES_ON),
    [
        starts,
        always_sound(hops),
        invariant.never_stuck(*search_state(hops)),
        stops_at_target(hops),
        parent_exists(at(hops)),
        parent_is_lower,
    ],
)
_takes_an_edge = lemma(
    "each hop takes an edge",
    [m],
    implies(is_hop(m), edge(at(m), at(m + 1))),
    [takes_move(m), each_edge_is_new(m), parent_is_lower],
)
follows_edges = by_solver("a run follows edges", implies(is_run(), FOLLOWS_EDGES), [_takes_an_edge])

DELIVERS = by_solver("Theorem 2", algorithm.DELIVERS.formula, [terminates, progress, follows_edges])
VARIANTS = by_solver(
    "the variants", algorithm.VARIANTS.formula, [terminates, progress, follows_edges]
)
