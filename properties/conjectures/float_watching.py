"""A copy of a conjecture that hands the value of every expression to the run's `Rounding`.

So floats that never meet a `Real` are seen too, and can be moved, whatever is then done with them.
"""

import ast
import inspect
import math
import operator
from collections.abc import Callable
from contextlib import suppress
from copy import deepcopy
from fractions import Fraction
from functools import cache, cached_property, wraps
from types import FunctionType, MethodType
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from .constants import formulas_of
from .copying import Rewriter, is_a_copy, rewritten
from .declaring import Conjecture, Function
from .float_arguments import (
    as_given,
    is_a_denial,
    is_rounded,
    is_tiny,
    keeps_decimals,
    may_be_refused,
    shaken,
)
from .float_values import (
    COLLECTIONS,
    EXACT_TYPES,
    note_a_test,
    numbers_in,
    with_floats_moved,
)
from .places import is_users_code
from .reading import current_arithmetic
from .reals import Real
from .rounding import Rounding, Shaking
from .watching_classes import may_round, watch_class

_NEVER_ROUND = abs, min, max, np.rint, np.floor, np.ceil, np.trunc, np.sign
_OF_MATRICES = "numpy.linalg", "scipy.linalg"
_WITHOUT_TOLERANCES = "math", "builtins"
_CACHED = type(cache(abs))
_LARGEST_POWER = 64  # that is worked out again
_ARITHMETIC: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.FloorDiv: operator.floordiv,
    ast.Mod: operator.mod,
    ast.Pow: operator.pow,
}


def _is_exact(operation: Callable[[Any, Any], Any], first: Any, second: Any, result: float) -> bool:
    """With each float taken as the decimal that it prints as."""
    if isinstance(first, Real) or isinstance(second, Real):
        return False
    if operation is operator.pow and not (
        isinstance(second, int) and abs(second) <= _LARGEST_POWER
    ):
        return False
    with suppress(ValueError, TypeError, ArithmeticError):
        one, other, outcome = (
            Fraction(str(each) if isinstance(each, float) else each)
            for each in (first, second, result)
        )
        return operation(one, other) == outcome
    return False


def _is_a_watched_copy(function: Any) -> bool:
    function = getattr(function, "__func__", function)
    return isinstance(function, FunctionType) and is_a_copy(function)


class _Watcher:
    def __init__(self) -> None:
        self.operators: list[Callable[[Any, Any], Any]] = []
        self._copies: WeakKeyDictionary[Function, Function] = WeakKeyDictionary()
        self._run: Rounding | None = None
        self._collections: dict[int, tuple[Any, Any]] = {}  # by id: each, and it moved
        self._constants: dict[str, Any] = {}  # by file and name
        self._caches: dict[Any, Any] = {}  # the watched form of each cached function
        self._classes: set[type] = set()

    def copy_of(self, function: Function) -> Function:
        if is_a_copy(function):
            return function
        if function not in self._copies:
            rewriter = _ForFloats(self.operators, function)
            self._copies[function] = rewritten(
                function, lambda file, definition: rewriter.visit(definition), self
            )
        return self._copies[function]

    def compared(self, number: int, first: Any, second: Any) -> Any:
        result = self.operators[number](first, second)
        if not (type(first) in EXACT_TYPES and type(second) in EXACT_TYPES):
            note_a_test(first, second)
        return result

    def read(self, number: int, value: Any) -> Any:
        if type(value) in EXACT_TYPES:
            return value
        rounding = current_arithmetic().rounding
        self._enter(rounding)
        if isinstance(value, Conjecture | FunctionType | MethodType | _CACHED):
            return self._watched(value)
        self._watch_classes(value if isinstance(value, type) else type(value), rounding)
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
            self._collections, self._constants, self._caches = {}, {}, {}
            self._classes = set()

    def _watch_classes(self, kind: type, rounding: Rounding) -> None:
        if kind in self._classes:
            return
        for owner in set(kind.__mro__) - self._classes:
            self._classes.add(owner)
            if any(map(_is_users, vars(owner).values())):
                watch_class(owner, self._watched, rounding.undo)

    def constant(self, number: int, name: str, formula: Callable[[], Any]) -> Any:
        self._enter(current_arithmetic().rounding)
        if name not in self._constants:
            self._constants[name] = formula()
        return self._constants[name]

    def operated(self, number: int, first: Any, second: Any) -> Any:
        """1 + 10⁻²⁰ is rounded to a float that looks as if it had been typed."""
        operation = self.operators[number]
        result = operation(first, second)
        rounding = current_arithmetic().rounding
        is_exact = isinstance(result, float) and _is_exact(operation, first, second, result)
        if not is_exact and isinstance(result, float | np.ndarray):
            result = operation(as_given(first, rounding), as_given(second, rounding))
        if not isinstance(result, float):
            return self.read(number, result)
        return type(result)(rounding.met(float(result), may_hide_a_rounding=not is_exact))

    def called(self, number: int, function: Any, /, *given: Any, **keywords: Any) -> Any:
        """A library's result is about the true one for an array near its own, so that is shaken."""
        if any(function is each for each in _NEVER_ROUND):
            return self.read(number, function(*given, **keywords))
        rounding = current_arithmetic().rounding
        module = str(getattr(function, "__module__", None))
        is_watched = module.startswith("thetacheck.") or _is_a_watched_copy(function)
        if not (is_watched or keeps_decimals(function, given)):
            given = tuple(as_given(each, rounding) for each in given)
            keywords = {name: as_given(each, rounding) for name, each in keywords.items()}
            if module not in _WITHOUT_TOLERANCES and any(map(is_tiny, numbers_in(given))):
                rounding.doubts("a float so small that a library may take it for 0")
        if module.startswith(_OF_MATRICES) and may_be_refused(function, given):
            rounding.doubts("whether a matrix is singular")
        result = function(*given, **keywords)
        if is_a_denial(result) and len(given) >= 2 and not is_watched:
            sides = (float(each) if isinstance(each, Real) else each for each in given[:2])
            note_a_test(*sides)  # as `isclose` makes one
        if function is round:  # its result prints as the decimal that was meant
            return self.read(number, result)
        if isinstance(rounding, Shaking) and module.startswith(_OF_MATRICES) and is_rounded(result):
            with suppress(Exception):  # it may need integers
                result = function(*(shaken(each, rounding) for each in given), **keywords)
        if not isinstance(result, float):
            return self.read(number, result)
        is_of_mathematics = module == math.__name__ or isinstance(function, np.ufunc)
        may_be_rounded = is_of_mathematics or rounding.first_rounded is not None
        return type(result)(rounding.met(float(result), may_hide_a_rounding=may_be_rounded))

    def _watched(self, function: Any) -> Any:
        """The user's functions and methods are watched too, in whichever file they are."""
        if isinstance(function, Conjecture):
            return self._watched(function.function)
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
        copy = self.copy_of(function)
        return copy if is_a_copy(copy) or not may_round(copy.__code__) else _doubted(copy)


