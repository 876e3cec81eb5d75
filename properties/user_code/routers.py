"""Routers by name, and what a user's own may do wrong."""

import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from functools import partial
from pathlib import Path
from random import Random
from typing import Any, cast

from ...core.errors import InputError
from ...core.network import Hop, Memory, Router
from ...core.view import Vertex, View
from ...files.messages.spelling import unknown_name
from ...routers import BUILT_IN
from ...routers.carrying import is_randomised, require_deterministic
from ...routers.memory_names import declared_names
from .loading import UsersCode, given_as, load, name_of_function

_MAX_VERTICES_SHOWN = 12


def _place_of(error: BaseException) -> str:
    """The file and line that raised a caught exception."""
    frame, line = list(traceback.walk_tb(error.__traceback__))[-1]
    return f"{Path(frame.f_code.co_filename).name}, line {line}"


class RouterCrash(InputError):
    """A user's router raised an exception. To a search that is a failure like any other."""


class _UsersRouter:
    """Turns what the user's code raises into a message, and keeps its prints off our output."""

    def __init__(self, spec: str, router: Any) -> None:
        self._spec = spec
        self._code = UsersCode(spec)
        self._router = router
        self.locality = getattr(router, "locality", 1)
        self.memory_names = declared_names(router)

    def _guarded(self, function: Callable[..., Any], view: View, *arguments: Any) -> Any:
        return self._code.call(partial(self._crashing, function, view, *arguments))

    def _crashing(self, function: Callable[..., Any], view: View, *arguments: Any) -> Any:
        try:
            return function(view, *arguments)
        except MemoryError:
            raise
        except (Exception, SystemExit) as error:
            vertices = [tuple(v) for v in view.vertices[:_MAX_VERTICES_SHOWN]]
            raise RouterCrash(
                f"{self._spec} raised {type(error).__name__}: {error} ({_place_of(error)}), "
                f"at vertex {view.at.id} of the view {vertices}"
            ) from None

    def __call__(self, view: View, target: Vertex, memory: Memory) -> Hop:
        return self._guarded(self._router, view, target, memory)

    def accepts(self, view: View, memory: Memory) -> bool:
        users_accepts = getattr(self._router, "accepts", None)
        if users_accepts is None:
            return True
        return self._guarded(users_accepts, view, memory)


class _UsersRandomisedRouter(_UsersRouter):
    def __call__(self, view: View, target: Vertex, memory: Memory, random: Random) -> Hop:  # pyright: ignore[reportIncompatibleMethodOverride]
        return self._guarded(self._router, view, target, memory, random)


def router_named(name: str, *, may_be_randomised: bool = False) -> Router:
    """A built-in router, or the user's `module:function`."""
    if name.lower() in BUILT_IN:
        return BUILT_IN[name.lower()]
    if ":" not in name:
        unknown = unknown_name("router", name, BUILT_IN, listing="thetacheck list routers")
        raise InputError(f"{unknown} Give your own as file.py:function or module:function.")
    router = load(name)
    if not callable(router):
        raise InputError(f"{name} is not a function")
    if not may_be_randomised:
        require_deterministic(router, name)
    if is_randomised(router):
        return cast(Router, _UsersRandomisedRouter(name, router))
    return _UsersRouter(name, router)


def require_function(router: object) -> None:
    if not callable(router):
        raise InputError(f"a router is a name or a function, not {router!r}")


def name_of_router(router: Router) -> str:
    """A built-in router's own, and otherwise `module:function`, which need not be importable."""
    if isinstance(router, _UsersRouter):
        return router._spec
    for name, built_in in BUILT_IN.items():
        if type(router) is type(built_in) and router == built_in:
            return name
    return name_of_function(router)


@contextmanager
def router_by_name(router: str | Router) -> Iterator[str]:
    """A name for which `router_named` gives it meanwhile."""
    if isinstance(router, str):
        yield router
        return
    require_function(router)
    name = name_of_router(router)
    with nullcontext(name) if name in BUILT_IN else given_as(name, router) as free_name:
        yield free_name
