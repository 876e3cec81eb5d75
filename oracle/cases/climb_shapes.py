"""The shapes of the climb. Each offers more than n candidates, the essential ones first.

The first candidate is inserted last. Coordinates are within `radius`, give or take rounding.
"""

from collections.abc import Iterator
from dataclasses import dataclass

from ...properties.inputs.shapes import Pair, Pick, polar
from .shapes import turned

_CANDIDATES_PER_POINT = 2


@dataclass(frozen=True)
class Canvas:
    """What a shape is drawn for, and from."""

    pick: Pick
    n: int
    k: int
    turn: int
    radius: int

    def percent(self, share: int) -> int:
        return self.radius * share // 100

    def scatter(self, xs: Pair, ys: Pair) -> Iterator[Pair]:
        """Candidates between these two x and these two y."""
        for _ in range(_CANDIDATES_PER_POINT * self.n):
            yield self.pick(min(xs), max(xs)), self.pick(min(ys), max(ys))

    def along_some_bisector(self, points: list[Pair]) -> list[Pair]:
        """The points, turned so that up becomes a bisector."""
        return turned(points, 4 * self.pick(0, self.k - 1) + self.turn, self.k)

    def off_bisector(self, along: int) -> int:
        """How far aside is about half-way to the next direction that may be degenerate."""
        return 3 * along // (4 * self.k)


def spread(canvas: Canvas) -> list[Pair]:
    """Anywhere in the square, with a point on each of its sides."""
    r, pick = canvas.radius, canvas.pick
    sides = [(r, pick(-r, r)), (-r, pick(-r, r)), (pick(-r, r), r), (pick(-r, r), -r)]
    return [*sides, *canvas.scatter((-r, r), (-r, r))]


def multiples(canvas: Canvas) -> list[Pair]:
    """Points whose low bits are all zero."""
    shift = max(0, canvas.radius.bit_length() - 11)
    r = canvas.radius >> shift
    return [(x << shift, y << shift) for x, y in canvas.scatter((-r, r), (-r, r))]


def speck(canvas: Canvas) -> list[Pair]:
    """A cluster in a far corner, which single precision rounds to a few points."""
    r = canvas.radius
    size = max(r >> 23, min(r, 50))
    return list(canvas.scatter((r - size, r), (-r, size - r)))


def crowd(canvas: Canvas) -> list[Pair]:
    """The last point is joined to the first, although every other is nearer."""
    percent = canvas.percent
    apex = 0, percent(-20)
    far = canvas.off_bisector(canvas.radius), percent(90)
    behind = canvas.scatter((percent(-45), percent(45)), (percent(-85), percent(-21)))
    return canvas.along_some_bisector([apex, far, *behind])


def screen(canvas: Canvas) -> list[Pair]:
    """The same, with every other point in that very cone: nearer, but deeper along its bisector."""
    distance = canvas.percent(90)
    x, y = polar(distance, 2, 5 * canvas.k)  # four fifths of the way to the boundary
    slack = distance - y
    deeper = canvas.scatter((-x // 3, x // 3), (y + slack // 10, y + 6 * slack // 10))
    return canvas.along_some_bisector([(0, 0), (x, y), *deeper])


def hub(canvas: Canvas) -> list[Pair]:
    """Each point comes nearer to the first, on a ray of its own, and so is its child in T."""
    count = 3 * canvas.n // 2
    free_rays = list(range(-count, count))
    rim = []
    for rank in range(count + 1):
        depth = canvas.percent(80) - canvas.percent(60) * rank // count
        ray = free_rays.pop(canvas.pick(0, len(free_rays) - 1))
        rim.append((depth * ray // (count * canvas.k), -depth))
    innermost = rim.pop()
    return canvas.along_some_bisector([innermost, (0, 0), *rim])


def deep(canvas: Canvas) -> list[Pair]:
    """T is one long path, and a leaf at its root. The leaf is the last point."""
    count = 5 * canvas.n // 4
    length = canvas.percent(160)
    jitter = length // (8 * canvas.k * count)
    depths = [canvas.percent(90)]
    depths += [canvas.percent(80) - length * rank // count for rank in range(count)]
    line = [(canvas.off_bisector(y) + canvas.pick(-jitter, jitter), y) for y in depths]
    return canvas.along_some_bisector(line)


def ring(canvas: Canvas) -> list[Pair]:
    """The last point has one in each cone, or in the lowest and the highest if n is too small."""
    k = canvas.k
    points = [(0, 0)]
    for rank in range(min(k, canvas.n - 1)):
        i = rank // 2 if rank % 2 == 1 else k - 1 - rank // 2
        depth = canvas.pick(canvas.percent(40), canvas.percent(80))
        aside = canvas.pick(-(depth // k), depth // k)
        points += turned([(aside, depth)], 4 * i + canvas.turn, k)
    return points
