"""The loops over vertices that the rule admits, read from the user's source.

In such a loop each vertex either passes, with no trace, or decides the outcome.
"""

import ast
from collections.abc import Iterator
from functools import lru_cache
from types import FrameType
from typing import Any

from ....properties.conjectures.places import is_users, position_in, syntax_of

_QUANTIFIERS = {"any": any, "all": all}


def rebinds_a_quantifier(frame: FrameType) -> bool:
    """Whether the frame's file gives `any` or `all` another meaning anywhere."""
    names = {*frame.f_globals, *_bound_names(syntax_of(frame.f_code.co_filename))}
    return not names.isdisjoint(_QUANTIFIERS)


def is_an_admitted_loop(frame: FrameType) -> bool:
    """Whether the expression that the frame is running goes straight into one."""
    syntax = syntax_of(frame.f_code.co_filename)
    _, last_line, _, last_column = position_in(frame)
    loops = _admitted_loops(syntax)
    if not is_users(frame) or (last_line, last_column) not in loops:
        return False
    name = loops[last_line, last_column]
    if name is None:
        return True
    return frame.f_globals.get(name, frame.f_builtins.get(name)) is _QUANTIFIERS[name]


@lru_cache(maxsize=32)
def _admitted_loops(syntax: ast.Module) -> dict[tuple[Any, Any], str | None]:
    """By the end of what each runs over: the name of its quantifier, or None for a statement."""
    rebound = set(_bound_names(syntax))
    loops: dict[tuple[Any, Any], str | None] = {}

    def admit(over: ast.expr, quantifier: str | None) -> None:
        match over:
            case ast.Attribute(attr="vertices") | ast.Call(ast.Attribute(attr="neighbours")):
                loops[over.end_lineno, over.end_col_offset] = quantifier

    for node in ast.walk(syntax):
        match node:
            case ast.Call(ast.Name(name), [ast.GeneratorExp() | ast.ListComp() as items], []):
                if name in _QUANTIFIERS and name not in rebound:
                    for generator in items.generators:
                        admit(generator.iter, name)
            case ast.FunctionDef():
                for loop in ast.walk(node):
                    if isinstance(loop, ast.For) and _only_tests(loop, node):
                        admit(loop.iter, None)
    return loops


def _bound_names(syntax: ast.AST) -> Iterator[str]:
    for node in ast.walk(syntax):
        match node:
            case ast.Name(name, ast.Store()) | ast.arg(name) | ast.alias(str(name), None):
                yield name
            case ast.alias(asname=str(name)) | ast.MatchAs(name=str(name)):
                yield name
            case ast.FunctionDef(name) | ast.ClassDef(name) | ast.ExceptHandler(name=str(name)):
                yield name


def _only_tests(loop: ast.For, function: ast.FunctionDef) -> bool:
    """It may go on or return a constant, and what a turn assigns is used in that turn alone."""
    for statement in (node for part in loop.body for node in ast.walk(part)):
        match statement:
            case ast.If() | ast.For() | ast.Assign() | ast.Continue() | ast.Pass():
                pass
            case ast.Return(ast.Constant()):
                pass
            case ast.stmt():
                return False
    own_parts = [loop.target, *loop.body]
    assigned = {name for part in own_parts for name in _bound_names(part)}
    if _unassigned_after(loop.body, assigned - set(_bound_names(loop.target))) is None:
        return False
    return assigned.isdisjoint(_names_outside(function, own_parts))


def _unassigned_after(statements: list[ast.stmt], names: set[str]) -> set[str] | None:
    """Those of the names that may still be so. None if one may be read before it is assigned."""
    for statement in statements:
        match statement:
            case ast.If(test=read, body=body, orelse=otherwise):
                ends = [_unassigned_after(body, names), _unassigned_after(otherwise, names)]
            case ast.For(target=target, iter=read, body=body, orelse=otherwise):
                in_the_body = names - set(_bound_names(target))
                ends = [_unassigned_after(body, in_the_body), _unassigned_after(otherwise, names)]
            case ast.Assign(targets=targets, value=read):
                ends = [names - {name for target in targets for name in _bound_names(target)}]
            case ast.Continue() | ast.Return():
                return set()
            case _:
                continue
        if None in ends or not names.isdisjoint(_names_outside(read, [statement])):
            return None
        names = {name for end in ends for name in end or ()}
    return names


def _names_outside(node: ast.AST, own_parts: list[Any]) -> set[str]:
    """But for those that another loop or a comprehension binds for itself."""
    if any(node is part for part in own_parts):
        return set()
    if isinstance(node, ast.Name | ast.arg):
        return {node.id if isinstance(node, ast.Name) else node.arg}
    names = set().union(*(_names_outside(part, own_parts) for part in ast.iter_child_nodes(node)))
    holds_the_loop = any(inner is own_parts[0] for inner in ast.walk(node))
    if isinstance(node, ast.For) and not holds_the_loop:
        read_anyway = (_names_outside(part, own_parts) for part in (node.iter, *node.orelse))
        return (names - set(_bound_names(node.target))).union(*read_anyway)
    if isinstance(node, ast.GeneratorExp | ast.ListComp):
        own = {name for generator in node.generators for name in _bound_names(generator.target)}
        return (names - own) | _names_outside(node.generators[0].iter, own_parts)
    return names
