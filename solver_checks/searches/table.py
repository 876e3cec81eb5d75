"""`search table`: does any memoryless routing table deliver on every graph of a family?"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import permutations, product
from typing import Any

import z3

from ...core.graph import Graph, ordered_theta_graph
from ...core.view import View, view_at
from ...files.witness import Instance, TableRow, Witness
from ...properties.replay import replay
from ..encoding.terms import Term, all_of, any_of, holds, implies
from ..solving import Disagreement, Obligation, Prover, Status
from .query import Answer, Query, Result


class _OutOfTime(Exception):
    pass


def _family(query: Query) -> Iterator[Graph]:
    cells = product(*map(range, query.grid or (3, 3)))
    for points in query.family or permutations(cells, query.n):
        yield ordered_theta_graph(points, query.k)


def _shortest_hops(view: View) -> dict[int, int]:
    """For each other vertex of the view, the first hop of a shortest path to it."""
    first = {v.id: v.id for v in view.neighbours}
    while fresh := {
        w: first[v]
        for edge in sorted(view.edges)
        for v, w in (edge, edge[::-1])
        if v in first and w not in first and w != view.at.id
    }:
        first |= fresh
    return first


class _Family:
    """A target in view is reached by a shortest path, which costs no table anything. The other
    entries are open. Entries for different targets never meet, so each target is one formula.
    """

    def __init__(self, prover: Prover, query: Query) -> None:
        self.prover, self.graphs = prover, list[Graph]()
        self.views: list[list[int]] = []  # the number of each vertex's view, in each graph
        self.direct: list[dict[int, int]] = []  # for each view
        numbers: dict[View, int] = {}
        for graph in _family(query):
            self._keep_time()
            self.graphs.append(graph)
            self.views.append([])
            for view in (view_at(graph, u, query.locality) for u in range(graph.n)):
                if view not in numbers:
                    numbers[view] = len(numbers)
                    self.direct.append(_shortest_hops(view))
                self.views[-1].append(numbers[view])

    def _keep_time(self) -> None:
        if self.prover.left <= 0:
            raise _OutOfTime

    def by_target(self, members: Sequence[int]) -> list[tuple[int, list[int]]]:
        groups = defaultdict[tuple[int, Hashable], list[int]](list)
        for g in members:
            for t, point in enumerate(self.graphs[g].points):
                groups[t, point].append(g)
        return [(key[0], group) for key, group in groups.items()]

    def open_vertices(self, g: int, t: int) -> list[int]:
        return [u for u, view in enumerate(self.views[g]) if u != t and t not in self.direct[view]]

    def hop(self, g: int, u: int, v: int) -> Term:
        return z3.Bool(f"hop_{self.views[g][u]}_{v}")

    def delivers(self, g: int, t: int) -> Term:
        """Each open vertex has a hop, and hops between open vertices lower a rank."""
        self._keep_time()
        opened, facts = self.open_vertices(g, t), []
        rank = {u: z3.Real(f"rank_{g}_{u}") for u in opened} if len(opened) > 1 else {}
        for u in opened:
            around = self.graphs[g].neighbours[u]
            facts.append(any_of(self.hop(g, u, v) for v in around))
            facts += (implies(self.hop(g, u, v), rank[v] < rank[u]) for v in around if v in rank)
        return all_of(facts)

    def solve(self, t: int, members: Sequence[int]) -> Any:
        """A model of a table for this target, or None if there is no such table."""
        name = f"a table for target {t} on {len(members)} graphs"
        facts = [self.delivers(g, t) for g in members]
        status, model = self.prover.decide(Obligation(name, "QF_LRA", facts))
        if status is Status.UNKNOWN:
            raise _OutOfTime
        return model

    def core(self, t: int, members: Sequence[int]) -> list[int]:
        solver, flags = z3.Solver(), {g: z3.Bool(f"graph_{g}") for g in members}
        solver.add([z3.Implies(flags[g], self.delivers(g, t)) for g in members])
        if self.prover.check(solver, *flags.values()) is not Status.UNSAT:
            raise _OutOfTime
        return sorted(int(str(flag).removeprefix("graph_")) for flag in solver.unsat_core())

    def minimal(self, t: int, members: list[int]) -> tuple[int, list[int]]:
        """A family that defeats every table, and does not once any one graph is left out."""
        members = self.core(t, members)
        for g in members:
            for other, group in self.by_target([m for m in members if m != g]):
                if len(group) > 1 and self.solve(other, group) is None:
                    return self.minimal(other, group)
        return t, members

    def rows(self, t: int, members: list[int], model: Any) -> Iterator[TableRow]:
        done: set[int] = set()
        for g in members:
            for u, view in enumerate(self.views[g]):
                if u != t and view not in done:
                    done.add(view)
                    allowed = (
                        v for v in self.graphs[g].neighbours[u] if holds(model, self.hop(g, u, v))
                    )
                    hop = self.direct[view].get(t)
                    yield TableRow(g, u, t, next(allowed) if hop is None else hop)

    def instance(self, g: int, t: int, peers: Sequence[int] = ()) -> Instance:
        """The source is a vertex whose view another graph has too, if there is one."""
        shared = {view for peer in peers if peer != g for view in self.views[peer]}
        source = next((u for u in self.open_vertices(g, t) if self.views[g][u] in shared), t)
        return Instance.of(self.graphs[g].points, source, t)


def _witness(prover: Prover, query: Query) -> Witness:
    family, rows = _Family(prover, query), list[TableRow]()
    common: dict[str, Any] = {"format": 1, "k": query.k, "locality": query.locality}
    everyone = range(len(family.graphs))
    for t, members in family.by_target(everyone):
        if (model := family.solve(t, members)) is None:
            t, members = family.minimal(t, members)
            graphs = [family.instance(g, t, members) for g in members]
            return Witness(claim="no-table", graphs=graphs, **common)
        rows += family.rows(t, members, model)
    graphs = [family.instance(g, 0) for g in everyone]
    return Witness(claim="routing-table", graphs=graphs, table=rows, **common)


def search_table(prover: Prover, query: Query) -> Answer:
    """`found` comes with a table, and `none` with a minimal family that defeats every table."""
    try:
        witness = _witness(prover, query)
    except _OutOfTime:
        return Answer(query=query, result=Result.UNKNOWN, detail="time ran out")
    if not (replayed := replay(witness)).ok:
        raise Disagreement(f"the solver's answer does not replay: {replayed.message}")
    result = Result.NONE if witness.table is None else Result.FOUND
    return Answer(query=query, result=result, detail=replayed.message, witness=witness)
