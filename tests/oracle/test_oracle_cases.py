import hashlib
import json

import jsonschema
import numpy as np
import pytest

from thetacheck import api
from thetacheck.files import read_points
from thetacheck.oracle.cases.fixed import fixed_cases
from thetacheck.oracle.cases.tiers import DEFAULT_TIERS, TIERS, tier_of
from thetacheck.oracle.run import Plan, judge
from thetacheck.oracle.subjects.functions import Functions


def test_the_users_own_large_file_is_judged_and_shrunk(tmp_path):
    np.save(tmp_path / "mine.npy", np.random.default_rng(0).normal(size=(30_000, 2)))
    plan = Plan(ks=[5], examples=0, files=[read_points(tmp_path / "mine.npy")], shrink_seconds=8)

    def build(points, k):
        return api.build(points, k, engine="fast").edges

    def walk(points, k, s, t):
        return api.build(points, k, engine="fast").route(s, t).vertices

    report = judge(Functions(build=build, walk=walk), plan)
    assert {"file/k5/mine.npy build", "file/k5/mine.npy route"} <= set(report.passed)
    assert "rounded" in report.notes[0]
    [failure] = judge(Functions(build=lambda p, k: build(p, k)[:9999]), plan).failures
    assert failure.case == "file/k5/mine.npy"
    assert len(failure.request["points"]) < 30_000


@pytest.mark.parametrize(
    ("points", "tier"),
    [
        ([(0, 0), (7, 2), (3, 11)], "general"),
        ([(0, 0), (4, 2), (2, 1)], "collinear"),
        ([(0, 0), (5, 0)], "collinear"),
        ([(0, 0), (5, 5)], "degenerate"),
        ([(0, 0), (-1, 9), (1, 9)], "degenerate"),
        ([(0, 0), (5, 5), (10**12, 10**12 + 1)], "precision"),
        ([(0, 0), (10**12, 10**12 + 1)], "precision"),
    ],
)
def test_a_point_set_is_put_in_its_tier(points, tier):
    assert tier_of(points, 4) == tier


def test_the_fixed_cases_cover_what_they_promise():
    cases = list(fixed_cases())
    default = [c.case for c in cases if c.tier in DEFAULT_TIERS]
    assert len({c.id for c in cases}) == len(cases)
    assert {c.tier for c in cases} == set(TIERS)
    assert {c.k for c in default} > set(range(2, 13))
    assert min(len(c.points) for c in default) == 1
    assert max(len(c.points) for c in default) > 200
    assert max(abs(x) for c in cases for p in c.case.points for x in p) < 2**53


def test_vectors_are_the_same_every_time_and_fit_their_schema(real_cli, tmp_path):
    for seed in "12":
        assert real_cli("vectors", "--out", seed, PYTHONHASHSEED=seed).code == 0
    one, two = ({p.name: p.read_bytes() for p in (tmp_path / seed).iterdir()} for seed in "12")
    assert one == two
    cases = json.loads(one["vectors.json"])["cases"]
    jsonschema.validate({"format": 1, "cases": cases[:150]}, json.loads(one["vectors.schema.json"]))
    jsonschema.validate({"op": "hello", "protocol": 1}, json.loads(one["request.schema.json"]))
    assert all(c["targets"] for c in cases)
    tiers = {c["tier"] for c in cases if c["other_answers"]["edges"]}
    assert tiers == {"degenerate", "precision"}
    # Known-failures files name these ids, so no release may change the input behind one.
    inputs = json.dumps([[c[key] for key in ("id", "points", "source", "target")] for c in cases])
    assert hashlib.sha256(inputs.encode()).hexdigest()[:16] == "51bcf8735a8fe789"
