"""What is known of one graph of a witness, and what is made of it."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ...arrays.lattice import Array
from ...core.graph import Edge, Graph
from ...files.witness import Witness
from ..scene import Scene


class Subject(NamedTuple):
    witness: Witness
    graph: Graph
    source: int
    target: int
    walk: Sequence[int]  # empty if no router is known


class Reason(NamedTuple):
    scene: Scene
    sentence: str = ""


def rows_of(edges: Iterable[Edge]) -> Array:
    """Sorted, so that a set is drawn the same every time."""
    return np.array(sorted(edges), np.int64).reshape(-1, 2)
