"""Making a counterexample small, and free of accidents that it does not need."""

import random
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import chain, combinations, cycle, islice, permutations

from ...core.points import Point, integer_points
from ...core.predicates import squared_distance
from ...properties.conjectures.calling import NeverReturned
from ...properties.inputs.case import Case
from ...properties.inputs.shapes import Pair, largest_coordinate, nudged
from ...properties.inputs.shrinking import shrink
from .trying import Failure, Named, Runner

_MOST_NAMINGS = 700  # tried when a named vertex has been dropped
_MOST_NAMINGS_OF_A_SUSPECT = 100_000
_MOST_ORDERS = 720
_LINES_MATTER_UP_TO = 12  # points. A figure is hard to read if three of them are in line.
_ROOMY = Fraction(1, 4)
_MOVES_FOR_ROOM = 200
_SIDES_OF_GRIDS = 4, 6, 9
_SETS_ON_GRIDS = 1500
_FINER = 16
_MAGNIFICATIONS = 2**4, 2**12, 2**40


def failure_on(runner: Runner, points: Sequence[Point]) -> Failure | None:
    """A failure on a solver's points, as they are or rounded, scaled to integers."""
    rounded = [(round(x), round(y)) for x, y in points]
    for integers in integer_points(points), rounded:
        if len(set(integers)) == len(integers):
            namings = islice(runner.namings(len(points)), _MOST_NAMINGS_OF_A_SUSPECT)
            if (failure := runner.failure(runner.reading(integers), namings)) is not None:
                return failure
    return None


def failure_in_another_order(
    runner: Runner, points: Sequence[Point], deadline: float
) -> Failure | None:
    """Where the order does not shape the graph, a solver's points do not come in it."""
    for reordered in islice(permutations(points), 1, _MOST_ORDERS):
        if time.monotonic() > deadline:
            break
        if (failure := failure_on(runner, reordered)) is not None:
            return failure
    return None


def failure_on_a_small_grid(runner: Runner, n: int, deadline: float) -> Failure | None:
    """For a failure that needs a tie. A solver may place that at irrational points."""
    chance = random.Random(n)
    for side in islice(cycle(_SIDES_OF_GRIDS), _SETS_ON_GRIDS):
        if time.monotonic() > deadline:
            break
        cells = chance.sample(range(side * side), min(n, side * side))
        if (failure := failure_on(runner, [divmod(cell, side) for cell in cells])) is not None:
            return failure
    return None


def has_no_ties(points: Sequence[Pair]) -> bool:
    """No point is on a boundary of another, and no two are equally deep, for any k."""
    return nudged(points) == list(points)


def _roominess(points: Sequence[Pair]) -> Fraction:
    """The least height of any triangle, over its longest side. It is 0 if three are in line."""
    least = _ROOMY
    for a, b, c in combinations(points, 3) if len(points) <= _LINES_MATTER_UP_TO else ():
        area = abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]))
        longest = max(squared_distance(*side) for side in combinations((a, b, c), 2))
        least = min(least, Fraction(area, longest))
    return least


def _disturbed(points: Sequence[Pair]) -> Iterator[list[Pair]]:
    """As they are; with each moved a little; and turned by a tiny angle, which keeps distances."""
    yield list(points)
    for scale in _MAGNIFICATIONS:
        yield nudged((scale * x + i, scale * y + 2 * i * i) for i, (x, y) in enumerate(points))
    for scale in _MAGNIFICATIONS:
        yield [(scale * x - y, scale * y + x) for x, y in points]


class _Shrinker:
    """`best` is the last failure that was accepted, and is of the same sort as the first."""

    def __init__(self, runner: Runner, failure: Failure) -> None:
        self.best = failure
        self._runner = runner

    def accepts(self, points: Sequence[Pair]) -> bool:
        found = self._runner.failure(self._runner.reading(points), self._namings(points))
        if found is not None and isinstance(found.error, NeverReturned):
            raise _Hung
        if found is None or type(found.error) is not type(self.best.error):
            return False
        self.best = found
        return True

    def _namings(self, points: Sequence[Pair]) -> Iterator[Named]:
        before, named, _ = self.best
        if len(points) == len(before):
            return iter([named])
        kept = [points.index(before[v]) for v in named if before[v] in points]
        same = [tuple(kept)] if len(kept) == len(named) else []
        is_cheap = self._runner.count_namings(len(points)) <= _MOST_NAMINGS
        return chain(same, self._runner.namings(len(points)) if is_cheap else ())

    def make_room(self, deadline: float) -> None:
        """Move one point at a time, so that a figure has no thin triangles."""
        chance = random.Random(0)
        points = [(_FINER * x, _FINER * y) for x, y in self.best.points]
        reach = max(1, largest_coordinate(points) // 2)
        roominess = _roominess(points)
        for _ in range(_MOVES_FOR_ROOM):
            if roominess >= _ROOMY or time.monotonic() > deadline:
                return
            moved = list(points)
            v = chance.randrange(len(points))
            x, y = points[v]
            moved[v] = x + chance.randint(-reach, reach), y + chance.randint(-reach, reach)
            if has_no_ties(moved) and _roominess(moved) > roominess and self.accepts(moved):
                points, roominess = moved, _roominess(moved)

    def shrink(self, is_allowed: Callable[[Sequence[Pair]], bool], seconds: float) -> None:
        def fails(case: Case) -> bool:
            return is_allowed(case.points) and self.accepts(case.points)

        shrink(Case(self._runner.k, self.best.points), fails, seconds=seconds, messages=False)


class _Hung(Exception):
    """Shrinking stops, since each such call costs the whole time limit."""


def shrunk(runner: Runner, failure: Failure, seconds: float) -> Failure:
    """First fewer points, and then small coordinates that are as clear as the failure allows."""
    if isinstance(failure.error, NeverReturned):
        return failure
    shrinker = _Shrinker(runner, failure)
    deadline = time.monotonic() + seconds
    with suppress(_Hung):
        shrinker.shrink(lambda points: len(points) < len(shrinker.best.points), seconds / 2)
        if any(map(shrinker.accepts, filter(has_no_ties, _disturbed(shrinker.best.points)))):
            shrinker.make_room(deadline - seconds / 4)
            room = _roominess(shrinker.best.points) / 2
            shrinker.shrink(
                lambda points: has_no_ties(points) and _roominess(points) >= room,
                deadline - time.monotonic(),
            )
        else:
            shrinker.shrink(lambda points: True, deadline - time.monotonic())
    return shrinker.best
