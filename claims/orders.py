"""The Introduction's claims about insertion orders."""

from ..properties import invariants
from .claim import claim
from .evidence import Evidence
from .findings import Finding, Verdict


@claim(
    "low-degree-order",
    "Introduction",
    "Some order makes the degree logarithmic",
    Verdict.TESTED,
    slow=True,
)
def low_degree_order(evidence: Evidence) -> Finding:
    return evidence.test(invariants.low_degree_order, qualifier="degree at most k(Hₙ₋₁ + 1)")


@claim(
    "random-order",
    "Introduction",
    "A random order makes the hop-diameter logarithmic",
    Verdict.TESTED,
)
def random_order(evidence: Evidence) -> Finding:
    return evidence.test(invariants.random_order, qualifier="diameter at most 8·log₂ n")
