"""`search hops`: A's longest walk on n vertices, with a refutation of one hop more."""

from collections import defaultdict
from functools import cache, partial

import z3

from ...core.routers import A
from ...files.witness import Witness
from ..encoding.endpoints import endpoints_differ
from ..encoding.moves import DOWN, EXPLORED, State, SymbolicGraph, accepts, moves, start_state
from ..encoding.terms import Term, all_of, any_of, at_most, both, implies, no
from ..solving import Prover
from . import one_graph
from .query import Answer, Query, Result

_HOPS_PER_VERTEX = 3  # down from it, exploring it, and backtracking from it


def takes_at_least(hops: int, graph: SymbolicGraph, source: list[Term], target: list[Term]) -> Term:
    """A's walk has at least this many hops.

    A repeats no state, since it delivers. So each hop is one of three for some vertex but v₁:
    down from it, exploring it, or backtracking from it. The formula counts those.
    """
    router = A()
    n = graph.space.n

    @cache
    def reached(state: State) -> Term:
        return z3.Bool(f"reached_{state.label}")

    # A state is reached only as the start, or by a move from a state that is reached.
    causes: defaultdict[State, list[Term]] = defaultdict(list)
    for v, is_source in enumerate(source):
        causes[start_state(router, v)].append(is_source)
    for move in moves(graph, router, target):
        goes_on = no(target[move.before.vertex]) if accepts(router, move.before) else True
        causes[move.after].append(both(reached(move.before), goes_on, move.condition))
    facts = [implies(reached(state), any_of(causes[state])) for state in _states_of_a(n)]
    facts += endpoints_differ(source, target)

    hops_taken = []  # for each possible hop, whether the walk has it
    for v in range(1, n):
        hops_taken.append(reached(State(v, DOWN)))
        hops_taken.append(reached(State(v, EXPLORED)))
    for v in range(1, n):
        backtracks_from_v = any_of(reached(State(u, v)) for u in range(v))
        hops_taken.append(backtracks_from_v)
    if hops > len(hops_taken):
        return False
    # Few hops are left out of a long walk, so it is cheaper to count those.
    facts.append(at_most(len(hops_taken) - hops, map(no, hops_taken)))
    return all_of(facts)


def _states_of_a(n: int) -> list[State]:
    return [State(u, memory) for u in range(n) for memory in (DOWN, EXPLORED, *range(u + 1, n))]


def search_hops(prover: Prover, query: Query) -> Answer:
    """Try each number of hops from the most conceivable down, until some graph needs that many."""
    n = query.n
    every_k = True
    for hops in range(_HOPS_PER_VERTEX * (n - 1), 0, -1):
        template = Witness(format=1, claim="hop-bound", k=query.k, graphs=[], value=hops)
        question = partial(takes_at_least, hops)
        conclusion = one_graph.decide(prover, f"A takes {hops} hops, n={n}", question, n, template)
        if conclusion.witness is not None:
            scope = "any k" if every_k else f"k = {query.k}"
            detail = f"A takes {hops} hops here, and never {hops + 1} on {n} vertices with {scope}"
            return Answer(
                query=query,
                result=Result.FOUND,
                detail=detail,
                witness=conclusion.witness,
                value=hops,
                every_k=every_k,
            )
        if conclusion.result is Result.UNKNOWN:
            detail = f"A takes at most {hops} hops; whether it takes that many is undecided"
            return Answer(query=query, result=Result.UNKNOWN, detail=detail)
        if not conclusion.every_k:
            every_k = False
    return Answer(query=query, result=Result.NONE, detail="one vertex has no message to route")
