"""The families, the rule for growth, and one router on one family."""

import random

import pytest
from conftest import ROOT

from thetacheck import core
from thetacheck.fast import build as fast_build
from thetacheck.files.witness import Instance, Witness
from thetacheck.hunting.bench.families import FAMILIES
from thetacheck.hunting.bench.growth import growth_of
from thetacheck.hunting.bench.results import Row
from thetacheck.hunting.bench.running import measure_task
from thetacheck.properties.replay import replay

RIM = f"{ROOT}/examples/rim.py:rim"
SIZES = [2**power for power in range(3, 13)]


def measured(router, family, max_points):
    request = {"router": router, "family": family, "k": 8, "max_points": max_points}
    return measure_task(None, request | {"seed": 0, "budget": 600})


@pytest.mark.parametrize("family", FAMILIES.values(), ids=list(FAMILIES))
@pytest.mark.parametrize("k", [2, 7, 8, 360])
def test_a_family_has_n_distinct_points(family, k):
    for n in 8, 9, 100:
        points, messages = family(n, k, random.Random(n))
        assert len(set(points)) == n
        assert all(source != target and max(source, target) < n for source, target in messages)


@pytest.mark.parametrize("family", ["forks", "cliff", "dust", "fan", "lure"])
@pytest.mark.parametrize("k", [7, 8, 12])
def test_only_the_tip_is_joined_to_the_target(family, k):
    points, _ = FAMILIES[family](40, k, random.Random(k))
    assert core.ordered_theta_graph(points, k).neighbours[39] == (38,)


@pytest.mark.parametrize(
    ("ratio", "grows", "summary"),
    [
        (lambda n: 2, False, "no growth seen"),
        (lambda n: 3 - 16 / n, False, "no growth seen"),
        (lambda n: 90 if n == 2048 else 2, False, "no growth seen"),
        (lambda n: 1e9, False, "large at all sizes"),
        (lambda n: n**0.5, True, "grows like n^0.50"),
        (lambda n: 9999 if n == 16 else n, True, "grows like n^1.00"),
        (lambda n: 1.1**n, True, "grows like 1.10^n"),
        (lambda n: n if n < 64 else None, False, "too few sizes"),
    ],
)
def test_the_rule_for_growth(ratio, grows, summary):
    others = dict.fromkeys(Row.__struct_fields__, 1)
    growth = growth_of([Row(**others | {"n": n, "worst_ratio": ratio(n)}) for n in SIZES])
    assert (growth.grows, growth.summary) == (grows, summary)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("router", "family", "summary"),
    [
        ("a", "chain", "grows like 1.90^n"),
        ("near", "chain", "no growth seen"),
        ("near", "fan", "grows like n^1.0"),
        (RIM, "fan", "no growth seen"),
        (RIM, "lure", "grows like n^0.9"),
        ("near", "cliff", "grows"),
    ],
)
def test_known_growth_is_seen_and_the_worst_case_replays(router, family, summary):
    series = measured(router, family, 128)
    assert growth_of(series.rows).summary.startswith(summary)
    assert float(series.worst.value) == pytest.approx(max(row.worst_ratio for row in series.rows))
    assert replay(series.worst).ok and series.failure is None


@pytest.mark.slow
def test_the_hunter_finds_a_router_out():
    series = measured("greedy", "hunted", 8)
    assert series.rows[-1].delivered == 0 and replay(series.failure).ok


def test_a_large_witness_replays_only_if_the_fast_engine_is_right(monkeypatch):
    points, [(source, target), *_] = FAMILIES["random"](1200, 8, random.Random(0))
    graphs = [Instance(points, source, target)]
    witness = Witness(format=1, claim="routing-ratio", k=8, graphs=graphs, router="near", value=1)
    assert replay(witness).ok

    build = fast_build.build
    monkeypatch.setattr(fast_build, "build", lambda xy, k, **rest: build(xy, k + 1, **rest))
    assert "closest earlier vertex" in replay(witness).message
