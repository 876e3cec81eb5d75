"""The routers that Table 1 cites, with one mistake each."""

from collections.abc import Mapping

from ...core.network import Hop, Memory, Router
from ...core.view import Vertex, View
from ...routers.around import Around
from ...routers.theta4 import Theta4
from ...routers.theta6 import HalfTheta6, Theta6


class _SweepsAcross(Theta4):
    """It sweeps to a vertex on either side of ℓ."""

    def sweeps_to(self, view: View, v: Vertex, target: Vertex, facing: int) -> bool:
        return True


class _SweepTestReversed(Theta4):
    """It sweeps only to a vertex beyond ℓ."""

    def sweeps_to(self, view: View, v: Vertex, target: Vertex, facing: int) -> bool:
        return not super().sweeps_to(view, v, target, facing)


class _NeverSweeps(Theta4):
    """It never steps towards ℓ, which is Θ-routing. It delivers, but with no bound on its ratio."""

    def sweeps_to(self, view: View, v: Vertex, target: Vertex, facing: int) -> bool:
        return False


class _WrongSide(HalfTheta6):
    """It takes the small side for the large one."""

    def large_side(self, view: View, target: Vertex, c: int) -> int:
        return -super().large_side(view, target, c)


class _WrongExtreme(HalfTheta6):
    """It goes to the vertex of X that is furthest from the empty side."""

    def furthest_towards(
        self, view: View, target: Vertex, choices: list[Vertex], side: int
    ) -> Vertex:
        return super().furthest_towards(view, target, choices, -side)


class _FullWrongSide(_WrongSide, Theta6):
    pass


class _FullWrongExtreme(_WrongExtreme, Theta6):
    pass


class _NoFilter(Theta6):
    """X keeps the edges of the other half."""

    def choices(self, view: View, around: Around, target: Vertex, c: int) -> list[Vertex]:
        return HalfTheta6.choices(self, view, around, target, c)


class _ForgetsTheHalf(Theta6):
    """It chooses the half again at every vertex, which is Θ-routing."""

    def __call__(self, view: View, target: Vertex, memory: Memory) -> Hop:
        return super().__call__(view, target, ())


# For each router's name, its wrong versions by theirs.
CITED_ROUTERS: Mapping[str, Mapping[str, Router]] = {
    "theta4": {
        "theta4-sweeps-across": _SweepsAcross(),
        "theta4-sweep-test-reversed": _SweepTestReversed(),
        "theta4-never-sweeps": _NeverSweeps(),
    },
    "theta6": {
        "theta6-wrong-side": _FullWrongSide(),
        "theta6-wrong-extreme": _FullWrongExtreme(),
        "theta6-no-filter": _NoFilter(),
        "theta6-forgets-half": _ForgetsTheHalf(),
    },
    "half-theta6": {
        "half-theta6-wrong-side": _WrongSide(),
        "half-theta6-wrong-extreme": _WrongExtreme(),
    },
}
