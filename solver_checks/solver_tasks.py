"""Tasks that need a prover. The worker makes one only for these."""

from collections.abc import Sequence
from typing import Any

import msgspec
from msgspec.structs import replace

from ..workers.tasks import Ending, SentCode, Settings, Task, TaskResult, attempt, function_named

_WITH_A_PROVER = "solver_checks.solver_tasks:with_a_prover"


def solver_task(
    function: str, argument: Any, settings: Settings, code: Sequence[SentCode] = ()
) -> Task:
    """`function` is "module:name", and is called with a prover and the argument as plain JSON."""
    return Task(_WITH_A_PROVER, [function, msgspec.to_builtins(argument)], settings, list(code))


def with_a_prover(settings: Settings, call: tuple[str, Any]) -> TaskResult:
    """In a worker: make the call, and add what its prover recorded, however the call ended."""
    from .solving import Disagreement, Prover

    function, argument = call
    prover = Prover(settings.timeout, settings.export, settings.cross_check)

    def run() -> TaskResult:
        try:
            return TaskResult(Ending.DONE, function_named(function)(prover, argument))
        except Disagreement as error:
            return TaskResult(Ending.FAULT, message=str(error))

    result = attempt(run)
    return replace(
        result, exported=prover.exported, agreed=prover.agreed, unconfirmed=prover.unconfirmed
    )
