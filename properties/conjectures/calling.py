"""One call of a conjecture: its truth value, or where and how it went wrong."""

import ast
import linecache
import reprlib
import signal
import sys
import sysconfig
import threading
import traceback
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from types import FrameType
from typing import Any, NoReturn

import numpy as np

from ...core.errors import ThetaCheckError
from .declaring import Function

CALL_SECONDS = 5
_LIBRARY_FOLDERS = tuple(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib"))
_REPEAT_SECONDS = 0.1  # of the alarm, in case the function catches it


class Misbehaved(ThetaCheckError):
    """The function gave no truth value. The message says what it did, and at which line."""


class NeverReturned(Misbehaved):
    """It was still running after `CALL_SECONDS`."""


class _Alarm(BaseException):
    """It passes through the function's `except Exception`."""


def is_users(frame: FrameType) -> bool:
    """Whether the frame's code is neither ours nor a library's."""
    is_ours = str(frame.f_globals.get("__name__")).startswith("thetacheck.")
    return not is_ours and not frame.f_code.co_filename.startswith((*_LIBRARY_FOLDERS, "<frozen"))


def users_line(frames: Iterable[tuple[FrameType, int]]) -> str | None:
    """The place of the first frame that is the user's."""
    places = (place(frame.f_code.co_filename, line) for frame, line in frames if is_users(frame))
    return next(places, None)


def place(file: str, line: int) -> str:
    return f"{Path(file).name}, line {line}"


def _place_of(error: BaseException, function: Function) -> str:
    frames = reversed(list(traceback.walk_tb(error.__traceback__)))
    code = function.__code__
    return users_line(frames) or place(code.co_filename, code.co_firstlineno)


def syntax_of(file: str) -> ast.Module:
    """The source of a file or of a notebook's cell. It is empty if Python does not have it."""
    with suppress(SyntaxError, ValueError):
        return ast.parse("".join(linecache.getlines(file)))
    return ast.Module([], [])


def _ring(number: int, frame: FrameType | None) -> NoReturn:
    raise _Alarm


class Caller:
    """Calls functions, within a time limit where signals allow one. Get it from `calling`."""

    def __init__(self, *, has_alarm: bool) -> None:
        self._has_alarm = has_alarm

    def truth(self, function: Function, graph: Any, vertices: Sequence[Any]) -> bool:
        """Raises Misbehaved."""
        try:
            try:
                self._set_alarm(CALL_SECONDS)
                value = function(graph, *vertices)
            finally:
                self._set_alarm(0)
        except _Alarm as alarm:
            where = _place_of(alarm, function)
            raise NeverReturned(f"it was still running after {CALL_SECONDS} s ({where})") from None
        except MemoryError:
            raise
        except (Exception, SystemExit) as error:
            raised = f"{type(error).__name__}: {error}".removesuffix(": ")
            raise Misbehaved(f"it raised {raised} ({_place_of(error, function)})") from None
        if not isinstance(value, bool | np.bool_):
            raise NoTruthValue(value)
        return bool(value)

    def _set_alarm(self, seconds: float) -> None:
        if self._has_alarm:
            signal.setitimer(signal.ITIMER_REAL, seconds, _REPEAT_SECONDS)

    def explained_truth(self, function: Function, graph: Any, vertices: Sequence[Any]) -> bool:
        """The same but slower, since it also finds the line that returns a wrong kind of value."""
        code = function.__code__
        returned_at = code.co_firstlineno

        def watch(frame: FrameType, event: str, value: object) -> None:
            nonlocal returned_at
            if event == "return" and frame.f_code is code:
                returned_at = frame.f_lineno

        before = sys.getprofile()
        sys.setprofile(watch)
        try:
            return self.truth(function, graph, vertices)
        except NoTruthValue as error:
            where = place(code.co_filename, returned_at)
            shown = reprlib.repr(error.value)
            raise Misbehaved(f"it returned {shown}, and not True or False ({where})") from None
        finally:
            sys.setprofile(before)


class NoTruthValue(Misbehaved):
    def __init__(self, value: object) -> None:
        super().__init__("it returned something other than True or False")
        self.value = value


@contextmanager
def calling() -> Iterator[Caller]:
    """An alarm that the program has set itself is left alone, and then calls have no limit."""
    is_main_thread = threading.current_thread() is threading.main_thread()
    has_timer = hasattr(signal, "setitimer")
    if not (is_main_thread and has_timer and signal.getitimer(signal.ITIMER_REAL)[0] == 0):
        yield Caller(has_alarm=False)
        return
    before = signal.signal(signal.SIGALRM, _ring)
    try:
        yield Caller(has_alarm=True)
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)
