"""The routers that are not the paper's, and every built-in router by name."""

from collections.abc import Mapping
from types import MappingProxyType

from ..core.network import Router
from ..core.routers import ROUTERS
from .predecessor import predecessor_routing

__all__ = ["BUILT_IN"]

BUILT_IN: Mapping[str, Router] = MappingProxyType({**ROUTERS, "predecessor": predecessor_routing})
