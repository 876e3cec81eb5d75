"""Gathering evidence for a claim. Each step either holds, or ends the claim with a finding."""

from dataclasses import dataclass, field

from msgspec.structs import replace

from ..core.routers import A
from ..files.witness import Witness
from ..properties.inputs.strategies import cases
from ..properties.property import Property
from ..properties.replay import replay
from ..properties.replay.kind import WitnessKind
from ..properties.suites import generate, run_suite
from ..solver_checks.proofs.grounding import graph_mismatches
from ..solver_checks.proofs.proof import Proof
from ..solver_checks.searches.dispatch import answer
from ..solver_checks.searches.query import Answer, Query, Result
from ..solver_checks.solving import Prover
from .findings import Concluded, Finding, Options, Verdict, undecided

EXAMPLES = 300
EXAMPLES_BESIDE_A_PROOF = 100
_FULL_EFFORT_FACTOR = 10


@dataclass
class Evidence:
    prover: Prover
    options: Options
    notes: list[str] = field(default_factory=list)
    witnesses: list[Witness] = field(default_factory=list)

    def conclude(self, verdict: Verdict, scope: str) -> Finding:
        return Finding(verdict, scope, "; ".join(self.notes), self.witnesses)

    def run_suite(self, tested: Property, examples: int = EXAMPLES) -> int:
        """The number of distinct cases on which the property held."""
        if self.options.full_effort:
            examples *= _FULL_EFFORT_FACTOR
        result = run_suite(tested.name, examples=examples, seed=self.options.seed)
        failure = result.failure
        if failure is None:
            self.notes.append(f"the property {tested.name} held on {result.cases} cases")
            return result.cases
        report = f"{tested.name} fails on the reference: {failure.message}\n\n{failure.as_test()}"
        if tested.name != self.options.claim:  # it undermines the evidence, and refutes nothing
            raise undecided(report, fault=True)
        scope = f"k = {failure.case.k}, {len(failure.case.points)} points"
        raise Concluded(Finding(Verdict.REFUTED, scope, report, [failure.witness], fault=True))

    def test(self, tested: Property, *supporting: Property, qualifier: str = "") -> Finding:
        """The verdict `tested`, from a property's suite."""
        count = self.run_suite(tested)
        for other in supporting:
            self.run_suite(other)
        fewest, most = tested.sizes
        scope = f"{count} generated cases of {fewest} to {most} points"
        if qualifier:
            scope += f", {qualifier}"
        return self.conclude(Verdict.TESTED, scope)

    def check_proof(self, proof: Proof) -> str:
        """The scope of the proof."""
        problem = proof.problem(self.prover)
        if problem is not None:
            raise undecided(problem[0], fault=problem[1])
        self.notes.append(
            f"obligations closed: {len(proof.lemmas)}, each with satisfiable premises; "
            f"broken variants refuted: {len(proof.broken)}"
        )
        return proof.scope

    def compare_model_with_runs(self, k: int | None = None) -> None:
        count = 200 if self.options.full_effort else 20
        drawn = generate(cases(k=k, min_size=2, max_size=7), count, self.options.seed)
        for number, case in enumerate(drawn):
            mismatch = next(graph_mismatches(case, A(prune=number % 2 == 1)), None)
            if mismatch is not None:
                raise undecided(f"the model is not the code: {mismatch}", fault=True)
        self.notes.append(f"the axioms and the invariant held on {len(drawn)} real runs")

    def search(self, query: Query, expected: Result) -> Answer:
        found = answer(self.prover, query)
        if found.result is not expected:
            why = f"search {query.search}, k = {query.k}, n = {query.n}: {found.detail}"
            raise undecided(why, fault=found.result is not Result.UNKNOWN)
        return found

    def replay(self, witness: Witness | None, kind: WitnessKind) -> Witness:
        """Replay an instance as a witness of this kind, and keep it."""
        if witness is None:
            raise undecided("no instance was found in time", fault=False)
        witness = replace(witness, claim=kind.name)
        replayed = replay(witness)
        if not replayed.ok:
            raise undecided(f"the instance does not replay: {replayed.message}", fault=True)
        size = len(witness.graphs[0].points)
        self.notes.append(f"k = {witness.k}, {size} points: {replayed.message}")
        self.witnesses.append(witness)
        return witness
