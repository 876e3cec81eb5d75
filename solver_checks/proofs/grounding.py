"""The ties between the proofs' models and the code: their axioms, evaluated on real runs."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from itertools import pairwise, product
from typing import Any

import numpy as np
import z3

from ...core.graph import Graph, ordered_theta_graph
from ...core.lr import default_epsilon, lr_paths, lr_points
from ...core.network import route
from ...core.predicates import closer, cone, sweep_angle
from ...core.routers import BACKTRACKED, ROUTERS, A, spanning_tree
from ...properties.inputs.case import Case
from ..encoding.terms import Term, both
from . import graph_model, lr_model, search_model, two_cones
from .finite import Evaluator, evaluator


def _table(n: int, arity: int, entry: Any) -> Any:
    return np.array([entry(*i) for i in product(range(n), repeat=arity)]).reshape([n] * arity)


def meaning_of(graph: Graph) -> dict[str, Any]:
    """What the symbols stand for in one graph of the reference."""
    n, k, p = graph.n, graph.k, graph.points
    parent = {child: above for above, child in spanning_tree(graph)}
    cones = _table(n, 2, lambda a, b: -1 if a == b else cone(p[a], p[b], k))

    def ancestor(a: int, b: int) -> bool:
        return a == b or (b in parent and ancestor(a, parent[b]))

    def sweep(a: int, b: int, c: int) -> bool:
        return a not in (b, c) and (sweep_angle(p[a], p[b]), b) < (sweep_angle(p[a], p[c]), c)

    tilt = 4 * max(abs(x) for x, _ in p) + 1
    return {
        "root": 0,
        "earlier": _table(n, 2, int.__lt__),
        "cone": cones,
        "closer": _table(n, 3, lambda a, b, c: a != b and closer(p[b], p[c], int(cones[a, b]), k)),
        "made": _table(n, 2, lambda a, b: (b, a) in graph.edges),
        "step": _table(n, 2, lambda a, b: parent.get(a) == b),
        "ancestor": _table(n, 2, ancestor),
        "sweep": _table(n, 3, sweep),
        "y": np.array([y * tilt + x for x, y in p], dtype=object),
    }


@cache
def _formulas(pruned: bool) -> dict[str, Evaluator]:
    search = search_model.PRUNED if pruned else search_model.PLAIN
    named: dict[str, Term] = {
        "graph": both(*(a for a in graph_model.AXIOMS if a is not graph_model.CLOSEST_EXISTS)),
        "closest": graph_model.CLOSEST_EXISTS,
        "tree": both(*search.axioms),
        "invariant": search.invariant(search_model.NOW),
        "explores": search.explores,
        "backtracks": search.backtracks,
        "two cones": both(*two_cones.AXIOMS),
        "two-cone hop": two_cones.chosen(),
    }
    return {name: evaluator(formula) for name, formula in named.items()}


def graph_mismatches(case: Case, router: A = A()) -> Iterator[str]:  # noqa: B008 - frozen
    """Where the reference breaks an axiom or the invariant, or takes a hop that the model lacks."""
    graph, t = ordered_theta_graph(case.points, case.k), case.target
    n, formulas, meaning = graph.n, _formulas(router.prune), meaning_of(graph) | {"target": t}

    def check(name: str, **state: Any) -> Iterator[str]:
        if not np.all(formulas[name](n, meaning | state)):
            yield f"“{name}” is false on {case}, at {state.get('u', 'any vertex')}"

    yield from check("graph")
    yield from check("tree")
    for u in range(n):
        yield from check("closest", u=u)
    run, seen, done = route(graph, router, 0, t), np.arange(n) == 0, np.zeros(n, bool)
    for hop, (u, memory) in enumerate(zip(run.walk, run.memories, strict=True)):
        back = bool(memory) and memory[3] == BACKTRACKED
        seen[u] = True
        if back:
            done[memory[2]] = True
        state = {"u": u, "backtracked": back, "previous": memory[2] if back else 0}
        yield from check("invariant", seen=seen, done=done, **state)
        for to in run.walk[hop + 1 : hop + 2]:
            yield from check("explores" if to > u else "backtracks", v=to, w=to, **state)
    if not run.delivered:
        yield f"the run ends as {run.outcome.value} on {case}, which the model rules out"
    if case.k == 2:
        yield from check("two cones")
        for u, w in pairwise(route(graph, ROUTERS["two-cone"], case.source, t).walk):
            yield from check("two-cone hop", u=u, w=w)


def lr_mismatches(k: int, h: int, printed: bool) -> Iterator[str]:
    """Where the symbolic L and R are not the reference's."""

    def value(term: Term) -> Any:
        result: Any = z3.simplify(z3.substitute(term + 0, (lr_model.h, z3.IntVal(h))))
        return result.as_long()

    epsilon = default_epsilon(k, h)
    for is_left, points, path in zip(
        (True, False), lr_points(k, h, printed=printed), lr_paths(h), strict=True
    ):
        sides = [
            (0, True),
            *product(range(1, h + 1), (False, True)),
            (h + 1, is_left),
            (h + 2, is_left),
        ]
        indices = [lr_model.Index(z3.IntVal(level), z3.BoolVal(left)) for level, left in sides]
        placed = [
            (Fraction(value(i.x), h), -value(i.drop(printed)) * epsilon) for i in indices[:-1]
        ]
        if placed != points[:-1] or [value(i.number) for i in indices] != list(range(len(points))):
            yield f"the model misplaces a vertex for k = {k}, h = {h}"
        pairs = product(enumerate(indices), repeat=2)
        if path != [(v, u) for (v, b), (u, a) in pairs if z3.is_true(z3.simplify(a.follows(b)))]:
            yield f"the model has other paths for h = {h}"
        t = 0, points[-1][1] + value(lr_model.t_drop(printed) + 0 * lr_model.h) * epsilon
        if cone(t, (2, 0), k) != 0:
            yield f"t is higher than the model allows for k = {k}, h = {h}"
    if k - 4 * cone((0, 0), (1, 0), k) != lr_model.RESIDUES[k % 4][0]:
        yield f"the model has another cone to the right for k = {k}"
