"""Every planted bug, as an implementation that the suites must catch."""

from collections.abc import Mapping
from types import MappingProxyType

from ...core.graph import Edge, Graph
from ..trial import Implementation
from .builders import BUILDERS, Naive
from .routers import ROUTERS


def _tree_of_least(graph: Graph) -> list[Edge]:
    return [(graph.neighbours[u][0], u) for u in range(1, graph.n)]


_ALL = [
    *(Implementation(name=name, build=build) for name, (_, build) in BUILDERS.items()),
    *(Implementation(name=name, router=router) for name, (_, router) in ROUTERS.items()),
    Implementation(name="tree-of-least", tree=_tree_of_least),
    Implementation(name="tree-of-all-edges", tree=lambda graph: graph.edges),
    Implementation(name="theta-is-ordered", build_theta=Naive()),
    Implementation(
        name="theta-skips-first", build_theta=Naive(among=lambda u, n: range(1, n if u else 0))
    ),
    Implementation(name="low-degree-as-given", low_degree_order=lambda p, k: range(len(p))),
    Implementation(name="shuffle-discarded", random_order=range),
]
PLANTED: Mapping[str, Implementation] = MappingProxyType({bug.name: bug for bug in _ALL})
