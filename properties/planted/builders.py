"""Builders with the mistakes that people make. Each changes one part of a correct builder."""

import math
import struct
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from ...core.graph import Edge
from ...core.predicates import closer, cone, squared_distance
from ..inputs.shapes import Pair

TAU = math.tau


@dataclass(frozen=True, kw_only=True)
class Naive:
    """With no field set, this builds the ordered Θ-graph correctly."""

    read: Callable[[Pair], Any] = lambda p: p
    among: Callable[[int, int], Iterable[int]] = lambda u, n: range(u)
    cone: Callable[[Pair, Pair, int], int | None] = cone
    depth: Callable[[Pair, Pair, int, int], Any] | None = None  # (u, v, cone, k), least wins
    vacant: Callable[[int | None], bool] = lambda best: best is None
    first: int = 0  # the number of the first vertex

    def __call__(self, points: list[Pair], k: int) -> list[Edge]:
        p, edges = [self.read(point) for point in points], set[Edge]()
        for u in range(len(p)):
            best: dict[int, int] = {}
            for v in self.among(u, len(p)):
                i = None if p[u] == p[v] else self.cone(p[u], p[v], k)
                if i is not None and (
                    self.vacant(best.get(i)) or self._wins(p[u], p[v], p[best[i]], i, k)
                ):
                    best[i] = v
            edges |= {(min(u, v) + self.first, max(u, v) + self.first) for v in best.values()}
        return sorted(edges)

    def _wins(self, u: Pair, v: Pair, w: Pair, i: int, k: int) -> bool:
        if self.depth is None:
            return closer(v, w, i, k)
        return self.depth(u, v, i, k) < self.depth(u, w, i, k)


def _bearing(u: Pair, v: Pair) -> float:
    return math.atan2(v[0] - u[0], v[1] - u[1])


def _along(u: Pair, v: Pair, angle: float) -> float:
    return (v[0] - u[0]) * math.sin(angle) + (v[1] - u[1]) * math.cos(angle)


def _depth(u: Pair, v: Pair, i: int, k: int) -> float:
    return _along(u, v, i * TAU / k)


def _turned(offset: Callable[[int], float]) -> Naive:
    """Cones and bisectors that agree with each other, but are turned by `offset(k)`."""
    return Naive(
        cone=lambda u, v, k: round((_bearing(u, v) - offset(k)) * k / TAU) % k,
        depth=lambda u, v, i, k: _along(u, v, i * TAU / k + offset(k)),
    )


def _single(c: int) -> int:
    return int(struct.unpack("f", struct.pack("f", c / 3))[0] * 2**30)


def _mirrored_cone(u: Pair, v: Pair, k: int) -> int:
    return -cone((-u[0], u[1]), (-v[0], v[1]), k) % k


def _open_cone(u: Pair, v: Pair, k: int) -> int | None:
    return cone(u, v, k) if cone(u, v, k) == _mirrored_cone(u, v, k) else None


def _tolerant_cone(u: Pair, v: Pair, k: int) -> int:
    return math.ceil(_bearing(u, v) * k / TAU - 0.5 - 1e-9) % k


BUILDERS: dict[str, tuple[str, Naive]] = {
    "euclidean": (
        "Euclidean distance instead of the projection on the bisector",
        Naive(depth=lambda u, v, i, k: squared_distance(u, v)),
    ),
    "cone-starts-up": (
        "cone 0 is turned: its boundary points up, where its bisector should",
        _turned(lambda k: TAU / k / 2),
    ),
    "cone-points-right": (
        "cone 0 is turned: its bisector points right, not up",
        _turned(lambda k: TAU / 4),
    ),
    "cone-starts-right": (
        "cone 0 is turned: it starts at the x-axis",
        _turned(lambda k: TAU / 4 + TAU / k / 2),
    ),
    "y-down": ("cone 0 is turned: y points down, as on a screen", _turned(lambda k: TAU / 2)),
    "order-ignored": (
        "the insertion order is ignored, which gives the plain Θ-graph",
        Naive(among=lambda u, n: range(n)),
    ),
    "order-reversed": (
        "the insertion order is reversed: vertices join later ones",
        Naive(among=lambda u, n: range(u + 1, n)),
    ),
    "from-one": ("numbering from 1, where vertices are numbered from 0", Naive(first=1)),
    "farthest": (
        "the farthest vertex of a cone wins",
        Naive(depth=lambda u, v, i, k: -_depth(u, v, i, k)),
    ),
    "first-found": ("the first vertex found in a cone wins", Naive(depth=lambda u, v, i, k: 0)),
    "skips-first": (
        "the loop over earlier vertices starts at 1",
        Naive(among=lambda u, n: range(1, u)),
    ),
    "skips-previous": (
        "the loop over earlier vertices stops one short",
        Naive(among=lambda u, n: range(u - 1)),
    ),
    "skips-last": (
        "the last vertex is never inserted",
        Naive(among=lambda u, n: range(u if u < n - 1 else 0)),
    ),
    "zero-is-false": (
        "vertex 0 counts as “no vertex yet”",
        Naive(vacant=lambda best: not best),
    ),
    "recent-only": (
        "only the last five vertices are tried",
        Naive(among=lambda u, n: range(max(0, u - 5), u)),
    ),
    "truncated-cone": (
        "the cone number is truncated towards zero, not floored",
        Naive(cone=lambda u, v, k: int(_bearing(u, v) * k / TAU + 0.5) % k),
    ),
    "no-wraparound": (
        "the two halves of cone 0 are separate cones",
        Naive(cone=lambda u, v, k: round(_bearing(u, v) % TAU * k / TAU)),
    ),
    "last-cone-skipped": (
        "the loop over cones stops one short",
        Naive(cone=lambda u, v, k: None if cone(u, v, k) == k - 1 else cone(u, v, k)),
    ),
    "whole-degrees": (
        "θ is 360/k in integer division",
        Naive(cone=lambda u, v, k: round(math.degrees(_bearing(u, v)) % 360 / (360 // k or 1)) % k),
    ),
    "projects-on-boundary": (
        "the projection is on a boundary of the cone, not its bisector",
        Naive(depth=lambda u, v, i, k: _along(u, v, (i - 0.5) * TAU / k)),
    ),
    "sin-cos-swapped": (
        "the bisector's sine and cosine are swapped",
        Naive(depth=lambda u, v, i, k: _along(u, v, TAU / 4 - i * TAU / k)),
    ),
    "truncated-depth": (
        "projections are stored in an integer",
        Naive(depth=lambda u, v, i, k: int(_depth(u, v, i, k))),
    ),
    "open-cones": ("a point on a boundary belongs to no cone", Naive(cone=_open_cone)),
    "ccw-boundary": ("a cone owns its counter-clockwise boundary", Naive(cone=_mirrored_cone)),
    "tie-to-first": (
        "a tie on the bisector goes to the earlier vertex",
        Naive(depth=lambda u, v, i, k: round(_depth(u, v, i, k), 9)),
    ),
    "single-precision": (
        "coordinates are stored in 32-bit floats",
        Naive(read=lambda p: (_single(p[0]), _single(p[1]))),
    ),
    "tolerance": ("a tolerance decides what lies on a boundary", Naive(cone=_tolerant_cone)),
}
