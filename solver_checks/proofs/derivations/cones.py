"""Which cone holds a vector that is nearly horizontal, or well above the apex, for any k ≥ 3.

A vector is *shallow* if it is less than θ/4 from the horizontal. The horizontal is a boundary or
at least θ/4 from one, so all the shallow vectors that rise to one side share a cone.
"""

import z3

from ...encoding.terms import Term, both
from ..axioms import (
    ANGLE_SUMS,
    BOUNDARIES,
    MIRROR,
    QUARTER_CONE,
    along,
    clockwise_of,
    cone_of,
    cosine,
    k,
    sine,
)
from ..formulas import INTEGER, REAL, absolute, implies, variable, variables
from ..kernel import Step, by_solver, define
from .tactics import by_real_arithmetic, lemma

i = variable("i", INTEGER)
dx, dy, other_dx, other_dy = variables("dx dy other_dx other_dy", REAL)

RIGHT, LEFT = 1, -1
_ELEVATIONS = (-1, 0, 1, 2)  # of the bisector of the side cone, in quarter-cones: k mod 4

side_cone = define("side_cone", [], (k + 1) / 4)  # the cone just above the ray to the right

# These hide the products from the steps that need only their signs.
shallow = define("shallow", [dx, dy], absolute(dy) * cosine(1) < absolute(dx) * sine(1))
reach = define("reach", [i, dx, dy], along(4 * i, dx, dy))
strictly_in = define(
    "strictly_in",
    [i, dx, dy],
    both(clockwise_of(4 * i - 2, dx, dy) > 0, clockwise_of(4 * i + 2, dx, dy) < 0),
)

is_small_angle = by_solver(
    "θ/4 is above 0 and at most 30°",
    implies(
        k >= 3, both(sine(1) > 0, cosine(1) > 0, 3 * sine(1) * sine(1) <= cosine(1) * cosine(1))
    ),
    [QUARTER_CONE],
)
_SMALL_ANGLE = is_small_angle.formula.arg(1)


def _multiple(quarters: int) -> tuple[Term, Term]:
    """The sine and cosine of `quarters`·θ/4, as polynomials in those of θ/4."""
    if quarters < 0:
        mirrored_sine, same_cosine = _multiple(-quarters)
        return -mirrored_sine, same_cosine
    if quarters == 0:
        return z3.RealVal(0), z3.RealVal(1)
    if quarters == 1:
        return sine(1), cosine(1)
    less_sine, less_cosine = _multiple(quarters - 1)
    return (
        less_sine * cosine(1) + less_cosine * sine(1),
        less_cosine * cosine(1) - less_sine * sine(1),
    )


def _has_values(direction: Term, values: tuple[Term, Term]) -> Term:
    return both(sine(direction) == values[0], cosine(direction) == values[1])


def _expansion(quarters: int) -> Step:
    sums = [ANGLE_SUMS(less, 1) for less in range(1, abs(quarters))]
    name = f"the sine and cosine of {quarters}·θ/4"
    formula = _has_values(quarters, _multiple(quarters))
    return by_solver(name, formula, [*sums, MIRROR(abs(quarters)), QUARTER_CONE])


_EXPANSIONS = {quarters: _expansion(quarters) for quarters in range(-4, 5)}
_elevated = lemma(
    "direction k − i is i quarter-cones above the horizontal",
    [i],
    both(_has_values(k - i, (cosine(i), sine(i))), _has_values(i - k, (-cosine(i), sine(i)))),
    [ANGLE_SUMS(k, -i), MIRROR(i), MIRROR(k - i), QUARTER_CONE],
)


