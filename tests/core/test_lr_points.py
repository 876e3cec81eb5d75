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


@pytest.mark.parametrize(("k", "twice_the_cotangent"), [(2, 0), (4, 2), (6, 4), (7, 5), (8, 5)])
def test_the_default_pair_is_the_repaired_one_with_t_rounded_down(k, twice_the_cotangent):
    h = 3
    epsilon = Fraction(1, 2 * h * k)
    left, _ = lr_points(k, h)
    assert left[-1] == (0, -twice_the_cotangent - (2 * h + 2) * epsilon)


def test_without_epsilon_the_printed_target_is_rounded_down_to_half_a_millionth():
    left, _ = lr_points(6, 1, printed=True, epsilon=0)
    assert left[-1] == (0, Fraction("-3.464102"))  # 2√3 = 3.46410161…
    left, _ = lr_points(8, 1, printed=True, epsilon=0)
    assert left[-1] == (0, Fraction("-4.8284275"))  # 2 + 2√2 = 4.82842712…


@pytest.mark.parametrize(
    ("k", "h", "epsilon", "why"),
    [(1, 1, None, "k must"), (3, 0, None, "locality"), (3, 1, "-0.5", "neg")],
)
def test_bad_parameters_are_refused(k, h, epsilon, why):
    with pytest.raises(InputError, match=why):
        lr_points(k, h, epsilon=epsilon)
