"""Deciding a question about one graph and one message, with as little geometry as will do."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import z3
from msgspec.structs import replace

from ...files.witness import Instance, Witness
from ..encoding.abstract_space import Abstract
from ..encoding.directions import Frame, Rounded, exact_frame
from ..encoding.edges import Edges, ordered_edges
from ..encoding.moves import SymbolicGraph
from ..encoding.plane import Plane
from ..encoding.spaces import Space
from ..encoding.terms import Term, at_most, differs_from, exactly_one, flags, holds
from ..encoding.tree_plane import TreePlane
from ..solving import Obligation, Prover, Status
from .integer_witness import integer_witness
from .query import Result

Question = Callable[[SymbolicGraph, list[Term], list[Term]], Term]  # (scene, source, target)
Guess = tuple[Edges, list[Term], list[Term]]
_GUESSES = 40


@dataclass(frozen=True)
class Decision:
    result: Result
    witness: Witness | None = None
    every_k: bool = False  # `none` was shown without geometry


def pose(
    name: str, question: Question, space: Space, guess: Guess | None
) -> tuple[Obligation, Guess]:
    edges, source, target = guess or (
        ordered_edges(space),
        flags(space.n, "s"),
        flags(space.n, "t"),
    )
    facts = [
        question(SymbolicGraph(space, edges), source, target),
        *map(exactly_one, (source, target)),
    ]
    return Obligation(name, space.logic, [*facts, *space.facts]), (edges, source, target)


def _fixed(model: Any, guess: Guess) -> Guess:
    source, target = ([holds(model, flag) for flag in end] for end in guess[1:])
    return {pair: holds(model, e) for pair, e in guess[0].items()}, source, target


def decide(prover: Prover, name: str, question: Question, n: int, template: Witness) -> Decision:
    """Without geometry; then guessed edge sets in the plane; then the plane, rounded and exact."""

    def in_plane(frame: Frame, guess: Guess | None, seconds: float) -> Decision:
        plane = TreePlane(guess[0], n, frame) if guess else Plane(n, frame)
        obligation, posed = pose(f"{name}, in the plane, k={frame.k}", question, plane, guess)
        origin = [c == 0 for c in plane.xy[posed[2].index(True) if guess else 0]]
        obligation = Obligation(obligation.name, plane.logic, [*obligation.assertions, *origin])
        status, model = prover.decide(obligation, seconds)
        if model is None:
            ruled_out = status is Status.UNSAT and frame.exact and not guess
            return Decision(Result.NONE if ruled_out else Result.UNKNOWN)
        _, source, target = _fixed(model, posed)
        draft = replace(template, graphs=[Instance([], source.index(True), target.index(True))])
        if witness := integer_witness(draft, [plane.points(model)], seconds=0.5):
            return Decision(Result.FOUND, witness)
        if isinstance(frame, Rounded) and frame.bits < 50:
            return in_plane(Rounded(frame.k, 3 * frame.bits), guess, seconds)
        return Decision(Result.UNKNOWN)

    obligation, posed = pose(f"{name}, without geometry", question, Abstract(n), None)
    status = prover.decide(obligation)[0]
    if status is not Status.SAT:
        return Decision(Result.NONE if status is Status.UNSAT else Result.UNKNOWN, every_k=True)
    solver, k = z3.SolverFor("QF_FD"), template.k
    solver.add(obligation.formulas)
    edges, source, target = posed
    terms = [*(edges[u, v] for u, v in edges if u < v), *source, *target]
    solver.add(*(at_most(1, [edges[v, u] for v in range(u)]) for u in range(2, n)))
    for _ in range(_GUESSES if k > 2 else 3):  # trees, which ask least of the geometry
        if prover.check(solver) is not Status.SAT:
            break
        model: Any = solver.model()
        if (decision := in_plane(Rounded(k, 8), _fixed(model, posed), 1 + n / 2)).witness:
            return decision
        solver.add(differs_from(model, terms))
    # Even where the exact cones are linear, exact angles and distances are not.
    if (decision := in_plane(Rounded(k), None, prover.left / 2)).witness:
        return decision
    return in_plane(exact_frame(k), None, prover.left)
