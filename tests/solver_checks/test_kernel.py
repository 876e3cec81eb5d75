from dataclasses import FrozenInstanceError, replace
from types import SimpleNamespace

import pytest
import z3
from kernel_fuzzer import as_array

from thetacheck.solver_checks.proofs import kernel
from thetacheck.solver_checks.proofs.axioms import AXIOMS, ORDER, VERTEX, n, rho, root
from thetacheck.solver_checks.proofs.formulas import INTEGER, every, implies, some
from thetacheck.solver_checks.proofs.kernel import ProofError, Rule, Undecided, by_solver
from thetacheck.solver_checks.proofs.notation import definition_text, formula_text
from thetacheck.solver_checks.proofs.statements.statement import Statement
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
    class Impostor(kernel.Step):
        def __eq__(self, other):
            return True

        def __hash__(self):
            return hash(ORDER)

    fields = Rule.DEFINITION, "forged", FALSE, (), frozenset()
    for forged in (
        SimpleNamespace(formula=FALSE, cited=(), constrained=frozenset(), rule=None),
        kernel.Step(*fields),
        Impostor(*fields),
        replace(total.meaning, formula=FALSE),
        replace(total.meaning),
    ):
        with pytest.raises(ProofError, match="only the kernel's rules"):
            prove(forged)
        with pytest.raises(ProofError, match="only the kernel's rules"):
            by_solver("forged", FALSE, [ORDER, forged])
        with pytest.raises(ProofError, match="only the kernel's rules"):
            kernel.generalise([j], forged)


def test_steps_and_definitions_cannot_be_changed():
    with pytest.raises(FrozenInstanceError):
        ORDER.formula = FALSE
    with pytest.raises(FrozenInstanceError):
        total.body = total.first


def test_a_definition_is_equal_only_to_itself():
    assert total != replace(total)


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


def test_a_variable_is_not_captured_in_the_solvers_text():
    another_exists = kernel.generalise([i], by_solver("two", z3.Exists([j], j != i), []))
    for alike in another_exists(j), kernel.generalise([j], another_exists(j)):
        prove(alike)
        with pytest.raises(ProofError, match="“false” does not follow"):
            prove(by_solver("false", FALSE, [alike]))


def test_a_recursion_cannot_hide_a_use_of_itself_in_another_definition():
    def following(function):
        return kernel.define("test_hidden", [i], function(i) + 1)(i + 1)

    with pytest.raises(ProofError, match="nothing may be defined inside"):
        kernel.define_by_recursion("test_circular", [i], z3.IntVal(0), following)


def test_a_recursion_keeps_to_one_sort():
    with pytest.raises(ProofError, match="1/2 has the sort Real, where Int is needed"):
        kernel.define_by_recursion("test_half", [i], z3.IntVal(0), lambda f: z3.RealVal("1/2"))


def test_a_recursion_cannot_hide_a_use_of_itself_in_an_array():
    with pytest.raises(ProofError, match="not admitted"):
        kernel.define_by_recursion("test_more", [i], j, lambda f: as_array(f)[i + 1] + 1)


def test_the_name_of_a_step_is_not_code():
    with pytest.raises(ProofError, match="does not follow"):
        prove(by_solver("absurd\n(assert false)", i < i, []))


def test_a_recursion_is_on_its_last_parameter_which_is_an_integer():
    with pytest.raises(ProofError, match="no parameter"):
        kernel.define_by_recursion("test_none", [], j, lambda f: j)
    with pytest.raises(ProofError, match="Int is needed"):
        kernel.define_by_recursion("test_real", [i, z3.Real("r")], j, lambda f: j)
    with pytest.raises(ProofError, match="only its values at i"):
        kernel.define_by_recursion("test_swapped", [j, i], j, lambda f: f(j, i) + f(i, j))
    with pytest.raises(ProofError, match="may not depend on i"):
        kernel.define_by_recursion("test_early", [i], i + j, lambda f: f(i))


def test_a_recursion_states_its_two_equations_and_nothing_below_zero():
    added = kernel.define_by_recursion("test_added", [j, i], j, lambda f: f(j + 1, i))
    equations = z3.And(added(j, 0) == j, implies(i >= 0, added(j, i + 1) == added(j + 1, i)))
    assert added.meaning(j, i).formula.eq(equations)


def test_a_definition_states_its_equation():
    less = kernel.define("test_less", [i, j], i < j)
    seven = kernel.define("test_seven", [], z3.IntVal(7))
    prove(by_solver("less", less(1, seven()), [less.meaning(1, 7), seven.meaning]))


def test_induction_on_naturals_writes_these_cases():
    p = z3.Function("p", INTEGER, z3.BoolSort())
    whole = kernel.induction_on_naturals("p", i, p(i), base=[], step=[])
    base, step = whole.cited
    assert base.formula.eq(p(0))
    assert step.formula.eq(implies(z3.And(i >= 0, p(i)), p(i + 1)))
    assert whole(j).formula.eq(implies(j >= 0, p(j)))


