"""The formulas behind a file's constants. `M = math.ceil(1 / math.sin(x))` may hide a rounding."""

import ast
import builtins
import math
from collections import Counter
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import numpy as np

from .places import syntax_of

_PURE = abs, float, int, max, min, round, Fraction
_ARITHMETIC = ast.Constant | ast.BinOp | ast.UnaryOp | ast.Compare | ast.IfExp
_PARTS = ast.operator | ast.unaryop | ast.cmpop | ast.expr_context


def formulas_of(file: str, names: Mapping[str, Any]) -> dict[str, ast.expr]:
    """Of each number that the file sets once, at its top, by arithmetic that can be done again."""
    syntax = syntax_of(file)
    bindings = Counter(
        node.id if isinstance(node, ast.Name) else node.arg
        for node in ast.walk(syntax)
        if isinstance(node, ast.arg) or (isinstance(node, ast.Name) and type(node.ctx) is ast.Store)
    )

    def is_repeatable(node: ast.AST) -> bool:
        match node:
            case ast.Name(id=name):
                return bindings[name] <= 1 and name in names
            case ast.Attribute(value=ast.Name(id=name)):
                return bindings[name] == 0 and any(names.get(name) is each for each in (math, np))
            case ast.Call(func=function, args=arguments, keywords=[]):
                return _is_pure(function, names) and all(map(is_repeatable, arguments))
            case _:
                parts = ast.iter_child_nodes(node)
                return isinstance(node, _ARITHMETIC | _PARTS) and all(map(is_repeatable, parts))

    formulas = {}
    for statement in syntax.body:
        match statement:
            case ast.Assign([ast.Name(name)], value) | ast.AnnAssign(ast.Name(name), _, value):
                is_number = isinstance(names.get(name), int | float | Fraction | np.generic)
                if value and is_number and bindings[name] == 1 and is_repeatable(value):
                    formulas[name] = value
    return formulas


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
