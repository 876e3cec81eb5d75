"""Edges as a matrix for SciPy's graph routines."""

from typing import Any

import numpy as np

from .lattice import Array


def sparse_matrix(n: int, rows: Array, columns: Array, weights: Array) -> Any:
    """An n × n `scipy.sparse.csr_array`. Before SciPy 1.15, csgraph takes only int32 indices."""
    from scipy.sparse import coo_array

    indices = rows.astype(np.int32), columns.astype(np.int32)
    return coo_array((weights, indices), shape=(n, n)).tocsr()
