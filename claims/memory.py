"""How much memory a router needs, between the none of Theorem 1 and the four words of A."""

from ..properties import invariants
from ..solver_checks.proofs import statements
from ..solver_checks.proofs.derivations import last_steps
from ..solver_checks.proofs.grounding import runs
from .claim import claim
from .evidence import EXAMPLES_BESIDE_A_PROOF, Evidence
from .findings import Finding, Verdict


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
