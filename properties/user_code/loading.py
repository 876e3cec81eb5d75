"""The objects that `file.py:name` and `module:name` stand for."""

import importlib
import importlib.util
import os
import sys
import traceback
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, redirect_stdout
from dataclasses import replace
from pathlib import Path
from types import ModuleType
from typing import Any

from ...core.errors import InputError
from ...files.messages.spelling import suggestion, unknown_name
from ..conjectures.calling import users_line
from ..conjectures.declaring import Conjecture
from ..planted import PLANTED
from ..trial import REFERENCE, Implementation
from .fingerprints import READ_FILES, file_name, is_unchanged

_FILE_MODULE = "_user"  # the name under which a user's file is imported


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


@contextmanager
def _without_bytecode() -> Iterator[None]:
    """Python's cache misses an edit that keeps a file's size and falls in the same second."""
    before = sys.dont_write_bytecode
    sys.dont_write_bytecode = True
    try:
        yield
    finally:
        sys.dont_write_bytecode = before


@contextmanager
def running_users_code() -> Iterator[None]:
    """Its prints stay off our output, and the files that it reads join its fingerprint."""
    with redirect_stdout(sys.stderr), READ_FILES:
        yield


def _module(where: str) -> ModuleType:
    try:
        with running_users_code(), _without_bytecode():
            return _import_file(where) if where.endswith(".py") else _import_module(where)
    except (Exception, SystemExit) as error:
        line = users_line(reversed(list(traceback.walk_tb(error.__traceback__))))
        cause = f"{type(error).__name__}: {error}" + (f" ({line})" if line else "")
        raise InputError(f"{where}: cannot import it: {cause}") from None


def load(spec: str) -> Any:
    """The object named by `module:name` or `path/to/file.py:name`."""
    where, _, name = spec.rpartition(":")
    if not where or not name:
        raise InputError(f"{spec!r} is not of the form module:name")
    module = _module(where)
    if not hasattr(module, name):
        public = [known for known in vars(module) if not known.startswith("_")]
        raise InputError(f"{where} has nothing called {name!r}.{suggestion(name, public)}")
    return getattr(module, name)


def conjectures_in(spec: str) -> dict[str, Conjecture]:
    """The one that `FILE:NAME` names, or all that FILE defines, each by its own `FILE:NAME`."""
    if ":" in spec and not spec.endswith(".py"):
        found = load(spec)
        if not isinstance(found, Conjecture):
            raise InputError(f"{spec} is not a conjecture: put @conjecture(k=…) above it")
        return {spec: replace(found, name=spec.rpartition(":")[2])}
    module = _module(spec)
    names: dict[Conjecture, str] = {}
    for name, value in vars(module).items():
        if isinstance(value, Conjecture) and not _is_imported(value, module):
            names.setdefault(value, name)
    if not names:
        raise InputError(f"{spec} defines no conjecture: put @conjecture(k=…) above a function")
    return {f"{spec}:{name}": replace(found, name=name) for found, name in names.items()}


def _is_imported(conjecture: Conjecture, module: ModuleType) -> bool:
    """One that the module declares is its own, even if the function is imported."""
    home = sys.modules.get(conjecture.function.__module__, module)
    return home is not module and any(value is conjecture for value in vars(home).values())


def _file_of(spec: str) -> str | None:
    """The file that the module of a loaded `module:name` came from."""
    where, _, _ = spec.rpartition(":")
    return where if where.endswith(".py") else getattr(_import_module(where), "__file__", None)


def start_fingerprint(spec: str) -> Mapping[str, str]:
    """The fingerprint of `module:name`, which grows as that code runs. For worker processes."""
    READ_FILES.start()
    sys.dont_write_bytecode = True  # for the modules that it imports as it runs
    where, _, _ = spec.rpartition(":")
    if not where.endswith(".py"):
        _search_folder(os.getcwd())
        package = importlib.util.find_spec(where.partition(".")[0])
        if package is not None:
            for folder in package.submodule_search_locations or ():
                READ_FILES.include(Path(folder))
    load(spec)
    file = _file_of(spec)
    if file is not None:
        READ_FILES.note(file)
    return READ_FILES.fingerprint


def has_fingerprint(spec: str, fingerprint: Mapping[str, str]) -> bool:
    """Whether `module:name` is still the code that the fingerprint was taken of."""
    file = _file_of(spec)
    return file is not None and file_name(file) in fingerprint and is_unchanged(fingerprint)


def implementation_named(name: str) -> Implementation:
    """The reference, a planted bug, or the user's `module:name`."""
    if name == REFERENCE.name:
        return REFERENCE
    if name in PLANTED:
        return PLANTED[name]
    if ":" not in name:
        unknown = unknown_name("implementation", name, [REFERENCE.name, *PLANTED])
        raise InputError(f"{unknown} Give your own as file.py:name or module:name.")
    implementation = load(name)
    if not isinstance(implementation, Implementation):
        raise InputError(f"{name} is not a thetacheck.properties.Implementation")
    return implementation


def conjecture_named(spec: str, name: str | None) -> Conjecture:
    """The one that `FILE:NAME` names, or the one in FILE that has this name."""
    found = conjectures_in(spec)
    if spec in found:
        return found[spec]
    by_name = {each.name: each for each in found.values()}
    if name not in by_name:
        raise InputError(f"{spec} has no conjecture called {name!r}. Give one as {spec}:NAME.")
    return by_name[name]
