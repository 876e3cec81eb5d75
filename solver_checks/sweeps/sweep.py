"""A grid of queries, saved as their answers arrive, so that a killed sweep resumes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import msgspec

from ...core.errors import InputError
from ...files.disk import PathLike
from ...workers.jobs import Job, require_utf8_name, run_jobs
from ...workers.sent_code import sent
from ...workers.tasks import Ending, Settings, Task, TaskResult
from ..searches.query import Answer, Query, Result, checked
from ..solver_tasks import solver_task
from .saved_answers import file_stem, reusable_answer, save_answer, save_witness

_ANSWER_TASK = "solver_checks.searches.dispatch:answer_task"


@dataclass(frozen=True)
class SweepEntry:
    """The answer to one query of a sweep, and where it came from."""

    answer: Answer
    resumed: bool = False  # read from the folder, and not computed in this run
    fault: bool = False  # the answer is unknown because its task ended in `Ending.FAULT`
    witness_file: Path | None = None


@dataclass(frozen=True)
class _QueryJob(Job[SweepEntry]):
    query: Query
    settings: Settings

    @property
    def file_stem(self) -> str:
        return file_stem(self.query)

    def task(self) -> Task:
        code = [sent(name) for name in self.query.users_code]
        return solver_task(_ANSWER_TASK, self.query, self.settings, code)

    def resume(self, folder: Path) -> SweepEntry | None:
        answer = reusable_answer(folder, self.query)
        if answer is None:
            return None
        return self._with_witness_file(folder, SweepEntry(answer, resumed=True))

    def finish(self, result: TaskResult, folder: Path | None) -> SweepEntry:
        entry = _entry_from(self.query, result)
        if folder is None:
            return entry
        save_answer(folder, self.query, entry.answer)
        return self._with_witness_file(folder, entry)

    def _with_witness_file(self, folder: Path, entry: SweepEntry) -> SweepEntry:
        if entry.answer.witness is None:
            return entry
        return replace(entry, witness_file=save_witness(folder, self.query, entry.answer.witness))


def _entry_from(query: Query, result: TaskResult) -> SweepEntry:
    """A task that did not finish answers `unknown`. Raises InputError if its input was bad."""
    if result.end is Ending.BAD_INPUT:
        raise InputError(result.message)
    if result.end is Ending.DONE:
        answer = msgspec.convert(result.value, Answer)
    else:
        answer = Answer(query=query, result=Result.UNKNOWN, detail=result.message)
    answer = msgspec.structs.replace(answer, seconds=result.seconds)
    return SweepEntry(answer, fault=result.end is Ending.FAULT)


def sweep(
    queries: Sequence[Query],
    settings: Settings,
    *,
    jobs: int | None = None,
    out: PathLike | None = None,
    smt2: PathLike | None = None,
    scheduler: str | None = None,
    on_answer: Callable[[SweepEntry], None] = lambda entry: None,
) -> list[SweepEntry]:
    """The answers, in the order of the queries. The keywords are as for `run_jobs`."""
    for query in queries:
        for name in query.users_code:
            require_utf8_name(name)
    asked = [_QueryJob(checked(query), settings) for query in queries]
    return run_jobs(
        asked, workers=jobs, scheduler=scheduler, out=out, smt2=smt2, on_outcome=on_answer
    )
