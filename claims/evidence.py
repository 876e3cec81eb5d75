"""Gathering evidence for a claim. Each step either holds, or ends the claim with a finding."""

from dataclasses import dataclass, field

from msgspec.structs import replace

from ..core.routers import A
from ..files.witness import Witness
from ..properties.inputs.strategies import cases
from ..properties.replay import replay
from ..properties.suites import generate, run_suite
from ..solver_checks.lr import confirm_lr
from ..solver_checks.proofs.catalogue import PROOFS
from ..solver_checks.proofs.grounding import graph_mismatches, lr_mismatches
from ..solver_checks.searches.dispatch import answer
from ..solver_checks.searches.query import Answer, Query, Result
from ..solver_checks.solving import Prover
from .findings import Brief, Finding, Verdict


class Ended(Exception):
    def __init__(self, finding: Finding) -> None:
        self.finding = finding


def undecided(why: str, *, fault: bool) -> Ended:
    return Ended(Finding(Verdict.UNKNOWN, "nothing", why, fault=fault))


@dataclass
class Dossier:
    prover: Prover
    brief: Brief
    notes: list[str] = field(default_factory=list)
    witnesses: list[Witness] = field(default_factory=list)

    def close(self, verdict: Verdict, scope: str) -> Finding:
        return Finding(verdict, scope, "; ".join(self.notes), self.witnesses)

    def suite(self, name: str, examples: int = 300) -> int:
        """The number of distinct cases on which the property held."""
        result = run_suite(
            name, examples=examples * (10 if self.brief.full else 1), seed=self.brief.seed
        )
        if failure := result.failure:
            told = f"{name} fails on the reference: {failure.message}\n\n{failure.as_test()}"
            if name != self.brief.claim:  # it undermines the evidence, and refutes nothing
                raise undecided(told, fault=True)
            scope = f"k = {failure.case.k}, {len(failure.case.points)} points"
            raise Ended(Finding(Verdict.REFUTED, scope, told, [failure.witness], fault=True))
        self.notes.append(f"the property {name} held on {result.cases} cases")
        return result.cases

    def proof(self) -> str:
        """The scope of the claim's proof."""
        proof = PROOFS[self.brief.claim]()
        if problem := proof.problem(self.prover):
            raise undecided(problem[0], fault=problem[1])
        self.notes.append(
            f"obligations closed: {len(proof.lemmas)}, each with satisfiable premises; "
            f"broken variants refuted: {len(proof.broken)}"
        )
        return proof.scope

    def model_matches_runs(self, k: int | None = None) -> None:
        drawn = generate(
            cases(k=k, min_size=2, max_size=7), 200 if self.brief.full else 20, self.brief.seed
        )
        for i, case in enumerate(drawn):
            for mismatch in graph_mismatches(case, A(prune=bool(i % 2))):
                raise undecided(f"the model is not the code: {mismatch}", fault=True)
        self.notes.append(f"the axioms and the invariant held on {len(drawn)} real runs")

    def pairs_confirmed(self, *, printed: bool) -> None:
        ks, hs = (range(3, 15), (1, 2, 3)) if self.brief.full else (range(3, 7), (1, 2))
        for k, h in ((k, h) for k in ks for h in hs):
            for mismatch in lr_mismatches(k, h, printed):
                raise undecided(f"the model is not the code: {mismatch}", fault=True)
            pair = confirm_lr(self.prover, k, h, printed=printed)
            if not pair.confirmed:
                raise undecided(
                    f"k = {k}, h = {h}: {' '.join(pair.reasons)}", fault=pair.conclusive
                )
            if (k, h) == (5, 2) and pair.witness:
                self.witnesses.append(pair.witness)
        self.notes.append(f"confirmed with exact constants for k = 3…{ks[-1]}, h ≤ {hs[-1]}")

    def search(self, query: Query, expected: Result) -> Answer:
        found = answer(self.prover, query)
        if found.result is not expected:
            told = f"search {query.search}, k = {query.k}, n = {query.n}: {found.detail}"
            raise undecided(told, fault=found.result is not Result.UNKNOWN)
        return found

    def show(self, witness: Witness | None) -> None:
        """Replay a witness as one of this claim, and keep it."""
        if witness is None:
            raise undecided("no instance was found in time", fault=False)
        witness = replace(witness, claim=self.brief.claim)
        if not (replayed := replay(witness)).ok:
            raise undecided(f"the instance does not replay: {replayed.message}", fault=True)
        self.notes.append(
            f"k = {witness.k}, {len(witness.graphs[0].points)} points: {replayed.message}"
        )
        self.witnesses.append(witness)
