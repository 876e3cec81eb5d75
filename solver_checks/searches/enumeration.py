"""Drawing one model after another from a solver."""

import hashlib
import math
from collections.abc import Iterator, Sequence
from typing import Any

import z3

from ..encoding.terms import Model, Term, all_of, differs_from, implies
from ..solving import Prover, Status


def _switch_for(assuming: Sequence[Term]) -> Term:
    """A variable named after these terms. A fresh name would depend on what ran earlier."""
    text = " ".join(term.sexpr() if z3.is_expr(term) else str(term) for term in assuming)
    return z3.Bool(f"assuming_{hashlib.sha256(text.encode()).hexdigest()}")


def distinct_models(
    prover: Prover,
    solver: Any,
    terms: Sequence[Term],
    *,
    assuming: Sequence[Term] = (),
    seconds_each: float = math.inf,
) -> Iterator[Model]:
    """Models of which no two agree on all the terms. The solver keeps the blocking clauses.

    It also ends when time runs out, so its end proves nothing.
    """
    switches = []
    if assuming:  # in Z3 5.1 and older, a solver for QF_FD can assume only literals
        switch = _switch_for(assuming)
        solver.add(implies(switch, all_of(assuming)))
        switches.append(switch)
    while prover.check(solver, *switches, seconds=seconds_each) is Status.SAT:
        model = solver.model()
        yield model
        solver.add(differs_from(model, terms))
