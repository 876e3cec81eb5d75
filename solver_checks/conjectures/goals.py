"""What the hunt aims at. Each comparison that has only ever gone one way is a *goal*."""

import math
from collections.abc import Hashable
from typing import NamedTuple

from ...arrays.lattice import Array
from ...hunting.archive import Archive
from ...properties.conjectures.places import place
from .probes import Comparison, Key, Probe
from .trying import Named

_STEPS_OF_A_LOOP = 10  # comparisons and conditions in one call
_LONGEST_RUN = "the longest run"  # one more goal, for loops that must get to their end


class Kept(NamedTuple):
    gap: float
    points: Array  # in floats, for the default cones
    named: Named
    key: Key | None = None  # of the comparison, if its gap changes smoothly with the points


class Goal:
    """The closest instance of each size, since the way on may lead through a worse one."""

    def __init__(self) -> None:
        self.by_size = Archive[Kept](newer_wins_ties=True)
        self.idle = 0  # tries since it last came closer
        self.advances = 0  # how often it has
        self.pushed_to = math.inf  # the gap at which linear programs last left it

    @property
    def promise(self) -> float:
        """A gap that nothing moves soon gets few tries."""
        return (1 + self.advances) / (20 + self.idle)

    @property
    def best(self) -> Kept:
        return min(self.by_size.instances(), key=lambda kept: (kept.gap, len(kept.points)))

    def offer(self, new: Kept) -> None:
        if self.by_size and new.gap < 0.99 * self.best.gap:
            self.idle = 0
            self.advances += 1
        self.by_size.offer(len(new.points), new, merit=-new.gap)


class Closest(NamedTuple):
    """The nearest that a comparison which ends a run came to going the other way."""

    gap: float
    comparison: Comparison
    points: int

    @property
    def in_words(self) -> str:
        where = place(self.comparison.file, self.comparison.line)
        if self.comparison.is_whole:
            how_close = "were equal" if self.gap == 0 else f"were {self.gap:,.0f} apart"
            return f"at its closest, on {self.points} points, the sides {how_close} ({where})"
        # The gap is the difference of the positive and the negative terms, over their sum.
        share = math.floor(10_000 * (1 - self.gap) / (1 + self.gap)) / 100
        return (
            f"at its closest, on {self.points} points, one side reached {share:g}% of the other "
            f"({where})"
        )


class Goals:
    def __init__(self) -> None:
        self.open: dict[Hashable, Goal] = {}
        self._results: set[Hashable] = set()
        self._closest: dict[Hashable, Closest] = {}
        self._varied: set[Hashable] = set()  # a gap that never changes says nothing of the points

    @property
    def closest(self) -> Closest | None:
        """Lengths say more than counts do."""
        found = [
            each
            for goal, each in self._closest.items()
            if goal in self._varied and not self._tests_for_a_repeated_vertex(each.comparison)
        ]
        return min(found, key=lambda each: (each.comparison.is_whole, each.gap), default=None)

    def _tests_for_a_repeated_vertex(self, comparison: Comparison) -> bool:
        """As `u == v` does, which goes the other way only then."""
        place_in_source, result = comparison.key
        return comparison.is_whole and ((place_in_source, False), not result) in self._results

    def learn(self, probe: Probe, named: Named, n: int, floats: Array | None) -> None:
        """From a run that held. With no `floats`, its points are too many to change."""
        is_distinct = len(set(named)) == len(named)  # a repeated vertex makes ties of its own
        for key, gap in probe.gaps.items():
            comparison, result = key
            goal = comparison, is_distinct
            self._results.add((goal, result))
            if (goal, not result) in self._results:
                self.open.pop(goal, None)
                self._closest.pop(goal, None)
            elif gap < math.inf and (is_distinct or gap > 0):
                if floats is not None:
                    kept = Kept(gap, floats, named, key if probe.is_smooth(key) else None)
                    self.open.setdefault(goal, Goal()).offer(kept)
                if is_distinct and probe.last is not None and probe.last.key == key:
                    self._note(goal, Closest(gap, probe.last, n))
        if probe.steps > _STEPS_OF_A_LOOP and floats is not None:
            longest = Kept(1 / (1 + probe.steps), floats, named)
            self.open.setdefault(_LONGEST_RUN, Goal()).offer(longest)

    def _note(self, goal: Hashable, new: Closest) -> None:
        known = self._closest.get(goal)
        if known is not None and new.gap != known.gap:
            self._varied.add(goal)
        if known is None or (new.gap, new.points) < (known.gap, known.points):
            self._closest[goal] = new
