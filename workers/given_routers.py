"""Taking a router that is given as a Python function to a worker process.

It may be a lambda, a closure, or a function of a notebook, so the worker cannot import it. It is
pickled, and goes only down the worker's pipe. No file ever holds it.
"""

import base64
import functools
import io
import pickle
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import cloudpickle
import msgspec

from ..core.errors import InputError
from ..core.network import Router
from ..files.disk import encodable
from ..properties.user_code.loading import running_users_code
from ..properties.user_code.routers import name_of_router, router_given_as

_CACHED_FUNCTION = type(functools.cache(len))
_ADVICE = "Put it in a file, and give its name as file.py:function."


class GivenRouter(msgspec.Struct, frozen=True):
    name: str
    pickled: str  # in base 64
    import_path: list[str]  # where the modules are that it uses


class _Pickler(cloudpickle.Pickler):
    def reducer_override(self, obj: Any) -> Any:
        """A cached function would go by its name, which a worker's `__main__` lacks."""
        if isinstance(obj, _CACHED_FUNCTION) and not _is_ours_or_standard(obj.__module__):
            return _cached, (obj.__wrapped__, obj.cache_parameters())
        return super().reducer_override(obj)


def _cached(function: Callable[..., Any], parameters: dict[str, Any]) -> Any:
    return functools.lru_cache(**parameters)(function)


def _is_ours_or_standard(module: str | None) -> bool:
    package = (module or "").partition(".")[0]
    if package == "__main__":
        return False
    return package == __name__.partition(".")[0] or package in sys.stdlib_module_names


@contextmanager
def _own_module_by_value(router: Router) -> Iterator[None]:
    """The router goes as it is now: its file may have changed, or be out of a worker's reach."""
    name = getattr(router, "__module__", None) or ""
    is_settled = _is_ours_or_standard(name) or name in cloudpickle.list_registry_pickle_by_value()
    if is_settled or name not in sys.modules:
        yield
        return
    cloudpickle.register_pickle_by_value(sys.modules[name])
    try:
        yield
    finally:
        cloudpickle.unregister_pickle_by_value(sys.modules[name])


def packed(router: Router) -> GivenRouter:
    """Raises InputError if it holds something that cannot be copied, such as an open file."""
    name = encodable(name_of_router(router))
    buffer = io.BytesIO()
    try:
        with _own_module_by_value(router):
            _Pickler(buffer).dump(router)
    except Exception as error:
        raise InputError(f"{name} cannot go to a worker process: {error}. {_ADVICE}") from None
    import_path = [encodable(str(folder)) for folder in sys.path]
    return GivenRouter(name, base64.b64encode(buffer.getvalue()).decode(), import_path)


@contextmanager
def unpacked(given: GivenRouter) -> Iterator[None]:
    """In a worker: for this long, `router_named(given.name)` gives the router."""
    sys.path += [folder for folder in given.import_path if folder not in sys.path]
    try:
        with running_users_code():
            router = pickle.loads(base64.b64decode(given.pickled))
    except Exception as error:
        cause = f"{type(error).__name__}: {error}"
        raise InputError(f"a worker process cannot load {given.name}: {cause}. {_ADVICE}") from None
    with router_given_as(given.name, router):
        yield
