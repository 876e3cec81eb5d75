"""Whether any n real points make a conjecture fail.

The relaxation suggests answers to the primitive questions with which it fails. If no points give
those answers, that is a *lemma*, which the relaxation gains for all points and all turns of the
plane. So the solver for real algebra sees only a few inequalities at a time.
"""

import time
from collections.abc import Callable, Generator, Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import islice, pairwise, permutations

import z3

from ...core.cones import turn_of
from ...core.predicates import rational_direction
from ...properties.conjectures.declaring import Conjecture
from ..encoding.directions import Frame, Rounded, exact_frame
from ..encoding.terms import Term, all_of, any_of, holds, no
from ..isolated_solver import IsolatedSolver
from ..solving import Disagreement, Obligation, Prover, Status
from .coordinates import Enclosed, Placing
from .exact_constants import ExactConstants, TooFine
from .exploring import Forest, OutOfTime
from .lengths import in_lengths
from .questions import (
    NO_STRETCH,
    Answered,
    Stretch,
    has_unknown,
    ignore_scale,
    moved,
    uses_coordinates,
)
from .related_constants import RelatedConstants
from .relaxation import Relaxation
from .translating import RuleTrees, SymbolicGraph, failing

Answers = tuple[Answered, ...]
Form = Callable[[Answers], Obligation]  # it is satisfiable if any points give the answers
RealPoints = list[tuple[Fraction, Fraction]]

_FIRST_EFFORT = 1.0  # of Z3, on a question that has another way to be settled
_SHORTENING_EFFORT = 0.05
_ROUNDED_BITS = 24
_MANY_DISTANCES = 3  # in one comparison, which coordinates then make slow
_MOST_IMAGES = 3000  # of one lemma


