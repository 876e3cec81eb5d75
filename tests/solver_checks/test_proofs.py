import math
from dataclasses import replace
from fractions import Fraction

import pytest
import z3
from hypothesis import given, settings
from hypothesis import strategies as st

from thetacheck.core import A, by_order, theta_graph
from thetacheck.properties import Case, cases
from thetacheck.solver_checks import solving
from thetacheck.solver_checks.lr import confirm_lr
from thetacheck.solver_checks.proofs import graph_model, grounding, lr_model
from thetacheck.solver_checks.proofs.catalogue import PROOFS
from thetacheck.solver_checks.proofs.proof import Lemma, Proof
from thetacheck.solver_checks.solving import Disagreement, Obligation, Prover, Status

x = z3.Int("x")
TRUE = Lemma("true", "QF_LIA", [x > 1], x > 0)
FALSE = Lemma("false", "QF_LIA", [x > 0], x > 1)


@pytest.mark.parametrize("proof", PROOFS)
def test_every_proof_has_a_broken_variant(proof):
    assert proof().broken


def test_a_proof_stands_only_if_closed_not_vacuous_and_breakable():
    vacuous = replace(TRUE, name="vacuous", premises=[x > x])
    assert Proof([TRUE], [FALSE], "").problem(Prover()) is None
    for lemma, broken, told in (
        (FALSE, FALSE, "false"),
        (vacuous, FALSE, "premises"),
        (TRUE, TRUE, "true"),
    ):
        message, fault = Proof([lemma], [broken], "").problem(Prover())
        assert told in message
        assert fault


def test_vacuous_quantified_premises_are_noticed():
    [lemma] = graph_model.connected(
        [*graph_model.AXIOMS, graph_model.made(graph_model.root, graph_model.u)]
    )
    assert "premises" in Proof([lemma], [FALSE], "").problem(Prover())[0]


def test_running_out_of_time_is_neither_a_proof_nor_a_fault():
    assert Proof([TRUE], [FALSE], "").problem(Prover(0))[1] is False


def test_a_second_opinion_that_differs_is_a_failure(monkeypatch):
    monkeypatch.setattr(solving, "cvc5_status", lambda obligation, seconds: Status.SAT)
    with pytest.raises(Disagreement, match="cvc5 says sat"):
        Prover(cross_check=True).decide(TRUE.goal)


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


@settings(max_examples=80)
@given(cases(min_size=2, max_size=8) | cases(k=2, min_size=2, max_size=8), st.booleans())
def test_the_axioms_and_the_invariant_hold_on_real_runs(case, prune):
    assert list(grounding.graph_mismatches(case, A(prune=prune))) == []


@pytest.mark.parametrize("router", [A(resume="after-ray"), A(sweep=by_order)])
def test_a_run_that_the_model_does_not_allow_is_noticed(router):
    case = Case(8, ((0, 0), (-5, 1), (4, 2), (2, 1)), 0, 3)
    assert list(grounding.graph_mismatches(case, router))


def test_a_graph_that_breaks_the_axioms_is_noticed(monkeypatch):
    monkeypatch.setattr(grounding, "ordered_theta_graph", theta_graph)
    assert "“graph”" in next(grounding.graph_mismatches(Case(4, ((0, 0), (0, 2), (0, 1)))))


@pytest.mark.parametrize("printed", [False, True])
def test_the_symbolic_pair_is_the_references(printed, monkeypatch):
    for k in range(3, 19):
        assert list(grounding.lr_mismatches(k, 1 + k % 4, printed)) == []
    monkeypatch.setitem(lr_model.RESIDUES, 1, (-1, Fraction(1, 3)))
    assert list(grounding.lr_mismatches(5, 1, printed))


def test_the_bounds_on_q_cover_the_least_k_of_each_residue():
    for k in 3, 4, 5, 6:
        assert math.tan(math.pi / 2 / k) < lr_model.RESIDUES[k % 4][1]


@pytest.mark.parametrize("k", [3, 4, 5, 6, 7, 10, 13, 24])
def test_lr_is_confirmed_with_exact_constants(k):
    assert confirm_lr(Prover(), k, 2).confirmed
    assert confirm_lr(Prover(), k, 1, printed=True, epsilon="0.0001").confirmed


@pytest.mark.parametrize(
    ("k", "options", "why"),
    [
        (2, {}, "consecutive in y"),
        (4, {"printed": True, "epsilon": 0}, "boundary"),
        (7, {"printed": True, "epsilon": 0}, "tie"),
        (8, {"epsilon": 0}, "ε = 0"),
        (8, {"epsilon": 1}, "too large"),
    ],
)
def test_lr_says_why_it_is_not_confirmed(k, options, why):
    pair = confirm_lr(Prover(), k, 1, **options)
    assert (pair.confirmed, pair.conclusive) == (False, True)
    assert why in pair.reasons[-1]
