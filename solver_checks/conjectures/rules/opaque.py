"""Running a conjecture so that it learns of the graph only what its outline records.

It gets tokens in place of vertex numbers, which it can compare with each other and hand to `g`.
Anything else that it tries with a token stops the run, as does a question about the whole graph.
"""

import ast
import builtins
import operator
import sys
import traceback
from collections import ChainMap
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import takewhile
from types import FrameType, TracebackType
from typing import Any, NoReturn

from ....core.errors import ThetaCheckError
from ....properties.conjectures.calling import Caller
from ....properties.conjectures.declaring import Function
from ....properties.conjectures.graph import ConjectureGraph
from ....properties.conjectures.places import Position, is_ours, is_users, position_in, syntax_of
from ....properties.conjectures.reading import current_arithmetic
from .identity import unseen_by_a_token
from .loops import is_an_admitted_loop, rebinds_a_quantifier
from .outline import OutlineReading
from .traces import may_leave_a_trace

# What a reading may be asked for. Each depends only on the vertices that it is given.
_ADMITTED = {
    *("closest", "path_length", "is_before", "loop"),
    *("k", "made", "edge", "cone", "in_triangle", "crosses", "distance", "coordinate"),
    *("constant", "is_positive", "is_zero", "needs_real_points", "error_of", "compares", "size"),
    *("depth", "exact", "takes_rounded", "hashes", "kind"),
}
_ARITHMETIC = "add", "sub", "mul", "truediv", "floordiv", "mod", "divmod", "pow"
_ON_BITS = "lshift", "rshift", "and", "or", "xor"
_CONVERSIONS = "index", "int", "float", "complex", "bool", "round", "trunc", "floor", "ceil"
_OTHER_METHODS = "neg", "pos", "abs", "invert", "repr", "str", "format", "sizeof", "dir"
_RAISED_ON_PURPOSE = ValueError, ZeroDivisionError, StopIteration, ThetaCheckError


def _stop_at(operation: str) -> NoReturn:
    current_arithmetic().needs_real_points(operation)
    raise AssertionError("only symbolic points have tokens")


def _refuse(token: "_Token", *_: Any) -> NoReturn:
    _stop_at("a vertex's number")


def _is_before(u: int, v: int) -> bool:
    outline: Any = current_arithmetic()
    return outline.is_before(u, v)


def _comparison(compare: Callable[[int, int], bool]) -> Any:
    def method(token: "_Token", other: Any) -> bool:
        if other is None and compare in (operator.eq, operator.ne):  # from `closest`
            return compare is operator.ne
        if type(other) is not _Token:
            _refuse(token)
        return compare(_number_of(token), _number_of(other))

    return method


class _Token:
    def __init__(self, number: int) -> None:
        self.number = number

    __getattribute__ = _refuse  # which `isinstance` meets too
    __eq__ = _comparison(operator.eq)
    __ne__ = _comparison(operator.ne)
    __lt__ = _comparison(_is_before)
    __le__ = _comparison(lambda u, v: not _is_before(v, u))

    def __gt__(self, other: Any) -> bool:
        """Between tokens, Python turns it into `<`."""
        return NotImplemented if type(other) is _Token else _refuse(self)

    __ge__ = __gt__

    def __hash__(self) -> int:
        """A set's order, or whether it holds 7, would depend on the numbers. Its size does not."""
        if not _is_counting_tokens(sys._getframe(1)):
            _stop_at("a vertex in a set, or as a key")
        return 0


for _name in *_ARITHMETIC, *_ON_BITS:
    setattr(_Token, f"__{_name}__", _refuse)
    setattr(_Token, f"__r{_name}__", _refuse)
for _name in *_CONVERSIONS, *_OTHER_METHODS:
    setattr(_Token, f"__{_name}__", _refuse)


def _number_of(token: _Token) -> int:
    return object.__getattribute__(token, "number")


def _is_counting_tokens(frame: FrameType) -> bool:
    """Whether the frame is building the set in `len({a, b, …})`, and those are all tokens."""
    counted = _names_counted_at(syntax_of(frame.f_code.co_filename), position_in(frame))
    values = ChainMap(dict(frame.f_locals), frame.f_globals, dict(vars(builtins)))
    are_tokens = all(type(values.get(name)) is _Token for name in counted)
    return bool(counted) and are_tokens and values["len"] is len


