"""Running a conjecture on real points."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from typing import NamedTuple

from ...properties.conjectures.calling import Caller, Misbehaved, NeverReturned
from ...properties.conjectures.declaring import Conjecture
from ...properties.conjectures.graph import ConjectureGraph
from ...properties.conjectures.margin import Margin
from ...properties.conjectures.plain import PlainReading
from ...properties.inputs.shapes import Pair

Named = tuple[int, ...]  # a vertex for each parameter


class Failure(NamedTuple):
    """An instance on which the function is not true."""

    points: tuple[Pair, ...]
    named: Named
    error: Misbehaved | None = None  # if it is not false either


@dataclass
class Runner:
    conjecture: Conjecture
    k: int
    caller: Caller
    close_calls: list[str] = field(default_factory=list)  # of runs that were false only by a hair

    @cached_property
    def margin(self) -> Margin:
        return Margin(self.conjecture.function, self.caller)

    def reading(self, points: Sequence[Pair]) -> PlainReading:
        return PlainReading(points, self.conjecture.kind, self.k, self.conjecture.cones)

    def count_namings(self, n: int) -> int:
        return n ** len(self.conjecture.parameters)

    def namings(self, n: int) -> Iterable[Named]:
        return product(range(n), repeat=len(self.conjecture.parameters))

    def failure(self, reading: PlainReading, namings: Iterable[Named]) -> Failure | None:
        """The first of these on which the function, run plainly, is clearly not true."""
        graph = ConjectureGraph(reading)
        for named in namings:
            try:
                if self.caller.truth(self.conjecture.function, graph, named):
                    continue
            except Misbehaved as error:
                return Failure(reading.points, named, error)
            close_call = self.margin.close_call(reading, named, holds=False)
            if close_call is None:
                return Failure(reading.points, named)
            if close_call not in self.close_calls:
                self.close_calls.append(close_call)
        return None

    def explained(self, failure: Failure) -> str:
        """What the function did instead of giving a truth value, with the line."""
        if not isinstance(failure.error, NeverReturned):
            graph = ConjectureGraph(self.reading(failure.points))
            try:
                self.caller.explained_truth(self.conjecture.function, graph, failure.named)
            except Misbehaved as error:
                return str(error)
        return str(failure.error)
