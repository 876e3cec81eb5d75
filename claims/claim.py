"""What a claim is, and how one is declared."""

from collections.abc import Callable
from dataclasses import dataclass

from ..solver_checks.proofs.statements.statement import Statement
from .evidence import Evidence
from .findings import Finding, Verdict

Decide = Callable[[Evidence], Finding]


@dataclass(frozen=True)
class Claim:
    id: str
    place: str  # in the paper, or "new"
    statement: str
    expected: Verdict  # only to detect a change: `decide` computes the verdict on every run
    decide: Decide
    formal: Statement | None  # what the kernel must derive
    slow: bool  # these start first, so that the workers end together


def claim(
    claim_id: str,
    place: str,
    statement: str,
    expected: Verdict,
    *,
    formal: Statement | None = None,
    slow: bool = False,
) -> Callable[[Decide], Claim]:
    """Turn a function that gathers evidence into a row. The ledger finds it in its module."""

    def declare(decide: Decide) -> Claim:
        return Claim(claim_id, place, statement, expected, decide, formal, slow)

    return declare
