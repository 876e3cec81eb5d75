"""A copy of a conjecture that hands the value of every expression to the run's `Rounding`.

So floats that never meet a `Real` are seen too, and can be moved, whatever is then done with them.
"""

import ast
import inspect
import operator
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, cached_property, partial
from itertools import accumulate, count
from types import FunctionType, MethodType, ModuleType
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from .catching import note_an_exception
from .copying import Namespaces, is_a_copy, rewritten
from .declaring import Conjecture, Function
from .float_arguments import as_given
from .float_marking import marked
from .float_operations import has_left_the_range, is_a_formula, is_exact, shows_binary_digits
from .float_rewriting import ForFloats
from .float_values import (
    COLLECTIONS,
    EXACT_TYPES,
    is_of_floats,
    note_a_test,
    numbers_in,
    with_floats_moved,
)
from .libraries import (
    KNOWN,
    is_elementary,
    library_of,
    library_of_objects,
    module_of,
    without_partial,
)
from .library_calls import OPERATOR, LibraryCall
from .overflow import note_an_overflow
from .own_kinds import OwnKind
from .places import is_users_code, is_users_module
from .processor import inexact_flag
from .reading import current_arithmetic
from .reals import Real
from .rounding import Rounding
from .unwatched_calls import unwatched_call
from .uses import uses_in
from .watching_classes import watch_class

_MAKE_WHOLE = np.rint, np.floor, np.ceil, np.trunc, np.sign
_NEVER_ROUND = abs, min, max, np.abs, np.minimum, np.maximum, *_MAKE_WHOLE
_WHEN_UNEQUAL = {operator.eq: False, operator.ne: True}
_CACHED = type(cache(abs))

# It gets the function that reads a name or the module that has it, the name, and its value.
OnConstant = Callable[[Function | ModuleType, str, Any], None]


