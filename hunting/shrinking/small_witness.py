"""Witnesses with few points and small coordinates, to copy into a paper and to draw to scale.

Floats propose and the reference decides. Vertices are dropped, linear programs give the rest as
much room as the ratio allows, and that placing is rounded at ever smaller scales. A result is not
known to be minimal. Work is counted, so one witness gives one result unless time runs out.
"""

import math
import time
from collections.abc import Callable, Collection, Iterator, Sequence
from fractions import Fraction

from msgspec.structs import replace

from ...arrays.graph_kinds import GraphKind
from ...core.network import Router
from ...files.witness import Instance, Witness
from ...properties.inputs.shapes import Pair
from ...properties.replay import replay
from ..measuring import Measured, is_general, measure
from ..optimiser.rounding import LongWalks, centre
from .centring import Centre, as_it_stands, centres, conditions_of
from .shared_points import SharedPoints
from .small_integers import small_integers

TOLERANCE = Fraction(1, 10_000)  # the share of a search's value that shrinking may cost

_LAST_DECIMAL = Fraction(1, 10**6)  # of a witness's value
_SECONDS_TO_REPLAY = 1.0
_MOST_POINTS_TO_MOVE = 12  # after the loss of a vertex, which takes linear programs for each
_WORTH_MOVING = Fraction(9, 10)  # the share of the ratio that must be left after that loss
_LONGEST_CHAIN = 64
_SPARE_VERTICES = 2  # the shortest chain has so little room that its integers are far larger
_LEAST_NARROWING = 0.97  # of the square's side, for a linear program to earn another
_SIDES_OF_UNMOVED_POINTS = (1e3, 1e6, 1e9, 1e12)


def _visibly_above(bound: float) -> Fraction:
    """The least ratio that is above the bound in three decimals, however each is rounded."""
    return Fraction(math.ceil(bound * 1000) + 1, 1000)


def small_above(witness: Witness, bound: float, router: Router | None = None) -> Witness:
    """A small witness that is above the bound in three decimals, or as far above as this one.

    One that is not above the bound comes back as it is, for replay to refuse.
    """
    start = measure(witness, router)
    if start is None or start.ratio <= bound:
        return witness
    return _Shrinker(min(_visibly_above(bound), start.ratio), router).shrunk(witness)


def small_record(
    witness: Witness,
    enough: float,
    deadline: float,
    router: Router | None = None,
    kind: GraphKind | None = None,
) -> Witness:
    """A search's best, shrunk at the cost of `TOLERANCE` at most. If above `enough` it stays so.

    The work stops a little before `deadline`, which is by `time.monotonic`.
    """
    value = Fraction(str(witness.value))
    least = value * (1 - TOLERANCE)
    if value > enough:
        least = max(least, min(value, Fraction(enough) + _LAST_DECIMAL))
    last_moment = deadline - _SECONDS_TO_REPLAY
    return _Shrinker(least, router, lambda: time.monotonic() < last_moment, kind).shrunk(witness)


def small_chain(witness: Witness, bound: float) -> Witness:
    """As `small_above`, for a stretch that grows along a chain whose last points are s and t.

    It bisects for the shortest end of the chain that can be moved to reach the stretch, and
    keeps a little more. If the longest that it tries cannot, the witness comes back as it is.
    """
    shrinker = _Shrinker(_visibly_above(bound), router=None)
    n = len(witness.graphs[0].points)

    def last(count: int) -> Measured | None:
        end = shrinker.measure(_without(witness, range(n - count)))
        return None if end is None else shrinker.moved_to_reach(end)

    too_few, enough = 2, min(n, _LONGEST_CHAIN)
    best = last(enough)
    if best is None:
        return witness
    while too_few + 1 < enough:
        count = (too_few + enough) // 2
        found = last(count)
        if found is None:
            too_few = count
        else:
            best, enough = found, count
    roomy = last(min(n, enough + _SPARE_VERTICES)) or best
    return shrinker.on_small_integers(shrinker.with_fewer_vertices(roomy, moving=False))


