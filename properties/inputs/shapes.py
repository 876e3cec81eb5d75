"""Point sets of the shapes that break programs, built from a source of integers.

Hypothesis and the oracle's fixed cases share them. They use integers only, so the same
picks give the same points on every machine.
"""

from collections.abc import Callable, Iterable, Mapping
from types import MappingProxyType

from ...core.predicates import unit_vector

Pair = tuple[int, int]
Pick = Callable[[int, int], int]  # an integer between the two, both included
Shape = Callable[[Pick, int, int], list[Pair]]  # (pick, n, k) → n distinct points


def polar(radius: int, turns: int, parts: int) -> Pair:
    """About `radius` from the origin, turns/parts of a circle clockwise from up."""
    bits = 64 * (radius.bit_length() // 64 + 2)
    x, y = unit_vector(4 * (turns % parts), parts, bits)
    return (x * radius + (1 << bits - 1)) >> bits, (y * radius + (1 << bits - 1)) >> bits


def distinct(points: Iterable[Pair]) -> list[Pair]:
    """Each repeat moves right until it is new."""
    kept: dict[Pair, None] = {}
    for x, y in points:
        while (x, y) in kept:
            x += 1
        kept[x, y] = None
    return list(kept)


def nudged(points: Iterable[Pair]) -> list[Pair]:
    """Each point moves until it shares no horizontal, vertical or diagonal line with another.

    Only those lines can be boundaries or ties, so this is general position for every k.
    """
    kept, lines = list[Pair](), set[Pair]()
    for x, y in points:
        while lines & (mine := set(enumerate((x, y, x + y, x - y)))):
            x, y = x + 2, y + 1
        lines |= mine
        kept.append((x, y))
    return kept


def general(pick: Pick, n: int, k: int) -> list[Pair]:
    return nudged((pick(-1000, 1000), pick(-1000, 1000)) for _ in range(n))


def grid(pick: Pick, n: int, k: int) -> list[Pair]:
    """Cells of a grid that is barely large enough: boundaries and ties everywhere."""
    side = next(s for s in range(1, n + 2) if s * s >= n) + pick(0, 1)
    cells = [(x, y) for x in range(side) for y in range(side)]
    return [cells.pop(pick(0, len(cells) - 1)) for _ in range(n)]


def rays(pick: Pick, n: int, k: int) -> list[Pair]:
    """Points on a few rays from the first, one of which may point straight to the right."""
    slopes = [(2, 1), (1, 0), (-3, 1), (1, -4), (-2, -3), (1, 5)]
    first = pick(0, len(slopes) - 1)
    chosen = [slopes[(first + i) % len(slopes)] for i in range(pick(1, 3))]
    points, free = [(0, 0)], [list(range(n + 2, 0, -1)) for _ in chosen]
    for _ in range(n - 1):
        ray = pick(0, len(chosen) - 1)
        step = free[ray].pop(pick(0, 3))  # mostly inwards, which makes siblings in T
        points.append((chosen[ray][0] * step, chosen[ray][1] * step))
    return points


def star(pick: Pick, n: int, k: int) -> list[Pair]:
    """Every vertex is joined to the first."""
    if k < 8:  # wide cones would see the rest of a circle, so come in from above
        rim = [(pick(-20, 20), 500 * (n - i)) for i in range(1, n)]
    else:
        slots = list(range(2 * n))
        rim = [polar(1000 * n, slots.pop(pick(0, n)), 2 * n) for _ in range(n - 1)]
    return nudged([(0, 0), *rim])


def path(pick: Pick, n: int, k: int) -> list[Pair]:
    """Each vertex lies beyond the last, along a bisector: T is as deep as can be."""
    dx, dy = polar(-200 * k, pick(0, k - 1), k)
    return nudged((i * dx + pick(-9, 9), i * dy + pick(-9, 9)) for i in range(n))


def clusters(pick: Pick, n: int, k: int) -> list[Pair]:
    centres = [(10**4 * pick(-99, 99), 10**6 * i) for i in range(pick(2, 3))]
    homes = (centres[i % 2 if i < 2 else pick(0, len(centres) - 1)] for i in range(n))
    return nudged((x + pick(-40, 40), y + pick(-40, 40)) for x, y in homes)


def offset(pick: Pick, n: int, k: int, bits: int = 90) -> list[Pair]:
    """A small set, about 2**bits from the origin."""
    dx, dy = ((2 * pick(0, 1) - 1) * (2**bits - pick(0, 999)) for _ in "xy")
    return nudged((dx + pick(-30, 30), dy + pick(-30, 30)) for _ in range(n))


def near_boundary(pick: Pick, n: int, k: int, bits: int = 70) -> list[Pair]:
    """Each vertex is a unit or two from a boundary or a tie of an earlier one, 2**bits away."""
    points = [(0, 0)]
    for _ in range(n - 1):
        x, y = points[pick(max(0, len(points) - 3), len(points) - 1)]
        turns = 4 * pick(0, k - 1) + (k if pick(0, 2) == 2 else 2 + 2 * k)
        dx, dy = polar(pick(8, 16) << bits - 4, turns, 4 * k)
        points.append((x + dx + pick(-1, 1), y + dy + pick(-1, 1)))
    return distinct(points)


SHAPES: Mapping[str, Shape] = MappingProxyType(
    {
        "general": general,
        "grid": grid,
        "rays": rays,
        "star": star,
        "path": path,
        "clusters": clusters,
        "offset": offset,
        "near-boundary": near_boundary,
    }
)
