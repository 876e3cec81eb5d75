"""What a search for a large ratio is asked."""

from typing import NamedTuple

from ..arrays.graph_kinds import ORDERED, GraphKind
from ..files.witness import Instance, Witness


class Question(NamedTuple):
    """A family's game if it has a locality, else the router's ratio, or with none the stretch."""

    k: int
    max_points: int
    kind: GraphKind = ORDERED
    router: str | None = None  # its name, for the witness
    seed: int = 0
    locality: int | None = None
    max_graphs: int = 1

    @property
    def claim(self) -> str:
        if self.locality is not None:
            return "every-router"
        return "stretch" if self.router is None else "routing-ratio"

    def witness(self, graphs: list[Instance]) -> Witness:
        """A witness of what is asked for. It has the graphs' points and ends, and no value yet."""
        return Witness(
            format=1,
            claim=self.claim,
            k=self.k,
            graphs=[Instance(graph.points, graph.source, graph.target) for graph in graphs],
            graph=self.kind.name,
            base=self.kind.base,
            router=self.router,
            locality=self.locality,
        )
