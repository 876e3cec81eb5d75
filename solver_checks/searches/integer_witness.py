"""From a solver's coordinates to a small integer witness that replays."""

from collections.abc import Sequence
from fractions import Fraction

from msgspec.structs import replace

from ...core.errors import InputError
from ...core.network import Router
from ...core.points import integer_points
from ...core.position import in_general_position
from ...files.witness import Witness
from ...properties.inputs.shapes import Pair
from ...properties.inputs.shrinking import shrink_points
from ...properties.replay import replay

Coordinates = Sequence[Sequence[tuple[Fraction | int, Fraction | int]]]  # of each graph


def integer_witness(
    template: Witness,
    graphs: Coordinates,
    *,
    router: Router | None = None,
    seconds: float = 1,
) -> Witness | None:
    """The template on these points, made small and general; None if it does not replay."""
    pool = list(dict.fromkeys(point for graph in graphs for point in graph))  # graphs share points
    places = [[pool.index(point) for point in graph] for graph in graphs]

    def witness_on(points: Sequence[Pair]) -> Witness:
        pairs = zip(template.graphs, places, strict=True)
        moved = [replace(graph, points=[points[i] for i in place]) for graph, place in pairs]
        return replace(template, graphs=moved)

    def replays(points: Sequence[Pair]) -> bool:
        witness = witness_on(points)
        try:
            return replay(witness, router=router).ok and all(
                in_general_position(graph.points, witness.k) for graph in witness.graphs
            )
        except InputError:
            return False

    exact = integer_points(pool)
    nudged = [(4096 * x + i, 4096 * y + 2 * i * i) for i, (x, y) in enumerate(exact)]
    turned = [(2**24 * x - y, 2**24 * y + x) for x, y in exact]  # keeps rays and distances
    for start in exact, turned, nudged:  # the solver leaves free the ties that decide nothing
        if replays(start):
            return witness_on(shrink_points(start, replays, seconds=seconds))
    return None
