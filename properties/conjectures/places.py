"""Where in the user's code something happens."""

import ast
import linecache
import site
import sys
import sysconfig
import traceback
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from types import CodeType, FrameType, ModuleType
from typing import Any, TypeGuard

Position = tuple[int | None, ...]  # the first and the last line, and the first and the last column

_OURS = "thetacheck"
LIBRARY_FOLDERS = (
    sysconfig.get_path("stdlib"),
    *site.getsitepackages(),
    site.getusersitepackages(),
)


def is_in_a_library(file: str) -> bool:
    return file.startswith((*LIBRARY_FOLDERS, "<frozen", "<class "))  # NetworkX compiles the last


def _is_our_module(names: Mapping[str, Any]) -> bool:
    return str(names.get("__name__")).startswith(f"{_OURS}.")


def is_ours(frame: FrameType) -> bool:
    return _is_our_module(frame.f_globals)


def is_users_code(code: CodeType, names: Mapping[str, Any]) -> bool:
    """Whether this code, with these globals, is neither ours nor a library's."""
    if _is_our_module(names) or str(names.get("__name__")).startswith("namedtuple_"):
        return False
    is_generated = code.co_filename == "<string>"  # as mpmath's operators are
    return not is_in_a_library(str(names.get("__file__")) if is_generated else code.co_filename)


def is_users_module(value: object) -> TypeGuard[ModuleType]:
    if not isinstance(value, ModuleType):
        return False
    file, name = str(vars(value).get("__file__")), value.__name__
    return file.endswith(".py") and name.partition(".")[0] != _OURS and not is_in_a_library(file)


def is_users_class(kind: type) -> bool:
    """A notebook's module has no file, and that of a file which is not in use is set aside."""
    module = sys.modules.get(kind.__module__)
    return module is None or kind.__module__ == "__main__" or is_users_module(module)


def is_users(frame: FrameType) -> bool:
    return is_users_code(frame.f_code, frame.f_globals)


def users_line(frames: Iterable[tuple[FrameType, int]]) -> str | None:
    """The place of the first frame that is the user's."""
    places = [(frame.f_code.co_filename, line) for frame, line in frames if is_users(frame)]
    in_files = [
        each for each in places if each[0] != "<string>"
    ]  # as a dataclass's methods are not
    return next((place(*each) for each in in_files or places), None)


def place(file: str, line: int) -> str:
    return f"{Path(file).name}, line {line}"


def here(what: str) -> str:
    """`what`, with the user's line that is running."""
    where = users_line(traceback.walk_stack(None))
    return what if where is None else f"{what} ({where})"


def position_in(frame: FrameType) -> Position:
    """Of the expression that is running. Its instruction can change as Python specialises code."""
    return _positions(frame.f_code)[frame.f_lasti // 2]


@lru_cache(maxsize=256)
def _positions(code: CodeType) -> list[Position]:
    return list(code.co_positions())


def syntax_of(file: str) -> ast.Module:
    """The source of a file or of a notebook's cell. It is empty if Python does not have it.

    Callers share it, and must not change it.
    """
    return syntax_of_text("".join(linecache.getlines(file)))


@lru_cache(maxsize=32)
def syntax_of_text(source: str) -> ast.Module:
    with suppress(SyntaxError, ValueError):
        return ast.parse(source)
    return ast.Module([], [])
