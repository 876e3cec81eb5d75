"""Carrying a message for a router that may toss coins, or may not be pure.

The network calls a repeated state a loop, which is right only of a pure function. Here a router
whose fourth parameter is `random` gets a generator. Any other is asked again before that verdict.
"""

import inspect
from dataclasses import replace
from random import Random
from typing import Any

from ..core.errors import InputError
from ..core.network import Hop, Memory, Outcome, Router, Run, as_hop, route
from ..core.view import Topology, Vertex, View
from . import BUILT_IN

DEFAULT_SEED = 0

_HOPS_ASKED_AGAIN = 1000  # a coin that changes one hop in a hundred passes one time in 23,000
_POSITIONAL = inspect.Parameter.POSITIONAL_ONLY, inspect.Parameter.POSITIONAL_OR_KEYWORD


class NotPure(InputError):
    """No run of such a router shows anything."""

    def __init__(self) -> None:
        super().__init__(
            "the router is not a pure function: it answered one view, target and memory in two "
            "ways. Keep its state in the memory. To toss coins, give it a fourth parameter, "
            "`random`, and use that generator"
        )


def is_randomised(router: Any) -> bool:
    """Raises InputError if it needs a fourth argument that has another name."""
    try:
        parameters = inspect.signature(router).parameters.values()
    except (TypeError, ValueError):  # a compiled function may have no signature
        return False
    fourth = [each for each in parameters if each.kind in _POSITIONAL][3:4]
    for parameter in fourth:
        if parameter.name != "random" and parameter.default is parameter.empty:
            raise InputError(
                f"a router's fourth parameter must be called `random`, and not `{parameter.name}`"
            )
    return any(parameter.name == "random" for parameter in fourth)


def require_deterministic(router: Any, name: str) -> None:
    if is_randomised(router):
        raise InputError(
            f"{name} is a randomised router, and this verdict needs a deterministic one. "
            "`route`, `draw` and `measure` take it"
        )


class _Unrepeated(tuple[Any, ...]):
    """A memory that equals no other, so that the network sees no state come back."""

    __hash__ = object.__hash__

    def __eq__(self, other: object) -> bool:
        return self is other


class _NeverLooping:
    """The router, with these further arguments for each hop."""

    def __init__(self, router: Any, *further: Random) -> None:
        self._router = router
        self._further = further
        self.locality = getattr(router, "locality", 1)

    def __call__(self, view: View, target: Vertex, memory: Memory) -> Hop:
        hop, memory = as_hop(self._router(view, target, _as_given(memory), *self._further))
        if not isinstance(memory, tuple):
            return hop, memory  # for the network to refuse
        unrepeated = _Unrepeated(memory)
        vars(unrepeated)["given"] = memory  # it may be a named tuple
        return hop, unrepeated

    def accepts(self, view: View, memory: Memory) -> bool:
        accepts = getattr(self._router, "accepts", None)
        return accepts is None or accepts(view, _as_given(memory))


def _as_given(memory: Memory) -> Memory:
    return vars(memory)["given"] if isinstance(memory, _Unrepeated) else memory


def _without_loops(
    graph: Topology, router: _NeverLooping, source: int, target: int, max_hops: int | None
) -> Run:
    run = route(graph, router, source, target, max_hops=max_hops)
    return replace(run, memories=tuple(map(_as_given, run.memories)))


def carry(
    graph: Topology,
    router: Router,
    source: int,
    target: int,
    *,
    seed: int = DEFAULT_SEED,
    max_hops: int | None = None,
) -> Run:
    """As `core.route`. The seed is for a randomised router, which never loops. Raises NotPure."""
    if any(router is built_in for built_in in BUILT_IN.values()):
        return route(graph, router, source, target, max_hops=max_hops)
    if is_randomised(router):
        return _without_loops(graph, _NeverLooping(router, Random(seed)), source, target, max_hops)
    run = route(graph, router, source, target, max_hops=max_hops)
    if run.outcome is Outcome.LOOP:
        _require_the_loop_again(graph, router, run, target)
    return run


def _require_the_loop_again(graph: Topology, router: Router, run: Run, target: int) -> None:
    """The message is sent again, and now goes on round the loop."""
    states = list(zip(run.walk, run.memories, strict=True))
    start = states.index(states[-1])
    period = run.hops - start
    hops = run.hops + max(period, _HOPS_ASKED_AGAIN)
    while len(states) <= hops:
        states.append(states[-period])
    again = _without_loops(graph, _NeverLooping(router), run.walk[0], target, hops)
    if list(zip(again.walk, again.memories, strict=True)) != states:
        raise NotPure
