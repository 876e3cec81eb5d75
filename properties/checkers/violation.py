"""What a checker reports."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...arrays.lattice import Array


@dataclass(frozen=True)
class Violation:
    message: str
    vertices: tuple[int, ...] = ()


def pairs(edges: Any) -> Array:
    """Any collection of undirected edges as an m × 2 array, the earlier end first."""
    array = np.asarray(edges if isinstance(edges, np.ndarray) else list(edges)).reshape(-1, 2)
    if not len(array):
        return array.astype(np.int64)
    if (array[:, 0] <= array[:, 1]).all():
        return array
    return np.column_stack([np.minimum(*array.T), np.maximum(*array.T)])


def codes(us: Array, vs: Array) -> Array:
    packed = us.astype(np.int64)
    packed <<= 32
    packed |= vs
    return packed


def missing_from(edges: Any, wanted: Any) -> Array:
    """The positions of the `wanted` pairs that are not among `edges`."""
    have, need = codes(*pairs(edges).T), codes(*pairs(wanted).T)
    if (have[1:] < have[:-1]).any():
        have.sort()
    if not len(have):
        return np.arange(len(need))
    order = np.argsort(need)  # searching in order stays in the cache
    found = have[np.minimum(np.searchsorted(have, need[order]), len(have) - 1)]
    return np.sort(order[found != need[order]])
