"""`search memoryless`: two graphs with equal views at s, and no first hop that serves both.

A relaxation without coordinates goes first, and settles `none`. If it has a model, pairs of
edge sets are drawn from a tighter one, and each is handed to the geometry to be realised.
"""

from collections.abc import Iterator
from typing import Any

import z3

from ...core.predicates import cone
from ...files.witness import Instance, Witness
from ...properties.inputs.shapes import polar
from ..encoding.directions import Frame, Rounded, exact_frame
from ..encoding.edges import Edges, free_edges, ordered_edges
from ..encoding.equal_views import defeat
from ..encoding.plane import Plane
from ..encoding.terms import (
    Term,
    all_of,
    both,
    differs_from,
    exactly_one,
    flags,
    holds,
    iff,
    implies,
)
from ..encoding.tree_plane import TreePlane
from ..proofs.two_cones import consecutive_are_joined
from ..solving import Obligation, Prover, Status
from .integer_witness import integer_witness
from .memoryless_relaxations import any_graphs, two_cone_graphs
from .query import Answer, Query, Result

Guess = tuple[list[Edges], list[Term], list[Term]]  # both edge sets, the source and the target


def _guesses(prover: Prover, n: int, h: int) -> Iterator[Guess]:
    """Pairs of trees that respect the insertion order. Trees ask least of the geometry."""
    graphs, ends = [free_edges(n, "e"), free_edges(n, "f")], [flags(n, "s"), flags(n, "t")]
    formula, known = defeat(n, graphs[0], graphs[1], ends[0], ends[1], h)
    solver = z3.SolverFor("QF_FD")
    solver.add(formula, *map(exactly_one, ends))
    for u in range(1, n):
        lower = [[edges[v, u] for v in range(u)] for edges in graphs]
        solver.add(*map(exactly_one, lower))
        solver.add(implies(all_of(known[: u + 1]), all_of(map(iff, *lower))))
    terms = [*(edges[pair] for edges in graphs for pair in edges if pair[0] < pair[1]), *ends[0]]
    # The more vertices are inserted before the graphs may differ, the fewer must be reconciled.
    for common in range(n - 1, -1, -1):
        while prover.check(solver, *known[:common]) is Status.SAT:
            model: Any = solver.model()
            source, target = ([holds(model, flag) for flag in end] for end in ends)
            yield [{p: holds(model, e) for p, e in g.items()} for g in graphs], source, target
            solver.add(differs_from(model, [*terms, *ends[1]]))


def in_the_plane(
    prover: Prover, frame: Frame, n: int, h: int, guess: Guess | None, seconds: float
) -> tuple[Status, Witness | None]:
    if guess:
        planes = [
            TreePlane(tree, n, frame, name) for tree, name in zip(guess[0], "pq", strict=True)
        ]
    else:
        planes = [Plane(n, frame, name) for name in "pq"]
    edges, source, target = guess or (
        [*map(ordered_edges, planes)],
        flags(n, "s"),
        flags(n, "t"),
    )
    formula, known = defeat(n, edges[0], edges[1], source, target, h)
    facts = [formula, exactly_one(source), exactly_one(target)]
    for flag, p, q in zip(known, planes[0].xy, planes[1].xy, strict=True):
        facts.append(implies(flag, both(p[0] == q[0], p[1] == q[1])))
    facts += [*planes[0].facts, *planes[1].facts]
    name = f"a pair in the plane, k={frame.k} n={n} h={h}"
    status, model = prover.decide(Obligation(name, planes[0].logic, facts), seconds)
    if model is None:
        return status, None
    s, t = ([holds(model, flag) for flag in end].index(True) for end in (source, target))
    instances = [Instance([], s, t)] * 2
    template = Witness(format=1, claim="no-memoryless", k=frame.k, graphs=instances, locality=h)
    return status, integer_witness(template, [plane.points(model) for plane in planes], seconds=0.5)


def _padded(witness: Witness, n: int) -> Witness | None:
    """The pair with a tail after its last vertex, which has all the others in one cone."""
    graphs, k = [], witness.k
    for graph in witness.graphs:
        (x, y), i = graph.points[-1], cone(graph.points[-1], graph.points[0], k)
        dx, dy = polar(8 * k * (1 + max(abs(c) for p in graph.points for c in p)), i, k)
        tail = [(x - j * dx, y - j * dy) for j in range(1, n - len(graph.points) + 1)]
        graphs.append([*graph.points, *tail])
    return integer_witness(witness, graphs, seconds=0.5)


def _find(prover: Prover, k: int, n: int, h: int) -> Witness | None:
    """Solve at the least size that the relaxation allows, and add the other vertices after."""
    sizes = (m for m in range(2, n) if prover.decide(any_graphs(m, h))[0] is Status.SAT)
    least = next(sizes, n)
    for attempt, guess in enumerate(_guesses(prover, least, h)):
        for bits in 6, 20, 60:
            status, witness = in_the_plane(
                prover, Rounded(k, bits), least, h, guess, h * h + attempt + 2
            )
            if witness and (witness := witness if least == n else _padded(witness, n)):
                return witness
            if status is not Status.SAT:
                break
    return None


def search_memoryless(prover: Prover, query: Query) -> Answer:
    k, n, h = query.k, query.n, query.locality
    every_k = k > 2
    if k == 2:
        obligations = [consecutive_are_joined().goal, two_cone_graphs(n, h)]
        scope = "over all real coordinates, since points that are consecutive in y are joined"
    else:
        obligations = [any_graphs(n, h)]
        scope = "for any k, over all real coordinates"
    if not all(prover.decide(o)[0] is Status.UNSAT for o in obligations):
        status, witness, scope = Status.UNKNOWN, _find(prover, k, n, h), "over all real coordinates"
        every_k = False
        if not witness and prover.left > 0:
            status, witness = in_the_plane(prover, exact_frame(k), n, h, None, prover.left)
        if witness:
            detail = f"the {h}-views at s are equal, and no first hop serves both graphs"
            return Answer(query=query, result=Result.FOUND, detail=detail, witness=witness)
        if status is not Status.UNSAT:
            return Answer(query=query, result=Result.UNKNOWN, detail="time ran out")
    detail = f"no two graphs of {n} vertices have equal {h}-views at s and no first hop for both, "
    detail += scope
    return Answer(query=query, result=Result.NONE, detail=detail, every_k=every_k)
