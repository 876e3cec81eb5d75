"""What a piece of source does with the names of the scope that it stands in."""

import ast
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from typing import NamedTuple

ANY_NAME = "*"  # what `from … import *` binds


class Role(Enum):
    READS = auto()
    CALLS = auto()
    BINDS = auto()
    MAY_CHANGE = auto()  # in place
    LENDS = auto()  # to a method or to `print`, which will seldom change it


class Use(NamedTuple):
    name: str
    role: Role
    is_in_a_function: bool = False  # so it happens only when that is called


def uses_in(node: ast.AST) -> Iterator[Use]:
    match node:
        case ast.Name(name, context):
            yield Use(name, Role.READS if isinstance(context, ast.Load) else Role.BINDS)
        case ast.alias(name, given_name):
            yield Use(given_name or name.partition(".")[0], Role.BINDS)
        case ast.FunctionDef() | ast.AsyncFunctionDef():
            yield from _of_a_definition(node)
            yield from _of_a_function(node.args, node.body)
        case ast.Lambda(parameters, body):
            yield from _of_a_function(parameters, [body])
        case ast.ClassDef():
            yield from _of_a_definition(node)
            inside = _of_all([*node.bases, *node.keywords, *node.body])
            yield from (use for use in inside if use.role is not Role.BINDS or use.is_in_a_function)
        case ast.ListComp() | ast.SetComp() | ast.DictComp() | ast.GeneratorExp():
            own = _bound_by(loop.target for loop in node.generators)
            yield from uses_in(node.generators[0].iter)
            yield from (use for use in _of_its_parts(node) if use.name not in own)
        case ast.For(target, items):
            own = _bound_by([target])
            yield from _of_all([target, items])
            yield from (use for use in _of_its_parts(node) if use.name not in own)
        case ast.AnnAssign(target, _, value):
            yield from _of_all([target, value] if value else [])
        case _:
            yield from _of_its_form(node)
            yield from _of_its_parts(node)


def _of_all(nodes: Iterable[ast.AST]) -> Iterator[Use]:
    for node in nodes:
        yield from uses_in(node)


def _of_its_parts(node: ast.AST) -> Iterator[Use]:
    return _of_all(ast.iter_child_nodes(node))


def _bound_by(nodes: Iterable[ast.AST]) -> set[str]:
    uses = _of_all(nodes)
    return {use.name for use in uses if use.role is Role.BINDS and not use.is_in_a_function}


def _of_its_form(node: ast.AST) -> Iterator[Use]:
    """A call whose result is dropped is there to change something."""
    match node:
        case ast.AugAssign(target):
            yield from _of_the_root(target, Role.READS)
        case ast.Subscript(ctx=ast.Store() | ast.Del()) | ast.Attribute(ctx=ast.Store()):
            yield from _of_the_root(node, Role.MAY_CHANGE)
        case ast.Expr(ast.Call(ast.Attribute() | ast.Name("print") as function, given)):
            yield from _of_the_root(function, Role.MAY_CHANGE)
            for each in given:
                yield from _of_the_root(each, Role.LENDS)
        case ast.Expr(ast.Call(_, given)):
            for each in given:
                yield from _of_the_root(each, Role.MAY_CHANGE)
        case ast.Call(function):
            yield from _of_the_root(function, Role.CALLS)
            if isinstance(function, ast.Attribute) and function.attr == "setdefault":
                yield from _of_the_root(function, Role.MAY_CHANGE)
        case _:
            pass


def _of_the_root(node: ast.expr, role: Role) -> Iterator[Use]:
    """That of `table[k].append` is `table`."""
    while isinstance(node, ast.Attribute | ast.Subscript):
        node = node.value
    if isinstance(node, ast.Name):
        yield Use(node.id, role)


def _of_a_definition(node: ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef) -> Iterator[Use]:
    yield Use(node.name, Role.BINDS)
    yield from _of_all(ast.Call(each, [], []) for each in node.decorator_list)


def parameters_in(parameters: ast.arguments) -> list[str]:
    return [each.arg for each in ast.iter_child_nodes(parameters) if isinstance(each, ast.arg)]


def _of_a_function(
    parameters: ast.arguments, body: list[ast.stmt] | list[ast.expr]
) -> Iterator[Use]:
    yield from _of_all(each for each in (*parameters.defaults, *parameters.kw_defaults) if each)
    nodes = (node for statement in body for node in ast.walk(statement))
    outer = {name for node in nodes if isinstance(node, ast.Global) for name in node.names}
    outer |= {name for node in body if isinstance(node, ast.Nonlocal) for name in node.names}
    own = {*parameters_in(parameters), *_bound_by(body)} - outer
    for use in _of_all(body):
        if use.name not in own:
            yield use._replace(is_in_a_function=True)
