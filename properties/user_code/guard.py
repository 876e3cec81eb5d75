"""The one time limit on users' code: on an import, on a hop, and on a call of any other function.

An alarm interrupts Python code. It cannot interrupt compiled code, so a command or a worker also
has `watchdog.py`, a process that names the line and then kills it.
"""

import faulthandler
import math
import mmap
import os
import signal
import subprocess
import sys
import tempfile
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import NoReturn, TypeVar

from ...core.errors import InputError, ThetaCheckError
from ..conjectures.places import LIBRARY_FOLDERS, users_line
from . import watchdog

T = TypeVar("T")

CALL_SECONDS = 5
_PATIENCE = "THETACHECK_PATIENCE"
_LONGEST_PATIENCE = 1e6
_REPEAT_SECONDS = 0.1  # of the alarm, in case the code catches it


class Hung(InputError):
    """The user's code was stopped. That is no verdict on it."""


class StillRunning(ThetaCheckError):
    """The message begins with "was", and ends with the place if that is known."""

    def __init__(self, seconds: float, where: str | None) -> None:
        super().__init__(watchdog.still_running(seconds, where))

    def of(self, what: str) -> Hung:
        return Hung(f"{what} {self}. {watchdog.ADVICE}")


class _Alarm(BaseException):
    """It passes through the code's `except Exception`."""


def _ring(number: int, frame: FrameType | None) -> NoReturn:
    raise _Alarm


def call_seconds() -> float:
    """How long one call may take."""
    text = os.environ.get(_PATIENCE)
    try:
        seconds = float(text) if text else CALL_SECONDS
    except ValueError:
        seconds = math.nan
    if not 0 < seconds <= _LONGEST_PATIENCE:
        raise InputError(f"{_PATIENCE} must be above 0 and at most 1e6 seconds, not {text!r}")
    return seconds


class _Watchdog:
    """Our end of it. Its process starts with the first call of users' code."""

    def __init__(self, descriptor: int, prefix: str) -> None:
        self._report_to = descriptor, prefix
        self._board: mmap.mmap | None = None
        self._process: subprocess.Popen[bytes] | None = None
        self._calls = 0

    def post(self, seconds: float) -> None:
        """The limit of the call that begins now, or 0 as it ends."""
        if self._board is None:
            self._board = self._start()
        self._calls += 1
        watchdog.BOARD.pack_into(self._board, 0, self._calls, seconds)

    def stop(self) -> None:
        if self._process is not None:
            faulthandler.unregister(signal.SIGUSR1)
            self._process.kill()
            self._process.communicate()

    def _start(self) -> mmap.mmap:
        descriptor, prefix = self._report_to
        packages = [module for name, module in sys.modules.copy().items() if _is_our_package(name)]
        ours = [folder for package in packages for folder in package.__path__]
        with tempfile.TemporaryFile() as file:
            file.truncate(watchdog.BOARD.size)
            arguments = [str(os.getpid()), str(file.fileno()), prefix, *LIBRARY_FOLDERS, *ours]
            self._process = subprocess.Popen(
                [sys.executable, "-I", "-S", watchdog.__file__, *arguments],
                stdin=subprocess.PIPE,
                stdout=descriptor,
                pass_fds=[file.fileno()],
                start_new_session=True,  # Ctrl-C is not for it. It ends when its input does.
            )
            assert self._process.stdin
            faulthandler.register(signal.SIGUSR1, self._process.stdin, all_threads=False)
            return mmap.mmap(file.fileno(), watchdog.BOARD.size)


def _is_our_package(name: str) -> bool:
    return (
        name.count(".") == 1
        and name.startswith("thetacheck.")
        and hasattr(sys.modules[name], "__path__")
    )


class _Guard:
    """Signals belong to a process, so there is one of these."""

    def __init__(self) -> None:
        self._seconds: float | None = None  # of a call, while there are limits
        self._is_in_a_call = False
        self._watchdog: _Watchdog | None = None

    @contextmanager
    def limits(self) -> Iterator[None]:
        """Calls have their limit meanwhile, unless the program has set an alarm of its own."""
        is_free = hasattr(signal, "setitimer") and signal.getitimer(signal.ITIMER_REAL)[0] == 0
        if self._seconds is not None or not is_free or not _is_main_thread():
            yield
            return
        self._seconds = call_seconds()
        before = signal.signal(signal.SIGALRM, _ring)
        try:
            yield
        finally:
            self._seconds = None
            signal.signal(signal.SIGALRM, before)

    @contextmanager
    def limits_with_a_watchdog(self, descriptor: int, prefix: str) -> Iterator[None]:
        """For a process of our own. The watchdog writes the prefix and its message there."""
        self._watchdog = watching = _Watchdog(descriptor, prefix)
        try:
            with self.limits():
                yield
        finally:
            self._watchdog = None
            watching.stop()

    def call(self, call: Callable[[], T], times: int = 1) -> T:
        """It may take so many times the limit, and covers those within it. Raises StillRunning."""
        if self._seconds is None or self._is_in_a_call or not _is_main_thread():
            return call()
        seconds = times * self._seconds
        try:
            try:
                self._set_limit(seconds)
                return call()
            finally:
                self._set_limit(0)
        except _Alarm as alarm:
            self._set_limit(0)  # it may have rung again in the line above
            where = users_line(reversed(list(traceback.walk_tb(alarm.__traceback__))))
            raise StillRunning(seconds, where) from None

    def _set_limit(self, seconds: float) -> None:
        if self._watchdog is not None:
            self._watchdog.post(seconds)
        signal.setitimer(signal.ITIMER_REAL, seconds, _REPEAT_SECONDS)
        self._is_in_a_call = seconds > 0


def _is_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


GUARD = _Guard()
