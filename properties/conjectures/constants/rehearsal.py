"""Running statements again with their floats watched, on names and objects of their own."""

import __future__

import ast
import builtins
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import deepcopy
from types import CodeType, ModuleType
from typing import Any

from ..copying import WATCHER
from ..float_rewriting import ForFloats
from ..float_watching import Watcher
from ..places import is_users_class, is_users_module
from ..reading import Stopped
from ..uses import Role
from .effects import Refused, require_no_effect
from .origins import PARAMETERS, Source
from .statements import Program, Statement

MOST_STEPS = 50_000  # calls, operations and comparisons, in one rehearsal

_OWN_NAMES = "_thetacheck_names"
_OF_A_MODULE = "__name__", "__file__", "__package__", "__spec__"


class TooLong(Stopped):
    def __init__(self) -> None:
        super().__init__(f"it takes over {MOST_STEPS:,} steps")


class _Names(dict[str, Any]):
    """Globals that remember each value that they were given."""

    def __init__(self, names: Mapping[str, Any]) -> None:
        super().__init__(names)
        self.bound: list[tuple[str, Any]] = []
        self.lost: dict[str, Exception] = {}  # what a statement that was left out would have set

    def __setitem__(self, name: str, value: Any) -> None:
        self.bound.append((name, value))
        super().__setitem__(name, value)

    def last(self, name: str) -> Any:
        if name in self.lost:
            raise self.lost[name]
        return self[name]


class Rehearser(Watcher):
    def __init__(self, source_of: Callable[[ModuleType], Source]) -> None:
        super().__init__()
        self.left_out = 0  # statements of the last rehearsal
        self._source_of = source_of
        self._codes: dict[Statement, CodeType] = {}
        self._changes: list[set[str]] = []  # the names that each statement changes, by its number
        self._imported: dict[tuple[ModuleType, str], Any] = {}
        self._steps = 0

    def values(
        self, source: Source, statements: Sequence[Statement], name: str | None
    ) -> list[Any]:
        """Each value that the statements give to the name, or to any, and then the last again."""
        self._imported, self._steps, self.left_out = {}, 0, 0
        names = self._run_all(source, statements, name)
        values = [value for bound, value in names.bound if name in (None, bound)]
        if name is not None:
            values.append(names.last(name))
        return [self.moved(value) for value in values]

    def _run_all(
        self, source: Source, statements: Sequence[Statement], wanted: str | None
    ) -> _Names:
        read = {
            name
            for each in statements
            for in_functions in (False, True)
            for name in each.names(Role.READS, in_functions=in_functions)
        }

        def importing(*given: Any) -> Any:
            return self._privately(builtins.__import__(*given), read | {wanted or ""})

        names = _Names({name: source.names[name] for name in _OF_A_MODULE if name in source.names})
        names.update({WATCHER: self, _OWN_NAMES: names, PARAMETERS: _Copies(source.parameters())})
        names.update(__builtins__=vars(builtins) | {"__import__": importing})
        for statement in statements:
            try:
                exec(self._code_of(statement, source), names)
            except Exception as error:  # it matters only if the value needs what it changes
                self._leave_out(source.program.changed_by(statement.node), names, error)
        return names

    def _code_of(self, statement: Statement, source: Source) -> CodeType:
        if statement not in self._codes:
            rewriter = _ForRehearsals(self.operators, self._changes, source.program)
            rewritten = rewriter.visit(deepcopy(statement.node))
            module = ast.fix_missing_locations(ast.Module([rewritten], []))
            flags = __future__.annotations.compiler_flag
            self._codes[statement] = compile(module, statement.file, "exec", flags, True)
        return self._codes[statement]

    def _privately(self, value: Any, wanted: set[str]) -> Any:
        """A module of the user's becomes one that rehearses each name as it is asked for."""
        if not is_users_module(value):
            return value

        def member(name: str) -> Any:
            if name == "__all__":
                return sorted(name for name in wanted & vars(value).keys() if name[0] != "_")
            real = getattr(value, name)
            if name.startswith("__") or isinstance(real, ModuleType):
                return self._privately(real, wanted)
            if (value, name) not in self._imported:
                source = self._source_of(value)
                statements = source.program.behind(name, may_be_called=True)
                names = self._run_all(source, statements, name)
                is_found = name in names or name in names.lost
                self._imported[value, name] = names.last(name) if is_found else deepcopy(real)
            return self._imported[value, name]

        module = ModuleType(value.__name__)
        vars(module)["__getattr__"] = member
        return module

    def _step(self) -> None:
        self._steps += 1
        if self._steps > MOST_STEPS:
            raise TooLong

    def compared(self, number: int, first: Any, second: Any) -> Any:
        self._step()
        return super().compared(number, first, second)

    def operated(self, number: int, first: Any, second: Any) -> Any:
        self._step()
        return super().operated(number, first, second)

    def called(self, number: int, function: Any, /, *given: Any, **keywords: Any) -> Any:
        self._step()
        return super().called(number, self.harmless(0, function), *given, **keywords)

    def harmless(self, number: int, function: Any) -> Any:
        """Raises Refused. The user's own functions have their calls checked in turn."""
        kind = function if isinstance(function, type) else type(function)
        if not (self.is_watched(function) or is_users_class(kind)):
            require_no_effect(function)
        return function

    def called_for_effect(
        self, number: int, function: Any, /, *given: Any, **keywords: Any
    ) -> None:
        """A library's call such as `plt.plot(table)` is left out."""
        try:
            self.called(number, function, *given, **keywords)
        except Refused:
            if self.is_watched(function):
                raise

    @contextmanager
    def attempting(self, number: int, names: _Names) -> Iterator[None]:
        """A statement that is refused is left out, and so is each that needs what it changes."""
        try:
            yield
        except (Refused, NameError) as error:
            cause = error if isinstance(error, Refused) else names.lost.get(str(error.name))
            if cause is None:
                raise
            self._leave_out(self._changes[number], names, cause)

    def _leave_out(self, changed: set[str], names: _Names, cause: Exception) -> None:
        self.left_out += 1
        for name in changed:
            names.lost.setdefault(name, cause)
            names.pop(name, None)


