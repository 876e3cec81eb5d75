"""Moving a witness's points, within the same graphs, until they are roomy and reach a ratio."""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array, vstack

from ...arrays.lattice import Array
from ...files.witness import Witness, kind_of
from ...properties.inputs.shapes import Pair
from ..measuring import Measured
from ..optimiser.conditions import Matrix, length_gradient, same_graphs
from ..optimiser.rounding import LongWalks, centre
from .shared_points import SharedPoints

Measure = Callable[[Witness], Measured | None]

_FINE = 2**16  # a linear program's solution is magnified by this, and then measured exactly
_MOST_PROGRAMS = 12
# |st| is bounded by its projections on the directions at these angles to st.
_FAN = (0, *(side * 0.004 * 1.6**step for step in range(11) for side in (1, -1)))


class Centre(NamedTuple):
    points: Array  # in floats, in a square with a corner at the origin
    conditions: Matrix  # for the same graphs and, near `points`, for the ratio
    measured: Measured  # on a fine grid


def conditions_of(shared: SharedPoints) -> Matrix:
    witness = shared.witness
    return same_graphs(shared.points, shared.members, witness.k, kind_of(witness))


def centres(start: Measured, least: Fraction, measure: Measure) -> Iterator[Centre]:
    """Places for the points of `start` with a ratio of at least `least`, and room to round.

    A length is replaced by its tangent, which is never more. Where a solution lets the message
    take a shorter walk, that walk must be long too, and the linear program is solved again.
    """
    shared = SharedPoints(start.witness)
    graphs = conditions_of(shared)
    walks = [shared.numbers(start.graph, start.walk)]
    ends = [walks[0][0], walks[0][-1]]
    ratio = float(least)
    points = np.array(shared.points, float)
    needed: list[Array] = []
    for _ in range(_MOST_PROGRAMS):
        needed += [ratio * _turned(length_gradient(points, ends), angle) for angle in _FAN]
        lengths = [length_gradient(points, walk) for walk in walks]
        solution = centre(graphs, LongWalks(lengths, needed))
        if solution is None:
            return
        found = measure(shared.witness_on(_on_fine_grid(solution)))
        if found is None:
            return
        points = solution
        walk = shared.numbers(found.graph, found.walk)
        if walk not in walks:
            walks.append(walk)
        if found.ratio >= least:
            yield Centre(points, _with_ratio(graphs, points, walks, ratio), found)


def as_it_stands(start: Measured, least: Fraction, side: float) -> Centre:
    """The points of `start`, only scaled, for where no linear program keeps the ratio."""
    shared = SharedPoints(start.witness)
    points = np.array(shared.points, float)
    points -= points.min(axis=0)
    points *= side / points.max()
    walks = [shared.numbers(start.graph, start.walk)]
    return Centre(points, _with_ratio(conditions_of(shared), points, walks, float(least)), start)


def _with_ratio(graphs: Matrix, points: Array, walks: list[list[int]], ratio: float) -> Matrix:
    if ratio <= 1:  # every walk is long enough
        return graphs
    needed = ratio * length_gradient(points, [walks[0][0], walks[0][-1]])
    long_enough = np.array([length_gradient(points, walk) - needed for walk in walks])
    return vstack([graphs, csr_array(long_enough)], format="csr")


def _on_fine_grid(solution: Array) -> list[Pair]:
    return [(round(_FINE * x), round(_FINE * y)) for x, y in solution.tolist()]


def _turned(row: Array, angle: float) -> Array:
    """The row with each point's pair of coefficients rotated."""
    cos, sin = math.cos(angle), math.sin(angle)
    return (row.reshape(-1, 2) @ [[cos, -sin], [sin, cos]]).ravel()
