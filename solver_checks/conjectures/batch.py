"""Deciding a file's conjectures in worker processes, and keeping the decisions in a folder."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal

import msgspec

from ...core.errors import InputError
from ...files.disk import read_versioned, write_json
from ...files.witness import Witness, read_witness, write_witness
from ...properties.conjectures.declaring import Conjecture
from ...properties.replay import replay
from ...properties.user_code.loading import (
    conjectures_in,
    has_fingerprint,
    running_users_code,
    start_fingerprint,
)
from ...workers.jobs import Job, read_saved, short_digest
from ...workers.sent_code import sent
from ...workers.tasks import Ending, Settings, Task, TaskResult
from ..solver_tasks import solver_task
from ..solving import Prover
from .decision import Decision, Effort
from .given_sets import GivenSet

_TASK = "solver_checks.conjectures.batch:decide_task"
_SPARE_SECONDS = 60  # past the budget: to load the file, to shrink, and to wait for a slow call


class Request(msgspec.Struct, frozen=True):
    spec: str  # file.py:name or module:name
    k: int
    effort: Effort
    cross_check: bool = False
    on: list[GivenSet] | msgspec.UnsetType = msgspec.UNSET  # unset, it leaves file names alone


class Saved(msgspec.Struct, frozen=True, kw_only=True):
    """A decision's file, with the digests of what the user's code read."""

    format: Literal[1]
    request: Request
    decision: Decision
    fingerprint: dict[str, str]
    formula_checked: bool = False  # against the function. The first release of `decide` did not.


@dataclass(frozen=True)
class Decided:
    job: "DecisionJob"
    decision: Decision
    resumed: bool = False  # read from the folder, and not computed in this run
    witness_file: Path | None = None
    potential_files: tuple[Path, ...] = ()
    not_saved: InputError | None = None
    is_unchecked: bool = False  # it was saved before formulas were checked against functions


@dataclass(frozen=True)
class DecisionJob(Job[Decided]):
    conjecture: Conjecture
    request: Request
    memory_mb: int

    @property
    def file_stem(self) -> str:
        name = re.sub(r"\W", "", self.conjecture.name)[:60]
        return f"{name}-k{self.request.k}-{short_digest(self.request)}"

    def task(self) -> Task:
        settings = Settings(
            timeout=self.request.effort.budget + _SPARE_SECONDS * (1 + len(self.request.on or ())),
            memory_mb=self.memory_mb,
            cross_check=self.request.cross_check,
        )
        return solver_task(_TASK, self.request, settings, [sent(self.request.spec)])

    def resume(self, folder: Path) -> Decided | None:
        saved = _reusable(folder, self)
        if saved is None:
            return None
        is_unchecked = saved.decision.verdict in ("proved", "bounded") and not saved.formula_checked
        decided = Decided(self, saved.decision, resumed=True, is_unchecked=is_unchecked)
        return self._kept(decided, folder, None)

    def finish(self, result: TaskResult, folder: Path | None) -> Decided:
        saved = _saved_from(self, result)
        decided = Decided(self, saved.decision)
        return decided if folder is None else self._kept(decided, folder, saved)

    def _kept(self, decided: Decided, folder: Path, saved: Saved | None) -> Decided:
        """With its files written. A folder that cannot be written must not cost the verdict."""
        decision = decided.decision
        try:
            if saved is not None:
                self._remove_what_is_outdated(folder, decision)
            if saved is not None and decision.verdict != "unknown":
                write_json(folder / f"{self.file_stem}.json", saved)
            if decision.witness is not None:
                path = folder / f"{self.file_stem}.witness.json"
                write_witness(path, decision.witness)
                decided = replace(decided, witness_file=path)
            for number, potential in enumerate(decision.potentials, start=1):
                path = folder / f"{self.file_stem}.potential{number if number > 1 else ''}.json"
                write_witness(path, potential)
                decided = replace(decided, potential_files=(*decided.potential_files, path))
        except InputError as error:
            return replace(decided, not_saved=error)
        return decided

    def _remove_what_is_outdated(self, folder: Path, new: Decision) -> None:
        """An earlier decision's files, unless it still stands and the new one says nothing."""
        path = folder / f"{self.file_stem}.json"
        with suppress(InputError, OSError):  # a file that is no longer ours stays
            old = read_versioned(path, Saved, "a decision")
            if new.verdict == "unknown" and has_fingerprint(self.request.spec, old.fingerprint):
                return
            path.unlink()
            for file in folder.glob(f"{self.file_stem}.*.json"):
                with suppress(InputError):
                    if read_witness(file) in (old.decision.witness, *old.decision.potentials):
                        file.unlink()


def decide_task(prover: Prover, argument: Any) -> Saved:
    """A worker process calls this, with a Request as plain JSON."""
    from .deciding import decide_one

    request = msgspec.convert(argument, Request)
    fingerprint = start_fingerprint([request.spec])
    [conjecture] = conjectures_in(request.spec).values()
    with running_users_code(request.spec):
        decision = decide_one(conjecture, request.k, request.effort, prover, request.on or ())
    return Saved(
        format=1,
        request=request,
        decision=decision,
        fingerprint=dict(fingerprint),
        formula_checked=True,
    )


def _reusable(folder: Path, job: DecisionJob) -> Saved | None:
    """A verdict on the code as it is now, whose witness still replays."""
    saved = read_saved(folder / f"{job.file_stem}.json", Saved, "a decision", "decide that")
    if saved is None:
        return None
    decision = saved.decision
    if saved.request != job.request or decision.verdict == "unknown":
        return None
    if not has_fingerprint(job.request.spec, saved.fingerprint):
        return None
    if decision.verdict == "refuted":
        with running_users_code(job.request.spec), suppress(InputError):
            if decision.witness and replay(decision.witness, conjecture=job.conjecture).ok:
                return saved
        return None
    return saved if all(map(_replays, decision.potentials)) else None


def _replays(potential: Witness) -> bool:
    with suppress(InputError):
        return replay(potential).ok
    return False


def _saved_from(job: DecisionJob, result: TaskResult) -> Saved:
    if result.end is Ending.DONE:
        return msgspec.convert(result.value, Saved)
    decision = Decision(
        name=job.conjecture.name,
        k=job.request.k,
        verdict="unknown",
        detail=result.message,
        statement=job.conjecture.statement,
        graph=job.conjecture.kind.name,
        error=result.end in (Ending.BAD_INPUT, Ending.HUNG),
        fault=result.end is Ending.FAULT,
        seconds=result.seconds,
    )
    return Saved(format=1, request=job.request, decision=decision, fingerprint={})
