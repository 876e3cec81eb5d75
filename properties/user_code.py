"""Users' own code, named on the command line. A name in a data file is never imported."""

import importlib
import importlib.util
import os
import sys
import traceback
from collections.abc import Callable
from contextlib import redirect_stdout
from pathlib import Path
from types import ModuleType
from typing import Any

from ..core.errors import InputError
from ..core.network import Hop, Memory, Router
from ..core.routers import ROUTERS
from ..core.view import Vertex, View
from .planted import PLANTED
from .trial import REFERENCE, Implementation

_FILE_MODULE = "_user"  # the name under which a user's file is imported
_MAX_VERTICES_SHOWN = 12


def _search_folder(folder: str) -> None:
    """Let imports find the modules in this folder."""
    if folder not in sys.path:
        sys.path.append(folder)


def _import_file(path: str) -> ModuleType:
    _search_folder(os.path.dirname(os.path.abspath(path)))
    module_spec = importlib.util.spec_from_file_location(_FILE_MODULE, path)
    assert module_spec is not None and module_spec.loader is not None  # as for any .py path
    module = importlib.util.module_from_spec(module_spec)
    sys.modules[_FILE_MODULE] = module
    module_spec.loader.exec_module(module)
    return module


def _import_module(name: str) -> ModuleType:
    _search_folder(os.getcwd())
    return importlib.import_module(name)


def load(spec: str) -> Any:
    """The object named by `module:name` or `path/to/file.py:name`."""
    where, _, name = spec.rpartition(":")
    if not where or not name:
        raise InputError(f"{spec!r} is not of the form module:name")
    try:
        with redirect_stdout(sys.stderr):
            module = _import_file(where) if where.endswith(".py") else _import_module(where)
    except (Exception, SystemExit) as error:
        raise InputError(f"{where}: cannot import it: {type(error).__name__}: {error}") from None
    if not hasattr(module, name):
        raise InputError(f"{where} has nothing called {name!r}")
    return getattr(module, name)


def _place_of(error: Exception) -> str:
    """The file and line that raised a caught exception."""
    frame, line = list(traceback.walk_tb(error.__traceback__))[-1]
    return f"{Path(frame.f_code.co_filename).name}, line {line}"


class _UsersRouter:
    """Turns what the user's code raises into a message, and keeps its prints off our output."""

    def __init__(self, spec: str, router: Any) -> None:
        self._spec = spec
        self._router = router
        self.locality = getattr(router, "locality", 1)

    def _guarded(self, function: Callable[..., Any], view: View, *arguments: Any) -> Any:
        try:
            with redirect_stdout(sys.stderr):
                return function(view, *arguments)
        except Exception as error:
            vertices = [tuple(v) for v in view.vertices[:_MAX_VERTICES_SHOWN]]
            raise InputError(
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


def router_named(name: str) -> Router:
    """A built-in router, or the user's `module:function`."""
    if name.lower() in ROUTERS:
        return ROUTERS[name.lower()]
    if ":" not in name:
        raise InputError(
            f"no router is called {name!r}. Use module:function, or one of {', '.join(ROUTERS)}."
        )
    router = load(name)
    if not callable(router):
        raise InputError(f"{name} is not a function")
    return _UsersRouter(name, router)


def implementation_named(name: str) -> Implementation:
    """The reference, a planted bug, or the user's `module:name`."""
    if name == REFERENCE.name:
        return REFERENCE
    if name in PLANTED:
        return PLANTED[name]
    implementation = load(name)
    if not isinstance(implementation, Implementation):
        raise InputError(f"{name} is not a thetacheck.properties.Implementation")
    return implementation
