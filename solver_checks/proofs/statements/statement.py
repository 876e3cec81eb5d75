"""What a statement is made of."""

from dataclasses import dataclass

from ...encoding.terms import Term
from ..formulas import implies


@dataclass(frozen=True, eq=False)
class Statement:
    """For every meaning of the free symbols that the axioms allow: if `given`, then `then`."""

    words: str
    holds_for: str  # the range of the statement's own parameters, as `given` sets it
    given: Term
    then: Term
    too_strong: Term  # a broken variant of `then`, which some real graph must refute

    @property
    def formula(self) -> Term:
        return implies(self.given, self.then)
