"""A router for ordered Θ-graphs with k ≥ 7, which searches only where greedy routing is stuck."""

from dataclasses import dataclass
from functools import partial
from types import MappingProxyType

from ..core.network import Hop, Memory
from ..core.points import Number, Point
from ..core.predicates import cone, in_cone, squared_distance
from ..core.view import Vertex, View


@dataclass(frozen=True)
class _NearestTo:
    """The key of a sweep, in which ties go to the earlier vertex. Equal keys share one sort."""

    target: Vertex

    def __call__(self, u: Vertex, v: Vertex) -> Number:
        return squared_distance(v.point, self.target.point)


class Near:
    """Greedy while that beats the *record*, which is the least distance to t so far.

    Otherwise it goes down to a vertex with no earlier one nearby, the *anchor*. From there it
    searches, depth first, the tree in which t hangs. Memory is the record squared. During a search
    it also has the anchor's number and coordinates, and the child that was last left, if any.
    """

    memory_names = MappingProxyType(
        {"record²": "number", "anchor": "vertex", "its place": "point", "last child": "vertex"}
    )

    def __call__(self, view: View, target: Vertex, memory: Memory) -> Hop:
        u = view.at
        record = memory[0] if memory else squared_distance(u.point, target.point)
        search = memory[1:]
        best = next(view.sweep(_NearestTo(target)), u)
        if squared_distance(best.point, target.point) < record:
            return best.id, (squared_distance(best.point, target.point),)
        if not search:
            near = [v for v in view.lower if self.is_near(u, v, target)]
            if near:
                return min(near, key=partial(_NearestTo(target), u)).id, (record,)
        anchor_id, x, y, left = search or (u.id, u.x, u.y, None)
        anchor = Vertex(anchor_id, x, y)
        child = self.next_child(view, target, anchor, left)
        if child is not None:
            return child.id, (record, *anchor, None)
        if u.id == anchor.id:
            return None, memory
        parents = (v for v in view.lower if _shares_a_cone(view, u, v.point, anchor.point))
        return next((v.id for v in parents), None), (record, *anchor, u.id)

    def is_near(self, u: Vertex, lower: Vertex, target: Vertex) -> bool:
        """An earlier vertex within |ut| gives u a lower neighbour within |ut| · 2/√3."""
        to_target = squared_distance(u.point, target.point)
        return 3 * squared_distance(u.point, lower.point) <= 4 * to_target

    def next_child(
        self, view: View, target: Vertex, anchor: Vertex, left: int | None
    ) -> Vertex | None:
        """The children are tried nearest to t first."""
        untried = view.sweep(_NearestTo(target), after=left)
        return next((v for v in untried if self.is_child(view, v, target, anchor)), None)

    def is_child(self, view: View, v: Vertex, target: Vertex, anchor: Vertex) -> bool:
        radius = squared_distance(anchor.point, target.point)
        return (
            view.at.id < v.id <= target.id
            and squared_distance(anchor.point, v.point) <= radius
            and _shares_a_cone(view, v, view.at.point, anchor.point)
        )


def _shares_a_cone(view: View, apex: Vertex, first: Point, second: Point) -> bool:
    return in_cone(
        apex.point, first, cone(apex.point, second, view.k, view.turn), view.k, view.turn
    )
