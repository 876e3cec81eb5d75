"""What an instance scores, on a graph that is built in floats."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ...arrays.graph_kinds import THETA, GraphKind
from ...arrays.lattice import Array
from ...core.graph import Graph
from ...core.network import Memory, Outcome, Router, route
from ...core.routers import theta_routing
from ...properties.user_code.routers import RouterCrash
from .float_graphs import closest_in_cones, shortest_walk, theta_walk, walk_ratio
from .proposals import Candidate, Proposal, on_grid


@dataclass
class Objective:
    """A router's routing ratio, or with no router the stretch. It counts what it scores."""

    k: int
    kind: GraphKind
    router: Router | None
    tried: int = 0
    cut_off: int = 0  # walks that reached the hop limit, and might have arrived later
    failures: list[Proposal] = field(default_factory=list)  # not delivered, and not yet looked at

    @cached_property
    def makes_edges(self) -> Array:
        """For each cone, whether it does."""
        return np.array([self.kind.makes_edges_in(cone) for cone in range(self.k)])

    @property
    def is_compiled(self) -> bool:
        """Whether a walk costs about a hundredth of what a router in Python does."""
        is_theta_routing = self.router is theta_routing and self.kind is THETA
        return is_theta_routing or (self.router is None and self.kind.is_built_in)

    def tables(self, points: Array) -> tuple[Array, Array, Array]:
        """Those of `closest_in_cones`, for this graph."""
        kind = self.kind
        cone, closest, joined = closest_in_cones(
            points, self.makes_edges, kind.is_ordered, kind.by_distance
        )
        if not kind.is_built_in:
            joined = self._joined_by_the_rule(points)
        return cone, closest, joined

    def _joined_by_the_rule(self, points: Array) -> Array:
        joined = np.zeros((len(points), len(points)), bool)
        whole = on_grid(points)
        if len(set(whole)) == len(whole):
            for u, v in self.kind.reference_graph(whole, self.k).edges:
                joined[u, v] = joined[v, u] = True
        return joined

    def evaluate(self, proposal: Proposal) -> Candidate:
        """Build the proposal's graph, send its message, and score the walk."""
        points, source, target = proposal.points, proposal.source, proposal.target
        _, closest, joined = self.tables(points)
        memories: tuple[Memory, ...] = ()
        self.tried += 1
        if self.router is None:
            walk = shortest_walk(points, joined, source, target)
        elif self.is_compiled:
            walk = theta_walk(closest, joined, source, target)
        else:
            walk, memories = self._reference_walk(self.router, proposal, joined)
        if len(walk) == 0 and self.router is not None:
            self.failures.append(proposal)
        return Candidate(points, source, target, walk.tolist(), walk_ratio(points, walk), memories)

    def _reference_walk(
        self, router: Router, proposal: Proposal, joined: Array
    ) -> tuple[Array, tuple[Memory, ...]]:
        """Of a router with no compiled form. A walk of no hops scores 0, and is no failure."""
        unusable = np.array([proposal.source]), ()
        failed = np.array([], np.int64), ()
        points = tuple(on_grid(proposal.points))
        if len(set(points)) < len(points):  # rounding merged two points
            return unusable
        ends = proposal.source, proposal.target
        if not self.kind.is_built_in and len(shortest_walk(proposal.points, joined, *ends)) < 2:
            return unusable  # there is no path, which is not the router's fault
        edges = tuple((u, v) for u, v in np.argwhere(joined).tolist() if u < v)
        try:
            run = route(Graph(self.k, points, edges), router, proposal.source, proposal.target)
        except RouterCrash:
            return failed
        if run.outcome is Outcome.HOP_LIMIT:
            self.cut_off += 1
            return unusable
        return (np.array(run.walk), run.memories) if run.delivered else failed
