"""The names that got their values from floats before any run, where no rounding was seen."""

import ast
from collections.abc import Iterator
from pathlib import Path
from types import CodeType

from .places import syntax_of

_OF_FLOATS = "cmath", "math", "mpmath", "numpy", "scipy", "statistics"
_DEFINITIONS = ast.FunctionDef, ast.AsyncFunctionDef


def names_from_floats(code: CodeType) -> set[str]:
    """Those that this code can reach: in its file, in the functions around it, and beside it."""
    syntax = syntax_of(code.co_filename)
    rounding = _may_round(syntax)
    found = _set_by(syntax.body, rounding)
    for node in ast.walk(syntax):
        if isinstance(node, _DEFINITIONS) and node.name != code.co_name:
            if node.lineno < code.co_firstlineno <= (node.end_lineno or 0):
                found |= _set_by(node.body, rounding)
        elif isinstance(node, ast.ImportFrom) and node.module:
            theirs = _set_in_module(node.module, code.co_filename)
            found |= {each.asname or each.name for each in node.names if each.name in theirs}
        elif isinstance(node, ast.Import):
            for each in node.names:
                theirs = _set_in_module(each.name, code.co_filename)
                found |= {f"{each.asname or each.name}.{name}" for name in theirs}
    return found - set(_locals_of(code))


def _locals_of(code: CodeType) -> Iterator[str]:
    yield from code.co_varnames + code.co_cellvars
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _locals_of(constant)


def _set_in_module(module: str, beside: str) -> set[str]:
    syntax = syntax_of(str(Path(beside).parent.joinpath(*module.split("."))) + ".py")
    return _set_by(syntax.body, _may_round(syntax))


def _rounds(statement: ast.AST, rounding: set[str]) -> bool:
    return any(
        isinstance(node, ast.Div)
        or (isinstance(node, ast.Constant) and isinstance(node.value, float))
        or (isinstance(node, ast.Name) and node.id in rounding)
        for node in ast.walk(statement)
    )


def _may_round(syntax: ast.Module) -> set[str]:
    """The names of the libraries of floats, and of all that the file makes with their help."""
    rounding = {"float"}
    for node in ast.walk(syntax):
        if isinstance(node, ast.Import | ast.ImportFrom):
            for each in node.names:
                library = (getattr(node, "module", None) or each.name).partition(".")[0]
                if library in _OF_FLOATS:
                    rounding.add(each.asname or each.name.partition(".")[0])
    named = [each for each in syntax.body if isinstance(each, (*_DEFINITIONS, ast.ClassDef))]
    while True:
        found = {each.name for each in named if _rounds(each, rounding)}
        found |= _set_by(syntax.body, rounding)
        if found <= rounding:
            return rounding
        rounding |= found


def _set_by(statements: list[ast.stmt], rounding: set[str]) -> set[str]:
    """The names that these statements set or change, where they may round."""
    found = set()
    for statement in statements:
        if isinstance(statement, ast.ClassDef):
            found |= {statement.name} if _set_by(statement.body, rounding) else set()
        elif not isinstance(statement, _DEFINITIONS) and _rounds(statement, rounding):
            for node in ast.walk(statement):
                match node:
                    case (
                        ast.Name(name, ast.Store())
                        | ast.Subscript(ast.Name(name), _, ast.Store())
                        | ast.Expr(ast.Call(ast.Attribute(ast.Name(name))))
                    ):
                        found.add(name)
    return found
