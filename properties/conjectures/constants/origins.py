"""The source that ran before a function could read a name: its file, cells or outer functions."""

import ast
import inspect
import numbers
import traceback
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from types import CodeType, ModuleType
from typing import Any

from ..copying import enclosed_by
from ..declaring import Conjecture, Function
from ..places import syntax_of, syntax_of_text
from ..uses import parameters_in
from .statements import Program, Statement, statements_in

PARAMETERS = "_thetacheck_parameters"  # the name under which a rehearsal finds their values

_CELLS = "_ih"  # IPython keeps the source of each cell that has run under this name
_NEVER_CHANGED = numbers.Number, str, tuple, frozenset, range, ModuleType, Conjecture


@dataclass(eq=False)
class Source:
    """Of one module's names, or of those that one closure encloses."""

    names: Mapping[str, Any]  # the module's
    file: str
    closure: CodeType | None = None
    enclosed: Mapping[str, Any] = field(default_factory=dict)

    @classmethod
    def around(cls, function: Function) -> "Source":
        code = function.__code__
        return cls(function.__globals__, code.co_filename, code, enclosed_by(function))

    @cached_property
    def _top_level(self) -> list[Statement]:
        cells = self.names.get(_CELLS)
        if not isinstance(cells, list):
            return statements_in(syntax_of(self.file).body, self.file, 0)
        return [
            statement
            for number, cell in enumerate(cells)
            for statement in statements_in(syntax_of_text(cell).body, f"cell {number}", number)
        ]

    @cached_property
    def _outer_functions(self) -> list[ast.FunctionDef]:
        """The outermost first."""
        if self.closure is None:
            return []
        line, name = self.closure.co_firstlineno, self.closure.co_qualname
        return [
            node
            for node in ast.walk(syntax_of(self.file))
            if isinstance(node, ast.FunctionDef)
            and f"{node.name}.<locals>" in name
            and node.lineno <= line <= (node.end_lineno or line)
        ]

    @cached_property
    def program(self) -> Program:
        statements = list(self._top_level)
        for function in self._outer_functions:
            scope = statements[-1].scope + 1 if statements else 0
            body = [*map(_taking, parameters_in(function.args)), *function.body]
            statements += statements_in(body, self.file, scope)
        return Program(statements, self._is_mutable)

    def _is_mutable(self, name: str) -> bool:
        value = self.enclosed.get(name, self.names.get(name))
        if inspect.isroutine(value):
            return inspect.isfunction(value) and bool(vars(value))
        return not isinstance(value, _NEVER_CHANGED)

    def makers(self) -> list[Statement]:
        """What the top level runs to make the closure, and so to give its parameters."""
        program = Program(self._top_level, self._is_mutable)
        return program.calling(self._outer_functions[0].name) if self._outer_functions else []

    def parameters(self) -> dict[str, Any]:
        """Of the outer functions, where the closure keeps them or those are still running."""
        outer = {(self.file, function.name) for function in self._outer_functions}
        running: dict[str, Any] = {}
        for frame, _ in traceback.walk_stack(inspect.currentframe()):
            if (frame.f_code.co_filename, frame.f_code.co_name) in outer:
                running = {**frame.f_locals, **running}
        return {**running, **self.enclosed}


def _taking(parameter: str) -> ast.stmt:
    return ast.parse(f"{parameter} = {PARAMETERS}[{parameter!r}]").body[0]


def takes_a_parameter(statement: Statement) -> bool:
    return any(getattr(node, "id", None) == PARAMETERS for node in ast.walk(statement.node))
