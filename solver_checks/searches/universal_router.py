"""One router with M states for all small graphs, which shows that no family of them defeats all.

The graphs are all those in which each vertex but the first has an earlier neighbour, so they
include the ordered Θ-graphs of every k. The router reads only the names in its view, with one
exception. If the view and the target have all n vertices, the coordinates give it the whole graph.
Then, as when the target is in view, it takes a shortest path, and keeps the target in view.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, islice, product

from ...core.graph import Edge
from ..encoding.state_tables import Move, OpenVertex, delivers, move_in
from ..solving import Obligation, Prover

MAX_VERTICES = 6  # there are 9,765 graphs of 6 vertices, and 615,195 of 7
_GRAPHS_ADDED_AT_ONCE = 20
_MOST_ROUNDS = 12  # for one target
_EFFORT = 5

Neighbours = Sequence[tuple[int, ...]]
OpenVertices = Mapping[int, OpenVertex]
Table = Mapping[tuple[OpenVertex, int], Move]


def one_router_serves_all(prover: Prover, n: int, h: int, states: int) -> bool:
    """Whether a router was found, and run from every source, on all graphs of up to n vertices."""
    return all(
        _has_table(prover, _distinct_graphs(n, h, target), states, f"target {target}, n={n} h={h}")
        for target in range(n)
    )


def _has_table(prover: Prover, graphs: Sequence[OpenVertices], states: int, name: str) -> bool:
    """Solve for a few graphs, run the table on all, and add some on which it fails."""
    vertices = {vertex for graph in graphs for vertex in graph.values()}
    facts = []
    for _ in range(_MOST_ROUNDS):
        obligation = Obligation(f"a table with {states} states for {name}", "QF_LRA", facts)
        model = prover.decide(obligation, effort=_EFFORT).model
        if model is None:
            return False
        table = {
            (vertex, state): move_in(model, vertex, state, states)
            for vertex, state in product(vertices, range(states))
        }
        failing = (number for number, graph in enumerate(graphs) if not _serves(table, graph))
        added = list(islice(failing, _GRAPHS_ADDED_AT_ONCE))
        if not added:
            return True
        facts += [delivers(number, graphs[number], states) for number in added]
    return False


def _serves(table: Table, graph: OpenVertices) -> bool:
    for source in graph:
        at, state = source, 0
        visited = set()
        while at in graph:
            if (at, state) in visited:
                return False
            visited.add((at, state))
            at, state = table[graph[at], state]
    return True


def _distinct_graphs(n: int, h: int, target: int) -> list[OpenVertices]:
    """The open vertices of each graph that has the target. Graphs that agree in them count once."""
    view_numbers: dict[tuple[int, frozenset[Edge]], int] = {}
    distinct = {}
    for size in range(target + 1, n + 1):
        for neighbours in connected_in_order(size):
            open_vertices = {}
            for u in range(size):
                seen, edges = _view(neighbours, u, h)
                if target not in seen and len(seen) + 1 < n:
                    number = view_numbers.setdefault((u, edges), len(view_numbers))
                    open_vertices[u] = OpenVertex(number, neighbours[u])
            distinct[tuple(open_vertices.items())] = open_vertices
    return list(distinct.values())


def connected_in_order(n: int) -> Iterator[Neighbours]:
    """Each graph on n vertices in which every vertex but the first has an earlier neighbour."""
    choices = [
        [lower for count in range(1, u + 1) for lower in combinations(range(u), count)]
        for u in range(1, n)
    ]
    for chosen in product(*choices):
        lower = [(), *chosen]
        yield [(*lower[u], *(v for v in range(n) if u in lower[v])) for u in range(n)]


def _view(neighbours: Neighbours, u: int, h: int) -> tuple[set[int], frozenset[Edge]]:
    """The vertices within h hops of u, and the edges on paths of up to h hops."""
    seen = {u}
    edges: set[Edge] = set()
    for _ in range(min(h, len(neighbours))):
        edges = {(min(v, w), max(v, w)) for v in seen for w in neighbours[v]}
        seen.update(*edges)
    return seen, frozenset(edges)
