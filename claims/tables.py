"""The claims of Tables 1 and 2."""

import math
from fractions import Fraction

from msgspec.structs import replace

from ..arrays import bounds
from ..arrays.graph_kinds import KINDS, THETA
from ..files.witness import Witness
from ..hunting.question import Question
from ..hunting.records import shipped
from ..properties import invariants
from ..properties.property import Property
from ..properties.replay import ratio_witnesses, replay
from ..routers import BUILT_IN, OWN_GRAPHS
from ..solver_checks.proofs import statements
from ..solver_checks.proofs.derivations import last_steps
from ..solver_checks.proofs.grounding import measured_graphs as samples
from . import instances
from .claim import claim
from .evidence import EXAMPLES_BESIDE_A_PROOF, Evidence
from .findings import Finding, Verdict, undecided
from .records import replay_records

_MOST_POINTS = 12  # of an instance that the optimiser tries
_MOST_POINTS_WOUND = 20  # for the Θ₄ router: a wrong one needs ten corners to pass 17

# Instances that the optimiser tries.
_STEPS_FOR_A_STRETCH = 4000
_STEPS_FOR_A_ROUTER = 1800  # a router runs in Python, and a shortest path is compiled
_FULL_EFFORT_FACTOR = 10
_ROUTED_EXAMPLES = 30  # each has up to 64 messages


def _push_against(
    evidence: Evidence, question: Question, bound: bounds.Bound | None, steps: int
) -> str:
    """How close the optimiser comes to the bound. Passing it, or a failure, is a fault."""
    from ..hunting.ratios import push  # it loads numba

    assert bound is not None
    if evidence.options.full_effort:
        steps *= _FULL_EFFORT_FACTOR
    router = None if question.router is None else BUILT_IN[question.router]
    witness, value = push(
        question._replace(seed=evidence.options.seed), router, steps, float(bound)
    )
    if witness is None:
        raise undecided("the optimiser certified no instance", fault=True)
    replayed = replay(witness, router=router)
    if not replayed.ok:
        raise undecided(f"the instance does not replay: {replayed.message}", fault=True)
    if value is None or value > bound.high:
        raise evidence.contradicted(f"{replayed.message}; the bound is {float(bound):.6f}", witness)
    evidence.optimised_shares.append(float(value) / float(bound))
    return f"{_rounded_down(value)} of {float(bound):.3f}"


def _rounded_down(ratio: Fraction | float) -> str:
    return f"{math.floor(1000 * ratio) / 1000:.3f}"


def _test_routers(evidence: Evidence, tested: Property, *names: str) -> Finding:
    reached = []
    for name in names:
        own = OWN_GRAPHS[name]
        most_points = _MOST_POINTS_WOUND if own.k == 4 else _MOST_POINTS
        question = Question(own.k, most_points, router=name, kind=KINDS[own.graph])
        reached.append(
            _push_against(evidence, question, bounds.cited_routing(name), _STEPS_FOR_A_ROUTER)
        )
    qualifier = f"and the optimiser reached {' and '.join(reached)}"
    return evidence.test(tested, qualifier=qualifier, examples=_ROUTED_EXAMPLES)


@claim("theta-stretch", "Table 1", "Θ-graphs keep to their stretch", Verdict.TESTED)
def theta_stretch(evidence: Evidence) -> Finding:
    for witness in replay_records(evidence, shipped.THETA_STRETCH):
        bound = bounds.theta_stretch(witness.k)
        assert bound is not None
        if shipped.value_of(witness) > bound.high:
            raise evidence.contradicted(f"a record is above {float(bound):.6f}", witness)
    reached = []
    for k in range(4, 14 if evidence.options.full_effort else 10):
        question = Question(k, _MOST_POINTS, THETA)
        ratio = _push_against(evidence, question, bounds.theta_stretch(k), _STEPS_FOR_A_STRETCH)
        reached.append(f"{ratio} (k = {k})")
    qualifier = f"k ≥ 4; the optimiser reached {', '.join(reached)}"
    return evidence.test(invariants.theta_stretch, qualifier=qualifier)


@claim("theta4-routing-ratio", "Table 1", "The Θ₄ router keeps to 17", Verdict.TESTED, slow=True)
def theta4_routing_ratio(evidence: Evidence) -> Finding:
    return _test_routers(evidence, invariants.theta4_routing_ratio, "theta4")


