"""Random sequences of the kernel's rules, on fair and on hostile terms, with no axiom.

Whatever the kernel accepts must be true of any values of the free constants. That is judged on
Z3's own terms, with none of the kernel's reading or writing.
"""

import copy
import dataclasses
import random
from collections import Counter
from contextlib import suppress
from unittest.mock import patch

import z3

from thetacheck.solver_checks.proofs import kernel
from thetacheck.solver_checks.proofs.formulas import symbols
from thetacheck.solver_checks.solving import Prover

INT, REAL, BOOL, FREE = z3.IntSort(), z3.RealSort(), z3.BoolSort(), z3.DeclareSort("Int")
SORTS = INT, INT, INT, REAL, BOOL, FREE
FALSE = z3.BoolVal(False)
m, x = z3.Ints("m x")
CONSTANTS = m, x, z3.Real("x"), z3.Real("f0"), z3.Bool("true"), z3.Const("x0", FREE)
NAMES = "f", "g", "h", "c", "d", "e"
HOSTILE_NAMES = "x", "m", "f\0", "and", "a\n(assert false)", "b|) (assert false) (|"
RULES_IN_A_SEQUENCE = 12
HOSTILITY = 0.12  # of each choice that has a hostile form


def as_array(function):
    """Older versions of Z3 have no `AsArray` in Python."""
    return z3.ArrayRef(z3.Z3_mk_as_array(function.ctx_ref(), function.ast), function.ctx)


class Contradiction(Exception):
    pass


class QuickProver(Prover):
    """It gives up after a number of steps, and so at the same place on every machine."""

    def __init__(self):
        super().__init__()
        self.decisions = {}

    def decide(self, obligation, seconds):
        text = obligation.smt2()
        if text not in self.decisions:
            self.decisions[text] = super().decide(obligation, seconds, effort=0.003)
        return self.decisions[text]


