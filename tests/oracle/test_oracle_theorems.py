"""The families of our theorems fail every router with little memory, also one made at random."""

import random

import pytest

from thetacheck import core
from thetacheck.core.cones import CONES
from thetacheck.oracle.cases.limits import Limits
from thetacheck.oracle.cases.theorems import PAIR, THEOREMS, THREE_ARMS, theorem_cases
from thetacheck.oracle.judges.judge import Judge
from thetacheck.oracle.judges.operations import Operation, Right
from thetacheck.oracle.run import Plan, judge
from thetacheck.oracle.subjects.functions import Functions

STEP = Operation("step")


def random_router(seed, states, locality=1):
    """It heads for t once it sees it. Otherwise it is an arbitrary function of all that it sees."""

    def router(view, target, memory):
        sight = view.vertices, sorted(view.edges)
        lot = random.Random(repr((seed, view.at, sight, target, memory)))
        state = (lot.randrange(states),) if states > 1 else ()
        if view.adjacent(target.id):
            return target.id, state
        # A fresh message sets out in state 0. Going on, away from s, is what delivers most.
        onwards = max(view.neighbours) if lot.random() < 0.7 else lot.choice(view.neighbours)
        return onwards.id, () if state == (0,) else state

    router.locality = locality
    return router


def deliveries(router, family, **conventions):
    plan = Plan(**conventions)
    subject = Functions(router=router, cones=plan.cones)
    referee = Judge(subject, [STEP], plan)
    return [
        isinstance(referee.judge_operation(STEP, referee.reference(named.case, named.tier)), Right)
        for named in family
    ]


@pytest.mark.slow
@pytest.mark.parametrize("theorem", THEOREMS, ids=lambda theorem: theorem.name)
@pytest.mark.parametrize(
    ("k", "h", "cones"),
    [
        (3, 1, "bisector-up"),
        (4, 2, "boundary-right"),
        (6, 1, "boundary-up"),
        (13, 3, "bisector-right"),
        (24, 1, "bisector-up"),
        (101, 2, "bisector-up"),
    ],
)
def test_no_random_router_serves_a_whole_family(theorem, k, h, cones):
    family = theorem_cases(theorem, k, h, Limits(cones, None, None))
    assert len(family) == theorem.states + 1
    served = []
    for seed in range(150):
        router = random_router(seed, theorem.states, h)
        runs = [
            core.route(graph, router, 0, graph.n - 1).delivered
            for graph in (
                core.ordered_theta_graph(named.case.points, k, cones=cones) for named in family
            )
        ]
        served.append(sum(runs))
    assert 0 < max(served) <= theorem.states
    assert not all(deliveries(random_router(0, theorem.states), family, cones=cones, locality=h))
    assert all(deliveries(core.A(), family, cones=cones, locality=h))


@pytest.mark.slow
@pytest.mark.parametrize("cones", CONES)
def test_both_families_are_found_far_past_twelve_cones(cones):
    for k in (*range(3, 20), 47, 128, 360):
        for theorem in THEOREMS:
            assert theorem_cases(theorem, k, 1, Limits(cones, None, None)), (theorem.name, k)


@pytest.mark.parametrize(("theorem", "seed"), [(PAIR, 1), (THREE_ARMS, 2)])
def test_a_run_sends_them(theorem, seed):
    plan = Plan(ks=[15], examples=0, max_points=6, shrink_seconds=0)
    passed = judge(Functions(router=core.A()), plan).passed
    for named in theorem_cases(theorem, 15, 1, plan.limits):
        assert f"{named.id} step" in passed
    wrong = Functions(router=random_router(seed, theorem.states))
    [failure] = judge(wrong, plan).failures
    assert failure.check == "delivery"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"ks": [8], "max_points": 5}, "every one-bit router was not sent for k = 8"),
        ({"ks": [40], "max_points": 9, "max_coordinate": 9}, "every memoryless router was not"),
        ({"ks": [2], "max_points": 5}, "no family was sent for k = 2"),
    ],
)
def test_a_pass_says_where_a_family_is_missing(options, words):
    report = judge(Functions(router=core.A()), Plan(examples=0, **options))
    assert not report.failures
    assert any(words in note for note in report.notes)
