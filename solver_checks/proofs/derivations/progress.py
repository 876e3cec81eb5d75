"""A walk on which some measure falls is short, because it never comes back to a vertex."""

from collections.abc import Callable

from ...encoding.terms import Term, both
from ..axioms import VERTEX, VERTEX_SETS, n
from ..formulas import every, implies
from ..kernel import Step, by_solver, define_by_recursion, induction_on_naturals
from ..statements.graph import m
from ..statements.walks import at, hops

_passed = define_by_recursion(
    "passed",
    [m],
    VERTEX_SETS.insert(at(0), VERTEX_SETS.empty),
    lambda so_far: VERTEX_SETS.insert(at(m + 1), so_far(m)),
)
_SETS = [_passed.meaning(m), VERTEX_SETS.membership, VERTEX_SETS.counting]


def repeats_no_vertex(is_walk: Term, measure: Callable[[Term], Term], falls: Step) -> Step:
    """Such a walk has n − 1 hops at most. `falls` says that each hop m lowers the measure."""
    none_is_lower = every(
        VERTEX, lambda b: implies(VERTEX_SETS.member(b, _passed(m)), measure(b) >= measure(at(m)))
    )
    all_are_new = both(VERTEX_SETS.size(_passed(m)) == m + 1, none_is_lower)
    each_vertex_is_new = induction_on_naturals(
        "each hop reaches a new vertex",
        m,
        implies(both(is_walk, m <= hops), all_are_new),
        base=_SETS,
        step=[*_SETS, falls(m)],
    )
    return by_solver(
        "the walk has n − 1 hops at most",
        implies(both(is_walk, hops >= 0), hops <= n - 1),
        [each_vertex_is_new(hops), VERTEX_SETS.counting],
    )
