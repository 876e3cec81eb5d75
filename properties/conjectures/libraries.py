"""Which library a function or an object belongs to, and how it may round."""

import inspect
import sys
from functools import lru_cache, partial
from typing import Any

import numpy as np

from .places import is_users_class

# We can move the floats in their inputs, and see those in their results.
KNOWN = {"networkx", "numpy", "scipy"}

# These of NumPy's only store, order or count, though the processor may say that they round.
_STORING = {"arange", "array", "asarray", "astype"}
_ORDERING = {"argpartition", "argsort", "lexsort", "partition", "sort"}
_OF_SETS = {"intersect1d", "isin", "setdiff1d", "union1d", "unique"}
_EXACT_INSIDE = _STORING | _ORDERING | _OF_SETS
_OF_NARROW_FLOATS = {"ctypes", "struct"}
# Each of their results rounds but once, and to double precision.
_SEEN_THROUGH = (sys.stdlib_module_names - _OF_NARROW_FLOATS) | {"thetacheck"}


def module_of(function: Any) -> str:
    """The part of `heapq` that is written in C counts as `heapq`."""
    owner = type(getattr(function, "__self__", function))
    return str(getattr(function, "__module__", None) or owner.__module__).lstrip("_")


def name_of(function: Any) -> str:
    return getattr(function, "__name__", type(function).__name__)


def without_partial(function: Any) -> Any:
    """The function that a `partial` calls, or else the value itself."""
    return function.func if type(function) is partial else function


def is_elementary(function: Any) -> bool:
    """Such a function may round where the processor does not say so."""
    return isinstance(function, np.ufunc) or module_of(function) in ("math", "cmath")


def library_of(function: Any) -> str | None:
    """None unless a call of it may hide many roundings."""
    library = module_of(function).partition(".")[0]
    if library in _SEEN_THROUGH or is_elementary(function):
        return None
    if library == np.__name__ and name_of(function) in _EXACT_INSIDE:
        return None
    is_users = is_users_class(function if isinstance(function, type) else type(function))
    return None if is_users else library


@lru_cache(maxsize=1024)
def library_of_objects(kind: type) -> str | None:
    """None unless their operators and attributes may hide many roundings."""
    library = library_of(kind)
    return None if library == np.__name__ else library


def has_a_tolerance(function: Any) -> bool:
    """As `pagerank` and `minimize` do, whose errors are far above those of rounding."""
    code = getattr(inspect.unwrap(function), "__code__", None)
    parameters = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount] if code else ()
    return any(name.endswith("tol") or name.startswith("eps") for name in parameters)