class Sequence:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick = self.random.choice
        self.prover = QuickProver()
        self.functions = [z3.Function("f", INT, INT), z3.Function("c", INT)]  # as yet undefined
        self.theorems = []
        self.judge = z3.SimpleSolver()
        self.judge.set(mbqi=False, rlimit=20_000)

    def is_hostile(self, factor=1):
        return self.random.random() < factor * HOSTILITY

    def name(self):
        return self.pick(HOSTILE_NAMES if self.is_hostile() else NAMES)

    def constant(self, sort):
        return self.pick([constant for constant in CONSTANTS if constant.sort() == sort])

    def leaf(self, sort):
        if sort == FREE or self.random.random() < 0.6:
            return self.constant(sort)
        if sort == BOOL:
            return z3.BoolVal(self.pick([True, False]))
        return sort.cast(self.pick([0, 1, -1] if sort == INT else [0, "1/2", "-3/2"]))

    def application(self, sort, depth):
        fitting = [function for function in self.functions if function.range() == sort]
        if not fitting:
            return self.leaf(sort)
        function = self.pick(fitting[-2:])
        sorts = map(function.domain, range(function.arity()))
        return function(*(self.term(domain, depth - 1) for domain in sorts))

    def hostile_term(self, sort, depth):
        inner = self.term(sort, depth - 1)
        forms = [
            lambda: z3.Var(0, sort),
            lambda: z3.Lambda([x], inner)[m],
            lambda: z3.K(INT, inner)[m],
            lambda: z3.If(z3.BitVec("x", 2) == 0, inner, inner),
        ]
        return self.pick(forms)()

    def term(self, sort, depth=2):
        if depth <= 0 or sort == FREE:
            return self.leaf(sort)
        if self.is_hostile(0.3):
            return self.hostile_term(sort, depth)

        def part(sort=sort):
            return self.term(sort, depth - 1)

        compared = self.pick(SORTS)
        forms = [lambda: self.application(sort, depth), lambda: self.leaf(sort)]
        if sort == BOOL:
            forms += [
                lambda: part(compared) == part(compared),
                lambda: part(INT) <= part(INT),
                lambda: z3.Not(part()),
                lambda: self.pick([z3.And, z3.Or, z3.Implies])(part(), part()),
                lambda: self.pick([z3.ForAll, z3.Exists])([self.pick(CONSTANTS)], part()),
            ]
        else:
            forms += [
                lambda: part() + 1,
                lambda: part() - part(),
                lambda: part() / self.pick([0, 2]),
                lambda: z3.If(part(BOOL), part(), part()),
            ]
        return self.pick(forms)()

    def variables(self, least):
        chosen = self.random.sample(CONSTANTS, self.random.randint(least, 1))
        if self.is_hostile():
            chosen.append(self.pick([*chosen, m + 1, z3.IntVal(0), z3.Int("x", z3.Context())]))
        return chosen

    def cited(self):
        return self.theorems[-2:]

    def defined(self, definition):
        symbol = definition.symbol
        self.functions.append(symbol if z3.is_func_decl(symbol) else symbol.decl())
        return definition.meaning

    def define(self):
        name, parameters, body = self.name(), self.variables(0), self.term(self.pick(SORTS))
        if self.is_hostile(2):
            parameters, body = [], self.constant(INT) + self.term(INT, 1)  # with a stray constant
        elif self.is_hostile(2):
            parameters, body = [x], z3.Function(name, INT, INT)(x) + self.term(INT, 1)
        return self.defined(kernel.define(name, parameters, body))

    def recur(self):
        sort = self.pick([INT, INT, REAL])
        counter = z3.Real("m") if self.is_hostile() else m

        def following(function):
            if not self.is_hostile(5):
                return function(counter) + self.term(sort, 1)
            forms = [
                lambda: function(counter + 1) + 1,
                lambda: as_array(function)[counter + 1] + 1,
                lambda: kernel.define(self.name(), [counter], function(counter + 1))(counter) + 1,
                lambda: z3.RealVal("1/2"),
                lambda: z3.RealVal("1/2") + function(counter),
            ]
            return self.pick(forms)()

        first = self.term(sort, 1)
        return self.defined(kernel.define_by_recursion(self.name(), [counter], first, following))

    def claim(self):
        """Often true, so that a sequence gets somewhere, and otherwise anything."""
        anything = self.term(BOOL)
        known = self.pick(self.theorems).formula if self.theorems else x == x
        other = z3.Exists([x], x != m)
        return self.pick([anything, z3.Or(anything, known), other, z3.Not(known), FALSE])

    def solve(self):
        name = self.pick(HOSTILE_NAMES) if self.is_hostile(4) else "a step"
        return kernel.by_solver(name, self.claim(), self.cited())

    def instantiate(self):
        step = self.pick(self.cited())
        formula = step.formula
        if not z3.is_quantifier(formula) or self.is_hostile():
            return step(self.term(self.pick(SORTS)))
        return step(*(self.term(formula.var_sort(place), 1) for place in range(formula.num_vars())))

    def generalise(self):
        variables = self.pick([[x], [m], self.variables(1)])
        about_it = [step for step in self.theorems if str(variables[0]) in symbols(step.formula)]
        return kernel.generalise(variables, self.pick(about_it or self.theorems))

    def induct_on_naturals(self):
        counter = self.pick(CONSTANTS) if self.is_hostile() else m
        claim = self.pick([self.claim(), self.application(INT, 1) >= self.term(INT, 1)])
        cited = self.cited()
        return kernel.induction_on_naturals(self.name(), counter, claim, base=cited, step=cited)

    def induct_on_order(self):
        u = self.pick(CONSTANTS) if self.is_hostile() else x
        order = self.pick(self.functions)
        return kernel.induction_on_order(self.name(), u, order, self.claim(), self.cited())

    def forge(self):
        step = self.pick(self.cited())
        if self.is_hostile(4):
            return dataclasses.replace(step, formula=FALSE)
        forged = copy.copy(step)
        vars(forged)["formula"] = FALSE
        return forged

    def require_satisfiable(self, formula):
        self.judge.add(formula)
        if z3.is_quantifier(formula) and formula.is_forall():
            sorts = [formula.var_sort(place) for place in reversed(range(formula.num_vars()))]
            for number in 0, 1:
                values = [self.value(sort, number) for sort in sorts]
                self.judge.add(z3.substitute_vars(formula.body(), *values))
        free = [constant for constant in (m, x) if str(constant) not in kernel.DEFINITIONS]
        for number in 0, 1:
            if self.judge.check(*(constant == number for constant in free)) == z3.unsat:
                raise Contradiction([theorem.formula for theorem in self.theorems])

    def value(self, sort, number):
        return sort.cast(number) if sort in (INT, REAL) else self.constant(sort)

    def run(self):
        for _ in range(RULES_IN_A_SEQUENCE):
            rules = [self.define, self.recur, self.solve]
            if self.theorems:
                rules += [self.instantiate, self.generalise, self.forge]
                rules += [self.induct_on_naturals, self.induct_on_order]
            # Z3 itself refuses to build some of the hostile terms.
            with suppress(kernel.ProofError, kernel.Undecided, z3.Z3Exception):
                step = self.pick(rules)()
                kernel.prove(step.formula, step, [], self.prover)
                self.theorems.append(step)
                self.require_satisfiable(step.formula)


def fuzz(seeds):
    """How many theorems each rule made. Raises Contradiction."""
    made = Counter()
    for seed in seeds:
        with patch.object(kernel, "_names_taken", set()), patch.object(kernel, "DEFINITIONS", {}):
            sequence = Sequence(seed)
            sequence.run()
        made.update(theorem.rule for theorem in sequence.theorems)
    return made
