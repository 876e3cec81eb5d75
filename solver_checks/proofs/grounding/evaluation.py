"""The value of a formula when its symbols stand for Python values.

This is a test and no part of a proof. Quantifiers range over the values that a structure lists,
and real numbers are floats, compared with a tolerance. Each value that a formula gets from a symbol
must belong to that symbol's sort, or else the structure would be no model.
"""

import math
import operator
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import cache, reduce
from itertools import product
from typing import Any

import z3

from ....core.errors import ThetaCheckError
from ...encoding.terms import Term
from ..axioms import CONE_SETS, VERTEX_SETS
from ..formulas import REAL, is_symbol
from ..kernel import DEFINITIONS

_TOLERANCE = 1e-11
_ELEMENTS = {str(sets.sort): str(sets.element) for sets in (VERTEX_SETS, CONE_SETS)}

Bindings = tuple[Any, ...]  # the values of the bound variables, the innermost first
Compiled = Callable[["Structure", Bindings], Any]


class Mismatch(ThetaCheckError):
    """The model is not the code."""


class Structure:
    """A meaning for each symbol that has no definition, and the values of each sort, by name."""

    def __init__(
        self, name: str, meanings: Mapping[str, Any], domains: Mapping[str, Sequence[Any]]
    ) -> None:
        self.name = name
        self.meanings = meanings
        self.domains = domains
        self._computed: dict[tuple[str, Bindings], Any] = {}

    def extended(
        self, name: str, meanings: Mapping[str, Any], domains: Mapping[str, Sequence[Any]]
    ) -> "Structure":
        return Structure(
            f"{self.name}, {name}", {**self.meanings, **meanings}, {**self.domains, **domains}
        )

    def value(self, symbol: str, sort: str, *arguments: Any) -> Any:
        """Raises Mismatch unless it belongs to the sort."""
        key = symbol, arguments
        value = self._computed.get(key)
        if value is not None:
            return value
        if symbol not in self.meanings:
            value = _compile_definition(symbol)(self, arguments)
        elif arguments:
            value = self.meanings[symbol](*arguments)
        else:
            value = self.meanings[symbol]
        if not self._belongs(value, sort):
            applied = f"{symbol}({', '.join(map(str, arguments))})" if arguments else symbol
            raise Mismatch(f"{applied} is {value}, outside the sort {sort}, for {self.name}")
        self._computed[key] = value
        return value

    def _belongs(self, value: Any, sort: str) -> bool:
        """Of numbers and of sets, the domain lists only a sample."""
        if sort == "Bool":
            return type(value) is bool
        if sort == "Int":
            return type(value) is int
        if sort == "Real":
            return type(value) in (int, float, Fraction) and math.isfinite(value)
        if sort in _ELEMENTS:
            return type(value) is frozenset and value.issubset(self.domains[_ELEMENTS[sort]])
        return value in self.domains[sort]


@cache
def _compile_definition(name: str) -> Compiled:
    definition = DEFINITIONS[name]
    places = {str(parameter): place for place, parameter in enumerate(definition.parameters)}
    body = compile_term(definition.body, places)
    if definition.first is None:
        return body
    first = compile_term(definition.first, places)

    def recursion(structure: Structure, arguments: Bindings) -> Any:
        *others, m = arguments
        return first(structure, arguments) if m <= 0 else body(structure, (*others, m - 1))

    return recursion


_OPERATIONS: dict[int, Callable[..., Any]] = {
    z3.Z3_OP_NOT: operator.not_,
    z3.Z3_OP_EQ: operator.eq,
    z3.Z3_OP_DISTINCT: operator.ne,
    z3.Z3_OP_LT: operator.lt,
    z3.Z3_OP_LE: operator.le,
    z3.Z3_OP_GT: operator.gt,
    z3.Z3_OP_GE: operator.ge,
    z3.Z3_OP_ADD: operator.add,
    z3.Z3_OP_SUB: operator.sub,
    z3.Z3_OP_MUL: operator.mul,
    z3.Z3_OP_UMINUS: operator.neg,
    z3.Z3_OP_DIV: operator.truediv,
    z3.Z3_OP_IDIV: operator.floordiv,  # as in SMT-LIB, since every divisor is positive
    z3.Z3_OP_MOD: operator.mod,
    z3.Z3_OP_TO_REAL: operator.pos,
}


