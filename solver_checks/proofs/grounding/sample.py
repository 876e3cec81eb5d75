"""Holding a statement and its axioms against a sample of the real code's work."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache

from ....core.errors import ThetaCheckError
from ..kernel import Step
from ..statements.statement import Statement
from .evaluation import Formula, Structure


class Mismatch(ThetaCheckError):
    """The model is not the code."""


@dataclass(frozen=True)
class Sample:
    graphs: Sequence[Structure]  # the axioms must hold in these
    cases: Sequence[Structure]  # and the statement in these, which may add a walk to a graph
    description: str


Sampler = Callable[[int, bool], Sample]  # from a seed, and whether the effort is full


def _require_everywhere(what: str, formula: Formula, structures: Iterable[Structure]) -> None:
    for structure in structures:
        if not structure.satisfies(formula):
            raise Mismatch(f"{what} is false for {structure.name}")


@cache  # most claims share their axioms and their graphs
def _require_axiom(axiom: Step, graphs: tuple[Structure, ...]) -> None:
    _require_everywhere(f"the axiom “{axiom.name}”", Formula(axiom.formula), graphs)


def ground(statement: Statement, axioms: Iterable[Step], sample: Sample) -> None:
    """Raises Mismatch unless the sample is a model of the axioms and of the statement's premise,
    and refutes its broken variant. So the axioms are satisfiable, and the statement says something.
    """
    for axiom in axioms:
        _require_axiom(axiom, tuple(sample.graphs))
    _require_everywhere("the statement's premise", Formula(statement.given), sample.cases)
    _require_everywhere("the statement's conclusion", Formula(statement.then), sample.cases)
    too_strong = Formula(statement.too_strong)
    if all(case.satisfies(too_strong) for case in sample.cases):
        raise Mismatch("nothing in the sample refutes the statement's broken variant")
