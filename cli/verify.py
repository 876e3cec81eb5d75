"""`thetacheck verify`: deciding the paper's claims."""

from enum import StrEnum
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from . import options
from .printing import finish, print_json, progress_bar, say

if TYPE_CHECKING:
    from ..claims import Entry

_DEFAULT_BOUND = 20


class Effort(StrEnum):
    QUICK = "quick"
    FULL = "full"


EffortOption = Annotated[Effort, Option(help="More cases and larger bounds.")]


def verify(
    claim: Annotated[
        list[str] | None, Option(metavar="ID", help="Only this claim; repeatable.")
    ] = None,
    effort: EffortOption = Effort.QUICK,
    seed: options.Seed = 0,
    out: Annotated[
        Path | None, Option(metavar="DIR", help="Save the ledger, witnesses and report.html.")
    ] = None,
    bound: Annotated[
        int, Option(help="What not-competitive and not-spanners must exceed.")
    ] = _DEFAULT_BOUND,
    cross_check: Annotated[
        bool, Option("--cross-check", help="Decide each obligation with cvc5 too.")
    ] = False,
    smt2: options.Smt2 = None,
    timeout: options.Timeout = 300,
    jobs: options.Jobs = None,
    max_memory: options.MaxMemory = options.DEFAULT_MEMORY_MB,
    json: options.Json = False,
) -> None:
    """Decide the paper's claims, and print the ledger."""
    from ..claims import verifying
    from ..files.disk import make_folder
    from .ledger import make_ledger
    from .ledger_output import print_ledger
    from .ledger_report import REPORT_NAME, save_ledger

    claim_ids = verifying.chosen_claims(claim)
    folder = None if out is None else make_folder(out)
    with progress_bar() as progress:
        decided = count(1)

        def on_entry(entry: "Entry") -> None:
            progress("deciding claims", next(decided), len(claim_ids))

        progress("deciding claims", 0, len(claim_ids))
        entries = verifying.verify(
            claim_ids,
            effort=effort.value,
            seed=seed,
            bound=bound,
            timeout=timeout,
            memory_mb=max_memory,
            jobs=jobs,
            cross_check=cross_check,
            smt2=smt2,
            on_entry=on_entry,
        )

    ledger = make_ledger(entries, effort.value, seed)
    summary = ledger.summary()
    try:
        if folder is not None:
            save_ledger(folder, ledger, _flags_to_repeat(effort, seed, bound))
            summary += f" The report is {folder / REPORT_NAME}"
    finally:  # a full disk must not cost the verdicts too
        if json:
            print_json(ledger)
        else:
            print_ledger(ledger)
            say(f"\n{summary}")
    finish(failed=any(entry.failed for entry in entries), inconclusive=not ledger.ok)


def _flags_to_repeat(effort: Effort, seed: int, bound: int) -> list[str]:
    """The flags with which a claim is decided again as it was in this run."""
    flags = []
    if effort is Effort.FULL:
        flags += ["--effort", "full"]
    if seed != 0:
        flags += ["--seed", str(seed)]
    if bound != _DEFAULT_BOUND:
        flags += ["--bound", str(bound)]
    return flags
