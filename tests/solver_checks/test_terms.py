"""The connectives that every encoding and statement is made of."""

from itertools import product

import pytest
import z3

from thetacheck.solver_checks.encoding import terms

FLAGS = z3.Bools("p q r s")


def test_one_term_is_not_wrapped_since_smt_lib_wants_two():
    flag = FLAGS[0]
    assert terms.both(True, flag).eq(flag)
    assert terms.either(flag, False).eq(flag)
    assert (terms.both(), terms.either()) == (True, False)


@pytest.mark.parametrize("values", list(product([False, True], repeat=len(FLAGS))))
def test_counting_agrees_with_python(values):
    def holds(formula):
        pins = zip(FLAGS, map(z3.BoolVal, values), strict=True)
        return z3.is_true(z3.simplify(z3.substitute(formula, *pins)))

    assert holds(terms.exactly_one(FLAGS)) == (sum(values) == 1)
    for most in range(len(FLAGS) - 1):
        assert holds(terms.at_most(most, FLAGS)) == (sum(values) <= most)
