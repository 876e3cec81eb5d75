"""What every space offers: n symbolic points, and the decisions that graphs and routers make.

There are three spaces. `AbstractSpace` keeps no geometry, `Plane` has real coordinates, and
`TreePlane` is a plane whose graph is given in advance.
"""

from typing import Protocol

from .terms import Term


class Space(Protocol):
    """Vertices are numbered from 0 in insertion order.

    Asking for a term may add to `facts` and change `logic`, so read both of them last.
    """

    n: int
    facts: list[Term]  # what must be asserted for the terms to mean what they say

    @property
    def logic(self) -> str:
        """The SMT-LIB logic of the terms that have been made so far."""
        ...

    def same_cone(self, u: int, v: int, w: int) -> Term:
        """v and w are in one cone of u."""
        ...

    def hides(self, u: int, v: int, w: int) -> Term:
        """v and w are in one cone of u, and v is closer along its bisector."""
        ...

    def sweeps_before(self, u: int, v: int, w: int) -> Term:
        """The ray uv comes strictly before the ray uw, counter-clockwise from the right."""
        ...

    def nearer(self, u: int, v: int, w: int) -> Term:
        """|uv| < |uw|."""
        ...