class Watcher:
    """Rewritten source calls its methods, with a number first."""

    def __init__(self, on_constant: OnConstant = lambda reader, name, value: None) -> None:
        self.namespaces = Namespaces(self)
        self.operators: list[Callable[[Any, Any], Any]] = []
        self.open_tries = 0
        self._on_constant = on_constant
        self._constants: list[tuple[Function, str]] = []  # by number: who reads it, and its name
        self._copies: WeakKeyDictionary[Function, Function] = WeakKeyDictionary()
        self._run: Rounding | None = None
        self._collections: dict[int, tuple[Any, Any]] = {}  # by id: each, and it moved
        self._caches: dict[Any, Any] = {}  # the watched form of each cached function
        self._classes: set[type] = set()

    def copy_of(self, function: Function) -> Function:
        if is_a_copy(function):
            return function
        if function not in self._copies:
            self._copies[function] = rewritten(function, self._rewrite, self.namespaces)
        return self._copies[function]

    def _rewrite(self, function: Function, definition: ast.stmt) -> ast.stmt:
        constants = {}
        for name in sorted({use.name for use in uses_in(definition) if use.is_in_a_function}):
            if name in function.__globals__ or name in function.__code__.co_freevars:
                constants[name] = len(self._constants)
                self._constants.append((function, name))
        return ForFloats(self.operators, constants).visit(definition)

    @staticmethod
    def is_watched(function: Any) -> bool:
        function = function.__wrapped__ if isinstance(function, _CACHED) else function
        function = getattr(function, "__func__", function)
        return isinstance(function, FunctionType) and is_a_copy(function)

    @contextmanager
    def trying(self) -> Iterator[None]:
        """Around code whose exceptions may be caught."""
        self.open_tries += 1
        try:
            yield
        except Exception as error:
            note_an_exception(error)
            raise
        finally:
            self.open_tries -= 1

    def compared(self, number: int, first: Any, second: Any) -> Any:
        operation = self.operators[number]
        result = operation(first, second)
        if not (type(first) in EXACT_TYPES and type(second) in EXACT_TYPES):
            note_a_test(first, second)
            if result is _WHEN_UNEQUAL.get(operation) and any(map(is_a_formula, (first, second))):
                current_arithmetic().rounding.doubts("a test of equality that compares only forms")
        return result

    def read(self, number: int, value: Any) -> Any:
        if type(value) in EXACT_TYPES:
            return value
        rounding = current_arithmetic().rounding
        self._enter(rounding)
        if isinstance(value, Conjecture | FunctionType | MethodType | partial | _CACHED):
            return self._watched(value)
        self._watch_classes(value if isinstance(value, type) else type(value), rounding)
        return self.moved(value)

    def long_literal(self, number: int, value: float) -> float:
        return self._read_as_rounded(value, current_arithmetic().rounding)

    def moved(self, value: Any) -> Any:
        rounding = current_arithmetic().rounding
        self._enter(rounding)
        if not isinstance(value, (*COLLECTIONS, dict, np.ndarray)):
            return with_floats_moved(value, rounding)
        if id(value) not in self._collections:  # what is put in later has been read itself
            moved = with_floats_moved(value, rounding)
            self._collections[id(value)] = value, moved
            self._collections[id(moved)] = moved, moved
        return self._collections[id(value)][1]

    def _enter(self, run: Rounding) -> None:
        if run is not self._run:
            self._run = run
            self._collections, self._caches, self._classes = {}, {}, set()

    def _watch_classes(self, kind: type, rounding: Rounding) -> None:
        if kind in self._classes:
            return
        for owner in set(kind.__mro__) - self._classes:
            self._classes.add(owner)
            if any(map(_is_users, vars(owner).values())):
                watch_class(owner, self._watched, rounding.undo)

    def constant(self, number: int, value: Any) -> Any:
        if isinstance(value, ModuleType):
            return value
        self._on_constant(*self._constants[number], value)
        return self.read(number, value)

    def member(self, number: int, owner: Any, name: str) -> Any:
        library = library_of_objects(type(owner))
        if library is not None and library not in KNOWN:  # as Shapely's `centroid` is
            call = LibraryCall(library, f"attribute {name}", getattr, (owner, name))
            return self._of_a_library(call)
        if shows_binary_digits(owner, name):
            current_arithmetic().rounding.doubts("the numerator or denominator of a rounded float")
        value = getattr(owner, name)
        if is_users_module(owner):
            self._on_constant(owner, name, value)
        return self.read(number, value)

    def operated(self, number: int, first: Any, second: Any) -> Any:
        """1 + 10⁻²⁰ is rounded to a float that looks as if it had been typed."""
        operation = self.operators[number]
        if library := library_of_objects(type(first)) or library_of_objects(type(second)):
            return self._of_a_library(LibraryCall(library, OPERATOR, operation, (first, second)))
        result = operation(first, second)
        if type(result) in EXACT_TYPES:
            return result
        rounding = current_arithmetic().rounding
        note_an_overflow(operation, (first, second), {}, result, rounding)
        if not isinstance(result, float | complex | np.ndarray):
            return self.read(number, result)
        if has_left_the_range(operation, first, second, result):
            rounding.doubts("an overflow or an underflow of floats")
        if isinstance(result, float) and is_exact(operation, first, second, result):
            return type(result)(rounding.met(float(result)))
        first, second = as_given(first, rounding), as_given(second, rounding)
        inexact_flag().clear()
        result = operation(first, second)
        is_of_single_floats = isinstance(result, float) and operation is not operator.matmul
        if is_of_single_floats or operation is operator.pow or inexact_flag().is_raised():
            result = marked(result, operation, (first, second), rounding)
            return self._read_as_rounded(result, rounding)
        return self.read(number, result)

    def updated(self, number: int, target: Any, value: Any) -> Any:
        """As `+=` and its like do, which change an array or a list in place."""
        operation = self.operators[number]
        if isinstance(target, np.ndarray):
            target[...] = self.operated(number, target, value)
            return target
        name = f"__i{operation.__name__.rstrip('_')}__"
        if hasattr(target, name) and library_of_objects(type(target)) is None:
            return getattr(operator, name)(target, value)
        return self.operated(number, target, value)

    def _of_a_library(self, call: LibraryCall) -> Any:
        rounding = current_arithmetic().rounding
        result, has_rounded = call.result(rounding)
        return self._read_as_rounded(result, rounding) if has_rounded else self.read(0, result)

    def _read_as_rounded(self, value: Any, rounding: Rounding) -> Any:
        """Even a short float may be off. In an array, a zero is mostly a true one."""
        if isinstance(value, float):
            return type(value)(rounding.met(float(value), may_hide_a_rounding=True))
        if is_of_floats(value):
            rounding.hidden.update(filter(None, numbers_in(value)))
        return self.read(0, value)

    def called(self, number: int, function: Any, /, *given: Any, **keywords: Any) -> Any:
        if function is getattr and is_users_module(given[0]) and hasattr(*given[:2]):
            return self.member(number, *given[:2])
        if type(function) is partial:
            given, keywords = (*function.args, *given), function.keywords | keywords
            function = function.func
        if isinstance(function, OwnKind):
            function = self._watched(function.rule)
        rounding = current_arithmetic().rounding
        if self._needs_no_watch(function):
            result, has_rounded = function(*given, **keywords), False
        else:
            given = tuple(map(self._as_an_argument, given))
            keywords = {name: self._as_an_argument(each) for name, each in keywords.items()}
            if any(function is each for each in _NEVER_ROUND):
                return self.read(number, function(*given, **keywords))
            result, has_rounded = unwatched_call(function, given, keywords, rounding)
        if isinstance(result, accumulate | count):  # it adds as it is read
            return (self.read(number, each) for each in result)
        if function is round:  # its result prints as the decimal that was meant
            return self.read(number, result)
        if isinstance(result, float) and result == 0 and self._is_a_true_zero(function, given):
            return self.read(number, result)
        if has_rounded and library_of(function) is None:
            result = marked(result, function, given, rounding)
        if has_rounded or (isinstance(result, float) and rounding.first_rounded is not None):
            return self._read_as_rounded(result, rounding)
        return self.read(number, result)

    def _is_a_true_zero(self, function: Any, given: tuple[Any, ...]) -> bool:
        """As `hypot(0, 0)` is. One that a watched function gives has been read there."""
        if function is float or is_elementary(function):
            return all(isinstance(each, int | float | Real) and each == 0 for each in given)
        return self.is_watched(function)

    def _needs_no_watch(self, function: Any) -> bool:
        return self.is_watched(function) or module_of(function).startswith("thetacheck.")

    def _as_an_argument(self, value: Any) -> Any:
        """In `map(math.cos, angles)`, it is Python that makes the calls."""
        function = without_partial(value)
        if type(value) in EXACT_TYPES or not (
            inspect.isroutine(function) or is_elementary(function)
        ):
            return value
        if self._needs_no_watch(function):
            return value
        return lambda *given, **keywords: self.called(0, value, *given, **keywords)

    def _watched(self, function: Any) -> Any:
        """The user's functions and methods are watched too, in whichever file they are."""
        if isinstance(function, Conjecture):
            return self._watched(function.function)
        if type(function) is partial:
            watched = partial(self._watched(function.func), *function.args, **function.keywords)
            vars(watched).update(vars(function))
            return watched
        if inspect.ismethod(function):
            watched = self._watched(function.__func__)
            is_the_same = watched is function.__func__
            return function if is_the_same else MethodType(watched, function.__self__)
        if not _is_users(function):
            return function
        if isinstance(function, _CACHED):
            if function not in self._caches:
                watched = cache(self._watched(function.__wrapped__))
                self._caches[function] = self._caches[watched] = watched  # it may be read again
            return self._caches[function]
        return self.copy_of(function)


def _is_users(member: Any) -> bool:
    """Whether it is a function of the user's, perhaps in a cache, a property or the like."""
    if isinstance(member, _CACHED | staticmethod | classmethod):
        member = member.__wrapped__
    elif isinstance(member, property | cached_property):
        member = member.fget if isinstance(member, property) else member.func
    member = without_partial(member)
    return inspect.isfunction(member) and is_users_code(member.__code__, member.__globals__)
