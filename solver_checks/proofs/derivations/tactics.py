"""Patterns of reasoning that recur, built from the kernel's rules."""

from collections.abc import Callable, Sequence

import z3

from ...encoding.terms import Term, all_of, both, no
from ..axioms import ORDER, VERTEX, n, rho
from ..formulas import REAL, every, implies, is_symbol, some, subterms
from ..kernel import Step, by_solver, generalise, induction_on_naturals

_bound = z3.Int("bound")
_example = z3.Const("example", VERTEX)


def lemma(name: str, variables: Sequence[Term], formula: Term, by: Sequence[Step]) -> Step:
    """The formula for all values of the variables, from one solver step."""
    return generalise(variables, by_solver(name, formula, by))


def minimum_exists(
    name: str,
    among: Callable[[Term], Term],
    precedes: Callable[[Term, Term], Term],
    by: Sequence[Step],
) -> Step:
    """If some vertex is `among`, then one of them has no other that `precedes` it.

    `by` must show that `precedes` is a strict order. The vertices are taken in one by one.
    """

    def has_minimum(counts: Callable[[Term], Term]) -> Term:
        def is_minimum(a: Term) -> Term:
            return every(VERTEX, lambda b: implies(counts(b), no(precedes(b, a))))

        return some(VERTEX, lambda a: both(among(a), is_minimum(a)))

    so_far = implies(among(_example), has_minimum(lambda b: both(among(b), rho(b) < _bound)))
    growing = induction_on_naturals(
        f"{name}, among the first vertices", _bound, so_far, base=[ORDER], step=[ORDER, *by]
    )
    among_all = implies(among(_example), has_minimum(among))
    return lemma(name, [_example], among_all, [growing(n), ORDER])


def by_real_arithmetic(name: str, formula: Term, by: Sequence[Step] = ()) -> Step:
    """A step without quantifiers that holds whatever its real terms, such as sine(1), stand for.

    They become variables, so that the solver gets a problem that it can always decide.
    """
    whole = implies(all_of(step.formula for step in by), formula) if by else formula
    opaque = [
        term
        for term in subterms(whole)
        if term.sort() == REAL and (is_symbol(term) or z3.is_to_real(term))
    ]
    variables = [z3.Real(f"real_{number}") for number in range(len(opaque))]
    general = lemma(name, variables, z3.substitute(whole, *zip(opaque, variables, strict=True)), [])
    if not by:
        return general(*opaque)
    return by_solver(f"{name}, as it applies here", formula, [general(*opaque), *by])
