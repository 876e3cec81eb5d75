"""Quantified formulas on finitely many vertices: to find models, and to test them on real runs."""

import operator
from collections.abc import Callable, Mapping
from functools import reduce
from itertools import product
from typing import Any

import numpy as np
import z3

from ..encoding.terms import Term, all_of, any_of
from ..solving import Obligation

Vertex = z3.DeclareSort("Vertex")
_FEW = [z3.Const(f"vertex{i}", Vertex) for i in range(4)]
_expanded: dict[int, tuple[Term, Term, set[str]]] = {}  # holding the key's term keeps its id


def _expand(term: Term) -> tuple[Term, set[str]]:
    """The term without quantifiers, and the names of the vertices in it."""
    if (key := term.get_id()) not in _expanded:
        result, names = term, set[str]()
        if z3.is_quantifier(term):
            # Inner quantifiers go first, on a body whose own variables are constants.
            bound = [z3.FreshConst(Vertex) for _ in range(term.num_vars())]
            body, names = _expand(z3.substitute_vars(term.body(), *bound))
            choices = product(_FEW, repeat=len(bound))
            cases = (z3.substitute(body, *zip(bound, choice, strict=True)) for choice in choices)
            result = all_of(cases) if term.is_forall() else any_of(cases)
            names = names - set(map(str, bound))
        elif term.num_args():
            parts = [_expand(child) for child in term.children()]
            result = term.decl()(*(part for part, _ in parts))
            names = names.union(*(inner for _, inner in parts))
        elif term.sort() == Vertex:
            names = {str(term)}
        _expanded[key] = term, result, names
    return _expanded[key][1:]


def small(obligation: Obligation) -> Obligation:
    """The obligation on four vertices at most. Z3's own search for a finite model can stall."""
    if obligation.logic.startswith("QF_"):
        return obligation
    parts = [_expand(formula) for formula in obligation.formulas]
    names = sorted(set[str]().union(*(inner for _, inner in parts)))
    among = [any_of(z3.Const(name, Vertex) == one for one in _FEW) for name in names]
    return Obligation(obligation.name, f"QF_{obligation.logic}", [*(p for p, _ in parts), *among])


_OPERATIONS: dict[int, Callable[..., Any]] = {
    z3.Z3_OP_AND: lambda *terms: reduce(np.logical_and, terms),
    z3.Z3_OP_OR: lambda *terms: reduce(np.logical_or, terms),
    z3.Z3_OP_NOT: np.logical_not,
    z3.Z3_OP_EQ: operator.eq,
    z3.Z3_OP_DISTINCT: operator.ne,
    z3.Z3_OP_LT: operator.lt,
    z3.Z3_OP_GT: operator.gt,
    z3.Z3_OP_SUB: operator.sub,
    z3.Z3_OP_ITE: lambda test, a, b: np.where(test, np.asarray(a, object), np.asarray(b, object)),
}
_DEPTH = 6  # quantified variables in scope at once


Evaluator = Callable[[int, Mapping[str, Any]], Any]


def evaluator(term: Term, scope: int = 0) -> Evaluator:
    """The term's value on vertices 0 to n − 1, given an array for each symbol.

    Each quantified variable is one axis of the result.
    """
    if z3.is_var(term):
        shape = [-1 if i == scope - 1 - z3.get_var_index(term) else 1 for i in range(_DEPTH)]
        return lambda n, meaning: np.arange(n).reshape(shape)
    if z3.is_quantifier(term):
        axes, fold = (
            tuple(range(scope, scope + term.num_vars())),
            np.all if term.is_forall() else np.any,
        )
        body, never = evaluator(term.body(), scope + len(axes)), np.zeros([1] * _DEPTH, bool)
        return lambda n, meaning: fold(body(n, meaning) | never, axis=axes, keepdims=True)
    parts, name = [evaluator(child, scope) for child in term.children()], term.decl().name()
    if term.decl().kind() == z3.Z3_OP_UNINTERPRETED:
        return lambda n, meaning: np.asarray(meaning[name])[tuple(p(n, meaning) for p in parts)]
    operation = _OPERATIONS[term.decl().kind()]
    return lambda n, meaning: operation(*(part(n, meaning) for part in parts))
