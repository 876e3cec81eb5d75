"""What users' code reads, modules included, so that a later run can tell a change.

A fingerprint maps the name of each file, folder and environment variable to the SHA-256 that it had
when it was read. Python's audit events name the files, so a module that is imported late, or by a
computed name, counts too.
"""

import hashlib
import importlib.util
import os
import sys
import traceback
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..conjectures.places import is_in_a_library, is_users

_UNREADABLE = "unreadable"
_CHANGED = "changed during the run"  # it matches no file
_VARIABLE = "environment://"  # before a variable's name. No file's name has two slashes in a row.
_FOLDER = "/"  # after a folder's name
_LISTINGS = "os.listdir", "os.scandir"


def file_name(path: str | Path) -> str:
    """Relative if it is in the working folder, so that the folder may be moved."""
    absolute = Path(os.path.abspath(path))
    if absolute.is_relative_to(Path.cwd()):
        return str(absolute.relative_to(Path.cwd()))
    return str(absolute)


def digest_of(name: str) -> str:
    try:
        if name.startswith(_VARIABLE):
            return _digest_of_text(os.environ[name.removeprefix(_VARIABLE)])
        if name.endswith(_FOLDER):
            return _digest_of_text("/".join(sorted(os.listdir(name))))
        if not os.path.isfile(name):  # reading a pipe or a device might never end
            return _UNREADABLE
        with open(name, "rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except (OSError, KeyError):
        return _UNREADABLE


def _digest_of_text(text: str) -> str:
    return hashlib.sha256(os.fsencode(text)).hexdigest()


def is_unchanged(fingerprint: Mapping[str, str]) -> bool:
    return all(digest_of(name) == digest for name, digest in fingerprint.items())


def _path_read(event: str, arguments: tuple[Any, ...]) -> Any:
    """What an audit event is about to read, if anything."""
    match event:
        case "open":
            path, _mode, flags = arguments
            return None if flags & os.O_WRONLY else path
        case "import":  # only a compiled extension comes with its path
            return arguments[1]
        case "ctypes.dlopen" | "sqlite3.connect":
            return arguments[0]
        case _ if event in _LISTINGS and _is_asked_by_the_user():
            return arguments[0] or os.curdir
        case _:
            return None


def _is_asked_by_the_user() -> bool:
    """Directly or through the standard library. Imports and libraries look round on their own."""
    for frame, _ in traceback.walk_stack(sys._getframe()):
        if is_users(frame):
            return True
        module = str(frame.f_globals.get("__name__"))
        package = module.partition(".")[0]
        is_importing = "import" in package  # as importlib and zipimport are
        if is_importing or not (module == __name__ or package in sys.stdlib_module_names):
            return False
    return False


def _source_of(path: str) -> str:
    try:
        return importlib.util.source_from_cache(path) if path.endswith(".pyc") else path
    except ValueError:
        return path


class Inputs:
    """Once started, notes what is read inside `with` blocks on it.

    Imported modules live as long as the process does, and so does the record.
    """

    def __init__(self) -> None:
        self.fingerprint: dict[str, str] = {}
        self._own_packages: set[Path] = set()
        self._started = False
        self._blocks = 0  # that are open

    def start(self) -> None:
        """For worker processes only: an audit hook cannot be removed."""
        if not self._started:
            self._started = True
            sys.addaudithook(self._on_event)
            self._watch_the_environment()

    def _watch_the_environment(self) -> None:
        """Reading it raises no audit event."""
        plain: Any = type(os.environ)

        def read(environment: Any, name: str) -> str:
            if self._blocks > 0 and isinstance(name, str) and _is_asked_by_the_user():
                self._note(_VARIABLE + name)
            return plain.__getitem__(environment, name)

        os.environ.__class__ = type(plain.__name__, (plain,), {"__getitem__": read})

    def include(self, path: Path) -> None:
        """Count this module, or this package's folder, even if it is an installed library."""
        self._own_packages.add(path)

    def __enter__(self) -> None:
        self._blocks += 1

    def __exit__(self, *exception: object) -> None:
        self._blocks -= 1

    def note_file(self, path: str) -> None:
        self._note(file_name(path))

    def _note(self, name: str) -> None:
        blocks, self._blocks = self._blocks, 0  # taking the digest reads it too
        try:
            digest = digest_of(name)
        finally:
            self._blocks = blocks
        if self.fingerprint.setdefault(name, digest) != digest:
            self.fingerprint[name] = _CHANGED

    def _on_event(self, event: str, arguments: tuple[Any, ...]) -> None:
        if self._blocks == 0:
            return
        path = _path_read(event, arguments)
        if not isinstance(path, str | bytes | os.PathLike):
            return
        source = os.path.abspath(_source_of(os.fsdecode(path)))
        if not self._is_library(Path(source)):
            self._note(file_name(source) + (_FOLDER if event in _LISTINGS else ""))

    def _is_library(self, path: Path) -> bool:
        if any(map(path.is_relative_to, self._own_packages)):
            return False
        return is_in_a_library(str(path))


INPUTS = Inputs()
