"""How each claim is decided."""

from collections.abc import Callable
from itertools import combinations
from typing import Any

import msgspec

from ..core.lr import lr_points
from ..files.witness import Instance, Witness
from ..properties.checkers import bounds
from ..properties.registry import PROPERTIES
from ..solver_checks.encoding.moves import SymbolicGraph
from ..solver_checks.encoding.terms import Term, any_of, both
from ..solver_checks.lr import confirm_lr
from ..solver_checks.searches import one_graph as ladder
from ..solver_checks.searches.query import Query, Result
from ..solver_checks.solving import Prover
from . import instances
from .evidence import Dossier, Ended, undecided
from .findings import Brief, Finding, Verdict

Decider = Callable[[Dossier], Finding]


def _proved(d: Dossier) -> Finding:
    d.suite(d.brief.claim, 100)
    scope = d.proof()
    d.model_matches_runs()
    return d.close(Verdict.PROVED, scope)


def _tested(where: str = "", *also: str) -> Decider:
    def decide(d: Dossier) -> Finding:
        count, (low, high) = d.suite(d.brief.claim), PROPERTIES[d.brief.claim].sizes
        for name in also:
            d.suite(name)
        return d.close(Verdict.TESTED, f"{count} generated cases of {low} to {high} points{where}")

    return decide


def _hop_bound(d: Dossier) -> Finding:
    d.suite("hop-bound", 100)
    most, witness = 11 if d.brief.full else 7, None
    for n in range(2, most + 1):
        found = d.search(Query("hops", 3, n), Result.FOUND)
        witness = found.witness
        if found.value != 3 * n - 5:
            d.show(witness)
            return d.close(Verdict.REFUTED, f"k = 3, n = {n}: {found.detail}")
        if not found.every_k:
            raise undecided(f"n = {n}: the bound was shown for k = 3 alone", fault=True)
    d.show(witness)
    return d.close(
        Verdict.BOUNDED, f"n = 2…{most}, all real coordinates, any k; reached with k = 3"
    )


def _no_memoryless(d: Dossier) -> Finding:
    scope = d.proof()
    d.pairs_confirmed(printed=False)
    found = d.search(Query("memoryless", 8, 5), Result.FOUND).witness
    d.show(found)
    family = [graph.points for graph in d.witnesses[-1].graphs]
    d.notes.append(d.search(Query("table", 8, 5, family=family), Result.NONE).detail)
    return d.close(Verdict.PROVED, scope)


def _two_cones(d: Dossier) -> Finding:
    scope = d.proof()
    d.suite("two-cone")
    d.model_matches_runs(k=2)
    d.notes.insert(
        0, "points consecutive in y are joined, so the neighbour nearest to t in y is progress"
    )
    return d.close(Verdict.REFUTED, scope)


def _lr(d: Dossier) -> Finding:
    scope = d.proof()
    d.pairs_confirmed(printed=d.brief.claim == "lr-printed")
    return d.close(Verdict.PROVED, scope)


def _epsilon_zero(d: Dossier) -> Finding:
    pair = confirm_lr(d.prover, 4, 1, printed=True, epsilon=0)
    if not pair.conclusive:
        raise undecided(pair.reasons[0], fault=False)
    d.show(pair.witness)
    d.notes.append(pair.reasons[-1].rstrip("."))
    return d.close(Verdict.REFUTED, "k = 4, h = 1")


def _any_boundary(d: Dossier) -> Finding:
    graphs = [Instance.of(points, 0, 4) for points in lr_points(6, 1, printed=True)]
    d.show(Witness(format=1, claim="", k=6, graphs=graphs, locality=1))
    return d.close(Verdict.REFUTED, "k = 6, h = 1")


def _lr_minimal(d: Dossier) -> Finding:
    most = 5 if d.brief.full else 3
    for h in range(1, most + 1):
        for n in range(2, 2 * h + 3):
            if not d.search(Query("memoryless", 3, n, h), Result.NONE).every_k:
                raise undecided(f"h = {h}, n = {n}: shown for k = 3 alone", fault=True)
        d.show(d.search(Query("memoryless", 3, 2 * h + 3, h), Result.FOUND).witness)
    return d.close(
        Verdict.BOUNDED,
        f"h = 1…{most}, any k, all real coordinates; pairs of one size with equal views at s",
    )


