"""Linear forms in the coordinates, as rows with the columns x₀, y₀, x₁, y₁, …."""

from itertools import pairwise

import numpy as np

from ...arrays.lattice import Array


def length_gradient(points: Array, walk: list[int]) -> Array:
    """The gradient of the walk's length. Its product with the coordinates is that length."""
    gradient = np.zeros_like(points)
    for u, v in pairwise(walk):
        hop = points[v] - points[u]
        direction = hop / np.hypot(*hop)
        gradient[v] += direction
        gradient[u] -= direction
    return gradient.ravel()
