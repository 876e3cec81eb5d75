"""Drawing one model after another from a solver."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from ..encoding.terms import Model, Term, differs_from
from ..solving import Prover, Status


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
    while prover.check(solver, *assuming, seconds=seconds_each) is Status.SAT:
        model = solver.model()
        yield model
        solver.add(differs_from(model, terms))
