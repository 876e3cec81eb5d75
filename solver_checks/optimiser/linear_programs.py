"""Moving all points at once while the graph stays the same.

With every cone and every closest vertex fixed, the coordinates range over a polyhedron. A
walk's length is convex, so linear programs on its tangent climb to a vertex of it.
"""

import math
from itertools import pairwise

import numpy as np
from scipy.optimize import linprog

from ...fast.compiling import Array
from . import float_graphs as sketches
from .objective import Candidate, Objective

_UNIT = 1e4  # the solver's tolerance is absolute, so the instance is blown up to this size


def _structure(points: Array, k: int, ordered: bool) -> Array:
    """Rows r with r · points > 0 for as long as the graph stays as it is."""
    cone, rival, _ = sketches.closest_in_cones(points, k, ordered)
    u, v = np.nonzero(rival >= 0)
    bisector, w = cone[u, v] * math.tau / k, rival[u, v]
    normal = math.pi / 2 - math.pi / k
    angle = np.concatenate([bisector - normal, bisector + normal, bisector[w != v]])
    ahead, behind = np.concatenate([v, v, v[w != v]]), np.concatenate([u, u, w[w != v]])
    rows, direction = np.zeros((len(angle), *points.shape)), np.c_[np.sin(angle), np.cos(angle)]
    rows[np.arange(len(angle)), ahead], rows[np.arange(len(angle)), behind] = direction, -direction
    return rows.reshape(len(angle), -1)


def _tangent(points: Array, walk: list[int]) -> Array:
    slope = np.zeros_like(points)
    for u, v in pairwise(walk):
        unit = (points[v] - points[u]) / np.hypot(*(points[v] - points[u]))
        slope[v] += unit
        slope[u] -= unit
    return slope.ravel()


def tightened(best: Candidate, objective: Objective, rounds: int = 4) -> Candidate:
    """A candidate at least as good."""
    s, t, walks = best.source, best.target, [best.walk]
    rows = _structure(best.points, objective.k, objective.ordered)
    for _ in range(rounds):
        size = np.hypot(*(best.points[s] - best.points[t]))
        points = (best.points - best.points[t]) / size
        gains = -np.array([_tangent(points, walk) for walk in walks])
        limits = [(c - _UNIT, c + _UNIT) for c in (_UNIT * points).ravel().tolist()]
        limits[2 * t : 2 * t + 2] = [(0, 0)] * 2
        solved = linprog(  # the last variable is the length of the shortest of the walks
            np.r_[np.zeros(points.size), -1],
            np.block([[-rows, np.zeros((len(rows), 1))], [gains, np.ones((len(gains), 1))]]),
            np.zeros(len(rows) + len(gains)),
            [np.r_[_tangent(points, [s, t]), 0]],
            [_UNIT],
            [*limits, (None, None)],
        )
        if solved.x is None:
            break
        before, fresh = best.score, False
        for share in 0.99, 0.5:  # short of the vertex, so that every inequality stays strict
            moved = points + share * (solved.x[:-1].reshape(-1, 2) / _UNIT - points)
            tried = objective(moved * size, s, t)
            if fresh := tried.score > 0 and tried.walk not in walks:
                walks.append(tried.walk)
            if tried.score > best.score:
                best = tried
                break
        if best.score < before + 1e-4 and not fresh:
            break
    return best
