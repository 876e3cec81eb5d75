"""The claims of Tables 1 and 2."""

from ..properties import invariants
from ..properties.checkers import bounds
from ..properties.replay import ratios
from ..solver_checks.proofs import statements
from ..solver_checks.proofs.derivations import last_steps
from ..solver_checks.proofs.grounding import ratios as samples
from ..solver_checks.searches.query import Query
from . import instances
from .claim import claim
from .evidence import EXAMPLES_BESIDE_A_PROOF, Evidence
from .findings import Finding, Verdict

_MOST_POINTS = 12  # of an instance that beats a printed bound
_CLEAR_LEAD = 0.01


@claim("theta-stretch", "Table 1", "Θ-graphs keep to their spanning ratios", Verdict.TESTED)
def theta_stretch(evidence: Evidence) -> Finding:
    return evidence.test(invariants.theta_stretch, qualifier="k ≥ 4")


@claim(
    "theta-routing-ratio",
    "Table 1",
    "Θ-routing keeps to its ratios, odd rows corrected",
    Verdict.PROVED,
    formal=statements.THETA_ROUTING_RATIO,
)
def theta_routing_ratio(evidence: Evidence) -> Finding:
    evidence.run_suite(invariants.theta_routing_ratio, EXAMPLES_BESIDE_A_PROOF)
    scope = evidence.prove(last_steps.THETA_ROUTING_RATIO, samples.runs_of_theta_routing)
    return evidence.conclude(Verdict.PROVED, scope)


@claim(
    "theta-routing-ratio-printed",
    "Table 1",
    "Θ-routing keeps to the odd rows as printed",
    Verdict.REFUTED,
    slow=True,
)
def printed_routing_ratio(evidence: Evidence) -> Finding:
    from ..solver_checks.searches.ratio import search_ratio  # it loads numba

    cone_counts = (7, 9, 11, 13) if evidence.options.full_effort else (9, 11)
    for k in cone_counts:
        printed = bounds.theta_routing_printed(k)
        assert printed is not None
        enough = float(printed) + _CLEAR_LEAD
        query = Query(
            "ratio",
            k,
            _MOST_POINTS,
            router="theta",
            graph="theta",
            seed=evidence.options.seed,
            budget=evidence.prover.left,
        )
        found = search_ratio(evidence.prover, query, enough=enough)
        beaten = found.value is not None and found.value > enough
        evidence.replay(found.witness if beaten else None, ratios.beats_printed_bound)
    listed = ", ".join(str(k) for k in cone_counts)
    return evidence.conclude(Verdict.REFUTED, f"k = {listed}, at most {_MOST_POINTS} points")


@claim(
    "ordered-stretch",
    "Table 2",
    "Ordered Θ-graphs keep to their upper bounds for k ≥ 7",
    Verdict.PROVED,
    formal=statements.ORDERED_STRETCH,
)
def ordered_stretch(evidence: Evidence) -> Finding:
    evidence.run_suite(invariants.ordered_stretch, EXAMPLES_BESIDE_A_PROOF)
    scope = evidence.prove(last_steps.ORDERED_STRETCH, samples.ordered_graphs)
    return evidence.conclude(Verdict.PROVED, scope)


@claim(
    "ordered-stretch-odd",
    "new",
    "For odd k ≥ 7 the ordered stretch is at most Θ-routing's ratio",
    Verdict.PROVED,
    formal=statements.ORDERED_STRETCH_ODD,
)
def ordered_stretch_for_odd_k(evidence: Evidence) -> Finding:
    scope = evidence.prove(last_steps.ORDERED_STRETCH_ODD, samples.ordered_graphs_with_odd_k)
    return evidence.conclude(Verdict.PROVED, scope)


@claim(
    "not-spanners",
    "Tables 1 and 2",
    "Θ₂, Θ₃ and ordered Θ₃…Θ₆ have unbounded stretch",
    Verdict.WITNESSED,
    slow=True,
)
def not_spanners(evidence: Evidence) -> Finding:
    bound = evidence.options.bound
    for witness in instances.stretched(bound):
        evidence.replay(witness, ratios.not_spanner)
    return evidence.conclude(Verdict.WITNESSED, f"each of the six graphs, a stretch above {bound}")
