"""The coordinates of L and R, where the claims about them leave slack."""

from fractions import Fraction

import mpmath
import pytest

from thetacheck.core import InputError, lr_points


@pytest.mark.parametrize("k", [3, 5, 7, 12, 100])
@pytest.mark.parametrize("epsilon", [0, Fraction(1, 700), Fraction(1, 10**30)])
def test_the_printed_target_is_just_below_the_papers(k, epsilon):
    left, right = lr_points(k, 2, printed=True, epsilon=epsilon)
    drop = -left[-1][1] - 6 * epsilon
    slack = epsilon or Fraction(1, 10**6)
    with mpmath.workdps(80):
        excess = mpmath.mpf(drop.numerator) / drop.denominator - 2 * mpmath.cot(mpmath.pi / k)
        assert 0 < excess * slack.denominator < 1
    assert left[-1] == right[-1]


@pytest.mark.parametrize(
    ("k", "h", "epsilon", "why"),
    [(1, 1, None, "k must"), (3, 0, None, "locality"), (3, 1, -1, "neg")],
)
def test_bad_parameters_are_refused(k, h, epsilon, why):
    with pytest.raises(InputError, match=why):
        lr_points(k, h, epsilon=epsilon)
