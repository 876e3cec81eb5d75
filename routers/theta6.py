"""The routers for half-Θ₆ and Θ₆-graphs of Bose, Fagerberg, van Renssen and Verdonschot.

Three alternate cones are positive: those that make the edges of a half-Θ₆ graph. With t in a
negative cone c of u, T is Δtu, and a side is the part of T in cone c + 1 or c − 1.
"""

from types import MappingProxyType

from ..core.network import Hop, Memory
from ..core.predicates import ahead, in_triangle, sweep_angle
from ..core.view import Vertex, View
from .around import Around, require_cones

CLOCKWISE, COUNTER_CLOCKWISE = 1, -1


def _in_triangle(view: View, apex: Vertex, far: Vertex, w: Vertex) -> bool:
    return in_triangle(apex.point, far.point, w.point, view.k, view.turn)


class HalfTheta6:
    """Memoryless, with ratio 5/√3. Cones 0, 2 and 4 are positive."""

    def __call__(self, view: View, target: Vertex, memory: Memory) -> Hop:
        require_cones("half-theta6", 6, view.k)
        return self.step(view, Around(view), target, positive_parity=0), ()

    def step(self, view: View, around: Around, target: Vertex, positive_parity: int) -> int | None:
        c = around.cone_of(target)
        if c % 2 == positive_parity:
            v = around.near(c)
        else:
            v = self._negative_step(view, around, target, c)
        return None if v is None else v.id

    def _negative_step(self, view: View, around: Around, target: Vertex, c: int) -> Vertex | None:
        large = self.large_side(view, target, c)
        empty = [side for side in (large, -large) if self.is_empty(view, around, target, c + side)]
        choices = self.choices(view, around, target, c)
        if choices and empty:
            return self.furthest_towards(view, target, choices, empty[0])
        if choices:
            return choices[0]  # any will do
        if empty:
            return around.near(c - empty[0])
        return around.near(c - large)

    def large_side(self, view: View, target: Vertex, c: int) -> int:
        """The side of the bisector of cone c on which t lies."""
        across = 4 * c + view.turn + view.k
        return (
            CLOCKWISE if ahead(view.at.point, target.point, across, view.k) else COUNTER_CLOCKWISE
        )

    def is_empty(self, view: View, around: Around, target: Vertex, i: int) -> bool:
        """Whether T has no vertex in cone i."""
        v = around.near(i)
        return v is None or not _in_triangle(view, target, view.at, v)

    def choices(self, view: View, around: Around, target: Vertex, c: int) -> list[Vertex]:
        """X: the neighbours in cone c that are t or lie in T."""
        return [
            v
            for v in around.in_cone(c)
            if v.id == target.id or _in_triangle(view, target, view.at, v)
        ]

    def furthest_towards(
        self, view: View, target: Vertex, choices: list[Vertex], side: int
    ) -> Vertex:
        """The most clockwise around u, or the most counter-clockwise."""
        u = view.at.point
        behind = sweep_angle(u, target.point) + 2  # angles from there do not wrap within the cone
        return min(choices, key=lambda v: side * ((sweep_angle(u, v.point) - behind) % 4))


class Theta6(HalfTheta6):
    """Ratio 2, by routing in the half of the graph in which t starts in a positive cone.

    The bit is the parity of the positive cones.
    """

    memory_names = MappingProxyType({"positive cones": ("even", "odd")})

    def __call__(self, view: View, target: Vertex, memory: Memory) -> Hop:
        require_cones("theta6", 6, view.k)
        around = Around(view)
        [parity] = memory or [around.cone_of(target) % 2]
        return self.step(view, around, target, parity), (parity,)

    def choices(self, view: View, around: Around, target: Vertex, c: int) -> list[Vertex]:
        """X without the edges of the other half: those uv for which Δvu is not empty."""
        return [
            v
            for v in super().choices(view, around, target, c)
            if not any(w.id != v.id and _in_triangle(view, v, view.at, w) for w in view.neighbours)
        ]
