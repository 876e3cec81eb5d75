"""A copy of a conjecture that reports its comparisons and conditions as it runs.

The copy only steers the hunt and gives warnings. Every counterexample is run again on the original.
"""

import ast
import math
import sys
from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from types import FrameType
from typing import Any, NamedTuple

from ...properties.conjectures.copying import Namespaces, Rewriter, rewritten
from ...properties.conjectures.declaring import Function
from ...properties.conjectures.places import is_users, place, position_in
from ...properties.conjectures.reals import Real, in_floats

_ROUNDING = 1e-14
_NUMBERS = int, float, Fraction


@dataclass
class Condition:
    """A test that guards some of the function. That part runs only if it has the value `needed`."""

    text: str
    place: str
    needed: bool
    was_reached: bool = False
    was_met: bool = False
    is_loop: bool = False  # the text is what it runs over, and it is met if that has an item

    @property
    def warning(self) -> str:
        how = "always empty" if self.is_loop else f"never {str(self.needed).lower()}"
        return f"`{self.text}` was {how} ({self.place}), so what it guards passed on nothing"


Key = tuple[tuple[Hashable, Hashable], bool]  # ((a comparison, the results before it), its result)


class Comparison(NamedTuple):
    key: Key
    file: str
    line: int
    is_whole: bool  # of two integers


@dataclass
class Probe:
    """What the copy has reported. `gaps`, `last` and `steps` are of the current call."""

    operators: list[Callable[[Any, Any], Any]] = field(default_factory=list)  # by comparison
    conditions: list[Condition] = field(default_factory=list)
    gaps: dict[Key, float] = field(default_factory=dict)
    last: Comparison | None = None
    steps: int = 0
    _so_far: frozenset[Hashable] = frozenset()
    _smooth: set[Hashable] = field(default_factory=set)

    @property
    def last_gap(self) -> float:
        return math.inf if self.last is None else self.gaps[self.last.key]

    def is_smooth(self, key: Key) -> bool:
        """Whether the comparison is of lengths or the like, and not of integers."""
        (site, _), _ = key
        return site in self._smooth

    def start(self) -> None:
        self.gaps = {}
        self.last = None
        self.steps = 0
        self._so_far = frozenset()

    def compared(self, number: int, first: Any, second: Any) -> Any:
        """The copy calls this. A `Real` reports its own comparisons, wherever they are made."""
        result = self.operators[number](first, second)
        sides = first, second
        if all(isinstance(side, _NUMBERS) and not isinstance(side, Real) for side in sides):
            self._keep(number, first, second, bool(result), sys._getframe(1))
        return result

    def compared_reals(self, first: Real, second: Real, result: bool) -> None:
        """The comparison is known by the place in the user's source that is running."""
        frame = sys._getframe(1)
        while frame.f_back is not None and not is_users(frame):
            frame = frame.f_back
        self._keep(position_in(frame), first, second, result, frame)

    def _keep(self, site: Hashable, first: Any, second: Any, result: bool, at: FrameType) -> None:
        """The least gap for each result of a comparison, after each set of results."""
        key = (site, self._so_far), result
        gap = _gap(first, second)
        self.gaps[key] = min(self.gaps.get(key, math.inf), gap)
        is_whole = isinstance(first, int) and isinstance(second, int)
        if not is_whole:
            self._smooth.add(site)
        self.last = Comparison(key, at.f_code.co_filename, at.f_lineno, is_whole)
        self._note(("comparison", site, result))

    def tested(self, number: int, value: Any) -> Any:
        condition = self.conditions[number]
        is_met = bool(value) == condition.needed
        condition.was_reached = True
        condition.was_met |= is_met
        self._note(("condition", number, is_met))
        return value

    def looped(self, number: int, items: Iterable[Any]) -> Iterator[Any]:
        condition = self.conditions[number]
        condition.was_reached = True
        for item in items:
            condition.was_met = True
            yield item

    def _note(self, result: Hashable) -> None:
        self.steps += 1
        if result not in self._so_far:
            self._so_far |= {result}

    def unmet(self) -> list[Condition]:
        """Of those on one line, only the first, which is the innermost."""
        by_place: dict[str, Condition] = {}
        for condition in self.conditions:
            if condition.was_reached and not condition.was_met:
                by_place.setdefault(condition.place, condition)
        return list(by_place.values())


