"""The routers that are not the paper's, and every built-in router by name."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from ..core.network import Router
from ..core.routers import ROUTERS
from .around import require_cones
from .near import Near
from .predecessor import predecessor_routing
from .theta4 import Theta4
from .theta6 import HalfTheta6, Theta6
from .yao import yao_routing

__all__ = ["BUILT_IN"]

BUILT_IN: Mapping[str, Router] = MappingProxyType(
    {
        **ROUTERS,
        "predecessor": predecessor_routing,
        "near": Near(),
        "theta4": Theta4(),
        "theta6": Theta6(),
        "half-theta6": HalfTheta6(),
        "yao": yao_routing,
    }
)


class OwnGraph(NamedTuple):
    """The one graph that a router is made for."""

    graph: str  # the name of its kind
    k: int


OWN_GRAPHS: Mapping[str, OwnGraph] = MappingProxyType(
    {
        "theta4": OwnGraph("theta", 4),
        "theta6": OwnGraph("theta", 6),
        "half-theta6": OwnGraph("half-theta6", 6),
    }
)


def own_graph(router: str | None) -> OwnGraph | None:
    """The graph of the router with this name, if it is made for only one."""
    return None if router is None else OWN_GRAPHS.get(router.lower())


def check_cones(router: str | None, k: int) -> None:
    """Raises InputError if the router with this name is made for another k."""
    own = own_graph(router)
    if router is not None and own is not None:
        require_cones(router, own.k, k)
