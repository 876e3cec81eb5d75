"""Closing the gap of a comparison by linear programs, with the graph held fixed.

The gaps are measured by running the function, and so is their slope. So it does not matter how
the statement is spelt.
"""

from collections.abc import Callable, Mapping

import numpy as np

from ...arrays.graph_kinds import GraphKind
from ...arrays.lattice import Array
from ...hunting.optimiser.proposals import on_grid
from .probes import Key

Gaps = Callable[[Array], Mapping[Key, float]]  # of a run on these points, if it holds there

_ROUNDS = 10
_NUDGE = 1e-7  # of a point's distance to the nearest other
_LEAST_NUDGE = 1e-12  # the grid is 300 times as fine
_REACHES = 0.5, 0.1, 0.02  # how far a point may go in one round, as a share of its neighbourhood
_SHARE_OF_THE_WAY = 0.999  # short of the optimum, so that every inequality stays strict
_LEAST_GAIN = 0.01  # a share of the gap, for a round to earn another


def push(
    points: Array, key: Key, gaps_at: Gaps, kind: GraphKind, k: int, slack: float = 0
) -> float:
    """Call `gaps_at` on points that make this gap smaller and smaller. Gives the last gap.

    They stay away from a change of the graph by `slack`, which is a share of their width.
    """
    gaps = gaps_at(points)
    for _ in range(_ROUNDS):
        if key not in gaps:
            break
        better = _one_round(points, key, gaps, gaps_at, kind, k, slack)
        if better is None:
            break
        before = gaps[key]
        points, gaps = better
        if gaps[key] > (1 - _LEAST_GAIN) * before:
            break
    return gaps.get(key, 0.0)


def _one_round(
    points: Array,
    key: Key,
    gaps: Mapping[Key, float],
    gaps_at: Gaps,
    kind: GraphKind,
    k: int,
    slack: float,
) -> tuple[Array, Mapping[Key, float]] | None:
    from scipy.optimize import linprog

    from ...hunting.optimiser.conditions import same_graphs

    distances = np.hypot(*(points[:, None] - points).T)
    in_order = np.sort(distances, axis=1)
    keys = [key, *(other for other in gaps if other != key)]
    values = np.array([gaps[each] for each in keys])
    slopes = _slopes(points, keys, values, in_order[:, 1], gaps_at)
    same_graph = same_graphs(on_grid(points), [range(len(points))], k, kind).toarray()

    # The variables are the moves. The graph stays, and the other comparisons keep their results.
    rows = np.vstack([same_graph, slopes[1:]])
    to_a_change = same_graph @ points.ravel() - slack * distances.max()
    room = np.concatenate([np.maximum(to_a_change, 0), values[1:]])
    neighbourhood = np.repeat(np.median(in_order[:, 1:], axis=1), 2)
    for reach in _REACHES:
        units = reach * neighbourhood
        scale = abs(rows * units).max(axis=1, initial=0) + np.finfo(float).tiny
        solution = linprog(
            c=slopes[0] * units / (abs(slopes[0] * units).max() or 1),
            A_ub=-rows * units / scale[:, None],
            b_ub=np.minimum(room / scale, len(units)),
            bounds=(-1, 1),
        )
        if solution.x is None:
            return None
        moved = points + _SHARE_OF_THE_WAY * (solution.x * units).reshape(-1, 2)
        new_gaps = gaps_at(moved)
        if new_gaps.get(key, np.inf) < gaps[key]:
            return moved, new_gaps
    return None


def _slopes(points: Array, keys: list[Key], values: Array, nearest: Array, gaps_at: Gaps) -> Array:
    """Of each gap, by each coordinate. It is 0 where a nudge either way changes the run."""
    slopes = np.zeros((len(keys), points.size))
    for coordinate in range(points.size):
        size = max(_LEAST_NUDGE, _NUDGE * nearest[coordinate // 2])
        for nudge in size, -size:
            nudged = points.copy()
            nudged.flat[coordinate] += nudge
            gaps = gaps_at(nudged)
            if gaps.keys() == set(keys):
                slopes[:, coordinate] = ([gaps[each] for each in keys] - values) / nudge
                break
    return slopes
