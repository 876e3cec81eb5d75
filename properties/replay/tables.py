"""Witnesses that a family of graphs has a routing table, or has none."""

from collections.abc import Hashable
from dataclasses import dataclass
from itertools import permutations

from ...core.errors import InputError
from ...core.network import Hop, Memory, route
from ...core.view import Vertex, View
from ..checkers.memoryless import situation, some_table_delivers
from .kind import Rebuilt, require, witness_kind


@witness_kind("no-table", any_cones=True)
def no_table(rebuilt: Rebuilt) -> str:
    from_other_sources = [
        (graph, vertex, target)
        for graph, source, target in rebuilt.messages
        for vertex in range(graph.n)
        if vertex != source
    ]
    delivered = some_table_delivers([*rebuilt.messages, *from_other_sources], rebuilt.h)
    require(not delivered, "some table delivers from every vertex to the targets")
    return f"no memoryless {rebuilt.h}-local table delivers on these {len(rebuilt.graphs)} graphs"


@dataclass(frozen=True)
class _TableRouter:
    next_hops: dict[Hashable, int]
    locality: int

    def __call__(self, view: View, target: Vertex, memory: Memory) -> Hop:
        return self.next_hops.get((view, target)), ()


def _router_of_rows(rebuilt: Rebuilt) -> _TableRouter:
    graphs = rebuilt.graphs
    next_hops: dict[Hashable, int] = {}
    for row in rebuilt.witness.table or ():
        if row.graph >= len(graphs) or max(row.at, row.target) >= graphs[row.graph].n:
            raise InputError(f"a row of the table names no vertex: {row}")
        known = situation(graphs[row.graph], row.at, row.target, rebuilt.h)
        first_answer = next_hops.setdefault(known, row.next)
        require(first_answer == row.next, "two rows share a view and disagree")
    return _TableRouter(next_hops, rebuilt.h)


@witness_kind("routing-table", any_cones=True)
def routing_table(rebuilt: Rebuilt) -> str:
    router = _router_of_rows(rebuilt)
    for number, graph in enumerate(rebuilt.graphs):
        for source, target in permutations(range(graph.n), 2):
            delivered = route(graph, router, source, target).delivered
            require(delivered, f"graph {number}: no delivery from {source} to {target}")
    return f"the table delivers every message on all {len(rebuilt.graphs)} graphs"
