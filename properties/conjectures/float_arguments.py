"""What a library may make of the floats that it is given."""

import math
import zlib
from contextlib import suppress
from copy import deepcopy
from typing import Any

import numpy as np

from .float_values import numbers_in
from .reals import Real
from .rounding import MARGIN, Rounding, is_long, is_typed

_TINY = 1e-7  # NumPy and SciPy take 1e-8 for 0 in places
_NOISE = 1e-15  # what is left of a 0, as in cos(π/2)


def as_given(value: Any, rounding: Rounding) -> Any:
    """Where Python or a library works with 0.1, it does so with a float that is not a tenth."""
    if is_typed(value):
        return type(value)(rounding.rounded(float(value)))
    if type(value) is np.ndarray and value.dtype == float and any(map(is_typed, value.flat)):
        return np.reshape([as_given(item, rounding) for item in value.flat], value.shape)
    return value


def keeps_decimals(function: Any, given: tuple[Any, ...]) -> bool:
    """Whether a call works with 0.1 as a tenth, or only passes it on."""
    only_stores = isinstance(getattr(function, "__self__", None), list | dict)
    has_a_real = any(isinstance(each, Real) for each in given)
    return has_a_real or only_stores or function in (str, float, print)


def is_tiny(number: object) -> bool:
    return isinstance(number, float) and _NOISE < abs(number) < _TINY and is_long(number)


def is_a_denial(result: Any) -> bool:
    is_truth = isinstance(result, bool | np.bool_ | np.ndarray) and np.asarray(result).dtype == bool
    return is_truth and not np.all(result)


def may_be_refused(function: Any, given: tuple[Any, ...]) -> bool:
    """Whether the function refuses a singular matrix, and got one that is so within the margin."""
    with suppress(Exception):
        matrix = np.array(given[0], float)
        if not np.linalg.cond(matrix) < 1 / MARGIN:
            try:
                function(np.zeros_like(matrix), *given[1:])
            except np.linalg.LinAlgError:
                return True
    return False


def rests_on_a_negative_zero(function: Any, given: tuple[Any, ...]) -> bool:
    """The angle of (−1, −0.0) is −π. The function must change none of its arguments."""
    with suppress(Exception):
        if any(each == 0 and math.copysign(1, each) < 0 for each in numbers_in(given)):
            unsigned = [each + np.zeros_like(each)[()] for each in given]
            return not np.array_equal(function(*given), function(*unsigned), equal_nan=True)
    return False


def shaken(inputs: list[Any], seed: int, *, of_integers_too: bool) -> list[Any]:
    """In each input, all but the zeros move by up to the margin times the largest number.

    Equal arrays move alike, so that `cdist(points, points)` keeps its zeros.
    """

    def moved(value: Any) -> Any:
        if isinstance(value, float | Real):
            return float(moved([float(value)])[0])
        if hasattr(type(value), "tocsr"):  # it is one of SciPy's sparse matrices
            matrix = value.tocsr(copy=True)
            matrix.data = moved(matrix.data)
            return matrix
        if hasattr(type(value), "adjacency") and _float_labels(value):  # it is a graph of NetworkX
            graph = deepcopy(value)
            for labels, name in _float_labels(graph):
                labels[name] = moved(labels[name])
            return graph
        entries = _as_array(value)
        if entries is None or entries.dtype.kind not in ("iufc" if of_integers_too else "fc"):
            return value
        chance = np.random.default_rng([seed, zlib.crc32(entries.tobytes())])
        size = abs(entries[np.isfinite(entries)]).max(initial=0)
        return entries + (entries != 0) * MARGIN * size * chance.uniform(-1, 1, entries.shape)

    return [moved(each) for each in inputs]


def _float_labels(graph: Any) -> list[tuple[dict[str, Any], str]]:
    """The labels of an edge, with the name of one that is a float."""
    of_edges = (labels for *_, labels in graph.edges(data=True))
    return [(each, name) for each in of_edges for name in each if isinstance(each[name], float)]


def _as_array(value: Any) -> np.ndarray | None:
    if isinstance(value, np.ndarray | list | tuple):
        with suppress(ValueError, TypeError):
            entries = np.asarray(value)
            return entries.astype(float) if entries.dtype == object else entries
    return None
