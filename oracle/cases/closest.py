"""A graph's edges from doubles, where their rounding error cannot have changed a decision.

The reference is slow on hundreds of points, and the fast engine must first be compiled.
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from ...arrays.edge_arrays import distinct_edges
from ...arrays.float_geometry import picks_unless_in_doubt, sight
from ...arrays.lattice import Array
from ...properties.inputs.shapes import Pair, largest_coordinate
from ..protocol import INTEGER_LIMIT

# As a share of a distance. Differences are exact, and what follows loses under 10⁻¹⁴.
_ERROR_BOUND = 1e-11
_APEXES_AT_ONCE = 64  # so that the arrays stay in the processor's cache


def certain_edges(
    points: Sequence[Pair], k: int, turn: int, *, ordered: bool, by_distance: bool = False
) -> Array | None:
    """Sorted rows (u, v) with u < v, or None if a boundary or a tie is too near to tell.

    It is also None past the protocol's coordinates, which a stored witness may have. O(n²).
    """
    return _certain_edges(tuple((x, y) for x, y in points), k, turn, ordered, by_distance)


@lru_cache(maxsize=1)  # finding a case's tier builds the graph that its judge needs next
def _certain_edges(
    points: Sequence[Pair], k: int, turn: int, ordered: bool, by_distance: bool
) -> Array | None:
    if largest_coordinate(points) >= INTEGER_LIMIT:
        return None
    xy = np.array(points, np.int64)
    edges = []
    for start in range(0, len(xy), _APEXES_AT_ONCE):
        block = np.arange(start, min(len(xy), start + _APEXES_AT_ONCE))[:, None]
        everyone = np.arange(len(xy))
        rows, others = np.nonzero(everyone < block if ordered else everyone != block)
        apexes = start + rows
        seen = sight(xy[others] - xy[apexes], k, turn)
        error = _ERROR_BOUND * seen.distance
        picks = picks_unless_in_doubt(seen, rows, error, by_distance=by_distance)
        if len(picks.apexes_in_doubt) > 0:
            return None
        edges.append(np.column_stack([apexes[picks.pairs], others[picks.pairs]]))
    return distinct_edges(np.concatenate(edges))


def certain_parents(points: Sequence[Pair], k: int, turn: int, edges: Array) -> list[int]:
    """The parents in T of vertices 1 to n - 1, given the ordered graph's `certain_edges`.

    A vertex's parent is its lower neighbour in the cone that holds vertex 0.
    """
    xy = np.array(points, np.int64)
    lower, apexes = edges.T
    cone_of_lower = sight(xy[lower] - xy[apexes], k, turn).cone
    cone_of_root = sight(xy[0] - xy[apexes], k, turn).cone
    parents, children = edges[cone_of_lower == cone_of_root].T
    return parents[np.argsort(children)].tolist()
