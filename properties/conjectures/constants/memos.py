"""Dictionaries in which functions keep results between calls, and so hide how they were rounded."""

import ast
from collections.abc import Iterator, Sequence
from types import FunctionType, ModuleType
from typing import Any

from ..places import is_users_class
from .statements import Statement

_MAKE_DICTIONARIES = "Counter", "OrderedDict", "defaultdict", "dict"
_DEEPEST = 4  # an object, its class, a method, and a default of that


def may_begin_a_memo(statements: Sequence[Statement]) -> bool:
    for node in (node for each in statements for node in ast.walk(each.node)):
        match node:
            case ast.Dict(keys=[]):
                return True
            case ast.Name(name) | ast.Attribute(_, name) if name in _MAKE_DICTIONARIES:
                return True
            case _:
                pass
    return False


def dictionaries_in(value: Any, path: tuple[Any, ...] = ()) -> Iterator[tuple[Any, dict[Any, Any]]]:
    """Each with the way to it, through attributes and defaults."""
    if isinstance(value, dict):
        yield path, value
    elif len(path) < _DEEPEST:
        for label, part in _parts(value):
            yield from dictionaries_in(part, (*path, label))


def _parts(value: Any) -> list[tuple[Any, Any]]:
    if isinstance(value, FunctionType):
        return [*enumerate(value.__defaults__ or ()), *(value.__kwdefaults__ or {}).items()]
    kind = value if isinstance(value, type) else type(value)
    if isinstance(value, ModuleType) or not is_users_class(kind):
        return []
    members = getattr(value, "__dict__", {}).items()
    own = [(name, member) for name, member in members if not name.startswith("__")]
    return own if value is kind else [*own, (type, kind)]
