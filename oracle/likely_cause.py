"""Naming the well-known mistake that a wrong answer matches."""

import random
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from ..core.graph import ordered_theta_graph
from ..core.network import Outcome, Router, route
from ..properties.checkers.violation import ViolationError
from ..properties.inputs.case import Case
from ..properties.inputs.shapes import general
from ..properties.planted.builders import BUILDERS, Naive
from ..properties.planted.routers import ROUTERS
from .cases.tiers import widened
from .judges.operations import FailedRequest, Operation
from .protocol import Build, BuildReply, GraphKind, Route, RouteReply, Subject, ask

_SAME_WALK_AS_A = "keeps-trail", "keeps-bit-set", "rescans", "rechecks"
_MAX_COMPARED_POINTS = 60  # the planted bugs are slow
_LARGER_CASE_POINTS = 30

# Cases, each with the edges or the walk that the subject gave for it.
_Answers = Sequence[tuple[Case, Any]]


def likely_cause(subject: Subject, shrunk: FailedRequest, original: FailedRequest) -> str:
    """The first known mistake that gives the subject's answers, or "" if none does.

    A small case fits many mistakes, so the match must also hold on a larger one.
    """
    operation = shrunk.operation
    if operation.op == "step" or shrunk.violation.check not in ("edges", "walk"):
        return ""
    larger = _larger_case(shrunk.case.k)
    try:
        larger_answer = _ask_for_answer(subject, operation, larger)
    except ViolationError:
        return ""
    answers = [
        (failed.case, failed.answer)
        for failed in (shrunk, original)
        if len(failed.case.points) <= _MAX_COMPARED_POINTS
    ]
    if not answers:
        return ""
    answers.append((larger, larger_answer))
    if operation.op == "build":
        return next(_builder_mistakes(operation.graph, answers), "")
    return next(_router_mistakes(answers), "")


def _larger_case(k: int) -> Case:
    points = widened(general(random.Random(k).randint, _LARGER_CASE_POINTS, k), k)
    return Case(k, tuple(points), source=len(points) - 1, target=len(points) // 2)


def _ask_for_answer(subject: Subject, operation: Operation, case: Case) -> Any:
    points = list(case.points)
    if operation.op == "build":
        return ask(subject, Build(operation.graph, case.k, points), BuildReply).edges
    return ask(subject, Route(case.k, points, case.source, case.target), RouteReply).walk


def _builder_mistakes(kind: GraphKind, answers: _Answers) -> Iterator[str]:
    for mistake, builder in _planted_builders(kind).items():
        if all(_builds(builder, case, edges) for case, edges in answers):
            yield mistake


def _planted_builders(kind: GraphKind) -> dict[str, Naive]:
    """Builders of this kind of graph, by the description of their mistake."""
    of_ordered_graph = dict(BUILDERS.values())
    if kind == "ordered":
        return of_ordered_graph
    correct = Naive()
    of_plain_graph = {}
    for mistake, builder in of_ordered_graph.items():
        # A mistake about which vertices come earlier has no form in the plain graph.
        if builder.among is correct.among:
            of_plain_graph[mistake] = replace(builder, among=lambda u, n: range(n))
    of_plain_graph["the insertion order is used, which gives the ordered graph"] = correct
    return of_plain_graph


def _builds(builder: Naive, case: Case, edges: Iterable[Iterable[int]]) -> bool:
    built = builder(list(case.points), case.k)
    return {frozenset(edge) for edge in built} == {frozenset(edge) for edge in edges}


def _router_mistakes(answers: _Answers) -> Iterator[str]:
    if all(_counts_from_one(case, walk) for case, walk in answers):
        mistake, _ = BUILDERS["from-one"]
        yield mistake
    for name, (mistake, router) in ROUTERS.items():
        if name in _SAME_WALK_AS_A:
            continue
        if all(_walks(router, case, walk) for case, walk in answers):
            yield mistake
    if all(_is_direct_path(case, walk) for case, walk in answers):
        yield "the walk is a direct path, where A goes down to vertex 0 and then searches T"


def _counts_from_one(case: Case, walk: list[int]) -> bool:
    return walk[:1] == [case.source + 1] and walk[-1:] == [case.target + 1]


def _is_direct_path(case: Case, walk: list[int]) -> bool:
    return len(set(walk)) == len(walk) and walk[-1:] == [case.target]


def _walks(router: Router, case: Case, walk: list[int]) -> bool:
    run = route(ordered_theta_graph(case.points, case.k), router, case.source, case.target)
    if run.outcome is Outcome.LOOP:  # it may have been cut off anywhere after its first turn
        return list(run.walk) == walk[: len(run.walk)]
    return list(run.walk) == walk
