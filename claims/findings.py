"""What deciding a claim takes, and what it gives."""

from enum import Enum

import msgspec

from ..files.witness import Witness


class Verdict(Enum):
    """How strongly a claim was shown. `UNKNOWN` is never success.

    >>> Verdict("bounded")
    <Verdict.BOUNDED: 'bounded'>
    """

    PROVED = "proved"
    BOUNDED = "bounded"
    TESTED = "tested"
    WITNESSED = "witnessed"
    REFUTED = "refuted"
    UNKNOWN = "unknown"


class Options(msgspec.Struct, frozen=True):
    claim: str
    full_effort: bool
    seed: int
    bound: int  # for the claims that hold for any bound
    coq_folder: str | None = None  # an empty one, if Coq is to check its proofs too


class NamedFormula(msgspec.Struct, frozen=True):
    name: str
    formula: str


class StepRecord(msgspec.Struct, frozen=True):
    rule: str
    name: str
    cites: list[int]  # earlier steps, counted from 1


class ProofRecord(msgspec.Struct, frozen=True):
    """What the kernel derived, and from what, as text."""

    words: str
    goal: str
    definitions: list[NamedFormula]  # of the symbols in the goal
    axioms: list[NamedFormula]
    steps: list[StepRecord]
    ties_to_code: list[str] = []


class Erratum(msgspec.Struct, frozen=True):
    """An error in the paper, in three short sentences."""

    wrong: str  # it names the place
    shown: str  # what this run found
    repair: str


class Finding(msgspec.Struct, frozen=True):
    verdict: Verdict
    scope: str  # the axioms aside, which `proof` lists
    notes: list[str]
    witnesses: list[Witness] = []
    fault: bool = False  # of thetacheck: a check went wrong, and did not merely run out of time
    proof: ProofRecord | None = None
    qualifier: str = ""  # the scope in a few words
    erratum: Erratum | None = None
    replayed: list[str] = []  # what the witnesses were replayed to show
    test: str = ""  # a pytest function that repeats a failure
    coq: bool = False  # Coq has checked a proof of its own
    needs_another_coq: bool = False  # this version, which we have not run, could not check it


class Concluded(Exception):
    """A step of the evidence did not hold, and this is the claim's finding."""

    def __init__(self, finding: Finding) -> None:
        self.finding = finding


def undecided(why: str, *, fault: bool) -> Concluded:
    return Concluded(Finding(Verdict.UNKNOWN, "nothing", [why], fault=fault))
