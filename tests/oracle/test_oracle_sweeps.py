"""Cases that sweep through every k, dense coordinates and large sizes, and what a pass left out."""

import pytest

from thetacheck import api, core
from thetacheck.oracle.cases import summit
from thetacheck.oracle.cases.closest import certain_edges
from thetacheck.oracle.cases.limits import Limits
from thetacheck.oracle.cases.sweeps import SWEPT_KS, dense_cases, sharp_cases
from thetacheck.oracle.run import Plan, judge
from thetacheck.oracle.subjects.functions import Functions

NO_LIMITS = Limits("bisector-up", None, None)


def edges(points, k):
    return set(core.ordered_theta_graph(points, k).edges)


@pytest.mark.slow
def test_each_k_has_a_case_that_tells_it_from_its_neighbours():
    cases = {
        named.case.k: named.case for named in sharp_cases(SWEPT_KS, NO_LIMITS, with_steps=False)
    }
    assert list(cases) == list(SWEPT_KS)
    for k, case in cases.items():
        for other in {max(2, k - 1), k + 1} - {k}:
            assert edges(case.points, other) != edges(case.points, k), (k, other)


@pytest.mark.slow
def test_a_builder_that_is_wrong_at_a_few_k_fails_at_the_first():
    def build(points, k):
        return edges(points, k - 1 if k in (211, 347) else k)

    plan = Plan(examples=0, max_points=7, max_failures=1, shrink_seconds=0)
    [failure] = judge(Functions(build=build), plan).failures
    assert "/k211/sharp-7" in failure.case
    assert not judge(Functions(build=build, k=[5, 212]), plan).failures


@pytest.mark.parametrize(
    "key",
    [
        lambda x, y: 31 * x + y,
        lambda x, y: x + 1000 * y,
        lambda x, y: x ^ y,
        lambda x, y: (x << 16) + y,
        lambda x, y: f"{x}{y}",
        lambda x, y: hash((x, y)),  # in CPython, −1 and −2 hash alike
    ],
)
def test_a_home_made_key_collides_on_some_dense_case(key):
    point_sets = [named.case.points for named in dense_cases(range(2, 14), NO_LIMITS)]
    assert any(len({key(*point) for point in points}) < len(points) for points in point_sets)


@pytest.mark.slow
def test_the_summit_is_past_sixteen_bits_and_degree_4096():
    top = {ladder.name: (ladder, n) for ladder, n in summit.rungs(NO_LIMITS)}
    graphs = {}
    for name, (ladder, n) in top.items():
        case = summit.summit_case(ladder, n, 7, NO_LIMITS).case
        graphs[name] = case, api.build(case.points, 7)
    assert graphs["spread"][1].n > 2**16
    assert max(map(len, graphs["hub"][1].neighbours)) > 4096
    case, deep = graphs["deep"]
    assert len(deep.route(case.source, case.target).vertices) > 2**16


@pytest.mark.slow
def test_full_effort_finds_what_a_pass_said_it_had_not_tried():
    def build(points, k):
        return certain_edges(points, k, 0, ordered=True) % 2000

    options = {"ks": [7], "examples": 0, "max_points": 2100, "shrink_seconds": 0, "timeout": 600}
    quick = judge(Functions(build=build), Plan(**options))
    assert not quick.failures
    assert [text[text.index("(") :] for text in quick.untried] == [
        "(--tier degenerate)",
        "(--tier precision)",
        "(--effort full)",
    ]
    [failure] = judge(Functions(build=build), Plan(**options, effort="full")).failures
    assert "-2100" in failure.case


def test_sizes_that_the_program_rules_out_are_not_called_untried():
    plan = Plan(ks=[3], examples=0, max_points=5, tiers=["general", "collinear", "degenerate"])
    assert judge(Functions(build=edges), plan).untried == ["the tier precision (--tier precision)"]
