"""What a proof is made of, and how it is checked."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import z3

from ..encoding.terms import Term, no
from ..solving import Obligation, Prover, Status
from .finite import Vertex, small


@dataclass(frozen=True)
class Lemma:
    name: str
    logic: str
    premises: Sequence[Term]
    conclusion: Term

    @property
    def goal(self) -> Obligation:
        return Obligation(self.name, self.logic, [*self.premises, no(self.conclusion)])

    @property
    def premises_alone(self) -> Obligation:
        return Obligation(f"premises of: {self.name}", self.logic, self.premises)


@dataclass(frozen=True)
class Proof:
    lemmas: Sequence[Lemma]
    broken: Sequence[Lemma]  # variants with a planted mistake, each of which must be refuted
    scope: str

    @property
    def obligations(self) -> list[tuple[Obligation, Status]]:
        return [
            *((lemma.goal, Status.UNSAT) for lemma in self.lemmas),
            *((small(lemma.premises_alone), Status.SAT) for lemma in self.lemmas),
            *((small(lemma.goal), Status.SAT) for lemma in self.broken),
        ]

    def problem(self, prover: Prover) -> tuple[str, bool] | None:
        """Why the proof does not stand, and whether that is a fault and not a time-out."""
        for obligation, expected in self.obligations:
            status = prover.decide(obligation)[0]
            if status is not expected:
                told = f"“{obligation.name}” is {status.value}, and must be {expected.value}"
                return told, status is not Status.UNKNOWN
        return None


def _bound(sort: Any, body: Callable[..., Term]) -> tuple[list[Term], Term]:
    code = body.__code__
    # Nested quantifiers may reuse a name, so each variable is made fresh.
    variables = [z3.FreshConst(sort, name) for name in code.co_varnames[: code.co_argcount]]
    return variables, body(*variables)


def every(body: Callable[..., Term]) -> Term:
    """For all vertices, one for each parameter of `body`."""
    variables, formula = _bound(Vertex, body)
    return formula if isinstance(formula, bool) else z3.ForAll(variables, formula)


def some(body: Callable[..., Term]) -> Term:
    return z3.Exists(*_bound(Vertex, body))


def relation(name: str, arity: int) -> Any:
    return z3.Function(name, *[Vertex] * arity, z3.BoolSort())
