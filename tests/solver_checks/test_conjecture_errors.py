"""Conjectures that raise, hang or return no truth value."""

import numpy as np
import pytest
import uses
from test_conjectures import AMPLE

from thetacheck import conjecture, decide
from thetacheck.properties.conjectures import places


def raises(g, u):
    return g.n < 3 or u < 1 / 0


def forgets(g):
    if g.n < 3:
        return True
    return g.degree(0)


def never_returns(g):
    while g.n >= 3:
        pass
    return True


@pytest.mark.parametrize(
    ("function", "what", "lines"),
    [
        (raises, "raised ZeroDivisionError", [1]),
        (forgets, "not True or False", [3]),
        (never_returns, "still running", [1, 2]),
    ],
)
def test_no_truth_value_is_no_verdict(function, what, lines, monkeypatch):
    monkeypatch.setenv("THETACHECK_PATIENCE", "1")
    # The alarm can ring in the tests' audit hook, which would pass for the user's code.
    monkeypatch.setattr(places, "LIBRARY_FOLDERS", (*places.LIBRARY_FOLDERS, uses.__file__))
    [decision] = decide(conjecture(k=4)(function), budget=AMPLE)
    assert (decision.verdict, decision.error, decision.witness) == ("unknown", True, None)
    assert what in decision.detail and "on the points (" in decision.detail
    first = function.__code__.co_firstlineno
    assert any(f"line {first + line})" in decision.detail for line in lines)


def test_a_coordinate_that_is_too_large_for_numpy_is_named_as_the_cause():
    claim = conjecture(k=4)(lambda g, u: np.array([int(g.x(u))], dtype=int).size == 1)
    [decision] = decide(claim, points=[(0, 0), (2**70, 1)], budget=AMPLE)
    assert decision.error and "too large for NumPy's integers" in decision.detail


def test_a_truth_value_of_another_type_is_named():
    class Yes:
        def __repr__(self):
            return "True"

    [decision] = decide(conjecture(k=4)(lambda g: Yes()), budget=AMPLE)
    assert decision.error and "a Yes, which needs bool(…)" in decision.detail
