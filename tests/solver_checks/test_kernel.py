from dataclasses import replace
from types import SimpleNamespace

import pytest
import z3

from thetacheck.solver_checks.proofs import kernel
from thetacheck.solver_checks.proofs.axioms import AXIOMS, ORDER, VERTEX, n, rho, root
from thetacheck.solver_checks.proofs.formulas import INTEGER, every, implies, some
from thetacheck.solver_checks.proofs.kernel import ProofError, Rule, Undecided, by_solver
from thetacheck.solver_checks.proofs.notation import definition_text, formula_text
from thetacheck.solver_checks.solving import Prover

i, j = z3.Ints("i j")
u = z3.Const("u", VERTEX)
FALSE = z3.BoolVal(False)
total = kernel.define_by_recursion("test_total", [i], z3.IntVal(0), lambda f: f(i) + 2)


def prove(step, prover=None):
    return kernel.prove(step.formula, step, AXIOMS, prover or Prover(20))


def by_induction(claim):
    cited = [total.meaning(i)]
    return kernel.induction_on_naturals("sum", i, claim, base=cited, step=cited)


def test_induction_proves_a_closed_form():
    steps = prove(by_induction(total(i) == 2 * i)(5))
    assert [step.rule for step in steps].count(Rule.SOLVER) == 2


@pytest.mark.parametrize(
    ("claim", "case"), [(total(i) == 2 * i + 1, "base"), (total(i) < 9, "step")]
)
def test_induction_needs_both_cases(claim, case):
    with pytest.raises(ProofError, match=f"sum: {case}"):
        prove(by_induction(claim))


def test_induction_says_nothing_of_negative_numbers():
    with pytest.raises(ProofError, match="does not follow"):
        prove(by_solver("below 0", total(-1) == -2, [by_induction(total(i) == 2 * i)(-1)]))


def test_the_hypothesis_on_the_order_does_not_hold_its_conclusion():
    with pytest.raises(ProofError, match="does not follow"):
        prove(kernel.induction_on_order("anything", u, rho, FALSE, []))


def test_a_step_must_follow_from_what_it_cites():
    prove(by_solver("some vertex", n >= 1, [ORDER]))
    with pytest.raises(ProofError, match="does not follow"):
        prove(by_solver("some vertex", n >= 1, []))


def test_the_derivation_must_end_in_the_goal():
    with pytest.raises(ProofError, match="does not end in the statement"):
        kernel.prove(n >= 2, by_solver("less", n >= 1, [ORDER]), AXIOMS, Prover())


def test_an_axiom_that_is_not_listed_is_refused():
    with pytest.raises(ProofError, match="not one of the axioms"):
        prove(by_solver("anything", FALSE, [kernel.axiom(ORDER.name, FALSE)]))


def test_a_time_out_is_neither_a_proof_nor_a_fault():
    with pytest.raises(Undecided):
        prove(by_solver("some vertex", n >= 1, [ORDER]), Prover(0))


def test_steps_cannot_be_forged():
    lookalike = SimpleNamespace(formula=FALSE, cited=(), constrained=frozenset(), rule=None)
    with pytest.raises(ProofError):
        kernel.Step(None, Rule.DEFINITION, "forged", FALSE, (), frozenset())
    with pytest.raises((TypeError, ValueError)):
        replace(ORDER, formula=FALSE)
    with pytest.raises(ProofError):
        by_solver("forged", FALSE, [lookalike])


def test_only_an_arbitrary_constant_is_generalised():
    first = by_solver("first", rho(root) == 0, [ORDER])
    for variables in [root], [rho(u)], [u, u]:
        with pytest.raises(ProofError):
            kernel.generalise(variables, first)
    with pytest.raises(ProofError, match="about n"):
        kernel.induction_on_naturals("n", n, n < 1, base=[], step=[ORDER])


def test_only_a_universal_formula_is_instantiated():
    with pytest.raises(ProofError):
        by_solver("some", some(INTEGER, lambda a: a > 0), [])(0)


def test_a_definition_cannot_be_circular_or_capture_a_symbol():
    itself = z3.Function("test_itself", INTEGER, INTEGER)
    for attempt in (
        lambda: kernel.define("test_itself", [i], itself(i) + 1),
        lambda: kernel.define("n", [], z3.IntVal(1)),
        lambda: kernel.define_by_recursion("test_ahead", [i], j, lambda f: f(i + 1) + 1),
        lambda: kernel.define_by_recursion("test_first", [i], i, lambda f: f(i)),
    ):
        with pytest.raises(ProofError):
            attempt()


def test_an_inner_variable_does_not_capture_an_outer_one_of_its_name():
    def has_greater(outer):
        return some(INTEGER, lambda a: a > outer)

    assert formula_text(every(INTEGER, lambda a: has_greater(a))) == "∀a. ∃a′. a′ > a"


@pytest.mark.parametrize(
    ("formula", "text"),
    [
        (i - (j - 1) < 2 * (i + j), "i − (j − 1) < 2·(i + j)"),
        (implies(implies(i > 0, j > 0), z3.Not(i == j)), "(i > 0 → j > 0) → ¬(i = j)"),
        (z3.Or(z3.And(i > 0, j > 0), i <= -1), "(i > 0 ∧ j > 0) ∨ i ≤ −1"),
        ((i > 0) == (rho(root) != 0), "i > 0 ↔ ρ(v₁) ≠ 0"),
        (i * (j / 2) == n, "i·(j div 2) = n"),
    ],
)
def test_notation_keeps_the_brackets_that_matter(formula, text):
    assert formula_text(formula) == text


def test_a_recursion_is_printed_as_its_two_equations():
    assert definition_text(total) == "test_total(0) := 0\ntest_total(i + 1) := test_total(i) + 2"


def test_a_variable_that_would_be_captured_in_the_solvers_text_is_refused():
    another_exists = kernel.generalise([i], by_solver("two", z3.Exists([j], j != i), []))
    for captured in another_exists(j), kernel.generalise([j], another_exists(j)):
        with pytest.raises(ProofError, match="the name j could mean two things"):
            prove(by_solver("false", FALSE, [captured]))


def test_a_recursion_cannot_hide_a_use_of_itself_in_another_definition():
    def following(function):
        return kernel.define("test_hidden", [i], function(i) + 1)(i + 1)

    with pytest.raises(ProofError, match="nothing may be defined inside"):
        kernel.define_by_recursion("test_circular", [i], z3.IntVal(0), following)
