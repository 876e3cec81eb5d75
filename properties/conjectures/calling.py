"""One call of a conjecture: its truth value, or where and how it went wrong."""

import reprlib
import sys
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from types import FrameType
from typing import Any, TypeVar

import numpy as np

from ...core.errors import ThetaCheckError
from ..user_code.guard import GUARD, StillRunning
from .declaring import Function
from .graph import ConjectureGraph, reading_of
from .places import place, users_line
from .reading import answered_by

T = TypeVar("T")

_POINTS_FOR_A_CALL = 500  # a larger set has that time for each so many points
_NUMPY_NEEDS_FLOATS = (
    ". NumPy needs floats here: write float(x), or np.array(…, dtype=float). "
    "Sums and products written out stay exact"
)
_INTEGERS_ARE_SHORT = (
    ". A coordinate may be too large for NumPy's integers: keep Python's, as with dtype=object"
)


class Misbehaved(ThetaCheckError):
    """The function gave no truth value. The message says what it did, and at which line."""


class NeverReturned(Misbehaved):
    """It was still running when its time was up."""


def _place_of(error: BaseException, function: Function) -> str:
    frames = reversed(list(traceback.walk_tb(error.__traceback__)))
    code = function.__code__
    return users_line(frames) or place(code.co_filename, code.co_firstlineno)


def _advice(error: BaseException) -> str:
    """For NumPy's refusals of exact or large numbers, whose wording names no way out."""
    if isinstance(error, OverflowError) and "convert to C" in str(error):
        return _INTEGERS_ARE_SHORT
    signs = "ufunc", "dtype('O')", "object arrays", "type object"
    is_refusal = isinstance(error, TypeError) and any(sign in str(error) for sign in signs)
    return _NUMPY_NEEDS_FLOATS if is_refusal else ""


class Caller:
    """Calls functions, within a time limit where signals allow one. Get it from `calling`."""

    def truth(
        self, function: Function, graph: ConjectureGraph, vertices: Sequence[Any], patience: int = 1
    ) -> bool:
        """Its time limit is multiplied by `patience`. Raises Misbehaved."""
        reading = reading_of(graph)
        times = patience * max(1, reading.size // _POINTS_FOR_A_CALL)
        with answered_by(reading):
            value = self.guarded(partial(function, graph, *vertices), function, times)
        if not isinstance(value, bool | np.bool_):
            raise NoTruthValue(value)
        return bool(value)

    def guarded(self, call: Callable[[], T], function: Function, times: int = 1) -> T:
        """The value of a call that runs the user's code. Raises Misbehaved."""
        try:
            return GUARD.call(call, times)
        except StillRunning as error:
            raise NeverReturned(f"it {error}") from None
        except (MemoryError, Misbehaved):  # a kind's rule has said what it did
            raise
        except (Exception, SystemExit) as error:
            first_line = str(error).strip().partition("\n")[0]
            raised = f"{type(error).__name__}: {first_line}".removesuffix(": ")
            where = _place_of(error, function)
            raise Misbehaved(f"it raised {raised} ({where}){_advice(error)}") from None

    def explained_truth(
        self, function: Function, graph: ConjectureGraph, vertices: Sequence[Any]
    ) -> bool:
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
            with answered_by(reading_of(graph)):
                shown = reprlib.repr(error.value)
            if shown in ("True", "False"):  # as SymPy's truth values are
                shown = f"a {type(error.value).__name__}, which needs bool(…) round it"
            raise Misbehaved(f"it returned {shown}, and not True or False ({where})") from None
        finally:
            sys.setprofile(before)


class NoTruthValue(Misbehaved):
    def __init__(self, value: object) -> None:
        super().__init__("it returned something other than True or False")
        self.value = value


@contextmanager
def calling() -> Iterator[Caller]:
    with GUARD.limits():
        yield Caller()
