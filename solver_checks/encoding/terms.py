"""Connectives that fold Python constants, and never make a term that another solver rejects.

Z3 prints an empty or one-term And, Or or Sum in a form that is not SMT-LIB.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import combinations
from typing import Any

import z3

Term = Any  # a Z3 expression, or a Python constant


def _join(make: Any, terms: Iterable[Term], absorbing: bool) -> Term:
    kept = []
    for term in terms:
        if term is absorbing:
            return absorbing
        if term is not (not absorbing):
            kept.append(term)
    if len(kept) < 2:
        return kept[0] if kept else not absorbing
    # z3.And checks and coerces each argument, which takes five times as long.
    context, array = kept[0].ctx, (z3.Ast * len(kept))(*(term.ast for term in kept))
    return z3.BoolRef(make(context.ref(), len(kept), array), context)


def all_of(terms: Iterable[Term]) -> Term:
    return _join(z3.Z3_mk_and, terms, False)


def any_of(terms: Iterable[Term]) -> Term:
    return _join(z3.Z3_mk_or, terms, True)


def both(*terms: Term) -> Term:
    return all_of(terms)


def either(*terms: Term) -> Term:
    return any_of(terms)


def no(term: Term) -> Term:
    if isinstance(term, bool):
        return not term
    return z3.BoolRef(z3.Z3_mk_not(term.ctx.ref(), term.ast), term.ctx)


def at_least(a: Term, b: Term) -> Term:
    """a ≥ b for two terms of one sort, without the checks that make `>=` slow."""
    return z3.BoolRef(z3.Z3_mk_ge(a.ctx.ref(), a.ast, b.ast), a.ctx)


def implies(premise: Term, conclusion: Term) -> Term:
    return either(no(premise), conclusion)


def iff(a: Term, b: Term) -> Term:
    if isinstance(a, bool) or isinstance(b, bool):
        return both(implies(a, b), implies(b, a))
    return a == b


def if_else(test: Term, then: Term, otherwise: Term) -> Term:
    return z3.If(test, then, otherwise)


def exactly_one(terms: Sequence[Term]) -> Term:
    return both(any_of(terms), *(no(both(a, b)) for a, b in combinations(terms, 2)))


def at_most(most: int, terms: Iterable[Term]) -> Term:
    """A unary counter, since Z3's AtMost is not portable."""
    over: list[Term] = [False] * (most + 1)  # over[i]: more than i so far
    for term in terms:
        over = [either(over[i], both(term, over[i - 1] if i else True)) for i in range(most + 1)]
    return no(over[most])


def real(value: int | Fraction) -> Term:
    """An exact constant. A Python quotient would reach Z3 rounded."""
    return z3.RealVal(f"{value.numerator}/{value.denominator}")


def reals(names: str) -> list[Term]:
    return z3.Reals(names)


def integers(names: str) -> list[Term]:
    return z3.Ints(names)


def holds(model: Any, term: Term) -> bool:
    return term if isinstance(term, bool) else z3.is_true(model.eval(term, model_completion=True))


def differs_from(model: Any, terms: Iterable[Term]) -> Term:
    """Some term has another truth value than in the model."""
    return any_of(no(term) if holds(model, term) else term for term in terms)


def flags(n: int, name: str) -> list[Term]:
    return [z3.Bool(f"{name}{v}") for v in range(n)]


def value_of(model: Any, term: Term) -> Fraction:
    """A model's number. An irrational one is rounded, and the replay then decides."""
    value = model.eval(term, model_completion=True)
    return (value.approx(30) if z3.is_algebraic_value(value) else value).as_fraction()
