"""Builders with the mistakes that people make. Each changes one part of a correct builder."""

import math
import struct
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from ...core.graph import Edge
from ...core.predicates import closer, cone, squared_distance
from ..inputs.shapes import Pair


@dataclass(frozen=True, kw_only=True)
class Naive:
    """A quadratic builder made of parts. With none replaced, it builds the ordered Θ-graph."""

    # How a point is stored.
    read: Callable[[Pair], Any] = lambda point: point
    # (u, n) → the vertices that u may join.
    among: Callable[[int, int], Iterable[int]] = lambda u, n: range(u)
    # (u, v, k) → the cone of u that holds v, or None to pass v over.
    cone: Callable[[Pair, Pair, int], int | None] = cone
    # (u, v, cone, k) → how far v lies in the cone; the least wins. None compares exactly.
    depth: Callable[[Pair, Pair, int, int], Any] | None = None
    # Whether a cone is still empty, given its best vertex so far.
    vacant: Callable[[int | None], bool] = lambda best: best is None
    # The number of the first vertex.
    first: int = 0

    def __call__(self, points: list[Pair], k: int) -> list[Edge]:
        stored = [self.read(point) for point in points]
        edges: set[Edge] = set()
        for u in range(len(stored)):
            for v in self._closest_in_cones(stored, u, k):
                edges.add((min(u, v) + self.first, max(u, v) + self.first))
        return sorted(edges)

    def _closest_in_cones(self, points: list[Pair], u: int, k: int) -> Iterable[int]:
        apex = points[u]
        best: dict[int, int] = {}
        for v in self.among(u, len(points)):
            if points[v] == apex:  # u itself, or a point that `read` has merged with it
                continue
            i = self.cone(apex, points[v], k)
            if i is None:
                continue
            if self.vacant(best.get(i)) or self._wins(apex, points[v], points[best[i]], i, k):
                best[i] = v
        return best.values()

    def _wins(self, u: Pair, v: Pair, w: Pair, i: int, k: int) -> bool:
        """Whether v beats w in cone i of u."""
        if self.depth is None:
            return closer(v, w, i, k)
        return self.depth(u, v, i, k) < self.depth(u, w, i, k)


class PlantedBuilder(NamedTuple):
    """A mistake in words, as the oracle offers it for a likely cause, and a builder that has it."""

    description: str
    build: Naive


def _bearing(u: Pair, v: Pair) -> float:
    """The angle of v from u, clockwise from up, between −π and π."""
    return math.atan2(v[0] - u[0], v[1] - u[1])


def _projection_on(u: Pair, v: Pair, bearing: float) -> float:
    return (v[0] - u[0]) * math.sin(bearing) + (v[1] - u[1]) * math.cos(bearing)


def _projection(u: Pair, v: Pair, i: int, k: int) -> float:
    """The projection of v − u on the bisector of cone i, in floats."""
    return _projection_on(u, v, i * math.tau / k)


def _turned(offset: Callable[[int], float]) -> Naive:
    """Cones and bisectors that agree with each other, but are turned by `offset(k)`."""
    return Naive(
        cone=lambda u, v, k: round((_bearing(u, v) - offset(k)) * k / math.tau) % k,
        depth=lambda u, v, i, k: _projection_on(u, v, i * math.tau / k + offset(k)),
    )


def _rounded_to_single(coordinate: int) -> int:
    # A third of even a small integer needs rounding. Scaling by 2³⁰ makes it whole again.
    (single,) = struct.unpack("f", struct.pack("f", coordinate / 3))
    return int(single * 2**30)


def _in_single_precision(point: Pair) -> Pair:
    x, y = point
    return _rounded_to_single(x), _rounded_to_single(y)


def _mirrored_cone(u: Pair, v: Pair, k: int) -> int:
    """The cone as seen in a mirror, which differs only for a point on a boundary."""
    return -cone((-u[0], u[1]), (-v[0], v[1]), k) % k


def _open_cone(u: Pair, v: Pair, k: int) -> int | None:
    i = cone(u, v, k)
    return i if i == _mirrored_cone(u, v, k) else None


def _cone_unless_last(u: Pair, v: Pair, k: int) -> int | None:
    i = cone(u, v, k)
    return None if i == k - 1 else i


