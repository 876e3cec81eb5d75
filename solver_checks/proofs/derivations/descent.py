"""Lemmas 5 and 6: walks on which the order falls."""

from ...encoding.terms import both
from ..axioms import ORDER, earlier, n, rho, root
from ..formulas import INTEGER, between, implies, variables
from ..kernel import by_solver, define, generalise, induction_on_naturals
from ..statements import walks
from ..statements.walks import at, each_hop, hops
from .graph import parent_exists, parent_is_lower
from .tactics import lemma

i, j = variables("i j", INTEGER)

_descends = define("descends", [], each_hop(lambda i: earlier(at(i + 1), at(i))))
_falls = lemma(
    "the order falls at each hop",
    [i],
    implies(both(_descends(), between(0, i, hops)), earlier(at(i + 1), at(i))),
    [_descends.meaning],
)
_hops_plus_order = induction_on_naturals(
    "the hops so far plus the order stay below n",
    j,
    implies(both(_descends(), j <= hops), j + rho(at(j)) <= n - 1),
    base=[ORDER],
    step=[_falls(j)],
)
_is_short = by_solver(
    "a descent has n − 1 hops at most",
    implies(both(_descends(), hops >= 0), hops <= n - 1),
    [_hops_plus_order(hops), ORDER],
)
_stays_below = induction_on_naturals(
    "a descent stays below each vertex that it left",
    j,
    implies(both(_descends(), i >= 0, i < j, j <= hops), earlier(at(j), at(i))),
    base=[],
    step=[_falls(j)],
)
_is_simple = by_solver(
    "a descent repeats no vertex",
    implies(_descends(), walks.IS_SIMPLE),
    [generalise([i], _stays_below)],
)
_routing_descends = by_solver(
    "ordered Θ-routing towards v₁ descends along edges",
    implies(walks.REACHES_ROOT.given, both(_descends(), walks.FOLLOWS_EDGES)),
    [_descends.meaning, parent_is_lower],
)
_down_descends = by_solver(
    "A_down descends", implies(walks.DOWN.given, _descends()), [_descends.meaning]
)
_can_go_down = by_solver(
    "only v₁ has no lower neighbour",
    walks.arrives_or_goes_on(walks.goes_down, root),
    [parent_exists(at(hops)), parent_is_lower],
)

REACHES_ROOT = by_solver(
    "Lemma 5",
    walks.REACHES_ROOT.formula,
    [_routing_descends, _is_short, _is_simple, parent_exists(at(hops))],
)
DOWN = by_solver("Lemma 6", walks.DOWN.formula, [_down_descends, _is_short, _can_go_down])
