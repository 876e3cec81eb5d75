"""The files that users' code reads, modules included, so that a later run can tell an edit.

A fingerprint maps each file's name to the SHA-256 that it had when it was read. Python's audit
events name the files, so a module that is imported late, or by a computed name, counts too.
"""

import hashlib
import importlib.util
import os
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..conjectures.places import is_in_a_library

_UNREADABLE = "unreadable"
_CHANGED = "changed during the run"  # it matches no file


def file_name(path: str | Path) -> str:
    """Relative if it is in the working folder, so that the folder may be moved."""
    absolute = Path(os.path.abspath(path))
    if absolute.is_relative_to(Path.cwd()):
        return str(absolute.relative_to(Path.cwd()))
    return str(absolute)


def digest_of(name: str) -> str:
    if not os.path.isfile(name):  # reading a pipe or a device might never end
        return _UNREADABLE
    try:
        with open(name, "rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return _UNREADABLE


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
        case "ctypes.dlopen":
            return arguments[0]
        case _:
            return None


def _source_of(path: str) -> str:
    try:
        return importlib.util.source_from_cache(path) if path.endswith(".pyc") else path
    except ValueError:
        return path


class ReadFiles:
    """Once started, notes the files that are read inside `with` blocks on it.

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

    def include(self, path: Path) -> None:
        """Count this module, or this package's folder, even if it is an installed library."""
        self._own_packages.add(path)

    def __enter__(self) -> None:
        self._blocks += 1

    def __exit__(self, *exception: object) -> None:
        self._blocks -= 1

    def note(self, path: str) -> None:
        name = file_name(path)
        digest = digest_of(name)
        if self.fingerprint.setdefault(name, digest) != digest:
            self.fingerprint[name] = _CHANGED

    def _on_event(self, event: str, arguments: tuple[Any, ...]) -> None:
        if self._blocks == 0:
            return
        path = _path_read(event, arguments)
        if not isinstance(path, str | bytes | os.PathLike):
            return
        blocks, self._blocks = self._blocks, 0  # taking the digest opens the file too
        try:
            source = os.path.abspath(_source_of(os.fsdecode(path)))
            if not self._is_library(Path(source)):
                self.note(source)
        finally:
            self._blocks = blocks

    def _is_library(self, path: Path) -> bool:
        if any(map(path.is_relative_to, self._own_packages)):
            return False
        return is_in_a_library(str(path))


READ_FILES = ReadFiles()
