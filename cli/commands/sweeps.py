"""What every `search` command does: run one query for each k and n, and print the answers."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ...arrays.graph_kinds import KINDS
from ..arguments.options import parse_numbers
from ..terminal.printing import finish, format_points, print_json, progress_bar, say, say_fitted

if TYPE_CHECKING:
    from ...files.witness import Witness
    from ...solver_checks.searches.kinds import Kind
    from ...solver_checks.searches.query import Answer, Query, Result
    from ...solver_checks.sweeps.sweep import SweepEntry
    from ..results.input_summary import InputSummary

MAX_QUERIES = 10_000
_DEFAULT_TIMEOUT_SECONDS = 600
_MAX_GRAPHS_PRINTED = 8


@dataclass(frozen=True)
class SweepOptions:
    """The flags that say how to run a search, and not what to look for."""

    timeout: float | None
    jobs: int | None
    max_memory: int
    out: Path | None
    scheduler: str | None
    json: bool
    smt2: Path | None = None
    inputs: "Sequence[InputSummary]" = ()  # the point files that were read, for --json


def run_search(kind: "Kind", ks: str, ns: str, options: SweepOptions, **fields: Any) -> None:
    """Search, print and exit. `ks` and `ns` are as the user typed them; `fields` are a Query's."""
    from ...core.errors import InputError
    from ...solver_checks.searches.query import Query, Result

    sizes = [(k, n) for k in parse_numbers(ks, "-k") for n in parse_numbers(ns, "-n")]
    if len(sizes) > MAX_QUERIES:
        raise InputError(f"{len(sizes):,} queries are past the limit of {MAX_QUERIES:,}")
    entries = _sweep([Query(kind, k, n, **fields) for k, n in sizes], options)

    overall = _overall_result(entries)
    input_field = {"input": options.inputs} if options.inputs else {}
    if not options.json:
        for entry in entries:
            _print_entry(entry, with_witness=len(entries) == 1)
        has_witnesses = any(entry.answer.witness is not None for entry in entries)
        if len(entries) > 1 and has_witnesses and options.out is None:
            say_fitted("For the points, ask for one k and one n, or pass --out DIR.")
    elif len(entries) == 1:
        print_json({**_json_fields(entries[0]), **input_field})
    else:
        results = [_json_fields(entry) for entry in entries]
        print_json({"result": overall.value, "results": results, **input_field})
    finish(failed=any(entry.fault for entry in entries), inconclusive=overall is Result.UNKNOWN)


def _sweep(queries: "list[Query]", options: SweepOptions) -> "list[SweepEntry]":
    """Answer queries that differ only in k and n, under a progress bar."""
    from ...solver_checks.sweeps.sweep import sweep
    from ...workers.tasks import Settings

    timeout = options.timeout
    if timeout is None:
        budget = queries[0].budget or 0
        timeout = _DEFAULT_TIMEOUT_SECONDS + max(0, budget)  # `sweep` refuses a negative budget
    stage = f"search {queries[0].search}"
    with progress_bar() as progress:
        answered = count(1)

        def on_answer(entry: "SweepEntry") -> None:
            progress(stage, next(answered), len(queries))

        progress(stage, 0, len(queries))
        return sweep(
            queries,
            Settings(timeout=timeout, memory_mb=options.max_memory),
            jobs=options.jobs,
            out=options.out,
            smt2=options.smt2,
            scheduler=options.scheduler,
            on_answer=on_answer,
        )


def _overall_result(entries: "list[SweepEntry]") -> "Result":
    from ...solver_checks.searches.query import Result

    results = {entry.answer.result for entry in entries}
    if Result.UNKNOWN in results:
        return Result.UNKNOWN
    if Result.FOUND in results:
        return Result.FOUND
    return Result.NONE


def _published_bounds(query: "Query") -> dict[str, float] | None:
    """What the paper's tables say, by name, for the searches that look for a large ratio."""
    if query.kind.published is None or query.graph not in KINDS:
        return None
    rows = query.kind.published(KINDS[query.graph], query.k, query.router)
    return {name: float(bound) for name, bound in rows.items() if bound is not None}


def _json_fields(entry: "SweepEntry") -> dict[str, object]:
    answer = entry.answer
    fields: dict[str, object] = {
        "result": answer.result.value,
        "search": answer.query.search,
        "k": answer.query.k,
        "n": answer.query.n,
        "value": answer.value,
        "detail": answer.detail,
        "seconds": answer.seconds,
        "resumed": entry.resumed,
        "witness_file": entry.witness_file,
        "witness": answer.witness,
    }
    bounds = _published_bounds(answer.query)
    if bounds is not None:
        fields["bounds"] = bounds
    return fields


def _print_entry(entry: "SweepEntry", *, with_witness: bool) -> None:
    answer = entry.answer
    result = answer.result.value
    if answer.value is not None:
        result += f", value {answer.value}"
    took = "saved earlier" if entry.resumed else f"{answer.seconds:.1f} s"
    size = f"k = {answer.query.k}"
    if not answer.query.kind.is_for_every_n:
        size += f", n = {answer.query.n}"
    say_fitted(f"{size}: {result} ({took}): {answer.detail}")
    _print_bounds(answer)
    if with_witness and answer.witness is not None:
        _print_witness(answer.witness)
    if entry.witness_file is not None:
        say(f"  witness: {entry.witness_file}")


def _print_bounds(answer: "Answer") -> None:
    bounds = _published_bounds(answer.query) or {}
    for name, bound in bounds.items():
        line = f"  {name}: {bound:.6f}"
        if answer.query.kind.measures_walks and "stretch" in name:
            line += " (of shortest paths; it does not bind a router)"
        elif answer.value and answer.query.kind.optimises:
            line += f" (reached: {answer.value / bound:.1%})"
        say_fitted(line)


def _print_witness(witness: "Witness") -> None:
    if witness.potential is not None:
        say_fitted("  --json or --out gives the potential, for `replay` and `draw`.")
        return
    if len(witness.graphs) <= _MAX_GRAPHS_PRINTED:
        for instance in witness.graphs:
            points = format_points(instance.points)
            if witness.table is None:
                say_fitted(f"  from {instance.source} to {instance.target}: {points}")
            else:  # a table serves every source and target
                say_fitted(f"  {points}")
    if witness.table:
        say_fitted(f"  The table has {len(witness.table):,} rows; --json or --out gives them.")
