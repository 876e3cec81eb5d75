"""`search failure` for a built-in router: the smallest graph on which it does not deliver."""

from functools import partial

import z3

from ...core.network import Router
from ...core.routers import ROUTERS
from ...files.witness import Witness
from ...properties.replay import replay
from ..encoding.endpoints import endpoints_differ
from ..encoding.moves import State, SymbolicGraph, accepts, moves, start_state
from ..encoding.terms import Term, all_of, both, implies, no
from ..solving import Prover
from . import one_graph
from .query import DEFAULT_ROUTER, Answer, Query, Result


def fails(router: Router, graph: SymbolicGraph, source: list[Term], target: list[Term]) -> Term:
    """There is a trap: a set of states that holds the start, is never left, and never delivers."""
    variables: dict[State, Term] = {}

    def in_trap(state: State) -> Term:
        if state not in variables:
            variables[state] = z3.Bool(f"trap_{state.label}")
        return variables[state]

    facts = []
    for v, is_source in enumerate(source):
        facts.append(implies(is_source, in_trap(start_state(router, v))))
    facts += endpoints_differ(source, target)
    for move in moves(graph, router, target):
        facts.append(implies(both(in_trap(move.before), move.condition), in_trap(move.after)))
    for state in sorted(variables):
        if accepts(router, state):
            facts.append(no(both(target[state.vertex], in_trap(state))))
    return all_of(facts)


def search_failure(prover: Prover, query: Query) -> Answer:
    """Try each size in turn, so that the first failure is a smallest one."""
    name = query.router or DEFAULT_ROUTER
    question = partial(fails, ROUTERS[name])
    template = Witness(format=1, claim="router-fails", k=query.k, graphs=[], router=name)
    every_k = True
    for n in range(2, query.n + 1):
        conclusion = one_graph.decide(prover, f"{name} fails, n={n}", question, n, template)
        witness = conclusion.witness
        smaller = f"it delivers on every graph with fewer than {n} vertices"
        if witness is not None:
            detail = f"{replay(witness).message}; {smaller}"
            return Answer(query=query, result=Result.FOUND, detail=detail, witness=witness, value=n)
        if conclusion.result is Result.UNKNOWN:
            detail = f"undecided at n = {n}; {smaller}"
            return Answer(query=query, result=Result.UNKNOWN, detail=detail)
        if not conclusion.every_k:
            every_k = False
    scope = "for every k" if every_k else f"for k = {query.k}"
    detail = f"{name} delivers on all graphs of up to {query.n} vertices, {scope}, over all reals"
    return Answer(query=query, result=Result.NONE, detail=detail, every_k=every_k)
