"""Every planted bug, as an implementation that the suites must catch."""

from collections.abc import Mapping
from types import MappingProxyType

from ...core.graph import Edge, Graph
from ..trial import Implementation
from .builders import BUILDERS, Naive
from .cited_routers import CITED_ROUTERS
from .routers import ROUTERS


def _tree_of_least(graph: Graph) -> list[Edge]:
    """Each vertex hangs from its earliest neighbour, whichever cone that lies in."""
    return [(graph.neighbours[u][0], u) for u in range(1, graph.n)]


def _all_but_first(u: int, n: int) -> range:
    """Vertex 0 joins no vertex, and no vertex joins it."""
    return range(0) if u == 0 else range(1, n)


_IN_BUILDERS = [Implementation(name=name, build=bug.build) for name, bug in BUILDERS.items()]
_IN_ROUTERS = [Implementation(name=name, router=bug.router) for name, bug in ROUTERS.items()]
_IN_OTHER_PARTS = [
    Implementation(name="tree-of-least", tree=_tree_of_least),
    Implementation(name="tree-of-all-edges", tree=lambda graph: graph.edges),
    Implementation(name="theta-is-ordered", build_theta=Naive()),
    Implementation(name="theta-skips-first", build_theta=Naive(among=_all_but_first)),
    Implementation(
        name="low-degree-as-given", low_degree_order=lambda points, k: range(len(points))
    ),
    Implementation(name="shuffle-discarded", random_order=range),
    Implementation(
        name="theta4-sweeps-across", theta4_router=CITED_ROUTERS["theta4"]["theta4-sweeps-across"]
    ),
    Implementation(
        name="theta6-forgets-half", theta6_router=CITED_ROUTERS["theta6"]["theta6-forgets-half"]
    ),
]
PLANTED: Mapping[str, Implementation] = MappingProxyType(
    {bug.name: bug for bug in _IN_BUILDERS + _IN_ROUTERS + _IN_OTHER_PARTS}
)