def _side_case(side: int, elevation: int) -> list[Step]:
    """For one side and one residue of k: the boundaries and the bisector of the side cone."""
    case = f"k ≡ {elevation % 4} mod 4, {'right' if side == RIGHT else 'left'}"
    cone = side * side_cone()
    directions = []
    cited = []
    for direction, turn in (4 * cone - 2, -2), (4 * cone, 0), (4 * cone + 2, 2):
        rise = elevation - side * turn
        rise_sine, rise_cosine = _multiple(rise)
        directions.append(_has_values(direction, (side * rise_cosine, rise_sine)))
        cited += [_elevated(rise), _EXPANSIONS[rise]]
    known = by_solver(
        f"{case}: the directions of the side cone",
        implies(k == 4 * side_cone() + elevation, both(*directions)),
        cited,
    )
    first, last = clockwise_of(4 * cone - 2, dx, dy), clockwise_of(4 * cone + 2, dx, dy)
    is_shallow = absolute(dy) * cosine(1) < absolute(dx) * sine(1)
    facts = [along(4 * cone, dx, dy) > 0, implies(dy > 0, both(first > 0, last < 0))]
    if side == RIGHT:
        facts.append(implies(dy == 0, both(first > 0, last <= 0)))
    given = both(_SMALL_ANGLE, *directions, side * dx > 0, is_shallow)
    return [known, by_real_arithmetic(f"{case}: a shallow vector", implies(given, both(*facts)))]


def _side(side: int) -> Step:
    cone = side * side_cone()
    rises = dy >= 0 if side == RIGHT else dy > 0  # a cone owns its clockwise boundary
    facts = both(
        reach(cone, dx, dy) > 0,
        implies(rises, cone_of(dx, dy) == cone),
        implies(dy > 0, strictly_in(cone, dx, dy)),
    )
    common = [
        is_small_angle,
        side_cone.meaning,
        BOUNDARIES(cone, dx, dy),
        shallow.meaning(dx, dy),
        reach.meaning(cone, dx, dy),
        strictly_in.meaning(cone, dx, dy),
    ]
    cases = [step for elevation in _ELEVATIONS for step in _side_case(side, elevation)]
    return lemma(
        f"the shallow vectors that rise to the {'right' if side == RIGHT else 'left'} share a cone",
        [dx, dy],
        implies(both(k >= 3, side * dx > 0, shallow(dx, dy)), facts),
        [*common, *cases],
    )


to_the_right = _side(RIGHT)
to_the_left = _side(LEFT)

reach_is_linear = lemma(
    "projection is linear",
    [i, dx, dy, other_dx, other_dy],
    reach(i, other_dx, other_dy) - reach(i, dx, dy) == reach(i, other_dx - dx, other_dy - dy),
    [
        reach.meaning(i, dx, dy),
        reach.meaning(i, other_dx, other_dy),
        reach.meaning(i, other_dx - dx, other_dy - dy),
    ],
)
reach_up_is_height = lemma(
    "in cone 0 the projection is the height",
    [dx, dy],
    reach(0, dx, dy) == dy,
    [reach.meaning(0, dx, dy), QUARTER_CONE],
)
half_cone_is_acute = by_solver(
    "θ/2 is acute",
    implies(k >= 3, both(sine(2) > 0, cosine(2) > 0)),
    [
        is_small_angle,
        _EXPANSIONS[2],
        by_real_arithmetic(
            "twice a small angle is acute",
            implies(
                both(_SMALL_ANGLE, _has_values(2, _multiple(2))), both(sine(2) > 0, cosine(2) > 0)
            ),
        ),
    ],
)
_IS_HIGH = both(absolute(dx) <= 2, dy * sine(2) > 2 * cosine(2))
well_above = lemma(
    "a vector within 2 of the axis and above 2/tan(θ/2) is inside cone 0",
    [dx, dy],
    implies(both(k >= 3, _IS_HIGH), both(cone_of(dx, dy) == 0, strictly_in(0, dx, dy))),
    [
        by_real_arithmetic(
            "a high vector is between the boundaries of cone 0",
            implies(
                both(cosine(2) > 0, _has_values(-2, (-sine(2), cosine(2))), _IS_HIGH),
                both(clockwise_of(-2, dx, dy) > 0, clockwise_of(2, dx, dy) < 0),
            ),
        ),
        half_cone_is_acute,
        MIRROR(2),
        BOUNDARIES(0, dx, dy),
        strictly_in.meaning(0, dx, dy),
    ],
)
