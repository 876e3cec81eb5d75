"""A copy of a function, and of the helpers in its file, with their source rewritten.

A copy only watches. No verdict rests on its truth value.
"""

import ast
import inspect
import operator
from collections.abc import Callable
from copy import deepcopy
from types import CodeType, FunctionType
from typing import Any

from .declaring import Conjecture, Function
from .places import syntax_of

Rewrite = Callable[[str, ast.stmt], ast.stmt]  # (the file, a definition) → the new definition

_WATCHER = "_thetacheck_watcher"
OPERATORS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
}


class Rewriter(ast.NodeTransformer):
    """Each comparison becomes a call of the watcher's `compared(number, first, second)`."""

    def __init__(self, operators: list[Callable[[Any, Any], Any]]) -> None:
        self._operators = operators  # by the comparisons' numbers

    def call(self, method: str, number: float, *arguments: ast.expr) -> ast.expr:
        """Of one of the watcher's methods."""
        function = ast.Attribute(ast.Name(_WATCHER, ast.Load()), method, ast.Load())
        call = ast.Call(function, [ast.Constant(number), *arguments], [])
        return ast.copy_location(call, arguments[0])

    def visit_Compare(self, node: ast.Compare) -> ast.expr:
        """A chain is split, and its middle terms are computed twice."""
        if any(type(each) not in OPERATORS for each in node.ops):
            self.generic_visit(node)
            return node
        operands = [self.visit(operand) for operand in (node.left, *node.comparators)]
        calls = []
        for each, first, second in zip(node.ops, operands, operands[1:], strict=False):
            self._operators.append(OPERATORS[type(each)])
            calls.append(self.call("compared", len(self._operators) - 1, first, second))
        return calls[0] if len(calls) == 1 else ast.BoolOp(ast.And(), calls)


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
    match [
        deepcopy(node)
        for node in ast.walk(syntax_of(code.co_filename))
        if _is_source_of(node, code)
    ]:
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


def is_a_copy(function: Function) -> bool:
    return _WATCHER in function.__globals__


def rewritten(function: Function, rewrite: Rewrite, watcher: object) -> Function:
    """The copy, which calls copies of its file's helpers. With no source, it is the original."""
    return _copy(function, rewrite, watcher, {})


def _copy(
    function: Function, rewrite: Rewrite, watcher: object, copies: dict[Function, Function]
) -> Function:
    if function in copies:
        return copies[function]
    file = function.__code__.co_filename
    definition = _definition_of(function)
    if definition is None or "__class__" in function.__code__.co_freevars:  # it calls `super()`
        return function
    module = ast.Module([rewrite(file, definition)], [])
    try:
        enclosed = inspect.getclosurevars(function).nonlocals
        code = compile(ast.fix_missing_locations(module), file, "exec", dont_inherit=True)
    except (SyntaxError, ValueError):  # it has `nonlocal`, or a variable that is not yet set
        return function
    names = {**function.__globals__, **enclosed, _WATCHER: watcher}
    [body] = (each for each in code.co_consts if isinstance(each, CodeType))
    copy = copies[function] = FunctionType(body, names, argdefs=function.__defaults__)
    copy.__kwdefaults__ = function.__kwdefaults__
    for name in sorted(_names_in(function.__code__)):
        helper = names.get(name)
        helper = helper.function if isinstance(helper, Conjecture) else helper
        if inspect.isfunction(helper) and helper.__code__.co_filename == file:
            names[name] = _copy(helper, rewrite, watcher, copies)
    return copy
