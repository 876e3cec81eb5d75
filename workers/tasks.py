"""What goes to a worker process, and what comes back."""

import importlib
import time
from collections.abc import Callable
from enum import Enum
from typing import Any, NamedTuple

import msgspec

from ..core.errors import InputError
from ..properties.user_code.guard import Hung

LAST_WORDS = "killed: "  # how a line of a worker's watchdog begins


class Settings(msgspec.Struct, frozen=True, kw_only=True):
    """The limits on a task, and what its prover, if it has one, does besides deciding."""

    timeout: float = 60  # seconds for each task
    memory_mb: int = 4096  # for each worker
    export: bool = False  # return each obligation as SMT-LIB
    cross_check: bool = False  # ask cvc5 about each obligation too

    def __post_init__(self) -> None:
        if not 0 < self.timeout <= 1e7:
            raise InputError(
                f"--timeout must be above 0 and at most 1e7 seconds, not {self.timeout}"
            )
        if self.memory_mb < 1:
            raise InputError(f"--max-memory must be at least 1 MB, not {self.memory_mb}")


class SentCode(msgspec.Struct, frozen=True):
    """A piece of users' code that a task runs: a function, or else a file. See `sent_code.py`."""

    name: str
    pickled: str | None = None  # in base 64
    import_path: list[str] = []  # where the modules are that the function uses
    digest: str | None = None  # of the file
    folder: str | None = None  # from which its name counts


class Task(msgspec.Struct, frozen=True):
    """One call for a worker to make."""

    function: str  # "module:name" under thetacheck, called with (settings, argument)
    argument: Any  # plain JSON
    settings: Settings
    code: list[SentCode] = []


class Ending(Enum):
    """How a task ended."""

    DONE = "done"
    GAVE_UP = "gave-up"  # out of time or memory, or killed
    HUNG = "hung"  # one call of the user's code outlasted its limit
    BAD_INPUT = "bad-input"
    FAULT = "fault"  # two checks disagree, or thetacheck has a bug


class TaskResult(msgspec.Struct, frozen=True):
    """What came of a task. The last three fields are its prover's, if it has one."""

    end: Ending
    value: Any = None  # what the function returned, as plain JSON, if the task is DONE
    message: str = ""  # why it is not DONE
    seconds: float = 0.0
    exported: dict[str, str] = {}
    agreed: int = 0
    unconfirmed: list[str] = []


class FinishedTask(NamedTuple):
    """Tasks end in any order, so a result comes with its task's position among those given."""

    position: int
    result: TaskResult


def function_named(name: str) -> Callable[..., Any]:
    """From "module:name" under thetacheck. Only names in our own source are ever looked up."""
    module, function = name.split(":")
    return getattr(importlib.import_module(f"thetacheck.{module}"), function)


def attempt(call: Callable[[], Any]) -> TaskResult:
    """The call's value as a result, unless it is one, or what its exception means."""
    try:
        value = call()
    except Hung as error:
        return TaskResult(Ending.HUNG, message=str(error))
    except InputError as error:
        return TaskResult(Ending.BAD_INPUT, message=str(error))
    except MemoryError:
        return TaskResult(Ending.GAVE_UP, message="memory ran out")
    except Exception as error:
        return TaskResult(Ending.FAULT, message=f"internal error: {type(error).__name__}: {error}")
    return value if isinstance(value, TaskResult) else TaskResult(Ending.DONE, value)


def seconds_since(started: float) -> float:
    """The time since a reading of `time.monotonic`, to the millisecond, as results state it."""
    return round(time.monotonic() - started, 3)
