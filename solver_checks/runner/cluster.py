"""The same tasks on a Dask cluster. Each still runs in a process of its own, there."""

import importlib
from collections.abc import Generator, Sequence
from typing import Any

from ...core.errors import InputError
from .pool import run_task
from .tasks import Ending, Task, TaskResult


def run_on_cluster(
    tasks: Sequence[Task], address: str
) -> Generator[tuple[int, TaskResult], None, None]:
    """(position, receipt) as each task ends. The scheduler reruns those of a lost worker."""
    try:
        dask: Any = importlib.import_module("distributed")
    except ImportError:
        raise InputError(
            "--scheduler needs Dask: install thetacheck with its cluster extra"
        ) from None
    try:
        client = dask.Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"--scheduler {address}: cannot connect: {error}") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=60)
        except TimeoutError:
            raise InputError(f"--scheduler {address}: no worker joined within a minute") from None
        futures = {client.submit(run_task, task, pure=False): i for i, task in enumerate(tasks)}
        for future in dask.as_completed(futures, loop=client.loop):
            try:
                receipt = future.result()
            except Exception as error:  # whatever the cluster raises, the query is undecided
                receipt = TaskResult(
                    Ending.GAVE_UP, message=f"the cluster lost the query: {error!r}"
                )
            yield futures[future], receipt
