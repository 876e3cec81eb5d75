"""Edges as a matrix for SciPy's graph routines."""

from typing import Any

import numpy as np

from .lattice import Array


def sparse_matrix(n: int, rows: Array, columns: Array, weights: Array) -> Any:
    """An n × n `scipy.sparse.csr_array`. Before SciPy 1.15, csgraph takes only int32 indices."""
    from scipy.sparse import coo_array

    indices = rows.astype(np.int32), columns.astype(np.int32)
    return coo_array((weights, indices), shape=(n, n)).tocsr()


def shortest_path(matrix: Any, source: int, target: int) -> list[int]:
    """Its vertices, taking the matrix as undirected. Only the source, if no path exists."""
    from scipy.sparse.csgraph import dijkstra

    _, towards_target = dijkstra(matrix, directed=False, indices=target, return_predecessors=True)
    path = [source]
    while towards_target[path[-1]] >= 0:
        path.append(int(towards_target[path[-1]]))
    return path
