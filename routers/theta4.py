"""The router for Θ₄-graphs of Bose, De Carufel, Hill and Smid: ratio 17, with one bit."""

from types import MappingProxyType

from ..core.network import Hop, Memory
from ..core.predicates import closer
from ..core.view import Vertex, View
from .around import Around, require_cones


class Theta4:
    """Sweep towards a line ℓ through t, and step towards t when no vertex is in the way.

    ℓ is parallel to the bisector of the source's cone that holds t. The bit is the parity of the
    two cones that can face ℓ.
    """

    memory_names = MappingProxyType({"cones that face ℓ": ("even", "odd")})

    def __call__(self, view: View, target: Vertex, memory: Memory) -> Hop:
        require_cones("theta4", 4, view.k)
        around = Around(view)
        towards_target = around.cone_of(target)
        [parity] = memory or [(towards_target + 1) % 2]
        facing = self.facing_cone(view, target, parity)
        step = around.near(facing)
        if step is None or not self.sweeps_to(view, step, target, facing):
            step = around.near(towards_target)
        return None if step is None else step.id, (parity,)

    def facing_cone(self, view: View, target: Vertex, parity: int) -> int:
        """The cone whose bisector meets ℓ."""
        if closer(view.at.point, target.point, parity, view.k, view.turn):
            return parity
        return parity + 2

    def sweeps_to(self, view: View, v: Vertex, target: Vertex, facing: int) -> bool:
        """Whether v, in the facing cone, is on this side of ℓ."""
        return closer(v.point, target.point, facing, view.k, view.turn)
