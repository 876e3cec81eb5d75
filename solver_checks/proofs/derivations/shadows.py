"""Facts about cosines, and about the shadow |ut| cos α that ut casts at an angle α."""

from ...encoding.terms import Term, both, if_else
from ..axioms import (
    COSINE_SHAPE,
    POLAR,
    PROJECTION,
    RIGHT_ANGLE,
    VERTEX,
    cos,
    direction,
    k,
    length,
    position_along,
)
from ..formulas import REAL, absolute, implies, variables
from ..kernel import define
from .tactics import by_real_arithmetic, lemma

u, v, t = variables("u v w", VERTEX)
alpha, beta, gamma = variables("alpha beta gamma", REAL)
HALF_TURN, FULL_TURN = 2 * RIGHT_ANGLE, 4 * RIGHT_ANGLE

shadow = define("shadow", [u, t, alpha], length(u, t) * cos(alpha))

_is_wider = both(absolute(alpha) <= absolute(beta), absolute(beta) <= HALF_TURN)
_cosine_falls = lemma(
    "a wider angle has a smaller cosine",
    [alpha, beta],
    implies(
        _is_wider,
        if_else(absolute(alpha) == absolute(beta), cos(beta) == cos(alpha), cos(beta) < cos(alpha)),
    ),
    [
        COSINE_SHAPE(alpha, alpha),
        COSINE_SHAPE(beta, beta),
        COSINE_SHAPE(absolute(alpha), absolute(beta)),
    ],
)
cosine_sign = lemma(
    "the cosine changes its sign at a right angle",
    [alpha],
    implies(
        both(k > 0, absolute(alpha) <= HALF_TURN),
        both(
            implies(absolute(alpha) < RIGHT_ANGLE, cos(alpha) > 0),
            implies(absolute(alpha) > RIGHT_ANGLE, cos(alpha) < 0),
        ),
    ),
    [_cosine_falls(alpha, RIGHT_ANGLE), _cosine_falls(RIGHT_ANGLE, alpha), COSINE_SHAPE(0, 0)],
)
length_is_positive = lemma(
    "a length is positive",
    [u, t],
    if_else(u == t, length(u, t) == 0, length(u, t) > 0),
    [POLAR(u, t)],
)
_shadow_scales = by_real_arithmetic(
    "a shadow grows with its cosine",
    both(
        implies(
            both(length(u, t) >= 0, cos(beta) <= cos(alpha)),
            shadow(u, t, beta) <= shadow(u, t, alpha),
        ),
        implies(both(length(u, t) > 0, cos(alpha) < 0), shadow(u, t, alpha) < 0),
    ),
    [shadow.meaning(u, t, alpha), shadow.meaning(u, t, beta)],
)
shadow_falls = lemma(
    "a wider angle casts a shorter shadow",
    [u, t, alpha, beta],
    implies(_is_wider, shadow(u, t, beta) <= shadow(u, t, alpha)),
    [_shadow_scales, _cosine_falls(alpha, beta), length_is_positive(u, t)],
)
shadow_of_obtuse = lemma(
    "an obtuse angle casts a negative shadow",
    [u, t, alpha],
    implies(
        both(u != t, absolute(alpha) > RIGHT_ANGLE, absolute(alpha) <= HALF_TURN),
        shadow(u, t, alpha) < 0,
    ),
    [_shadow_scales, cosine_sign(alpha), length_is_positive(u, t)],
)


def _projects(turns: int) -> Term:
    angle = direction(u, t) - alpha + turns * FULL_TURN
    return position_along(alpha, t) - position_along(alpha, u) == shadow(u, t, angle)


_angle = direction(u, t) - alpha
projection_is_shadow = lemma(
    "a projection is a shadow, whichever way round its angle is measured",
    [alpha, u, t],
    both(_projects(-1), _projects(0), _projects(1)),
    [
        PROJECTION(alpha, u, t),
        COSINE_SHAPE(_angle, 0),
        COSINE_SHAPE(_angle - FULL_TURN, 0),
        *(shadow.meaning(u, t, _angle + turns * FULL_TURN) for turns in (-1, 0, 1)),
    ],
)
