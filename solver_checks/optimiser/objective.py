"""An instance under optimisation, and what it scores."""

from dataclasses import dataclass

import numpy as np

from ...core.graph import Graph
from ...core.network import Router, route
from ...core.routers import theta_routing
from ...fast.compiling import Array
from ...properties.inputs.shapes import Pair
from . import float_graphs as sketches

GRID = 2.0**48  # coordinates are of order 1, and become integers on this grid


@dataclass(frozen=True, eq=False)
class Candidate:
    points: Array
    source: int
    target: int
    walk: list[int]  # empty if the message is not delivered
    score: float


def integers(points: Array) -> list[Pair]:
    return [(round(x), round(y)) for x, y in (points * GRID).tolist()]


@dataclass
class Objective:
    """A router's routing ratio, or with no router the stretch."""

    k: int
    ordered: bool
    router: Router | None
    tried: int = 0
    undelivered: int = 0

    def __call__(self, points: Array, source: int, target: int) -> Candidate:
        _, rival, joined = sketches.closest_in_cones(points, self.k, self.ordered)
        if self.router is None:
            walk = sketches.shortest_walk(points, joined, source, target)
        elif self.router is theta_routing and not self.ordered:
            walk = sketches.theta_walk(rival, joined, source, target)
        else:
            walk = self._routed(self.router, points, joined, source, target)
        self.tried += 1
        self.undelivered += not len(walk)
        return Candidate(points, source, target, walk.tolist(), sketches.ratio(points, walk))

    def _routed(self, router: Router, points: Array, joined: Array, s: int, t: int) -> Array:
        exact = tuple(integers(points))
        if len(set(exact)) < len(exact):
            return np.array([s])
        edges = tuple((u, v) for u, v in np.argwhere(joined).tolist() if u < v)
        run = route(Graph(self.k, exact, edges), router, s, t)
        return np.array(run.walk if run.delivered else (), np.int64)
