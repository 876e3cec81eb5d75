"""Looking for a counterexample by running the function: on the shapes, and then by climbing.

The hunt keeps the instances that came closest to each goal, and changes those.
"""

import math
import random
import time
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import combinations, count, cycle, islice, permutations, product

import numpy as np

from ...arrays.lattice import Array
from ...core.cones import turn_of
from ...core.network import Router
from ...hunting.hunter.seeds import Seeds, turned
from ...hunting.optimiser.proposals import on_grid
from ...properties.conjectures.calling import Misbehaved, NeverReturned
from ...properties.conjectures.graph import ConjectureGraph
from ...properties.conjectures.plain import PlainReading
from ...properties.inputs.shapes import SHAPES, Pair, largest_coordinate
from ...properties.user_code.guard import CALL_SECONDS
from .changes import Changer
from .circles import equidistant
from .goals import Goal, Goals
from .probes import Key, Probe, probed
from .pushing import push
from .quick_reading import QuickReading
from .trying import Failure, Named, Runner

_ALL_NAMINGS_UP_TO = 90  # on a new point set
_NAMINGS_OF_A_CHILD = 3
_SLACK_FOR_FLOATS = 1e-4
_SLOW_SECONDS = CALL_SECONDS / 25  # after such a call the sets grow no more, lest one seems to hang
_CHANCE_OF_A_NEW_SET = 0.02
_CHANCE_OF_THE_BEST = 0.3
_FEW_POINTS = 4
_PATIENCE = 50  # tries that bring a goal no closer, for each point of its best instance
_LARGEST_COORDINATE = 2.0**200
_IDLE_BEFORE_A_PUSH = 20  # tries
_CLOSE = 0.2  # a gap that is worth a push
_MOST_POINTS_TO_PUSH = 60
_MOST_ROUTERS = 2


class _Found(Exception):
    """It ends a push."""

    def __init__(self, failure: Failure | None) -> None:
        self.failure = failure


