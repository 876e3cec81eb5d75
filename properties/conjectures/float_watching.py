"""A copy of a conjecture that hands the value of every expression to the run's `Rounding`.

So floats that never meet a `Real` are seen too, and can be moved, whatever is then done with them.
"""

import ast
import inspect
import math
import numbers
import operator
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from copy import deepcopy
from decimal import Decimal
from fractions import Fraction
from itertools import product
from types import FunctionType, MethodType
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from .constants import formulas_of
from .copying import Rewriter, is_a_copy, rewritten
from .declaring import Conjecture, Function
from .places import is_users_code
from .reading import current_arithmetic
from .reals import Real
from .rounding import MARGIN, MOST_DIGITS, Rounding, Shaking, is_long, is_typed

_MOST_PAIRS = 100_000  # of numbers, in one comparison of collections
_DEGREE = 6  # of the products of fixed-width integers that must not overflow
_EXACT = frozenset({bool, int, str, type(None), range, Real})
_NEVER_ROUND = abs, min, max, np.rint, np.floor, np.ceil, np.trunc, np.sign
_OF_MATRICES = "numpy.linalg", "scipy.linalg"
_WITHOUT_TOLERANCES = "math", "builtins"
_TINY = 1e-7  # NumPy and SciPy take 1e-8 for 0 in places
_NOISE = 1e-15  # what is left of a 0, as in cos(π/2)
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
_COLLECTIONS = list, tuple, set, frozenset


def _as_float(value: Decimal) -> float:
    """A long decimal has been rounded, and so must not pass for a short float."""
    is_short = len(value.as_tuple().digits) <= MOST_DIGITS
    return float(value) if is_short else math.nextafter(float(value), math.inf)


def _numbers_in(value: Any) -> Iterator[Any]:
    """Those that are no `Real`s, however deep in lists, tuples, sets, dictionaries and arrays."""
    if hasattr(value, "__array__") and not isinstance(value, type):
        value = np.asarray(value).tolist()
    if isinstance(value, _COLLECTIONS):
        for item in value:
            yield from _numbers_in(item)
    elif isinstance(value, dict):
        yield from _numbers_in(list(value.items()))
    elif isinstance(value, complex):
        yield from (value.real, value.imag)
    elif isinstance(value, Decimal):
        yield _as_float(value)
    elif isinstance(value, int | float | Fraction) and not isinstance(value, Real):
        yield value


def _note_a_test(first: Any, second: Any) -> None:
    """Of the numbers in the same places, or else of each number against each."""
    rounding = current_arithmetic().rounding
    firsts, seconds = list(_numbers_in(first)), list(_numbers_in(second))
    if len(firsts) == len(seconds) and not isinstance(first, set | frozenset | dict):
        pairs = zip(firsts, seconds, strict=True)
    elif len(firsts) * len(seconds) <= _MOST_PAIRS:
        pairs = product(firsts, seconds)
    else:
        pairs = zip(sorted(firsts), sorted(seconds), strict=False)
    for one, other in pairs:
        error = rounding.error_of(one) + rounding.error_of(other)
        if error or isinstance(one, float) or isinstance(other, float):
            with suppress(OverflowError):  # so large an integer is far from any float
                rounding.tests(float(one - other), error)


def _note_a_narrow_type(value: np.ndarray | np.generic, rounding: Rounding) -> None:
    """The margin is too small for single precision, and NumPy's integers wrap round in silence."""
    bits = 8 * value.dtype.itemsize
    if value.dtype in (np.float16, np.float32, np.complex64) or value.dtype.char in "gG":
        rounding.doubts(f"the precision of {value.dtype}")
    elif value.dtype.kind in "iu" and abs(value.astype(float)).max() > 2 ** (bits / _DEGREE):
        rounding.doubts(f"an overflow of {value.dtype}")


def _moved(value: Any, rounding: Rounding) -> Any:
    """With each float in it as the run moves that. It is the same object if none has moved."""
    if type(value) in _EXACT:
        return value
    if isinstance(value, np.ndarray | np.generic) and value.size > 0:
        _note_a_narrow_type(value, rounding)
    if isinstance(value, float):
        moved = rounding.met(float(value))
        return type(value)(moved) if moved != value else value
    if isinstance(value, Fraction) or (isinstance(value, Decimal) and value.is_finite()):
        rounding.met_exactly(Fraction(value))
    if isinstance(value, Decimal):
        if not is_long(_as_float(value)):
            return value
        moved = rounding.met(_as_float(value))
        return Decimal(repr(moved)) if moved != _as_float(value) else value
    if isinstance(value, complex):
        return type(value)(complex(rounding.met(value.real), rounding.met(value.imag)))
    if isinstance(value, numbers.Number) and not isinstance(value, numbers.Rational):
        if not isinstance(value, np.generic):  # those were looked at above
            rounding.doubts(f"the rounding of {type(value).__module__.partition('.')[0]}")
        return value
    if type(value) is np.ndarray and value.dtype.kind in "fcO":
        items = value.ravel().tolist()
        moved = _moved(items, rounding)
        return value if moved is items else np.array(moved, value.dtype).reshape(value.shape)
    if type(value) is dict:
        items = list(value.items())
        moved = _moved(items, rounding)
        return value if moved is items else dict(moved)
    if type(value) in _COLLECTIONS or (isinstance(value, tuple) and hasattr(value, "_make")):
        return _with_items_moved(value, rounding)
    return value


