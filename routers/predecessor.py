"""A router for ordered graphs that remembers only the previous vertex, and uses no geometry."""

from ..core.network import Hop, Memory
from ..core.view import Vertex, View


def predecessor_routing(view: View, target: Vertex, memory: Memory) -> Hop:
    """Tour every edge once each way, so deliver within 2|E| hops.

    The ring of a vertex is its earliest lower neighbour, if it has one, and then its later
    neighbours in order. A message from a vertex in the ring goes on to the next one there. A
    message from any other goes back.
    """
    u = view.at.id
    ring = [v.id for v in view.lower[:1]] + [v.id for v in view.neighbours if v.id > u]
    if not memory:
        return ring[0], (u,)
    [previous] = memory
    if previous not in ring:
        return previous, (u,)
    return ring[(ring.index(previous) + 1) % len(ring)], (u,)


predecessor_routing.memory_names = {"previous": "vertex"}  # pyright: ignore[reportFunctionMemberAccess]
