"""Whether a run ends as it does by a clear margin, or may do so by rounding alone.

A run that rounded is repeated with its floats moved, and so is what made its constants.
A failure must also be on small points, and stay when those are moved.
"""

import random
from collections.abc import Sequence

from ..inputs.shapes import Pair, largest_coordinate
from .calling import Caller, Misbehaved, NeverReturned
from .constants.examining import Constants
from .copying import is_a_copy
from .declaring import Function
from .doubts import Cause, Doubt
from .float_values import watching
from .float_watching import Watcher
from .graph import ConjectureGraph
from .moving import deciding_rounding, keeps_its_size
from .own_kinds import OwnReading
from .plain import PlainReading
from .reading import Reading, Stopped
from .rounding import Rounding, Shaking
from .strays import noting_strays

LARGEST_FOR_FLOATS = 4_000_000  # coordinate

_PATIENCE = 10  # times the limit of a call, for a watched run that is exact and slow
_NUDGES = 8
_SCALES = 100, 1  # the first makes a nudge small, and the second suits a statement about size


def is_small(points: Sequence[Pair]) -> bool:
    """Whether floats hold the products of their coordinates exactly, with digits to spare."""
    return largest_coordinate(points) < LARGEST_FOR_FLOATS


class Margin:
    def __init__(self, function: Function, caller: Caller) -> None:
        watcher = Watcher(lambda *read: self._constants.read(*read))
        self._constants = Constants(function, caller, watcher.namespaces)
        self._state = self._constants.state
        self._function = watcher.copy_of(function)
        self._caller = caller
        self._of_rules: dict[Function, Margin] = {}  # of the user's kinds of graph

    def doubt(self, reading: Reading, named: Sequence[int], *, holds: bool) -> Doubt | None:
        """Why this end of a run may not count. None if it is clear.

        The points may be symbolic.
        """
        end, plain = self._watched_run(reading, named)
        doubt = self._deciding(reading, named, end, plain, holds=holds)
        if doubt is None and isinstance(reading, OwnReading):
            doubt = reading.doubt(self._of_a_rule)
        if doubt is not None or holds or plain.first_rounded is None:
            return doubt
        if isinstance(reading, PlainReading) and not self._fails_nearby(reading, named):
            return Doubt(plain.first_rounded)
        return None

    def _of_a_rule(
        self, rule: Function, base: PlainReading, pair: tuple[int, int], answer: bool
    ) -> Doubt | None:
        if rule not in self._of_rules:
            self._of_rules[rule] = Margin(rule, self._caller)
        margin = self._of_rules[rule]
        return margin._deciding(base, pair, *margin._watched_run(base, pair), holds=answer)

    def _watched_run(self, reading: Reading, named: Sequence[int]) -> tuple[object, Rounding]:
        """Its end, and its record. With no source, only what meets a `Real` is seen."""
        if not is_a_copy(self._function):
            return self._end(reading, named, plain := Rounding()), plain
        patience = 1
        self._state.left_alone.clear()
        while True:
            with noting_strays(plain := Rounding(), self._constants.read):
                end = self._end(reading, named, plain, patience)
            is_exact_so_far = plain.first_rounded is None and plain.doubt is None
            if self._state.not_written:
                self._state.left_alone |= self._state.not_written
            elif isinstance(end, NeverReturned) and is_exact_so_far and patience == 1:
                patience = _PATIENCE
            elif not self._constants.examine_those_read():
                return end, plain

    def _deciding(
        self, reading: Reading, named: Sequence[int], end: object, plain: Rounding, *, holds: bool
    ) -> Doubt | None:
        """The rounding that may have decided a watched run."""
        if plain.doubt is not None:
            return plain.doubt
        if end is not holds:
            return _of_another_end(end, plain)

        def is_alike(moving: Rounding) -> bool:
            if self._end(reading, named, moving) is not holds:
                return False
            is_shaken = isinstance(moving, Shaking)
            return not is_shaken or _keep_their_sizes(plain.differences, moving.differences)

        return deciding_rounding(is_alike, plain, reading.extent)

    def _fails_nearby(self, reading: PlainReading, named: Sequence[int]) -> bool:
        """Inside a library, floats may lose a point or break an exact tie."""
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

    def _end(
        self, reading: Reading, named: Sequence[int], rounding: Rounding, patience: int = 1
    ) -> object:
        """The truth value, or the exception in its place."""
        reading.rounding = rounding
        try:
            with watching(rounding):
                self._state.reset(rounding.undo)
                return self._caller.truth(self._function, ConjectureGraph(reading), named, patience)
        except (Misbehaved, Stopped) as error:
            return error
        finally:
            reading.rounding = Rounding()


def _of_another_end(end: object, plain: Rounding) -> Doubt:
    """The watched run, whose memos and caches begin empty, did not end as the function did."""
    if isinstance(end, NeverReturned):
        return Doubt(f"a rounding that there was no time to watch, as {end}", Cause.SLOW)
    if plain.first_rounded is not None and not isinstance(end, bool):
        return Doubt(plain.first_rounded)
    if isinstance(end, Misbehaved):
        return Doubt(f"a run whose floats could not all be watched, as {end}", Cause.UNWATCHED)
    return Doubt("a function that does other things each time that it is run", Cause.IMPURE)


def _keep_their_sizes(plain: Sequence[float], shaken: Sequence[float]) -> bool:
    return len(plain) == len(shaken) and all(map(keeps_its_size, plain, shaken))
