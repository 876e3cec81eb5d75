"""`thetacheck decide`: deciding the user's own conjectures."""

from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit

from ...core.errors import InputError
from ..arguments import options
from ..arguments.options import GRAPH, LIMITS, OUTPUT, option, parse_numbers
from ..arguments.search_options import Scheduler
from ..terminal.printing import ExitCode, finish, print_json, progress_bar, say
from .sweeps import MAX_QUERIES

if TYPE_CHECKING:
    from ...solver_checks.conjectures.batch import Decided
    from ...solver_checks.conjectures.given_sets import GivenSet


def decide(
    file: Annotated[
        str,
        Argument(
            metavar="FILE[:NAME]", help="A Python file with conjectures, and perhaps one's name."
        ),
    ],
    more_files: Annotated[list[str] | None, Argument(hidden=True)] = None,
    on: Annotated[
        list[str] | None,
        option(
            GRAPH,
            "--on FILE…",
            "Point files or witnesses to try first, and to start the hunt from.",
        ),
    ] = None,
    columns: options.Columns = None,
    decimal: options.Decimal = None,
    k: Annotated[
        str | None,
        option(
            GRAPH, "-k K", "The number of cones, or several: 8, 3..12 or 7,9.", default="its own"
        ),
    ] = None,
    seed: options.Seed = 0,
    cross_check: options.CrossCheck = False,
    budget: Annotated[
        float, option(LIMITS, "--budget SECONDS", "How long to work on each conjecture and k.")
    ] = 20,
    max_points: Annotated[
        int, option(LIMITS, "--max-points N", "The most points in any set that is tried.")
    ] = 40,
    jobs: options.Jobs = None,
    max_memory: options.MaxMemory = options.DEFAULT_MEMORY_MB,
    scheduler: Scheduler = None,
    out: Annotated[
        Path | None,
        option(
            OUTPUT,
            "--out DIR",
            "Save the decisions, witnesses and report.html. A second run resumes from them.",
        ),
    ] = None,
    smt2: options.Smt2 = None,
    json: options.Json = False,
) -> None:
    """Refute, bound or prove your own conjectures.

    A conjecture is a Python function of a graph and some vertices, under `@conjecture(k=…)`. Each
    gets its strongest verdict: refuted, proved, bounded or tested. The exit code is 1 if one is
    refuted. Otherwise it is 2 if one gives no truth value, and otherwise 3 if one is undecided.

    Examples:
      # One of a file's conjectures, with a report
      thetacheck decide conjectures.py:half_theta6_is_plane --out plane
    """
    import msgspec

    from ...files.disk import make_folder
    from ...properties.conjectures.declaring import cone_counts
    from ...properties.user_code.loading import conjectures_in
    from ...solver_checks.conjectures.batch import DecisionJob, Request
    from ...solver_checks.conjectures.decision import Effort
    from ...solver_checks.solving import require_cvc5
    from ...workers.jobs import require_utf8_name, run_jobs
    from ..reports.decision_report import save_report
    from ..results.decision_output import as_json, print_decisions

    effort = Effort(budget, max_points, seed)
    if cross_check:
        require_cvc5()
    require_utf8_name(file)
    ks = None if k is None else parse_numbers(k, "-k")
    given = _given_sets(on or [], more_files or [], columns, decimal, json=json) or msgspec.UNSET
    work = []
    for spec, conjecture in conjectures_in(file).items():
        try:
            own_ks = conjecture.ks if ks is None else cone_counts(ks, conjecture.kind)
        except InputError as error:
            raise InputError(f"{spec}: {error}") from None
        requests = [Request(spec, each, effort, cross_check, given) for each in own_ks]
        work += [DecisionJob(conjecture, request, max_memory) for request in requests]
    if len(work) > MAX_QUERIES:
        raise InputError(f"{len(work):,} decisions are past the limit of {MAX_QUERIES:,}")

    folder = None if out is None else make_folder(out)
    with progress_bar() as progress:
        finished = count(1)
        progress("deciding", 0, len(work))
        decided = run_jobs(
            work,
            workers=jobs,
            scheduler=scheduler,
            out=folder,
            smt2=smt2,
            on_outcome=lambda _: progress("deciding", next(finished), len(work)),
        )
    report = None
    try:
        for each in decided:
            if each.not_saved is not None:
                raise each.not_saved
        if folder is not None:
            report = save_report(folder, file, decided)
    finally:  # a full disk must not cost the verdicts too
        if json:
            print_json(as_json(decided))
        else:
            print_decisions(decided)
            if report is not None:
                say(f"The report is {report}")
    _finish(decided)


def _given_sets(
    on: list[str], more: list[str], columns: str | None, decimal: str | None, *, json: bool
) -> "list[GivenSet]":
    """`more` are the files after the first of `--on`, as a shell's `*` gives them."""
    from ...files.disk import display_name, read_bytes
    from ...files.witness import witness_in
    from ...solver_checks.conjectures.given_sets import GivenSet, sets_in
    from ..arguments.point_files import read_point_file

    for word in more:
        if word.endswith(".py") or ".py:" in word:
            raise InputError(f"decide takes one FILE or FILE:NAME. Run {word} on its own.")
    if more and not on:
        raise InputError(
            f"decide takes one Python file. Is {more[0]} a point file? Put --on first."
        )
    given = []
    for path in dict.fromkeys([*on, *more]):
        data = read_bytes(path)
        witness = witness_in(data, path)
        if witness is None:
            given += sets_in(read_point_file(path, columns, decimal, json=json, data=data))
        else:
            given += GivenSet.all_in(display_name(path), witness)
    return given


def _finish(decided: "list[Decided]") -> None:
    decisions = [each.decision for each in decided]
    failed = any(each.verdict == "refuted" or each.fault for each in decisions)
    if not failed and any(each.error for each in decisions):
        raise Exit(ExitCode.BAD_INPUT)
    finish(failed=failed, inconclusive=any(each.verdict == "unknown" for each in decisions))
