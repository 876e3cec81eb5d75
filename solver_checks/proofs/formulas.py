"""Quantifiers, and a way to look inside a formula."""

import inspect
import re
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import z3

from ..encoding.terms import Term

Sort = Any
INTEGER: Sort = z3.IntSort()
REAL: Sort = z3.RealSort()
BOOLEAN: Sort = z3.BoolSort()

_PLAIN_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_!]*")
_open_quantifiers: list[None] = []  # one entry for each body that is being built


def variable(name: str, sort: Sort) -> Term:
    """A constant to generalise over, or to be the parameter of a definition."""
    return z3.Const(name, sort)


def variables(names: str, sort: Sort) -> list[Term]:
    return [variable(name, sort) for name in names.split()]


def as_real(integer: Term) -> Term:
    return z3.ToReal(integer)


def _quantified(quantifier: Any, sort: Sort, body: Callable[..., Term]) -> Term:
    # A variable carries its depth in its name, so an inner `a` never captures an outer one.
    depth = len(_open_quantifiers)
    variables = [z3.Const(f"{name}!{depth}", sort) for name in inspect.signature(body).parameters]
    _open_quantifiers.append(None)
    try:
        return quantifier(variables, body(*variables))
    finally:
        _open_quantifiers.pop()


def every(sort: Sort, body: Callable[..., Term]) -> Term:
    """For all values of the sort, one for each parameter of `body`."""
    return _quantified(z3.ForAll, sort, body)


def some(sort: Sort, body: Callable[..., Term]) -> Term:
    """For some values of the sort, one for each parameter of `body`."""
    return _quantified(z3.Exists, sort, body)


def implies(premise: Term, conclusion: Term) -> Term:
    return z3.Implies(premise, conclusion)


def between(least: Term, value: Term, bound: Term) -> Term:
    """least ≤ value < bound."""
    return z3.And(value >= least, value < bound)


def absolute(value: Term) -> Term:
    return z3.If(value < 0, -value, value)


def subterms(*terms: Term) -> Iterator[Term]:
    """Each distinct term inside these, themselves included."""
    waiting = list(terms)
    met: set[int] = set()
    while waiting:
        term = waiting.pop()
        if term.get_id() not in met:
            met.add(term.get_id())
            yield term
            waiting += term.children()


def is_symbol(term: Term) -> bool:
    """Whether the term is a constant or an application that logic itself gives no meaning."""
    return z3.is_app(term) and term.decl().kind() == z3.Z3_OP_UNINTERPRETED


def symbols(*terms: Term) -> frozenset[str]:
    """The names of the free constants and functions in these terms."""
    return frozenset(term.decl().name() for term in subterms(*terms) if is_symbol(term))


class _Names(NamedTuple):
    term: Term  # kept, because Z3 gives the id of a freed term to another
    inside: frozenset[str]  # those of its symbols and of its bound variables
    captured: frozenset[str]  # bound, and used for something else within that binding


_names_by_id: dict[int, _Names] = {}  # steps share most of their terms


def _names(term: Term) -> _Names:
    known = _names_by_id.get(term.get_id())
    if known is not None:
        return known
    parts = [_names(child) for child in term.children()]
    inside = frozenset[str]().union(*(part.inside for part in parts))
    captured = frozenset[str]().union(*(part.captured for part in parts))
    if z3.is_quantifier(term):
        bound = {term.var_name(place) for place in range(term.num_vars())}
        captured |= inside & bound
        inside |= bound
    elif is_symbol(term):
        inside |= {term.decl().name()}
    _names_by_id[term.get_id()] = _Names(term, inside, captured)
    return _names_by_id[term.get_id()]


def ambiguous_name(*formulas: Term) -> str | None:
    """A name that SMT-LIB text would misread. Z3 prints a bound variable by its name, even where
    that captures a free symbol or an outer variable.
    """
    for names in map(_names, formulas):
        for name in sorted(names.inside):
            is_plain = _PLAIN_NAME.fullmatch(name) and name not in ("true", "false")
            if name in names.captured or not is_plain:
                return name
    return None


def logic_of(*formulas: Term) -> str:
    """The SMT-LIB logic to state. Pure real arithmetic has a decision procedure of its own."""
    for term in subterms(*formulas):
        is_function = is_symbol(term) and term.num_args() > 0
        if is_function or z3.is_quantifier(term) or term.sort() not in (REAL, BOOLEAN):
            return "ALL"
    return "QF_NRA"