def _with_items_moved(collection: Any, rounding: Rounding) -> Any:
    in_order = list(collection)
    if isinstance(collection, set | frozenset) and all(isinstance(x, float) for x in in_order):
        in_order.sort()  # so that every run meets them alike
    items = [_moved(item, rounding) for item in in_order]
    if all(new is old for new, old in zip(items, in_order, strict=True)):
        return collection
    return getattr(collection, "_make", type(collection))(items)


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


def _as_given(value: Any, rounding: Rounding) -> Any:
    """Where Python or a library works with 0.1, it does so with a float that is not a tenth."""
    if is_typed(value):
        return type(value)(rounding.rounded(float(value)))
    if type(value) is np.ndarray and value.dtype == float and any(map(is_typed, value.flat)):
        return np.reshape([_as_given(item, rounding) for item in value.flat], value.shape)
    return value


def _is_a_watched_copy(function: Any) -> bool:
    function = getattr(function, "__func__", function)
    return isinstance(function, FunctionType) and is_a_copy(function)


def _keeps_decimals(function: Any, given: tuple[Any, ...]) -> bool:
    """Whether a call works with 0.1 as a tenth, or only passes it on."""
    only_stores = isinstance(getattr(function, "__self__", None), list | dict)
    has_a_real = any(isinstance(each, Real) for each in given)
    return has_a_real or only_stores or function in (str, float, print)


def _is_tiny(number: object) -> bool:
    return isinstance(number, float) and _NOISE < abs(number) < _TINY and is_long(number)


def _is_a_denial(result: Any) -> bool:
    is_truth = isinstance(result, bool | np.bool_ | np.ndarray) and np.asarray(result).dtype == bool
    return is_truth and not np.all(result)


def _may_be_refused(function: Any, given: tuple[Any, ...]) -> bool:
    """Whether the function refuses a singular matrix, and got one that is so within the margin."""
    with suppress(Exception), warnings.catch_warnings(action="ignore"):
        matrix = np.array(given[0], float)
        if not np.linalg.cond(matrix) < 1 / MARGIN:
            try:
                function(np.zeros_like(matrix), *given[1:])
            except np.linalg.LinAlgError:
                return True
    return False


def _is_rounded(value: Any) -> bool:
    return any(isinstance(each, float) and is_long(each) for each in _numbers_in(value))


def _shaken(matrix: Any, rounding: Shaking) -> Any:
    """Each entry by its own share, so that what was singular is no longer."""
    if not isinstance(matrix, np.ndarray | list):
        return matrix
    entries = np.array(matrix, float)
    shares = np.random.default_rng(rounding.seed).uniform(-1, 1, entries.shape)
    return entries * (1 + MARGIN * shares)


class _Watcher:
    def __init__(self) -> None:
        self.operators: list[Callable[[Any, Any], Any]] = []
        self._copies: WeakKeyDictionary[Function, Function] = WeakKeyDictionary()
        self._run: Rounding | None = None
        self._collections: dict[int, tuple[Any, Any]] = {}  # by id: each, and it moved
        self._constants: dict[str, Any] = {}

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
        if not (type(first) in _EXACT and type(second) in _EXACT):
            _note_a_test(first, second)
        return result

    def read(self, number: int, value: Any) -> Any:
        if type(value) in _EXACT:
            return value
        if isinstance(value, Conjecture | FunctionType | MethodType):
            return self._watched(value)
        rounding = current_arithmetic().rounding
        if not isinstance(value, (*_COLLECTIONS, dict, np.ndarray)):
            return _moved(value, rounding)
        self._enter(rounding)
        if id(value) not in self._collections:  # what is put in later has been read itself
            moved = _moved(value, rounding)
            self._collections[id(value)] = value, moved
            self._collections[id(moved)] = moved, moved
        return self._collections[id(value)][1]

    def _enter(self, run: Rounding) -> None:
        if run is not self._run:
            self._run, self._collections, self._constants = run, {}, {}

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
            result = operation(_as_given(first, rounding), _as_given(second, rounding))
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
        if not (is_watched or _keeps_decimals(function, given)):
            given = tuple(_as_given(each, rounding) for each in given)
            keywords = {name: _as_given(each, rounding) for name, each in keywords.items()}
            if module not in _WITHOUT_TOLERANCES and any(map(_is_tiny, _numbers_in(given))):
                rounding.doubts("a float so small that a library may take it for 0")
        if module.startswith(_OF_MATRICES) and _may_be_refused(function, given):
            rounding.doubts("whether a matrix is singular")
        result = function(*given, **keywords)
        if _is_a_denial(result) and len(given) >= 2 and not is_watched:
            sides = (float(each) if isinstance(each, Real) else each for each in given[:2])
            _note_a_test(*sides)  # as `isclose` makes one
        if function is round:  # its result prints as the decimal that was meant
            return self.read(number, result)
        if (
            isinstance(rounding, Shaking)
            and module.startswith(_OF_MATRICES)
            and _is_rounded(result)
        ):
            with suppress(Exception):  # it may need integers
                result = function(*(_shaken(each, rounding) for each in given), **keywords)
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
        if inspect.isfunction(function) and is_users_code(function.__code__, function.__globals__):
            return self.copy_of(function)
        return function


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
