"""The witness that a canonical triangle can hold a later vertex."""

from ...core.position import in_general_position
from ...core.predicates import in_triangle
from ..conjectures.declaring import conjecture
from ..conjectures.graph import ConjectureGraph
from .kind import NotShown, Rebuilt, require, witness_kind


@conjecture(k=8)
def triangles_are_empty(g: ConjectureGraph, u: int, v: int, w: int) -> bool:
    """The canonical triangle of an edge holds no vertex."""
    return not (g.made(u, v) and g.in_triangle(u, v, w))


@witness_kind("triangle-not-empty")
def triangle_not_empty(rebuilt: Rebuilt) -> str:
    rebuilt.require_ordered()
    points = rebuilt.graph.points
    u, v = rebuilt.source, rebuilt.target
    require(v < u and (v, u) in rebuilt.graph.edges, "the source made no edge to the target")
    for w in range(u + 1, len(points)):
        inside = in_triangle(points[u], points[v], points[w], rebuilt.k)
        # In general position, w is on no side of the triangle.
        if inside and in_general_position([points[v], points[w], points[u]], rebuilt.k):
            return f"the canonical triangle of the edge from {u} to {v} holds the later vertex {w}"
    raise NotShown("the edge's canonical triangle holds no later vertex")
