"""How the kernels are compiled, cached and run."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import config
from platformdirs import user_cache_path

_MAX_THREADS = 8  # each thread has its own arrays

_numba_config: Any = config  # its settings are made at run time, where no type checker sees them

Function = TypeVar("Function", bound=Callable[..., Any])
Item = TypeVar("Item")
Result = TypeVar("Result")

# Inside a kernel, an int64 is what the annotations call `int`.
as_int64 = cast(Callable[[Any], int], np.int64)


def kernel(function: Function) -> Function:
    """Compile on first use, release the GIL, and cache in the user's cache folder."""
    users_choice = _numba_config.CACHE_DIR  # numba reads it only while decorating
    _numba_config.CACHE_DIR = users_choice or str(user_cache_path("thetacheck") / "numba")
    try:
        return cast(Function, numba.njit(cache=True, nogil=True)(function))
    except RuntimeError:  # no folder can be written, so compile in every process
        return cast(Function, numba.njit(nogil=True)(function))
    finally:
        _numba_config.CACHE_DIR = users_choice


def inlined(function: Function) -> Function:
    """A step of a kernel's hot loop. It is compiled into its caller, so the call costs nothing."""
    return cast(Function, numba.njit(inline="always")(function))


def thread_count() -> int:
    """NUMBA_NUM_THREADS, or else the cores on offer, up to a limit."""
    return max(1, min(_MAX_THREADS, _numba_config.NUMBA_NUM_THREADS))


def in_threads(job: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[Result]:
    """`map` on threads. The caller's thread only waits, so it sees Ctrl-C at once."""
    pool = ThreadPoolExecutor(thread_count())
    try:
        yield from pool.map(job, items)
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def run_in_threads(job: Callable[[Item], object], items: Iterable[Item]) -> None:
    """Run the job on every item for its effect, and wait for the last."""
    for _ in in_threads(job, items):
        pass
