"""n symbolic points, and the decisions that graphs and routers make about them.

`Abstract` keeps no geometry, so what it rules out is impossible for every k. `Plane` has real
coordinates. It holds only sets in general position, which loses nothing: the reference reads a
degenerate set as the same set turned by a tiny angle.
"""

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cache, lru_cache
from itertools import combinations, permutations
from typing import Any, Protocol

import z3

from .directions import Frame
from .terms import Term, all_of, any_of, at_least, both, either, iff, no, real, value_of

Edges = Mapping[tuple[int, int], Term]  # by (u, v) in either order

# Counter-clockwise from the right. A rounded frame tells angles apart by these rays alone.
_HALF = (5, 1), (2, 1), (1, 1), (1, 2), (0, 1), (-1, 2), (-1, 1), (-2, 1)


class Space(Protocol):
    n: int
    facts: list[Term]  # grows as the terms below are made

    @property
    def logic(self) -> str: ...
    def same_cone(self, u: int, v: int, w: int) -> Term: ...
    def hides(self, u: int, v: int, w: int) -> Term:
        """v and w are in one cone of u, and v is closer along its bisector."""
        ...

    def sweeps_before(self, u: int, v: int, w: int) -> Term:
        """The ray uv comes strictly before the ray uw."""
        ...

    def nearer(self, u: int, v: int, w: int) -> Term:
        """|uv| < |uw|."""
        ...


def ordered_edges(space: Space) -> Edges:
    """The definition: u joins the earlier v that no earlier vertex hides."""
    edges = {}
    for v, u in combinations(range(space.n), 2):
        edges[u, v] = edges[v, u] = all_of(no(space.hides(u, w, v)) for w in range(u) if w != v)
    return edges


def free_edges(n: int, name: str) -> Edges:
    edges = {}
    for u, v in combinations(range(n), 2):
        edges[u, v] = edges[v, u] = z3.Bool(f"{name}_{u}_{v}")
    return edges


def same_edges(one: Edges, other: Edges) -> Term:
    return all_of(iff(one[u, v], other[u, v]) for u, v in one if u < v)


class Abstract:
    """Around a vertex the others fall into cones, and are ordered by depth, angle and distance."""

    logic = "QF_UF"

    def __init__(self, n: int) -> None:
        self.n, self.facts = n, list[Term]()
        self._relation = cache(self._make_relation)

    def _make_relation(self, name: str, u: int) -> Edges:
        others, r = [v for v in range(self.n) if v != u], dict[tuple[int, int], Term]()
        for v, w in combinations(others, 2):
            r[v, w] = z3.Bool(f"{name}_{u}_{v}_{w}")
            if name in ("cone", "depth"):  # an equivalence, and a total order
                r[w, v] = r[v, w] if name == "cone" else no(r[v, w])
            else:  # orders with ties
                r[w, v] = z3.Bool(f"{name}_{u}_{w}_{v}")
                self.facts.append(no(both(r[v, w], r[w, v])))
        for a, b, c in permutations(others, 3):
            if name == "cone":
                self.facts.append(either(no(r[a, b]), no(r[b, c]), r[a, c]))
            else:
                self.facts.append(either(no(r[a, c]), r[a, b], r[b, c]))
        return r

    def same_cone(self, u: int, v: int, w: int) -> Term:
        return v == w or self._relation("cone", u)[v, w]

    def hides(self, u: int, v: int, w: int) -> Term:
        return both(self.same_cone(u, v, w), self._relation("depth", u)[v, w])

    def sweeps_before(self, u: int, v: int, w: int) -> Term:
        return self._relation("angle", u)[v, w]

    def nearer(self, u: int, v: int, w: int) -> Term:
        return self._relation("distance", u)[v, w]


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


_CONES_TRIED = 12  # spread round the circle. More would only slow a guess that needs few.


def _point(name: str, v: int) -> tuple[Term, Term]:
    return z3.Real(f"{name}x{v}"), z3.Real(f"{name}y{v}")


@lru_cache(maxsize=1 << 16)  # one guessed tree after another asks for the same terms
def _level(frame: Frame, name: str, j: int, v: int) -> tuple[Term, Term]:
    """The projection of v on direction j of a rounded frame, and the same with a margin."""
    level = frame.along(j, *_point(name, v))
    return level, level + 1


@lru_cache(maxsize=1 << 12)
def _only_edge(frame: Frame, name: str, u: int, parent: int) -> Term:
    k = frame.k

    def ahead(j: int, v: int, w: int) -> Term:
        return at_least(
            _level(frame, name, j % (4 * k), w)[0], _level(frame, name, j % (4 * k), v)[1]
        )

    return any_of(
        all_of(
            both(
                ahead(4 * i - 2 + k, u, v),
                ahead(4 * i + 2 + k, v, u),
                v == parent or ahead(4 * i, parent, v),
            )
            for v in range(u)
        )
        for i in sorted({step * k // _CONES_TRIED for step in range(_CONES_TRIED)})
    )


class TreePlane(Plane):
    """Points whose graph is a given tree: each vertex has all earlier ones in one cone.

    That takes one choice of a cone per vertex, and leaves every other comparison open.
    """

    def __init__(self, edges: Edges, n: int, frame: Frame, name: str = "p") -> None:
        self.parent = {u: v for u in range(n) for v in range(u) if edges[v, u]}
        super().__init__(n, frame, name)

    def _keep_apart(self) -> None:
        self.facts += (_only_edge(self.frame, self.name, u, p) for u, p in self.parent.items())

    def same_cone(self, u: int, v: int, w: int) -> Term:
        return max(v, w) < u or super().same_cone(u, v, w)

    def hides(self, u: int, v: int, w: int) -> Term:
        if max(v, w) < u and self.parent[u] in (v, w):
            return v == self.parent[u]
        return super().hides(u, v, w)
