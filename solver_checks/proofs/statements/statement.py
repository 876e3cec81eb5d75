"""What a statement is made of."""

from dataclasses import dataclass
from typing import NamedTuple

from ...encoding.terms import Term
from ..formulas import implies
from ..kernel import reserve


class Range(NamedTuple):
    """The values of one parameter."""

    words: str
    limit: str = ""  # what a short form must still say, if some values are left out


ALL_N = Range("all n")


def all_with(limit: str) -> Range:
    return Range(f"all {limit}", limit)


@dataclass(frozen=True, eq=False)
class Statement:
    """For every meaning of the free symbols that the axioms allow: if `given`, then `then`."""

    words: str
    holds_for: tuple[Range, ...]  # of the statement's own parameters, as `given` sets them
    given: Term
    then: Term
    too_strong: Term  # a broken variant of `then`, which some real graph must refute

    def __post_init__(self) -> None:
        reserve(self.formula)  # or a proof could define a free symbol to suit itself

    @property
    def formula(self) -> Term:
        return implies(self.given, self.then)