class ConjectureHunter:
    def __init__(self, runner: Runner, max_points: int, seed: int) -> None:
        self.probe = Probe()
        self.tried = 0  # point sets
        self.largest = 0
        self.goals = Goals()
        self.routers: list[Router | None] = []  # whose walks it reads; None for shortest paths
        conjecture, k = runner.conjecture, runner.k
        self._runner = runner
        self.max_points = max_points
        self._slow_size = 0  # of a set on which a call was slow, until one as large is not
        self._function = probed(conjecture.function, self.probe)
        self._turn = turn_of(conjecture.cones, k)
        self._random = random.Random(f"{seed}/{k}")
        self._changer = Changer(k, self._random, ordered=not conjecture.kind.ignores_order)
        self._seeds = iter(Seeds(k, max(2, max_points), self._turn, self._random))
        self._shapes = self._shapes_of_growing_size()

    def on_shapes(self, deadline: float) -> Failure | None:
        """It tries one set at least, whatever the deadline."""
        while True:
            failure = self._try_shape()
            if failure is not None or time.monotonic() > deadline:
                return failure

    def climb(self, deadline: float) -> Failure | None:
        failure = None
        while failure is None and time.monotonic() < deadline:
            if self.goals.open and self._random.random() > _CHANCE_OF_A_NEW_SET:
                failure = self._try_a_change(deadline)
            elif self._random.random() < 0.5:
                failure = self._try_shape()
            else:
                failure = self._try_floats(next(self._seeds).points, like=None)
        return failure

    def _shapes_of_growing_size(self) -> Iterator[list[Pair]]:
        """Each shape in turn. Most are small, and the largest grows slowly."""
        for drawn, shape in zip(count(), cycle([*SHAPES.values(), equidistant])):
            most = min(self.max_points, 2 + drawn // 4)
            n = self._random.choice((most, self._random.randint(1, most), min(most, 5)))
            yield shape(self._random.randint, n, self._runner.k)[:n]

    def try_lead(
        self, points: Sequence[Pair], vertices: Sequence[int], *, are_turned: bool = False
    ) -> Failure | None:
        """Points from elsewhere, in which some vertices matter most.

        They were placed for the default cones, unless they `are_turned` with the conjecture's.
        """
        if len(points) > self.max_points:
            return None
        if not are_turned and self._turn != 0:
            return self.try_lead_in_floats(_in_floats(points), vertices)
        floats = turned(_in_floats(points), -self._turn, self._runner.k)
        reading = self._reading(points)
        return self._try(reading, floats, self.namings_with(reading, vertices))

    def try_lead_in_floats(self, floats: Array, vertices: Sequence[int]) -> Failure | None:
        reading = self._reading_of_floats(floats)
        if reading is None:
            return None
        return self._try(reading, floats, self.namings_with(reading, vertices))

    def _try_shape(self) -> Failure | None:
        points = next(self._shapes)
        reading = self._reading(points)
        floats = turned(_in_floats(points), -self._turn, self._runner.k)
        return self._try(reading, floats, self._namings(reading, like=None))

    def _small_set(self) -> Array:
        n = min(self.max_points, self._random.randint(3, _FEW_POINTS + 2))
        return np.array([[self._random.random(), self._random.random()] for _ in range(n)])

    def _try_a_change(self, deadline: float) -> Failure | None:
        promises = [goal.promise for goal in self.goals.open.values()]
        [key] = self._random.choices(list(self.goals.open), promises)
        goal = self.goals.open[key]
        goal.idle += 1
        if goal.idle > _PATIENCE * max(_FEW_POINTS, len(goal.best.points)):
            del self.goals.open[key]  # it is at a dead end, and starts again from a new set
            return self._try_floats(self._small_set(), like=None)
        parent = goal.best
        if goal.idle >= _IDLE_BEFORE_A_PUSH and parent.gap < min(_CLOSE, 0.99 * goal.pushed_to):
            return self._push(goal, deadline)
        if self._random.random() > _CHANCE_OF_THE_BEST:
            # Small sets are quick, and have few points to get right.
            parents = goal.by_size.instances()
            weights = [1 / max(_FEW_POINTS, len(kept.points)) ** 2 for kept in parents]
            [parent] = self._random.choices(parents, weights)
        room = max(0, self.max_points - len(parent.points))
        points = self._changer.changed(parent.points, parent.named, room)
        # A named vertex passes to the point that is now nearest to where it was.
        nearest = (np.argmin(abs(points - parent.points[v]).sum(axis=1)) for v in parent.named)
        named = tuple(map(int, nearest))
        is_one_move = len(points) == len(parent.points) and self._random.random() < 0.9
        return self._try_floats(points, like=parent.named if is_one_move else named)

    def _push(self, goal: Goal, deadline: float) -> Failure | None:
        gap, floats, named, key = goal.best
        goal.pushed_to = gap
        if key is None or len(floats) > _MOST_POINTS_TO_PUSH:
            return None

        def gaps_at(moved: Array) -> dict[Key, float]:
            reading = self._reading_of_floats(moved)
            if reading is None:
                return {}
            failure = self.run(reading, named, moved)
            if failure is not None or time.monotonic() > deadline:
                raise _Found(failure)
            gaps = self.probe.gaps.items()
            return {
                each: gap for each, gap in gaps if self.probe.is_smooth(each) and gap < math.inf
            }

        pushed = partial(push, floats, key, gaps_at, self._runner.conjecture.kind, self._runner.k)
        try:
            reached = pushed()
            if self._runner.doubts:  # a failure in floats counts only if it has room
                pushed(slack=_SLACK_FOR_FLOATS)
        except _Found as found:
            return found.failure
        goal.pushed_to = min(gap, reached)
        return None

    def _reading(self, points: Sequence[Pair]) -> PlainReading:
        conjecture = self._runner.conjecture
        if not conjecture.kind.is_built_in:
            return self._runner.reading(points)
        return QuickReading(points, conjecture.kind, self._runner.k, conjecture.cones)

    def _reading_of_floats(self, floats: Array) -> PlainReading | None:
        if len(floats) > self.max_points or not abs(floats).max() < _LARGEST_COORDINATE:
            return None
        points = on_grid(turned(floats, self._turn, self._runner.k))
        return self._reading(points) if len(set(points)) == len(points) else None

    def _try_floats(self, floats: Array, like: Named | None) -> Failure | None:
        reading = self._reading_of_floats(floats)
        return None if reading is None else self._try(reading, floats, self._namings(reading, like))

    def _try(self, reading: PlainReading, floats: Array, namings: list[Named]) -> Failure | None:
        self.tried += 1
        self.largest = max(self.largest, reading.n)
        for named in namings:
            started = time.process_time()
            failure = self.run(reading, named, floats)
            if failure is not None:
                return failure
            if time.process_time() - started > _SLOW_SECONDS:
                if self._slow_size:  # one slow call may only have waited for an import
                    self.max_points = min(self.max_points, max(reading.n, self._slow_size))
                self._slow_size = reading.n
                return None
        if reading.n >= self._slow_size:
            self._slow_size = 0
        return None

    def run(self, reading: PlainReading, named: Named, floats: Array | None) -> Failure | None:
        """One call of the copy. The function itself must confirm a failure."""
        self.probe.start()
        reading.start_run()
        reading.on_comparison = self.probe.compared_reals
        try:
            holds = self._runner.caller.truth(self._function, ConjectureGraph(reading), named)
        except NeverReturned as error:
            return Failure(reading.points, named, error)
        except Misbehaved:
            holds = False
        finally:
            reading.on_comparison = None
        if len(self.routers) < min(_MOST_ROUTERS, len(reading.routers)):
            self.routers = reading.routers[:_MOST_ROUTERS]
        if not holds:
            is_quick = isinstance(reading, QuickReading)
            plain = self._runner.reading(reading.points) if is_quick else reading
            return self._runner.failure(plain, [named])
        if reading.n > 1:
            self.goals.learn(self.probe, named, reading.n, floats)
        return None

    def namings_with(self, reading: PlainReading, vertices: Sequence[int]) -> list[Named]:
        """These vertices in each order and place, and related ones for the other parameters."""
        count = len(self._runner.conjecture.parameters)
        size = min(count, len(vertices))
        ways = product(permutations(vertices, size), combinations(range(count), size))
        namings = []
        for chosen, places in islice(ways, _ALL_NAMINGS_UP_TO):
            named = list(chosen)
            for place in range(count):
                if place not in places:
                    named.insert(place, self._related_vertex(reading, named))
            namings.append(tuple(named))
        return namings

    def _namings(self, reading: PlainReading, like: Named | None) -> list[Named]:
        """All, if they are few. Otherwise `like`, with some that differ from it in one vertex."""
        most = _ALL_NAMINGS_UP_TO if like is None else _NAMINGS_OF_A_CHILD
        if self._runner.count_namings(reading.n) <= most:
            return list(self._runner.namings(reading.n))
        namings = [] if like is None else [like]
        while len(namings) < most:
            named: list[int] = []
            if like is None or self._random.random() < 0.3:
                for _ in self._runner.conjecture.parameters:
                    named.append(self._related_vertex(reading, named))
                if self._random.random() < 0.5:
                    self._random.shuffle(named)
            else:
                named += like
                named[self._random.randrange(len(named))] = self._related_vertex(reading, named)
            namings.append(tuple(named))
        return list(dict.fromkeys(namings))

    def _related_vertex(self, reading: PlainReading, others: Sequence[int]) -> int:
        """Often one that the others made an edge to: conjectures are mostly about edges."""
        if others and self._random.random() < 0.6:
            made = reading.chosen_by(self._random.choice([others[-1], *others]))
            if made:
                return self._random.choice(made)
        return self._random.randrange(reading.n)


def _in_floats(points: Sequence[Pair]) -> Array:
    """Seen from the first point, in a unit that is a power of two and makes them less than 1."""
    first_x, first_y = points[0]
    offsets = [(x - first_x, y - first_y) for x, y in points]
    unit = 2 ** largest_coordinate(offsets).bit_length()
    return np.array([(x / unit, y / unit) for x, y in offsets])
