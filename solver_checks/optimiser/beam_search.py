"""Beam searches that grow an instance point by point."""

from collections.abc import Callable, Hashable, Iterator

import numpy as np

from .linear_programs import tightened
from .mutations import Changes, without
from .objective import Candidate, Objective


class _Beam:
    """The best candidates of one size, one for each outline of the walk."""

    def __init__(self, width: int) -> None:
        self._width, self._kept, self._least = width, dict[Hashable, Candidate](), 0.0

    def offer(self, c: Candidate) -> None:
        if c.score > self._least:
            # Mirror-image detours score the same, but only some of them can be continued.
            steps = np.rint(12 * (c.points[c.walk] - c.points[c.target])).astype(int)
            outline = steps.tobytes(), np.argsort(c.walk).tobytes()
            if outline not in self._kept or c.score > self._kept[outline].score:
                self._kept[outline] = c
            if len(self._kept) > self._width:
                self._least = self._kept.pop(
                    min(self._kept, key=lambda o: self._kept[o].score)
                ).score

    def best_first(self) -> list[Candidate]:
        return sorted(self._kept.values(), key=lambda c: -c.score)


def _lean(c: Candidate, objective: Objective) -> Candidate:
    """Without the points that add nothing."""
    least = 0.999 * c.score
    for v in reversed(range(len(c.points))):
        if v not in (c.source, c.target) and (less := objective(*without(c, v))).score > least:
            c = less
    return c


def _grow(
    objective: Objective, changes: Changes, first: Candidate, n: int, width: int
) -> Iterator[Candidate]:
    """One beam search from a candidate up to n points. It yields every candidate that it tries."""
    beams, random = [_Beam(width) for _ in range(n + 1)], changes.random
    patience, record, stale = random.choice(((0,), (0, 0, 1, 2), (0, 2, 8, 30))), 0.0, 0
    beams[len(first.points)].offer(first)
    yield first
    size = 1
    while (size := size + 1) <= n:
        if not (parents := beams[size].best_first()):
            continue
        if parents[0].score > 1.002 * record:
            record, stale, lean = parents[0].score, 0, _lean(parents[0], objective)
            if len(lean.points) < size:  # go on from there, and forget its padded copies
                size, parents = len(lean.points), [lean] * width
                beams[size + 1 :] = (_Beam(width) for _ in range(size, n))
        elif (stale := stale + 1) > 4:
            return
        if size > 3:
            yield (tight := tightened(parents[0], objective))
            parents.append(tight)
        for c in parents * (40 if patience[-1] > 2 else 120):
            c = objective(*changes.any(c, n - size))
            beams[len(c.points)].offer(c)
            yield c
            # A new corner often opens shortcuts, so climb from there before judging it.
            for _ in range(random.choice(patience)):
                tried = objective(*changes.mend(c, len(c.points) < n))
                gain = 1.003 if len(tried.points) > len(c.points) else 0.9999
                if tried.score > c.score * gain or random.random() < 0.1:
                    beams[len(tried.points)].offer(c := tried)
                yield tried
    for c in beams[n].best_first()[:2]:
        yield tightened(c, objective)


def optimise(
    objective: Objective, n: int, seed: int, more: Callable[[], bool]
) -> Iterator[Candidate]:
    """Better and better candidates, from beam searches of varied width, for as long as `more`."""
    changes, record, good = Changes(objective.k, seed), 0.0, list[Candidate]()
    for restart in range(1, 1 << 62):
        first = objective(*changes.start())
        if good and restart % 3 == 0:  # take up a recent record again, a few steps back
            first = _lean(changes.random.choice(good[-4:]), objective)
        for c in _grow(objective, changes, first, n, 3 * min(16, restart & -restart)):
            if c.score > record * 1.002:
                good.append(c)
            if c.score > record * (1 + 1e-7):
                record = c.score
                yield c
            if not more():
                return
