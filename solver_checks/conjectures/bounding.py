"""Raising n for as long as the solver rules out a counterexample, and proving where it may."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from ...properties.conjectures.own_kinds import OwnKind
from ..solving import Prover
from .checking import FormulaDiffers, check_formulas, check_margins
from .exploring import HOLDS, Explorer, Forest, NotFollowed, OutOfTime
from .rule_formulas import RuleFormulas
from .rules.reasons import RuleDoesNotApply
from .rules.small_model import SmallModels, small_models
from .ruling_out import RealSearch
from .shrinking import failure_in_another_order, failure_on, failure_on_a_small_grid
from .symbolic import BoundedPathsReading, SymbolicReading
from .trying import Failure, Runner

LEAST_REACH = 2  # a bound on fewer points says nothing of edges
_RULES_SHARE = 0.7  # of the time that is left, for reading the function
_MOST_SUSPECTS = 12  # that do not replay, for one n


class Bounder:
    """It goes on from where it was, each time that it is given time.

    With `stretch`, by whether they are directed, the lengths of paths are unknowns within those
    bounds. It then looks only at the given `models`.
    """

    def __init__(
        self,
        runner: Runner,
        prover: Prover,
        models: SmallModels | None = None,
        stretch: Mapping[bool, Fraction] | None = None,
    ) -> None:
        self.reach = 0  # no counterexample has so many points, or fewer
        self.not_followed: str | None = None  # an operation
        self.not_proved: str | None = None  # why the small-model rule does not apply
        self.stopped_by: str | None = None  # why more time would not help
        self._runner = runner
        self._prover = prover
        self.models_with_paths: SmallModels | None = None  # they need a bound on the stretch
        self._models = models
        reading = BoundedPathsReading if stretch else SymbolicReading
        self._explorer = Explorer(
            runner.conjecture, runner.k, runner.caller, Forest(), reading=reading
        )
        self._search = RealSearch(runner.conjecture, runner.k, prover, stretch or {})
        kind = runner.conjecture.kind
        self._rule = RuleFormulas(runner, kind) if isinstance(kind, OwnKind) else None

    @property
    def points_needed(self) -> int | None:
        """By the small-model rule, once that is known to apply."""
        return None if self._models is None else self._models.points

    @property
    def is_proved(self) -> bool:
        return self._models is not None and self.reach >= self._models.points

    @property
    def has_real_failure(self) -> bool:
        """A run that was cut off counts as failing, and may not."""
        return self._search.has_real_failure and not self._explorer.forest.has_cut_run

    @property
    def is_done(self) -> bool:
        return self.is_proved or self.not_followed is not None or self.stopped_by is not None

    def go_up_to(self, most: int, deadline: float) -> Failure | None:
        """A counterexample, if the solver finds one that replays."""
        self._prover.seconds = deadline - self._prover.started
        has_tried_the_rule = False
        try:
            while self.reach < most and not self.is_done:
                if self._is_time_for_the_rule and not has_tried_the_rule:
                    has_tried_the_rule = True
                    self._try_the_rule()
                failure = self._look_at(self.reach + 1, deadline)
                if failure is not None:
                    return failure
        except NotFollowed as operation:
            self.not_followed = str(operation)
        except FormulaDiffers as difference:
            self.reach = 0
            self.not_followed = f"the function, because on real points {difference}"
        except OutOfTime:
            pass
        return None

    @property
    def _is_time_for_the_rule(self) -> bool:
        """It reads every way to name the vertices, which may take long, so a bound comes first."""
        is_tried = self._models is not None or self.not_proved is not None
        named = len(self._runner.conjecture.parameters)
        return not is_tried and self.reach >= min(LEAST_REACH, named - 1)

    def _try_the_rule(self) -> None:
        try:
            models = small_models(self._runner, self._prover, _RULES_SHARE * self._prover.left)
        except OutOfTime:
            return
        except RuleDoesNotApply as reason:
            self.not_proved = str(reason)
            return
        check_margins(self._runner)
        if self._prover.unconfirmed:
            self.not_proved = f"cvc5 could not decide “{self._prover.unconfirmed.pop()}”"
        elif models.paths_read:
            self.not_proved = "it uses g.path_length"
            self.models_with_paths = models
        else:
            self._models = models

    def _trees(self, n: int, deadline: float) -> Sequence[int]:
        """Under the rule, a set with more points than it keeps fails only if a smaller one does."""
        namings = self._runner.namings(n)
        if self._models is not None:
            namings = (named for named in namings if self._models.has(n, named))
        return sorted({self._explorer.tree(n, named, deadline) for named in namings})

    def _look_at(self, n: int, deadline: float) -> Failure | None:
        trees = [tree for tree in self._trees(n, deadline) if tree != HOLDS]
        check_formulas(self._runner, self._explorer, n)
        rule = None if self._rule is None else self._rule.trees(n, deadline)
        suspects = self._search.suspects(self._explorer.forest, trees, n, rule)
        for tried, points in enumerate(suspects):
            failure = failure_on(self._runner, points)
            if self._search.has_real_failure and self._runner.conjecture.kind.ignores_order:
                failure = failure or failure_in_another_order(self._runner, points, deadline)
            if failure is not None:
                return failure
            if tried >= _MOST_SUSPECTS and self._search.has_real_failure:
                break
        if self._search.has_real_failure:
            if (failure := failure_on_a_small_grid(self._runner, n, deadline)) is not None:
                return failure
            self.stopped_by = f"the solver's counterexample on {n} points does not replay"
        elif self._prover.unconfirmed:
            self.stopped_by = f"cvc5 could not decide “{self._prover.unconfirmed[0]}”"
        else:
            self.reach = n
        return None