def _is_users(member: Any) -> bool:
    """Whether it is a function of the user's, perhaps in a cache, a property or the like."""
    if isinstance(member, _CACHED | staticmethod | classmethod):
        member = member.__wrapped__
    elif isinstance(member, property | cached_property):
        member = member.fget if isinstance(member, property) else member.func
    return inspect.isfunction(member) and is_users_code(member.__code__, member.__globals__)


def _doubted(function: Function) -> Function:
    @wraps(function)
    def call(*given: Any, **keywords: Any) -> Any:
        unseen = f"a rounding in {function.__qualname__}, whose floats cannot be watched"
        current_arithmetic().rounding.doubts(unseen)
        return function(*given, **keywords)

    return call


class _ForFloats(Rewriter):
    def __init__(self, operators: list[Callable[[Any, Any], Any]], function: Function) -> None:
        super().__init__(operators)
        self._file = function.__code__.co_filename
        self._formulas = formulas_of(self._file, function.__globals__)

    def visit_Name(self, node: ast.Name) -> ast.expr:
        """A constant is worked out again, where its rounding can be seen."""
        if node.id in self._formulas and isinstance(node.ctx, ast.Load):
            no_arguments = ast.arguments([], [], None, [], [], None, [])
            formula = ast.Lambda(no_arguments, self.visit(deepcopy(self._formulas[node.id])))
            name = ast.copy_location(ast.Constant(f"{self._file}:{node.id}"), node)
            return self.call("constant", 0, name, formula)
        return self._read(node)

    def _read(self, node: ast.Name | ast.Attribute | ast.Subscript) -> ast.expr:
        self.generic_visit(node)
        return self.call("read", 0, node) if isinstance(node.ctx, ast.Load) else node

    visit_Attribute = visit_Subscript = _read

    def visit_Constant(self, node: ast.Constant) -> ast.expr:
        return self.call("read", 0, node) if isinstance(node.value, float) else node

    def visit_AugAssign(self, node: ast.AugAssign) -> ast.stmt:
        """Only these two can turn a rounding into a whole step. Others may work in place."""
        if not isinstance(node.op, ast.FloorDiv | ast.Mod):
            self.generic_visit(node)
            return node
        old_value = deepcopy(node.target)
        old_value.ctx = ast.Load()
        new_value = ast.copy_location(ast.BinOp(old_value, node.op, node.value), node)
        return self.visit(ast.copy_location(ast.Assign([node.target], new_value), node))

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        if type(node.op) not in _ARITHMETIC:
            return self.call("read", 0, node)
        self._operators.append(_ARITHMETIC[type(node.op)])
        return self.call("operated", len(self._operators) - 1, node.left, node.right)

    def visit_Call(self, node: ast.Call) -> ast.expr:
        self.generic_visit(node)
        watched: Any = self.call("called", 0, node.func, *node.args)
        watched.keywords = node.keywords
        return watched

    def visit_match_case(self, node: ast.match_case) -> ast.match_case:
        """A pattern admits no call."""
        node.guard = node.guard and self.visit(node.guard)
        node.body = [self.visit(statement) for statement in node.body]
        return node


def watching_floats(function: Function) -> Function:
    return _Watcher().copy_of(function)
