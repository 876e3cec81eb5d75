"""Naming the well-known mistake that a wrong answer matches."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from ...arrays.graph_kinds import GraphKind
from ...core.cones import Cones
from ...core.graph import ordered_theta_graph
from ...core.network import Outcome, Router, route
from ...properties.checkers.violation import ViolationError
from ...properties.inputs.case import Case
from ...properties.planted.builders import BUILDERS, Naive
from ...properties.planted.routers import ROUTERS
from ..cases.fixed import DEFAULT_KS
from ..cases.shapes import turned
from ..cases.tiers import DEFAULT_TIERS, tier_of_case
from ..judges.judge import Judge
from ..judges.operations import FailedRequest, Operation
from ..protocol import Build, BuildReply, Route, RouteReply, Subject, ask
from .trials import enlargements, narrow_cases, plain_cases

TURNED_CONES: dict[Cones, str] = {
    "bisector-up": "cone 0 is turned: its bisector points up",
    "bisector-down": BUILDERS["y-down"].description,
    "bisector-right": BUILDERS["cone-points-right"].description,
    "boundary-up": BUILDERS["cone-starts-up"].description,
    "boundary-right": BUILDERS["cone-starts-right"].description,
}
ROUNDING = "rounding: doubles cannot decide a boundary or a tie that is this close"

_SAME_WALK_AS_A = "keeps-trail", "keeps-bit-set", "rescans", "rechecks"
# The mistakes that may show only near a boundary or a tie.
_FINE_MISTAKES = {
    BUILDERS[name].description
    for name in (
        "open-cones",
        "ccw-boundary",
        "tie-to-first",
        "tolerance",
        "single-precision",
        "truncated-depth",
    )
}
_MAX_COMPARED_POINTS = 60  # the planted bugs are slow
# With many cones nearly every pair is joined, so mistakes are also told apart with few.
_MANY_CONES = 16
_FEW_CONES = 7
_SCALE_OF_A_TURN = 2**20  # rounding then moves no point across a wide margin

_IN_DOUBLES = Naive(
    cone=lambda u, v, k: round(math.atan2(v[0] - u[0], v[1] - u[1]) * k / math.tau) % k,
    depth=lambda u, v, i, k: (
        (v[0] - u[0]) * math.sin(i * math.tau / k) + (v[1] - u[1]) * math.cos(i * math.tau / k)
    ),
)


class _Mistake(NamedTuple):
    description: str
    gives: Callable[[Case, Any], bool]  # whether it gives this answer. None stands for an error.


def likely_cause(judge: Judge, shrunk: FailedRequest, original: FailedRequest) -> str:
    """The first known mistake that predicts all the subject's answers, or "" if none does.

    One wrong answer fits many mistakes. So those that fit it are put to the test on more inputs.
    """
    operation = shrunk.operation
    limits = judge.plan.limits
    if operation.is_any_router or operation.graph.edge_cones is not None:
        return ""
    failures = [
        failed
        for failed in (shrunk, original)
        if len(failed.case.points) <= _MAX_COMPARED_POINTS
        and failed.violation.check in ("edges", "walk")
    ]
    if not failures:
        return ""
    is_narrow = any(tier_of_case(f.case, limits.cones) not in DEFAULT_TIERS for f in failures)
    ks = [shrunk.case.k]
    if shrunk.case.k > _MANY_CONES and _FEW_CONES in (judge.plan.ks or DEFAULT_KS):
        ks.insert(0, _FEW_CONES)
    is_turned = any(limits.turn(k) != 0 for k in ks)
    if is_turned and is_narrow:
        return ""

    def fitting(mistakes: Iterable[_Mistake], case: Case, answer: Any) -> list[_Mistake]:
        if is_turned:  # the planted bugs have the paper's cones
            case = _turned_back(case, limits.turn(case.k))
        return [mistake for mistake in mistakes if mistake.gives(case, answer)]

    def surviving(mistakes: Iterable[_Mistake], cases: Iterable[Case]) -> list[_Mistake]:
        left = list(mistakes)
        for failed in failures:
            left = fitting(left, failed.case, failed.answer)
        for case in cases:
            if left:
                left = fitting(left, case, _ask_for_answer(judge.subject, operation, case))
        return left

    trials = [case for k in ks for case in plain_cases(k, limits)]
    mistakes = _router_mistakes() if operation.op == "route" else _builder_mistakes(operation.graph)
    if is_turned:
        mistakes = [m for m in mistakes if m.description not in TURNED_CONES.values()]
    try:
        if is_narrow and operation.op == "build":
            in_doubles = _for_kind(_IN_DOUBLES, operation.graph)
            trials += narrow_cases(failures[0].case, limits)
            if surviving([_Mistake(ROUNDING, partial(_builds, in_doubles))], trials):
                return ROUNDING
            mistakes = _not_mere_rounding(mistakes, trials, in_doubles)
        left = surviving(mistakes, [*enlargements(failures[0].case, limits), *trials])
    except ViolationError:
        return ""
    return left[0].description if left else ""


def _turned_back(case: Case, turn: int) -> Case:
    return replace(case, points=tuple(turned(case.points, -turn, case.k, _SCALE_OF_A_TURN)))


def _not_mere_rounding(
    mistakes: Iterable[_Mistake], trials: Sequence[Case], in_doubles: Naive
) -> list[_Mistake]:
    """A planted bug rounds too, so it may fit where its own mistake changes nothing."""
    answers = [(case, in_doubles(list(case.points), case.k)) for case in trials]
    return [
        mistake
        for mistake in mistakes
        if mistake.description in _FINE_MISTAKES
        or not all(mistake.gives(*answer) for answer in answers)
    ]


def _for_kind(builder: Naive, kind: GraphKind) -> Naive:
    """A builder of ordered Θ-graphs, made to build that kind."""
    if not kind.is_ordered:
        builder = replace(builder, among=lambda u, n: range(n))
    if kind.by_distance:
        builder = replace(builder, depth=lambda u, v, i, k: math.hypot(v[0] - u[0], v[1] - u[1]))
    return builder


def _ask_for_answer(subject: Subject, operation: Operation, case: Case) -> Any:
    """None if the subject reports an error. Raises ViolationError if it does worse."""
    points = list(case.points)
    try:
        if operation.op == "build":
            return ask(subject, Build(operation.graph.name, case.k, points), BuildReply).edges
        return ask(subject, Route(case.k, points, case.source, case.target), RouteReply).walk
    except ViolationError as error:
        if error.violation.check == "error":
            return None
        raise


def _builder_mistakes(kind: GraphKind) -> list[_Mistake]:
    return [
        _Mistake(description, partial(_builds, builder))
        for description, builder in _planted_builders(kind).items()
    ]


def _planted_builders(kind: GraphKind) -> dict[str, Naive]:
    """Builders of this kind of graph, by the description of their mistake."""
    correct = Naive()
    builders = {}
    for mistake, builder in BUILDERS.values():
        # Some mistakes are about an order, or a depth, that this kind does not have.
        needs_order = builder.among is not correct.among and not kind.is_ordered
        needs_depth = builder.depth is not correct.depth and kind.by_distance
        if not needs_order and not needs_depth:
            builders[mistake] = _for_kind(builder, kind)
    own = _for_kind(correct, kind)
    if not kind.is_ordered:
        mistake = "the insertion order is used, which gives the ordered graph"
        builders[mistake] = replace(own, among=correct.among)
    if kind.by_distance:
        mistake = "the projection on the bisector instead of the distance, which gives a Θ-graph"
        builders[mistake] = replace(own, depth=correct.depth)
    return builders


def _builds(builder: Naive, case: Case, edges: Iterable[Iterable[int]] | None) -> bool:
    if edges is None:
        return False
    built = builder(list(case.points), case.k)
    return {frozenset(edge) for edge in built} == {frozenset(edge) for edge in edges}


def _router_mistakes() -> list[_Mistake]:
    planted = [
        _Mistake(description, partial(_walks, router))
        for name, (description, router) in ROUTERS.items()
        if name not in _SAME_WALK_AS_A
    ]
    direct = "the walk is a direct path, where A goes down to vertex 0 and then searches T"
    from_one = _Mistake(BUILDERS["from-one"].description, _counts_from_one)
    return [from_one, *planted, _Mistake(direct, _is_direct_path)]


def _counts_from_one(case: Case, walk: list[int] | None) -> bool:
    return bool(walk) and (walk[0], walk[-1]) == (case.source + 1, case.target + 1)


def _is_direct_path(case: Case, walk: list[int] | None) -> bool:
    return bool(walk) and len(set(walk)) == len(walk) and walk[-1] == case.target


def _walks(router: Router, case: Case, walk: list[int] | None) -> bool:
    run = route(ordered_theta_graph(case.points, case.k), router, case.source, case.target)
    if walk is None:
        return not run.delivered
    if run.outcome is Outcome.LOOP:  # it may have been cut off anywhere after its first turn
        return list(run.walk) == walk[: len(run.walk)]
    return list(run.walk) == walk
