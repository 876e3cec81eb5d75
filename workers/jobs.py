"""The one loop that runs jobs, saves what they give as it arrives, and resumes a killed run."""

import hashlib
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from pathlib import Path
from typing import Generic, TypeVar

import msgspec
from msgspec.structs import replace

from ..core.errors import InputError
from ..files.disk import PathLike, encodable, make_folder, read_versioned, write_text
from ..files.folders import held_folder
from .cluster import run_anywhere
from .tasks import Task, TaskResult

T = TypeVar("T")


class Job(ABC, Generic[T]):
    """A task, and the outcome that its result stands for."""

    @abstractmethod
    def task(self) -> Task: ...

    @abstractmethod
    def finish(self, result: TaskResult, folder: Path | None) -> T:
        """The outcome. A job that can be resumed also saves it in the folder."""

    def resume(self, folder: Path) -> T | None:
        """The outcome that the folder holds, if it still stands."""
        return None

    @property
    @abstractmethod
    def file_stem(self) -> str:
        """How the names of its files begin."""


def run_jobs(
    jobs: Sequence[Job[T]],
    *,
    workers: int | None,
    scheduler: str | None = None,
    out: PathLike | None = None,
    smt2: PathLike | None = None,
    on_outcome: Callable[[T], None],
) -> list[T]:
    """The outcomes, in the order of the jobs. `on_outcome` sees each one as it arrives.

    Outcomes are saved in the folder `out`, and those already there are not computed again.
    Obligations are exported to the folder `smt2`. The jobs run in `workers` processes here, or on
    the Dask cluster at the address `scheduler`.
    """
    folder = make_folder(out) if out else None
    export_folder = make_folder(smt2) if smt2 else None
    outcomes: dict[int, T] = {}

    if folder is not None and export_folder is None:  # a saved outcome has no obligations
        for index, job in enumerate(jobs):
            with held_folder(folder, wait=True):
                outcome = job.resume(folder)
            if outcome is not None:
                outcomes[index] = outcome
                on_outcome(outcome)

    waiting = [index for index in range(len(jobs)) if index not in outcomes]
    tasks = [jobs[index].task() for index in waiting]
    if export_folder is not None:
        tasks = [replace(task, settings=replace(task.settings, export=True)) for task in tasks]
    with closing(run_anywhere(tasks, workers, scheduler)) as results:
        for position, result in results:
            index = waiting[position]
            with held_folder(folder, wait=True):  # an outcome's files belong together
                outcomes[index] = jobs[index].finish(result, folder)
            if export_folder is not None:
                export(export_folder, jobs[index].file_stem, result.exported)
            on_outcome(outcomes[index])
    return [outcomes[index] for index in range(len(jobs))]


def export(folder: PathLike, prefix: str, exported: Mapping[str, str]) -> None:
    """Write a task's exported obligations, one SMT-LIB file each."""
    for name, text in exported.items():
        write_text(Path(folder, f"{prefix}-{Path(name).name}"), text)


def short_digest(request: msgspec.Struct) -> str:
    """For a file's name. It covers all of the request."""
    return hashlib.sha256(msgspec.json.encode(request)).hexdigest()[:8]


def read_saved(path: Path, kind: type[T], what: str, to_redo: str) -> T | None:
    """None if there is no such file. A damaged one raises InputError, and is never overwritten."""
    if not path.exists():
        return None
    try:
        return read_versioned(path, kind, what)
    except InputError as error:
        raise InputError(f"{error}. Move it away to {to_redo} again.") from None


def require_utf8_name(spec: str) -> None:
    """Workers and saved files get the name of a user's code as JSON, which could not hold it."""
    if encodable(spec) != spec:
        raise InputError(f"{encodable(spec)}: this name is not UTF-8. Rename the file.")
