"""Quick floating-point graphs and walks for the optimiser. Nothing here is evidence."""

import math

import numpy as np

from ...fast.compiling import Array, kernel


@kernel
def closest_in_cones(p: Array, k: int, ordered: bool) -> tuple[Array, Array, Array]:
    """(cone of v at u, closest vertex in that cone or −1, whether u and v are joined)."""
    n, theta = len(p), 2 * math.pi / k
    cone, rival = np.zeros((n, n), np.int64), np.full((n, n), -1)
    joined, best, depth = np.zeros((n, n), np.bool_), np.empty(k, np.int64), np.empty(k)
    sines, cosines = np.sin(np.arange(k) * theta), np.cos(np.arange(k) * theta)
    for u in range(n):
        for v in range(u):
            turns = math.atan2(p[v, 0] - p[u, 0], p[v, 1] - p[u, 1]) / theta + k + 0.5
            cone[u, v], cone[v, u] = int(turns) % k, int(turns + k / 2) % k
    for u in range(n):
        depth.fill(np.inf)
        for v in range(u if ordered else n):
            i = cone[u, v]
            d = (p[v, 0] - p[u, 0]) * sines[i] + (p[v, 1] - p[u, 1]) * cosines[i]
            if v != u and d < depth[i]:
                depth[i], best[i] = d, v
        for v in range(u if ordered else n):
            if v != u:
                rival[u, v] = w = best[cone[u, v]]
                joined[u, w] = joined[w, u] = True
    return cone, rival, joined


@kernel
def _distance(p: Array, u: int, v: int) -> float:
    return math.sqrt((p[u, 0] - p[v, 0]) ** 2 + (p[u, 1] - p[v, 1]) ** 2)


@kernel
def ratio(p: Array, walk: Array) -> float:
    """0 for no walk, or where two points are so close that floats cannot be trusted."""
    for u in range(len(p)):
        for v in range(u):
            if abs(p[u, 0] - p[v, 0]) + abs(p[u, 1] - p[v, 1]) < 1e-9:
                return 0.0
    length = 0.0
    for i in range(1, len(walk)):
        length += _distance(p, walk[i - 1], walk[i])
    return length / _distance(p, walk[0], walk[-1]) if length else 0.0


@kernel
def shortest_walk(p: Array, joined: Array, source: int, target: int) -> Array:
    n = len(p)
    far, toward, waiting = np.full(n, np.inf), np.full(n, -1), np.ones(n, np.bool_)
    far[target], u = 0.0, target
    while u >= 0 and u != source:
        waiting[u], nearest, least = False, -1, np.inf
        for v in range(n):
            if waiting[v]:
                if joined[u, v] and far[u] + _distance(p, u, v) < far[v]:
                    far[v], toward[v] = far[u] + _distance(p, u, v), u
                if far[v] < least:
                    nearest, least = v, far[v]
        u = nearest
    walk, hops = np.empty(n, np.int64), 0
    while u >= 0:
        walk[hops], u = u, toward[u]
        hops += 1
    return walk[:hops]


@kernel
def theta_walk(rival: Array, joined: Array, source: int, target: int) -> Array:
    """Θ-routing on a plain Θ-graph; empty if it loops."""
    walk, u = np.empty(len(rival), np.int64), source
    for hops in range(len(rival)):
        walk[hops] = u
        if u == target:
            return walk[: hops + 1]
        u = target if joined[u, target] else rival[u, target]
    return walk[:0]
