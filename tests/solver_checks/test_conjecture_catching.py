"""A handler that turns a refusal or a slip into a truth value must give no verdict."""

import math
from contextlib import suppress

import pytest
from test_conjecture_libraries import FEW, doubts
from test_conjectures import solver_alone

from thetacheck import conjecture, decide

SAY_NOTHING = {
    "TypeError": lambda g: g.theta < math.pi / 2,
    "AttributeError": lambda g: g.neighbors(0),
    "NameError": lambda g: tehta,  # noqa: F821
    "OverflowError": lambda g: math.exp(1000),
    "AngleTooFine": lambda g: g.sin(g.pi / 10**6),
}
SAY_SOMETHING = [
    lambda g: g.cone(0, 0),
    lambda g: 1 / g.distance(0, 0),
    lambda g: g.x(None),
    lambda g: min([]),
    lambda g: [].nothing,
]


def excepting(attempt, otherwise):
    def statement(g):
        try:
            attempt(g)
        except Exception:
            return otherwise
        return not otherwise

    return statement


def suppressing(attempt, otherwise):
    def statement(g):
        with suppress(Exception):
            attempt(g)
            return not otherwise
        return otherwise

    return statement


@pytest.mark.parametrize("catching", [excepting, suppressing])
@pytest.mark.parametrize("name", SAY_NOTHING)
def test_a_caught_refusal_neither_refutes_nor_proves(catching, name):
    [doubt] = doubts(catching(SAY_NOTHING[name], False), FEW)
    assert f"a caught {name} (test_conjecture_catching.py, line" in doubt
    bounder, _ = solver_alone(catching(SAY_NOTHING[name], True), 2)
    assert not bounder.is_proved and bounder.not_followed is not None


@pytest.mark.parametrize("attempt", SAY_SOMETHING)
def test_an_exception_that_has_a_meaning_still_refutes(attempt):
    assert doubts(excepting(attempt, False), FEW) == []


def test_the_warning_is_about_the_handler():
    [decision] = decide(conjecture(k=6)(excepting(SAY_NOTHING["TypeError"], False)), budget=0.2)
    assert decision.verdict == "tested" and decision.detail.endswith("up to a caught exception")
    assert "Catch only" in decision.warnings[0]
