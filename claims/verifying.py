"""Deciding the claims afresh, each in a worker process."""

import importlib.util
from collections.abc import Callable, Iterable
from contextlib import closing
from typing import Literal

import msgspec

from ..core.errors import InputError
from ..core.points import at_least
from ..files.disk import PathLike, make_folder
from ..files.witness import Witness
from ..solver_checks.runner.pool import default_jobs, run_tasks
from ..solver_checks.runner.sweep import export
from ..solver_checks.runner.tasks import Ending, Settings, Task, TaskResult
from .findings import Brief, Finding, Verdict
from .instances import MAX_STRETCH
from .ledger import CLAIMS, Claim

_SLOW = "theta-routing-ratio-printed", "low-degree-order", "not-spanners"  # these start first


class Entry(msgspec.Struct, frozen=True):
    """One line of the ledger."""

    id: str
    place: str
    statement: str
    verdict: Verdict
    expected: Verdict
    scope: str
    evidence: str
    witnesses: list[Witness]
    failed: bool  # the verdict changed or a check went wrong; running out of time is no failure
    seconds: float


def _entry(claim: Claim, receipt: TaskResult) -> Entry:
    found = Finding(
        Verdict.UNKNOWN, "nothing", receipt.message, fault=receipt.end is not Ending.GAVE_UP
    )
    if receipt.end is Ending.DONE:
        found = msgspec.convert(receipt.value, Finding)
    verdict, evidence = found.verdict, found.evidence
    if receipt.unconfirmed:
        verdict, evidence = Verdict.UNKNOWN, f"cvc5 could not decide “{receipt.unconfirmed[0]}”"
    elif receipt.agreed:
        evidence += f"; cvc5 agreed on all {receipt.agreed} obligations"
    failed = found.fault or verdict not in (claim.expected, Verdict.UNKNOWN)
    told = claim.id, claim.place, claim.statement, verdict, claim.expected, found.scope, evidence
    return Entry(*told, found.witnesses, failed, receipt.seconds)


def chosen_claims(claims: Iterable[str] | None) -> list[str]:
    ids = list(dict.fromkeys(claims or CLAIMS))
    for unknown in (name for name in ids if name not in CLAIMS):
        raise InputError(f"no claim is called {unknown!r}. They are {', '.join(CLAIMS)}.")
    return ids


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
    smt2: PathLike | None = None,
    on_entry: Callable[[Entry], None] = lambda entry: None,
) -> list[Entry]:
    """Decide the named claims, or all. `timeout` is in seconds for each claim.

    `bound` is what `not-competitive` and `not-spanners` must exceed.
    """
    ids = chosen_claims(claims)
    most = MAX_STRETCH if "not-spanners" in ids else 10**100
    if effort not in ("quick", "full"):
        raise InputError(f"the effort is quick or full, not {effort!r}")
    if at_least(1, "the bound", bound) > most:
        raise InputError(f"the bound is past the limit of {most:,g} for these claims")
    if cross_check and importlib.util.find_spec("cvc5") is None:
        raise InputError("--cross-check needs cvc5: install thetacheck with its cvc5 extra")
    exports = smt2 and make_folder(smt2)
    settings = Settings(
        timeout=timeout, memory_mb=memory_mb, export=bool(smt2), cross_check=cross_check
    )
    order, entries = sorted(ids, key=lambda name: name not in _SLOW), dict[str, Entry]()
    briefs = (msgspec.to_builtins(Brief(name, effort == "full", seed, bound)) for name in order)
    tasks = [Task("claims.deciding:decide_task", brief, settings) for brief in briefs]
    with closing(run_tasks(tasks, jobs or default_jobs())) as receipts:
        for i, receipt in receipts:
            entries[order[i]] = _entry(CLAIMS[order[i]], receipt)
            if exports:
                export(exports, order[i], receipt.exported)
            on_entry(entries[order[i]])
    return [entries[name] for name in ids]
