"""What goes to a worker process, and what comes back."""

from enum import Enum
from typing import Any

import msgspec

from ...core.errors import InputError


class Settings(msgspec.Struct, frozen=True, kw_only=True):
    timeout: float = 60  # seconds for each task
    memory_mb: int = 4096  # for each worker
    export: bool = False  # return each obligation as SMT-LIB
    cross_check: bool = False

    def __post_init__(self) -> None:
        if not 0 < self.timeout <= 1e7:
            raise InputError(
                f"--timeout must be above 0 and at most 1e7 seconds, not {self.timeout}"
            )
        if self.memory_mb < 1:
            raise InputError(f"--max-memory must be at least 1 MB, not {self.memory_mb}")


class Task(msgspec.Struct, frozen=True):
    function: str  # "module:name" under thetacheck, called with (prover, argument)
    argument: Any  # plain JSON
    settings: Settings


class Ending(Enum):
    DONE = "done"
    GAVE_UP = "gave-up"  # out of time or memory, or killed
    BAD_INPUT = "bad-input"
    FAULT = "fault"  # two checks disagree, or thetacheck has a bug


class TaskResult(msgspec.Struct, frozen=True):
    end: Ending
    value: Any = None
    message: str = ""
    seconds: float = 0.0
    exported: dict[str, str] = {}
    agreed: int = 0
    unconfirmed: list[str] = []
