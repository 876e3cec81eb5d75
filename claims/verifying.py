"""Deciding the claims afresh, each in a worker process."""

from collections.abc import Callable, Iterable
from contextlib import nullcontext
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal

import msgspec
from msgspec.structs import replace

from ..core.errors import InputError
from ..core.points import at_least
from ..files.disk import PathLike
from ..files.messages.spelling import unknown_name
from ..files.witness import Witness
from ..solver_checks.coq.installation import require_coq
from ..solver_checks.solver_tasks import solver_task
from ..solver_checks.solving import require_cvc5
from ..workers.jobs import Job, run_jobs
from ..workers.tasks import Ending, Settings, Task, TaskResult
from .claim import Claim
from .findings import Erratum, Finding, Options, ProofRecord, Verdict
from .in_coq import PROVED_IN_COQ
from .instances import MAX_STRETCH
from .ledger import CLAIMS
from .parts import part_of

_MAX_BOUND = 10**100
_GROW_WITH_THE_BOUND = {"not-spanners", "near-not-competitive"}  # in their number of points
_FAULT = "thetacheck has a fault, and has shown no error in the paper here"


class Entry(msgspec.Struct, frozen=True):
    """One line of the ledger.

    >>> verify(["not-competitive"])[0].qualifier
    'k = 8, a ratio above 20'
    """

    id: str
    place: str
    statement: str
    verdict: Verdict
    expected: Verdict
    scope: str  # `extent` and the axioms, as one text
    evidence: str  # `notes` and `test`, as one text
    witnesses: list[Witness]
    failed: bool  # the verdict changed or a check went wrong; running out of time is no failure
    seconds: float
    proof: ProofRecord | None = None
    part: str = ""  # of the paper: the heading that it is shown under
    qualifier: str = ""  # the scope in a few words; an unknown verdict has none
    erratum: Erratum | None = None  # if the claim is refuted, as expected
    extent: str = ""  # what the verdict covers
    notes: list[str] = []  # each step of the evidence
    replayed: list[str] = []  # what the witnesses were replayed to show
    test: str = ""  # a pytest function that repeats a failure
    fault: bool = False  # thetacheck itself went wrong, and the verdict is unknown
    coq: bool = False  # Coq has checked a proof of its own
    needs_another_coq: bool = False  # this version, which we have not run, could not check it


def _finding(result: TaskResult) -> Finding:
    if result.end is not Ending.DONE:
        fault = result.end is not Ending.GAVE_UP
        return Finding(Verdict.UNKNOWN, "nothing", [result.message], fault=fault)
    finding = msgspec.convert(result.value, Finding)
    if result.unconfirmed and not (finding.fault or finding.needs_another_coq):
        why = f"cvc5 could not decide “{result.unconfirmed[0]}”"
        return Finding(Verdict.UNKNOWN, finding.scope, [why], finding.witnesses)
    if result.agreed:
        agreed = f"cvc5 agreed on all {result.agreed} obligations"
        return replace(finding, notes=[*finding.notes, agreed])
    return finding


def _qualifier(finding: Finding) -> str:
    if finding.verdict is Verdict.UNKNOWN:
        return ""
    return finding.qualifier or finding.scope


def _entry(claim: Claim, result: TaskResult) -> Entry:
    finding = _finding(result)
    changed = finding.verdict not in (claim.expected, Verdict.UNKNOWN)
    scope = finding.scope
    if finding.proof is not None:
        scope += f"; axioms: {'; '.join(axiom.name for axiom in finding.proof.axioms)}"
    notes = [_FAULT, *finding.notes] if finding.fault else finding.notes
    evidence = "; ".join(notes)
    if finding.test:
        evidence += f"\n\n{finding.test}"
    return Entry(
        id=claim.id,
        place=claim.place,
        statement=claim.statement,
        verdict=finding.verdict,
        expected=claim.expected,
        scope=scope,
        evidence=evidence,
        witnesses=finding.witnesses,
        failed=finding.fault or changed,
        seconds=result.seconds,
        proof=finding.proof,
        part=part_of(claim.place),
        qualifier=_qualifier(finding),
        erratum=finding.erratum,
        extent=finding.scope,
        notes=notes,
        replayed=finding.replayed,
        test=finding.test,
        fault=finding.fault,
        coq=finding.coq,
        needs_another_coq=finding.needs_another_coq,
    )


@dataclass(frozen=True)
class _ClaimJob(Job[Entry]):
    """It is never saved or resumed: verdicts are computed on every run."""

    options: Options
    settings: Settings

    @property
    def file_stem(self) -> str:
        return self.options.claim

    def task(self) -> Task:
        return solver_task("claims.ledger:decide_task", self.options, self.settings)

    def finish(self, result: TaskResult, folder: Path | None) -> Entry:
        return _entry(CLAIMS[self.options.claim], result)


def chosen_claims(claims: Iterable[str] | None) -> list[str]:
    """The ids, each once; or all of them. Raises InputError on an unknown one."""
    ids = list(dict.fromkeys(claims or CLAIMS))
    for name in ids:
        if name not in CLAIMS:
            raise InputError(unknown_name("claim", name, CLAIMS, listing="thetacheck list claims"))
    return ids


def _check_options(ids: list[str], effort: str, bound: int, cross_check: bool) -> None:
    if effort not in ("quick", "full"):
        raise InputError(unknown_name("effort", effort, ("quick", "full")))
    limit = _MAX_BOUND if _GROW_WITH_THE_BOUND.isdisjoint(ids) else MAX_STRETCH
    if at_least(1, "the bound", bound) > limit:
        raise InputError(f"the bound is past the limit of {limit:,g} for these claims")
    if cross_check:
        require_cvc5()


def _check_coq(ids: list[str]) -> None:
    if PROVED_IN_COQ.keys().isdisjoint(ids):
        have = " and ".join(PROVED_IN_COQ)
        raise InputError(f"--coq would check nothing: only {have} have a proof in Coq")
    require_coq()


def verify(
    claims: Iterable[str] | None = None,
    *,
    effort: Literal["quick", "full"] = "quick",
    seed: int = 0,
    bound: int = 20,
    timeout: float = 300,
    memory_mb: int = 4096,
    jobs: int | None = None,
    cross_check: bool = False,
    coq: bool = False,
    smt2: PathLike | None = None,
    on_entry: Callable[[Entry], None] = lambda entry: None,
) -> list[Entry]:
    """Decide the named claims, or all. `timeout` is in seconds for each claim.

    `bound` is what the witnesses of unbounded ratios must exceed. With `coq`, Coq also checks
    the claims that have a proof in Coq.

    >>> [entry.verdict.value for entry in verify(["lr-any-boundary"])]
    ['refuted']
    """
    ids = chosen_claims(claims)
    _check_options(ids, effort, bound, cross_check)
    if coq:
        _check_coq(ids)
    settings = Settings(timeout=timeout, memory_mb=memory_mb, cross_check=cross_check)
    in_coq = PROVED_IN_COQ if coq else ()
    slow_first = sorted(ids, key=lambda name: (name not in in_coq, not CLAIMS[name].slow))
    # The folder is this process's, so that a worker that is killed leaves nothing behind.
    with TemporaryDirectory() if coq else nullcontext() as coq_folder:
        asked = [
            _ClaimJob(Options(name, effort == "full", seed, bound, coq_folder), settings)
            for name in slow_first
        ]
        entries = run_jobs(asked, workers=jobs, smt2=smt2, on_outcome=on_entry)
    return sorted(entries, key=lambda entry: ids.index(entry.id))
