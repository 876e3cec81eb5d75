"""A claim's statement and evidence as headed text, for `explain` and for the report."""

from typing import NamedTuple

from ..claims import Entry
from ..claims.findings import ProofRecord, StepRecord
from ..files.witness import Witness
from .printing import format_points

_MAX_POINTS_PRINTED = 12


class Part(NamedTuple):
    heading: str
    items: list[str]  # each is a paragraph or a formula, and a formula may have several lines


class EvidenceText(NamedTuple):
    notes: list[str]
    test: str  # a pytest function that repeats a failure, or nothing


def evidence_of(entry: Entry) -> EvidenceText:
    notes, _, test = entry.evidence.partition("\n\n")
    return EvidenceText([note for note in notes.split("; ") if note], test)


def scope_of(entry: Entry) -> str:
    """The scope, less the axioms where the proof lists them."""
    if entry.proof is None:
        return entry.scope
    return entry.scope.partition("; axioms: ")[0]


def _step_line(number: int, step: StepRecord) -> str:
    line = f"{number}. {step.name} [{step.rule}"
    if step.cites:
        line += f", from {', '.join(map(str, step.cites))}"
    return f"{line}]"


def _proof_parts(proof: ProofRecord) -> list[Part]:
    steps = [_step_line(number, step) for number, step in enumerate(proof.steps, start=1)]
    return [
        Part("Derived", [proof.words, proof.goal]),
        Part("Definitions", [definition.formula for definition in proof.definitions]),
        Part("Axioms", [f"{axiom.name}:\n{_indented(axiom.formula)}" for axiom in proof.axioms]),
        Part("Steps", steps),
        Part("Ties to the code", proof.ties_to_code),
    ]


def _indented(text: str) -> str:
    return "\n".join(f"  {line}" for line in text.splitlines())


def witness_lines(witness: Witness) -> list[str]:
    lines = []
    for instance in witness.graphs:
        points = f"{len(instance.points):,} points"
        if len(instance.points) <= _MAX_POINTS_PRINTED:
            points = format_points(instance.points)
        lines.append(f"k = {witness.k}, from {instance.source} to {instance.target}: {points}")
    return lines


def explanation(entry: Entry) -> list[Part]:
    parts = [Part("Claim", [f"{entry.statement} ({entry.place})"]), Part("Scope", [entry.scope])]
    evidence = entry.evidence.split("; ")
    if entry.proof is not None:
        parts += _proof_parts(entry.proof)
        evidence = [note for note in evidence if note not in entry.proof.ties_to_code]
    parts.append(Part("Evidence", evidence))
    lines = [line for witness in entry.witnesses for line in witness_lines(witness)]
    parts.append(Part("Witnesses", lines))
    return [part for part in parts if any(part.items)]
