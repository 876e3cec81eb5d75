"""A derivation as text, for `explain`, the ledger and the report."""

from collections.abc import Sequence

from ..solver_checks.encoding.terms import Term
from ..solver_checks.proofs.axioms import AXIOMS
from ..solver_checks.proofs.formulas import symbols
from ..solver_checks.proofs.kernel import DEFINITIONS, Rule, Step
from ..solver_checks.proofs.notation import definition_text, formula_text
from ..solver_checks.proofs.statements.statement import Statement
from .findings import NamedFormula, ProofRecord, StepRecord

_BOOKKEEPING = Rule.INSTANTIATION, Rule.GENERALISATION


def _defined_in(formula: Term) -> list[str]:
    """The defined symbols that a formula needs, each after those that its definition needs."""
    needed = set(symbols(formula))
    for name in reversed(DEFINITIONS):
        if name in needed:
            needed |= DEFINITIONS[name].meaning.constrained
    return [name for name in DEFINITIONS if name in needed]


def _numbered(steps: Sequence[Step]) -> list[StepRecord]:
    """The chain. An instance or a generalisation of a step goes by that step's number."""
    numbers: dict[Step, int] = {}
    records: list[StepRecord] = []
    for step in steps:
        if step.rule in _BOOKKEEPING:
            numbers[step] = numbers[step.cited[0]]
        else:
            cites = sorted({numbers[cited] for cited in step.cited})
            records.append(StepRecord(step.rule.value, step.name, cites))
            numbers[step] = len(records)
    return records


def record_of(statement: Statement, steps: Sequence[Step]) -> ProofRecord:
    return ProofRecord(
        words=statement.words,
        goal=formula_text(statement.formula),
        definitions=[
            NamedFormula(name, definition_text(DEFINITIONS[name]))
            for name in _defined_in(statement.formula)
        ],
        axioms=[
            NamedFormula(axiom.name, formula_text(axiom.formula))
            for axiom in AXIOMS
            if axiom in steps
        ],
        steps=_numbered(steps),
    )
