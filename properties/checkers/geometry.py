"""The checkers' own geometry, which shares nothing with `core`.

The reference takes signs of dot products. This measures angles: in floats where they are far
from a decision, and otherwise exactly. Angles run clockwise from up, in steps of π/2k.
"""

from collections.abc import Collection, Iterable
from functools import cache, cached_property, cmp_to_key
from typing import Any

import numpy as np

from ...arrays.lattice import Array, as_lattice

MARGIN = 1e-9  # a million times the rounding error of the floats that it guards
_CHUNK = 1 << 15


@cache
def _intervals(precision: int) -> Any:
    from mpmath.ctx_iv import MPIntervalContext

    iv = MPIntervalContext()
    iv.prec = precision
    return iv


def _exact_step(dx: int, dy: int, k: int) -> int:
    precision = 64
    while True:  # ends, because only multiples of 45° fall on a step, and they never get here
        iv = _intervals(precision := 2 * precision)
        steps = iv.atan2(iv.mpf(dx), iv.mpf(dy)) * 2 * k / iv.pi + 4 * k
        if int(steps.a) == int(steps.b):
            return int(steps.a) + 1


def _differences(table: Array, us: Any, vs: Any) -> Array:
    return (table if vs is None else table.take(vs, axis=0)) - table.take(us, axis=0)


def _some(vertices: Any, at: Any, n: int) -> Any:
    """Those at the given positions. One vertex stands for any number of copies."""
    if vertices is None:
        return np.arange(n)[at]
    return np.asarray(vertices)[at] if np.ndim(vertices) else vertices


