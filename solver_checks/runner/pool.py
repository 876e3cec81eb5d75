"""Worker processes, watched from outside: Z3 can overrun its own limits."""

import os
import queue
import subprocess
import sys
import threading
import time
from collections.abc import Generator, Sequence
from contextlib import suppress

import msgspec
import psutil

from ...files.disk import cache_folder
from .tasks import Ending, Task, TaskResult

GRACE = 2.0  # seconds past its time-out, in which a task may still say how far it came
_START_UP = 60.0


class _Worker:
    def __init__(self) -> None:
        quiet = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
        home = {"HYPOTHESIS_STORAGE_DIRECTORY": str(cache_folder("hypothesis"))}
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", f"{__package__}.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**quiet, **home, **os.environ},
            start_new_session=True,  # Ctrl-C goes to the parent alone, which then kills this
        )
        self._lines, self._ready = queue.Queue[bytes](), False
        threading.Thread(target=self._read, daemon=True).start()

    def _read(self) -> None:
        assert self.process.stdout
        with self.process.stdout as lines:
            for line in lines:
                self._lines.put(line)
        self._lines.put(b"")

    def _wait(self, seconds: float, memory_mb: int) -> bytes | str:
        """The next line, or why there is none."""
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline:
            with suppress(psutil.Error):
                if psutil.Process(self.process.pid).memory_info().rss > memory_mb << 20:
                    return f"the memory cap of {memory_mb} MB was reached"
            with suppress(queue.Empty):
                line = self._lines.get(timeout=0.05)
                return line if line.endswith(b"\n") else f"the worker died ({self.process.wait()})"
        return "time ran out"

    def run(self, task: Task) -> TaskResult:
        settings, started, pipe = task.settings, time.monotonic(), self.process.stdin
        reply = b"" if self._ready else self._wait(_START_UP, settings.memory_mb)
        if pipe and isinstance(reply, bytes):
            self._ready = True
            with suppress(OSError, ValueError):  # a dead worker is reported by the wait
                pipe.write(msgspec.json.encode(task) + b"\n")
                pipe.flush()
            reply = self._wait(settings.timeout + GRACE, settings.memory_mb)
        if isinstance(reply, bytes):
            return msgspec.json.decode(reply, type=TaskResult)
        self.kill()
        return TaskResult(
            Ending.GAVE_UP, message=reply, seconds=round(time.monotonic() - started, 3)
        )

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()
        if self.process.stdin:
            with suppress(OSError):
                self.process.stdin.close()


def default_jobs() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(8, cores or 1)


def run_tasks(tasks: Sequence[Task], jobs: int) -> Generator[tuple[int, TaskResult], None, None]:
    """(position, receipt) as each task ends. Closing the generator kills every worker."""
    waiting, ended = list(enumerate(tasks))[::-1], queue.Queue[tuple[int, TaskResult]]()
    workers, lock = list[_Worker](), threading.Lock()

    def serve() -> None:
        worker = None
        while True:
            i = None
            try:
                with lock:
                    if not waiting:
                        return
                    i, task = waiting.pop()
                    if worker is None or worker.process.poll() is not None:
                        workers.append(worker := _Worker())
                ended.put((i, worker.run(task)))
            except Exception as error:  # the caller would otherwise wait for ever
                ended.put((i or 0, TaskResult(Ending.FAULT, message=f"a worker failed: {error}")))

    try:
        for _ in range(min(jobs, len(tasks))):
            threading.Thread(target=serve, daemon=True).start()
        for _ in tasks:
            yield ended.get()
    finally:
        with lock:
            waiting.clear()
            for worker in workers:
                worker.kill()


def run_task(task: Task) -> TaskResult:
    [(_, receipt)] = run_tasks([task], 1)
    return receipt
