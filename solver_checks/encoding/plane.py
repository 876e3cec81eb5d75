"""A space of points with real coordinates.

It holds only sets in general position, which loses nothing: the reference reads a degenerate set
as the same set turned by a tiny angle. On a rounded frame it holds fewer sets still, since every
comparison needs a margin. So only on an exact frame does `unsat` rule anything out.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from itertools import combinations
from typing import NamedTuple

import z3

from .directions import Frame
from .terms import Model, Term, any_of, both, either, iff, no, real, value_of

Projection = Callable[[int, Term, Term], Term]  # a frame's `along` or `across`

MARGIN = 1  # of a comparison on a rounded frame: it survives rounding the sines and coordinates
_NEARLY_SQRT_3 = Fraction(978122, 564719)

# Counter-clockwise from the right. A rounded frame tells angles apart only by the fixed rays:
# these, the ray to the left, and the opposites of these.
_UPPER_RAYS = (5, 1), (2, 1), (1, 1), (1, 2), (0, 1), (-1, 2), (-1, 1), (-2, 1)


class Vector(NamedTuple):
    x: Term
    y: Term


class _RayPosition(NamedTuple):
    """Where a vector is in the sweep, compared with one fixed ray."""

    before: Term
    on: Term


class _LengthBounds(NamedTuple):
    low: Term
    high: Term


def symbolic_point(name: str, v: int) -> Vector:
    """The variables for the coordinates of vertex v in the plane of that name."""
    return Vector(z3.Real(f"{name}x{v}"), z3.Real(f"{name}y{v}"))


def _in_upper_half(vector: Vector) -> Term:
    """Its counter-clockwise angle from the right is in [0, π)."""
    return either(vector.y > 0, both(vector.y == 0, vector.x > 0))


class Plane:
    """n points, whose variables start with `name`. The frame gives the cones' directions."""

    def __init__(self, n: int, frame: Frame, name: str = "p") -> None:
        self.n = n
        self.k = frame.k
        self.frame = frame
        self.name = name
        self.points = [symbolic_point(name, v) for v in range(n)]
        self.facts: list[Term] = [frame.definition]
        self._linear = frame.linear
        # Each term is made once, and so are the facts that come with it.
        self._projection = cache(self._make_projection)
        self._ahead = cache(self._make_ahead)
        self._in_cone = cache(self._make_in_cone)
        self._ray_positions = cache(self._make_ray_positions)
        self._length_bounds = cache(self._make_length_bounds)
        self._keep_points_apart()

    @property
    def logic(self) -> str:
        return "QF_LRA" if self._linear else "QF_NRA"

    def points_in(self, model: Model) -> list[tuple[Fraction, Fraction]]:
        """The true coordinates that the model chose, rounded where they are irrational."""
        x_unit = Fraction(1) if self.frame.x_scale == 1 else _NEARLY_SQRT_3
        return [(x_unit * value_of(model, x), value_of(model, y)) for x, y in self.points]

    def _keep_points_apart(self) -> None:
        for u, v in combinations(range(self.n), 2):
            self._in_cone(u, v, 0)  # for the facts that it adds

    def _offset(self, u: int, v: int) -> Vector:
        start, end = self.points[u], self.points[v]
        return Vector(end.x - start.x, end.y - start.y)

    # Cones

    def same_cone(self, u: int, v: int, w: int) -> Term:
        if v == w:
            return True
        return any_of(both(self._in_cone(u, v, i), self._in_cone(u, w, i)) for i in range(self.k))

    def hides(self, u: int, v: int, w: int) -> Term:
        return any_of(
            both(
                self._in_cone(u, v, i),
                self._in_cone(u, w, i),
                self._ahead(self.frame.along, 4 * i, v, w),
            )
            for i in range(self.k)
        )

    def _make_in_cone(self, u: int, v: int, i: int) -> Term:
        """v lies in cone i of u, whose boundaries have the directions 4i ± 2."""
        full_turn = 4 * self.k
        past_first_boundary = self._ahead(self.frame.across, (4 * i - 2) % full_turn, u, v)
        past_second_boundary = self._ahead(self.frame.across, (4 * i + 2) % full_turn, u, v)
        return both(past_first_boundary, no(past_second_boundary))

    def _make_ahead(self, project: Projection, j: int, u: int, v: int) -> Term:
        """v has a greater projection than u, for direction j. A tie is forbidden."""
        half_turn = 2 * self.k
        is_opposite = j >= half_turn
        is_swapped = u > v
        if is_opposite or is_swapped:
            # With no ties, one comparison serves both directions and both orders of the pair.
            ahead = self._ahead(project, j % half_turn, min(u, v), max(u, v))
            return ahead if is_opposite and is_swapped else no(ahead)
        gap = self._projection(project, j, v) - self._projection(project, j, u)
        if self.frame.exact:
            self.facts.append(gap != 0)
            return gap > 0
        ahead = gap >= MARGIN
        self.facts.append(either(ahead, gap <= -MARGIN))
        return ahead

    def _make_projection(self, project: Projection, j: int, v: int) -> Term:
        return project(j, *self.points[v])

    # Angles

    def sweeps_before(self, u: int, v: int, w: int) -> Term:
        if self.frame.exact:
            return self._sweeps_before_exactly(u, v, w)
        return self._sweeps_before_by_fixed_rays(u, v, w)

    def _sweeps_before_exactly(self, u: int, v: int, w: int) -> Term:
        self._linear = False
        to_v, to_w = self._offset(u, v), self._offset(u, w)
        v_is_upper, w_is_upper = _in_upper_half(to_v), _in_upper_half(to_w)
        in_earlier_half = both(v_is_upper, no(w_is_upper))
        in_same_half = iff(v_is_upper, w_is_upper)
        turns_left = to_v.x * to_w.y > to_v.y * to_w.x
        return either(in_earlier_half, both(in_same_half, turns_left))

    def _sweeps_before_by_fixed_rays(self, u: int, v: int, w: int) -> Term:
        """It stays linear by demanding a fixed ray that separates uv from uw, or holds both."""
        rays = list(zip(self._ray_positions(u, v), self._ray_positions(u, w), strict=True))
        v_first = any_of(both(of_v.before, no(of_w.before)) for of_v, of_w in rays)
        w_first = any_of(both(of_w.before, no(of_v.before)) for of_v, of_w in rays)
        on_one_ray = [both(of_v.on, of_w.on) for of_v, of_w in rays]
        self.facts.append(either(v_first, w_first, *on_one_ray))
        return v_first

    def _make_ray_positions(self, u: int, v: int) -> list[_RayPosition]:
        """Where uv is, compared with each fixed ray."""
        offset = self._offset(u, v)
        upper = _in_upper_half(offset)
        turns = [x * offset.y - y * offset.x for x, y in _UPPER_RAYS]  # cross products
        upper_rays = [_RayPosition(both(upper, turn < 0), both(upper, turn == 0)) for turn in turns]
        left_ray = _RayPosition(upper, both(no(upper), offset.y == 0))
        lower_rays = [
            _RayPosition(either(upper, turn > 0), both(no(upper), turn == 0)) for turn in turns
        ]
        return [*upper_rays, left_ray, *lower_rays]

    # Distances

    def nearer(self, u: int, v: int, w: int) -> Term:
        if self.frame.exact:
            return self._nearer_exactly(u, v, w)
        return self._nearer_by_bounds(u, v, w)

    def _nearer_exactly(self, u: int, v: int, w: int) -> Term:
        self._linear = False
        to_v, to_w = self._offset(u, v), self._offset(u, w)
        return self._squared_length(to_v) < self._squared_length(to_w)

    def _squared_length(self, vector: Vector) -> Term:
        return self.frame.x_scale * vector.x * vector.x + vector.y * vector.y

    def _nearer_by_bounds(self, u: int, v: int, w: int) -> Term:
        """It stays linear by demanding that the bounds on the two lengths do not overlap."""
        to_v, to_w = self._length_bounds(u, v), self._length_bounds(u, w)
        v_is_nearer = to_v.high < to_w.low
        self.facts.append(either(v_is_nearer, to_w.high < to_v.low))
        return v_is_nearer

    def _make_length_bounds(self, u: int, v: int) -> _LengthBounds:
        """Bounds on |uv|. Its greatest projection on 4k directions is at least |uv| cos(π/4k)."""
        low = z3.Real(f"{self.name}low_{u}_{v}")
        high = z3.Real(f"{self.name}high_{u}_{v}")
        offset = self._offset(u, v)
        projections = [self.frame.along(j, *offset) for j in range(4 * self.k)]
        below_cosine = 1 - Fraction(1, 3 * self.k**2)
        ceiling = real(below_cosine) * high
        self.facts.append(any_of(low <= projection for projection in projections))
        self.facts.extend(projection <= ceiling for projection in projections)
        return _LengthBounds(low, high)
