"""What functions keep between calls, as in a memo, and so hide how it was rounded.

For a watched run, each place that could keep something gets the value that its source gives it.
If the run does not change it then, it is no memo: it was set from outside, and is left alone.
"""

from collections import deque
from collections.abc import Callable, Hashable, Iterator
from contextlib import ExitStack
from copy import deepcopy
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from types import CellType, FunctionType, SimpleNamespace
from typing import Any, NamedTuple

import numpy as np

from ..contents import contents
from ..places import is_users_class

_DEEPEST = 6  # of parts within parts, which may lead round in a circle
_TABLES = dict, list, set, deque, np.ndarray
_SIMPLE = {bool, int, float, complex, str, Fraction, type(None), type(...)}
_UNSET = ...  # in the place of an attribute that is not there


class Place(NamedTuple):
    key: Hashable
    read: Callable[[], Any]
    write: Callable[[Any], None]
    first: Any  # what the source puts there


@dataclass
class State:
    finders: list[Callable[[], Iterator[Place]]] = field(default_factory=list)
    left_alone: set[Hashable] = field(default_factory=set)
    not_written: set[Hashable] = field(default_factory=set)  # by the last run, though reset for it

    def reset(self, undo: ExitStack) -> None:
        """Until `undo` is closed."""
        self.not_written = set()
        places = {place.key: place for find in self.finders for place in find()}
        for key, place in places.items():
            before = place.read()
            if _is_the_same(before, place.first):
                undo.callback(_reset, place)
            elif key not in self.left_alone:
                undo.callback(self._restore, place, before)
                _reset(place)

    def _restore(self, place: Place, before: Any) -> None:
        if _is_the_same(place.read(), place.first):
            self.not_written.add(place.key)
        place.write(before)


def _reset(place: Place) -> None:
    if not _is_the_same(place.read(), place.first):
        place.write(deepcopy(place.first))


def of_a_variable(holder: dict[str, Any] | CellType, name: str, first: Any) -> Iterator[Place]:
    """The holder is a module's names, or the cell of an outer function's variable."""
    if isinstance(holder, CellType):
        read, write = (partial(each, holder, "cell_contents") for each in (getattr, setattr))
    else:
        read, write = partial(holder.get, name), partial(holder.__setitem__, name)
    if _is_data(first):
        yield Place((id(holder), name), read, write, first)


def may_keep_something(value: Any) -> bool:
    if isinstance(value, _TABLES) or _attributes(value):
        return True
    return any(map(may_keep_something, _other_parts(value)))


def places_in(value: Any, first: Any, depth: int = 0) -> Iterator[Place]:
    """`first` is what a rehearsal gave for the value. Its classes and functions are its own."""
    if depth > _DEEPEST or type(value).__name__ != type(first).__name__:
        return
    parts = []
    if _are_like_tables(value, first) and _is_data(items := _items(first)):
        yield Place(id(value), partial(_items, value), partial(_fill, value), items)
    else:
        parts += zip(_other_parts(value), _other_parts(first), strict=False)
    first_attributes = _attributes(first)
    for name, now in _attributes(value).items():
        then = first_attributes.get(name, _UNSET)
        if _is_data(then) and not _are_like_tables(now, then):
            yield _of_an_attribute(value, name, then)
        else:
            parts.append((now, then))
    for now, then in parts:
        yield from places_in(now, then, depth + 1)


def _of_an_attribute(owner: Any, name: str, first: Any) -> Place:
    plain: Any = type if isinstance(owner, type) else object  # a dataclass may be frozen

    def write(value: Any) -> None:
        if value is not _UNSET:
            plain.__setattr__(owner, name, value)
        elif name in _attributes(owner):
            plain.__delattr__(owner, name)

    return Place((id(owner), name), lambda: _attributes(owner).get(name, _UNSET), write, first)


def _attributes(value: Any) -> dict[str, Any]:
    """Its own, if it is a function, a namespace, or a class of the user's or an object of one."""
    kind = value if isinstance(value, type) else type(value)
    if not (isinstance(value, FunctionType | SimpleNamespace) or is_users_class(kind)):
        return {}
    slots = (name for name in getattr(type(value), "__slots__", ()) if hasattr(value, name))
    members = {name: getattr(value, name) for name in slots} | dict(getattr(value, "__dict__", {}))
    return {name: member for name, member in members.items() if not name.startswith("__")}


def _other_parts(value: Any) -> list[Any]:
    match value:
        case dict():
            return list(value.values())
        case list() | tuple():
            return list(value)
        case FunctionType():
            return [*(value.__defaults__ or ()), *(value.__kwdefaults__ or {}).values()]
        case type():
            return list(filter(is_users_class, value.__bases__))
        case _:
            return [type(value)] if is_users_class(type(value)) else []


def _are_like_tables(value: Any, first: Any) -> bool:
    if not isinstance(value, _TABLES) or type(value).__name__ != type(first).__name__:
        return False
    if isinstance(value, np.ndarray):
        return value.flags.writeable and (value.shape, value.dtype) == (first.shape, first.dtype)
    return True


def _items(table: Any) -> Any:
    """A copy that is of no subclass."""
    if isinstance(table, np.ndarray):
        return np.array(table)
    return next(kind(table) for kind in (dict, list, set, deque) if isinstance(table, kind))


def _fill(table: Any, items: Any) -> None:
    if isinstance(table, np.ndarray):
        table[...] = items
    else:
        table.clear()
        (table.update if isinstance(table, dict | set) else table.extend)(items)


def _is_data(value: Any, depth: int = 0) -> bool:
    """Whether it holds no code, no class of a rehearsal's, and no exact real of a run's."""
    if isinstance(value, np.ndarray | np.generic):
        return value.dtype != object
    if isinstance(value, (*_TABLES, tuple, frozenset)) and not is_users_class(type(value)):
        items = [*value, *value.values()] if isinstance(value, dict) else value
        return depth < _DEEPEST and all(_is_data(item, depth + 1) for item in items)
    return type(value) in _SIMPLE


def _is_the_same(value: Any, first: Any) -> bool:
    return type(value) is type(first) and _is_data(value) and contents(value) == contents(first)
