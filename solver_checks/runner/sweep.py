"""A grid of queries, saved as their answers arrive, so that a killed sweep resumes."""

import hashlib
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

import msgspec

from ...core.errors import InputError
from ...files.disk import PathLike, make_folder, read_versioned, write_json, write_text
from ...files.witness import write_witness
from ...properties.replay import replay
from ...properties.user_code import router_named
from ..searches.query import Answer, Query, Result, checked
from .cluster import run_on_cluster
from .pool import default_jobs, run_tasks
from .tasks import Ending, Settings, Task


@dataclass(frozen=True)
class SweepEntry:
    answer: Answer
    resumed: bool = False  # read from the folder, and not computed in this run
    fault: bool = False
    witness_file: Path | None = None


def file_stem(query: Query) -> str:
    digest = hashlib.sha256(msgspec.json.encode(query)).hexdigest()[:8]
    return f"{query.search}-k{query.k}-n{query.n}-{digest}"


def export(folder: PathLike, prefix: str, exported: Mapping[str, str]) -> None:
    for name, text in exported.items():
        write_text(Path(folder, f"{prefix}-{Path(name).name}"), text)


def _saved(path: Path, query: Query) -> Answer | None:
    """A conclusive answer to this very query, whose witness still replays."""
    try:
        answer = read_versioned(path, Answer, "a sweep result") if path.exists() else None
    except InputError as error:
        raise InputError(f"{error}. Move it away to run that query again.") from None
    if answer is None or answer.query != query or answer.result is Result.UNKNOWN:
        return None
    if answer.witness is None:
        return answer if answer.result is Result.NONE else None
    router = router_named(query.router) if query.router else None
    return answer if replay(answer.witness, router=router).ok else None


def sweep(
    queries: Sequence[Query],
    settings: Settings,
    *,
    jobs: int | None = None,
    out: PathLike | None = None,
    smt2: PathLike | None = None,
    scheduler: str | None = None,
    on_answer: Callable[[SweepEntry], None] = lambda swept: None,
) -> list[SweepEntry]:
    """The answers, in the order of the queries."""
    queries = [checked(query) for query in queries]
    folder, exports = (make_folder(path) if path else None for path in (out, smt2))
    results: dict[int, SweepEntry] = {}

    def keep(i: int, answer: Answer, *, resumed: bool = False, fault: bool = False) -> None:
        stem, witness_file = file_stem(queries[i]), None
        if folder and answer.witness:
            witness_file = folder / f"{stem}.witness.json"
            if not (resumed and witness_file.exists()):
                write_witness(witness_file, answer.witness)
        if folder and not resumed:
            write_json(folder / f"{stem}.json", answer)
        results[i] = SweepEntry(answer, resumed, fault, witness_file)
        on_answer(results[i])

    for i, query in enumerate(queries):
        # A saved answer has no obligations to export.
        if (
            folder
            and not exports
            and (answer := _saved(folder / f"{file_stem(query)}.json", query))
        ):
            keep(i, answer, resumed=True)
    todo = [i for i in range(len(queries)) if i not in results]
    settings = msgspec.structs.replace(settings, export=bool(exports))
    function = "solver_checks.searches.dispatch:answer_task"
    tasks = [Task(function, msgspec.to_builtins(queries[i]), settings) for i in todo]
    on_cluster = run_on_cluster(tasks, scheduler) if scheduler and tasks else None
    with closing(on_cluster or run_tasks(tasks, jobs or default_jobs())) as receipts:
        for position, receipt in receipts:
            i = todo[position]
            if receipt.end is Ending.BAD_INPUT:
                raise InputError(receipt.message)
            answer = Answer(query=queries[i], result=Result.UNKNOWN, detail=receipt.message)
            if receipt.end is Ending.DONE:
                answer = msgspec.convert(receipt.value, Answer)
            if exports:
                export(exports, file_stem(queries[i]), receipt.exported)
            timed = msgspec.structs.replace(answer, seconds=receipt.seconds)
            keep(i, timed, fault=receipt.end is Ending.FAULT)
    return [results[i] for i in range(len(queries))]
