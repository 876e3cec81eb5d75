"""The statements that the value of a name depends on."""

import ast
import sys
from collections.abc import Callable, Iterable, Sequence
from copy import copy
from dataclasses import dataclass
from functools import cached_property

from ..uses import ANY_NAME, Role, Use, uses_in

_DEFINITIONS = ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef
_IMPORTS = ast.Import | ast.ImportFrom
_OF_FLOATS = {"cmath", "colorsys", "decimal", "math", "random", "statistics"}
_EXACT_MODULES = (sys.stdlib_module_names - _OF_FLOATS) | {"thetacheck"}
_FUNCTIONS_OF_FLOATS = "complex", "float", "pow", "truediv"


@dataclass(frozen=True, eq=False)
class Statement:
    node: ast.stmt
    file: str
    scope: int  # which file, cell or function it stands in. Later and inner ones count higher.

    @cached_property
    def _uses(self) -> set[Use]:
        return set(uses_in(self.node))

    def names(self, *roles: Role, in_functions: bool = False) -> set[str]:
        uses = (use for use in self._uses if use.is_in_a_function == in_functions)
        return {use.name for use in uses if use.role in roles}

    @cached_property
    def binds(self) -> set[str]:
        return self.names(Role.BINDS)

    def replaces(self, name: str) -> bool:
        """Whether it surely binds the name, so that what came before does not matter."""
        is_simple = isinstance(self.node, ast.Assign | ast.AnnAssign | _DEFINITIONS | _IMPORTS)
        return is_simple and name in self.binds

    @property
    def may_round(self) -> bool:
        """It does if it imports a file of the user's, since that may."""
        return any(map(_may_round, ast.walk(self.node)))


def _may_round(node: ast.AST) -> bool:
    match node:
        case ast.Div() | ast.Constant(float() | complex()):
            return True
        case ast.BinOp(_, ast.Pow(), exponent):
            return not isinstance(exponent, ast.Constant)
        case ast.Name(name) | ast.Attribute(_, name):
            return name in _FUNCTIONS_OF_FLOATS
        case ast.Import([ast.alias(module)]) | ast.ImportFrom(module):
            return str(module).partition(".")[0] not in _EXACT_MODULES
        case _:
            return False


def statements_in(body: Iterable[ast.stmt], file: str, scope: int) -> list[Statement]:
    """An import of several names becomes one of each."""
    nodes: list[ast.stmt] = []
    for node in body:
        if isinstance(node, _IMPORTS):
            for alias in node.names:
                single = copy(node)
                single.names = [alias]
                nodes.append(single)
        else:
            nodes.append(node)
    return [Statement(node, file, scope) for node in nodes]


class Program:
    """Statements, in the order in which they ran."""

    def __init__(self, statements: Sequence[Statement], is_mutable: Callable[[str], bool]) -> None:
        self._statements = statements
        self._is_mutable = is_mutable
        self._changers: dict[str, list[int]] = {}

    def behind(self, name: str, *, may_be_called: bool = False) -> list[Statement]:
        """All that gives the name a value in the last scope that does, and what that needs."""
        changers = self._changers_of(name)
        binders = (self._statements[place] for place in changers)
        scope = max((each.scope for each in binders if each.replaces(name)), default=0)
        places = (at for at in changers if self._statements[at].scope >= scope)
        return self._with_their_needs(places, len(self._statements) if may_be_called else None)

    def around(self, name: str) -> list[Statement]:
        """Also all that has the value in hand, under any name, or that computes a name."""
        names, places = {name, "globals"}, set(self._changers_of(name))
        for place, each in enumerate(self._statements):
            if names & each.names(Role.READS):
                places.add(place)
                names |= each.binds
            elif names & each.names(Role.READS, in_functions=True):
                names |= each.binds
        return self._with_their_needs(places, None)

    def calling(self, function: str) -> list[Statement]:
        """All that calls the function, directly or not, and what that needs."""
        return self._with_their_needs(self._callers_of({function}), None)

    def is_set_by_a_function(self, name: str) -> bool:
        return any(name in each.names(Role.BINDS, in_functions=True) for each in self._statements)

    def _functions_changing(self, name: str) -> set[str]:
        roles = self._roles_that_change(name)
        changing = (
            each for each in self._statements if name in each.names(*roles, in_functions=True)
        )
        return set().union(*(each.binds for each in changing))

    def changed_by(self, node: ast.stmt) -> set[str]:
        uses = (use for use in uses_in(node) if not use.is_in_a_function)
        return {use.name for use in uses if use.role in self._roles_that_change(use.name)}

    def _roles_that_change(self, name: str) -> list[Role]:
        return [Role.BINDS, Role.MAY_CHANGE] if self._is_mutable(name) else [Role.BINDS]

    def _callers_of(self, functions: set[str]) -> list[int]:
        functions, known = set(functions), 0
        while len(functions) > known:
            known = len(functions)
            for each in self._statements:
                if functions & each.names(Role.READS, in_functions=True):
                    functions |= each.binds
        numbered = enumerate(self._statements if functions else ())
        return [place for place, each in numbered if functions & each.names(Role.CALLS)]

    def _changers_of(self, name: str) -> list[int]:
        if name not in self._changers:
            lending = [Role.LENDS] if self._is_mutable(name) else []
            roles = *self._roles_that_change(name), *lending
            numbered = enumerate(self._statements)
            direct = [place for place, each in numbered if {name, ANY_NAME} & each.names(*roles)]
            self._changers[name] = sorted(
                {*direct, *self._callers_of(self._functions_changing(name))}
            )
        return self._changers[name]

    def _reaching(self, name: str, reader: int) -> list[int]:
        """The places of the statements that made the name what it was at the reader's place."""
        places = []
        for place in reversed(self._changers_of(name)):
            if place < reader:
                places.append(place)
                if self._statements[place].replaces(name):
                    break
        return places

    def _with_their_needs(self, places: Iterable[int], used_at: int | None) -> list[Statement]:
        """A function reads its names where it is called, and not where it is defined."""
        waiting: list[tuple[int, int | None]] = [(place, used_at) for place in places]
        found = set(waiting)
        while waiting:
            place, used_at = waiting.pop()
            statement = self._statements[place]
            reads = [(name, place) for name in statement.names(Role.READS)]
            for called_at in used_at, None if isinstance(statement.node, _DEFINITIONS) else place:
                if called_at is not None:
                    later = statement.names(Role.READS, in_functions=True)
                    reads += ((name, called_at) for name in later)
            for name, reader in reads:
                users = {reader, max(reader, used_at or 0)}
                needed = {(at, user) for at in self._reaching(name, reader) for user in users}
                waiting += needed - found
                found |= needed
        return [self._statements[place] for place in sorted({place for place, _ in found})]
