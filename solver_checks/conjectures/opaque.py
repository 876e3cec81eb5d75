"""Running a conjecture so that it can learn nothing of the graph but about its named vertices.

It gets tokens in place of vertex numbers, which it can compare with each other and hand to `g`.
Anything else that it tries with a token stops the run, as does a question about the whole graph.
"""

import ast
import builtins
import dis
import operator
import sys
from collections import ChainMap
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import pairwise
from types import CodeType, FrameType
from typing import Any, NoReturn

from ...properties.conjectures.calling import Caller, is_users, syntax_of
from ...properties.conjectures.declaring import Function
from ...properties.conjectures.graph import ConjectureGraph
from .symbolic import SymbolicReading

_ABOUT_THE_WHOLE_GRAPH = {
    "n",
    "vertices",
    "edges",
    "neighbours",
    "degree",
    "connected",
    "hops",
    "path_length",
    "route",
}
_ARITHMETIC = "add", "sub", "mul", "truediv", "floordiv", "mod", "divmod", "pow"
_ON_BITS = "lshift", "rshift", "and", "or", "xor"
_CONVERSIONS = "index", "int", "float", "complex", "bool", "round", "trunc", "floor", "ceil"
_OTHER_METHODS = "neg", "pos", "abs", "invert", "repr", "str", "format", "sizeof", "dir"
_UNSEEN_BY_A_TOKEN = {"type", "id", "globals", "locals", "vars", "eval", "exec"}


def _refuse(token: "_Token", *_: Any) -> NoReturn:
    _reading_of(token).stop_at("a vertex's number")


def _comparison(compare: Callable[[int, int], bool]) -> Any:
    def method(token: "_Token", other: Any) -> bool:
        if type(other) is not _Token:
            _refuse(token)
        return compare(_number_of(token), _number_of(other))

    return method


class _Token:
    def __init__(self, reading: SymbolicReading, number: int) -> None:
        self.reading = reading
        self.number = number

    __getattribute__ = _refuse  # which `isinstance` meets too
    __eq__ = _comparison(operator.eq)
    __ne__ = _comparison(operator.ne)
    __lt__ = _comparison(operator.lt)
    __le__ = _comparison(operator.le)

    def __hash__(self) -> int:
        """A set's order, or whether it holds 7, would depend on the numbers. Its size does not."""
        if not _is_counting_tokens(sys._getframe(1)):
            _reading_of(self).stop_at("a vertex in a set, or as a key")
        return 0


for _name in *_ARITHMETIC, *_ON_BITS:
    setattr(_Token, f"__{_name}__", _refuse)
    setattr(_Token, f"__r{_name}__", _refuse)
for _name in *_CONVERSIONS, *_OTHER_METHODS:
    setattr(_Token, f"__{_name}__", _refuse)


def _reading_of(token: _Token) -> SymbolicReading:
    return object.__getattribute__(token, "reading")


def _number_of(token: _Token) -> int:
    return object.__getattribute__(token, "number")


def _is_counting_tokens(frame: FrameType) -> bool:
    """Whether the frame is building the set in `len({a, b, …})`, and those are all tokens."""
    counted = _names_counted_at(frame.f_code.co_filename, frame.f_code, frame.f_lasti)
    values = ChainMap(dict(frame.f_locals), frame.f_globals, dict(vars(builtins)))
    are_tokens = all(type(values.get(name)) is _Token for name in counted)
    return bool(counted) and are_tokens and values["len"] is len


@lru_cache(maxsize=64)
def _names_counted_at(file: str, code: CodeType, instruction: int) -> list[str]:
    position = list(code.co_positions())[instruction // 2]
    for node in ast.walk(syntax_of(file)):
        match node:
            case ast.Call(ast.Name("len"), [ast.Set(items) as built]):
                span = built.lineno, built.end_lineno, built.col_offset, built.end_col_offset
                if span == position:
                    return [ast.unparse(item) for item in items]
    return []


@lru_cache(maxsize=64)
def _unseen_by_a_token(code: CodeType) -> str | None:
    """An operation in the code that could tell a token from an integer."""
    used = set(_UNSEEN_BY_A_TOKEN.intersection(code.co_names))
    for before, instruction in pairwise(dis.get_instructions(code)):
        is_of_a_singleton = before.opname == "LOAD_CONST" and type(before.argval) is not int
        if instruction.opname == "IS_OP" and not is_of_a_singleton:
            used.add("`is`")
    return min(used, default=None)


class _LocalGraph(ConjectureGraph):
    def __init__(self, reading: SymbolicReading) -> None:
        super().__init__(reading)
        self._stop_at = reading.stop_at

    def __getattribute__(self, name: str) -> Any:
        if name in _ABOUT_THE_WHOLE_GRAPH:
            self._stop_at(f"g.{name}")
        return super().__getattribute__(name)

    def _vertex(self, given: Any) -> int:
        if type(given) is not _Token:
            self._stop_at("a vertex that is none of its parameters")
        return _number_of(given)


def call_with_tokens(
    caller: Caller, function: Function, reading: SymbolicReading, named: Sequence[int]
) -> bool:
    """The function's truth value. The reading's `obstacle` says if it tried to learn more."""

    def watch(frame: FrameType, event: str, argument: Any) -> Any:
        """For the ways to tell a token from an integer that the token itself would not notice."""
        if not is_users(frame) and frame.f_code is not function.__code__:
            return None
        if event == "call" and (used := _unseen_by_a_token(frame.f_code)):
            reading.stop_at(used)
        if event == "exception" and issubclass(argument[0], TypeError):
            reading.stop_at("an operation that raises TypeError")
        return watch

    def watched(graph: ConjectureGraph, *vertices: _Token) -> Any:
        before = sys.gettrace()
        sys.settrace(watch)
        try:
            return function(graph, *vertices)
        finally:
            sys.settrace(before)

    tokens = {v: _Token(reading, v) for v in named}
    return caller.truth(watched, _LocalGraph(reading), [tokens[v] for v in named])