@lru_cache(maxsize=64)
def _names_counted_at(syntax: ast.Module, position: Position) -> list[str]:
    for node in ast.walk(syntax):
        match node:
            case ast.Call(ast.Name("len"), [ast.Set(items) as built]):
                span = built.lineno, built.end_lineno, built.col_offset, built.end_col_offset
                if span == position:
                    return [ast.unparse(item) for item in items]
    return []


class _LocalReading:
    """Only the admitted part of a reading. It cannot be got round through the graph's class."""

    def __init__(self, reading: OutlineReading) -> None:
        self._whole = reading

    def __getattribute__(self, name: str) -> Any:
        reading = object.__getattribute__(self, "_whole")
        if name not in _ADMITTED:
            reading.stop_at(f"g.{_word_in_use() or name}")
        return getattr(reading, name)


def _word_in_use() -> str | None:
    """The method of the graph that the user's code has called."""
    frames = (frame for frame, _ in traceback.walk_stack(None))
    words = [frame.f_code.co_name for frame in takewhile(lambda frame: not is_users(frame), frames)]
    return next((word for word in reversed(words) if word in vars(ConjectureGraph)), None)


class _LocalGraph(ConjectureGraph):
    def _vertex(self, given: Any) -> int:
        if type(given) is not _Token:
            _stop_at("a vertex that is none of its parameters")
        return _number_of(given)

    def closest(self, u: Any, i: int) -> Any:
        vertex = super().closest(u, i)
        return None if vertex is None else _Token(vertex)

    @property
    def vertices(self) -> Any:
        return self._loop("g.vertices", lambda v: True)

    @property
    def edges(self) -> NoReturn:
        _stop_at("g.edges")

    def neighbours(self, u: Any) -> Any:
        apex = self._vertex(u)
        return self._loop("g.neighbours", lambda v: v != apex and self._reading.edge(apex, v))

    def _loop(self, word: str, is_wanted: Callable[[int], bool]) -> Iterator[_Token]:
        frame = sys._getframe(2)
        if not is_an_admitted_loop(frame):
            if rebinds_a_quantifier(frame):
                _stop_at(f"{word} in a file that gives `any` or `all` another meaning")
            _stop_at(f"{word} other than in a plain `any` or `all`, or a `for` that only tests")
        outline: Any = self._reading
        return map(_Token, outline.loop(is_wanted))


def _may_be_the_outlines_own(error: BaseException, trace: TracebackType) -> bool:
    """Whether real points might not raise it. The rest of the run would then go unrecorded."""
    if isinstance(error, TypeError | NameError):
        return True
    *_, (origin, _) = traceback.walk_tb(trace)
    is_a_fault = isinstance(error, Exception) and not isinstance(error, _RAISED_ON_PURPOSE)
    return is_a_fault and is_ours(origin)


def call_with_tokens(
    caller: Caller, function: Function, reading: OutlineReading, named: Sequence[int]
) -> bool:
    """The function's truth value. The reading's `obstacle` says if it tried to learn more."""

    def watch(frame: FrameType, event: str, argument: Any) -> Any:
        """For the ways to tell a token from an integer that the token itself would not notice."""
        if not is_users(frame) and frame.f_code is not function.__code__:
            return None
        if event == "call" and (used := unseen_by_a_token(frame.f_code)):
            reading.stop_at(used)
        if event == "exception" and _may_be_the_outlines_own(argument[1], argument[2]):
            reading.stop_at(f"an operation that raises {argument[0].__name__}")
        watch_loops(frame, event, argument)
        return watch

    def watch_loops(frame: FrameType, event: str, argument: Any) -> None:
        if (
            "return" not in event
            and reading.is_in_a_loop
            and may_leave_a_trace(frame, event, argument)
        ):
            reading.stop_at("a loop over the vertices that may raise, or leave a trace")

    def watched(graph: ConjectureGraph, *vertices: _Token) -> Any:
        tracer, profiler = sys.gettrace(), sys.getprofile()
        sys.settrace(watch)
        sys.setprofile(watch_loops)
        try:
            return function(graph, *vertices)
        finally:
            sys.setprofile(profiler)
            sys.settrace(tracer)

    tokens = {v: _Token(v) for v in named}
    local: Any = _LocalReading(reading)
    try:
        return caller.truth(watched, _LocalGraph(local), [tokens[v] for v in named])
    finally:
        if reading.is_in_a_loop:
            reading.stop_at("a loop over the vertices that is neither finished nor dropped")
        reading.make_marks()
