"""Points whose graph is a given tree."""

from functools import lru_cache

from .directions import Frame
from .edges import Edges
from .plane import Plane, _point
from .terms import Term, all_of, any_of, at_least, both

_CONES_TRIED = 12  # spread round the circle. More would only slow a guess that needs few.


@lru_cache(maxsize=1 << 16)  # one guessed tree after another asks for the same terms
def _level(frame: Frame, name: str, j: int, v: int) -> tuple[Term, Term]:
    """The projection of v on direction j of a rounded frame, and the same with a margin."""
    level = frame.along(j, *_point(name, v))
    return level, level + 1


@lru_cache(maxsize=1 << 12)
def _only_edge(frame: Frame, name: str, u: int, parent: int) -> Term:
    k = frame.k

    def ahead(j: int, v: int, w: int) -> Term:
        return at_least(
            _level(frame, name, j % (4 * k), w)[0], _level(frame, name, j % (4 * k), v)[1]
        )

    return any_of(
        all_of(
            both(
                ahead(4 * i - 2 + k, u, v),
                ahead(4 * i + 2 + k, v, u),
                v == parent or ahead(4 * i, parent, v),
            )
            for v in range(u)
        )
        for i in sorted({step * k // _CONES_TRIED for step in range(_CONES_TRIED)})
    )


class TreePlane(Plane):
    """Points whose graph is a given tree: each vertex has all earlier ones in one cone.

    That takes one choice of a cone per vertex, and leaves every other comparison open.
    """

    def __init__(self, edges: Edges, n: int, frame: Frame, name: str = "p") -> None:
        self.parent = {u: v for u in range(n) for v in range(u) if edges[v, u]}
        super().__init__(n, frame, name)

    def _keep_apart(self) -> None:
        self.facts += (_only_edge(self.frame, self.name, u, p) for u, p in self.parent.items())

    def same_cone(self, u: int, v: int, w: int) -> Term:
        return max(v, w) < u or super().same_cone(u, v, w)

    def hides(self, u: int, v: int, w: int) -> Term:
        if max(v, w) < u and self.parent[u] in (v, w):
            return v == self.parent[u]
        return super().hides(u, v, w)