def small_family(witness: Witness) -> Witness:
    """The same graphs on smaller integers, for a claim that is about no length."""
    shared = SharedPoints(witness)

    def keeps(points: Sequence[Pair]) -> bool:
        candidate = shared.witness_on(points)
        return is_general(candidate) and replay(candidate).ok

    conditions = conditions_of(shared)
    middle = centre(conditions, LongWalks([], []))
    small = None if middle is None else small_integers(shared, middle, conditions, keeps)
    return witness if small is None else shared.witness_on(small)


class _Shrinker:
    """The steps that keep a ratio of at least `least`."""

    def __init__(
        self,
        least: Fraction,
        router: Router | None,
        keep_going: Callable[[], bool] = lambda: True,
        kind: GraphKind | None = None,
    ) -> None:
        self._least = least
        self._router = router
        self._kind = kind
        self._keep_going = keep_going

    def shrunk(self, witness: Witness) -> Witness:
        """Fewer vertices, and then smaller integers."""
        start = self.measure(witness)
        if start is None or start.ratio < self._least:
            return witness
        return self.on_small_integers(self.with_fewer_vertices(start, moving=True))

    def measure(self, witness: Witness) -> Measured | None:
        return measure(witness, self._router, self._kind) if self._keep_going() else None

    def moved_to_reach(self, start: Measured) -> Measured | None:
        if start.ratio >= self._least:
            return start
        found = next(centres(start, self._least, self.measure), None)
        return None if found is None else found.measured

    def with_fewer_vertices(self, best: Measured, *, moving: bool) -> Measured:
        """Without the idle vertices and, if `moving`, those that moving the others makes up for."""
        while True:
            before = best
            for v in reversed(range(len(best.witness.graphs[0].points))):
                best = self._without_vertex(best.witness, v, moving) or best
            if best is before:
                return best

    def _without_vertex(self, witness: Witness, v: int, moving: bool) -> Measured | None:
        first = witness.graphs[0]
        if v in (first.source, first.target):
            return None
        rest = self.measure(_without(witness, [v]))
        if rest is None:
            return None
        may_move = moving and len(first.points) <= _MOST_POINTS_TO_MOVE
        share_needed = _WORTH_MOVING if may_move else 1
        return self.moved_to_reach(rest) if rest.ratio >= share_needed * self._least else None

    def on_small_integers(self, start: Measured) -> Witness:
        shared = SharedPoints(start.witness)
        best = start.witness

        def keeps(points: Sequence[Pair]) -> bool:
            nonlocal best
            found = self.measure(shared.witness_on(points))
            if found is None or found.ratio < self._least:
                return False
            best = found.witness
            return True

        for middle in self._placings(start):
            if small_integers(shared, middle.points, middle.conditions, keeps) is not None:
                break
        return best

    def _placings(self, start: Measured) -> Iterator[Centre]:
        settled = self._settled_centre(start)
        if settled is not None:
            yield settled
        # A router may look at more than the graph, and then the linear programs mislead.
        for side in _SIDES_OF_UNMOVED_POINTS:
            yield as_it_stands(start, self._least, side)

    def _settled_centre(self, start: Measured) -> Centre | None:
        last = None
        for found in centres(start, self._least, self.measure):
            if last is not None and found.points.max() > _LEAST_NARROWING * last.points.max():
                return found
            last = found
        return last


def _without(witness: Witness, dropped: Collection[int]) -> Witness:
    """Each graph without these vertices, of which none is its source or its target."""
    instances = []
    for instance in witness.graphs:
        kept = [v for v in range(len(instance.points)) if v not in dropped]
        points = [instance.points[v] for v in kept]
        instances.append(Instance(points, kept.index(instance.source), kept.index(instance.target)))
    return replace(witness, graphs=instances)
