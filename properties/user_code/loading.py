"""The objects that `file.py:name` and `module:name` stand for."""

import importlib
import importlib.util
import sys
import traceback
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext, redirect_stdout
from dataclasses import replace
from functools import partial
from itertools import count
from pathlib import Path
from types import ModuleType
from typing import Any, TypeVar

from ...core.errors import InputError
from ...files.disk import encodable
from ...files.messages.spelling import suggestion, unknown_name
from ..conjectures.declaring import Conjecture
from ..conjectures.places import users_line
from ..planted import PLANTED
from ..trial import REFERENCE, Implementation
from .fingerprints import INPUTS, file_name, is_unchanged
from .guard import GUARD, StillRunning
from .namespaces import FILE_MODULE, namespace_of

T = TypeVar("T")

_CALLS_IN_AN_IMPORT = 3  # it has the time of so many
_GIVEN: dict[str, object] = {}


def _where(spec: str) -> str:
    """The file or the module of `file.py:name` or `module:name`. The name may be left out."""
    return spec if spec.endswith(".py") or ":" not in spec else spec.rpartition(":")[0]


def is_users_name(name: str) -> bool:
    """Whether this names the user's code, and nothing that is built in."""
    return ":" in name


def _import_file(path: str) -> ModuleType:
    module_spec = importlib.util.spec_from_file_location(FILE_MODULE, path)
    assert module_spec is not None and module_spec.loader is not None  # as for any .py path
    module = importlib.util.module_from_spec(module_spec)
    sys.modules[FILE_MODULE] = module
    module_spec.loader.exec_module(module)
    return module


@contextmanager
def _without_bytecode() -> Iterator[None]:
    """Python's cache misses an edit that keeps a file's size and falls in the same second."""
    before = sys.dont_write_bytecode
    sys.dont_write_bytecode = True
    try:
        yield
    finally:
        sys.dont_write_bytecode = before


def _namespace(spec: str | None) -> AbstractContextManager[None]:
    return nullcontext() if spec is None or spec in _GIVEN else namespace_of(_where(spec))


@contextmanager
def running_users_code(spec: str | None = None) -> Iterator[None]:
    """Its prints stay off our output, and what it reads joins its fingerprint.

    With the name that it was loaded by, it has its own modules.
    """
    with redirect_stdout(sys.stderr), INPUTS, _namespace(spec):
        yield


class UsersCode:
    """Makes the calls of one loaded piece, each as in `running_users_code` and within the limit."""

    def __init__(self, spec: str) -> None:
        self.spec = spec
        self.namespace = _namespace(spec)

    def call(self, call: Callable[[], T]) -> T:
        try:
            with redirect_stdout(sys.stderr), INPUTS, self.namespace:
                return GUARD.call(call)
        except StillRunning as error:
            raise error.of(self.spec) from None


def cause_of(error: BaseException) -> str:
    """An exception of the user's code, with the last of the user's lines that it passed."""
    line = users_line(reversed(list(traceback.walk_tb(error.__traceback__))))
    return f"{type(error).__name__}: {error}" + (f" ({line})" if line else "")


def _module(where: str) -> ModuleType:
    load = partial(_import_file if where.endswith(".py") else importlib.import_module, where)
    namespace_of(where).look_for_namesakes()
    try:
        with running_users_code(where), _without_bytecode():
            return GUARD.call(load, times=_CALLS_IN_AN_IMPORT)
    except StillRunning as error:
        raise error.of(f"{where}: importing it") from None
    except (Exception, SystemExit) as error:
        raise InputError(f"{where}: cannot import it: {cause_of(error)}") from None


@contextmanager
def given_as(name: str, code: object) -> Iterator[str]:
    """A name for which `load` gives this object meanwhile. It is `name`, unless that is taken."""
    name = encodable(name)
    names = (f"{name} ({number})" if number > 1 else name for number in count(1))
    free = next(each for each in names if each not in _GIVEN)
    _GIVEN[free] = code
    try:
        yield free
    finally:
        del _GIVEN[free]


def is_given(name: str) -> bool:
    return name in _GIVEN


def name_of_function(function: object) -> str:
    """`module:function`, which need not be importable."""
    named: Any = function if hasattr(function, "__name__") else type(function)
    return f"{getattr(named, '__module__', None)}:{named.__name__}"


def load(spec: str) -> Any:
    """The object named by `module:name` or `path/to/file.py:name`."""
    if spec in _GIVEN:
        return _GIVEN[spec]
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
    with _namespace(spec):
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


def file_of(spec: str) -> str | None:
    """The file of `file.py:name` or `module:name`."""
    where = _where(spec)
    return where if where.endswith(".py") else getattr(_module(where), "__file__", None)


def start_fingerprint(specs: Sequence[str]) -> Mapping[str, str]:
    """The fingerprint of these pieces, which grows as they run. For worker processes."""
    INPUTS.start()
    sys.dont_write_bytecode = True  # for the modules that they import as they run
    for spec in specs:
        if spec not in _GIVEN:
            _include_its_package(_where(spec))
            load(spec)
            if (file := file_of(spec)) is not None:
                INPUTS.note_file(file)
    return INPUTS.fingerprint


def _include_its_package(where: str) -> None:
    if not where.endswith(".py"):
        with _namespace(where):
            package = importlib.util.find_spec(where.partition(".")[0])
            for folder in (package and package.submodule_search_locations) or ():
                INPUTS.include(Path(folder))


def has_fingerprint(spec: str, fingerprint: Mapping[str, str]) -> bool:
    """Whether `module:name` is still the code that the fingerprint was taken of."""
    file = file_of(spec)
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
