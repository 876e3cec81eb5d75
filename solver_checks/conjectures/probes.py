"""A copy of a conjecture that reports its comparisons and conditions as it runs.

The copy only steers the hunt and gives warnings. Every counterexample is run again on the original.
"""

import ast
import inspect
import math
import operator
from collections.abc import Callable, Hashable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from types import CodeType, FunctionType
from typing import Any

from ...properties.conjectures.calling import place, syntax_of
from ...properties.conjectures.declaring import Conjecture, Function
from ...properties.conjectures.reals import Real, in_floats

_PROBE = "_thetacheck_probe"
_OPERATORS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
}
_ROUNDING = 1e-14
_NUMBERS = int, float, Fraction, Real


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


@dataclass
class Probe:
    """What the copy has reported. `gaps` and `steps` are of the current call."""

    operators: list[Callable[[Any, Any], Any]] = field(default_factory=list)  # by comparison
    conditions: list[Condition] = field(default_factory=list)
    gaps: dict[tuple[Hashable, bool], float] = field(default_factory=dict)
    steps: int = 0
    _so_far: frozenset[Hashable] = frozenset()

    def start(self) -> None:
        self.gaps = {}
        self.steps = 0
        self._so_far = frozenset()

    def compared(self, number: int, first: Any, second: Any) -> Any:
        """It keeps the least gap for each result of a comparison, after each set of results."""
        result = self.operators[number](first, second)
        if isinstance(first, _NUMBERS) and isinstance(second, _NUMBERS):
            key = (number, self._so_far), bool(result)
            self.gaps[key] = min(self.gaps.get(key, math.inf), _gap(first, second))
            self._note(("comparison", number, bool(result)))
        return result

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


class _Rewriter(ast.NodeTransformer):
    def __init__(self, probe: Probe, file: str, definition: ast.AST) -> None:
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

    def _call(self, method: str, number: int, *arguments: ast.expr) -> ast.expr:
        function = ast.Attribute(ast.Name(_PROBE, ast.Load()), method, ast.Load())
        call = ast.Call(function, [ast.Constant(number), *arguments], [])
        return ast.copy_location(call, arguments[0])

    def _condition(self, test: ast.expr, needed: bool | None) -> ast.expr:
        text = ast.unparse(test)
        where = place(self._file, test.lineno)
        test = self.visit(test)
        if needed is None:
            return test
        self._probe.conditions.append(Condition(text, where, needed))
        return self._call("tested", len(self._probe.conditions) - 1, test)

    def visit_Compare(self, node: ast.Compare) -> ast.expr:
        """A chain is split, and its middle terms are computed twice."""
        if any(type(each) not in _OPERATORS for each in node.ops):
            self.generic_visit(node)
            return node
        operands = [self.visit(operand) for operand in (node.left, *node.comparators)]
        calls = []
        for each, first, second in zip(node.ops, operands, operands[1:], strict=False):
            self._probe.operators.append(_OPERATORS[type(each)])
            calls.append(self._call("compared", len(self._probe.operators) - 1, first, second))
        return calls[0] if len(calls) == 1 else ast.BoolOp(ast.And(), calls)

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
        return self._call("looped", len(self._probe.conditions) - 1, items)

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


def _is_source_of(node: ast.AST, code: CodeType) -> bool:
    match node:
        case ast.FunctionDef(name=code.co_name):
            return min(each.lineno for each in (node, *node.decorator_list)) == code.co_firstlineno
        case ast.Lambda(lineno=code.co_firstlineno):
            return code.co_name == "<lambda>"
        case _:
            return False


def _definition_of(function: Function) -> ast.stmt | None:
    """Its source, without what has been evaluated already: decorators, annotations and defaults."""
    code = function.__code__
    match [node for node in ast.walk(syntax_of(code.co_filename)) if _is_source_of(node, code)]:
        case [ast.FunctionDef() as node]:
            node.decorator_list, node.returns = [], None
            definition = node
        case [ast.Lambda() as node]:
            definition = ast.Expr(node)
        case _:
            return None
    node.args.defaults = []
    node.args.kw_defaults = [None] * len(node.args.kwonlyargs)
    for each in ast.walk(node.args):
        if isinstance(each, ast.arg):
            each.annotation = None
    return definition


def _names_in(code: CodeType) -> set[str]:
    inner = (_names_in(each) for each in code.co_consts if isinstance(each, CodeType))
    return {*code.co_names, *code.co_freevars}.union(*inner)


def probed(function: Function, probe: Probe, copies: dict[Function, Function]) -> Function:
    """The copy, which calls copies of its file's helpers. With no source, it is the original."""
    if function in copies:
        return copies[function]
    file = function.__code__.co_filename
    definition = _definition_of(function)
    if definition is None:
        return function
    module = ast.Module([_Rewriter(probe, file, definition).visit(definition)], [])
    try:
        enclosed = inspect.getclosurevars(function).nonlocals
        code = compile(ast.fix_missing_locations(module), file, "exec", dont_inherit=True)
    except (SyntaxError, ValueError):  # it has `nonlocal`, or a variable that is not yet set
        return function
    names = {**function.__globals__, **enclosed, _PROBE: probe}
    [body] = (each for each in code.co_consts if isinstance(each, CodeType))
    copy = copies[function] = FunctionType(body, names, argdefs=function.__defaults__)
    copy.__kwdefaults__ = function.__kwdefaults__
    for name in sorted(_names_in(function.__code__)):
        helper = names.get(name)
        helper = helper.function if isinstance(helper, Conjecture) else helper
        if inspect.isfunction(helper) and helper.__code__.co_filename == file:
            names[name] = probed(helper, probe, copies)
    return copy
