"""Worker processes, watched from outside: Z3 can overrun its own limits."""

import os
import queue
import signal
import subprocess
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Sequence
from contextlib import suppress

import msgspec
import psutil

from .tasks import LAST_WORDS, Ending, FinishedTask, Task, TaskResult, seconds_since

GRACE = 2.0  # seconds past its time-out, in which a task may still say how far it came
_START_UP_SECONDS = 60.0
_POLL_SECONDS = 0.05  # between two looks at a worker's memory
_BYTES_IN_MB = 1 << 20
_MAX_DEFAULT_JOBS = 8
_NOT_RUN = TaskResult(Ending.HUNG, message="it was not run, since the same code has just hung")
_DEFAULT_ENVIRONMENT = {
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    # Each obligation has a Z3 context of its own. With these, glibc keeps the memory of one for
    # the next, and does not fetch it from the system again page by page.
    "MALLOC_MMAP_THRESHOLD_": str(32 * _BYTES_IN_MB),
    "MALLOC_TRIM_THRESHOLD_": str(64 * _BYTES_IN_MB),
}


class _NoReply(Exception):
    """A worker died or passed a limit. The message says which."""


class _Worker:
    """The parent's handle on one process that runs `worker.py`."""

    def __init__(self) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", f"{__package__}.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**_DEFAULT_ENVIRONMENT, **os.environ},
            start_new_session=True,  # Ctrl-C goes to the parent alone, which then kills this
        )
        self._lines = queue.Queue[bytes]()
        self._ready = False
        self._was_killed = False
        threading.Thread(target=self._read_lines, daemon=True).start()

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def run(self, task: Task) -> TaskResult:
        """The task's result. A worker that passes a limit is killed, and the task given up."""
        settings = task.settings
        started = time.monotonic()
        try:
            if not self._ready:  # its first line says so; starting is not the task's time
                self._next_line(_START_UP_SECONDS, settings.memory_mb)
                self._ready = True
            self._send(task)
            reply = self._next_line(settings.timeout + GRACE, settings.memory_mb)
        except _NoReply as reason:
            self.kill()
            return TaskResult(Ending.GAVE_UP, message=str(reason), seconds=seconds_since(started))
        if reply.startswith(LAST_WORDS.encode()):
            self.kill()
            message = reply.decode().removeprefix(LAST_WORDS).strip()
            return TaskResult(Ending.HUNG, message=message, seconds=seconds_since(started))
        return msgspec.json.decode(reply, type=TaskResult)

    def kill(self) -> None:
        """With all that a user's router has started."""
        for process in reversed(self._family()):
            with suppress(psutil.Error):
                process.kill()
        if hasattr(os, "killpg") and not self._was_killed:  # orphans are no longer in the family
            with suppress(OSError):
                os.killpg(self._process.pid, signal.SIGKILL)
        self._was_killed = True
        self._process.wait()
        if self._process.stdin:
            with suppress(OSError):
                self._process.stdin.close()

    def _send(self, task: Task) -> None:
        assert self._process.stdin
        with suppress(OSError, ValueError):  # a dead worker is reported by `_next_line`
            self._process.stdin.write(msgspec.json.encode(task) + b"\n")
            self._process.stdin.flush()

    def _read_lines(self) -> None:
        """Queue the process's output, and then an empty line to mark its end."""
        assert self._process.stdout
        with self._process.stdout as lines:
            for line in lines:
                self._lines.put(line)
        self._lines.put(b"")

    def _next_line(self, seconds: float, memory_mb: int) -> bytes:
        """Wait for a whole line within the limits, or raise _NoReply."""
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline:
            if self._uses_more_than(memory_mb):
                raise _NoReply(f"the memory cap of {memory_mb} MB was reached")
            try:
                line = self._lines.get(timeout=_POLL_SECONDS)
            except queue.Empty:
                continue
            if not line.endswith(b"\n"):
                raise _NoReply(f"the worker died ({self._process.wait()})")
            return line
        raise _NoReply("time ran out")

    def _family(self) -> list[psutil.Process]:
        """The worker and its descendants, while it lives."""
        with suppress(psutil.Error):
            if self.alive:
                worker = psutil.Process(self._process.pid)
                return [worker, *worker.children(recursive=True)]
        return []

    def _uses_more_than(self, memory_mb: int) -> bool:
        used = 0
        for process in self._family():
            with suppress(psutil.Error):
                used += process.memory_info().rss
        return used > memory_mb * _BYTES_IN_MB


class _Pool:
    """Tasks that wait, and the workers that threads have started to run them."""

    def __init__(self, tasks: Sequence[Task]) -> None:
        self.finished = queue.Queue[FinishedTask]()
        self._waiting = deque(enumerate(tasks))
        self._workers: list[_Worker] = []
        self._hung: set[tuple[str, ...]] = set()  # the names of such code
        self._closed = False
        self._lock = threading.Lock()  # so that no worker starts unseen while the pool closes

    def serve(self) -> None:
        """One thread's job: feed tasks to one worker, and replace that worker if it dies."""
        worker: _Worker | None = None
        while True:
            try:
                position, task = self._waiting.popleft()
            except IndexError:
                return
            code = tuple(each.name for each in task.code)
            if code in self._hung:
                self.finished.put(FinishedTask(position, _NOT_RUN))
                continue
            try:
                if worker is None or not worker.alive:
                    worker = self._start_worker()
                result = worker.run(task)
            except Exception as error:  # the caller would otherwise wait for ever
                result = TaskResult(Ending.FAULT, message=f"a worker failed: {error}")
            if result.end is Ending.HUNG:
                self._hung.add(code)
            self.finished.put(FinishedTask(position, result))

    def close(self) -> None:
        with self._lock:
            self._closed = True
            self._waiting.clear()
            for worker in self._workers:
                worker.kill()

    def _start_worker(self) -> _Worker:
        with self._lock:
            if self._closed:
                raise RuntimeError("the pool is closed")
            worker = _Worker()
            self._workers.append(worker)
            return worker


def default_jobs() -> int:
    """One job for each core that this process may use, up to a limit."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(_MAX_DEFAULT_JOBS, cores or 1)


def run_tasks(tasks: Sequence[Task], jobs: int) -> Generator[FinishedTask, None, None]:
    """Each task as it ends, with `jobs` at a time. Closing the generator kills every worker."""
    pool = _Pool(tasks)
    try:
        for _ in range(min(jobs, len(tasks))):
            threading.Thread(target=pool.serve, daemon=True).start()
        for _ in tasks:
            yield pool.finished.get()
    finally:
        pool.close()


def run_task(task: Task, is_cancelled: Callable[[], bool] = lambda: False) -> TaskResult:
    """Run one task in a worker process of its own, which is killed if the task is cancelled."""
    pool = _Pool([task])
    try:
        threading.Thread(target=pool.serve, daemon=True).start()
        while not is_cancelled():
            with suppress(queue.Empty):
                return pool.finished.get(timeout=_POLL_SECONDS).result
        return TaskResult(Ending.GAVE_UP, message="the query was cancelled")
    finally:
        pool.close()
