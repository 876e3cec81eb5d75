"""Source that hands the value of every expression to a `Watcher`."""

import ast
import operator
import sys
from collections.abc import Callable, Mapping
from copy import deepcopy
from typing import Any

from .copying import WATCHER, Rewriter

_ARITHMETIC: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.FloorDiv: operator.floordiv,
    ast.Mod: operator.mod,
    ast.Pow: operator.pow,
    ast.MatMult: operator.matmul,
    ast.LShift: operator.lshift,
    ast.BitAnd: operator.and_,
    ast.BitOr: operator.or_,
    ast.BitXor: operator.xor,
}
_LOOK_AT_THEIR_CALLER = "globals", "locals", "super"


def _parsed(source: str, *, at: ast.stmt) -> ast.expr:
    expression = ast.parse(source, mode="eval").body
    for part in ast.walk(expression):
        ast.copy_location(part, at)
    return expression


class ForFloats(Rewriter):
    def __init__(
        self, operators: list[Callable[[Any, Any], Any]], constants: Mapping[str, int] = {}
    ) -> None:
        super().__init__(operators)
        self._constants = constants  # the watcher's number for each name from outside

    def _read(self, node: ast.Name | ast.Attribute | ast.Subscript) -> ast.expr:
        self.generic_visit(node)
        return self.call("read", 0, node) if isinstance(node.ctx, ast.Load) else node

    visit_Subscript = _read

    def visit_Name(self, node: ast.Name) -> ast.expr:
        if node.id in self._constants and isinstance(node.ctx, ast.Load):
            return self.call("constant", self._constants[node.id], node)
        return self._read(node)

    def visit_Attribute(self, node: ast.Attribute) -> ast.expr:
        """In a class, Python gives a private attribute another name."""
        if node.attr.startswith("__") or not isinstance(node.ctx, ast.Load):
            return self._read(node)
        return self.call("member", 0, self.visit(node.value), ast.Constant(node.attr))

    def visit_Constant(self, node: ast.Constant) -> ast.expr:
        """Python reads twenty nines after the point as 1.0, so the literal's width counts."""
        if not isinstance(node.value, float):
            return node
        is_wide = (node.end_col_offset or 0) - node.col_offset > sys.float_info.dig + len(".")
        return self.call("long_literal" if is_wide else "read", 0, node)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.stmt:
        """A dataclass reads its annotations."""
        node.value = node.value and self.visit(node.value)
        return node

    def visit_AugAssign(self, node: ast.AugAssign) -> ast.stmt:
        """The target's parts are computed twice."""
        if type(node.op) not in _ARITHMETIC:
            self.generic_visit(node)
            return node
        old_value = deepcopy(node.target)
        old_value.ctx = ast.Load()
        self._operators.append(_ARITHMETIC[type(node.op)])
        number = len(self._operators) - 1
        new_value = self.call("updated", number, self.visit(old_value), self.visit(node.value))
        return ast.copy_location(ast.Assign([self.visit(node.target)], new_value), node)

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        if type(node.op) not in _ARITHMETIC:
            return self.call("read", 0, node)
        self._operators.append(_ARITHMETIC[type(node.op)])
        return self.call("operated", len(self._operators) - 1, node.left, node.right)

    def visit_Call(self, node: ast.Call) -> ast.expr:
        if isinstance(node.func, ast.Name) and node.func.id in _LOOK_AT_THEIR_CALLER:
            return node
        self.generic_visit(node)
        watched: Any = self.call("called", 0, node.func, *node.args)
        watched.keywords = node.keywords
        return watched

    def visit_ImportFrom(self, node: ast.ImportFrom) -> ast.stmt | list[ast.stmt]:
        """Each name is read from its module again, as an attribute is."""
        names = [alias.name for alias in node.names]
        importing = f"__import__({node.module or ''!r}, globals(), None, {names}, {node.level})"
        statements: list[ast.stmt] = [node]
        for alias in node.names:
            value = self.call("member", 0, _parsed(importing, at=node), ast.Constant(alias.name))
            target = ast.Name(alias.asname or alias.name, ast.Store())
            statements.append(ast.copy_location(ast.Assign([target], value), node))
        return statements

    def _catching(self, node: ast.Try | ast.TryStar | ast.With) -> ast.stmt:
        self.generic_visit(node)
        trying = ast.withitem(_parsed(f"{WATCHER}.trying()", at=node))
        node.body = [ast.copy_location(ast.With([trying], node.body), node)]
        return node

    visit_Try = visit_TryStar = visit_With = _catching

    def visit_match_case(self, node: ast.match_case) -> ast.match_case:
        """A pattern admits no call."""
        node.guard = node.guard and self.visit(node.guard)
        node.body = [self.visit(statement) for statement in node.body]
        return node
