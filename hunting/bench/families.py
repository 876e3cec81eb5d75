"""The families of point sets. Their shapes are made for k = 8, and widen or narrow with θ."""

import math
import random
from collections.abc import Callable, Mapping
from types import MappingProxyType
from typing import NamedTuple

from ...properties.inputs.shapes import Pair, distinct
from ..blocks import Place, below_a_tip, cliff, dust, half_width

Message = tuple[int, int]

MOST_DIGITS = 100  # of a coordinate. A family stops growing before it needs more.

_UNIT = 10**9  # the distance from the block to t
MESSAGES_IN_A_SET = 4


class Drawn(NamedTuple):
    points: list[Pair]  # in insertion order
    messages: list[Message]


def _on_grid(places: list[Place]) -> list[Pair]:
    return distinct((round(_UNIT * x), round(_UNIT * y)) for x, y in places)


def any_messages(n: int, count: int, chance: random.Random) -> list[Message]:
    pairs = (chance.sample(range(n), 2) for _ in range(count))
    return [(source, target) for source, target in pairs]


def _uniform(n: int, k: int, chance: random.Random) -> Drawn:
    points = _on_grid([(chance.random(), chance.random()) for _ in range(n)])
    return Drawn(points, any_messages(n, MESSAGES_IN_A_SET, chance))


def _chain(n: int, k: int, chance: random.Random) -> Drawn:
    tilt = chance.randint(1, 10)
    lengths = [1000 * 19**i // 10**i for i in range(n, 0, -1)]
    return Drawn([(-100 * length, tilt * length) for length in lengths], [(n - 1, n - 2)])


def _below_a_tip(block: list[Place], tip: Place, source: int, k: int) -> Drawn:
    is_odd = k % 2 == 1  # then only the way up is a bisector
    points = _on_grid(below_a_tip(block, tip, upside_down=is_odd))
    return Drawn(points, [(source, len(points) - 1)])


def _cliff(n: int, k: int, chance: random.Random) -> Drawn:
    w = half_width(k)
    block = cliff(n - 2, 0.2414 * w, 0.71 * w * w, (1.003, 1.003), chance)
    return _below_a_tip(block, (0.9657 * w, 1e-6), chance.randrange(n - 3), k)


def _dust(n: int, k: int, chance: random.Random) -> Drawn:
    w = half_width(k)
    block = dust(n - 2, 0.9898 * w, 0.466 * w * w, chance)
    return _below_a_tip(block, (0.9901 * w, 1e-6), chance.randrange(n - 2), k)


def _fan(n: int, k: int, chance: random.Random) -> Drawn:
    w = half_width(k)
    decoys = [(-0.85 * w, -0.02 * w * w * (i + 1) / n) for i in range(n - 3)]
    return _below_a_tip([(0, 0), *decoys], (0.99 * w, 1e-6), 0, k)


def _lure(n: int, k: int, chance: random.Random) -> Drawn:
    w = half_width(k)
    decoys = [(0.555 * w, -0.017 * w * w * (i + 1) / n) for i in range(n - 6)]
    lures = [(x * w, y * w * w) for x, y in ((-0.24, -0.117), (-1.014, -0.64), (1.014, -0.35))]
    return _below_a_tip([(0, 0), *decoys, *lures], (0.99 * w, 1e-6), 0, k)


def _spiral(n: int, k: int, chance: random.Random) -> Drawn:
    last_angle = chance.uniform(1, 2) * math.sqrt(n)
    radii = [math.sqrt((i + 1) / n) for i in range(n)]
    places = [(r * math.sin(r * last_angle), r * math.cos(r * last_angle)) for r in radii]
    points = _on_grid(places if chance.random() < 0.5 else places[::-1])
    return Drawn(points, [(0, n - 1), (n - 1, 0), *any_messages(n, 2, chance)])


def _forks(n: int, k: int, chance: random.Random) -> Drawn:
    w = half_width(k)
    tree: list[Place] = [(0, 0)]
    for v in range(1, n - 2):
        level = (v + 1).bit_length() - 1
        x, y = tree[(v - 1) // 2]
        step = 0.98 * w / 2**level
        tree.append((x + (step if v % 2 else -step), y - 0.3 * w * step))
    return _below_a_tip(tree, (0.99 * w, 1e-6), 0, k)


Family = Callable[[int, int, random.Random], Drawn]  # n points, for k cones

FAMILIES: Mapping[str, Family] = MappingProxyType(
    {
        "random": _uniform,
        "chain": _chain,
        "spiral": _spiral,
        "forks": _forks,
        "cliff": _cliff,
        "dust": _dust,
        "fan": _fan,
        "lure": _lure,
    }
)
HUNTED = "hunted"  # what the hunter finds against each router
