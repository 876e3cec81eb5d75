"""Running a conjecture on real points."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from typing import NamedTuple

from ...properties.conjectures.calling import Caller, Misbehaved, NeverReturned
from ...properties.conjectures.declaring import Conjecture
from ...properties.conjectures.doubts import Doubt
from ...properties.conjectures.graph import ConjectureGraph
from ...properties.conjectures.margin import LARGEST_FOR_FLOATS, Margin, is_small
from ...properties.conjectures.own_kinds import reading_of_points
from ...properties.conjectures.plain import PlainReading
from ...properties.inputs.shapes import Pair, largest_coordinate

Named = tuple[int, ...]  # a vertex for each parameter


class Failure(NamedTuple):
    """An instance on which the function is not true."""

    points: tuple[Pair, ...]
    named: Named
    error: Misbehaved | None = None  # if it is not false either


def _size(failure: Failure) -> tuple[int, int]:
    return len(failure.points), largest_coordinate(failure.points)


@dataclass
class Runner:
    conjecture: Conjecture
    k: int
    caller: Caller
    doubts: list[Doubt] = field(default_factory=list)  # why false runs did not count
    doubtful: Failure | None = None  # the smallest of those runs

    @cached_property
    def margin(self) -> Margin:
        return Margin(self.conjecture.function, self.caller)

    def reading(self, points: Sequence[Pair]) -> PlainReading:
        return reading_of_points(points, self.conjecture.kind, self.k, self.conjecture.cones)

    def count_namings(self, n: int) -> int:
        return n ** len(self.conjecture.parameters)

    def namings(self, n: int) -> Iterable[Named]:
        return product(range(n), repeat=len(self.conjecture.parameters))

    def failure(self, reading: PlainReading, namings: Iterable[Named]) -> Failure | None:
        """The first of these on which the function, run plainly, is clearly not true.

        If it uses floats and the points are large, the failure is on a smaller copy of them.
        """
        graph = ConjectureGraph(reading)
        for named in namings:
            reading.start_run()
            try:
                if self.caller.truth(self.conjecture.function, graph, named):
                    continue
            except Misbehaved as error:
                is_of_floats = reading.rounding.conversions > 0 and not is_small(reading.points)
                if not is_of_floats or isinstance(error, NeverReturned):
                    return Failure(reading.points, named, error)
            else:
                doubt = self.margin.doubt(reading, named, holds=False)
                if doubt is None:
                    return Failure(reading.points, named)
                self._note(doubt, Failure(reading.points, named))
            if (failure := self._on_a_smaller_copy(reading.points, named)) is not None:
                return failure
        return None

    def _note(self, doubt: Doubt, failure: Failure) -> None:
        if doubt not in self.doubts:
            self.doubts.append(doubt)
        self.doubtful = min(self.doubtful or failure, failure, key=_size)

    def _on_a_smaller_copy(self, points: Sequence[Pair], named: Named) -> Failure | None:
        if is_small(points):
            return None
        first_x, first_y = points[0]
        offsets = [(x - first_x, y - first_y) for x, y in points]
        divisor = largest_coordinate(offsets) // (LARGEST_FOR_FLOATS - 1) + 1
        smaller = [(x // divisor, y // divisor) for x, y in offsets]
        if len(set(smaller)) < len(smaller):
            return None
        return self.failure(self.reading(smaller), [named])

    def explained(self, failure: Failure) -> str:
        """What the function did instead of giving a truth value, with the line."""
        if not isinstance(failure.error, NeverReturned):
            graph = ConjectureGraph(self.reading(failure.points))
            try:
                self.caller.explained_truth(self.conjecture.function, graph, failure.named)
            except Misbehaved as error:
                return str(error)
        return str(failure.error)
