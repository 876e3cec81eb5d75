"""Noticing that a user's router is not a pure function. No run of such a router shows anything."""

from contextlib import suppress

from ..core.network import Hop, Memory, Router
from ..core.view import Vertex, View
from ..properties.user_code.routers import RouterCrash
from ..routers.carrying import NotPure

_REPEAT_EVERY = 7  # hops


class Watched:
    """A router, of which some hops are asked again later. Raises NotPure if one changes."""

    def __init__(self, router: Router) -> None:
        self._router = router
        self._hops = 0
        self._earlier: tuple[tuple[View, Vertex, Memory], Hop] | None = None

    def __getattr__(self, name: str) -> object:
        return getattr(self._router, name)

    def __call__(self, view: View, target: Vertex, memory: Memory) -> Hop:
        hop = self._router(view, target, memory)
        self._hops += 1
        if self._hops % _REPEAT_EVERY == 0:
            if self._earlier is not None:
                self._ask_again(*self._earlier)
            self._earlier = (view, target, memory), hop
        return hop

    def _ask_again(self, question: tuple[View, Vertex, Memory], hop: Hop) -> None:
        with suppress(RouterCrash):
            if self._router(*question) == hop:
                return
        raise NotPure
