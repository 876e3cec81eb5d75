"""Holding a statement and its axioms against a sample of the real code's work."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache

from ...encoding.terms import Term
from ..kernel import Step
from ..statements.statement import Statement
from .evaluation import Mismatch, Structure, compile_term


@dataclass(frozen=True)
class Sample:
    graphs: Sequence[Structure]  # the axioms must hold in these
    cases: Sequence[Structure]  # and the statement in these, which may add a walk to a graph
    description: str


Sampler = Callable[[int, bool], Sample]  # from a seed, and whether the effort is full


def _require_everywhere(what: str, formula: Term, structures: Iterable[Structure]) -> None:
    holds = compile_term(formula)
    for structure in structures:
        if not holds(structure, ()):
            raise Mismatch(f"{what} is false for {structure.name}")


@cache  # most claims share their axioms and their graphs
def _require_axiom(axiom: Step, graphs: tuple[Structure, ...]) -> None:
    _require_everywhere(f"the axiom “{axiom.name}”", axiom.formula, graphs)


def ground(statement: Statement, axioms: Iterable[Step], sample: Sample) -> None:
    """Raises Mismatch unless the sample is a model of the axioms and of the statement's premise,
    and refutes its broken variant. So the axioms are satisfiable, and the statement says something.
    """
    for axiom in axioms:
        _require_axiom(axiom, tuple(sample.graphs))
    _require_everywhere("the statement's premise", statement.given, sample.cases)
    _require_everywhere("the statement's conclusion", statement.then, sample.cases)
    too_strong = compile_term(statement.too_strong)
    if all(too_strong(case, ()) for case in sample.cases):
        raise Mismatch("nothing in the sample refutes the statement's broken variant")
