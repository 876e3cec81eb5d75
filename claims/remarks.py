"""The claims that one small instance settles: the printed sweep, and remarks made in passing."""

from ..files.witness import Instance, Witness
from ..properties.replay import ratio_witnesses, triangles, walks
from ..properties.replay.kind import WitnessKind
from ..solver_checks.searches.query import Query, Result
from . import instances
from .claim import claim
from .evidence import Evidence
from .findings import Finding, Verdict

_K = 8


def _find_failures(evidence: Evidence, kind: WitnessKind, routers: list[str], n: int) -> str:
    """Find a graph of at most n points on which each router fails. Returns the scope."""
    sizes = []
    for router in routers:
        found = evidence.search(Query("failure", _K, n, router=router), Result.FOUND)
        witness = evidence.replay(found.witness, kind)
        sizes.append(str(len(witness.graphs[0].points)))
    return f"k = {_K}, {' and '.join(sizes)} points in general position"


@claim(
    "sweep-by-angle", "A_up as printed", "A sweep can resume from an angle alone", Verdict.REFUTED
)
def sweep_by_angle(evidence: Evidence) -> Finding:
    readings = ["a-angle-only", "a-angle-only-on-ray"]
    scope = _find_failures(evidence, walks.sweep_by_angle_fails, readings, n=4)
    after_ray, on_ray = (len(witness.graphs[0].points) for witness in evidence.witnesses)
    return evidence.refute(
        scope,
        wrong="A_up resumes its sweep from an angle, but two children can share a ray.",
        shown=f"Its two readings fail on {after_ray} and {on_ray} points, for k = {_K}.",
        repair="Resume after the vertex uᵖ.",
    )


@claim(
    "theta-routing-fails", "Introduction", "Three vertices can stop Θ-routing", Verdict.WITNESSED
)
def theta_routing_fails(evidence: Evidence) -> Finding:
    scope = _find_failures(evidence, walks.theta_routing_fails, ["theta"], n=3)
    return evidence.conclude(Verdict.WITNESSED, scope)


@claim(
    "triangle-not-empty",
    "Preliminaries",
    "A later vertex can lie in an edge's triangle",
    Verdict.WITNESSED,
)
def triangle_not_empty(evidence: Evidence) -> Finding:
    points, (u, v, _) = evidence.counterexample(triangles.triangles_are_empty, _K)
    kind = triangles.triangle_not_empty
    evidence.replay(Witness(format=1, claim=kind.name, k=_K, graphs=[Instance(points, u, v)]), kind)
    return evidence.conclude(Verdict.WITNESSED, f"k = {_K}, {len(points)} points")


@claim("not-competitive", "Conclusion", "A's routing ratio has no bound", Verdict.WITNESSED)
def not_competitive(evidence: Evidence) -> Finding:
    bound = evidence.options.bound
    witness = evidence.replay(instances.detour(bound), ratio_witnesses.not_competitive)
    scope = f"k = {witness.k}, a ratio above {bound}"
    return evidence.conclude(Verdict.WITNESSED, scope, qualifier=scope)
