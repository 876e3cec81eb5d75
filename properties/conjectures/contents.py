"""All that a value holds, as a flat list by which two runs can be compared."""

import numbers
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from decimal import Decimal
from functools import partial
from types import CellType, CodeType, FunctionType, GeneratorType, MethodType, ModuleType
from typing import Any

import numpy as np

from .copying import is_a_copy
from .declaring import Conjecture
from .places import is_users_class
from .reals import Real

_DIGITS = 4  # of a float, that decide its place in a set


def contents(value: Any) -> list[Any]:
    """Its numbers, its texts, the code of its watched functions, and the sizes of its parts."""
    return list(_contents(value, {}))


def kept_by(function: FunctionType) -> tuple[Any, ...]:
    return function.__defaults__, function.__kwdefaults__, function.__closure__, vars(function)


def _contents(value: Any, seen: dict[int, Any]) -> Iterator[Any]:
    if isinstance(value, np.ndarray) and value.dtype.kind in "biuf":
        yield from (*value.shape, *value.ravel().tolist())
        return
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Decimal):
        yield float(value)
    elif isinstance(value, complex):
        yield from (value.real, value.imag)
    elif value is None or isinstance(value, numbers.Number | str | bytes | range | CodeType):
        yield value
    elif id(value) not in seen:
        seen[id(value)] = value  # which keeps its id from being used again
        parts = [list(_contents(part, seen)) for part in _parts(value)]
        if isinstance(value, set | frozenset):
            parts.sort(key=_roughly)
        yield len(parts)
        for part in parts:
            yield from part


def _roughly(items: list[Any]) -> list[str]:
    """An exact real is left out, since to print it is to round it."""
    plain = (each for each in items if not isinstance(each, Real))
    return [str(round(each, _DIGITS) + 0 if isinstance(each, float) else each) for each in plain]


def _parts(value: Any) -> Iterable[Any]:
    match value:
        case Mapping():
            return value.items()
        case list() | tuple() | set() | frozenset():
            return value
        case FunctionType():
            return [value.__code__, kept_by(value)] if is_a_copy(value) else ()
        case GeneratorType():
            return [value.gi_code]
        case CellType():
            with suppress(ValueError):  # it is not yet set
                return [value.cell_contents]
            return ()
        case Conjecture():
            return [value.function]
        case MethodType():
            return value.__self__, value.__func__
        case partial():
            return value.func, value.args, value.keywords
        case type():
            return [dict(vars(value)), value.__bases__] if is_users_class(value) else ()
        case ModuleType():
            return ()
        case _:
            slots = (getattr(value, name, None) for name in getattr(value, "__slots__", ()))
            return [type(value), getattr(value, "__dict__", None), *slots]
