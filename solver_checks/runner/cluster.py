"""The same tasks on a Dask cluster. Each still runs in a process of its own, there."""

import importlib
from collections.abc import Generator, Sequence
from typing import Any

from ...core.errors import InputError
from .pool import run_task
from .tasks import Ending, FinishedTask, Task, TaskResult

_CONNECT_SECONDS = 10
_FIRST_WORKER_SECONDS = 60


def _import_dask() -> Any:
    try:
        return importlib.import_module("distributed")
    except ImportError:
        raise InputError(
            "--scheduler needs Dask: install thetacheck with its cluster extra"
        ) from None


def _connect(dask: Any, address: str) -> Any:
    try:
        return dask.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"--scheduler {address}: cannot connect: {error}") from None


def _result_of(future: Any) -> TaskResult:
    try:
        return future.result()
    except Exception as error:  # whatever the cluster raises, the query is undecided
        return TaskResult(Ending.GAVE_UP, message=f"the cluster lost the query: {error!r}")


def run_on_cluster(tasks: Sequence[Task], address: str) -> Generator[FinishedTask, None, None]:
    """Each task as it ends. The scheduler at `address` reruns those of a lost worker."""
    dask = _import_dask()
    with _connect(dask, address) as client:
        try:
            client.wait_for_workers(1, timeout=_FIRST_WORKER_SECONDS)
        except TimeoutError:
            raise InputError(f"--scheduler {address}: no worker joined within a minute") from None
        position_of = {
            client.submit(run_task, task, pure=False): position
            for position, task in enumerate(tasks)
        }
        for future in dask.as_completed(position_of, loop=client.loop):
            yield FinishedTask(position_of[future], _result_of(future))
