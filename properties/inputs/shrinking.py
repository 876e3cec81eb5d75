"""Making an instance small while it keeps what is interesting about it.

Hypothesis shrinks the picks behind a shape, and so stays within the shape. This works on the
points themselves, and serves solver models and users' files too.
"""

import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import permutations
from typing import TypeVar

from .case import Case
from .shapes import Pair

T = TypeVar("T")
Points = tuple[Pair, ...]


def _descend(
    best: T, smaller: Callable[[T], Iterator[T]], keeps: Callable[[T], bool], deadline: float
) -> T:
    tried = {best}
    while True:
        for candidate in smaller(best):
            if time.monotonic() > deadline:
                return best
            if candidate not in tried:
                tried.add(candidate)
                if keeps(candidate):
                    best = candidate
                    break
        else:
            return best


def _size(points: Points) -> tuple[int, int]:
    return sum(abs(x) + abs(y) for x, y in points), sum((x < 0) + (y < 0) for x, y in points)


def _on_one_ray(points: Points) -> list[tuple[int, int, int]]:
    """(a, v, w) where v lies between a and w. Only small sets are looked at."""
    found = []
    for a, v, w in permutations(range(len(points) if len(points) <= 8 else 0), 3):
        (ax, ay), (vx, vy), (wx, wy) = points[a], points[v], points[w]
        between = (vx - ax) * (wx - vx) + (vy - ay) * (wy - vy) > 0
        if between and (vx - ax) * (wy - ay) == (vy - ay) * (wx - ax):
            found.append((a, v, w))
    return found


def _moves(points: Points) -> Iterator[Points]:
    x0, y0 = points[0]
    yield tuple((x - x0, y - y0) for x, y in points)
    top, rays = max(abs(c) for point in points for c in point), _on_one_ray(points)
    widths = (w for j in range(2, top.bit_length()) for w in (2 << j >> 1, 3 << j >> 1))
    for width in (w for w in (1, 2, 3, *widths) if w < top):
        coarse = tuple(
            ((2 * x * width + top) // (2 * top), (2 * y * width + top) // (2 * top))
            for x, y in points
        )
        yield coarse
        for a, v, w in rays[:4]:  # rounding bends a ray, so put its middle point back on it
            for share in 4, 1, 7:
                mended = [(8 * x, 8 * y) for x, y in coarse]
                (ax, ay), (wx, wy) = coarse[a], coarse[w]
                mended[v] = 8 * ax + share * (wx - ax), 8 * ay + share * (wy - ay)
                yield tuple(mended)
    yield tuple((x // 2, y) for x, y in points)
    yield tuple((x, y // 2) for x, y in points)
    for i, (x, y) in enumerate(points):
        near = [(0, y), (x, 0), (x // 2, y // 2), (abs(x), y), (x, abs(y))]
        for shift in 1, 2, 4, 7:
            dx, dy = ((c > 0) * -(-c >> shift) + (c < 0) * (c >> shift) for c in (x, y))
            near += (x - dx, y), (x, y - dy), (x - dx, y - dy)
        for point in near:
            yield (*points[:i], point, *points[i + 1 :])


def _smaller_points(points: Points) -> Iterator[Points]:
    size = _size(points)
    return (p for p in _moves(points) if _size(p) < size and len(set(p)) == len(p))


def shrink_points(
    points: Sequence[Pair], keeps: Callable[[Points], bool], *, seconds: float = 10
) -> Points:
    """As many points, with smaller coordinates."""
    return _descend(tuple(points), _smaller_points, keeps, time.monotonic() + seconds)


def _without(case: Case, start: int, stop: int) -> Case:
    points = case.points[:start] + case.points[stop:]

    def renumber(v: int) -> int:
        return min(v if v < start else max(start, v - (stop - start)), len(points) - 1)

    return Case(case.k, points, renumber(case.source), renumber(case.target))


def _fewer_points(case: Case) -> Iterator[Case]:
    n = width = len(case.points)
    while width := width // 2:
        for start in reversed(range(0, n, width)):
            yield _without(case, start, min(n, start + width))
    if n <= 12:  # another message may show the same fault with fewer points
        for v in reversed(range(n if n > 1 else 0)):
            less = _without(case, v, v + 1)
            yield from (replace(less, source=0, target=t) for t in range(n - 1))
            yield from (replace(less, source=s, target=0) for s in range(n - 1))


def shrink(
    case: Case, fails: Callable[[Case], bool], *, seconds: float = 10, messages: bool = True
) -> Case:
    """A case with fewer points and smaller coordinates that still fails. It keeps k."""

    def smaller(case: Case) -> Iterator[Case]:
        for less in _fewer_points(case):
            yield less if messages else replace(less, source=0, target=0)
        if case.source:
            yield replace(case, source=0)

    def nearer(case: Case) -> Iterator[Case]:
        return (replace(case, points=points) for points in _smaller_points(case.points))

    deadline = time.monotonic() + seconds
    while True:
        fewer = _descend(case, smaller, fails, deadline)
        if (case := _descend(fewer, nearer, fails, deadline)) == fewer:
            return case
