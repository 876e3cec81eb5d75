"""Code of the user's that runs as it was written, in a run that should be watched.

No list of the ways to reach a function is complete: a `defaultdict` calls one, and so does
`contextmanager`. So Python is asked to report every call.
"""

import dis
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from types import CellType, CodeType, FrameType, FunctionType, ModuleType
from typing import Any

from .copying import WATCHER, names_in
from .declaring import Function
from .doubts import Cause
from .libraries import KNOWN, module_of
from .places import is_users
from .reading import current_arithmetic
from .rounding import Rounding

_OF_FLOATS = {"cmath", "float", "math", "statistics", *KNOWN}


@contextmanager
def noting_strays(
    rounding: Rounding, on_constant: Callable[[Function, str, Any], None]
) -> Iterator[None]:
    """Each is doubted if it may round, and the constants that it reads are passed on."""
    seen: set[int] = set()  # the ids of code

    def on_call(frame: FrameType, event: str, argument: object) -> None:
        if id(frame.f_code) not in seen:
            seen.add(id(frame.f_code))
            if WATCHER not in frame.f_globals and is_users(frame):
                note(frame.f_code, frame.f_globals)

    def note(code: CodeType, names: dict[str, Any]) -> None:
        if current_arithmetic().rounding is not rounding:
            seen.discard(id(code))
            return  # it is a kind's rule, which has a watched run of its own
        read = sorted((names_in(code) - set(code.co_freevars)) & names.keys())
        if _may_round(code) or any(_is_of_floats(names[name]) for name in read):
            operation = f"a rounding in {code.co_qualname}, whose floats cannot be watched"
            rounding.doubts(operation, Cause.UNWATCHED)
        reader = FunctionType(code, names, closure=tuple(CellType() for _ in code.co_freevars))
        for name in read:
            on_constant(reader, name, names[name])

    before = sys.gettrace()
    sys.settrace(on_call)
    try:
        yield
    finally:
        sys.settrace(before)


@lru_cache(maxsize=256)
def _may_round(code: CodeType) -> bool:
    divides = any(each.argrepr in ("/", "/=") for each in dis.get_instructions(code))
    has_floats = any(isinstance(each, float) for each in code.co_consts)
    return divides or has_floats or not _OF_FLOATS.isdisjoint(code.co_names)


def _is_of_floats(value: object) -> bool:
    """As `pi` and `sin` are, once they have been imported."""
    if isinstance(value, float):
        return True
    module = value.__name__ if isinstance(value, ModuleType) else module_of(value)
    return module.partition(".")[0] in _OF_FLOATS