def _gap(first: Any, second: Any) -> float:
    """Integers count in steps. Reals that tie mostly have a vertex twice, and lead nowhere."""
    with suppress(ArithmeticError):
        if isinstance(first, int) and isinstance(second, int):
            return float(abs(first - second))
        (value, size), (other_value, other_size) = in_floats(first), in_floats(second)
        gap = abs(value - other_value) / (size + other_size)
        if gap > _ROUNDING:
            return gap
    return math.inf


def _is_print(statement: ast.stmt) -> bool:
    match statement:
        case ast.Expr(ast.Call(ast.Name("print"))):
            return True
        case _:
            return False


def _only_leaves(body: list[ast.stmt]) -> bool | None:
    """What a block concludes if it does nothing else: `continue` passes, and `raise` fails."""
    match [statement for statement in body if not _is_print(statement)]:
        case [ast.Return(ast.Constant(bool(value)))]:
            return value
        case [] if body:
            return False
        case [ast.Continue() | ast.Pass()]:
            return True
        case [ast.Raise() | ast.Break()]:
            return False
        case _:
            return None


class _Rewriter(Rewriter):
    def __init__(self, probe: Probe, file: str, definition: ast.AST) -> None:
        super().__init__(probe.operators)
        self._probe = probe
        self._file = file
        self._after = {  # the rest of each statement's block
            statement: block[index + 1 :]
            for node in ast.walk(definition)
            for _, block in ast.iter_fields(node)
            if isinstance(block, list)
            for index, statement in enumerate(block)
            if isinstance(statement, ast.If)
        }

    def _condition(self, test: ast.expr, needed: bool | None) -> ast.expr:
        text = ast.unparse(test)
        where = place(self._file, test.lineno)
        test = self.visit(test)
        if needed is None:
            return test
        self._probe.conditions.append(Condition(text, where, needed))
        return self.call("tested", len(self._probe.conditions) - 1, test)

    def visit_BoolOp(self, node: ast.BoolOp) -> ast.expr:
        *guards, last = node.values
        needed = isinstance(node.op, ast.And)
        node.values = [*(self._condition(guard, needed) for guard in guards), self.visit(last)]
        return node

    def visit_If(self, node: ast.If) -> ast.stmt:
        """A test that only leads to `return False` is the statement itself, and guards nothing."""
        concludes = _only_leaves(node.body)
        needed = {None: True, True: False, False: None}[concludes]
        if concludes and _only_leaves(node.orelse or self._after[node]) is False:
            needed = None
        node.test = self._condition(node.test, needed)
        node.body = [self.visit(statement) for statement in node.body]
        node.orelse = [self.visit(statement) for statement in node.orelse]
        return node

    def visit_IfExp(self, node: ast.IfExp) -> ast.expr:
        node.test = self._condition(node.test, not isinstance(node.body, ast.Constant))
        node.body, node.orelse = self.visit(node.body), self.visit(node.orelse)
        return node

    def _loop(self, items: ast.expr) -> ast.expr:
        loop = Condition(ast.unparse(items), place(self._file, items.lineno), True, is_loop=True)
        items = self.visit(items)
        self._probe.conditions.append(loop)
        return self.call("looped", len(self._probe.conditions) - 1, items)

    def visit_For(self, node: ast.For) -> ast.stmt:
        is_the_statement = _only_leaves(node.body) is False
        node.iter = self.visit(node.iter) if is_the_statement else self._loop(node.iter)
        node.body = [self.visit(statement) for statement in node.body]
        node.orelse = [self.visit(statement) for statement in node.orelse]
        return node

    def visit_comprehension(self, node: ast.comprehension) -> ast.comprehension:
        node.iter = self._loop(node.iter)
        node.ifs = [self._condition(test, True) for test in node.ifs]
        return node


def probed(function: Function, probe: Probe) -> Function:

    def rewrite(each: Function, definition: ast.stmt) -> ast.stmt:
        return _Rewriter(probe, each.__code__.co_filename, definition).visit(definition)

    return rewritten(function, rewrite, Namespaces(probe))
