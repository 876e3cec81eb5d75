"""n symbolic points, and the decisions that graphs and routers make about them.

`Abstract` keeps no geometry, so what it rules out is impossible for every k. `Plane` has real
coordinates. It holds only sets in general position, which loses nothing: the reference reads a
degenerate set as the same set turned by a tiny angle.
"""

from typing import Protocol

from .terms import Term


class Space(Protocol):
    n: int
    facts: list[Term]  # grows as the terms below are made

    @property
    def logic(self) -> str: ...
    def same_cone(self, u: int, v: int, w: int) -> Term: ...
    def hides(self, u: int, v: int, w: int) -> Term:
        """v and w are in one cone of u, and v is closer along its bisector."""
        ...

    def sweeps_before(self, u: int, v: int, w: int) -> Term:
        """The ray uv comes strictly before the ray uw."""
        ...

    def nearer(self, u: int, v: int, w: int) -> Term:
        """|uv| < |uw|."""
        ...
