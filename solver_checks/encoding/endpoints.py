"""The source and the target of a symbolic message."""

from collections.abc import Sequence
from typing import NamedTuple

from .terms import Model, Term, both, exactly_one, flags, holds, no


class Endpoints(NamedTuple):
    """For each vertex, whether it is the source, and whether it is the target."""

    source: list[Term]
    target: list[Term]

    @classmethod
    def free(cls, n: int) -> "Endpoints":
        """Variables, for the solver to choose. Assert `one_of_each` with them."""
        return cls(flags(n, "s"), flags(n, "t"))

    @classmethod
    def fixed(cls, n: int, s: int, t: int) -> "Endpoints":
        return cls([v == s for v in range(n)], [v == t for v in range(n)])

    def one_of_each(self) -> list[Term]:
        return [exactly_one(self.source), exactly_one(self.target)]

    def chosen_in(self, model: Model) -> "Endpoints":
        """The fixed endpoints that the model chose."""
        source = [holds(model, flag) for flag in self.source]
        target = [holds(model, flag) for flag in self.target]
        return Endpoints(source, target)

    @property
    def s(self) -> int:
        """The source of fixed endpoints."""
        return self.source.index(True)

    @property
    def t(self) -> int:
        """The target of fixed endpoints."""
        return self.target.index(True)


def endpoints_differ(source: Sequence[Term], target: Sequence[Term]) -> list[Term]:
    """No vertex is both the source and the target."""
    pairs = zip(source, target, strict=True)
    return [no(both(is_source, is_target)) for is_source, is_target in pairs]