@claim(
    "theta6-routing-ratio",
    "Table 1",
    "The Θ₆ routers keep to 2 and 5/√3",
    Verdict.TESTED,
    slow=True,
)
def theta6_routing_ratio(evidence: Evidence) -> Finding:
    return _test_routers(evidence, invariants.theta6_routing_ratio, "theta6", "half-theta6")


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
)
def printed_routing_ratio(evidence: Evidence) -> Finding:
    witnesses = replay_records(evidence, shipped.THETA_ROUTING)
    for witness in witnesses:
        evidence.replay(witness, ratio_witnesses.beats_printed_bound)
    listed = ", ".join(str(witness.k) for witness in witnesses)
    most_points = max(len(witness.graphs[0].points) for witness in witnesses)
    return evidence.refute(
        f"k = {listed}, at most {most_points} points",
        wrong=(
            "Table 1 misprints Θ-routing's ratio for odd k as "
            "1 + 2 sin(θ/2) cos(θ/4) / (cos(θ/2) − sin(θ/2))."
        ),
        shown=_beats_printed_bound(witnesses[0]),
        repair="Divide by cos(θ/2) − sin(3θ/4).",
    )


def _beats_printed_bound(witness: Witness) -> str:
    printed = bounds.theta_routing_printed(witness.k)
    assert printed is not None
    ratio = _rounded_down(Fraction(str(witness.value)))
    return f"For k = {witness.k} a walk reaches {ratio}, above the printed {float(printed):.3f}."


@claim(
    "ordered-stretch",
    "Table 2",
    "Ordered Θ-graphs keep to their upper bounds",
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
    "The ordered stretch is at most Θ-routing's corrected bound",
    Verdict.PROVED,
    formal=statements.ORDERED_STRETCH_ODD,
)
def ordered_stretch_for_odd_k(evidence: Evidence) -> Finding:
    scope = evidence.prove(last_steps.ORDERED_STRETCH_ODD, samples.ordered_graphs_with_odd_k)
    return evidence.conclude(Verdict.PROVED, scope)


@claim(
    "ordered-yao-stretch",
    "new",
    "Ordered Yao graphs keep to Θ-routing's corrected bound",
    Verdict.PROVED,
    formal=statements.ORDERED_YAO_STRETCH,
)
def ordered_yao_stretch(evidence: Evidence) -> Finding:
    scope = evidence.prove(last_steps.ORDERED_YAO_STRETCH, samples.ordered_yao_graphs)
    return evidence.conclude(Verdict.PROVED, scope)


@claim(
    "ordered-stretch-lower",
    "new",
    "The ordered stretch can exceed Table 2's lower bound",
    Verdict.WITNESSED,
    slow=True,
)
def ordered_stretch_lower(evidence: Evidence) -> Finding:
    from ..hunting.shrinking.small_witness import small_above  # it loads SciPy

    records = {witness.k: witness for witness in replay_records(evidence, shipped.ORDERED_STRETCH)}
    # The paper claims nothing of these graphs, so their lower bounds go with the other new ones.
    replay_records(evidence, [*shipped.YAO_STRETCH, *shipped.ORDERED_YAO_STRETCH])
    reached = []
    for k in 7, 11:
        lower = bounds.ordered_stretch_lower(k)
        assert lower is not None
        four_points = small_above(instances.two_corners(k), float(lower))
        evidence.replay(four_points, ratio_witnesses.beats_lower_bound)
        witness = evidence.replay(records[k], ratio_witnesses.beats_lower_bound)
        reached.append(f"{witness.value} > {float(lower):.3f} (k = {k})")
    return evidence.conclude(Verdict.WITNESSED, ", ".join(reached))


@claim(
    "not-spanners",
    "Tables 1 and 2",
    "Θ₂, Θ₃ and ordered Θ₃…Θ₆ have unbounded stretch",
    Verdict.WITNESSED,
    slow=True,
)
def not_spanners(evidence: Evidence) -> Finding:
    from ..hunting.shrinking.small_witness import small_chain  # it loads SciPy

    replay_records(evidence, shipped.UNBOUNDED_STRETCH)
    bound = evidence.options.bound
    for witness in instances.stretched(bound):
        evidence.replay(
            replace(small_chain(witness, bound), value=bound), ratio_witnesses.not_spanner
        )
    scope = f"each of the six graphs, a stretch above {bound}"
    return evidence.conclude(Verdict.WITNESSED, scope, f"each is above {bound}")