class Geometry:
    """A point set with k cones."""

    def __init__(self, points: Iterable[Any], k: int) -> None:
        self.xy, self.k = as_lattice(points).xy, k
        self.n = len(self.xy)

    def offsets(self, us: Any, vs: Any) -> Array:
        """v − u, exactly. Here and below, None for `vs` is every vertex."""
        return _differences(self.xy, us, vs)

    @cached_property
    def _halves(self) -> tuple[Array, Array, int]:
        """Coordinates too long for an int64 as high + low, times 2**shift, to 110 bits."""
        centred = self.xy - self.xy[0]
        shift = max(0, max(int(centred.max()), -int(centred.min())).bit_length() - 110)
        cut = centred >> shift if shift else centred
        return (cut >> 55).astype(np.int64), (cut & (1 << 55) - 1).astype(np.int64), shift

    def vectors(self, us: Any, vs: Any) -> Array:
        """v − u in floats, in one unit for the whole point set."""
        if self.xy.dtype != object:
            return self.offsets(us, vs).astype(float)
        high, low, shift = self._halves
        up, rest = _differences(high, us, vs), _differences(low, us, vs)
        carry = rest + (1 << 54) >> 55  # so that the two parts cannot cancel
        f = (up + carry) * 2.0**55 + (rest - (carry << 55))
        if shift and (short := np.flatnonzero(abs(f).max(axis=-1) < 2.0**55)).size:
            rows = (_some(ends, short, self.n) for ends in (us, vs))
            f[short] = self.offsets(*rows) / (1 << shift)
        return f

    def distances(self, us: Any, vs: Any) -> Array:
        f = self.vectors(us, vs)
        return np.sqrt(np.einsum("ij,ij->i", f, f)) if self.xy.dtype != object else np.hypot(*f.T)

    def steps(self, us: Any, vs: Any) -> Array:
        """The angle of each v from its u, rounded up to whole steps, modulo 4k."""
        k, f = self.k, self.vectors(us, vs)
        angle = np.arctan2(f[:, 0], f[:, 1]) * (2 * k / np.pi)
        result = np.ceil(angle).astype(np.int32)
        doubt = np.abs(angle - np.rint(angle)) < MARGIN * k
        if self.xy.dtype == object:
            doubt |= abs(f).max(axis=1) < 1e-290
        if (near := np.flatnonzero(doubt)).size:
            x, y = self.offsets(_some(us, near, self.n), _some(vs, near, self.n)).T
            octal = (x == 0) | (y == 0) | (abs(x) == abs(y))
            signs = (np.sign(c[octal]).astype(float) for c in (x, y))
            result[near[octal]] = -(-np.rint(np.arctan2(*signs) * 4 / np.pi).astype(int) * k // 2)
            for i in np.flatnonzero(~octal):
                result[near[i]] = _exact_step(int(x[i]), int(y[i]), k)
        return result % (4 * k)

    def cones(self, us: Any, vs: Any) -> Array:
        """The cone of each u that holds its v. Cone i is the angles in (4i − 2, 4i + 2]."""
        if np.size(us) > _CHUNK:  # pieces stay in the cache
            parts = (slice(i, i + _CHUNK) for i in range(0, len(us), _CHUNK))
            return np.concatenate([self.cones(us[p], _some(vs, p, self.n)) for p in parts])
        return (self.steps(us, vs) + 1) // 4 % self.k

    def beyond(self, v: int, ws: Any, cone: int) -> Array:
        """Whether each w is farther than v along the bisector: its angle is within ±k steps."""
        return (self.steps(v, ws) - 4 * cone + self.k - 1) % (4 * self.k) < 2 * self.k

    def closest(self, u: int, among: Array) -> dict[int, int]:
        """For each cone of u that holds one of `among`, the closest."""
        cones, f = self.cones(u, among), self.vectors(u, among)
        bisectors = np.arange(self.k) * (2 * np.pi / self.k)
        depth = f[:, 0] * np.sin(bisectors)[cones] + f[:, 1] * np.cos(bisectors)[cones]
        doubt = MARGIN * (np.abs(f[:, 0]) + np.abs(f[:, 1])) + 1e-290
        least = np.full(self.k, np.inf)
        np.minimum.at(least, cones, depth + doubt)
        finalists = depth - doubt <= least[cones]
        cones, among = cones[finalists], among[finalists]
        best = dict(zip(cones.tolist(), among.tolist(), strict=True))
        for cone in np.flatnonzero(np.bincount(cones) > 1).tolist():
            rivals = among[cones == cone]
            while rivals.size:
                best[cone] = pivot = int(rivals[len(rivals) // 2])
                rivals = rivals[rivals != pivot]
                rivals = rivals[~self.beyond(pivot, rivals, cone)]
        return best

    @cached_property
    def _columns(self) -> tuple[Array, Array, float]:
        x, y = np.ascontiguousarray(self.vectors(0, None).T)
        return x, y, MARGIN * float(max(abs(x).max(), abs(y).max()))

    def earlier_rivals(self, u: int, claimed: Collection[int]) -> Array:
        """The earlier vertices, less some that are plainly behind a claimed one in their cone."""
        vs = np.array(list(claimed), int)
        if u < _CHUNK or self.k == 2 or len(set(self.cones(u, vs).tolist())) < self.k:
            return np.arange(u)
        x, y, error = self._columns
        reach = self.distances(u, vs).max() / np.cos(np.pi / self.k) * (1 + MARGIN) + error
        strip = np.flatnonzero((x[:u] > x[u] - reach) & (x[:u] < x[u] + reach))
        return strip[abs(y[strip] - y[u]) < reach]

    def sweep_order(self, us: Array, vs: Array) -> Array:
        """The positions that sort pairs by u, then counter-clockwise from the right, then by v."""
        d, f = self.offsets(us, vs), self.vectors(us, vs)
        below = (d[:, 1] < 0) | ((d[:, 1] == 0) & (d[:, 0] < 0))
        for i in np.flatnonzero(abs(f).max(axis=1) < 1e-290):  # too short for the plane's unit
            f[i] = d[i] / max(1, abs(d[i]).max())
        angle = np.arctan2(np.abs(f[:, 1]), np.where(below, -f[:, 0], f[:, 0]))
        group = 2 * us.astype(np.int64) + below
        order = np.argsort(angle)
        order = order[np.argsort(group[order], kind="stable")]
        close = (np.diff(group[order]) == 0) & (np.diff(angle[order]) < MARGIN)

        def turn(a: tuple[int, ...], b: tuple[int, ...]) -> int:
            return a[1] * b[0] - a[0] * b[1] or a[2] - b[2]

        flips = np.flatnonzero(np.diff(np.concatenate([[False], close, [False]])))
        for start, last in flips.reshape(-1, 2).tolist():
            run = order[start : last + 1]
            rows = zip(*d[run].T.tolist(), vs[run].tolist(), run.tolist(), strict=True)
            order[start : last + 1] = [row[3] for row in sorted(rows, key=cmp_to_key(turn))]
        return order
