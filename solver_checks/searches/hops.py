"""`search hops`: A's longest walk on n vertices, with a refutation of one hop more."""

from collections import defaultdict
from functools import cache, partial

import z3

from ...core.routers import A
from ...files.witness import Witness
from ..encoding.moves import DOWN, EXPLORED, State, SymbolicGraph, arrives, moves, start
from ..encoding.terms import Term, all_of, any_of, at_most, both, implies, no
from ..solving import Prover
from . import one_graph as ladder
from .query import Answer, Query, Result


def takes_at_least(hops: int, scene: SymbolicGraph, source: list[Term], target: list[Term]) -> Term:
    """A repeats no state, since it delivers. So each hop is one of three for some vertex but v₁:
    down from it, exploring it, or backtracking from it. The formula counts those.
    """
    router, n = A(), scene.space.n

    @cache
    def reached(state: State) -> Term:
        return z3.Bool(f"reached_{state[0]}_{state[1] + 2}")

    causes = defaultdict[State, list[Term]](list)
    for v, is_source in enumerate(source):
        causes[start(router, v)].append(is_source)
    for before, taken, after in moves(scene, router, target):
        goes_on = no(target[before[0]]) if arrives(router, before) else True
        causes[after].append(both(reached(before), goes_on, taken))
    states = [(u, p) for u in range(n) for p in (DOWN, EXPLORED, *range(u + 1, n))]
    facts = [implies(reached(state), any_of(causes[state])) for state in states]
    facts += (no(both(s, t)) for s, t in zip(source, target, strict=True))
    counted = [reached((v, how)) for v in range(1, n) for how in (DOWN, EXPLORED)]
    counted += (any_of(reached((u, v)) for u in range(v)) for v in range(1, n))
    return all_of([*facts, hops <= len(counted) and at_most(len(counted) - hops, map(no, counted))])


def search_hops(prover: Prover, query: Query) -> Answer:
    n, every_k = query.n, True
    for hops in range(3 * (n - 1), 0, -1):
        template = Witness(format=1, claim="hop-bound", k=query.k, graphs=[], value=hops)
        question = partial(takes_at_least, hops)
        decision = ladder.decide(prover, f"A takes {hops} hops, n={n}", question, n, template)
        if witness := decision.witness:
            scope = "any k" if every_k else f"k = {query.k}"
            detail = f"A takes {hops} hops here, and never {hops + 1} on {n} vertices with {scope}"
            return Answer(
                query=query,
                result=Result.FOUND,
                detail=detail,
                witness=witness,
                value=hops,
                every_k=every_k,
            )
        if decision.result is Result.UNKNOWN:
            detail = f"A takes at most {hops} hops; whether it takes that many is undecided"
            return Answer(query=query, result=Result.UNKNOWN, detail=detail)
        every_k &= decision.every_k
    return Answer(query=query, result=Result.NONE, detail="one vertex has no message to route")
