"""The strongest honest verdict on one conjecture for one k, within a budget."""

import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from ...files.witness import Instance, Witness, built_by
from ...properties.conjectures.calling import calling
from ...properties.conjectures.declaring import Conjecture
from ...properties.replay import conjectures
from ...workers.tasks import seconds_since
from ..potentials.bounds import potential_witness
from ..solving import Prover
from .bounding import LEAST_REACH, Bounder
from .decision import Decision, Effort, Verdict
from .given_points import GivenPoints
from .given_sets import GivenSet
from .hunting import ConjectureHunter
from .leads import Optimiser, on_the_records
from .rules.by_stretch import ByStretch, bounds_in_words, prove_by_stretch
from .shrinking import has_no_ties, shrunk
from .trying import Failure, Runner

# The most that each stage gets, as a share of the budget. The solver has what is left.
_GIVEN_SHARE = 0.4
_SHAPES_SHARE = 0.05
_PROOF_SHARE = 0.35
_OPTIMISER_SHARE = 0.5
_CLIMB_SHARE = 0.45  # half of it beside the optimiser
_CONDITIONS_SHARE = 0.1  # after a proof, to meet the conditions that have not been met
_LONGEST_ON_SHAPES = 2.0  # seconds
_SHRINK_SECONDS = 2.0
_LEAST_BUDGET_TO_OPTIMISE = 3.0  # seconds; it takes one or two to load
_FEWEST_TO_OPTIMISE = 5  # points
_MOST_DOUBTS = 3  # that get a warning
_MOST_POINTS_IN_A_NOTE = 8


def decide_one(
    conjecture: Conjecture, k: int, effort: Effort, prover: Prover, given: Sequence[GivenSet] = ()
) -> Decision:
    """It sets the prover's time limit itself."""
    with calling() as caller:
        return _Attempt(Runner(conjecture, k, caller), effort, prover, given).decision()


def _naming(conjecture: Conjecture, failure: Failure) -> dict[str, int]:
    return dict(zip(conjecture.parameters, failure.named, strict=True))


