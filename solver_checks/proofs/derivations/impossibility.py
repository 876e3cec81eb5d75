"""Theorem 1: the views at s are equal, so the first hop is wrong in one of the two graphs."""

import z3

from ...encoding.terms import Term, both, either, if_else
from ..axioms import cosine, k, sine
from ..formulas import INTEGER, as_real, between, every, implies
from ..kernel import Step, by_solver, induction_on_naturals
from ..statements import impossibility as lr
from ..statements.impossibility import (
    PARAMETERS,
    TARGET,
    L,
    R,
    a,
    adjacent,
    b,
    column,
    d,
    g,
    h,
    margin,
    near,
    position,
    router,
    stated,
    x,
)
from . import cones
from .lr_paths import are_paths, c, edges_are_stated, in_general_position
from .tactics import by_real_arithmetic, lemma


def _on_shared_arms(j: Term) -> Term:
    return between(0, j, 2 * h + 1)


def _edges_between(graph: Term, one: Term, other: Term) -> list[Step]:
    return [
        edges_are_stated(graph, one, other),
        edges_are_stated(graph, other, one),
        stated.meaning(graph, one),
        stated.meaning(graph, other),
    ]


_edges_are_short = lemma(
    "an edge from inside an arm leads two vertices on at most",
    [a, b],
    implies(both(PARAMETERS, adjacent(g, a, b), a <= 2 * h - 2), between(0, b, a + 3)),
    _edges_between(g, a, b),
)
_inner = if_else(b == 1, 0, b - 2)
_arms_are_joined = by_solver(
    "each vertex of an arm is joined to the one before it",
    implies(both(PARAMETERS, _on_shared_arms(b), b != 0), adjacent(g, _inner, b)),
    _edges_between(g, _inner, b),
)
_next_layer = lemma(
    "each hop brings one more vertex of each arm into view",
    [b],
    implies(
        both(
            PARAMETERS,
            between(0, d, h),
            every(INTEGER, lambda j: near(g, 0, j, d) == between(0, j, 2 * d + 1)),
        ),
        near(g, 0, b, d + 1) == between(0, b, 2 * d + 3),
    ),
    [near.meaning(g, 0, b, d), _edges_are_short, _arms_are_joined],
)
_layers = induction_on_naturals(
    "the vertices within d hops of s are the first 2d + 1",
    d,
    implies(
        both(PARAMETERS, d <= h),
        every(INTEGER, lambda j: near(g, 0, j, d) == between(0, j, 2 * d + 1)),
    ),
    base=[
        lemma("at first only s is", [b], near(g, 0, b, 0) == (b == 0), [near.meaning(g, 0, b, 0)])
    ],
    step=[_next_layer],
)
_view = lemma(
    "the view of s is the two arms",
    [g, b],
    implies(PARAMETERS, near(g, 0, b, h) == _on_shared_arms(b)),
    [_layers(h)],
)
_same_place = lemma(
    "only one vertex differs between L and R",
    [b],
    implies(b != lr.TURN, x(L, b) == x(R, b)),
    [x.meaning(L, b), x.meaning(R, b), column.meaning(L, b), column.meaning(R, b)],
)
_seen_alike = lemma(
    "the views have the same vertices",
    [b],
    implies(PARAMETERS, lr.seen_alike(z3.IntVal(0), b)),
    [_view(L, b), _view(R, b), _same_place(b)],
)
_joined_alike = lemma(
    "the views have the same edges",
    [b, c],
    implies(PARAMETERS, lr.joined_alike(z3.IntVal(0), b, c)),
    [_view(L, b), *_edges_between(L, b, c), *_edges_between(R, b, c)],
)
views_are_equal = by_solver(
    "the views at s are equal",
    implies(PARAMETERS, lr.same_view(0)),
    [lr.same_view.meaning(0), _same_place(TARGET), _seen_alike, _joined_alike],
)

LR_PRINTED = by_solver("the printed pair", lr.LR_PRINTED.formula, [are_paths, views_are_equal])
LR_REPAIRED = by_solver(
    "the repaired pair", lr.LR_REPAIRED.formula, [in_general_position, are_paths, views_are_equal]
)


def _is_trapped(graph: Term, j: Term) -> Term:
    """At s, or on the arm that does not lead to t: the right one in L, and the left one in R."""
    return either(j == 0, both(_on_shared_arms(j), (j % 2 == 1) == graph))


_WAY_OUT = if_else(g, 2, 1)
_no_way_out = lemma(
    "only one hop from s leaves the wrong arm",
    [a, b],
    implies(
        both(PARAMETERS, _is_trapped(g, a), adjacent(g, a, b)),
        either(_is_trapped(g, b), both(a == 0, b == _WAY_OUT)),
    ),
    _edges_between(g, a, b),
)
_stays_trapped = induction_on_naturals(
    "a router that does not take that hop stays on the wrong arm",
    d,
    implies(both(PARAMETERS, router(g, 0) != _WAY_OUT), _is_trapped(g, position(g, d))),
    base=[position.meaning(g, d)],
    step=[position.meaning(g, d), _no_way_out(position(g, d), router(g, position(g, d)))],
)
_never_arrives = lemma(
    "so it never reaches t",
    [g],
    implies(both(PARAMETERS, router(g, 0) != _WAY_OUT), lr.never_arrives(g)),
    [_stays_trapped],
)
router_fails = by_solver(
    "the router takes one hop from s in both graphs",
    implies(both(k >= 3, h >= 1), lr.ROUTER_FAILS),
    [views_are_equal, _never_arrives(L), _never_arrives(R)],
)

_H = as_real(h)
_SOME_EPSILON = sine(1) / (4 * _H * cosine(1))
_SOME_PAIR = [1 / _H, _SOME_EPSILON, 2 * cosine(2) / sine(2) + margin() * _SOME_EPSILON]
_ITS_CONDITIONS = lr.fits.meaning(*_SOME_PAIR)
_some_pair_fits = by_solver(
    "ε = tan(θ/4)/4h will do",
    implies(both(k >= 3, h >= 1), lr.fits(*_SOME_PAIR)),
    [
        by_real_arithmetic(
            "half the bound on ε is within it",
            implies(
                both(_H >= 1, sine(1) > 0, cosine(1) > 0, sine(2) > 0),
                _ITS_CONDITIONS.formula.arg(1),
            ),
        ),
        _ITS_CONDITIONS,
        cones.is_small_angle,
        cones.half_cone_is_acute,
    ],
)

NO_MEMORYLESS = by_solver("Theorem 1", lr.NO_MEMORYLESS.formula, [_some_pair_fits, router_fails])
