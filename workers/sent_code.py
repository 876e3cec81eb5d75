"""Taking users' code to a worker process, so that the worker runs that code and no other.

A function may be a lambda, a closure, or part of a notebook, so the worker cannot import it. It is
pickled, and goes only down the worker's pipe. No file ever holds it. Code that is named by its file
goes as a digest, since a cluster's machine may have another file of that name.
"""

import base64
import functools
import io
import os
import pickle
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

import cloudpickle

from ..core.errors import InputError
from ..files.disk import encodable
from ..properties.user_code.fingerprints import digest_of
from ..properties.user_code.loading import file_of, given_as, is_given, load, running_users_code
from .tasks import SentCode

_CACHED_FUNCTION = type(functools.cache(len))
_ADVICE = "Put it in a file, and give its name as file.py:function."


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
def _own_module_by_value(function: object) -> Iterator[None]:
    """The function goes as it is now: its file may have changed, or be out of a worker's reach."""
    name = getattr(getattr(function, "rule", function), "__module__", None) or ""
    is_settled = _is_ours_or_standard(name) or name in cloudpickle.list_registry_pickle_by_value()
    if is_settled or name not in sys.modules:
        yield
        return
    cloudpickle.register_pickle_by_value(sys.modules[name])
    try:
        yield
    finally:
        cloudpickle.unregister_pickle_by_value(sys.modules[name])


def _packed(name: str, function: object) -> SentCode:
    """Raises InputError if it holds something that cannot be copied, such as an open file."""
    buffer = io.BytesIO()
    try:
        with _own_module_by_value(function):
            _Pickler(buffer).dump(function)
    except Exception as error:
        raise InputError(f"{name} cannot go to a worker process: {error}. {_ADVICE}") from None
    import_path = [encodable(str(folder)) for folder in sys.path]
    pickled = base64.b64encode(buffer.getvalue()).decode()
    return SentCode(name, pickled=pickled, import_path=import_path)


def sent(name: str) -> SentCode:
    """The code that `load` gives for this name. Raises InputError if it cannot be sent."""
    if is_given(name):
        return _packed(name, load(name))
    return SentCode(name, digest=_digest(name), folder=encodable(os.getcwd()))


def _digest(spec: str) -> str | None:
    file = file_of(spec)
    return None if file is None else digest_of(file)


@contextmanager
def received(all_code: Sequence[SentCode]) -> Iterator[None]:
    """In a worker: for this long, `load` gives each piece by its name. Raises InputError."""
    with ExitStack() as stack:
        for code in all_code:
            if code.pickled is None:
                _require_the_same_file(code)
            else:
                stack.enter_context(given_as(code.name, _unpickled(code, code.pickled)))
        yield


def _require_the_same_file(code: SentCode) -> None:
    if code.folder is not None:
        with suppress(OSError):  # another machine may keep the files in its own working folder
            os.chdir(code.folder)
    if _digest(code.name) != code.digest:
        raise InputError(
            f"{code.name}: a worker has not the file that this run began with. Either it has been "
            "edited since, or the worker's machine lacks a copy"
        )


def _unpickled(code: SentCode, pickled: str) -> object:
    sys.path += [folder for folder in code.import_path if folder not in sys.path]
    try:
        with running_users_code():
            return pickle.loads(base64.b64decode(pickled))
    except Exception as error:
        cause = f"{type(error).__name__}: {error}"
        raise InputError(f"a worker process cannot load {code.name}: {cause}. {_ADVICE}") from None