def _cone_in_whole_degrees(u: Pair, v: Pair, k: int) -> int:
    theta = max(1, 360 // k)
    degrees = math.degrees(_bearing(u, v)) % 360
    return round(degrees / theta) % k


def _tolerant_cone(u: Pair, v: Pair, k: int) -> int:
    tolerance = 1e-9
    return math.ceil(_bearing(u, v) * k / math.tau - 0.5 - tolerance) % k


BUILDERS: dict[str, PlantedBuilder] = {
    "euclidean": PlantedBuilder(
        "Euclidean distance instead of the projection on the bisector",
        Naive(depth=lambda u, v, i, k: squared_distance(u, v)),
    ),
    "cone-starts-up": PlantedBuilder(
        "cone 0 is turned: its boundary points up, where its bisector should",
        _turned(lambda k: math.tau / k / 2),
    ),
    "cone-points-right": PlantedBuilder(
        "cone 0 is turned: its bisector points right, not up",
        _turned(lambda k: math.tau / 4),
    ),
    "cone-starts-right": PlantedBuilder(
        "cone 0 is turned: it starts at the x-axis",
        _turned(lambda k: math.tau / 4 + math.tau / k / 2),
    ),
    "y-down": PlantedBuilder(
        "cone 0 is turned: y points down, as on a screen", _turned(lambda k: math.tau / 2)
    ),
    "order-ignored": PlantedBuilder(
        "the insertion order is ignored, which gives the plain Θ-graph",
        Naive(among=lambda u, n: range(n)),
    ),
    "order-reversed": PlantedBuilder(
        "the insertion order is reversed: vertices join later ones",
        Naive(among=lambda u, n: range(u + 1, n)),
    ),
    "from-one": PlantedBuilder(
        "numbering from 1, where vertices are numbered from 0", Naive(first=1)
    ),
    "farthest": PlantedBuilder(
        "the farthest vertex of a cone wins",
        Naive(depth=lambda u, v, i, k: -_projection(u, v, i, k)),
    ),
    "first-found": PlantedBuilder(
        "the first vertex found in a cone wins", Naive(depth=lambda u, v, i, k: 0)
    ),
    "skips-first": PlantedBuilder(
        "the loop over earlier vertices starts at 1",
        Naive(among=lambda u, n: range(1, u)),
    ),
    "skips-previous": PlantedBuilder(
        "the loop over earlier vertices stops one short",
        Naive(among=lambda u, n: range(u - 1)),
    ),
    "skips-last": PlantedBuilder(
        "the last vertex is never inserted",
        Naive(among=lambda u, n: range(u if u < n - 1 else 0)),
    ),
    "zero-is-false": PlantedBuilder(
        "vertex 0 counts as “no vertex yet”",
        Naive(vacant=lambda best: not best),
    ),
    "recent-only": PlantedBuilder(
        "only the last five vertices are tried",
        Naive(among=lambda u, n: range(max(0, u - 5), u)),
    ),
    "truncated-cone": PlantedBuilder(
        "the cone number is truncated towards zero, not floored",
        Naive(cone=lambda u, v, k: int(_bearing(u, v) * k / math.tau + 0.5) % k),
    ),
    "no-wraparound": PlantedBuilder(
        "the two halves of cone 0 are separate cones",
        Naive(cone=lambda u, v, k: round(_bearing(u, v) % math.tau * k / math.tau)),
    ),
    "last-cone-skipped": PlantedBuilder(
        "the loop over cones stops one short",
        Naive(cone=_cone_unless_last),
    ),
    "whole-degrees": PlantedBuilder(
        "θ is 360/k in integer division",
        Naive(cone=_cone_in_whole_degrees),
    ),
    "projects-on-boundary": PlantedBuilder(
        "the projection is on a boundary of the cone, not its bisector",
        Naive(depth=lambda u, v, i, k: _projection_on(u, v, (i - 0.5) * math.tau / k)),
    ),
    "sin-cos-swapped": PlantedBuilder(
        "the bisector's sine and cosine are swapped",
        Naive(depth=lambda u, v, i, k: _projection_on(u, v, math.tau / 4 - i * math.tau / k)),
    ),
    "truncated-depth": PlantedBuilder(
        "projections are stored in an integer",
        Naive(depth=lambda u, v, i, k: int(_projection(u, v, i, k))),
    ),
    "open-cones": PlantedBuilder(
        "a point on a boundary belongs to no cone", Naive(cone=_open_cone)
    ),
    "ccw-boundary": PlantedBuilder(
        "a cone owns its counter-clockwise boundary", Naive(cone=_mirrored_cone)
    ),
    "tie-to-first": PlantedBuilder(
        "a tie on the bisector goes to the earlier vertex",
        Naive(depth=lambda u, v, i, k: round(_projection(u, v, i, k), 9)),
    ),
    "single-precision": PlantedBuilder(
        "coordinates are stored in 32-bit floats",
        Naive(read=_in_single_precision),
    ),
    "tolerance": PlantedBuilder(
        "a tolerance decides what lies on a boundary", Naive(cone=_tolerant_cone)
    ),
}
