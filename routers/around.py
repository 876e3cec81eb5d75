"""What the routers that Table 1 cites read off a view.

They decide by the core's predicates, which act as if the cones were turned by an infinitesimal
angle. So on degenerate points they take the walk of a nearby input in general position.
"""

from ..core.errors import InputError
from ..core.predicates import closer, cone
from ..core.view import Vertex, View


def require_cones(router: str, needed: int, k: int) -> None:
    if k != needed:
        raise InputError(
            f"the router {router} is for {needed} cones, so k must be {needed}, not {k}"
        )


class Around:
    """The neighbours of a vertex, by cone."""

    def __init__(self, view: View) -> None:
        self._view = view
        self._by_cone: list[list[Vertex]] = [[] for _ in range(view.k)]
        for v in view.neighbours:
            self._by_cone[self.cone_of(v)].append(v)

    def cone_of(self, v: Vertex) -> int:
        return cone(self._view.at.point, v.point, self._view.k, self._view.turn)

    def in_cone(self, i: int) -> list[Vertex]:
        """The neighbours in cone i mod k, in insertion order."""
        return self._by_cone[i % self._view.k]

    def near(self, i: int) -> Vertex | None:
        """The neighbour in cone i with the least projection on its bisector."""
        best = None
        for v in self.in_cone(i):
            if best is None or closer(v.point, best.point, i, self._view.k, self._view.turn):
                best = v
        return best