def _fails(verdict: Verdict, n: int, *routers: str) -> Decider:
    def decide(d: Dossier) -> Finding:
        for router in routers:
            d.show(d.search(Query("failure", 8, n, router=router), Result.FOUND).witness)
        sizes = " and ".join(str(len(w.graphs[0].points)) for w in d.witnesses)
        return d.close(verdict, f"k = 8, {sizes} points in general position")

    return decide


def _triangle_not_empty(d: Dossier) -> Finding:
    def question(scene: SymbolicGraph, source: list[Term], target: list[Term]) -> Term:
        return any_of(
            both(source[u], target[v], scene.edges[v, u], scene.space.hides(u, w, v))
            for v, u, w in combinations(range(scene.space.n), 3)
        )

    template = Witness(format=1, claim=d.brief.claim, k=8, graphs=[])
    d.show(ladder.decide(d.prover, "a later vertex in a triangle", question, 3, template).witness)
    return d.close(Verdict.WITNESSED, "k = 8, 3 points")


def _not_competitive(d: Dossier) -> Finding:
    d.show(instances.detour(d.brief.bound))
    return d.close(Verdict.WITNESSED, f"k = 8, a ratio above {d.brief.bound}")


def _not_spanners(d: Dossier) -> Finding:
    for witness in instances.stretched(d.brief.bound):
        d.show(witness)
    return d.close(Verdict.WITNESSED, f"each of the six graphs, a stretch above {d.brief.bound}")


def _printed_ratio(d: Dossier) -> Finding:
    from ..solver_checks.searches.ratio import search_ratio  # it loads numba

    ks = (7, 9, 11, 13) if d.brief.full else (9, 11)
    for k in ks:
        query = Query(
            "ratio", k, 12, router="theta", graph="theta", seed=d.brief.seed, budget=d.prover.left
        )
        printed = float(bounds.theta_routing_printed(k) or 0) + 0.01
        found = search_ratio(d.prover, query, enough=printed)
        d.show(found.witness if (found.value or 0) > printed else None)
    return d.close(Verdict.REFUTED, f"k = {', '.join(map(str, ks))}, at most 12 points")


DECIDERS: dict[str, Decider] = {
    **dict.fromkeys(("connected", "edge-count", "reaches-root", "down", "charged-once"), _proved),
    **dict.fromkeys(
        ("two-conditions", "up-equals-dfs", "up-hops", "delivers", "variants"), _proved
    ),
    "memory-bounded": _tested(", at every hop"),
    "candidate-checks": _tested("", "work-bound"),
    "hop-bound": _hop_bound,
    "no-memoryless": _no_memoryless,
    "no-memoryless-k2": _two_cones,
    "lr-printed": _lr,
    "lr-epsilon-zero": _epsilon_zero,
    "lr-any-boundary": _any_boundary,
    "lr-repaired": _lr,
    "lr-minimal": _lr_minimal,
    "sweep-by-angle": _fails(Verdict.REFUTED, 4, "a-angle-only", "a-angle-only-on-ray"),
    "theta-routing-fails": _fails(Verdict.WITNESSED, 3, "theta"),
    "triangle-not-empty": _triangle_not_empty,
    "not-competitive": _not_competitive,
    "theta-stretch": _tested(", k ≥ 4"),
    "theta-routing-ratio": _tested(", k ≥ 7"),
    "theta-routing-ratio-printed": _printed_ratio,
    "ordered-stretch": _tested(", k ≥ 7"),
    "not-spanners": _not_spanners,
    "low-degree-order": _tested(", degree at most k(Hₙ₋₁ + 1)"),
    "random-order": _tested(", diameter at most 8·log₂ n"),
}


def decide_task(prover: Prover, argument: Any) -> Finding:
    brief = msgspec.convert(argument, Brief)
    try:
        return DECIDERS[brief.claim](Dossier(prover, brief))
    except Ended as ended:
        return ended.finding
