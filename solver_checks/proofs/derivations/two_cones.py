"""With two cones a memoryless router delivers, against Theorem 1."""

from ...encoding.terms import Term, both, either, no
from ..axioms import ORDER, TWO_CONES, VERTEX, height, k
from ..formulas import between, every, implies, some
from ..kernel import by_solver, define
from ..statements import walks
from ..statements.graph import edge, m, made, u, v
from ..statements.walks import at, gap, hops, target, two_cone_hop
from .progress import repeats_no_vertex
from .tactics import lemma, minimum_exists


def _lies_between(a: Term, b: Term, c: Term) -> Term:
    rising = both(height(a) < height(b), height(b) < height(c))
    falling = both(height(a) > height(b), height(b) > height(c))
    return either(rising, falling)


def _on_the_way(b: Term) -> Term:
    return either(b == target, _lies_between(u, b, target))


_nothing_between = every(VERTEX, lambda b: no(_lies_between(u, b, v)))

consecutive_are_joined = lemma(
    "points that are consecutive in height are joined",
    [u, v],
    implies(both(k == 2, u != v, _nothing_between), edge(u, v)),
    [made.meaning(u, v), made.meaning(v, u), TWO_CONES, ORDER],
)
_next_point = minimum_exists(
    "some point is the next one towards t",
    among=_on_the_way,
    precedes=lambda b, c: gap(b) > gap(c),
    by=[],
)
_next_is_nearer = lemma(
    "the next point is a neighbour, and nearer to t",
    [v],
    implies(
        both(
            k == 2,
            u != target,
            _on_the_way(v),
            every(VERTEX, lambda b: implies(_on_the_way(b), no(gap(b) > gap(v)))),
        ),
        both(edge(u, v), gap(v) < gap(u)),
    ),
    [consecutive_are_joined(u, v), TWO_CONES],
)
_nearer_neighbour = lemma(
    "some neighbour is nearer to t",
    [u],
    implies(both(k == 2, u != target), some(VERTEX, lambda b: both(edge(u, b), gap(b) < gap(u)))),
    [_next_point(target), _next_is_nearer],
)
_nearest_neighbour = minimum_exists(
    "some neighbour is nearest to t",
    among=lambda b: edge(u, b),
    precedes=lambda b, c: gap(b) < gap(c),
    by=[],
)
_can_hop = lemma(
    "the router has a hop",
    [u],
    implies(both(k == 2, u != target), some(VERTEX, lambda b: two_cone_hop(u, b))),
    [_nearer_neighbour(u), _nearest_neighbour, two_cone_hop.meaning],
)

_is_walk = define("is_two_cone_walk", [], walks.TWO_CONES_DELIVER.given)
_takes_hop = lemma(
    "each hop is the router's",
    [m],
    implies(
        both(_is_walk(), between(0, m, hops)),
        both(k == 2, at(m) != target, two_cone_hop(at(m), at(m + 1))),
    ),
    [_is_walk.meaning],
)
_progress = lemma(
    "each hop takes an edge, and comes nearer to t",
    [m],
    implies(
        both(_is_walk(), between(0, m, hops)),
        both(edge(at(m), at(m + 1)), gap(at(m + 1)) < gap(at(m))),
    ),
    [_takes_hop(m), _nearer_neighbour(at(m)), two_cone_hop.meaning(at(m), at(m + 1))],
)
_is_short = repeats_no_vertex(_is_walk(), gap, _progress)
_follows_edges = by_solver(
    "the walk follows edges", implies(_is_walk(), walks.FOLLOWS_EDGES), [_progress]
)

TWO_CONES_DELIVER = by_solver(
    "two cones need no memory",
    walks.TWO_CONES_DELIVER.formula,
    [_is_walk.meaning, _is_short, _follows_edges, _can_hop(at(hops))],
)
