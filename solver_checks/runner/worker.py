"""A worker process: one task per line in, one receipt per line out."""

import importlib
import os
import queue
import sys
import threading
import time
from typing import BinaryIO

import msgspec

from ...core.errors import InputError
from ..solving import Disagreement, Prover
from .tasks import Ending, Task, TaskResult


def _perform(task: Task) -> TaskResult:
    module, name = task.function.split(":")
    settings, value, message = task.settings, None, ""
    prover = Prover(settings.timeout, settings.export, settings.cross_check)
    try:
        function = getattr(importlib.import_module(f"thetacheck.{module}"), name)
        end, value = Ending.DONE, function(prover, task.argument)
    except InputError as error:
        end, message = Ending.BAD_INPUT, str(error)
    except MemoryError:
        end, message = Ending.GAVE_UP, "memory ran out"
    except Disagreement as error:
        end, message = Ending.FAULT, str(error)
    except Exception as error:
        end, message = Ending.FAULT, f"internal error: {type(error).__name__}: {error}"
    seconds = round(time.monotonic() - prover.started, 3)
    return TaskResult(
        end, value, message, seconds, prover.exported, prover.agreed, prover.unconfirmed
    )


def _listen(lines: BinaryIO, tasks: "queue.Queue[bytes]") -> None:
    for line in lines:
        tasks.put(line)
    os._exit(0)  # the parent is gone, however it went: stop even in the middle of a query


def main() -> None:
    lines, out = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a library or a user's router prints must not pass for a receipt
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    tasks = queue.Queue[bytes]()
    threading.Thread(target=_listen, args=(lines, tasks), daemon=True).start()
    out.write(b"ready\n")
    while True:
        out.flush()
        receipt = _perform(msgspec.json.decode(tasks.get(), type=Task))
        sys.stdout.flush()
        out.write(msgspec.json.encode(receipt) + b"\n")


if __name__ == "__main__":
    main()
