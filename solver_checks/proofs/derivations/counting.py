"""The numbers of edges of the graph and of T."""

from ...encoding.terms import both, if_else, no
from ..axioms import CONE_SETS, NUMBERING, ORDER, VERTEX, cone, inserted, k, n, rho, root
from ..formulas import every, implies
from ..kernel import by_solver, define_by_recursion, generalise, induction_on_naturals
from ..statements import graph
from ..statements.graph import charged, edges, m, made, step, tree_edges, u, v
from .graph import (
    made_is_earlier,
    one_edge_per_cone,
    parent_exists,
    parent_is_lower,
    parent_is_unique,
    root_has_no_parent,
    tree_is_connected,
)
from .tactics import lemma

_NEXT = inserted(m)

_cones_used = define_by_recursion(
    "cones_used",
    [u, m],
    CONE_SETS.empty,
    lambda so_far: if_else(
        made(u, _NEXT), CONE_SETS.insert(cone(u, _NEXT), so_far(u, m)), so_far(u, m)
    ),
)
_later_edges_use_new_cones = every(
    VERTEX,
    lambda b: implies(
        both(made(u, b), rho(b) >= m), no(CONE_SETS.member(cone(u, b), _cones_used(u, m)))
    ),
)
_row = [_cones_used.meaning(u, m), edges.at_vertex.meaning(u, m)]
_sets = [CONE_SETS.membership, CONE_SETS.counting]
_as_many_as_cones = induction_on_naturals(
    "a vertex makes as many edges as it uses cones",
    m,
    implies(
        m <= n,
        both(
            edges.at_vertex(u, m) == CONE_SETS.size(_cones_used(u, m)), _later_edges_use_new_cones
        ),
    ),
    base=[*_row, *_sets],
    step=[*_row, *_sets, NUMBERING(m), one_edge_per_cone],
)
_k_edges_at_most = lemma(
    "a vertex makes k edges at most",
    [u],
    edges.at_vertex(u, n) <= k,
    [_as_many_as_cones(n), CONE_SETS.counting, ORDER],
)
_root_makes_none = induction_on_naturals(
    "v₁ makes no edge",
    m,
    edges.at_vertex(root, m) == 0,
    base=[edges.at_vertex.meaning(root, m)],
    step=[edges.at_vertex.meaning(root, m), made_is_earlier(root, _NEXT), ORDER],
)
_first_is_root = by_solver("v₁ is inserted first", inserted(0) == root, [NUMBERING(0), ORDER])
_has_a_vertex = by_solver("there is a vertex", n >= 1, [ORDER])
_edges_in_all = induction_on_naturals(
    "the first m vertices make k(m − 1) edges at most",
    m,
    edges.in_all(m) + if_else(m == 0, 0, k) <= k * m,
    base=[edges.in_all.meaning(m)],
    step=[
        edges.in_all.meaning(m),
        _k_edges_at_most(_NEXT),
        _root_makes_none(n),
        _first_is_root,
        _has_a_vertex,
    ],
)

EDGE_COUNT = by_solver(
    "Lemma 6's count",
    graph.EDGE_COUNT.formula,
    [one_edge_per_cone, _edges_in_all(n), _has_a_vertex],
)

_charged_is_parent = lemma(
    "a vertex is charged the edge to its parent",
    [u, v],
    charged(u, v) == step(u, v),
    [parent_is_lower(u, v), parent_is_lower(v, u)],
)
_tree_row = tree_edges.at_vertex.meaning(u, m)
_parent_counts_once = induction_on_naturals(
    "the edge to the parent is counted once",
    m,
    implies(both(m <= n, step(u, v)), tree_edges.at_vertex(u, m) == if_else(rho(v) < m, 1, 0)),
    base=[_tree_row, ORDER],
    step=[
        _tree_row,
        _charged_is_parent(u, _NEXT),
        parent_is_unique(u, v, _NEXT),
        NUMBERING(m),
        ORDER,
    ],
)
_root_is_not_charged = induction_on_naturals(
    "v₁ is charged no edge",
    m,
    tree_edges.at_vertex(root, m) == 0,
    base=[tree_edges.at_vertex.meaning(root, m)],
    step=[
        tree_edges.at_vertex.meaning(root, m),
        _charged_is_parent(root, _NEXT),
        root_has_no_parent(_NEXT),
    ],
)
_one_charge = lemma(
    "each other vertex is charged one edge",
    [u],
    tree_edges.at_vertex(u, n) == if_else(u == root, 0, 1),
    [generalise([v], _parent_counts_once(n)), _root_is_not_charged(n), parent_exists(u), ORDER],
)
_tree_edges_in_all = induction_on_naturals(
    "the first m vertices are charged m − 1 edges",
    m,
    implies(m <= n, tree_edges.in_all(m) == if_else(m == 0, 0, m - 1)),
    base=[tree_edges.in_all.meaning(m)],
    step=[tree_edges.in_all.meaning(m), _one_charge(_NEXT), NUMBERING(m), ORDER],
)

CHARGED_ONCE = by_solver(
    "Lemma 7",
    graph.CHARGED_ONCE.formula,
    [
        _charged_is_parent,
        parent_exists,
        parent_is_unique,
        parent_is_lower,
        root_has_no_parent,
        tree_is_connected,
        _tree_edges_in_all(n),
        _has_a_vertex,
    ],
)
