"""The formulas behind a file's constants. `M = math.ceil(1 / math.sin(x))` may hide a rounding."""

import ast
import builtins
import math
from collections import Counter
from collections.abc import Mapping
from fractions import Fraction
from types import ModuleType
from typing import Any

import numpy as np

from .places import syntax_of

_OF_NUMBERS = abs, float, int, max, min, round, Fraction
_OF_TABLES = dict, enumerate, frozenset, len, list, range, set, sorted, sum, tuple, zip
_PURE = *_OF_NUMBERS, *_OF_TABLES, np.arange, np.array, np.linspace
_ARITHMETIC = ast.Constant | ast.BinOp | ast.BoolOp | ast.UnaryOp | ast.Compare | ast.IfExp
_TABLES = ast.List | ast.Tuple | ast.Set | ast.Dict | ast.Subscript | ast.comprehension
_PARTS = ast.operator | ast.boolop | ast.unaryop | ast.cmpop | ast.expr_context
_LONGEST_TABLE = 1000


def formulas_of(file: str, names: Mapping[str, Any]) -> dict[str, ast.expr]:
    """Of each number or table that the top of the file sets once, by arithmetic alone."""
    syntax = syntax_of(file)
    bindings = Counter(
        node.id if isinstance(node, ast.Name) else node.arg
        for node in ast.walk(syntax)
        if isinstance(node, ast.arg) or (isinstance(node, ast.Name) and type(node.ctx) is ast.Store)
    )

    for node in ast.walk(syntax):  # a table that is changed later has no one formula
        match node:
            case ast.Expr(ast.Call(ast.Attribute(ast.Name(name)))) | ast.Subscript(
                ast.Name(name), _, ast.Store()
            ) if not isinstance(names.get(name), ModuleType):
                bindings[name] += 1

    def is_repeatable(node: ast.AST, own: frozenset[str] = frozenset()) -> bool:
        """`own` has the variables of the comprehensions around it."""
        parts = list(ast.iter_child_nodes(node))
        match node:
            case ast.Name(id=name):
                return name in own or (bindings[name] <= 1 and name in names)
            case ast.Attribute(value=ast.Name(id=name)):
                return bindings[name] == 0 and any(names.get(name) is each for each in (math, np))
            case ast.Call(func=function, args=parts, keywords=[]):
                if not _is_pure(function, names):
                    return False
            case ast.ListComp() | ast.SetComp() | ast.DictComp() | ast.GeneratorExp():
                targets = (each for loop in node.generators for each in ast.walk(loop.target))
                own |= {each.id for each in targets if isinstance(each, ast.Name)}
            case _:
                if not isinstance(node, _ARITHMETIC | _TABLES | _PARTS):
                    return False
        return all(is_repeatable(part, own) for part in parts)

    formulas = {}
    for statement in syntax.body:
        match statement:
            case ast.Assign([ast.Name(name)], value) | ast.AnnAssign(ast.Name(name), _, value):
                is_constant = bindings[name] == 1 and _is_small(names.get(name))
                if value and is_constant and is_repeatable(value):
                    formulas[name] = value
    return formulas


def _is_small(value: object) -> bool:
    """An empty collection is no constant: it is there to be filled."""
    if isinstance(value, np.ndarray):
        return 0 < value.size <= _LONGEST_TABLE
    if isinstance(value, list | tuple | set | frozenset | dict):
        return 0 < len(value) <= _LONGEST_TABLE
    return isinstance(value, int | float | Fraction | np.generic)


def _is_pure(node: ast.expr, names: Mapping[str, Any]) -> bool:
    match node:
        case ast.Name(id=name):
            function = names.get(name, getattr(builtins, name, None))
        case ast.Attribute(value=ast.Name(id=name), attr=attribute):
            function = getattr(names.get(name), attribute, None)
        case _:
            return False
    is_of_mathematics = getattr(function, "__module__", None) == math.__name__
    return is_of_mathematics or isinstance(function, np.ufunc) or any(function is f for f in _PURE)
