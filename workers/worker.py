"""A worker process. It reads one task a line, and writes one result a line, both as JSON."""

import gc
import os
import queue
import signal
import sys
import threading
import time
from contextlib import suppress
from functools import partial
from typing import BinaryIO, NoReturn

import msgspec
import psutil

from ..files.disk import encode_json
from .tasks import LAST_WORDS, Task, TaskResult, attempt, function_named, seconds_since

_STDIN, _STDOUT, _STDERR = 0, 1, 2
_OBJECTS_BETWEEN_COLLECTIONS = 100_000  # imports and long walks make many, and little garbage


def _perform(task: Task, to_parent: BinaryIO) -> TaskResult:
    started = time.monotonic()
    result = attempt(partial(_call, task, to_parent))
    return msgspec.structs.replace(result, seconds=seconds_since(started))


def _call(task: Task, to_parent: BinaryIO) -> object:
    call = partial(function_named(task.function), task.settings, task.argument)
    if not task.code:
        return call()
    from ..properties.user_code.guard import GUARD
    from .sent_code import received

    with GUARD.limits_with_a_watchdog(to_parent.fileno(), LAST_WORDS), received(task.code):
        return call()


def _end() -> NoReturn:
    """With all that a user's router has started."""
    for process in psutil.Process().children(recursive=True):
        with suppress(psutil.Error):
            process.kill()
    if hasattr(os, "killpg") and os.getpgrp() == os.getpid():
        os.killpg(0, signal.SIGKILL)
    os._exit(0)


def _listen(from_parent: BinaryIO, tasks: queue.Queue[bytes]) -> None:
    for line in from_parent:
        tasks.put(line)
    _end()  # the parent is gone, however it went: stop even in the middle of a query


def _send(to_parent: BinaryIO, line: bytes) -> None:
    try:
        to_parent.write(line + b"\n")
        to_parent.flush()
    except BrokenPipeError:  # the parent died before `_listen` could notice
        _end()


def main() -> None:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    from_parent = os.fdopen(os.dup(_STDIN), "rb")
    to_parent = os.fdopen(os.dup(_STDOUT), "wb")
    # A library or a user's router must not print what passes for a result, nor read a task.
    os.dup2(_STDERR, _STDOUT)
    os.dup2(os.open(os.devnull, os.O_RDONLY), _STDIN)

    tasks = queue.Queue[bytes]()
    threading.Thread(target=_listen, args=(from_parent, tasks), daemon=True).start()
    _send(to_parent, b"ready")
    while True:
        result = _perform(msgspec.json.decode(tasks.get(), type=Task), to_parent)
        sys.stdout.flush()
        _send(to_parent, encode_json(result))


if __name__ == "__main__":
    main()