class _Copies:
    """Of parameters, which a rehearsal must not change."""

    def __init__(self, values: Mapping[str, Any]) -> None:
        self._values = values

    def __getitem__(self, name: str) -> Any:
        if name not in self._values:
            raise Refused(f"the parameter {name} is gone")
        return deepcopy(self._values[name])


class _ForRehearsals(ForFloats):
    def __init__(
        self, operators: list[Callable[[Any, Any], Any]], changes: list[set[str]], program: Program
    ) -> None:
        super().__init__(operators)
        self._changes = changes
        self._program = program
        self._depth = 0  # of definitions

    def visit(self, node: ast.AST) -> Any:
        if not isinstance(node, ast.stmt) or self._depth > 0:
            return super().visit(node)
        self._changes.append(self._program.changed_by(node))
        names = ast.copy_location(ast.Name(_OWN_NAMES, ast.Load()), node)
        attempt = ast.withitem(self.call("attempting", len(self._changes) - 1, names))
        return ast.copy_location(ast.With([attempt], [super().visit(node)]), node)

    def visit_Expr(self, node: ast.Expr) -> ast.stmt:
        is_a_call = isinstance(node.value, ast.Call)
        self.generic_visit(node)
        match node.value:
            case ast.Call(ast.Attribute(_, "called") as method) if is_a_call:
                method.attr = "called_for_effect"
            case _:
                pass
        return node

    def visit_ImportFrom(self, node: ast.ImportFrom) -> ast.stmt:
        """A rehearsal has imports of its own."""
        return node

    def visit_Assert(self, node: ast.Assert) -> ast.stmt:
        """It need not hold once floats have moved, and changes nothing unless it may be caught."""
        may_be_caught = ast.Attribute(ast.Name(WATCHER, ast.Load()), "open_tries", ast.Load())
        self.generic_visit(node)
        return ast.copy_location(ast.If(may_be_caught, [node], []), node)

    def _definition(self, node: ast.FunctionDef | ast.ClassDef) -> ast.stmt:
        self._depth += 1
        self.generic_visit(node)
        self._depth -= 1
        node.decorator_list = [self.call("harmless", 0, each) for each in node.decorator_list]
        return node

    visit_FunctionDef = visit_ClassDef = _definition
