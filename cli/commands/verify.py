"""`thetacheck verify`: deciding the paper's claims."""

from enum import StrEnum
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from ...core.errors import InputError
from ..arguments import options
from ..arguments.options import OUTPUT, QUESTION, option
from ..terminal.printing import finish, print_json, progress_bar, say

if TYPE_CHECKING:
    from ...claims import Entry

_DEFAULT_BOUND = 20


class Effort(StrEnum):
    QUICK = "quick"
    FULL = "full"


EffortOption = Annotated[
    Effort,
    option(QUESTION, "--effort LEVEL", "{choices}, which tries more cases and larger bounds."),
]


def verify(
    claim: Annotated[
        list[str] | None,
        option(
            QUESTION,
            "--claim ID",
            "Decide only this claim, or those at a place such as 'Table 1'. "
            "See `thetacheck list claims`.",
            default="all of them",
        ),
    ] = None,
    effort: EffortOption = Effort.QUICK,
    seed: options.Seed = 0,
    out: Annotated[
        Path | None, option(OUTPUT, "--out DIR", "Save the ledger, witnesses and report.html.")
    ] = None,
    bound: Annotated[
        int,
        option(QUESTION, "--bound B", "What a witness of an unbounded ratio must pass."),
    ] = _DEFAULT_BOUND,
    cross_check: options.CrossCheck = False,
    coq: Annotated[
        bool, option(QUESTION, "--coq", "Also have Coq check the claims that have a proof in Coq.")
    ] = False,
    smt2: options.Smt2 = None,
    timeout: options.Timeout = 300,
    jobs: options.Jobs = None,
    max_memory: options.MaxMemory = options.DEFAULT_MEMORY_MB,
    verbose: Annotated[
        bool, option(OUTPUT, "-v --verbose", "Also show each claim's scope, axioms and evidence.")
    ] = False,
    json: options.Json = False,
) -> None:
    """Decide the paper's claims, and print the ledger.

    Each claim gets one line: its verdict, its place in the paper, what it states, and what the
    verdict covers. The paper's errors follow. Every verdict is computed anew.

    Examples:
      # One claim, with its evidence and a report
      thetacheck verify --claim connected --out report
    """
    from ...claims import verifying
    from ...files.folders import held_folder
    from ..arguments.claim_names import claims_named
    from ..reports.ledger_report import REPORT_NAME, save_ledger
    from ..results.ledger import make_ledger
    from ..results.ledger_output import print_ledger

    claim_ids = claims_named(claim)
    with held_folder(out) as folder:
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
                coq=coq,
                smt2=smt2,
                on_entry=on_entry,
            )

        ledger = make_ledger(entries, effort.value, seed)
        report = None
        try:
            if folder is not None:
                save_ledger(folder, ledger, _flags_to_repeat(effort, seed, bound))
                report = folder / REPORT_NAME
        finally:  # a full disk must not cost the verdicts too
            if json:
                print_json(ledger)
            else:
                print_ledger(ledger, verbose=verbose)
                if report is not None:
                    say(f"The report is {report}")
    failed = any(entry.failed for entry in entries)
    if not failed and any(entry.needs_another_coq for entry in entries):
        raise InputError(
            "--coq: this version of Coq, which we have not run, cannot check the proofs"
        )
    finish(failed=failed, inconclusive=not ledger.ok)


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
