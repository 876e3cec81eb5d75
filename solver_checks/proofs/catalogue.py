"""The proof of each claim, with its broken variants and what it rests on."""

from collections.abc import Callable
from dataclasses import replace

from . import graph_model as graph
from . import lr_model as lr
from . import search_model as search
from . import two_cones
from .proof import Lemma, Proof

_AXIOMS = "cone(u, v) is a function, closer orders each cone, finite sets have minima"
_ANY = f"all n, all k ≥ 2; axioms: {_AXIOMS}"
_GRAPH = f"{_ANY}; induction on the order is outside the solver"
_WALK = f"{_ANY}, the sweep has no ties; induction on the order and on hops is outside the solver"
_LR = "all k ≥ 3, all h ≥ 1, 0 < ε < tan(θ/4)/2h; real arithmetic in tan(θ/4), one side by symmetry"


def _broken(mistake: str, lemma: Lemma) -> Lemma:
    return replace(lemma, name=f"broken ({mistake}): {lemma.name}")


def _about_graph(lemmas: Callable[..., list[Lemma]], *, ties: bool) -> Callable[[], Proof]:
    mistake, axioms = ("ties", graph.WITH_TIES) if ties else ("a cone skipped", graph.WITH_GAPS)
    return lambda: Proof(
        [graph.closest_exists(), *lemmas(graph.AXIOMS)],
        [_broken(mistake, lemmas(axioms)[0])],
        _GRAPH,
    )


def _tree() -> list[Lemma]:
    parts = graph.reaches_root, graph.charged_once, graph.children
    return [graph.closest_exists(), *(lemma for part in parts for lemma in part(graph.AXIOMS))]


def _by_angle_alone() -> Lemma:
    return _broken("siblings on one ray", search.BY_ANGLE_ALONE.inductive()[-2])


def _about_search(*more: Callable[[search.Search], list[Lemma]]) -> Proof:
    lemmas = [lemma for part in (search.Search.inductive, *more) for lemma in part(search.PLAIN)]
    return Proof([*_tree(), *lemmas], [_by_angle_alone()], _WALK)


def _delivers() -> Proof:
    proof = _about_search(search.Search.each_edge_once, search.Search.never_stuck)
    once = _broken("one backtrack at a time", search.ONE_BACKTRACK.never_stuck()[0])
    return Proof([*graph.down(graph.AXIOMS), *proof.lemmas], [*proof.broken, once], proof.scope)


def _variants() -> Proof:
    pruned, proof = search.PRUNED, _delivers()
    lemmas = [*pruned.inductive(), *pruned.each_edge_once(), *pruned.never_stuck()]
    return Proof(
        [*proof.lemmas, *(replace(lemma, name=f"pruned: {lemma.name}") for lemma in lemmas)],
        [_broken("t is pruned", search.PRUNED_TOO_HARD.never_stuck()[-1]), _by_angle_alone()],
        _WALK,
    )


def _lr_mistakes() -> list[Lemma]:
    return [
        _broken("ε = 0", lr.target_cone(zero_allowed=True)),
        _broken("ε twice the bound", next(lr.cones(3, level=False, bound=2))),
        _broken("a view one hop wider", lr.views(extra=1)[0]),
    ]


def _lr_printed() -> Proof:
    other_rule = _broken("the other boundary", next(lr.cones(2, level=True, owns_lower=False)))
    scope = f"{_LR}; a cone owns its clockwise boundary"
    return Proof(lr.paths(True), [*_lr_mistakes(), other_rule], scope)


def _lr_repaired(scope: str) -> Proof:
    remembers = _broken("the router remembers", lr.trapped(memoryless=False)[0])
    return Proof([*lr.paths(False), *lr.trapped()], [*_lr_mistakes(), remembers], scope)


def _two_cones() -> Proof:
    return Proof(
        [two_cones.consecutive_are_joined(), two_cones.progress()],
        [_broken("lower neighbours only", two_cones.progress(lower_only=True))],
        "all n, k = 2: the router two-cone delivers; axioms: y orders the points, finite sets have "
        "minima; induction on hops is outside the solver",
    )


def connected() -> Proof:
    return _about_graph(graph.connected, ties=False)()


def edge_count() -> Proof:
    return _about_graph(graph.edge_count, ties=True)()


def reaches_root() -> Proof:
    return _about_graph(graph.reaches_root, ties=False)()


def down() -> Proof:
    return _about_graph(graph.down, ties=False)()


def charged_once() -> Proof:
    return _about_graph(graph.charged_once, ties=True)()


def two_conditions() -> Proof:
    return _about_graph(graph.children, ties=True)()


def up_equals_dfs() -> Proof:
    return _about_search(search.Search.equals_dfs)


def up_hops() -> Proof:
    return _about_search(search.Search.each_edge_once)


def delivers() -> Proof:
    return _delivers()


def variants() -> Proof:
    return _variants()


def no_memoryless() -> Proof:
    return _lr_repaired(f"{_LR}; induction on hops is outside the solver")


def no_memoryless_k2() -> Proof:
    return _two_cones()


def lr_printed() -> Proof:
    return _lr_printed()


def lr_repaired() -> Proof:
    return _lr_repaired(f"{_LR}; every inequality is strict")


PROOFS = [
    connected,
    edge_count,
    reaches_root,
    down,
    charged_once,
    two_conditions,
    up_equals_dfs,
    up_hops,
    delivers,
    variants,
    no_memoryless,
    no_memoryless_k2,
    lr_printed,
    lr_repaired,
]
