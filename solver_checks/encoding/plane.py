"""Points with real coordinates."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from itertools import combinations
from typing import Any

import z3

from .directions import Frame
from .terms import Term, any_of, both, either, iff, no, real, value_of

# Counter-clockwise from the right. A rounded frame tells angles apart by these rays alone.
_HALF = (5, 1), (2, 1), (1, 1), (1, 2), (0, 1), (-1, 2), (-1, 1), (-2, 1)


class Plane:
    def __init__(self, n: int, frame: Frame, name: str = "p") -> None:
        self.n, self.k, self.frame, self.name = n, frame.k, frame, name
        self.xy = [_point(name, v) for v in range(n)]
        self.facts: list[Term] = [frame.definition]
        self.linear = frame.linear
        self._height = cache(self._make_height)
        self._above = cache(self._make_above)
        self.in_cone = cache(self._make_in_cone)
        self._ray = cache(self._make_ray)
        self._length = cache(self._make_length)
        self._keep_apart()

    def _keep_apart(self) -> None:
        for u, v in combinations(range(self.n), 2):
            self.in_cone(u, v, 0)  # for the facts that it adds

    @property
    def logic(self) -> str:
        return "QF_LRA" if self.linear else "QF_NRA"

    def _make_height(self, project: Callable[..., Term], j: int, v: int) -> Term:
        return project(j, *self.xy[v])

    def _make_above(self, project: Callable[..., Term], j: int, u: int, v: int) -> Term:
        if u > v or j >= 2 * self.k:
            turned = j >= 2 * self.k
            same = self._above(project, j % (2 * self.k), min(u, v), max(u, v))
            return no(same) if turned != (u > v) else same
        gap = self._height(project, j, v) - self._height(project, j, u)
        if self.frame.exact:
            self.facts.append(gap != 0)
            return gap > 0
        above = gap >= 1  # a margin, which survives the rounding of sines and coordinates
        self.facts.append(either(above, gap <= -1))
        return above

    def _make_in_cone(self, u: int, v: int, i: int) -> Term:
        sides = (self._above(self.frame.across, (4 * i + d) % (4 * self.k), u, v) for d in (-2, 2))
        return both(next(sides), no(next(sides)))

    def same_cone(self, u: int, v: int, w: int) -> Term:
        cones = range(self.k)
        return v == w or any_of(both(self.in_cone(u, v, i), self.in_cone(u, w, i)) for i in cones)

    def hides(self, u: int, v: int, w: int) -> Term:
        return any_of(
            both(
                self.in_cone(u, v, i),
                self.in_cone(u, w, i),
                self._above(self.frame.along, 4 * i, v, w),
            )
            for i in range(self.k)
        )

    def _offset(self, u: int, v: int) -> tuple[Term, Term]:
        return self.xy[v][0] - self.xy[u][0], self.xy[v][1] - self.xy[u][1]

    def _make_ray(self, u: int, v: int) -> list[tuple[Term, Term]]:
        """For each fixed ray: whether uv comes before it, and whether uv lies on it."""
        dx, dy = self._offset(u, v)
        upper = either(dy > 0, both(dy == 0, dx > 0))
        turns = [a * dy - b * dx for a, b in _HALF]
        return [
            *((both(upper, turn < 0), both(upper, turn == 0)) for turn in turns),
            (upper, both(no(upper), dy == 0)),
            *((either(upper, turn > 0), both(no(upper), turn == 0)) for turn in turns),
        ]

    def sweeps_before(self, u: int, v: int, w: int) -> Term:
        if not self.frame.exact:
            rays = list(zip(self._ray(u, v), self._ray(u, w), strict=True))
            before = any_of(both(p[0], no(q[0])) for p, q in rays)
            after = any_of(both(q[0], no(p[0])) for p, q in rays)
            self.facts.append(either(before, after, *(both(p[1], q[1]) for p, q in rays)))
            return before
        self.linear = False
        (ax, ay), (bx, by) = self._offset(u, v), self._offset(u, w)
        first, second = (either(y > 0, both(y == 0, x > 0)) for x, y in ((ax, ay), (bx, by)))
        return either(both(first, no(second)), both(iff(first, second), ax * by > ay * bx))

    def _make_length(self, u: int, v: int) -> tuple[Term, Term]:
        """Bounds on |uv| from its projections on 4k directions, which keep the formula linear."""
        low, high = z3.Reals(f"{self.name}low_{u}_{v} {self.name}high_{u}_{v}")
        sides = [self.frame.along(j, *self._offset(u, v)) for j in range(4 * self.k)]
        inside = real(1 - Fraction(1, 3 * self.k**2)) * high  # below cos(π/4k)
        self.facts += any_of(low <= side for side in sides), *(side <= inside for side in sides)
        return low, high

    def nearer(self, u: int, v: int, w: int) -> Term:
        if not self.frame.exact:
            one, other = self._length(u, v), self._length(u, w)
            self.facts.append(either(one[1] < other[0], other[1] < one[0]))
            return one[1] < other[0]
        self.linear = False
        (ax, ay), (bx, by), scale = self._offset(u, v), self._offset(u, w), self.frame.x_scale
        return scale * ax * ax + ay * ay < scale * bx * bx + by * by

    def points(self, model: Any) -> list[tuple[Fraction, Fraction]]:
        unit = Fraction(1) if self.frame.x_scale == 1 else Fraction(978122, 564719)  # about √3
        return [(unit * value_of(model, x), value_of(model, y)) for x, y in self.xy]


def _point(name: str, v: int) -> tuple[Term, Term]:
    return z3.Real(f"{name}x{v}"), z3.Real(f"{name}y{v}")
