from types import SimpleNamespace

import pytest
import z3

from thetacheck.solver_checks import interrupts, solving
from thetacheck.solver_checks.solving import Disagreement, Obligation, Prover, Status

x = z3.Int("x")
IMPOSSIBLE = Obligation("impossible", "QF_LIA", [x > 1, x <= 0])


def test_a_second_opinion_that_differs_is_a_failure(monkeypatch):
    monkeypatch.setattr(solving, "cvc5_status", lambda obligation, seconds: Status.SAT)
    with pytest.raises(Disagreement, match="cvc5 says sat"):
        Prover(cross_check=True).decide(IMPOSSIBLE)


def test_cvc5_refusing_the_text_is_a_failure():
    with pytest.raises(Disagreement, match="rejects"):
        Prover(cross_check=True).decide(Obligation("nonlinear", "QF_LIA", [x * x == 4]))


def test_an_interrupt_that_z3_swallowed_is_raised_again():
    class Interrupted:
        def set(self, *_): ...
        def check(self):
            return z3.unknown

        def reason_unknown(self):
            return "interrupted from keyboard"

    with pytest.raises(KeyboardInterrupt):
        Prover().check(Interrupted())


@pytest.mark.parametrize("limits", [{}, {"limited": True}, {"seconds": 1e-9}])
def test_canceled_is_an_interrupt_unless_a_limit_explains_it(limits):
    class Canceled:
        def set(self, *_): ...
        def check(self):
            return z3.unknown

        def reason_unknown(self):
            return "canceled"

    if limits:
        assert Prover().check(Canceled(), **limits) is Status.UNKNOWN
    else:
        with pytest.raises(KeyboardInterrupt):
            Prover().check(Canceled())


@pytest.mark.parametrize("seconds", [0.0019, 0.0029, 0.0059])
def test_the_last_milliseconds_of_a_budget_are_no_interrupt(seconds, monkeypatch):
    class Punctual:
        now = 0

        def set(self, option, milliseconds):
            self.limit = milliseconds / 1000

        def check(self):
            self.now += self.limit
            return z3.unknown

        def reason_unknown(self):
            return "canceled"

    solver = Punctual()
    monkeypatch.setattr(interrupts, "time", SimpleNamespace(monotonic=lambda: solver.now))
    try:
        status = Prover().check(solver, seconds=seconds)
    except KeyboardInterrupt:
        pytest.fail("a time-out passed for Ctrl-C")
    assert status is Status.UNKNOWN