class RealSearch:
    """For one conjecture and one k. Its lemmas carry over from each n to the next."""

    def __init__(
        self, conjecture: Conjecture, k: int, prover: Prover, stretch: Stretch = NO_STRETCH
    ) -> None:
        """`stretch` must bound each kind of path that the trees have as an unknown."""
        self._stretch = stretch
        self._conjecture = conjecture
        self._k = k
        self._prover = prover
        self._turn = turn_of(conjecture.cones, k)
        self._lemmas: list[Answers] = []  # no points give all the answers of one
        self.has_real_failure = False  # the solver has shown that some real points fail

    def suspects(
        self, forest: Forest, trees: Sequence[int], n: int, rule: RuleTrees | None = None
    ) -> Iterator[RealPoints]:
        """Points on which a tree may fail, to be replayed. Raises OutOfTime.

        If it ends without `has_real_failure`, then no n points fail.
        """
        relaxation = Relaxation(n, self._k, self._stretch)
        deadline = time.monotonic() + self._prover.left
        graph = SymbolicGraph(relaxation, self._conjecture.kind, deadline, rule)
        branches = forest.branches_of(trees)
        fails_from = failing(branches, graph.answer)
        fails = any_of([*(fails_from[tree] for tree in trees), *graph.failures_of_the_rule])
        asked = list(relaxation.flags)
        assertions = [fails]
        if self._conjecture.kind.ignores_order:  # points that no question names are all alike
            named = {v for branch in branches.values() for v in branch.question.points}
            unnamed = [v for v in range(n) if v not in named]
            assertions += [relaxation.ahead(0, u, v) for u, v in pairwise(unnamed)]
        assertions += relaxation.facts()
        for lemma in self._lemmas:
            assertions += self._images(lemma, relaxation)

        solver = IsolatedSolver(lambda context: z3.SimpleSolver(ctx=context))
        solver.add(assertions)
        explainer = IsolatedSolver.for_logic("QF_FD")
        explainer.set("core.minimize", True)
        explainer.add(no(fails))
        while self._is_satisfiable(solver):
            model = solver.model()
            answers = [Answered(each, holds(model, relaxation.flags[each])) for each in asked]
            needed = self._needed(explainer, relaxation, answers)
            is_possible = yield from self._settle(needed, n)
            if is_possible:
                excluded = [no(all_of(map(relaxation.term, needed)))]
            else:
                excluded = self._images(self._lemmas[-1], relaxation)
            assertions += excluded
            solver.add(excluded)
        if not self.has_real_failure:
            self._record(Obligation(f"no counterexample on {n} points", "QF_LRA", assertions))

    def _is_satisfiable(self, solver: IsolatedSolver, *assumptions: Term) -> bool:
        status = self._prover.check(solver, *assumptions)
        if status is Status.UNKNOWN:
            raise OutOfTime
        return status is Status.SAT

    def _record(self, obligation: Obligation) -> None:
        """Put what Z3 has refuted to the prover, if that is to export it or to ask cvc5."""
        if self._prover.export or self._prover.cross_check:
            status = self._prover.decide(obligation).status
            if status is Status.UNKNOWN:
                raise OutOfTime
            if status is Status.SAT:
                raise Disagreement(f"Z3 gives two answers to “{obligation.name}”")

    def _needed(
        self, explainer: IsolatedSolver, relaxation: Relaxation, answers: Sequence[Answered]
    ) -> Answers:
        """A few of the answers, which alone make the conjecture fail."""
        terms = [relaxation.term(answered) for answered in answers]
        if self._is_satisfiable(explainer, *terms):
            raise Disagreement("Z3's model does not satisfy its formula")
        core = {term.get_id() for term in explainer.unsat_core()}
        return tuple(
            each for each, term in zip(answers, terms, strict=True) if term.get_id() in core
        )

    def _settle(self, answers: Answers, n: int) -> Generator[RealPoints, None, bool]:
        """Whether some points give the answers. It yields those, or else it adds a lemma."""
        exact = exact_frame(self._k)
        quick_forms: list[Form] = []
        lengths = partial(in_lengths, k=self._k, stretch=self._stretch)
        if has_unknown(answers, "constant", "along"):
            quick_forms += [
                lengths,
                partial(lengths, constants=partial(RelatedConstants, self._k)),
                partial(lengths, constants=ExactConstants),
            ]
        elif any(len(set(question.unknowns)) >= _MANY_DISTANCES for question, _ in answers):
            quick_forms.append(lengths)
        if not exact.linear:  # algebraic directions are slow, and few lemmas need them
            quick_forms.append(partial(self._simplest_form, frame=Enclosed(self._k)))
        for form in quick_forms:
            if self._status(answers, form, _FIRST_EFFORT) is Status.UNSAT:
                self._add_lemma(answers, form)
                return False
        rounded = Rounded(self._k, _ROUNDED_BITS)
        yield from self._placed(answers, rounded, n)
        exact_form = partial(self._simplest_form, frame=exact)
        status = self._status(answers, exact_form, effort=None)
        if status is Status.UNKNOWN:
            raise OutOfTime
        if status is Status.UNSAT:
            self._add_lemma(answers, exact_form)
            return False
        self.has_real_failure = True
        yield from self._placed(answers, exact, n)
        if not ignore_scale(answers) or uses_coordinates(answers):  # so they cannot be scaled up
            admits_ties = exact.linear and exact.x_scale == 1
            yield from self._placed(answers, exact if admits_ties else rounded, n, on_integers=True)
        return True

    def _status(self, answers: Answers, form: Form, effort: float | None) -> Status:
        """Raises TooFine only with no limit on the effort, when no other form is left to try."""
        try:
            obligation = form(answers)
        except TooFine:
            if effort is None:
                raise
            return Status.UNKNOWN
        return Prover(self._prover.left).decide(obligation, effort=effort).status

    def _simplest_form(self, answers: Answers, frame: Frame) -> Obligation:
        """With the plane turned so that the directions have the lowest degree in cot(θ/2)."""
        k = self._k
        directions = [each.detail for each, _ in answers if each.name == "ahead"]
        unknowns = {each for question, _ in answers for each in question.unknowns}
        directions += [each.detail for each in unknowns if each.name == "along"]

        def degree(j: int) -> int:
            if j % 2 == 1:
                j -= k
            return 0 if rational_direction(j, k) else min(j % (2 * k), -j % (2 * k)) ** 2

        turn = self._turn
        if not uses_coordinates(answers):
            turn = min(range(0, 2 * k, 2), key=lambda by: sum(degree(j + by) for j in directions))
        return Placing(answers, frame, turn, self._stretch).obligation("a lemma")

    def _add_lemma(self, answers: Answers, form: Form) -> None:
        """Without each answer that is quickly seen not to be needed."""
        for answered in answers:
            fewer = tuple(each for each in answers if each != answered)
            if fewer and self._status(fewer, form, _SHORTENING_EFFORT) is Status.UNSAT:
                answers = fewer
        self._record(form(answers))
        self._lemmas.append(answers)

    def _placed(
        self, answers: Answers, frame: Frame, n: int, *, on_integers: bool = False
    ) -> Iterator[RealPoints]:
        """A point that no answer mentions may lie anywhere."""
        placing = Placing(answers, frame, self._turn, self._stretch)
        pose = placing.obligation_on_integers if on_integers else placing.obligation
        obligation = pose("a counterexample")
        model = Prover(self._prover.left).decide(obligation, effort=_FIRST_EFFORT).model
        if model is not None:
            placed = placing.points_in(model)
            beyond = max((x for x, _ in placed.values()), default=Fraction(0)) + 1
            yield [placed.get(v, (beyond + v, Fraction(v * v))) for v in range(n)]

    def _images(self, lemma: Answers, relaxation: Relaxation) -> list[Term]:
        """The lemma, for those points and turns about which the conjecture asks the same things."""
        points = sorted({v for question, _ in lemma for v in question.points})
        turns = [0] if uses_coordinates(lemma) else range(0, 4 * self._k, 2)
        others = islice(permutations(range(relaxation.n), len(points)), _MOST_IMAGES // len(turns))
        images: dict[frozenset[Answered], Term] = {}
        for chosen in points, *others:
            renamed = dict(zip(points, chosen, strict=True))
            for turn in turns:
                image = [moved(answered, self._k, turn, renamed) for answered in lemma]
                if all(question in relaxation.flags for question, _ in image):
                    images[frozenset(image)] = no(all_of(map(relaxation.term, image)))
        return list(images.values())
