"""Theorem 3, and the tree T."""

from ...encoding.terms import Term, both, no
from ..axioms import CLOSER, ORDER, VERTEX, cone, earlier, hides, rho, root
from ..formulas import every, implies, some, variables
from ..kernel import Step, by_solver, induction_on_order
from ..statements import graph
from ..statements.graph import edge, inside, made, step, tree_edge
from ..statements.walks import Relation
from .tactics import lemma, minimum_exists

u, v, w = variables("u v w", VERTEX)


def _towards_root(a: Term, b: Term) -> Term:
    return cone(a, b) == cone(a, root)


made_is_earlier = lemma(
    "a vertex joins only earlier ones", [u, v], implies(made(u, v), earlier(v, u)), [made.meaning]
)
one_edge_per_cone = lemma(
    "a vertex makes one edge at most in a cone",
    [u, v, w],
    implies(both(made(u, v), made(u, w), cone(u, v) == cone(u, w)), v == w),
    [made.meaning(u, v), made.meaning(u, w), CLOSER],
)
_closest = minimum_exists(
    "a cone that holds an earlier vertex has a closest one",
    among=lambda b: both(earlier(b, u), _towards_root(u, b)),
    precedes=lambda b, c: hides(u, b, c),
    by=[CLOSER],
)
_joins_towards_root = lemma(
    "each vertex but v₁ makes an edge in the cone that holds v₁",
    [u],
    implies(u != root, some(VERTEX, lambda b: both(made(u, b), _towards_root(u, b)))),
    [_closest(root), made.meaning, ORDER],
)
in_triangle = lemma(
    "the lower neighbour in the triangle is the end of that edge",
    [u, v],
    graph.lower_in_triangle(u, v) == both(made(u, v), _towards_root(u, v), v != root),
    [made.meaning(u, v), made.meaning(v, u), CLOSER, ORDER],
)
step_is_that_edge = lemma(
    "the step towards v₁ takes that edge",
    [u, v],
    step(u, v) == both(made(u, v), _towards_root(u, v)),
    [step.meaning(u, v), in_triangle, one_edge_per_cone, made_is_earlier, CLOSER, ORDER],
)
parent_exists = lemma(
    "each vertex but v₁ has a parent in T",
    [u],
    implies(u != root, some(VERTEX, lambda b: step(u, b))),
    [_joins_towards_root(u), step_is_that_edge],
)
parent_is_lower = lemma(
    "a parent is a lower neighbour",
    [u, v],
    implies(step(u, v), both(made(u, v), earlier(v, u))),
    [step_is_that_edge(u, v), made_is_earlier(u, v)],
)
parent_is_unique = lemma(
    "a vertex has one parent at most",
    [u, v, w],
    implies(both(step(u, v), step(u, w)), v == w),
    [step_is_that_edge(u, v), step_is_that_edge(u, w), one_edge_per_cone(u, v, w)],
)
root_has_no_parent = lemma(
    "v₁ has no parent", [v], no(step(root, v)), [parent_is_lower(root, v), ORDER]
)
children_meet_the_conditions = lemma(
    "the children are the neighbours that meet the two conditions",
    [u, v],
    step(v, u) == both(edge(u, v), graph.two_conditions(u, v)),
    [step_is_that_edge(v, u), made_is_earlier(u, v), made_is_earlier(v, u)],
)


def _connected(name: str, joined: Relation) -> Step:
    closed = every(VERTEX, lambda a, b: implies(both(inside(a), joined(a, b)), inside(b)))
    with_root = induction_on_order(
        f"in {name}, a closed set has a vertex exactly if it has v₁",
        u,
        rho,
        implies(closed, inside(u) == inside(root)),
        [parent_exists(u), parent_is_lower, ORDER],
    )
    return by_solver(f"{name} is connected", graph.connects(joined), [with_root])


tree_is_connected = _connected("T", tree_edge)

CONNECTED = by_solver("Theorem 3", graph.CONNECTED.formula, [_connected("the graph", edge)])
TWO_CONDITIONS = by_solver("Lemma 9", graph.TWO_CONDITIONS.formula, [children_meet_the_conditions])
