"""A Z3 solver whose answers depend only on what it is given.

Z3 orders terms by their ids, which depend on every term that was made or freed earlier in the
same context. So each solver has a context of its own, and terms are copied in and models out.
"""

from collections.abc import Callable, Iterable
from typing import Any

import z3

from .encoding.terms import Model, Term


class IsolatedSolver:
    """The part of `z3.Solver` that we use. `make` gives the real one, in a given context."""

    def __init__(self, make: Callable[[z3.Context], Any]) -> None:
        self._context = z3.Context()
        self._solver = make(self._context)

    @classmethod
    def for_logic(cls, logic: str) -> "IsolatedSolver":
        return cls(lambda context: z3.SolverFor(logic, ctx=context))

    def _copied(self, terms: Iterable[Term | list[Term]]) -> list[Term]:
        """All in one go, so that what they share is copied once."""
        originals = z3.AstVector()
        for item in terms:
            for term in item if isinstance(item, list | tuple) else [item]:
                originals.push(z3.BoolVal(term) if isinstance(term, bool) else term)
        copies: Any = originals.translate(self._context)
        return list(copies)

    def add(self, *terms: Term | list[Term]) -> None:
        self._solver.add(self._copied(terms))

    def set(self, option: str, value: object) -> None:
        self._solver.set(option, value)

    def check(self, *assumptions: Term) -> Any:
        return self._solver.check(*self._copied(assumptions))

    def model(self) -> Model:
        return self._solver.model().translate(z3.main_ctx())

    def unsat_core(self) -> list[Term]:
        return list(self._solver.unsat_core().translate(z3.main_ctx()))

    def reason_unknown(self) -> str:
        return self._solver.reason_unknown()
