"""The distinct points of a witness. One that several graphs share must move in all at once."""

from collections.abc import Sequence

from msgspec.structs import replace

from ...files.witness import Witness
from ...properties.inputs.shapes import Pair


class SharedPoints:
    def __init__(self, witness: Witness) -> None:
        self.witness = witness
        self.points = list(dict.fromkeys(p for graph in witness.graphs for p in graph.points))
        number = {point: index for index, point in enumerate(self.points)}
        self.members = [[number[point] for point in graph.points] for graph in witness.graphs]

    def witness_on(self, points: Sequence[Pair]) -> Witness:
        """The witness with these in place of `points`."""
        moved = [
            replace(graph, points=[points[index] for index in member])
            for graph, member in zip(self.witness.graphs, self.members, strict=True)
        ]
        return replace(self.witness, graphs=moved)
