"""What answers to primitive questions mean for points with real coordinates."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import combinations

import z3

from ...core.predicates import unit_vector
from ...properties.conjectures.cosines import CosineSum
from ..encoding.directions import Frame, Rounded
from ..encoding.plane import Vector, symbolic_point
from ..encoding.terms import Model, Term, both, either, no, real, value_of
from ..solving import Obligation
from .constants import Constants, RoundedConstants, loosened
from .exact_constants import ExactConstants
from .questions import (
    NO_STRETCH,
    Answered,
    Monomial,
    Polynomial,
    Stretch,
    Unknown,
    has_unknown,
    ignore_scale,
    stretch_of,
    uses_coordinates,
)

_NEARLY_SQRT_3 = Fraction(1732050807568877293527446341506, 10**30)


_MOST_ROOTS_SQUARED_AWAY = 3  # each doubles the degree
_ENCLOSING_BITS = 16
_INVERSE_WIDTH = 4096  # of an enclosure, in radians. `unit_vector` errs by a fifth of that.


@dataclass(frozen=True)
class Enclosed(Rounded):
    """Each direction is known only to lie between two rational ones.

    Whatever is ahead in the true direction is ahead in one of the two, so `unsat` still counts.
    """

    def may_be_ahead(self, j: int, x: Term, y: Term) -> Term:
        sine, cosine = unit_vector(j, self.k, _ENCLOSING_BITS)
        sides = []
        for side in -1, 1:
            weight_of_x = _INVERSE_WIDTH * sine + side * cosine
            weight_of_y = _INVERSE_WIDTH * cosine - side * sine
            sides.append(weight_of_x * x + weight_of_y * y > 0)
        return either(*sides)


class Placing:
    """Distinct points that give these answers, with the cones turned by `turn` quarter-cones.

    The reference reads ties as if the points were turned by a tiny angle. Only coordinates and
    projections can tell that from really turning them. So without those, no two points need to tie.
    """

    def __init__(
        self, answers: Sequence[Answered], frame: Frame, turn: int, stretch: Stretch = NO_STRETCH
    ) -> None:
        self._stretch = stretch
        self._frame = frame
        self._constants = _constants_for(frame)
        self._has_ties = frame.exact and has_unknown(answers, "x", "y", "along")
        # With one field for both, the solver sees how the constants relate to the directions.
        self._has_own_directions = not frame.linear and has_unknown(answers, "constant", "along")
        self._turn = turn
        self._is_linear = frame.linear
        self._has_coordinates = uses_coordinates(answers)
        vertices = sorted({v for question, _ in answers for v in question.points})
        self._points = {v: symbolic_point("p", v) for v in vertices}
        if vertices and not self._has_coordinates:
            self._points[vertices[0]] = Vector(real(0), real(0))
        self._distance = cache(self._make_distance)
        self._path = cache(self._make_path)
        self._root_3 = cache(self._make_root_3)
        self._assertions: list[Term] = [] if self._has_own_directions else [frame.definition]
        for answered in loosened(answers) if isinstance(frame, Enclosed) else answers:
            self._assertions.append(self._holds(answered))
        if len(vertices) > 1 and not self._has_coordinates and ignore_scale(answers):
            x, y = self._points[vertices[1]]
            self._assertions.append(either(y == 1, y == -1, both(y == 0, either(x == 1, x == -1))))
        apart = {each.vertices for each, _ in answers if each.name == "ahead"}
        for u, v in combinations(vertices, 2):
            if (u, v) not in apart:
                self._assertions.append(either(*(gap != 0 for gap in self._offset(u, v))))

    def obligation(self, name: str) -> Obligation:
        """Raises TooFine."""
        logic = "QF_LRA" if self._is_linear and not self._constants.variables else "QF_NRA"
        return Obligation(name, logic, self._constants.defined_in(self._assertions))

    def obligation_on_integers(self, name: str) -> Obligation:
        """For a frame in which x has no unit of its own."""
        wholes = [z3.IsInt(each) for point in self._points.values() for each in point]
        return Obligation(name, "QF_NIRA", [*self.obligation(name).assertions, *wholes])

    def points_in(self, model: Model) -> dict[int, tuple[Fraction, Fraction]]:
        """The true coordinates that the model chose, rounded where they are irrational."""
        unit = 1 if self._frame.x_scale == 1 else _NEARLY_SQRT_3
        return {
            v: (unit * value_of(model, x), value_of(model, y)) for v, (x, y) in self._points.items()
        }

    def _offset(self, u: int, v: int) -> Vector:
        start, end = self._points[u], self._points[v]
        return Vector(end.x - start.x, end.y - start.y)

    def _holds(self, answered: Answered) -> Term:
        (name, vertices, detail), is_yes = answered
        match name:
            case "ahead":
                u, v = vertices if is_yes else reversed(vertices)
                return self._is_ahead(detail + self._turn, self._offset(u, v))
            case "crosses":
                yes = self._crosses(*vertices)
            case "is_positive":
                yes = self._is_positive(Polynomial(detail))
            case _:
                polynomial = Polynomial(detail)
                yes = no(either(self._is_positive(polynomial), self._is_positive(-polynomial)))
        return yes if is_yes else no(yes)

    def _is_ahead(self, j: int, offset: Vector) -> Term:
        if isinstance(self._frame, Enclosed):
            return self._frame.may_be_ahead(j, *offset)
        projection = self._along(j, offset)
        if not self._has_ties:
            return projection > 0
        wins_the_tie = self._along(j + self._frame.k, offset) > 0
        return either(projection > 0, both(projection == 0, wins_the_tie))

    def _along(self, j: int, offset: Vector) -> Term:
        """An exact frame has only even directions. For odd k, the others are across those."""
        k = self._frame.k
        if self._has_own_directions:
            return self._projection(j, offset)
        if j % 2 == 0:
            return self._frame.along(j % (4 * k), *offset)
        assert k % 2 == 1
        return self._frame.across((j - k) % (4 * k), *offset)

    def _projection(self, j: int, offset: Vector) -> Term:
        """On the unit vector of direction j."""
        angle = Fraction(j, 2 * self._frame.k)
        sine, cosine = map(self._constants.of_sum, (CosineSum.sine(angle), CosineSum.cosine(angle)))
        return sine * self._true_x(offset.x) + cosine * offset.y

    def _true_x(self, x: Term) -> Term:
        return x if self._frame.x_scale == 1 else self._root_3() * x

    def _crosses(self, a: int, b: int, c: int, d: int) -> Term:
        """a, c, b and d are the corners of a convex quadrilateral, in one sense or the other."""
        self._is_linear = False
        turns = []
        for u, v, w in (a, c, b), (c, b, d), (b, d, a), (d, a, c):
            to_v, to_w = self._offset(u, v), self._offset(u, w)
            turns.append(to_v.x * to_w.y - to_v.y * to_w.x)
        return either(both(*(turn > 0 for turn in turns)), both(*(turn < 0 for turn in turns)))

    def _is_positive(self, polynomial: Polynomial) -> Term:
        """A few roots are squared away, since the solver is slow with a variable for each."""
        if polynomial.evident_sign is not None:
            return polynomial.evident_sign > 0
        roots = sorted({each for monomial in polynomial.terms for each in _roots_in(monomial)})
        if not 0 < len(roots) <= _MOST_ROOTS_SQUARED_AWAY:
            products = [
                self._product(each, Fraction(value)) for each, value in polynomial.sorted_terms
            ]
            return sum(products[1:], products[0]) > 0
        # The polynomial is `rest` plus `part`, and `part` is a multiple of the last root.
        terms = polynomial.terms.items()
        part = Polynomial(term for term in terms if roots[-1] in _roots_in(term[0]))
        rest = polynomial - part
        factor = Polynomial(
            (_without(monomial, roots[-1]), value) for monomial, value in part.terms.items()
        )
        rest_is_positive, part_is_positive = self._is_positive(rest), self._is_positive(factor)
        excess = rest * rest - part * part
        return either(
            both(rest_is_positive, part_is_positive),
            rest_is_positive is not False and both(rest_is_positive, self._is_positive(excess)),
            part_is_positive is not False and both(part_is_positive, self._is_positive(-excess)),
        )

    def _product(self, monomial: Monomial, coefficient: Fraction) -> Term:
        self._is_linear &= len(monomial) <= 1
        product = real(coefficient)
        for unknown in dict.fromkeys(monomial):
            power = monomial.count(unknown)
            while power >= 2 and unknown.name == "distance":
                product *= self._squared_distance(*unknown.vertices)
                power -= 2
            for _ in range(power):
                product *= self._value(unknown)
        return product

    def _value(self, unknown: Unknown) -> Term:
        if unknown.name == "distance":
            return self._distance(*unknown.vertices)
        if unknown.name == "constant":
            return self._constants.of(unknown.detail)
        if unknown.name == "along":
            return self._projection(unknown.detail + self._turn, self._offset(*unknown.vertices))
        if unknown.is_path:
            return self._path(unknown)
        x, y = self._points[unknown.vertices[0]]
        return y if unknown.name == "y" else self._true_x(x)

    def _squared_distance(self, u: int, v: int) -> Term:
        self._is_linear = False
        x, y = self._offset(u, v)
        return self._frame.x_scale * x * x + y * y

    def _make_distance(self, u: int, v: int) -> Term:
        return self._root(f"distance_{u}_{v}", self._squared_distance(u, v))

    def _make_path(self, path: Unknown) -> Term:
        u, v = path.vertices
        length, square = z3.Real(f"{path.name}_{u}_{v}"), self._squared_distance(u, v)
        most = real(stretch_of(path, self._stretch) ** 2)
        self._assertions += [
            length > 0,
            square <= length * length,
            length * length <= most * square,
        ]
        return length

    def _make_root_3(self) -> Term:
        return self._root("root3", real(3))

    def _root(self, name: str, square: Term) -> Term:
        self._is_linear = False
        root = z3.Real(name)
        self._assertions += [root > 0, root * root == square]
        return root


def _constants_for(frame: Frame) -> Constants:
    if frame.exact:
        return ExactConstants()
    return Constants() if isinstance(frame, Enclosed) else RoundedConstants()


def _roots_in(monomial: Monomial) -> set[Unknown]:
    """The distances that it has an odd power of."""
    return {each for each in monomial if each.name == "distance" and monomial.count(each) % 2 == 1}


def _without(monomial: Monomial, factor: Unknown) -> Monomial:
    place = monomial.index(factor)
    return monomial[:place] + monomial[place + 1 :]
