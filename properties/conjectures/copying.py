"""A copy of a function, and of the helpers in its file, with their source rewritten.

A copy only watches. No verdict rests on its truth value.
"""

import ast
import dis
import inspect
import operator
import re
from collections.abc import Callable
from contextlib import suppress
from copy import deepcopy
from types import CellType, CodeType, FunctionType
from typing import Any

from .declaring import Conjecture, Function
from .places import syntax_of

Rewrite = Callable[[Function, ast.stmt], ast.stmt]  # (a function, its definition) → the new one

WATCHER = "_thetacheck_watcher"
_LOADS_BY_NAME = "LOAD_GLOBAL", "LOAD_NAME", "LOAD_FROM_DICT_OR_GLOBALS"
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
        function = ast.Attribute(ast.Name(WATCHER, ast.Load()), method, ast.Load())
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


def _fit(node: ast.AST, code: CodeType) -> tuple[int, ...]:
    """Of the lambdas on a line, the code's own is the innermost that holds most instructions."""
    body = node.body if isinstance(node, ast.Lambda) else node
    start, end = (body.lineno, body.col_offset), (body.end_lineno, body.end_col_offset)  # pyright: ignore
    held = sum(
        start <= (line, column) and (end_line, end_column) <= end
        for line, end_line, column, end_column in code.co_positions()
        if None not in (line, end_line, column, end_column)
    )
    return held, *start


def _definition_of(function: Function) -> ast.stmt | None:
    """Its source, without what has been evaluated already: decorators, annotations and defaults."""
    code = function.__code__
    nodes = [node for node in ast.walk(syntax_of(code.co_filename)) if _is_source_of(node, code)]
    match deepcopy(max(nodes, key=lambda node: _fit(node, code), default=None)):
        case ast.FunctionDef() as node:
            node.decorator_list, node.returns = [], None
            definition = node
        case ast.Lambda() as node if len(nodes) == 1 or _fit(node, code)[0] > 0:
            definition = ast.Expr(node)
        case _:
            return None
    node.args.defaults = []
    node.args.kw_defaults = [None] * len(node.args.kwonlyargs)
    for each in ast.walk(node.args):
        if isinstance(each, ast.arg):
            each.annotation = None
    return definition


def names_in(code: CodeType) -> set[str]:
    """The global and enclosed names that the code reads, without those of attributes."""
    loads = (each for each in dis.get_instructions(code) if each.opname in _LOADS_BY_NAME)
    inner = (names_in(each) for each in code.co_consts if isinstance(each, CodeType))
    return {*(each.argval for each in loads), *code.co_freevars}.union(*inner)


def is_a_copy(function: Function) -> bool:
    return WATCHER in function.__globals__


class Namespaces:
    """The global names of one watcher's copies. Those of one module share theirs."""

    def __init__(self, watcher: object) -> None:
        self._watcher = watcher
        self._by_id: dict[int, tuple[dict[str, Any], dict[str, Any]]] = {}  # the original first

    def of(self, function: Function) -> dict[str, Any]:
        names = function.__globals__
        if id(names) not in self._by_id:
            self._by_id[id(names)] = names, {**names, WATCHER: self._watcher}
        return self._by_id[id(names)][1]

    def holder_of(self, function: Function, name: str) -> dict[str, Any] | CellType:
        """Where the function's copy finds a name from outside."""
        return _cells_of(function).get(name, self.of(function))


def _cells_of(function: Function) -> dict[str, CellType]:
    return dict(zip(function.__code__.co_freevars, function.__closure__ or (), strict=True))


def rewritten(function: Function, rewrite: Rewrite, namespaces: Namespaces) -> Function:
    """The copy, which calls copies of its file's helpers. With no source, it is the original."""
    return _copy(function, rewrite, namespaces, {})


def enclosed_by(function: Function) -> dict[str, Any]:
    """The values of its outer functions' variables, where those are set."""
    values = {}
    for name, cell in _cells_of(function).items():
        with suppress(ValueError):
            values[name] = cell.cell_contents
    return values


def _compiled_in_place_of(original: CodeType, definition: ast.stmt) -> CodeType:
    """With the same outer variables, and in a class that gives its private attributes their names.

    The class's name gets leading underscores, so that it does not hide the user's class from the
    method. Python leaves them out of the names of private attributes.
    """
    owners = re.findall(r"(\w+)\.(?!<locals>)", original.co_qualname)
    variables = ", ".join(original.co_freevars)
    owner = owners[-1] if owners else ""
    module: Any = ast.parse(f"def outer({variables}):\n class ___{owner}: pass")
    module.body[0].body[0].body = [definition]
    code = compile(ast.fix_missing_locations(module), original.co_filename, "exec", 0, True)
    for _ in "outer function", "class", "definition":
        [code] = (each for each in code.co_consts if isinstance(each, CodeType))
    return code


def _copy(
    function: Function, rewrite: Rewrite, namespaces: Namespaces, copies: dict[Function, Function]
) -> Function:
    if function in copies:
        return copies[function]
    original = function.__code__
    definition = _definition_of(function)
    if definition is None:
        return function
    try:
        code = _compiled_in_place_of(original, rewrite(function, definition))
    except SyntaxError:  # `:=` cannot stand everywhere that a call can
        return function
    if not set(code.co_freevars) <= set(original.co_freevars):  # its file has been edited
        return function

    def as_helper(value: Any) -> Function | None:
        value = value.function if isinstance(value, Conjecture) else value
        is_helper = inspect.isfunction(value) and value.__code__.co_filename == original.co_filename
        return value if is_helper else None

    names = namespaces.of(function)
    enclosed = enclosed_by(function)
    cells = _cells_of(function)
    cells |= {name: CellType() for name, value in enclosed.items() if as_helper(value)}
    closure = tuple(cells[name] for name in code.co_freevars)
    copy = copies[function] = FunctionType(code, names, None, function.__defaults__, closure)
    copy.__kwdefaults__ = function.__kwdefaults__
    copy.__dict__ = function.__dict__
    for name in sorted(names_in(original)):
        if helper := as_helper(enclosed.get(name)):
            cells[name].cell_contents = _copy(helper, rewrite, namespaces, copies)
        elif name not in cells and (helper := as_helper(function.__globals__.get(name))):
            names[name] = _copy(helper, rewrite, namespaces, copies)
    return copy