def _constant(value: Any) -> Compiled:
    return lambda structure, bindings: value


def _variable(place: int) -> Compiled:
    return lambda structure, bindings: bindings[place]


def _quantifier(term: Term, parameters: Mapping[str, int]) -> Compiled:
    sorts = [str(term.var_sort(place)) for place in reversed(range(term.num_vars()))]
    body = compile_term(
        term.body(), {name: place + len(sorts) for name, place in parameters.items()}
    )
    combine = all if term.is_forall() else any

    def quantified(structure: Structure, bindings: Bindings) -> bool:
        choices = product(*(structure.domains[sort] for sort in sorts))
        return combine(body(structure, choice + bindings) for choice in choices)

    return quantified


def _both(one: Compiled, other: Compiled) -> Compiled:
    return lambda structure, bindings: one(structure, bindings) and other(structure, bindings)


def _either(one: Compiled, other: Compiled) -> Compiled:
    return lambda structure, bindings: one(structure, bindings) or other(structure, bindings)


def _implication(premise: Compiled, conclusion: Compiled) -> Compiled:
    return lambda structure, bindings: (
        not premise(structure, bindings) or conclusion(structure, bindings)
    )


def _choice(test: Compiled, then: Compiled, otherwise: Compiled) -> Compiled:
    def chosen(structure: Structure, bindings: Bindings) -> Any:
        branch = then if test(structure, bindings) else otherwise
        return branch(structure, bindings)

    return chosen


def _apply(operation: Callable[..., Any], parts: list[Compiled]) -> Compiled:
    if len(parts) == 1:
        [only] = parts
        return lambda structure, bindings: operation(only(structure, bindings))
    left, right = parts
    return lambda structure, bindings: operation(
        left(structure, bindings), right(structure, bindings)
    )


def _application(name: str, sort: str, parts: list[Compiled]) -> Compiled:
    """Grounding spends most of its time here, so the usual arities make no list."""
    match parts:
        case []:
            return lambda structure, bindings: structure.value(name, sort)
        case [only]:
            return lambda structure, bindings: structure.value(
                name, sort, only(structure, bindings)
            )
        case [first, second]:
            return lambda structure, bindings: structure.value(
                name, sort, first(structure, bindings), second(structure, bindings)
            )
        case _:
            return lambda structure, bindings: structure.value(
                name, sort, *[part(structure, bindings) for part in parts]
            )


def _with_tolerance(comparison: Callable[[Any, Any], bool]) -> Callable[[Any, Any], bool]:
    def compare(left: Any, right: Any) -> bool:
        if math.isclose(left, right, rel_tol=0, abs_tol=_TOLERANCE):
            return comparison(0, 0)
        return comparison(left, right)

    return compare


def compile_term(term: Term, parameters: Mapping[str, int] | None = None) -> Compiled:
    """Once, for many structures. `parameters` has the place of named constants in the bindings."""
    parameters = parameters or {}
    if z3.is_var(term):
        return _variable(z3.get_var_index(term))
    if z3.is_quantifier(term):
        return _quantifier(term, parameters)
    if z3.is_true(term) or z3.is_false(term):
        return _constant(z3.is_true(term))
    if z3.is_int_value(term):
        return _constant(term.as_long())
    if z3.is_rational_value(term):
        return _constant(float(term.as_fraction()))
    parts = [compile_term(child, parameters) for child in term.children()]
    if is_symbol(term):
        name = term.decl().name()
        if name in parameters and not parts:
            return _variable(parameters[name])
        return _application(name, term.sort().name(), parts)
    if z3.is_and(term):
        return reduce(_both, parts)
    if z3.is_or(term):
        return reduce(_either, parts)
    if z3.is_implies(term):
        return _implication(*parts)
    if z3.is_app_of(term, z3.Z3_OP_ITE):
        return _choice(*parts)
    operation = _OPERATIONS[term.decl().kind()]
    if z3.is_bool(term) and term.arg(0).sort() == REAL:
        operation = _with_tolerance(operation)
    return _apply(operation, parts)
