"""Python calls a constructor, a property or an operator itself, so these are replaced for a run."""

from collections.abc import Callable
from contextlib import ExitStack
from functools import cached_property
from types import FunctionType
from typing import Any


def watch_class(owner: type, watched: Callable[[Any], Any], undo: ExitStack) -> None:
    """Give the class the `watched` form of each of its functions, until `undo` is closed."""
    for name, member in list(vars(owner).items()):
        if isinstance(member, FunctionType) or hasattr(member, "cache_info"):
            replacement = watched(member)
        elif isinstance(member, staticmethod | classmethod):
            replacement = type(member)(watched(member.__func__))
        elif isinstance(member, property):
            replacement = member.getter(watched(member.fget))
        elif isinstance(member, cached_property):
            replacement = property(watched(member.func))  # it goes before what an object has kept
        else:
            continue
        if replacement is not member:
            undo.callback(setattr, owner, name, member)
            setattr(owner, name, replacement)
