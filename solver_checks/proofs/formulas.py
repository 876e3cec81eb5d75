"""Quantifiers, and a way to look inside a formula."""

import inspect
from collections.abc import Callable, Iterator
from typing import Any

import z3

from ..encoding.terms import Term
from ..syntax import Node, Operator, Symbol, nodes_in, read

Sort = Any
INTEGER: Sort = z3.IntSort()
REAL: Sort = z3.RealSort()
BOOLEAN: Sort = z3.BoolSort()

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
    heads = (node.head for node in nodes_in(map(read, terms)))
    return frozenset(head.name for head in heads if isinstance(head, Symbol))


def _is_real_arithmetic(node: Node) -> bool:
    is_constant = isinstance(node.head, Symbol) and not node.parts
    return node.sort in ("Bool", "Real") and (is_constant or isinstance(node.head, Operator))


def logic_of(*formulas: Term) -> str:
    """The SMT-LIB logic to state. Pure real arithmetic has a decision procedure of its own."""
    if all(map(_is_real_arithmetic, nodes_in(map(read, formulas)))):
        return "QF_NRA"
    return "ALL"
