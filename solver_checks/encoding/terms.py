"""Connectives that fold Python constants, and never make a term that another solver rejects.

Z3 prints an empty or one-term And, Or or Sum in a form that is not SMT-LIB.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import combinations
from typing import Any

import z3

Term = Any  # a Z3 expression, or a Python constant
Model = Any  # a Z3 model

_ALGEBRAIC_DIGITS = 30  # decimal places kept of an irrational number in a model


def _join(make: Any, terms: Iterable[Term], *, absorbing: bool) -> Term:
    """An And or an Or, by Z3's C function `make`. It reads no term past an absorbing constant."""
    neutral = not absorbing
    kept = []
    for term in terms:
        if term is absorbing:
            return absorbing
        if term is not neutral:
            kept.append(term)
    if not kept:
        return neutral
    if len(kept) == 1:
        return kept[0]
    # z3.And checks and coerces each argument, which takes five times as long.
    context = kept[0].ctx
    array_type = z3.Ast * len(kept)
    arguments = array_type(*(term.ast for term in kept))
    return z3.BoolRef(make(context.ref(), len(kept), arguments), context)


def all_of(terms: Iterable[Term]) -> Term:
    return _join(z3.Z3_mk_and, terms, absorbing=False)


def any_of(terms: Iterable[Term]) -> Term:
    return _join(z3.Z3_mk_or, terms, absorbing=True)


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
    at_least_one = any_of(terms)
    no_two = [no(both(a, b)) for a, b in combinations(terms, 2)]
    return both(at_least_one, *no_two)


def at_most(most: int, terms: Iterable[Term]) -> Term:
    """At most `most` of the terms hold. It counts in unary, since Z3's AtMost is not portable."""
    more_than: list[Term] = [False] * (most + 1)  # more_than[i]: more than i have held so far
    for term in terms:
        reached = [True, *more_than]  # reached[i]: at least i have held so far
        more_than = [either(more_than[i], both(term, reached[i])) for i in range(most + 1)]
    return no(more_than[most])


def real(value: int | Fraction) -> Term:
    """An exact constant. A Python quotient would reach Z3 rounded."""
    return z3.RealVal(f"{value.numerator}/{value.denominator}")


def flags(n: int, name: str) -> list[Term]:
    """A Boolean variable for each of n vertices."""
    return [z3.Bool(f"{name}{v}") for v in range(n)]


def holds(model: Model, term: Term) -> bool:
    if isinstance(term, bool):
        return term
    return z3.is_true(model.eval(term, model_completion=True))


def differs_from(model: Model, terms: Iterable[Term]) -> Term:
    """The blocking clause: some term has another truth value than in the model."""
    return any_of(no(term) if holds(model, term) else term for term in terms)


def value_of(model: Model, term: Term) -> Fraction:
    """A model's number. An irrational one is rounded, and the replay then decides."""
    value = model.eval(term, model_completion=True)
    if z3.is_algebraic_value(value):
        value = value.approx(_ALGEBRAIC_DIGITS)
    return value.as_fraction()
