"""`search failure` for a built-in router: the smallest graph on which it does not deliver."""

from functools import cache, partial

import z3

from ...core.network import Router
from ...core.routers import ROUTERS
from ...files.witness import Witness
from ...properties.replay import replay
from ..encoding.moves import State, SymbolicGraph, arrives, moves, start
from ..encoding.terms import Term, all_of, both, implies, no
from ..solving import Prover
from . import one_graph as ladder
from .query import Answer, Query, Result


def fails(router: Router, scene: SymbolicGraph, source: list[Term], target: list[Term]) -> Term:
    """Some set of states holds the start, is closed under moves, and never arrives."""
    states: set[State] = set()

    @cache
    def trapped(state: State) -> Term:
        states.add(state)
        return z3.Bool(f"trap_{state[0]}_{state[1] + 2}")

    facts = [implies(s, trapped(start(router, v))) for v, s in enumerate(source)]
    facts += (no(both(s, t)) for s, t in zip(source, target, strict=True))
    facts += [
        implies(both(trapped(before), taken), trapped(after))
        for before, taken, after in moves(scene, router, target)
    ]
    facts += (no(both(target[s[0]], trapped(s))) for s in sorted(states) if arrives(router, s))
    return all_of(facts)


def search_failure(prover: Prover, query: Query) -> Answer:
    name, every_k = query.router or "a", True
    template = Witness(format=1, claim="router-fails", k=query.k, graphs=[], router=name)
    for n in range(2, query.n + 1):
        question = partial(fails, ROUTERS[name])
        decision = ladder.decide(prover, f"{name} fails, n={n}", question, n, template)
        every_k &= decision.every_k
        smaller = f"it delivers on every graph with fewer than {n} vertices"
        if witness := decision.witness:
            detail = f"{replay(witness).message}; {smaller}"
            return Answer(query=query, result=Result.FOUND, detail=detail, witness=witness, value=n)
        if decision.result is Result.UNKNOWN:
            return Answer(
                query=query, result=Result.UNKNOWN, detail=f"undecided at n = {n}; {smaller}"
            )
    scope = "for every k" if every_k else f"for k = {query.k}"
    detail = f"{name} delivers on all graphs of up to {query.n} vertices, {scope}, over all reals"
    return Answer(query=query, result=Result.NONE, detail=detail, every_k=every_k)
