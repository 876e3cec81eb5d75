"""Users' own code, named on the command line. A name in a data file is never imported."""

import importlib
import importlib.util
import os
import sys
from collections.abc import Callable
from contextlib import redirect_stdout
from pathlib import Path
from typing import Any

from ..core.errors import InputError
from ..core.network import Hop, Memory, Router
from ..core.routers import ROUTERS
from ..core.view import Vertex, View
from .trial import REFERENCE, Implementation


def load(spec: str) -> Any:
    """The object named by `module:name` or `path/to/file.py:name`."""
    where, _, name = spec.rpartition(":")
    if not where or not name:
        raise InputError(f"{spec!r} is not of the form module:name")
    is_file = where.endswith(".py")
    folder = os.path.dirname(os.path.abspath(where)) if is_file else os.getcwd()
    if folder not in sys.path:
        sys.path.append(folder)
    try:
        with redirect_stdout(sys.stderr):
            if is_file and (found := importlib.util.spec_from_file_location("_user", where)):
                module = sys.modules["_user"] = importlib.util.module_from_spec(found)
                assert found.loader
                found.loader.exec_module(module)
            else:
                module = importlib.import_module(where)
    except (Exception, SystemExit) as error:
        raise InputError(f"{where}: cannot import it: {type(error).__name__}: {error}") from None
    if not hasattr(module, name):
        raise InputError(f"{where} has nothing called {name!r}")
    return getattr(module, name)


class _UsersRouter:
    """Turns what the user's code raises into a message, and keeps its prints off our output."""

    def __init__(self, spec: str, router: Any) -> None:
        self._spec, self._router = spec, router
        self.locality = getattr(router, "locality", 1)

    def _guarded(self, function: Callable[..., Any], view: View, *rest: Any) -> Any:
        try:
            with redirect_stdout(sys.stderr):
                return function(view, *rest)
        except Exception as error:
            trace = error.__traceback__
            while trace and trace.tb_next:
                trace = trace.tb_next
            file = f"{Path(trace.tb_frame.f_code.co_filename).name}, " if trace else ""
            raise InputError(
                f"{self._spec} raised {type(error).__name__}: {error} "
                f"({file}line {trace and trace.tb_lineno}), at vertex {view.at.id} of the view "
                f"{[tuple(v) for v in view.vertices[:12]]}"
            ) from None

    def __call__(self, view: View, target: Vertex, memory: Memory) -> Hop:
        return self._guarded(self._router, view, target, memory)

    def accepts(self, view: View, memory: Memory) -> bool:
        own = getattr(self._router, "accepts", None)
        return own is None or self._guarded(own, view, memory)


def router_named(name: str) -> Router:
    """A built-in router, or the user's `module:function`."""
    if name.lower() in ROUTERS:
        return ROUTERS[name.lower()]
    if ":" not in name:
        raise InputError(
            f"no router is called {name!r}. Use module:function, or one of {', '.join(ROUTERS)}."
        )
    if not callable(router := load(name)):
        raise InputError(f"{name} is not a function")
    return _UsersRouter(name, router)


def implementation_named(name: str) -> Implementation:
    """The reference, a planted bug, or the user's `module:name`."""
    from .planted import PLANTED

    found = REFERENCE if name == REFERENCE.name else PLANTED.get(name) or load(name)
    if not isinstance(found, Implementation):
        raise InputError(f"{name} is not a thetacheck.properties.Implementation")
    return found
