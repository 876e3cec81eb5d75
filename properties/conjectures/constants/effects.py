"""Keeping a rehearsal from doing again what the user's code did to the world."""

import os
import random
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from contextvars import ContextVar
from functools import cache
from io import StringIO
from typing import Any

import numpy as np

from ..libraries import module_of, name_of

_OF_NUMBERS = "cmath decimal fractions math mpmath networkx numbers numpy scipy statistics sympy"
_OF_TABLES = "bisect builtins collections copy heapq itertools random re"
_OF_FILES = "csv genericpath io json ntpath pathlib posixpath thetacheck.files"
_OF_DEFINITIONS = "abc dataclasses enum functools operator types typing"
_OURS = "thetacheck.core thetacheck.properties.conjectures thetacheck.routers"
_MODULES = f"{_OF_NUMBERS} {_OF_TABLES} {_OF_FILES} {_OF_DEFINITIONS} {_OURS}".split()
_MAY_BE_CALLED = tuple(f"{module}." for module in _MODULES)
_DRAWS = "networkx.drawing."
_SHARED_GENERATORS = [vars(module)["random"].__self__ for module in (random, np.random)]
_EVENTS_WITH_EFFECTS = "builtins.input", "os.", "shutil.", "socket.", "sqlite3.", "subprocess."
_EVENTS_THAT_LOOK = "os.listdir", "os.scandir"
_WRITING = os.O_WRONLY | os.O_RDWR | os.O_CREAT

_is_rehearsing = ContextVar("is_rehearsing", default=False)


class Refused(PermissionError):
    """A rehearsal does not do this."""


def require_no_effect(function: Any) -> None:
    """Before a call of a library's function. Raises Refused unless the library only computes."""
    module = f"{module_of(function)}."
    is_shared = any(getattr(function, "__self__", None) is each for each in _SHARED_GENERATORS)
    if is_shared or not module.startswith(_MAY_BE_CALLED) or module.startswith(_DRAWS):
        raise Refused(f"it calls {name_of(function)}")
    _start_auditing()


@cache
def _start_auditing() -> None:
    """Those libraries can write files too. A hook cannot be removed, so it is added late."""
    sys.addaudithook(_on_event)


def _on_event(event: str, arguments: tuple[Any, ...]) -> None:
    if not _is_rehearsing.get():
        return
    if event == "open" and arguments[2] & _WRITING:
        raise Refused("it writes a file")
    if event.startswith(_EVENTS_WITH_EFFECTS) and event not in _EVENTS_THAT_LOOK:
        raise Refused(f"it calls {event}")


@contextmanager
def without_effects() -> Iterator[None]:
    token = _is_rehearsing.set(True)
    try:
        with redirect_stdout(StringIO()), redirect_stderr(StringIO()):
            yield
    finally:
        _is_rehearsing.reset(token)
