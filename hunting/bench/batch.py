"""Running the bench in worker processes, or on a cluster."""

from dataclasses import dataclass
from pathlib import Path

import msgspec

from ...core.errors import InputError
from ...workers.jobs import Job
from ...workers.sent_code import sent
from ...workers.tasks import Ending, Settings, Task, TaskResult
from .results import Request, Series

_TASK = "hunting.bench.running:measure_task"
_SPARE_SECONDS = 300  # past the budget: to compile the kernels, and to end the last size


@dataclass(frozen=True)
class SeriesJob(Job[Series]):
    """It saves nothing by itself: `measure.json` holds every series of a run."""

    request: Request
    memory_mb: int

    @property
    def file_stem(self) -> str:
        return self.request.family

    def task(self) -> Task:
        settings = Settings(timeout=self.request.budget + _SPARE_SECONDS, memory_mb=self.memory_mb)
        code = [sent(name) for name in self.request.users_code]
        return Task(_TASK, msgspec.to_builtins(self.request), settings, code)

    def finish(self, result: TaskResult, folder: Path | None) -> Series:
        """Raises InputError if the user's code breaks the rules."""
        if result.end is Ending.BAD_INPUT:
            raise InputError(result.message)
        if result.end is Ending.DONE:
            return msgspec.convert(result.value, Series)
        return Series([], notes=[result.message], is_complete=False)
