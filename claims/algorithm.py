"""The claims about the graph and algorithm A: Theorems 2 and 3, and Lemmas 5 to 12."""

from ..properties import invariants
from ..properties.property import Property
from ..properties.replay import walks
from ..solver_checks.proofs import catalogue
from ..solver_checks.proofs.proof import Proof
from ..solver_checks.searches.query import Query, Result
from .claim import claim
from .evidence import EXAMPLES_BESIDE_A_PROOF, Evidence
from .findings import Finding, Verdict, undecided


def _proved(evidence: Evidence, proof: Proof, tested: Property) -> Finding:
    evidence.run_suite(tested, EXAMPLES_BESIDE_A_PROOF)
    scope = evidence.check_proof(proof)
    evidence.compare_model_with_runs()
    return evidence.conclude(Verdict.PROVED, scope)


@claim("connected", "Theorem 3", "Every ordered Θ-graph is connected", Verdict.PROVED)
def connected(evidence: Evidence) -> Finding:
    return _proved(evidence, catalogue.connected(), invariants.connected)


@claim(
    "edge-count", "Lemma 6's proof", "One edge per vertex and cone: fewer than kn", Verdict.PROVED
)
def edge_count(evidence: Evidence) -> Finding:
    return _proved(evidence, catalogue.edge_count(), invariants.edge_count)


@claim("reaches-root", "Lemma 5", "Ordered Θ-routing finds v₁, repeating no vertex", Verdict.PROVED)
def reaches_root(evidence: Evidence) -> Finding:
    return _proved(evidence, catalogue.reaches_root(), invariants.reaches_root)


@claim("down", "Lemma 6", "Any way down ends at v₁ within n − 1 hops", Verdict.PROVED)
def down(evidence: Evidence) -> Finding:
    return _proved(evidence, catalogue.down(), invariants.down)


@claim(
    "charged-once",
    "Lemma 7",
    "T bills each later vertex once, and so is a spanning tree",
    Verdict.PROVED,
)
def charged_once(evidence: Evidence) -> Finding:
    return _proved(evidence, catalogue.charged_once(), invariants.charged_once)


@claim(
    "memory-bounded", "Lemma 8", "A is deterministic, 1-local and keeps four words", Verdict.TESTED
)
def memory_bounded(evidence: Evidence) -> Finding:
    return evidence.test(invariants.memory_bounded, qualifier="at every hop")


@claim(
    "two-conditions", "Lemma 9", "The two conditions single out the children in T", Verdict.PROVED
)
def two_conditions(evidence: Evidence) -> Finding:
    return _proved(evidence, catalogue.two_conditions(), invariants.two_conditions)


@claim("up-equals-dfs", "Lemma 10", "A_up walks as a depth-first search of T does", Verdict.PROVED)
def up_equals_dfs(evidence: Evidence) -> Finding:
    return _proved(evidence, catalogue.up_equals_dfs(), invariants.up_equals_dfs)


@claim("up-hops", "Corollary 11", "A_up crosses an edge of T once each way at most", Verdict.PROVED)
def up_hops(evidence: Evidence) -> Finding:
    return _proved(evidence, catalogue.up_hops(), invariants.up_hops)


@claim(
    "candidate-checks", "Lemma 12", "A_up verifies two candidates per edge at most", Verdict.TESTED
)
def candidate_checks(evidence: Evidence) -> Finding:
    return evidence.test(invariants.candidate_checks, invariants.work_bound)


@claim("delivers", "Theorem 2", "A delivers every message, for every k ≥ 2", Verdict.PROVED)
def delivers(evidence: Evidence) -> Finding:
    return _proved(evidence, catalogue.delivers(), invariants.delivers)


@claim(
    "variants",
    "after Lemma 12",
    "So it does with pruning, and with any fixed sweep order",
    Verdict.PROVED,
)
def variants(evidence: Evidence) -> Finding:
    return _proved(evidence, catalogue.variants(), invariants.variants)


@claim("hop-bound", "new", "A's worst case is exactly 3n − 5 hops", Verdict.BOUNDED)
def hop_bound(evidence: Evidence) -> Finding:
    evidence.run_suite(invariants.hop_bound, EXAMPLES_BESIDE_A_PROOF)
    largest = 11 if evidence.options.full_effort else 7
    witness = None
    for n in range(2, largest + 1):
        found = evidence.search(Query("hops", 3, n), Result.FOUND)
        witness = found.witness
        if found.value != 3 * n - 5:
            evidence.replay(witness, walks.hop_count)
            return evidence.conclude(Verdict.REFUTED, f"k = 3, n = {n}: {found.detail}")
        if not found.every_k:
            raise undecided(f"n = {n}: the bound was shown for k = 3 alone", fault=True)
    evidence.replay(witness, walks.hop_count)
    scope = f"n = 2…{largest}, all real coordinates, any k; reached with k = 3"
    return evidence.conclude(Verdict.BOUNDED, scope)