class _Attempt:
    def __init__(
        self, runner: Runner, effort: Effort, prover: Prover, given: Sequence[GivenSet]
    ) -> None:
        self._runner = runner
        self._conjecture = runner.conjecture
        self._effort = effort
        self._prover = prover
        self._started = time.monotonic()
        self._end = self._started + effort.budget
        self._given = given
        self._by_stretch = ByStretch()
        self._notes: list[str] = []  # about the user's points
        self._hunter = ConjectureHunter(runner, effort.max_points, effort.seed)
        self._bounder = Bounder(runner, prover)

    def decision(self) -> Decision:
        failure = self._search()
        if failure is None:
            return self._without_a_counterexample()
        failure = shrunk(self._runner, failure, _SHRINK_SECONDS)
        return self._refuted(failure) if failure.error is None else self._misbehaved(failure)

    def _after(self, share: float) -> float:
        """The deadline of a stage that starts now, and gets this share of the budget."""
        return min(self._end, time.monotonic() + share * self._effort.budget)

    @contextmanager
    def _off_the_clock(self) -> Iterator[None]:
        started = time.monotonic()
        yield
        self._end += time.monotonic() - started

    def _search(self) -> Failure | None:
        """A proof makes the long hunt needless, so the few points that it needs come first."""
        hunter, bounder = self._hunter, self._bounder
        most = self._effort.max_points
        failure = self._on_the_given_points()
        shapes_end = min(self._after(_SHAPES_SHARE), time.monotonic() + _LONGEST_ON_SHAPES)
        failure = failure or hunter.on_shapes(shapes_end)
        failure = failure or on_the_records(hunter, self._runner.k)
        failure = failure or self._try_to_prove()
        if failure is None and self._is_proved:
            deadline = self._after(_CONDITIONS_SHARE)
            while failure is None and hunter.probe.unmet() and time.monotonic() < deadline:
                failure = hunter.climb(self._after(_CONDITIONS_SHARE / 10))
            return failure
        share = _CLIMB_SHARE / 2 if hunter.routers else _CLIMB_SHARE
        failure = failure or hunter.climb(self._after(share / 2))
        failure = failure or self._with_the_optimiser()
        failure = failure or hunter.climb(self._after(share / 2))
        failure = failure or bounder.go_up_to(most, self._end)
        if failure is None and not bounder.is_proved and bounder.reach < most:
            failure = hunter.climb(self._end)
        return failure

    @property
    def _is_proved(self) -> bool:
        return self._bounder.is_proved or bool(self._by_stretch.potentials)

    def _try_to_prove(self) -> Failure | None:
        bounder, most = self._bounder, self._effort.max_points
        deadline = self._after(_PROOF_SHARE)
        named = max(LEAST_REACH, len(self._conjecture.parameters))
        failure = bounder.go_up_to(min(most, named), deadline)
        if failure is None and bounder.points_needed is not None:
            return bounder.go_up_to(min(most, bounder.points_needed), deadline)
        models = bounder.models_with_paths
        if failure is None and models is not None and not bounder.is_done:
            self._by_stretch = prove_by_stretch(self._runner, self._prover, models, most, self._end)
            return self._by_stretch.failure
        return failure

    def _on_the_given_points(self) -> Failure | None:
        for given in self._given:
            self._conjecture.kind.require(self._runner.k, len(given.points))
            with self._off_the_clock():
                points = GivenPoints(given, self._runner, self._hunter, self._effort.seed)
            deadline = self._after(_GIVEN_SHARE / len(self._given))
            failure = points.run(deadline)
            self._end += max(0, time.monotonic() - deadline)  # one call on a large set can be long
            self._notes.append(points.note)
            if failure is not None:
                return failure
        return None

    def _with_the_optimiser(self) -> Failure | None:
        """For each kind of walk that the function reads."""
        hunter, effort = self._hunter, self._effort
        if effort.budget < _LEAST_BUDGET_TO_OPTIMISE or hunter.max_points < _FEWEST_TO_OPTIMISE:
            return None
        for router in hunter.routers:
            with self._off_the_clock():
                optimiser = Optimiser(self._runner, router, hunter.max_points, effort.seed)
                optimiser.compile()
            failure = optimiser.lead(hunter, self._after(_OPTIMISER_SHARE / len(hunter.routers)))
            if failure is not None:
                return failure
        return None

    def _concluded(
        self, verdict: Verdict, detail: str, notes: Sequence[str] = (), **fields: Any
    ) -> Decision:
        return Decision(
            name=self._conjecture.name,
            k=self._runner.k,
            verdict=verdict,
            detail=detail,
            statement=self._conjecture.statement,
            graph=self._conjecture.kind.name,
            notes=[*self._notes, *notes],
            seconds=seconds_since(self._started),
            **fields,
        )

    def _instance_in_words(self, failure: Failure) -> str:
        named = _naming(self._conjecture, failure)
        return f"the points {conjectures.instance_in_words(failure.points, named)}"

    def _misbehaved(self, failure: Failure) -> Decision:
        detail = f"{self._runner.explained(failure)}, on {self._instance_in_words(failure)}"
        return self._concluded("unknown", detail, error=True)

    def _refuted(self, failure: Failure) -> Decision:
        conjecture = self._conjecture
        reading = self._runner.reading(failure.points)
        if self._runner.failure(reading, [failure.named]) != failure:
            where = self._instance_in_words(failure)
            detail = f"it was false on {where}, and then was not. A conjecture must be pure"
            return self._concluded("unknown", detail, error=True)
        if len(failure.points) <= self._bounder.reach or self._is_proved:
            where = self._instance_in_words(failure)
            detail = (
                f"it is false on {where}, which the solver had ruled out. Either it is not pure, "
                "or thetacheck has a fault"
            )
            return self._concluded("unknown", detail, fault=True)

        asked = [edge for edge in sorted(reading.asked_edges) if set(edge) <= set(failure.named)]
        cones = [pair for pair in reading.asked_cones if set(pair) <= set(failure.named)]
        triangles = [pair for pair in reading.asked_triangles if set(pair) <= set(failure.named)]
        named = _naming(conjecture, failure)
        witness = Witness(
            format=1,
            claim=conjectures.CLAIM,
            k=self._runner.k,
            graphs=[
                Instance(
                    list(failure.points),
                    0,
                    0,
                    named=named,
                    asked=asked or None,
                    asked_cones=cones or None,
                    asked_triangles=triangles or None,
                )
            ],
            graph=conjecture.kind.name,
            cones=conjecture.cones,
            conjecture=conjecture.name,
            message=conjecture.statement or None,
        )
        witness = built_by(conjecture.kind, witness)
        notes = []
        if not has_no_ties(failure.points):
            notes.append("two of its points are level or on a diagonal, so it may rest on a tie")
        detail = f"on {_points(len(failure.points))}"
        return self._concluded("refuted", detail, witness=witness, notes=notes)

    def _without_a_counterexample(self) -> Decision:
        hunter, bounder = self._hunter, self._bounder
        sets = "1 set" if hunter.tried == 1 else f"{hunter.tried:,} sets"
        where = f"{sets} of up to {_points(hunter.largest)}"
        tested = f"held on {where}"
        warnings = [condition.warning for condition in hunter.probe.unmet()]
        closest = [] if hunter.goals.closest is None else [hunter.goals.closest.in_words]
        if (doubtful := self._runner.doubtful) is not None:
            doubts = self._runner.doubts[:_MOST_DOUBTS]
            warnings += [doubt.warning for doubt in doubts]
            is_short = len(doubtful.points) <= _MOST_POINTS_IN_A_NOTE
            notes = [f"one such run was on {self._instance_in_words(doubtful)}"] if is_short else []
            detail = f"no clear failure on {where}, up to {doubts[0].cause.in_words}"
            return self._concluded("tested", detail, notes, warnings=warnings)
        if bounder.has_real_failure:
            detail = (
                f"the solver finds a counterexample on {_points(bounder.reach + 1)} with real "
                "coordinates, but none with integers was found"
            )
            return self._concluded("unknown", detail, notes=[f"it {tested}"])
        if bounder.not_followed is not None:
            detail = f"{tested}; the solver cannot follow {bounder.not_followed}"
            return self._concluded("tested", detail, closest, warnings=warnings)
        if self._prover.unconfirmed and bounder.not_proved is None:
            detail = f"cvc5 could not decide “{self._prover.unconfirmed[0]}”"
            return self._concluded("unknown", detail, notes=[f"it {tested}"])
        if bounder.reach < min(LEAST_REACH, self._effort.max_points) and not self._is_proved:
            detail = bounder.stopped_by or "the solver ran out of time. Raise the budget"
            return self._concluded("unknown", detail, notes=[f"it {tested}", *closest])

        notes = []
        if self._prover.agreed and not self._prover.unconfirmed:
            notes.append(f"cvc5 agreed on all {self._prover.agreed} obligations")
        if potentials := self._by_stretch.potentials:
            detail = f"for every n, from {bounds_in_words(potentials)}, which is shown by induction"
            witnesses = [potential_witness(each, self._conjecture.cones) for each in potentials]
            return self._concluded("proved", detail, notes, warnings=warnings, potentials=witnesses)
        if bounder.is_proved:
            detail = f"for every n, by the small-model rule on up to {_points(bounder.reach)}"
            return self._concluded("proved", detail, notes=notes, warnings=warnings)
        notes += [f"it also {tested}", *closest]
        if bounder.stopped_by is not None:
            notes.append(bounder.stopped_by)
        needed = _points(bounder.points_needed) if bounder.points_needed else "more time or points"
        why = self._by_stretch.not_proved or bounder.not_proved
        notes.append(f"no proof: {why or f'the small-model rule needs {needed}'}")
        detail = f"no counterexample up to {_points(bounder.reach)}, over all real coordinates"
        return self._concluded(
            "bounded", detail, reach=bounder.reach, notes=notes, warnings=warnings
        )


def _points(count: int) -> str:
    return "1 point" if count == 1 else f"{count:,} points"
