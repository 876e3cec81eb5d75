"""What is remembered about a term is true of that term, and of no other."""

import pytest
import z3

from thetacheck.solver_checks.proofs.formulas import REAL, every, logic_of, symbols

x, n = z3.Real("x"), z3.Int("n")
f = z3.Function("f", REAL, REAL)


@pytest.mark.parametrize(
    ("formula", "names", "logic"),
    [
        (z3.If(z3.Bool("p"), x * x, 1) > 0, {"p", "x"}, "QF_NRA"),
        (z3.ToReal(n) > x, {"n", "x"}, "ALL"),
        (f(x) > 0, {"f", "x"}, "ALL"),
        (z3.Not(every(REAL, lambda bound: bound > x)), {"x"}, "ALL"),
    ],
)
def test_symbols_and_logic_are_read_at_any_depth(formula, names, logic):
    assert symbols(formula) == names
    assert logic_of(x > 0, formula) == logic


def test_a_new_term_is_not_taken_for_one_that_was_dropped():
    """Z3 gives the id of a freed term to the next."""
    for number in range(50):
        name = f"dropped{number}"
        assert symbols(z3.Real(name) > 0) == {name}