def test_induction_on_the_order_assumes_the_claim_for_lower_orders_from_zero():
    p = z3.Function("p", VERTEX, VERTEX, z3.BoolSort())
    lower = z3.Const("lower", VERTEX)  # the kernel's own variable must not capture it
    whole = kernel.induction_on_order("p", u, rho, p(u, lower), [])
    [case] = whole.cited
    below = every(VERTEX, lambda a: implies(z3.And(rho(a) >= 0, rho(a) < rho(u)), p(a, lower)))
    prove(by_solver("the case", case.formula == implies(below, p(u, lower)), []))
    assert whole(root).formula.eq(p(root, lower))


def test_induction_refuses_a_variable_or_an_order_of_the_wrong_kind():
    for m in z3.Real("r"), u, i + 1:
        with pytest.raises(ProofError):
            kernel.induction_on_naturals("wrong", m, FALSE, base=[], step=[])
    dense = z3.Function("dense", VERTEX, z3.RealSort())
    of_two = z3.Function("of_two", VERTEX, VERTEX, INTEGER)
    for order in dense, of_two, total.symbol, lambda a: rho(a):
        with pytest.raises(ProofError):
            kernel.induction_on_order("wrong", u, order, FALSE, [])
    with pytest.raises(ProofError, match="about root"):
        kernel.induction_on_order("fixed", root, rho, rho(root) == 0, [ORDER])


def test_a_stray_constant_of_a_definition_is_not_arbitrary_and_cannot_be_defined():
    stray = z3.Int("test_stray")
    above = kernel.define("test_above", [], stray + 1)
    with pytest.raises(ProofError, match="about test_stray"):
        kernel.generalise(iter([stray]), by_solver("above", above() > stray, iter([above.meaning])))
    with pytest.raises(ProofError, match="is taken"):
        kernel.define("test_stray", [], above())


@pytest.mark.parametrize("parameters", [[i, i], [i, z3.Real("i")], [i + 1], [rho(u)], [0]])
def test_parameters_are_distinct_constants(parameters):
    with pytest.raises(ProofError, match=r"repeated|only constants|not a term"):
        kernel.define("test_unused", parameters, j)


@pytest.mark.parametrize("name", ["n\0", "k!0", "a b", "ñ", ""])
def test_a_name_that_z3_could_change_is_not_declared(name):
    with pytest.raises(ProofError, match="not an identifier"):
        kernel.define(name, [], z3.IntVal(0))


def test_a_proof_cannot_define_a_free_symbol_of_its_statement():
    Statement("anything is 0", (), z3.BoolVal(True), z3.Int("test_anything") == 0, FALSE)
    with pytest.raises(ProofError, match="is taken"):
        kernel.define("test_anything", [], z3.IntVal(0))


def test_instantiation_takes_one_value_of_the_right_sort_for_each_variable():
    r, p = z3.Real("r"), z3.Bool("p")
    step = kernel.generalise([i, r, p], by_solver("any", p == (r > z3.ToReal(i)), []))
    assert step(j, 2, True).formula.eq(z3.BoolVal(True) == (z3.RealVal(2) > z3.ToReal(j)))
    assert step(j, i, p).formula.eq(p == (z3.ToReal(i) > z3.ToReal(j)))
    for values in (r, r, p), (i, p, p), (i, r, 1), (i, 0.5, p), (i, r), (i, r, p, p):
        with pytest.raises(ProofError):
            step(*values)


@pytest.mark.parametrize("zero", [z3.IntVal(0), z3.RealVal(0)])
def test_a_quotient_by_zero_is_some_unknown_number(zero):
    quotient = 1 / zero
    prove(by_solver("a number", quotient + 1 > quotient, []))
    for formula in quotient == 0, quotient != 0, quotient * zero == 1, zero / zero == 1:
        with pytest.raises((ProofError, Undecided)):
            prove(by_solver("by zero", formula, []))


ENTRANCES = {
    "axiom": lambda formula: kernel.axiom("it", formula),
    "definition": lambda formula: kernel.define("test_entered", [], formula),
    "first value": lambda formula: kernel.define_by_recursion("test_entered", [i], formula, None),
    "solver step": lambda formula: by_solver("it", formula, []),
    "substitution": lambda formula: kernel.generalise([z3.Bool("p")], total.meaning)(formula),
    "naturals": lambda formula: kernel.induction_on_naturals("it", i, formula, base=[], step=[]),
    "order": lambda formula: kernel.induction_on_order("it", u, rho, formula, []),
    "goal": lambda formula: kernel.prove(formula, ORDER, AXIOMS, Prover()),
}


@pytest.mark.parametrize("entrance", ENTRANCES)
def test_every_entrance_admits_only_listed_terms(entrance):
    for formula, why in (
        (j**2 > 0, "not admitted"),
        (z3.Var(0, INTEGER) > 0, "outside its quantifier"),
        (z3.Bool("p", z3.Context()), "main context"),
    ):
        with pytest.raises(ProofError, match=why):
            ENTRANCES[entrance](formula)


def test_a_step_is_a_formula():
    with pytest.raises(ProofError, match="Bool is needed"):
        by_solver("a number", i, [])
