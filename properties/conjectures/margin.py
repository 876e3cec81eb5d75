"""Whether a run ends as it does by a clear margin, or may do so by rounding alone.

A run that rounded is repeated with its floats moved. Shaking them turns any test of order that
rounding decided, and merging those that nearly agree turns any such test of equality.
A failure must also be on small points, and stay when those are moved.
"""

import random
from collections.abc import Sequence
from itertools import product

from ..inputs.shapes import Pair, largest_coordinate
from .calling import Caller, Misbehaved
from .declaring import Function
from .float_watching import watching_floats
from .graph import ConjectureGraph
from .plain import PlainReading
from .reading import Reading, Stopped
from .rounding import MARGIN, Merging, Rounding, Shaking

LARGEST_FOR_FLOATS = 4_000_000  # coordinate

_SHAKES = 16
_NUDGES = 8
_SCALES = 100, 1  # the first makes a nudge small, and the second suits a statement about size
_TOLERANCES = 1e-15, 1e-13, 1e-11, MARGIN  # a merge is an error too, which a later step may magnify


def is_small(points: Sequence[Pair]) -> bool:
    """Whether floats hold the products of their coordinates exactly, with digits to spare."""
    return largest_coordinate(points) < LARGEST_FOR_FLOATS


class Margin:
    def __init__(self, function: Function, caller: Caller) -> None:
        self._function = watching_floats(function)
        self._caller = caller

    def close_call(self, reading: Reading, named: Sequence[int], *, holds: bool) -> str | None:
        """The rounding on which this end of a run may rest, with its line. None if it is clear.

        The points may be symbolic.
        """
        plain = Rounding()
        end = self._end(reading, named, plain)
        if plain.close_call is not None:
            return plain.close_call
        if plain.first_rounded is None:
            return _unwatched(end) if holds and end is not True else None
        noise: set[int] = set()
        for seed in range(_SHAKES):
            shaken = Shaking(seed=seed, extent=reading.extent)
            is_alike = end is holds and self._end(reading, named, shaken) is holds
            if not (is_alike and _keep_their_sizes(plain.differences, shaken.differences)):
                return plain.first_rounded
            kept = map(_keeps_its_size, plain.floats, shaken.floats)
            noise.update(place for place, is_kept in enumerate(kept) if not is_kept)
        # Floats that come in another order once they have moved pass for noise, so try without too.
        for zeroed, tolerance in product([noise, set()] if noise else [noise], _TOLERANCES):
            if self._end(reading, named, Merging(tolerance=tolerance, noise=zeroed)) is not holds:
                return plain.first_rounded
        if isinstance(reading, PlainReading) and not holds:
            return None if self._fails_nearby(reading, named) else plain.first_rounded
        return None

    def _fails_nearby(self, reading: PlainReading, named: Sequence[int]) -> bool:
        """Nothing is seen inside a library, where floats may lose a point or break an exact tie."""
        chance = random.Random(0)

        def fails_when_nudged(scale: int) -> bool:
            nudged = [
                (scale * x + chance.randint(-1, 1), scale * y + chance.randint(-1, 1))
                for x, y in reading.points
            ]
            if len(set(nudged)) < len(nudged):
                return False
            return self._end(reading.on_other_points(nudged), named, Rounding()) is False

        return is_small(reading.points) and any(
            all(fails_when_nudged(scale) for _ in range(_NUDGES)) for scale in _SCALES
        )

    def _end(self, reading: Reading, named: Sequence[int], rounding: Rounding) -> object:
        """The truth value, or the exception in its place."""
        reading.rounding = rounding
        try:
            return self._caller.truth(self._function, ConjectureGraph(reading), named)
        except (Misbehaved, Stopped) as error:
            return error
        finally:
            rounding.undo.close()
            reading.rounding = Rounding()


def _unwatched(end: object) -> str:
    if isinstance(end, Misbehaved):
        return f"a run whose floats could not all be watched, as {end}"
    return "a function that does other things each time that it is run"


def _keeps_its_size(before: float, after: float) -> bool:
    """If it does not, it is noise: what is left when numbers cancel."""
    return before == after or abs(after - before) < abs(before) / 2


def _keep_their_sizes(plain: Sequence[float], shaken: Sequence[float]) -> bool:
    return len(plain) == len(shaken) and all(map(_keeps_its_size, plain, shaken))
