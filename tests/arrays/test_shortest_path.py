import numpy as np
import pytest

from thetacheck.arrays.sparse import shortest_path, sparse_matrix


@pytest.mark.parametrize(
    ("source", "target", "path"),
    [(1, 3, [1, 0, 2, 3]), (3, 0, [3, 2, 0]), (2, 2, [2]), (1, 4, [1])],
)
def test_a_shortest_path_is_by_length_and_ignores_direction(source, target, path):
    """The edge from 1 to 3 is longer than the way round, and vertex 4 has no edge."""
    rows, columns = np.array([0, 0, 2, 1]), np.array([1, 2, 3, 3])
    matrix = sparse_matrix(5, rows, columns, np.array([1.0, 1.0, 1.0, 4.0]))
    assert shortest_path(matrix, source, target) == path
