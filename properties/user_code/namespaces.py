"""Keeping the modules of one piece of users' code from those of another.

Python has one table of modules, so two routers that each import a `helper` would share the first.
A namespace puts its own modules and folders in place while its code runs, and takes them out again.
Libraries are shared.
"""

import os
import sys
from collections.abc import Sequence
from functools import cache
from importlib.machinery import ModuleSpec, PathFinder
from pathlib import Path
from types import ModuleType

from ..conjectures.places import is_in_a_library

FILE_MODULE = "_user"  # the name under which a user's file is imported

_ENDS = "", ".py"  # of a package's folder, and of a module's file
_entered: list["Namespace"] = []  # the last one is in place


def _location(spec: ModuleSpec | None) -> str | None:
    """Of a module's file, or of a package's folder."""
    if spec is None:
        return None
    folder = next(iter(spec.submodule_search_locations or ()), None)
    return spec.origin if spec.has_location else folder


def _lies_in(location: str | None, folders: Sequence[str]) -> bool:
    if location is None or is_in_a_library(location):
        return False
    return any(Path(location).absolute().is_relative_to(os.path.abspath(each)) for each in folders)


def _is_ours(name: str) -> bool:
    return name.partition(".")[0] == __name__.partition(".")[0]


class Namespace:
    """Use it in a `with` statement."""

    def __init__(self, folder: str) -> None:
        self._folder = folder
        self._modules: dict[str, ModuleType] = {}
        self._searched_first: list[str] = []  # the folders that its code has added to `sys.path`
        self._searched_last = [folder]
        self._namesakes: list[str] = []  # of modules in the folder, that the program has loaded
        # While it is in place:
        self._outer_path: list[str] = []
        self._displaced: dict[str, ModuleType] = {}
        self._imported: list[str] = []

    def look_for_namesakes(self) -> None:
        """Before its code is loaded. A notebook may have imported a `helper` of its own."""
        with_a_file = {path.stem for path in Path(self._folder).glob("*")} - {"__main__"}

        def is_namesake(name: str, module: object) -> bool:
            top = name.partition(".")[0]
            if top not in with_a_file or _is_ours(name) or self._in_its_folder(top) is None:
                return False
            location = _location(getattr(module, "__spec__", None))
            if location is None or is_in_a_library(location):
                return False
            return not _lies_in(location, [os.path.join(self._folder, top + end) for end in _ENDS])

        self._namesakes = [
            name for name, each in sys.modules.copy().items() if is_namesake(name, each)
        ]

    def __enter__(self) -> None:
        _switch(_entered[-1] if _entered else None, self)
        _entered.append(self)

    def __exit__(self, *exception: object) -> None:
        _entered.pop()
        _switch(self, _entered[-1] if _entered else None)

    def put_in_place(self) -> None:
        self._outer_path = sys.path[:]
        sys.path[:] = [*self._searched_first, *sys.path, *self._searched_last]
        names = {FILE_MODULE, *self._namesakes, *self._modules} & sys.modules.keys()
        self._displaced = {name: sys.modules.pop(name) for name in names}
        sys.modules.update(self._modules)
        sys.meta_path.insert(0, self)

    def take_out(self) -> None:
        sys.meta_path.remove(self)
        self._note_the_path()
        folders = [*self._searched_first, *self._searched_last]
        own = {FILE_MODULE, *self._modules}
        for name in self._imported:
            spec = getattr(sys.modules.get(name), "__spec__", None)
            if not _is_ours(name) and _lies_in(_location(spec), folders):
                own.add(name)
        self._imported.clear()
        self._modules = {name: sys.modules.pop(name) for name in own if name in sys.modules}
        sys.modules.update(self._displaced)
        sys.path[:] = self._outer_path

    def _note_the_path(self) -> None:
        outer = self._outer_path
        if sys.path == [*self._searched_first, *outer, *self._searched_last]:
            return
        starts = (at for at in range(len(sys.path)) if sys.path[at : at + len(outer)] == outer)
        start = next(starts, None)
        if start is None:  # the code has put a folder among the program's own
            first, last = [each for each in sys.path if each not in outer], [self._folder]
        else:
            first, last = sys.path[:start], sys.path[start + len(outer) :]
        self._searched_first = list(dict.fromkeys(first))
        self._searched_last = list(dict.fromkeys(last))

    def _in_its_folder(self, name: str) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, [self._folder])
        return spec if spec is not None and spec.has_location else None

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        """Python asks this first. The folder goes before the program's own, but after libraries."""
        self._imported.append(name)
        own = (
            None
            if path is not None or name in sys.stdlib_module_names
            else self._in_its_folder(name)
        )
        if own is None:
            return None
        self._note_the_path()
        usual = _location(PathFinder.find_spec(name))
        is_outranked = (
            usual is None or is_in_a_library(usual) or _lies_in(usual, self._searched_first)
        )
        return None if is_outranked else own


def _switch(old: Namespace | None, new: Namespace | None) -> None:
    if old is not new:
        if old is not None:
            old.take_out()
        if new is not None:
            new.put_in_place()


@cache
def _namespace(folder: str, module: str | None) -> Namespace:
    return Namespace(folder)


def namespace_of(where: str) -> Namespace:
    """Of `file.py`, which all the files in its folder share, or of a module's name."""
    if where.endswith(".py"):
        return _namespace(os.path.dirname(os.path.abspath(where)), None)
    return _namespace(os.getcwd(), where)
