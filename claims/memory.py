"""How much memory a router needs, between the none of Theorem 1 and the four words of A."""

from ..properties import invariants
from ..properties.replay.states import no_one_bit
from ..solver_checks.proofs import statements
from ..solver_checks.proofs.derivations import last_steps
from ..solver_checks.proofs.grounding import runs
from ..solver_checks.searches.query import Query, Result
from .claim import claim
from .evidence import EXAMPLES_BESIDE_A_PROOF, Evidence
from .findings import Finding, Verdict

_QUICK_KS = 3, 4, 8
_FULL_KS = range(3, 13)
_POINTS_AGAINST_A_BIT = 6


@claim("no-one-bit", "new", "One bit of memory is not enough to deliver", Verdict.WITNESSED)
def one_bit_fails(evidence: Evidence) -> Finding:
    ks = _FULL_KS if evidence.options.full_effort else _QUICK_KS
    for k in ks:
        found = evidence.search(
            Query("memoryless", k, _POINTS_AGAINST_A_BIT, states=2), Result.FOUND
        )
        evidence.replay(found.witness, no_one_bit)
    scope = f"k = {', '.join(map(str, ks))}; h = 1; three graphs of {_POINTS_AGAINST_A_BIT} points"
    return evidence.conclude(Verdict.WITNESSED, scope)


@claim(
    "predecessor-delivers",
    "new",
    "Knowing only the previous vertex, a router delivers in 2|E| hops",
    Verdict.PROVED,
    formal=statements.PREDECESSOR_DELIVERS,
)
def predecessor_delivers(evidence: Evidence) -> Finding:
    evidence.run_suite(invariants.predecessor_delivers, EXAMPLES_BESIDE_A_PROOF)
    scope = evidence.prove(last_steps.PREDECESSOR_DELIVERS, runs.of_predecessor_router)
    return evidence.conclude(Verdict.PROVED, scope)
