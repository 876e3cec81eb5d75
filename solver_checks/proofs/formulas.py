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


class _Summary(NamedTuple):
    """What a term holds, at any depth."""

    term: Term  # kept, because Z3 gives the id of a freed term to another
    symbols: frozenset[str]
    names: frozenset[str]  # those of its symbols and of its bound variables
    captured: frozenset[str]  # bound, and used for something else within that binding
    is_real_arithmetic: bool  # it has no quantifier, no function, and only reals and Booleans


_summaries_by_id: dict[int, _Summary] = {}  # steps share most of their terms


def _summary(term: Term) -> _Summary:
    term_id = term.get_id()
    if term_id not in _summaries_by_id:
        _summaries_by_id[term_id] = _summarise(term)
    return _summaries_by_id[term_id]


def _summarise(term: Term) -> _Summary:
    parts = [_summary(child) for child in term.children()]
    free = frozenset[str]().union(*(part.symbols for part in parts))
    names = frozenset[str]().union(*(part.names for part in parts))
    captured = frozenset[str]().union(*(part.captured for part in parts))
    is_real_arithmetic = all(part.is_real_arithmetic for part in parts) and (
        z3.is_bool(term) or z3.is_real(term)
    )
    if z3.is_quantifier(term):
        bound = {term.var_name(place) for place in range(term.num_vars())}
        captured |= names & bound
        names |= bound
        is_real_arithmetic = False
    elif is_symbol(term):
        name = term.decl().name()
        free |= {name}
        names |= {name}
        if parts:
            is_real_arithmetic = False
    return _Summary(term, free, names, captured, is_real_arithmetic)


def symbols(*terms: Term) -> frozenset[str]:
    """The names of the free constants and functions in these terms."""
    return frozenset[str]().union(*(_summary(term).symbols for term in terms))


def ambiguous_name(*formulas: Term) -> str | None:
    """A name that SMT-LIB text would misread. Z3 prints a bound variable by its name, even where
    that captures a free symbol or an outer variable.
    """
    for summary in map(_summary, formulas):
        for name in sorted(summary.names):
            is_plain = _PLAIN_NAME.fullmatch(name) and name not in ("true", "false")
            if name in summary.captured or not is_plain:
                return name
    return None


def logic_of(*formulas: Term) -> str:
    """The SMT-LIB logic to state. Pure real arithmetic has a decision procedure of its own."""
    if all(_summary(formula).is_real_arithmetic for formula in formulas):
        return "QF_NRA"
    return "ALL"
